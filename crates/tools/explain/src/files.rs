//! Lines, columns and short quotations, each found without a scan of the file or the line.

use crate::codes;
use gadtc_base::{Diagnostic, FileId, Map, Sources, Span};
use serde::Serialize;
use std::{fmt, ops::Range};

/// The most characters in a quotation.
const QUOTED: usize = 72;
/// The most characters of a line that are shown before a cast, and from its start on.
const MARGINS: [usize; 2] = [80, 60];

/// A line, or one character of it. Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Position {
    pub line: usize,
    pub column: Option<usize>,
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.line)?;
        self.column.map_or(Ok(()), |column| write!(out, ":{column}"))
    }
}

/// A stretch of a file, as diagnostics give it.
#[derive(Clone, Serialize)]
pub struct Place {
    pub file: String,
    pub line: usize,
    pub column: usize,
    end_line: usize,
    end_column: usize,
    #[serde(skip)]
    pub span: Span,
}

impl Place {
    /// `LINE:COL`, after the name of the file unless that is `own`.
    pub fn seen_from(&self, own: &str) -> String {
        let Self { file, line, column, .. } = self;
        if file == own { format!("{line}:{column}") } else { format!("{file}:{line}:{column}") }
    }
}

/// The line on which something starts, and the characters of it to underline.
pub struct Snippet {
    pub line: String,
    pub marked: Range<usize>,
}

struct Lines {
    starts: Vec<usize>,
    /// The bytes that do not start a character.
    continuations: Vec<usize>,
}

impl Lines {
    fn of(text: &str) -> Self {
        Self {
            starts: [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect(),
            continuations: (0..text.len()).filter(|&at| !text.is_char_boundary(at)).collect(),
        }
    }

    fn locate(&self, offset: u32) -> (usize, usize) {
        let line = self.starts.partition_point(|&start| start <= offset as usize);
        let characters = |end| end - self.continuations.partition_point(|&at| at < end);
        (line, characters(offset as usize) - characters(self.starts[line - 1]) + 1)
    }
}

/// One character wide, and harmless to a terminal.
fn printable(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}

/// What is inside, if `text` is in parentheses that are not those of a tuple, a section or a name.
fn unparenthesised(text: &str) -> &str {
    let is_whole = |inside: &&str| {
        let mut depth = 0;
        let is_nested = |character| {
            depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
            depth > 0 || depth == 0 && character != ','
        };
        let is_operand = |end: char| end.is_alphanumeric() || "_'\"()[]{}".contains(end);
        inside.chars().all(is_nested)
            && inside.starts_with(is_operand)
            && inside.ends_with(is_operand)
    };
    text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(is_whole).unwrap_or(text)
}

pub struct Files<'a> {
    sources: &'a Sources,
    lines: Map<FileId, Lines>,
}

impl<'a> Files<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Self { sources, lines: Map::default() }
    }

    fn lines(&mut self, file: FileId) -> &Lines {
        self.lines.entry(file).or_insert_with(|| Lines::of(&self.sources[file].text))
    }

    pub fn place(&mut self, span: Span) -> Place {
        let file = self.sources[span.file].name.to_string();
        let lines = self.lines(span.file);
        let [(line, column), (end_line, end_column)] =
            [span.start, span.end].map(|offset| lines.locate(offset));
        Place { file, line, column, end_line, end_column, span }
    }

    /// The start of the text of `span`, on one line and without parentheses around it.
    pub fn quote(&self, span: Span) -> String {
        let mut characters = self.sources[span.file].text[span.range()].chars();
        let start: String = characters.by_ref().take(QUOTED).map(printable).collect();
        let words: Vec<_> = start.split_whitespace().collect();
        match characters.next() {
            Some(_) => words.join(" ") + "...",
            None => unparenthesised(&words.join(" ")).to_owned(),
        }
    }

    pub fn snippet(&self, span: Span) -> Snippet {
        let text = &self.sources[span.file].text;
        let (before, after) = text.split_at(span.start as usize);
        let margin = |characters: &mut dyn Iterator<Item = char>, width| {
            let mut line = characters.take_while(|&character| character != '\n').map(printable);
            let mut kept: Vec<_> = line.by_ref().take(width).collect();
            kept.extend(line.next().map_or("", |_| "...").chars());
            kept
        };
        let left = margin(&mut before.chars().rev(), MARGINS[0]);
        let right: String = margin(&mut after.chars(), MARGINS[1]).into_iter().collect();
        let right = right.trim_end();
        let width = text[span.range()].chars().zip(right.chars()).count().max(1);
        Snippet {
            line: left.iter().rev().collect::<String>() + right,
            marked: left.len()..left.len() + width,
        }
    }

    /// The bytes of one character, or of a line without its indentation.
    pub fn find(&mut self, file: FileId, position: Position) -> Result<Span, Diagnostic> {
        let source = &self.sources[file];
        let (name, text, number) = (&source.name, &*source.text, position.line);
        let refuse = |message| Diagnostic::new(codes::NO_SUCH_PLACE, Span::NOWHERE, message);
        let Some(line) = number.checked_sub(1).and_then(|index| text.lines().nth(index)) else {
            let count = text.lines().count();
            return Err(refuse(format!("`{name}` has no line {number}: it has {count} in all")));
        };
        let start = self.lines(file).starts[number - 1];
        let Some(column) = position.column else {
            let end = start + line.len();
            return Ok(Span::new(file, end - line.trim_start().len()..end));
        };
        // An editor's cursor may stand just after the last character.
        let mut characters = line.char_indices().chain([(line.len(), '\n')]);
        let Some((at, found)) = column.checked_sub(1).and_then(|index| characters.nth(index))
        else {
            let count = line.chars().count();
            return Err(refuse(format!(
                "line {number} of `{name}` has no column {column}: it has {count} in all"
            )));
        };
        Ok(Span::new(file, start + at..start + at + found.len_utf8()))
    }
}
