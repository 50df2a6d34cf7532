//! The forms that System Fs adds to System F. No other calculus has them.
//!
//! Note [Staged pairs]
//! Fs passes a staged pair wherever Fc passes a proof, so the two share the forms that say where.
//! In a program in Fs an [`Equation`](crate::Equation) of `s` and `t` is the type
//! `(s -> t, t -> s)`. So a guard is the type `<(s -> t, t -> s)> -> r`, a constructor's equations
//! are its staged fields, and a [`CoVar`] is the pattern `<(f, g)>`. That leaves no way to write a
//! staged type elsewhere, which a lazy language needs: if a variable could have that type, a term
//! that never ends would pass for a proof. The proofs themselves are ordinary terms, and no
//! [`Coercion`](crate::Coercion) occurs.

use crate::{AxiomId, CoVar, Term, TermKind};
use serde::{Deserialize, Serialize};

/// One of the two functions in a pair of type `(s -> t, t -> s)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Direction {
    /// `f : s -> t`
    Forward,
    /// `g : t -> s`
    Backward,
}

impl Direction {
    pub const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }
}

/// A pair of primitive functions that make proofs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum ProofPrimitive {
    /// `comp`: from pairs for the arguments of one head.
    Comp,
    /// `comp.apply`: from pairs for the two halves of an application.
    CompApply,
    /// `decomp.1` and so on: to the argument of one head that has this many before it.
    Decomp(u32),
    /// `decomp.function`: to the first half of an application.
    DecompFunction,
    /// `decomp.argument`: to the second half.
    DecompArgument,
    /// `decomp.forall`: to an instance.
    DecompForall,
    /// `up.A` and `down.A`, for the equation `A` of a family.
    Axiom(AxiomId),
}

/// One level of a term that only Fs has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Staged {
    /// `<e>`
    Quote(Term),
    /// One of the two variables of the pattern `<(f, g)>`.
    Half(CoVar, Direction),
    Primitive(ProofPrimitive, Direction),
    /// `comp.forall`, which alone among the primitives gives a whole pair. Its premise cannot be
    /// named outside its binder, so with two halves each nested `forall` would double a proof.
    CompForall,
    /// `f . g . h`, of two or more functions.
    Compose(Vec<Term>),
    /// `let <(f, g)> = <pair> in body`, which inside a proof has no angle brackets.
    Let(CoVar, Term, Term),
}

impl Term {
    pub fn staged(form: Staged) -> Self {
        Self::new(TermKind::Staged(form))
    }

    /// The term inside, if this is `<e>`.
    pub fn as_quote(&self) -> Option<&Self> {
        match &*self.kind {
            TermKind::Staged(Staged::Quote(inner)) => Some(inner),
            _ => None,
        }
    }

    /// The term inside, if this is `<e>` and `e` is a pair.
    pub fn as_staged_pair(&self) -> Option<&Self> {
        self.as_quote().filter(|inner| inner.is_pair())
    }

    /// Whether a proof has the form of a pair and not of a function.
    pub fn is_pair(&self) -> bool {
        match &*self.kind {
            TermKind::Tuple(_) | TermKind::Staged(Staged::Let(..)) => true,
            TermKind::Apply(head, _) => matches!(*head.kind, TermKind::Staged(Staged::CompForall)),
            _ => false,
        }
    }
}
