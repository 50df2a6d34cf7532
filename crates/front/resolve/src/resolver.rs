//! The steps that resolve one module, and the state that they share.

use crate::{Interface, Names, codes, locals::Locals, scope::Scope};
use gadtc_base::{Code, Diagnostic, Set, Span, Symbol};
use gadtc_syntax::Author;
use gadtc_syntax::ast::{Extensions, GlobalId, Module};

/// What is known of a module once its tree is complete.
#[derive(Clone, Debug)]
pub struct Resolved {
    pub name: Symbol,
    /// Every `LocalId` of the module is below this.
    pub local_count: usize,
    /// No tuple in the source has more components.
    pub widest_tuple: usize,
    /// Whether a derived instance may take its methods from that of another type.
    pub may_derive_by_coercion: bool,
    /// The `main` in scope, if there is one.
    pub main: Option<GlobalId>,
    /// Warnings, and the errors of the declarations that have been left out.
    pub diagnostics: Vec<Diagnostic>,
    /// A missing module whose instances would be in scope.
    pub missing_instances: Option<Symbol>,
    /// A missing module that might have a type whose name was taken for a promoted constructor.
    pub missing_types: Option<Symbol>,
    /// The module's own names are this one and all after it.
    pub first_own: GlobalId,
    /// The constructors of other modules that are in scope.
    pub imported_constructors: Set<GlobalId>,
    /// The constructors that are named in types.
    pub promoted: Set<GlobalId>,
}

pub(crate) struct Resolver<'n> {
    pub names: &'n mut Names,
    pub author: Author,
    pub module: Symbol,
    /// The module's own names are this one and all after it.
    pub first_own: GlobalId,
    pub extensions: Extensions,
    pub missing_instances: Option<Symbol>,
    pub missing_types: Option<Symbol>,
    pub scope: Scope,
    pub locals: Locals,
    /// The module's own values that the current top-level binding uses.
    pub used_values: Vec<GlobalId>,
    /// The module's own names that occur in the types of the current type declaration.
    pub used_in_types: Vec<GlobalId>,
    pub promoted: Set<GlobalId>,
    pub widest_tuple: usize,
    pub may_derive_by_coercion: bool,
    pub diagnostics: Vec<Diagnostic>,
    /// How many diagnostics there have been, shown or not.
    pub reported: usize,
    /// Whether the current declaration must go. See Note [Leaving declarations out].
    pub is_faulty: bool,
    /// The names whose declarations must go for an error elsewhere, such as in a signature.
    pub faulty_names: Set<GlobalId>,
    /// Whether an error, here or in an imported module, may have kept names out of scope.
    pub has_unknown_names: bool,
    /// The same for the variables of the current binding, by way of a `..` in a record.
    pub has_unknown_locals: bool,
    pub has_lost_instances: bool,
    /// How many declarations have been left out with nothing in their place.
    pub dropped: usize,
    pub abstracts: crate::abstracts::Abstracts,
    /// Every name that has been resolved, if an editor wants that.
    pub references: Option<Vec<crate::Reference>>,
}

impl Names {
    /// Completes the tree of a module whose imports have been resolved, and registers what it
    /// exports. A declaration with an error is left out. An error in the library gives `Err`, and
    /// leaves the table as it was.
    pub fn resolve(
        &mut self,
        module: &mut Module,
        author: Author,
    ) -> Result<Resolved, Vec<Diagnostic>> {
        self.resolve_with(module, author, None)
    }

    pub(crate) fn resolve_with(
        &mut self,
        module: &mut Module,
        author: Author,
        retained: Option<&mut Option<crate::Retained>>,
    ) -> Result<Resolved, Vec<Diagnostic>> {
        let name = module.name();
        let first_own = self.globals.next_idx();
        let mut resolver = Resolver::new(self, author, name, module.extensions);
        resolver.references = retained.is_some().then(Vec::new);
        let outcome = resolver.module(module);
        let visible = resolver.scope.all().map(|visible| visible.id);
        let imported_constructors = visible
            .filter(|&id| id < first_own && resolver.names[id].sort == crate::Sort::Constructor)
            .collect();
        let diagnostics = resolver.take_diagnostics();
        if let Some(retained) = retained {
            *retained = Some(resolver.retain());
        }
        let Resolver {
            promoted,
            locals,
            widest_tuple,
            may_derive_by_coercion,
            missing_instances,
            missing_types,
            ..
        } = resolver;
        let Some((interface, main)) = outcome else {
            self.globals.truncate(first_own.index());
            self.guessed.retain(|&id| id < first_own);
            self.lost_fixities.retain(|&id| id < first_own);
            return Err(diagnostics);
        };
        if author == Author::Library {
            self.enter_in_library(first_own);
        }
        self.modules.insert(name, interface);
        Ok(Resolved {
            name,
            local_count: locals.count(),
            main,
            widest_tuple,
            may_derive_by_coercion,
            diagnostics,
            missing_instances,
            missing_types,
            first_own,
            imported_constructors,
            promoted,
        })
    }
}

impl<'n> Resolver<'n> {
    pub fn new(
        names: &'n mut Names,
        author: Author,
        module: Symbol,
        extensions: Extensions,
    ) -> Self {
        Self {
            first_own: names.globals.next_idx(),
            names,
            author,
            module,
            extensions,
            missing_instances: None,
            missing_types: None,
            scope: Scope::default(),
            locals: Locals::default(),
            used_values: Vec::new(),
            used_in_types: Vec::new(),
            promoted: Set::default(),
            widest_tuple: 0,
            may_derive_by_coercion: false,
            diagnostics: Vec::new(),
            reported: 0,
            is_faulty: false,
            faulty_names: Set::default(),
            has_unknown_names: false,
            has_unknown_locals: false,
            has_lost_instances: false,
            dropped: 0,
            abstracts: Default::default(),
            references: None,
        }
    }

    /// The diagnostics so far, in the order of their places.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
        // The parser copies the type of `f, g :: t`, and with it any mistake.
        diagnostics.dedup_by(|a, b| (a.code, a.primary.span) == (b.code, b.primary.span));
        diagnostics
    }

    fn module(&mut self, module: &mut Module) -> Option<(Interface, Option<GlobalId>)> {
        self.imports(module);
        // Whatever a failed import should have brought would be reported again at each use.
        self.has_unknown_names |= self.has_failed() || module.declarations.has_unknown_names;
        module.declarations.has_unknown_names = self.has_unknown_names;
        module.declarations.has_lost_instances |= self.has_unknown_names;
        self.declare_all(&mut module.declarations);
        self.declarations(&mut module.declarations);
        module.entry.take_if(|entry| !self.succeeds(|this| this.expression(entry)));
        self.declare_abstracts(&mut module.declarations);
        module.declarations.dropped += self.dropped;
        let interface = self.exports(module.exports.as_deref_mut());
        let main = self.main(module, &interface);
        (self.author == Author::User || !self.has_failed()).then_some((interface, main))
    }

    fn has_failed(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_fatal)
    }

    pub fn meet_tuple(&mut self, size: usize) {
        self.widest_tuple = self.widest_tuple.max(size);
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        use codes::*;
        let absences = [NOT_IN_SCOPE, LACKS_BINDING, NOT_A_MEMBER, NOT_EXPORTED, INVALID_EXPORT];
        self.reported += 1;
        self.is_faulty |= diagnostic.is_fatal();
        let is_absence = absences.contains(&diagnostic.code)
            || [MISSING_MAIN, NOTHING_TO_HIDE].contains(&diagnostic.code);
        if !(is_absence && (self.has_unknown_names || self.has_unknown_locals)) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports that something is said in two places, and blames the later.
    pub fn repeated(&mut self, code: Code, one: Span, other: Span, message: String) {
        let error = Diagnostic::new(code, one.max(other), message);
        self.report(error.label(one.min(other), "the first is here"));
    }
}
