//! Objects, laid end to end in one vector. Each is a header and then its contents.

use super::{Kind, Value};
use crate::code::Address;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::{borrow::Cow, ops::DerefMut};

/// How many words may be allocated between two collections, however little is in use.
pub(super) const LEAST_ROOM: usize = 1 << 15;
/// Less is set aside at first, since most programs stop before they have used even this.
const FIRST_ROOM: usize = 1 << 12;

/// The low half of a header: one of the constants here, or the address of a closure's code.
/// The high half is the number of words that follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shape(u32);

impl Shape {
    /// A constructor's fields, a partial application, or an `IORef`.
    pub const VALUES: Self = Self(u32::MAX);
    /// A thunk that stands for the value it holds.
    pub const EVALUATED: Self = Self(u32::MAX - 1);
    /// A thunk that is being evaluated, and holds nothing alive.
    pub const BLACK_HOLE: Self = Self(u32::MAX - 2);
    /// The bits of a whole number that needs all 64.
    pub(super) const BITS: Self = Self(u32::MAX - 3);
    /// An index into [`Heap::large`].
    pub(super) const LARGE: Self = Self(u32::MAX - 4);
    /// A thunk whose evaluation raised the exception that it holds.
    pub const RAISED: Self = Self(u32::MAX - 5);
    /// The bits of a `Double`.
    pub(super) const DOUBLE: Self = Self(u32::MAX - 6);
    /// The collector has moved it, to the position that stands in place of its size.
    pub(super) const MOVED: Self = Self(u32::MAX - 7);

    #[inline(always)]
    pub fn code(entry: Address) -> Self {
        Self(entry as u32)
    }

    #[inline(always)]
    pub fn entry(self) -> Option<Address> {
        (self.0 < Self::MOVED.0).then_some(self.0 as Address)
    }

    #[inline(always)]
    pub(super) fn header(self, size: usize) -> Value {
        Value((size as u64) << 32 | u64::from(self.0))
    }

    #[inline(always)]
    pub(super) fn of(header: Value) -> (Self, usize) {
        (Self(header.0 as u32), header.position())
    }
}

/// The room that a closure takes. Even one that captures nothing has a word for its result.
pub fn closure_words(captures: usize) -> usize {
    1 + captures.max(1)
}

/// Objects and the room after them. The machine's inner loop borrows the words, so that it can
/// keep their address and length in registers.
pub struct Space<Words> {
    pub words: Words,
    /// Where the next object will be.
    pub next: usize,
}

impl<Words: DerefMut<Target = [Value]>> Space<Words> {
    #[inline(always)]
    pub fn has_room(&self, words: usize) -> bool {
        self.next + words <= self.words.len()
    }

    /// Starts an object of `size` words if there is room, and gives them to be filled.
    #[inline(always)]
    pub fn allocate(&mut self, shape: Shape, size: usize) -> Option<&mut [Value]> {
        let (header, contents) =
            self.words.get_mut(self.next..=self.next + size)?.split_first_mut()?;
        *header = shape.header(size);
        self.next += 1 + size;
        Some(contents)
    }

    #[inline(always)]
    pub fn shape(&self, object: Value) -> Shape {
        Shape::of(self.words[object.position()]).0
    }

    #[inline(always)]
    pub fn contents(&self, object: Value) -> &[Value] {
        let (_, size) = Shape::of(self.words[object.position()]);
        &self.words[object.position() + 1..object.position() + 1 + size]
    }

    #[inline(always)]
    pub fn field(&self, object: Value, index: usize) -> Value {
        self.words[object.position() + 1 + index]
    }

    /// Makes a thunk or an `IORef` hold one value.
    #[inline(always)]
    pub fn overwrite(&mut self, object: Value, shape: Shape, value: Value) {
        self.words[object.position() + 1] = value;
        self.words[object.position()] = shape.header(1);
    }

    /// Looks through thunks that have been evaluated.
    #[inline(always)]
    pub fn follow(&self, mut value: Value) -> Value {
        while value.is(Kind::Thunk) && self.shape(value) == Shape::EVALUATED {
            value = self.field(value, 0);
        }
        value
    }
}

/// The space, and the numbers that are too large to be in it.
pub struct Heap {
    pub space: Space<Vec<Value>>,
    pub(super) large: Vec<BigInt>,
    /// How many more words the methods below may take before a collection is due.
    pub(super) allowance: usize,
}

pub(super) fn words_of(number: &BigInt) -> usize {
    4 + number.bits() as usize / 64
}

impl Heap {
    pub fn new() -> Self {
        let space = Space { words: vec![Value::NOTHING; FIRST_ROOM], next: 0 };
        Self { space, large: Vec::new(), allowance: FIRST_ROOM }
    }

    pub fn is_overdrawn(&self) -> bool {
        self.allowance == 0
    }

    /// Makes the space larger if need be, since the caller's values could not follow a collection.
    pub fn allocate(&mut self, kind: Kind, tag: u32, shape: Shape, contents: &[Value]) -> Value {
        let position = self.space.next;
        loop {
            if let Some(words) = self.space.allocate(shape, contents.len()) {
                words.copy_from_slice(contents);
                return Value::pointer(kind, tag, position);
            }
            self.space.words.extend([Value::NOTHING; 64]);
            self.allowance = 0;
        }
    }

    pub fn construct(&mut self, tag: u32, fields: [Value; 2]) -> Value {
        self.allocate(Kind::Constructed, tag, Shape::VALUES, &fields)
    }

    pub fn boxed(&mut self, shape: Shape, value: Value) -> Value {
        self.allocate(Kind::Boxed, 0, shape, &[value])
    }

    pub fn is_boxed(&self, value: Value, shape: Shape) -> bool {
        value.is(Kind::Boxed) && self.space.shape(value) == shape
    }

    pub fn is_double(&self, value: Value) -> bool {
        self.is_boxed(value, Shape::DOUBLE)
    }

    pub fn is_whole_number(&self, value: Value) -> bool {
        value.as_small().is_some()
            || self.is_boxed(value, Shape::BITS)
            || self.is_boxed(value, Shape::LARGE)
    }

    pub fn double(&mut self, number: f64) -> Value {
        self.boxed(Shape::DOUBLE, Value(number.to_bits()))
    }

    pub fn as_double(&self, value: Value) -> f64 {
        f64::from_bits(self.space.field(value, 0).0)
    }

    /// `Int` and `Integer` are held alike, each number in the least of three forms that it fits.
    pub fn int(&mut self, number: i64) -> Value {
        Value::try_small(number).unwrap_or_else(|| self.boxed(Shape::BITS, Value(number as u64)))
    }

    pub fn as_int(&self, value: Value) -> Option<i64> {
        let boxed = || {
            (self.space.shape(value) == Shape::BITS).then(|| self.space.field(value, 0).0 as i64)
        };
        value.as_small().or_else(boxed)
    }

    pub fn integer(&mut self, number: BigInt) -> Value {
        if let Some(number) = number.to_i64() {
            return self.int(number);
        }
        self.allowance = self.allowance.saturating_sub(words_of(&number));
        self.large.push(number);
        self.boxed(Shape::LARGE, Value(self.large.len() as u64 - 1))
    }

    pub fn as_integer(&self, value: Value) -> Cow<'_, BigInt> {
        match self.as_int(value) {
            Some(number) => Cow::Owned(number.into()),
            None => Cow::Borrowed(&self.large[self.space.field(value, 0).0 as usize]),
        }
    }

    pub fn string(&mut self, codes: impl DoubleEndedIterator<Item = u32>) -> Value {
        codes.rfold(Value::NOTHING, |rest, code| {
            self.construct(1, [Value::small(code.into()), rest])
        })
    }

    /// The text of a list of characters that is evaluated to its end.
    pub fn as_string(&self, list: Value) -> String {
        let (mut text, mut list) = (String::new(), self.space.follow(list));
        while list.is(Kind::Constructed) && list.tag() == 1 {
            let code = self.space.follow(self.space.field(list, 0)).key() as u32;
            text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
            list = self.space.follow(self.space.field(list, 1));
        }
        text
    }
}
