//! Checking and lowering the body of one definition, against a frozen environment.

use crate::inference::Inference;
use crate::module::{ModuleRules, Role};
use crate::{Environment, Hindrance};
use gadtc_base::{Diagnostic, FileId, Set, Span};
use gadtc_fc::{DefinitionId, Program};
use gadtc_lower::{Lowered, typed::Expr};
use gadtc_resolve::Names;
use gadtc_solver::{Ty, Unwrappable};
use gadtc_syntax::ast::{GlobalId, LocalId};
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

/// How the check of a body came out.
pub struct Verdict {
    pub diagnostics: Vec<Diagnostic>,
    /// `None` unless it has an error, or could not be checked for one elsewhere.
    pub hindrance: Option<Hindrance>,
    /// Whether [`crate::OpenKinds`] made a difference to it.
    pub has_generalised_kind: bool,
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
        let (mut theory, mut lowered) = (self.theory.clone(), Lowered::default());
        let check = |Body { work, around }: &Body| {
            theory.unseen.clone_from(&around.unseen);
            theory.unwrappable.clone_from(&around.unwrappable);
            let (entities, rules) = (self.entities.clone(), around.rules);
            let mut inference =
                Inference::new(names, entities, &mut theory, rules, around.first_fresh);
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
            if inference.is_translating() && !is_broken(&inference) {
                let mut lowering = inference.lowering(scratch, &mut lowered);
                (rules.role != Role::Library).then(|| lowering.check_coverage(&value));
                let body = lowering.lower_definition(&value);
                scratch.scratch_bodies.insert(work.definition, Arc::new(body));
            }
            let hindrance = is_broken(&inference).then(|| inference.take_hindrance(work.uses));
            let Inference { diagnostics, has_generalised_kind, .. } = inference;
            lowered.forget_open();
            theory.types.drop_scratch();
            Verdict { diagnostics, hindrance, has_generalised_kind }
        };
        bodies.iter().copied().map(check).collect()
    }
}
