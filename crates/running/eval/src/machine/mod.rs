//! The machine that runs instructions. See Note [Frames].

mod arithmetic;
mod control;
mod dispatch;
mod exceptions;
mod native;
mod terminal;

pub use arithmetic::exactly;

use crate::code::{HALT, Image, Initial, Operand, Operation, Position};
use crate::memory::{Collector, Frame, Heap, Kind, Shape, Space, Value};
use crate::primitive::{Cause, Native};
use crate::{Outcome, Statistics, Stop, World};
use dispatch::{Pause, Registers};
use gadtc_fc::{ConstructorId, Literal};
use index_vec::{IndexVec, index_vec};
use terminal::Terminal;

/// The reason is boxed to keep the machine's results small.
type Running<T> = Result<T, Box<Stop>>;

/// Positions in the heap and on the stack have 32 bits, which this many bytes in use never exceed.
const MOST_MEMORY: u64 = 1 << 33;

struct Machine<'a> {
    image: &'a Image<'a>,
    heap: Heap,
    collector: Collector<'a>,
    /// The globals, and then the slots of every frame.
    stack: Vec<Value>,
    terminal: Terminal<'a>,
    memory: usize,
    /// Whether an exception has just been unwound to its handler.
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
        terminal: Terminal::new(world.input, world.output, &mut *world.errors),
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
            let arity = arity as u32;
            heap.allocate(closure_kind(arity), arity, Shape::code(entry), &[Value::NOTHING])
        }
    }
}

fn closure_kind(arity: u32) -> Kind {
    if arity == 0 { Kind::Thunk } else { Kind::Function }
}

impl Machine<'_> {
    fn read(&self, operand: Operand, base: usize) -> Value {
        self.stack[operand.position(base)]
    }

    fn registers(&mut self) -> Registers<'_> {
        let Space { words, next } = &mut self.heap.space;
        Registers {
            stack: &mut self.stack,
            space: Space { words, next: *next },
            frame_size: self.image.frame_size,
            steps: 0,
            thunks: &mut self.statistics.thunks,
            allocations: &mut self.allocations.raw,
        }
    }

    /// Runs the inner loop, and does for it whatever may move the stack or the heap.
    fn run(&mut self) -> Running<()> {
        let image = self.image;
        self.stack.push(Frame { next: HALT, base: 0 }.word());
        let mut at = Frame { next: image.start, base: self.stack.len() };
        loop {
            if at.base + image.frame_size > self.stack.len() {
                self.grow_stack(at.base)?;
            }
            let mut registers = self.registers();
            let pause = registers.run(&image.instructions, &mut at);
            let (next, steps) = (registers.space.next, registers.steps);
            self.heap.space.next = next;
            self.statistics.steps += steps;
            match pause {
                Pause::Halted => return Ok(()),
                Pause::Loop => at = self.raise_again(at)?,
                Pause::IllTyped => return Err(Stop::IllTyped.into()),
                Pause::StackFull => {}
                Pause::HeapFull => self.collect(at)?,
                Pause::Native => at = self.outside_step(at)?,
            }
        }
    }

    fn grow_stack(&mut self, base: usize) -> Running<()> {
        if base * size_of::<Value>() > self.memory {
            return Err(Stop::OutOfMemory.into());
        }
        self.stack.resize(base + base / 4 + 2 * self.image.frame_size, Value::NOTHING);
        Ok(())
    }

    fn collect(&mut self, at: Frame) -> Running<()> {
        let used = self.collector.collect(&mut self.heap, &mut self.stack, at);
        self.statistics.peak_bytes = self.statistics.peak_bytes.max(used);
        // Only a group of closures can ask for more than a collection sets aside.
        if let Operation::Reserve(words) = self.image.instructions[at.next].operation {
            let space = &mut self.heap.space;
            space.words.resize(space.words.len() + words, Value::NOTHING);
        }
        if used > self.memory { Err(Stop::OutOfMemory.into()) } else { Ok(()) }
    }

    /// Finishes an instruction whose operands the inner loop has evaluated.
    fn outside_step(&mut self, at: Frame) -> Running<Frame> {
        if self.heap.is_overdrawn() {
            self.collect(at)?;
        }
        let instruction = &self.image.instructions[at.next];
        let value = match instruction.operation {
            Operation::Calculate(step) | Operation::Test(step, _) => {
                let (left, right) = (self.read(step.left, at.base), self.read(step.right, at.base));
                match arithmetic::on_any(&mut self.heap, step.arithmetic, left, right, self.memory)
                {
                    Ok(value) => value,
                    Err(stop) => return self.raise_stop(*stop, at),
                }
            }
            Operation::Native { native: Native::Error(cause), ref operands, .. } => {
                return self.raise_new(cause, operands, at);
            }
            Operation::Native { native: Native::Fail, ref operands, .. } => {
                return self.raise_new(Cause::Failed, &operands[..1], at);
            }
            Operation::Native { native: Native::Throw, ref operands, .. } => {
                return self.raise_new(Cause::Thrown, operands, at);
            }
            Operation::Native { native, ref operands, .. } => {
                match self.native(native, operands, at.base) {
                    Ok(value) => value,
                    Err(stop) => return self.raise_stop(*stop, at),
                }
            }
            _ => unreachable!("the inner loop finishes every other instruction"),
        };
        if instruction.position == Position::Tail {
            return Ok(self.registers().give_back(value, at.base));
        }
        self.stack[at.base + instruction.depth as usize] = value;
        Ok(match instruction.operation {
            Operation::Test(_, next) if value == Value::truth(false) => Frame { next, ..at },
            _ => Frame { next: at.next + 1, ..at },
        })
    }
}
