//! The diagnostics of the lexer and the parser.

use gadtc_base::Code;

/// A character that has no meaning outside comments and strings.
pub const INVALID_CHARACTER: Code = Code::error(101);
/// A curly quote, a ligature or the like, in the place of plain characters.
pub const LOOKALIKE_CHARACTER: Code = Code::error(102);
/// A comment, string or `\begin{code}` that is never closed.
pub const UNTERMINATED: Code = Code::error(103);
/// A character, string or number that is badly formed.
pub const INVALID_LITERAL: Code = Code::error(104);
/// In a literate file, code that touches prose, or `\end{code}` with no beginning.
pub const INVALID_LITERATE: Code = Code::error(105);
/// A `LANGUAGE` pragma that is not a list of names.
pub const INVALID_PRAGMA: Code = Code::error(106);
/// A pragma names an extension that GHC does not know.
pub const UNKNOWN_EXTENSION: Code = Code::error(107);
/// A token that the grammar does not allow in its place.
pub const UNEXPECTED_TOKEN: Code = Code::error(110);
/// Syntax of an extension that is off.
pub const NEEDS_EXTENSION: Code = Code::error(111);
/// The left side of a type or class declaration is not a name applied to variables.
pub const INVALID_HEAD: Code = Code::error(112);
/// A constructor's signature has a `forall` or a context in the wrong place.
pub const INVALID_CONSTRUCTOR: Code = Code::error(113);
/// A `newtype` without exactly one constructor of one lazy field.
pub const INVALID_NEWTYPE: Code = Code::error(114);
/// The equations of one function have different numbers of patterns.
pub const UNEQUAL_CLAUSES: Code = Code::error(115);
/// A tuple with more than 62 components.
pub const TUPLE_TOO_LARGE: Code = Code::error(116);
/// A `do` block that does not end with an expression.
pub const UNFINISHED_DO: Code = Code::error(117);
/// A precedence above 9.
pub const INVALID_PRECEDENCE: Code = Code::error(118);
/// A declaration in a place where its form is not allowed.
pub const MISPLACED_DECLARATION: Code = Code::error(119);
/// A pattern synonym's pattern cannot be read as an expression, or its `where` block is malformed.
pub const INVALID_BUILDER: Code = Code::error(120);
/// A use of an extension that is on, and that gadtc lacks.
pub const UNSUPPORTED_EXTENSION: Code = Code::unsupported(150);
/// A `foreign` declaration, or a character used as a type.
pub const UNSUPPORTED_SYNTAX: Code = Code::unsupported(151);
/// Brackets and blocks nest more deeply than `--max-nesting` allows.
pub const NESTING_LIMIT: Code = Code::unsupported(152);
