//! Each program under `corpus/` against the translation, output or errors beside it.

use crate::support::{Sample, for_each, target_name};
use gadtc::{Format, Status, Target};

/// Holds a program's translation against its snapshot, and its run against its `.stdout`.
pub fn translates_and_runs(source: &Sample, target: Target) {
    let program = source.program(target);
    source.assert_output(&program);
    source.assert_snapshot(&target_name(target), &program.text());
}

/// Reads a program's translation back, which must print the same bytes and run the same way.
pub fn reads_back(source: &Sample, target: Target) {
    let translation = source.translation(target);
    let program = translation.program(target);
    assert_eq!(program.text(), translation.text);
    source.assert_output(&program);
}

#[test]
fn programs_translate_to_fc_and_run() {
    for_each(Sample::runnable(), |source| translates_and_runs(source, Target::Fc));
}

#[test]
fn fc_text_reads_back_and_runs() {
    for_each(Sample::runnable(), |source| reads_back(source, Target::Fc));
}

#[test]
fn faulty_programs_are_rejected() {
    for_each(Sample::all("corpus/reject", ".hs"), |source| {
        let error = source.compile(Target::Fc).unwrap_err();
        assert_eq!(error.status(), Status::Rejected, "{error}");
        source.assert_snapshot("errors", &error.diagnostics().render(Format::Human));
    });
}

/// The standard for how plainly a translation reads. Refreshing the snapshots does not move it.
#[test]
fn the_evaluator_prints_plainly() {
    let plain = r"calculus fc 1
module Main

data Exp (a : Type) where
  | Zero {a ~ Int}
  | Succ {a ~ Int} (Exp Int)
  | Pair @b @c {a ~ (b, c)} (Exp b) (Exp c)

def eval : forall a. Exp a -> a =
  /\a. \(x : Exp a).
    case x return a of
    | Zero {c1 : a ~ Int} -> 0 |> sym c1
    | Succ {c1 : a ~ Int} (e : Exp Int) -> (+) @Int Num.Int (eval @Int e) 1 |> sym c1
    | Pair @b @c {c1 : a ~ (b, c)} (l : Exp b) (r : Exp c) -> (eval @b l, eval @c r) |> sym c1
    end
";
    let text = Sample::read("corpus/run/evaluator.hs").translation(Target::Fc).text;
    assert!(text.starts_with(plain), "{text}");
}
