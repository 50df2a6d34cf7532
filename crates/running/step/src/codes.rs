//! The diagnostic codes of `gadtc step`. A program that stops on an error has the code of a run.

use gadtc_base::Code;

/// The value is not reached within the limit on steps.
pub const STEP_LIMIT: Code = Code::unsupported(1401);
/// The expression is an `IO` action.
pub const ACTION: Code = Code::unsupported(1402);
/// An `Integer` has grown too large to show at each step.
pub const NUMBER_TOO_LARGE: Code = Code::unsupported(1403);
/// `unsafeCoerce` is used between types that cannot be proved equal.
pub const NO_PROOF: Code = Code::unsupported(1404);
/// A cast would have to change the kind of the variable of a `forall`.
pub const KIND_OF_FORALL: Code = Code::unsupported(1405);
/// The kernel refused the result of a step.
pub const TYPE_CHANGED: Code = Code::bug(1470);
