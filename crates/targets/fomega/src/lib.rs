//! F-omega with iso-recursive types, and the translation of Fc into it: sections 3 to 5 of
//! Mandelbaum and Stump, "GADTs for the OCaml Masses". A data type becomes its Scott encoding, and
//! a coercion a Leibniz proof. `docs/fomega.md` gives the rules.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod check;
pub mod codes;
mod translate;

pub use check::check;
pub use translate::translate;
