//! Writing resolved source by hand.

use crate::inference::Inference;
use gadtc_base::{Span, Symbol};
use gadtc_resolve::{Builtin, Namespace};
use gadtc_solver::Ty;
use gadtc_syntax::ast::{
    Argument, Binding, BindingKind, Clause, Expression, ExpressionKind, GlobalId, Guarded, Literal,
    LocalId, Name, Pattern, PatternKind, RightSide, Target, Type, TypeKind,
};

/// Builds source that is all blamed on one place.
pub struct Builder<'e, 'a> {
    pub(super) inference: &'e mut Inference<'a>,
    pub(super) span: Span,
}

impl<'e, 'a> Builder<'e, 'a> {
    pub fn new(inference: &'e mut Inference<'a>, span: Span) -> Self {
        Self { inference, span }
    }

    pub(super) fn global(&self, id: GlobalId) -> Name {
        Name {
            qualifier: None,
            text: self.inference.names[id].text,
            span: self.span,
            target: Target::Global(id),
        }
    }

    pub(super) fn library_id(&self, text: &str) -> GlobalId {
        self.inference.library(Namespace::Value, Symbol::new(text))
    }

    fn local(&self, local: LocalId) -> Name {
        Name {
            qualifier: None,
            text: self.inference.locals[local].name,
            span: self.span,
            target: Target::Local(local),
        }
    }

    pub(super) fn fresh(&mut self, name: &str) -> LocalId {
        self.inference.fresh_local(Symbol::new(name), Ty::UNIT)
    }

    /// `a1`, `a2` and so on.
    pub(super) fn numbered(&mut self, stem: &str, count: usize) -> Vec<LocalId> {
        (1..=count).map(|number| self.fresh(&format!("{stem}{number}"))).collect()
    }

    pub(super) fn expression(&self, kind: ExpressionKind) -> Expression {
        Expression::new(kind, self.span)
    }

    pub(super) fn pattern(&self, kind: PatternKind) -> Pattern {
        Pattern::new(kind, self.span)
    }

    pub(super) fn variable(&self, local: LocalId) -> Expression {
        self.expression(ExpressionKind::Variable(self.local(local)))
    }

    /// A function of the library, whatever the module imports.
    pub fn library(&self, text: &str) -> Expression {
        self.expression(ExpressionKind::Variable(self.global(self.library_id(text))))
    }

    pub(super) fn apply(
        &self,
        function: Expression,
        arguments: impl IntoIterator<Item = Expression>,
    ) -> Expression {
        let arguments: Vec<_> = arguments.into_iter().map(Argument::Value).collect();
        if arguments.is_empty() {
            function
        } else {
            self.expression(ExpressionKind::Apply(function, arguments))
        }
    }

    pub(super) fn call(
        &self,
        function: &str,
        arguments: impl IntoIterator<Item = Expression>,
    ) -> Expression {
        self.apply(self.library(function), arguments)
    }

    pub(super) fn construct(
        &self,
        constructor: GlobalId,
        arguments: impl IntoIterator<Item = Expression>,
    ) -> Expression {
        self.apply(
            self.expression(ExpressionKind::Constructor(self.global(constructor))),
            arguments,
        )
    }

    /// `parts` joined by an operator that nests to the right.
    pub(super) fn chain(&self, operator: &str, parts: Vec<Expression>) -> Option<Expression> {
        parts.into_iter().rev().reduce(|rest, part| self.call(operator, [part, rest]))
    }

    pub(super) fn number(&self, number: usize) -> Expression {
        self.expression(ExpressionKind::Literal(Literal::Integer(number.into())))
    }

    pub(super) fn as_int(&self, expression: Expression) -> Expression {
        let int = Type::new(TypeKind::Constructor(self.global(Builtin::Int.id())), self.span);
        self.expression(ExpressionKind::Annotated(expression, int))
    }

    pub(super) fn string(&self, text: &str) -> Expression {
        self.expression(ExpressionKind::Literal(Literal::String(
            text.chars().map(u32::from).collect(),
        )))
    }

    /// An expression of any type that stops the program.
    pub fn failure(&self, message: &str) -> Expression {
        self.call("matchFailure", [self.string(message)])
    }

    pub(super) fn binder(&self, local: LocalId) -> Pattern {
        self.pattern(PatternKind::Variable(self.local(local)))
    }

    pub(super) fn wildcard(&self) -> Pattern {
        self.pattern(PatternKind::Wildcard)
    }

    pub(super) fn matching(
        &self,
        constructor: GlobalId,
        parts: impl IntoIterator<Item = Pattern>,
    ) -> Pattern {
        self.pattern(PatternKind::Constructor(
            self.global(constructor),
            parts.into_iter().collect(),
        ))
    }

    pub(super) fn binding(&self, constructor: GlobalId, fields: &[LocalId]) -> Pattern {
        self.matching(constructor, fields.iter().map(|&field| self.binder(field)))
    }

    /// `K {}`
    pub(super) fn any_of(&self, constructor: GlobalId) -> Pattern {
        self.pattern(PatternKind::Record(self.global(constructor), Vec::new()))
    }

    pub(super) fn clause(
        &self,
        patterns: impl IntoIterator<Item = Pattern>,
        body: Expression,
    ) -> Clause {
        let right =
            RightSide { alternatives: vec![Guarded { guards: Vec::new(), body }], bindings: None };
        Clause { patterns: patterns.into_iter().collect(), right, span: self.span }
    }

    pub(super) fn case(&self, scrutinee: Expression, clauses: Vec<Clause>) -> Expression {
        self.expression(ExpressionKind::Case(scrutinee, clauses))
    }

    pub(super) fn lambda(&self, parameters: &[LocalId], body: Expression) -> Expression {
        let clause = self.clause(parameters.iter().map(|&it| self.binder(it)), body);
        self.expression(ExpressionKind::Lambda(Box::new(clause)))
    }

    pub(super) fn tuple(&self, parts: Vec<Expression>) -> Expression {
        self.expression(ExpressionKind::Tuple(parts.into_iter().map(Some).collect()))
    }

    /// `case value of (parts) -> body`
    pub(super) fn open_tuple(
        &self,
        value: Expression,
        parts: &[LocalId],
        body: Expression,
    ) -> Expression {
        let pattern = PatternKind::Tuple(parts.iter().map(|&part| self.binder(part)).collect());
        self.case(value, vec![self.clause([self.pattern(pattern)], body)])
    }

    pub(super) fn method(&self, name: &str, clauses: Vec<Clause>) -> Binding {
        self.function(self.library_id(name), clauses)
    }

    pub(super) fn function(&self, id: GlobalId, clauses: Vec<Clause>) -> Binding {
        let kind = BindingKind::Function(self.global(id), clauses);
        Binding { kind, span: self.span, free_locals: Vec::new(), free_globals: Vec::new() }
    }

    /// A clause that takes `leading` arguments and then a value of a type without constructors.
    pub(super) fn absurd_clause(&mut self, leading: usize) -> Clause {
        let void = self.fresh("void");
        let patterns = (0..leading).map(|_| self.wildcard()).chain([self.binder(void)]);
        self.clause(patterns, self.case(self.variable(void), Vec::new()))
    }

    fn labels(&mut self, constructor: GlobalId) -> Vec<Option<GlobalId>> {
        let constructor = self.inference.constructor(constructor);
        constructor.iter().flat_map(|known| &known.fields).map(|field| field.label).collect()
    }

    /// `K { label = x } -> x`
    pub fn selector_clause(&mut self, constructor: GlobalId, label: &Name) -> Clause {
        let (field, labels) = (self.fresh("field"), self.labels(constructor));
        let part = |own: &Option<GlobalId>| {
            if own.map(Target::Global) == Some(label.target) {
                self.binder(field)
            } else {
                self.wildcard()
            }
        };
        self.clause([self.matching(constructor, labels.iter().map(part))], self.variable(field))
    }

    /// `K a _ c -> K a value c`
    pub fn update_clause(
        &mut self,
        constructor: GlobalId,
        values: &[(GlobalId, LocalId)],
    ) -> Clause {
        let labels = self.labels(constructor);
        let old = self.numbered("field", labels.len());
        let (patterns, fields): (Vec<_>, Vec<_>) = (labels.iter().zip(old))
            .map(|(label, old)| match values.iter().find(|(field, _)| Some(*field) == *label) {
                Some(&(_, value)) => (self.wildcard(), self.variable(value)),
                None => (self.binder(old), self.variable(old)),
            })
            .unzip();
        self.clause([self.matching(constructor, patterns)], self.construct(constructor, fields))
    }
}
