//! Elaborating the modules that have been read, and doing so again where that may help.
//!
//! Note [A second try without PolyKinds]
//! `PolyKinds` is assumed, but it makes some programs wrong that GHC accepts without it: after
//! `data S n`, the kind of `n` is open wherever `S n` is an index. So a program that fails, did not
//! ask for the extension and did use it, is tried again with open kinds taken as `Type`. That try
//! begins with the bodies that failed, and goes on to the rest only if those fare better. So is a
//! program that passes only with equations between kinds, since it may not need them then.

use super::{Frontend, Loaded};
use crate::Options;
use crate::partial::Damage;
use crate::pieces::Pieces;
use gadtc_base::{Diagnostic, FileId, Set, Severity, Span};
use gadtc_elaborate::{Body, Hindrance, Omission, OpenKinds, Settings, Work};
use gadtc_fc::{DefinitionId, Home};
use gadtc_resolve::Names;
use gadtc_syntax::ast::Extension::PolyKinds;

/// What came of elaborating every declaration, and some or all of the bodies.
pub(crate) struct Attempt {
    pub pieces: Pieces,
    pub entry: Option<DefinitionId>,
    pub diagnostics: Vec<Diagnostic>,
    pub damage: Damage,
    /// The source of each body that is wrong, or could not be checked.
    broken: Set<Span>,
    /// The files in which what went wrong may be due to a kind that was left open.
    generalising: Set<FileId>,
}

impl Attempt {
    /// Whether something is unsupported, how many errors there are, and else whether kinds are mixed.
    fn gravity(&self) -> (bool, usize, bool) {
        let errors = || self.diagnostics.iter().filter(|diagnostic| diagnostic.is_fatal());
        let is_unsupported = errors().any(|error| error.code.severity == Severity::Unsupported);
        (is_unsupported, errors().count(), errors().next().is_none() && self.pieces.mixes_kinds())
    }
}

/// The diagnostics of all stages. What is unsupported decides the exit status, since it may be the
/// cause of an error beside it. It cannot be the cause of one in an earlier stage, and so waits
/// until that is mended.
fn merge(stages: [Vec<Diagnostic>; 4]) -> Vec<Diagnostic> {
    let is_supported = |one: &Diagnostic| one.code.severity != Severity::Unsupported;
    stages.into_iter().fold(Vec::new(), |mut all, stage| {
        let is_wrong = all.iter().any(Diagnostic::is_fatal) && all.iter().all(is_supported);
        all.extend(stage.into_iter().filter(|one| !is_wrong || is_supported(one)));
        all
    })
}

impl Frontend<'_> {
    /// Elaborates the modules, with those of their bodies that are `wanted`. See Note [A second
    /// try without PolyKinds].
    pub(crate) fn elaborate(&mut self, names: &Names, wanted: &dyn Fn(&Body) -> bool) -> Attempt {
        let first = self.attempt(names, OpenKinds::Generalised, wanted);
        let is_suspect = |Loaded { module, .. }: &Loaded| {
            let has_assumed =
                module.extensions.has(PolyKinds) && !module.extensions.asks_for(PolyKinds);
            has_assumed && first.generalising.contains(&module.span.file)
        };
        if first.gravity() == (false, 0, false) || !self.modules.iter().any(is_suspect) {
            return first;
        }
        let mut again = |wanted: &dyn Fn(&Body) -> bool| {
            Some(self.attempt(names, OpenKinds::Defaulted, wanted))
                .filter(|second| second.gravity() < first.gravity())
                // A declaration that is lost hides the errors of all that use it.
                .filter(|second| second.damage.dropped <= first.damage.dropped)
        };
        let second =
            again(&|body| first.broken.contains(&body.work.span)).and_then(|_| again(wanted));
        second.unwrap_or(first)
    }

    fn attempt(
        &mut self,
        names: &Names,
        open_kinds: OpenKinds,
        wanted: &dyn Fn(&Body) -> bool,
    ) -> Attempt {
        let (mut program, mut environment) = self.library.declarations();
        self.stopwatch.lap("library");
        let (mut entry, mut bodies) = (None, Vec::new());
        let mut stages: [Vec<Diagnostic>; 4] = Default::default();
        let [syntax, scopes, types, values] = &mut stages;
        let (mut broken, mut generalising) = (Set::default(), Set::default());
        let Options { limits, entry_form, after_error, .. } = *self.options;
        let mut damage = Damage { abstract_types: names.abstracts().count(), ..Damage::default() };
        syntax.extend(self.unread.iter().cloned());
        for Loaded { module, resolved, role, seen } in &self.modules {
            let files = self.modules.iter().map(|other| other.module.span.file);
            let unseen = files.filter(|file| !seen.contains(file)).collect();
            let settings =
                Settings { role: *role, open_kinds, entry_form, after_error, limits, unseen };
            let declared = environment.declare(names, &mut program, module, resolved, settings);
            entry = declared.entry;
            bodies.extend(declared.bodies);
            damage.omissions.extend(declared.omissions);
            damage.dropped += declared.dropped;
            syntax.extend(module.errors.iter().cloned());
            scopes.extend(resolved.diagnostics.iter().cloned());
            types.extend(declared.type_diagnostics);
            values.extend(declared.diagnostics);
            generalising.extend(declared.has_generalised_kind.then_some(module.span.file));
        }
        gadtc_simplify::simplify(&mut program, Home::User);
        environment.freeze();
        self.stopwatch.lap("declare");

        let chosen: Vec<&Body> = bodies.iter().filter(|body| wanted(body)).collect();
        let is_whole = chosen.len() == bodies.len()
            && ![&*syntax, scopes, types, values].into_iter().flatten().any(Diagnostic::is_fatal);
        let checked =
            Pieces::check(program, (names, &environment), &chosen, (is_whole, after_error));
        for (&Work { definition, span, .. }, verdict) in checked.verdicts {
            if let Some(hindrance) = verdict.hindrance {
                damage.omissions.push(Omission { definition, hindrance });
                broken.insert(span);
                generalising.extend(verdict.has_generalised_kind.then_some(span.file));
            }
            values.extend(verdict.diagnostics);
        }
        self.stopwatch.lap("elaborate");

        [scopes, types, values].into_iter().for_each(|stage| self.excuse(names, stage));
        let uncast = |&definition| Omission { definition, hindrance: Hindrance::LostInstance };
        damage.omissions.extend(checked.uncast.iter().map(uncast));
        damage.errors = stages
            .iter()
            .flatten()
            .chain(&checked.refusals)
            .filter(|one| one.is_fatal())
            .cloned()
            .collect();
        let mut diagnostics = merge(stages);
        diagnostics.extend(checked.refusals);
        let order = |file| self.modules.iter().position(|one| one.module.span.file == file);
        diagnostics.sort_by_cached_key(|one| {
            (order(one.primary.span.file).unwrap_or(usize::MAX), one.primary.span.start)
        });
        // The methods of a derived instance all have its place, and often one fault.
        let mut said = Set::default();
        diagnostics.retain(|one| said.insert((one.primary.span, one.code.number)));
        if diagnostics.iter().any(Diagnostic::is_fatal) {
            diagnostics.retain(Diagnostic::is_fatal);
        }
        Attempt { pieces: checked.pieces, entry, diagnostics, damage, broken, generalising }
    }

    fn excuse(&self, names: &Names, diagnostics: &mut [Diagnostic]) {
        diagnostics.iter_mut().for_each(|one| super::doubts::excuse_by_abstracts(names, one));
        for loaded in &self.modules {
            let file = loaded.module.span.file;
            // The expression to evaluate has a file of its own, but belongs to its module.
            let is_own = |span: Span| {
                span.file == file
                    || loaded.module.entry.as_ref().is_some_and(|e| e.span.file == span.file)
            };
            let own =
                diagnostics.iter_mut().filter(|one| one.is_fatal() && is_own(one.primary.span));
            loaded.doubts().excuse(&self.sources[file].text, own);
        }
    }
}
