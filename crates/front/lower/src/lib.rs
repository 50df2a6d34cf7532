//! From a typed tree with nested patterns to System Fc, for any front end.
//!
//! A front end builds the [`typed`] tree, with holes for evidence that the solver fills in.
//! [`Lowering`] then warns of matches that miss a case, and reads the tree off as Fc.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod codes;
mod coverage;
mod data_types;
mod locals;
mod lowering;
mod naming;
mod synonyms;
pub mod typed;

pub use data_types::{
    Constructor, DataFamily, DataTypes, Field, InstanceConstructor, PatternNotation,
};
pub use locals::{Local, Locals};
pub use lowering::{Library, Lowered, Lowering, builtin_literal, case, plain_branch};
pub use naming::{agreed_name, segment};
pub use synonyms::{CompleteSet, Synonym};
