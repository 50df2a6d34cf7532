//! One declaration as a flat sequence of pieces, before anything is named or laid out.

use super::{Landmark, sharing::Sharing};
use crate::spelling::Sort;
use gadtc_fc::{CoVar, Direction, Local, Map, Site, Symbol, TyVar};
use index_vec::IndexVec;
use std::ops::Range;

gadtc_base::handles! {
    /// A name of one [`Sort`], with its spelling.
    pub struct Name;
    /// One binder in the text. A [`TyVar`] that is bound twice is two of these.
    pub struct Variable;
    /// A large type or coercion; see Note [Sharing].
    pub struct Large;
    /// A place where abbreviations may be defined.
    pub struct Anchor;
}

/// A place where a line may end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Break {
    /// A space, or a new line if the group around it does not fit.
    Line,
    /// Always a new line.
    Hard,
    /// Nothing, or a new line.
    Tight,
    /// Nothing, or a gap in a string literal.
    Gap,
}

#[derive(Clone, Copy, Debug)]
pub enum Piece {
    /// A range of [`Draft::literals`].
    Literal(u32, u32),
    /// A character that may be repeated without bound, so that a long run of it has to be broken.
    Bracket(u8),
    Break(Break),
    /// Indents until the matching `Close`, and takes all of its own breaks or none.
    Group(u8),
    /// A group that starts with a [`Break::Line`], which is the commonest pair of pieces.
    Item,
    /// Only indents.
    Indent(u8),
    Close,
    /// A name that no variable may capture.
    Global(Name),
    /// In a view, a name where no variable could be meant.
    Plain(Name),
    /// In a view, makes the next name an operator between its operands.
    Infix,
    /// A variable's name where it is bound, which need not be where its scope starts.
    Binder(Variable),
    Enter(Variable),
    Leave(Variable),
    Use(Variable),
    /// Prints nothing, but is kept from capture like a use.
    Claim(Variable),
    /// Starts the first occurrence.
    First(Large),
    /// Stands for a later occurrence.
    Again(Large),
    Anchor(Anchor),
    Start(Site, Landmark),
    End,
}

/// How the program refers to a variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Handle {
    Local(Local),
    Type(TyVar),
    Proof(CoVar),
    Half(CoVar, Direction),
    /// The variable of the `forall` in a type that has this many others around it.
    Level(u32),
}

impl Handle {
    /// Whether it counts towards the numbering of assumptions, in which a pair counts once.
    fn is_numbered(self) -> bool {
        matches!(self, Self::Proof(_) | Self::Half(_, Direction::Forward))
    }

    pub fn sort(self) -> Sort {
        match self {
            Self::Local(_) | Self::Half(..) => Sort::Term,
            Self::Type(_) | Self::Level(_) => Sort::Type,
            Self::Proof(_) => Sort::Proof,
        }
    }
}

/// The name that a variable would like to have.
#[derive(Clone, Copy)]
pub enum Hint {
    Named(Symbol),
    /// An abbreviation, which is numbered once all else has its name.
    Abbreviation,
}

pub struct VariableInfo {
    pub sort: Sort,
    pub hint: Hint,
    pub in_scope: bool,
    pub is_used: bool,
    /// If it is an assumption, how many others are around its binder.
    pub assumption: Option<u32>,
    /// For the variable of a `forall` in a large type or coercion, the first anchor after it.
    pub anchor: Option<Anchor>,
}

/// A point to which [`Draft::leave`] goes back.
#[derive(Clone, Copy)]
pub struct Scope {
    variables: usize,
    anchors: usize,
}

#[derive(Default)]
pub struct Draft {
    pub pieces: Vec<Piece>,
    pub literals: String,
    pub variables: IndexVec<Variable, VariableInfo>,
    pub sharing: Sharing,
    bound: Map<Handle, Variable>,
    /// The variables in scope, each with the one that it hides.
    scope: Vec<(Handle, Variable, Option<Variable>)>,
    assumptions: u32,
}

impl Draft {
    /// Makes way for the next declaration.
    pub fn clear(&mut self) {
        self.pieces.clear();
        self.literals.clear();
        self.variables.clear();
        self.sharing = Sharing::default();
    }

    pub fn push(&mut self, piece: Piece) {
        self.pieces.push(piece);
    }

    #[inline]
    pub fn text(&mut self, text: &str) {
        self.literal(|literals| literals.push_str(text));
    }

    pub fn bracket(&mut self, bracket: u8) {
        self.push(Piece::Bracket(bracket));
    }

    /// Adds the text that `write` appends.
    pub fn literal(&mut self, write: impl FnOnce(&mut String)) {
        let start = self.literals.len() as u32;
        write(&mut self.literals);
        self.push(Piece::Literal(start, self.literals.len() as u32));
    }

    pub fn line(&mut self) {
        self.push(Piece::Break(Break::Line));
    }

    pub fn hard_line(&mut self) {
        self.push(Piece::Break(Break::Hard));
    }

    /// A break that is taken only if the text up to the next one does not fit.
    pub fn lone(&mut self, kind: Break) {
        self.pieces.extend([Piece::Group(0), Piece::Break(kind), Piece::Close]);
    }

    pub fn group(&mut self, indent: u8) {
        self.push(Piece::Group(indent));
    }

    pub fn indent(&mut self, indent: u8) {
        self.push(Piece::Indent(indent));
    }

    pub fn close(&mut self) {
        self.push(Piece::Close);
    }

    /// A variable that is not yet in scope.
    pub fn variable(&mut self, sort: Sort, hint: Hint) -> Variable {
        self.variables.push(VariableInfo {
            sort,
            hint,
            in_scope: false,
            is_used: false,
            assumption: None,
            anchor: None,
        })
    }

    /// Writes the name of a new variable.
    pub fn binder(&mut self, sort: Sort, hint: Symbol) -> Variable {
        let variable = self.variable(sort, Hint::Named(hint));
        self.push(Piece::Binder(variable));
        variable
    }

    pub fn scope(&self) -> Scope {
        Scope { variables: self.scope.len(), anchors: self.sharing.open_anchors.len() }
    }

    pub fn enter(&mut self, handle: Handle, variable: Variable) {
        let info = &mut self.variables[variable];
        info.in_scope = true;
        info.anchor = self.sharing.next_inner_anchor();
        self.assumptions += u32::from(handle.is_numbered());
        if let Handle::Proof(_) | Handle::Half(..) = handle {
            info.assumption = Some(self.assumptions - 1);
        }
        self.scope.push((handle, variable, self.bound.insert(handle, variable)));
        self.push(Piece::Enter(variable));
    }

    pub fn leave(&mut self, scope: Scope) {
        self.sharing.open_anchors.truncate(scope.anchors);
        for (handle, variable, hidden) in self.scope.drain(scope.variables..).rev() {
            match hidden {
                Some(hidden) => self.bound.insert(handle, hidden),
                None => self.bound.remove(&handle),
            };
            self.variables[variable].in_scope = false;
            self.assumptions -= u32::from(handle.is_numbered());
            self.pieces.push(Piece::Leave(variable));
        }
    }

    /// How many assumptions are in scope.
    pub fn assumptions(&self) -> u32 {
        self.assumptions
    }

    /// Writes a use of the variable, and says whether it is in scope.
    pub fn mention(&mut self, handle: Handle) -> bool {
        let Some(&variable) = self.bound.get(&handle) else { return false };
        self.sharing.depend_on(variable);
        self.variables[variable].is_used = true;
        self.push(Piece::Use(variable));
        true
    }

    /// Takes back the text of these pieces, and leaves their scopes as they are.
    pub fn blank(&mut self, pieces: Range<usize>) {
        for piece in &mut self.pieces[pieces] {
            *piece = match *piece {
                Piece::Item => Piece::Group(0),
                Piece::Binder(_) | Piece::Literal(..) | Piece::Break(_) => Piece::Literal(0, 0),
                other => other,
            };
        }
    }

    /// Blanks each of these ranges that binds only variables that nothing has used, and says whether
    /// that was all of them.
    pub fn blank_unused(&mut self, binders: Vec<Range<usize>>) -> bool {
        let is_used =
            |piece: &Piece| matches!(*piece, Piece::Binder(it) if self.variables[it].is_used);
        let (used, unused): (Vec<_>, Vec<_>) =
            binders.into_iter().partition(|range| self.pieces[range.clone()].iter().any(is_used));
        unused.into_iter().for_each(|range| self.blank(range));
        used.is_empty()
    }
}
