//! Rewriting types by the assumptions and by family equations, with proofs.
//!
//! Note [Cycles through assumptions]
//! Under `p ~ (Fst p, Snd p)`, an equation of `Fst` rewrites `Fst p` to `Fst p`. That is no fault
//! of the family. So when rewriting comes back to where it was, the smallest application on the
//! cycle is left to the assumptions alone. Likewise an application is stuck while its own step
//! is being worked out, as `F (F a)` is under `a ~ [F a]` and `F [x] = F x`. With no assumption
//! in force, a cycle is the family's own, and runs into the limit on reductions.

use crate::evidence::Conversions;
use crate::types::Tys;
use crate::{Conversion, ProofNode, Rule, Solver, Ty, TyNode};
use gadtc_base::{Map, Set, deep};
use gadtc_fc::{FamilyForm, FamilyId};
use smallvec::{SmallVec, smallvec};

/// A type that another was rewritten to, and the proof from the other to it.
pub(crate) type Rewritten = (Ty, Conversion);

#[derive(Clone, Copy)]
enum Known {
    /// It rewrites to this in one step.
    Step(Rewritten),
    /// It was stuck when this many metas had been solved.
    Stuck(u64),
}

/// The bookkeeping that makes rewriting fast and finite.
#[derive(Default)]
pub(crate) struct Reducer {
    fuel: u32,
    /// What became of family applications, and under which epoch of the assumptions.
    known: Map<Ty, (u64, Known)>,
    /// Normal forms, with the epoch and the number of metas that had been solved.
    normal: Map<Ty, (u64, u64, Rewritten)>,
    /// The epoch in which each of these was found on a cycle; see Note [Cycles through assumptions].
    cyclic: Map<Ty, u64>,
    /// The applications whose equations are being tried under assumptions.
    reducing: Set<Ty>,
    /// Family applications being looked up, which count as stuck if they come up again.
    visiting: Vec<Ty>,
    revisits: u64,
    /// Whether some result was beyond the limit on literals.
    pub has_overflowed: bool,
}

impl Solver<'_> {
    pub(crate) fn refuel(&mut self) {
        self.reducer.fuel = self.limits.reductions.saturating_add(1);
    }

    /// Pays for one step, if there is fuel left.
    pub(crate) fn spend(&mut self) -> bool {
        self.reducer.fuel = self.reducer.fuel.saturating_sub(1);
        !self.is_out_of_fuel()
    }

    /// Ends the work in hand, because a literal is too large.
    pub(crate) fn overflow(&mut self) {
        (self.reducer.fuel, self.reducer.has_overflowed) = (0, true);
    }

    pub(crate) fn is_out_of_fuel(&self) -> bool {
        self.reducer.fuel == 0
    }

    /// Rewrites `ty` until its outermost node is as telling as it can be.
    pub fn expose(&mut self, ty: Ty) -> Rewritten {
        self.refuel();
        self.expose_head(ty)
    }

    /// Like [`Self::rewrite`], but goes on into the head of an application.
    pub(crate) fn expose_head(&mut self, ty: Ty) -> Rewritten {
        let (ty, step) = self.rewrite(ty);
        let TyNode::Apply(function, argument) = self.theory.types[ty] else { return (ty, step) };
        let (function, inner) = deep(|| self.expose_head(function));
        if inner.is_none() {
            return (ty, step);
        }
        let inner = self.apply_steps((inner, function), (None, argument));
        (self.theory.types.apply(function, argument), self.trans(step, inner))
    }

    /// Rewrites `ty` at the top for as long as it is a variable or family that can be.
    pub(crate) fn rewrite(&mut self, ty: Ty) -> Rewritten {
        let (mut current, mut steps) = ((self.theory.types.resolve(ty), None), 0);
        while let Some((next, step)) = self.step(current.0) {
            current = (self.theory.types.resolve(next), self.trans(current.1, step));
            steps += 1;
            if self.breaks_cycle(current.0, steps) {
                return self.rewrite(ty);
            }
        }
        current
    }

    /// Now and then, looks whether `start`, which took `steps` to reach, leads back to itself. If
    /// so, it opens the cycle; see Note [Cycles through assumptions].
    fn breaks_cycle(&mut self, start: Ty, steps: usize) -> bool {
        if steps < 8 || !steps.is_power_of_two() || !self.givens.has_rewrites() {
            return false;
        }
        let mut cycle = vec![start];
        while cycle.len() < steps
            && let Some((next, _)) = self.step(cycle[cycle.len() - 1])
        {
            let (types, epoch) = (&self.theory.types, self.givens.epoch);
            if types.resolve(next) != start {
                cycle.push(types.resolve(next));
                continue;
            }
            let is_open = |ty: &Ty| {
                matches!(types[*ty], TyNode::Family(..))
                    && self.reducer.cyclic.get(ty) != Some(&epoch)
            };
            let smallest = cycle.into_iter().filter(is_open).min_by_key(|&ty| types.facts(ty).size);
            let Some(smallest) = smallest else { return false };
            self.reducer.known.remove(&smallest);
            self.reducer.cyclic.insert(smallest, epoch);
            return true;
        }
        false
    }

    /// Rewrites both types, but only until they meet, which keeps the proof short.
    pub(crate) fn rewrite_both(&mut self, left: Ty, right: Ty) -> (Rewritten, Rewritten) {
        let right = self.theory.types.resolve(right);
        let mut lefts = self.path(left, Some(right));
        let mut rights = self.path(right, lefts.last().map(|&(end, _)| end));
        while let ([.., (one, _), _], [.., (other, _), _]) = (&lefts[..], &rights[..])
            && one == other
        {
            lefts.pop();
            rights.pop();
        }
        let mut follow = |path: &[Rewritten]| {
            path.iter().fold((left, None), |(_, sofar), &(ty, step)| (ty, self.trans(sofar, step)))
        };
        (follow(&lefts), follow(&rights))
    }

    fn path(&mut self, ty: Ty, goal: Option<Ty>) -> SmallVec<[Rewritten; 4]> {
        let mut current = self.theory.types.resolve(ty);
        let mut path = smallvec![(current, None)];
        while Some(current) != goal
            && let Some((next, step)) = self.step(current)
        {
            current = self.theory.types.resolve(next);
            SmallVec::push(&mut path, (current, step));
            if self.breaks_cycle(current, path.len()) {
                return self.path(ty, goal);
            }
        }
        path
    }

    fn step(&mut self, ty: Ty) -> Option<Rewritten> {
        match self.theory.types[ty] {
            TyNode::Meta(_) if let Some(knot) = self.theory.types.knot(ty) => {
                self.spend().then(|| knot.step())
            }
            TyNode::Rigid(_) | TyNode::Meta(_) => {
                let &(to, proof) = self.givens.variables.get(&ty)?;
                self.spend().then_some((to, Some(proof)))
            }
            TyNode::Family(family, arguments) => {
                let arguments = Tys::from_slice(&self.theory.types[arguments]);
                self.step_family(ty, family, &arguments)
            }
            _ => None,
        }
    }

    fn step_family(&mut self, ty: Ty, family: FamilyId, arguments: &Tys) -> Option<Rewritten> {
        let epoch = self.givens.epoch;
        match self.reducer.known.get(&ty).copied() {
            Some((at, Known::Step(done))) if at == epoch => return self.spend().then_some(done),
            Some((at, Known::Stuck(solved))) if (at, solved) == (epoch, self.solved) => {
                return None;
            }
            _ if !self.spend() => return None,
            _ => {}
        }
        let revisits = self.reducer.revisits;
        let result = deep(|| {
            let by_rule = self.apply_rules_once(ty, family, arguments);
            by_rule.or_else(|| self.apply_assumptions(ty, family, arguments))
        });
        let is_reliable = revisits == self.reducer.revisits && !self.is_out_of_fuel();
        if let Some(known) =
            result.map(Known::Step).or(is_reliable.then_some(Known::Stuck(self.solved)))
        {
            self.reducer.known.insert(ty, (epoch, known));
        }
        result
    }

    fn apply_assumptions(
        &mut self,
        ty: Ty,
        family: FamilyId,
        arguments: &Tys,
    ) -> Option<Rewritten> {
        let is_revisit = !self.givens.families.is_empty() && self.reducer.visiting.contains(&ty);
        self.reducer.revisits += u64::from(is_revisit);
        self.reducer.visiting.push(ty);
        let found = (0..self.givens.families.len()).find_map(|index| {
            let given = self.givens.families[index];
            let TyNode::Family(other, theirs) = self.theory.types[given.left] else { return None };
            if !given.is_active || other != family || is_revisit && given.left != ty {
                return None;
            }
            let theirs = Tys::from_slice(&self.theory.types[theirs]);
            let steps = self.compare_all(arguments, &theirs)?;
            let congruence = self.family_steps(family, arguments, &steps);
            Some((given.right, self.trans(congruence, Some(given.proof))))
        });
        self.reducer.visiting.pop();
        found
    }

    /// See Note [Cycles through assumptions].
    fn apply_rules_once(&mut self, ty: Ty, family: FamilyId, arguments: &Tys) -> Option<Rewritten> {
        if !self.givens.has_rewrites() {
            return self.apply_rules(family, arguments);
        }
        if self.reducer.cyclic.get(&ty) == Some(&self.givens.epoch) {
            return None;
        }
        if !self.reducer.reducing.insert(ty) {
            self.reducer.revisits += 1;
            return None;
        }
        let result = self.apply_rules(family, arguments);
        self.reducer.reducing.remove(&ty);
        result
    }

    fn apply_rules(&mut self, family: FamilyId, arguments: &Tys) -> Option<Rewritten> {
        if let FamilyForm::Builtin(operation) = self.theory.families[family].form {
            return self.compute(family, operation, arguments);
        }
        self.theory.rules_like(family, arguments).into_iter().find_map(|index| {
            let rule = &self.theory.families[family].rules[index];
            if self.theory.unseen.contains(&rule.span.file) {
                return None;
            }
            let rule = rule.clone();
            let (types, steps) = self.match_all(&rule.variables, &rule.arguments, arguments)?;
            if self.is_apart_from_rivals(family, &rule, &types) {
                return Some(self.fire(family, arguments, &rule, &types, &steps));
            }
            // The kernel must see apartness in the types as they stand.
            let (normal, before): (Tys, Conversions) =
                arguments.iter().map(|&argument| self.normalise_fuelled(argument)).unzip();
            let (types, steps) = self.match_all(&rule.variables, &rule.arguments, &normal)?;
            self.is_apart_from_rivals(family, &rule, &types).then(|| {
                let steps: Conversions =
                    before.iter().zip(steps).map(|(&a, b)| self.trans(a, b)).collect();
                self.fire(family, arguments, &rule, &types, &steps)
            })
        })
    }

    fn is_apart_from_rivals(&mut self, family: FamilyId, rule: &Rule, types: &[Ty]) -> bool {
        if rule.rivals.is_empty() {
            return true;
        }
        let arguments = self.theory.types.instantiate_all(&rule.arguments, types);
        rule.rivals.iter().all(|&rival| {
            let rival = self.theory.families[family].rules[rival].clone();
            !self.could_match(&rival.variables, &rival.arguments, &arguments)
        })
    }

    fn fire(
        &mut self,
        family: FamilyId,
        arguments: &Tys,
        rule: &Rule,
        types: &[Ty],
        steps: &[Conversion],
    ) -> Rewritten {
        let congruence = self.family_steps(family, arguments, steps);
        let list = self.theory.types.intern_list(types);
        let axiom = self.proofs.push(ProofNode::Axiom(rule.axiom, list));
        (self.theory.types.instantiate(rule.result, types), self.trans(congruence, Some(axiom)))
    }

    /// Rewrites everywhere in `ty` but under a `forall` or context.
    pub fn normalise(&mut self, ty: Ty) -> Rewritten {
        self.refuel();
        self.normalise_fuelled(ty)
    }

    pub(crate) fn normalise_fuelled(&mut self, ty: Ty) -> Rewritten {
        self.normalise_with(ty, &mut Map::default())
    }

    fn normalise_with(&mut self, ty: Ty, done: &mut Map<Ty, Rewritten>) -> Rewritten {
        let ty = self.theory.types.resolve(ty);
        if ty.is_closed() && !self.theory.types.has_families(ty) {
            return (ty, None);
        }
        let (epoch, types) = (self.givens.epoch, &self.theory.types);
        if let Some(&(at, solved, known)) = self.reducer.normal.get(&ty)
            && at == epoch
            && (solved == self.solved || known.0.is_closed() && !types.has_families(known.0))
        {
            return known;
        }
        if let Some(&known) = done.get(&ty) {
            // What depends on where the walk began is not kept for later walks.
            self.reducer.revisits += 1;
            return known;
        }
        // A type that comes up inside its own normal form stays as it is there.
        done.insert(ty, (ty, None));
        let revisits = self.reducer.revisits;
        let (head, first) = self.rewrite(ty);
        let (normal, rest) = deep(|| match self.theory.types[head] {
            TyNode::Apply(function, argument) => {
                let [(f, p), (x, q)] = [function, argument].map(|t| self.normalise_with(t, done));
                (self.theory.types.apply(f, x), self.apply_steps((p, f), (q, x)))
            }
            TyNode::Family(family, arguments) => {
                let arguments = Tys::from_slice(&self.theory.types[arguments]);
                let (normal, steps): (Tys, Conversions) =
                    arguments.iter().map(|&ty| self.normalise_with(ty, done)).unzip();
                let step = self.family_steps(family, &normal, &steps);
                (self.theory.types.family(family, &normal), step)
            }
            _ => (head, None),
        });
        let result = (normal, self.trans(first, rest));
        if revisits == self.reducer.revisits && !self.is_out_of_fuel() {
            self.reducer.normal.insert(ty, (epoch, self.solved, result));
        }
        done.insert(ty, result);
        result
    }
}
