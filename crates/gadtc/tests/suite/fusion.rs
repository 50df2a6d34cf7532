//! `--pass fuse`.

mod derived;
mod near_misses;

use crate::support::{Sample, for_each};
use gadtc::{Input, Options, Pass, Program};

fn fused(source: &str) -> Program {
    gadtc::compile(&Input::source("fused.hs", source), &Options::default().pass(Pass::Fuse))
        .unwrap()
}

/// What a program prints, and how many values it builds with each of `constructors`.
fn outcome(program: &Program, constructors: &[&str]) -> (String, u64) {
    let mut output = Vec::new();
    let statistics = program.run(&mut std::io::empty(), &mut output).unwrap();
    let counted =
        statistics.allocations.iter().filter(|(name, _)| constructors.contains(&name.as_str()));
    (String::from_utf8(output).unwrap(), counted.map(|(_, count)| count).sum())
}

#[test]
fn every_corpus_program_keeps_its_output() {
    for_each(Sample::runnable(), |source| source.assert_output(&fused(&source.text)));
}

#[test]
fn a_pipeline_no_longer_builds_its_term() {
    let source = Sample::read("corpus/run/pipeline.hs");
    let (constructors, program) = (["Number", "Both", "Add"], fused(&source.text));
    let (output, built) = outcome(&source.program(gadtc::Target::Fc), &constructors);
    assert_eq!((outcome(&program, &constructors), built), ((output, 0), 5998));
    let notes: Vec<_> = program.warnings().iter().map(|note| note.message()).collect();
    assert_eq!(notes, ["fused `foldTerm` with `buildTerm` in `triangle`"]);
    source.assert_snapshot("fuse", &program.text());
}

const ROSE: &str = r"
data Rose = Tip Int | Fork [Rose] (Int, Rose) (Bool -> Maybe Rose)
type Handlers r a = (Int -> r) -> ([r] -> (Int, r) -> (Bool -> Maybe r) -> r) -> a
crush :: Handlers r (Rose -> r)
crush tip _ (Tip n) = tip n
crush tip fork (Fork list pair choice) =
  fork (map (crush tip fork) list) (case pair of (n, t) -> (n, crush tip fork t))
    (\b -> fmap (crush tip fork) (choice b))
grow :: (forall r. Handlers r r) -> Rose
grow make = make Tip Fork
total = crush id (\list (n, t) choice -> sum list + n + t + sum (choice True))
data Strict a = Strict !a
strictly x y = x `seq` y
";

/// The codes of the notes for a program, whose output fusion must not change.
fn notes(declarations: &str, rest: &str) -> Vec<String> {
    let source = format!("{declarations}{rest}");
    let (plain, program) = (
        gadtc::compile(&Input::source("plain.hs", &source), &Options::default()).unwrap(),
        fused(&source),
    );
    assert_eq!(outcome(&program, &[]), outcome(&plain, &[]));
    program.warnings().iter().map(|note| note.code()).collect()
}

#[test]
fn recursion_under_lists_tuples_and_functions_is_a_fold() {
    let main = r"main = print (total (grow (\tip fork -> fork [tip 1, tip 2] (3, tip 4) (\_ -> Just (tip 5)))))";
    assert_eq!(notes(ROSE, main), ["N1601"]);
    assert_eq!(
        notes(
            &ROSE.replace("(map (crush tip fork) list)", "(reverse (map (crush tip fork) list))"),
            main
        ),
        [""; 0]
    );
    assert_eq!(
        notes(&ROSE.replace("crush tip fork t)", "crush (tip . succ) fork t)"), main),
        [""; 0]
    );
    assert_eq!(notes(&ROSE.replace("make Tip Fork", "make (Tip . succ) Fork"), main), [""; 0]);
    assert_eq!(notes(&ROSE.replace("Tip Int", "Tip !Int"), main), ["N1601"]);
}

#[test]
fn a_generator_that_may_evaluate_what_it_builds_is_left_alone() {
    let leaf = "fork [] (0, tip 0) (const Nothing)";
    for forcing in [
        format!("tip 0 `seq` {leaf}"),
        format!("tip `seq` {leaf}"),
        format!("let !t = tip 0 in {leaf}"),
        format!("strictly (tip 0) ({leaf})"),
        format!("(\\_ -> {leaf}) $! tip 0"),
        format!("case Strict (tip 0) of Strict _ -> {leaf}"),
    ] {
        let main = format!(
            "main = print (crush undefined (\\_ _ _ -> 1) (grow (\\tip fork -> {forcing})))"
        );
        assert_eq!(notes(ROSE, &main), ["N1602"], "{forcing}");
    }
    let unknown =
        "size :: (forall r. Handlers r r) -> Int\nsize make = total (grow make)\nmain = print ()";
    assert_eq!(notes(ROSE, unknown), ["N1602"]);
}

#[test]
fn the_generalised_build_fuses_under_composition() {
    let source = r"
data List a = Nil | Cons a (List a)
fold :: r -> (a -> r -> r) -> List a -> r
fold nil _ Nil = nil
fold nil cons (Cons x rest) = cons x (fold nil cons rest)
build :: (forall r. r -> (a -> r -> r) -> c -> r) -> c -> List a
build make = make Nil Cons
down :: r -> (Int -> r -> r) -> Int -> r
down nil cons n = if n == 0 then nil else cons n (down nil cons (n - 1))
";
    assert_eq!(notes(source, "main = print (map (fold 0 (+) . build down) [3, 4])"), ["N1601"]);
}
