//! From text to tokens, as Standard ML has them. `context` then tells apart those that the papers add.

use crate::ast::Constant;
use crate::codes;
use crate::token::Token;
use gadtc_base::{Diagnostic, FileId, Span, Symbol, mangled};

/// An `int` has 63 bits.
const LARGEST_INT: i64 = (1 << 62) - 1;

pub fn is_symbol(c: char) -> bool {
    "!%&$#+-/:<=>?@\\~^|*".contains(c)
}

fn continues_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '\''
}

struct Lexer<'t> {
    file: FileId,
    text: &'t str,
    at: usize,
    errors: Vec<Diagnostic>,
}

/// The tokens of `text`, and an error for each that is [`Token::Malformed`].
pub fn tokens(file: FileId, text: &str) -> (Vec<(Token, Span)>, Vec<Diagnostic>) {
    let (mut lexer, mut tokens) = (Lexer { file, text, at: 0, errors: Vec::new() }, Vec::new());
    loop {
        lexer.skip_while(|c| c.is_whitespace() || c == '\u{feff}');
        let (start, Some(first)) = (lexer.at, lexer.rest().chars().next()) else {
            return (tokens, lexer.errors);
        };
        match lexer.token(first) {
            Ok(token) => tokens.extend(token.map(|token| (token, lexer.since(start)))),
            Err(error) => {
                // One error does for a run of rubbish.
                let is_first = !matches!(tokens.last(), Some((Token::Malformed, _)));
                lexer.errors.extend(is_first.then_some(error));
                tokens.extend(is_first.then_some((Token::Malformed, lexer.since(start))));
            }
        }
    }
}

impl<'t> Lexer<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn since(&self, start: usize) -> Span {
        Span::new(self.file, start..self.at)
    }

    fn error(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(codes::BAD_TOKEN, self.since(start), message)
    }

    fn skip_while(&mut self, test: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Steps over `prefix`, if it is next and what follows it passes `test`.
    fn eat_before(&mut self, prefix: &str, test: impl Fn(char) -> bool) -> bool {
        let is_next = self.rest().strip_prefix(prefix).is_some_and(|rest| rest.starts_with(test));
        self.at += if is_next { prefix.len() } else { 0 };
        is_next
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    /// `None` is a comment.
    fn token(&mut self, first: char) -> Result<Option<Token>, Diagnostic> {
        let start = self.at;
        Ok(Some(match first {
            _ if self.rest().starts_with("(*") => return self.comment().map(|()| None),
            _ if first.is_ascii_digit() || self.eat_before("~", |c| c.is_ascii_digit()) => {
                self.number(start)?
            }
            _ if self.eat_before("#", |c| c == '"') => match *self.string()? {
                [code] => Token::Constant(Constant::Char(code)),
                _ => return Err(self.error(start, "a character constant must have one character")),
            },
            '"' => Token::Constant(Constant::String(self.string()?.into())),
            '\'' => match self.skip_while(continues_word) {
                "'" => {
                    let error = self.error(start, "an apostrophe must start a type variable");
                    return Err(error.help("a quotation starts with a backquote"));
                }
                name => Token::TypeVariable(Symbol::new(name)),
            },
            _ if first.is_ascii_alphabetic() => self.word(start),
            _ if is_symbol(first) => Token::spelled(self.skip_while(is_symbol)),
            _ => {
                self.next();
                match first {
                    // This is how the paper's backquote is typeset.
                    '‘' => Token::Quote,
                    _ if "()[]{},;._`".contains(first) => {
                        Token::spelled(&self.text[start..self.at])
                    }
                    _ => return Err(self.stray(start, first)),
                }
            }
        }))
    }

    fn stray(&self, start: usize, character: char) -> Diagnostic {
        mangled(codes::BAD_TOKEN, character, self.since(start)).unwrap_or_else(|| {
            let message = format!("U+{:04X} cannot be part of a token", u32::from(character));
            self.error(start, message)
        })
    }

    fn word(&mut self, start: usize) -> Token {
        let mut part = self.skip_while(continues_word);
        while part.starts_with(char::is_uppercase) {
            part = match () {
                _ if self.eat_before(".", char::is_alphabetic) => self.skip_while(continues_word),
                _ if self.eat_before(".", is_symbol) => self.skip_while(is_symbol),
                _ => break,
            };
        }
        Token::spelled(&self.text[start..self.at])
    }

    fn comment(&mut self) -> Result<(), Diagnostic> {
        let (opening, mut depth) = (Span::new(self.file, self.at..self.at + 2), 0_usize);
        loop {
            self.skip_while(|c| c != '(' && c != '*');
            match self.rest().as_bytes() {
                [b'(', b'*', ..] => (depth, self.at) = (depth + 1, self.at + 2),
                [b'*', b')', ..] => (depth, self.at) = (depth - 1, self.at + 2),
                [_, ..] => self.at += 1,
                [] => {
                    let message = "this comment is never closed";
                    return Err(Diagnostic::new(codes::BAD_TOKEN, opening, message));
                }
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }

    fn number(&mut self, start: usize) -> Result<Token, Diagnostic> {
        let (is_negative, is_digit) = (self.at > start, |c: char| c.is_ascii_digit());
        if self.eat_before("0w", |c| is_digit(c) || c == 'x') {
            self.skip_while(continues_word);
            return Ok(Token::Unsupported("words"));
        }
        let radix = if self.eat_before("0x", |c| c.is_ascii_hexdigit()) { 16 } else { 10 };
        let digits = self.skip_while(|c| c.is_digit(radix));
        if [".", "e", "E", "e~", "E~"].iter().any(|mark| self.eat_before(mark, is_digit)) {
            self.skip_while(continues_word);
            return Ok(Token::Unsupported("real numbers"));
        }
        let value =
            i64::from_str_radix(digits, radix).ok().map(|n| if is_negative { -n } else { n });
        match value.filter(|value| (-LARGEST_INT - 1..=LARGEST_INT).contains(value)) {
            Some(value) => Ok(Token::Constant(Constant::Int(value))),
            None => Err(self.error(start, "this number does not fit the 63 bits of an `int`")),
        }
    }

    /// After a fault it reads on to the closing quotation mark, and reports the first.
    fn string(&mut self) -> Result<Vec<u32>, Diagnostic> {
        let (start, mut codes, mut fault) = (self.at, Vec::new(), None);
        self.next();
        loop {
            let here = self.at;
            if self.rest().is_empty() || self.rest().starts_with(['\n', '\r']) {
                return Err(self.error(start, "this string is not closed on its line"));
            }
            match self.next().unwrap_or_default() {
                '"' => return fault.map_or(Ok(codes), Err),
                '\\' if !self.skip_while(char::is_whitespace).is_empty() => {
                    if !self.eat_before("\\", |_| true) {
                        fault.get_or_insert(self.error(here, "this gap must end in a backslash"));
                    }
                }
                '\\' => match self.escape() {
                    Some(code) => codes.push(code),
                    None => _ = fault.get_or_insert(self.error(here, "there is no such escape")),
                },
                lost @ char::REPLACEMENT_CHARACTER => {
                    _ = fault.get_or_insert(self.stray(here, lost))
                }
                other => codes.push(other.into()),
            }
        }
    }

    fn escape(&mut self) -> Option<u32> {
        let (count, radix) = match self.rest().chars().next()? {
            '0'..='9' => (3, 10),
            _ => match self.next()? {
                'u' => (4, 16),
                '^' => return u32::from(self.next()?).checked_sub(64).filter(|&code| code < 32),
                letter => {
                    let position = "abtnvfr\"\\".find(letter)?;
                    return Some(b"\x07\x08\t\n\x0b\x0c\r\"\\"[position].into());
                }
            },
        };
        let digits = self.rest().get(..count).filter(|it| it.chars().all(|c| c.is_digit(radix)))?;
        self.at += count;
        u32::from_str_radix(digits, radix).ok().filter(|&code| code < 256)
    }
}
