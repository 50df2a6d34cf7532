//! Side tables to which a module only adds.

use crate::{Map, Set};
use std::hash::Hash;

/// A table whose entries never change once a module has made them. Two modules may make the same.
pub trait Additive {
    /// What has been added since `earlier`.
    #[must_use]
    fn since(&self, earlier: &Self) -> Self;

    /// Takes in what [`Self::since`] gave.
    fn absorb(&mut self, added: Self);
}

impl<K: Copy + Eq + Hash, V: Clone> Additive for Map<K, V> {
    fn since(&self, earlier: &Self) -> Self {
        let added = self.iter().filter(|(key, _)| !earlier.contains_key(key));
        added.map(|(&key, value)| (key, value.clone())).collect()
    }

    fn absorb(&mut self, added: Self) {
        if self.is_empty() { *self = added } else { self.extend(added) }
    }
}

impl<T: Copy + Eq + Hash> Additive for Set<T> {
    fn since(&self, earlier: &Self) -> Self {
        self.difference(earlier).copied().collect()
    }

    fn absorb(&mut self, added: Self) {
        self.extend(added);
    }
}

impl<T: Clone> Additive for Option<T> {
    fn since(&self, earlier: &Self) -> Self {
        self.clone().filter(|_| earlier.is_none())
    }

    fn absorb(&mut self, added: Self) {
        *self = self.take().or(added);
    }
}

/// Makes a struct [`Additive`] field by field. Every field must be named: those after the
/// semicolon are not stored.
#[macro_export]
macro_rules! additive {
    ($name:ty { $($field:ident),* $(,)? $(; $($dropped:ident),* $(,)?)? }) => {
        impl $crate::volume::Additive for $name {
            fn since(&self, earlier: &Self) -> Self {
                Self {
                    $($field: $crate::volume::Additive::since(&self.$field, &earlier.$field),)*
                    $($($dropped: Default::default(),)*)?
                }
            }

            fn absorb(&mut self, added: Self) {
                $($crate::volume::Additive::absorb(&mut self.$field, added.$field);)*
            }
        }
    };
}
