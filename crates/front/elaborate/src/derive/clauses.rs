//! The head of the instance that one class of a `deriving` clause stands for.

use super::contexts::Growing;
use super::stock::Derivable;
use super::{Derivation, Recipe};
use crate::declare::InstanceHead;
use crate::declarer::Declarer;
use crate::inference::Fallible;
use crate::kinds::{Binding, split_signature};
use gadtc_base::{Span, symbol};
use gadtc_fc::DataId;
use gadtc_solver::{OverlapRule, Ty, TyConId};
use gadtc_syntax::ast::{self, Extension};

/// One class of a `deriving` clause.
pub struct Clause<'m> {
    pub written: &'m ast::Deriving,
    /// The data type, or the family of the data instance.
    pub con: TyConId,
    pub data: DataId,
}

impl Declarer<'_, '_> {
    /// Declares the instance for `clause`, with no context yet.
    pub(super) fn begin_clause(&mut self, clause: &Clause) -> Fallible<Growing> {
        let ast::Deriving { class: written, strategy } = clause.written;
        let (span, strategy) = (written.span, strategy.as_ref());
        let (template, whole) = self.declared_type(clause.con, clause.data);
        let parameters = self.solver.metas_for(&template, &[]);
        let names = template.0.iter().map(|&(name, _)| name);
        let mut named: Vec<_> = names.zip(parameters.iter().copied()).collect();
        self.type_scope.bind_all(&named);
        let whole = self.types().instantiate(whole, &parameters);

        let subject_kind = self.solver.meta(Ty::TYPE);
        let via = self.via_type(strategy, subject_kind)?;
        let (binders, written) = split_signature(written);
        let bound = self.bind_outermost(binders, [written], Binding::Flexible)?;
        named.extend(bound.bound.iter().map(|&(ty, _)| (symbol!("t"), ty)));
        let kind = self.types().arrow(subject_kind, Ty::CONSTRAINT);
        let applied = self.check_type(written, kind)?;
        let class = self.view().head(applied).filter(|it| self.entities.classes.contains_key(it));
        let Some(class) = class else {
            return self.fail(crate::codes::CANNOT_DERIVE, span, "only a class can be derived");
        };
        let others: Vec<Ty> = via.into_iter().chain([applied]).collect();
        let subject = self.subject_for(class, whole, subject_kind, &others, span)?;
        let head = self.types().apply(applied, subject);
        self.check_head(head, span)?;

        let derivation = match via {
            Some(via) => Derivation::Coerced(via),
            None => self.choose(class, (subject, clause.data), strategy, span)?,
        };
        let mut needs = match &derivation {
            Derivation::Stock(recipe) => {
                self.require_inferable(class, recipe, span)?;
                self.stock_needs(recipe, applied, &parameters, span)?
            }
            Derivation::Coerced(_) if self.entities.classes[&class].methods.is_empty() => vec![],
            Derivation::Coerced(source) => vec![self.types().apply(applied, *source)],
            Derivation::Defaults => Vec::new(),
        };
        self.settle_kinds()?;
        for (name, variable) in named {
            if self.view().as_meta(variable).is_some() {
                self.solver.make_rigid(variable, name);
            }
        }
        let variables = self.pattern_variables(&[head], span)?;
        let head = self.types().zonk(head);
        needs.extend(self.solver.with_superclasses(head).into_iter().skip(1));
        let instance = InstanceHead { variables, context: Vec::new(), class, head };
        let derivation = self.complete_derivation(derivation, &instance, span)?;
        let index = self.add_instance(&instance, OverlapRule::default(), span)?;
        Ok(Growing { instance, index, derivation, needs, span })
    }

    /// `whole` without as many arguments as it takes to have the kind `kind`. They must not occur in
    /// `others`.
    fn subject_for(
        &mut self,
        class: TyConId,
        whole: Ty,
        kind: Ty,
        others: &[Ty],
        span: Span,
    ) -> Fallible<Ty> {
        let results = std::iter::successors(Some(kind), |&it| Some(self.view().as_arrow(it)?.1));
        let (count, used) = (results.count() - 1, self.view().variables(others));
        let has_enough = self.solver.theory.visible_spine(whole).1.len() >= count;
        let subject = match self.without_last(whole, count) {
            _ if !has_enough => {
                let reason = match count {
                    1 => "the type has no parameter".into(),
                    _ => format!("the type must have at least {count} parameters"),
                };
                return self.cannot_derive(class, &reason, span);
            }
            Some((subject, dropped)) if !dropped.iter().any(|it| used.contains(it)) => subject,
            _ => {
                let reason = "the type's last argument must be a variable of its own";
                return self.cannot_derive(class, reason, span);
            }
        };
        let found = self.solver.theory.kind_of(subject);
        self.require_kind(subject, found, kind, span)
    }

    /// Refuses a type for which only `deriving instance` can say what the context is.
    fn require_inferable(&mut self, class: TyConId, recipe: &Recipe, span: Span) -> Fallible<()> {
        let takes_any = recipe.class.is_functorial() || recipe.class == Derivable::Generic;
        if recipe.constructors.is_empty()
            && !takes_any
            && !self.module.extensions.has(Extension::EmptyDataDeriving)
        {
            let reason =
                "a type without constructors needs `deriving instance` or `EmptyDataDeriving`";
            return self.cannot_derive(class, reason, span);
        }
        let Some(odd) = recipe.refined() else { return Ok(()) };
        let reason = format!(
            "`{odd}` hides a type, fixes an index or has a context, so write `deriving instance` with a context of your own"
        );
        self.cannot_derive(class, &reason, span)
    }

    /// The constraints that the methods of a standard class use directly.
    fn stock_needs(
        &mut self,
        recipe: &Recipe,
        class: Ty,
        parameters: &[Ty],
        span: Span,
    ) -> Fallible<Vec<Ty>> {
        let (mut subjects, mut required) = (Vec::new(), Vec::new());
        for (_, constructor) in &recipe.constructors {
            let types = self.solver.rigids_for(&constructor.variables, parameters);
            required.extend(self.types().instantiate_all(&constructor.required, &types));
            if recipe.class.is_functorial() {
                let shapes = self.field_shapes_at(recipe.class, constructor, &types);
                shapes.iter().flatten().for_each(|it| it.functors(recipe.class, &mut subjects));
            } else if recipe.class != Derivable::Generic {
                let fields = constructor.fields.iter();
                subjects.extend(fields.map(|field| self.types().instantiate(field.ty, &types)));
            }
        }
        if recipe.class.is_functorial() {
            // `Compose f g` is a functor only where `g` gives a type of values.
            let of_functors = self.types().arrow(Ty::TYPE, Ty::TYPE);
            for &functor in &subjects {
                let kind = self.solver.theory.kind_of(functor);
                self.require_kind(functor, kind, of_functors, span)?;
            }
        }
        let constrain = |subject| match recipe.class {
            Derivable::Generic1 => self.library_constraint(symbol!("Functor"), subject),
            _ => self.types().apply(class, subject),
        };
        Ok(subjects.into_iter().map(constrain).chain(required).collect())
    }
}
