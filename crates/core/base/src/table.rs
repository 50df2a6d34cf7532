//! Memo tables that need no hashing.

const PAGE: usize = 256;

/// A map from the numbers of handles. It has pages only where it has entries, so a table that sees
/// few of a large store's handles stays small.
pub struct Table<T>(Vec<Option<Box<[Option<T>; PAGE]>>>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Table<T> {
    #[inline]
    pub fn get(&self, index: usize) -> Option<T> {
        self.entry(index).copied()
    }

    #[inline]
    pub fn entry(&self, index: usize) -> Option<&T> {
        self.0.get(index / PAGE)?.as_ref()?[index % PAGE].as_ref()
    }

    #[inline]
    pub fn slot(&mut self, index: usize) -> &mut Option<T> {
        if index / PAGE >= self.0.len() {
            self.0.resize(index / PAGE + 1, None);
        }
        &mut self.0[index / PAGE].get_or_insert_with(|| Box::new([None; PAGE]))[index % PAGE]
    }

    #[inline]
    pub fn set(&mut self, index: usize, value: T) -> T {
        *self.slot(index).insert(value)
    }

    pub fn remove(&mut self, index: usize) {
        *self.slot(index) = None;
    }
}
