use crate::parse_with;
use gadtc_syntax::{Options, Style};
use std::fmt::Write;

/// Each case, and under it the line, text and message of each of its errors.
fn transcript<'a>(cases: impl IntoIterator<Item = &'a str>, style: Style) -> String {
    let mut out = String::new();
    for case in cases {
        writeln!(out, "{}", case.trim_end()).unwrap();
        for error in parse_with(case, Options { style, ..Options::default() }).expect_err(case) {
            let span = error.primary.span.range();
            let line = case[..span.start].split('\n').count();
            writeln!(out, "  ! {line} {:?} {}: {}", &case[span], error.code, error.message)
                .unwrap();
            error.helps.iter().for_each(|help| writeln!(out, "    help: {help}").unwrap());
        }
        out.push('\n');
    }
    out
}

#[test]
fn plain() {
    let cases = include_str!("cases/refused.txt").split("====\n");
    insta::assert_snapshot!(transcript(cases, Style::Plain));
}

#[test]
fn literate() {
    let cases = ["prose\n> x = 1", "\\begin{code}\nx = 1", "\\end{code}", "Ünï\n\n> x = )"];
    insta::assert_snapshot!(transcript(cases, Style::Literate));
}

/// Whatever is cut from a file, the parser answers, and gives a reason when it refuses.
#[test]
fn damaged_files_get_a_located_message() {
    let text = include_str!("cases/accepted.hs");
    let lines = text.lines().skip(1).flat_map(|line| {
        line.char_indices().flat_map(move |(at, cut)| {
            [line[..at].to_owned(), [&line[..at], &line[at + cut.len_utf8()..]].concat()]
        })
    });
    for damaged in lines {
        if let Err(errors) = parse_with(&damaged, Options::default()) {
            assert!(!errors.is_empty(), "{damaged}");
            assert!(errors.iter().all(|error| damaged.get(error.primary.span.range()).is_some()));
        }
    }
}
