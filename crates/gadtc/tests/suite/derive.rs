//! `gadtc derive`. `tests/scripts/against-derived` gives the same output to GHC and OCaml.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each};
use gadtc::{Derivation, Error, Input, Options, Status, Target};
use gadtc_syntax::ast::TypeBody;

use Derivation::{GuardedSum, Kan, NormalForm, Ocaml, Package};

const IN_HASKELL: [Derivation; 4] = [NormalForm, Package, Kan, GuardedSum];

fn derive(sample: &Sample, derivation: Derivation, name: &str) -> Result<String, Error> {
    let input = Input::source(&sample.name, &sample.text);
    gadtc::derive(&input, &Options::default(), derivation, name)
}

fn derived(sample: &Sample, derivation: Derivation, name: &str) -> String {
    derive(sample, derivation, name).unwrap_or_else(|error| panic!("{error}"))
}

/// The data types of a plain source file that are declared in GADT syntax.
fn gadts(sample: &Sample) -> Vec<String> {
    let file = crate::support::user_file();
    let module = gadtc_syntax::parse_module(file, &sample.text, Default::default()).unwrap();
    let types = module.declarations.types.iter().filter(|ty| {
        matches!(&ty.body, TypeBody::Data(body) if body.constructors.iter().any(|one| one.result.is_some()))
    });
    types.map(|ty| ty.head.name.to_string()).collect()
}

/// The code, line and column of the refusal to derive for `T`, and its message.
fn refusal(text: &str, derivation: Derivation) -> (String, String) {
    let sample = Sample { name: "t.hs".into(), text: text.into() };
    let error = derive(&sample, derivation, "T").unwrap_err();
    assert_eq!(error.status(), Status::Unsupported, "{error}");
    let first = error.diagnostics().iter().next().unwrap();
    let place = first.place().unwrap();
    (format!("{} {}:{}", first.code(), place.line, place.column), first.message().to_owned())
}

#[test]
fn snapshots() {
    for (stem, name, derivations) in [
        ("finite-sets", "Fin", &[NormalForm, Package, Kan][..]),
        ("terms", "Term", &[NormalForm, Package, Ocaml, Kan, GuardedSum]),
        ("polynomials", "Expr", &[NormalForm, Package]),
        ("basic-gadts", "Basic", &[NormalForm, Package, Kan]),
        ("nested", "Perfect", &[Package]),
        ("vectors", "Vec", &[NormalForm, Package, Ocaml, Kan]),
        ("protocol", "Cmd", &[NormalForm, Package]),
        ("staging", "Code", &[NormalForm, GuardedSum]),
        ("generic-query", "Rep", &[Ocaml]),
        ("indexed-append", "List", &[Ocaml]),
    ] {
        let sample = Sample::read(&format!("corpus/run/{stem}.hs"));
        for &derivation in derivations {
            let label = clap::ValueEnum::to_possible_value(&derivation).unwrap();
            sample.assert_snapshot(label.get_name(), &derived(&sample, derivation, name));
        }
    }
}

#[test]
fn every_covariant_gadt_of_the_corpus_has_both_encodings() {
    let mut not_covariant = Vec::new();
    for_each(Sample::classic(), |sample| {
        for name in gadts(sample) {
            // Each derivation is compiled with the file before it is given back.
            derived(sample, NormalForm, &name);
            if let Err(error) = derive(sample, Package, &name) {
                assert!(error.to_string().contains("E1501"), "{error}");
                not_covariant.push(format!("{name} in {}", sample.name));
            }
        }
    });
    assert_eq!(
        not_covariant,
        ["Code in corpus/run/first-order-syntax.hs", "Code in corpus/run/staging.hs"]
    );
}

#[test]
fn conversions_round_trip_and_fusion_holds() {
    let mut sample = Sample::read("tests/fixtures/derive/laws.hs");
    for name in gadts(&sample) {
        for derivation in IN_HASKELL {
            sample.text += &derived(&sample, derivation, &name);
        }
    }
    sample.text += &Sample::read("tests/fixtures/derive/laws.checks").text;
    let input = Input::source(&sample.name, &sample.text);
    let program = gadtc::compile(&input, &Options::default().expression("checks"));
    sample.assert_output(&program.unwrap_or_else(|error| panic!("{error}")));
}

#[test]
fn awkward_declarations_compile_when_appended() {
    let shapes = "HList Member Grid SomeProxy :+: Shown Rose Bush Fix Two Keyword Never";
    for (file, names) in [("shapes.hs", shapes), ("tracks.lhs", "Flag"), ("blocks.lhs", "Flag")] {
        let mut sample = Sample::read(&format!("tests/fixtures/derive/{file}"));
        for name in names.split(' ') {
            for derivation in IN_HASKELL {
                sample.text += &derived(&sample, derivation, name);
            }
        }
        assert!(sample.program(Target::Fc).text().contains("def fromChurch"), "{file}");
    }
}

#[test]
fn a_fold_needs_a_covariant_type() {
    for (text, expected) in [
        ("data T = A (Int -> [T] -> T)", "E1501 1:21"),
        ("data T = A (((T -> Int) -> Int) -> Int)", "E1501 1:15"),
        ("type F a = a -> Int\ndata T = A Int (F T)", "E1501 2:16"),
        ("newtype P a = P (a -> Bool)\ndata T = A (P T)", "E1501 2:12"),
        ("type family F a\ndata T = A (F T)", "E1502 2:12"),
        ("data R a where R :: R Int\ndata T = A (R T)", "E1502 2:12"),
        ("data T = forall f. A (f T)", "E1502 1:22"),
    ] {
        for derivation in [Package, Kan] {
            assert_eq!(refusal(text, derivation).0, expected, "{text}");
        }
    }
}

#[test]
fn what_ocaml_cannot_express_is_named() {
    for (text, reason) in [
        ("data T a = Show a => A a", "class constraint of `A`"),
        ("data T f = A (f Int)", "`f` as a type that awaits"),
        ("data P f = P\ndata T = A (P Maybe)", "`Maybe` as a type that awaits"),
        ("type family F a\ndata T a = (F a ~ Int) => A", "family `F`"),
        ("data T = A (forall a. a -> a)", "`forall`"),
        ("data U = U (IO ())\ndata T = A U", "`IO`"),
    ] {
        let (place, message) = refusal(text, Ocaml);
        assert!(place.starts_with("E1503") && message.contains(reason), "{text}: {message}");
    }
}

#[test]
fn a_type_that_unfolds_exponentially_is_refused() {
    let synonyms = (0..60).map(|n| format!("type D{} = (D{n}, D{n})\n", n + 1));
    let text = format!("data T = A D60\ntype D0 = Int\n{}", synonyms.collect::<String>());
    for derivation in [NormalForm, Package, Kan, GuardedSum, Ocaml] {
        assert_eq!(refusal(&text, derivation).0, "E1504 1:10");
    }
}

#[test]
fn the_command_tells_its_failures_apart() {
    let sandbox = Sandbox::new()
        .with("t.hs", "data T a where A :: T Int\ntype U = Int\n")
        .with("Inner.hs", "module Inner (Shown) where\ndata Secret\ntype Shown = [Secret]\n")
        .with("outer.hs", "import Inner\ndata T = A Shown\n");
    assert!(sandbox.gadtc(&["derive", "package", "t.hs", "T"]).result().contains("buildT make ="));
    sandbox.gadtc(&["derive", "ocaml", "t.hs", "V"]).exits(1, "include `T`");
    sandbox.gadtc(&["derive", "ocaml", "t.hs", "U"]).exits(3, "E1506");
    sandbox.gadtc(&["derive", "package", "outer.hs", "T"]).exits(3, "E1505");
    let text = sandbox.gadtc(&["compile", "t.hs"]).result();
    sandbox.pipe(&text, &["derive", "package", "-", "T"]).exits(2, "needs source");
}

#[test]
fn a_variant_has_no_more_constructors_than_ocaml_allows() {
    let text = |count| {
        let others: String = (0..count).map(|number| format!("  | K{number} Int\n")).collect();
        format!("data T = T Wide\ndata Wide = Constant\n{others}")
    };
    let widest = Sample { name: "t.hs".into(), text: text(246) };
    assert!(derived(&widest, Ocaml, "T").contains("| K245 of int"));
    assert_eq!(refusal(&text(247), Ocaml).0, "E1503 249:5");
}

#[test]
fn the_files_own_functor_class_is_used_if_it_fits() {
    let knot = "data Knot f h a where Tie :: f (Knot f h) a -> Knot f h (h a)\n";
    for (class, call) in [
        ("class HFunctor f where hfmap :: (forall i. g i -> h i) -> f g a -> f h a", "(hfmap ("),
        (
            "type Nat g h = forall a. g a -> h a\nclass Higher f where\n  \
             ffmap :: Functor g => (a -> b) -> f g a -> f g b\n  (<$$>) :: Nat g h -> Nat (f g) (f h)",
            "((<$$>) (",
        ),
        ("class HFunctor f where hfmap :: (forall i. h i -> g i) -> f g a -> f h a", "(hfmap' ("),
        ("class HFunctor f where hfmap :: (g Int -> h Int) -> f g a -> f h a", "(hfmap' ("),
        ("class HFunctor f where hfmap :: (g a -> h a) -> f g a -> f h a", "(hfmap' ("),
    ] {
        let sample = Sample { name: "t.hs".into(), text: format!("{class}\n{knot}") };
        let text = derived(&sample, Package, "Knot");
        assert!(text.contains(call), "{text}");
        assert_eq!(text.contains("class HFunctor'"), call.contains('\''), "{text}");
    }
}

#[test]
fn a_second_kan_form_shares_the_declarations_of_the_first() {
    let text = "data S n = S n\ndata A n where A :: A n -> A (S n)\ndata B n where B :: B [n]\n";
    let mut sample = Sample { name: "t.hs".into(), text: text.into() };
    sample.text += &derived(&sample, Kan, "A");
    let second = derived(&sample, Kan, "B");
    assert!(second.contains("(Lan [] FieldsB n)") && second.contains("-> Mu KB n"), "{second}");
    assert!(!second.contains("class") && !second.contains("newtype"), "{second}");
}

#[test]
fn a_guarded_sum_needs_no_either_and_stays_shallow() {
    let constructors: Vec<_> = (0..64).map(|number| format!("K{number}")).collect();
    let text = format!("import Prelude ()\ndata T = {}\n", constructors.join(" | "));
    let text = derived(&Sample { name: "t.hs".into(), text }, GuardedSum, "T");
    assert!(
        text.contains(
            "sumK63 = FoldT (Inr (Inr (Inr (Inr (Inr (Inr (Inr (Inr (Inr (Inr GuardedK63)"
        ),
        "{text}"
    );
}

#[test]
fn only_an_index_without_values_can_be_coerced_in_ocaml() {
    let module =
        |text: &str| derived(&Sample { name: "t.hs".into(), text: text.into() }, Ocaml, "T");
    assert!(!module("data T a where { A :: T Int; B :: T a }").contains("coerce"));
    let text = module("data Z\ndata T m a n where { A :: T Z Int Z; B :: T m a n }");
    assert!(
        text.contains("val coerce_1")
            && text.contains("val coerce_3")
            && !text.contains("coerce_2")
    );
}

#[test]
fn the_generic_fold_works_on_a_kan_form() {
    let text = "data S n = S n\ndata Fin n where { First :: Fin (S n); Next :: Fin n -> Fin (S n) }\n\
                newtype Count n = Count Int\n";
    let mut sample = Sample { name: "t.hs".into(), text: text.into() };
    sample.text += &derived(&sample, Kan, "Fin");
    sample.text += "step :: KFin Count n -> Count n\nstep (KFirst _) = Count 0\n\
                    step (KNext (Lan _ (Count n))) = Count (n + 1)\n\
                    main = case foldMu step (toMuFin (Next (Next First))) of Count n -> print n\n";
    let mut output = Vec::new();
    sample.program(Target::Fc).run(&mut std::io::empty(), &mut output).unwrap();
    assert_eq!(output, b"2\n");
}
