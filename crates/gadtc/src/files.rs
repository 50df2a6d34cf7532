//! Where files come from.

use std::io::{self, Read};
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

/// What a compilation reads its files through; see [`Options::files`](crate::Options::files). An
/// editor can answer with text that is not saved yet, and leave the rest to [`Disk`].
pub trait Files: fmt::Debug + Send + Sync + RefUnwindSafe {
    /// Whether there is a file at `path`.
    fn is_file(&self, path: &Path) -> bool;

    /// The contents of the file at `path`.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// The names of what is in `folder`, among which a `.cabal` file is looked for. By default they
    /// are those on the disk. A name counts only if [`Self::is_file`] agrees.
    fn names_in(&self, folder: &Path) -> Vec<PathBuf> {
        let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten();
        entries.map_while(Result::ok).map(|entry| entry.file_name().into()).collect()
    }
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
