//! Modules, scopes, fixities and binding groups: completes the source tree in place.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod abstracts;
mod annotations;
mod bindings;
pub mod codes;
mod declarations;
mod declare;
mod deriving;
mod editing;
mod exports;
mod expressions;
mod fixity;
mod gaps;
mod gates;
mod groups;
mod imports;
mod locals;
mod lost;
mod missing;
mod names;
mod patterns;
mod rebinding;
mod records;
mod resolver;
mod scope;
mod synonyms;
mod types;
mod volume;

pub use editing::{Meaning, Reference, Reresolved, Retained};
pub use missing::MAX_SEARCHES;
pub use names::{Builtin, Global, Interface, Names, Namespace, Sort};
pub use resolver::Resolved;
