//! Kind inference: from written types to the solver's.

mod binders;
mod convert;
mod headers;
mod liberal;
mod mentions;
mod promoted;
mod quantified;

pub use binders::{Binding, TypeScope, Variables};
pub use convert::Wildcards;
pub use headers::Header;
pub use liberal::Liberal;
pub use mentions::{FreeVariables, split_signature, unparenthesised};
