//! A type for the programs of each calculus. In all of them the library stays in Fc.

use crate::Tree;
use gadtc_fc::Program;

/// Sulzmann and Wang's System Fs, whose proofs are staged functions. See Note [Staged pairs].
#[derive(Clone, Debug)]
pub struct Fs(pub Tree);

/// System F with data types that hide types. It has no form that Fc lacks.
#[derive(Clone, Debug)]
pub struct Existential(pub Program);

/// Xi, Chen and Chen's internal language, with equations in the context and no proofs.
#[derive(Clone, Debug)]
pub struct Guarded(pub Tree);

/// F-omega with iso-recursive types.
#[derive(Clone, Debug)]
pub struct Fomega(pub Tree);

/// What was read from erased text. Every type in it is a placeholder, so it can only be run.
#[derive(Clone, Debug)]
pub struct Erased(pub Tree);

/// A program in a calculus that is known only at run time.
#[derive(Clone, Debug)]
pub enum AnyProgram {
    Fc(Program),
    Fs(Fs),
    Existential(Existential),
    Guarded(Guarded),
    Fomega(Fomega),
    Erased(Erased),
}

/// Evaluates `$body` with `$program` bound to the tree inside an [`AnyProgram`], whichever it is.
#[macro_export]
macro_rules! with_tree {
    ($any:expr, $program:ident => $body:expr) => {{
        use $crate::AnyProgram::*;
        match $any {
            Fc($program) | Existential($crate::Existential($program)) => $body,
            Fs($crate::Fs($program))
            | Guarded($crate::Guarded($program))
            | Fomega($crate::Fomega($program))
            | Erased($crate::Erased($program)) => $body,
        }
    }};
}

impl AnyProgram {
    pub fn calculus(&self) -> Calculus {
        match self {
            Self::Fc(_) => Calculus::Fc,
            Self::Fs(_) => Calculus::Fs,
            Self::Existential(_) => Calculus::Existential,
            Self::Guarded(_) => Calculus::Guarded,
            Self::Fomega(_) => Calculus::Fomega,
            Self::Erased(_) => Calculus::Erased,
        }
    }

    pub fn into_fc(self) -> Option<Program> {
        if let Self::Fc(program) = self { Some(program) } else { None }
    }
}

/// What the first line of a text names, and so the notation of the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calculus {
    Fc,
    Fs,
    Existential,
    Guarded,
    Fomega,
    Erased,
}

impl Calculus {
    pub const ALL: &[Self] =
        &[Self::Fc, Self::Fs, Self::Existential, Self::Guarded, Self::Fomega, Self::Erased];

    pub fn name(self) -> &'static str {
        match self {
            Self::Fc => "fc",
            Self::Fs => "fs",
            Self::Existential => "existential",
            Self::Guarded => "guarded",
            Self::Fomega => "fomega",
            Self::Erased => "erased",
        }
    }
}
