//! What stands in the way of each constraint that was never solved.

use crate::classes::Lookup;
use crate::solver::Item;
use crate::{Goal, Origin, Rigid, ScopeId, Solver, Ty, TyNode, Wanted};
use gadtc_base::Span;

/// Why a constraint failed.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// The two types are different.
    Mismatch,
    /// The type would have to contain itself.
    Infinite,
    /// This variable would leave its scope.
    Escape(Rigid),
    /// A variable would have to stand for a polymorphic type.
    Polytype,
    /// The types have these two kinds.
    Kinds(Ty, Ty),
    /// The types are `forall`s whose variables have kinds that are equal, but not the same.
    QuantifiedKinds,
    /// Only the equations of a match could decide a type from outside it; see Note [Levels].
    Undetermined,
    /// This family application does not reduce.
    StuckFamily(Ty),
    /// The two types are not known to have one representation.
    Representation,
    NoInstance,
    /// Nothing determines a type in the constraint.
    Ambiguous,
    OverlappingInstances(Vec<Span>),
    TooManyReductions,
    LiteralTooLarge,
    TooDeep,
}

/// A constraint that does not hold.
#[derive(Clone, Debug)]
pub struct Failure {
    pub origin: Origin,
    pub scope: Option<ScopeId>,
    /// The class constraint, or the smallest parts of the types that differ.
    pub subject: Ty,
    /// The other side, for an equation.
    pub other: Option<Ty>,
    pub obstacle: Obstacle,
}

impl Solver<'_> {
    /// Runs `work` and solves what it wants apart from everything else, without defaulting.
    pub fn trial<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> (R, Vec<Failure>) {
        let outer = self.begin_trial();
        let result = work(self);
        (result, self.end_trial(outer))
    }

    /// The first half of [`Self::trial`].
    pub fn begin_trial(&mut self) -> Trial {
        Trial(std::mem::take(&mut self.items))
    }

    /// The second half of [`Self::trial`].
    pub fn end_trial(&mut self, outer: Trial) -> Vec<Failure> {
        self.solve();
        let failures = self.take_failures();
        self.items = outer.0;
        failures
    }

    pub(crate) fn take_failures(&mut self) -> Vec<Failure> {
        let mut failures = Vec::new();
        self.gather_failures(&mut failures);
        failures
    }

    fn gather_failures(&mut self, failures: &mut Vec<Failure>) {
        for index in 0..self.items.len() {
            if let Item::Wanted(wanted) = self.items[index] {
                failures.push(self.diagnose(wanted));
            }
        }
        self.inside_implications(|solver| solver.gather_failures(failures));
        self.items.clear();
    }

    fn diagnose(&mut self, Wanted { goal, origin }: Wanted) -> Failure {
        self.refuel();
        let (subject, other, obstacle) = match goal {
            Goal::Equation { left, right, .. } => {
                let [left, right] = [left, right].map(|ty| self.theory.types.zonk(ty));
                (left, Some(right), self.obstacle_between(left, right))
            }
            Goal::Constraint { dictionary, .. } => {
                let (constraint, _) = self.normalise_fuelled(self.dictionaries[dictionary].0);
                let constraint = self.theory.types.zonk(constraint);
                (constraint, None, self.obstacle_to(constraint))
            }
            Goal::Representation { left, right, .. } => {
                let [left, right] = [left, right].map(|ty| self.expose_head(ty).0);
                (
                    self.theory.types.zonk(left),
                    Some(self.theory.types.zonk(right)),
                    Obstacle::Representation,
                )
            }
            Goal::TooManyReductions(ty) if self.reducer.has_overflowed => {
                (ty, None, Obstacle::LiteralTooLarge)
            }
            Goal::TooManyReductions(ty) => (ty, None, Obstacle::TooManyReductions),
            Goal::TooDeep(constraint) => (constraint, None, Obstacle::TooDeep),
        };
        Failure { origin, scope: self.current_scope(), subject, other, obstacle }
    }

    fn obstacle_between(&mut self, left: Ty, right: Ty) -> Obstacle {
        for (variable, ty) in [(left, right), (right, left)] {
            if let Some(meta) = self.theory.types.as_meta(variable)
                && self.theory.types.knot(variable).is_none()
            {
                return match self.vet(meta, ty) {
                    Err(Obstacle::Infinite) if self.is_family(ty) => Obstacle::StuckFamily(ty),
                    Err(obstacle) => obstacle,
                    Ok(_) => Obstacle::Undetermined,
                };
            }
        }
        if let [TyNode::Forall(one, _), TyNode::Forall(other, _)] =
            [left, right].map(|ty| self.theory.types[ty])
            && self.unify_kinds(one.kind, other.kind)
        {
            return Obstacle::QuantifiedKinds;
        }
        let family = [left, right].into_iter().find(|&ty| self.is_family(ty));
        family.map_or(Obstacle::Mismatch, Obstacle::StuckFamily)
    }

    fn is_family(&self, ty: Ty) -> bool {
        matches!(self.theory.types[ty], TyNode::Family(..))
    }

    fn obstacle_to(&mut self, constraint: Ty) -> Obstacle {
        let has_metas = self.theory.types.facts(constraint).has_metas;
        let Some(class) = self.theory.types.head(constraint) else {
            return if has_metas { Obstacle::Ambiguous } else { Obstacle::NoInstance };
        };
        let (_, arguments) = self.theory.types.spine(constraint);
        let instances = self.theory.class(class).map(|class| class.instances.clone());
        let is_hopeful = has_metas
            && (arguments.iter().all(|&argument| self.theory.types.head(argument).is_none())
                || (instances.iter().flatten())
                    .any(|known| self.could_match(&known.variables, &known.arguments, &arguments)));
        match self.lookup(class, &arguments) {
            _ if is_hopeful => Obstacle::Ambiguous,
            Lookup::Overlapping(instances) => Obstacle::OverlappingInstances(instances),
            Lookup::Found(_) | Lookup::Missing => Obstacle::NoInstance,
        }
    }
}

/// What was wanted before a trial began.
pub struct Trial(Vec<Item>);
