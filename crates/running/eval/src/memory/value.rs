//! One word of the stack or the heap.

/// A small number, or a pointer with enough beside it to choose a branch or make a call.
///
/// A word whose lowest bit is set is a number of 63 bits. Characters, and constructors without
/// fields, are such numbers too. Any other word has its [`Kind`] in the low 3 bits, a tag in the
/// next 29, and a position in the heap in the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Value(pub(super) u64);

/// What a pointer leads to.
#[derive(Clone, Copy)]
pub enum Kind {
    /// A computation, which may have been done since the pointer was made.
    Thunk = 0,
    /// Its tag is the constructor's.
    Constructed = 2,
    /// Its tag is the number of parameters, or 0 for a partial application.
    Function = 4,
    /// A large number, a `Double` or an `IORef`.
    Boxed = 6,
}

impl Value {
    /// The unit value, the empty list and `False`.
    pub const NOTHING: Self = Self::small(0);

    #[inline(always)]
    pub const fn small(number: i64) -> Self {
        Self((number << 1 | 1) as u64)
    }

    #[inline(always)]
    pub fn try_small(number: i64) -> Option<Self> {
        (number << 1 >> 1 == number).then_some(Self::small(number))
    }

    #[inline(always)]
    pub fn truth(holds: bool) -> Self {
        Self::small(holds.into())
    }

    #[inline(always)]
    pub fn pointer(kind: Kind, tag: u32, position: usize) -> Self {
        Self((position as u64) << 32 | u64::from(tag) << 3 | kind as u64)
    }

    #[inline(always)]
    pub fn as_small(self) -> Option<i64> {
        (self.0 & 1 == 1).then_some(self.0 as i64 >> 1)
    }

    #[inline(always)]
    pub fn is(self, kind: Kind) -> bool {
        self.0 & 7 == kind as u64
    }

    #[inline(always)]
    pub fn tag(self) -> usize {
        (self.0 as u32 >> 3) as usize
    }

    /// What a `case` compares. A large number gives a key that no alternative has.
    #[inline(always)]
    pub fn key(self) -> i64 {
        match self.as_small() {
            Some(number) => number,
            None if self.is(Kind::Constructed) => self.tag() as i64,
            None => i64::MIN,
        }
    }

    #[inline(always)]
    pub(super) fn position(self) -> usize {
        (self.0 >> 32) as usize
    }

    pub(super) fn moved_to(self, position: usize) -> Self {
        Self((position as u64) << 32 | self.0 & u64::from(u32::MAX))
    }
}
