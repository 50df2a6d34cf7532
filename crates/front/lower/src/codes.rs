//! The diagnostics of coverage and lowering.

use gadtc_base::Code;

/// A fractional literal is too large to write out exactly.
pub const HUGE_LITERAL: Code = Code::unsupported(421);
/// A match leaves some values out.
pub const MISSING_CASE: Code = Code::warning(601);
/// A clause can be removed.
pub const REDUNDANT_CLAUSE: Code = Code::warning(602);
/// A clause is never chosen, but trying it evaluates something.
pub const INACCESSIBLE_CLAUSE: Code = Code::warning(603);
