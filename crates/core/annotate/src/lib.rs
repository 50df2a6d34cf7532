//! What the kernel must be shown and a program already implies: the roles of its data types, and the
//! casts in its types. Nothing here is trusted.
//!
//! Note [Kind casts come last]
//! With `type family K a where K Int = Bool` and `data T (x :: K Int)`, the type `T 'True` is well
//! kinded only as `T ('True |> sym K.1)`. Which proof stands there never matters. So inference,
//! the simplifier and the stepper all work on types without casts, and only make sure that the kinds
//! are equal. One pass then finds each place where two kinds differ, and proves them equal from the
//! axioms and the assumptions in scope.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod caster;
pub mod codes;
mod proofs;
mod prover;
mod roles;
mod strip;
mod terms;

pub use caster::Unproved;
pub use prover::prove_equal;
pub use roles::{NominalBecause, infer_roles, why_nominal};
pub use strip::without_kind_casts;
pub use terms::{cast_declarations, cast_kinds, check_with_casts};
