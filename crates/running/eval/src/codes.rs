//! The diagnostic codes of running programs.

use gadtc_base::Code;

/// The program called `error`, or no pattern matched a value.
pub const ERROR_CALLED: Code = Code::error(901);
/// An IO action failed, and nothing handled the failure.
pub const ACTION_FAILED: Code = Code::error(902);
/// A value is needed to compute itself.
pub const LOOP: Code = Code::error(903);
/// The program needs more memory than it may use.
pub const OUT_OF_MEMORY: Code = Code::unsupported(904);
/// The program's output cannot be written.
pub const OUTPUT_FAILED: Code = Code::error(905);
/// The library declares a primitive that the evaluator lacks.
pub const UNKNOWN_PRIMITIVE: Code = Code::bug(906);
/// Erased text, or a program that calls `unsafeCoerce`, uses a value as what it is not.
pub const ILL_TYPED: Code = Code::error(907);
/// The program asked to end with a status other than zero.
pub const EXIT_FAILURE: Code = Code::error(920);
/// The program uses a definition that is only assumed.
pub const LEFT_OUT: Code = Code::unsupported(930);
