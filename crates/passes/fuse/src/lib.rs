//! Fusion: a fold of a build becomes a direct call of the generator, as in Johann and Ghani,
//! "Foundations for Structured Programming with GADTs".
//!
//! ```text
//! fold h1 ... hn (build g)  =  g h1 ... hn
//! ```
//!
//! Folds and builds are known by their definitions. This crate is internal. The one public
//! interface is the `gadtc` crate.

mod builds;
pub mod codes;
mod folds;
mod forcing;
mod images;
mod rule;
mod search;
mod shape;
mod strictness;
mod unfold;
mod verdict;
mod wrapping;

pub use search::fuse;
