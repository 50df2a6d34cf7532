//! Deciding equations: by solving metas, taking types apart, and rewriting.

use crate::evidence::Conversions;
use crate::solver::Item;
use crate::types::Tys;
use crate::{
    Cause, Context, Conversion, Flavour, Goal, Meta, Obstacle, Origin, Proof, ProofNode,
    Quantifier, Recursion, Solver, Ty, TyNode, Wanted,
};
use gadtc_base::{Map, Set, Span, deep};
use gadtc_fc::Bringer;

/// After this many nodes a comparison starts to remember, in case the types share parts.
const WORTH_REMEMBERING: u32 = 64;

#[derive(Clone, Copy)]
pub(crate) enum Mode {
    /// Solve metas, and leave what cannot be decided yet as a wanted equation.
    Defer(Origin),
    /// Solve metas, and fail only on a plain clash. The proof is of no use.
    Improve,
    /// Solve nothing, and fail unless the types are equal already.
    Compare,
    /// Solve any meta. The proof is of no use. With an origin, what is stuck is left as wanted.
    Kinds(Option<Origin>),
    /// Solve any meta, and rewrite nothing.
    Exact,
}

pub(crate) struct Comparison {
    pub mode: Mode,
    pub span: Span,
    /// Each knot that has been unfolded, and what it was compared with; see Note [Knots].
    pub unfolded: Set<(Ty, Ty)>,
    nodes: u32,
    done: Map<(Ty, Ty), Option<Conversion>>,
}

impl Comparison {
    pub fn new(mode: Mode, span: Span) -> Self {
        Self { mode, span, unfolded: Set::default(), nodes: 0, done: Map::default() }
    }
}

impl Solver<'_> {
    fn start(&mut self, mode: Mode, left: Ty, right: Ty) -> Option<Conversion> {
        let span = if let Mode::Defer(origin) = mode { origin.span } else { Span::NOWHERE };
        self.relate(&mut Comparison::new(mode, span), left, right)
    }

    /// A proof of `left ~ right`. What cannot be decided yet is left as a hole in it.
    pub fn unify(&mut self, left: Ty, right: Ty, mut origin: Origin) -> Conversion {
        origin.whole.get_or_insert((left, right));
        self.refuel();
        let before = self.items.len();
        let step = self.start(Mode::Defer(origin), left, right).flatten();
        if self.is_out_of_fuel() {
            self.items.truncate(before);
            let culprit = if self.theory.types.has_families(left) { left } else { right };
            self.items
                .push(Item::Wanted(Wanted { goal: Goal::TooManyReductions(culprit), origin }));
        }
        step
    }

    /// Like [`Self::unify`], where a proof is needed even of a type's equality with itself.
    pub fn prove(&mut self, left: Ty, right: Ty, origin: Origin) -> Proof {
        let step = self.unify(left, right, origin);
        self.proof(step, left)
    }

    /// Makes two kinds equal, if that can be done now.
    pub fn unify_kinds(&mut self, left: Ty, right: Ty) -> bool {
        self.refuel();
        left == right || self.start(Mode::Kinds(None), left, right).is_some()
    }

    /// Makes two kinds equal, now or once more is known. Says whether they may be.
    pub fn require_kinds(&mut self, found: Ty, expected: Ty, span: Span) -> bool {
        self.refuel();
        let origin = Origin { span, cause: Cause::Kind, whole: Some((found, expected)) };
        found == expected || self.start(Mode::Kinds(Some(origin)), found, expected).is_some()
    }

    /// Makes two types identical, if they can be.
    pub fn unify_exactly(&mut self, left: Ty, right: Ty) -> bool {
        left == right || self.start(Mode::Exact, left, right).is_some()
    }

    /// Solves what metas it can. Says whether the types may be equal.
    pub(crate) fn improve_towards(&mut self, left: Ty, right: Ty) -> bool {
        self.start(Mode::Improve, left, right).is_some()
    }

    /// A proof of `left ~ right` by the assumptions alone, if there is one.
    pub fn entails(&mut self, left: Ty, right: Ty) -> Option<Conversion> {
        self.refuel();
        self.compare(left, right)
    }

    pub(crate) fn compare(&mut self, left: Ty, right: Ty) -> Option<Conversion> {
        self.start(Mode::Compare, left, right)
    }

    pub(crate) fn compare_all(&mut self, lefts: &[Ty], rights: &[Ty]) -> Option<Conversions> {
        lefts.iter().zip(rights).map(|(&left, &right)| self.compare(left, right)).collect()
    }

    pub(crate) fn relate(
        &mut self,
        state: &mut Comparison,
        left: Ty,
        right: Ty,
    ) -> Option<Conversion> {
        let (left, right) = (self.theory.types.resolve(left), self.theory.types.resolve(right));
        if left == right {
            return Some(None);
        }
        state.nodes += 1;
        if state.nodes < WORTH_REMEMBERING {
            return self.relate_distinct(state, left, right);
        }
        if let Some(&done) = state.done.get(&(left, right)) {
            return done;
        }
        let done = deep(|| self.relate_distinct(state, left, right));
        state.done.insert((left, right), done);
        done
    }

    fn relate_distinct(
        &mut self,
        state: &mut Comparison,
        left: Ty,
        right: Ty,
    ) -> Option<Conversion> {
        if !matches!(self.theory.recursion, Recursion::Nowhere)
            && let Some(outcome) = self.relate_recursive(state, left, right)
        {
            return outcome;
        }
        if let Some(step) = self.solve_either(state.mode, left, right) {
            return Some(step);
        }
        match (self.theory.types[left], self.theory.types[right]) {
            (TyNode::Apply(f, x), TyNode::Apply(g, y)) if !self.heads_clash(left, right) => {
                let function = self.relate(state, f, g)?;
                let argument = self.relate(state, x, y)?;
                return Some(self.apply_steps((function, f), (argument, x)));
            }
            (TyNode::Forall(one, first), TyNode::Forall(other, second)) => {
                if !self.unify_exactly(one.kind, other.kind) {
                    return self.give_up(state.mode, left, right);
                }
                let span =
                    if let Mode::Defer(origin) = state.mode { Some(origin.span) } else { None };
                return self.under_foralls(one, [first, second], span, |solver, first, second| {
                    solver.relate(state, first, second)
                });
            }
            (TyNode::Qualified(c, s), TyNode::Qualified(d, t)) => {
                let steps = [self.relate(state, c, d)?, self.relate(state, s, t)?];
                return Some(self.spine_steps(Ty::ARROW, &[c, s], &steps));
            }
            (TyNode::Guard(a, b, s), TyNode::Guard(c, d, t)) => {
                let mut parts = [(None, a), (None, b), (None, s)];
                for (part, other) in parts.iter_mut().zip([c, d, t]) {
                    part.0 = self.relate(state, part.1, other)?;
                }
                return Some(self.guard_steps(parts));
            }
            _ if matches!(state.mode, Mode::Exact) => return None,
            _ if matches!(state.mode, Mode::Kinds(_)) => self.has_kind_equations = true,
            _ => {}
        }
        let ((new_left, from_left), (new_right, from_right)) = self.rewrite_both(left, right);
        if from_left.or(from_right).is_some() {
            let middle = self.relate(state, new_left, new_right)?;
            return Some(self.join(from_left, middle, from_right));
        }
        if let Mode::Defer(_) = state.mode
            && (self.solve_outline(left, right) || self.solve_outline(right, left))
        {
            return self.relate(state, left, right);
        }
        self.family_congruence(left, right).or_else(|| self.give_up(state.mode, left, right))
    }

    /// For `a ~ [F a]`, solves `a` with `[b]`, which may let the family reduce.
    fn solve_outline(&mut self, variable: Ty, ty: Ty) -> bool {
        let types = &mut self.theory.types;
        let (Some(meta), TyNode::Apply(..)) = (types.as_meta(variable), types[ty]) else {
            return false;
        };
        let (level, ty) = (types.metas[meta].level, types.zonk(ty));
        if level < self.givens.equation_level || !self.spend() {
            return false;
        }
        let (mut stand_ins, mut pending, mut seen) = (Map::default(), vec![ty], Set::default());
        while let Some(part) = pending.pop() {
            match self.theory.types[part] {
                _ if !self.theory.types.has_families(part) || !seen.insert(part) => {}
                TyNode::Apply(function, argument) => pending.extend([function, argument]),
                TyNode::Family(..) if self.theory.types.variables(&[part]).contains(&variable) => {
                    let kind = self.kind_of(part);
                    stand_ins.insert(part, self.meta(kind));
                }
                _ => {}
            }
        }
        let outline = self.theory.types.replace(ty, &stand_ins);
        !stand_ins.is_empty() && self.solve_meta(meta, outline).is_ok()
    }

    /// Families are not injective, so this may not solve metas.
    pub(crate) fn family_congruence(&mut self, left: Ty, right: Ty) -> Option<Conversion> {
        let types = &self.theory.types;
        let (TyNode::Family(family, ours), TyNode::Family(other, theirs)) =
            (types[left], types[right])
        else {
            return None;
        };
        // With `a ~ [F a]` and `b ~ [F b]`, comparing `F a` with `F b` leads back here.
        if family != other || self.congruences.contains(&(left, right)) {
            return None;
        }
        let [ours, theirs] = [ours, theirs].map(|list| Tys::from_slice(&types[list]));
        self.congruences.insert((left, right));
        let steps = deep(|| self.compare_all(&ours, &theirs));
        self.congruences.remove(&(left, right));
        Some(self.family_steps(family, &ours, &steps?))
    }

    /// See Note [Assumptions as rewrites].
    fn assumed_clash(&mut self, left: Ty, right: Ty) -> Option<Conversion> {
        (0..self.givens.clashes.len()).find_map(|index| {
            let (from, to, proof) = self.givens.clashes[index];
            self.by_assumption((left, right), (from, to), proof)
        })
    }

    /// A proof of `wanted` from `proof`, which is of `given` or of its mirror image.
    pub(crate) fn by_assumption(
        &mut self,
        wanted: (Ty, Ty),
        (from, to): (Ty, Ty),
        proof: Proof,
    ) -> Option<Conversion> {
        [(from, to, Some(proof)), (to, from, self.sym(Some(proof)))].into_iter().find_map(
            |(from, to, step)| {
                let (before, after) = (self.compare(wanted.0, from)?, self.compare(wanted.1, to)?);
                Some(self.join(before, step, after))
            },
        )
    }

    pub(crate) fn give_up(&mut self, mode: Mode, left: Ty, right: Ty) -> Option<Conversion> {
        match mode {
            Mode::Defer(Origin { cause: Cause::Use(_), .. })
                if let Some(step) = self.assumed_clash(left, right) =>
            {
                Some(step)
            }
            Mode::Kinds(Some(_)) if !self.may_come_to_hold(left, right) => None,
            Mode::Defer(origin) | Mode::Kinds(Some(origin)) => {
                let hole = self.proofs.push(ProofNode::Hole(None));
                let goal = Goal::Equation { left, right, hole };
                self.items.push(Item::Wanted(Wanted { goal, origin }));
                Some(Some(hole))
            }
            Mode::Improve => {
                self.improve_by_inversion(left, right);
                self.improve_by_inversion(right, left);
                (!self.heads_clash(left, right)).then_some(None)
            }
            Mode::Compare | Mode::Kinds(None) | Mode::Exact => None,
        }
    }

    /// Whether solving some meta might let a family reduce, there or in the kind of a side.
    fn may_come_to_hold(&mut self, left: Ty, right: Ty) -> bool {
        let kinds = [left, right].map(|ty| self.kind_of(ty));
        let types = &self.theory.types;
        let is_open = |ty| types.as_meta(ty).is_some();
        let is_stuck = |ty| matches!(types[types.spine(ty).0], TyNode::Family(..));
        let sides = if is_open(left) || is_open(right) {
            [left, right, kinds[0], kinds[1]]
        } else {
            [left, right, left, right]
        };
        sides.into_iter().any(is_stuck) && types.variables(&[left, right]).into_iter().any(is_open)
    }

    /// Congruence for two `forall`s of one kind, where `relate` compares their bodies. With a
    /// `span`, it may leave something wanted.
    pub(crate) fn under_foralls(
        &mut self,
        quantifier: Quantifier,
        bodies: [Ty; 2],
        span: Option<Span>,
        relate: impl FnOnce(&mut Self, Ty, Ty) -> Option<Conversion>,
    ) -> Option<Conversion> {
        if let Some(span) = span {
            let scope = self.open(Context { bringer: Bringer::Annotation, span, extent: span });
            self.scopes[scope].is_in_type = true;
        } else {
            self.descend();
        }
        let rigid = self.rigid(quantifier.name, quantifier.kind);
        let variable = [self.theory.types.rigid(rigid)];
        let [first, second] = bodies.map(|body| self.theory.types.instantiate(body, &variable));
        let body = relate(self, first, second);
        if span.is_some() {
            self.adopt(rigid);
            self.pop_frame();
        } else {
            self.ascend();
        }
        Some(body?.map(|body| self.proofs.push(ProofNode::Forall(rigid, body))))
    }

    /// Solves a meta on either side, the deeper one for choice.
    fn solve_either(&mut self, mode: Mode, left: Ty, right: Ty) -> Option<Conversion> {
        let rank = |ty| {
            let info = &self.theory.types.metas[self.theory.types.as_meta(ty)?];
            match mode {
                Mode::Compare => None,
                _ if self.theory.types.knot(ty).is_some() => None,
                Mode::Defer(_) | Mode::Improve if info.level < self.givens.equation_level => None,
                _ => Some((info.level, info.flavour == Flavour::Result, ty.0)),
            }
        };
        let (left_rank, right_rank) = (rank(left), rank(right));
        left_rank.or(right_rank)?;
        let is_left = left_rank > right_rank;
        let (variable, ty) = if is_left { (left, right) } else { (right, left) };
        let meta = self.theory.types.as_meta(variable)?;
        match self.solve_meta(meta, ty) {
            Ok(()) => Some(None),
            Err(Obstacle::Escape(_) | Obstacle::Infinite) if !matches!(mode, Mode::Exact) => {
                // The offending variable may go away by an assumption or a family's equation.
                let (normal, step) = self.normalise_fuelled(ty);
                step?;
                self.has_kind_equations |= matches!(mode, Mode::Kinds(_));
                if normal != variable {
                    self.solve_meta(meta, normal).ok()?;
                }
                Some(if is_left { self.sym(step) } else { step })
            }
            Err(_) => None,
        }
    }

    /// What keeps `meta` from standing for `ty`, which is zonked; else the metas in `ty`.
    pub(crate) fn vet(&mut self, meta: Meta, ty: Ty) -> Result<Vec<Ty>, Obstacle> {
        let kind = self.kind_of(ty);
        let types = &self.theory.types;
        let (facts, info) = (types.facts(ty), &types.metas[meta]);
        if facts.is_polymorphic && info.flavour == Flavour::Monotype {
            return Err(Obstacle::Polytype);
        }
        // The occurs check goes into kinds too, or `w :: h w` would put a kind inside itself.
        let is_plain = !facts.has_metas && !facts.has_open_kinds && facts.level <= info.level;
        let mut variables = if is_plain { Vec::new() } else { types.variables(&[ty]) };
        for &variable in &variables {
            match types[variable] {
                TyNode::Meta(inner)
                    if inner == meta && types.knot(variable).or(types.knot(ty)).is_none() =>
                {
                    return Err(Obstacle::Infinite);
                }
                TyNode::Rigid(rigid) if types.level_of(variable) > info.level => {
                    return Err(Obstacle::Escape(rigid));
                }
                _ => {}
            }
        }
        variables.retain(|&variable| matches!(types[variable], TyNode::Meta(_)));
        let wanted = info.kind;
        if wanted == kind || self.start(Mode::Kinds(None), wanted, kind).is_some() {
            Ok(variables)
        } else {
            Err(Obstacle::Kinds(wanted, kind))
        }
    }

    pub(crate) fn solve_meta(&mut self, meta: Meta, ty: Ty) -> Result<(), Obstacle> {
        if self.theory.types.knots.contains_key(&meta) {
            return Err(Obstacle::Mismatch);
        }
        self.theory.types.metas[meta].solution = Some(self.admit(meta, ty)?);
        self.solved += 1;
        self.oldest_solved = self.oldest_solved.min(meta);
        Ok(())
    }

    /// Zonks `ty` and moves its metas out to the level of `meta`, if that may stand for it.
    pub(crate) fn admit(&mut self, meta: Meta, ty: Ty) -> Result<Ty, Obstacle> {
        let ty = self.theory.types.zonk(ty);
        let inner = self.vet(meta, ty)?;
        let types = &mut self.theory.types;
        let (level, flavour) = (types.metas[meta].level, types.metas[meta].flavour);
        for variable in inner {
            if let TyNode::Meta(inner) = types[variable] {
                let info = &mut types.metas[inner];
                info.level = info.level.min(level);
                if flavour == Flavour::Monotype {
                    info.flavour = flavour;
                }
            }
        }
        Ok(ty)
    }
}
