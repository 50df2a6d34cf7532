//! Messages for text that cannot be parsed. None is built unless parsing has failed.

use super::prelude::*;
use crate::MAX_TUPLE;
use chumsky::error::EmptyErr;
use gadtc_base::{Limits, advice_on_lookalike};

/// How much of a token a message quotes.
const QUOTED_CHARACTERS: usize = 40;

/// How many tokens after a failure are searched for a lexical error that explains it.
const NEARBY: usize = 50;

#[cold]
pub fn fail(input: &mut Input, error: Diagnostic) -> EmptyErr {
    input.state().errors.push(error);
    EmptyErr::default()
}

/// Reports that the next token is not `what` the grammar needs.
#[cold]
pub fn expected(input: &mut Input, what: &str) -> EmptyErr {
    let error = unexpected(input, what);
    input.state().errors.extend(error);
    EmptyErr::default()
}

#[cold]
pub fn expected_token(input: &mut Input, kind: Kind) -> EmptyErr {
    expected(input, &describe(kind))
}

#[cold]
pub fn unclosed(input: &mut Input, opened: Span, close: Kind) -> EmptyErr {
    let error = unexpected(input, &describe(close));
    input.state().errors.extend(error.map(|error| error.label(opened, "this is still open")));
    EmptyErr::default()
}

fn describe(kind: Kind) -> String {
    kind.spelling().map_or("the end of the input".into(), |text| format!("`{text}`"))
}

/// `None` if the lexer has already reported the true cause.
fn unexpected(input: &mut Input, what: &str) -> Option<Diagnostic> {
    let (kind, token, at) = (peek(input), token_ahead(input, 0), position(input));
    let state = input.state();
    let tokens = state.tokens;
    let rest_of_line = tokens[at + 1..].iter().take(NEARBY).take_while(|token| !token.starts_line);
    let is_invalid = rest_of_line.chain([token]).any(|token| token.kind == Kind::Invalid);
    if is_invalid && kind != Kind::Break {
        return None;
    }
    let text = &state.text[token.span.range()];
    let found = match kind {
        Kind::End => describe(kind),
        Kind::Break => "a line that is not indented enough to continue this".into(),
        _ => {
            let line = text.chars().take_while(|character| !character.is_control());
            format!("`{}`", line.take(QUOTED_CHARACTERS).collect::<String>())
        }
    };
    let message = format!("expected {what}, found {found}");
    let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, token.span, message);
    let continues = token.starts_line && *token != state.lexed.tokens[0];
    Some(match (kind, advice_on_lookalike(text)) {
        (Kind::Break, _) => {
            error.label(tokens[at.saturating_sub(1)].span, "something is missing after this")
        }
        (Kind::Operator, Some(advice)) => error.help(advice),
        (Kind::Bang | Kind::Tilde, _) => {
            error.help(format!("to use `{text}` as an operator, put a space after it"))
        }
        _ if continues && state.block.is_implicit() => error.note(
            "a line that is indented more than the one that began a declaration continues it",
        ),
        _ => error,
    })
}

pub fn too_deep(span: Span, limits: Limits) -> Diagnostic {
    let message = format!(
        "brackets and blocks nest more deeply than `--max-nesting` allows ({})",
        limits.nesting
    );
    Diagnostic::new(codes::NESTING_LIMIT, span, message).help("pass a larger `--max-nesting`")
}

pub fn check_tuple(size: usize, span: Span) -> Result<(), Diagnostic> {
    if size <= MAX_TUPLE {
        return Ok(());
    }
    let message = format!("a tuple may have {MAX_TUPLE} components, but this has {size}");
    Err(Diagnostic::new(codes::TUPLE_TOO_LARGE, span, message)
        .help("nest tuples, or declare a data type"))
}
