//! The classes of `deriving` clauses and of `deriving instance`.

use crate::{Namespace, resolver::Resolver, scope::Found, types::head_of};
use gadtc_syntax::ast::{DataBody, DataKeyword, Deriving, Extension, Strategy, Type, TypeKind};

/// The classes that may be derived although nothing can use them, each with its module.
const UNUSABLE: [(&str, &str); 2] = [("Data", "Data.Data"), ("Lift", "Language.Haskell.TH.Syntax")];

/// The classes that a newtype never takes from its field unless it is told to.
const NEVER_COERCED: [&str; 8] =
    ["Eq", "Ord", "Bounded", "Show", "Read", "Traversable", "Generic", "Generic1"];

/// An instance's type without its `forall` and its context.
pub fn instance_head(mut ty: &Type) -> &Type {
    while let TypeKind::Forall(_, inner)
    | TypeKind::Qualified(_, inner)
    | TypeKind::Parenthesised(inner) = &*ty.kind
    {
        ty = inner;
    }
    ty
}

impl Resolver<'_> {
    /// Whether deriving the class at the head of `ty`, which is not resolved yet, does nothing.
    /// Every type is `Typeable` already.
    pub fn derives_nothing(&self, ty: &Type) -> bool {
        let Some(name) = head_of(instance_head(ty)) else { return false };
        let (key, text) = ((Namespace::Type, name.text), name.text.as_str());
        match self.find(name.qualifier, key) {
            Found::One(id) => text == "Typeable" && self.is_from_library(id),
            Found::Nothing => self.lacked_in_scope(name.qualifier, key).is_some_and(|lacked| {
                lacked.modules().any(|module| UNUSABLE.contains(&(text, module.as_str())))
            }),
            Found::Several => false,
        }
    }

    pub fn deriving_clause(&mut self, data: &mut DataBody) {
        // Instances are declared after all types, so the type does not depend on its clauses.
        let used = self.used_in_types.len();
        data.deriving.retain(|one| !self.derives_nothing(&one.class));
        self.has_lost_instances |=
            self.sift(&mut data.deriving, |this, Deriving { class, strategy }| {
                this.ty(class);
                if this.has_abstract_head(class) {
                    this.is_faulty = true;
                    return this.note_constraint(class, 1);
                }
                this.strategy(strategy, class, data.keyword == DataKeyword::Newtype);
            });
        self.used_in_types.truncate(used);
    }

    /// `class` is derived for a type that is a `newtype`, or may be one.
    pub fn strategy(
        &mut self,
        strategy: &mut Option<Strategy>,
        class: &Type,
        may_be_newtype: bool,
    ) {
        self.may_derive_by_coercion |= match strategy {
            None => {
                may_be_newtype
                    && self.extensions.has(Extension::GeneralizedNewtypeDeriving)
                    && !head_of(class).is_some_and(|name| {
                        NEVER_COERCED.contains(&name.text.as_str())
                            && crate::declare::global_of(name)
                                .is_some_and(|id| self.is_from_library(id))
                    })
            }
            Some(Strategy::Via(ty)) => {
                self.ty(ty);
                true
            }
            Some(Strategy::Newtype) => true,
            Some(Strategy::Stock | Strategy::AnyClass) => false,
        };
    }
}
