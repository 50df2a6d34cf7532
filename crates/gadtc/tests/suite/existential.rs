//! `--to existential`, and its checker.

use crate::corpus::{reads_back, translates_and_runs};
use crate::support::{Sample, for_each};
use gadtc::{Error, Format, Status, Target};
use std::io;

const PAGE: &str = "docs/existential.md";

fn sample(name: &str, text: String) -> Sample {
    Sample { name: name.to_owned(), text }
}

/// The corpus programs that the target takes. The table in the manual says which those are.
fn taken() -> Vec<Sample> {
    let rows = table();
    let is_taken = |sample: &Sample| rows.contains(&(sample.name.clone(), None));
    Sample::classic().into_iter().filter(is_taken).collect()
}

/// Each program in the manual's table, with the code of its refusal.
fn table() -> Vec<(String, Option<String>)> {
    let page = Sample::read(PAGE).text;
    let section = page.split("\n## ").find(|it| it.starts_with("The corpus")).unwrap();
    let mut rows = Vec::new();
    for row in section.lines().filter(|line| line.starts_with('|')).skip(2) {
        let (verdict, programs) = row.trim_end_matches('|').rsplit_once('|').unwrap();
        let code = verdict.find("E11").map(|start| verdict[start..start + 5].to_owned());
        for name in programs.split('`').skip(1).step_by(2) {
            let folder = if name.contains('/') { "corpus" } else { "corpus/run" };
            rows.push((format!("{folder}/{name}.hs"), code.clone()));
        }
    }
    rows.sort();
    rows
}

fn first_code(error: &Error) -> String {
    let mut codes = error.diagnostics().iter().map(|diagnostic| diagnostic.code());
    codes.find(|code| code.starts_with('E')).unwrap()
}

#[test]
fn the_table_of_the_corpus_is_true() {
    let outcome = |source: Sample| {
        let refusal = source.compile(Target::Existential).err();
        assert!(refusal.as_ref().is_none_or(|error| error.status() == Status::Unsupported));
        (source.name, refusal.as_ref().map(first_code))
    };
    let mut outcomes: Vec<_> = Sample::classic().into_iter().map(outcome).collect();
    outcomes.sort();
    assert_eq!(outcomes, table());
}

#[test]
fn programs_translate_and_run() {
    for_each(taken(), |source| translates_and_runs(source, Target::Existential));
}

#[test]
fn text_reads_back_and_runs() {
    for_each(taken(), |source| reads_back(source, Target::Existential));
}

#[test]
fn generated_functions_keep_what_programs_print() {
    for_each(Sample::all("tests/fixtures/existential/run", ".hs"), |source| {
        translates_and_runs(source, Target::Existential);
        reads_back(source, Target::Existential);
    });
}

#[test]
fn what_functions_cannot_express_is_explained() {
    let mut samples = Sample::all("tests/fixtures/existential/refused", ".hs");
    samples
        .extend(["decomposition", "terms"].map(|it| Sample::read(&format!("corpus/run/{it}.hs"))));
    for_each(samples, |source| {
        let error = source.compile(Target::Existential).unwrap_err();
        assert_eq!(error.status(), Status::Unsupported, "{error}");
        source.assert_snapshot("existential", &error.diagnostics().render(Format::Human));
    });
}

#[test]
fn version_1_still_checks_and_runs() {
    for_each(Sample::all("tests/formats/existential-1", ".existential"), |frozen| {
        assert!(frozen.text.starts_with("calculus existential 1\n"));
        frozen.assert_output(&frozen.program(Target::Existential));
    });
}

#[test]
fn the_manual_shows_real_text() {
    let page = Sample::read(PAGE).text;
    let sources = [
        "corpus/run/evaluator.hs",
        "tests/fixtures/existential/run/cost.hs",
        "tests/fixtures/existential/run/decomposition.hs",
    ];
    let mut printed = Sample::read(sources[0]).translation(Target::Fc).text;
    printed.extend(sources.map(|name| Sample::read(name).translation(Target::Existential).text));
    let blocks: Vec<_> = page.split("```fc\n").skip(1).collect();
    assert!(!blocks.is_empty());
    for declaration in blocks.iter().flat_map(|it| it.split("```").next().unwrap().split("\n\n")) {
        assert!(printed.contains(declaration), "{declaration}");
    }
}

/// Counts of list cells, unlike steps, do not depend on how the machine is tuned.
#[test]
fn the_cost_in_the_manual_is_what_a_run_counts() {
    let (page, source) =
        (Sample::read(PAGE).text, Sample::read("tests/fixtures/existential/run/cost.hs"));
    let [erased, converted] = [Target::Fc, Target::Existential].map(|target| {
        let counted = source.program(target).run(&mut io::empty(), &mut io::sink()).unwrap();
        let (constructor, cells) = &counted.allocations[0];
        assert!(page.contains(&format!("  {constructor}: {cells}\n")), "{counted}");
        *cells
    });
    assert!(converted > 900 * erased);
}

/// Every conversion evaluates its argument when it is itself evaluated, as a cast does.
#[test]
fn an_undefined_function_or_action_stays_undefined() {
    for ty in ["(T -> T)", "IO T"] {
        let [from, to, used] = ["a", "b", "Int"].map(|variable| ty.replace('T', variable));
        let text = format!(
            "data Is a b where {{ Is :: Is a a }}\nconvert :: Is a b -> {from} -> {to}\n\
             convert Is x = x\nmain = seq (convert Is (error \"forced\" :: {used})) (print 1)\n"
        );
        let program = sample("strict.hs", text).program(Target::Existential);
        let error = program.run(&mut io::empty(), &mut io::sink()).unwrap_err();
        assert!(error.to_string().contains("forced"), "{error}");
    }
}

/// The proof is a tree of 2^n leaves, and n casts use it.
#[test]
fn shared_proofs_stay_shared() {
    let size = |n: usize| {
        let equations: String =
            (1..=n).map(|i| format!("Is a{} (a{i}, a{i}) -> ", i - 1)).collect();
        let (patterns, casts) = ("Is ".repeat(n), vec!["y"; n].join(", "));
        let nested = format!("{}x{}", "(twice ".repeat(n), ")".repeat(n));
        let text = format!(
            "{{-# LANGUAGE GADTs #-}}\nmodule Shared where\ndata Is a b where {{ Is :: Is a a }}\ntwice x = (x, x)\n\
             nest :: {equations}a{n} -> [a0]\nnest {patterns}x = let y = {nested} in [{casts}]\n"
        );
        sample("shared.hs", text).translation(Target::Existential).text.len()
    };
    let (small, large) = (size(30), size(300));
    assert!(large < 15 * small, "{small} and {large} bytes");
}

#[test]
fn a_type_that_needs_endless_functions_is_unsupported() {
    let parameters: Vec<_> = (1..=16).map(|n| format!("a{n}")).collect();
    let (all, rest) = (parameters.join(" "), parameters[2..].join(" "));
    let [from, to] = ["a ", "b "].map(|changing| changing.repeat(8) + &"() ".repeat(8));
    let text = format!(
        "module Many where\ndata Is a b where {{ Is :: Is a a }}\n\
         data T {all} = Stop a1 | Swap (T a2 a1 {rest}) | Turn (T a2 {rest} a1)\n\
         convert :: Is a b -> T {from} -> T {to}\nconvert Is x = x\n"
    );
    let error = sample("many.hs", text).compile(Target::Existential).unwrap_err();
    assert_eq!((error.status(), first_code(&error).as_str()), (Status::Unsupported, "E1105"));
}

fn checked(calculus: &str, target: Target, declarations: &str) -> Result<(), Error> {
    let text = format!("calculus {calculus} 1\nmodule Main\n{declarations}\n");
    sample("written.text", text).compile(target).map(drop)
}

fn refusal(declarations: &str) -> String {
    let error = checked("existential", Target::Existential, declarations).unwrap_err();
    assert_eq!(error.status(), Status::Rejected, "{error}");
    assert!(error.diagnostics().iter().all(|it| it.place().is_some()), "{error}");
    first_code(&error)
}

#[test]
fn the_checker_refuses_each_form_of_fc() {
    for (code, declarations) in [
        ("E1150", "data T a where | K {a ~ Int}"),
        ("E1150", "data T a where | K ({a ~ Int} => a)"),
        ("E1150", "def x : Int = 1 |> <Int>"),
        ("E1150", r"def x : Int = (\{c : Int ~ Int}. 1) {<Int>}"),
        ("E1150", "def x : [{Int ~ Bool} => Int] = [] @({Int ~ Bool} => Int)"),
        ("E1150", "family F a : Type"),
        ("E1150", "def x : Int = const @Int @[Arbitrary Type] 1 ([] @(Arbitrary Type))"),
        ("E1151", "data T where | K ((:~:) @Type Int Int)"),
        ("E1151", "def x : Int = castWith @Int @Int (undefined @((:~:) @Type Int Int)) 1"),
        ("E1151", "data T f where | K (TestEquality @Type Maybe)"),
    ] {
        checked("fc", Target::Fc, declarations).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(refusal(declarations), code, "{declarations}");
    }
}

#[test]
fn the_checker_refuses_what_system_f_does() {
    let data = "data T a where | K (a -> Int) (Int -> a) | Hide @b b\n";
    let matching = |branch: &str| {
        format!(
            r"{data}def f : forall a. T a -> a = /\a. \(x : T a). case x return a of | {branch} | _ -> f @a x end"
        )
    };
    let pattern = "K (to : a -> Int) (from : Int -> a)";
    checked("existential", Target::Existential, &matching(&format!("{pattern} -> from 0")))
        .unwrap();
    for branch in
        [&format!("{pattern} -> 0"), &format!("{pattern} -> to 0"), "Hide @b (y : b) -> y"]
    {
        assert!(refusal(&matching(branch)).starts_with("E08"), "{branch}");
    }
}

/// The elaborator writes none of these proofs, and each would be refused if it were run as it is.
#[test]
fn a_needless_decomposition_is_simplified_away() {
    for proof in [
        "right (left (c -> <Int>))",
        "right (left ((c -> <Int>) ; d ; sym d))",
        "(forall x. c) @Bool",
        "guard.body ({<Int> ~ <Int>} => c)",
    ] {
        let definition = format!(
            r"def f : forall a b e. {{a ~ b}} => {{(b -> Int) ~ e}} => a -> b =
                /\a b e. \{{c : a ~ b}} {{d : (b -> Int) ~ e}} (x : a). x |> {proof}"
        );
        checked("fc", Target::Existential, &definition).unwrap_or_else(|error| panic!("{error}"));
    }
}
