//! The diagnostic codes of this crate.

use gadtc_fc::Code;

/// A program has a form that a target, a pass or an encoding cannot express.
pub const INEXPRESSIBLE: Code = Code::unsupported(880);
