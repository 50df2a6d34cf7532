//! Expressions and statements.

use super::binding::{guarded, local_bindings, right_side, same_arity};
use super::layout::{block, branch_keyword, guard_block, statement_block};
use super::pattern::{
    atomic_pattern, atomic_patterns, literal, pattern, plain_list, starts_atomic_pattern,
};
use super::types::{annotation, atomic_type, continues_operator_type};
use super::{name::*, prelude::*};

fn starts_atom(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Variable | Constructor | Literal | Underscore | OpenParen | OpenBracket)
}

/// Whether this begins a form that reaches as far to the right as it can.
fn starts_open_form(kind: Kind) -> bool {
    matches!(kind, Kind::Backslash | Kind::Let | Kind::If | Kind::Case | Kind::Do)
}

fn variable_expression(name: Name) -> Expression {
    Expression::new(ExpressionKind::Variable(name), name.span)
}

/// `e` or `e :: t`
pub fn expression<'t>() -> impl Rule<'t, Expression> {
    rule(|input| {
        let (body, _) = operators(input, Trailing::Refused)?;
        annotated(input, body)
    })
}

fn annotated(input: &mut Input, body: Expression) -> Parsed<Expression> {
    let Some(ty) = input.parse(annotation())? else { return Ok(body) };
    let span = body.span.to(ty.span);
    Ok(Expression::new(ExpressionKind::Annotated(body, ty), span))
}

/// Whether a chain may end with an operator, as it does in `(x +)`.
#[derive(Clone, Copy, PartialEq)]
enum Trailing {
    Allowed,
    Refused,
}

/// Operands with operators between them, and the operator that trails them.
fn operators(input: &mut Input, trailing: Trailing) -> Parsed<(Expression, Option<Expression>)> {
    let start = here(input);
    let mut chain = Vec::new();
    loop {
        while peek(input) == Kind::Minus {
            chain.push(Infix::Minus(advance(input).span));
        }
        let last = input.parse(operand())?;
        let operator = peek(input).starts_operator().then(|| input.parse(infix())).transpose()?;
        match operator {
            Some(operator) if trailing == Trailing::Refused || peek(input) != Kind::CloseParen => {
                chain.extend([Infix::Operand(last), Infix::Operator(operator)]);
            }
            _ if chain.is_empty() => return Ok((last, operator)),
            _ => {
                let span = start.to(last.span);
                chain.push(Infix::Operand(last));
                return Ok((Expression::new(ExpressionKind::Operators(chain), span), operator));
            }
        }
    }
}

fn infix<'t>() -> impl Rule<'t, Expression> {
    rule(|input| {
        let form = match at_constructor_operator(input) {
            true => ExpressionKind::Constructor,
            false => ExpressionKind::Variable,
        };
        input.parse(operator().map(form).located(Expression::new))
    })
}

fn operand<'t>() -> impl Rule<'t, Expression> {
    rule(|input| match starts_open_form(peek(input)) {
        true if !has(input, Extension::BlockArguments) => input.parse(open_expression()),
        _ => input.parse(application()),
    })
}

fn open_expression<'t>() -> impl Rule<'t, Expression> {
    let allowed = rule(|input| match (peek(input), kind_ahead(input, 1)) {
        (Kind::Backslash, Kind::Case) => require(input, Extension::LambdaCase, "`\\case`"),
        (Kind::If, Kind::Bar | Kind::OpenBrace) => {
            require(input, Extension::MultiWayIf, "a multi-way `if`")
        }
        (Kind::Do, _) => unchanged_by(input, Extension::ApplicativeDo, "`do`"),
        _ => Ok(()),
    });
    allowed.ignore_then(nested(open_form())).located(Expression::new)
}

fn open_form<'t>() -> impl Rule<'t, ExpressionKind> {
    dispatch! { input, "an expression";
        Kind::Backslash if kind_ahead(input, 1) == Kind::Case => {
            skip().then(skip()).ignore_then(alternatives()).map(ExpressionKind::LambdaCase)
        },
        Kind::Backslash if at_cases(input) => cases(),
        Kind::Backslash => lambda(),
        Kind::Let => skip()
            .ignore_then(local_bindings())
            .then_ignore(token(Kind::In))
            .then(expression())
            .map(|(bindings, body)| ExpressionKind::Let(Box::new(bindings), body)),
        Kind::If if matches!(kind_ahead(input, 1), Kind::Bar | Kind::OpenBrace) => {
            skip().ignore_then(guard_block(guarded(Kind::Arrow))).map(ExpressionKind::MultiIf)
        },
        Kind::If => skip()
            .ignore_then(expression())
            .then(branch_keyword(Kind::Then).ignore_then(expression()))
            .then(branch_keyword(Kind::Else).ignore_then(expression()))
            .map(|((condition, yes), no)| ExpressionKind::If(Box::new([condition, yes, no]))),
        Kind::Case => expression()
            .delimited_by(skip(), token(Kind::Of))
            .then(alternatives())
            .map(|(scrutinee, clauses)| ExpressionKind::Case(scrutinee, clauses)),
        Kind::Do => do_block(),
    }
}

fn at_cases(input: &mut Input) -> bool {
    is_recent(input)
        && has(input, Extension::LambdaCase)
        && token_ahead(input, 1).is_word(symbol!("cases"))
}

/// `\cases`, with one alternative or more.
fn cases<'t>() -> impl Rule<'t, ExpressionKind> {
    let clause = atomic_patterns()
        .then(right_side(Kind::Arrow))
        .located(|(patterns, right), span| Clause { patterns, right, span });
    let keyword = skip().then(skip()).located(|_, span| span);
    keyword.then(block(clause)).checked(|(keyword, clauses)| {
        if clauses.is_empty() {
            return Err(Diagnostic::new(
                codes::UNEXPECTED_TOKEN,
                keyword,
                "`\\cases` needs an alternative",
            ));
        }
        same_arity(special(symbol!("\\cases"), keyword), &clauses)?;
        Ok(ExpressionKind::LambdaCase(clauses))
    })
}

fn lambda<'t>() -> impl Rule<'t, ExpressionKind> {
    skip()
        .ignore_then(atomic_pattern().then(atomic_patterns()))
        .then_ignore(token(Kind::Arrow))
        .then(expression())
        .located(|((first, mut patterns), body), span| {
            patterns.insert(0, first);
            ExpressionKind::Lambda(Box::new(Clause::plain(patterns, body, span)))
        })
}

fn alternatives<'t>() -> impl Rule<'t, Vec<Clause>> {
    let alternative = pattern().then(right_side(Kind::Arrow));
    let clause =
        alternative.located(|(only, right), span| Clause { patterns: vec![only], right, span });
    rule(move |input| {
        let keyword = position(input) - 1;
        let clauses = input.parse(block(clause))?;
        if clauses.is_empty() && !has(input, Extension::EmptyCase) {
            let error = Extension::EmptyCase.needed(since(input, keyword), "an empty `case`");
            return Err(fail(input, error));
        }
        Ok(clauses)
    })
}

fn do_block<'t>() -> impl Rule<'t, ExpressionKind> {
    let keyword = skip().located(|(), span| span);
    let statements = statement_block(statement().located(|statement, span| (statement, span)));
    keyword.then(statements).checked(|(keyword, mut statements)| match statements.pop() {
        Some((Statement::Expression(last), _)) => {
            let before = statements.into_iter().map(|(statement, _)| statement).collect();
            Ok(ExpressionKind::Do(before, last))
        }
        Some((_, span)) => {
            let message = "the last statement of a `do` block must be an expression";
            Err(Diagnostic::new(codes::UNFINISHED_DO, span, message))
        }
        None => Err(Diagnostic::new(codes::UNFINISHED_DO, keyword, "this `do` block is empty")),
    })
}

/// A statement, qualifier or guard. See Note [Looking past brackets].
pub fn statement<'t>() -> impl Rule<'t, Statement> {
    let in_pattern = |kind| {
        use Kind::*;
        starts_atomic_pattern(kind)
            || continues_operator_type(kind)
            || matches!(kind, PatternAt | OpenBrace | DoubleColon | Arrow | FatArrow | Forall)
    };
    rule(move |input| {
        if peek(input) == Kind::Let {
            input.parse(let_statement())
        } else if peek(input) == Kind::Then {
            lack(input, Extension::TransformListComp, "`then` as a statement")
        } else if first_beyond(input, in_pattern) == Kind::LeftArrow {
            let bind = pattern().then_ignore(token(Kind::LeftArrow)).then(expression());
            input.parse(bind.map(|(pattern, action)| Statement::Bind(pattern, action)))
        } else {
            input.parse(expression().map(Statement::Expression))
        }
    })
}

fn let_statement<'t>() -> impl Rule<'t, Statement> {
    let parts = skip().ignore_then(local_bindings()).then(after(Kind::In, expression()));
    nested(parts).located(|(bindings, body), span| match body {
        Some(body) => Statement::Expression(Expression::new(
            ExpressionKind::Let(Box::new(bindings), body),
            span,
        )),
        None => Statement::Let(bindings),
    })
}

fn application<'t>() -> impl Rule<'t, Expression> {
    let value = rule(|input| match starts_open_form(peek(input)) {
        true if has(input, Extension::BlockArguments) => input.parse(open_expression()),
        true => input.parse(refuse(|span| {
            let error = Extension::BlockArguments.needed(span, "a block or lambda as an argument");
            error.help("put it in parentheses, or `$` before it")
        })),
        false => input.parse(atom_with_fields()),
    });
    let argument = rule(move |input| match peek(input) {
        Kind::TypeAt => {
            require(input, Extension::TypeApplications, "a type argument")?;
            input.parse(skip().ignore_then(atomic_type()).map(Argument::Type))
        }
        _ => input.parse(value.map(Argument::Value)),
    });
    let starts = |kind| {
        starts_atom(kind) || matches!(kind, Kind::TypeAt | Kind::Tick) || starts_open_form(kind)
    };
    rule(move |input| {
        let (start, function) = (position(input), input.parse(value)?);
        if !starts(peek(input)) {
            return Ok(function);
        }
        let arguments = input.parse(many(starts, argument))?;
        Ok(Expression::new(ExpressionKind::Apply(function, arguments), since(input, start)))
    })
}

/// An atom, and the braces that make it a record or update it.
fn atom_with_fields<'t>() -> impl Rule<'t, Expression> {
    rule(|input| {
        let start = position(input);
        let mut record = input.parse(atom())?;
        while peek(input) == Kind::OpenBrace {
            let (fields, dots) = input.parse(field_uses(expression(), variable_expression))?;
            let span = since(input, start);
            let kind = match *record.kind {
                ExpressionKind::Constructor(name) => match dots {
                    None => ExpressionKind::Record(name, fields),
                    Some(dots) => ExpressionKind::OpenRecord(name, fields, dots),
                },
                _ if fields.is_empty() || dots.is_some() => {
                    let message = match dots {
                        None => "a record update must name at least one field",
                        Some(_) => "a record update cannot have `..`",
                    };
                    return Err(fail(
                        input,
                        Diagnostic::new(codes::UNEXPECTED_TOKEN, span, message),
                    ));
                }
                _ => ExpressionKind::Update(record, fields),
            };
            record = Expression::new(kind, span);
        }
        Ok(record)
    })
}

fn atom<'t>() -> impl Rule<'t, Expression> {
    let kind = dispatch! { input, "an expression";
        _ if at_variable(input) => variable().map(ExpressionKind::Variable),
        _ if at_constructor(input) => constructor().map(ExpressionKind::Constructor),
        Kind::Literal => literal().map(ExpressionKind::Literal),
        Kind::Underscore => skip().map(|()| ExpressionKind::Hole),
        Kind::OpenParen if at_tuple_constructor(input) => {
            tuple_constructor().map(ExpressionKind::Constructor)
        },
        Kind::OpenParen => enclosed(Kind::OpenParen, rule(in_parentheses)),
        Kind::OpenBracket if kind_ahead(input, 1) == Kind::CloseBracket => rule(plain_list)
            .then(skip())
            .then(skip())
            .located(|_, span| ExpressionKind::Constructor(special(symbol!("[]"), span))),
        Kind::OpenBracket => enclosed(Kind::OpenBracket, rule(in_brackets)),
        Kind::Tick => rule(|input| match has(input, Extension::TemplateHaskellQuotes) {
            true => lack(input, Extension::TemplateHaskellQuotes, "a quoted name"),
            false => Err(expected(input, "an expression")),
        }),
    };
    kind.located(Expression::new)
}

/// A section, a tuple or a single expression.
fn in_parentheses(input: &mut Input) -> Parsed<ExpressionKind> {
    let open = position(input) - 1;
    let first = match peek(input) {
        Kind::Comma => None,
        kind if kind.starts_operator() && kind != Kind::Minus => {
            let operator = input.parse(infix())?;
            let (operand, _) = operators(input, Trailing::Refused)?;
            return Ok(ExpressionKind::RightSection { operator, operand });
        }
        _ => match operators(input, Trailing::Allowed)? {
            (operand, Some(operator)) => {
                return Ok(ExpressionKind::LeftSection { operand, operator });
            }
            (body, None) => Some(annotated(input, body)?),
        },
    };
    let mut components = match first {
        Some(only) if peek(input) != Kind::Comma => return Ok(ExpressionKind::Parenthesised(only)),
        _ => vec![first],
    };
    while eat(input, Kind::Comma) {
        let present = !matches!(peek(input), Kind::Comma | Kind::CloseParen);
        components.push(present.then(|| input.parse(expression())).transpose()?);
    }
    if components.iter().any(Option::is_none) {
        require(input, Extension::TupleSections, "a tuple with a missing component")?;
    }
    check_tuple(components.len(), since(input, open)).map_err(|error| fail(input, error))?;
    Ok(ExpressionKind::Tuple(components))
}

/// A list that is not empty, a range or a comprehension.
fn in_brackets(input: &mut Input) -> Parsed<ExpressionKind> {
    plain_list(input)?;
    let mut elements = input.parse(separated(expression(), Kind::Comma))?;
    if elements.len() == 1 && eat(input, Kind::Bar) {
        let parallel =
            forbid(Kind::Bar, "a second `|` in a comprehension", Extension::ParallelListComp);
        let qualifiers = input.parse(separated(statement(), Kind::Comma).then_ignore(parallel))?;
        Ok(ExpressionKind::Comprehension(elements.remove(0), qualifiers))
    } else if elements.len() <= 2 && eat(input, Kind::DotDot) {
        let bounded = peek(input) != Kind::CloseBracket;
        let to = bounded.then(|| input.parse(expression())).transpose()?;
        let (from, then) = (elements.remove(0), elements.pop().map(Box::new));
        Ok(ExpressionKind::Range { from, then, to: to.map(Box::new) })
    } else {
        Ok(ExpressionKind::List(elements))
    }
}
