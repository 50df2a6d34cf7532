//! What the pass reports.

use gadtc_base::Code;

/// A fold of a build was fused.
pub const FUSED: Code = Code::note(1601);
/// A fold of a build was left alone, because fusing it might change the result.
pub const NOT_FUSED: Code = Code::note(1602);
