//! The modules that have been read: declaring them, and putting their diagnostics together.

use super::Loaded;
use crate::Options;
use crate::partial::Damage;
use gadtc_base::{Diagnostic, FileId, Set, Severity, Sources, Span};
use gadtc_elaborate::{Body, Environment, OpenKinds, Settings, Sighting};
use gadtc_fc::{DefinitionId, Home, Program};
use gadtc_library::Selection;
use gadtc_resolve::Names;
use gadtc_syntax::ast::{Extension::PolyKinds, GlobalId};

/// What is wrong with the syntax, the scopes, the types and the values of a program.
pub(crate) type Stages = [Vec<Diagnostic>; 4];

#[derive(Clone, Copy)]
pub(crate) struct Modules<'m> {
    /// Each comes after those that it imports.
    pub loaded: &'m [Loaded],
    pub library: &'m Selection,
    /// Why some imported files could not be read at all.
    pub unread: &'m [Diagnostic],
}

/// All of a program but the bodies that can wait.
pub(crate) struct Declaration<'m> {
    pub program: Program,
    /// It is frozen.
    pub environment: Environment,
    pub entry: Option<DefinitionId>,
    pub bodies: Vec<Body<'m>>,
    pub stages: Stages,
    pub damage: Damage,
    /// The files in which a kind that was left open has become a variable.
    pub generalising: Set<FileId>,
    /// These two are of the last module; see [`gadtc_elaborate::Declared`].
    pub open_values: Option<Set<GlobalId>>,
    pub sighting: Option<Sighting>,
}

impl<'m> Modules<'m> {
    /// `lap` is told the name of each phase as it ends.
    pub fn declare(
        self,
        names: &Names,
        options: &Options,
        open_kinds: OpenKinds,
        probe: Option<Span>,
        lap: &mut dyn FnMut(&'static str),
    ) -> Declaration<'m> {
        let (program, environment) = self.library.declarations();
        lap("library");
        let mut all = Declaration {
            program,
            environment,
            entry: None,
            bodies: Vec::new(),
            stages: Stages::default(),
            damage: Damage { abstract_types: names.abstracts().count(), ..Damage::default() },
            generalising: Set::default(),
            open_values: None,
            sighting: None,
        };
        let [syntax, scopes, types, values] = &mut all.stages;
        let Options { limits, entry_form, after_error, .. } = *options;
        syntax.extend(self.unread.iter().cloned());
        for &Loaded { ref module, ref resolved, role, ref seen } in self.loaded {
            let files = self.loaded.iter().map(|other| other.module.span.file);
            let unseen = files.filter(|file| !seen.contains(file)).collect();
            let settings =
                Settings { role, open_kinds, entry_form, after_error, limits, unseen, probe };
            let declared =
                all.environment.declare(names, &mut all.program, module, resolved, settings);
            (all.entry, all.open_values) = (declared.entry, declared.open_values);
            all.sighting = declared.sighting;
            all.bodies.extend(declared.bodies);
            all.damage.omissions.extend(declared.omissions);
            all.damage.dropped += declared.dropped;
            syntax.extend(module.errors.iter().cloned());
            scopes.extend(resolved.diagnostics.iter().cloned());
            types.extend(declared.type_diagnostics);
            values.extend(declared.diagnostics);
            all.generalising.extend(declared.has_generalised_kind.then_some(module.span.file));
        }
        gadtc_simplify::simplify(&mut all.program, Home::User);
        all.environment.freeze();
        lap("declare");
        all
    }

    /// Whether any of `files` has `PolyKinds` without asking for it.
    pub fn have_assumed_poly_kinds(self, files: &Set<FileId>) -> bool {
        self.loaded.iter().any(|Loaded { module, .. }| {
            module.extensions.has(PolyKinds)
                && !module.extensions.asks_for(PolyKinds)
                && files.contains(&module.span.file)
        })
    }

    /// Takes the blame off the program for each error that something gadtc lacks may have caused.
    pub fn excuse(self, names: &Names, sources: &Sources, stages: &mut Stages) {
        let [_, later @ ..] = stages;
        later.iter_mut().flatten().for_each(|one| super::doubts::excuse_by_abstracts(names, one));
        for loaded in self.loaded {
            let file = loaded.module.span.file;
            // The expression to evaluate has a file of its own, but belongs to its module.
            let is_own = |span: Span| {
                span.file == file
                    || loaded.module.entry.as_ref().is_some_and(|e| e.span.file == span.file)
            };
            let all = later.iter_mut().flatten();
            let own = all.filter(|one| one.is_fatal() && is_own(one.primary.span));
            loaded.doubts().excuse(&sources[file].text, own);
        }
    }

    /// The diagnostics of the stages and of the kernel, in the order of their modules and places.
    pub fn in_order(self, stages: Stages, refusals: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let mut diagnostics = merge(stages);
        diagnostics.extend(refusals);
        let order = |file| self.loaded.iter().position(|one| one.module.span.file == file);
        diagnostics.sort_by_cached_key(|one| {
            (order(one.primary.span.file).unwrap_or(usize::MAX), one.primary.span.start)
        });
        // The methods of a derived instance all have its place, and often one fault.
        let mut said = Set::default();
        diagnostics.retain(|one| said.insert((one.primary.span, one.code.number)));
        diagnostics
    }
}

/// The diagnostics of all stages. What is unsupported decides the exit status, since it may be the
/// cause of an error beside it. It cannot be the cause of one in an earlier stage, and so waits
/// until that is mended.
fn merge(stages: Stages) -> Vec<Diagnostic> {
    let is_supported = |one: &Diagnostic| one.code.severity != Severity::Unsupported;
    stages.into_iter().fold(Vec::new(), |mut all, stage| {
        let is_wrong = all.iter().any(Diagnostic::is_fatal) && all.iter().all(is_supported);
        all.extend(stage.into_iter().filter(|one| !is_wrong || is_supported(one)));
        all
    })
}
