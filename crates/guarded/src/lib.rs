//! The internal language of Xi, Chen and Chen, "Guarded Recursive Datatype Constructors": types
//! everywhere, no coercions, and equations in the context. `docs/guarded.md` gives the rules.
//!
//! It is written in the tree of Fc. An assumption is never referred to, a proof argument by the
//! unit type's reflexivity is `{}`, and a cast by the reflexivity of `τ` is the ascription `(e : τ)`.
//!
//! The checker uses nothing of the kernel or the solver, so that it is a second opinion on both.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod check;
pub mod codes;
mod equations;
mod executable;
mod families;
mod translate;

pub use check::check;
pub use equations::{Equations, Mark};
pub use executable::executable;
pub use translate::translate;
