//! Turning the constraints that failed into messages in the program's own words.

mod classes;
mod custom;
mod equations;
mod holes;
mod names;
mod proposals;
mod roles;
mod scopes;
mod undetermined;

pub use proposals::Unsigned;
pub use roles::nominal_because;

use crate::inference::Inference;
use gadtc_base::{Diagnostic, Set};
use gadtc_solver::{Failure, Namer, Obstacle, Ty};

/// One message in the making.
struct Reporter<'e, 'a> {
    inference: &'e mut Inference<'a>,
    failure: &'e Failure,
    namer: Namer,
}

impl Reporter<'_, '_> {
    fn show(&mut self, ty: Ty) -> String {
        self.namer.show(self.inference.solver.theory, ty)
    }
}

impl Inference<'_> {
    /// Reports at most one failure for each place, and in each declaration only the most telling
    /// kind: an unknown type is often just the wake of a mismatch beside it. If the failures are of
    /// several declarations, those begin at the offsets `starts`.
    pub fn report_failures(&mut self, mut failures: Vec<Failure>, mut starts: Vec<u32>) {
        starts.sort_unstable();
        let declaration = |offset: u32| starts.partition_point(|&start| start <= offset);
        let is_vague = |failure: &Failure| {
            matches!(failure.obstacle, Obstacle::Ambiguous | Obstacle::Undetermined)
        };
        failures.sort_by_key(|failure| {
            (is_vague(failure), failure.other.is_none(), failure.origin.span)
        });
        let errors = self.diagnostics.iter().filter(|diagnostic| diagnostic.is_fatal());
        let mut explained: Set<usize> =
            errors.map(|diagnostic| declaration(diagnostic.primary.span.start)).collect();
        let (mut places, mut unsigned) = (Set::default(), std::mem::take(&mut self.unsigned));
        for failure in &failures {
            if places.contains(&failure.origin.span) {
                continue;
            }
            let mut diagnostic = self.explain(failure);
            let is_first = explained.insert(declaration(failure.origin.span.start));
            let is_once_only =
                is_vague(failure) || diagnostic.code == crate::codes::NEEDS_SIGNATURE;
            if (is_first || !is_once_only) && places.insert(failure.origin.span) {
                let is_about = |function: &Unsigned| {
                    function.span.contains(failure.origin.span)
                        && (diagnostic.code == crate::codes::NEEDS_SIGNATURE
                            || function.columns.iter().any(Option::is_some))
                };
                if let Some(function) =
                    unsigned.iter().position(is_about).map(|position| unsigned.remove(position))
                {
                    let own: Vec<_> = failures
                        .iter()
                        .filter(|other| function.span.contains(other.origin.span))
                        .collect();
                    diagnostic.insertions = self.guess_signatures(&function, &own);
                }
                self.report(diagnostic);
            }
        }
    }

    fn explain(&mut self, failure: &Failure) -> Diagnostic {
        let subjects = [failure.subject].into_iter().chain(failure.other);
        let subjects = subjects.map(|ty| self.solver.normalise(ty).0).collect();
        if let Some(diagnostic) = self.custom_error(subjects, failure.origin.span) {
            return diagnostic;
        }
        let namer = self.namer_for(failure);
        let mut reporter = Reporter { inference: self, failure, namer };
        let diagnostic = match (failure.other, failure.origin.whole) {
            (_, Some((ty, _))) if failure.origin.cause == holes::HOLE => reporter.hole(ty),
            (Some(other), _) if matches!(failure.obstacle, Obstacle::Representation) => {
                reporter.representation(other)
            }
            (Some(other), _) => reporter.equation(other),
            (None, _) => reporter.constraint(),
        };
        let diagnostic = reporter.note_namesakes(diagnostic);
        self.blame_derived_method(failure.scope, diagnostic)
    }
}
