//! Modules, their imports and their exports.

use super::{Declarations, Expression, Name, Word};
use gadtc_base::Span;

/// The extensions that a pragma turns on or off. The others are always on, or unsupported.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extensions {
    pub undecidable_instances: bool,
    pub allow_ambiguous_types: bool,
    pub no_monomorphism_restriction: bool,
    pub no_implicit_prelude: bool,
    pub mono_local_binds: bool,
    /// It is always on, but a module that does not ask for it may be written without it in mind.
    pub poly_kinds: bool,
}

/// The constructors, fields, methods or families listed after a type or class.
#[derive(Clone, Debug, PartialEq)]
pub enum Members {
    /// `T(..)`
    All,
    /// `T(A, b)`, `T()` or plain `T`.
    Listed(Vec<Name>),
}

/// An entry of an import or export list.
#[derive(Clone, Debug, PartialEq)]
pub enum Listed {
    Value(Name),
    Type(Name, Members),
    /// `module M`, in exports only.
    Module(Word),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Selection {
    Everything,
    Only(Vec<Listed>),
    Hiding(Vec<Listed>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    pub module: Word,
    pub qualified: bool,
    pub alias: Option<Word>,
    pub selection: Selection,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    pub extensions: Extensions,
    /// `None` without a header. The module is then `Main`, and need not define `main`.
    pub name: Option<Word>,
    pub exports: Option<Vec<Listed>>,
    pub imports: Vec<Import>,
    pub declarations: Declarations,
    /// An expression to evaluate in the module's scope. The driver puts it here.
    pub entry: Option<Expression>,
    /// The whole file.
    pub span: Span,
}
