//! The parser of ML takes any text, loses no declaration in silence, and blames places in the text.
//! With the feature `compiler`, the text also compiles or is refused in good order.

#![no_main]

use gadtc_base::{FileId, Limits};
use gadtc_ml_syntax::{ast::DeclarationKind, parse_expression, parse_program};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let program = parse_program(FileId::new(0), text, Limits::default());
    let has_lost = program.tree.iter().any(|it| matches!(it.kind(), DeclarationKind::Lost(_)));
    assert!(!has_lost || !program.errors.is_empty());
    let expression = parse_expression(FileId::new(0), text, Limits::default());
    assert!(expression.tree.is_some() || !expression.errors.is_empty());
    for error in program.errors.iter().chain(&expression.errors) {
        assert!(text.get(error.primary.span.range()).is_some(), "{error:?}");
    }

    #[cfg(feature = "compiler")]
    {
        use gadtc::{Format, Input, Options, Status};
        let options = Options::default().rectypes(text.len() % 2 == 0).keep_going(true);
        if let Err(error) = gadtc::compile(&Input::source("fuzz.sml", text), &options) {
            assert_ne!(error.status(), Status::Bug, "{}", error.diagnostics().render(Format::Human));
        }
    }
});
