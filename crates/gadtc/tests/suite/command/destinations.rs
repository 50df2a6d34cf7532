//! No command writes over a file that it read, or replaces what it should write through.

use crate::sandbox::Sandbox;
use std::fs::{self, File};
use std::os::unix::fs::symlink;

const MAIN: &str = "import Lib\nmain = print one\n";
const LIB: &str = "module Lib where\none = 1 :: Int\n";

fn sandbox() -> Sandbox {
    Sandbox::new().with("Main.hs", MAIN).with("Lib.hs", LIB)
}

fn appending(sandbox: &Sandbox, name: &str) -> File {
    File::options().append(true).open(sandbox.path(name)).unwrap()
}

#[test]
fn no_name_of_an_imported_file_is_written_to() {
    let sandbox = sandbox();
    fs::hard_link(sandbox.path("Lib.hs"), sandbox.path("hard")).unwrap();
    symlink("Lib.hs", sandbox.path("soft")).unwrap();
    symlink(".", sandbox.path("here")).unwrap();
    for command in ["compile", "explain"] {
        for output in ["Lib.hs", "hard", "soft", "here/Lib.hs"] {
            sandbox.gadtc(&[command, "Main.hs", "-o", output]).exits(2, "the input imports");
            assert_eq!(sandbox.read(output), LIB);
        }
    }
}

#[test]
fn nor_is_the_file_behind_standard_input() {
    let sandbox = sandbox();
    let mut command = sandbox.command(&["compile", "-", "-o", "Lib.hs"]);
    let output = command.stdin(File::open(sandbox.path("Lib.hs")).unwrap()).output().unwrap();
    assert_eq!((output.status.code(), sandbox.read("Lib.hs").as_str()), (Some(2), LIB));
}

#[cfg(target_os = "linux")]
#[test]
fn nor_is_an_import_whose_folder_is_not_named_in_utf8() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let sandbox = sandbox();
    let folder = sandbox.path("").join(OsStr::from_bytes(b"caf\xe9"));
    symlink(".", &folder).unwrap();
    let output = sandbox.command(&["compile", "-o", "Lib.hs"]).arg(folder.join("Main.hs")).output();
    assert_eq!((output.unwrap().status.code(), sandbox.read("Lib.hs").as_str()), (Some(2), LIB));
}

#[test]
fn a_snapshot_that_is_also_a_source_is_kept() {
    let stored = format!("-- gadtc snapshot 1 translation\n{LIB}");
    for (main, path) in [(MAIN, "Main.hs"), ("import Lib\nx = not one\n", "Main.hs"), ("", ".")] {
        let sandbox = Sandbox::new().with("Main.hs", main).with("Main.hs.fc.snapshot", &stored);
        symlink("Main.hs.fc.snapshot", sandbox.path("Lib.hs")).unwrap();
        sandbox.gadtc(&["snapshot", path, "--update"]).exits(2, "cannot write");
        assert_eq!(sandbox.read("Lib.hs"), stored);
    }
}

#[test]
fn a_redirected_stream_is_added_to() {
    for output in ["/dev/stdout", "/dev/fd/1", "/dev/stderr"] {
        let sandbox = sandbox().with("log", "earlier\n");
        let text = sandbox.gadtc(&["compile", "Main.hs"]).result();
        let mut command = sandbox.command(&["compile", "Main.hs", "-o", output]);
        command.stdout(appending(&sandbox, "log")).stderr(appending(&sandbox, "log"));
        assert!(command.status().unwrap().success());
        assert_eq!(sandbox.read("log"), format!("earlier\n{text}"));
    }
}

#[test]
fn a_dangling_link_is_followed_and_a_loop_is_refused() {
    let sandbox = sandbox().with("out/other", "");
    for (link, target) in [("first", "out/second"), ("out/second", "text"), ("loop", "loop")] {
        symlink(target, sandbox.path(link)).unwrap();
    }
    sandbox.gadtc(&["compile", "Main.hs", "-o", "first"]).result();
    assert!(sandbox.read("out/text").starts_with("calculus fc"));
    sandbox.gadtc(&["compile", "Main.hs", "-o", "loop"]).exits(2, "form a loop");
    assert!(sandbox.path("first").is_symlink() && sandbox.path("loop").is_symlink());
}
