//! `do` blocks and list comprehensions, checked as the calls that they stand for.

use super::applications::Operand;
use super::polymorphism::wrap;
use crate::inference::{Inference, global};
use gadtc_base::{Node, Span, deep, symbol};
use gadtc_fc::builtin;
use gadtc_lower::typed::{Argument, Expr, Match, Row};
use gadtc_solver::Ty;
use gadtc_syntax::ast::{
    self, Expression, ExpressionKind, Literal, PatternKind, STATEMENT_FAILURE, Statement,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sugar {
    Do,
    Comprehension,
}

/// Some statements, and then the last action or the element.
#[derive(Clone, Copy)]
pub struct Sequence<'s> {
    pub sugar: Sugar,
    pub statements: &'s [Statement],
    pub last: &'s Expression,
}

impl Inference<'_> {
    /// For a comprehension, `expected` is plainly a list type.
    pub fn check_sequence(&mut self, sequence: Sequence, expected: Ty) -> Expr {
        let Some((first, statements)) = sequence.statements.split_first() else {
            return match sequence.sugar {
                Sugar::Do => self.check(sequence.last, expected),
                Sugar::Comprehension => {
                    let (element, _, cast) = self.expect_list(expected, sequence.last.span);
                    Expr::List(vec![Node::new(self.check(sequence.last, element))])
                        .cast(cast, sequence.last.span)
                }
            };
        };
        let rest = Sequence { statements, ..sequence };
        let block = "a `do` block";
        deep(|| match (sequence.sugar, first) {
            (_, Statement::Let(bindings)) => {
                let groups = self.check_local_bindings(bindings);
                self.check_sequence(rest, expected).within(groups, expected)
            }
            (Sugar::Do, Statement::Expression(action)) => {
                let operands = [Operand::Value(action), Operand::Rest(None, rest)];
                self.call_library(symbol!(">>"), block, &operands, expected, action.span)
            }
            (Sugar::Do, Statement::Bind(pattern, action)) => {
                let operands = [Operand::Value(action), Operand::Rest(Some(pattern), rest)];
                self.call_library(
                    symbol!(">>="),
                    block,
                    &operands,
                    expected,
                    pattern.span.to(action.span),
                )
            }
            (Sugar::Comprehension, Statement::Expression(condition)) => {
                let empty = self.empty_list(expected, condition.span);
                Expr::If(
                    Node::new([
                        self.check(condition, Ty::BOOL),
                        self.check_sequence(rest, expected),
                        empty,
                    ]),
                    expected,
                )
            }
            (Sugar::Comprehension, Statement::Bind(pattern, list)) => {
                let operands = [Operand::Rest(Some(pattern), rest), Operand::Value(list)];
                self.call_library(
                    symbol!("concatMapList"),
                    "a list comprehension",
                    &operands,
                    expected,
                    list.span,
                )
            }
        })
    }

    fn empty_list(&mut self, expected: Ty, span: Span) -> Expr {
        let (element, _, cast) = self.expect_list(expected, span);
        Expr::Constructor(builtin::NIL).apply(vec![Argument::Type(element)]).cast(cast, span)
    }

    pub fn check_rest(
        &mut self,
        pattern: Option<&ast::Pattern>,
        rest: Sequence,
        expected: Ty,
    ) -> Expr {
        let Some(pattern) = pattern else { return self.check_sequence(rest, expected) };
        let span = pattern.span;
        let fallback = |this: &mut Self, result| match rest.sugar {
            Sugar::Comprehension => this.empty_list(result, span),
            Sugar::Do => {
                let message = Literal::String(STATEMENT_FAILURE.chars().map(u32::from).collect());
                let message = Expression::new(ExpressionKind::Literal(message), span);
                let construct = "a pattern that can fail in a `do` block";
                this.call_library(
                    symbol!("fail"),
                    construct,
                    &[Operand::Value(&message)],
                    result,
                    span,
                )
            }
        };
        let body = |this: &mut Self, result| this.check_sequence(rest, result);
        self.check_continuation(pattern, span.to(rest.last.span), expected, fallback, body)
    }

    /// The function that matches `pattern` and goes on with `body`, or else with `fallback`.
    pub fn check_continuation(
        &mut self,
        pattern: &ast::Pattern,
        extent: Span,
        expected: Ty,
        fallback: impl FnOnce(&mut Self, Ty) -> Expr,
        body: impl FnOnce(&mut Self, Ty) -> Expr,
    ) -> Expr {
        let (span, mut layers) = (pattern.span, Vec::new());
        let name = match &*pattern.kind {
            PatternKind::Variable(name) => name.text,
            PatternKind::Wildcard => symbol!("_"),
            _ => symbol!("x"),
        };
        let (subject, result) = self.add_parameter_layer(name, expected, span, &mut layers);
        let fallback = match self.can_fail(pattern) {
            true => fallback(self, result),
            false => Expr::Fail(result, STATEMENT_FAILURE.into()),
        };
        let (patterns, types) = (std::slice::from_ref(pattern), [self.locals[subject].ty]);
        let row = self.under_patterns(patterns, &types, extent, |this, patterns| {
            Row::plain(patterns, body(this, result))
        });
        wrap(
            layers,
            Expr::Match(Node::new(Match {
                subjects: vec![subject],
                scrutinee: None,
                rows: vec![row],
                result,
                fallback,
                written: None,
            })),
        )
    }

    /// Whether some value of the right type fails to match, going by constructors alone.
    fn can_fail(&mut self, pattern: &ast::Pattern) -> bool {
        let has_siblings = |this: &mut Self, name| {
            let constructor = this.constructor(global(name));
            // The data type of a synonym lists no alternatives.
            let alternatives = &this.entities.data_types.alternatives;
            constructor
                .is_some_and(|known| alternatives.get(&known.data).is_none_or(|all| all.len() > 1))
        };
        deep(|| match &*pattern.kind {
            PatternKind::Wildcard | PatternKind::Variable(_) | PatternKind::Lazy(_) => false,
            PatternKind::Literal(_) | PatternKind::List(_) | PatternKind::Operators(_) => true,
            PatternKind::As(_, inner)
            | PatternKind::View(_, inner)
            | PatternKind::TypeArguments(_, inner)
            | PatternKind::Bang(inner)
            | PatternKind::Annotated(inner, _) => self.can_fail(inner),
            PatternKind::Tuple(parts) => parts.iter().any(|part| self.can_fail(part)),
            PatternKind::Constructor(name, parts) => {
                has_siblings(self, name) || parts.iter().any(|part| self.can_fail(part))
            }
            PatternKind::Record(name, fields) | PatternKind::OpenRecord(name, fields, _) => {
                has_siblings(self, name) || fields.iter().any(|field| self.can_fail(&field.value))
            }
        })
    }
}
