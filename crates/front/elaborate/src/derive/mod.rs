//! `deriving`: choosing how an instance is derived.

mod builder;
mod clauses;
mod coercion;
mod comparison;
mod contexts;
mod enumeration;
mod folds;
mod functor;
mod generic;
mod ordering;
mod stock;
mod subject;
mod text;

pub use builder::Builder;
pub use clauses::Clause;
pub use stock::Recipe;

use crate::codes;
use crate::declare::{Enclosing, InstanceHead};
use crate::declarer::Declarer;
use crate::inference::Fallible;
use crate::kinds::Binding;
use gadtc_base::{Diagnostic, Span};
use gadtc_fc::{DataForm, DataId};
use gadtc_solver::{Ty, TyConId};
use gadtc_syntax::ast::{Extension, Strategy};

/// Where the methods of a derived instance come from.
pub enum Derivation {
    /// They are written as source, and checked like any others.
    Stock(Recipe),
    /// They are those of the instance for this type, coerced. Once the instance is declared, the
    /// type is over its variables.
    Coerced(Ty),
    /// They are the defaults of the class.
    Defaults,
}

impl Declarer<'_, '_> {
    fn refusal(&self, class: TyConId, reason: &str, span: Span) -> Diagnostic {
        let name = self.solver.theory.cons[class].name;
        let message = format!("`{name}` cannot be derived here: {reason}");
        Diagnostic::new(codes::CANNOT_DERIVE, span, message)
    }

    fn cannot_derive<T>(&mut self, class: TyConId, reason: &str, span: Span) -> Fallible<T> {
        let refusal = self.refusal(class, reason, span);
        Err(self.report(refusal))
    }

    /// The type after `via`, if there is one, which must have the kind `kind`.
    fn via_type(&mut self, strategy: Option<&Strategy>, kind: Ty) -> Fallible<Option<Ty>> {
        let Some(Strategy::Via(written)) = strategy else { return Ok(None) };
        let (binders, body) = crate::kinds::split_signature(written);
        if let Some(binders) = binders {
            self.bind_explicitly(binders, Binding::Flexible)?;
        }
        self.bind_outermost(None, [body], Binding::Flexible)?;
        self.check_monotype(body, kind).map(Some)
    }

    /// How the instance of `class` for `subject` is derived, by any strategy but `via`.
    fn choose(
        &mut self,
        class: TyConId,
        (subject, data): (Ty, DataId),
        strategy: Option<&Strategy>,
        span: Span,
    ) -> Fallible<Derivation> {
        let (extensions, stock) = (self.module.extensions, self.derivable(class));
        let is_newtype = self.program.data[data].form == DataForm::Newtype;
        let may_coerce = is_newtype
            && extensions.has(Extension::GeneralizedNewtypeDeriving)
            && !extensions.has(Extension::DeriveAnyClass);
        let coerces = match (strategy, stock) {
            (Some(Strategy::AnyClass), _) => return Ok(Derivation::Defaults),
            (Some(strategy), _) => *strategy == Strategy::Newtype,
            (None, None) => may_coerce,
            (None, Some(stock)) => {
                may_coerce
                    && stock.prefers_coercion(extensions)
                    && self.representation(subject, data).is_ok()
            }
        };
        if coerces {
            return match self.representation(subject, data) {
                Ok(representation) => Ok(Derivation::Coerced(representation)),
                Err(reason) => self.cannot_derive(class, reason, span),
            };
        }
        match stock {
            Some(stock) => self.recipe((class, stock), data, span).map(Derivation::Stock),
            None if strategy.is_none() && extensions.has(Extension::DeriveAnyClass) => {
                Ok(Derivation::Defaults)
            }
            None => {
                let refusal = self.refusal(class, "it is not one of the standard classes", span);
                Err(self.report(refusal.help(match is_newtype {
                    true => {
                        "`GeneralizedNewtypeDeriving` lets a newtype take the instance of its field"
                    }
                    false => "`DeriveAnyClass` gives an instance that has only the default methods",
                })))
            }
        }
    }

    /// The derivation for `deriving instance`.
    pub fn derive_standalone(
        &mut self,
        instance: &InstanceHead,
        strategy: Option<&Strategy>,
        span: Span,
    ) -> Fallible<Derivation> {
        let class = instance.class;
        let derivation = match self.solver.theory.visible_spine(instance.head).1.last() {
            _ if strategy == Some(&Strategy::AnyClass) => Derivation::Defaults,
            None if strategy.is_none() && self.module.extensions.has(Extension::DeriveAnyClass) => {
                Derivation::Defaults
            }
            None => return self.cannot_derive(class, "it has no parameter", span),
            Some(&subject) => {
                let kind = self.solver.theory.kind_of(subject);
                match self.via_type(strategy, kind)? {
                    Some(via) => Derivation::Coerced(via),
                    None => self.choose_standalone(class, subject, strategy, span)?,
                }
            }
        };
        self.complete_derivation(derivation, instance, span)
    }

    fn choose_standalone(
        &mut self,
        class: TyConId,
        subject: Ty,
        strategy: Option<&Strategy>,
        span: Span,
    ) -> Fallible<Derivation> {
        let (entities, (_, whole)) = (self.entities.clone(), self.completed(subject));
        let Some(data) = entities.data_types.behind(&mut self.solver, whole) else {
            let reason = "the instance must be for a data type or a data instance";
            return self.cannot_derive(class, reason, span);
        };
        let derivation = self.choose(class, (subject, data), strategy, span)?;
        let mut constructors = entities.data_types.alternatives.get(&data).into_iter().flatten();
        let hidden = constructors.find(|&&id| {
            self.names[id].span != Span::NOWHERE && !self.solver.theory.unwrappable.has(id)
        });
        match hidden {
            Some(&id) if !matches!(derivation, Derivation::Defaults) => {
                let reason = format!("the constructor `{}` is not in scope", self.names[id].text);
                self.cannot_derive(class, &reason, span)
            }
            _ => Ok(derivation),
        }
    }

    /// Declares the family equations that go with a derived instance.
    fn complete_derivation(
        &mut self,
        derivation: Derivation,
        instance: &InstanceHead,
        span: Span,
    ) -> Fallible<Derivation> {
        let class = self.entities.classes[&instance.class].clone();
        let enclosing = Enclosing { class, arguments: self.view().spine(instance.head).1.to_vec() };
        match derivation {
            Derivation::Stock(ref recipe) => {
                self.declare_representation(recipe, &enclosing, span)?
            }
            Derivation::Coerced(source) => {
                let source = self.solver.settle(source);
                self.coerce_families(instance.class, &enclosing, source, span)?;
                let closed = self.types().abstract_over(&instance.variables, &[source]);
                return Ok(Derivation::Coerced(closed[0]));
            }
            Derivation::Defaults => {
                let mut families = enclosing.class.families.iter();
                families.try_for_each(|it| self.use_default_equation(it, &enclosing, span))?;
            }
        }
        Ok(derivation)
    }
}
