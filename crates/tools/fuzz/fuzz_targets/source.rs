//! The parser takes any text, and what it accepts compiles or is refused in good order.

#![no_main]

use gadtc::{Format, Input, Options, Status};
use gadtc_syntax::Style;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parse = |style| {
        let options = gadtc_syntax::Options { style, ..Default::default() };
        gadtc_syntax::parse_module(gadtc_base::FileId::new(0), text, options).is_ok()
    };
    parse(Style::Literate);
    if parse(Style::Plain)
        && let Err(error) = gadtc::compile(&Input::source("fuzz.hs", text), &Options::default())
    {
        let said = error.diagnostics().render(Format::Human);
        assert_ne!(error.status(), Status::Bug, "{said}");
    }
});
