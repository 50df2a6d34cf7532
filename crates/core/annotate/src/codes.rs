//! The diagnostic codes of this crate.

use gadtc_fc::Code;

/// Two kinds are equal, but not by a proof that can stand in a type.
pub const KIND_PROOF: Code = Code::unsupported(321);
