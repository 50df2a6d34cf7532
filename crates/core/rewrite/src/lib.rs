//! What translations and passes share: finding what a program reaches, copying it, and
//! refusing what they cannot express.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod adopt;
pub mod codes;
mod copy;
mod lacking;
mod reach;

pub use adopt::{adopt, adoptable};
pub use copy::Copier;
pub use lacking::{Feature, Lacking, refused};
pub use reach::{Mentions, reached, with_users};
