//! What the driver needs from each calculus.

mod erased;
mod existential;
mod fc;
mod fomega;
mod fs;
mod guarded;

use gadtc_base::Diagnostic;
use gadtc_fc::{Calculus, Program};
use std::borrow::Cow;

type Outcome = Result<(), Vec<Diagnostic>>;

pub(crate) struct Backend {
    /// Turns checked Fc into this calculus, in place. Definitions keep their handles.
    pub translate: fn(&mut Program) -> Outcome,
    pub check: fn(&mut Program) -> Outcome,
    /// A checked program in the forms that erasure knows.
    pub executable: fn(&Program) -> Cow<'_, Program>,
    /// What a run starts from instead, in a calculus that evaluates proofs which erasure drops.
    pub with_proofs: Option<fn(&Program) -> Program>,
}

pub(crate) fn backend(calculus: Calculus) -> Backend {
    match calculus {
        Calculus::Fc => fc::BACKEND,
        Calculus::Fs => fs::BACKEND,
        Calculus::Existential => existential::BACKEND,
        Calculus::Guarded => guarded::BACKEND,
        Calculus::Fomega => fomega::BACKEND,
        Calculus::Erased => erased::BACKEND,
    }
}
