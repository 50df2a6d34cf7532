//! Modules, scopes, fixities and binding groups: completes the source tree in place.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod names;

pub use names::{Builtin, Global, Interface, Names, Namespace, Sort};
