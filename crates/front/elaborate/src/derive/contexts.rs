//! `deriving` clauses, whose instances get the least context that their fields need.

use super::{Derivable, Recipe};
use crate::declare::{InstanceHead, Methods, PendingInstance};
use crate::declarer::Declarer;
use crate::inference::Fallible;
use crate::kinds::Binding;
use gadtc_base::{Set, Span};
use gadtc_fc::DataId;
use gadtc_solver::{Cause, Origin, OverlapRule, Rigid, Ty, TyConId, TyNode};
use gadtc_syntax::ast;
use std::sync::Arc;

/// One class of a `deriving` clause.
pub struct Clause<'m> {
    pub class: &'m ast::Type,
    pub data: DataId,
}

/// A derived instance whose context is still growing.
struct Growing {
    class: TyConId,
    index: usize,
    recipe: Recipe,
    variables: Vec<Rigid>,
    /// What its methods and superclasses need, over `variables`.
    needs: Vec<Ty>,
    span: Span,
}

impl Declarer<'_, '_> {
    pub fn derive_clauses<'m>(&mut self, clauses: &[Clause]) -> Vec<PendingInstance<'m>> {
        let growing: Vec<Growing> = clauses
            .iter()
            .filter_map(|clause| self.try_instance(|this| this.begin_clause(clause)))
            .collect();
        // Contexts only grow, and each is a set of classes on variables, so this ends.
        while growing.iter().filter(|instance| self.grow(instance)).count() > 0 {}
        let pending = |Growing { class, index, recipe, .. }| PendingInstance {
            class,
            index,
            methods: Methods::Derived(recipe),
        };
        growing.into_iter().map(pending).collect()
    }

    fn begin_clause(&mut self, clause: &Clause) -> Fallible<Growing> {
        let span = clause.class.span;
        let unbound = self.unbound_in([clause.class]);
        self.bind_implicitly(&unbound, Binding::Flexible);
        let subject_kind = self.solver.meta(Ty::TYPE);
        let kind = self.types().arrow(subject_kind, Ty::CONSTRAINT);
        let applied = self.check_type(clause.class, kind)?;
        let Some(class) = self.view().head(applied) else {
            return self.fail(crate::codes::CANNOT_DERIVE, span, "only a class can be derived");
        };
        let recipe = self.recipe(class, clause.data, span)?;
        let Some((_, first)) = recipe.constructors.first() else {
            return self.cannot_derive(
                class,
                "a type without constructors needs `deriving instance`",
                span,
            );
        };
        if let Some((_, odd)) = recipe.constructors.iter().find(|(_, c)| !c.is_plain()) {
            let reason = format!(
                "`{}` hides a type, fixes an index or has a context, so write `deriving instance` with a context of your own",
                odd.name
            );
            return self.cannot_derive(class, &reason, span);
        }

        let parameters = self.solver.metas_for(&first.parameters, &[]);
        let whole = self.types().instantiate(first.result, &parameters);
        let subject = match (recipe.class, self.view().view(whole)) {
            (Derivable::Functor, TyNode::Apply(functor, last))
                if Some(&last) == parameters.last()
                    && !self.view().variables(&[functor]).contains(&last) =>
            {
                functor
            }
            (Derivable::Functor, _) => {
                return self.cannot_derive(
                    class,
                    "the type's last argument must be a variable of its own",
                    span,
                );
            }
            _ => whole,
        };
        let kind = self.solver.theory.kind_of(subject);
        self.require_kind(subject, kind, subject_kind, span)?;
        let mut needs = self.needs(&recipe, applied, &parameters);
        for (&parameter, &(name, _)) in parameters.iter().zip(&first.parameters.0) {
            if self.view().as_meta(parameter).is_some() {
                self.solver.make_rigid(parameter, name);
            }
        }
        let head = self.types().apply(applied, subject);
        needs.extend(self.solver.with_superclasses(head).into_iter().skip(1));
        let variables: Vec<_> = self
            .view()
            .variables(&[head])
            .iter()
            .filter_map(|&ty| self.view().as_rigid(ty))
            .collect();
        let written =
            InstanceHead { variables: variables.clone(), context: Vec::new(), class, head };
        let index = self.add_instance(&written, OverlapRule::default(), span)?;
        Ok(Growing { class, index, recipe, variables, needs, span })
    }

    /// The constraints that the derived methods use directly.
    fn needs(&mut self, recipe: &Recipe, class: Ty, parameters: &[Ty]) -> Vec<Ty> {
        let (mut subjects, mut required) = (Vec::new(), Vec::new());
        for (_, constructor) in &recipe.constructors {
            let types = self.solver.rigids_for(&constructor.variables, parameters);
            required.extend(self.types().instantiate_all(&constructor.required, &types));
            if recipe.class == Derivable::Functor {
                self.field_shapes_at(constructor, &types)
                    .iter()
                    .flatten()
                    .for_each(|shape| shape.functors(&mut subjects));
            } else {
                subjects.extend(
                    constructor
                        .fields
                        .iter()
                        .map(|field| self.types().instantiate(field.ty, &types)),
                );
            }
        }
        subjects
            .into_iter()
            .map(|subject| self.types().apply(class, subject))
            .chain(required)
            .collect()
    }

    /// Adds to the context of an instance what its needs come to now. Says whether it grew.
    fn grow(&mut self, instance: &Growing) -> bool {
        let origin = Origin::new(instance.span, Cause::Syntax("a derived instance"));
        let ((), failures) = self.solver.trial(|solver| {
            for &need in &instance.needs {
                solver.want(need, origin);
            }
        });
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
        let known =
            self.solver.theory.class_mut(instance.class).instances[instance.index].context.clone();
        let mut context = self.types().instantiate_all(&known, &variables);
        let before = context.clone();
        for constraint in found {
            if !context.contains(&constraint) {
                context.push(constraint);
            }
        }
        let context = self.solver.without_implied(context);
        let closed = self.types().abstract_over(&instance.variables, &context);
        Arc::make_mut(
            &mut self.solver.theory.class_mut(instance.class).instances[instance.index],
        )
        .context = closed;
        context != before
    }
}
