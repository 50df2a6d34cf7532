//! The diagnostics of ML's lexer and parser.

use gadtc_base::Code;

/// A character, a comment or a constant is malformed.
pub const BAD_TOKEN: Code = Code::error(2001);
/// The tokens fit no rule of the grammar.
pub const BAD_SYNTAX: Code = Code::error(2002);
/// The program uses a part of Standard ML that gadtc lacks.
pub const UNSUPPORTED: Code = Code::unsupported(2003);
/// Expressions, patterns or types nest more deeply than `--max-nesting` allows.
pub const NESTING_LIMIT: Code = Code::unsupported(2004);
