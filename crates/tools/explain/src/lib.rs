//! Why each cast is there, in the source's own terms. `docs/explain.md` describes the formats.
//!
//! [`explain`] gives a [`Report`], which holds every word and place. Each format only lays it out.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod answers;
mod casts;
pub mod codes;
mod dot;
mod explainer;
mod files;
mod html;
mod latex;
mod marks;
mod names;
mod origins;
mod proofs;
mod reach;
mod report;
mod roles;
mod survey;
mod text;
mod types;

pub use casts::{Extent, Query, explain, explain_ml, explain_with, no_casts};
pub use files::Position;
pub use html::Tab;
pub use marks::{Mark, MarkKind, marks, type_within};
pub use reach::Reach;
pub use report::Report;
pub use text::Folding;
