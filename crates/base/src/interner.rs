//! Numbering the nodes of a graph so that equal ones get one number.
//!
//! Note [Most nodes are never hashed]
//! Hash-consing spends its time on cache misses in the table. But a new node is mostly built on a
//! part that was itself made a moment ago, and that nothing else is built on yet. So each node has
//! room for the first node whose newest part it is, and only later such nodes go in the table.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::hash::{BuildHasher, Hash};
use std::{fmt, num::NonZeroU32, ops::Index};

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
        let next = NonZeroU32::new(self.entries.len() as u32);
        if let Some(part) = value.newest_part() {
            match self.entries[part].first_user.map(|user| user.get() as usize) {
                None => {
                    self.entries[part].first_user = next;
                    return (self.push(value), true);
                }
                Some(user) if self.entries[user].value == value => return (user, false),
                Some(_) => {}
            }
        }
        let (hash, entries) = (FxBuildHasher.hash_one(&value), &self.entries);
        if let Some(&known) = self.table.find(hash, |&at| entries[at as usize].value == value) {
            return (known as usize, false);
        }
        self.table.insert_unique(hash, entries.len() as u32, |&other| {
            FxBuildHasher.hash_one(&entries[other as usize].value)
        });
        (self.push(value), true)
    }

    /// Numbers a value that has no parts and will never be looked up.
    pub fn push(&mut self, value: T) -> usize {
        self.entries.push(Entry { value, first_user: None });
        self.entries.len() - 1
    }

    /// Forgets all but the first `count` values.
    pub fn truncate(&mut self, count: usize) {
        if count == 0 && self.table.capacity() <= 16 * self.entries.len() {
            self.table.clear();
            self.entries.clear();
        }
        while self.entries.len() > count
            && let Some(Entry { value, .. }) = self.entries.pop()
        {
            let (number, hash) = (self.entries.len() as u32, FxBuildHasher.hash_one(&value));
            let room = value.newest_part().map(|part| &mut self.entries[part].first_user);
            if room.and_then(|room| room.take_if(|user| user.get() == number)).is_none()
                && let Ok(entry) = self.table.find_entry(hash, |&known| known == number)
            {
                entry.remove();
            }
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}

impl<T> Index<usize> for Interner<T> {
    type Output = T;

    fn index(&self, number: usize) -> &T {
        &self.entries[number].value
    }
}

impl<T: Serialize> Serialize for Interner<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.entries.iter().map(|entry| &entry.value))
    }
}

impl<'de, T: Deserialize<'de> + Composite> Deserialize<'de> for Interner<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de, T: Deserialize<'de> + Composite> Visitor<'de> for Interner<T> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a sequence of nodes")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut values: A) -> Result<Self, A::Error> {
        let count = values.size_hint().unwrap_or(0);
        // Room to grow spares a copy of all that was read.
        (self.entries, self.table) =
            (Vec::with_capacity(2 * count), HashTable::with_capacity(count));
        while let Some(value) = values.next_element()? {
            self.insert(value);
        }
        Ok(self)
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
    fn it_numbers_and_forgets_as_a_plain_list_would() {
        let (mut interner, mut list) = (Interner::default(), Vec::new());
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let value = match random.u8(..20) {
                0 => {
                    list.truncate(random.usize(..=list.len()));
                    interner.truncate(list.len());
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
