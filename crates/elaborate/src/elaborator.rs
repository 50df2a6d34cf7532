//! The state that every part of the elaborator shares while it works on one module.

use crate::environment::{Entities, TypeEntity, Value};
use crate::kinds::{TypeScope, Wildcards};
use crate::lower::Lowered;
use crate::module::{OpenKinds, Role};
use crate::report::Unsigned;
use crate::typed::{Member, Variable};
use gadtc_base::{Code, Diagnostic, Map, Span, Symbol};
use gadtc_fc::{DataId, Item, Program};
use gadtc_resolve::{Names, Namespace};
use gadtc_solver::{Namer, ScopeId, Solver, Ty, TyConId, Types};
use gadtc_syntax::ast::{Extension, Extensions, GlobalId, LocalId, Name, Target};
use index_vec::IndexVec;

/// Proof that an error has been recorded.
#[derive(Clone, Copy, Debug)]
pub struct Reported;

pub type Fallible<T> = Result<T, Reported>;

#[derive(Clone, Copy, Debug)]
pub struct Local {
    pub name: Symbol,
    pub ty: Ty,
    /// Whether a binding that uses it may still be generalised under `MonoLocalBinds`.
    pub is_closed: bool,
}

pub struct Elaborator<'a> {
    pub solver: Solver<'a>,
    pub names: &'a Names,
    pub entities: &'a mut Entities,
    pub program: &'a mut Program,
    pub role: Role,
    pub module: Symbol,
    pub extensions: Extensions,
    pub open_kinds: OpenKinds,
    pub diagnostics: Vec<Diagnostic>,
    pub locals: IndexVec<LocalId, Local>,
    pub type_scope: TypeScope,
    pub wildcards: Wildcards,
    /// Whether the declaration in hand has or uses a top-level type that is not settled yet.
    pub is_entangled: bool,
    /// Whether an error has been reported.
    pub is_spoilt: bool,
    /// The first data type of the group being declared, whose constructors are not types yet.
    pub declaring: Option<DataId>,
    /// Whether the source being checked is what gadtc wrote, for `deriving` or a selector.
    pub is_generating: bool,
    /// The functions whose types were inferred, inner ones first.
    pub unsigned: Vec<Unsigned>,
    /// The innermost function being checked, for the message of a failed match.
    pub function: Option<Symbol>,
    /// The bindings whose types are being inferred, with the scope of their group.
    pub inferring: Map<Variable, ScopeId>,
    /// Fields whose types mention a hidden type, and so have no selector.
    pub unselectable: Map<GlobalId, Span>,
    /// Types to check for ambiguity once every instance is known; `None` from then on.
    pub unchecked_types: Option<Vec<(Ty, Span, Symbol)>>,
    /// The top-level definitions that wait to be lowered.
    pub members: Vec<Member>,
    /// The module's declarations in Fc, each with its offset in the source.
    pub items: Vec<(u32, Item)>,
    pub lowered: Lowered,
}

impl Elaborator<'_> {
    pub fn types(&mut self) -> &mut Types {
        &mut self.solver.theory.types
    }

    pub fn view(&self) -> &Types {
        &self.solver.theory.types
    }

    pub fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.is_spoilt |= diagnostic.is_fatal();
        self.diagnostics.push(diagnostic);
        Reported
    }

    pub fn fail<T>(&mut self, code: Code, span: Span, message: impl Into<String>) -> Fallible<T> {
        Err(self.report(Diagnostic::new(code, span, message)))
    }

    /// Shows the types of one message.
    pub fn show<const N: usize>(&self, types: [Ty; N]) -> [String; N] {
        let mut namer = Namer::default();
        namer.reserve(self.solver.theory, &types);
        types.map(|ty| namer.show(self.solver.theory, ty))
    }

    /// Runs `work` on part of a term. Without `ScopedTypeVariables`, it sees no type variable of
    /// the signatures, classes and instances around it.
    pub fn in_term<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let is_scoped = self.extensions.has(Extension::ScopedTypeVariables) || self.is_generating;
        let hidden = (!is_scoped).then(|| std::mem::take(&mut self.type_scope));
        let result = work(self);
        if let Some(hidden) = hidden {
            self.type_scope = hidden;
        }
        result
    }

    pub fn fresh_local(&mut self, name: Symbol, ty: Ty) -> LocalId {
        self.locals.push(Local { name, ty, is_closed: false })
    }

    /// A name of the library that desugaring relies on.
    pub fn library(&self, namespace: Namespace, text: Symbol) -> GlobalId {
        (self.names.library(namespace, text))
            .unwrap_or_else(|| panic!("the library must declare `{text}` before it is needed"))
    }

    pub fn library_value(&self, text: Symbol) -> Value {
        self.entities.values[&self.library(Namespace::Value, text)]
    }

    /// The library's class or data type of this name, if it has been declared yet.
    pub fn library_con(&self, text: Symbol) -> Option<TyConId> {
        match self.entities.types.get(&self.names.library(Namespace::Type, text)?)? {
            TypeEntity::Con(con) => Some(*con),
            _ => None,
        }
    }

    /// The constraint `class ty`, for a class of the library.
    pub fn library_constraint(&mut self, class: Symbol, ty: Ty) -> Ty {
        let class = self.library_con(class).expect("the library declares its classes first");
        let class = self.types().con(class);
        self.types().apply(class, ty)
    }
}

/// What a name that can only be top-level refers to.
pub fn global(name: &Name) -> GlobalId {
    match name.target {
        Target::Global(id) => id,
        other => unreachable!("`{}` was resolved to {other:?}", name.text),
    }
}

/// "1 argument", "2 arguments".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
