//! The standard classes that can be derived, and what each needs of a type.

use super::Builder;
use crate::declarer::Declarer;
use crate::inference::Fallible;
use gadtc_base::{Span, Symbol};
use gadtc_fc::{self as fc, DataForm, DataId};
use gadtc_lower::Constructor;
use gadtc_solver::TyConId;
use gadtc_syntax::ast::{Binding, Extension, Extensions, GlobalId};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Derivable {
    Eq,
    Ord,
    Show,
    Read,
    Enum,
    Bounded,
    Functor,
    Foldable,
    Traversable,
    Generic,
    Generic1,
}

const DERIVABLE: &[(&str, Derivable)] = &[
    ("Eq", Derivable::Eq),
    ("Ord", Derivable::Ord),
    ("Show", Derivable::Show),
    ("Read", Derivable::Read),
    ("Enum", Derivable::Enum),
    ("Bounded", Derivable::Bounded),
    ("Functor", Derivable::Functor),
    ("Foldable", Derivable::Foldable),
    ("Traversable", Derivable::Traversable),
    ("Generic", Derivable::Generic),
    ("Generic1", Derivable::Generic1),
];

impl Derivable {
    fn extension(self) -> Option<Extension> {
        match self {
            Self::Eq | Self::Ord | Self::Show | Self::Read | Self::Enum | Self::Bounded => None,
            Self::Functor => Some(Extension::DeriveFunctor),
            Self::Foldable => Some(Extension::DeriveFoldable),
            Self::Traversable => Some(Extension::DeriveTraversable),
            Self::Generic | Self::Generic1 => Some(Extension::DeriveGeneric),
        }
    }

    /// Whether its methods go to each place of the last parameter.
    pub fn is_functorial(self) -> bool {
        matches!(self, Self::Functor | Self::Foldable | Self::Traversable | Self::Generic1)
    }

    /// Whether a newtype takes the instance of its field when no strategy is named. GHC does so for
    /// `Eq`, `Ord`, `Bounded` and `Functor` too, where the written methods give the same results.
    pub fn prefers_coercion(self, extensions: Extensions) -> bool {
        matches!(self, Self::Enum | Self::Foldable)
            || self == Self::Functor && !extensions.has(Extension::DeriveFunctor)
    }
}

/// A class that can be derived, and the constructors to derive it from.
pub struct Recipe {
    pub(super) class: Derivable,
    pub(super) type_name: Symbol,
    pub(super) form: DataForm,
    pub(super) constructors: Vec<(GlobalId, Arc<Constructor>)>,
}

impl Recipe {
    /// The first constructor that Haskell 2010 could not have declared.
    pub(super) fn refined(&self) -> Option<Symbol> {
        self.constructors.iter().find(|(_, it)| !it.is_plain()).map(|(_, it)| it.name)
    }
}

impl Declarer<'_, '_> {
    pub(super) fn derivable(&self, class: TyConId) -> Option<Derivable> {
        let name = self.solver.theory.cons[class].name;
        let known = DERIVABLE.iter().find(|entry| entry.0 == name.as_str())?;
        (self.library_con(name) == Some(class)).then_some(known.1)
    }

    pub(super) fn recipe(
        &mut self,
        (con, class): (TyConId, Derivable),
        data: DataId,
        span: Span,
    ) -> Fallible<Recipe> {
        if let Some(extension) = class.extension().filter(|&it| !self.module.extensions.has(it)) {
            let what = format!("deriving `{}`", self.solver.theory.cons[con].name);
            return Err(self.report(extension.needed(span, &what)));
        }
        let Some(ids) = self.entities.data_types.alternatives.get(&data).cloned() else {
            return self.cannot_derive(con, "the type has no constructors to go by", span);
        };
        let constructors =
            ids.into_iter().filter_map(|id| Some((id, self.constructor(id)?))).collect();
        let fc::Data { name: type_name, form, .. } = self.program.data[data];
        let recipe = Recipe { class, type_name, form, constructors };
        if let Some(reason) = self.obstacle(&recipe) {
            return self.cannot_derive(con, &reason, span);
        }
        if class == Derivable::Ord {
            self.entities_mut().derived_orders.insert(data);
        }
        Ok(recipe)
    }

    /// Why the methods cannot be written, if they cannot.
    fn obstacle(&mut self, recipe: &Recipe) -> Option<String> {
        let constructors = || recipe.constructors.iter().map(|(_, it)| it);
        let is_enumeration = !recipe.constructors.is_empty()
            && constructors().all(|it| it.fields.is_empty() && it.is_plain());
        match recipe.class {
            Derivable::Enum if !is_enumeration => {
                Some("every constructor must be a plain one without fields".into())
            }
            Derivable::Bounded if !is_enumeration && recipe.constructors.len() != 1 => {
                Some("the type must have one constructor, or only plain ones without fields".into())
            }
            Derivable::Generic | Derivable::Generic1
                if let Some(reason) = self.obstacle_to_representation(recipe) =>
            {
                Some(reason)
            }
            class if class.is_functorial() => {
                constructors().find_map(|it| self.field_shapes(class, it).err())
            }
            _ => None,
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
            Derivable::Foldable => build.folding(recipe),
            Derivable::Traversable => build.traversing(recipe),
            Derivable::Generic | Derivable::Generic1 => build.representing(recipe),
        }
    }
}
