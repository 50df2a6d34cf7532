//! Names in their prefix and infix forms.

use super::prelude::*;
use crate::lexer::Payload;
use gadtc_base::Symbol;

/// A name that has a syntax of its own, such as `[]`.
pub fn special(text: Symbol, span: Span) -> Name {
    Name { qualifier: None, text, span, target: Target::Unresolved }
}

/// `()` for no components, `(,)` for two, and so on.
pub fn tuple_name(size: usize, span: Span) -> Result<Name, Diagnostic> {
    check_tuple(size, span)?;
    Ok(special(Symbol::new(&format!("({})", ",".repeat(size.saturating_sub(1)))), span))
}

/// Steps over the next token if it is a name of a kind that `wanted` accepts.
#[inline]
fn eat_name(input: &mut Input, wanted: impl Fn(Kind) -> bool) -> Option<Name> {
    let Payload::Name { qualifier, text } = token_ahead(input, 0).payload else { return None };
    let is_keyword = text == symbol!("pattern") && super::synonym::at_pattern_keyword(input);
    (wanted(peek(input)) && !is_keyword)
        .then(|| Name { qualifier, ..special(text, advance(input).span) })
}

fn bare<'t>(what: &'static str, wanted: impl Fn(Kind) -> bool + Copy) -> impl Rule<'t, Name> {
    rule(move |input| eat_name(input, wanted).ok_or_else(|| expected(input, what)))
}

/// The kind of the operator in `(op)`, if that is next.
#[inline]
pub fn parenthesised_symbol(input: &mut Input) -> Option<Kind> {
    if peek(input) != Kind::OpenParen {
        return None;
    }
    let symbol = kind_ahead(input, 1);
    (symbol.is_symbol() && kind_ahead(input, 2) == Kind::CloseParen).then_some(symbol)
}

#[inline]
pub fn at_variable(input: &mut Input) -> bool {
    peek(input) == Kind::Variable
        || parenthesised_symbol(input).is_some_and(Kind::is_variable_symbol)
}

#[inline]
pub fn at_constructor(input: &mut Input) -> bool {
    peek(input) == Kind::Constructor
        || parenthesised_symbol(input) == Some(Kind::ConstructorOperator)
}

/// A name between two tokens, whose span includes them.
fn wrapped<'t>(name: impl Rule<'t, Name>, close: Kind) -> impl Rule<'t, Name> {
    name.delimited_by(skip(), token(close)).located(|name, span| Name { span, ..name })
}

fn prefix<'t>(what: &'static str, word: Kind, symbol: fn(Kind) -> bool) -> impl Rule<'t, Name> {
    rule(move |input| match eat_name(input, |kind| kind == word) {
        Some(name) => Ok(name),
        None if parenthesised_symbol(input).is_none() => Err(expected(input, what)),
        None => input.parse(wrapped(bare(what, symbol), Kind::CloseParen)),
    })
}

/// `x` or `(+)`
pub fn variable<'t>() -> impl Rule<'t, Name> {
    prefix("a variable", Kind::Variable, Kind::is_variable_symbol)
}

/// `K` or `(:+)`
pub fn constructor<'t>() -> impl Rule<'t, Name> {
    prefix("a constructor", Kind::Constructor, |kind| kind == Kind::ConstructorOperator)
}

/// `T`, `(:+)` or `(+)`
pub fn type_name<'t>() -> impl Rule<'t, Name> {
    prefix("the name of a type", Kind::Constructor, Kind::is_symbol)
}

/// Whether `()`, `(,)` or a longer one is next.
pub fn at_tuple_constructor(input: &mut Input) -> bool {
    let commas = (1..).take_while(|&distance| kind_ahead(input, distance) == Kind::Comma).count();
    peek(input) == Kind::OpenParen && kind_ahead(input, commas + 1) == Kind::CloseParen
}

pub fn tuple_constructor<'t>() -> impl Rule<'t, Name> {
    let commas = enclosed(Kind::OpenParen, many(|kind| kind == Kind::Comma, skip()));
    commas.located(|commas, span| tuple_name(commas.len() + 1, span)).checked(|name| name)
}

/// Whether `:+` or `` `K` `` is next.
pub fn at_constructor_operator(input: &mut Input) -> bool {
    match peek(input) {
        Kind::Backtick => kind_ahead(input, 1) == Kind::Constructor,
        kind => kind == Kind::ConstructorOperator,
    }
}

/// A symbol, or a word in backticks.
pub fn operator<'t>() -> impl Rule<'t, Name> {
    let word = bare("a name", |kind| matches!(kind, Kind::Variable | Kind::Constructor));
    rule(move |input| match peek(input) {
        Kind::Backtick => input.parse(wrapped(word, Kind::Backtick)),
        _ => input.parse(bare("an operator", Kind::is_symbol)),
    })
}

pub fn as_type_variable(name: Name) -> Result<Word, Diagnostic> {
    if name.qualifier.is_some() || name.text == symbol!("forall") {
        let message = format!("expected a type variable, found `{name}`");
        return Err(Diagnostic::new(codes::UNEXPECTED_TOKEN, name.span, message));
    }
    Ok(Word { text: name.text, span: name.span })
}

pub fn type_variable<'t>() -> impl Rule<'t, Word> {
    bare("a type variable", |kind| kind == Kind::Variable).checked(as_type_variable)
}

pub fn module_name<'t>() -> impl Rule<'t, Word> {
    bare("the name of a module", |kind| kind == Kind::Constructor)
        .map(|name| Word { text: Symbol::new(&name.to_string()), span: name.span })
}

/// `{ field = value, field, .. }`, where `pun` makes the value of a field that has none. Also gives
/// the place of the `..`.
pub fn field_uses<'t, T>(
    value: impl Rule<'t, T>,
    pun: impl Fn(Name) -> T + Copy,
) -> impl Rule<'t, (Vec<FieldUse<T>>, Option<Span>)> {
    let field = rule(move |input| {
        if peek(input) == Kind::DotDot {
            require(input, Extension::RecordWildCards, "`..` in a record")?;
            let dots = advance(input).span;
            let is_last = peek(input) == Kind::CloseBrace;
            return if is_last {
                Ok(Err(dots))
            } else {
                Err(expected_token(input, Kind::CloseBrace))
            };
        }
        let field = input.parse(variable())?;
        let value = if eat(input, Kind::Equals) {
            input.parse(value)?
        } else {
            require(input, Extension::NamedFieldPuns, "a field with no value")?;
            pun(Name { qualifier: None, ..field })
        };
        Ok(Ok(FieldUse { field, value }))
    });
    in_record(field).map(|entries| {
        let dots = entries.last().and_then(|last| last.as_ref().err().copied());
        (entries.into_iter().flatten().collect(), dots)
    })
}

/// Any number of `field` in the braces of a record.
pub fn in_record<'t, T>(field: impl Rule<'t, T>) -> impl Rule<'t, Vec<T>> {
    gate(Kind::OpenBrace, Extension::TraditionalRecordSyntax, "a record")
        .ignore_then(listed(Kind::OpenBrace, field))
}
