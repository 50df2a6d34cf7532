//! Functions, `case` and `handle`.

use super::{Term, call, demanded};
use crate::elaborator::{Elaborator, Fallible};
use crate::sugar::hint;
use gadtc_base::surface::LocalId;
use gadtc_base::{Node, Span, Symbol, deep, symbol};
use gadtc_fc::{DataForm, builtin};
use gadtc_lower::agreed_name;
use gadtc_lower::typed::{Expr, Match, Pattern, Row, Written};
use gadtc_ml_syntax::ast::{Clause, Expression, ExpressionKind, Name};
use gadtc_solver::{Cause, Origin, Ty};

/// What happens if no clause matches.
#[derive(Clone, Copy)]
pub enum Unmatched {
    /// `Match` is raised, and so the clauses of this function or `case` should cover every value.
    Match(Option<Symbol>),
    Bind,
    /// The subject is an exception, which is raised again.
    Reraise,
}

/// A function whose parameters are being found.
#[derive(Clone, Copy)]
struct Function<'f> {
    name: Option<Name>,
    clauses: &'f [Clause],
    span: Span,
}

impl Elaborator<'_> {
    pub fn function(
        &mut self,
        name: Option<Name>,
        clauses: &[Clause],
        expected: Ty,
        span: Span,
    ) -> Fallible<Term> {
        self.parameters(Function { name, clauses, span }, &mut Vec::new(), expected)
    }

    /// The rest of `function`, which has taken `subjects` so far.
    fn parameters(
        &mut self,
        function: Function,
        subjects: &mut Vec<LocalId>,
        expected: Ty,
    ) -> Fallible<Term> {
        let Function { name, clauses, span } = function;
        if subjects.len() == clauses[0].patterns.len() {
            // In `fun f K : t = e`, the type of the result is known outside the equations of `K`.
            if let ExpressionKind::Annotated(_, written) = clauses[0].body.kind()
                && self.view().as_meta(expected).is_some()
            {
                let result = self.written_type(written)?;
                self.solver.unify(result, expected, Origin::new(written.span, Cause::Expression));
            }
            let unmatched = Unmatched::Match(name.map(|name| hint(name.text)));
            let matching = self.clauses(subjects, clauses, unmatched, expected, span)?;
            return Ok(Term::computation(Expr::Match(Node::new(matching))));
        }
        let mut rest = |this: &mut Self, ty| deep(|| this.parameters(function, subjects, ty));
        if self.view().is_quantified(expected) {
            return self.under_quantifiers(expected, demanded(span), rest);
        } else if self.as_receiver(expected).is_some() {
            return self.wrapped(expected, span, &mut rest);
        }
        let origin = Origin {
            whole: Some((expected, expected)),
            ..Origin::new(name.map_or(span, |it| it.span), Cause::Parameters)
        };
        let (from, to, step) = self.as_function(expected, origin);
        let column =
            clauses.iter().filter_map(|clause| self.name_in(&clause.patterns[subjects.len()]));
        let parameter = self.new_local(agreed_name(column).unwrap_or(symbol!("x")), from);
        subjects.push(parameter);
        let body = deep(|| self.parameters(function, subjects, to))?.expr;
        Ok(Term::value(Expr::Lambda(vec![parameter], Node::new(body)))
            .cast(self.solver.sym(step), span))
    }

    fn clauses(
        &mut self,
        subjects: &[LocalId],
        clauses: &[Clause],
        unmatched: Unmatched,
        result: Ty,
        span: Span,
    ) -> Fallible<Match> {
        let types: Vec<_> = subjects.iter().map(|&subject| self.locals[subject].ty).collect();
        let mut row = |clause: &Clause| {
            self.scoped(|this| {
                let patterns = this.patterns(&clause.patterns, &types, clause.span)?;
                let mut row = Row::plain(patterns, this.check(&clause.body, result)?.expr);
                row.alternatives[0].span = clause.span;
                Ok(row)
            })
        };
        let rows = clauses.iter().map(&mut row).collect::<Fallible<_>>()?;
        let (fallback, written) = match unmatched {
            Unmatched::Match(function) => {
                let place =
                    function.map_or("a `case` or a `fn`".to_owned(), |name| format!("`{name}`"));
                let is_written =
                    !self.is_generating && clauses.iter().all(|it| it.span != Span::NOWHERE);
                let written = Written {
                    span,
                    function,
                    last_clause: None,
                    scope: self.solver.current_scope(),
                };
                (Expr::Fail(result, place), is_written.then_some(written))
            }
            Unmatched::Bind => (self.unbound(result), None),
            Unmatched::Reraise => {
                (call(self.library_function("raise"), &[result], [Expr::local(subjects[0])]), None)
            }
        };
        Ok(Match { subjects: subjects.to_vec(), scrutinee: None, rows, result, fallback, written })
    }

    fn unbound(&self, result: Ty) -> Expr {
        call(self.library_function("unbound"), &[result], [Expr::Constructor(builtin::UNIT_VALUE)])
    }

    pub fn case(
        &mut self,
        subject: &Expression,
        clauses: &[Clause],
        unmatched: Unmatched,
        expected: Ty,
        span: Span,
    ) -> Fallible<Term> {
        let subject = self.infer(subject)?;
        self.case_on(subject, clauses, unmatched, expected, span)
    }

    pub fn case_on(
        &mut self,
        (term, ty): (Term, Ty),
        clauses: &[Clause],
        unmatched: Unmatched,
        expected: Ty,
        span: Span,
    ) -> Fallible<Term> {
        let name =
            agreed_name(clauses.iter().filter_map(|clause| self.name_in(&clause.patterns[0])));
        let subject = self.new_local(name.unwrap_or(symbol!("x")), ty);
        let mut matching = self.clauses(&[subject], clauses, unmatched, expected, span)?;
        let first = &mut matching.rows[0].patterns;
        let (value, pattern) = self.evaluated_by(term, first.remove(0), ty);
        first.push(pattern);
        matching.scrutinee = Some(value);
        Ok(Term::computation(Expr::Match(Node::new(matching))))
    }

    /// The subject of a match and its first pattern, so that trying the one evaluates the other.
    pub fn evaluated_by(&self, subject: Term, pattern: Pattern, ty: Ty) -> (Expr, Pattern) {
        if subject.is_value {
            return (subject.expr, pattern);
        }
        let evaluates = match &pattern {
            Pattern::Constructor(it) => {
                self.program.data[it.constructor.data].form == DataForm::Data
            }
            other => matches!(other, Pattern::Literal(..)),
        };
        // Coverage takes two calls that are spelt alike for one value, but does not look into a `let`.
        let opaque = Expr::Let(Vec::new(), Node::new(subject.expr), ty);
        (opaque, if evaluates { pattern } else { Pattern::Force(Node::new(pattern)) })
    }

    pub fn handler(&mut self, clauses: &[Clause], result: Ty, span: Span) -> Fallible<Expr> {
        let ty = self.library_type("Exn", &[]);
        let subject = self.new_local(symbol!("exception"), ty);
        let matching = self.clauses(&[subject], clauses, Unmatched::Reraise, result, span)?;
        Ok(Expr::Lambda(vec![subject], Node::new(Expr::Match(Node::new(matching)))))
    }

    /// `case value of pattern => body`, which raises `Bind` if that does not match.
    pub fn irrefutable(
        &self,
        subject: LocalId,
        value: Expr,
        pattern: Pattern,
        body: Expr,
        result: Ty,
    ) -> Expr {
        Expr::Match(Node::new(Match {
            subjects: vec![subject],
            scrutinee: Some(value),
            rows: vec![Row::plain(vec![pattern], body)],
            result,
            fallback: self.unbound(result),
            written: None,
        }))
    }
}
