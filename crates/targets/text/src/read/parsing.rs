//! The parsers of single tokens, and the message for a declaration that does not parse.
//!
//! The next token or two always decide between alternatives, so no text is parsed twice. A
//! parser that fails notes what it wanted, and the message lists what was wanted furthest on.

use super::{
    token::{Kind, Operator, Token, Value},
    tree::{Name, Spanned},
};
use crate::{codes, globals::Reach};
use chumsky::{
    error::EmptyErr,
    input::{InputRef, MapExtra},
    inspector::SimpleState,
    prelude::*,
};
use gadtc_fc::{Diagnostic, Span, deep, symbol};

/// The furthest token that a parser refused, and what would have done there.
#[derive(Default)]
pub struct Furthest {
    found: Option<Token>,
    expected: Vec<&'static str>,
}

pub type Extra = extra::Full<EmptyErr, SimpleState<Furthest>, ()>;
pub type Rule<'a, T> = Boxed<'a, 'a, &'a [Token], T, Extra>;
/// The tokens that a rule has just taken.
pub type Taken<'a, 'b> = MapExtra<'a, 'b, &'a [Token], Extra>;

/// A parser of tokens.
pub trait Parse<'a, T>: Parser<'a, &'a [Token], T, Extra> + Clone + 'a {}
impl<'a, T, P: Parser<'a, &'a [Token], T, Extra> + Clone + 'a> Parse<'a, T> for P {}

/// What `accept` makes of the next token, which is left in place.
fn peek<'a, T>(
    input: &mut InputRef<'a, '_, &'a [Token], Extra>,
    wanted: &'static str,
    accept: impl Fn(&Token) -> Option<T>,
) -> Result<T, EmptyErr> {
    let token = input.peek_ref().ok_or_else(EmptyErr::default)?;
    accept(token).ok_or_else(|| {
        let furthest = &mut input.state().0;
        if furthest.found.is_none_or(|found| found.span.start < token.span.start) {
            furthest.found = Some(*token);
            furthest.expected.clear();
        }
        if furthest.found.is_some_and(|found| found.span == token.span) {
            furthest.expected.push(wanted);
        }
        EmptyErr::default()
    })
}

fn select<'a, T: 'a>(
    wanted: &'static str,
    accept: impl Fn(&Token) -> Option<T> + Clone + 'a,
) -> impl Parse<'a, T> {
    custom(move |input| peek(input, wanted, &accept).inspect(|_| input.skip()))
}

/// The rule for the kind of the next token. All recursion in the grammar passes through here.
pub fn dispatch<'a, T: 'a>(
    wanted: &'static str,
    rules: impl IntoIterator<Item = (Kind, Rule<'a, T>)>,
) -> Rule<'a, T> {
    let rules: Vec<_> = rules.into_iter().collect();
    let choose = move |input: &mut InputRef<'a, '_, &'a [Token], Extra>| {
        let index = peek(input, wanted, |next| rules.iter().position(|rule| rule.0 == next.kind))?;
        deep(|| input.parse(&rules[index].1))
    };
    custom(choose).boxed()
}

pub fn token<'a>(kind: Kind) -> impl Parse<'a, Span> {
    select(kind.description(), move |token| (token.kind == kind).then_some(token.span))
}

pub fn literal<'a>() -> impl Parse<'a, usize> {
    select("a literal", |token| match token.value {
        Value::Literal(index) => Some(index),
        _ => None,
    })
}

fn as_name(token: &Token) -> Option<(Name, Option<Operator>)> {
    match (token.kind, token.value) {
        (Kind::Name, Value::Name(symbol, reach, operator)) => {
            Some((Name { symbol, reach, span: token.span }, operator))
        }
        _ => None,
    }
}

pub fn operator<'a>() -> impl Parse<'a, Operator> {
    custom(|input: &mut InputRef<'a, '_, &'a [Token], Extra>| {
        input.next_ref().and_then(|token| as_name(token)?.1).ok_or_else(EmptyErr::default)
    })
}

/// A name that is used.
pub fn name<'a>() -> impl Parse<'a, Name> {
    select("a name", |token| Some(as_name(token)?.0))
}

/// A name in a type or coercion. If `sym` were one, what follows it could be parsed twice.
pub fn formula_name<'a>() -> impl Parse<'a, Name> {
    select("a type or coercion", |token| match as_name(token)? {
        (name, None) => Some(name),
        (_, Some(_)) => None,
    })
}

/// A name that is declared, and so cannot start with `Prelude.`.
pub fn new_name<'a>() -> impl Parse<'a, Name> {
    select("a new name", |token| Some(as_name(token)?.0).filter(|n| n.reach == Reach::Everywhere))
}

/// The name that binds nothing.
pub fn blank(span: Span) -> Name {
    Name { symbol: symbol!("_"), reach: Reach::Everywhere, span }
}

/// A name that is bound, or `_`.
pub fn variable<'a>() -> impl Parse<'a, Name> {
    select("a variable", |token| match token.kind {
        Kind::Blank => Some(blank(token.span)),
        _ => Some(as_name(token)?.0).filter(|name| name.reach == Reach::Everywhere),
    })
}

pub fn round<'a, T: 'a>(inside: impl Parse<'a, T>) -> impl Parse<'a, T> {
    inside.delimited_by(token(Kind::OpenRound), token(Kind::CloseRound))
}

pub fn square<'a, T: 'a>(inside: impl Parse<'a, T>) -> impl Parse<'a, T> {
    inside.delimited_by(token(Kind::OpenSquare), token(Kind::CloseSquare))
}

pub fn curly<'a, T: 'a>(inside: impl Parse<'a, T>) -> impl Parse<'a, T> {
    inside.delimited_by(token(Kind::OpenCurly), token(Kind::CloseCurly))
}

pub fn angle<'a, T: 'a>(inside: impl Parse<'a, T>) -> impl Parse<'a, T> {
    inside.delimited_by(token(Kind::OpenAngle), token(Kind::CloseAngle))
}

pub fn spanned<'a, T: 'a>(kind: impl Parse<'a, T>) -> Rule<'a, Spanned<T>> {
    kind.map_with(|kind, extra| Spanned::new(kind, span(extra))).boxed()
}

pub fn many<'a, T: 'a>(item: impl Parse<'a, T>) -> impl Parse<'a, Vec<T>> {
    item.repeated().collect()
}

pub fn some<'a, T: 'a>(item: impl Parse<'a, T>) -> impl Parse<'a, Vec<T>> {
    item.repeated().at_least(1).collect()
}

pub fn commas<'a, T: 'a>(item: impl Parse<'a, T>) -> impl Parse<'a, Vec<T>> {
    item.separated_by(token(Kind::Comma)).at_least(1).collect()
}

/// Each `item` has a bar before it.
pub fn alternatives<'a, T: 'a>(item: impl Parse<'a, T>) -> impl Parse<'a, Vec<T>> {
    many(token(Kind::Bar).ignore_then(item))
}

/// The place of the tokens that a rule has just taken, which are at least one.
pub fn span<'a>(extra: &mut Taken<'a, '_>) -> Span {
    let tokens: &[Token] = extra.slice();
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}

/// Parses all of `tokens`, which end in a [`Kind::Finish`] and come from `text`.
pub fn run<'a, T>(rule: &Rule<'a, T>, tokens: &'a [Token], text: &str) -> Result<T, Diagnostic> {
    let mut state = SimpleState(Furthest::default());
    if let Some(parsed) = rule.parse_with_state(tokens, &mut state).into_output() {
        return Ok(parsed);
    }
    let Furthest { found, expected } = state.0;
    let found = found.unwrap_or(tokens[0]);
    if found.kind == Kind::WideNumber {
        return Err(super::lexer::too_wide(found.span));
    }
    let mut wanted = Vec::new();
    for item in expected {
        if !wanted.contains(&item) {
            wanted.push(item);
        }
    }
    let last = wanted.pop().unwrap_or("a declaration");
    let others = if wanted.is_empty() { String::new() } else { wanted.join(", ") + " or " };
    let seen = match &text[found.span.range()] {
        "" => "the end of the text".to_owned(),
        _ if found.kind == Kind::Literal => "a literal".to_owned(),
        written => super::quote(written),
    };
    let error = Diagnostic::new(
        codes::SYNTAX,
        found.span,
        format!("expected {others}{last}, found {seen}"),
    );
    let dotted =
        |token: &&Token| token.kind == Kind::Name && text[token.span.range()].contains('.');
    let before = tokens.iter().rev().skip_while(|token| token.span.start >= found.span.start);
    Err(match before.take_while(|token| token.kind == Kind::Name).find(dotted) {
        Some(name) if last == Kind::Dot.description() => error
            .label(name.span, "this is one name: a dot that ends binders needs a space after it"),
        _ => error,
    })
}
