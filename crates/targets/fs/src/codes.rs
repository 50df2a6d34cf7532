//! The diagnostics of the checker of System Fs. The rules of System F give the kernel's.

use gadtc_fc::Code;

/// A term has a coercion, or a form of another calculus.
pub const FOREIGN_FORM: Code = Code::error(825);
/// A variable or definition of the program is used inside a proof.
pub const PROGRAM_IN_PROOF: Code = Code::error(1001);
/// A variable or form of proofs is used outside angle brackets.
pub const PROOF_IN_PROGRAM: Code = Code::error(1002);
/// A staged term has none of the forms that a proof may have.
pub const NOT_A_PROOF: Code = Code::error(1003);
/// A proof does not have the type that its place demands.
pub const PROOF_MISMATCH: Code = Code::error(1004);
/// A primitive is given arguments that it does not take.
pub const BAD_PRIMITIVE_USE: Code = Code::error(1005);
/// A declaration of the library is used that holds equations or coercions, or leads to some.
pub const LIBRARY_IN_FC: Code = Code::error(1006);
