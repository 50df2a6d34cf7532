//! The source tree.
//!
//! Note [One tree, resolved in place]
//! The parser builds this tree and the resolver completes it: it fills in each [`Target`],
//! replaces each `Operators` form by nested applications, and computes the fields that are
//! marked as its own. The elaborator sees only completed trees.

mod declaration;
mod expression;
mod module;
mod synonym;
mod types;

pub use crate::extensions::{Extension, Extensions};
pub use declaration::*;
pub use expression::*;
pub use module::*;
pub use synonym::*;
pub use types::*;

use gadtc_base::{Span, Symbol};
use std::fmt;

pub use gadtc_base::surface::{ConstructorStyle, GlobalId, Literal, LocalId};

/// What a name refers to, or what a binder binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Unresolved,
    Local(LocalId),
    Global(GlobalId),
}

/// One occurrence of a name other than a type variable's.
///
/// An operator's text has no parentheses. The special constructors are `()`, `[]`, `:`, `->`,
/// `(,)`, `(,,)` and so on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Name {
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
    pub span: Span,
    pub target: Target,
}

impl fmt::Display for Name {
    /// Writes the name with its qualifier, and without parentheses or backticks.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(out, "{qualifier}.{}", self.text),
            None => write!(out, "{}", self.text),
        }
    }
}

/// A type variable or a module name. Type variables are scoped by the elaborator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Word {
    pub text: Symbol,
    pub span: Span,
}

/// Part of an infix chain whose fixities are not known yet.
#[derive(Clone, Debug, PartialEq)]
pub enum Infix<Operand, Operator> {
    Operand(Operand),
    Operator(Operator),
    /// A prefix minus, in expressions only.
    Minus(Span),
}
