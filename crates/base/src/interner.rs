//! Numbering values so that equal ones get one number.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::hash::{BuildHasher, Hash};
use std::ops::Index;

/// Like [`crate::OrderedSet`], for small values: it keeps no hash beside each, and its table holds
/// 32-bit numbers. Hash-consing spends its time on cache misses, so the size is what counts.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    values: Vec<T>,
    table: HashTable<u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), table: HashTable::new() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    /// The number of `value`, and whether it is new.
    #[inline]
    pub fn insert(&mut self, value: T) -> (usize, bool) {
        let (hash, values) = (FxBuildHasher.hash_one(&value), &mut self.values);
        if let Some(&known) = self.table.find(hash, |&number| values[number as usize] == value) {
            return (known as usize, false);
        }
        let number = values.len();
        values.push(value);
        self.table.insert_unique(hash, number as u32, |&other| {
            FxBuildHasher.hash_one(&values[other as usize])
        });
        (number, true)
    }

    /// Numbers a value that will never be looked up.
    pub fn push(&mut self, value: T) -> usize {
        self.values.push(value);
        self.values.len() - 1
    }

    /// Forgets all but the first `count` values.
    pub fn truncate(&mut self, count: usize) {
        if count == 0 && self.table.capacity() <= 16 * self.values.len() {
            self.table.clear();
            self.values.clear();
        }
        for (value, number) in self.values.drain(count..).zip(count as u32..) {
            if let Ok(entry) =
                self.table.find_entry(FxBuildHasher.hash_one(&value), |&known| known == number)
            {
                entry.remove();
            }
        }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }
}

impl<T> Index<usize> for Interner<T> {
    type Output = T;

    fn index(&self, number: usize) -> &T {
        &self.values[number]
    }
}

impl<T: Serialize> Serialize for Interner<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.values.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de> + Hash> Deserialize<'de> for Interner<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let values = Vec::<T>::deserialize(deserializer)?;
        let hash = |&number: &u32| FxBuildHasher.hash_one(&values[number as usize]);
        let mut table = HashTable::with_capacity(values.len());
        (0..values.len() as u32)
            .for_each(|number| _ = table.insert_unique(hash(&number), number, hash));
        Ok(Self { values, table })
    }
}

#[cfg(test)]
mod tests {
    use super::Interner;

    #[test]
    fn truncating_forgets_only_the_later_values() {
        let mut interner = Interner::default();
        (0..100).for_each(|value| assert_eq!(interner.insert(value), (value, true)));
        interner.truncate(40);
        assert_eq!(
            [interner.insert(39), interner.insert(70), interner.insert(70)],
            [(39, false), (40, true), (40, false)]
        );
        interner.truncate(0);
        assert_eq!(interner.insert(39), (0, true));
    }
}
