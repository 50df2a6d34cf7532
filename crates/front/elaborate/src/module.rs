//! The order in which a module is declared.

use crate::body::{Body, Surroundings};
use crate::declare::PendingInstance;
use crate::declarer::Declarer;
use crate::environment::Value;
use crate::inference::{Inference, global};
use crate::{AfterError, Environment, Omission, Sighting, probe::Probe};
use gadtc_base::{Diagnostic, FileId, Limits, Set, Span, Symbol, symbol};
use gadtc_fc::{DefinitionId, Program};
use gadtc_lower::Library;
use gadtc_resolve::{Names, Namespace, Resolved};
use gadtc_solver::{Ty, Unwrappable};
use gadtc_syntax::ast::{self, Declarations, Extension, Extensions, GlobalId, LocalId};
use std::sync::Arc;

/// What a module is to the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Library,
    /// The user's, and imported by another. Its declarations are qualified in target text.
    Imported,
    /// The file that the user named.
    Main,
}

/// What becomes of a kind that inference leaves open, in a module with no `PolyKinds` pragma.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OpenKinds {
    #[default]
    Generalised,
    /// It is `Type`, as in Haskell 2010.
    Defaulted,
}

/// What the definition made from a module's entry expression is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EntryForm {
    /// An action that evaluates the expression and prints the result.
    #[default]
    Action,
    /// The expression itself.
    Bare,
}

/// How to elaborate a module.
#[derive(Clone, Debug)]
pub struct Settings {
    pub role: Role,
    pub open_kinds: OpenKinds,
    pub entry_form: EntryForm,
    pub after_error: AfterError,
    pub limits: Limits,
    /// The files of the program that the module does not import, even by way of others.
    pub unseen: Set<FileId>,
    /// A place whose type is wanted, if it is in a value that cannot wait.
    pub probe: Option<Span>,
}

/// What holds throughout one module.
#[derive(Clone, Copy)]
pub struct ModuleRules {
    pub name: Symbol,
    pub role: Role,
    pub extensions: Extensions,
    pub open_kinds: OpenKinds,
    pub after_error: AfterError,
    pub limits: Limits,
    /// The file of the entry expression, in which types default as in GHCi.
    pub entry_file: Option<FileId>,
}

/// A module whose declarations have been added to the environment and the program.
pub struct Declared<'m> {
    /// The definition made from the module's entry expression, or else its `main`.
    pub entry: Option<DefinitionId>,
    /// What is wrong with its types, classes and instances.
    pub type_diagnostics: Vec<Diagnostic>,
    /// What is wrong with its signatures, and with the values that could not wait.
    pub diagnostics: Vec<Diagnostic>,
    /// What is left to check.
    pub bodies: Vec<Body<'m>>,
    /// The other definitions that have no body; see Note [Keeping going].
    pub omissions: Vec<Omission>,
    /// How many of its declarations are gone altogether.
    pub dropped: usize,
    /// Whether [`OpenKinds`] made a difference to a declaration.
    pub has_generalised_kind: bool,
    /// The values whose types were left open, if any type was; see Note [What cannot wait].
    pub open_values: Option<Set<GlobalId>>,
    /// What [`Settings::probe`] has found.
    pub sighting: Option<Sighting>,
}

impl Environment {
    /// Declares all of `module` that has no error; see Note [Lost names].
    pub fn declare<'m>(
        &mut self,
        names: &Names,
        program: &mut Program,
        module: &'m ast::Module,
        resolved: &Resolved,
        settings: Settings,
    ) -> Declared<'m> {
        let rules = ModuleRules {
            name: resolved.name,
            role: settings.role,
            extensions: module.extensions,
            open_kinds: match module.extensions {
                own if own.asks_for(Extension::PolyKinds) => OpenKinds::Generalised,
                own if own.has(Extension::PolyKinds) => settings.open_kinds,
                _ => OpenKinds::Defaulted,
            },
            after_error: settings.after_error,
            limits: settings.limits,
            entry_file: module.entry.as_ref().map(|entry| entry.span.file),
        };
        self.theory.unseen = settings.unseen.clone();
        let imported = Arc::new(resolved.imported_constructors.clone());
        let unwrappable = Unwrappable { imported, first_own: Some(resolved.first_own) };
        self.theory.unwrappable = unwrappable.clone();
        // The declarer holds the only reference, so that it can add to the entities in place.
        let entities = std::mem::take(&mut self.entities);
        let first_fresh = LocalId::new(resolved.local_count);
        let inference = Inference::new(names, entities, &mut self.theory, rules, first_fresh);
        let mut declarer = Declarer::new(inference, program);
        declarer.has_failed |= module.declarations.has_unknown_names
            || module.errors.iter().chain(&resolved.diagnostics).any(Diagnostic::is_fatal);
        declarer.entities_mut().has_lost_instances |= module.declarations.has_lost_instances;
        declarer.promoted = (rules.role == Role::Main).then(|| resolved.promoted.clone());
        declarer.probe = settings.probe.map(Probe::at);
        let instances = declarer.types_and_instances(module, resolved);
        let about_types = declarer.diagnostics.len();
        let entry = declarer.values(module, resolved, &instances, settings.entry_form);
        let (omissions, dropped) = match declarer.has_failed {
            true => declarer.cut_losses(&module.declarations),
            false => Default::default(),
        };
        declarer.cast_kinds();
        declarer.record_source_names(resolved.first_own);
        declarer.entities_mut().has_errors = declarer.has_failed;

        let Declarer { inference, defaults, postponed, sighting, .. } = declarer;
        let open_values = declarer.has_open_types.then_some(declarer.open_values);
        let first_fresh = inference.locals.next_fresh();
        let around = Arc::new(Surroundings {
            rules,
            defaults,
            unseen: settings.unseen,
            unwrappable,
            first_fresh,
        });
        let bodies = postponed.into_iter().map(|work| Body { work, around: around.clone() });
        let Inference { entities, diagnostics: mut type_diagnostics, has_generalised_kind, .. } =
            inference;
        let diagnostics = type_diagnostics.split_off(about_types);
        self.entities = entities;
        Declared {
            entry,
            type_diagnostics,
            diagnostics,
            bodies: bodies.collect(),
            omissions,
            dropped,
            has_generalised_kind,
            open_values,
            sighting,
        }
    }
}

impl<'m> Declarer<'_, 'm> {
    fn types_and_instances(
        &mut self,
        module: &'m ast::Module,
        resolved: &Resolved,
    ) -> Vec<PendingInstance<'m>> {
        let declarations = &module.declarations;
        self.unchecked_types = Some(Vec::new());
        self.on_its_own(|this| this.declare_builtin_constructors(resolved.widest_tuple));
        let instances = self.declare_types_and_instances(declarations);
        for (ty, span, name) in self.unchecked_types.take().unwrap_or_default() {
            self.afresh(|this| this.check_unambiguous(ty, span, name));
        }
        self.has_open_types = false;
        instances
    }

    fn values(
        &mut self,
        module: &'m ast::Module,
        resolved: &Resolved,
        instances: &[PendingInstance<'m>],
        entry_form: EntryForm,
    ) -> Option<DefinitionId> {
        let declarations = &module.declarations;
        self.on_its_own(|this| this.defaults = this.default_types(&declarations.defaults));
        self.declare_primitives(declarations);
        self.declare_selectors(declarations);
        let signatures = self.declare_top_bindings(&declarations.values);
        if self.module.role == Role::Library {
            self.find_library();
        }
        self.declare_signed_synonyms(&declarations.values);
        self.define_top_bindings(&declarations.values, &signatures);
        self.define_synonyms(&declarations.values);
        self.declare_complete_sets(&declarations.complete);
        self.check_bundles(module.exports.as_deref().unwrap_or_default());
        self.define_default_methods(declarations);
        instances.iter().for_each(|instance| self.define_instance(instance));

        let main = resolved.main.filter(|_| self.module.role == Role::Main);
        let action = main.filter(|_| self.module.name == symbol!("Main"));
        let action = action.and_then(|main| self.afresh(|this| this.check_main(main)));
        let entry =
            module.entry.as_ref().map(|e| self.afresh(|this| this.check_entry(e, entry_form)));
        self.conclude();
        if self.module.role != Role::Library {
            self.items.sort_by_key(|&(offset, _)| offset);
            self.program.items.extend(self.items.iter().map(|&(_, item)| item));
            self.program.module = self.module.name;
        }
        entry.or(action).or_else(|| self.plain_action(main?))
    }

    /// See Note [Kind casts come last].
    fn cast_kinds(&mut self) {
        self.entities_mut().has_kind_equations |= self.solver.has_kind_equations;
        let home = self.home();
        while self.entities.has_kind_equations
            && self.is_translating()
            && let Err(unproved) = gadtc_annotate::cast_declarations(self.program, home)
        {
            let diagnostic = unproved.diagnostic(self.program);
            let place = diagnostic.primary.span;
            self.report(diagnostic);
            if !self.leave_out_around(place) {
                break;
            }
        }
    }

    fn declare_primitives(&mut self, declarations: &Declarations) {
        for primitive in &declarations.primitives {
            if let Ok(ty) = self.signature(&primitive.ty, Ty::TYPE) {
                let name = self.own_name(primitive.name.text);
                let definition = self.new_definition(&name, primitive.span);
                self.program.definitions[definition].ty = self.lowering().lower_type(ty);
                self.define_intrinsic(primitive.name.text, definition);
                self.entities_mut()
                    .values
                    .insert(global(&primitive.name), Value { ty, definition });
            }
        }
    }

    fn find_library(&mut self) {
        let id = |text| self.names.library(Namespace::Value, text);
        let value = |text| Some(self.value(id(text)?)?.definition);
        let ratio = id(symbol!(":%")).and_then(|id| self.entities.data_types.constructors.get(&id));
        let library = Library {
            match_failure: value(symbol!("matchFailure")),
            from_integer: value(symbol!("fromInteger")),
            from_rational: value(symbol!("fromRational")),
            from_string: value(symbol!("fromString")),
            ratio: ratio.map(|constructor| constructor.fc),
            float: self.library_con(symbol!("Float")),
            ..self.entities.library
        };
        self.entities_mut().library = library;
    }
}
