//! Every code has an entry in `docs/diagnostics`, whose example gives it and whose fix does not.
//! The index of those pages describes the form of an entry.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each, root};
use std::collections::BTreeMap;
use std::fs;

const NO_EXAMPLE: &str = "\nThere is no example, because ";
/// The line between an example and its fix.
const DIVIDERS: [&str; 2] = ["\nFixed:\n", "\nWithout the note:\n"];

/// The exit statuses that may go with each code that a crate declares.
fn declared() -> BTreeMap<String, &'static [i32]> {
    let mut codes = BTreeMap::new();
    for folder in walkdir::WalkDir::new(root().join("crates")).max_depth(2) {
        let Ok(source) = fs::read_to_string(folder.unwrap().path().join("src/codes.rs")) else {
            continue;
        };
        for call in source.split("Code::").skip(1) {
            let (severity, rest) = call.split_once('(').unwrap();
            let number: u16 = rest.split_once(')').unwrap().0.parse().unwrap();
            let (letter, statuses): (_, &[i32]) = match severity {
                // A note may close a run that has errors.
                "note" => ('N', &[0, 1, 3]),
                "warning" => ('W', &[0]),
                "error" => ('E', &[1, 2]),
                "unsupported" => ('E', &[3]),
                "bug" => ('E', &[70]),
                _ => panic!("`{severity}` is no severity"),
            };
            let code = format!("{letter}{number:04}");
            assert!(codes.insert(code.clone(), statuses).is_none(), "{code} is declared twice");
        }
    }
    codes
}

/// The entries of all pages, each named by its code.
fn entries() -> Vec<Sample> {
    let mut entries = Vec::new();
    for page in Sample::all("docs/diagnostics", ".md") {
        if !page.name.ends_with("README.md") {
            entries.extend(page.text.split("\n## ").skip(1).map(|entry| {
                let (code, text) = entry.split_once(": ").unwrap();
                Sample { name: code.to_owned(), text: text.to_owned() }
            }));
        }
    }
    entries
}

/// Runs the command that the fenced blocks of `text` describe, and gives its exit status and its
/// diagnostics. A later block replaces an earlier one, so a fix is read after its example.
fn run(text: &str) -> (i32, String) {
    let (mut sandbox, mut arguments) = (Sandbox::new(), None);
    for block in text.split("```").skip(1).step_by(2) {
        let (language, body) = block.split_once('\n').unwrap();
        if language == "sh" {
            arguments = Some(body.strip_prefix("gadtc ").unwrap().to_owned());
            continue;
        }
        let file = match (language, body.strip_prefix("-- ")) {
            ("haskell", Some(comment)) => comment.lines().next().unwrap().to_owned(),
            ("haskell", None) => "Example.hs".to_owned(),
            ("lhs", _) => "Example.lhs".to_owned(),
            ("snapshot", _) => "Example.hs.fc.snapshot".to_owned(),
            (calculus, _) => format!("example.{calculus}"),
        };
        sandbox = sandbox.with(&file, body);
        arguments.get_or_insert(format!("check {file}"));
    }
    let arguments = arguments.expect("an example has a file or a command");
    let arguments: Vec<_> = arguments.split_whitespace().collect();
    let output = sandbox.command(&arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn the_entries_are_those_of_the_declared_codes() {
    let (mut missing, mut surplus) = (declared(), entries());
    surplus.retain(|entry| missing.remove(&entry.name).is_none());
    let surplus: Vec<_> = surplus.iter().map(|entry| &entry.name).collect();
    assert!(missing.is_empty(), "docs/diagnostics has no entry for {:?}", missing.keys());
    assert!(surplus.is_empty(), "these entries are repeated, or have no code: {surplus:?}");
}

#[test]
fn each_example_gives_its_code_and_each_fix_does_not() {
    let declared = declared();
    for_each(entries(), |Sample { name: code, text }| {
        if text.contains(NO_EXAMPLE) {
            assert!(!text.contains("```"), "{code} says that it has no example");
            return;
        }
        let halves = DIVIDERS.iter().find_map(|divider| text.split_once(divider));
        let (example, _) = halves.unwrap_or_else(|| panic!("{code} lacks an example or a fix"));
        let mark = format!("[{code}]");

        let (status, said) = run(example);
        let is_reported = said.contains(&mark) && declared[code].contains(&status);
        assert!(is_reported, "the example of {code} exits with {status}: {said}");

        let (status, said) = run(text);
        assert!(
            status == 0 && !said.contains(&mark),
            "the fix of {code} exits with {status}: {said}"
        );
    });
}
