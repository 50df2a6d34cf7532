//! Which instances a module sees, and how the work on many of them grows.

use crate::sandbox::Sandbox;
use gadtc::{Input, Options};

#[test]
fn a_module_sees_only_the_instances_that_it_imports() {
    let class = "module Class where\nclass K a where k :: a -> String\ntype family F a\n\
        instance {-# OVERLAPPABLE #-} K [a] where k _ = \"any\"\n";
    let special = "module Special where\nimport Class\ntype instance F Int = Int\n\
        instance K [Bool] where k _ = \"bool\"\nspecial = k [True]\n";
    let main = "import Special\nimport Plain\nmain = putStr (special ++ plain)\n";
    let with = |plain: &str| {
        (Sandbox::new().with("Class.hs", class).with("Special.hs", special).with("a.hs", main))
            .with("Plain.hs", &format!("module Plain where\nimport Class\n{plain}\n"))
            .gadtc(&["run", "a.hs"])
    };
    assert_eq!(with("plain = k [True]").result(), "boolany");
    assert_eq!(with("import Special ()\nplain = k [True]").result(), "boolbool");
    assert_eq!(with("instance K [Bool] where k _ = \"own\"\nplain = k [True]").result(), "boolown");
    with("plain = \"\"\nf :: F Int -> Int\nf x = x").exits(1, "E0405");
}

#[test]
fn an_induction_does_not_reduce_its_family_again_at_each_step() {
    let numeral = format!("{}'Z{}", "('S ".repeat(200), ")".repeat(200));
    let text = format!(
        "import Data.Proxy\ndata N = Z | S N\n\
        type family Units n where {{ Units 'Z = (); Units ('S n) = [Units n] }}\n\
        class Nested t where nested :: Proxy t -> ()\ninstance Nested ()\n\
        instance Nested t => Nested [t]\nx = nested (Proxy :: Proxy (Units {numeral}))\n"
    );
    let options = Options::default().max_reductions(2_000);
    gadtc::compile(&Input::source("a.hs", text), &options).unwrap();
}

#[test]
fn the_text_of_a_wide_record_is_linear_and_its_selectors_work() {
    let compiled = |width: usize| {
        let fields: Vec<_> = (0..width).map(|n| format!("f{n} :: a")).collect();
        let values: Vec<_> = (0..width).map(|n| n.to_string()).collect();
        let selectors: Vec<_> = (0..width).map(|n| format!("f{n} r")).collect();
        let text = format!(
            "data R a = R {{ {} }}\nr = R {} :: R Int\nmain = print ([{}] == [0 .. {}])\n",
            fields.join(", "),
            values.join(" "),
            selectors.join(", "),
            width - 1
        );
        gadtc::compile(&Input::source("a.hs", text), &Options::default()).unwrap()
    };
    let (narrow, wide) = (compiled(129), compiled(1290));
    assert!(wide.text().len() < 12 * narrow.text().len());
    let stored = gadtc::compile(&Input::target_text("a.fc", narrow.text()), &Options::default());
    let mut output = Vec::new();
    stored.unwrap().run(&mut std::io::empty(), &mut output).unwrap();
    assert_eq!(output, b"True\n");
}

#[test]
fn a_constructor_of_an_imported_data_instance_is_a_type() {
    let family = "module Family where\ndata family D a\ndata instance D Int = A | B Bool\n";
    let with = |rest: &str| {
        let main = format!("import Family\nimport Data.Type.Equality\nimport Data.Proxy\n{rest}\n");
        Sandbox::new().with("Family.hs", family).with("a.hs", &main).gadtc(&["check", "a.hs"])
    };
    let inner = "type family Inner (d :: D Int) where { Inner 'A = 'False; Inner ('B b) = b }\n";
    with(&format!("{inner}f :: d :~: 'B 'True -> Inner d :~: 'True\nf Refl = Refl")).result();
    with("x :: 'A :~: 'B 'True\nx = Refl").exits(1, "`'A :~: ('B 'True)`");
    with("x :: Proxy 'B\nx = Proxy").exits(3, "E0320");
}
