//! From a file of ML to Fc.

use crate::frontend::{Frontend, Stopped};
use crate::partial::Damage;
use crate::{Input, codes};
use gadtc_base::{Diagnostic, Set, Severity, Span};
use gadtc_elaborate::{EntryForm, Hindrance, Omission};
use gadtc_fc::{DefinitionId, Home, Program};
use gadtc_ml::{Entry, Notation, Settings, Translation};

/// A translation that the kernel has yet to check.
pub(crate) struct Translated {
    pub program: Program,
    pub entry: Option<DefinitionId>,
    /// The line that counts what was left out, if the source has errors.
    pub summary: Option<Diagnostic>,
    pub notation: Notation,
}

pub(crate) fn translate(frontend: &mut Frontend, input: &Input) -> Result<Translated, Stopped> {
    let options = frontend.options;
    let file = frontend.add_file(&input.name, &input.text);
    let entry = options.expression.as_deref().map_or(Entry::Declarations, |text| {
        let file = frontend.add_file("<expression>", text);
        match options.entry_form {
            EntryForm::Bare => Entry::Bare(file, text),
            _ => Entry::Printed(file, text),
        }
    });
    // Some translations keep the names that they make up apart from all of the library's.
    let library = match options.wants_plain_fc() {
        true => gadtc_library::program_with(&Set::from_iter([gadtc_ml::library_name()])),
        false => gadtc_library::program(),
    };
    frontend.stopwatch.lap("library");
    let settings =
        Settings { entry, has_recursive_types: options.rectypes, limits: options.limits };
    let Translation { mut program, entry, mut diagnostics, assumed, dropped, notation } =
        gadtc_ml::translate(library, file, &frontend.sources[file].text, settings);
    frontend.stopwatch.lap("elaborate");

    let has_errors = diagnostics.iter().any(Diagnostic::is_fatal);
    if let Some(offset) = frontend.sources[file].text.find('\0').filter(|_| has_errors) {
        let span = Span::new(file, offset..offset + 1);
        let error =
            Diagnostic::new(codes::UNKNOWN_FORMAT, span, "this is not text: it has NUL bytes");
        return frontend
            .stop(error.help("if it is UTF-16 without a byte-order mark, save it as UTF-8"));
    }
    for warning in diagnostics.iter_mut().filter(|one| options.deny_warnings && !one.is_fatal()) {
        warning.code.severity = Severity::DeniedWarning;
    }
    let errors: Vec<_> = diagnostics.iter().filter(|one| one.is_fatal()).cloned().collect();
    frontend.diagnostics = diagnostics;
    if !errors.is_empty() && !options.keeps_going() {
        frontend.could_keep_going = true;
        return Err(Stopped);
    }
    let omission = |definition| Omission { definition, hindrance: Hindrance::LostName(None) };
    let omissions = assumed.into_iter().map(omission).collect();
    let damage = Some(Damage { omissions, dropped, errors, ..Damage::default() });
    let summary = damage.filter(|it| !it.errors.is_empty()).map(|it| it.mend(&mut program));
    gadtc_simplify::simplify(&mut program, Home::User);
    Ok(Translated { program, entry, summary, notation })
}
