//! What the server asks of the compiler. All offsets are in bytes of the latest text.

use crate::Buffers;
use gadtc_base::{Diagnostic, FileId, Span};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

/// Tells whether the work in hand is no longer wanted.
pub type Interrupt<'a> = &'a (dyn Fn() -> bool + Sync);

/// The work has stopped part of the way. What it had done is kept for the next call.
#[derive(Clone, Copy, Debug)]
pub struct Interrupted;

pub type Outcome<T> = Result<T, Interrupted>;

/// Begins the analysis of the document with this name, at this path if it has one.
pub type Analyse<'a> = &'a dyn Fn(&str, Option<&Path>, &Buffers) -> Box<dyn Analysis>;

/// What is known of one open document, and of the files that it imports.
pub trait Analysis {
    /// Gives it the document's latest text. This comes before any question.
    fn set_text(&mut self, text: Arc<str>);

    /// Looks whether another file that it has read has changed, and if so forgets what it knew.
    fn notice_changes(&mut self) -> bool;

    fn problems(&mut self, interrupt: Interrupt) -> Outcome<Vec<Problem>>;

    /// How many definitions have been checked for their problems since the last call.
    fn take_checks(&mut self) -> usize;

    /// The hints that stand within `range`, both ends included, in order.
    fn hints(&mut self, range: Range<u32>, interrupt: Interrupt) -> Outcome<Vec<Hint>>;

    fn hover(&mut self, offset: u32, interrupt: Interrupt) -> Outcome<Option<Hover>>;

    fn definition(&mut self, offset: u32) -> Option<Span>;

    /// The innermost cast at `offset`, and then the patterns and equations that its proof uses.
    fn grounds(&mut self, offset: u32, interrupt: Interrupt) -> Outcome<Vec<Span>>;

    fn outline(&mut self) -> Vec<OutlineEntry>;

    /// The name of the definition at `offset`, if that has a translation.
    fn translated_at(&mut self, offset: u32, interrupt: Interrupt) -> Outcome<Option<String>>;

    /// The translation of the definition of that name, or why it cannot be shown.
    fn translation(&mut self, name: &str) -> Result<String, String>;

    /// The file of a span in the last answer.
    fn file(&self, file: FileId) -> Option<File<'_>>;
}

pub enum File<'a> {
    /// The document itself.
    Own,
    Other {
        path: &'a Path,
        text: &'a str,
    },
    /// A module of the library, which is on no disk.
    Library {
        name: &'a str,
        text: &'a str,
    },
}

pub struct Problem {
    pub diagnostic: Diagnostic,
    pub fixes: Vec<Fix>,
}

/// An edit to the document that mends a problem.
pub struct Fix {
    pub title: String,
    pub range: Range<u32>,
    pub text: String,
}

/// How much the hints show. Each level has those before it too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Detail {
    Off,
    Equations,
    #[default]
    Casts,
    All,
}

#[derive(Clone)]
pub struct Hint {
    pub offset: u32,
    pub label: String,
    /// The lowest level that shows it.
    pub detail: Detail,
}

pub struct Hover {
    pub range: Option<Range<u32>>,
    /// Plain text, laid out for a font of one width.
    pub text: String,
}

#[derive(Clone, Copy)]
pub enum OutlineKind {
    Data,
    Constructor,
    Field,
    Synonym,
    Family,
    Class,
    Instance,
    Method,
    Function,
}

pub struct OutlineEntry {
    pub name: String,
    pub kind: OutlineKind,
    pub whole: Range<u32>,
    /// The part of `whole` that names it.
    pub head: Range<u32>,
    pub parts: Vec<OutlineEntry>,
}
