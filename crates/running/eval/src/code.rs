//! The machine's instructions.
//!
//! Note [Frames]
//! A routine finds its arguments in its first slots, and after them the variables that its
//! closure captured. Each instruction knows its depth, the number of slots in use, and leaves its
//! result in the next one. A call writes there the place to come back to, and the callee's frame
//! starts just above; returning replaces that word with the result. Jumps only go forward, so
//! what a frame still needs can be read off the code.
//!
//! An instruction that finds an operand unevaluated calls it, and is then run again.

use crate::primitive::{Arithmetic, Native};
use gadtc_fc::{ConstructorId, Literal};

/// The position of an instruction.
pub type Address = usize;

/// Ends the run.
pub const HALT: Address = 0;
/// Overwrites the thunk in slot 0 with the value that was returned.
pub const UPDATE: Address = 1;
/// Applies the function that was returned to the argument in slot 0.
pub const APPLY_RESULT: Address = 2;

/// A compiled program.
pub struct Image<'a> {
    pub instructions: Vec<Instruction>,
    /// These fill the bottom of the stack.
    pub globals: Vec<Initial<'a>>,
    pub start: Address,
    /// No routine touches more slots than this.
    pub frame_size: usize,
    pub constructor_count: usize,
}

/// What a global holds when the program starts.
pub enum Initial<'a> {
    Small(i64),
    Literal(&'a Literal),
    /// A function, or a thunk if it has no parameters.
    Routine {
        entry: Address,
        arity: usize,
    },
}

/// A slot of the current frame, or a global. Both are read from the stack without a branch.
#[derive(Clone, Copy)]
pub struct Operand {
    index: u32,
    /// All ones if the index counts from the frame.
    mask: u32,
}

impl Operand {
    pub fn slot(index: usize) -> Self {
        Self { index: index as u32, mask: u32::MAX }
    }

    pub fn global(index: usize) -> Self {
        Self { index: index as u32, mask: 0 }
    }

    pub fn is_global(self) -> bool {
        self.mask == 0
    }

    /// Its place on the stack, for the frame that starts at `base`.
    #[inline(always)]
    pub fn position(self, base: usize) -> usize {
        (base & self.mask as usize) + self.index as usize
    }
}

pub struct Instruction {
    pub depth: u32,
    /// In tail position, the instruction's result is the routine's.
    pub position: Position,
    pub operation: Operation,
}

/// Whether anything is left to do in this frame after an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Inner,
    Tail,
}

#[repr(u8)]
pub enum Operation {
    Construct {
        constructor: ConstructorId,
        tag: u32,
        fields: Box<[Operand]>,
    },
    Thunk {
        entry: Address,
        captures: Box<[Operand]>,
    },
    Function {
        entry: Address,
        arity: u32,
        captures: Box<[Operand]>,
    },
    /// A function and fewer arguments than it needs.
    Partial(Box<[Operand]>),
    /// Makes room for a group of closures, so that no collection comes between them.
    Reserve(usize),
    /// Points to the closure that will be built this many words ahead, so that it can be captured.
    Foresee {
        offset: usize,
        arity: u32,
    },
    /// Does the next thunk's work and skips it, if that takes only small numbers that are at hand.
    Speculate(Box<[Calculation]>),
    Calculate(Calculation),
    /// Goes on if a comparison holds, and otherwise jumps.
    Test(Calculation, Address),
    /// The first `strict` operands are evaluated.
    Native {
        native: Native,
        strict: u32,
        operands: Box<[Operand]>,
    },
    Force(Operand),
    /// The alternatives are in the order of their keys.
    Case {
        scrutinee: Operand,
        alternatives: Box<[Alternative]>,
        default: Option<u32>,
    },
    Jump(Address),
    /// Ends a branch whose value is wanted in a slot.
    Deliver {
        value: Operand,
        slot: usize,
        target: Address,
    },
    /// Calls a top-level function with as many arguments as it takes.
    Call {
        entry: Address,
        arguments: Box<[Operand]>,
    },
    Apply {
        function: Operand,
        arguments: Box<[Operand]>,
    },
    /// Evaluates and returns.
    Enter(Operand),
    Return(Operand),
    Update,
    Halt,
}

#[derive(Clone, Copy)]
pub struct Calculation {
    pub arithmetic: Arithmetic,
    pub left: Operand,
    pub right: Operand,
}

pub struct Alternative {
    /// A constructor's tag or a small number.
    pub key: i64,
    /// The fields to copy to the next slots.
    pub fields: Box<[usize]>,
    pub target: Address,
}

impl Operation {
    /// Visits what this instruction reads.
    pub fn each_operand(&self, mut visit: impl FnMut(Operand)) {
        let mut all = |operands: &[Operand]| operands.iter().copied().for_each(&mut visit);
        match self {
            Self::Construct { fields: operands, .. }
            | Self::Thunk { captures: operands, .. }
            | Self::Function { captures: operands, .. }
            | Self::Partial(operands)
            | Self::Native { operands, .. }
            | Self::Call { arguments: operands, .. } => all(operands),
            Self::Apply { function, arguments } => {
                all(&[*function]);
                all(arguments);
            }
            Self::Speculate(steps) => steps.iter().for_each(|step| all(&[step.left, step.right])),
            Self::Calculate(step) | Self::Test(step, _) => all(&[step.left, step.right]),
            Self::Force(operand)
            | Self::Case { scrutinee: operand, .. }
            | Self::Deliver { value: operand, .. }
            | Self::Enter(operand)
            | Self::Return(operand) => all(&[*operand]),
            Self::Update => all(&[Operand::slot(0)]),
            Self::Reserve(_) | Self::Foresee { .. } | Self::Jump(_) | Self::Halt => {}
        }
    }

    /// Replaces every address in this instruction.
    pub fn relocate(&mut self, place: impl Fn(Address) -> Address) {
        match self {
            Self::Thunk { entry: address, .. }
            | Self::Function { entry: address, .. }
            | Self::Call { entry: address, .. }
            | Self::Jump(address)
            | Self::Test(_, address)
            | Self::Deliver { target: address, .. } => *address = place(*address),
            Self::Case { alternatives, default, .. } => {
                alternatives.iter_mut().for_each(|it| it.target = place(it.target));
                *default = default.map(|address| place(address as usize) as u32);
            }
            _ => {}
        }
    }
}
