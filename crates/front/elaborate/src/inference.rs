//! The state of inference for one body. It reads what has been declared, and cannot change it.

use crate::environment::{Entities, TypeEntity, Value};
use crate::kinds::{TypeScope, Wildcards};
use crate::module::ModuleRules;
use crate::report::Unsigned;
use gadtc_base::{Code, Diagnostic, Map, Span, Symbol};
use gadtc_fc::{DataId, Program};
use gadtc_lower::typed::Variable;
use gadtc_lower::{Constructor, Locals, Lowered, Lowering};
use gadtc_resolve::{Names, Namespace};
use gadtc_solver::{Namer, ScopeId, Solver, Theory, Ty, TyConId, Types};
use gadtc_syntax::ast::{Binding, Extension, GlobalId, LocalId, Name, Target};
use std::sync::Arc;

/// Proof that an error has been recorded.
#[derive(Clone, Copy, Debug)]
pub struct Reported;

pub type Fallible<T> = Result<T, Reported>;

pub struct Inference<'a> {
    pub names: &'a Names,
    pub entities: Arc<Entities>,
    pub module: ModuleRules,
    pub solver: Solver<'a>,
    pub locals: Locals,
    pub type_scope: TypeScope,
    pub wildcards: Wildcards,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the program is known to have an error, here or in its declarations.
    pub has_failed: bool,
    /// Whether the declaration in hand uses a lost name; see Note [Lost names].
    pub uses_lost_name: bool,
    /// Why it has no body, if that is more than its use of a lost name.
    pub hindrance: Option<crate::Hindrance>,
    /// The places of the constraints that [`Self::finish`] left unsolved, reported or not.
    pub unsolved: Vec<Span>,
    /// Whether a kind was left open and became a variable.
    pub has_generalised_kind: bool,
    /// Whether the source being checked is what gadtc wrote, for `deriving` or a selector.
    pub is_generating: bool,
    /// The functions whose types were inferred, inner ones first.
    pub unsigned: Vec<Unsigned>,
    /// The innermost function being checked, for the message of a failed match.
    pub function: Option<Symbol>,
    /// The bindings whose types are being inferred, with the scope of their group.
    pub inferring: Map<Variable, ScopeId>,
    /// While a view's function is checked, the stand-ins for the variables to its left; see
    /// Note [Lazy matches].
    pub stand_ins: Vec<(Name, LocalId)>,
    /// The types of top-level values that [`Self::entities`] does not have yet.
    pub top_types: Map<GlobalId, Ty>,
    /// Whether a family has stood in a kind, so that instances may be needed to tell kinds apart.
    pub has_family_in_kind: bool,
    /// Whether the written type in hand is a kind.
    pub is_in_kind: bool,
    pub liberal: crate::kinds::Liberal,
    /// The first data type of the group being declared, whose constructors are not types yet.
    pub declaring: Option<DataId>,
    /// Types to check for ambiguity once every instance is known; `None` from then on.
    pub unchecked_types: Option<Vec<(Ty, Span, Symbol)>>,
    /// What has taken the place of the function that is about to be checked, in an editor.
    pub rewritten: Option<&'a Binding>,
    pub probe: Option<crate::probe::Probe>,
}

impl<'a> Inference<'a> {
    pub fn new(
        names: &'a Names,
        entities: Arc<Entities>,
        theory: &'a mut Theory,
        module: ModuleRules,
        first_fresh: LocalId,
    ) -> Self {
        Self {
            names,
            has_failed: entities.has_errors,
            entities,
            module,
            solver: Solver::new(theory, module.limits),
            locals: Locals::new(first_fresh),
            type_scope: TypeScope::default(),
            wildcards: Wildcards::Forbidden,
            diagnostics: Vec::new(),
            uses_lost_name: false,
            hindrance: None,
            unsolved: Vec::new(),
            has_generalised_kind: false,
            is_generating: false,
            unsigned: Vec::new(),
            function: None,
            inferring: Map::default(),
            stand_ins: Vec::new(),
            top_types: Map::default(),
            has_family_in_kind: false,
            is_in_kind: false,
            liberal: Default::default(),
            declaring: None,
            unchecked_types: None,
            rewritten: None,
            probe: None,
        }
    }

    pub fn lowering<'l>(
        &'l mut self,
        program: &'l mut Program,
        lowered: &'l mut Lowered,
    ) -> Lowering<'l, 'a> {
        let Self { solver, locals, entities, diagnostics, .. } = self;
        let Entities { data_types, library, .. } = &**entities;
        Lowering { solver, locals, data_types, library, program, lowered, diagnostics }
    }

    pub fn types(&mut self) -> &mut Types {
        &mut self.solver.theory.types
    }

    pub fn view(&self) -> &Types {
        &self.solver.theory.types
    }

    pub fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.has_failed |= diagnostic.is_fatal();
        self.diagnostics.extend((!self.uses_lost_name).then_some(diagnostic));
        Reported
    }

    /// Note [Lost names]
    /// A declaration with an error is left out, and its names then have no meaning. Whatever uses
    /// one is left out in turn, with no more said, since its errors might only repeat the first. A
    /// function with a good signature keeps its type, whatever is wrong with its body.
    pub fn meet_lost_name(&mut self) -> Reported {
        self.uses_lost_name = true;
        Reported
    }

    pub fn constructor(&mut self, id: GlobalId) -> Option<Arc<Constructor>> {
        let found = self.entities.data_types.constructors.get(&id).cloned();
        self.uses_lost_name |= found.is_none();
        found
    }

    pub fn value(&self, id: GlobalId) -> Option<Value> {
        let value = *self.entities.values.get(&id)?;
        Some(self.top_types.get(&id).map_or(value, |&ty| Value { ty, ..value }))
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
        let is_scoped =
            self.module.extensions.has(Extension::ScopedTypeVariables) || self.is_generating;
        let hidden = (!is_scoped).then(|| std::mem::take(&mut self.type_scope));
        let result = work(self);
        if let Some(hidden) = hidden {
            self.type_scope = hidden;
        }
        result
    }

    pub fn fresh_local(&mut self, name: Symbol, ty: Ty) -> LocalId {
        self.locals.fresh(name, ty)
    }

    /// A name of the library that desugaring relies on.
    pub fn library(&self, namespace: Namespace, text: Symbol) -> GlobalId {
        (self.names.library(namespace, text))
            .unwrap_or_else(|| panic!("the library must declare `{text}` before it is needed"))
    }

    pub fn library_value(&self, text: Symbol) -> Value {
        self.value(self.library(Namespace::Value, text)).expect("the library has no errors")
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
