//! Running the `gadtc` command in a folder of its own.

use std::io::{Seek, Write};
use std::{fs, path::PathBuf, process::Command};
use tempfile::TempDir;

pub struct Sandbox(TempDir);

/// How a command ended.
#[derive(Debug)]
pub struct Outcome {
    status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Adds a file, and the folders that it is in.
    pub fn with(self, name: &str, text: &str) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gadtc"));
        command.args(arguments).current_dir(&self.0).env_remove("NO_COLOR");
        command
    }

    pub fn gadtc(&self, arguments: &[&str]) -> Outcome {
        self.pipe("", arguments)
    }

    /// Runs the command with `input` as its standard input.
    pub fn pipe(&self, input: &str, arguments: &[&str]) -> Outcome {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_bytes()).and_then(|()| stdin.rewind()).unwrap();
        let output = self.command(arguments).stdin(stdin).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
        Outcome { status: output.status.code(), stdout, stderr }
    }
}

impl Outcome {
    /// Demands this exit status, and `remark` somewhere in standard error.
    #[track_caller]
    pub fn exits(self, status: i32, remark: &str) -> Self {
        assert!(self.status == Some(status) && self.stderr.contains(remark), "{self:#?}");
        self
    }

    /// Demands success with nothing on standard error, and gives standard output.
    #[track_caller]
    pub fn result(self) -> String {
        assert!(self.status == Some(0) && self.stderr.is_empty(), "{self:#?}");
        self.stdout
    }
}
