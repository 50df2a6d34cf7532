//! Expressions.

use super::patterns::constant;
use super::{Reader, Rule, after, each_after, listed, separated, word};
use crate::ast::{
    Binding, Clause, Constant, Declaration, DeclarationKind, Expression, ExpressionKind as Kind,
    Item, Name, Pattern, PatternKind, Type, Values,
};
use crate::token::Token;
use chumsky::prelude::*;
use gadtc_base::{Span, symbol};

/// The rules that others are built from.
#[derive(Clone)]
pub(super) struct Rules<'t> {
    pub ty: Rule<'t, Type>,
    pub annotation: Rule<'t, Type>,
    pub pattern: Rule<'t, Pattern>,
    pub expression: Rule<'t, Expression>,
    /// It holds `expression` only weakly, and so must not outlive it.
    pub declaration: Rule<'t, Declaration>,
}

pub(super) fn rules(reader: &Reader) -> Rules<'_> {
    let ty = reader.ty();
    let annotation = reader.annotation(&ty);
    let pattern = reader.pattern(annotation.clone());
    let mut declaration = None;
    let expression = recursive(|expression| {
        let expression = reader.nested(expression);
        let own = recursive(|inner| {
            let (ty, annotation, pattern) = (ty.clone(), annotation.clone(), pattern.clone());
            let (expression, declaration) = (expression.clone(), reader.nested(inner));
            reader.declaration(&Rules { ty, annotation, pattern, expression, declaration })
        });
        let (ty, annotation, pattern) = (ty.clone(), annotation.clone(), pattern.clone());
        let declaration = declaration.insert(own.boxed()).clone();
        reader.expression(&Rules { ty, annotation, pattern, expression, declaration })
    });
    let declaration = declaration.expect("`recursive` has called its argument");
    Rules { ty, annotation, pattern, expression: expression.boxed(), declaration }
}

fn joined(kind: fn(Expression, Expression) -> Kind) -> impl Fn(Vec<Expression>) -> Expression {
    move |parts| {
        let join = |rest: Expression, first: Expression| {
            let span = first.span.to(rest.span);
            Expression::new(kind(first, rest), span)
        };
        parts.into_iter().rev().reduce(join).expect("there is at least one")
    }
}

/// The `fix f : t => e` of figure 6, which is `let val rec f : t = e in f end`.
fn fixed_point(name: Name, ty: Option<Type>, value: Expression, span: Span) -> Kind {
    let annotate = |pattern, ty| Pattern::new(PatternKind::Annotated(pattern, ty), name.span);
    let pattern = ty.into_iter().fold(Pattern::new(PatternKind::Name(name), name.span), annotate);
    let values = Values::Recursive(vec![Binding { pattern, value, signature: None, span }]);
    let declaration = Declaration::new(DeclarationKind::Values(Vec::new(), values), span);
    Kind::Let(vec![declaration], Expression::new(Kind::Name(name), span))
}

impl Reader {
    fn atom<'t>(&'t self, rules: &Rules<'t>) -> Rule<'t, Expression> {
        let expression = &rules.expression;
        let sequence = separated(expression.clone(), Token::Semicolon).map(joined(Kind::Then));
        let block = super::declarations::block(rules).then_ignore(just(Token::In)).then(sequence);
        let rest = choice((
            just(Token::Comma)
                .rewind()
                .ignore_then(each_after(Token::Comma, expression.clone()))
                .map(Ok),
            each_after(Token::Semicolon, expression.clone()).map(Err),
        ));
        let inside = expression.clone().then(rest).or_not();
        let inside = inside.delimited_by(just(Token::OpenParen), just(Token::CloseParen));
        let bracketed = inside.map_with(|inside, extra| {
            let span = self.span(extra.span());
            let tuple = |parts| Expression::new(Kind::Tuple(parts), span);
            match inside {
                None => tuple(Vec::new()),
                Some((first, Ok(components))) => tuple([vec![first], components].concat()),
                Some((first, Err(steps))) => joined(Kind::Then)([vec![first], steps].concat()),
            }
        });
        let position = select! { Token::Constant(Constant::Int(position @ 1..)) => position };
        let simple = choice((
            constant().map(Kind::Constant),
            just(Token::Op).ignore_then(self.value_name()).map(Kind::Name),
            self.name().map(Kind::Name),
            just(Token::Hash).ignore_then(position).map(|at| Kind::Selector(at as usize - 1)),
            listed(Token::OpenBracket, expression.clone(), Token::CloseBracket).map(Kind::List),
            block
                .delimited_by(just(Token::Let), just(Token::End))
                .map(|(all, body)| Kind::Let(all, body)),
        ));
        let prefix = just(Token::Quote).or(just(Token::Splice));
        let prefix = prefix.map_with(|token, extra| (token, self.span(extra.span())));
        let prefixed =
            prefix.repeated().foldr(self.located(simple).or(bracketed), |(token, at), inner| {
                let span = at.to(inner.span);
                Expression::new(
                    if token == Token::Quote { Kind::Quote(inner) } else { Kind::Splice(inner) },
                    span,
                )
            });
        let send = |object: Expression, method: Name| {
            let span = object.span.to(method.span);
            Expression::new(Kind::Send(object, method), span)
        };
        let sent = prefixed.then(each_after(Token::Send, self.name()));
        sent.map(move |(object, methods)| methods.into_iter().fold(object, send)).boxed()
    }

    fn flat<'t>(&'t self, rules: &Rules<'t>) -> Rule<'t, Expression> {
        let word = self.named(|token| match token {
            Token::Name(name) => Some(*name),
            Token::Equals => Some(symbol!("=")),
            _ => None,
        });
        let word = word.then_ignore(just(Token::Send).not()).map(Item::Word);
        let item = word.or(self.atom(rules).map(Item::Operand)).labelled("an expression");
        self.located(item.repeated().at_least(1).collect().map(Kind::Flat))
    }

    fn expression<'t>(&'t self, rules: &Rules<'t>) -> Rule<'t, Expression> {
        let part = |marker| just(marker).ignore_then(rules.expression.clone());
        let clause = rules.pattern.clone().then(part(Token::DoubleArrow));
        let clause = clause.map_with(|(pattern, body), extra| Clause {
            patterns: vec![pattern],
            body,
            span: self.span(extra.span()),
        });
        // A bar may also start the next clause of a `fun`, since the paper writes `= fn x => e | f p = ..`.
        let next = just(Token::Bar).then(rules.pattern.clone()).then(just(Token::DoubleArrow));
        let clauses = clause.separated_by(just(Token::Bar)).at_least(1).collect::<Vec<_>>();
        let clauses = clauses.then_ignore(next.not()).boxed();
        let binder = word("fix")
            .ignore_then(self.name())
            .then(after(Token::Colon, rules.annotation.clone()));
        let binder = binder.then_ignore(just(Token::DoubleArrow)).boxed();
        let fix = binder.clone().then(rules.expression.clone());
        let branches = part(Token::If).then(part(Token::Then)).then(part(Token::Else));
        let open_ended = choice((
            just(Token::Fn).ignore_then(clauses.clone()).map(Kind::Fn),
            part(Token::Case)
                .then_ignore(just(Token::Of))
                .then(clauses.clone())
                .map(|(subject, all)| Kind::Case(subject, all)),
            branches.map(|((test, yes), no)| Kind::If([test, yes, no])),
            part(Token::While).then(part(Token::Do)).map(|(test, body)| Kind::While(test, body)),
            part(Token::Raise).map(Kind::Raise),
            fix.map_with(|((name, ty), value), extra| {
                fixed_point(name, ty, value, self.span(extra.span()))
            }),
        ));

        let annotate = |inner: Expression, ty: Type| {
            let span = inner.span.to(ty.span);
            Expression::new(Kind::Annotated(inner, ty), span)
        };
        let annotated = self.flat(rules).then(each_after(Token::Colon, rules.annotation.clone()));
        let annotated = annotated.map(move |(flat, types)| types.into_iter().fold(flat, annotate));
        let operand = self.located(open_ended).or(annotated).labelled("an expression").boxed();
        let conjunction = separated(operand, Token::AndAlso).map(joined(Kind::AndAlso)).boxed();
        let disjunction = separated(conjunction, Token::OrElse).map(joined(Kind::OrElse));
        let handled = disjunction.then(after(Token::Handle, clauses));
        let handled = handled.map_with(|(body, clauses), extra| match clauses {
            Some(clauses) => Expression::new(Kind::Handle(body, clauses), self.span(extra.span())),
            None => body,
        });
        handled.boxed()
    }
}
