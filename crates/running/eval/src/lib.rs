//! A lazy machine that runs erased programs.
//!
//! A program is first compiled to instructions over the slots of a stack frame, with its
//! dictionaries resolved where they are known. The machine then runs them over a heap of words
//! that a copying collector keeps small. Neither the stack nor the heap is Rust's, so the depth of
//! a computation or of a value is bounded only by [`World::memory`].
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod code;
pub mod codes;
mod compile;
pub mod floating;
mod hyperbolic;
mod machine;
mod memory;
pub mod primitive;

pub use machine::exactly;

use gadtc_base::{Code, Symbol};
use gadtc_erase::Erased;
use gadtc_fc::{ConstructorId, DefinitionId};
use std::{fmt, io};

/// What a program may touch, apart from files and the variables of the environment.
pub struct World<'a> {
    pub input: &'a mut dyn io::BufRead,
    /// Written a line at a time, and flushed before input is read and when the program stops.
    pub output: &'a mut dyn io::Write,
    pub errors: Box<dyn io::Write + 'a>,
    /// How many bytes the stack and the values still in use may take. While it collects garbage,
    /// the machine holds a few times as much.
    pub memory: usize,
}

impl<'a> World<'a> {
    /// A world with a gibibyte of memory, and the standard error of this process.
    pub fn new(input: &'a mut dyn io::BufRead, output: &'a mut dyn io::Write) -> Self {
        Self { input, output, errors: Box::new(io::stderr()), memory: 1 << 30 }
    }
}

/// How a run ended, and what it took.
#[derive(Debug)]
pub struct Outcome {
    pub result: Result<(), Stop>,
    pub statistics: Statistics,
}

/// Why a program did not run to its end.
#[derive(Debug)]
pub enum Stop {
    /// The message of `error`, of a failed match or of an exception that nothing caught.
    Error(String),
    /// The message of `ioError`, or of an action on input or a file, that nothing handled.
    Failure(String),
    /// The program asked to end with this status, which is not zero.
    Exit(i64),
    /// A value was needed to work out that same value.
    Loop,
    /// The program needed more than [`World::memory`].
    OutOfMemory,
    /// [`World::output`] refused what was written, as a closed pipe does.
    Output(io::Error),
    /// A definition has no body, and the machine knows no primitive of its name.
    UnknownPrimitive(Symbol),
    /// The program reaches a definition that is only assumed.
    LeftOut(Symbol),
    /// A value was used as what it is not. That takes `unsafeCoerce`, or text that is erased.
    IllTyped,
}

impl Stop {
    pub fn code(&self) -> Code {
        match self {
            Self::Error(_) => codes::ERROR_CALLED,
            Self::Failure(_) => codes::ACTION_FAILED,
            Self::Exit(_) => codes::EXIT_FAILURE,
            Self::Loop => codes::LOOP,
            Self::OutOfMemory => codes::OUT_OF_MEMORY,
            Self::Output(_) => codes::OUTPUT_FAILED,
            Self::UnknownPrimitive(_) => codes::UNKNOWN_PRIMITIVE,
            Self::LeftOut(_) => codes::LEFT_OUT,
            Self::IllTyped => codes::ILL_TYPED,
        }
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Error(message) | Self::Failure(message) => out.write_str(message),
            Self::IllTyped => out.write_str("the program went wrong: it applies, matches or calculates with a value of the wrong type"),
            Self::Exit(status) => write!(out, "the program exits with status {status}"),
            Self::Loop => out.write_str("the program loops: a value is needed to compute itself"),
            Self::OutOfMemory => out.write_str("the program needs more memory than it may use"),
            Self::Output(error) => write!(out, "the program's output cannot be written: {error}"),
            Self::LeftOut(name) => write!(out, "the program cannot run: it uses `{name}`, which is only assumed"),
            Self::UnknownPrimitive(name) => write!(out, "there is no primitive `{name}`"),
        }
    }
}

/// Counts that are the same on every run of a program with the same input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    /// Instructions of the machine.
    pub steps: u64,
    /// Computations that were put off.
    pub thunks: u64,
    /// Calls of `primProofStep`, with which a run of System Fs marks each step of a proof.
    pub proof_steps: u64,
    /// Values built, for each constructor that built any. One without fields takes no memory.
    pub allocations: Vec<(ConstructorId, u64)>,
    /// The most bytes that a garbage collection found in use, the stack included.
    pub peak_bytes: usize,
}

/// Runs `entry`, which must be an IO action and one of the definitions in `erased`.
pub fn run(erased: &Erased, entry: DefinitionId, world: &mut World) -> Outcome {
    match compile::compile(erased, entry) {
        Ok(image) => machine::run(&image, world),
        Err(stop) => Outcome { result: Err(stop), statistics: Statistics::default() },
    }
}
