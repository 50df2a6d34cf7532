//! Pattern synonyms.

use super::{Binding, ConstructorStyle, Name, Pattern, Signature};
use gadtc_base::Span;

/// `pattern P x y <- p`, `pattern P x y = p`, or either with an infix or a record head.
#[derive(Clone, Debug, PartialEq)]
pub struct PatternSynonym {
    pub name: Name,
    pub style: ConstructorStyle,
    /// Each is a variable of `pattern`.
    pub parameters: Vec<Name>,
    /// In a record, the top-level name that each parameter also declares.
    pub labels: Vec<Name>,
    pub pattern: Pattern,
    /// The function that the synonym is in an expression. After `=`, the parser makes it from
    /// the pattern.
    pub builder: Option<Binding>,
    /// The resolver's.
    pub signature: Option<Signature>,
}

/// `{-# COMPLETE A, B :: T #-}`
#[derive(Clone, Debug, PartialEq)]
pub struct Complete {
    /// Constructors and synonyms.
    pub members: Vec<Name>,
    pub ty: Option<Name>,
    pub span: Span,
}
