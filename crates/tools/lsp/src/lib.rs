//! The Language Server Protocol for `gadtc lsp`; `docs/editors.md` says what a user sees.
//!
//! This crate keeps the open documents, and turns byte offsets into the client's positions. What a
//! text means it learns from an [`Analysis`].
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod actions;
mod analysis;
mod client;
mod documents;
mod inbox;
mod lines;
mod publish;
mod requests;
mod server;
mod transport;
mod uri;

pub use analysis::{
    Analyse, Analysis, Detail, File, Fix, Hint, Hover, Interrupt, Interrupted, Outcome,
    OutlineEntry, OutlineKind, Problem,
};
pub use documents::{Buffers, identity};
pub use server::{Ending, serve};
