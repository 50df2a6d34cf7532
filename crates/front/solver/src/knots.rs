//! Equirecursive types, for a front end that asks for them.
//!
//! Note [Knots]
//! Fc has no rule of uniqueness: it cannot show that two families with one unfolding are equal.
//! So a recursive type is not given a family while inference may still equate it with another.
//! Until then it is a *knot*: a meta `k` that stays unsolved, with an unfolding `k ~ T[k]` whose
//! proof is a hole. Unifying two knots makes them one meta, which is all that uniqueness comes to.
//!
//! Comparing `k ~ A (A k)` with `A k` would unfold for ever. As in Colmerauer's unification of
//! rational trees, the smaller side then becomes the unfolding, and the old hole is filled from the
//! new one. A proof refers only to holes that are still open, so none is circular.
//!
//! A family does not survive substitution either: `mu s. a -> s` at `a = (mu u. u -> u)` is that
//! same `u`. So a knot that mentions a generalised variable is generalised too, under its equation,
//! and a caller may supply any solution of that. The front end gives every other knot an axiom.

use crate::solver::Item;
use crate::unify::{Comparison, Mode};
use crate::{
    Conversion, Given, Goal, Level, Meta, Proof, ProofNode, Restriction, Solver, Ty, TyConId,
    TyNode, Types, Wanted,
};
use gadtc_base::{Set, Span, deep};
use gadtc_fc::Direction;

/// Where a type may contain itself.
#[derive(Clone, Debug, Default)]
pub enum Recursion {
    #[default]
    Nowhere,
    /// Only under one of these constructors.
    Under(Set<TyConId>),
    Anywhere,
}

/// See Note [Knots].
#[derive(Clone, Copy, Debug)]
pub struct Knot {
    /// The meta.
    pub ty: Ty,
    pub unfolding: Ty,
    /// The place whose type first had to contain itself.
    pub span: Span,
    hole: Proof,
}

impl Types {
    /// The knot that `ty` is.
    #[inline]
    pub fn knot(&self, ty: Ty) -> Option<Knot> {
        if self.knots.is_empty() { None } else { self.knots.get(&self.as_meta(ty)?).copied() }
    }

    /// Every knot that is still open, the oldest first.
    pub fn knots(&self) -> Vec<Knot> {
        let mut all: Vec<_> = self.knots.iter().collect();
        all.sort_by_key(|&(meta, _)| meta);
        all.into_iter().map(|(_, &knot)| knot).collect()
    }

    /// Whether `variable` occurs in `ty` other than under one of `guards` or in a knot.
    fn occurs_unguarded(&self, variable: Ty, ty: Ty, guards: &Set<TyConId>) -> bool {
        let (mut pending, mut seen) = (vec![ty], Set::default());
        while let Some(part) = pending.pop().map(|part| self.resolve(part)) {
            if part == variable {
                return true;
            }
            if seen.insert(part) && !self.head(part).is_some_and(|con| guards.contains(&con)) {
                self.each_child(self[part], |child| pending.push(child));
            }
        }
        false
    }
}

impl Knot {
    pub(crate) fn step(self) -> (Ty, Conversion) {
        (self.unfolding, Some(self.hole))
    }
}

impl Solver<'_> {
    /// The outcome of comparing two distinct types, if one is a knot or has to become one.
    pub(crate) fn relate_recursive(
        &mut self,
        state: &mut Comparison,
        left: Ty,
        right: Ty,
    ) -> Option<Option<Conversion>> {
        let types = &self.theory.types;
        let is_structure = |ty| matches!(types[ty], TyNode::Apply(..));
        match (types.knot(left), types.knot(right)) {
            (Some(one), Some(other)) => Some(
                self.merge(state, one, other).or_else(|| self.give_up(state.mode, left, right)),
            ),
            (Some(knot), None) if is_structure(right) => {
                Some(self.unfold(state, knot, right, Direction::Forward))
            }
            (None, Some(knot)) if is_structure(left) => {
                Some(self.unfold(state, knot, left, Direction::Backward))
            }
            (None, None) if is_structure(right) => self.tie(state, left, right).map(Some),
            (None, None) if is_structure(left) => {
                self.tie(state, right, left).map(|step| Some(self.sym(step)))
            }
            _ => None,
        }
    }

    /// A proof of `knot ~ ty`, read in `direction`.
    fn unfold(
        &mut self,
        state: &mut Comparison,
        knot: Knot,
        ty: Ty,
        direction: Direction,
    ) -> Option<Conversion> {
        self.spend().then_some(())?;
        let is_repeated = !state.unfolded.insert((knot.ty, ty));
        let shorter = is_repeated.then(|| self.shorten(state, knot, ty)).flatten();
        let (unfolding, step) = shorter.unwrap_or(knot).step();
        Some(match direction {
            Direction::Forward => {
                let rest = deep(|| self.relate(state, unfolding, ty))?;
                self.trans(step, rest)
            }
            Direction::Backward => {
                let rest = deep(|| self.relate(state, ty, unfolding))?;
                self.join(None, rest, step)
            }
        })
    }

    /// Makes a knot of `variable`, if it is a meta that `ty` contains and may contain.
    fn tie(&mut self, state: &Comparison, variable: Ty, ty: Ty) -> Option<Conversion> {
        let types = &self.theory.types;
        let meta = types.as_meta(variable).filter(|_| !matches!(state.mode, Mode::Compare))?;
        let is_allowed = match &self.theory.recursion {
            Recursion::Nowhere => false,
            Recursion::Under(guards) => !types.occurs_unguarded(variable, ty, guards),
            Recursion::Anywhere => true,
        };
        if !is_allowed || !types.variables(&[ty]).contains(&variable) {
            return None;
        }
        self.set_unfolding(meta, variable, ty, state.span).map(|knot| Some(knot.hole))
    }

    fn set_unfolding(&mut self, meta: Meta, ty: Ty, unfolding: Ty, span: Span) -> Option<Knot> {
        let knot = Knot { ty, unfolding, span, hole: self.proofs.push(ProofNode::Hole(None)) };
        let earlier = self.theory.types.knots.insert(meta, knot);
        if self.admit(meta, unfolding).is_ok() {
            return Some(knot);
        }
        self.theory.types.knots.remove(&meta);
        self.theory.types.knots.extend(earlier.map(|knot| (meta, knot)));
        None
    }

    /// Makes `ty` the unfolding of `knot`, if it is smaller than the present one.
    fn shorten(&mut self, state: &Comparison, knot: Knot, ty: Ty) -> Option<Knot> {
        let types = &mut self.theory.types;
        let [new, old] = [ty, knot.unfolding].map(|ty| types.zonk(ty));
        let is_smaller = types.facts(new).size < types.facts(old).size;
        let meta = types.as_meta(knot.ty).filter(|_| is_smaller)?;
        let shorter = self.set_unfolding(meta, knot.ty, ty, knot.span)?;
        if self.hand_over(state, knot, shorter) {
            return Some(shorter);
        }
        self.theory.types.knots.insert(meta, knot);
        None
    }

    /// Makes two knots one. The outer stays, or else the older.
    fn merge(&mut self, state: &Comparison, one: Knot, other: Knot) -> Option<Conversion> {
        let types = &mut self.theory.types;
        let rank = |knot: Knot| (types.level_of(knot.ty), types.as_meta(knot.ty));
        let (kept, merged) = if rank(one) < rank(other) { (one, other) } else { (other, one) };
        let meta = types.as_meta(merged.ty).filter(|_| !matches!(state.mode, Mode::Compare))?;
        types.knots.remove(&meta);
        if self.solve_meta(meta, kept.ty).is_ok() && self.hand_over(state, merged, kept) {
            return Some(None);
        }
        self.theory.types.metas[meta].solution = None;
        self.theory.types.knots.insert(meta, merged);
        None
    }

    /// Proves the `old` unfolding of a meta from the `new`. The old one may have been used anywhere,
    /// so the proof may use no assumption.
    fn hand_over(&mut self, state: &Comparison, old: Knot, new: Knot) -> bool {
        let mut exact = Comparison::new(Mode::Exact, state.span);
        let Some(rest) = deep(|| self.relate(&mut exact, new.unfolding, old.unfolding)) else {
            return false;
        };
        self.proofs[old.hole] = ProofNode::Hole(self.trans(Some(new.hole), rest));
        true
    }

    /// Keeps from generalisation the metas of this level that an unsolved equation has, so that it
    /// can still be solved, or else is reported as it arose.
    fn hold_back_unsolved(&mut self) {
        let (mut pending, mut sides) = (Vec::from_iter(&self.items), Vec::new());
        while let Some(item) = pending.pop() {
            match item {
                Item::Implication(_, inner) => pending.extend(inner),
                Item::Wanted(Wanted { goal: Goal::Equation { left, right, .. }, .. }) => {
                    sides.extend([*left, *right]);
                }
                Item::Wanted(_) => {}
            }
        }
        let mut own = self.own_metas(&sides);
        own.retain(|&meta| self.theory.types.level_of(meta) == self.level);
        self.theory.types.promote(&own, Level(self.level.0 - 1));
    }

    /// [`Self::generalise`], where `types` may have knots.
    pub fn generalise_with_knots(&mut self, types: &[Ty]) {
        let scope = self.current_scope().expect("a scope is open");
        self.solve();
        self.hold_back_unsolved();
        let mut own = self.own_metas(types);
        own.retain(|&variable| self.theory.types.knot(variable).is_some());
        let mut quantified = Vec::new();
        for knot in own {
            let types = &mut self.theory.types;
            let is_own = |&it: &Ty| types.knot(it).is_none() && types.level_of(it) >= self.level;
            if types.variables(&[knot]).iter().any(is_own) {
                quantified.extend(types.as_meta(knot));
            } else {
                types.promote(&[knot], Level(self.level.0 - 1));
            }
        }
        self.generalise(types, Restriction::None);
        for meta in quantified {
            let Some(knot) = self.theory.types.knots.remove(&meta) else { continue };
            // It is no rewrite, since nothing more is to be solved in this scope.
            let assumption = self.assumptions.push((knot.ty, knot.unfolding, scope));
            self.scopes[scope].parameters.push(Given::Equation(assumption));
            self.proofs[knot.hole] = ProofNode::Assumption(assumption);
        }
    }

    /// Has `knot` stand for `ty`, which unfolds as it does by `proof`.
    pub fn close_knot(&mut self, knot: Knot, ty: Ty, proof: ProofNode) {
        let meta = self.theory.types.as_meta(knot.ty).expect("the knot is open");
        self.theory.types.knots.remove(&meta);
        self.theory.types.metas[meta].solution = Some(ty);
        self.proofs[knot.hole] = proof;
    }
}
