//! Text to the few tokens that the preprocessor tells apart. See Note [Traditional mode].

use std::{ops::Range, rc::Rc};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Blank,
    /// The end of a line that no `\` continues.
    Newline,
    Comment,
    /// A comment that runs to the end of the text.
    OpenComment,
    /// Any other character, or an escaped quote.
    Other,
}

pub struct Token {
    pub kind: Kind,
    pub is_quoted: bool,
    pub range: Range<usize>,
    source: Rc<str>,
}

impl Token {
    pub fn text(&self) -> &str {
        &self.source[self.range.clone()]
    }

    /// Whether it is this punctuation, outside quotes.
    pub fn is(&self, text: &str) -> bool {
        !self.is_quoted && self.text() == text
    }

    pub fn is_space(&self) -> bool {
        matches!(self.kind, Kind::Blank | Kind::Newline | Kind::Comment)
    }
}

/// The length of the name that `text` begins with, which is 0 if there is none.
pub fn name_length(text: &str) -> usize {
    if text.starts_with(|first: char| first.is_ascii_digit()) {
        return 0;
    }
    text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()
}

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\x0b' | '\x0c')
}

#[derive(Clone)]
pub struct Scanner {
    text: Rc<str>,
    pub position: usize,
    /// The line of `position`, from 1.
    pub line: usize,
    quote: Option<char>,
}

impl Scanner {
    pub fn new(text: &str) -> Self {
        Self { text: text.into(), position: 0, line: 1, quote: None }
    }

    pub fn rest(&self) -> &str {
        &self.text[self.position..]
    }

    /// Steps over each `\` that ends a line, and over that line's end.
    fn join_lines(&mut self) {
        while let Some(after) = self.rest().strip_prefix('\\')
            && let Some(next_line) = after.trim_start_matches(is_blank).strip_prefix('\n')
        {
            (self.position, self.line) = (self.text.len() - next_line.len(), self.line + 1);
        }
    }
}

impl Iterator for Scanner {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.join_lines();
        let (rest, is_quoted) = (&self.text[self.position..], self.quote.is_some());
        let first = rest.chars().next()?;
        let (kind, length) = match first {
            '\n' => {
                self.quote = None;
                (Kind::Newline, 1)
            }
            '/' if !is_quoted && rest.starts_with("/*") => match rest[2..].find("*/") {
                Some(inside) => (Kind::Comment, inside + "/**/".len()),
                None => (Kind::OpenComment, rest.len()),
            },
            '"' | '\'' => {
                self.quote = self.quote.map_or(Some(first), |it| (it != first).then_some(it));
                (Kind::Other, 1)
            }
            // The second of two backslashes still joins lines, if it ends its own.
            '\\' if rest[1..].starts_with(['"', '\''])
                || rest[1..]
                    .strip_prefix('\\')
                    .is_some_and(|after| !after.trim_start_matches(is_blank).starts_with('\n')) =>
            {
                (Kind::Other, 2)
            }
            _ if is_blank(first) => {
                (Kind::Blank, rest.len() - rest.trim_start_matches(is_blank).len())
            }
            _ => match name_length(rest) {
                0 => (Kind::Other, first.len_utf8()),
                length => (Kind::Name, length),
            },
        };
        self.line += rest[..length].bytes().filter(|&byte| byte == b'\n').count();
        let range = self.position..self.position + length;
        self.position = range.end;
        Some(Token { kind, is_quoted, range, source: self.text.clone() })
    }
}
