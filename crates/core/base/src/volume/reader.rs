//! Reading a volume; see Note [Volumes].

use super::{Handle, INTACT, Numbering, PASSAGE, passing};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::sync::Arc;

/// What is left of one section of a volume.
pub struct Reader<'b>(&'b [u8]);

/// Some entries of one table, which mention none that is still to come.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Run {
    pub(super) table: u32,
    pub(super) first: u32,
    pub(super) count: u32,
}

impl Run {
    pub fn is_of<H: Handle>(self) -> bool {
        self.table == H::TABLE
    }
}

impl Numbering {
    /// Has `load` read all of `section`, and records where its entries go.
    pub fn load(&mut self, section: &[u8], load: impl FnOnce(&mut Reader)) {
        let mut reader = Reader(section);
        passing(&mut self.0, || load(&mut reader));
        assert!(reader.0.is_empty(), "{INTACT}");
    }
}

#[inline]
fn record(table: u32, number: u32, position: u32) {
    if number != position {
        PASSAGE.with_borrow_mut(|passage| {
            Arc::make_mut(passage.changes.get_or_insert_default()).insert((table, number), position)
        });
    }
}

impl Reader<'_> {
    #[inline]
    pub fn read<T: DeserializeOwned>(&mut self) -> T {
        let value;
        (value, self.0) = postcard::take_from_bytes(self.0).expect(INTACT);
        value
    }

    /// Takes the entries that were [announced](super::Writer::announce) to go at `position` on.
    pub fn expect<H: Handle>(&mut self, position: usize) {
        let (first, count): (u32, u32) = self.read();
        if first != position as u32 {
            (0..count).for_each(|at| record(H::TABLE, first + at, position as u32 + at));
        }
    }

    /// The next run of a [graph](super::Writer::graph), which must be given to [`Self::fill`].
    pub fn run(&mut self) -> Option<Run> {
        self.read()
    }

    /// Has `add` put each entry of `run` in its table.
    pub fn fill<H: Handle, T: DeserializeOwned>(&mut self, run: Run, mut add: impl FnMut(T) -> H) {
        for number in run.first..run.first + run.count {
            record(H::TABLE, number, add(self.read()).position());
        }
    }
}
