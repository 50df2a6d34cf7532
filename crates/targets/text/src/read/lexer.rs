//! From text to tokens.
//!
//! Note [Words that are sometimes names]
//! `return`, `rec` and `proof` are common names in Haskell, so they are keywords only where no
//! name could stand. The lexer sees that a little later and goes back to mark them: the last
//! `return` before an `of`, and `rec` or `proof` between `let` and a name. Version 2 adds `proof` in
//! `(proof p =`, `roles` in the place of a data type's parameter, and `assume` before a name and a
//! colon that would otherwise end a declaration wrongly.

use super::token::{Kind, Operator, Token, Value};
use crate::{
    Version, codes,
    globals::Reach,
    spelling::{self, LIBRARY_PREFIX, run_length},
};
use gadtc_base::{FileId, mangled};
use gadtc_calculi::Calculus;
use gadtc_fc::{Diagnostic, GuardPart, LITERAL_LIMIT, Literal, Span, Symbol};

pub struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    position: usize,
    pub literals: Vec<Literal>,
    max_nesting: u32,
    version: Version,
}

fn keyword(word: &str) -> Option<Kind> {
    Some(match word {
        "axiom" => Kind::Axiom,
        "case" => Kind::Case,
        "data" => Kind::Data,
        "def" => Kind::Def,
        "end" => Kind::End,
        "family" => Kind::Family,
        "forall" => Kind::Forall,
        "in" => Kind::In,
        "let" => Kind::Let,
        "newtype" => Kind::Newtype,
        "of" => Kind::Of,
        "type" => Kind::Type,
        "where" => Kind::Where,
        "_" => Kind::Blank,
        _ => return None,
    })
}

fn operator(word: &str) -> Option<Operator> {
    Some(match word {
        "sym" => Operator::Sym,
        "left" => Operator::Left,
        "right" => Operator::Right,
        "guard.left" => Operator::Part(GuardPart::Left),
        "guard.right" => Operator::Part(GuardPart::Right),
        "guard.body" => Operator::Part(GuardPart::Body),
        _ => return None,
    })
}

fn punctuation(text: &[u8]) -> Option<(Kind, usize)> {
    let kind = match text {
        [b'-', b'>', ..] => return Some((Kind::Arrow, 2)),
        [b'=', b'>', ..] => return Some((Kind::Implies, 2)),
        [b'|', b'>', ..] => return Some((Kind::Cast, 2)),
        [b'/', b'\\', ..] => return Some((Kind::BigLambda, 2)),
        [b'\'', b':', ..] => return Some((Kind::Cons, 2)),
        [b'(', ..] => Kind::OpenRound,
        [b')', ..] => Kind::CloseRound,
        [b'[', ..] => Kind::OpenSquare,
        [b']', ..] => Kind::CloseSquare,
        [b'{', ..] => Kind::OpenCurly,
        [b'}', ..] => Kind::CloseCurly,
        [b'<', ..] => Kind::OpenAngle,
        [b'>', ..] => Kind::CloseAngle,
        [b'@', ..] => Kind::At,
        [b'!', ..] => Kind::Bang,
        [b'|', ..] => Kind::Bar,
        [b':', ..] => Kind::Colon,
        [b',', ..] => Kind::Comma,
        [b'.', ..] => Kind::Dot,
        [b'=', ..] => Kind::Equals,
        [b'\\', ..] => Kind::Lambda,
        [b';', ..] => Kind::Semicolon,
        [b'\'', ..] => Kind::Tick,
        [b'~', ..] => Kind::Tilde,
        _ => return None,
    };
    Some((kind, 1))
}

pub fn too_wide(span: Span) -> Diagnostic {
    Diagnostic::new(codes::BAD_TOKEN, span, "this number does not fit in an `Int`")
        .help("an `Integer` is written with an `n` after it")
}

/// `text` without the white space and comments that it starts with.
pub fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if !text.starts_with("--") {
            return text;
        }
        text = &text[run_length(text, |c| c != '\n')..];
    }
}

impl<'a> Lexer<'a> {
    pub fn new(
        file: FileId,
        text: &'a str,
        position: usize,
        max_nesting: u32,
        version: Version,
    ) -> Self {
        Self { file, text, position, literals: Vec::new(), max_nesting, version }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn since(&self, start: usize) -> Span {
        Span::new(self.file, start..self.position)
    }

    fn error(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(codes::BAD_TOKEN, self.since(start), message)
    }

    /// Refuses the first character since `start` that was pasted from a PDF or badly decoded.
    fn expect_intact(&self, start: usize) -> Result<(), Diagnostic> {
        let fault = |(at, c): (usize, char)| {
            mangled(
                codes::BAD_TOKEN,
                c,
                Span::new(self.file, start + at..start + at + c.len_utf8()),
            )
        };
        let text = &self.text[start..self.position];
        if text.is_ascii() {
            Ok(())
        } else {
            text.char_indices().find_map(fault).map_or(Ok(()), Err)
        }
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.position += length;
        &self.text[self.position - length..self.position]
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(run_length(self.rest(), test))
    }

    /// Adds to `tokens` those of the next declaration, if there is one. They end in a
    /// [`Kind::Finish`], which has the place of whatever comes next.
    pub fn declaration(
        &mut self,
        tokens: &mut Vec<Token>,
        calculus: Calculus,
    ) -> Result<bool, Diagnostic> {
        use Kind::*;
        let first = tokens.len();
        let (mut depth, mut last_return, mut among_binders) = (0u32, None, false);
        loop {
            let mut token = self.token()?;
            if self.version >= Version::Two {
                let is_outside = depth == 0 && !among_binders;
                if let (Colon, true, [earlier @ .., word, Token { kind: Name, .. }]) =
                    (token.kind, is_outside, &mut tokens[first..])
                    && self.is_word(word, "assume")
                {
                    word.kind = Assume;
                    if !earlier.is_empty() {
                        token = *word;
                        tokens.truncate(tokens.len() - 2);
                    }
                }
                self.mark_words(&mut token, &mut tokens[first..], depth, &mut among_binders);
            }
            let text = |token: &Token| &self.text[token.span.range()];
            match (token.kind, &mut tokens[first..]) {
                (Finish, []) => return Ok(false),
                (Axiom, [.., Token { kind: OpenRound, .. }]) => {}
                (Finish | Assume | Axiom | Data | Def | Family | Newtype, [_, ..]) => {
                    self.position = token.span.start as usize;
                    tokens.push(Token { kind: Finish, ..token });
                    return Ok(true);
                }
                (Name | Blank | Bar, [.., Token { kind: Let, .. }, word]) => match text(word) {
                    "rec" => word.kind = Rec,
                    "proof" => word.kind = Proof,
                    _ => {}
                },
                (Name, _) if calculus != Calculus::Erased && text(&token) == "return" => {
                    last_return = Some(tokens.len())
                }
                (Of, _) => last_return.take().into_iter().for_each(|at| tokens[at].kind = Return),
                (Case, _) => last_return = None,
                _ => {}
            }
            match token.kind {
                OpenRound | OpenSquare | OpenCurly | OpenAngle | Case | Let => depth += 1,
                CloseRound | CloseSquare | CloseCurly | CloseAngle | End | In => {
                    depth = depth.saturating_sub(1);
                }
                _ => {}
            }
            if depth > self.max_nesting {
                let message = format!("this is nested more than {} deep", self.max_nesting);
                let help = "raise the limit with `--max-nesting`";
                return Err(Diagnostic::new(codes::TOO_DEEP, token.span, message).help(help));
            }
            tokens.push(token);
        }
    }

    fn is_word(&self, token: &Token, word: &str) -> bool {
        token.kind == Kind::Name && &self.text[token.span.range()] == word
    }

    /// Marks `proof` and `roles`, and tracks whether bare names are the binders of a declaration.
    fn mark_words(
        &self,
        next: &mut Token,
        earlier: &mut [Token],
        depth: u32,
        among_binders: &mut bool,
    ) {
        use Kind::*;
        match (next.kind, earlier) {
            (Equals, [.., Token { kind: OpenRound, .. }, word, _])
                if self.is_word(word, "proof") =>
            {
                word.kind = Proof
            }
            _ if depth > 0 => {}
            (Axiom | Family, []) | (Bar, [Token { kind: Family, .. }, ..]) => *among_binders = true,
            (Colon, _) => *among_binders = false,
            (Name, [Token { kind: Data | Newtype, .. }, earlier @ ..])
                if self.is_word(next, "roles")
                    && earlier.last().is_some_and(|last| last.kind != At)
                    && earlier.iter().all(|token| !matches!(token.kind, Where | Bar)) =>
            {
                next.kind = Roles
            }
            _ => {}
        }
    }

    /// `~R` or `~P`, which version 1 reads as a `~` and a name.
    fn relation(&mut self) -> Option<Kind> {
        let rest = self.rest().strip_prefix('~').filter(|_| self.version >= Version::Two)?;
        let kind = match &rest[..spelling::name_length(rest)?] {
            "R" => Kind::TildeR,
            "P" => Kind::TildeP,
            _ => return None,
        };
        self.position += 2;
        Some(kind)
    }

    /// Digits that are too many for an `Int`, and so can only be a type.
    fn wide_number(&mut self) -> Result<Option<Literal>, Diagnostic> {
        let (start, rest) = (self.position, self.rest());
        let (digits, after) = rest.split_at(run_length(rest, |c| c.is_ascii_digit()));
        if self.version < Version::Two
            || digits.is_empty()
            || digits.parse::<i64>().is_ok()
            || after.starts_with(|c| c == '.' || spelling::continues_identifier(c))
        {
            return Ok(None);
        }
        self.position += digits.len();
        // Each digit is worth more than a bit, and reading very many would take long.
        if digits.trim_start_matches('0').len() as u64 > LITERAL_LIMIT {
            return Err(super::number_too_large(self.since(start)));
        }
        Ok(digits.parse().ok().map(Literal::Integer))
    }

    pub fn token(&mut self) -> Result<Token, Diagnostic> {
        self.position = self.text.len() - skip_blanks(self.rest()).len();
        let start = self.position;
        let (kind, value) = if let Some(number) = self.wide_number()? {
            self.literals.push(number);
            (Kind::WideNumber, Value::Literal(self.literals.len() - 1))
        } else if let Some(relation) = self.relation() {
            (relation, Value::None)
        } else if let Some(literal) = self.literal()? {
            self.literals.push(literal);
            (Kind::Literal, Value::Literal(self.literals.len() - 1))
        } else if let Some(word) = self.word()? {
            word
        } else if let Some((kind, length)) = punctuation(self.rest().as_bytes()) {
            self.position += length;
            (kind, Value::None)
        } else if let Some(c) = self.rest().chars().next() {
            self.position += c.len_utf8();
            self.expect_intact(start)?;
            let message =
                format!("unexpected character `{}` (U+{:04X})", c.escape_debug(), c as u32);
            return Err(self.error(start, message));
        } else {
            (Kind::Finish, Value::None)
        };
        Ok(Token { kind, value, span: self.since(start) })
    }

    fn word(&mut self) -> Result<Option<(Kind, Value)>, Diagnostic> {
        let start = self.position;
        let reach = if self.eat(LIBRARY_PREFIX) { Reach::LibraryOnly } else { Reach::Everywhere };
        let name = |text, operator| (Kind::Name, Value::Name(Symbol::new(text), reach, operator));
        if self.eat("`") {
            let codes = self.quoted('`', "name")?;
            let text: Option<String> = codes.into_iter().map(char::from_u32).collect();
            let text = text.ok_or_else(|| self.error(start, "a name cannot hold a surrogate"))?;
            return Ok(Some(name(&text, None)));
        }
        let bare = spelling::name_length(self.rest()).map(|length| self.take(length));
        self.expect_intact(start)?;
        match (bare, reach) {
            (None, Reach::Everywhere) => Ok(None),
            (None, Reach::LibraryOnly) => {
                Err(self.error(start, "expected a name after `Prelude.`"))
            }
            (Some(text), Reach::LibraryOnly) => Ok(Some(name(text, None))),
            (Some(text), Reach::Everywhere) => Ok(Some(match keyword(text) {
                Some(kind) => (kind, Value::None),
                None => name(text, operator(text)),
            })),
        }
    }

    fn literal(&mut self) -> Result<Option<Literal>, Diagnostic> {
        let start = self.position;
        Ok(Some(match self.rest().as_bytes() {
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] | [b'+' | b'-', b'i' | b'n', ..] => {
                self.number()?
            }
            [b'"', ..] => {
                self.position += 1;
                Literal::String(self.quoted('"', "string")?.into())
            }
            [b'\'', second, ..] if *second == b'\\' || self.rest().chars().nth(2) == Some('\'') => {
                self.position += 1;
                match *self.quoted('\'', "character")? {
                    [code] => Literal::Char(code),
                    _ => return Err(self.error(start, "expected exactly one character")),
                }
            }
            _ => return Ok(None),
        }))
    }

    fn number(&mut self) -> Result<Literal, Diagnostic> {
        let start = self.position;
        self.position += 1;
        loop {
            let taken = self.take_while(spelling::continues_identifier);
            match self.rest().as_bytes() {
                [b'.', b'0'..=b'9', ..] => self.position += 1,
                [b'+' | b'-', b'0'..=b'9', ..] if taken.ends_with(['e', 'E']) => self.position += 1,
                _ => break,
            }
        }
        let text = &self.text[start..self.position];
        let is_whole =
            |text: &str| text.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit());
        let literal = match text.strip_suffix('n') {
            _ if is_whole(text) => {
                return text.parse().map(Literal::Int).map_err(|_| too_wide(self.since(start)));
            }
            Some(digits) if is_whole(digits) => digits.parse().ok().map(Literal::Integer),
            _ => text.parse().ok().map(Literal::Double),
        };
        literal.ok_or_else(|| self.error(start, "malformed number"))
    }

    /// The code points up to the closing `quote`, when the opening one has just been taken.
    fn quoted(&mut self, quote: char, what: &str) -> Result<Vec<u32>, Diagnostic> {
        let (start, mut codes) = (self.position - 1, Vec::new());
        loop {
            let Some(c) = self.rest().chars().next().filter(|&c| c != '\n' && c != '\r') else {
                self.expect_intact(start)?;
                return Err(self.error(start, format!("this {what} is not closed")));
            };
            self.position += c.len_utf8();
            match c {
                _ if c == quote => return Ok(codes),
                '\\' => codes.extend(self.escape()?),
                char::REPLACEMENT_CHARACTER => self.expect_intact(self.position - c.len_utf8())?,
                _ => codes.push(c as u32),
            }
        }
    }

    /// What the text after a backslash stands for. A gap stands for nothing.
    fn escape(&mut self) -> Result<Option<u32>, Diagnostic> {
        let start = self.position - 1;
        if !self.take_while(char::is_whitespace).is_empty() {
            let unclosed = "a gap must end in a backslash";
            return if self.eat("\\") { Ok(None) } else { Err(self.error(start, unclosed)) };
        }
        let code = match self.take(self.rest().chars().next().map_or(0, char::len_utf8)) {
            "n" => Some(u32::from(b'\n')),
            "r" => Some(u32::from(b'\r')),
            "t" => Some(u32::from(b'\t')),
            itself @ ("\\" | "'" | "\"" | "`") => Some(u32::from(itself.as_bytes()[0])),
            "u" if self.eat("{") => {
                let code = u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16).ok();
                code.filter(|&code| self.eat("}") && code <= char::MAX as u32)
            }
            _ => None,
        };
        code.map(Some).ok_or_else(|| {
            let help = r#"the escapes are \n, \r, \t, \\, \', \", \` and \u{0} to \u{10ffff}"#;
            self.error(start, "this escape stands for no character").help(help)
        })
    }
}
