//! Modules, their imports and their exports.

use super::{Declarations, Expression, Extension, Extensions, Name, Word};
use gadtc_base::{Diagnostic, Span, Symbol, symbol};

/// The constructors, fields, methods or families listed after a type or class.
#[derive(Clone, Debug, PartialEq)]
pub enum Members {
    /// `T(..)`
    All,
    /// `T(.., P)`, in exports only.
    AllAnd(Vec<Name>),
    /// `T(A, b)`, `T()` or plain `T`.
    Listed(Vec<Name>),
}

/// An entry of an import or export list.
#[derive(Clone, Debug, PartialEq)]
pub enum Listed {
    /// A variable, or `pattern P`.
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
    /// Whether it names a package, so that it does not mean a file of the program.
    pub from_package: bool,
    /// Whether it says `safe`, or stands in a `Safe` module.
    pub must_be_safe: bool,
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
    /// The errors of the declarations that the parser has left out.
    pub errors: Vec<Diagnostic>,
    /// The whole file.
    pub span: Span,
}

impl Module {
    pub fn name(&self) -> Symbol {
        self.name.map_or(symbol!("Main"), |name| name.text)
    }

    /// `import Prelude`, if the module has that without saying so.
    pub fn implicit_import(&self) -> Option<Import> {
        let text = symbol!("Prelude");
        let is_implied = self.extensions.has(Extension::ImplicitPrelude)
            && self.name() != text
            && self.imports.iter().all(|import| import.module.text != text);
        let span = Span { end: self.span.start, ..self.span };
        is_implied.then_some(Import {
            module: Word { text, span },
            from_package: false,
            must_be_safe: false,
            qualified: false,
            alias: None,
            selection: Selection::Everything,
            span,
        })
    }
}
