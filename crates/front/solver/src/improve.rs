//! Improvement: solving metas by what stuck constraints imply, with no evidence needed.

use crate::matching::Match;
use crate::solver::Item;
use crate::{Cause, Dependency, Goal, Origin, ProofNode, Solver, Ty, TyConId, TyNode, Wanted};
use gadtc_base::{Map, deep};

/// A stuck constraint that may say something about others.
#[derive(Clone, Copy)]
pub(crate) enum Hint {
    /// A family application, and what it is wanted to equal.
    Family(Ty, Ty),
    /// A constraint whose class has functional dependencies.
    Dependent(Ty),
}

impl Solver<'_> {
    /// Improves by each stuck wanted of the innermost scope, and adds it to the hints.
    pub(crate) fn improve(&mut self) {
        for index in 0..self.items.len() {
            let Item::Wanted(Wanted { goal, origin }) = self.items[index] else { continue };
            self.refuel();
            match goal {
                Goal::Equation { left, right, .. } => self.improve_by_equation(left, right),
                Goal::Constraint { dictionary, .. } => {
                    let constraint = self.dictionaries[dictionary].0;
                    if !self.theory.types.head(constraint).is_some_and(|c| self.can_improve(c)) {
                        continue;
                    }
                    if let Some(clash) = self.improve_by_constraint(constraint, origin) {
                        self.items[index] = Item::Wanted(clash);
                    }
                }
                Goal::Representation { .. } | Goal::TooManyReductions(_) | Goal::TooDeep(_) => {}
            }
        }
    }

    fn can_improve(&mut self, class: TyConId) -> bool {
        if let Some(&known) = self.improving.get(&class) {
            return known;
        }
        self.improving.insert(class, false);
        let info = self.theory.class(class);
        let is_direct = info.is_none_or(|info| !info.dependencies.is_empty());
        let superclasses = info.map(|info| info.superclasses.clone()).unwrap_or_default();
        let can = is_direct
            || superclasses.iter().any(|superclass| {
                self.theory.types.head(superclass.constraint).is_some_and(|c| self.can_improve(c))
            });
        self.improving.insert(class, can);
        can
    }

    fn improve_by_equation(&mut self, left: Ty, right: Ty) {
        for (application, result) in [(left, right), (right, left)] {
            if !matches!(self.theory.types.view(application), TyNode::Family(..)) {
                self.improve_around_cycle(application, result);
                continue;
            }
            self.improve_by_inversion(application, result);
            for index in 0..self.hints.len() {
                if let Hint::Family(other, its_result) = self.hints[index]
                    && self.compare(application, other).is_some()
                {
                    self.improve_towards(result, its_result);
                    return;
                }
            }
            self.hints.push(Hint::Family(application, result));
        }
    }

    /// Solves metas by what `application` must be applied to, if it is to give `result`.
    pub(crate) fn improve_by_inversion(&mut self, application: Ty, result: Ty) {
        let types = &self.theory.types;
        let is_open = |&variable: &Ty| types.as_meta(variable).is_some();
        if !self.is_invertible(application)
            || !types.variables(&[application, result]).iter().any(is_open)
        {
            return;
        }
        let mut equations = self.equal_arguments(application, result);
        let givens = self.givens.families.iter().map(|given| (given.left, given.right));
        let wanteds = self.hints.iter().filter_map(|hint| match *hint {
            Hint::Family(other, its_result) => Some((other, its_result)),
            Hint::Dependent(_) => None,
        });
        for (other, its_result) in givens.chain(wanteds).collect::<Vec<_>>() {
            if self.compare(result, its_result).is_some() {
                equations.extend(self.equal_arguments(application, other));
            }
        }
        equations.extend(self.arguments_for(application, result));
        for (left, right) in equations {
            if self.spend() {
                deep(|| self.improve_towards(left, right));
            }
        }
    }

    /// For `a ~ G (F a)`, tries what another wanted equation says that `F a` is.
    fn improve_around_cycle(&mut self, variable: Ty, ty: Ty) {
        let types = &mut self.theory.types;
        if types.as_meta(variable).is_none() || !types.has_families(ty) {
            return;
        }
        let (variable, mut known) = (types.resolve(variable), Map::default());
        for item in &self.items {
            let Item::Wanted(Wanted { goal: Goal::Equation { left, right, .. }, .. }) = *item
            else {
                continue;
            };
            for (application, result) in [(left, right), (right, left)] {
                let mentions = |ty| types.variables(&[ty]).contains(&variable);
                if matches!(types.view(application), TyNode::Family(..))
                    && mentions(application)
                    && !mentions(result)
                {
                    known.insert(types.zonk(application), result);
                }
            }
        }
        if !known.is_empty() {
            let simpler = types.replace(ty, &known);
            self.improve_towards(variable, simpler);
        }
    }

    /// Tries `result` for `application` in each wanted equation, such as `a ~ G (F a)`.
    fn improve_through(&mut self, application: Ty, result: Ty) {
        if !matches!(self.theory.types.view(application), TyNode::Family(..)) {
            return;
        }
        let known = Map::from_iter([(self.theory.types.zonk(application), result)]);
        for index in 0..self.items.len() {
            let Item::Wanted(Wanted { goal: Goal::Equation { left, right, .. }, .. }) =
                self.items[index]
            else {
                continue;
            };
            let [left, right] = [left, right].map(|side| self.theory.types.zonk(side));
            let simpler = [left, right].map(|side| self.theory.types.replace(side, &known));
            if simpler != [left, right] {
                self.improve_towards(simpler[0], simpler[1]);
            }
        }
    }

    /// Gives an equation that cannot hold, if the constraint implies one.
    fn improve_by_constraint(&mut self, wanted: Ty, origin: Origin) -> Option<Wanted> {
        for constraint in self.with_superclasses(wanted) {
            if let Some((left, right)) = self.theory.types.as_equality(constraint) {
                self.improve_towards(left, right);
                self.improve_by_equation(left, right);
                continue;
            }
            let Some(class) = self.theory.types.head(constraint) else { continue };
            let Some(info) = self.theory.class(class) else { continue };
            let dependencies = info.dependencies.clone();
            let (_, arguments) = self.theory.types.spine(constraint);
            for dependency in &dependencies {
                for (left, right) in self.implied_equations(class, dependency, &arguments) {
                    self.improve_through(left, right);
                    if !self.improve_towards(left, right) {
                        let hole = self.proofs.push(ProofNode::Hole(None));
                        let cause = Cause::Dependency(self.theory.cons[class].name);
                        let origin = Origin { cause, whole: Some((left, right)), ..origin };
                        return Some(Wanted { goal: Goal::Equation { left, right, hole }, origin });
                    }
                }
            }
            if !dependencies.is_empty() {
                self.hints.push(Hint::Dependent(constraint));
            }
        }
        None
    }

    /// What a dependency demands of `arguments`, given the assumptions, hints and instances.
    fn implied_equations(
        &mut self,
        class: TyConId,
        dependency: &Dependency,
        arguments: &[Ty],
    ) -> Vec<(Ty, Ty)> {
        let mut equations = Vec::new();
        let givens = self.givens.dictionaries.iter().map(|&given| self.dictionaries[given].0);
        let wanteds = self.hints.iter().filter_map(|hint| match hint {
            Hint::Dependent(constraint) => Some(*constraint),
            Hint::Family(..) => None,
        });
        let same_class = |other: &Ty| self.theory.types.head(*other) == Some(class);
        for other in givens.chain(wanteds).filter(same_class).collect::<Vec<_>>() {
            let (_, theirs) = self.theory.types.spine(other);
            if dependency.from.iter().all(|&at| self.compare(arguments[at], theirs[at]).is_some()) {
                equations.extend(dependency.to.iter().map(|&at| (arguments[at], theirs[at])));
            }
        }
        for instance in self.theory.instances_determined_like(class, dependency, arguments) {
            let mut state = Match::new(&instance.variables);
            let mut matches = |state: &mut Match, positions: &[usize]| {
                let mut pairs = positions.iter().map(|&at| (instance.arguments[at], arguments[at]));
                pairs.all(|(pattern, ty)| self.match_one(state, pattern, ty).is_some())
            };
            if !matches(&mut state, &dependency.from) {
                continue;
            }
            let determined = state.found.clone();
            if !matches(&mut state, &dependency.to) {
                let types = self.metas_for(&instance.variables, &determined);
                equations.extend(dependency.to.iter().map(|&at| {
                    (arguments[at], self.theory.types.instantiate(instance.arguments[at], &types))
                }));
            }
        }
        equations
    }
}
