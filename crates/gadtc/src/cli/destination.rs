//! Writing a result to a named file, without losing any other.

use super::files;
use gadtc::{Error, Program};
use same_file::Handle;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{ffi::OsStr, fs};

/// How many symbolic links are followed, as in Linux.
const MOST_LINKS: usize = 40;

/// Writes `text`, which was made from `program` and its `input`, to `output` or standard output.
pub fn deliver(
    text: &str,
    program: &Program,
    input: &Path,
    output: Option<&Path>,
) -> Result<(), Error> {
    let Some(output) = output.filter(|&output| output != Path::new("-")) else {
        return files::print(text);
    };
    let failed = |cause| Error::file("write", &output.display().to_string(), &cause);
    let stdin = (input == Path::new("-")).then(Handle::stdin).and_then(Result::ok);
    spare(output, program.files().iter().filter_map(|it| identify(it)).chain(stdin))
        .map_err(failed)?;
    match follow(output).map_err(failed)? {
        Destination::StandardOutput => return files::print(text),
        Destination::StandardError => io::stderr().write_all(text.as_bytes()),
        Destination::Stream(path) => fs::File::options()
            .append(true)
            .open(path)
            .and_then(|mut stream| stream.write_all(text.as_bytes())),
        Destination::File(path) => replace(&path, text),
    }
    .map_err(failed)
}

/// What all the names and links of a plain file share. Nothing else has contents to lose, and
/// opening a pipe could block.
pub fn identify(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

/// Fails if `path` is one of `inputs`.
pub fn spare(path: &Path, mut inputs: impl Iterator<Item = Handle>) -> io::Result<()> {
    match identify(path) {
        Some(own) if inputs.any(|input| input == own) => {
            Err(io::Error::other("it is the input, or a file that the input imports"))
        }
        _ => Ok(()),
    }
}

enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a file that the shell has opened. It is added to and never replaced.
    Stream(PathBuf),
    /// A plain file, or a name that is free.
    File(PathBuf),
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Follows links one at a time, since the last may dangle, and any may name an open descriptor.
fn follow(path: &Path) -> io::Result<Destination> {
    let (mut path, descriptors) = (path.to_owned(), fs::canonicalize("/dev/fd").ok());
    for _ in 0..=MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        let is_descriptor = descriptors.as_ref() == Some(&folder);
        match path.file_name().and_then(OsStr::to_str) {
            Some("1") if is_descriptor => return Ok(Destination::StandardOutput),
            Some("2") if is_descriptor => return Ok(Destination::StandardError),
            _ if is_descriptor || folder.starts_with("/proc") => {
                return Ok(Destination::Stream(path));
            }
            _ if path.is_symlink() => path = folder.join(fs::read_link(&path)?),
            _ if path.exists() && !path.is_file() => return Ok(Destination::Stream(path)),
            _ => return Ok(Destination::File(path)),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// Gives the plain file `path` all of `text`, or leaves it as it was.
pub fn replace(path: &Path, text: &str) -> io::Result<()> {
    let create = |name: &Path| fs::File::create_new(name);
    let mut draft = tempfile::Builder::new()
        .prefix(".gadtc")
        .make_in(folder_of(path), create)
        .map_err(|cause| io::Error::from(cause.kind()))?;
    draft.as_file_mut().write_all(text.as_bytes())?;
    if let Ok(existing) = fs::metadata(path) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}
