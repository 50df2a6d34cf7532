//! Calls, returns and branches. Each gives the frame to go on with.

use super::{Machine, Step};
use crate::Stop;
use crate::code::{APPLY_RESULT, Address, Alternative, Operand, Operation, Position, UPDATE};
use crate::memory::{Frame, Kind, Shape, Value};
use crate::primitive::Native;

impl Machine<'_> {
    /// Every loop passes through here, so nothing else need check for room.
    #[inline(always)]
    pub(super) fn begin(&mut self, at: Frame) -> Step<Frame> {
        if at.base + self.image.frame_size > self.stack.len() {
            self.grow_stack(at.base)?;
        }
        self.make_room(at)?;
        Ok(at)
    }

    #[cold]
    fn grow_stack(&mut self, base: usize) -> Step<()> {
        if base * size_of::<Value>() + size_of_val(self.frames.as_slice()) > self.memory {
            return Err(Stop::OutOfMemory.into());
        }
        self.stack.resize(base + base / 4 + 2 * self.image.frame_size, Value::NOTHING);
        Ok(())
    }

    /// Collects garbage if it is due. Only values on the stack are still good afterwards.
    #[inline(always)]
    pub(super) fn make_room(&mut self, at: Frame) -> Step<()> {
        if self.heap.is_full() { self.collect(at) } else { Ok(()) }
    }

    #[cold]
    fn collect(&mut self, at: Frame) -> Step<()> {
        self.frames.push(at);
        let used = self.collector.collect(&mut self.heap, &mut self.stack, &self.frames);
        self.frames.pop();
        self.statistics.peak_bytes = self.statistics.peak_bytes.max(used);
        if used > self.memory { Err(Stop::OutOfMemory.into()) } else { Ok(()) }
    }

    /// Copies what a closure captured to the slots from `first` on, and gives its code.
    #[inline(always)]
    fn unpack(&mut self, closure: Value, first: usize) -> Option<Address> {
        let entry = self.heap.shape(closure).entry()?;
        for (index, &value) in self.heap.contents(closure).iter().enumerate() {
            self.stack[first + index] = value;
        }
        Some(entry)
    }

    /// Starts on a thunk, whose value goes to the slot at `base`.
    ///
    /// If that value is only wanted to update another thunk, the two become one. Otherwise a
    /// loop through `seq` or `||` would pile up a frame for each round.
    #[inline(always)]
    pub(super) fn enter(&mut self, thunk: Value, base: usize) -> Step<Frame> {
        let waiting = self.frames.last().filter(|frame| frame.next == UPDATE).copied();
        let own_base = if waiting.is_some() { base } else { base + 1 };
        let Some(next) = self.unpack(thunk, own_base) else { return Err(Stop::Loop.into()) };
        if let Some(outer) = waiting {
            self.heap.overwrite(thunk, Shape::EVALUATED, self.stack[outer.base]);
        } else {
            self.heap.overwrite(thunk, Shape::BLACK_HOLE, Value::NOTHING);
            self.stack[base] = thunk;
            self.frames.push(Frame { next: UPDATE, base });
        }
        self.begin(Frame { next, base: own_base })
    }

    #[inline(always)]
    pub(super) fn give_back(&mut self, value: Value, mut base: usize) -> Frame {
        loop {
            let caller = self.frames.pop().expect("the first frame halts the machine");
            if caller.next != UPDATE {
                self.stack[base] = value;
                return caller;
            }
            base = caller.base;
            self.heap.overwrite(self.stack[base], Shape::EVALUATED, value);
        }
    }

    #[inline(always)]
    pub(super) fn gather(&mut self, arguments: &[Operand], base: usize, first: usize) {
        for (index, &argument) in arguments.iter().enumerate() {
            self.stack[first + index] = self.read(argument, base);
        }
    }

    /// Makes a frame of the `count` arguments gathered at `top`, and says where it starts.
    #[inline(always)]
    pub(super) fn open_frame(
        &mut self,
        caller: Frame,
        top: usize,
        count: usize,
        position: Position,
    ) -> usize {
        if position == Position::Inner {
            self.frames.push(Frame { next: caller.next + 1, ..caller });
            return top;
        }
        for index in 0..count {
            self.stack[caller.base + index] = self.stack[top + index];
        }
        caller.base
    }

    #[inline(always)]
    pub(super) fn apply(
        &mut self,
        mut function: Value,
        arguments: &[Operand],
        caller: Frame,
        top: usize,
        position: Position,
    ) -> Step<Frame> {
        let mut count = 0;
        if function.tag() == 0 {
            let held = self.heap.contents(function);
            (function, count) = (held[0], held.len() - 1);
            for (index, &value) in held[1..].iter().enumerate() {
                self.stack[top + index] = value;
            }
        }
        self.gather(arguments, caller.base, top + count);
        count += arguments.len();
        let mut base = self.open_frame(caller, top, count, position);

        let arity = function.tag();
        if count < arity {
            let held =
                (0..count + 1).map(|n| if n == 0 { function } else { self.stack[base + n - 1] });
            let partial = self.heap.allocate((Kind::Function, 0, Shape::VALUES), held);
            return Ok(self.give_back(partial, base));
        }
        if count > arity {
            // Each argument left over waits in a frame of its own, the last one lowest.
            let given = &mut self.stack[base..base + count];
            given.reverse();
            given[count - arity..].reverse();
            for _ in arity..count {
                self.frames.push(Frame { next: APPLY_RESULT, base });
                base += 1;
            }
        }
        let next = self.unpack(function, base + arity).expect("a function has code");
        self.begin(Frame { next, base })
    }

    /// Finds the branch for `value`, and copies the fields that it uses to the slots from `top`.
    #[inline(always)]
    pub(super) fn choose(
        &mut self,
        value: Value,
        alternatives: &[Alternative],
        default: Option<u32>,
        top: usize,
    ) -> Address {
        let key = value.key();
        let search = || {
            let index = alternatives.binary_search_by_key(&key, |alternative| alternative.key);
            index.ok().map(|index| &alternatives[index])
        };
        let in_place = alternatives.get(key as usize).filter(|alternative| alternative.key == key);
        let Some(chosen) = in_place.or_else(search) else {
            return default.expect("a checked `case` covers every value") as Address;
        };
        for (slot, &index) in chosen.fields.iter().enumerate() {
            self.stack[top + slot] = self.heap.field(value, index);
        }
        chosen.target
    }

    /// Goes back to the nearest handler of a failed action. None outside a thunk is reached,
    /// since the thunk could not be taken up again.
    #[cold]
    pub(super) fn unwind(&mut self, stop: Box<Stop>) -> Step<Frame> {
        while let Stop::Failure(_) = *stop
            && let Some(frame) = self.frames.pop().filter(|frame| frame.next != UPDATE)
        {
            let instruction = &self.image.instructions[frame.next];
            if let Operation::Native { native: Native::HasFailed, .. } = instruction.operation {
                self.stack[frame.base + instruction.depth - 1] = Value::NOTHING;
                self.failed = true;
                return Ok(frame);
            }
        }
        Err(stop)
    }
}
