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
mod module;
mod name;
mod pattern;
mod types;

pub use error::too_deep;
pub use expression::expression;
pub use module::{module, module_at_margin};

use crate::lexer::{Kind, Lexed, Token};
use crate::{MAX_ERRORS, Options};
use chumsky::{error::EmptyErr, extra, input::InputRef, inspector::SimpleState};
use gadtc_base::{Diagnostic, Span};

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
    block: layout::Block,
    /// Whether the declarations begin in the first column, and no block inside them does.
    has_clear_margin: bool,
    /// Whether a field of the type being declared is strict if it has no mark.
    has_strict_fields: bool,
    depth: u32,
    errors: Vec<Diagnostic>,
}

impl State<'_> {
    /// The span of the tokens at these positions.
    fn span(&self, start: usize, end: usize) -> Span {
        let tokens = &self.lexed.tokens;
        tokens[start].span.to(tokens[end.saturating_sub(1).max(start)].span)
    }
}

/// Applies `grammar` to all of the tokens.
pub fn run<'t, T>(
    lexed: &'t Lexed,
    text: &'t str,
    options: Options,
    grammar: impl combinator::Rule<'t, T>,
) -> Result<T, Vec<Diagnostic>> {
    use chumsky::Parser;
    let (block, errors) = (layout::Block::EXPLICIT, lexed.errors.clone());
    let mut state = SimpleState(State {
        lexed,
        text,
        options,
        block,
        has_clear_margin: false,
        has_strict_fields: false,
        depth: 0,
        errors,
    });
    let whole = grammar.then_ignore(combinator::token(Kind::End));
    let output = whole.parse_with_state(&lexed.tokens, &mut state).into_output();
    let mut errors = state.0.errors;
    errors.iter_mut().for_each(|error| lexed.extensions.excuse(gates::EXCUSES, error));
    errors.sort_by_key(|error| error.primary.span);
    errors.truncate(MAX_ERRORS);
    output.filter(|_| errors.is_empty()).ok_or(errors)
}
