//! The diagnostics of the reader.

use gadtc_fc::Code;

/// The text does not start with a `calculus` line and a `module` line.
pub const BAD_HEADER: Code = Code::error(701);
/// The text is in a calculus that this gadtc does not know.
pub const UNKNOWN_CALCULUS: Code = Code::unsupported(702);
/// The text is in a newer format than this gadtc reads.
pub const NEWER_VERSION: Code = Code::unsupported(703);
/// A character that starts no token, or a malformed literal or quoted name.
pub const BAD_TOKEN: Code = Code::error(704);
/// The tokens do not follow the grammar.
pub const SYNTAX: Code = Code::error(705);
/// Brackets and blocks nest more deeply than `--max-nesting` allows.
pub const TOO_DEEP: Code = Code::unsupported(706);
/// A name that nothing in scope has.
pub const NOT_IN_SCOPE: Code = Code::error(707);
/// Two declarations, or two bindings of one `let rec`, have the same name.
pub const DUPLICATE: Code = Code::error(708);
/// A coercion stands where a type must, or a type where a coercion must.
pub const WRONG_SORT: Code = Code::error(709);
/// A family has fewer arguments than parameters.
pub const UNSATURATED_FAMILY: Code = Code::error(710);
/// An axiom's left side is not an application of a family that it may extend.
pub const BAD_AXIOM: Code = Code::error(711);
/// A tuple has more components than any tuple type.
pub const LARGE_TUPLE: Code = Code::error(712);
/// The text, or the types that its abbreviations stand for, are too large to hold.
pub const TOO_LARGE: Code = Code::unsupported(713);
/// The type of a staged pair is not that of a function and its converse.
pub const BAD_PAIR_TYPE: Code = Code::error(714);
/// A text in version 1 has a form that only version 2 has.
pub const NEEDS_VERSION: Code = Code::error(715);
/// A number in a type is beyond the limit.
pub const LITERAL_TOO_LARGE: Code = Code::unsupported(716);
/// A built-in proof lacks a part that it takes.
pub const BAD_BUILTIN_PROOF: Code = Code::error(717);
/// A declaration has more or fewer roles than parameters, or one that is no role.
pub const BAD_ROLES: Code = Code::error(718);
/// A name that `show` was asked for names no declaration.
pub const UNKNOWN_DECLARATION: Code = Code::error(1900);
