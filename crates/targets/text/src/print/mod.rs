//! From a program to its text, one declaration at a time.
//!
//! `declarations`, `terms`, `binders`, `formulas`, `shapes`, `staged` and `targets` know the forms of
//! the calculus, and write a `draft`. The passes over it know none of them, so a new form needs no change there:
//! `sharing` abbreviates what is large and repeated, `naming` keeps variables apart, and `layout`
//! breaks lines. `operators` and the `readable` files have what only a view writes; see
//! Note [The readable view].

mod binders;
mod declarations;
mod draft;
mod formulas;
mod layout;
mod literals;
mod naming;
mod operators;
mod readable;
mod readable_cases;
mod readable_formulas;
mod references;
mod shapes;
mod sharing;
mod staged;
mod targets;
mod terms;

use crate::{
    Version,
    globals::Globals,
    spelling::{self, Sort},
    view::Reading,
};
pub use declarations::assumption_comment;
use draft::{Draft, Piece};
use gadtc_calculi::{AnyProgram, Calculus, Tree, View, with_tree};
use gadtc_fc::{Coercion, Equation, Item, Kind, Kinds, Program, Site, Store, Symbol, Term, Type};
use layout::Sheet;
use naming::Names;
pub(crate) use readable::print_readably;
use references::References;
use shapes::{Formula, Position};
use std::{ops::Range, sync::Arc};

/// How many parts of a type or coercion are shown in a message.
const SHOWN_PARTS: u32 = 100;

/// What a [`Placed`] range holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Landmark {
    /// A whole declaration, or one axiom of a closed family.
    Declaration,
    /// A branch's pattern.
    Pattern,
    /// `|> c`, the cast without the term that it applies to. In Fs, a staged function.
    Cast,
    /// `{c}`, a proof that is passed as an argument. In Fs, a staged pair.
    Proof,
    /// In a view, the name of an assumption that is used, with how many others are around its binder.
    Assumption(u32),
    /// In a view, any other name.
    Name,
    /// In a view, a literal or a comment.
    Verbatim,
}

/// Where something that has a site stands in the printed text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placed {
    pub site: Site,
    pub part: Landmark,
    /// In bytes.
    pub range: Range<usize>,
}

/// The text of the program's items.
pub fn print(program: &Program) -> String {
    Printer::new(program, Calculus::Fc, Purpose::Text).program().0
}

/// The text of a program in any calculus that has types. Erased text has a printer of its own.
pub fn print_any(any: &AnyProgram) -> String {
    with_tree!(any, program => Printer::new(program, any.calculus(), Purpose::Text).program().0)
}

/// The same text as [`print_any`], and the places of its parts, in the order in which they start.
pub fn print_with_sites(any: &AnyProgram) -> (String, Vec<Placed>) {
    with_tree!(any, program => Printer::new(program, any.calculus(), Purpose::TextWithSites).program())
}

/// A type on one line, for a message. The end of a long one is left out.
pub fn show_type(program: &Program, ty: Type) -> String {
    show(program, Calculus::Fc, |p| p.ty(ty, Position::Top))
}

/// [`show_type`] for a type of the guarded calculus or of F-omega.
pub fn show_target_type(program: &Tree, ty: Type) -> String {
    show(program, Calculus::Fc, |p| p.ty(ty, Position::Top))
}

/// [`show_type`], with each guard written as System Fs does.
pub fn show_staged_type(program: &Program, ty: Type) -> String {
    show(program, Calculus::Fs, |p| p.ty(ty, Position::Top))
}

/// A coercion on one line, for a message. The end of a long one is left out.
pub fn show_coercion(program: &Program, coercion: Coercion) -> String {
    show(program, Calculus::Fc, |p| p.coercion(coercion, Position::Top))
}

/// The type of a staged pair on one line, for a message.
pub fn show_pair_type(program: &Program, sides: Equation) -> String {
    show(program, Calculus::Fs, |p| {
        p.pair_type(Formula::Type(sides.left), Formula::Type(sides.right))
    })
}

fn show<X: View>(
    program: &Program<X>,
    notation: Calculus,
    write: impl FnOnce(&mut Printer<X>),
) -> String {
    let mut printer = Printer::new(program, notation, Purpose::Message { parts_left: SHOWN_PARTS });
    write(&mut printer);
    printer.names.choose(&printer.draft);
    let mut sheet = Sheet::default();
    sheet.fill(&printer.draft, &printer.names, &mut Vec::new());
    sheet.line
}

/// Prints declarations and terms on their own, for programs that all have the same declarations.
/// A free variable goes by its hint.
pub struct TermPrinter(Arc<Globals>);

impl TermPrinter {
    pub fn new(program: &Program) -> Self {
        Self(Arc::new(Globals::of(program)))
    }

    /// What these items add to the text after its [`heading`], and the version that they need.
    pub fn items(&self, program: &Program, items: &[Item]) -> (String, Version) {
        let mut text = String::new();
        let mut printer = Printer::with_globals(program, Purpose::Text, self.0.clone());
        printer.items(items, &mut text, &mut Vec::new());
        (text, printer.version)
    }

    /// The term as it would stand in a definition.
    pub fn whole(&self, program: &Program, term: &Term) -> String {
        self.print(program, term, Purpose::Text)
    }

    /// The term with no abbreviation, and with only the first `parts` of its types and coercions.
    pub fn brief(&self, program: &Program, term: &Term, parts: u32) -> String {
        self.print(program, term, Purpose::Message { parts_left: parts })
    }

    fn print(&self, program: &Program, term: &Term, purpose: Purpose) -> String {
        let mut printer = Printer::with_globals(program, purpose, self.0.clone());
        printer.grouped(0, |p| {
            let scope = p.draft.scope();
            p.draft.anchor(sharing::Style::Let);
            p.term(term, terms::Level::Open);
            p.draft.leave(scope);
        });
        printer.draft.abbreviate();
        printer.names.choose(&printer.draft);
        let (mut sheet, mut text) = (Sheet::default(), String::new());
        sheet.fill(&printer.draft, &printer.names, &mut Vec::new());
        sheet.render(&mut text, &mut []);
        text
    }
}

/// The first lines of the text.
pub fn heading(program: &Program, version: Version) -> String {
    first_lines(Calculus::Fc, version, program.module)
}

/// The [`heading`] of a module in any calculus.
pub fn first_lines(calculus: Calculus, version: Version, module: Symbol) -> String {
    let module = spelling::name(module.as_str(), Sort::Type);
    format!("calculus {} {}\nmodule {module}\n", calculus.name(), version as u32)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Text,
    TextWithSites,
    /// Nothing is abbreviated, and only so much is shown.
    Message {
        parts_left: u32,
    },
}

struct Printer<'a, X: View> {
    program: &'a Program<X>,
    store: &'a Store<X>,
    /// Decides how an equation is written, which is all that the tree leaves open.
    notation: Calculus,
    purpose: Purpose,
    /// The earliest that has all the forms written so far.
    version: Version,
    globals: Arc<Globals>,
    references: References,
    names: Names,
    draft: Draft,
    /// The kinds of the variables of the `forall`s around the type being written.
    foralls: Vec<Kind>,
    /// `c1`, `c2` and so on, as far as they have been needed.
    assumption_names: Vec<Symbol>,
    /// Set for a view, which is for people and is never read back.
    reading: Option<Reading>,
}

impl<'a, X: View> Printer<'a, X> {
    fn new(program: &'a Program<X>, notation: Calculus, purpose: Purpose) -> Self {
        Self { notation, ..Self::with_globals(program, purpose, Arc::new(Globals::of(program))) }
    }

    fn with_globals(program: &'a Program<X>, purpose: Purpose, globals: Arc<Globals>) -> Self {
        Self {
            program,
            store: &program.store,
            notation: Calculus::Fc,
            purpose,
            version: if program.kinds == Kinds::Mixed { Version::Two } else { Version::One },
            globals,
            references: References::default(),
            names: Names::default(),
            draft: Draft::default(),
            foralls: Vec::new(),
            assumption_names: Vec::new(),
            reading: None,
        }
    }

    fn program(mut self) -> (String, Vec<Placed>) {
        let heading = |it: &Self| first_lines(it.notation, it.version, it.program.module);
        let (mut text, mut placed) = (heading(&self), Vec::new());
        let length = text.len();
        self.items(&self.program.items, &mut text, &mut placed);
        // Every version has one digit, so no place moves.
        text.replace_range(..length, &heading(&self));
        (text, placed)
    }

    fn items(&mut self, items: &[Item], text: &mut String, placed: &mut Vec<Placed>) {
        let mut sheet = Sheet::default();
        for &item in items {
            self.draft.clear();
            self.item(item);
            self.draft.abbreviate();
            self.names.choose(&self.draft);
            sheet.fill(&self.draft, &self.names, placed);
            text.push('\n');
            if let Item::Definition(id) = item {
                text.push_str(&assumption_comment(self.program, id));
            }
            sheet.render(text, placed);
            text.push('\n');
        }
    }

    /// Records where the text of `write` ends up, if that was asked for.
    fn placed(&mut self, site: Site, part: Landmark, write: impl FnOnce(&mut Self)) {
        if self.purpose != Purpose::TextWithSites || site == Site::NONE && self.reading.is_none() {
            return write(self);
        }
        self.draft.push(Piece::Start(site, part));
        write(self);
        self.draft.push(Piece::End);
    }

    /// Writes an item of a list that fills its lines: after a space if it fits there whole.
    fn filled(&mut self, write: impl FnOnce(&mut Self)) {
        self.draft.push(Piece::Item);
        write(self);
        self.draft.close();
    }

    fn grouped(&mut self, indent: u8, write: impl FnOnce(&mut Self)) {
        self.draft.group(indent);
        write(self);
        self.draft.close();
    }

    /// Writes between two brackets, as a group.
    fn bracketed(&mut self, [open, close]: Brackets, indent: u8, write: impl FnOnce(&mut Self)) {
        self.draft.group(indent);
        self.draft.bracket(open);
        write(self);
        self.draft.bracket(close);
        self.draft.close();
    }
}

type Brackets = [u8; 2];
const ROUND: Brackets = *b"()";
const SQUARE: Brackets = *b"[]";
const CURLY: Brackets = *b"{}";
const ANGLE: Brackets = *b"<>";
