//! Loading the library by module, and what its growth must leave alone.

use crate::sandbox::Sandbox;
use gadtc::{Input, Options, Target};
use gadtc_base::{Set, Symbol};

fn text(source: &str, target: Target) -> String {
    let options = Options::default().target(target);
    gadtc::compile(&Input::source("a.hs", source), &options).unwrap().text()
}

fn output_of_text(text: &str) -> String {
    let program = gadtc::compile(&Input::target_text("a.fc", text), &Options::default());
    let mut output = Vec::new();
    program.unwrap().run(&mut std::io::empty(), &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

/// An import of every module that a user may import, which brings nothing into scope.
fn import_everything() -> String {
    let files = gadtc_library::sources();
    let modules = files.iter().map(|file| file.name["<library>/".len()..].replace('/', "."));
    let public = modules.filter(|module| !module.starts_with("Gadtc.") && module != "Prelude.hs");
    public.map(|module| format!("import {} ()\n", module.trim_end_matches(".hs"))).collect()
}

#[test]
fn a_text_loads_only_the_modules_that_it_names() {
    let has = |named: &[&str], name: &str| {
        let program =
            gadtc_library::program_with(&Set::from_iter(named.iter().map(|it| Symbol::new(it))));
        program.data.iter().any(|data| data.name.as_str() == name)
    };
    assert!(has(&[], "Maybe") && !has(&[], "Proxy") && !has(&[], "Natural.Natural"));
    assert!(has(&["Natural.Show.Natural"], "Natural.Natural") && has(&["asProxyTypeOf"], "Proxy"));
    assert!(!has(&["Natural.Show.Natural", "Natural", "zzz", ""], "Proxy"));
}

#[test]
fn every_name_of_the_library_leads_to_its_module() {
    let whole = gadtc_library::program();
    for definition in whole.definitions.iter().step_by(199) {
        let part = gadtc_library::program_with(&Set::from_iter([definition.name]));
        assert!(part.definitions.iter().any(|other| other.name == definition.name));
    }
}

#[test]
fn no_text_depends_on_which_modules_are_loaded() {
    // `Sum` is a plain name of the library, and the others are only in newer modules.
    let source = "data K = Sum | Map | Natural | State\n\
        data T (k :: K) a where { A :: T 'Sum Int; B :: T 'Map Bool; C :: T 'Natural a }\n\
        insert :: T k a -> Maybe a\ninsert A = Just 1\ninsert B = Just True\ninsert C = Nothing\n\
        main = print (insert A)\n";
    for target in [Target::Fc, Target::Fs, Target::Existential, Target::Fomega, Target::Erased] {
        let alone = text(source, target);
        assert_eq!(alone, text(&(import_everything() + source), target));
        assert_eq!(output_of_text(&alone), "Just 1\n");
    }
}

#[test]
fn a_text_may_declare_a_qualified_name_of_the_library() {
    let own = "module Natural where\nimport qualified Numeric.Natural as N\n\
        data Natural = Natural N.Natural deriving Show\n";
    let sandbox = Sandbox::new().with("Natural.hs", own);
    let sandbox = sandbox.with("a.hs", "import Natural\nmain = print (Natural 3)\n");
    let text = sandbox.gadtc(&["compile", "a.hs"]).result().to_owned();
    assert!(text.contains("Prelude.Natural.Natural"), "{text}");
    assert_eq!(output_of_text(&text), "Natural 3\n");
}

#[test]
fn a_module_of_the_program_may_have_the_name_of_one_in_the_library() {
    let own = "module Numeric.Natural where\ndata Natural = Z deriving Show\n";
    let main = import_everything() + "import Numeric.Natural\nmain = print Z\n";
    let sandbox = Sandbox::new().with("Numeric/Natural.hs", own).with("a.hs", &main);
    assert_eq!(sandbox.gadtc(&["run", "a.hs"]).result(), "Z\n");
}

#[test]
fn advice_knows_the_modules_that_are_not_loaded() {
    let error =
        gadtc::compile(&Input::source("a.hs", "x :: Natural\nx = 1\n"), &Options::default());
    assert!(error.unwrap_err().to_string().contains("import it from `Numeric.Natural`"));
}

fn run(source: &str) -> crate::sandbox::Outcome {
    Sandbox::new().with("a.hs", source).gadtc(&["run", "a.hs"])
}

#[test]
fn unsafe_coerce_at_the_wrong_type_stops_the_program() {
    for wrong in [
        "print (unsafeCoerce (1 :: Int) 'a' :: Int)",
        "print (unsafeCoerce not + 1 :: Int)",
        "print (unsafeCoerce (1.5 :: Double) + 1 :: Int)",
        "print (unsafeCoerce (maxBound :: Int) + 1 :: Double)",
        "print (unsafeCoerce (7 :: Int) :: Bool)",
        "print (unsafeCoerce True :: Maybe Int)",
        "print (unsafeCoerce ('a', 'b') :: (Char, Char, Char))",
        "putStr (unsafeCoerce (Just 'a'))",
        "print (case unsafeCoerce not of { Just () -> 1; _ -> 2 })",
        "readIORef (unsafeCoerce (1.5 :: Double))",
        "unsafeCoerce \"text\"",
    ] {
        let source =
            format!("import Data.IORef\nimport Unsafe.Coerce\nmain :: IO ()\nmain = {wrong}\n");
        run(&source).exits(1, "E0907");
    }
    // A constructor that has the tag of `[]` ends a string, whatever its fields.
    run("import Unsafe.Coerce\nmain = error ('a' : unsafeCoerce (Left 1))\n").exits(1, "E0901");
}

#[test]
fn an_exception_that_nothing_catches_ends_the_run() {
    let with = |main: &str| {
        run(&format!(
            "import Control.Exception\nimport System.Exit\ndata Own = Own Int deriving Show\n\
            instance Exception Own\nmain :: IO ()\nmain = {main}\n"
        ))
    };
    with("print (1 + throw (Own (2 + 3)) :: Int)").exits(1, "Own 5");
    with("throwIO (userError \"lost\") `finally` pure ()").exits(1, "E0902");
    with("(let n = n + 1 :: Int in print n) `finally` pure ()").exits(1, "E0903");
    with("exitWith (ExitFailure 4)").exits(1, "status 4");
    assert_eq!(
        with("(putStr \"a\" >> exitSuccess) `finally` putStr \"b\" >> putStr \"c\"").result(),
        "ab"
    );
}
