//! What translations and passes share: finding what a program reaches, and copying it.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod adopt;
mod copy;
mod reach;

pub use adopt::{adopt, adoptable};
pub use copy::Copier;
pub use reach::{Mentions, reached, with_users};

/// For a form that a translation or pass has refused before it began.
pub fn refused() -> ! {
    unreachable!("a program with this form is refused before it is translated")
}
