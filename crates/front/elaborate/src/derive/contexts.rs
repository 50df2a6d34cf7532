//! The instances of `deriving` clauses get the least context that their methods need.

use super::{Clause, Derivation};
use crate::declare::{InstanceHead, Methods, PendingInstance};
use crate::declarer::Declarer;
use gadtc_base::{Set, Span};
use gadtc_solver::{Cause, Origin, Ty};
use std::sync::Arc;

/// A derived instance whose context is still growing.
pub(super) struct Growing {
    pub instance: InstanceHead,
    /// Its position among the instances of its class.
    pub index: usize,
    pub derivation: Derivation,
    /// What its methods and superclasses need, over its variables.
    pub needs: Vec<Ty>,
    pub span: Span,
}

impl Declarer<'_, '_> {
    pub fn derive_clauses<'m>(&mut self, clauses: &[Clause]) -> Vec<PendingInstance<'m>> {
        let growing: Vec<Growing> = clauses
            .iter()
            .filter_map(|clause| self.try_instance(|this| this.begin_clause(clause)))
            .collect();
        // Contexts only grow, and each is a set of classes on variables, so this ends.
        while growing.iter().filter(|instance| self.grow(instance)).count() > 0 {}
        let pending = |Growing { instance, index, derivation, .. }| PendingInstance {
            class: instance.class,
            index,
            methods: Methods::Derived(derivation),
        };
        growing.into_iter().map(pending).collect()
    }

    /// Adds to the context of an instance what its needs come to now. Says whether it grew.
    fn grow(&mut self, growing: &Growing) -> bool {
        let Growing { instance, index, span, .. } = growing;
        let origin = Origin::new(*span, Cause::Syntax("a derived instance"));
        let trial = self.solver.begin_trial();
        for &need in &growing.needs {
            self.solver.want(need, origin);
        }
        if let Derivation::Defaults = growing.derivation {
            let arguments = self.view().spine(instance.head).1;
            for method in &self.entities.classes[&instance.class].clone().methods {
                self.restricted_default((instance.class, &arguments), method, *span);
            }
        }
        let failures = self.solver.end_trial(trial);
        // Anything but a class on distinct variables is left out, and so is reported with the methods.
        let is_simple = |constraint: &Ty| {
            let (mut pending, mut seen) =
                (self.solver.theory.visible_spine(*constraint).1, Set::default());
            let mut heads = std::iter::from_fn(|| {
                let (head, arguments) = self.solver.theory.visible_spine(pending.pop()?);
                pending.extend(arguments);
                Some(self.view().as_rigid(head))
            });
            heads.all(|head| {
                head.is_some_and(|rigid| instance.variables.contains(&rigid) && seen.insert(rigid))
            })
        };
        let found: Vec<Ty> = failures
            .iter()
            .filter(|failure| failure.other.is_none())
            .map(|failure| failure.subject)
            .filter(is_simple)
            .collect();
        let variables = self.types().rigids(&instance.variables);
        let known = self.solver.theory.class_mut(instance.class).instances[*index].context.clone();
        let mut context = self.types().instantiate_all(&known, &variables);
        let before = context.clone();
        for constraint in found {
            if !context.contains(&constraint) {
                context.push(constraint);
            }
        }
        let context = self.solver.without_implied(context);
        let closed = self.types().abstract_over(&instance.variables, &context);
        Arc::make_mut(&mut self.solver.theory.class_mut(instance.class).instances[*index])
            .context = closed;
        context != before
    }
}
