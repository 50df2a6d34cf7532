//! The small programs of `tests/fixtures/language`, whose README gives the format.

use crate::support::Sample;
use gadtc::{Format, Input, Options, Status};
use std::collections::BTreeSet;

pub fn cases() -> Vec<Sample> {
    let mut cases = Vec::new();
    for file in Sample::all("tests/fixtures/language", ".cases") {
        for case in format!("\n{}", file.text).split("\n=== ").skip(1) {
            let (name, source) = case.split_once('\n').unwrap();
            cases.push(Sample { name: format!("{}: {name}", file.name), text: source.to_owned() });
        }
    }
    assert!(!cases.is_empty());
    cases
}

/// What follows `marker` on each line that has it, with the line's number.
fn marked<'t>(text: &'t str, marker: &'t str) -> impl Iterator<Item = (usize, &'t str)> {
    (1..)
        .zip(text.lines())
        .filter_map(move |(number, line)| Some((number, line.split_once(marker)?.1)))
}

fn check_accepted(source: &str, program: &gadtc::Program) -> Result<(), String> {
    let text = Input::target_text("case.fc", program.text());
    gadtc::compile(&text, &Options::default())
        .map_err(|error| format!("its text is refused:\n{error}"))?;
    let expected: String =
        marked(source, "-- prints: ").map(|(_, line)| format!("{line}\n")).collect();
    if expected.is_empty() {
        return Ok(());
    }
    let mut output = Vec::new();
    program.run(&mut std::io::empty(), &mut output).map_err(|error| error.to_string())?;
    let output = String::from_utf8_lossy(&output);
    if output == expected { Ok(()) } else { Err(format!("it prints:\n{output}")) }
}

fn check(source: &str) -> Result<(), String> {
    let markers = [
        ("-- error ", Status::Rejected),
        ("-- unsupported ", Status::Unsupported),
        ("-- warning ", Status::Done),
    ];
    let expected = markers.iter().flat_map(|&(marker, status)| {
        marked(source, marker).flat_map(move |(line, codes)| {
            codes.split(' ').map(move |code| (line, code.to_owned(), status.code()))
        })
    });
    let outcome = gadtc::compile(&Input::source("case.hs", source), &Options::default());
    let diagnostics =
        outcome.as_ref().map_or_else(gadtc::Error::diagnostics, gadtc::Program::warnings);
    let found = diagnostics
        .iter()
        .map(|one| (one.place().map_or(0, |place| place.line), one.code(), one.status().code()));
    let said = diagnostics.render(Format::Human);
    if found.collect::<BTreeSet<_>>() != expected.collect()
        || !marked(source, "-- says: ").all(|(_, words)| said.contains(words))
    {
        return Err(format!("it gets these diagnostics:\n{said}"));
    }
    outcome.map_or(Ok(()), |program| check_accepted(source, &program))
}

#[test]
fn every_case_gets_its_verdict() {
    let fault =
        |case: &Sample| check(&case.text).err().map(|fault| format!("{}: {fault}", case.name));
    let faults: Vec<_> = cases().iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn a_wrong_verdict_is_noticed() {
    assert!(check("x = not 'a'").is_err());
    assert!(check("x = not True -- error E0401").is_err());
    assert!(check("x = not 'a' -- error E0402").is_err());
    assert!(check("f True = 1").is_err());
    assert!(check("f True = 1 -- warning W0601\n-- says: `True`").is_err());
    assert!(check("main = print 1\n-- prints: 2").is_err());
}
