//! Paths as they are written, with no look at the disk.

use std::path::{Component, Path, PathBuf};

/// `path` without `.`, and without `..` where it follows a name.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for part in path.components() {
        match (part, tidied.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = tidied.pop(),
            _ => tidied.push(part),
        }
    }
    tidied
}

/// A folder, both as it is reached from the path that the user gave and from the root.
#[derive(Clone)]
pub struct Folder {
    pub given: PathBuf,
    pub absolute: PathBuf,
}

impl Folder {
    pub fn join(&self, path: impl AsRef<Path>) -> Self {
        Self { given: tidy(&self.given.join(&path)), absolute: tidy(&self.absolute.join(path)) }
    }

    pub fn parent(&self) -> Option<Self> {
        self.absolute.parent().map(|_| self.join(".."))
    }
}
