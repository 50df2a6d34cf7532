//! The printer and the reader, tested together.

mod built;
mod calculi;
mod generator;
mod growth;
mod nameless;
mod refusals;
mod written;

use gadtc_base::{FileId, Limits};
use gadtc_calculi::AnyProgram;
use gadtc_fc::{Diagnostic, Home, Program};
use gadtc_text::{Version, header, print, read, show_type};

const HEADER: &str = "calculus fc 1\nmodule Main\n";

fn read_any(text: &str, limits: Limits) -> Result<AnyProgram, Vec<Diagnostic>> {
    read(Program::new(), FileId::new(0), text, limits)
}

fn try_read(text: &str, limits: Limits) -> Result<Program, Vec<Diagnostic>> {
    read_any(text, limits).map(|any| any.into_fc().expect("the text is in Fc"))
}

fn parse(text: &str) -> Program {
    try_read(text, Limits::default()).unwrap_or_else(|errors| {
        let line = text[..errors[0].primary.span.start as usize].lines().next_back();
        panic!("{} after {line:?}", errors[0].message)
    })
}

fn assert_well_typed(program: &mut Program) {
    if let Err(refusals) = gadtc_kernel::check(program, Home::User) {
        let message = refusals[0].message(|ty| show_type(program, ty));
        panic!("in {}: {message}", refusals[0].declaration);
    }
}

/// Prints the program, and gives the text and what it reads as, which must print the same.
fn round_trip(program: &Program) -> (String, Program) {
    let text = print(program);
    assert!(text.is_ascii());
    for line in text.lines() {
        assert!(line.len() <= 100 && !line.ends_with(' '), "badly laid out: {line:?}");
    }
    let again = parse(&text);
    let reprinted = print(&again);
    let difference = text.lines().zip(reprinted.lines()).find(|(one, other)| one != other);
    assert_eq!(difference, None, "in:\n{text}");
    assert_eq!(text.len(), reprinted.len());
    (text, again)
}

/// Reads back random programs, of which `least` must have each of `forms`.
fn read_back_random(version: Version, least: usize, forms: &[&str]) {
    let mut counts = vec![0; forms.len()];
    for seed in 0..300 {
        let program = generator::program(seed, version);
        let (text, again) = round_trip(&program);
        assert_eq!(header(&text), Some(("fc", version as u32)));
        assert!(nameless::items(&program) == nameless::items(&again), "seed {seed}:\n{text}");
        for (count, form) in counts.iter_mut().zip(forms) {
            *count += usize::from(text.contains(form));
        }
    }
    assert!(counts.iter().all(|&count| count >= least), "too few of {forms:?}: {counts:?}");
}

#[test]
fn random_programs_read_back_as_themselves() {
    read_back_random(
        Version::One,
        20,
        &["(type t", "let type t", "let proof p", "assume", "unwrap"],
    );
}

#[test]
fn random_programs_of_version_2_read_back_as_themselves() {
    read_back_random(
        Version::Two,
        3,
        &["(proof p", "\nassume ", " roles ", "~R", "~P", "Prelude.unwrap", "(kind "],
    );
}

#[test]
fn damaged_texts_are_refused_in_place_or_read() {
    [include_str!("texts/forms.fc"), include_str!("texts/forms-2.fc")].into_iter().for_each(damage);
}

fn damage(original: &str) {
    let (mut random, mut refused) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..400 {
        let [from, to] = [(); 2].map(|()| random.usize(..original.len() - 9));
        let inserted = &original[from..from + random.usize(..9)];
        let stray = ["", "", "\u{e9}", "'", "\\", "\"", "`"][random.usize(..7)];
        let text = [&original[..to], inserted, stray, &original[to + random.usize(..9)..]].concat();
        match try_read(&text, Limits::default()) {
            Ok(program) => _ = round_trip(&program),
            Err(errors) => {
                refused += 1;
                assert!(errors.iter().all(|error| text.get(error.primary.span.range()).is_some()));
            }
        }
    }
    assert!(refused > 200);
}
