//! A set for when there are nearly always only a few.

use crate::Map;
use smallvec::SmallVec;
use std::hash::Hash;

/// Up to this many members are searched in turn, and need no allocation.
const SEARCHED: usize = 16;

/// A set that numbers its members in the order in which they came.
pub struct FewSet<T> {
    first: SmallVec<[T; SEARCHED]>,
    later: Map<T, usize>,
}

impl<T> Default for FewSet<T> {
    fn default() -> Self {
        Self { first: SmallVec::new(), later: Map::default() }
    }
}

impl<T: Hash + Eq> FewSet<T> {
    #[inline]
    pub fn position(&self, value: &T) -> Option<usize> {
        let among_first = self.first.iter().position(|member| member == value);
        among_first.or_else(|| self.later.get(value).copied())
    }

    /// Says whether `value` is new.
    #[inline]
    pub fn insert(&mut self, value: T) -> bool {
        if self.position(&value).is_some() {
            return false;
        }
        if self.first.len() < SEARCHED {
            self.first.push(value);
        } else {
            self.later.insert(value, SEARCHED + self.later.len());
        }
        true
    }
}

impl<T: Hash + Eq> FromIterator<T> for FewSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut set = Self::default();
        values.into_iter().for_each(|value| _ = set.insert(value));
        set
    }
}

#[cfg(test)]
mod tests {
    use super::FewSet;

    #[test]
    fn numbering_goes_on_past_the_few() {
        let set: FewSet<usize> = (0..100).map(|number| number / 2).collect();
        assert!((0..50).all(|member| set.position(&member) == Some(member)));
        assert_eq!(set.position(&50), None);
    }
}
