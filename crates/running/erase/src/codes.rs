//! The diagnostics of erased text, besides those of the reader.

use gadtc_base::Code;

/// A pattern does not have one variable for each field of its constructor.
pub const WRONG_FIELD_COUNT: Code = Code::error(720);
