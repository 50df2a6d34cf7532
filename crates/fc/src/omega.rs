//! The forms that only F-omega has.
//!
//! Note [F-omega in this tree]
//! Each form is a combination of nodes that means nothing in any other calculus, so substitution,
//! sharing and erasure serve it unchanged.
//!
//! - The function `\a. t` is `Type` applied to `forall a. t`.
//! - A recursive type is a newtype with two constructors, `fold` and `unfold`, which erasure drops.
//!   The field of the first is the type's unfolding.
//! - A type constant is an open family without axioms.
//! - An assumption is a definition whose body is its note, applied to no arguments.

use crate::{Store, Symbol, Term, TermKind, TyVar, Type, TypeNode};

/// The tag of a recursive type's `fold`.
pub const FOLD: usize = 0;
/// The tag of a recursive type's `unfold`.
pub const UNFOLD: usize = 1;

/// The names of `fold` and `unfold` for the recursive type `name`, by tag.
pub fn isomorphism_names(name: Symbol) -> [Symbol; 2] {
    ["fold", "unfold"].map(|half| Symbol::new(&format!("{half}.{name}")))
}

/// The body of an assumption.
pub fn assumed(note: Term) -> Term {
    Term::new(TermKind::Apply(note, Vec::new()))
}

/// The note, if `body` is that of an assumption.
pub fn as_assumed(body: &Term) -> Option<&Term> {
    match &*body.kind {
        TermKind::Apply(note, arguments) if arguments.is_empty() => Some(note),
        _ => None,
    }
}

impl Store {
    /// `\a. t`, given `forall a. t`.
    pub fn function_of(&mut self, forall: Type) -> Type {
        self.apply(Type::TYPE, forall)
    }

    /// `\variables. body`
    pub fn function(&mut self, variables: &[TyVar], body: Type) -> Type {
        variables.iter().rfold(body, |body, &variable| {
            let forall = self.forall(&[variable], body);
            self.function_of(forall)
        })
    }

    /// The name and kind of the variable of a type-level function, and its body.
    pub fn as_function(&self, ty: Type) -> Option<(Symbol, Type, Type)> {
        let TypeNode::Apply(Type::TYPE, forall) = self[ty] else { return None };
        match self[forall] {
            TypeNode::Forall(name, kind, body) => Some((name, kind, body)),
            _ => None,
        }
    }
}
