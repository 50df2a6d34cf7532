//! Trying out the lines that a diagnostic thinks of adding, so that only those that work are shown.

use crate::frontend::Frontend;
use crate::{Input, Options};
use gadtc_base::{Diagnostic, Insertion, Sources, Span};
use gadtc_elaborate::Body;

/// Each try declares the program again, so only the first few diagnostics get any.
const MOST_DIAGNOSTICS: usize = 3;

/// What brings a new line to the column at which `before` ends.
pub(crate) fn indentation(before: &str) -> String {
    let margin = before.rsplit(['\n', '\r']).next().unwrap_or_default().chars().enumerate();
    margin.map(|(column, c)| if c == '\t' || (column, c) == (0, '>') { c } else { ' ' }).collect()
}

/// `text` with the line added, at the indentation of what it goes before.
fn inserted(text: &str, insertion: &Insertion) -> String {
    let (before, after) = text.split_at(insertion.before.start as usize);
    format!("{before}{};\n{}{after}", insertion.line, indentation(before))
}

/// Whether the declaration compiles with the line before it, and what uses it has none but the
/// `known` errors. No other body is checked again.
fn works(input: &Input, options: &Options, insertion: &Insertion, known: &[Span]) -> bool {
    let edited = Input { text: inserted(&input.text, insertion), ..input.clone() };
    let added = (edited.text.len() - input.text.len()) as u32;
    let place = Span { end: insertion.before.end + added, ..insertion.before };
    let mut frontend = Frontend::new(&edited, options);
    let Ok(names) = frontend.load(&edited) else { return false };
    let attempt = frontend.elaborate(&names, &|Body { work, .. }| {
        work.span.contains(place)
            || place.contains(work.span)
            || work.uses.iter().any(|&used| place.contains(names[used].span))
    });
    let mut errors = attempt.diagnostics.iter().filter(|one| one.is_fatal());
    errors.all(|error| {
        let Span { file, start, .. } = error.primary.span;
        let shift = if file == place.file && start >= place.end { added } else { 0 };
        !place.contains(error.primary.span)
            && known.iter().any(|span| (span.file, span.start + shift) == (file, start))
    })
}

/// Keeps only the insertions that work, and turns them into help. `input` is the file that the user
/// named.
pub(crate) fn try_insertions(
    diagnostics: &mut Vec<Diagnostic>,
    sources: &Sources,
    input: &Input,
    options: &Options,
) {
    let errors = diagnostics.iter().filter(|one| one.is_fatal());
    let errors: Vec<_> = errors.map(|one| one.primary.span).collect();
    let (mut solved, mut tried) = (Vec::new(), 0);
    for diagnostic in diagnostics.iter_mut() {
        let insertions = std::mem::take(&mut diagnostic.insertions);
        let is_in_input = |first: &Insertion| sources[first.before.file].name == input.name;
        if tried == MOST_DIAGNOSTICS || !insertions.first().is_some_and(is_in_input) {
            continue;
        }
        tried += 1;
        let working = insertions.into_iter().filter(|it| works(input, options, it, &errors));
        diagnostic.insertions = working.take(2).collect();
        let help = match &diagnostic.insertions[..] {
            [only] => format!("add the signature `{}`", only.line),
            [Insertion { line: one, .. }, Insertion { line: other, .. }] => {
                format!("add the signature `{one}` or `{other}`; it compiles with either")
            }
            _ => continue,
        };
        diagnostic.helps = vec![help];
        solved.push((diagnostic.insertions[0].before, diagnostic.primary.span));
    }
    // The line that fixes a declaration fixes its other errors too.
    let is_repeat = |span| solved.iter().any(|&(whole, kept)| whole.contains(span) && span != kept);
    diagnostics.retain(|one| !is_repeat(one.primary.span));
}
