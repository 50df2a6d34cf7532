//! The diagnostics of closure conversion and defunctionalisation.

use gadtc_base::Code;

/// One arrow is needed both in a kind, where it must stay, and as the type of functions.
pub const KIND_AND_TYPE: Code = Code::unsupported(1701);
