//! The diagnostics of the preprocessor.

use gadtc_base::Code;

/// A directive that is badly formed, or a conditional that is not closed or not open.
pub const INVALID_DIRECTIVE: Code = Code::error(160);
/// A macro has the wrong arguments, or expands to itself.
pub const INVALID_MACRO_USE: Code = Code::error(161);
/// The file of an `#include` cannot be found or read.
pub const MISSING_HEADER: Code = Code::error(162);
/// `#error`
pub const STOPPED: Code = Code::error(163);
/// `#warning`
pub const WARNED: Code = Code::warning(164);
/// A header of the system, or a macro that tells the time.
pub const UNSUPPORTED: Code = Code::unsupported(165);
/// Macros and headers add more than `--max-file-size` allows.
pub const EXPANSION_LIMIT: Code = Code::unsupported(166);
