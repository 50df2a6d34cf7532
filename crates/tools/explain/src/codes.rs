//! The diagnostics of `explain`.

use gadtc_base::Code;

/// The file has no such line, or the line no such column.
pub const NO_SUCH_PLACE: Code = Code::error(1300);
/// The program is in a calculus that has no casts.
pub const NO_CASTS: Code = Code::unsupported(1301);
