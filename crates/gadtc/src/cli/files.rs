//! Reading inputs and writing results.

use gadtc::{Error, Input, Options};
use std::io::{self, IsTerminal, Write};
use std::{fs, path::Path};

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path, options: &Options) -> Result<Input, Error> {
    if path == Path::new("-") {
        Input::from_reader("<stdin>", io::stdin(), options)
    } else {
        Input::read_with(path, options)
    }
}

/// Standard output for a running program.
pub struct Output {
    stream: Box<dyn Write>,
    is_closed: bool,
}

impl Output {
    /// Each line is shown at once only if someone is watching.
    pub fn new() -> Self {
        let out = io::stdout().lock();
        Self {
            stream: if out.is_terminal() {
                Box::new(out)
            } else {
                Box::new(io::BufWriter::new(out))
            },
            is_closed: false,
        }
    }

    /// Whether the reader has seen enough and gone, which is no error.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    fn noting<T>(&mut self, outcome: io::Result<T>) -> io::Result<T> {
        outcome.inspect_err(|cause| self.is_closed |= cause.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let outcome = self.stream.write(bytes);
        self.noting(outcome)
    }

    fn flush(&mut self) -> io::Result<()> {
        let outcome = self.stream.flush();
        self.noting(outcome)
    }
}

/// Writes to standard output. A reader that has seen enough is no error.
pub fn print(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::file("write", "<stdout>", &cause))
        }
        _ => Ok(()),
    }
}

/// Writes the result made from `input` to `output`, or to standard output.
pub fn deliver(text: &str, input: &Path, output: Option<&Path>) -> Result<(), Error> {
    let Some(output) = output.filter(|&output| output != Path::new("-")) else {
        return print(text);
    };
    let written = match (fs::canonicalize(input), fs::canonicalize(output)) {
        (Ok(input), Ok(output)) if input == output => Err(io::Error::other("it is the input")),
        _ => replace(output, text),
    };
    written.map_err(|cause| Error::file("write", &output.display().to_string(), &cause))
}

/// Gives `path` all of `text`, or leaves it as it was.
pub fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe cannot be renamed over.
        return fs::write(path, text);
    }
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let create = |name: &Path| fs::File::create_new(name);
    let mut draft = tempfile::Builder::new()
        .prefix(".gadtc")
        .make_in(folder, create)
        .map_err(|cause| io::Error::from(cause.kind()))?;
    draft.as_file_mut().write_all(text.as_bytes())?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}
