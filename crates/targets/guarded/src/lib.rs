//! The internal language of Xi, Chen and Chen, "Guarded Recursive Datatype Constructors": types
//! everywhere, no coercions, and equations in the context. `docs/guarded.md` gives the rules.
//!
//! The checker uses nothing of the kernel or the solver, so that it is a second opinion on both.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod check;
pub mod codes;
mod equations;
mod families;
mod translate;

pub use check::check;
pub use equations::{Equations, Mark};
pub use translate::translate;
