//! Bidirectional inference for expressions and patterns.

mod applications;
mod clauses;
mod coercions;
mod expressions;
mod patterns;
mod quotation;

pub use clauses::Unmatched;

use gadtc_base::Span;
use gadtc_fc::Bringer;
use gadtc_lower::typed::{Argument, Expr};
use gadtc_solver::{Context, Conversion, Ty};

/// An expression that has been checked.
pub struct Term {
    pub expr: Expr,
    /// Whether it may be put off; see Note [Strict in a lazy calculus].
    pub is_value: bool,
}

impl Term {
    pub fn value(expr: Expr) -> Self {
        Self { expr, is_value: true }
    }

    pub fn computation(expr: Expr) -> Self {
        Self { expr, is_value: false }
    }

    pub fn map(self, change: impl FnOnce(Expr) -> Expr) -> Self {
        Self { expr: change(self.expr), ..self }
    }

    pub fn cast(self, step: Conversion, span: Span) -> Self {
        self.map(|expr| expr.cast(step, span))
    }
}

/// The context for a type that an expression's surroundings demand of it.
pub fn demanded(span: Span) -> Context {
    Context { bringer: Bringer::Annotation, span, extent: span }
}

/// `function @types values`
pub fn call(function: Expr, types: &[Ty], values: impl IntoIterator<Item = Expr>) -> Expr {
    let types = types.iter().map(|&ty| Argument::Type(ty));
    function.apply(types.chain(values.into_iter().map(Argument::Value)).collect())
}
