//! A copying collector, after Cheney, "A nonrecursive list compacting algorithm".
//! See Note [Only what is needed stays alive].

use super::heap::{LEAST_ROOM, words_of};
use super::{Frame, Heap, Shape, Value, reach::Reach};
use crate::code::{Address, HALT, Image};
use num_bigint::BigInt;
use std::{cell::OnceCell, mem};

pub struct Collector<'a> {
    image: &'a Image<'a>,
    /// For each address, worked out when a collection first meets it.
    reaches: Vec<OnceCell<Box<Reach>>>,
    /// The space that the next collection fills.
    spare: Vec<Value>,
}

impl<'a> Collector<'a> {
    pub fn new(image: &'a Image<'a>) -> Self {
        let reaches = image.instructions.iter().map(|_| OnceCell::new()).collect();
        Self { image, reaches, spare: Vec::new() }
    }

    /// Keeps what the frame `at` and its callers can reach, and returns how many bytes that and the stack take.
    pub fn collect(&mut self, heap: &mut Heap, stack: &mut [Value], at: Frame) -> usize {
        let Image { instructions, globals, .. } = self.image;
        let reach = |address: Address| {
            self.reaches[address].get_or_init(|| Box::new(Reach::new(instructions, address)))
        };
        self.spare.resize(heap.space.words.len(), Value::NOTHING);
        let mut copy = Copier {
            from: heap,
            to: mem::take(&mut self.spare),
            large: Vec::new(),
            scanned: 0,
            filled: 0,
            code_seen: vec![false; instructions.len()],
            code_pending: Vec::new(),
        };

        // A frame that waits for a result counts its slot, which is still the callee's.
        let (mut frame, mut end) = (at, usize::MAX);
        while frame.next != HALT {
            copy.keep_code(frame.next);
            let slots = reach(frame.next).slots.iter().map(|slot| frame.base + slot);
            for position in slots.take_while(|&position| position < end) {
                stack[position] = copy.keep(stack[position]);
            }
            (frame, end) = (Frame::caller(stack, frame.base), frame.base - 1);
        }

        let mut global_seen = vec![false; globals.len()];
        while let Some(address) = copy.next_code() {
            reach(address).routines.iter().for_each(|&routine| copy.keep_code(routine));
            for &global in &reach(address).globals {
                if !mem::replace(&mut global_seen[global], true) {
                    stack[global] = copy.keep(stack[global]);
                }
            }
        }

        let Copier { mut to, filled, large, .. } = copy;
        let used = filled + large.iter().map(words_of).sum::<usize>() + at.base;
        // Room in proportion to the work just done keeps the cost of a word constant.
        let room = LEAST_ROOM + 2 * used + instructions.len() + self.image.frame_size;
        to.resize(filled + room, Value::NOTHING);
        self.spare = mem::replace(&mut heap.space.words, to);
        (heap.space.next, heap.large, heap.allowance) = (filled, large, room);
        used * size_of::<Value>()
    }
}

struct Copier<'a> {
    from: &'a mut Heap,
    to: Vec<Value>,
    large: Vec<BigInt>,
    /// The objects before this position point only into `to`.
    scanned: usize,
    filled: usize,
    code_seen: Vec<bool>,
    code_pending: Vec<Address>,
}

impl Copier<'_> {
    fn keep_code(&mut self, address: Address) {
        if !mem::replace(&mut self.code_seen[address], true) {
            self.code_pending.push(address);
        }
    }

    #[inline(always)]
    fn keep(&mut self, value: Value) -> Value {
        let from = &mut self.from.space;
        let value = from.follow(value);
        if value.as_small().is_some() {
            return value;
        }
        let (old, new) = (value.position(), self.filled);
        let (shape, size) = Shape::of(from.words[old]);
        if shape == Shape::MOVED {
            return value.moved_to(size);
        }
        self.filled += 1 + size;
        self.to[new..self.filled].copy_from_slice(&from.words[old..=old + size]);
        from.words[old] = Shape::MOVED.header(new);
        value.moved_to(new)
    }

    /// Copies all that the copied objects point to, and gives some code that is newly reached.
    fn next_code(&mut self) -> Option<Address> {
        while self.scanned < self.filled {
            let (shape, size) = Shape::of(self.to[self.scanned]);
            let first = self.scanned + 1;
            self.scanned = first + size;
            match shape {
                Shape::BITS | Shape::DOUBLE | Shape::BLACK_HOLE => {}
                Shape::LARGE => {
                    let index = mem::replace(&mut self.to[first].0, self.large.len() as u64);
                    self.large.push(mem::take(&mut self.from.large[index as usize]));
                }
                _ => {
                    shape.entry().into_iter().for_each(|entry| self.keep_code(entry));
                    for position in first..first + size {
                        self.to[position] = self.keep(self.to[position]);
                    }
                }
            }
        }
        self.code_pending.pop()
    }
}
