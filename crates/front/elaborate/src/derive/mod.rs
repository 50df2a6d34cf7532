//! `deriving`: the methods are written as source, and checked like any others.

mod builder;
mod comparison;
mod contexts;
mod enumeration;
mod functor;
mod ordering;
mod text;

pub use builder::Builder;
pub use contexts::Clause;

use crate::codes;
use crate::declarer::Declarer;
use crate::inference::Fallible;
use gadtc_base::{Diagnostic, Span, Symbol};
use gadtc_fc::{self as fc, DataForm, DataId};
use gadtc_lower::Constructor;
use gadtc_solver::{Ty, TyConId};
use gadtc_syntax::ast::{Binding, GlobalId};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Derivable {
    Eq,
    Ord,
    Show,
    Read,
    Enum,
    Bounded,
    Functor,
}

const DERIVABLE: [(&str, Derivable); 7] = [
    ("Eq", Derivable::Eq),
    ("Ord", Derivable::Ord),
    ("Show", Derivable::Show),
    ("Read", Derivable::Read),
    ("Enum", Derivable::Enum),
    ("Bounded", Derivable::Bounded),
    ("Functor", Derivable::Functor),
];

/// A class that can be derived, and the constructors to derive it from.
pub struct Recipe {
    class: Derivable,
    type_name: Symbol,
    form: DataForm,
    constructors: Vec<(GlobalId, Arc<Constructor>)>,
}

impl Declarer<'_, '_> {
    fn cannot_derive<T>(&mut self, class: TyConId, reason: &str, span: Span) -> Fallible<T> {
        let message =
            format!("`{}` cannot be derived here: {reason}", self.solver.theory.cons[class].name);
        Err(self.report(Diagnostic::new(codes::CANNOT_DERIVE, span, message)))
    }

    fn recipe(&mut self, con: TyConId, data: DataId, span: Span) -> Fallible<Recipe> {
        let Some(&(_, class)) =
            DERIVABLE.iter().find(|(name, _)| self.library_con(Symbol::new(name)) == Some(con))
        else {
            return self.cannot_derive(
                con,
                "only Eq, Ord, Show, Read, Enum, Bounded and Functor can be",
                span,
            );
        };
        let ids = self.entities.data_types.alternatives.get(&data).cloned();
        let Some(ids) = ids else {
            return self.cannot_derive(con, "the type has no constructors to go by", span);
        };
        let constructors: Vec<_> =
            ids.into_iter().filter_map(|id| Some((id, self.constructor(id)?))).collect();
        let is_enumeration = !constructors.is_empty()
            && constructors.iter().all(|(_, c)| c.fields.is_empty() && c.is_plain());
        match class {
            Derivable::Enum if !is_enumeration => self.cannot_derive(
                con,
                "every constructor must be a plain one without fields",
                span,
            ),
            Derivable::Bounded if !is_enumeration && constructors.len() != 1 => self.cannot_derive(
                con,
                "the type must have one constructor, or only plain ones without fields",
                span,
            ),
            Derivable::Functor => {
                match constructors.iter().find_map(|(_, c)| self.field_shapes(c).err()) {
                    Some(reason) => self.cannot_derive(con, &reason, span),
                    None => Ok(()),
                }
            }
            _ => Ok(()),
        }?;
        if class == Derivable::Ord {
            self.entities_mut().derived_orders.insert(data);
        }
        let fc::Data { name: type_name, form, .. } = self.program.data[data];
        Ok(Recipe { class, type_name, form, constructors })
    }

    /// The recipe for `deriving instance head`.
    pub fn standalone_recipe(&mut self, class: TyConId, head: Ty, span: Span) -> Fallible<Recipe> {
        let subject = self.view().spine(head).1.last().copied();
        let data = subject.and_then(|subject| {
            self.inference.entities.data_types.behind(&mut self.inference.solver, subject)
        });
        match data {
            Some(data) => self.recipe(class, data, span),
            None => self.cannot_derive(
                class,
                "the instance must be for a data type or a data instance",
                span,
            ),
        }
    }

    pub fn derived_methods(&mut self, recipe: &Recipe, span: Span) -> Vec<Binding> {
        let mut build = Builder::new(self, span);
        match recipe.class {
            Derivable::Eq => build.equality(recipe),
            Derivable::Ord => build.ordering(recipe),
            Derivable::Show => build.showing(recipe),
            Derivable::Read => build.reading(recipe),
            Derivable::Enum => build.enumeration(recipe),
            Derivable::Bounded => build.bounds(recipe),
            Derivable::Functor => build.mapping(recipe),
        }
    }
}
