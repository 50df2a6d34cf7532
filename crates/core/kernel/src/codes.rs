//! The diagnostic codes of the kernel.

use gadtc_fc::Code;

/// A variable or an assumption is used where nothing binds it.
pub const OUT_OF_SCOPE: Code = Code::error(801);
/// A type variable or an assumption is bound inside its own scope, or a recursive group binds
/// one variable twice.
pub const REBOUND: Code = Code::error(802);
/// The type of a branch mentions a type that its pattern binds.
pub const ESCAPING_TYPE: Code = Code::error(803);
/// A family, an axiom, a pattern, a tuple or a list has the wrong number of parts.
pub const WRONG_COUNT: Code = Code::error(804);

/// A type does not have the kind that its place demands.
pub const KIND_MISMATCH: Code = Code::error(810);
/// A type whose kind takes no argument is given one.
pub const TYPE_TAKES_NO_ARGUMENT: Code = Code::error(811);
/// The two sides of an equation have different kinds.
pub const UNEQUAL_KINDS: Code = Code::error(812);
/// The proof of a cast in a type binds a variable.
pub const BINDER_IN_TYPE: Code = Code::error(815);
/// The kind of a declaration depends on that declaration.
pub const CYCLIC_KIND: Code = Code::error(814);

/// A term or a pattern does not have the type that its place demands.
pub const TYPE_MISMATCH: Code = Code::error(820);
/// A value, a type or a proof is given to something that does not take one.
pub const UNEXPECTED_ARGUMENT: Code = Code::error(821);
/// A cast starts from a type that its term does not have.
pub const CAST_MISMATCH: Code = Code::error(822);
/// A proof, or a pattern's assumption, is not of the equation that its place demands.
pub const EQUATION_MISMATCH: Code = Code::error(823);
/// A character is not a code point, or a pattern is a `Double` or a string.
pub const BAD_LITERAL: Code = Code::error(824);

/// The second proof of a chain does not start where the first ends.
pub const BROKEN_CHAIN: Code = Code::error(830);
/// A proof is taken apart, but its two sides do not have the form for that.
pub const NOT_DECOMPOSABLE: Code = Code::error(831);
/// `left` or `right` is used on a family application.
pub const FAMILY_DECOMPOSED: Code = Code::error(832);
/// An axiom of a closed family is used where an earlier one could apply and disagree.
pub const NOT_APART: Code = Code::error(833);

/// A proof is of a laxer role than its place allows.
pub const WRONG_ROLE: Code = Code::error(834);
/// What is unwrapped is not a newtype, or lacks an argument that it needs.
pub const BAD_UNWRAPPING: Code = Code::error(835);
/// A built-in family does not compute to what a proof says.
pub const WRONG_COMPUTATION: Code = Code::error(836);
/// A computation on literals would give too large a result.
pub const LITERAL_TOO_LARGE: Code = Code::unsupported(837);

/// A `case` without a default leaves some value unmatched.
pub const MISSING_BRANCH: Code = Code::error(840);
/// Two branches match the same constructor or literal.
pub const DUPLICATE_BRANCH: Code = Code::error(841);
/// A branch matches a constructor of another type than the scrutinee's.
pub const FOREIGN_CONSTRUCTOR: Code = Code::error(842);

/// An axiom matches on a family application, a `forall` or a guard.
pub const BAD_AXIOM_PATTERN: Code = Code::error(850);
/// The result of an axiom mentions a variable that its patterns do not determine.
pub const UNDETERMINED_VARIABLE: Code = Code::error(851);
/// Two axioms of an open family overlap and disagree.
pub const CONFLICTING_AXIOMS: Code = Code::error(852);
/// An axiom is added to a closed family of the other part of the program.
pub const CLOSED_FAMILY_EXTENDED: Code = Code::error(853);

/// A newtype is not one constructor with one lazy field and nothing else.
pub const BAD_NEWTYPE: Code = Code::error(860);
/// A primitive is declared outside the library, or a primitive type has constructors.
pub const BAD_PRIMITIVE: Code = Code::error(861);
/// A constructor and its data type, or an axiom and its family, disagree on belonging together.
pub const MISFILED: Code = Code::error(862);
/// A parameter has a laxer role than the constructors allow.
pub const ROLE_TOO_LAX: Code = Code::error(863);
