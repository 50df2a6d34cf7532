//! Clauses: the equations of a function, the alternatives of a `case`, and their guards.

use super::pattern_bindings::variables_of;
use super::patterns::Patterns;
use super::polymorphism::{Layer, demanded, wrap};
use crate::inference::Inference;
use gadtc_base::{Node, Span, Symbol, symbol};
use gadtc_fc::Bringer;
use gadtc_lower::agreed_name;
use gadtc_lower::typed::{Alternative, Expr, Guard, Match, Pattern, Row, Written};
use gadtc_solver::{Cause, Context, Origin, Ty};
use gadtc_syntax::ast::{
    self, Binding, BindingKind, Bindings, Clause, ExpressionKind, Guarded, LocalId, Name,
    PatternKind, Signature, Statement, Target,
};

/// What some clauses belong to.
#[derive(Clone, Copy)]
pub enum Subject {
    Function(Symbol),
    Lambda,
    Case,
}

impl Subject {
    /// It names no line, so that editing one definition does not change another's text.
    fn failure(self, function: Option<Symbol>) -> String {
        let place = function.map(|name| format!(" in {name}")).unwrap_or_default();
        match self {
            Self::Function(name) => format!("no equation of {name} matches"),
            Self::Lambda => format!("the pattern of a lambda{place} does not match"),
            Self::Case => format!("no alternative of a case{place} matches"),
        }
    }
}

/// The name that the clauses agree on for a whole argument, or else one that suits its position.
fn parameter_name(clauses: &[Clause], position: usize) -> Symbol {
    let patterns = || clauses.iter().map(|clause| &*clause.patterns[position].kind);
    let written = patterns().filter_map(|mut pattern| {
        while let PatternKind::Annotated(inner, _) | PatternKind::Bang(inner) = pattern {
            pattern = &inner.kind;
        }
        match pattern {
            PatternKind::Variable(name) | PatternKind::As(name, _) => Some(name.text),
            _ => None,
        }
    });
    agreed_name(written).unwrap_or_else(|| {
        if !clauses.is_empty() && patterns().all(|pattern| *pattern == PatternKind::Wildcard) {
            return symbol!("_");
        }
        let names = [
            [symbol!("x"), symbol!("arg1")],
            [symbol!("y"), symbol!("arg2")],
            [symbol!("z"), symbol!("arg3")],
        ];
        let Some(&[short, long]) = names.get(position) else {
            return Symbol::new(&format!("arg{}", position + 1));
        };
        let mut bound = clauses.iter().flat_map(|clause| &clause.patterns).flat_map(variables_of);
        if bound.any(|name| name.text == short) { long } else { short }
    })
}

impl Inference<'_> {
    /// Checks the equations of `name` against the type declared for it.
    pub fn check_declared(
        &mut self,
        name: &Name,
        clauses: &[Clause],
        ty: Ty,
        signature: Option<&Signature>,
        span: Span,
    ) -> Expr {
        let (name, clauses, span) = match self.rewritten.take() {
            Some(Binding { kind: BindingKind::Function(name, clauses), span, .. }) => {
                (name, &clauses[..], *span)
            }
            _ => (name, clauses, span),
        };
        let place = signature.map_or(name.span, |signature| signature.span);
        let context = Context { bringer: Bringer::Signature(name.text), span: place, extent: span };
        self.under_type(ty, context, signature.map(|signature| &signature.ty), |this, ty| {
            this.check_clauses(Subject::Function(name.text), clauses, 0, ty, span)
        })
    }

    /// Takes a parameter off the function type `expected`, and gives it and the result type.
    pub fn add_parameter_layer(
        &mut self,
        name: Symbol,
        expected: Ty,
        span: Span,
        layers: &mut Vec<Layer>,
    ) -> (LocalId, Ty) {
        let (from, to, step) = self.split_function(expected, Origin::new(span, Cause::Parameters));
        let local = self.fresh_local(name, from);
        layers.extend(self.solver.sym(step).map(|proof| Layer::Cast(proof, span)));
        layers.push(Layer::Parameter(local));
        (local, to)
    }

    /// Checks clauses as a function, which takes `arity` arguments if there are no clauses.
    pub fn check_clauses(
        &mut self,
        subject: Subject,
        clauses: &[Clause],
        arity: usize,
        mut expected: Ty,
        span: Span,
    ) -> Expr {
        let (depth, mut layers, mut subjects) = (self.solver.depth(), Vec::new(), Vec::new());
        let (outer, mut head) = (self.function, span);
        if let (Subject::Function(name), Some(first)) = (subject, clauses.first()) {
            (self.function, head) = (Some(name), first.span);
            if self.is_generating {
                // This scope binds nothing. It lets a message name the derived method at fault.
                self.solver.open(Context { bringer: Bringer::Signature(name), span, extent: span });
            }
        }
        for position in 0..clauses.first().map_or(arity, |clause| clause.patterns.len()) {
            let (local, result) = self.add_parameter_layer(
                parameter_name(clauses, position),
                expected,
                head,
                &mut layers,
            );
            subjects.push(local);
            expected = self.open_type(result, demanded(span), None, &mut layers);
        }
        let written = match subject {
            Subject::Function(name) => self.written(head, Some(name)),
            Subject::Case => self.written(span, None),
            Subject::Lambda => None,
        };
        let body = self.check_match(subject, subjects, None, clauses, expected, written);
        self.solver.leave_to(depth);
        self.function = outer;
        wrap(layers, body)
    }

    /// The place of a match whose coverage is to be checked, unless gadtc wrote it.
    pub fn written(&self, span: Span, function: Option<Symbol>) -> Option<Written> {
        (!self.is_generating).then(|| Written {
            span,
            function,
            scope: self.solver.current_scope(),
            last_clause: None,
        })
    }

    /// Runs `work` on source that gadtc wrote.
    pub fn generating<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.is_generating, true);
        let result = work(self);
        self.is_generating = outer;
        result
    }

    pub fn check_case(
        &mut self,
        scrutinee: Expr,
        ty: Ty,
        clauses: &[Clause],
        expected: Ty,
        written: Option<Written>,
    ) -> Expr {
        self.types().require_monotype(ty);
        let name = Some(parameter_name(clauses, 0)).filter(|&name| name != symbol!("_"));
        let subject = self.fresh_local(name.unwrap_or(symbol!("x")), ty);
        self.check_match(Subject::Case, vec![subject], Some(scrutinee), clauses, expected, written)
    }

    fn check_match(
        &mut self,
        subject: Subject,
        subjects: Vec<LocalId>,
        scrutinee: Option<Expr>,
        clauses: &[Clause],
        result: Ty,
        written: Option<Written>,
    ) -> Expr {
        let types: Vec<Ty> = subjects.iter().map(|&local| self.locals[local].ty).collect();

        let check = |clause: &Clause| {
            self.under_patterns(&clause.patterns, &types, clause.span, |this, patterns| {
                this.check_guarded(
                    patterns,
                    &clause.right.alternatives,
                    clause.right.bindings.as_deref(),
                    result,
                    clause.span,
                )
            })
        };
        let rows = clauses.iter().map(check).collect();
        let last_clause = clauses.last().map(|clause| clause.span);
        let written = written.map(|written| Written { last_clause, ..written });
        let fallback = Expr::Fail(result, subject.failure(self.function));
        Expr::Match(Node::new(Match { subjects, scrutinee, rows, result, fallback, written }))
    }

    /// Runs `work` with the variables, types and assumptions of `patterns` in scope.
    pub fn under_patterns<R>(
        &mut self,
        patterns: &[ast::Pattern],
        types: &[Ty],
        extent: Span,
        work: impl FnOnce(&mut Self, Vec<Pattern>) -> R,
    ) -> R {
        let (depth, mark) = (self.solver.depth(), self.type_scope.mark());
        let mut state = Patterns::new(extent);
        let patterns = patterns
            .iter()
            .zip(types)
            .map(|(pattern, &ty)| self.check_pattern(pattern, ty, &mut state))
            .collect();
        let result = work(self, patterns);
        self.solver.leave_to(depth);
        self.type_scope.rewind(mark);
        result
    }

    pub fn check_guarded(
        &mut self,
        patterns: Vec<Pattern>,
        alternatives: &[Guarded],
        bindings: Option<&Bindings>,
        result: Ty,
        whole: Span,
    ) -> Row {
        let groups = bindings.map_or_else(Vec::new, |bindings| self.check_local_bindings(bindings));

        let check = |alternative: &Guarded| {
            let (depth, mark) = (self.solver.depth(), self.type_scope.mark());
            let guards = alternative
                .guards
                .iter()
                .filter_map(|guard| self.check_guard(guard, alternative.body.span))
                .collect();
            let body = self.check(&alternative.body, result);
            self.solver.leave_to(depth);
            self.type_scope.rewind(mark);
            let start =
                alternative.guards.first().filter(|_| alternatives.len() > 1).and_then(|guard| {
                    match guard {
                        Statement::Bind(pattern, _) => Some(pattern.span),
                        Statement::Expression(condition) => Some(condition.span),
                        Statement::Let(_) => None,
                    }
                });
            Alternative {
                guards,
                body,
                span: start.map_or(whole, |start| start.to(alternative.body.span)),
            }
        };
        Row { patterns, groups, alternatives: alternatives.iter().map(check).collect() }
    }

    /// Leaves the scopes of a pattern guard open. A guard that always holds gives nothing.
    fn check_guard(&mut self, guard: &Statement, body: Span) -> Option<Guard> {
        Some(match guard {
            Statement::Expression(condition) => match &*condition.kind {
                ExpressionKind::Variable(name)
                    if self.is_library_value(name, symbol!("otherwise")) =>
                {
                    return None;
                }
                ExpressionKind::Constructor(name)
                    if name.target == Target::Global(gadtc_resolve::Builtin::True.id()) =>
                {
                    return None;
                }
                _ => Guard::Boolean(self.check(condition, Ty::BOOL)),
            },
            Statement::Let(bindings) => Guard::Let(self.check_local_bindings(bindings)),
            Statement::Bind(pattern, value) => {
                let ty = self.solver.result();
                let value = self.check(value, ty);
                self.types().require_monotype(ty);
                let name = match &*pattern.kind {
                    PatternKind::Variable(name) => name.text,
                    _ => symbol!("x"),
                };
                let pattern =
                    self.check_pattern(pattern, ty, &mut Patterns::new(pattern.span.to(body)));
                Guard::Bind(self.fresh_local(name, ty), value, pattern)
            }
        })
    }
}
