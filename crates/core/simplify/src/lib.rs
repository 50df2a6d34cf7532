//! Short proofs: the normal form of coercions.
//!
//! Note [The normal form]
//! A coercion in normal form is `<t>`, or a chain `s1 ; s2 ; ...` nested to the right, where:
//!
//! - each step is an assumption or an axiom, perhaps under one `sym`, or a congruence or a
//!   projection whose premises are in normal form;
//! - the chain passes through no type twice, so no step is reflexive or undoes another;
//! - no two neighbouring steps are congruences, unless for `forall`s with different variables;
//! - no projection takes apart a chain with a congruence in it that it could have taken apart,
//!   and no congruence only puts back together what projections took from one proof.
//!
//! A normal form says nothing about the casts in its types, so simplify before those are put in.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod chains;
mod size;
mod terms;

pub use chains::Simplifier;
pub use size::{CoercionSize, coercion_size};
pub use terms::simplify;
