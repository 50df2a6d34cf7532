//! `--to guarded`. The checker's own rules are tested in its crate.

use crate::corpus::{reads_back, translates_and_runs};
use crate::support::{Sample, for_each};
use gadtc::{Format, Status, Target};

/// The programs of the corpus that use a family, each with the line that is blamed.
const WITH_FAMILIES: &[(&str, u32)] = &[
    ("corpus/paper-notation/abstract-types.hs", 10),
    ("corpus/paper-notation/family-equation.hs", 9),
    ("corpus/paper-notation/while-language.hs", 20),
    ("corpus/run/associated.hs", 8),
    ("corpus/run/pair-objects.hs", 19),
    ("corpus/run/protocol.hs", 16),
    ("corpus/run/recursive-family.hs", 15),
    ("corpus/run/vectors.hs", 22),
];

fn without_families() -> Vec<Sample> {
    let mut samples = Sample::classic();
    samples.retain(|sample| WITH_FAMILIES.iter().all(|&(name, _)| name != sample.name));
    samples.push(Sample::read("tests/formats/guarded-1/equations.hs"));
    samples
}

#[test]
fn programs_translate_and_run() {
    let mut samples = without_families();
    samples.retain(|sample| sample.name.starts_with("corpus/"));
    for_each(samples, |source| translates_and_runs(source, Target::Guarded));
}

#[test]
fn text_reads_back_and_runs() {
    for_each(without_families(), |source| reads_back(source, Target::Guarded));
}

#[test]
fn version_1_still_checks_and_runs() {
    for_each(Sample::all("tests/formats/guarded-1", ".guarded"), |frozen| {
        assert!(frozen.text.starts_with("calculus guarded 1\n"));
        frozen.assert_output(&frozen.program(Target::Guarded));
    });
}

#[test]
fn a_program_that_needs_a_family_is_unsupported_at_its_place() {
    for &(name, line) in WITH_FAMILIES {
        let error = Sample::read(name).compile(Target::Guarded).unwrap_err();
        assert_eq!(error.status(), Status::Unsupported, "{error}");
        let said = error.diagnostics().render(Format::Short);
        assert!(said.starts_with(&format!("{name}:{line}:1: error[E1200]")), "{said}");
    }
}

/// The checker takes the library's types as they are, and would take a family in one apart.
#[test]
fn a_family_in_a_type_of_the_library_is_unsupported_where_it_is_reached() {
    let text = "import GHC.Exts\nfew :: [Bool]\nfew = fromList [True]\n".into();
    let error = Sample { name: "a.hs".into(), text }.compile(Target::Guarded).unwrap_err();
    let said = error.diagnostics().render(Format::Short);
    assert_eq!(error.status(), Status::Unsupported, "{said}");
    assert!(said.starts_with("a.hs:3:") && said.contains("[E0880]"), "{said}");
}

const EXP: &str = "calculus fc 1 module Main
data Exp (a : Type) where | Zero {a ~ Int} | Pair @b @c {a ~ (b, c)} (Exp b) (Exp c)
data Two a b where | Two {a ~ Int} {b ~ Int} Int
";

/// Translates Fc, whose `main` must print `7` before and after, and looks for `parts` in the text.
#[track_caller]
fn translates(declarations: &str, seven: &str, parts: &[&str]) -> String {
    let text = format!("{EXP}{declarations}\ndef main : IO () = print @Int Show.Int ({seven})");
    let source = Sample { name: "written.fc".to_owned(), text };
    let translation = source.translation(Target::Guarded);
    for program in [source.program(Target::Fc), translation.program(Target::Guarded)] {
        let mut output = Vec::new();
        program.run(&mut std::io::empty(), &mut output).unwrap();
        assert_eq!(output, b"7\n");
    }
    let words = translation.text.split_whitespace().collect::<Vec<_>>().join(" ");
    parts.iter().for_each(|part| assert!(words.contains(part), "no `{part}` in {words}"));
    words
}

#[test]
fn a_constructor_that_lacks_types_or_proofs_is_abstracted_over_them() {
    translates(
        "def pair : forall b c. {(Int, Int) ~ (b, c)} => Exp b -> Exp c -> Exp (Int, Int) =
           Pair @(Int, Int)
         def two : forall a b. {a ~ Int} => {b ~ Int} => Int -> Two a b = Two
         def half : {Int ~ Int} => Int -> Two Int Int = Two @Int @Int {<Int>}
         def field : Two Int Int -> Int = \\(t : Two Int Int).
           case t return Int of | Two {c : Int ~ Int} {d : Int ~ Int} (n : Int) -> n end",
        "(+) @Int Num.Int (field (half {<Int>} 3)) (field (two @Int @Int {<Int>} {<Int>} 4))",
        &[
            r"/\b c. \{(Int, Int) ~ (b, c)}. Pair @(Int, Int) @b @c",
            r"/\a b. \{a ~ Int} {b ~ Int}. Two @a @b",
            r"\{Int ~ Int}. Two @Int @Int",
            "half {} 3",
        ],
    );
}

#[test]
fn a_cast_may_stand_between_a_constructor_and_its_proof() {
    translates(
        r"def zero : forall a. {a ~ Int} => Exp a = /\a. \{c : a ~ Int}.
            (Zero @Int |> {sym c ~ <Int>} => Exp (sym c)) {c}",
        "case zero @Int {<Int>} return Int of | Zero {c : Int ~ Int} -> 7 | _ -> 0 end",
        &[r"(\{Int ~ Int}. Zero @Int) {}"],
    );
}

#[test]
fn an_ascription_stays_only_where_a_type_would_be_lost() {
    let text = translates(
        r"def call : {Int ~ (Int -> Bool)} => Int = \{c : Int ~ (Int -> Bool)}.
            case (1 |> c) ((2 |> c) |> sym c) return Int of | _ -> 3 end
          def same : forall a. {a ~ Int} => {Int ~ Bool} => Exp a -> Int =
            /\a. \{c : a ~ Int} {d : Int ~ Bool} (e : Exp a).
              case e |> Exp c return Int of | Zero {z : Int ~ Int} -> 0 | _ -> True |> sym d end
          def checked : forall a. [{a ~ Int} => a] = /\a. [\{c : a ~ Int}. 5 |> sym c]",
        r"(/\a. \{c : a ~ Int}. 7 |> sym c) @Int {<Int>}",
        &["(1 : Int -> Bool) 2", "case e return", r"[\{a ~ Int}. 5]", r"\{a ~ Int}. (7 : a)"],
    );
    assert!(text.contains("| _ -> True end"), "{text}");
}

#[test]
fn a_family_that_nothing_uses_is_left_out() {
    let text = translates(
        "family F a : Type axiom F.1 : F Int ~ Int def none : [Arbitrary Type] = [] @(Arbitrary Type)",
        "7",
        &["Arbitrary"],
    );
    assert!(!text.contains("family") && !text.contains("axiom"), "{text}");
}

#[test]
fn the_library_is_translated_where_it_holds_a_cast() {
    let text =
        Sample::read("tests/formats/guarded-1/equations.hs").translation(Target::Guarded).text;
    assert!(text.contains("def castWith") && !text.contains("def zipWith"), "{text}");
}

#[test]
fn faulty_text_is_rejected_with_the_equations_in_scope() {
    let mut sample = Sample::read("tests/formats/guarded-1/evaluator.guarded");
    sample.text = sample.text.replace("{a ~ Int} -> 0", "{a ~ Int} -> True");
    let error = sample.compile(Target::Guarded).unwrap_err();
    assert_eq!(error.status(), Status::Rejected);
    let said = error.diagnostics().render(Format::Human);
    for part in ["evaluator.guarded:12:", "expected `a`, found `Bool`", "in scope are `a ~ Int`"] {
        assert!(said.contains(part), "{said}");
    }
}

#[test]
fn the_manual_shows_what_is_printed() {
    let (manual, source) =
        (Sample::read("docs/guarded.md"), Sample::read("corpus/run/evaluator.hs"));
    let mut blocks = manual.text.split("```\n").skip(1).step_by(2);
    for target in [Target::Fc, Target::Guarded] {
        let block = blocks.next().unwrap();
        assert!(block.contains("def eval") && source.translation(target).text.contains(block));
    }
}
