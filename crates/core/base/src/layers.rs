//! Tables that many threads read while each adds to them on its own.
//!
//! Note [Frozen and scratch]
//! Declarations are made first, by one thread. Their tables are then frozen, and a clone costs
//! almost nothing: it shares what is frozen, and numbers whatever it adds from there on. So a
//! frozen handle means the same in every clone, and any other handle means something only in the
//! clone that made it.

use std::ops::{Deref, DerefMut, Index};
use std::sync::Arc;

/// Tables that are only ever added to; see Note [Frozen and scratch].
#[derive(Clone, Debug, Default)]
pub struct Layers<T> {
    pub frozen: Arc<T>,
    pub own: T,
}

impl<T: Clone + Default> Layers<T> {
    /// Freezes tables of which nothing is frozen yet.
    pub fn freeze(&mut self) {
        self.frozen = Arc::new(std::mem::take(&mut self.own));
    }

    /// Undoes [`Self::freeze`], and drops what was added since.
    pub fn thaw(&mut self) {
        self.own = Arc::unwrap_or_clone(std::mem::take(&mut self.frozen));
    }

    /// The entry with this number in `table`, whose frozen part has `frozen` entries.
    #[inline(always)]
    pub fn entry<'a, C: Index<usize> + 'a>(
        &'a self,
        table: impl Fn(&T) -> &C,
        frozen: usize,
        number: usize,
    ) -> &'a C::Output {
        match number.checked_sub(frozen) {
            Some(number) => &table(&self.own)[number],
            None => &table(&self.frozen)[number],
        }
    }
}

/// A value that clones share, until one of them changes it.
#[derive(Clone, Debug, Default)]
pub struct Shared<T>(Arc<T>);

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Clone> DerefMut for Shared<T> {
    fn deref_mut(&mut self) -> &mut T {
        Arc::make_mut(&mut self.0)
    }
}

impl<T> From<T> for Shared<T> {
    fn from(value: T) -> Self {
        Self(Arc::new(value))
    }
}
