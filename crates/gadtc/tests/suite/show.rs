//! `gadtc show`: what it keeps, what it leaves out, and how it writes the rest.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each};
use clap::ValueEnum;
use gadtc::{Input, Layer, Options, Pass, Program, Target, View, ViewFormat};
use gadtc_fc::{Term, TermKind};
use std::sync::Arc;

const NOTATION: &str = "tests/fixtures/show/notation.hs";

fn compile(source: &str, options: &Options) -> Program {
    gadtc::compile(&Input::source("Example.hs", source), options)
        .unwrap_or_else(|it| panic!("{it}"))
}

fn shown(source: &str) -> String {
    compile(source, &Options::default()).show(&View::default()).unwrap()
}

fn with(layers: &[Layer]) -> View {
    layers.iter().copied().fold(View::default(), View::with)
}

/// How many times `sign` stands in each definition that has it, in their order.
fn counts(text: &str, sign: &str) -> Vec<usize> {
    let counts = text.split("\ndef ").map(|definition| definition.matches(sign).count());
    counts.filter(|&count| count > 0).collect()
}

/// How many terms are cast in each definition that has any.
fn casts_of_terms(program: &gadtc_fc::Program) -> Vec<usize> {
    let count = |body: Arc<Term>| {
        let (mut pending, mut casts) = (vec![&*body], 0);
        while let Some(term) = pending.pop() {
            casts += usize::from(matches!(*term.kind, TermKind::Cast(..)));
            term.each_child(|child| pending.push(child));
        }
        casts
    };
    let bodies = program.own_definitions().into_iter().filter_map(|id| program.body(id));
    bodies.map(count).filter(|&casts| casts > 0).collect()
}

#[test]
fn no_cast_or_assumption_of_the_corpus_is_lost() {
    let mut casts = 0;
    for_each(Sample::runnable(), |sample| {
        let program = sample.program(Target::Fc);
        let (text, view) = (program.text(), program.show(&View::default()).unwrap());
        let derived = program.show(&with(&[Layer::Derived])).unwrap();
        assert_eq!(counts(&derived, "|>"), casts_of_terms(&sample.fc().0));
        // Without that layer, only the methods that a newtype derives by one cast are missing.
        let mut missing =
            derived.split("\n\n").filter(|it| it.contains("|>") && !view.contains(it));
        assert!(missing.all(|it| it.matches("|>").count() == 1 && it.contains("unwrap")));
        // A cast inside a type is part of that type, and comes back with it.
        let whole = program.show(&with(Layer::value_variants())).unwrap();
        assert!(whole.matches("|>").count() >= text.matches("|>").count());
        assert_eq!(counts(&derived, "{c1 :"), counts(&text, "{c1 :"));
        casts += view.matches("|>").count();
    });
    assert!(casts > 100, "{casts}");
}

#[test]
fn every_target_and_pass_has_a_view_with_each_layer() {
    let samples =
        ["corpus/run/evaluator.hs", "corpus/run/representations.hs", "corpus/run/pipeline.hs"];
    let targets = Target::value_variants().iter().map(|&it| Options::default().target(it));
    let passes = Pass::value_variants().iter().map(|&it| Options::default().pass(it));
    for options in targets.chain(passes) {
        for name in &samples[..2] {
            let program = compile(&Sample::read(name).text, &options);
            let (text, plain) = (program.text(), program.show(&View::default()).unwrap());
            assert!(plain.contains("def main") && plain.len() < text.len(), "{plain}");
            for &layer in Layer::value_variants() {
                assert!(program.show(&with(&[layer])).unwrap().contains("def main"));
            }
            let whole = program.show(&with(&[Layer::Library])).unwrap();
            assert_eq!(whole.matches("|>").count(), text.matches("|>").count(), "{options:?}");
        }
    }
    let text = Sample::read(samples[2]).translation(Target::Fc).program(Target::Fc);
    assert!(text.show(&View::default().name("triangle")).unwrap().contains("evaluate . sumOf 1"));
}

#[test]
fn the_evaluator_in_fs_is_as_short_as_the_papers() {
    let program = Sample::read("corpus/run/evaluator.hs").program(Target::Fs);
    insta::assert_snapshot!(program.show(&View::default().name("eval")).unwrap(), @r"
    def eval : forall a. Exp a -> a = \x. case x of
      | Zero <(f1, g1)> -> <g1> 0
      | Succ <(f1, g1)> e -> <g1> (eval e + 1)
      | Pair <(f1, g1)> l r -> <g1> (eval l, eval r)
    ");
}

#[test]
fn the_notation_is_as_recorded() {
    let sample = Sample::read(NOTATION);
    let program = sample.program(Target::Fc);
    sample.assert_snapshot("plain", &program.show(&View::default()).unwrap());
    let every_layer = with(Layer::value_variants()).name("first").name("Shape").name("unit");
    sample.assert_snapshot("layers", &program.show(&every_layer).unwrap());
    let erased = sample.program(Target::Erased).show(&View::default().name("Some").name("größe"));
    sample.assert_snapshot("erased", &erased.unwrap());
}

#[test]
fn each_layer_brings_back_its_own_and_no_other() {
    let marks: [(Layer, &[&str]); 6] = [
        (Layer::Types, &["@Colour", "(line : String)"]),
        (Layer::Kinds, &["(ts : [Type])", "(:~:) @[Type]"]),
        (Layer::Dictionaries, &["Num.Int", "Shape.Dict"]),
        (Layer::TrivialProofs, &["no equation of first"]),
        (Layer::Derived, &["Show.Colour.showsPrec :"]),
        (Layer::Library, &["\n  = Refl", "= Refl <"]),
    ];
    let program = Sample::read(NOTATION).program(Target::Fs);
    for (layer, _) in marks {
        let view = program.show(&with(&[layer])).unwrap();
        assert!(view.contains("no equation of partial"));
        for (owner, texts) in marks {
            let found = texts.iter().any(|text| view.contains(text));
            assert_eq!(found, owner == layer, "{owner:?} with {layer:?}:\n{view}");
        }
    }
}

#[test]
fn a_dictionary_or_a_derived_method_with_a_cast_stays() {
    let view = shown(
        "data R a where { I :: Int -> R Int }\n\
         data B a = B (R a) a\n\
         f :: R a -> a -> String\n\
         f (I _) x = show x\n\
         data V n where { Nil :: V (); More :: V n -> V [n] }\n\
         deriving instance Eq (V n)\n\
         deriving instance Show (V n)",
    );
    assert!(view.contains("show (Show.Int |> Show (sym c1)) x"), "{view}");
    assert!(view.contains("def Eq.V.(==)") && !view.contains("Show.V"), "{view}");
}

#[test]
fn what_a_newtype_derives_by_a_cast_is_left_out() {
    assert_eq!(
        shown("{-# LANGUAGE GeneralizedNewtypeDeriving #-}\nnewtype Age = Age Int deriving Num"),
        "newtype Age = Age Int\n"
    );
}

#[test]
fn a_kind_that_a_constructor_refines_is_declared() {
    let view = Sample::read("corpus/modern/dynamic.hs")
        .program(Target::Fc)
        .show(&View::default().name("Rep"));
    assert!(view.unwrap().starts_with("data Rep @k t\n  = IntRep {k ~ Type} {t ~ Int}"));
}

#[test]
fn ml_has_a_view_too() {
    let view = Sample::read("corpus/ml/evaluator.sml")
        .program(Target::Fc)
        .show(&View::default().name("eval"));
    assert!(view.unwrap().contains("| HOAStup {c1 : a ~ (a1, b)} l r -> "));
}

#[test]
fn hidden_types_of_one_name_are_kept_apart() {
    let view = shown(
        "data V n where { More :: V n -> V [n] }\nf :: V n -> V n -> ()\nf (More _) (More _) = ()",
    );
    assert!(view.contains("n ~ [n1]") && view.contains("n ~ [n2]"), "{view}");
}

#[test]
fn names_choose_declarations() {
    let sandbox = Sandbox::new().with("N.hs", &Sample::read(NOTATION).text);
    let heads = |names: &[&str]| {
        let shown = sandbox.gadtc(&[&["show", "N.hs"], names].concat()).exits(0, "").stdout;
        let heads = shown.lines().filter(|line| line.starts_with(char::is_alphabetic));
        heads.map(|line| line.split(' ').nth(1).unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(heads(&["first", "row"]), ["row", "first"]);
    assert_eq!(heads(&[":&"]), heads(&["Row"]));
    assert_eq!(heads(&["(++)"]), ["as"]);
    assert_eq!(heads(&["area"]), ["area", "Shape.Colour.area"]);
    assert_eq!(heads(&["Eq.Colour"]), ["Eq", "Eq.Colour.(==)"]);
    let refused =
        sandbox.gadtc(&["show", "N.hs", "row", "frist"]).exits(2, "did you mean `first`?");
    assert_eq!(refused.stdout, "");
    assert!(!sandbox.gadtc(&["show", "N.hs", "zzz"]).exits(2, "E1900").stderr.contains("mean"));
}

#[test]
fn an_imported_module_shows_only_its_casts() {
    let sandbox = Sandbox::new()
        .with("Lib.hs", "module Lib where\ndata R a where { I :: R Int }\nzero :: R a -> a\nzero I = 0\ninfixr 2 <+>\na <+> b = a ++ b")
        .with("Main.hs", "import Lib\nmain = putStrLn (show (zero I) <+> \"a\" <+> \"b\")");
    let view = sandbox.gadtc(&["show", "Main.hs"]).result();
    assert!(view.contains("def zero") && !view.contains("data R"), "{view}");
    assert!(view.contains(r#"show (zero I) <+> "a" <+> "b""#), "{view}");
    assert!(sandbox.gadtc(&["show", "Main.hs", "--with", "library"]).result().contains("data R"));
    assert!(sandbox.gadtc(&["show", "Main.hs", "<+>"]).result().starts_with("def (<+>)"));
}

#[test]
fn it_keeps_going() {
    let source = "bad :: Int\nbad = True\ngood :: Int\ngood = bad + 1";
    let shown = Sandbox::new().pipe(source, &["show", "-"]).exits(1, "left out 1 declaration");
    assert!(shown.stdout.contains("assume bad : Int\n\ndef good : Int = bad + 1"), "{shown:?}");
}

#[test]
fn casts_and_the_assumptions_they_use_are_coloured() {
    let source = "data R a where { I :: R Int; B :: R Bool }\nf :: R a -> Maybe a\nf I = Just 0\nf B = Nothing";
    let run = |flags: &[&str]| {
        Sandbox::new().pipe(source, &[&["show", "-", "f"], flags].concat()).result()
    };
    let coloured = run(&["--color", "always"]);
    assert!(coloured.contains("I {\x1b[1;36mc1\x1b[0m : a ~ Int}"), "{coloured:?}");
    assert!(coloured.contains("\x1b[35m|> sym \x1b[0m\x1b[1;36mc1\x1b[0m"), "{coloured:?}");
    assert!(coloured.contains("B {c1 : a ~ Bool}"), "{coloured:?}");
    let stripped = ["\x1b[1;36m", "\x1b[35m", "\x1b[0m"]
        .iter()
        .fold(coloured, |text, code| text.replace(code, ""));
    assert_eq!(stripped, run(&[]));
    assert!(!run(&["--color", "always", "--format", "latex"]).contains('\x1b'));
}

#[test]
fn nothing_in_a_string_commands_a_terminal() {
    assert!(shown("s = \"\\ESC[2J\\8238é\"").contains(r#""\u{1b}[2J\u{202e}é""#));
}

#[test]
fn latex_is_as_recorded() {
    let sample = Sample::read("tests/fixtures/show/special.hs");
    let program = sample.program(Target::Fc);
    let view =
        program.show(&View::default().format(ViewFormat::Latex).name("snake_case'")).unwrap();
    let question = gadtc::Question::default().at(15, None).format(gadtc::ExplanationFormat::Latex);
    sample.assert_snapshot("latex", &(view + &program.explain(&question).unwrap()));
}

#[test]
fn long_and_shared_parts_stay_linear() {
    let sum = format!("x :: Int\nx = 1{}", " + 1".repeat(5000));
    let block = format!("main = do\n{}", "  print 1\n".repeat(2000));
    let doubled = format!("d x = (x, x)\ny = {}(){}", "d (".repeat(60), ")".repeat(60));
    for source in [sum, block, doubled] {
        let view = shown(&source);
        assert!(view.len() < 3 * source.len() + 5000 && view.lines().all(|line| line.len() <= 100));
    }
}

#[test]
fn the_page_is_true() {
    crate::tutorial::follow("docs/show.md");
}
