//! Where files come from.

use std::io::{self, Read};
use std::panic::RefUnwindSafe;
use std::path::Path;
use std::{fmt, fs};

/// What a compilation reads its files through; see [`Options::files`](crate::Options::files). An
/// editor can answer with text that is not saved yet, and leave the rest to [`Disk`].
pub trait Files: fmt::Debug + Send + Sync + RefUnwindSafe {
    /// Whether there is a file at `path`.
    fn is_file(&self, path: &Path) -> bool;

    /// The contents of the file at `path`.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;
}

/// The file system.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Disk;

impl Files for Disk {
    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(fs::File::open(path)?))
    }
}
