//! What each name means at a place in the text.

use super::{Format, quote, tree::Name};
use crate::{
    codes,
    globals::{Global, Globals, Namespace, Reach},
    spelling::Sort,
};
use gadtc_calculi::Tree;
use gadtc_fc::{
    CoVar, Coercion, ConstructorId, Diagnostic, Direction, Literal, Local, Map, Span, Symbol, Type,
    symbol,
};

pub type Outcome<T> = Result<T, Diagnostic>;

/// What a name that is bound inside a declaration stands for.
#[derive(Clone, Copy)]
pub enum Meaning {
    Local(Local),
    Half(CoVar, Direction),
    /// A variable or an abbreviation, as it is written under this many `forall`s.
    Type(Type, u32),
    /// Likewise an assumption or an abbreviation.
    Proof(Coercion, u32),
}

impl Meaning {
    fn sort(self) -> Sort {
        match self {
            Self::Local(_) | Self::Half(..) => Sort::Term,
            Self::Type(..) => Sort::Type,
            Self::Proof(..) => Sort::Proof,
        }
    }
}

#[derive(Default)]
pub struct Scope {
    meanings: Map<(Sort, Symbol), Meaning>,
    /// Each name that is bound, with what it hides.
    trail: Vec<((Sort, Symbol), Option<Meaning>)>,
    /// How many `forall`s of the type being read stand around this place.
    pub foralls: u32,
}

/// A point to which [`Scope::leave`] goes back.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    bound: usize,
    foralls: u32,
}

impl Scope {
    pub fn bind(&mut self, name: Name, meaning: Meaning) {
        if name.symbol != symbol!("_") {
            let key = (meaning.sort(), name.symbol);
            self.trail.push((key, self.meanings.insert(key, meaning)));
        }
    }

    pub fn find(&self, sort: Sort, name: Name) -> Option<Meaning> {
        let meaning = self.meanings.get(&(sort, name.symbol));
        meaning.copied().filter(|_| name.reach == Reach::Everywhere)
    }

    pub fn mark(&self) -> Mark {
        Mark { bound: self.trail.len(), foralls: self.foralls }
    }

    pub fn leave(&mut self, mark: Mark) {
        self.foralls = mark.foralls;
        for (key, hidden) in self.trail.drain(mark.bound..).rev() {
            match hidden {
                Some(hidden) => self.meanings.insert(key, hidden),
                None => self.meanings.remove(&key),
            };
        }
    }
}

/// Turns the tree of a text into declarations of a program.
pub struct Resolver<'a> {
    pub program: &'a mut Tree,
    pub format: Format,
    pub globals: Globals,
    pub literals: &'a [Literal],
    pub scope: Scope,
    /// How many term variables the current definition has so far.
    pub locals: u32,
    /// How many angle brackets stand around the current term.
    pub quotes: u32,
    /// Types that were moved under more `forall`s, by how many and past how many of their own.
    pub shifted: Map<(Type, u32, u32), Type>,
    pub max_shifted: usize,
    /// Where each constructor is first used as a type.
    pub promoted: Map<ConstructorId, Span>,
}

impl Resolver<'_> {
    /// Runs `work`, and then takes what it bound out of scope.
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let mark = self.scope.mark();
        let result = work(self);
        self.scope.leave(mark);
        result
    }

    /// The declaration that `name` means. A message calls it a `what`.
    pub fn global(&self, name: Name, namespaces: &[Namespace], what: &str) -> Outcome<Global> {
        self.globals.find(name.symbol, name.reach, namespaces).ok_or_else(|| {
            let place = if name.reach == Reach::LibraryOnly { "the library" } else { "scope" };
            let message = format!("no {what} named {} is in {place}", quote(name.symbol.as_str()));
            Diagnostic::new(codes::NOT_IN_SCOPE, name.span, message)
        })
    }
}

pub fn duplicate(name: Name, first: Span) -> Diagnostic {
    let message = format!("{} is declared twice", quote(name.symbol.as_str()));
    Diagnostic::new(codes::DUPLICATE, name.span, message).label(first, "first declared here")
}
