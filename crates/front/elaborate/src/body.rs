//! Checking and lowering the body of one definition, against a frozen environment.

use crate::inference::Inference;
use crate::module::{ModuleRules, Role};
use crate::probe::Probe;
use crate::{Environment, Hindrance, Sighting};
use gadtc_base::{Diagnostic, FileId, Set, Span};
use gadtc_fc::{DefinitionId, Program};
use gadtc_lower::{Lowered, typed::Expr};
use gadtc_resolve::Names;
use gadtc_solver::{Ty, Unwrappable};
use gadtc_syntax::ast::{Binding, GlobalId, LocalId};
use std::sync::Arc;

/// A definition whose type is known, and how to check its body.
pub struct Work<'m> {
    pub definition: DefinitionId,
    pub span: Span,
    /// The values of its own module that it uses.
    pub uses: &'m [GlobalId],
    pub(crate) check: Box<dyn Fn(&mut Inference) -> Expr + Send + Sync + 'm>,
}

/// What the bodies of one module share.
pub(crate) struct Surroundings {
    pub rules: ModuleRules,
    pub defaults: Vec<Ty>,
    pub unseen: Set<FileId>,
    pub unwrappable: Unwrappable,
    pub first_fresh: LocalId,
}

/// A body that can be checked at any time, on any thread, and as often as is wanted.
pub struct Body<'m> {
    pub work: Work<'m>,
    pub(crate) around: Arc<Surroundings>,
}

/// The equations of a function as they are after an edit.
#[derive(Clone, Copy)]
pub struct Rewritten<'a> {
    pub binding: &'a Binding,
    /// Its own variables are numbered below this.
    pub first_fresh: LocalId,
}

/// A body to check, and what an editor may add to that.
pub struct Job<'a> {
    pub body: &'a Body<'a>,
    /// Only for the body of a function or a method that is written in the source.
    pub rewritten: Option<Rewritten<'a>>,
    /// A place whose type is wanted.
    pub probe: Option<Span>,
}

/// How the check of a body came out.
pub struct Verdict {
    pub diagnostics: Vec<Diagnostic>,
    /// `None` unless it has an error, or could not be checked for one elsewhere.
    pub hindrance: Option<Hindrance>,
    /// Whether [`crate::OpenKinds`] made a difference to it.
    pub has_generalised_kind: bool,
    /// What [`Job::probe`] has found.
    pub sighting: Option<Sighting>,
}

impl Environment {
    /// Ends the declarations; see Note [Frozen and scratch].
    pub fn freeze(&mut self) {
        self.theory.types.freeze();
    }

    /// Checks each of `bodies`, and adds it to `scratch` if it is to be translated.
    pub fn check_bodies(
        &self,
        names: &Names,
        bodies: &[&Body],
        scratch: &mut Program,
    ) -> Vec<Verdict> {
        let jobs = bodies.iter().map(|&body| Job { body, rewritten: None, probe: None });
        self.check_jobs(names, jobs, scratch)
    }

    /// [`Self::check_bodies`] for an editor.
    pub fn check_jobs<'a>(
        &self,
        names: &Names,
        jobs: impl Iterator<Item = Job<'a>>,
        scratch: &mut Program,
    ) -> Vec<Verdict> {
        let (mut theory, mut lowered) = (self.theory.clone(), Lowered::default());
        let check = |Job { body: Body { work, around }, rewritten, probe }| {
            theory.unseen.clone_from(&around.unseen);
            theory.unwrappable.clone_from(&around.unwrappable);
            let (entities, rules) = (self.entities.clone(), around.rules);
            let first_fresh = rewritten.map_or(around.first_fresh, |it| it.first_fresh);
            let mut inference = Inference::new(names, entities, &mut theory, rules, first_fresh);
            inference.rewritten = rewritten.map(|it| it.binding);
            inference.probe = probe.map(Probe::at);
            let value = (work.check)(&mut inference);
            if !inference.uses_lost_name {
                let failures = inference.finish(&around.defaults);
                inference.report_failures(failures, Vec::new());
            }
            let is_broken = |inference: &Inference| {
                inference.uses_lost_name
                    || !inference.unsolved.is_empty()
                    || inference.diagnostics.iter().any(Diagnostic::is_fatal)
            };
            let mut sighting = inference.take_sighting();
            if inference.is_translating() && !is_broken(&inference) {
                let mut lowering = inference.lowering(scratch, &mut lowered);
                (rules.role != Role::Library).then(|| lowering.check_coverage(&value));
                let body = lowering.lower_definition(&value);
                if let Some((sighting, ty)) = sighting.as_mut().filter(|it| !it.1.is_closed()) {
                    sighting.lowered = Some(lowering.lower_type(*ty));
                }
                scratch.scratch_bodies.insert(work.definition, Arc::new(body));
            }
            let hindrance = is_broken(&inference).then(|| inference.take_hindrance(work.uses));
            let Inference { diagnostics, has_generalised_kind, .. } = inference;
            lowered.forget_open();
            theory.types.drop_scratch();
            let sighting = sighting.map(|(found, _)| found);
            Verdict { diagnostics, hindrance, has_generalised_kind, sighting }
        };
        jobs.map(check).collect()
    }
}
