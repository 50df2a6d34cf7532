//! What every phase of gadtc shares: symbols, places in files, diagnostics and stack growth.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod diagnostic;
mod few;
mod interner;
mod layers;
mod limits;
mod lookalike;
pub mod notation;
mod parallel;
mod source;
mod stack;
pub mod surface;
mod symbol;
mod table;
pub mod volume;

pub use diagnostic::{Code, Diagnostic, Insertion, Label, Remedy, Severity};
pub use few::FewSet;
pub use interner::{Composite, Interner, Lists};
pub use layers::{Layers, Shared};
pub use limits::Limits;
pub use lookalike::{Lookalike, advice_on_lookalike, lookalike, mangled};
pub use parallel::parallel_map;
pub use source::{FileId, Source, Sources, Span};
pub use stack::{Node, deep};
pub use symbol::Symbol;
pub use table::Table;

/// A hash map. Output must never depend on its order.
pub type Map<K, V> = rustc_hash::FxHashMap<K, V>;
/// A hash set. Output must never depend on its order.
pub type Set<T> = rustc_hash::FxHashSet<T>;
/// A hash map that keeps the order of insertion.
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
/// A hash set that keeps the order of insertion, and so numbers its members.
pub type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

/// Declares 32-bit handles for use with `index_vec::IndexVec`.
#[macro_export]
macro_rules! handles {
    ($($(#[$doc:meta])* $visibility:vis struct $name:ident;)*) => {$(
        index_vec::define_index_type! { $(#[$doc])* $visibility struct $name = u32; }
        $crate::renumbered!($name, $name::raw, $name::from_raw_unchecked);
    )*};
}
