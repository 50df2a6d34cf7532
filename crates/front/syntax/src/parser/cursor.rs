//! Looking at tokens and stepping over them, as layout allows.

use super::Input;
use crate::ast::Literal;
use crate::lexer::{Kind, Payload, Token};
use gadtc_base::{Span, Symbol};

#[inline]
pub fn position(input: &Input) -> usize {
    *input.cursor().inner()
}

/// The token so many places ahead, wherever layout puts it.
#[inline]
pub fn token_ahead<'t>(input: &mut Input<'t, '_>, distance: usize) -> &'t Token {
    let tokens = input.state().tokens;
    &tokens[(position(input) + distance).min(tokens.len() - 1)]
}

/// The kind of the token so many places ahead, or `Break` if it is outside the current item.
#[inline]
pub fn kind_ahead(input: &mut Input, distance: usize) -> Kind {
    let (token, at) = (token_ahead(input, distance), position(input) + distance);
    if input.state().block.excludes(token, at) { Kind::Break } else { token.kind }
}

#[inline]
pub fn peek(input: &mut Input) -> Kind {
    kind_ahead(input, 0)
}

/// The span of the next token.
#[inline]
pub fn here(input: &mut Input) -> Span {
    token_ahead(input, 0).span
}

/// The span from the token at `start` to the last one read.
#[inline]
pub fn since(input: &mut Input, start: usize) -> Span {
    let end = position(input);
    input.state().span(start, end)
}

#[inline]
pub fn advance<'t>(input: &mut Input<'t, '_>) -> &'t Token {
    let token = token_ahead(input, 0);
    input.skip();
    token
}

/// Steps over the next token if it is of this kind.
#[inline]
pub fn eat(input: &mut Input, kind: Kind) -> bool {
    let found = peek(input) == kind;
    if found {
        input.skip();
    }
    found
}

/// Whether the next token is a word, such as `family`, that is special only in some places.
pub fn at_word(input: &mut Input, word: Symbol) -> bool {
    peek(input) == Kind::Variable && token_ahead(input, 0).is_word(word)
}

pub fn eat_word(input: &mut Input, word: Symbol) -> bool {
    at_word(input, word) && eat(input, Kind::Variable)
}

/// Steps over the next token if it is a literal.
pub fn eat_literal(input: &mut Input) -> Option<Literal> {
    let Payload::Literal(index) = token_ahead(input, 0).payload else { return None };
    eat(input, Kind::Literal).then(|| input.state().lexed.literals[index as usize].clone())
}

/// How far ahead the token is that follows the one at `distance`, and all that it encloses.
pub fn past(input: &mut Input, distance: usize) -> usize {
    distance + token_ahead(input, distance).width().unwrap_or(1)
}

/// The kind of the first token ahead, outside brackets, that `passes` does not accept.
///
/// Note [Looking past brackets]
/// `(x, Just y) <- e` and `(x, Just y) == e` differ only after a prefix of any length. The lexer
/// links each bracket to its partner, so a search for the `<-` takes one step for each bracket,
/// and it stops at any keyword. A token is thus searched only on behalf of the innermost
/// statement around it, and the total is linear however statements nest.
pub fn first_beyond(input: &mut Input, passes: impl Fn(Kind) -> bool) -> Kind {
    let mut distance = 0;
    loop {
        let kind = kind_ahead(input, distance);
        match token_ahead(input, distance).width() {
            Some(width) if passes(kind) => distance += width,
            _ => return kind,
        }
    }
}
