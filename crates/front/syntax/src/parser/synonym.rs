//! Pattern synonyms, their signatures, and `COMPLETE` pragmas.

use super::binding::{right_side, same_arity, share};
use super::pattern::{operator_pattern, pattern, variable_pattern};
use super::{layout::block, name::*, prelude::*, types::ty};
use gadtc_base::{Set, Symbol, deep};

pub fn at_pattern_keyword(input: &mut Input) -> bool {
    has(input, Extension::PatternSynonyms) && at_word(input, symbol!("pattern"))
}

pub fn at_synonym_signature(input: &mut Input) -> bool {
    let follower = past(input, 1);
    matches!(kind_ahead(input, follower), Kind::Comma | Kind::DoubleColon)
}

/// `pattern P, Q :: t`
pub fn synonym_signatures<'t>() -> impl Rule<'t, Vec<Signature>> {
    separated(constructor(), Kind::Comma)
        .delimited_by(skip(), token(Kind::DoubleColon))
        .then(ty())
        .located(|(names, ty), span| {
            share(names, ty).map(|(name, ty)| Signature { name, ty, span }).collect()
        })
}

/// `{-# COMPLETE A, B :: T #-}`
pub fn complete<'t>() -> impl Rule<'t, Complete> {
    let named = |plain: bool| {
        rule(move |input| match (peek(input), kind_ahead(input, 1)) {
            (Kind::OpenBracket, Kind::CloseBracket) => {
                input.parse(skip().then(skip()).located(|_, span| special(symbol!("[]"), span)))
            }
            _ if at_tuple_constructor(input) => input.parse(tuple_constructor()),
            _ if plain => input.parse(constructor()),
            _ => input.parse(type_name()),
        })
    };
    skip()
        .ignore_then(separated(named(true), Kind::Comma))
        .then(after(Kind::DoubleColon, named(false)))
        .located(|(members, ty), span| Complete { members, ty, span })
}

/// `P x y`, `x :+ y` or `P {x, y}`
fn synonym_head(input: &mut Input) -> Parsed<(Name, ConstructorStyle, Vec<Name>)> {
    if peek(input) == Kind::Variable {
        let left = input.parse(variable())?;
        if !at_constructor_operator(input) {
            return Err(expected(input, "the name of a pattern synonym"));
        }
        let (name, right) = input.parse(operator().then(variable()))?;
        return Ok((name, ConstructorStyle::Infix, vec![left, right]));
    }
    let name = input.parse(constructor())?;
    if peek(input) == Kind::OpenBrace {
        let labels = input.parse(enclosed(Kind::OpenBrace, separated(variable(), Kind::Comma)))?;
        return Ok((name, ConstructorStyle::Record, labels));
    }
    let mut parameters = Vec::new();
    while at_variable(input) {
        parameters.push(input.parse(variable())?);
    }
    Ok((name, ConstructorStyle::Prefix, parameters))
}

pub fn pattern_synonym(input: &mut Input) -> Parsed<Binding> {
    let start = position(input);
    input.skip();
    let (name, style, parameters) = synonym_head(input)?;
    let is_implicit = eat(input, Kind::Equals);
    if !is_implicit && !eat(input, Kind::LeftArrow) {
        return Err(expected(input, "`=` or `<-`"));
    }
    let pattern = input.parse(pattern())?;
    let clauses = if is_implicit {
        let inversion =
            Inversion { name, parameters: parameters.iter().map(|it| it.text).collect() };
        let body = inversion.of(&pattern).map_err(|error| fail(input, error))?;
        let patterns = parameters.iter().copied().map(variable_pattern).collect();
        Some(vec![Clause::plain(patterns, body, since(input, start))])
    } else {
        (peek(input) == Kind::Where).then(|| builder_clauses(input, name)).transpose()?
    };
    let builder = clauses.map(|clauses| {
        let span = clauses.iter().fold(clauses[0].span, |all, clause| all.to(clause.span));
        Binding::new(BindingKind::Function(name, clauses), span)
    });
    let labels = if style == ConstructorStyle::Record { parameters.clone() } else { Vec::new() };
    let synonym =
        PatternSynonym { name, style, parameters, labels, pattern, builder, signature: None };
    Ok(Binding::new(BindingKind::Synonym(Box::new(synonym)), since(input, start)))
}

/// `where P x y = e`, with one clause or more.
fn builder_clauses(input: &mut Input, name: Name) -> Parsed<Vec<Clause>> {
    let keyword = advance(input).span;
    let clause = operator_pattern()
        .checked(move |left| arguments_of(name, left))
        .then(right_side(Kind::Equals))
        .located(|(patterns, right), span| Clause { patterns, right, span });
    let clauses = input.parse(block(clause))?;
    if clauses.is_empty() {
        let message = format!("the `where` block of `{name}` must have an equation for it");
        return Err(fail(input, Diagnostic::new(codes::INVALID_BUILDER, keyword, message)));
    }
    same_arity(name, &clauses).map_err(|error| fail(input, error))?;
    Ok(clauses)
}

/// The patterns that the left side of an equation applies `name` to.
fn arguments_of(name: Name, left: Pattern) -> Result<Vec<Pattern>, Diagnostic> {
    let is_own = |other: &Name| other.qualifier.is_none() && other.text == name.text;
    match left.kind.into_inner() {
        PatternKind::Constructor(head, arguments) if is_own(&head) => return Ok(arguments),
        PatternKind::Operators(mut chain) => {
            if let (Some(Infix::Operand(right)), Some(Infix::Operator(last))) =
                (chain.pop(), chain.pop())
                && is_own(&last)
            {
                let span = Span { end: last.span.start, ..left.span };
                return Ok(vec![Pattern::new(PatternKind::Operators(chain), span), right]);
            }
        }
        _ => {}
    }
    let message = format!("only `{name}` can be defined in its `where` block");
    Err(Diagnostic::new(codes::INVALID_BUILDER, left.span, message))
}

/// Reads the pattern of a synonym as the expression that builds what it matches.
struct Inversion {
    name: Name,
    parameters: Set<Symbol>,
}

impl Inversion {
    fn of(&self, pattern: &Pattern) -> Result<Expression, Diagnostic> {
        let span = pattern.span;
        let all = |parts: &[Pattern]| {
            parts.iter().map(|part| self.of(part)).collect::<Result<Vec<_>, _>>()
        };
        let fields = |fields: &[FieldUse<Pattern>]| {
            let invert =
                |&FieldUse { field, ref value }| Ok(FieldUse { field, value: self.of(value)? });
            fields.iter().map(invert).collect::<Result<Vec<_>, Diagnostic>>()
        };
        let constructor =
            |name: Name| Expression::new(ExpressionKind::Constructor(name), name.span);
        deep(|| {
            let kind = match &*pattern.kind {
                PatternKind::Variable(name) if self.parameters.contains(&name.text) => {
                    ExpressionKind::Variable(*name)
                }
                PatternKind::Literal(literal) => match literal.without_sign() {
                    Some(positive) => ExpressionKind::Negate(Expression::new(
                        ExpressionKind::Literal(positive),
                        span,
                    )),
                    None => ExpressionKind::Literal(literal.clone()),
                },
                PatternKind::Constructor(name, parts) => {
                    return Ok(constructor(*name).applied(all(parts)?, span));
                }
                PatternKind::Operators(chain) => {
                    let invert = |part: &Infix<Pattern, Name>| {
                        Ok(match part {
                            Infix::Operand(operand) => Infix::Operand(self.of(operand)?),
                            Infix::Operator(name) => Infix::Operator(constructor(*name)),
                            Infix::Minus(span) => Infix::Minus(*span),
                        })
                    };
                    ExpressionKind::Operators(
                        chain.iter().map(invert).collect::<Result<_, Diagnostic>>()?,
                    )
                }
                PatternKind::Record(name, uses) => ExpressionKind::Record(*name, fields(uses)?),
                PatternKind::OpenRecord(name, uses, dots) => {
                    ExpressionKind::OpenRecord(*name, fields(uses)?, *dots)
                }
                PatternKind::Tuple(parts) => {
                    ExpressionKind::Tuple(all(parts)?.into_iter().map(Some).collect())
                }
                PatternKind::List(parts) => ExpressionKind::List(all(parts)?),
                PatternKind::Annotated(inner, _) => return self.of(inner),
                PatternKind::Variable(_) => return Err(self.refuse(span, "is not a parameter")),
                PatternKind::Wildcard
                | PatternKind::As(..)
                | PatternKind::Lazy(_)
                | PatternKind::Bang(_)
                | PatternKind::TypeArguments(..)
                | PatternKind::View(..) => {
                    return Err(self.refuse(span, "has no meaning as an expression"));
                }
            };
            Ok(Expression::new(kind, span))
        })
    }

    fn refuse(&self, span: Span, fault: &str) -> Diagnostic {
        let message =
            format!("`{}` cannot build a value, since this part of its pattern {fault}", self.name);
        Diagnostic::new(codes::INVALID_BUILDER, span, message).help(
            "write `<-` in place of `=`, and say how to build it after `where` if that is needed",
        )
    }
}
