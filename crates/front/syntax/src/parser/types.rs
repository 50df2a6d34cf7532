//! Types, kinds and constraints.

use super::{name::*, prelude::*};

pub fn starts_atomic_type(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        Variable | Constructor | OpenParen | OpenBracket | Star | Underscore | Tick | Literal
    )
}

/// Whether this may stand outside brackets in a type that has no arrows.
pub fn continues_operator_type(kind: Kind) -> bool {
    starts_atomic_type(kind) || kind.starts_operator() || kind == Kind::TypeAt
}

pub fn at_forall(input: &mut Input) -> bool {
    peek(input) == Kind::Forall || at_word(input, symbol!("forall"))
}

/// Builds a type out of two, spanning both.
pub fn join(form: fn(Type, Type) -> TypeKind, left: Type, right: Type) -> Type {
    let span = left.span.to(right.span);
    Type::new(form(left, right), span)
}

pub fn without_parentheses(mut ty: Type) -> Type {
    while let TypeKind::Parenthesised(inner) = &mut *ty.kind {
        ty = std::mem::replace(inner, Type::new(TypeKind::Star, inner.span));
    }
    ty
}

/// The constraints that the type before a `=>` lists.
pub fn constraints(context: Type) -> Vec<Type> {
    let context = without_parentheses(context);
    match context.kind.into_inner() {
        TypeKind::Tuple(constraints) => constraints,
        kind => vec![Type::new(kind, context.span)],
    }
}

/// `context =>`, if that is next.
pub fn optional_context<'t>() -> impl Rule<'t, Vec<Type>> {
    rule(|input| match first_beyond(input, continues_operator_type) {
        Kind::FatArrow => {
            input.parse(operator_type().then_ignore(token(Kind::FatArrow)).map(constraints))
        }
        _ => Ok(Vec::new()),
    })
}

/// `:: type`, if that is next.
pub fn annotation<'t>() -> impl Rule<'t, Option<Type>> {
    after(Kind::DoubleColon, ty())
}

/// `:: kind`, if that is next.
pub fn kind_annotation<'t>() -> impl Rule<'t, Option<Type>> {
    kind_gate().ignore_then(annotation())
}

fn kind_gate<'t>() -> impl Rule<'t, ()> {
    gate(Kind::DoubleColon, Extension::KindSignatures, "a kind annotation")
}

/// `forall a (b :: k) {c}`, without the dot.
fn quantifier<'t>() -> impl Rule<'t, Vec<TypeBinder>> {
    let bracketed = |open| {
        let inferred = open == Kind::OpenBrace;
        let kind = rule(move |input| match inferred {
            true => input.parse(kind_annotation()),
            false => {
                input.parse(kind_gate().then(token(Kind::DoubleColon)).ignore_then(ty()).map(Some))
            }
        });
        enclosed(open, type_variable().then(kind)).map(move |(name, kind)| TypeBinder {
            name,
            kind,
            inferred,
        })
    };
    let binder = dispatch! { input, "a type variable";
        Kind::Variable => type_variable().map(|name| TypeBinder { name, kind: None, inferred: false }),
        open @ (Kind::OpenParen | Kind::OpenBrace) => bracketed(open),
    };
    let starts = |kind| matches!(kind, Kind::Variable | Kind::OpenParen | Kind::OpenBrace);
    rule(|input| require(input, Extension::ExplicitForAll, "`forall`"))
        .then(skip())
        .ignore_then(many(starts, binder))
}

/// `forall binders.`, if that is next.
pub fn optional_forall<'t>() -> impl Rule<'t, Option<Vec<TypeBinder>>> {
    let forall = quantifier().then_ignore(token(Kind::Dot));
    rule(move |input| at_forall(input).then(|| input.parse(forall)).transpose())
}

/// Refuses braces around a variable of `binders`, where no type argument could be given anyway.
fn without_braces(binders: Option<&[TypeBinder]>) -> Result<(), Diagnostic> {
    let Some(binder) = binders.into_iter().flatten().find(|binder| binder.inferred) else {
        return Ok(());
    };
    let message = format!("`{}` cannot be bound in braces here", binder.name.text);
    Err(Diagnostic::new(codes::UNEXPECTED_TOKEN, binder.name.span, message))
}

/// [`optional_forall`], in an instance of a family.
pub fn plain_forall<'t>() -> impl Rule<'t, Option<Vec<TypeBinder>>> {
    optional_forall().checked(|binders| without_braces(binders.as_deref()).map(|()| binders))
}

/// A type whose outermost `forall` has no braces.
pub fn plainly_quantified<'t>() -> impl Rule<'t, Type> {
    ty().checked(|ty| match &*ty.kind {
        TypeKind::Forall(binders, _) => without_braces(Some(binders)).map(|()| ty),
        _ => Ok(ty),
    })
}

/// What may stand before a type to make a larger one.
enum Prefix {
    Forall(Vec<TypeBinder>),
    VisibleForall(Vec<TypeBinder>),
    Context(Vec<Type>),
    Argument(Type),
}

fn is_polymorphic(mut ty: &Type) -> bool {
    while let TypeKind::Parenthesised(inner) = &*ty.kind {
        ty = inner;
    }
    matches!(*ty.kind, TypeKind::Forall(..) | TypeKind::Qualified(..))
}

/// A whole type. Its arrows are read in a loop, so that a long signature is not a deep one.
pub fn ty<'t>() -> impl Rule<'t, Type> {
    rule(|input| {
        let mut prefixes = Vec::new();
        let last = loop {
            let start = here(input);
            let prefix = if at_forall(input) {
                let binders = input.parse(quantifier())?;
                if eat(input, Kind::Arrow) {
                    without_braces(Some(&binders)).map_err(|error| fail(input, error))?;
                    Prefix::VisibleForall(binders)
                } else {
                    input.parse(token(Kind::Dot))?;
                    Prefix::Forall(binders)
                }
            } else {
                let operand = input.parse(operator_type())?;
                if eat(input, Kind::Arrow) {
                    Prefix::Argument(operand)
                } else if eat(input, Kind::FatArrow) {
                    Prefix::Context(constraints(operand))
                } else {
                    break operand;
                }
            };
            let is_nested = match &prefix {
                Prefix::Argument(argument) => is_polymorphic(argument),
                _ => matches!(prefixes.last(), Some((_, Prefix::Argument(_)))),
            };
            if is_nested && !has(input, Extension::RankNTypes) {
                return Err(fail(input, Extension::RankNTypes.needed(start, "a higher rank")));
            }
            prefixes.push((start, prefix));
        };
        Ok(prefixes.into_iter().rfold(last, |body, (start, prefix)| {
            let span = start.to(body.span);
            let kind = match prefix {
                Prefix::Forall(binders) => TypeKind::Forall(binders, body),
                Prefix::VisibleForall(binders) => TypeKind::VisibleForall(binders, body),
                Prefix::Context(context) => TypeKind::Qualified(context, body),
                Prefix::Argument(argument) => TypeKind::Function(argument, body),
            };
            Type::new(kind, span)
        }))
    })
}

/// `t` or `t :: k`
pub fn annotated_type<'t>() -> impl Rule<'t, Type> {
    ty().then(kind_annotation()).map(|(ty, kind)| match kind {
        Some(kind) => join(TypeKind::Annotated, ty, kind),
        None => ty,
    })
}

fn at_type_operator(input: &mut Input) -> bool {
    match peek(input) {
        Kind::Tick => kind_ahead(input, 1).starts_operator(),
        kind => kind.starts_operator() && kind != Kind::Star,
    }
}

/// Applications with operators between them.
pub fn operator_type<'t>() -> impl Rule<'t, Type> {
    let infix = dispatch! { input, "an operator";
        Kind::Tick => skip().ignore_then(operator()).map(TypeKind::Promoted),
        Kind::Backtick if !at_constructor_operator(input) => {
            operator().checked(as_type_variable).map(TypeKind::Variable)
        },
        kind if kind.starts_operator() => operator().map(TypeKind::Constructor),
    };
    rule(move |input| {
        let start = position(input);
        let first = input.parse(applied_type())?;
        if !at_type_operator(input) {
            return Ok(first);
        }
        let mut chain = vec![Infix::Operand(first)];
        while at_type_operator(input) {
            if !token_ahead(input, 0).is_word(symbol!("~")) {
                require(input, Extension::TypeOperators, "an operator in a type")?;
            }
            chain.push(Infix::Operator(input.parse(infix.located(Type::new))?));
            chain.push(Infix::Operand(input.parse(applied_type())?));
        }
        Ok(Type::new(TypeKind::Operators(chain), since(input, start)))
    })
}

pub fn applied_type<'t>() -> impl Rule<'t, Type> {
    rule(|input| {
        let mut applied = input.parse(atomic_type())?;
        loop {
            let form = if peek(input) == Kind::TypeAt {
                require(input, Extension::TypeApplications, "a kind argument")?;
                input.skip();
                TypeKind::ApplyKind
            } else if starts_atomic_type(peek(input)) && !at_type_operator(input) {
                TypeKind::Apply
            } else {
                return Ok(applied);
            };
            applied = join(form, applied, input.parse(atomic_type())?);
        }
    })
}

pub fn atomic_type<'t>() -> impl Rule<'t, Type> {
    let kind = dispatch! { input, "a type";
        Kind::Variable if at_named_wildcard(input) => {
            rule(|input| lack(input, Extension::PartialTypeSignatures, "a named wildcard"))
        },
        Kind::Variable => type_variable().map(TypeKind::Variable),
        Kind::Constructor => type_name().map(TypeKind::Constructor),
        Kind::Star => skip().map(|()| TypeKind::Star),
        Kind::Underscore => skip().map(|()| TypeKind::Wildcard),
        Kind::OpenParen => parenthesised_type(),
        Kind::OpenBracket => listed(Kind::OpenBracket, annotated_type()).located(list_type),
        Kind::Tick => skip().ignore_then(promoted_type()),
        Kind::Literal => rule(literal_type),
    };
    kind.located(Type::new)
}

fn literal_type(input: &mut Input) -> Parsed<TypeKind> {
    require(input, Extension::DataKinds, "a number or a string in a type")?;
    let (start, span) = (input.save(), here(input));
    match eat_literal(input) {
        Some(Literal::Integer(value)) => Ok(TypeKind::Number(value.into_parts().1)),
        Some(Literal::String(text)) => Ok(TypeKind::Text(text)),
        Some(Literal::Char(_)) => {
            let message = "a character as a type is not supported";
            Err(fail(input, Diagnostic::new(codes::UNSUPPORTED_SYNTAX, span, message)))
        }
        _ => {
            input.rewind(start);
            Err(expected(input, "a type"))
        }
    }
}

fn at_named_wildcard(input: &mut Input) -> bool {
    has(input, Extension::PartialTypeSignatures) && has(input, Extension::NamedWildCards) && {
        input.state().text
    }[here(input).range()]
    .starts_with('_')
}

fn list_type(mut elements: Vec<Type>, span: Span) -> TypeKind {
    match elements.len() {
        0 => TypeKind::Constructor(special(symbol!("[]"), span)),
        1 => TypeKind::List(elements.remove(0)),
        _ => TypeKind::PromotedList(elements),
    }
}

fn promoted_type<'t>() -> impl Rule<'t, TypeKind> {
    let tuple = annotated_type()
        .then_ignore(token(Kind::Comma))
        .then(separated(annotated_type(), Kind::Comma))
        .map(|(first, rest)| std::iter::once(first).chain(rest).collect::<Vec<_>>());
    dispatch! { input, "a constructor, a list or a tuple after `'`";
        _ if at_constructor(input) => constructor().map(TypeKind::Promoted),
        Kind::OpenParen if at_tuple_constructor(input) => tuple_constructor().map(TypeKind::Promoted),
        Kind::OpenParen => components(enclosed(Kind::OpenParen, tuple)).map(TypeKind::PromotedTuple),
        Kind::OpenBracket => listed(Kind::OpenBracket, annotated_type()).map(TypeKind::PromotedList),
    }
}

fn parenthesised_type<'t>() -> impl Rule<'t, TypeKind> {
    rule(|input| match kind_ahead(input, 1) {
        Kind::Arrow => input.parse(
            enclosed(Kind::OpenParen, skip())
                .located(|(), span| TypeKind::Constructor(special(symbol!("->"), span))),
        ),
        Kind::Comma => input.parse(tuple_constructor().map(TypeKind::Constructor)),
        kind if kind != Kind::Star && parenthesised_symbol(input).is_some() => {
            input.parse(type_name().map(TypeKind::Constructor))
        }
        _ => {
            let follower = past(input, 0);
            let may_be_context = matches!(
                kind_ahead(input, follower),
                Kind::FatArrow | Kind::Comma | Kind::CloseParen
            );
            let mut types =
                input.parse(components(listed(Kind::OpenParen, component(may_be_context))))?;
            if types.len() != 1 {
                return Ok(TypeKind::Tuple(types));
            }
            let only = types.remove(0);
            // An annotation needs its parentheses, so they are part of it.
            Ok(match &*only.kind {
                TypeKind::Annotated(..) => only.kind.into_inner(),
                _ => TypeKind::Parenthesised(only),
            })
        }
    })
}

/// A type between parentheses or commas. In a context it may be the paper's `a = b`.
fn component<'t>(may_be_context: bool) -> impl Rule<'t, Type> {
    rule(move |input| {
        let left = input.parse(annotated_type())?;
        let span = here(input);
        if !(may_be_context && eat(input, Kind::Equals)) {
            return Ok(left);
        }
        let equality = Type::new(TypeKind::Constructor(special(symbol!("~"), span)), span);
        Ok(join(TypeKind::Apply, join(TypeKind::Apply, equality, left), input.parse(ty())?))
    })
}
