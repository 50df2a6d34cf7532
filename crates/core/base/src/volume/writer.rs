//! Writing a volume; see Note [Volumes].

use super::{Handle, Numbering, PASSAGE, Place, passing};
use crate::Map;
use serde::Serialize;
use std::{collections::VecDeque, ops::Range, sync::Arc};

/// The next free number of each table, throughout one library.
#[derive(Default)]
pub struct Counters(Map<u32, u32>);

/// One volume as it is written. The new entries of a table are numbered before any is mentioned.
pub struct Writer<'a> {
    counters: &'a mut Counters,
    aside: &'a mut Vec<u8>,
    /// The number of each handle.
    numbers: Arc<Map<Place, u32>>,
    bytes: Vec<u8>,
}

/// The new entries of one table, each encoded and with the handles that it mentions.
pub struct Entries {
    table: u32,
    /// The position of the first that is still here.
    position: u32,
    left: VecDeque<(Vec<u8>, Vec<Place>)>,
}

fn encode(value: &(impl Serialize + ?Sized), bytes: &mut Vec<u8>) {
    *bytes = postcard::to_extend(value, std::mem::take(bytes)).expect("a table can be encoded");
}

impl<'a> Writer<'a> {
    /// For a module that was compiled against what `loaded` numbers.
    pub fn new(loaded: &Numbering, counters: &'a mut Counters, aside: &'a mut Vec<u8>) -> Self {
        let mut numbers = Map::default();
        for (&(table, number), &position) in loaded.0.iter() {
            let least = numbers.entry((table, position)).or_insert(number);
            *least = number.min(*least);
        }
        Self { counters, aside, numbers: Arc::new(numbers), bytes: Vec::new() }
    }

    /// Gives numbers to the handles at these new positions.
    pub fn number<H: Handle>(&mut self, positions: Range<usize>) {
        let next = self.counters.0.entry(H::TABLE).or_insert(positions.start as u32);
        for position in positions {
            if position as u32 != *next {
                Arc::make_mut(&mut self.numbers).insert((H::TABLE, position as u32), *next);
            }
            *next += 1;
        }
    }

    /// Numbers handles whose entries will be appended as they are; see [`super::Reader::expect`].
    pub fn announce<H: Handle>(&mut self, positions: Range<usize>) {
        self.number::<H>(positions.clone());
        self.write(&(self.number_of((H::TABLE, positions.start as u32)), positions.len() as u32));
    }

    fn number_of(&self, place: Place) -> u32 {
        self.numbers.get(&place).copied().unwrap_or(place.1)
    }

    pub fn write(&mut self, value: &(impl Serialize + ?Sized)) {
        passing(&mut self.numbers, || encode(value, &mut self.bytes));
    }

    /// Stores `value` outside the volume, where it can be [decoded](Numbering::decode) later.
    pub fn set_aside(&mut self, value: &impl Serialize) -> Range<u32> {
        let start = self.aside.len() as u32;
        passing(&mut self.numbers, || encode(value, self.aside));
        start..self.aside.len() as u32
    }

    /// Encodes the entries at some positions, which have been numbered, for [`Self::graph`].
    pub fn entries<'t, H: Handle, T: Serialize + ?Sized + 't>(
        &mut self,
        positions: Range<usize>,
        entry: impl Fn(H) -> &'t T,
    ) -> Entries {
        let one = |position: usize| {
            let mut bytes = Vec::new();
            PASSAGE.with_borrow_mut(|passage| passage.mentions = Some(Vec::new()));
            encode(entry(H::at(position as u32)), &mut bytes);
            (bytes, PASSAGE.with_borrow_mut(|passage| passage.mentions.take()).unwrap_or_default())
        };
        let left = passing(&mut self.numbers, || positions.clone().map(one).collect());
        Entries { table: H::TABLE, position: positions.start as u32, left }
    }

    /// Writes tables that refer to each other, in runs, so that each entry follows those that it
    /// mentions. See [`super::Reader::run`].
    pub fn graph(&mut self, tables: &mut [Entries]) {
        while tables.iter().any(|table| !table.left.is_empty()) {
            let length = self.bytes.len();
            (0..tables.len()).for_each(|turn| self.run(tables, turn));
            assert!(self.bytes.len() > length, "an entry mentions only older ones");
        }
        self.write(&None::<super::Run>);
    }

    fn run(&mut self, tables: &mut [Entries], turn: usize) {
        let (table, start, mut bytes) = (tables[turn].table, tables[turn].position, Vec::new());
        while let Some((entry, mentions)) = tables[turn].left.front() {
            let is_waiting = |other: &Entries| {
                mentions.iter().any(|&(table, at)| table == other.table && at >= other.position)
            };
            if tables.iter().any(is_waiting) {
                break;
            }
            bytes.extend_from_slice(entry);
            tables[turn].left.pop_front();
            tables[turn].position += 1;
        }
        if let count @ 1.. = tables[turn].position - start {
            self.write(&Some(super::Run { table, first: self.number_of((table, start)), count }));
            self.bytes.append(&mut bytes);
        }
    }

    /// What has been written since the last time. Each section can be read on its own.
    pub fn section(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }
}
