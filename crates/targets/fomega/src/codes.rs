//! The diagnostics of F-omega.

use gadtc_base::Code;

/// The Scott encoding of the program would be too large.
pub const TOO_MANY_CASES: Code = Code::unsupported(1800);
/// An equation, a coercion or a constructor that needs one.
pub const FOREIGN_FORM: Code = Code::error(1801);
/// A variable is used outside its scope, or bound inside it.
pub const BAD_SCOPE: Code = Code::error(1802);
/// A type has the wrong kind, or none.
pub const ILL_KINDED: Code = Code::error(1803);
/// The kind of a declaration depends on itself.
pub const CYCLIC_KIND: Code = Code::error(1804);
/// A type does not have the normal form of the one expected.
pub const TYPE_MISMATCH: Code = Code::error(1805);
/// A term is given an argument that its type has no place for.
pub const BAD_APPLICATION: Code = Code::error(1806);
/// A pattern cannot match values of the type that it is given, or is repeated.
pub const BAD_PATTERN: Code = Code::error(1807);
/// A `case` does not cover its type.
pub const MISSING_BRANCH: Code = Code::error(1808);
/// An assumption states something other than an equality.
pub const BAD_ASSUMPTION: Code = Code::error(1809);
/// A character, a tuple or a list that cannot exist.
pub const BAD_LITERAL: Code = Code::error(1810);
/// Working out the normal forms of types takes too many steps.
pub const TOO_MUCH_WORK: Code = Code::unsupported(1811);
