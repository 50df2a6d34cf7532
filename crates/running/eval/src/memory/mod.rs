//! Values, the heap that holds them, and its collector.

mod collect;
mod heap;
mod reach;
mod value;

pub use collect::Collector;
pub use heap::{Heap, Shape, Space, closure_words};
pub use value::{Kind, Value};

use crate::code::Address;

/// A place in the code, and where its slots start on the stack.
#[derive(Clone, Copy)]
pub struct Frame {
    pub next: Address,
    pub base: usize,
}

impl Frame {
    /// The word that stands below a callee's slots.
    #[inline(always)]
    pub fn word(self) -> Value {
        Value((self.base as u64) << 32 | self.next as u64)
    }

    /// Where the frame that starts at `base` returns to.
    #[inline(always)]
    pub fn caller(stack: &[Value], base: usize) -> Self {
        let word = stack[base - 1].0;
        Self { next: word as u32 as Address, base: (word >> 32) as usize }
    }
}
