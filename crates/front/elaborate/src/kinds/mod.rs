//! Kind inference: from written types to the solver's.

mod binders;
mod convert;
mod headers;
mod mentions;

pub use binders::{Binding, TypeScope, Variables};
pub use convert::Wildcards;
pub use headers::Header;
pub use mentions::{FreeVariables, split_signature, unparenthesised};
