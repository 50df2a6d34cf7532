//! What a report on one place says, for a caller that lays it out itself.

use crate::Report;
use crate::report::Cast;
use gadtc_base::{OrderedSet, Span};

impl Report {
    fn innermost(&self) -> Option<&Cast> {
        Some(&self.casts[self.asked.as_ref()?.first_cast?])
    }

    /// The innermost cast at the place that was asked about.
    pub fn cast_asked_about(&self) -> Option<Span> {
        Some(self.innermost()?.place.span)
    }

    /// The patterns, signatures and equations on which the proof of that cast rests.
    pub fn grounds(&self) -> Vec<Span> {
        let mut proofs = OrderedSet::from_iter(self.innermost().map(|cast| cast.proof));
        let (mut spans, mut visited) = (OrderedSet::default(), 0);
        while let Some(&proof) = proofs.get_index(visited) {
            for step in &self.proofs[proof].steps {
                spans.extend(step.origin.map(|origin| self.origins[origin].place.span));
                proofs.extend(&step.premises);
            }
            visited += 1;
        }
        spans.into_iter().collect()
    }

    /// Each equation that holds at the place, and what supplies it.
    pub fn equations_in_scope(&self) -> Vec<(String, &str)> {
        let origins = self.asked.iter().flat_map(|it| &it.in_scope).map(|&id| &self.origins[id]);
        origins
            .filter_map(|it| Some((it.equation.as_ref()?.to_string(), &*it.description)))
            .collect()
    }
}
