//! Elaborating the modules that have been read, and doing so again where that may help.
//!
//! Note [A second try without PolyKinds]
//! `PolyKinds` is assumed, but it makes some programs wrong that GHC accepts without it: after
//! `data S n`, the kind of `n` is open wherever `S n` is an index. So a program that fails, did not
//! ask for the extension and did use it, is tried again with open kinds taken as `Type`. That try
//! begins with the bodies that failed, and goes on to the rest only if those fare better. So is a
//! program that passes only with equations between kinds, since it may not need them then.

use super::{Declaration, Frontend, Modules};
use crate::partial::Damage;
use crate::pieces::Pieces;
use gadtc_base::{Diagnostic, FileId, Set, Severity, Span};
use gadtc_elaborate::{Body, Hindrance, Omission, OpenKinds, Work};
use gadtc_fc::DefinitionId;
use gadtc_resolve::Names;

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

/// How badly an attempt has fared. The lesser of two is the one to keep.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Gravity {
    is_unsupported: bool,
    errors: usize,
    /// This counts only if there is no error.
    mixes_kinds: bool,
}

impl Gravity {
    pub fn of(diagnostics: &[Diagnostic], mixes_kinds: impl FnOnce() -> bool) -> Self {
        let errors = || diagnostics.iter().filter(|diagnostic| diagnostic.is_fatal());
        Self {
            is_unsupported: errors().any(|error| error.code.severity == Severity::Unsupported),
            errors: errors().count(),
            mixes_kinds: errors().next().is_none() && mixes_kinds(),
        }
    }

    pub fn is_nothing(self) -> bool {
        self == Self::default()
    }
}

impl Attempt {
    fn gravity(&self) -> Gravity {
        Gravity::of(&self.diagnostics, || self.pieces.mixes_kinds())
    }
}

impl Frontend<'_> {
    /// Elaborates the modules, with those of their bodies that are `wanted`. See Note [A second
    /// try without PolyKinds].
    pub(crate) fn elaborate(&mut self, names: &Names, wanted: &dyn Fn(&Body) -> bool) -> Attempt {
        let first = self.attempt(names, OpenKinds::Generalised, wanted);
        let modules =
            Modules { loaded: &self.modules, library: &self.library, unread: &self.unread };
        if first.gravity().is_nothing() || !modules.have_assumed_poly_kinds(&first.generalising) {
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
        let modules =
            Modules { loaded: &self.modules, library: &self.library, unread: &self.unread };
        let lap = &mut |phase| self.stopwatch.lap(phase);
        let Declaration {
            program,
            environment,
            entry,
            bodies,
            mut stages,
            mut damage,
            mut generalising,
            ..
        } = modules.declare(names, self.options, open_kinds, None, lap);
        let mut broken = Set::default();
        let chosen: Vec<&Body> = bodies.iter().filter(|body| wanted(body)).collect();
        let is_whole =
            chosen.len() == bodies.len() && !stages.iter().flatten().any(Diagnostic::is_fatal);
        let [.., values] = &mut stages;
        let checked =
            Pieces::check(program, (names, &environment), &chosen, is_whole, self.options);
        for (&Work { definition, span, .. }, verdict) in checked.verdicts {
            if let Some(hindrance) = verdict.hindrance {
                damage.omissions.push(Omission { definition, hindrance });
                broken.insert(span);
                generalising.extend(verdict.has_generalised_kind.then_some(span.file));
            }
            values.extend(verdict.diagnostics);
        }
        self.stopwatch.lap("elaborate");

        modules.excuse(names, &self.sources, &mut stages);
        let uncast = |&definition| Omission { definition, hindrance: Hindrance::LostInstance };
        damage.omissions.extend(checked.uncast.iter().map(uncast));
        damage.errors = stages
            .iter()
            .flatten()
            .chain(&checked.refusals)
            .filter(|one| one.is_fatal())
            .cloned()
            .collect();
        let mut diagnostics = modules.in_order(stages, checked.refusals);
        if diagnostics.iter().any(Diagnostic::is_fatal) {
            diagnostics.retain(Diagnostic::is_fatal);
        }
        Attempt { pieces: checked.pieces, entry, diagnostics, damage, broken, generalising }
    }
}
