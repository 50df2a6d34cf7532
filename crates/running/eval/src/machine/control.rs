//! Calls, returns and branches of the inner loop. Most give the frame to go on with.

use super::dispatch::Registers;
use crate::code::{APPLY_RESULT, Address, Alternative, Operand, Position, UPDATE};
use crate::memory::{Frame, Kind, Shape, Value};

/// A loop for lists that are nearly always short, where a general one spends its time starting.
#[inline(always)]
pub fn each<T: Copy>(items: &[T], mut visit: impl FnMut(usize, T)) {
    for index in 0..4 {
        let Some(&item) = items.get(index) else { return };
        visit(index, item);
    }
    (4..items.len()).for_each(|index| visit(index, items[index]));
}

impl Registers<'_> {
    /// Copies what a closure captured to the slots from `first` on. A black hole has no code.
    #[inline(always)]
    fn unpack(&mut self, closure: Value, first: usize) -> Option<Address> {
        let entry = self.space.shape(closure).entry()?;
        each(self.space.contents(closure), |index, value| self.stack[first + index] = value);
        Some(entry)
    }

    /// Starts on a thunk, above a frame at `base` that will update it.
    #[inline(always)]
    pub fn enter(&mut self, thunk: Value, base: usize) -> Option<Frame> {
        let next = self.unpack(thunk, base + 2)?;
        self.space.overwrite(thunk, Shape::BLACK_HOLE, Value::NOTHING);
        self.stack[base + 1] = Frame { next: UPDATE, base }.word();
        self.stack[base] = thunk;
        Some(Frame { next, base: base + 2 })
    }

    /// Gives up the frame at `base` to a thunk whose value is its result.
    ///
    /// If that value is only wanted to update another thunk, the two become one. Otherwise a
    /// loop through `seq` or `||` would pile up a frame for each round.
    #[inline(always)]
    pub fn hand_over(&mut self, thunk: Value, base: usize) -> Option<Frame> {
        let caller = Frame::caller(self.stack, base);
        if caller.next != UPDATE {
            return self.enter(thunk, base);
        }
        let next = self.unpack(thunk, base)?;
        self.space.overwrite(thunk, Shape::EVALUATED, self.stack[caller.base]);
        Some(Frame { next, base })
    }

    #[inline(always)]
    pub fn give_back(&mut self, value: Value, mut base: usize) -> Frame {
        loop {
            let caller = Frame::caller(self.stack, base);
            if caller.next != UPDATE {
                self.stack[base - 1] = value;
                return caller;
            }
            base = caller.base;
            self.space.overwrite(self.stack[base], Shape::EVALUATED, value);
        }
    }

    /// Says where the callee's frame starts.
    #[inline(always)]
    pub fn open_frame(&mut self, caller: Frame, top: usize, position: Position) -> usize {
        if position == Position::Tail {
            return caller.base;
        }
        self.stack[top] = Frame { next: caller.next + 1, ..caller }.word();
        top + 1
    }

    /// Copies arguments to the slots from `first` on, which may be where some of them are now.
    #[inline(always)]
    pub fn pass(&mut self, arguments: &[Operand], base: usize, top: usize, first: usize) {
        match *arguments {
            [only] => self.stack[first] = self.read(only, base),
            [a, b] => self.pass_few([a, b], base, first),
            [a, b, c] => self.pass_few([a, b, c], base, first),
            [a, b, c, d] => self.pass_few([a, b, c, d], base, first),
            _ => {
                let spare = top + 1;
                each(arguments, |index, argument| {
                    self.stack[spare + index] = self.read(argument, base)
                });
                self.stack.copy_within(spare..spare + arguments.len(), first);
            }
        }
    }

    #[inline(always)]
    fn pass_few<const N: usize>(&mut self, arguments: [Operand; N], base: usize, first: usize) {
        let mut values = [Value::NOTHING; N];
        each(&arguments, |index, argument| values[index] = self.read(argument, base));
        each(&values, |index, value| self.stack[first + index] = value);
    }

    /// Calls a function that is not known, unless there is no room for a partial application.
    #[inline(always)]
    pub fn apply(
        &mut self,
        applied: Value,
        arguments: &[Operand],
        caller: Frame,
        top: usize,
        position: Position,
    ) -> Option<Frame> {
        let (function, held) = match applied.tag() {
            0 => (self.space.field(applied, 0), self.space.contents(applied).len() - 1),
            _ => (applied, 0),
        };
        let (arity, mut count) = (function.tag(), held + arguments.len());
        if count < arity && !self.space.has_room(count + 2) {
            return None;
        }
        let mut base = self.open_frame(caller, top, position);
        self.pass(arguments, caller.base, top, base + held);
        if held > 0 {
            each(&self.space.contents(applied)[1..], |index, value| {
                self.stack[base + index] = value
            });
        }

        if count < arity {
            let partial = Value::pointer(Kind::Function, 0, self.space.next);
            let contents = self.space.allocate(Shape::VALUES, count + 1)?;
            contents[0] = function;
            contents[1..].copy_from_slice(&self.stack[base..base + count]);
            return Some(self.give_back(partial, base));
        }
        // Each argument left over waits in a frame of its own, the last one lowest.
        while count > arity {
            count -= 1;
            let last = self.stack[base + count];
            self.stack.copy_within(base..base + count, base + 2);
            self.stack[base] = last;
            self.stack[base + 1] = Frame { next: APPLY_RESULT, base }.word();
            base += 2;
        }
        let next = self.unpack(function, base + arity).expect("a function has code");
        Some(Frame { next, base })
    }

    /// Finds the branch for `value`, and copies the fields that it uses to the slots from `top`.
    /// There is none only if the program is ill typed.
    #[inline(always)]
    pub fn choose(
        &mut self,
        value: Value,
        alternatives: &[Alternative],
        default: Option<u32>,
        top: usize,
    ) -> Option<Address> {
        let key = value.key();
        let search = || {
            let index = alternatives.binary_search_by_key(&key, |alternative| alternative.key);
            index.ok().map(|index| &alternatives[index])
        };
        let in_place = alternatives.get(key as usize).filter(|alternative| alternative.key == key);
        let Some(chosen) = in_place.or_else(search) else {
            let is_matchable = alternatives.is_empty() || !value.is(Kind::Function);
            return default.filter(|_| is_matchable).map(|target| target as Address);
        };
        if let Some(&last) = chosen.fields.last() {
            let fields = value.is(Kind::Constructed).then(|| self.space.contents(value))?;
            let fields = fields.get(..=last)?;
            each(&chosen.fields, |slot, index| self.stack[top + slot] = fields[index]);
        }
        Some(chosen.target)
    }
}
