//! System Fs, from Sulzmann and Wang, "Translating Generalized Algebraic Data Types to System F":
//! System F in which a proof that two types are equal is a staged pair of functions.
//! `docs/fs.md` gives the rules, and Note [Staged pairs] how a program is held.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod check;
pub mod codes;
mod translate;
mod unstage;

pub use check::check;
pub use translate::translate;
pub use unstage::unstage;
