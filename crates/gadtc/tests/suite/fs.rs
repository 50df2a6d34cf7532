//! `--to fs`, over the corpus and the frozen texts.

use crate::corpus::{reads_back, translates_and_runs};
use crate::support::{Sample, for_each};
use gadtc::{Statistics, Status, Target};

fn text(name: &str, text: &str) -> Sample {
    Sample { name: name.to_owned(), text: text.to_owned() }
}

fn statistics(sample: &Sample, target: Target) -> Statistics {
    sample.program(target).run(&mut std::io::empty(), &mut std::io::sink()).unwrap()
}

#[test]
fn programs_translate_and_run() {
    for_each(Sample::classic(), |source| translates_and_runs(source, Target::Fs));
}

#[test]
fn text_reads_back_and_runs() {
    for_each(Sample::classic(), |source| reads_back(source, Target::Fs));
}

#[test]
fn every_form_of_fc_translates() {
    for_each(Sample::all("tests/formats/fc-1", ".fc"), |fc| reads_back(fc, Target::Fs));
}

#[test]
fn version_1_still_checks_and_runs() {
    for_each(Sample::all("tests/formats/fs-1", ".fs"), |frozen| {
        assert!(frozen.text.starts_with("calculus fs 1\n"));
        frozen.assert_output(&frozen.program(Target::Fs));
    });
}

/// The Fs text ends with what it took from the library, if anything, and so does its erasure.
#[test]
fn erasing_fs_gives_the_same_program_as_erasing_fc() {
    for_each(Sample::classic(), |source| {
        let from_fc = source.program(Target::Erased).text();
        let from_fs = source.translation(Target::Fs).program(Target::Erased).text();
        if source.text.contains("import Data.Type.Equality") {
            assert!(from_fs.starts_with(&from_fc), "{from_fs}");
        } else {
            assert_eq!(from_fs, from_fc);
        }
    });
}

#[test]
fn each_cast_turned_round_is_refused() {
    let mut tried = 0;
    for_each(Sample::classic(), |source| {
        let sound = source.translation(Target::Fs);
        for (old, new) in [("<f1>", "<g1>"), ("<g1>", "<f1>"), ("<comp.f", "<comp.g")] {
            for (start, _) in sound.text.match_indices(old).take(2) {
                let mut damaged = text(&sound.name, &sound.text);
                damaged.text.replace_range(start..start + old.len(), new);
                assert_eq!(damaged.compile(Target::Fs).unwrap_err().status(), Status::Rejected);
                tried += 1;
            }
        }
    });
    assert!(tried > 60, "only {tried} casts were turned");
}

#[test]
fn a_run_counts_the_steps_of_its_proofs() {
    let evaluator = Sample::read("corpus/run/evaluator.hs");
    let [fc, fs] = [Target::Fc, Target::Fs].map(|target| statistics(&evaluator, target));
    // The expression has eight constructors, and each branch of `eval` has one cast.
    assert_eq!((fc.proof_steps, fs.proof_steps), (0, 8));
    assert!(fs.steps > fc.steps && fs.to_string().contains("proof steps: 8\n"));
    assert_eq!(statistics(&evaluator.translation(Target::Fs), Target::Erased), fc);
}

#[test]
fn a_shared_proof_is_evaluated_once() {
    let proofs: String =
        (0..100).map(|n| format!("let proof p{} = p{n} ; p{n} in ", n + 1)).collect();
    let program = format!(
        r"calculus fc 1 module Main
          def main : IO () = (\{{p0 : Int ~ Int}}. {proofs} print @Int Show.Int (1 |> p100)) {{<Int>}}"
    );
    let steps = statistics(&text("doubling.fc", &program), Target::Fs).proof_steps;
    assert!((100..110).contains(&steps), "{steps}");
}

#[test]
fn the_librarys_coercions_are_out_of_reach() {
    let check = |definition: &str| {
        text("use.fs", &format!("calculus fs 1 module Main {definition}")).compile(Target::Fs)
    };
    check("def x : Int -> Int = id @Int").unwrap();
    for definition in [
        "def x : (:~:) @Type Int Int -> Int -> Int = castWith @Int @Int",
        "data T where | K ((:~:) @Type Int Bool)",
        "def x : Int = let <(_, _) : (BothTrue 'True 'True -> 'True, 'True -> BothTrue 'True 'True)> = <(up.BothTrue.1 @'True, down.BothTrue.1 @'True)> in 1",
    ] {
        let error = check(definition).unwrap_err().to_string();
        assert!(error.contains("E1006"), "{error}");
    }
}

#[test]
fn the_manual_shows_the_evaluator_as_it_is_printed() {
    let (manual, source) =
        (Sample::read("docs/fs.md").text, Sample::read("corpus/run/evaluator.hs"));
    for target in [Target::Fc, Target::Fs] {
        let printed = source.translation(target).text;
        assert!(manual.contains(
            &printed[printed.find("data").unwrap()..printed.find("\ndef main").unwrap()]
        ));
    }
}

#[test]
fn a_hidden_index_is_reduced_at_each_step() {
    let declarations = "data Off; data On; data Go; data Beat
type family Next s e
type instance Next Off Go = On
type instance Next On Beat = On
data Run p q = forall r. Then (Run p r) (Run r q) | (Next p Go ~ q) => Start | (Next p Beat ~ q) => Tick";
    let steps = format!("Then Start {}Tick{}", "(Then Tick ".repeat(16), ")".repeat(16));
    let text = format!("{declarations}\njob :: Run Off On\njob = {steps}");
    let text = Sample { name: "job.hs".to_owned(), text }.translation(Target::Fs).text;
    let job = text.split_once("def job").unwrap().1;
    assert!(job.lines().count() <= 20 && !job.contains("(Next "), "{job}");
}
