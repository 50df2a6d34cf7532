//! A large file is parsed and printed on two threads, with the same result.

use crate::support::{Sample, for_each};
use gadtc::{Format, Input, Options};

/// The translation, if there is one, and the diagnostics.
fn outcome(text: &str, options: &Options) -> (Option<String>, String) {
    match gadtc::compile(&Input::source("case.hs", text), options) {
        Ok(program) => (Some(program.text()), program.warnings().render(Format::Short)),
        Err(error) => (None, error.diagnostics().render(Format::Short)),
    }
}

#[test]
fn padding_a_program_until_it_is_large_changes_nothing() {
    let samples =
        [Sample::runnable(), Sample::all("corpus/reject", ".hs"), crate::language::cases()];
    for_each(samples.into_iter().flatten().collect(), |Sample { text, .. }| {
        // The padding holds the middle of the file, so the cut comes at the empty line after it.
        let at = text.match_indices("\n\n").map(|(at, _)| at).find(|&at| 2 * at > text.len());
        let (before, after) = text.split_at(at.unwrap_or(text.trim_end().len()));
        let padded = format!("{before}{}{after}", " ".repeat(gadtc_base::WORTH_A_THREAD));
        let options = Options::default();
        assert_eq!(outcome(text, &options), outcome(&padded, &options.print_ahead()));
    });
}

#[test]
fn many_declarations_print_in_order() {
    let function = |n| format!("f{n} :: (a ~ Int) => a -> [Int]\nf{n} x = [x, {n}]\n\n");
    let text: String = (0..1500).map(function).collect();
    let alone = outcome(&text, &Options::default());
    assert!(alone.0.is_some() && alone == outcome(&text, &Options::default().print_ahead()));
}
