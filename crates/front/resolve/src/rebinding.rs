//! `RebindableSyntax`: each form becomes a call of whatever its function's name means in its place.

use crate::{Builtin, Namespace, resolver::Resolver};
use gadtc_base::{Span, Symbol, deep, symbol};
use gadtc_syntax::ast::*;

fn unresolved(text: Symbol, span: Span) -> Name {
    Name { qualifier: None, text, span, target: Target::Unresolved }
}

fn call(
    function: Symbol,
    arguments: impl IntoIterator<Item = Expression>,
    span: Span,
) -> Expression {
    Expression::new(ExpressionKind::Variable(unresolved(function, span)), span)
        .applied(arguments, span)
}

/// Whether a pattern is seen to match anything without looking at a constructor's declaration.
fn is_irrefutable(pattern: &Pattern) -> bool {
    deep(|| match &*pattern.kind {
        PatternKind::Wildcard | PatternKind::Variable(_) | PatternKind::Lazy(_) => true,
        PatternKind::As(_, inner)
        | PatternKind::Bang(inner)
        | PatternKind::Annotated(inner, _)
        | PatternKind::View(_, inner) => is_irrefutable(inner),
        PatternKind::Tuple(parts) => parts.iter().all(is_irrefutable),
        _ => false,
    })
}

/// `statement; rest`
fn sequenced(rest: Expression, statement: Statement) -> Expression {
    match statement {
        Statement::Let(bindings) => {
            let span = rest.span;
            Expression::new(ExpressionKind::Let(Box::new(bindings), rest), span)
        }
        Statement::Expression(action) => {
            let span = action.span;
            call(symbol!(">>"), [action, rest], span)
        }
        Statement::Bind(pattern, action) => {
            let (span, is_total) = (pattern.span, is_irrefutable(&pattern));
            let (whole, extent) = (span.to(action.span), span.to(rest.span));
            let clause = Box::new(Clause::plain(vec![pattern], rest, extent));
            let continuation = if is_total {
                ExpressionKind::Lambda(clause)
            } else {
                let message = Literal::String(STATEMENT_FAILURE.chars().map(u32::from).collect());
                let message = Expression::new(ExpressionKind::Literal(message), span);
                ExpressionKind::Continuation(clause, call(symbol!("fail"), [message], span))
            };
            call(symbol!(">>="), [action, Expression::new(continuation, span)], whole)
        }
    }
}

impl Resolver<'_> {
    fn name_of(&self, id: GlobalId, span: Span) -> Name {
        Name { target: Target::Global(id), ..unresolved(self.names[id].text, span) }
    }

    /// Resolves `expression` as the call that it stands for, if it is such a form.
    pub fn rebind(&mut self, expression: &mut Expression) -> bool {
        use ExpressionKind::*;
        let span = expression.span;
        if !self.extensions.has(Extension::RebindableSyntax) {
            return false;
        }
        *expression = match std::mem::replace(&mut *expression.kind, Hole) {
            Literal(literal) => {
                *expression = self.converted(literal, span);
                return true;
            }
            Negate(operand) => call(symbol!("negate"), [operand], span),
            If(parts) => call(symbol!("ifThenElse"), *parts, span),
            Do(statements, last) => statements.into_iter().rfold(last, sequenced),
            other => {
                *expression.kind = other;
                return false;
            }
        };
        self.expression(expression);
        true
    }

    /// The function that a prefix minus in `chain` stands for, unless that is the library's.
    pub fn rebound_negation(
        &mut self,
        chain: &[Infix<Expression, Expression>],
    ) -> Option<Expression> {
        let parts = chain.iter().take_while(|_| self.extensions.has(Extension::RebindableSyntax));
        let minus = parts
            .into_iter()
            .find_map(|part| if let Infix::Minus(span) = part { Some(*span) } else { None })?;
        Some(self.resolved(symbol!("negate"), minus))
    }

    fn resolved(&mut self, function: Symbol, span: Span) -> Expression {
        let mut function = call(function, [], span);
        self.expression(&mut function);
        function
    }

    /// `fromInteger (1 :: Integer)` and its kin, resolved.
    fn converted(&mut self, literal: Literal, span: Span) -> Expression {
        let named = |id| Type::new(TypeKind::Constructor(self.name_of(id, span)), span);
        let conversion = match literal {
            Literal::Integer(_) => Some((symbol!("fromInteger"), named(Builtin::Integer.id()))),
            Literal::Fractional { .. } => {
                (self.names.library(Namespace::Type, symbol!("Rational")))
                    .map(|rational| (symbol!("fromRational"), named(rational)))
            }
            Literal::String(_) if self.extensions.has(Extension::OverloadedStrings) => Some((
                symbol!("fromString"),
                Type::new(TypeKind::List(named(Builtin::Char.id())), span),
            )),
            Literal::String(_) | Literal::Char(_) => None,
        };
        let plain = Expression::new(ExpressionKind::Literal(literal), span);
        let Some((function, ty)) = conversion else { return plain };
        let argument = Expression::new(ExpressionKind::Annotated(plain, ty), span);
        self.resolved(function, span).applied([argument], span)
    }

    /// Makes the pattern `1` into `((== 1) -> True)`.
    pub fn rebind_literal_pattern(&mut self, pattern: &mut Pattern) {
        let (PatternKind::Literal(literal), span) = (&*pattern.kind, pattern.span) else { return };
        if !self.extensions.has(Extension::RebindableSyntax) {
            return;
        }
        let positive = literal.without_sign();
        let mut operand = self.converted(positive.clone().unwrap_or_else(|| literal.clone()), span);
        if matches!(*operand.kind, ExpressionKind::Literal(_)) {
            return;
        } else if positive.is_some() {
            operand = self.resolved(symbol!("negate"), span).applied([operand], span);
        }
        let operator = self.resolved(symbol!("=="), span);
        let truth = PatternKind::Constructor(self.name_of(Builtin::True.id(), span), Vec::new());
        let test = Expression::new(ExpressionKind::RightSection { operator, operand }, span);
        *pattern.kind = PatternKind::View(test, Pattern::new(truth, span));
    }
}
