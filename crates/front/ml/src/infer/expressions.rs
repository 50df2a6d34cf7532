//! The forms of expressions, other than applications and matches.

use super::{Term, Unmatched, call, demanded};
use crate::codes;
use crate::declare::{Hint, Place, Step};
use crate::elaborator::{Elaborator, Fallible};
use crate::sugar::At;
use gadtc_base::{Diagnostic, Node, Span, deep, symbol};
use gadtc_fc::{self as fc, builtin};
use gadtc_lower::typed::{Expr, Group, Member, Pattern, Variable};
use gadtc_ml_syntax::ast::{Constant, Declaration, Expression, ExpressionKind, Values};
use gadtc_solver::{Cause, Origin, Ty, TyConId};

impl Elaborator<'_> {
    pub fn infer(&mut self, expression: &Expression) -> Fallible<(Term, Ty)> {
        let ty = self.fresh();
        Ok((self.check(expression, ty)?, ty))
    }

    pub fn check(&mut self, expression: &Expression, expected: Ty) -> Fallible<Term> {
        let expression = self.grouped(expression)?;
        // Only a value is checked under a quantifier. Any other form passes it on to its results.
        if self.view().is_quantified(expected) && self.is_value(&expression) {
            let context = demanded(expression.span);
            return self
                .under_quantifiers(expected, context, |this, body| this.check(&expression, body));
        }
        deep(|| self.check_form(&expression, expected))
    }

    fn check_form(&mut self, expression: &Expression, expected: Ty) -> Fallible<Term> {
        use ExpressionKind::*;
        let (span, at) = (expression.span, At(expression.span));
        match expression.kind() {
            Constant(constant) => {
                let (value, ty) = self.constant(constant);
                self.subsume(Term::value(value), ty, expected, span)
            }
            Name(_) | Apply(..) | Selector(_) => self.application(expression, expected),
            Tuple(parts) => self.tuple(parts, expected, span),
            List(elements) => self.list(elements, expected, span),
            Then(first, second) => {
                let ((first, ty), second) = (self.infer(first)?, self.check(second, expected)?);
                let (subject, pattern) = (
                    self.new_local(symbol!("x"), ty),
                    Pattern::Force(Node::new(Pattern::Wildcard)),
                );
                Ok(Term::computation(self.irrefutable(
                    subject,
                    first.expr,
                    pattern,
                    second.expr,
                    expected,
                )))
            }
            Let(declarations, body) => self.scoped(|this| this.block(declarations, body, expected)),
            Annotated(inner, ty) => {
                let ty = self.written_type(ty)?;
                let inner = self.check(inner, ty)?;
                self.subsume(inner, ty, expected, span)
            }
            AndAlso(left, right) => {
                self.connective([left, right, &at.call("false", [])], expected, span)
            }
            OrElse(left, right) => {
                self.connective([left, &at.call("true", []), right], expected, span)
            }
            If(parts) => self.conditional(parts.each_ref(), expected),
            While(test, body) => {
                let (name, unit) = (at.name("loop "), at.tuple([]));
                let again = at.apply(at.variable(name), unit.clone());
                let round =
                    If([test.clone(), at.expression(Then(body.clone(), again.clone())), unit]);
                let binding = (at.binder(name), at.function(at.wildcard(), at.expression(round)));
                self.check(&at.within(Values::Recursive, binding, again), expected)
            }
            Case(subject, clauses) => {
                self.case(subject, clauses, Unmatched::Match(None), expected, span)
            }
            Fn(clauses) => self.function(None, clauses, expected, span),
            Raise(exception) => {
                let ty = self.library_type("Exn", &[]);
                let exception = self.check(exception, ty)?.expr;
                Ok(Term::computation(call(
                    self.library_function("raise"),
                    &[expected],
                    [exception],
                )))
            }
            Handle(body, clauses) => {
                let (body, handler) =
                    (self.check(body, expected)?.expr, self.handler(clauses, expected, span)?);
                Ok(Term::computation(call(
                    self.library_function("handle"),
                    &[expected],
                    [body, handler],
                )))
            }
            Quote(inner) => self.quotation(inner, expected, span),
            Splice(_) => {
                let error =
                    Diagnostic::new(codes::WRONG_STAGE, span, "this `^` is not inside a quotation");
                Err(error
                    .help("a splice needs a backquote around it, as in `` `(^x + 1) ``")
                    .into())
            }
            Send(object, method) => self.send(object, *method, expected, span),
            Flat(_) => unreachable!("it has been grouped"),
        }
    }

    pub fn constant(&mut self, constant: &Constant) -> (Expr, Ty) {
        match constant {
            Constant::Int(number) => (Expr::Literal(fc::Literal::Int(*number)), Ty::INT),
            Constant::Char(code) => (Expr::Literal(fc::Literal::Char(*code)), Ty::CHAR),
            Constant::String(codes) => {
                let wrapper =
                    self.program.data[self.data_of(self.library_con("Text"))].constructors[0];
                let text = Expr::Literal(fc::Literal::String(codes[..].into()));
                (call(Expr::Constructor(wrapper), &[], [text]), self.library_type("Text", &[]))
            }
        }
    }

    /// Unknown arguments for `con`, and the cast from that type to `expected`.
    fn shaped(
        &mut self,
        con: TyConId,
        arity: usize,
        expected: Ty,
        span: Span,
    ) -> (Vec<Ty>, gadtc_solver::Conversion) {
        if self.view().head(expected) == Some(con) {
            return (self.view().spine(expected).1.to_vec(), None);
        }
        let arguments: Vec<_> = (0..arity).map(|_| self.fresh()).collect();
        let ty = self.applied(con, &arguments);
        (arguments, self.solver.unify(ty, expected, Origin::new(span, Cause::Expression)))
    }

    fn tuple(&mut self, parts: &[Expression], expected: Ty, span: Span) -> Fallible<Term> {
        self.tuple_type(&vec![Ty::UNIT; parts.len()], span)?;
        let (types, step) = self.shaped(TyConId::tuple(parts.len()), parts.len(), expected, span);
        let terms: Vec<_> = parts
            .iter()
            .zip(&types)
            .map(|(part, &ty)| self.check(part, ty))
            .collect::<Fallible<_>>()?;
        let is_value = terms.iter().all(|term| term.is_value);
        let expr = match terms.len() {
            0 => Expr::Constructor(builtin::UNIT_VALUE),
            2 if !is_value => {
                call(self.library_function("pair"), &types, terms.into_iter().map(|term| term.expr))
            }
            _ => {
                let (mut groups, mut values) = (Vec::new(), Vec::new());
                for (term, &ty) in terms.into_iter().zip(&types) {
                    values.push(Node::new(self.evaluated_first(term, ty, &mut groups)));
                }
                Expr::Tuple(values).within(groups, self.tuple_type(&types, span)?)
            }
        };
        Ok(Term { expr, is_value }.cast(step, span))
    }

    /// A value for `term`, which one more of `groups` evaluates if it is not one.
    fn evaluated_first(&mut self, term: Term, ty: Ty, groups: &mut Vec<Group>) -> Expr {
        if term.is_value {
            return term.expr;
        }
        let local = self.new_local(symbol!("v"), ty);
        let members = vec![Member { variable: Variable::Local(local), ty, value: term.expr }];
        groups.push(Group { recursive: false, members, forced: vec![local] });
        Expr::local(local)
    }

    fn list(&mut self, elements: &[Expression], expected: Ty, span: Span) -> Fallible<Term> {
        let (types, step) = self.shaped(TyConId::LIST, 1, expected, span);
        let terms: Vec<_> =
            elements.iter().map(|it| self.check(it, types[0])).collect::<Fallible<_>>()?;
        let is_value = terms.iter().all(|term| term.is_value);
        let written = Expr::List(terms.into_iter().map(|term| Node::new(term.expr)).collect());
        let expr = match (elements, is_value) {
            ([], _) => call(Expr::Constructor(builtin::NIL), &types, []),
            (_, true) => written,
            (_, false) => call(self.library_function("list"), &types, [written]),
        };
        Ok(Term { expr, is_value }.cast(step, span))
    }

    fn conditional(&mut self, [test, yes, no]: [&Expression; 3], expected: Ty) -> Fallible<Term> {
        let parts =
            [self.check(test, Ty::BOOL)?, self.check(yes, expected)?, self.check(no, expected)?];
        Ok(Term::computation(Expr::If(Node::new(parts.map(|term| term.expr)), expected)))
    }

    fn connective(&mut self, parts: [&Expression; 3], expected: Ty, span: Span) -> Fallible<Term> {
        let term = self.conditional(parts, Ty::BOOL)?;
        self.subsume(term, Ty::BOOL, expected, span)
    }

    fn block(
        &mut self,
        declarations: &[Declaration],
        body: &Expression,
        expected: Ty,
    ) -> Fallible<Term> {
        let mut last = self.grouped(body).ok();
        while let Some(ExpressionKind::Then(_, next)) = last.as_ref().map(Expression::kind) {
            last = self.grouped(next).ok();
        }
        let is_telling =
            self.view().is_quantified(expected) || self.as_receiver(expected).is_some();
        let hint = match last.as_ref().map(Expression::kind) {
            Some(ExpressionKind::Name(name)) if is_telling => {
                Some(Hint { name: name.text, ty: expected })
            }
            _ => None,
        };
        let mut steps = Vec::new();
        self.declarations(declarations, Place::Local(hint), &mut steps)?;
        let body = self.check(body, expected)?.expr;
        Ok(Term::computation(steps.into_iter().rfold(body, |body, step| match step {
            Step::Bind(group) => body.within(vec![group], expected),
            Step::Match(subject, value, pattern) => {
                self.irrefutable(subject, value, pattern, body, expected)
            }
        })))
    }
}
