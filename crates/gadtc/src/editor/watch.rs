//! The files that one document's analysis reads, and whether they are still as it found them.

use crate::{Disk, Files, Options};
use gadtc_base::Map;
use gadtc_lsp::{Buffers, identity};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

/// What is known of a path without reading it.
#[derive(Clone, Debug, PartialEq)]
pub enum Stamp {
    Absent,
    Open(Arc<str>),
    Stored { changed: Option<SystemTime>, length: u64 },
}

pub type Stamps = Map<PathBuf, Stamp>;

#[derive(Debug, Default)]
struct Seen {
    files: Stamps,
    /// For each folder that was listed, its stamp and the packages that were described in it.
    folders: Map<PathBuf, (Stamp, Vec<PathBuf>)>,
}

/// The open documents, over the files that the options give.
#[derive(Debug)]
pub struct Watched {
    buffers: Buffers,
    below: Arc<dyn Files>,
    seen: Mutex<Seen>,
}

fn stored(path: &Path) -> Stamp {
    let stamp =
        |it: std::fs::Metadata| Stamp::Stored { changed: it.modified().ok(), length: it.len() };
    Path::new(".").join(path).metadata().map_or(Stamp::Absent, stamp)
}

/// A folder is listed only to find these.
fn packages(names: &[PathBuf]) -> Vec<PathBuf> {
    let describes_package = |name: &&PathBuf| {
        name.extension().is_some_and(|ending| ending == "cabal") || name.ends_with("package.yaml")
    };
    let mut all: Vec<_> = names.iter().filter(describes_package).cloned().collect();
    all.sort();
    all
}

impl Watched {
    pub fn new(buffers: &Buffers, options: &Options) -> Self {
        let below = options.files.clone().unwrap_or_else(|| Arc::new(Disk));
        Self { buffers: buffers.clone(), below, seen: Mutex::default() }
    }

    fn seen(&self) -> MutexGuard<'_, Seen> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn stamp(&self, path: &Path) -> Stamp {
        self.buffers.text(&identity(path)).map_or_else(|| stored(path), Stamp::Open)
    }

    /// Notes how `path` is, and gives its text if it is open.
    fn look_at(&self, path: &Path) -> Option<Arc<str>> {
        let stamp = self.stamp(path);
        let text = if let Stamp::Open(text) = &stamp { Some(text.clone()) } else { None };
        self.seen().files.entry(path.to_owned()).or_insert(stamp);
        text
    }

    /// The files that have been found so far.
    pub fn stamps(&self) -> Stamps {
        let mut found = self.seen().files.clone();
        found.retain(|_, stamp| *stamp != Stamp::Absent);
        found
    }

    pub fn forget(&self) {
        *self.seen() = Seen::default();
    }

    pub fn has_changed(&self) -> bool {
        let mut seen = self.seen();
        let has_other_packages = |(folder, (stamp, known)): (&PathBuf, &mut (Stamp, Vec<_>))| {
            let before = std::mem::replace(stamp, stored(folder));
            before != *stamp && packages(&self.below.names_in(folder)) != *known
        };
        seen.folders.iter_mut().any(has_other_packages)
            || seen.files.iter().any(|(path, stamp)| self.stamp(path) != *stamp)
    }
}

impl Files for Watched {
    fn is_file(&self, path: &Path) -> bool {
        self.look_at(path).is_some() || self.below.is_file(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        match self.look_at(path) {
            Some(text) => Ok(Box::new(io::Cursor::new(Arc::<[u8]>::from(text)))),
            None => self.below.open(path),
        }
    }

    fn names_in(&self, folder: &Path) -> Vec<PathBuf> {
        let (stamp, names) = (stored(folder), self.below.names_in(folder));
        self.seen().folders.entry(folder.to_owned()).or_insert((stamp, packages(&names)));
        names
    }
}
