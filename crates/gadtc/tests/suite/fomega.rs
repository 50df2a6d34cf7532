//! `--to fomega`, and its checker.

use crate::corpus::{reads_back, translates_and_runs};
use crate::support::{Sample, for_each};
use gadtc::{Error, Target};

fn programs() -> Vec<Sample> {
    let own = ["laziness.hs", "motives.hs", "steps.fc"]
        .map(|name| Sample::read(&format!("tests/fixtures/fomega/{name}")));
    Sample::classic().into_iter().chain(own).collect()
}

fn assumptions(name: &str) -> Vec<String> {
    let text = Sample::read(name).translation(Target::Fomega).text;
    let named = text.lines().filter_map(|line| line.strip_prefix("axiom ")?.split(' ').next());
    named.map(str::to_owned).collect()
}

fn checked(declarations: &str) -> Result<(), Error> {
    let text = format!("calculus fomega 1\nmodule Main\n{declarations}\n");
    Sample { name: "written.fomega".to_owned(), text }.compile(Target::Fomega).map(drop)
}

#[test]
fn programs_translate_and_run() {
    for_each(programs(), |source| translates_and_runs(source, Target::Fomega));
}

#[test]
fn text_reads_back_and_runs() {
    for_each(programs(), |source| reads_back(source, Target::Fomega));
}

#[test]
fn version_1_still_checks_and_runs() {
    for_each(Sample::all("tests/formats/fomega-1", ".fomega"), |frozen| {
        assert!(frozen.text.starts_with("calculus fomega 1\n"));
        frozen.assert_output(&frozen.program(Target::Fomega));
    });
}

#[test]
fn only_what_cannot_be_derived_is_assumed() {
    assert!(assumptions("corpus/run/evaluator.hs").is_empty());
    assert!(assumptions("corpus/run/format.hs").is_empty());
    let listed = assumptions("corpus/run/decomposition.hs");
    assert!(!listed.is_empty() && listed.iter().all(|name| name.starts_with("injective.")));
}

#[test]
fn a_proof_is_passed_only_where_no_result_constructor_will_do() {
    let text = Sample::read("tests/fixtures/fomega/motives.hs").translation(Target::Fomega).text;
    let with_proofs = text
        .split("\ndef ")
        .skip(1)
        .filter(|definition| definition.contains("forall (f : Type -> Type). f "));
    let names: Vec<_> =
        with_proofs.map(|definition| definition.split(' ').next().unwrap()).collect();
    assert_eq!(names, ["inList", "repeated", "given"]);
}

#[test]
fn a_strict_field_is_evaluated_with_its_constructor() {
    for (field, is_evaluated) in [("!Int", true), ("Int", false)] {
        let text = format!("data T = T {field}\nmain = T (error \"forced\") `seq` return ()\n");
        let program = Sample { name: "strict.hs".to_owned(), text }.program(Target::Fomega);
        let outcome = program.run(&mut std::io::empty(), &mut std::io::sink());
        assert_eq!(outcome.is_err(), is_evaluated);
    }
}

#[test]
fn types_are_equal_when_their_normal_forms_are() {
    checked(r"def n : (\(f : Type -> Type) a. f (f a)) (\b. [b]) Int = [[1]]").unwrap();
    checked(r"def k : forall b. (\a. forall c. a -> c -> a) b = /\b c. \(x : b) (y : c). x")
        .unwrap();
}

#[test]
fn shared_types_stay_shared() {
    let levels = (1..=200).map(|n| format!("let type t{n} = (t{0}, t{0}) in ", n - 1));
    let large = format!(r"(\a. let type t0 = a in {} t200) Int", levels.collect::<String>());
    checked(&format!(r"def f : {large} -> {large} = \(x : {large}). x")).unwrap();
}

#[test]
fn the_checker_refuses() {
    let wrong = [
        ("E1803", r"def x : \a. a = 1"),
        ("E1803", r"def x : (\a. a a) (\a. a a) = 1"),
        ("E1803", r"def x : (\k (a : k). Int) Type Int = 1"),
        ("E1803", "newtype T = Maybe"),
        ("E1804", "data A : B data B : A"),
        ("E1805", r"def x : (\a. [a]) Int = 1"),
        ("E1805", "newtype T = Int def x : T = 1"),
        ("E1805", "newtype T = Int def x : Int = unfold.T 1"),
        (
            "E1805",
            r"def c : forall (f : Type -> Type). f Int -> f Bool = /\(f : Type -> Type). \(x : f Int). x",
        ),
        ("E1806", "def x : Int = 1 @Int"),
        (
            "E1807",
            "newtype T = Int def x : Int = case fold.T 1 return Int of | fold.T (n : Int) -> n end",
        ),
        ("E1808", "def x : Int = case True return Int of | True -> 1 end"),
        ("E1809", r#"axiom anything : forall a. a where "no reason""#),
        ("E1809", r#"axiom cast : forall a b. a -> b where "no reason""#),
    ];
    for (code, declarations) in &wrong {
        let error = checked(declarations).expect_err(declarations);
        let first = error.diagnostics().iter().next().unwrap();
        assert!(first.code() == *code && first.place().is_some(), "{declarations}\n{error}");
    }
    for foreign in ["def x : Int = 1 |> <Int>", "def x : {Int ~ Int} => Int = x", "family F : Type"]
    {
        checked(foreign).expect_err(foreign);
    }
}

#[test]
fn a_normal_form_too_large_to_reach_is_refused() {
    let tower = r"def x : let type two = \(f : Type -> Type) a. f (f a) in
        let type up = \(g : (Type -> Type) -> Type -> Type) (f : Type -> Type). g (g f) in
        up (up (up (up (up (up two))))) Maybe Int = 1";
    let error = checked(tower).unwrap_err();
    assert_eq!(error.diagnostics().iter().next().unwrap().code(), "E1811");
}
