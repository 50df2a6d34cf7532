//! Target text: its printer and its reader. `docs/target-text.md` gives the format.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod codes;
pub mod globals;
mod primitives;
mod print;
mod read;
pub mod spelling;
pub mod view;
mod words;

pub use print::{
    Landmark, Placed, TermPrinter, assumption_comment, first_lines, heading, print, print_any,
    print_with_sites, show_coercion, show_pair_type, show_staged_type, show_target_type, show_type,
};
pub use read::{header, opens_with_calculus, read, read_on_demand};

/// A version of the format. A text is printed in the earliest that has all its forms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Version {
    #[default]
    One = 1,
    /// It adds literals in types and `assume`, and to Fc roles and equations between kinds.
    Two = 2,
}
