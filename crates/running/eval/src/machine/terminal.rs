//! The standard streams, as characters in UTF-8.

use crate::Stop;
use std::collections::VecDeque;
use std::io::{self, BufRead, Write};

/// A line longer than this many bytes is written in parts.
const LONGEST_WRITE: usize = 8192;

pub struct Terminal<'a> {
    input: &'a mut dyn BufRead,
    output: &'a mut dyn Write,
    errors: &'a mut dyn Write,
    unread: VecDeque<char>,
    unwritten: String,
}

pub fn failure(path: &str, error: &io::Error) -> Stop {
    Stop::Failure(format!("{path}: {error}"))
}

impl<'a> Terminal<'a> {
    pub fn new(
        input: &'a mut dyn BufRead,
        output: &'a mut dyn Write,
        errors: &'a mut dyn Write,
    ) -> Self {
        Self { input, output, errors, unread: VecDeque::new(), unwritten: String::new() }
    }

    pub fn put(&mut self, code: u32) -> Result<(), Stop> {
        let invalid = || Stop::Failure(format!("<stdout>: UTF-8 has no character {code}"));
        let character = char::from_u32(code).ok_or_else(invalid)?;
        self.unwritten.push(character);
        if character == '\n' || self.unwritten.len() >= LONGEST_WRITE {
            self.write()
        } else {
            Ok(())
        }
    }

    fn write(&mut self) -> Result<(), Stop> {
        let result = self.output.write_all(self.unwritten.as_bytes());
        self.unwritten.clear();
        result.map_err(Stop::Output)
    }

    pub fn flush(&mut self) -> Result<(), Stop> {
        self.write()?;
        self.output.flush().map_err(Stop::Output)
    }

    /// Writes to standard error, after all the output so far.
    pub fn complain(&mut self, text: &str) -> Result<(), Stop> {
        self.flush()?;
        self.errors.write_all(text.as_bytes()).map_err(|error| failure("<stderr>", &error))
    }

    /// What is left of the current line of input, or the next line. Empty at the end.
    pub fn line(&mut self) -> Result<&mut VecDeque<char>, Stop> {
        if self.unread.is_empty() {
            // The prompt must be seen before the answer is awaited.
            self.flush()?;
            let mut line = String::new();
            self.input.read_line(&mut line).map_err(|error| failure("<stdin>", &error))?;
            self.unread.extend(line.chars());
        }
        Ok(&mut self.unread)
    }
}
