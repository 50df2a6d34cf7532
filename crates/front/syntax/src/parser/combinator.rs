//! Combinators that decide by the next token. See Note [The grammar never backtracks].

use super::{Extra, layout, prelude::*};
use crate::lexer::Token;
use gadtc_base::deep;

/// A parser of the grammar.
pub trait Rule<'t, T>: Parser<'t, &'t [Token], T, Extra<'t>> + Copy {
    /// Builds a node from the result and the span of what was read.
    fn located<U>(self, build: impl Fn(T, Span) -> U + Copy) -> impl Rule<'t, U> {
        rule(move |input| {
            let (start, value) = (position(input), input.parse(self)?);
            Ok(build(value, since(input, start)))
        })
    }

    /// Converts the result, or fails with the message that says why that cannot be done.
    fn checked<U>(self, convert: impl Fn(T) -> Result<U, Diagnostic> + Copy) -> impl Rule<'t, U> {
        rule(move |input| convert(input.parse(self)?).map_err(|error| fail(input, error)))
    }
}

impl<'t, T, P: Parser<'t, &'t [Token], T, Extra<'t>> + Copy> Rule<'t, T> for P {}

pub fn rule<'t, T>(parse: impl Fn(&mut Input<'t, '_>) -> Parsed<T> + Copy) -> impl Rule<'t, T> {
    chumsky::primitive::custom(parse)
}

/// Chooses a rule by the kind of the next token, and names what was expected if none fits.
/// A guard may look further through the input, which is named first.
macro_rules! dispatch {
    ($input:ident, $expected:expr; $($kind:pat $(if $guard:expr)? => $rule:expr,)*) => {
        rule(move |$input| match peek($input) {
            $($kind $(if $guard)? => $input.parse($rule),)*
            _ => Err(expected($input, $expected)),
        })
    };
}

pub fn token<'t>(kind: Kind) -> impl Rule<'t, ()> {
    rule(move |input| if eat(input, kind) { Ok(()) } else { Err(expected_token(input, kind)) })
}

/// Steps over a token whose kind is known already.
pub fn skip<'t>() -> impl Rule<'t, ()> {
    rule(|input| {
        input.skip();
        Ok(())
    })
}

/// `item`, if the next token is `marker`, which is dropped.
pub fn after<'t, T>(marker: Kind, item: impl Rule<'t, T>) -> impl Rule<'t, Option<T>> {
    rule(move |input| eat(input, marker).then(|| input.parse(item)).transpose())
}

/// Like `push`, which would make room for four. Most lists in a tree have one item or two.
#[inline]
pub fn add<T>(items: &mut Vec<T>, item: T) {
    if items.is_empty() {
        *items = Vec::with_capacity(2);
    }
    items.push(item);
}

/// `item` for as long as the next token starts one.
pub fn many<'t, T>(
    starts: impl Fn(Kind) -> bool + Copy,
    item: impl Rule<'t, T>,
) -> impl Rule<'t, Vec<T>> {
    rule(move |input| {
        let mut items = Vec::new();
        while starts(peek(input)) {
            add(&mut items, input.parse(item)?);
        }
        Ok(items)
    })
}

/// One `item` or more.
pub fn separated<'t, T>(item: impl Rule<'t, T>, separator: Kind) -> impl Rule<'t, Vec<T>> {
    rule(move |input| {
        let mut items = vec![input.parse(item)?];
        while eat(input, separator) {
            add(&mut items, input.parse(item)?);
        }
        Ok(items)
    })
}

/// Any number of `item` in brackets, with commas between them.
pub fn listed<'t, T>(open: Kind, item: impl Rule<'t, T>) -> impl Rule<'t, Vec<T>> {
    let items = rule(move |input| match Some(peek(input)) == open.closer() {
        true => Ok(Vec::new()),
        false => input.parse(separated(item, Kind::Comma)),
    });
    enclosed(open, items)
}

/// `inner` between `open` and its partner. Braces suspend layout.
pub fn enclosed<'t, T>(open: Kind, inner: impl Rule<'t, T>) -> impl Rule<'t, T> {
    nested(rule(move |input| {
        let opened = here(input);
        input.parse(token(open))?;
        let block =
            if open == Kind::OpenBrace { layout::Block::EXPLICIT } else { input.state().block };
        layout::within(input, block, |input| {
            let value = input.parse(inner)?;
            match open.closer() {
                Some(close) if !eat(input, close) => Err(unclosed(input, opened, close)),
                _ => Ok(value),
            }
        })
    }))
}

/// `inner`, one level deeper. Every cycle in the grammar passes through here.
pub fn nested<'t, T>(inner: impl Rule<'t, T>) -> impl Rule<'t, T> {
    rule(move |input| {
        let limits = input.state().options.limits;
        if input.state().depth >= limits.nesting {
            let error = too_deep(here(input), limits);
            return Err(fail(input, error));
        }
        input.state().depth += 1;
        let result = deep(|| input.parse(inner));
        input.state().depth -= 1;
        result
    })
}

/// Always fails, with a message about the next token.
pub fn refuse<'t, T>(error: impl Fn(Span) -> Diagnostic + Copy) -> impl Rule<'t, T> {
    rule(move |input| {
        let error = error(here(input));
        Err(fail(input, error))
    })
}

/// `tuple`, if it does not have too many components.
pub fn components<'t, T>(tuple: impl Rule<'t, Vec<T>>) -> impl Rule<'t, Vec<T>> {
    rule(move |input| {
        let (start, items) = (position(input), input.parse(tuple)?);
        check_tuple(items.len(), since(input, start)).map_err(|error| fail(input, error))?;
        Ok(items)
    })
}
