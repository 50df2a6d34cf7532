//! From a resolved Haskell module to System Fc.
//!
//! `kinds` turns written types into the solver's, and `declare` does so for declarations. `infer`
//! checks expressions and builds the `typed` tree, with holes for evidence that the solver fills
//! in. `lower` then reads the finished tree off as Fc, compiling patterns as it goes.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod codes;
mod coverage;
mod declare;
mod derive;
mod elaborator;
mod environment;
mod infer;
mod kinds;
mod lower;
mod module;
mod naming;
mod partner;
mod report;
mod typed;

pub use environment::Environment;
pub use module::{Elaborated, EntryForm, OpenKinds, Role, Settings};
