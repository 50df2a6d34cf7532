//! The grammar, as chumsky parsers over tokens.
//!
//! Note [The grammar never backtracks]
//! Each choice is made by looking ahead, with `dispatch!` and the combinators of [`combinator`],
//! and never by chumsky's `or`, `or_not` or `repeated`. So parsing is linear, and the first
//! failure is the error to report: a rule that fails writes its message to [`State`], and
//! chumsky's own error type is empty and costs nothing. A rule holds no data and reaches itself
//! through a closure, so there is nothing to allocate or build before parsing.

#[macro_use]
mod combinator;
mod abstract_types;
mod binding;
mod class;
mod cursor;
mod data;
mod error;
mod expression;
mod family;
mod gates;
mod head;
mod layout;
mod lost;
mod module;
mod name;
mod pattern;
mod synonym;
mod top_level;
mod types;

pub use error::too_deep;
pub use top_level::Equations;

use crate::lexer::{Kind, Lexed, Token};
use crate::{MAX_ERRORS, Options, ast::Expression};
use chumsky::{Parser, error::EmptyErr, extra, input::InputRef, inspector::SimpleState};
use gadtc_base::{Diagnostic, Span};
use std::cell::Cell;

/// What every file of the grammar uses.
mod prelude {
    pub(super) use super::{Input, Parsed, combinator::*, cursor::*, error::*, gates::*};
    pub(super) use crate::{ast::*, codes, lexer::Kind};
    pub(super) use chumsky::Parser;
    pub(super) use gadtc_base::{Diagnostic, Span, symbol};
}

type Extra<'t> = extra::Full<EmptyErr, SimpleState<State<'t>>, ()>;
type Input<'t, 'p> = InputRef<'t, 'p, &'t [Token], Extra<'t>>;
type Parsed<T> = Result<T, EmptyErr>;

pub struct State<'t> {
    lexed: &'t Lexed,
    text: &'t str,
    options: Options,
    /// The tokens from where reading began. Positions count from there.
    tokens: &'t [Token],
    block: layout::Block,
    /// The column of the module's declarations, or 0 if they are in braces.
    margin: u32,
    /// Whether a field of the type being declared is strict if it has no mark.
    has_strict_fields: bool,
    depth: u32,
    errors: Vec<Diagnostic>,
    /// How many of the errors leave the current declaration standing.
    contained: usize,
}

impl State<'_> {
    /// The span of the tokens at these positions.
    #[inline]
    fn span(&self, start: usize, end: usize) -> Span {
        let last = &self.tokens[end.max(start + 1) - 1];
        Span { end: last.span.end, ..self.tokens[start].span }
    }
}

/// A text and its tokens.
#[derive(Clone, Copy)]
pub struct Text<'t> {
    pub lexed: &'t Lexed,
    pub text: &'t str,
    pub options: Options,
}

impl<'t> Text<'t> {
    /// Applies `grammar` at the token `start`. It need not read to the end.
    fn read<T>(
        self,
        start: usize,
        grammar: impl Fn(&mut Input<'t, '_>) -> T + Copy,
    ) -> (T, Vec<Diagnostic>) {
        let (Self { lexed, text, options }, tokens) = (self, &self.lexed.tokens[start..]);
        let mut state = SimpleState(State {
            lexed,
            text,
            options,
            tokens,
            block: layout::Block::EXPLICIT,
            margin: 0,
            has_strict_fields: false,
            depth: 0,
            errors: Vec::new(),
            contained: 0,
        });
        // chumsky drops the output of a parser that leaves tokens unread.
        let output = Cell::new(None);
        let keep = combinator::rule(|input| Ok(output.replace(Some(grammar(input)))));
        _ = keep.parse_with_state(tokens, &mut state);
        (output.into_inner().expect("the rule has run"), state.0.errors)
    }

    /// The parser's errors and the lexer's, in source order.
    fn all_errors(self, mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
        errors.splice(..0, self.lexed.errors.iter().cloned());
        errors.iter_mut().for_each(|error| self.lexed.extensions.excuse(gates::EXCUSES, error));
        errors.sort_by_key(|error| error.primary.span);
        errors.dedup_by_key(|error| (error.code, error.primary.span));
        errors.truncate(MAX_ERRORS);
        errors
    }

    pub fn expression(self) -> Result<Expression, Vec<Diagnostic>> {
        let whole = expression::expression().then_ignore(combinator::token(Kind::End));
        let (parsed, errors) = self.read(0, |input| input.parse(whole).ok());
        let errors = self.all_errors(errors);
        parsed.filter(|_| errors.is_empty()).ok_or(errors)
    }
}
