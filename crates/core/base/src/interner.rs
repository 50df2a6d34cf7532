//! Numbering the nodes of a graph so that equal ones get one number.
//!
//! Note [Most nodes are never hashed]
//! Hash-consing spends its time on cache misses in the table. But a new node is mostly built on a
//! part that was itself made a moment ago, and that nothing else is built on yet. So each node has
//! room for the first node whose newest part it is, and only later such nodes go in the table.

use crate::OrderedSet;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};
use std::{num::NonZeroU32, ops::Index};

/// A node that may refer to earlier nodes of its [`Interner`].
pub trait Composite: Hash + Eq {
    /// The greatest number among those nodes. `None` is always right, but slower.
    fn newest_part(&self) -> Option<usize>;
}

#[derive(Clone, Debug)]
struct Entry<T> {
    value: T,
    /// See Note [Most nodes are never hashed].
    first_user: Option<NonZeroU32>,
}

/// Nodes, each stored once and numbered in the order in which they came.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    entries: Vec<Entry<T>>,
    table: HashTable<u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), table: HashTable::new() }
    }
}

impl<T: Composite> Interner<T> {
    /// The number of `value`, and whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, value: T) -> (usize, bool) {
        let part = value.newest_part();
        self.insert_on(part, value)
    }

    /// Like [`Self::insert`], for an interner whose numbers go on from those of `frozen`.
    #[inline(always)]
    pub fn insert_after(&mut self, frozen: &Self, value: T) -> (usize, bool) {
        let part = value.newest_part();
        let own_part = part.and_then(|part| part.checked_sub(frozen.len()));
        if own_part.is_none()
            && let Some(known) = frozen.find(part, &value)
        {
            return (known, false);
        }
        let (number, is_new) = self.insert_on(own_part, value);
        (frozen.len() + number, is_new)
    }

    #[inline(always)]
    fn find(&self, part: Option<usize>, value: &T) -> Option<usize> {
        if let Some(part) = part {
            let user = self.entries[part].first_user?.get() as usize;
            if self.entries[user].value == *value {
                return Some(user);
            }
        }
        let is_it = |&at: &u32| self.entries[at as usize].value == *value;
        self.table.find(FxBuildHasher.hash_one(value), is_it).map(|&known| known as usize)
    }

    #[inline(always)]
    fn insert_on(&mut self, part: Option<usize>, value: T) -> (usize, bool) {
        if let Some(known) = self.find(part, &value) {
            return (known, false);
        }
        let next = self.entries.len() as u32;
        match part.map(|part| &mut self.entries[part].first_user) {
            Some(room @ None) => *room = NonZeroU32::new(next),
            _ => {
                let hash = |&at: &u32| FxBuildHasher.hash_one(&self.entries[at as usize].value);
                self.table.insert_unique(FxBuildHasher.hash_one(&value), next, hash);
            }
        }
        (self.push(value), true)
    }

    /// Numbers a value that has no parts and will never be looked up.
    pub fn push(&mut self, value: T) -> usize {
        self.entries.push(Entry { value, first_user: None });
        self.entries.len() - 1
    }

    /// Forgets every value, in time that does not depend on how many there once were.
    pub fn clear(&mut self) {
        self.table.clear();
        self.table.shrink_to(16 * self.entries.len(), |_| 0);
        self.entries.clear();
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}

/// Sequences, each stored once.
#[derive(Clone, Debug)]
pub struct Lists<T: Hash + Eq>(OrderedSet<Box<[T]>>);

impl<T: Hash + Eq> Default for Lists<T> {
    fn default() -> Self {
        Self(OrderedSet::default())
    }
}

impl<T: Copy + Hash + Eq> Lists<T> {
    pub fn insert(&mut self, list: &[T]) -> usize {
        self.0.get_index_of(list).unwrap_or_else(|| self.0.insert_full(list.into()).0)
    }

    /// See [`Interner::insert_after`].
    pub fn insert_after(&mut self, frozen: &Self, list: &[T]) -> usize {
        frozen.0.get_index_of(list).unwrap_or_else(|| frozen.0.len() + self.insert(list))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T: Hash + Eq> Index<usize> for Lists<T> {
    type Output = [T];

    fn index(&self, number: usize) -> &[T] {
        &self.0[number]
    }
}

impl<T> Index<usize> for Interner<T> {
    type Output = T;

    fn index(&self, number: usize) -> &T {
        &self.entries[number].value
    }
}

#[cfg(test)]
mod tests {
    use super::{Composite, Interner};

    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    enum Tree {
        Leaf(usize),
        Pair(usize, usize),
    }

    impl Composite for Tree {
        fn newest_part(&self) -> Option<usize> {
            match *self {
                Self::Leaf(_) => None,
                Self::Pair(left, right) => Some(left.max(right)),
            }
        }
    }

    #[test]
    fn a_frozen_interner_and_its_sequel_number_as_one_would() {
        let (mut whole, mut frozen, mut own) = Default::default();
        let mut random = fastrand::Rng::with_seed(2);
        for round in 0..4_000 {
            let value = match Interner::len(&whole) {
                count @ 5.. => Tree::Pair(random.usize(..count.min(60)), random.usize(..count)),
                count => Tree::Leaf(count),
            };
            let found = match round {
                ..40 => Interner::insert(&mut frozen, value),
                _ => Interner::insert_after(&mut own, &frozen, value),
            };
            assert_eq!(found, Interner::insert(&mut whole, value));
        }
    }

    #[test]
    fn it_numbers_and_forgets_as_a_plain_list_would() {
        let (mut interner, mut list) = (Interner::default(), Vec::new());
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let value = match random.u8(..20) {
                0 if random.u8(..10) == 0 => {
                    list.clear();
                    interner.clear();
                    continue;
                }
                5.. if !list.is_empty() => {
                    Tree::Pair(random.usize(..list.len()), random.usize(..list.len()))
                }
                _ => Tree::Leaf(random.usize(..5)),
            };
            let known = list.iter().position(|&other| other == value);
            assert_eq!(interner.insert(value), (known.unwrap_or(list.len()), known.is_none()));
            list.extend(known.is_none().then_some(value));
        }
    }
}
