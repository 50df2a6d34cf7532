//! The kinds of types, and equations between kinds.
//!
//! Types here hold no casts; see Note [Kind casts come last]. So the kind of a function may be an
//! arrow only by an assumption or a family's equation, and a proof about kinds is never kept.

use crate::solver::Item;
use crate::{Cause, Failure, Goal, Solver, Theory, Ty, TyNode, Types, Wanted};
use gadtc_fc::TypeLiteral;

impl Types {
    /// `kind` without the equations at its front, which whoever applied its type has shown.
    #[inline]
    pub fn unguarded(&self, mut kind: Ty) -> Ty {
        loop {
            kind = self.resolve(kind);
            let TyNode::Guard(_, _, rest) = self[kind] else { return kind };
            kind = rest;
        }
    }

    /// What is left of `kind` after `argument`, if it plainly takes one.
    #[inline]
    fn after(&mut self, kind: Ty, argument: Ty) -> Option<Ty> {
        let rest = match (self[kind], self.as_arrow(kind)) {
            (TyNode::Forall(_, body), _) => self.instantiate(body, &[argument]),
            (_, arrow) => arrow?.1,
        };
        Some(self.unguarded(rest))
    }
}

impl Theory {
    /// The kind of a type without loose indices, or `Type` if it takes rewriting to tell.
    pub fn kind_of(&mut self, ty: Ty) -> Ty {
        self.plain_kind(ty).unwrap_or(Ty::TYPE)
    }

    /// The kind of a variable or a constructor, with any equations at its front.
    pub fn declared_kind(&mut self, ty: Ty) -> Ty {
        match self.types.view(ty) {
            TyNode::Con(con) => self.types.resolve(self.cons[con].kind),
            TyNode::Rigid(rigid) => self.types.resolve(self.types.rigid_kind(rigid)),
            _ => self.kind_of(ty),
        }
    }

    #[inline]
    fn plain_kind(&mut self, ty: Ty) -> Option<Ty> {
        let kind = match self.types.view(ty) {
            TyNode::Rigid(rigid) => self.types.rigid_kind(rigid),
            TyNode::Meta(meta) => self.types.meta_kind(meta),
            TyNode::Con(con) => self.cons[con].kind,
            TyNode::Literal(TypeLiteral::Number(_)) => Ty::NAT,
            TyNode::Literal(TypeLiteral::Text(_)) => Ty::SYMBOL,
            TyNode::Apply(..) | TyNode::Family(..) => return self.applied_kind(ty),
            _ => Ty::TYPE,
        };
        Some(self.types.unguarded(kind))
    }

    fn applied_kind(&mut self, ty: Ty) -> Option<Ty> {
        let (head, mut arguments) = self.types.spine(ty);
        let kind = match self.types[head] {
            TyNode::Family(family, own) => {
                arguments.insert_from_slice(0, &self.types[own]);
                self.types.unguarded(self.families[family].kind)
            }
            _ => self.plain_kind(head)?,
        };
        arguments.iter().try_fold(kind, |kind, &argument| self.types.after(kind, argument))
    }
}

impl Solver<'_> {
    /// The kind of a well-kinded type without loose indices, under the assumptions in force.
    #[inline]
    pub fn kind_of(&mut self, ty: Ty) -> Ty {
        self.theory.plain_kind(ty).unwrap_or_else(|| self.rewritten_kind(ty))
    }

    #[cold]
    fn rewritten_kind(&mut self, ty: Ty) -> Ty {
        let (head, arguments) = self.theory.types.spine(ty);
        arguments.iter().fold(self.theory.kind_of(head), |kind, &argument| {
            let (kind, _) = self.expose_head(kind);
            // Only a type that has been reported already is ill kinded.
            self.theory.types.after(kind, argument).unwrap_or(Ty::TYPE)
        })
    }

    /// Tries again the equations between kinds that were put off. Gives those that have failed for
    /// good, since only unknowns of this level are left in them and those are to become variables.
    pub fn settle_kinds(&mut self) -> Vec<Failure> {
        if !self.has_kind_equations {
            return Vec::new();
        }
        let others = self.retry_kinds();
        let items = std::mem::take(&mut self.items);
        let is_open = |item: &Item| {
            let Item::Wanted(Wanted { goal: Goal::Equation { left, right, .. }, .. }) = *item
            else {
                return false;
            };
            let types = &self.theory.types;
            let is_outer =
                |&ty: &Ty| types.as_meta(ty).is_some() && types.level_of(ty) < self.level;
            types.variables(&[left, right]).iter().any(is_outer)
        };
        let (open, failed): (Vec<_>, _) = items.into_iter().partition(is_open);
        self.items = failed;
        let failures = self.take_failures();
        self.items = others.into_iter().chain(open).collect();
        failures
    }

    /// Like [`Self::settle_kinds`], where the unknowns may still be solved later.
    pub fn advance_kinds(&mut self) {
        if self.has_kind_equations {
            let others = self.retry_kinds();
            self.items.splice(0..0, others);
        }
    }

    /// Takes out all that is wanted but equations between kinds, and solves what it can of those.
    fn retry_kinds(&mut self) -> Vec<Item> {
        let is_other =
            |item: &mut Item| !matches!(item, Item::Wanted(it) if it.origin.cause == Cause::Kind);
        let others = self.items.extract_if(.., is_other).collect();
        self.solve_own_items();
        others
    }
}
