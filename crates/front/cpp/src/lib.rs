//! The C preprocessor, in the traditional mode in which GHC runs it.
//!
//! Note [Traditional mode]
//! The text is not C, so little is assumed about it. A directive has its `#` in the first column,
//! and an unknown one is ordinary text. A quote that is not closed, as in `x'`, runs to the end of
//! its line and hides any macro there. A parameter is replaced even inside quotes. A comment leaves
//! no space behind, so `a/**/b` joins two names; `#` and `##` are not operators.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod codes;
mod condition;
mod directives;
mod expansion;
mod macros;
mod places;
mod predefined;
mod scanner;

pub use places::Places;

use gadtc_base::{Diagnostic, FileId};
use std::path::{Path, PathBuf};

/// An option of the preprocessor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setting {
    /// `-DNAME`, `-DNAME=VALUE` or `-DNAME(a, b)=VALUE`
    Define(Definition),
    /// `-UNAME`
    Undefine(String),
    /// `-IFOLDER`
    HeaderFolder(PathBuf),
}

impl Setting {
    /// The setting that a word of a command line stands for. A folder starts from `base`.
    pub fn parse(word: &str, base: &Path) -> Option<Self> {
        match word.split_at_checked(2)? {
            (_, "") => None,
            ("-D", rest) => Definition::parse(rest).map(Self::Define),
            ("-U", name) => Some(Self::Undefine(name.to_owned())),
            ("-I", folder) => Some(Self::HeaderFolder(base.join(folder))),
            _ => None,
        }
    }
}

/// A macro that is given from outside a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition(String, macros::Macro);

impl Definition {
    /// Reads what follows `-D`. A macro without a value is 1.
    pub fn parse(text: &str) -> Option<Self> {
        let (head, body) = text.split_once('=').unwrap_or((text, "1"));
        let (name, parameters) = head.split_at(scanner::name_length(head));
        let is_head = parameters.is_empty() || parameters.starts_with('(') && head.ends_with(')');
        let line = format!("{parameters} {}", body.lines().next().unwrap_or_default());
        let defined = macros::Macro::parse(&line).ok().filter(|_| is_head && !name.is_empty())?;
        Some(Self(name.to_owned(), defined))
    }
}

/// Gives the text of a header, or why it cannot be read, or `None` if there is no such file.
pub type ReadHeader<'a> = &'a mut dyn FnMut(&Path) -> Option<Result<String, String>>;

/// A text to preprocess, and its surroundings.
pub struct Request<'a> {
    pub file: FileId,
    /// The value of `__FILE__`, and where `#include` looks first.
    pub path: &'a Path,
    pub text: &'a str,
    pub settings: &'a [Setting],
    pub read_header: ReadHeader<'a>,
    /// How many bytes macros and headers may add.
    pub limit: u32,
}

/// A preprocessed text.
#[derive(Clone, Debug, Default)]
pub struct Output {
    pub text: String,
    pub places: Places,
    /// What `#warning` said.
    pub warnings: Vec<Diagnostic>,
}

/// Obeys the directives of a text and expands its macros.
pub fn preprocess(request: Request<'_>) -> Result<Output, Diagnostic> {
    directives::Preprocessor::run(request)
}
