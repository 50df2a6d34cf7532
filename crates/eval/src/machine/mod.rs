//! The machine that runs instructions. See Note [Frames].

mod arithmetic;
mod control;
mod native;
mod terminal;

use crate::code::{Calculation, HALT, Image, Initial, Instruction, Operand, Operation};
use crate::memory::{Collector, Frame, Heap, Kind, Shape, Value};
use crate::{Outcome, Statistics, Stop, World};
use gadtc_fc::{ConstructorId, Literal};
use index_vec::{IndexVec, index_vec};
use terminal::Terminal;

/// The reason is boxed to keep the machine's results small.
type Step<T> = Result<T, Box<Stop>>;

/// Positions in the heap and on the stack have 32 bits, which this many bytes in use never exceed.
const MOST_MEMORY: u64 = 1 << 33;

struct Machine<'a> {
    image: &'a Image<'a>,
    heap: Heap,
    collector: Collector<'a>,
    /// The globals, and then the slots of every frame.
    stack: Vec<Value>,
    /// The frames that wait for a result.
    frames: Vec<Frame>,
    terminal: Terminal<'a>,
    memory: usize,
    /// Whether a failed action has just been unwound to its handler.
    failed: bool,
    statistics: Statistics,
    allocations: IndexVec<ConstructorId, u64>,
}

pub fn run(image: &Image, world: &mut World) -> Outcome {
    let mut heap = Heap::new();
    let stack = image.globals.iter().map(|initial| load(&mut heap, initial)).collect();
    let mut machine = Machine {
        image,
        heap,
        collector: Collector::new(image),
        stack,
        frames: vec![Frame { next: HALT, base: image.globals.len() }],
        terminal: Terminal::new(world.input, world.output),
        memory: MOST_MEMORY.min(world.memory as u64) as usize,
        failed: false,
        statistics: Statistics::default(),
        allocations: index_vec![0; image.constructor_count],
    };
    let result = machine.run().map_err(|stop| *stop);
    let result = result.and(machine.terminal.flush());
    let allocations = machine.allocations.into_iter_enumerated().filter(|&(_, count)| count > 0);
    let statistics = Statistics { allocations: allocations.collect(), ..machine.statistics };
    Outcome { result, statistics }
}

fn load(heap: &mut Heap, initial: &Initial) -> Value {
    match *initial {
        Initial::Small(number) => Value::small(number),
        Initial::Literal(Literal::Int(number)) => heap.int(*number),
        Initial::Literal(Literal::Char(code)) => heap.int(i64::from(*code)),
        Initial::Literal(Literal::Integer(number)) => heap.integer(number.clone()),
        Initial::Literal(Literal::Double(number)) => heap.double(*number),
        Initial::Literal(Literal::String(codes)) => heap.string(codes.iter().copied()),
        Initial::Routine { entry, arity } => {
            let form = (closure_kind(arity as u32), arity as u32, Shape::code(entry));
            heap.allocate(form, [].into_iter())
        }
    }
}

fn closure_kind(arity: u32) -> Kind {
    if arity == 0 { Kind::Thunk } else { Kind::Function }
}

impl Machine<'_> {
    #[inline(always)]
    fn read(&self, operand: Operand, base: usize) -> Value {
        self.stack[operand.position(base)]
    }

    /// Reads an operand, and leaves in its slot the value of a thunk that has been evaluated.
    #[inline(always)]
    fn settle(&mut self, operand: Operand, base: usize) -> Value {
        let slot = &mut self.stack[operand.position(base)];
        if slot.is(Kind::Thunk) {
            *slot = self.heap.follow(*slot);
        }
        *slot
    }

    #[inline(always)]
    fn allocate(&mut self, form: (Kind, u32, Shape), operands: &[Operand], base: usize) -> Value {
        self.heap.allocate(form, operands.iter().map(|operand| self.stack[operand.position(base)]))
    }

    #[inline(always)]
    fn speculate(&mut self, steps: &[Calculation], base: usize, top: usize) -> Option<Value> {
        let mut result = None;
        for (index, step) in steps.iter().enumerate() {
            let (left, right) = (self.settle(step.left, base), self.settle(step.right, base));
            let value = arithmetic::on_small(step.arithmetic.operator, left, right)?;
            self.stack[top + index] = value;
            result = Some(value);
        }
        result
    }

    fn run(&mut self) -> Step<()> {
        let instructions = self.image.instructions.as_slice();
        let mut at = self.begin(Frame { next: self.image.start, base: self.stack.len() })?;
        'run: loop {
            let Instruction { depth, operation } = &instructions[at.next];
            let (base, top) = (at.base, at.base + depth);
            self.statistics.steps += 1;

            // The value of an operand. If it must be worked out, the instruction runs again after.
            macro_rules! evaluated {
                ($operand:expr) => {{
                    let value = self.settle($operand, base);
                    if value.is(Kind::Thunk) {
                        self.frames.push(at);
                        at = self.enter(value, top)?;
                        continue 'run;
                    }
                    value
                }};
            }
            macro_rules! go {
                ($frame:expr) => {{
                    at = $frame;
                    continue 'run;
                }};
            }

            self.stack[top] = match *operation {
                Operation::Construct { constructor, tag, ref fields } => {
                    self.allocations[constructor] += 1;
                    self.allocate((Kind::Constructed, tag, Shape::VALUES), fields, base)
                }
                Operation::Thunk { entry, ref captures } => {
                    self.statistics.thunks += 1;
                    self.allocate((Kind::Thunk, 0, Shape::code(entry)), captures, base)
                }
                Operation::Function { entry, arity, ref captures } => {
                    self.allocate((Kind::Function, arity, Shape::code(entry)), captures, base)
                }
                Operation::Partial(ref held) => {
                    self.allocate((Kind::Function, 0, Shape::VALUES), held, base)
                }
                Operation::Foresee { offset, arity } => {
                    Value::pointer(closure_kind(arity), arity, self.heap.next_position() + offset)
                }
                Operation::Speculate(ref steps) => match self.speculate(steps, base, top) {
                    Some(value) => {
                        at.next += 1;
                        value
                    }
                    None => Value::NOTHING,
                },
                Operation::Calculate(Calculation { arithmetic, left, right }) => {
                    let (first, second) = (evaluated!(left), evaluated!(right));
                    match arithmetic::on_small(arithmetic.operator, first, second) {
                        Some(value) => value,
                        None => {
                            self.make_room(at)?;
                            let (left, right) = (self.read(left, base), self.read(right, base));
                            arithmetic::on_any(
                                &mut self.heap,
                                arithmetic,
                                left,
                                right,
                                self.memory,
                            )?
                        }
                    }
                }
                Operation::Native { native, strict, ref operands } => {
                    for &operand in &operands[..strict as usize] {
                        evaluated!(operand);
                    }
                    self.make_room(at)?;
                    match self.native(native, operands, base) {
                        Ok(value) => value,
                        Err(stop) => go!(self.unwind(stop)?),
                    }
                }
                Operation::Force(operand) => evaluated!(operand),
                Operation::Case { scrutinee, ref alternatives, default } => {
                    let value = evaluated!(scrutinee);
                    go!(Frame { next: self.choose(value, alternatives, default, top), base })
                }
                Operation::Jump(next) => go!(Frame { next, base }),
                Operation::Deliver { value, slot, target } => {
                    self.stack[base + slot] = self.read(value, base);
                    go!(Frame { next: target, base })
                }
                Operation::Call { entry, ref arguments, position } => {
                    self.gather(arguments, base, top);
                    let base = self.open_frame(at, top, arguments.len(), position);
                    go!(self.begin(Frame { next: entry, base })?)
                }
                Operation::Apply { function, ref arguments, position } => {
                    let function = evaluated!(function);
                    go!(self.apply(function, arguments, at, top, position)?)
                }
                Operation::Enter(operand) => match self.settle(operand, base) {
                    thunk if thunk.is(Kind::Thunk) => go!(self.enter(thunk, base)?),
                    value => go!(self.give_back(value, base)),
                },
                Operation::Return(operand) => go!(self.give_back(self.read(operand, base), base)),
                Operation::Update => unreachable!("returning does the update"),
                Operation::Halt => return Ok(()),
            };
            at.next += 1;
        }
    }
}
