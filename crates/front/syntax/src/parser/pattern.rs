//! Patterns.

use super::{
    expression::expression,
    name::*,
    prelude::*,
    types::{annotation, atomic_type},
};

pub fn starts_atomic_pattern(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        Variable | Constructor | Literal | Underscore | OpenParen | OpenBracket | Bang | Tilde
    )
}

pub fn variable_pattern(name: Name) -> Pattern {
    Pattern::new(PatternKind::Variable(name), name.span)
}

pub fn annotate(pattern: Pattern, ty: Option<Type>) -> Pattern {
    let Some(ty) = ty else { return pattern };
    let span = pattern.span.to(ty.span);
    Pattern::new(PatternKind::Annotated(pattern, ty), span)
}

pub const ANNOTATION: &str = "a type on a pattern";

pub fn pattern_annotation<'t>() -> impl Rule<'t, Option<Type>> {
    gate(Kind::DoubleColon, Extension::ScopedTypeVariables, ANNOTATION).ignore_then(annotation())
}

/// A pattern in brackets, which is where a view pattern or `n + k` may stand.
fn inner_pattern<'t>() -> impl Rule<'t, Pattern> {
    const VIEW: &str = "`->` in a pattern";
    let in_view = |kind| {
        use Kind::*;
        !matches!(
            kind,
            Arrow | DoubleColon | Comma | CloseParen | CloseBracket | CloseBrace | Break | End
        )
    };
    rule(move |input| {
        if has(input, Extension::ViewPatterns) && first_beyond(input, in_view) == Kind::Arrow {
            return view_pattern(input);
        }
        input.parse(pattern().then_ignore(gate(Kind::Arrow, Extension::ViewPatterns, VIEW)))
    })
}

/// `function -> pattern`
fn view_pattern(input: &mut Input) -> Parsed<Pattern> {
    let parts = expression().then_ignore(token(Kind::Arrow)).then(nested(inner_pattern()));
    input.parse(
        parts.map(|(function, inner)| PatternKind::View(function, inner)).located(Pattern::new),
    )
}

/// `p` or `p :: t`
pub fn pattern<'t>() -> impl Rule<'t, Pattern> {
    rule(|input| {
        if has(input, Extension::NPlusKPatterns) && token_ahead(input, 1).is_word(symbol!("+")) {
            return lack(input, Extension::NPlusKPatterns, "`n + k` as a pattern");
        }
        let (pattern, ty) = input.parse(operator_pattern().then(pattern_annotation()))?;
        Ok(annotate(pattern, ty))
    })
}

/// Applications with constructor operators between them.
pub fn operator_pattern<'t>() -> impl Rule<'t, Pattern> {
    rule(|input| {
        let start = position(input);
        let first = input.parse(applied_pattern())?;
        if !at_constructor_operator(input) {
            return Ok(first);
        }
        let mut chain = vec![Infix::Operand(first)];
        while at_constructor_operator(input) {
            chain.push(Infix::Operator(input.parse(operator())?));
            chain.push(Infix::Operand(input.parse(applied_pattern())?));
        }
        Ok(Pattern::new(PatternKind::Operators(chain), since(input, start)))
    })
}

fn applied_pattern<'t>() -> impl Rule<'t, Pattern> {
    rule(|input| {
        let start = position(input);
        if eat(input, Kind::Minus) {
            return input
                .parse(negated_number())
                .map(|number| Pattern::new(PatternKind::Literal(number), since(input, start)));
        }
        let mut head = input.parse(atomic_pattern())?;
        if let PatternKind::Constructor(name, arguments) = &mut *head.kind
            && name.span == head.span
        {
            let types = input.parse(many(|kind| kind == Kind::TypeAt, type_argument()))?;
            *arguments = input.parse(atomic_patterns())?;
            head.span = since(input, start);
            if !types.is_empty() {
                return Ok(Pattern::new(
                    PatternKind::TypeArguments(types, head),
                    since(input, start),
                ));
            }
        }
        Ok(head)
    })
}

/// `@t`, which the recent editions allow without an extension of its own.
fn type_argument<'t>() -> impl Rule<'t, Type> {
    rule(|input| {
        if !(is_recent(input)
            && has(input, Extension::TypeApplications)
            && has(input, Extension::ScopedTypeVariables))
        {
            require(input, Extension::TypeAbstractions, "a type argument in a pattern")?;
        }
        input.parse(skip().ignore_then(atomic_type()))
    })
}

fn negated_number<'t>() -> impl Rule<'t, Literal> {
    rule(|input| {
        let start = input.save();
        match eat_literal(input) {
            Some(Literal::Integer(value)) => Ok(Literal::Integer(-value)),
            Some(Literal::Fractional { digits, exponent }) => {
                Ok(Literal::Fractional { digits: -digits, exponent })
            }
            _ => {
                input.rewind(start);
                Err(expected(input, "a number after `-` in a pattern"))
            }
        }
    })
}

pub fn atomic_patterns<'t>() -> impl Rule<'t, Vec<Pattern>> {
    many(starts_atomic_pattern, atomic_pattern())
}

pub fn literal<'t>() -> impl Rule<'t, Literal> {
    rule(|input| eat_literal(input).ok_or_else(|| expected(input, "a literal")))
}

pub fn atomic_pattern<'t>() -> impl Rule<'t, Pattern> {
    let kind = dispatch! { input, "a pattern";
        _ if at_variable(input) => {
            variable().then(after(Kind::PatternAt, nested(atomic_pattern()))).map(|named| match named {
                (name, Some(pattern)) => PatternKind::As(name, pattern),
                (name, None) => PatternKind::Variable(name),
            })
        },
        _ if at_constructor(input) => constructor_pattern(),
        Kind::Literal => literal().map(PatternKind::Literal),
        Kind::Underscore => skip().map(|()| PatternKind::Wildcard),
        Kind::Bang => gate(Kind::Bang, Extension::BangPatterns, "a bang pattern")
            .then(skip())
            .ignore_then(nested(atomic_pattern()))
            .map(PatternKind::Bang),
        Kind::Tilde => skip().ignore_then(nested(atomic_pattern())).map(PatternKind::Lazy),
        Kind::OpenParen if at_tuple_constructor(input) => {
            tuple_constructor().map(|name| PatternKind::Constructor(name, Vec::new()))
        },
        Kind::OpenParen => parenthesised_pattern(),
        Kind::OpenBracket => rule(plain_list).ignore_then(listed(Kind::OpenBracket, inner_pattern())).located(|elements, span| {
            match elements.is_empty() {
                true => PatternKind::Constructor(special(symbol!("[]"), span), elements),
                false => PatternKind::List(elements),
            }
        }),
    };
    rule(|input| unchanged_by(input, Extension::Strict, "a pattern"))
        .ignore_then(kind.located(Pattern::new))
}

/// Fails if brackets stand for functions of the program's own.
pub fn plain_list(input: &mut Input) -> Parsed<()> {
    if has(input, Extension::RebindableSyntax) {
        unchanged_by(input, Extension::OverloadedLists, "a rebound list")?;
        unchanged_by(input, Extension::MonadComprehensions, "a rebound list")?;
    }
    Ok(())
}

fn constructor_pattern<'t>() -> impl Rule<'t, PatternKind> {
    rule(|input| {
        let name = input.parse(constructor())?;
        Ok(match peek(input) {
            Kind::OpenBrace => match input.parse(field_uses(inner_pattern(), variable_pattern))? {
                (fields, None) => PatternKind::Record(name, fields),
                (fields, Some(dots)) => PatternKind::OpenRecord(name, fields, dots),
            },
            _ => PatternKind::Constructor(name, Vec::new()),
        })
    })
}

fn parenthesised_pattern<'t>() -> impl Rule<'t, PatternKind> {
    components(listed(Kind::OpenParen, inner_pattern())).map(|mut patterns| match patterns.len() {
        1 => patterns.remove(0).kind.into_inner(),
        _ => PatternKind::Tuple(patterns),
    })
}
