//! System F with existential data types, and the translation of Fc into it: section 5 of Sulzmann
//! and Wang, "Translating Generalized Algebraic Data Types to System F". An equation becomes two
//! ordinary functions, one each way. `docs/existential.md` gives the rules.
//!
//! Note [Every conversion is the identity]
//! A proof that is run has two sides that are in fact one type. Each function made here must then
//! give back exactly its argument, undefined parts included, or the program would print something
//! else. So a composition leaves lazy fields unevaluated and evaluates a function before wrapping
//! it, and a decomposition may count on getting back the very value that it put in.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod build;
mod check;
pub mod codes;
mod compose;
mod convert;
mod decompose;
mod kinds;
mod lift;
mod obstacle;
mod parts;
mod program;
mod scopes;
mod steps;
mod survey;
mod terms;
mod types;
mod variance;

pub use check::check;
pub use program::translate;
