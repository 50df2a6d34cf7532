//! Damage to one declaration of a program is blamed on that declaration alone.

use crate::support::{Sample, for_each, user_file};
use gadtc::{Input, Options, Severity};
use gadtc_base::{Source, Span};

/// Each is a syntax error or a scope error wherever it stands, but in a comment or a string.
const DAMAGE: [&str; 8] = [" ) ", " ( ", " ] ", " { ", " \" ", " \u{7} ", " of ", " Nowhere.Name "];

fn declarations(text: &str) -> Vec<Span> {
    let all =
        gadtc_syntax::parse_module(user_file(), text, Default::default()).unwrap().declarations;
    let types = all.types.iter().map(|it| it.span).chain(all.instances.iter().map(|it| it.span));
    let values = all.values.bindings.iter().map(|it| it.span);
    let signatures = all.values.signatures.iter().chain(&all.kind_signatures).map(|it| it.span);
    types.chain(values).chain(signatures).chain(all.equations.iter().map(|it| it.span)).collect()
}

#[test]
fn every_error_lies_in_the_damaged_declaration() {
    let mut random = fastrand::Rng::with_seed(1);
    for_each(Sample::runnable(), |Sample { name, text }| {
        let (spans, source) = (declarations(text), Source::new("", text.clone()));
        for damage in DAMAGE {
            let span = *random.choice(&spans).unwrap();
            // A space after a word, so that no indentation changes but on the damaged line.
            let follows_word =
                |&at: &usize| matches!(text.as_bytes()[at - 1..=at], [b'!'..=b'~', b' ']);
            let places: Vec<_> = span.range().skip(1).filter(follows_word).collect();
            let (before, after) = text.split_at(random.choice(places).unwrap_or(span.end as usize));
            let input = Input::source(name, [before, damage, after].concat());
            let Err(error) = gadtc::compile(&input, &Options::default()) else { continue };
            let errors =
                || error.diagnostics().iter().filter(|it| it.severity() == Severity::Error);
            let lines = source.locate(span.start).0..=source.locate(span.end).0;
            // A bracket that is never closed is missed only at some later token.
            let may_be_late = errors().count() == 1 && [" ( ", " { "].contains(&damage);
            let is_local = |one: &gadtc::Diagnostic| {
                lines.contains(&one.place().unwrap().line) || may_be_late && one.code() == "E0110"
            };
            assert!(errors().all(is_local), "{damage:?} in lines {lines:?}:\n{error}");
        }
    });
}
