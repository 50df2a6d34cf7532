//! Deciding whether two types have one representation, after Breitner, Eisenberg, Peyton Jones and
//! Weirich, "Safe Zero-cost Coercions for Haskell".

use crate::roles::MOST_UNWRAPPINGS;
use crate::solver::Item;
use crate::{Conversion, Goal, Origin, Proof, ProofNode, Solver, Ty, TyConId, TyNode, Wanted};
use gadtc_base::{Map, deep};
use gadtc_fc::Role;

/// How many pairs of types one search looks at.
const MOST_PAIRS: usize = 20_000;

/// One search for a proof. Where its methods are given an origin they solve metas, and leave what is
/// stuck as wanted. Otherwise they solve nothing, and may fail.
#[derive(Default)]
struct Search {
    /// By the two types, and whether there was an origin. A pair that is being worked on has failed.
    done: Map<(Ty, Ty, bool), Option<Conversion>>,
    depth: usize,
}

impl Solver<'_> {
    /// A proof of `Coercible left right`. What cannot be decided yet is left as a hole in it.
    pub fn prove_coercible(&mut self, left: Ty, right: Ty, mut origin: Origin) -> Proof {
        origin.whole.get_or_insert((left, right));
        self.refuel();
        let step = self.coerce(&mut Search::default(), left, right, Some(origin)).flatten();
        self.proof(step, left)
    }

    fn coerce(
        &mut self,
        search: &mut Search,
        left: Ty,
        right: Ty,
        origin: Option<Origin>,
    ) -> Option<Conversion> {
        let [left, right] = [left, right].map(|ty| self.theory.types.zonk(ty));
        let key = (left, right, origin.is_some());
        let found = match search.done.get(&key) {
            _ if left == right => Some(None),
            Some(&known) => known,
            None if search.depth > MOST_UNWRAPPINGS || search.done.len() > MOST_PAIRS => None,
            None => {
                search.done.insert(key, None);
                search.depth += 1;
                let found = deep(|| self.coerce_distinct(search, left, right, origin));
                search.depth -= 1;
                search.done.insert(key, found);
                found
            }
        };
        found.or_else(|| {
            let hole = self.proofs.push(ProofNode::Hole(None));
            let goal = Goal::Representation { left, right, hole };
            self.items.push(Item::Wanted(Wanted { goal, origin: origin? }));
            Some(Some(hole))
        })
    }

    fn coerce_distinct(
        &mut self,
        search: &mut Search,
        left: Ty,
        right: Ty,
        origin: Option<Origin>,
    ) -> Option<Conversion> {
        if let Some(step) =
            self.compare(left, right).or_else(|| self.assumed_representation(left, right))
        {
            return Some(step);
        }
        let ((left, from_left), (right, from_right)) =
            (self.expose_head(left), self.expose_head(right));
        let middle = self.coerce_exposed(search, left, right, origin)?;
        Some(self.join(from_left, middle, from_right))
    }

    fn coerce_exposed(
        &mut self,
        search: &mut Search,
        left: Ty,
        right: Ty,
        origin: Option<Origin>,
    ) -> Option<Conversion> {
        let types = &self.theory.types;
        let shared = types.head(left).filter(|&con| types.head(right) == Some(con));
        // Going by its roles makes a short proof, and ends even where the newtype is recursive.
        if let Some(con) = shared.filter(|&con| self.theory.cons[con].newtype.is_some())
            && let Some(step) = self.coerce_arguments(search, con, (left, right), None)
        {
            return Some(step);
        }
        if let Some((next, step)) = self.step_representation(left) {
            let rest = self.coerce(search, next, right, origin)?;
            return Some(self.trans(step, rest));
        }
        if let Some((next, step)) = self.step_representation(right) {
            let rest = self.coerce(search, left, next, origin)?;
            return Some(self.join(None, rest, step));
        }
        if let Some(con) = shared {
            return self.coerce_arguments(search, con, (left, right), origin);
        }
        match (self.theory.types[left], self.theory.types[right]) {
            (TyNode::Forall(one, first), TyNode::Forall(other, second)) => {
                self.unify_exactly(one.kind, other.kind).then_some(())?;
                self.under_foralls(
                    one,
                    [first, second],
                    origin.map(|it| it.span),
                    |solver, first, second| solver.coerce(search, first, second, origin),
                )
            }
            (TyNode::Qualified(c, s), TyNode::Qualified(d, t)) => {
                let steps =
                    [self.coerce(search, c, d, origin)?, self.coerce(search, s, t, origin)?];
                Some(self.spine_steps(Ty::ARROW, &[c, s], &steps))
            }
            (TyNode::Guard(a, b, s), TyNode::Guard(c, d, t)) => {
                let sides = [self.equate(a, c, origin)?, self.equate(b, d, origin)?];
                let body = self.coerce(search, s, t, origin)?;
                Some(self.guard_steps([(sides[0], a), (sides[1], b), (body, s)]))
            }
            _ => self.by_quantified_representation(left, right, origin?).map(Some),
        }
    }

    fn equate(&mut self, left: Ty, right: Ty, origin: Option<Origin>) -> Option<Conversion> {
        match origin {
            Some(origin) => Some(self.unify(left, right, origin)),
            None => self.compare(left, right),
        }
    }

    /// Congruence under `con`, with each argument at its parameter's role.
    fn coerce_arguments(
        &mut self,
        search: &mut Search,
        con: TyConId,
        (left, right): (Ty, Ty),
        origin: Option<Origin>,
    ) -> Option<Conversion> {
        let ((head, lefts), (_, rights)) =
            (self.theory.types.spine(left), self.theory.types.spine(right));
        let pairs = || lefts.iter().copied().zip(rights.iter().copied()).enumerate();
        // The message for a nominal argument that differs is about the whole, which has the reason.
        let mut steps = Vec::new();
        for (at, (a, b)) in pairs() {
            let is_nominal = self.theory.role_of(con, at) == Role::Nominal;
            if is_nominal && origin.is_some() {
                self.improve_towards(a, b);
            }
            steps.push(if is_nominal { self.compare(a, b)? } else { None });
        }
        for (at, (a, b)) in pairs() {
            steps[at] = match self.theory.role_of(con, at) {
                Role::Nominal => continue,
                Role::Representational => self.coerce(search, a, b, origin)?,
                Role::Phantom => self
                    .compare(a, b)
                    .unwrap_or_else(|| Some(self.proofs.push(ProofNode::Phantom(a, b)))),
            };
        }
        (lefts.len() == rights.len()).then(|| self.spine_steps(head, &lefts, &steps))
    }
}
