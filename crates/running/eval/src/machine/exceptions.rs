//! Raising an exception, and going back to its handler.
//!
//! Note [Exceptions]
//! An exception is a constructed value whose tag is its [`Cause`]. It holds a message, or else what
//! the program threw and an action that ends the run if nothing catches it. A handler is a frame
//! that returns to a test for exceptions, so it costs nothing until one is raised. A thunk that was
//! being evaluated has lost its code, and from then on holds the exception, to raise it again.

use super::{Machine, Running};
use crate::Stop;
use crate::code::{APPLY_RESULT, HALT, Operand, Operation, UPDATE};
use crate::memory::{Frame, Kind, Shape, Value};
use crate::primitive::{Cause, Native};

fn is(exception: Value, cause: Cause) -> bool {
    exception.tag() == cause as usize
}

impl Machine<'_> {
    fn raise_fields(&mut self, cause: Cause, fields: &[Value], at: Frame) -> Running<Frame> {
        let exception = self.heap.allocate(Kind::Constructed, cause as u32, Shape::VALUES, fields);
        self.raise(exception, at)
    }

    pub(super) fn raise_new(
        &mut self,
        cause: Cause,
        operands: &[Operand],
        at: Frame,
    ) -> Running<Frame> {
        let fields: Vec<_> = operands.iter().map(|&operand| self.read(operand, at.base)).collect();
        self.raise_fields(cause, &fields, at)
    }

    /// Lets the program catch what has gone wrong in arithmetic or in an action.
    pub(super) fn raise_stop(&mut self, stop: Stop, at: Frame) -> Running<Frame> {
        let (cause, message) = match stop {
            Stop::Error(message) => (Cause::Arithmetic, message),
            Stop::Failure(message) => (Cause::Failed, message),
            _ => return Err(stop.into()),
        };
        let message = self.heap.string(message.chars().map(u32::from));
        self.raise_fields(cause, &[message], at)
    }

    /// Goes on from an instruction whose first unevaluated operand has no code.
    pub(super) fn raise_again(&mut self, at: Frame) -> Running<Frame> {
        let (space, mut culprit) = (&self.heap.space, None);
        self.image.instructions[at.next].operation.each_operand(|operand| {
            let value = || Some(space.follow(self.read(operand, at.base)));
            culprit = culprit.or_else(|| value().filter(|value| value.is(Kind::Thunk)));
        });
        match culprit.filter(|&thunk| space.shape(thunk) == Shape::RAISED) {
            Some(thunk) => self.raise(space.field(thunk, 0), at),
            None => self.raise_fields(Cause::Looped, &[Value::NOTHING], at),
        }
    }

    fn raise(&mut self, exception: Value, mut at: Frame) -> Running<Frame> {
        loop {
            let base = at.base;
            at = Frame::caller(&self.stack, base);
            let caught = match self.image.instructions[at.next].operation {
                _ if at.next == HALT => return self.give_up(exception, base),
                _ if at.next == UPDATE => {
                    self.heap.space.overwrite(self.stack[at.base], Shape::RAISED, exception);
                    continue;
                }
                Operation::Native { native: Native::HasRaised, .. } => exception,
                Operation::Native { native: Native::HasFailed, .. }
                    if is(exception, Cause::Failed) =>
                {
                    self.heap.space.field(exception, 0)
                }
                _ => continue,
            };
            (self.stack[base - 1], self.failed) = (caught, true);
            return Ok(at);
        }
    }

    /// Nothing has caught `exception`, and the first frame starts at `base`.
    fn give_up(&mut self, exception: Value, base: usize) -> Running<Frame> {
        if is(exception, Cause::Thrown) {
            self.stack[base] = Value::NOTHING;
            self.stack[base + 1] = self.heap.space.field(exception, 1);
            return Ok(Frame { next: APPLY_RESULT, base });
        }
        let message = self.heap.as_string(self.heap.space.field(exception, 0));
        Err(Box::new(match exception {
            _ if is(exception, Cause::Looped) => Stop::Loop,
            _ if is(exception, Cause::Failed) => Stop::Failure(message),
            _ => Stop::Error(message),
        }))
    }
}
