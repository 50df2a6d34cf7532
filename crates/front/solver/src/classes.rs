//! Finding dictionaries: among the assumptions first, then by instances.

use crate::overlap::Unifier;
use crate::solver::Item;
use crate::{
    BuiltinClass, Conversion, Dictionary, Evidence, Goal, Instance, Origin, Solver, Ty, TyConId,
    TyNode, Wanted,
};
use gadtc_base::{Span, deep};
use gadtc_fc::Bringer;
use std::sync::Arc;

/// An instance that matches a constraint.
pub(crate) struct Candidate {
    instance: Arc<Instance>,
    types: Vec<Ty>,
    /// From the constraint to the instance's head.
    step: Conversion,
}

pub(crate) enum Lookup {
    Found(Candidate),
    Missing,
    /// These instances match, or could once more is known.
    Overlapping(Vec<Span>),
}

impl Solver<'_> {
    pub(crate) fn solve_constraint(
        &mut self,
        dictionary: Dictionary,
        root: Dictionary,
        depth: u32,
        origin: Origin,
    ) {
        if self.abandoned.contains(&root) {
            return;
        }
        let evidence = self.find_evidence(dictionary, root, depth, origin);
        let goal = if self.abandoned.contains(&root) {
            return;
        } else if self.is_out_of_fuel() {
            Goal::TooManyReductions(self.dictionaries[root].0)
        } else if depth > self.limits.instance_depth {
            Goal::TooDeep(self.dictionaries[root].0)
        } else if let Some(evidence) = evidence {
            self.dictionaries[dictionary].1 = evidence;
            return;
        } else {
            Goal::Constraint { dictionary, root, depth }
        };
        if !matches!(goal, Goal::Constraint { .. }) {
            self.abandoned.insert(root);
        }
        self.items.push(Item::Wanted(Wanted { goal, origin }));
    }

    fn find_evidence(
        &mut self,
        dictionary: Dictionary,
        root: Dictionary,
        depth: u32,
        origin: Origin,
    ) -> Option<Evidence> {
        if depth > self.limits.instance_depth {
            return None;
        }
        let wanted = self.dictionaries[dictionary].0;
        // Improvement may have made this the very constraint that led to it.
        if dictionary != root
            && self.subgoals.get(&(root, self.theory.types.zonk(wanted))) == Some(&root)
        {
            return Some(Evidence::Cast(root, None));
        }
        // A proof of `Coercible` is made anew even from an assumption, so that it can be a cast.
        let is_proved = self.builtin_class(wanted) == Some(BuiltinClass::Coercible);
        let subgoal = |solver: &mut Self, part| solver.subgoal(part, root, depth + 1, origin);
        if !is_proved {
            if let Some(evidence) = self.given_evidence(wanted, self.superclass_of(dictionary)) {
                return Some(evidence);
            }
            if let Some((found, step)) = self.quantified_evidence(wanted, origin, subgoal) {
                return Some(Evidence::Cast(found, step));
            }
        }
        let (constraint, exposed) = self.expose_head(wanted);
        let Some(class) = self.theory.types.head(constraint) else {
            let is_quantified = self.theory.types.is_quantified(wanted);
            return is_quantified.then(|| self.abstract_evidence(wanted, depth, origin));
        };
        let (_, arguments) = self.theory.types.spine(constraint);
        let (built, step, evidence) = if class == TyConId::EQUALITY {
            (constraint, None, Evidence::Boxed(self.prove(arguments[1], arguments[2], origin)))
        } else if class.is_conjunction() {
            let parts = arguments.iter().map(|&part| subgoal(self, part)).collect();
            (constraint, None, Evidence::Tuple(parts))
        } else if let Some(builtin) = self.builtin_class(constraint) {
            self.builtin_evidence(builtin, constraint, origin, subgoal)?
        } else {
            let Lookup::Found(found) = self.lookup(class, &arguments) else { return None };
            if self.given_could_apply(constraint) {
                return None;
            }
            if !found.instance.context.is_empty() {
                let key = (root, self.theory.types.zonk(wanted));
                self.subgoals.entry(key).or_insert(dictionary);
            }
            let premises = (found.instance.context.iter())
                .map(|&written| self.instance_premise(written, &found.types, origin, subgoal));
            let evidence = Evidence::Apply {
                function: found.instance.dictionary,
                arguments: premises.collect(),
                types: self.theory.types.intern_list(&found.types),
            };
            let types = &mut self.theory.types;
            let head = types.con(class);
            let matched = types.instantiate_all(&found.instance.arguments, &found.types);
            (types.apply_all(head, &matched), found.step, evidence)
        };
        Some(match self.trans(exposed, step) {
            None => evidence,
            step => Evidence::Cast(self.dictionaries.push((built, evidence)), self.sym(step)),
        })
    }

    /// The dictionary for part of `root`. Meeting a constraint again ties a knot.
    fn subgoal(
        &mut self,
        constraint: Ty,
        root: Dictionary,
        depth: u32,
        origin: Origin,
    ) -> Dictionary {
        let constraint = self.theory.types.zonk(constraint);
        if let Some(&known) = self.subgoals.get(&(root, constraint)) {
            return known;
        }
        let dictionary = self.dictionaries.push((constraint, Evidence::Pending(None)));
        self.subgoals.insert((root, constraint), dictionary);
        if self.spend() {
            deep(|| self.solve_constraint(dictionary, root, depth, origin));
        }
        dictionary
    }

    /// `head` is the instance that wants this as its superclass, if one does.
    fn given_evidence(&mut self, wanted: Ty, head: Option<Ty>) -> Option<Evidence> {
        (0..self.givens.dictionaries.len()).rev().find_map(|index| {
            let given = self.givens.dictionaries[index];
            let constraint = self.dictionaries[given].0;
            if self.heads_clash(constraint, wanted) || head.is_some_and(|h| self.may_loop(given, h))
            {
                return None;
            }
            Some(Evidence::Cast(given, self.compare(constraint, wanted)?))
        })
    }

    /// Whether an assumption could still turn out to be this constraint. Choosing an instance now
    /// might then ask for a context that does not hold.
    pub(crate) fn given_could_apply(&mut self, wanted: Ty) -> bool {
        (0..self.givens.dictionaries.len()).any(|index| {
            let given = self.dictionaries[self.givens.dictionaries[index]].0;
            if self.theory.types.head(given) != self.theory.types.head(wanted) {
                return false;
            }
            let both = [given, wanted].map(|constraint| self.normalise_fuelled(constraint).0);
            let (rigids, metas): (Vec<Ty>, Vec<Ty>) = (self.theory.types.variables(&both).iter())
                .partition(|&&variable| self.theory.types.as_rigid(variable).is_some());
            let mut unifier = Unifier::default();
            unifier.fixed.extend(rigids);
            !metas.is_empty()
                && unifier.unify(self.theory, &both[..1], &both[1..])
                && !unifier.is_infinite
        })
    }

    pub(crate) fn lookup(&mut self, class: TyConId, arguments: &[Ty]) -> Lookup {
        let may_be_rewritten = |ty| match self.theory.types.view(ty) {
            TyNode::Family(..) => true,
            TyNode::Meta(_) if self.theory.types.knot(ty).is_some() => true,
            _ => self.givens.variables.contains_key(&self.theory.types.resolve(ty)),
        };
        let plausible = self.theory.instances_like(class, arguments, &may_be_rewritten);
        let head = self.theory.types.con(class);
        let mut matching = Vec::new();
        for instance in plausible {
            if let Some((types, steps)) =
                self.match_all(&instance.variables, &instance.arguments, arguments)
            {
                let step = self.spine_steps(head, arguments, &steps);
                matching.push(Candidate { instance, types, step });
            }
        }
        if matching.is_empty() {
            return Lookup::Missing;
        }
        let mut others = self.theory.instances_like(class, arguments, &|_| true);
        others.retain(|other| {
            !other.overlap.incoherent
                && !self.any_heads_clash(&other.arguments, arguments)
                && !matching.iter().any(|found| Arc::ptr_eq(&found.instance, other))
        });
        if matching.len() > 1 {
            self.drop_overridden(&mut matching);
        }
        let mut rivals: Vec<Span> = matching.iter().map(|found| found.instance.span).collect();
        if !others.is_empty() && !matching[0].instance.overlap.incoherent {
            let normal: Vec<Ty> =
                arguments.iter().map(|&ty| self.normalise_fuelled(ty).0).collect();
            others.retain(|other| self.could_come_to_match(other, &normal));
            rivals.extend(others.iter().map(|instance| instance.span));
        }
        if rivals.len() > 1 {
            Lookup::Overlapping(rivals)
        } else {
            Lookup::Found(matching.remove(0))
        }
    }

    /// Leaves out each instance that a more specific one overrides, or that is incoherent.
    fn drop_overridden(&mut self, matching: &mut Vec<Candidate>) {
        let all: Vec<_> = matching.iter().map(|found| found.instance.clone()).collect();
        matching.retain(|Candidate { instance: general, .. }| {
            !all.iter().any(|specific| {
                (general.overlap.overlappable || specific.overlap.overlapping)
                    && self.subsumes(general, specific)
                    && !self.subsumes(specific, general)
            })
        });
        if matching.iter().all(|found| found.instance.overlap.incoherent) {
            matching.truncate(1);
        } else {
            matching.retain(|found| !found.instance.overlap.incoherent);
        }
    }

    fn could_come_to_match(&mut self, instance: &Instance, arguments: &[Ty]) -> bool {
        // No caller can choose a hidden type or an instance's own variable.
        let mut unifier = Unifier::default();
        let types = &self.theory.types;
        unifier.fixed.extend(types.variables(arguments).into_iter().filter(|&variable| {
            let scope = types.as_rigid(variable).and_then(|rigid| types.scope_of(rigid));
            let bringer = scope.map(|scope| self.scopes[scope].context.bringer);
            matches!(bringer, Some(Bringer::Pattern(_) | Bringer::Instance(_)))
        }));
        self.could_match_with(unifier, &instance.variables, &instance.arguments, arguments)
            .is_some_and(|unifier| !unifier.is_infinite)
    }
}
