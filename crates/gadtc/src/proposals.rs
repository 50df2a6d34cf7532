//! Trying out the lines that a diagnostic thinks of adding, so that only those that work are shown.

use crate::frontend::Frontend;
use crate::{Input, Options};
use gadtc_base::{Diagnostic, Insertion, Span};
use gadtc_elaborate::Body;

/// Each try declares the program again, so only the first few diagnostics get any.
const MOST_DIAGNOSTICS: usize = 3;

/// `text` with the line added, at the indentation of what it goes before.
fn inserted(text: &str, insertion: &Insertion) -> String {
    let (before, after) = text.split_at(insertion.before.start as usize);
    let margin = before.rsplit('\n').next().unwrap_or_default().chars().enumerate();
    let indentation: String = margin
        .map(|(column, c)| if c == '\t' || (column, c) == (0, '>') { c } else { ' ' })
        .collect();
    format!("{before}{};\n{indentation}{after}", insertion.line)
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

impl Frontend<'_> {
    /// Turns the insertions that work into help. `input` is the file that the user named.
    pub fn try_insertions(&mut self, input: &Input) {
        let errors: Vec<_> = self
            .diagnostics
            .iter()
            .filter(|one| one.is_fatal())
            .map(|one| one.primary.span)
            .collect();
        let is_in_input = |one: &&mut Diagnostic| {
            one.insertions
                .first()
                .is_some_and(|first| self.sources[first.before.file].name == input.name)
        };
        let mut solved = Vec::new();
        for diagnostic in self.diagnostics.iter_mut().filter(is_in_input).take(MOST_DIAGNOSTICS) {
            let working = diagnostic
                .insertions
                .iter()
                .filter(|insertion| works(input, self.options, insertion, &errors));
            let help = match &working.take(2).map(|insertion| &insertion.line).collect::<Vec<_>>()[..]
            {
                [only] => format!("add the signature `{only}`"),
                [one, other] => {
                    format!("add the signature `{one}` or `{other}`; it compiles with either")
                }
                _ => continue,
            };
            diagnostic.helps = vec![help];
            solved.push((diagnostic.insertions[0].before, diagnostic.primary.span));
        }
        // The line that fixes a declaration fixes its other errors too.
        let is_repeat =
            |span| solved.iter().any(|&(whole, kept)| whole.contains(span) && span != kept);
        self.diagnostics.retain(|one| !is_repeat(one.primary.span));
    }
}
