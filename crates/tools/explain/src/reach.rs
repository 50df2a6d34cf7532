//! Where in the source an assumption holds.
//!
//! Its recorded scope is one stretch of text, which is too coarse for `Refl <- e`: the equation
//! does not hold in `e`, and in a comprehension it also holds before the bar.

use gadtc_base::{Span, deep};
use gadtc_fc::{Assumption, Bringer};
use gadtc_syntax::ast::{
    Argument, Binding, BindingKind, Bindings, Clause, Expression, ExpressionKind, Guarded, Infix,
    InstanceBody, Module, RightSide, Statement, TypeBody,
};
use std::ops::Range;

/// `pattern <- value`
struct Generator {
    pattern: Span,
    /// The statements after it.
    rest: Range<u32>,
    /// The expression that the statements lead to.
    result: Span,
}

/// The generators of a file, in source order.
#[derive(Default)]
pub struct Reach(Vec<Generator>);

impl Reach {
    pub fn of(module: &Module) -> Self {
        let mut reach = Self::default();
        reach.bindings(&module.declarations.values);
        for declaration in &module.declarations.types {
            if let TypeBody::Class(class) = &declaration.body {
                reach.bindings(&class.methods);
            }
        }
        for instance in &module.declarations.instances {
            if let InstanceBody::Written { methods, .. } = &instance.body {
                reach.bindings(methods);
            }
        }
        reach.0.sort_by_key(|generator| generator.pattern);
        reach
    }

    pub fn of_binding(binding: &Binding) -> Self {
        let mut reach = Self::default();
        reach.binding(binding);
        reach.0.sort_by_key(|generator| generator.pattern);
        reach
    }

    /// The same for a text in which each place has `moved`, and all have kept their order.
    pub fn moved(mut self, moved: impl Fn(Span) -> Span) -> Self {
        for Generator { pattern, rest, result } in &mut self.0 {
            let Span { start, end, .. } =
                moved(Span { start: rest.start, end: rest.end, ..*pattern });
            (*pattern, *rest, *result) = (moved(*pattern), start..end, moved(*result));
        }
        self
    }

    /// The stretches of the file in which `assumption` holds.
    pub fn stretches(&self, assumption: Assumption) -> Vec<Range<u32>> {
        let Assumption { bringer, span, scope } = assumption;
        let before = self.0.partition_point(|generator| generator.pattern.start <= span.start);
        let generator = self.0[..before].last().filter(|found| found.pattern.contains(span));
        let whole = match (bringer, generator) {
            (Bringer::Pattern(_), Some(Generator { pattern, rest, result })) => {
                return vec![span.start..pattern.end, rest.clone(), result.start..result.end];
            }
            (Bringer::Pattern(_), None) => span.start..scope.end,
            _ => scope.start..scope.end,
        };
        vec![whole]
    }

    pub fn holds(&self, assumption: Assumption, offset: u32) -> bool {
        self.stretches(assumption).iter().any(|stretch| stretch.contains(&offset))
    }

    fn bindings(&mut self, bindings: &Bindings) {
        bindings.bindings.iter().for_each(|binding| self.binding(binding));
    }

    fn binding(&mut self, binding: &Binding) {
        deep(|| match &binding.kind {
            BindingKind::Function(_, clauses) => self.clauses(clauses),
            BindingKind::Pattern(_, right) => self.right_side(right),
            BindingKind::Synonym(synonym) => {
                if let Some(BindingKind::Function(_, clauses)) =
                    synonym.builder.as_ref().map(|it| &it.kind)
                {
                    self.clauses(clauses);
                }
            }
        });
    }

    fn clauses(&mut self, clauses: &[Clause]) {
        clauses.iter().for_each(|clause| self.right_side(&clause.right));
    }

    fn right_side(&mut self, right: &RightSide) {
        self.guarded(&right.alternatives);
        right.bindings.iter().for_each(|bindings| self.bindings(bindings));
    }

    fn guarded(&mut self, alternatives: &[Guarded]) {
        for Guarded { guards, body } in alternatives {
            self.statements(guards, body, body.span.end);
        }
    }

    fn statements(&mut self, statements: &[Statement], result: &Expression, end: u32) {
        for statement in statements {
            match statement {
                Statement::Bind(pattern, value) => {
                    let rest = value.span.end..end;
                    self.0.push(Generator { pattern: pattern.span, rest, result: result.span });
                    self.expression(value);
                }
                Statement::Let(bindings) => self.bindings(bindings),
                Statement::Expression(action) => self.expression(action),
            }
        }
        self.expression(result);
    }

    fn each<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expression>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    fn expression(&mut self, expression: &Expression) {
        use ExpressionKind::*;
        deep(|| match &*expression.kind {
            Variable(_) | Constructor(_) | Literal(_) | Hole | LeftOut => {}
            Apply(function, arguments) => {
                self.expression(function);
                self.each(arguments.iter().filter_map(|argument| match argument {
                    Argument::Value(value) => Some(value),
                    Argument::Type(_) => None,
                }));
            }
            Operators(parts) => self.each(parts.iter().filter_map(|part| match part {
                Infix::Operand(operand) => Some(operand),
                Infix::Operator(_) | Infix::Minus(_) => None,
            })),
            Negate(inner) | Parenthesised(inner) | Annotated(inner, _) => self.expression(inner),
            LeftSection { operand, .. } | RightSection { operand, .. } => self.expression(operand),
            Lambda(clause) | Continuation(clause, _) => self.right_side(&clause.right),
            LambdaCase(clauses) => self.clauses(clauses),
            Case(scrutinee, clauses) => {
                self.expression(scrutinee);
                self.clauses(clauses);
            }
            If(parts) => self.each(parts.iter()),
            MultiIf(alternatives) => self.guarded(alternatives),
            Let(bindings, body) => {
                self.bindings(bindings);
                self.expression(body);
            }
            Do(statements, result) | Comprehension(result, statements) => {
                self.statements(statements, result, expression.span.end)
            }
            Tuple(parts) => self.each(parts.iter().flatten()),
            List(elements) => self.each(elements),
            Range { from, then, to } => {
                self.each([from].into_iter().chain(then.as_deref()).chain(to.as_deref()))
            }
            Record(_, fields) | OpenRecord(_, fields, _) => {
                self.each(fields.iter().map(|field| &field.value))
            }
            Update(record, fields) => {
                self.each([record].into_iter().chain(fields.iter().map(|field| &field.value)))
            }
        })
    }
}
