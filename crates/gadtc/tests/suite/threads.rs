//! A large file is parsed, checked and printed on two threads, with the same result.

use crate::support::{Sample, for_each};
use gadtc::{ExplanationFormat, Format, Input, Options, Pass, Question, Target};

/// The translation, if there is one, and the diagnostics.
fn outcome(text: &str, options: &Options) -> (Option<String>, String) {
    match gadtc::compile(&Input::source("case.hs", text), options) {
        Ok(program) => (Some(program.text()), program.warnings().render(Format::Short)),
        Err(error) => (None, error.diagnostics().render(Format::Short)),
    }
}

/// The padding holds the middle of the file, so the cut comes at the empty line after it.
fn padded(text: &str) -> String {
    let at = text.match_indices("\n\n").map(|(at, _)| at).find(|&at| 2 * at > text.len());
    let (before, after) = text.split_at(at.unwrap_or(text.trim_end().len()));
    format!("{before}{}{after}", " ".repeat(gadtc_base::WORTH_A_THREAD))
}

#[test]
fn padding_a_program_until_it_is_large_changes_nothing() {
    // These go first, and leave the program's own functions to the second thread.
    let fillers: String = (0..8).map(|n| format!("filler{n} :: ()\nfiller{n} = ()\n")).collect();
    let samples =
        [Sample::runnable(), Sample::all("corpus/reject", ".hs"), crate::language::cases()];
    for_each(samples.into_iter().flatten().collect(), |Sample { text, .. }| {
        let declares = |line: &str| {
            line.starts_with(char::is_lowercase)
                && !line.starts_with("module")
                && !line.starts_with("import")
        };
        let header: String =
            text.split_inclusive('\n').take_while(|line| !declares(line)).collect();
        let (text, options) =
            ([&header, &fillers, &text[header.len()..]].concat(), Options::default());
        assert_eq!(outcome(&text, &options), outcome(&padded(&text), &options.print_ahead()));
    });
}

#[test]
fn nor_does_it_change_other_targets_or_explanations() {
    let plain = Options::default;
    let targets = [Target::Fs, Target::Existential, Target::Guarded, Target::Fomega];
    let passes = [Pass::ClosuresEnv, Pass::Defunctionalize].map(|pass| plain().pass(pass));
    let all = [&targets.map(|target| plain().target(target))[..], &passes].concat();
    let mut options = all.iter().cycle();
    let explained = |text: &str| {
        let program = gadtc::compile(&Input::source("case.hs", text), &plain()).unwrap();
        let said = program.explain(&Question::default().format(ExplanationFormat::Json));
        said.unwrap()
    };
    for_each(Sample::runnable(), |Sample { text, .. }| {
        let (large, options) =
            (text.clone() + &" ".repeat(gadtc_base::WORTH_A_THREAD), options.next().unwrap());
        assert_eq!(outcome(text, options), outcome(&large, options));
        assert_eq!(explained(text), explained(&large));
    });
}

#[test]
fn many_declarations_print_in_order() {
    let function = |n| format!("f{n} :: (a ~ Int) => a -> [Int]\nf{n} x = [x, {n}]\n\n");
    let text: String = (0..1500).map(function).collect();
    let alone = outcome(&text, &Options::default());
    assert!(alone.0.is_some() && alone == outcome(&text, &Options::default().print_ahead()));
}
