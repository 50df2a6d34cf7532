//! From a resolved Haskell module to System Fc.
//!
//! A module is taken in two steps. First the `declarer` adds to the environment all that one
//! declaration may need of another: types, classes, instances, signatures, and the types of
//! functions that have no signature. Then the environment is frozen, and each remaining `body` is
//! checked and lowered on its own, on any thread.
//!
//! Both steps use `inference`: `kinds` turns written types into the solver's, `infer` checks
//! expressions, and `report` says what went wrong.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod body;
pub mod codes;
mod declare;
mod declarer;
mod defaulting;
mod derive;
mod environment;
mod infer;
mod inference;
mod kinds;
mod losses;
mod module;
mod naming;
mod probe;
mod report;

pub use body::{Body, Job, Rewritten, Verdict, Work};
pub use environment::Environment;
pub use losses::{AfterError, Hindrance, Omission};
pub use module::{Declared, EntryForm, OpenKinds, Role, Settings};
pub use probe::Sighting;
