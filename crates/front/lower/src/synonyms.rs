//! Pattern synonyms, as inference and matching see them.
//!
//! Note [Pattern synonyms]
//! `pattern Zero :: () => (a ~ Int) => Exp a` becomes a data type for the outcome of a match, and
//! a function that computes it:
//!
//! ```text
//! data Zero.Match a where | Zero {a ~ Int} | Zero.Mismatch
//! def match.Zero : forall a. Exp a -> Zero.Match a
//! ```
//!
//! The constructor has the synonym's name, hidden types, provided context and arguments. So a use
//! of the synonym is a call and then an ordinary constructor pattern, and Fc needs no new form.
//! In an expression, the synonym is the function `build.Zero`.

use crate::{Constructor, DataTypes};
use gadtc_base::surface::GlobalId;
use gadtc_fc::DefinitionId;
use gadtc_solver::{Ty, TyConId};
use serde::{Deserialize, Serialize};

/// What a synonym has besides its constructor, over whose `parameters` these types are.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Synonym {
    pub matcher: DefinitionId,
    /// This one is closed.
    pub matcher_type: Ty,
    /// The constraints that a match needs.
    pub required: Vec<Ty>,
    /// The type of what it matches.
    pub subject: Ty,
    /// The positions of the parameters that `subject` does not mention.
    pub undetermined: Vec<usize>,
}

/// Constructors and synonyms that a `COMPLETE` pragma says cover a type between them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CompleteSet {
    pub ty: TyConId,
    pub members: Vec<GlobalId>,
}

impl DataTypes {
    /// The synonym whose matches end in `constructor`.
    pub fn synonym(&self, constructor: &Constructor) -> Option<&Synonym> {
        self.synonyms.get(&constructor.fc)
    }
}
