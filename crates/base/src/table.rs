//! Memo tables that need no hashing.

/// A map from the numbers of handles, which are dense.
pub struct Table<T>(Vec<Option<T>>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Table<T> {
    pub fn get(&self, index: usize) -> Option<T> {
        self.0.get(index).copied().flatten()
    }

    pub fn set(&mut self, index: usize, value: T) -> T {
        if index >= self.0.len() {
            self.0.resize((index + 1).next_multiple_of(1024), None);
        }
        *self.0[index].insert(value)
    }

    pub fn remove(&mut self, index: usize) {
        self.0.get_mut(index).and_then(Option::take);
    }
}
