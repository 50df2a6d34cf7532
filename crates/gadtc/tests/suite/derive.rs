//! `gadtc derive`. `tests/scripts/against-derived` gives the same output to GHC and OCaml.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each};
use gadtc::{Derivation, Error, Input, Options, Status, Target};
use gadtc_syntax::ast::TypeBody;

use Derivation::{NormalForm, Ocaml, Package};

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
        ("finite-sets", "Fin", &[NormalForm, Package][..]),
        ("terms", "Term", &[NormalForm, Package, Ocaml]),
        ("polynomials", "Expr", &[NormalForm, Package]),
        ("basic-gadts", "Basic", &[NormalForm, Package]),
        ("nested", "Perfect", &[Package]),
        ("vectors", "Vec", &[NormalForm, Package, Ocaml]),
        ("protocol", "Cmd", &[NormalForm, Package]),
        ("staging", "Code", &[NormalForm]),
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
        for derivation in [NormalForm, Package] {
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
            for derivation in [NormalForm, Package] {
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
        assert_eq!(refusal(text, Package).0, expected, "{text}");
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
    for derivation in [NormalForm, Package, Ocaml] {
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
