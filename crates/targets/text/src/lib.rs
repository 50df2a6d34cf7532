//! Target text: its printer and its reader. `docs/target-text.md` gives the format.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod codes;
pub mod globals;
mod primitives;
mod print;
mod read;
pub mod spelling;

pub use print::{
    Landmark, Placed, TermPrinter, first_lines, heading, print, print_any, print_with_sites,
    show_coercion, show_pair_type, show_staged_type, show_target_type, show_type,
};
pub use read::{header, opens_with_calculus, read, read_on_demand};

/// The format version that is printed, and the newest that is read.
pub const VERSION: u32 = 1;
