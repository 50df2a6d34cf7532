//! Recursion over input of any depth.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::{fmt, ops};

const RED_ZONE: usize = 256 * 1024;
const SEGMENT: usize = 16 * 1024 * 1024;

/// Runs `work`, on a new stack segment if this one is nearly full.
///
/// Every cycle of calls whose depth the input decides must pass through here.
#[inline]
pub fn deep<R>(work: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(RED_ZONE, SEGMENT, work)
}

/// A box for the children of trees, safe to drop, clone and compare at any depth.
pub struct Node<T>(Option<Box<T>>);

const FULL: &str = "a node is emptied only as it is consumed";

impl<T> Node<T> {
    pub fn new(value: T) -> Self {
        Self(Some(Box::new(value)))
    }

    pub fn into_inner(mut self) -> T {
        *self.0.take().expect(FULL)
    }
}

impl<T> ops::Deref for Node<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_deref().expect(FULL)
    }
}

impl<T> ops::DerefMut for Node<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().expect(FULL)
    }
}

impl<T> Drop for Node<T> {
    fn drop(&mut self) {
        if let Some(value) = self.0.take() {
            deep(|| drop(value));
        }
    }
}

impl<T: Clone> Clone for Node<T> {
    fn clone(&self) -> Self {
        deep(|| Self(self.0.clone()))
    }
}

impl<T: PartialEq> PartialEq for Node<T> {
    fn eq(&self, other: &Self) -> bool {
        deep(|| self.0 == other.0)
    }
}

impl<T: fmt::Debug> fmt::Debug for Node<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        deep(|| T::fmt(self, out))
    }
}

impl<T: Serialize> Serialize for Node<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        deep(|| T::serialize(self, serializer))
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Node<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deep(|| T::deserialize(deserializer).map(Self::new))
    }
}

#[cfg(test)]
mod tests {
    use super::Node;

    #[derive(Clone, PartialEq)]
    struct Chain(Option<Node<Chain>>);

    #[test]
    fn a_long_chain_is_cloned_compared_and_dropped() {
        let chain = (0..300_000).fold(Chain(None), |rest, _| Chain(Some(Node::new(rest))));
        assert!(chain.clone() == chain);
    }
}
