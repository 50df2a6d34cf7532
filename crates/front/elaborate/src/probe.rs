//! Finding the type at one place of the source, for an editor.

use crate::inference::Inference;
use gadtc_base::Span;
use gadtc_solver::{Namer, Ty};

/// A place whose type is wanted, and the smallest expression, pattern or binder around it so far.
#[derive(Clone, Copy)]
pub struct Probe {
    place: Span,
    pub found: Option<(Span, Ty)>,
}

impl Probe {
    pub fn at(place: Span) -> Self {
        Self { place, found: None }
    }
}

/// What a probe has found.
pub struct Sighting {
    pub span: Span,
    /// The type, as a message would show it.
    pub text: String,
    /// The type in the translation, if there is one and the type has variables of that.
    pub lowered: Option<gadtc_fc::Type>,
}

impl Inference<'_> {
    /// Notes that the source at `span` has the type `ty`. What is said of it last counts.
    #[inline]
    pub fn observe(&mut self, span: Span, ty: Ty) {
        if let Some(Probe { place, found }) = &mut self.probe
            && !self.is_generating
            && span.contains(*place)
            && found.is_none_or(|(known, _)| known.contains(span))
        {
            *found = Some((span, ty));
        }
    }

    /// What the probe has found, once the constraints are solved.
    pub fn take_sighting(&mut self) -> Option<(Sighting, Ty)> {
        let (span, ty) = self.probe.as_mut()?.found.take()?;
        let ty = self.types().zonk(ty);
        let mut namer = Namer::default();
        namer.reserve(self.solver.theory, &[ty]);
        Some((Sighting { span, text: namer.show(self.solver.theory, ty), lowered: None }, ty))
    }
}
