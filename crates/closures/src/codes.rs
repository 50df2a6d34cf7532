//! The diagnostics of closure conversion and defunctionalisation.

use gadtc_base::Code;

/// One variable is used as a kind and as a type, and stands for something with an arrow in it.
pub const KIND_AND_TYPE: Code = Code::unsupported(1701);
