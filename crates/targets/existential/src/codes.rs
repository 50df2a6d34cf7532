//! The diagnostics of the existential target.

use gadtc_base::Code;

/// A proof takes an equation apart in a way that no function can.
pub const DECOMPOSITION: Code = Code::unsupported(1101);
/// A proof converts under a type that has no composition function.
pub const COMPOSITION: Code = Code::unsupported(1102);
/// The program uses a type family.
pub const FAMILY: Code = Code::unsupported(1103);
/// An equation is at a kind that cannot be given values.
pub const KIND: Code = Code::unsupported(1104);
/// One cast needs too many composition functions.
pub const TOO_MANY_FUNCTIONS: Code = Code::unsupported(1105);

/// Text in this calculus has an equation, a proof or a family.
pub const FC_FORM: Code = Code::error(1150);
/// Text in this calculus refers to a library declaration that depends on one of those.
pub const FC_LIBRARY: Code = Code::error(1151);
