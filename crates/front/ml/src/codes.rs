//! The diagnostics of ML's declarations and types.

use gadtc_base::Code;

/// A name is not defined.
pub const UNBOUND: Code = Code::error(2101);
/// An infix identifier lacks an operand, or two of them cannot be grouped.
pub const BAD_INFIX: Code = Code::error(2102);
/// One declaration or pattern binds a name twice.
pub const DUPLICATE: Code = Code::error(2103);
/// A pattern, or the left side of a clause, has the wrong form.
pub const BAD_PATTERN: Code = Code::error(2104);
/// A written type or class has the wrong form.
pub const BAD_TYPE: Code = Code::error(2105);
/// The program needs a form or a structure that gadtc's ML lacks.
pub const UNSUPPORTED: Code = Code::unsupported(2106);

/// Two types differ.
pub const MISMATCH: Code = Code::error(2201);
/// A type would have to contain itself.
pub const RECURSIVE_TYPE: Code = Code::error(2202);
/// A type variable would leave its scope.
pub const ESCAPE: Code = Code::error(2203);
/// Only the equations of a pattern could decide a type from outside it.
pub const UNDETERMINED: Code = Code::error(2204);
/// A type admits no equality, or has no order.
pub const NOT_COMPARABLE: Code = Code::error(2205);
/// What is not a value is to be polymorphic.
pub const VALUE_RESTRICTION: Code = Code::error(2206);
/// A type is past `--max-type-size`, or a comparison past another limit.
pub const LIMIT: Code = Code::unsupported(2207);

/// A splice is outside a quotation, or a quoted variable is used outside one.
pub const WRONG_STAGE: Code = Code::error(2301);
/// A class lacks a message, or an object lacks a method.
pub const NO_SUCH_MESSAGE: Code = Code::error(2302);
