//! The forms of expression; see Note [One direction].

use super::applications::Operand;
use super::clauses::Subject;
use super::polymorphism::{Layer, demanded, wrap};
use super::statements::{Sequence, Sugar};
use crate::inference::Inference;
use gadtc_base::{Node, Span, deep, symbol};
use gadtc_fc as fc;
use gadtc_lower::builtin_literal;
use gadtc_lower::typed::{Expr, Match};
use gadtc_solver::{Cause, Conversion, Origin, Ty, TyConId};
use gadtc_syntax::ast::{Expression, ExpressionKind, Extension, Literal};

impl Inference<'_> {
    pub fn check(&mut self, expression: &Expression, expected: Ty) -> Expr {
        self.observe(expression.span, expected);
        deep(|| {
            if self.view().is_quantified(expected) {
                self.under_type(expected, demanded(expression.span), None, |this, ty| {
                    this.in_term(|this| this.check_form(expression, ty))
                })
            } else {
                self.in_term(|this| this.check_form(expression, expected))
            }
        })
    }

    fn check_form(&mut self, expression: &Expression, expected: Ty) -> Expr {
        let span = expression.span;
        match &*expression.kind {
            ExpressionKind::Variable(_)
            | ExpressionKind::Constructor(_)
            | ExpressionKind::Apply(..)
            | ExpressionKind::Annotated(..) => {
                self.check_call(expression, Vec::new(), expected, span).0
            }
            ExpressionKind::Parenthesised(inner) => self.check(inner, expected),
            ExpressionKind::Literal(literal) => self.check_literal(literal, expected, span),
            ExpressionKind::LeftOut => self.meet_left_out_source(),
            ExpressionKind::Hole => self.check_hole(expected, span),
            ExpressionKind::Negate(operand)
                if let Some(constant) = self.negative_constant(operand, expected) =>
            {
                Expr::Literal(constant)
            }
            ExpressionKind::Negate(operand) => self.call_library(
                symbol!("negate"),
                "a negation",
                &[Operand::Value(operand)],
                expected,
                span,
            ),
            ExpressionKind::LeftSection { operand, operator } => {
                self.check_left_section(operand, operator, expected, span)
            }
            ExpressionKind::RightSection { operator, operand } => {
                let operands = |left| vec![left, Operand::Shared(operand)];
                self.check_section(operator, operands, expected, span)
            }
            ExpressionKind::Lambda(clause) => {
                self.check_clauses(Subject::Lambda, std::slice::from_ref(clause), 0, expected, span)
            }
            ExpressionKind::LambdaCase(clauses) => {
                self.check_clauses(Subject::Case, clauses, 1, expected, span)
            }
            ExpressionKind::Case(scrutinee, clauses) => {
                let ty = self.solver.result();
                let value = self.check(scrutinee, ty);
                self.check_case(value, ty, clauses, expected, self.written(span, None))
            }
            ExpressionKind::If(parts) => {
                let [condition, yes, no] = &**parts;
                let parts = [
                    self.check(condition, Ty::BOOL),
                    self.check(yes, expected),
                    self.check(no, expected),
                ];
                Expr::If(Node::new(parts), expected)
            }
            ExpressionKind::MultiIf(alternatives) => {
                let row = self.check_guarded(Vec::new(), alternatives, None, expected, span);
                Match::guards(
                    row,
                    expected,
                    "no guard of a multi-way `if` holds",
                    self.written(span, None),
                )
            }
            ExpressionKind::Let(bindings, body) => {
                let groups = self.check_local_bindings(bindings);
                self.check(body, expected).within(groups, expected)
            }
            ExpressionKind::Do(statements, last) => {
                self.check_sequence(Sequence { sugar: Sugar::Do, statements, last }, expected)
            }
            ExpressionKind::Comprehension(last, statements) => {
                let (_, list, cast) = self.expect_list(expected, span);
                self.check_sequence(
                    Sequence { sugar: Sugar::Comprehension, statements, last },
                    list,
                )
                .cast(cast, span)
            }
            ExpressionKind::Tuple(components) => {
                self.check_tuple_expression(components, expected, span)
            }
            ExpressionKind::List(elements) => {
                let (element, _, cast) = self.expect_list(expected, span);
                Expr::List(
                    elements.iter().map(|value| Node::new(self.check(value, element))).collect(),
                )
                .cast(cast, span)
            }
            ExpressionKind::Range { from, then, to } => {
                let function = match (then, to) {
                    (None, None) => symbol!("enumFrom"),
                    (Some(_), None) => symbol!("enumFromThen"),
                    (None, Some(_)) => symbol!("enumFromTo"),
                    (Some(_), Some(_)) => symbol!("enumFromThenTo"),
                };
                let operands: Vec<_> = [from]
                    .into_iter()
                    .chain(then.as_deref())
                    .chain(to.as_deref())
                    .map(Operand::Value)
                    .collect();
                self.call_library(function, "a range", &operands, expected, span)
            }
            ExpressionKind::Record(name, fields) => {
                self.check_construction(name, fields, expected, span)
            }
            ExpressionKind::Update(record, fields) => {
                self.check_update(record, fields, expected, span).unwrap_or(Expr::Error)
            }
            ExpressionKind::Continuation(clause, failure) => self.check_continuation(
                &clause.patterns[0],
                clause.span,
                expected,
                |this, result| this.check(failure, result),
                |this, result| this.check(&clause.right.alternatives[0].body, result),
            ),
            ExpressionKind::Operators(_) | ExpressionKind::OpenRecord(..) => {
                unreachable!("the resolver has replaced these")
            }
        }
    }

    /// The negation of `operand`, if that is a whole number at a built-in type.
    fn negative_constant(&self, operand: &Expression, ty: Ty) -> Option<fc::Literal> {
        let ExpressionKind::Literal(Literal::Integer(number)) = &*operand.kind else { return None };
        let ty = Some(self.view().resolve(ty)).filter(|&ty| ty != Ty::DOUBLE)?;
        builtin_literal(&Literal::Integer(-number), ty)
    }

    /// `\x -> operator operands`, where `x` is one of the operands.
    fn check_section<'e>(
        &mut self,
        operator: &'e Expression,
        operands: impl FnOnce(Operand<'e>) -> Vec<Operand<'e>>,
        expected: Ty,
        span: Span,
    ) -> Expr {
        let mut layers = Vec::new();
        let (missing, result) = self.add_parameter_layer(symbol!("x"), expected, span, &mut layers);
        let (body, shared) =
            self.check_call(operator, operands(Operand::Local(missing)), result, span);
        wrap(layers, body).within(shared, expected)
    }

    /// The Report makes `(e op)` a lambda. `PostfixOperators` makes it `(op) e`, which need not be
    /// a function where the module asks for that.
    fn check_left_section(
        &mut self,
        operand: &Expression,
        operator: &Expression,
        expected: Ty,
        span: Span,
    ) -> Expr {
        if !self.module.extensions.has(Extension::PostfixOperators) {
            let operands = |right| vec![Operand::Shared(operand), right];
            return self.check_section(operator, operands, expected, span);
        } else if self.module.extensions.asks_for(Extension::PostfixOperators) {
            return self.check_call(operator, vec![Operand::Value(operand)], expected, span).0;
        }
        let (from, to, step) = self.split_function(expected, Origin::new(span, Cause::Parameters));
        let (function, cast) = (self.types().arrow(from, to), self.solver.sym(step));
        self.check_call(operator, vec![Operand::Value(operand)], function, span).0.cast(cast, span)
    }

    /// The cast of a value of type `found` to `expected`.
    pub fn fit(&mut self, found: Ty, expected: Ty, span: Span) -> Conversion {
        self.solver.unify(found, expected, Origin::new(span, Cause::Expression))
    }

    /// An element type, its list type, and the cast from that to `expected`.
    pub fn expect_list(&mut self, expected: Ty, span: Span) -> (Ty, Ty, Conversion) {
        let element = self.solver.meta(Ty::TYPE);
        let list = self.types().list(element);
        (element, list, self.fit(list, expected, span))
    }

    pub fn tuple_type(&mut self, components: &[Ty]) -> Ty {
        let head = self.types().con(TyConId::tuple(components.len()));
        self.types().apply_all(head, components)
    }

    fn check_tuple_expression(
        &mut self,
        components: &[Option<Expression>],
        mut expected: Ty,
        span: Span,
    ) -> Expr {
        let (mut layers, mut missing) = (Vec::<Layer>::new(), Vec::new());
        for _ in components.iter().filter(|component| component.is_none()) {
            let (local, result) =
                self.add_parameter_layer(symbol!("x"), expected, span, &mut layers);
            missing.insert(0, local);
            expected = result;
        }
        let types: Vec<Ty> = components.iter().map(|_| self.solver.meta(Ty::TYPE)).collect();
        let tuple = self.tuple_type(&types);
        let cast = self.fit(tuple, expected, span);
        let values = components.iter().zip(types).map(|(component, ty)| {
            Node::new(match (component, missing.last()) {
                (Some(value), _) => self.check(value, ty),
                (None, Some(&local)) => {
                    missing.pop();
                    self.subsume(
                        Expr::local(local),
                        self.locals[local].ty,
                        ty,
                        span,
                        Cause::Expression,
                    )
                }
                (None, None) => unreachable!("each gap has a parameter"),
            })
        });
        wrap(layers, Expr::Tuple(values.collect()).cast(cast, span))
    }

    /// Whether a string at type `ty` needs no `fromString`.
    pub fn is_plain_string(&mut self, ty: Ty) -> bool {
        if self.is_generating || !self.module.extensions.has(Extension::OverloadedStrings) {
            return true;
        }
        let exposed = self.solver.expose(ty).0;
        self.view().head(exposed) == Some(TyConId::LIST)
    }

    pub fn check_literal(&mut self, literal: &Literal, expected: Ty, span: Span) -> Expr {
        let class = match literal {
            Literal::Char(code) => {
                return Expr::Literal(fc::Literal::Char(*code))
                    .cast(self.fit(Ty::CHAR, expected, span), span);
            }
            Literal::String(text) if self.is_plain_string(expected) => {
                let string = self.types().list(Ty::CHAR);
                return Expr::Literal(fc::Literal::String(text.clone()))
                    .cast(self.fit(string, expected, span), span);
            }
            Literal::String(_) => symbol!("IsString"),
            Literal::Integer(_) => symbol!("Num"),
            Literal::Fractional { .. } => symbol!("Fractional"),
        };
        self.types().require_monotype(expected);
        let (exposed, step) = self.solver.expose(expected);
        if let Some(constant) = builtin_literal(literal, exposed) {
            return Expr::Literal(constant).cast(self.solver.sym(step), span);
        }
        let constraint = self.library_constraint(class, expected);
        let what =
            if matches!(literal, Literal::String(_)) { "this string" } else { "this number" };
        let dictionary = self.solver.want(constraint, Origin::new(span, Cause::Syntax(what)));
        Expr::Number(Box::new((literal.clone(), span)), expected, dictionary)
    }
}
