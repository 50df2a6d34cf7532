//! Between offsets in a text and the client's positions.

use lsp_types::{Position, PositionEncodingKind, Range};

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn named(name: &str) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|it| it.kind().as_str() == name)
    }

    pub fn kind(self) -> PositionEncodingKind {
        match self {
            Self::Utf8 => PositionEncodingKind::UTF8,
            Self::Utf16 => PositionEncodingKind::UTF16,
            Self::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

/// Where the lines of a text start. A line ends in `\n`, `\r\n` or `\r`.
pub struct LineStarts(Vec<u32>);

impl LineStarts {
    pub fn of(text: &str) -> Self {
        let mut starts = vec![0];
        starts.extend(after_line_ends(text, 0..text.len()));
        Self(starts)
    }

    /// Follows the replacement of the bytes `old` by `length` others, which has given `text`.
    pub fn edit(&mut self, text: &str, old: std::ops::Range<usize>, length: usize) {
        // Whether a `\r` ends its line depends on the byte after it.
        let from = old.start.saturating_sub(1);
        let first = self.0.partition_point(|&start| start as usize <= from);
        let rest = self.0.partition_point(|&start| start as usize <= old.end);
        for start in &mut self.0[rest..] {
            *start = *start + length as u32 - old.len() as u32;
        }
        self.0.splice(first..rest, after_line_ends(text, from..old.start + length));
    }
}

fn after_line_ends(text: &str, within: std::ops::Range<usize>) -> impl Iterator<Item = u32> {
    let bytes = text.as_bytes();
    let ends_line =
        |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    within.filter(ends_line).map(|at| at as u32 + 1)
}

#[derive(Clone, Copy)]
pub struct Lines<'t> {
    pub text: &'t str,
    pub starts: &'t LineStarts,
    pub encoding: Encoding,
}

impl Lines<'_> {
    /// A line without its end.
    fn line(&self, number: usize) -> &str {
        let end = self.starts.0.get(number + 1).map_or(self.text.len(), |&end| end as usize);
        self.text[self.starts.0[number] as usize..end].trim_end_matches(['\r', '\n'])
    }

    pub fn position(&self, offset: u32) -> Position {
        let number = self.starts.0.partition_point(|&start| start <= offset) - 1;
        let line = self.line(number);
        let before = &line[..line.floor_char_boundary((offset - self.starts.0[number]) as usize)];
        let column = match before.is_ascii() {
            true => before.len(),
            false => before.chars().map(|it| self.encoding.width(it)).sum(),
        };
        Position::new(number as u32, column as u32)
    }

    pub fn range(&self, bytes: &std::ops::Range<u32>) -> Range {
        Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    /// A position past the end of its line or of the text means that end, and one inside a
    /// character means its start.
    pub fn offset(&self, Position { line: number, character }: Position) -> u32 {
        let Some(&start) = self.starts.0.get(number as usize) else {
            return self.text.len() as u32;
        };
        let (line, mut column) = (self.line(number as usize), 0);
        let mut rest = line.char_indices().skip_while(|&(_, next)| {
            column += self.encoding.width(next);
            column <= character as usize
        });
        start + rest.next().map_or(line.len(), |(at, _)| at) as u32
    }

    pub fn offsets(&self, range: Range) -> std::ops::Range<u32> {
        let [start, end] = [range.start, range.end].map(|position| self.offset(position));
        start.min(end)..start.max(end)
    }
}
