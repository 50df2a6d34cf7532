//! How a promoted constructor meets its equations.
//!
//! Note [Equations of a promoted constructor]
//! With `data T a where K :: T Int`, the type `'K @x` has kind `{x ~ Int} => T x`. A cast can make the
//! two sides of that guard the same, and then the guard goes. So `'K @x` and `'K @x |> γ` are the same
//! type, at kinds that are not equal, and `kind` would prove `({x ~ Int} => T x) ~ T x` if it could
//! see both. Hence a constructor that still waits for a type or has a guard stands for no variable, is
//! the result of no axiom and is no side of `kind`. It can only be applied, or cast at its guard.

use crate::checker::Checker;
use crate::refusal::{Checked, refuse};
use gadtc_fc::{Equation, Kind, Type, TypeNode};

impl Checker<'_> {
    /// Whether `ty`, of this kind, is a promoted constructor that has yet to meet an equation.
    pub fn is_waiting(&self, ty: Type, kind: Kind) -> bool {
        let store = &self.program.store;
        matches!(store.shape(kind), TypeNode::Forall(..) | TypeNode::Guard(..))
            && matches!(store[store.spine(ty).0], TypeNode::Promoted(id)
                if !self.program.constructors[id].equations.is_empty())
    }

    pub fn expect_ready(&self, ty: Type, kind: Kind) -> Checked {
        if self.is_waiting(ty, kind) {
            refuse!(
                KIND_MISMATCH,
                "{} has kind {}, with an equation that it has yet to meet",
                ty,
                kind
            );
        }
        Ok(())
    }

    /// ```text
    /// Γ ⊢ 'K τs : {σ ~ σ} => κ
    /// ------------------------
    ///      Γ ⊢ 'K τs : κ
    /// ```
    pub fn discharged(&self, ty: Type, mut kind: Kind) -> Kind {
        while let TypeNode::Guard(guard, rest) = self.program.store.shape(kind)
            && self.same(guard.left, guard.right)
            && self.is_waiting(ty, kind)
        {
            kind = rest;
        }
        kind
    }

    /// ```text
    /// Γ ⊢ 'K τs : {σ₁ ~ σ₂} => κ   Γ ⊢ γ : ({σ₁ ~ σ₂} => κ) ~ ({υ₁ ~ υ₂} => κ)
    /// ------------------------------------------------------------------------
    ///                     Γ ⊢ 'K τs |> γ : {υ₁ ~ υ₂} => κ
    /// ```
    pub fn expect_cast_of_guard(&self, ty: Type, kind: Kind, cast: Equation) -> Checked {
        match [kind, cast.right].map(|side| self.program.store.shape(side)) {
            [TypeNode::Guard(_, one), TypeNode::Guard(_, other)]
                if self.same(kind, cast.left) && self.same(one, other) =>
            {
                Ok(())
            }
            _ => refuse!(
                KIND_MISMATCH,
                "a cast of {} can change only the first equation of its kind {}, but this one is by {}",
                ty,
                kind,
                cast
            ),
        }
    }
}
