//! The declarations of a view. See Note [The readable view].

use super::{
    CURLY, Landmark, Placed, Printer, Purpose,
    declarations::assumption_comment,
    draft::{Break, Handle, Hint, Piece, Variable},
    layout::Sheet,
    naming::Names,
    references::{KindArguments, References},
    shapes::Position,
    sharing::Style,
};
use crate::{
    globals::Global,
    spelling::Sort,
    view::{Entry, Layer, Operator, Page, Reading, Side, short_names},
};
use gadtc_calculi::{Calculus, View};
use gadtc_fc::{
    Constructor, ConstructorId, Data, DataId, DefinitionId, Item, Kind, Map, Program, Site,
    Strictness, TyVar, Type, TypeNode,
};

pub fn print_readably<X: View>(
    program: &Program<X>,
    calculus: Calculus,
    reading: Reading,
    entries: &[Entry],
    width: usize,
) -> Page {
    let mut printer = Printer::new(program, calculus, Purpose::TextWithSites);
    (printer.reading, printer.names) = (Some(reading), Names::as_written(Map::default()));
    // Which names can do without their module depends on which others are in view.
    for &entry in entries {
        printer.draft.clear();
        printer.entry(entry);
    }
    printer.names = Names::as_written(short_names(program, &printer.names.all().collect()));
    printer.references = References::default();
    let (mut sheet, mut page) =
        (Sheet::readable(width), Page { text: String::new(), placed: Vec::new() });
    // Neighbours of one sort that each have a line are set close.
    let mut last_sort = None;
    for &entry in entries {
        printer.draft.clear();
        let sort = printer.entry(entry);
        printer.draft.abbreviate();
        printer.names.choose(&printer.draft);
        sheet.fill(&printer.draft, &printer.names, &mut page.placed);
        let sort = sort.filter(|_| sheet.is_one_line());
        if !page.text.is_empty() && (sort.is_none() || sort != last_sort) {
            page.text.push('\n');
        }
        last_sort = sort;
        let mut comment = 0..0;
        if let Entry::Whole(Item::Definition(id)) = entry {
            comment.start = page.text.len();
            page.text += &assumption_comment(program, id);
            comment.end = page.text.len();
        }
        sheet.render(&mut page.text, &mut page.placed);
        page.text.push('\n');
        let comment = Some(comment).filter(|range| !range.is_empty());
        page.placed.extend(comment.map(|range| Placed {
            site: Site::NONE,
            part: Landmark::Verbatim,
            range,
        }));
    }
    page.placed.sort_by_key(|part| part.range.start);
    page
}

/// The declarations that may stand together with no blank line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Types,
    Family,
    Class,
}

impl<X: View> Printer<'_, X> {
    /// Whether this is a view that leaves `layer` out.
    pub fn hides(&self, layer: Layer) -> bool {
        self.reading.as_ref().is_some_and(|reading| reading.hides(layer))
    }

    pub fn is_erased_view(&self) -> bool {
        self.notation == Calculus::Erased && self.reading.is_some()
    }

    /// Whether this is a view in which no term passes a value of this type.
    pub fn is_implicit(&self, ty: Type) -> bool {
        let is_dictionary = |it: &Reading| it.dictionaries.is_type(self.program, ty);
        self.hides(Layer::Dictionaries) && self.reading.as_ref().is_some_and(is_dictionary)
    }

    /// Whether a pass made this constructor for library code that the view leaves out.
    pub fn is_left_out(&self, id: ConstructorId) -> bool {
        let (program, constructor) = (self.program, &self.program.constructors[id]);
        self.reading.as_ref().is_some_and(|reading| {
            program.data[constructor.data].site == Site::NONE
                && reading.hides_site(program, constructor.site)
        })
    }

    /// The operator that `global` is, if this is a view.
    pub fn operator(&self, global: Global) -> Option<Operator> {
        self.reading.as_ref().and_then(|_| Operator::of(self.program, global))
    }

    fn entry(&mut self, entry: Entry) -> Option<Block> {
        let program = self.program;
        match entry {
            Entry::Whole(Item::Data(id)) if self.is_erased_view() => {
                self.erased_data(&program.data[id])
            }
            Entry::Whole(item) => self.item(item),
            Entry::Class(id) => self.class(id),
            Entry::Method(id) => self.signature_only("method ", id, true),
            Entry::Instance(id) => self.signature_only("instance ", id, false),
        }
        match entry {
            Entry::Whole(Item::Definition(_)) | Entry::Instance(_) => None,
            Entry::Whole(Item::Data(_)) => Some(Block::Types),
            Entry::Whole(Item::Family(_) | Item::Axiom(_)) => Some(Block::Family),
            Entry::Class(_) | Entry::Method(_) => Some(Block::Class),
        }
    }

    fn signature_only(&mut self, keyword: &str, id: DefinitionId, is_named: bool) {
        let (definition, scope) = (&self.program.definitions[id], self.draft.scope());
        self.placed(definition.site, Landmark::Declaration, |p| {
            p.grouped(2, |p| {
                p.draft.text(keyword);
                if is_named {
                    p.plain_name(Sort::Term, definition.name);
                    p.draft.text(" :");
                    p.draft.line();
                }
                p.draft.anchor(Style::Let);
                p.implicitly_quantified(definition.ty);
            })
        });
        self.draft.leave(scope);
    }

    /// Writes `ty` without the `forall` that it starts with, unless type abstractions are in view.
    fn implicitly_quantified(&mut self, mut ty: Type) {
        while let TypeNode::Forall(hint, kind, body) = self.store[ty]
            && self.hides(Layer::Types)
            && self.hides(Layer::Kinds)
        {
            let variable = self.draft.variable(Sort::Type, Hint::Named(hint));
            self.draft.enter(Handle::Level(self.foralls.len() as u32), variable);
            self.foralls.push(kind);
            ty = body;
        }
        self.ty(ty, Position::Top);
        self.foralls.clear();
    }

    /// `class C a`, and after it the superclasses as its constructor has them.
    fn class(&mut self, id: DataId) {
        let (program, scope) = (self.program, self.draft.scope());
        let data = &program.data[id];
        self.placed(data.site, Landmark::Declaration, |p| {
            p.draft.text("class ");
            p.head(Global::Data(id), &data.parameters, Type::TYPE);
            p.draft.indent(4);
            let fields = data.constructors.iter().flat_map(|&id| &program.constructors[id].fields);
            let superclasses: Vec<_> = fields.filter(|field| p.is_implicit(field.ty)).collect();
            superclasses.iter().for_each(|field| p.filled(|p| p.context(field.ty)));
            p.draft.close();
        });
        self.draft.leave(scope);
    }

    /// `{Show a}`: a field that no pattern or call shows.
    pub fn context(&mut self, ty: Type) {
        self.bracketed(CURLY, 1, |p| p.ty(ty, Position::Top));
    }

    /// `= A | B`, with `first` for the first sign. Constructors that refine a type each have a line.
    pub fn sum(&mut self, all: &[ConstructorId], first: &str, write: fn(&mut Self, ConstructorId)) {
        let refines = |&id: &ConstructorId| !self.program.constructors[id].equations.is_empty();
        let is_listed = all.len() > 1 && all.iter().any(refines) && !self.is_erased_view();
        let shown: Vec<_> = all.iter().copied().filter(|&id| !self.is_left_out(id)).collect();
        let rest = (shown.len() < all.len()).then_some(None);
        self.draft.group(2);
        for (position, id) in shown.into_iter().map(Some).chain(rest).enumerate() {
            self.draft.push(Piece::Break(if is_listed { Break::Hard } else { Break::Line }));
            self.draft.text(if position == 0 { first } else { "| " });
            match id {
                Some(id) => self.grouped(4, |p| write(p, id)),
                None => self.draft.text("..."),
            }
        }
        self.draft.close();
    }

    /// `data Nil | Cons _ _`
    fn erased_data(&mut self, data: &Data) {
        self.draft.text("data");
        self.sum(&data.constructors, "", |p, id| {
            let constructor = &p.program.constructors[id];
            p.plain_name(Sort::Term, constructor.name);
            for field in &constructor.fields {
                if !p.is_implicit(field.ty) {
                    p.draft.text(if field.strictness == Strictness::Strict { " !_" } else { " _" });
                }
            }
        });
    }

    /// The name and parameters of a data type or a family, with an anchor after them.
    pub fn head(&mut self, global: Global, parameters: &[TyVar], result: Kind) {
        let name = global.name(self.program);
        if !self.hides(Layer::Kinds) {
            self.plain_name(Sort::Type, name);
            return self.parameters(parameters, result);
        }
        let kinds = self.implicit_arguments(
            global,
            KindArguments::of_parameters(self.store, parameters, result),
        );
        let (mut shown, mut refined_kinds) = (Vec::new(), Vec::new());
        for (position, &parameter) in parameters.iter().enumerate() {
            let variable = self.unwritten_binder(parameter);
            if !kinds.contains(position) {
                shown.push(variable);
            } else if self.is_refined(global, parameter) {
                refined_kinds.push(variable);
            }
        }
        if let (Some(_), &[left, right], []) =
            (self.operator(global), &shown[..], &refined_kinds[..])
        {
            self.draft.push(Piece::Binder(left));
            self.between_operands(|p| p.plain_name(Sort::Type, name));
            self.draft.text(" ");
            self.draft.push(Piece::Binder(right));
        } else {
            self.plain_name(Sort::Type, name);
            self.draft.indent(4);
            for variable in refined_kinds {
                self.draft.text(" @");
                self.draft.push(Piece::Binder(variable));
            }
            shown
                .iter()
                .for_each(|&variable| self.filled(|p| p.draft.push(Piece::Binder(variable))));
            self.draft.close();
        }
        self.draft.anchor(Style::Binder);
    }

    /// Whether a constructor of `global` has an equation for this parameter.
    fn is_refined(&self, global: Global, parameter: TyVar) -> bool {
        let (program, Global::Data(id)) = (self.program, global) else { return false };
        let mut equations = program.data[id]
            .constructors
            .iter()
            .flat_map(|&it| &program.constructors[it].equations);
        equations.any(|it| self.store[it.left] == TypeNode::Variable(parameter))
    }

    /// Brings a type variable into scope, and writes nothing.
    pub fn unwritten_binder(&mut self, variable: TyVar) -> Variable {
        let hint = Hint::Named(self.store[variable].name);
        let unwritten = self.draft.variable(Sort::Type, hint);
        self.draft.enter(Handle::Type(variable), unwritten);
        unwritten
    }

    /// Writes a space, and the name that `write` writes as an operator.
    pub fn between_operands(&mut self, write: impl FnOnce(&mut Self)) {
        self.draft.text(" ");
        self.draft.push(Piece::Infix);
        write(self);
    }

    /// Writes `a :+ b` if the constructor is an operator with only that, and says whether it is.
    pub fn infix_constructor(&mut self, id: ConstructorId) -> bool {
        let Constructor { name, hidden, equations, fields, .. } = &self.program.constructors[id];
        let is_plain = |field: &gadtc_fc::Field| {
            field.strictness == Strictness::Lazy && !self.is_implicit(field.ty)
        };
        let (Some(_), [], [], [left, right]) =
            (self.operator(Global::Constructor(id)), &hidden[..], &equations[..], &fields[..])
        else {
            return false;
        };
        if !fields.iter().all(is_plain) {
            return false;
        }
        self.ty(left.ty, Position::Beside(Operator::UNKNOWN, Side::Left));
        self.between_operands(|p| p.plain_name(Sort::Term, *name));
        self.filled(|p| p.ty(right.ty, Position::Beside(Operator::UNKNOWN, Side::Right)));
        true
    }
}
