//! Which type variable of a message gets which name.

use super::Reporter;
use crate::inference::Inference;
use gadtc_base::Diagnostic;
use gadtc_fc::Bringer;
use gadtc_solver::{Failure, Namer, Scope, ScopeId, Ty};

/// Whether the programmer wrote the variables of `scope` at the place where it opens.
fn is_written(scope: &Scope) -> bool {
    !scope.is_inferred
        && matches!(scope.context.bringer, Bringer::Signature(_) | Bringer::Instance(_))
}

impl Inference<'_> {
    fn binder_of(&self, variable: Ty) -> Option<&Scope> {
        Some(&self.solver.scopes[self.view().scope_of(self.view().as_rigid(variable)?)?])
    }

    /// The variables of a signature have the first claim to their names, and hidden types the next.
    /// What inference made up gets a name that neither has.
    pub(super) fn name_variables(&self, namer: &mut Namer, scope: Option<ScopeId>, types: &[Ty]) {
        let mut variables = self.view().variables(types);
        for &variable in &variables {
            if self.binder_of(variable).is_some_and(|scope| scope.is_inferred) {
                namer.disown(variable);
            }
        }
        variables.retain(|&variable| self.binder_of(variable).is_some_and(is_written));
        namer.reserve(self.solver.theory, &variables);
        for scope in self.enclosing(scope).filter(|scope| is_written(scope)) {
            scope.variables.iter().for_each(|&rigid| namer.avoid(self.view().name_of(rigid)));
        }
        namer.reserve(self.solver.theory, types);
    }

    pub(super) fn namer_for(&self, failure: &Failure) -> Namer {
        let equations = self.enclosing(failure.scope).flat_map(|scope| self.equations_of(scope));
        let pairs = failure.origin.whole.into_iter().chain(equations).flat_map(<[Ty; 2]>::from);
        let mentioned: Vec<Ty> = pairs.chain([failure.subject]).chain(failure.other).collect();
        let mut namer = Namer::default();
        self.name_variables(&mut namer, failure.scope, &mentioned);
        namer
    }
}

impl Reporter<'_, '_> {
    /// Says so where two signatures use one name, and the message has had to tell them apart.
    pub(super) fn note_namesakes(&mut self, mut diagnostic: Diagnostic) -> Diagnostic {
        for (variable, shown) in self.namer.shown() {
            let inference = &*self.inference;
            if let Some(rigid) = inference.view().as_rigid(variable)
                && inference.binder_of(variable).is_some_and(is_written)
                && let written = inference.view().name_of(rigid).to_string()
                && written != shown
            {
                diagnostic = diagnostic.note(format!(
                    "`{shown}` is written `{written}`, but is not the `{written}` from further out"
                ));
            }
        }
        diagnostic
    }
}
