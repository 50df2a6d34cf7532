//! Haskell text to a source tree with spans: lexer, layout and parser.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod ast;
pub mod codes;
mod extensions;
mod flags;
mod lexer;
mod parser;
mod prepared;

pub use extensions::Excuse;
pub use flags::Flag;
pub use parser::Equations;
pub use prepared::{Excerpt, LineHead, Prepared, Surroundings};

use gadtc_base::{Diagnostic, FileId, Limits};
use std::path::Path;

/// The most components that a tuple may have.
pub const MAX_TUPLE: usize = 62;

/// What a decoder puts in the place of bytes that are not text. Unlike U+FFFD, it is not a
/// character, so no program means it.
pub const MALFORMED: char = '\u{ffff}';

/// After this many errors the rest of a file is not examined.
const MAX_ERRORS: usize = 50;

/// How a file mixes code and prose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Plain,
    /// Code follows `>` or stands between `\begin{code}` and `\end{code}`.
    Literate,
}

/// Who wrote a module. Only the library may declare primitives and import `Gadtc.*`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Author {
    #[default]
    User,
    Library,
}

/// How to read a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub style: Style,
    pub author: Author,
    pub limits: Limits,
}

/// Parses a whole file that has no [`Surroundings`]. A declaration that cannot be read is left out,
/// and its error goes into [`ast::Module::errors`]. Only an error in the header or an import, or a
/// limit, gives `Err`.
pub fn parse_module(
    file: FileId,
    text: &str,
    options: Options,
) -> Result<ast::Module, Vec<Diagnostic>> {
    let alone = Surroundings { path: Path::new(""), flags: &[], read_header: &mut |_| None };
    Prepared::new(file, text, options, alone)?.parse(text)
}

/// Parses a text that holds one expression, for a module with these extensions.
pub fn parse_expression(
    file: FileId,
    text: &str,
    options: Options,
    extensions: ast::Extensions,
) -> Result<ast::Expression, Vec<Diagnostic>> {
    let lexed = lexer::lex(file, text, options, lexer::Language::Fixed(extensions))?;
    parser::Text { lexed: &lexed, text, options }.expression()
}
