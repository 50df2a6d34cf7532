//! The reader and the checkers take any text, and what they accept prints as text that they accept.

#![no_main]

use gadtc::{Format, Input, Options};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let check = |text: &str| gadtc::compile(&Input::target_text("fuzz", text), &Options::default());
    match check(text).map(|program| program.text()) {
        Ok(printed) => assert_eq!(check(&printed).expect("its own text").text(), printed),
        Err(error) => assert!(!error.diagnostics().render(Format::Human).is_empty()),
    }
});
