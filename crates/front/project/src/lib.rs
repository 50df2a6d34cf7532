//! What the `.cabal` file or `package.yaml` around a source file says about it. Nothing is run, and
//! nothing is fetched.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod cabal;
pub mod codes;
mod condition;
mod hpack;
mod outline;
mod package;
mod paths;
mod search;
mod yaml;

pub use search::Projects;

use gadtc_syntax::Flag;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The files in which projects are looked for.
pub trait Storage {
    /// The names of what is in `folder`, which is empty for the current one.
    fn names_in(&self, folder: &Path) -> Vec<PathBuf>;

    /// The text of a file, or why it cannot be read, or `None` if there is no such file.
    fn read(&self, path: &Path) -> Option<Result<String, String>>;
}

/// What a project says about one source file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    /// Where its imports are: the folders of its component, and then of the libraries that the
    /// component uses and that the same package has.
    pub folders: Vec<PathBuf>,
    pub flags: Vec<Flag>,
}

/// Something in a project file that was ignored.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The bytes that it is about.
    pub range: Range<usize>,
    pub message: String,
}

impl Fault {
    fn new(range: &Range<usize>, message: impl Into<String>) -> Self {
        Self { range: range.clone(), message: message.into() }
    }
}

/// A project file that could not be read in full.
#[derive(Clone, Debug)]
pub struct Complaint {
    pub path: PathBuf,
    /// `None` if the file could not be opened.
    pub text: Option<String>,
    pub faults: Vec<Fault>,
}

/// How deeply the parts of a project file may nest.
const MOST_NESTED: usize = 100;
