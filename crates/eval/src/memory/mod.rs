//! Values, the heap that holds them, and its collector.

mod collect;
mod heap;
mod reach;
mod value;

pub use collect::Collector;
pub use heap::{Heap, Shape, closure_words};
pub use value::{Kind, Value};

use crate::code::Address;

/// A place in the code, and where its slots start on the stack.
#[derive(Clone, Copy)]
pub struct Frame {
    pub next: Address,
    pub base: usize,
}
