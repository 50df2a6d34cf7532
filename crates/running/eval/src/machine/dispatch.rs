//! The inner loop. It stops for anything that could move the stack or the heap, so it can keep
//! their addresses in registers.

use super::{arithmetic::on_small, closure_kind, control::each};
use crate::code::{Calculation, Instruction, Operand, Operation, Position};
use crate::memory::{Frame, Kind, Shape, Space, Value};

pub struct Registers<'a> {
    pub stack: &'a mut [Value],
    pub space: Space<&'a mut [Value]>,
    pub frame_size: usize,
    pub steps: u64,
    pub thunks: &'a mut u64,
    /// By constructor.
    pub allocations: &'a mut [u64],
}

/// Why the inner loop stopped. The instruction that it stopped at has not taken effect.
pub enum Pause {
    Halted,
    /// An operand is a thunk that has no code: it is being evaluated, or has raised an exception.
    Loop,
    IllTyped,
    StackFull,
    HeapFull,
    /// The instruction is a native one, or arithmetic that small numbers do not suffice for.
    Native,
}

impl Registers<'_> {
    #[inline(always)]
    pub fn read(&self, operand: Operand, base: usize) -> Value {
        self.stack[operand.position(base)]
    }

    /// Reads an operand, and leaves in its slot the value of a thunk that has been evaluated.
    #[inline(always)]
    fn settle(&mut self, operand: Operand, base: usize) -> Value {
        let slot = &mut self.stack[operand.position(base)];
        if slot.is(Kind::Thunk) {
            *slot = self.space.follow(*slot);
        }
        *slot
    }

    #[inline(always)]
    fn allocate(&mut self, shape: Shape, operands: &[Operand], base: usize) -> Option<usize> {
        let position = self.space.next;
        let contents = self.space.allocate(shape, operands.len().max(1))?;
        contents[0] = Value::NOTHING;
        each(operands, |index, operand| contents[index] = self.stack[operand.position(base)]);
        Some(position)
    }

    #[inline(always)]
    fn speculate(&mut self, steps: &[Calculation], base: usize, top: usize) -> Option<Value> {
        let mut result = Value::NOTHING;
        for (index, step) in steps.iter().enumerate() {
            let (left, right) = (self.settle(step.left, base), self.settle(step.right, base));
            result = on_small(step.arithmetic.operator, left, right)?;
            self.stack[top + index] = result;
        }
        Some(result)
    }

    /// Runs from `frame`, and leaves there the place where it stopped.
    #[inline(always)]
    pub fn run(&mut self, instructions: &[Instruction], frame: &mut Frame) -> Pause {
        let mut at = *frame;
        let pause = 'run: loop {
            let Instruction { depth, position, ref operation } = instructions[at.next];
            let (base, top) = (at.base, at.base + depth as usize);
            self.steps += 1;

            macro_rules! go {
                ($frame:expr) => {{
                    at = $frame;
                    continue 'run;
                }};
            }
            macro_rules! begin {
                ($frame:expr) => {{
                    at = $frame;
                    if at.base + self.frame_size > self.stack.len() {
                        break 'run Pause::StackFull;
                    }
                    continue 'run;
                }};
            }
            macro_rules! or_pause {
                ($result:expr, $pause:ident) => {{
                    let Some(result) = $result else { break 'run Pause::$pause };
                    result
                }};
            }
            // The value of an operand. If it must be worked out, the instruction runs again after.
            macro_rules! evaluated {
                ($operand:expr) => {{
                    let value = self.settle($operand, base);
                    if value.is(Kind::Thunk) {
                        self.stack[top] = at.word();
                        begin!(or_pause!(self.enter(value, top + 1), Loop));
                    }
                    value
                }};
            }
            macro_rules! calculated {
                ($step:expr) => {{
                    let (left, right) = (evaluated!($step.left), evaluated!($step.right));
                    or_pause!(on_small($step.arithmetic.operator, left, right), Native)
                }};
            }
            macro_rules! allocated {
                ($kind:ident, $tag:expr, $shape:expr, $operands:expr) => {{
                    let position = or_pause!(self.allocate($shape, $operands, base), HeapFull);
                    Value::pointer(Kind::$kind, $tag, position)
                }};
            }
            macro_rules! finish {
                ($value:expr) => {{
                    let value = $value;
                    if position == Position::Tail {
                        go!(self.give_back(value, base));
                    }
                    value
                }};
            }

            self.stack[top] = match *operation {
                Operation::Construct { constructor, tag, ref fields } => {
                    let value = allocated!(Constructed, tag, Shape::VALUES, fields);
                    self.allocations[constructor.index()] += 1;
                    finish!(value)
                }
                Operation::Thunk { entry, ref captures } => {
                    let thunk = allocated!(Thunk, 0, Shape::code(entry), captures);
                    *self.thunks += 1;
                    thunk
                }
                Operation::Function { entry, arity, ref captures } => {
                    allocated!(Function, arity, Shape::code(entry), captures)
                }
                Operation::Partial(ref held) => allocated!(Function, 0, Shape::VALUES, held),
                Operation::Reserve(words) if self.space.has_room(words) => Value::NOTHING,
                Operation::Reserve(_) => break Pause::HeapFull,
                Operation::Foresee { offset, arity } => {
                    Value::pointer(closure_kind(arity), arity, self.space.next + offset)
                }
                Operation::Speculate(ref steps) => {
                    let result = self.speculate(steps, base, top);
                    at.next += usize::from(result.is_some());
                    result.unwrap_or(Value::NOTHING)
                }
                Operation::Calculate(ref step) => finish!(calculated!(step)),
                Operation::Test(ref step, otherwise) => {
                    let holds = calculated!(step);
                    if holds == Value::truth(false) {
                        self.stack[top] = holds;
                        go!(Frame { next: otherwise, base });
                    }
                    holds
                }
                Operation::Native { strict, ref operands, .. } => {
                    for &operand in &operands[..strict as usize] {
                        evaluated!(operand);
                    }
                    break Pause::Native;
                }
                Operation::Force(operand) => evaluated!(operand),
                Operation::Case { scrutinee, ref alternatives, default } => {
                    let value = evaluated!(scrutinee);
                    let next = or_pause!(self.choose(value, alternatives, default, top), IllTyped);
                    go!(Frame { next, base })
                }
                Operation::Jump(next) => go!(Frame { next, base }),
                Operation::Deliver { value, slot, target } => {
                    self.stack[base + slot] = self.read(value, base);
                    go!(Frame { next: target, base })
                }
                Operation::Call { entry, ref arguments } => {
                    let callee = self.open_frame(at, top, position);
                    self.pass(arguments, base, top, callee);
                    begin!(Frame { next: entry, base: callee })
                }
                Operation::Apply { function, ref arguments } => {
                    let function = evaluated!(function);
                    if !function.is(Kind::Function) {
                        break Pause::IllTyped;
                    }
                    begin!(or_pause!(self.apply(function, arguments, at, top, position), HeapFull))
                }
                Operation::Enter(operand) => match self.settle(operand, base) {
                    thunk if thunk.is(Kind::Thunk) => {
                        begin!(or_pause!(self.hand_over(thunk, base), Loop))
                    }
                    value => go!(self.give_back(value, base)),
                },
                Operation::Return(operand) => go!(self.give_back(self.read(operand, base), base)),
                Operation::Update => unreachable!("returning does the update"),
                Operation::Halt => break Pause::Halted,
            };
            at.next += 1;
        };
        *frame = at;
        pause
    }
}
