//! Expressions and statements.

use crate::{fixity::Operator, resolver::Resolver};
use gadtc_base::{Span, deep};
use gadtc_syntax::ast::*;

impl Resolver<'_> {
    pub fn expression(&mut self, expression: &mut Expression) {
        self.operand(expression);
    }

    fn expressions<'a>(&mut self, expressions: impl IntoIterator<Item = &'a mut Expression>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    /// Resolves an expression, and gives the operator at its root if it is an infix chain.
    fn operand(&mut self, expression: &mut Expression) -> Option<Operator> {
        deep(|| {
            let ExpressionKind::Operators(chain) = &mut *expression.kind else {
                if !self.rebind(expression) {
                    self.form(&mut expression.kind);
                }
                return None;
            };
            let infix = |operator, left: Expression, right: Expression| {
                let span = left.span.to(right.span);
                let arguments = vec![Argument::Value(left), Argument::Value(right)];
                Expression::new(ExpressionKind::Apply(operator, arguments), span)
            };
            let chain = std::mem::take(chain);
            let rebound = self.rebound_negation(&chain);
            let negate = |minus: Span, operand: Expression| {
                let span = minus.to(operand.span);
                match &rebound {
                    Some(function) => function.clone().applied([operand], span),
                    None => Expression::new(ExpressionKind::Negate(operand), span),
                }
            };
            let (tree, root) = self.associate(chain, Self::expression, Self::infix, infix, negate);
            *expression = tree;
            root
        })
    }

    fn infix(&mut self, operator: &mut Expression) -> Operator {
        self.expression(operator);
        match &*operator.kind {
            ExpressionKind::Variable(name) | ExpressionKind::Constructor(name) => {
                self.operator(name)
            }
            _ => unreachable!("the parser makes operators only of names"),
        }
    }

    fn form(&mut self, kind: &mut ExpressionKind) {
        use ExpressionKind::*;
        self.fill_construction(kind);
        match kind {
            Variable(name) => self.variable(name),
            Constructor(name) => _ = self.value(name),
            Literal(_) | Hole | LeftOut => {}
            Operators(_) | OpenRecord(..) => unreachable!("these have been replaced"),
            Continuation(clause, failure) => {
                self.clause(None, clause);
                self.expression(failure);
            }
            Apply(function, arguments) => {
                self.expression(function);
                for argument in arguments {
                    match argument {
                        Argument::Value(value) => self.expression(value),
                        Argument::Type(ty) => self.ty(ty),
                    }
                }
            }
            Negate(inner) | Parenthesised(inner) => self.expression(inner),
            LeftSection { operand, operator } => {
                self.section(operator, Associativity::Left, operand)
            }
            RightSection { operator, operand } => {
                self.section(operator, Associativity::Right, operand)
            }
            Lambda(clause) => self.clause(None, clause),
            LambdaCase(clauses) => clauses.iter_mut().for_each(|clause| self.clause(None, clause)),
            Case(scrutinee, clauses) => {
                self.expression(scrutinee);
                clauses.iter_mut().for_each(|clause| self.clause(None, clause));
            }
            If(parts) => self.expressions(parts.iter_mut()),
            MultiIf(alternatives) => self.alternatives(alternatives),
            Let(block, body) => self.scoped(|this| {
                this.local_bindings(block);
                this.expression(body);
            }),
            Do(statements, last) | Comprehension(last, statements) => {
                self.statements(statements, last)
            }
            Tuple(components) => {
                self.meet_tuple(components.len());
                self.expressions(components.iter_mut().flatten());
            }
            List(elements) => self.expressions(elements),
            Range { from, then, to } => self.expressions(
                [from].into_iter().chain(then.as_deref_mut()).chain(to.as_deref_mut()),
            ),
            Record(constructor, fields) => {
                let constructor = self.value(constructor);
                self.fields(constructor, fields, Self::expression);
            }
            Update(record, fields) => {
                self.expression(record);
                self.fields(None, fields, Self::expression);
            }
            Annotated(inner, ty) => {
                self.expression(inner);
                self.term_type(ty);
            }
        }
    }

    fn variable(&mut self, name: &mut Name) {
        if let Some(id) = self.locals.find(name.text).filter(|_| name.qualifier.is_none()) {
            name.target = Target::Local(id);
            self.refer(name);
            self.locals.note_use(id);
        } else {
            self.value(name);
        }
    }

    fn section(
        &mut self,
        operator: &mut Expression,
        side: Associativity,
        operand: &mut Expression,
    ) {
        let (outer, inner) = (self.infix(operator), self.operand(operand));
        self.check_operand(outer, side, inner);
    }

    pub fn alternatives(&mut self, alternatives: &mut [Guarded]) {
        for Guarded { guards, body } in alternatives {
            self.statements(guards, body);
        }
    }

    /// Each statement's names are in scope in those after it, and in `last`.
    fn statements(&mut self, statements: &mut [Statement], last: &mut Expression) {
        self.scoped(|this| {
            for statement in statements {
                match statement {
                    Statement::Bind(pattern, action) => {
                        this.expression(action);
                        this.pattern(pattern, this.locals.next());
                    }
                    Statement::Let(block) => this.local_bindings(block),
                    Statement::Expression(action) => this.expression(action),
                }
            }
            this.expression(last);
        });
    }
}
