//! Building the source that sugar stands for, which is then checked like any other.
//!
//! Note [Names with a space]
//! No program can write a name with a space in it, so sugar uses those for what must not be
//! captured. `basis x` is the `x` of the basis, or else of the library. In Fc a variable is called
//! by its first word.

use gadtc_base::{Span, Symbol};
use gadtc_ml_syntax::ast::{
    Binding, Clause, Constant, Declaration, DeclarationKind, Expression, ExpressionKind, Name,
    Pattern, PatternKind, Type, TypeKind, Values,
};

pub const BASIS: &str = "basis ";

/// What Fc calls the variable `name`.
pub fn hint(name: Symbol) -> Symbol {
    name.as_str().split_once(' ').map_or(name, |(first, _)| Symbol::new(first))
}

/// Builds trees that all have one place.
#[derive(Clone, Copy)]
pub struct At(pub Span);

impl At {
    pub fn name(self, text: &str) -> Name {
        Name { text: Symbol::new(text), span: self.0 }
    }

    pub fn basis_name(self, text: &str) -> Name {
        self.name(&format!("{BASIS}{text}"))
    }

    pub fn expression(self, kind: ExpressionKind) -> Expression {
        Expression::new(kind, self.0)
    }

    pub fn pattern(self, kind: PatternKind) -> Pattern {
        Pattern::new(kind, self.0)
    }

    pub fn ty(self, kind: TypeKind) -> Type {
        Type::new(kind, self.0)
    }

    pub fn variable(self, name: Name) -> Expression {
        self.expression(ExpressionKind::Name(name))
    }

    pub fn binder(self, name: Name) -> Pattern {
        self.pattern(PatternKind::Name(name))
    }

    pub fn wildcard(self) -> Pattern {
        self.pattern(PatternKind::Wildcard)
    }

    pub fn text(self, text: &str) -> Expression {
        let codes = text.chars().map(u32::from).collect();
        self.expression(ExpressionKind::Constant(Constant::String(codes)))
    }

    /// One part stands for itself.
    pub fn tuple(self, parts: impl IntoIterator<Item = Expression>) -> Expression {
        match <[_; 1]>::try_from(Vec::from_iter(parts)) {
            Ok([only]) => only,
            Err(parts) => self.expression(ExpressionKind::Tuple(parts)),
        }
    }

    pub fn tuple_pattern(self, parts: impl IntoIterator<Item = Pattern>) -> Pattern {
        match <[_; 1]>::try_from(Vec::from_iter(parts)) {
            Ok([only]) => only,
            Err(parts) => self.pattern(PatternKind::Tuple(parts)),
        }
    }

    pub fn apply(self, function: Expression, argument: Expression) -> Expression {
        self.expression(ExpressionKind::Apply(function, argument))
    }

    /// A function of the basis, applied to each of `arguments` in turn.
    pub fn call(
        self,
        function: &str,
        arguments: impl IntoIterator<Item = Expression>,
    ) -> Expression {
        let function = self.variable(self.basis_name(function));
        arguments.into_iter().fold(function, |function, argument| self.apply(function, argument))
    }

    /// A constructor or an operator of the basis, with its operands.
    pub fn construct(self, name: &str, operands: Vec<Expression>) -> Expression {
        self.call(name, (!operands.is_empty()).then(|| self.tuple(operands)))
    }

    pub fn constructed(self, name: Name, fields: Vec<Pattern>) -> Pattern {
        self.pattern(match fields.len() {
            0 => PatternKind::Name(name),
            _ => PatternKind::Apply(name, self.tuple_pattern(fields)),
        })
    }

    pub fn clause(self, pattern: Pattern, body: Expression) -> Clause {
        Clause { patterns: vec![pattern], body, span: self.0 }
    }

    pub fn function(self, pattern: Pattern, body: Expression) -> Expression {
        self.expression(ExpressionKind::Fn(vec![self.clause(pattern, body)]))
    }

    /// `let val pattern = value in body end`, or `val rec`.
    pub fn within(
        self,
        values: fn(Vec<Binding>) -> Values,
        (pattern, value): (Pattern, Expression),
        body: Expression,
    ) -> Expression {
        let values = values(vec![Binding { pattern, value, signature: None, span: self.0 }]);
        let declaration = Declaration::new(DeclarationKind::Values(Vec::new(), values), self.0);
        self.expression(ExpressionKind::Let(vec![declaration], body))
    }
}
