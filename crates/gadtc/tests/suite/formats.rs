//! Text that an earlier gadtc wrote still checks and runs. See `tests/README.md`.

use crate::support::{Sample, for_each};
use gadtc::{ExplanationFormat, Question, Target};
use serde_json::Value;

#[test]
fn version_1_of_fc_still_checks_and_runs() {
    for_each(Sample::all("tests/formats/fc-1", ".fc"), |frozen| {
        assert!(frozen.text.starts_with("calculus fc 1\n"));
        frozen.assert_output(&frozen.program(Target::Fc));
    });
}

#[test]
fn version_2_of_each_format_still_checks_and_runs() {
    let targets = [
        ("fc", Target::Fc),
        ("fs", Target::Fs),
        ("existential", Target::Existential),
        ("guarded", Target::Guarded),
        ("fomega", Target::Fomega),
        ("erased", Target::Erased),
    ];
    for (name, target) in targets {
        for_each(Sample::all(&format!("tests/formats/{name}-2"), &format!(".{name}")), |frozen| {
            assert!(frozen.text.starts_with(&format!("calculus {name} 2\n")));
            frozen.assert_output(&frozen.program(target));
        });
    }
}

#[test]
fn version_1_of_erased_text_still_runs() {
    for_each(Sample::all("tests/formats/erased-1", ".erased"), |frozen| {
        frozen.assert_output(&frozen.program(Target::Erased));
    });
}

/// Whether `new` has all that `old` has, and at most further fields.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(_), Value::Object(old)) => {
            old.iter().all(|(key, old)| extends(&new[key], old))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn version_1_of_the_explanation_keeps_its_fields() {
    let [source, frozen] = ["hs", "json"]
        .map(|ending| Sample::read(&format!("tests/formats/explain-1/recursive-family.{ending}")));
    let question = Question::default().format(ExplanationFormat::Json);
    let now = source.program(Target::Fc).explain(&question).unwrap();
    let [now, frozen] = [now, frozen.text].map(|text| serde_json::from_str(&text).unwrap());
    assert!(extends(&now, &frozen) && !extends(&Value::Null, &frozen));
}
