//! The calculi that share this crate's tree.

use serde::{Deserialize, Serialize};

/// The rules that a program is written to. Each has a checker of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Calculus {
    #[default]
    Fc,
    /// Sulzmann and Wang's System Fs, whose proofs are staged functions.
    Fs,
    /// System F with data types that hide types, and nothing else.
    Existential,
    /// Xi, Chen and Chen's internal language, with equations in the context and no proofs.
    Guarded,
    /// F-omega with iso-recursive types. See Note [F-omega in this tree].
    Fomega,
    /// Text with no type or proof. Every type in its tree is a placeholder, so it can only be run.
    Erased,
}

impl Calculus {
    pub const ALL: &[Self] =
        &[Self::Fc, Self::Fs, Self::Existential, Self::Guarded, Self::Fomega, Self::Erased];

    /// Its name in the first line of a text.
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
