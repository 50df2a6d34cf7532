//! The diagnostics of the guarded calculus.

use gadtc_base::Code;

/// The program to be translated uses a type family.
pub const NEEDS_FAMILY: Code = Code::unsupported(1200);
/// A form of another calculus, such as a coercion or a family.
pub const FOREIGN_FORM: Code = Code::error(1201);
/// A variable is used outside its scope.
pub const OUT_OF_SCOPE: Code = Code::error(1202);
/// A variable is bound where it is bound already.
pub const REBOUND: Code = Code::error(1203);
/// A type has the wrong kind, or none.
pub const ILL_KINDED: Code = Code::error(1204);
/// The equations in scope do not make a type equal to the one expected.
pub const TYPE_MISMATCH: Code = Code::error(1205);
/// The equations in scope do not entail a guard or a constructor's equation.
pub const NOT_ENTAILED: Code = Code::error(1206);
/// A term is given an argument, or binds a parameter, that its type has no place for.
pub const WRONG_SHAPE: Code = Code::error(1207);
/// There are too many or too few of something.
pub const WRONG_COUNT: Code = Code::error(1208);
/// A pattern cannot match values of the type that it is given.
pub const BAD_PATTERN: Code = Code::error(1209);
/// Two branches have the same pattern.
pub const DUPLICATE_BRANCH: Code = Code::error(1210);
/// A `case` does not cover its type.
pub const MISSING_BRANCH: Code = Code::error(1211);
/// A newtype is more than a wrapper, or something outside the library is primitive.
pub const BAD_DECLARATION: Code = Code::error(1212);
/// A character is past the last code point.
pub const BAD_LITERAL: Code = Code::error(1213);
