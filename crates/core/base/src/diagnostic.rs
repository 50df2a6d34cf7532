//! Messages about the input, before they are rendered.

use crate::{Span, Symbol};
use std::fmt;

/// What a diagnostic means for the outcome of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// A report of something done.
    Note,
    /// The input is accepted all the same.
    Warning,
    /// A warning that the user has asked to count as an error.
    DeniedWarning,
    /// The input is wrong.
    Error,
    /// The input may be right, but is outside what gadtc supports or past a limit.
    Unsupported,
    /// gadtc is wrong.
    Bug,
}

/// A stable number for one kind of diagnostic. Each crate lists its own in `codes.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    pub number: u16,
    pub severity: Severity,
}

impl Code {
    pub const fn note(number: u16) -> Self {
        Self { number, severity: Severity::Note }
    }

    pub const fn warning(number: u16) -> Self {
        Self { number, severity: Severity::Warning }
    }

    pub const fn error(number: u16) -> Self {
        Self { number, severity: Severity::Error }
    }

    pub const fn unsupported(number: u16) -> Self {
        Self { number, severity: Severity::Unsupported }
    }

    pub const fn bug(number: u16) -> Self {
        Self { number, severity: Severity::Bug }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = match self.severity {
            Severity::Note => 'N',
            Severity::Warning | Severity::DeniedWarning => 'W',
            Severity::Error | Severity::Unsupported | Severity::Bug => 'E',
        };
        write!(out, "{letter}{:04}", self.number)
    }
}

/// A remark on one place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

/// A line that might fix a declaration if it stood before it. It is shown only once it has been
/// tried.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Insertion {
    pub before: Span,
    pub line: String,
}

/// A change to the source that an editor can make for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// The name at the blamed place is a slip.
    Spelling { written: Symbol, meant: Symbol },
    /// These clauses are missing after the last one of a match.
    Clauses { after: Span, clauses: Vec<String> },
}

/// One message. It is boxed so that a `Result` which may hold one stays small.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Contents>);

/// The parts of a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contents {
    pub code: Code,
    /// One line, in lower case and without a full stop, that makes sense alone.
    pub message: String,
    /// The place that is blamed. Its message may be empty.
    pub primary: Label,
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// What to do about it.
    pub helps: Vec<String>,
    pub insertions: Vec<Insertion>,
    pub remedy: Option<Remedy>,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self(Box::new(Contents {
            code,
            message: message.into(),
            primary: Label { span, message: String::new() },
            labels: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
            insertions: Vec::new(),
            remedy: None,
        }))
    }

    /// Sets the remark on the blamed place.
    pub fn here(mut self, message: impl Into<String>) -> Self {
        self.primary.message = message.into();
        self
    }

    /// Adds a remark on another place, unless that is [`Span::NOWHERE`].
    pub fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        if span != Span::NOWHERE {
            self.labels.push(Label { span, message: message.into() });
        }
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.helps.push(help.into());
        self
    }

    /// Whether this stops the compilation.
    pub fn is_fatal(&self) -> bool {
        !matches!(self.code.severity, Severity::Note | Severity::Warning)
    }
}

impl std::ops::Deref for Diagnostic {
    type Target = Contents;

    fn deref(&self) -> &Contents {
        &self.0
    }
}

impl std::ops::DerefMut for Diagnostic {
    fn deref_mut(&mut self) -> &mut Contents {
        &mut self.0
    }
}
