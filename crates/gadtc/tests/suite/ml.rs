//! The front end for ML: the cases of `tests/fixtures/ml`, whose README gives the format, its part of
//! the corpus, and the commands on it.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each};
use gadtc::{Error, Format, Input, Options, Pass, Program, Question, Status, Target};
use std::collections::BTreeSet;

fn compile(source: &Sample, options: Options) -> Result<Program, Error> {
    let input =
        Input::source(format!("{}.sml", source.name.trim_end_matches(".sml")), &source.text);
    gadtc::compile(&input, &options.rectypes(source.name.contains("rectypes")))
}

fn cases(file: &str) -> Vec<Sample> {
    let text = format!("\n{}", Sample::read(&format!("tests/fixtures/ml/{file}.cases")).text);
    let case = |case: &str| {
        let (name, source) = case.split_once('\n').unwrap();
        Sample { name: format!("{file}: {name}"), text: source.to_owned() }
    };
    text.split("\n=== ").skip(1).map(case).collect()
}

fn corpus() -> Vec<Sample> {
    ["corpus/ml", "corpus/ml-rectypes"].into_iter().flat_map(|it| Sample::all(it, ".sml")).collect()
}

/// The rest of each comment that opens with `word`, and the number of its line.
fn comments<'t>(text: &'t str, word: &str) -> Vec<(usize, &'t str)> {
    let opening = format!("(* {word} ");
    let rest = |line: &'t str| Some(line.split_once(&opening)?.1.rsplit_once(" *)")?.0);
    (1..).zip(text.lines()).filter_map(|(number, line)| Some((number, rest(line)?))).collect()
}

fn assert_runs_as_said(case: &Sample, program: &Program) {
    let mut output = Vec::new();
    let outcome = program.run(&mut std::io::empty(), &mut output);
    let visible = |c: char| if c < ' ' { c.escape_default().to_string() } else { c.to_string() };
    let output: String = String::from_utf8(output).unwrap().chars().map(visible).collect();
    assert_eq!(output, String::from_iter(comments(&case.text, "prints:").iter().map(|it| it.1)));
    match (outcome, comments(&case.text, "stops:").first()) {
        (Ok(_), None) => {}
        (Err(error), Some((_, words))) if error.to_string().contains(words) => {}
        (outcome, _) => panic!("the run of {} gives {outcome:?}", case.name),
    }
}

fn assert_verdict(case: &Sample) {
    let words = [
        ("error", Status::Rejected),
        ("unsupported", Status::Unsupported),
        ("warning", Status::Done),
    ];
    let expected = words.into_iter().flat_map(|(word, status)| {
        comments(&case.text, word)
            .into_iter()
            .map(move |(line, code)| (line, code.to_owned(), status.code()))
    });
    let outcome = compile(case, Options::default());
    let diagnostics = outcome.as_ref().map_or_else(Error::diagnostics, Program::warnings);
    let said = diagnostics.render(Format::Human);
    let found = diagnostics
        .iter()
        .map(|it| (it.place().map_or(0, |at| at.line), it.code(), it.status().code()));
    assert_eq!(BTreeSet::from_iter(found), expected.collect(), "{}:\n{said}", case.name);
    for (_, words) in comments(&case.text, "says:") {
        assert!(said.contains(words), "{}:\n{said}", case.name);
    }
    // What is accepted runs from its text, and what is not still has a part that checks.
    let program = outcome.or_else(|_| compile(case, Options::default().keep_going(true))).unwrap();
    let stored =
        gadtc::compile(&Input::target_text("case.fc", program.text()), &Options::default());
    let stored = stored.unwrap_or_else(|error| panic!("{}: {error}", case.name));
    if program.status() == Status::Done {
        assert_runs_as_said(case, &stored);
    }
}

#[test]
fn standard_ml_gets_the_results_of_poly() {
    for_each(cases("standard"), assert_verdict);
}

#[test]
fn the_extensions_get_their_verdicts() {
    for_each(cases("extensions"), assert_verdict);
}

#[test]
fn recursive_types_get_their_verdicts() {
    for_each(cases("rectypes"), assert_verdict);
}

#[test]
fn a_wrong_verdict_is_noticed() {
    for text in
        ["val x = not 1", "val x = 1 (* error E2201 *)", "val () = print \"a\"", "val x = hd []"]
    {
        let case = Sample { name: "case".into(), text: text.into() };
        assert!(std::panic::catch_unwind(|| assert_verdict(&case)).is_err(), "{text}");
    }
}

#[test]
fn the_corpus_translates_and_runs() {
    for_each(corpus(), |source| {
        let program = compile(source, Options::default().deny_warnings(true)).unwrap();
        source.assert_output(&program);
        source.assert_snapshot("fc", &program.text());
    });
}

/// A target without families, or one that cannot decompose an equation, refuses in good order.
#[test]
fn the_corpus_runs_in_every_target() {
    for_each(corpus(), |source| {
        for target in [Target::Fs, Target::Fomega, Target::Guarded, Target::Existential] {
            match compile(source, Options::default().target(target)) {
                Ok(program) => source.assert_output(&program),
                Err(error) => {
                    let is_excused =
                        |it: &gadtc::Diagnostic| ["E1101", "E1103", "E1200"].contains(&&*it.code());
                    assert!(error.diagnostics().iter().all(is_excused), "{error}");
                }
            }
        }
    });
}

/// These passes turn functions into data, which must not let two calls share an effect.
#[test]
fn effects_survive_every_pass() {
    let mut cases = cases("standard");
    cases.retain(|case| {
        ["each time", "from the left", "new exception"].iter().any(|it| case.name.contains(it))
    });
    assert!(cases.len() >= 5);
    for_each(cases, |case| {
        for pass in [Pass::Fuse, Pass::ClosuresEnv, Pass::ClosuresSelf, Pass::Defunctionalize] {
            assert_runs_as_said(case, &compile(case, Options::default().pass(pass)).unwrap());
        }
    });
}

#[test]
fn explanations_are_in_the_notation_of_ml() {
    for (name, line) in [
        ("ml/format", 9),
        ("ml/inheritance", 21),
        ("ml-rectypes/untyped", 5),
        ("ml-rectypes/streams", 7),
        ("ml-rectypes/unfoldings", 6),
    ] {
        let source = Sample::read(&format!("corpus/{name}.sml"));
        let program = compile(&source, Options::default()).unwrap();
        source.assert_snapshot(
            "explain",
            &program.explain(&Question::default().at(line, None)).unwrap(),
        );
    }
}

#[test]
fn an_expression_sees_the_state_of_the_file_but_not_its_output() {
    let source = "datatype 'a t = A | B of 'a * 'a t\nval r = ref 1\nval () = (r := 2; print \"noise\")\n\
                  fun double x = `(^x + ^x)\nfun twice f x = f (f x)";
    let sandbox = Sandbox::new().with("a.sml", source);
    for (expression, value) in [
        ("!r", "2\n"),
        ("(B (SOME ~1, A), [\"a\\n\"], #\"c\", not)", "(B (SOME ~1, A), [\"a\\n\"], #\"c\", fn)\n"),
        ("double `3", "3 + 3\n"),
        ("double", "(fn x => x + x)\n"),
        ("print \"own\"", "own"),
    ] {
        assert_eq!(sandbox.gadtc(&["run", "a.sml", "-e", expression]).result(), value);
    }
    sandbox.gadtc(&["run", "a.sml", "-e", "1 + true"]).exits(1, "<expression>:1:5");
    assert!(
        sandbox.gadtc(&["step", "a.sml", "-e", "twice (fn n => n * 3) 2"]).result().contains("18")
    );
}

#[test]
fn keeping_going_assumes_a_function_that_has_a_withtype() {
    let source = "fun bad n = n ^ 1 withtype int -> int\nval lost = 1 1\nfun good n = bad n";
    let outcome = Sandbox::new().with("a.sml", source).gadtc(&["compile", "a.sml", "--keep-going"]);
    let text = outcome.exits(1, "1 assumed, 1 dropped").stdout;
    assert!(text.contains("assume bad : Int -> Int") && text.contains("def good"), "{text}");
}

#[test]
fn a_type_is_derived_in_ocaml_under_names_that_it_allows() {
    let source = "datatype t = ++ | a\ndatatype t = ++ of string option | a\n\
                  typecon (type) exp = {'a}. ('a list) wrap of 'a exp * t";
    let sandbox = Sandbox::new().with("a.sml", source);
    let text = sandbox.gadtc(&["derive", "ocaml", "a.sml", "exp"]).exits(0, "").stdout;
    for line in [
        "module Exp : sig",
        "| PlusPlus2 of string option",
        "| A2",
        "val wrap : 'a exp -> t2 -> 'a list exp",
    ] {
        assert!(text.contains(line), "{text}");
    }
    sandbox.gadtc(&["derive", "ocaml", "a.sml", "Exp"]).exits(1, "include `t`, `t.2`, `exp`");
    sandbox.gadtc(&["derive", "package", "a.sml", "exp"]).exits(3, "only `derive ocaml`");
}

#[test]
fn encodings_are_read_as_for_haskell() {
    let source = "(* é *)\r\nval () =\r\n\tprint \"é\"\r\n";
    let wide: Vec<u8> = source.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let run = |bytes: &[u8]| -> Result<Vec<u8>, Error> {
        let mut output = Vec::new();
        let program =
            gadtc::compile(&Input::from_bytes("A.SML", bytes.to_vec()), &Options::default())?;
        program.run(&mut std::io::empty(), &mut output).map(|_| output)
    };
    for bytes in
        [[b"\xef\xbb\xbf", source.as_bytes()].concat(), [&[0xff, 0xfe], &wide[..]].concat()]
    {
        assert_eq!(run(&bytes).unwrap(), "é".as_bytes());
    }
    assert_eq!(run(b"(* caf\xe9 *)").unwrap(), b"");
    assert!(run(b"val s = \"caf\xe9\"").unwrap_err().to_string().contains("not valid UTF-8"));
    assert!(run(&wide).unwrap_err().to_string().contains("NUL bytes"));
}
