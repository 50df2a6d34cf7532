//! The diagnostic codes of `gadtc step`. A program that stops on an error has the code of a run.

use gadtc_base::Code;

/// The value is not reached within the limit on steps.
pub const STEP_LIMIT: Code = Code::unsupported(1401);
/// The expression is an `IO` action.
pub const ACTION: Code = Code::unsupported(1402);
/// An `Integer` has grown too large to show at each step.
pub const NUMBER_TOO_LARGE: Code = Code::unsupported(1403);
/// The kernel refused the result of a step.
pub const TYPE_CHANGED: Code = Code::bug(1470);
