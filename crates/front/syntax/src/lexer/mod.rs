//! Text to tokens. Layout is left to the parser, for which each token carries its column.

mod characters;
mod comment;
mod lacking;
mod literal;
mod literate;
mod token;

pub use literate::{Directives, blank_prose};
pub use token::{Kind, Payload, Token};

use crate::ast::{Extension, Extensions, Literal};
use crate::extensions::Pragmas;
use crate::{MALFORMED, MAX_ERRORS, Options, codes};
use characters::{Class, IN_NAME, continues_name, is_symbol};
use gadtc_base::{Diagnostic, FileId, Map, Severity, Span, Symbol, lookalike, mangled};

const BYTE_ORDER_MARK: &str = "\u{feff}";
const TAB_STOP: u32 = 8;

pub struct Lexed {
    /// The last is `End`.
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
    pub extensions: Extensions,
    /// The errors that leave the rest of the file worth parsing.
    pub errors: Vec<Diagnostic>,
    /// Whether a comment that is never closed hides the rest of the file.
    pub is_cut_short: bool,
}

/// How the extensions of a text are known.
#[derive(Clone, Copy)]
pub enum Language {
    /// The text is a whole file, whose own pragmas come after these.
    Header(Pragmas),
    Fixed(Extensions),
}

/// The extensions that the pragmas before the first token give, and their other options.
pub fn header(file: FileId, code: &str, pragmas: Pragmas) -> (Extensions, Vec<&str>) {
    let mut lexer = Lexer::new(file, code, Language::Header(pragmas));
    while let Some(next) = lexer.rest().chars().next().filter(|_| lexer.tokens.is_empty()) {
        lexer.step(next);
    }
    (lexer.extensions, lexer.other_options)
}

/// Reads code that has no prose and no directives.
pub fn lex(
    file: FileId,
    code: &str,
    options: Options,
    language: Language,
) -> Result<Lexed, Vec<Diagnostic>> {
    let mut lexer = Lexer::new(file, code, language);
    lexer.tokens.reserve(lexer.rest().len() / 3);
    while let Some(next) = lexer.rest().chars().next() {
        if next == ' ' {
            lexer.position += 1;
            continue;
        }
        lexer.step(next);
        if lexer.open_brackets.len() > options.limits.nesting as usize {
            let span = lexer.since(lexer.position - 1);
            lexer.errors.push(crate::parser::too_deep(span, options.limits));
            break;
        }
        if lexer.errors.len() >= MAX_ERRORS {
            break;
        }
    }
    // What looks like a mistake may be the syntax of the extension that is not supported.
    let is_unsupported = |error: &Diagnostic| error.code.severity == Severity::Unsupported;
    if lexer.errors.iter().any(is_unsupported) {
        lexer.errors.retain(is_unsupported);
        return Err(lexer.errors);
    }
    lexer.reject_lacking();
    let Lexer { mut tokens, literals, extensions, errors, is_cut_short, .. } = lexer;
    if errors.len() >= MAX_ERRORS {
        return Err(errors);
    }
    let end = tokens.last().map_or(0, |last| last.span.end);
    let span = Span { file, start: end, end };
    let payload = Payload::Nothing;
    tokens.push(Token { kind: Kind::End, starts_line: false, column: 0, span, payload });
    Ok(Lexed { tokens, literals, extensions, errors, is_cut_short })
}

struct Lexer<'t> {
    file: FileId,
    text: &'t str,
    position: usize,
    /// A position whose column is known, and that column.
    measured: (usize, u32),
    /// Up to this position there is no tab and no character of several bytes.
    plain_until: usize,
    /// What each spelling seen so far is: its kind if it is reserved, and its symbol.
    spellings: Map<&'t str, (Option<Kind>, Symbol)>,
    /// Whether the next token is the first of its line.
    starts_line: bool,
    line_has_error: bool,
    is_cut_short: bool,
    /// Positions in `tokens`.
    open_brackets: Vec<usize>,
    tokens: Vec<Token>,
    literals: Vec<Literal>,
    /// Whether pragmas before the first token count.
    in_header: bool,
    pragmas: Pragmas,
    /// The words of `OPTIONS_GHC` that do not begin with `-X`.
    other_options: Vec<&'t str>,
    extensions: Extensions,
    errors: Vec<Diagnostic>,
}

/// Whether this may be the edge of a name, a literal or one of `brackets`.
fn touches(character: char, brackets: &str) -> bool {
    continues_name(character) || character == '"' || brackets.contains(character)
}

impl<'t> Lexer<'t> {
    fn new(file: FileId, text: &'t str, language: Language) -> Self {
        let (in_header, pragmas, extensions) = match language {
            Language::Header(pragmas) => (true, pragmas, pragmas.extensions()),
            Language::Fixed(extensions) => (false, Pragmas::default(), extensions),
        };
        let has_mark = in_header && text.starts_with(BYTE_ORDER_MARK);
        let offset = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        Self {
            file,
            text,
            position: offset,
            measured: (offset, 1),
            plain_until: offset,
            spellings: Map::default(),
            starts_line: true,
            line_has_error: false,
            is_cut_short: false,
            open_brackets: Vec::new(),
            tokens: Vec::new(),
            literals: Vec::new(),
            in_header,
            pragmas,
            other_options: Vec::new(),
            extensions,
            errors: Vec::new(),
        }
    }

    /// Whether the end of an operand touches `position`. See Note [Spaces around operators].
    fn touches_left(&self, position: usize) -> bool {
        let before = &self.text[..position];
        before.ends_with(|last| touches(last, ")]}")) && !before.ends_with("-}")
    }

    fn touches_right(&self, position: usize) -> bool {
        let after = &self.text[position..];
        after.starts_with(|next| touches(next, "([{")) && !after.starts_with("{-")
    }

    /// The token with this fixed spelling, unless the extension that reserves it is off, and the
    /// symbol. A spelling is looked into only once.
    #[inline]
    fn look_up(&mut self, text: &'t str) -> (Option<Kind>, Symbol) {
        if let Some(&known) = self.spellings.get(text) {
            return known;
        }
        let has = |extension| self.extensions.has(extension);
        let reserved = Kind::reserved(text).filter(|kind| match kind {
            _ if !text.is_ascii() && !has(Extension::UnicodeSyntax) => false,
            Kind::Star => has(Extension::StarIsType),
            Kind::Foreign => has(Extension::ForeignFunctionInterface),
            _ => true,
        });
        *self.spellings.entry(text).or_insert((reserved, Symbol::new(text)))
    }

    #[inline]
    fn rest(&self) -> &'t str {
        &self.text[self.position..]
    }

    fn since(&self, start: usize) -> Span {
        Span::new(self.file, start..self.position)
    }

    fn bump(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|next| self.position += next.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    /// Reads the rest of a name, which is nearly always ASCII.
    #[inline]
    fn word(&mut self) -> &'t str {
        let (start, bytes) = (self.position, &self.text.as_bytes()[self.position..]);
        self.position += bytes.iter().take_while(|&&byte| IN_NAME[usize::from(byte)]).count();
        if bytes.get(self.position - start).is_some_and(|byte| !byte.is_ascii()) {
            self.take_while(continues_name);
        }
        if self.extensions.has(Extension::MagicHash) {
            self.take_while(|next| next == '#');
        }
        &self.text[start..self.position]
    }

    /// Counts the columns up to `position`, past line ends, tabs and longer characters.
    #[inline(never)]
    fn measure(&mut self, position: usize) {
        let (from, column) = self.measured;
        let advance = |column: u32, &byte: &u8| match byte {
            b'\n' => 1,
            b'\t' => column.next_multiple_of(TAB_STOP) + 1,
            // The later bytes of a character.
            0x80..0xc0 => column,
            _ => column + 1,
        };
        let bytes = &self.text.as_bytes()[from..position];
        self.measured = (position, bytes.iter().fold(column, advance));
        if position > self.plain_until {
            // `fold` does not stop early, and so tests many bytes at once.
            let is_plain = |chunk: &&[u8]| {
                chunk.iter().fold(true, |all, &it| all & (it != b'\t') & it.is_ascii())
            };
            let chunks = self.text.as_bytes()[position..].chunks_exact(32);
            self.plain_until = position + 32 * chunks.take_while(is_plain).count();
        }
    }

    #[inline]
    fn push(&mut self, kind: Kind, start: usize, payload: Payload) {
        if start > self.plain_until {
            self.measure(start);
        }
        let (column, span) =
            (self.measured.1 + (start - self.measured.0) as u32, self.since(start));
        let starts_line = std::mem::take(&mut self.starts_line);
        self.tokens.push(Token { kind, starts_line, column, span, payload });
    }

    /// Only a line's first error is kept, since the others tend to follow from it.
    fn reject(&mut self, start: usize, error: Diagnostic) {
        if !std::mem::replace(&mut self.line_has_error, true) {
            self.errors.push(error);
        }
        self.push(Kind::Invalid, start, Payload::Nothing);
    }

    /// Reads one token, comment or blank, which begins with `next`.
    #[inline(always)]
    fn step(&mut self, next: char) {
        let start = self.position;
        match next {
            '\n' => {
                self.position += 1;
                (self.starts_line, self.line_has_error) = (true, false);
                self.measured = (self.position, 1);
            }
            '#' if self.tokens.is_empty() && self.rest().starts_with("#!") => self.skip_line(),
            '{' if self.rest().starts_with("{-") => self.block_comment(),
            '(' => self.open(Kind::OpenParen),
            '[' if let Some(length) = self.quotation() => {
                self.position += length;
                self.push(Kind::Invalid, start, Payload::Nothing);
                self.measure(self.position);
            }
            '[' => self.open(Kind::OpenBracket),
            '{' => self.open(Kind::OpenBrace),
            ')' => self.close(Kind::CloseParen),
            ']' => self.close(Kind::CloseBracket),
            '}' => self.close(Kind::CloseBrace),
            ',' => self.punctuation(Kind::Comma),
            ';' => self.punctuation(Kind::Semicolon),
            '`' => self.punctuation(Kind::Backtick),
            '0'..='9' => self.number(),
            '\'' => self.quote(),
            '"' => self.string(),
            _ => match Class::of(next) {
                Class::Space => self.position += next.len_utf8(),
                Class::Upper => self.capitalised(),
                Class::Symbol => self.operator(),
                Class::Lower => {
                    let text = self.word();
                    match self.look_up(text) {
                        (Some(keyword), _) => self.push(keyword, start, Payload::Nothing),
                        (None, text) => self.push(
                            Kind::Variable,
                            start,
                            Payload::Name { qualifier: None, text },
                        ),
                    }
                }
                Class::Trailing | Class::Other => {
                    self.position += next.len_utf8();
                    self.reject(start, self.invalid_character(start, next));
                }
            },
        }
        // A comment or a literal may hold the end of a line.
        if matches!(next, '{' | '\'' | '"') {
            self.measure(self.position);
        }
    }

    fn skip_line(&mut self) {
        self.position += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    fn punctuation(&mut self, kind: Kind) {
        self.position += 1;
        self.push(kind, self.position - 1, Payload::Nothing);
    }

    fn open(&mut self, kind: Kind) {
        self.open_brackets.push(self.tokens.len());
        self.punctuation(kind);
    }

    fn close(&mut self, kind: Kind) {
        // Braces outrank other brackets, so that a stray one of those does not upset the blocks.
        let is_brace = kind == Kind::CloseBrace;
        while let Some(open) = (self.open_brackets)
            .pop_if(|&mut open| is_brace || self.tokens[open].kind != Kind::OpenBrace)
        {
            if self.tokens[open].kind.closer() == Some(kind) {
                self.tokens[open].payload = Payload::Width((self.tokens.len() + 1 - open) as u32);
                break;
            } else if !is_brace {
                break;
            }
        }
        self.punctuation(kind);
    }

    /// Reads a constructor, or any name with a qualifier.
    fn capitalised(&mut self) {
        let start = self.position;
        let (mut kind, mut qualifier) = (Kind::Constructor, None);
        let mut text = self.word();
        while kind == Kind::Constructor
            && let Some(first) = self.rest().strip_prefix('.').and_then(|rest| rest.chars().next())
        {
            kind = match Class::of(first) {
                Class::Upper => Kind::Constructor,
                Class::Lower => Kind::Variable,
                Class::Symbol if first == ':' => Kind::ConstructorOperator,
                Class::Symbol => Kind::Operator,
                _ => break,
            };
            qualifier = Some(&self.text[start..self.position]);
            self.position += 1;
            text = if kind.is_symbol() { self.take_while(is_symbol) } else { self.word() };
        }
        let (qualifier, text) = (qualifier.map(|it| self.look_up(it).1), self.look_up(text).1);
        self.push(kind, start, Payload::Name { qualifier, text });
    }

    /// Reads an operator, reserved or not, or a line comment.
    ///
    /// Note [Spaces around operators]
    /// As in GHC 9.0, `!`, `~` and `@` take their meaning from what touches them. `f !x` has a
    /// bang pattern and `f @t` a type argument, because the symbol touches only what follows it.
    /// `x@p` touches both sides. `a ! i` and `a!i` use an ordinary operator.
    fn operator(&mut self) {
        let start = self.position;
        let text = self.take_while(is_symbol);
        if text.len() >= 2 && text.bytes().all(|byte| byte == b'-') {
            return self.skip_line();
        }
        let (reserved, symbol) = self.look_up(text);
        let (left, right) = (|| self.touches_left(start), || self.touches_right(self.position));
        let kind = match text {
            "!" if right() && !left() => Kind::Bang,
            "~" if right() && !left() => Kind::Tilde,
            "@" if left() => Kind::PatternAt,
            "@" if right() => Kind::TypeAt,
            _ => match reserved {
                Some(kind) => kind,
                None if text.starts_with(':') => Kind::ConstructorOperator,
                None => Kind::Operator,
            },
        };
        if kind == Kind::PatternAt && !right() {
            let message = "the `@` of an as-pattern must touch the pattern after it";
            self.reject(
                start,
                Diagnostic::new(codes::UNEXPECTED_TOKEN, self.since(start), message),
            );
        } else if kind.is_symbol() {
            self.push(kind, start, Payload::Name { qualifier: None, text: symbol });
        } else {
            self.push(kind, start, Payload::Nothing);
        }
    }

    fn invalid_character(&self, start: usize, character: char) -> Diagnostic {
        let span = Span::new(self.file, start..start + character.len_utf8());
        if character == MALFORMED {
            return Diagnostic::new(codes::INVALID_CHARACTER, span, "this is not valid UTF-8")
                .help("save the file as UTF-8");
        }
        let code =
            lookalike(character).map_or(codes::INVALID_CHARACTER, |_| codes::LOOKALIKE_CHARACTER);
        mangled(code, character, span).unwrap_or_else(|| {
            let message =
                format!("the character U+{:04X} cannot be used here", u32::from(character));
            Diagnostic::new(code, span, message)
        })
    }
}
