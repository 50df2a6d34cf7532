//! Errors and warnings, with the files that they point into.

use crate::{Format, codes};
use gadtc_base::{self as base, Code, Sources, Span};
use std::{fmt, io, sync::Arc};

/// How many diagnostics a person is shown at once.
const MOST_SHOWN: usize = 100;

/// How a command ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// Done, perhaps with warnings.
    Done,
    /// The input is wrong, or the program stopped on an error.
    Rejected,
    /// Wrong usage, or a file that cannot be read or written.
    Usage,
    /// The input may be right, but is outside what gadtc supports or past a limit.
    Unsupported,
    /// A bug in gadtc.
    Bug,
}

impl Status {
    /// The exit status of the `gadtc` command.
    pub fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::Rejected => 1,
            Self::Usage => 2,
            Self::Unsupported => 3,
            Self::Bug => 70,
        }
    }

    /// The status of two pieces of work together.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        let gravest = [Self::Bug, Self::Usage, Self::Rejected, Self::Unsupported];
        gravest.into_iter().find(|status| [self, other].contains(status)).unwrap_or(Self::Done)
    }
}

/// Whether a diagnostic stops the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// It only reports something done.
    Note,
    /// It does not.
    Warning,
    /// It does.
    Error,
}

/// A stretch of a file. Lines and columns count from 1, and columns are in characters.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Place {
    /// The name of the file.
    pub file: String,
    /// The line of the first character.
    pub line: usize,
    /// The column of the first character.
    pub column: usize,
    /// The line just after the last character.
    pub end_line: usize,
    /// The column just after the last character.
    pub end_column: usize,
}

impl Place {
    pub(crate) fn of(span: Span, sources: &Sources) -> Option<Self> {
        let source = sources.get(span.file)?;
        let ((line, column), (end_line, end_column)) =
            (source.locate(span.start), source.locate(span.end));
        Some(Self { file: source.name.to_string(), line, column, end_line, end_column })
    }
}

/// One error or warning.
#[derive(Clone)]
pub struct Diagnostic {
    pub(crate) inner: base::Diagnostic,
    pub(crate) sources: Arc<Sources>,
}

impl Diagnostic {
    pub(crate) fn placeless(inner: base::Diagnostic) -> Self {
        Self { inner, sources: Arc::default() }
    }

    /// Whether it stops the work.
    pub fn severity(&self) -> Severity {
        match self.inner.code.severity {
            base::Severity::Note => Severity::Note,
            base::Severity::Warning => Severity::Warning,
            _ => Severity::Error,
        }
    }

    /// Its code, such as `E0401`.
    pub fn code(&self) -> String {
        self.inner.code.to_string()
    }

    /// What happened, in one line.
    pub fn message(&self) -> &str {
        &self.inner.message
    }

    /// The place that it blames, if it is about one.
    pub fn place(&self) -> Option<Place> {
        Place::of(self.inner.primary.span, &self.sources)
    }

    /// The status that it gives a command on its own.
    pub fn status(&self) -> Status {
        match self.inner.code.severity {
            _ if [codes::UNREADABLE, codes::USAGE, gadtc_eval::codes::OUTPUT_FAILED]
                .contains(&self.inner.code) =>
            {
                Status::Usage
            }
            _ if self.inner.code == gadtc_explain::codes::NO_SUCH_PLACE => Status::Usage,
            _ if self.inner.code == gadtc_text::codes::UNKNOWN_DECLARATION => Status::Usage,
            base::Severity::Note | base::Severity::Warning => Status::Done,
            base::Severity::Error | base::Severity::DeniedWarning => Status::Rejected,
            base::Severity::Unsupported => Status::Unsupported,
            base::Severity::Bug => Status::Bug,
        }
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.render(Format::Short).trim_end())
    }
}

/// Errors and warnings, in the order of their places.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub(crate) fn new(all: Vec<base::Diagnostic>, sources: &Arc<Sources>) -> Self {
        Self(all.into_iter().map(|inner| Diagnostic { inner, sources: sources.clone() }).collect())
    }

    pub(crate) fn status(&self) -> Status {
        // What is not supported may be the cause of any error beside it.
        match self.iter().map(Diagnostic::status).fold(Status::Done, Status::and) {
            Status::Rejected if self.iter().any(|one| one.status() == Status::Unsupported) => {
                Status::Unsupported
            }
            status => status,
        }
    }

    /// Each of them.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// All of them as text, which ends in a newline unless it is empty. The formats for people stop
    /// after the first hundred.
    pub fn render(&self, format: Format) -> String {
        if !matches!(format, Format::Human | Format::Coloured) {
            return self.iter().map(|diagnostic| diagnostic.render(format)).collect();
        }
        let rest = (self.0.len() > MOST_SHOWN).then(|| {
            format!(
                "and {} more; `--message-format short` lists them all\n",
                self.0.len() - MOST_SHOWN
            )
        });
        self.iter()
            .take(MOST_SHOWN)
            .map(|diagnostic| diagnostic.render(format))
            .chain(rest)
            .collect::<Vec<_>>()
            .join("\n")
    }
}

/// Why there is no result. It holds at least one diagnostic that is an error.
#[derive(Clone, Debug)]
pub struct Error {
    pub(crate) diagnostics: Diagnostics,
    pub(crate) could_keep_going: bool,
}

impl Error {
    pub(crate) fn new(all: Vec<base::Diagnostic>, sources: &Arc<Sources>) -> Self {
        Self { diagnostics: Diagnostics::new(all, sources), could_keep_going: false }
    }

    pub(crate) fn placeless(code: Code, message: impl Into<String>) -> Self {
        Self::new(vec![base::Diagnostic::new(code, Span::NOWHERE, message)], &Arc::default())
    }

    /// A note that mentions `--keep-going`, if the source is beyond gadtc and that would have
    /// [translated a part of it](crate::Options::keep_going).
    pub fn advice(&self) -> Option<Diagnostic> {
        let message = "`gadtc compile --keep-going` translates the rest of the program";
        let note = base::Diagnostic::new(codes::MAY_KEEP_GOING, Span::NOWHERE, message);
        let is_apt = self.could_keep_going && self.status() == Status::Unsupported;
        is_apt.then(|| Diagnostic::placeless(note))
    }

    /// The error for a file that could not be dealt with. `verb` is `"read"` or `"write"`.
    pub fn file(verb: &str, name: &str, cause: &io::Error) -> Self {
        Self::placeless(codes::UNREADABLE, format!("cannot {verb} `{name}`: {cause}"))
    }

    /// The errors, and the warnings that came before them.
    pub fn diagnostics(&self) -> &Diagnostics {
        &self.diagnostics
    }

    /// The status of a command that ends this way.
    pub fn status(&self) -> Status {
        self.diagnostics.status()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.diagnostics.render(Format::Human).trim_end())
    }
}

impl std::error::Error for Error {}
