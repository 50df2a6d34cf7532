//! Reading inputs, and writing to standard output.

use gadtc::{Error, Input, Options};
use std::io::{self, IsTerminal, Write};
use std::path::Path;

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
