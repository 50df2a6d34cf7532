//! The folds that `derive package` writes are fused, or a note says why not.

use super::{fused, notes, outcome};
use crate::sandbox::Sandbox;
use crate::support::Sample;

/// `source` with the package of `name` after it.
fn with_package(source: &str, name: &str) -> String {
    source.to_owned() + &Sandbox::new().pipe(source, &["derive", "package", "-", name]).result()
}

/// The one note for a function that has the fold's type, and folds a build with handlers that use
/// none of their fields.
fn verdict(source: &str, name: &str) -> String {
    let whole = with_package(source, name);
    let from_fold = &whole[whole.rfind("given for it.\n").unwrap()..].split_once('\n').unwrap().1;
    let fold = from_fold.split_whitespace().next().unwrap();
    let (signature, equation) = from_fold[fold.len()..].split_once(&format!("\n{fold} ")).unwrap();
    let parameters: Vec<_> = equation.split_once(" = ").unwrap().0.split(' ').collect();
    let handlers = parameters[..parameters.len() - 1].join(" ");
    let build = from_fold
        .lines()
        .find(|line| line.starts_with("build"))
        .unwrap()
        .split(' ')
        .next()
        .unwrap();
    let program = fused(&format!(
        "{whole}\nmeet{signature}\nmeet {handlers} _ = {fold} {handlers} ({build} (\\{handlers} _ -> undefined) undefined)\n"
    ));
    let notes: Vec<_> = program.warnings().iter().filter(|it| it.code().starts_with('N')).collect();
    let [note] = &notes[..] else { panic!("{name} has {} notes:\n{whole}", notes.len()) };
    let text = note.render(gadtc::Format::Human);
    text.split_once("note: ").map_or("fused", |(_, why)| why.split(',').next().unwrap()).to_owned()
}

#[test]
fn every_derived_fold_is_known() {
    let shapes = Sample::read("tests/fixtures/derive/shapes.hs").text;
    for name in ["Nat", "HList", "Member", "SomeProxy", ":+:", "Rose", "Bush", "Two"] {
        assert_eq!(verdict(&shapes, name), "fused", "{name}");
    }
    assert_eq!(verdict(&shapes, "Grid"), "a strict field holds the type itself");
    assert_eq!(verdict(&shapes, "Fix"), "the fold maps with an instance that is not known here");
    assert_eq!(verdict(&shapes, "Keyword"), "a handler is not known here");
}

/// Runs `main` with the package of `T`, and gives the notes. Fusion must not change the output, and
/// must leave no `K` if it happens.
fn run(declarations: &str, main: &str) -> Vec<String> {
    let source = with_package(declarations, "T");
    let found = notes(&source, main);
    let built = outcome(&fused(&format!("{source}{main}")), &["K"]).1;
    assert!(found != ["N1601"] || built == 0, "{source}{main}");
    found
}

#[test]
fn a_fold_fuses_under_any_map_that_derive_writes() {
    let others = "import Data.Functor.Identity\nimport Data.List.NonEmpty (NonEmpty (..))\n\
        data Pair a b = Pair a b\ndata Tree a = Tip | Bin (Tree a) a [Tree a]\n";
    for (field, put, take) in [
        ("Either () T", "Right z", "either (const 0) id x"),
        ("Either T T", "Left z", "either id id x"),
        ("Identity T", "Identity z", "runIdentity x"),
        ("NonEmpty T", "z :| []", "case x of y :| _ -> y"),
        ("Pair T (Maybe T)", "Pair z Nothing", "case x of Pair y _ -> y"),
        ("Tree T", "Bin Tip z []", "case x of { Bin _ y _ -> y; Tip -> 0 }"),
        ("(T -> Int) -> Int", "\\next -> next z", "x id"),
    ] {
        let main = format!(
            "main = print (foldT (1 :: Int) (\\x -> 1 + {take}) (buildT (\\z k _ -> k ({put})) ()))"
        );
        assert_eq!(
            run(&format!("{others}data T = Z | K ({field})\n"), &main),
            ["N1601"],
            "{field}"
        );
    }
}

#[test]
fn a_constructor_may_have_a_context() {
    let main = r"main = putStrLn (foldT [] (\x s -> show x ++ s) (buildT (\z k _ -> k 'a' (k True z)) ()))";
    assert_eq!(run("data T = Z | forall a. Show a => K !a T\n", main), ["N1601"]);
}

#[test]
fn an_action_must_only_be_run() {
    for (handler, action, note) in
        [("x >>= id", "return z", "N1601"), ("x `seq` print 2", "undefined", "N1602")]
    {
        let main = format!(
            "main = foldT (print 1) (\\x -> {handler}) (buildT (\\z k _ -> k ({action})) ())"
        );
        assert_eq!(run("data T = Z | K (IO T)\n", &main), [note]);
    }
}

#[test]
fn a_functor_is_judged_by_its_instance() {
    let main = "size :: F Int -> Int\nsize (F a b) = 2 * a + b\nsize (E n) = n\n\
        main = print (foldT size (buildT (\\k _ -> k (F (k (E 1)) (k (E 2)))) ()))";
    let swapping =
        "instance Functor F where { fmap f (F a b) = F (f b) (f a); fmap _ (E n) = E n }";
    for keyword in ["data", "newtype"] {
        let declarations = format!("{keyword} T f = K (f (T f))\ndata F a = F a a | E Int");
        assert_eq!(run(&format!("{declarations} deriving Functor\n"), main), ["N1601"]);
        assert_eq!(run(&format!("{declarations}\n{swapping}\n"), main), ["N1602"]);
    }
    let lazy = "main = print (foldT (const 'a') (buildT (\\_ _ -> undefined) () :: T Maybe))";
    assert_eq!(run("newtype T f = K (f (T f))\n", lazy), ["N1602"]);
}

#[test]
fn a_map_that_never_gives_a_value_is_none() {
    let source = r"
data T = Z | K [T]
loop :: (a -> b) -> [a] -> [b]
loop f xs = loop f xs
fold :: r -> ([r] -> r) -> T -> r
fold z k Z = z
fold z k (K ts) = k (loop (fold z k) ts)
build :: (forall r. r -> ([r] -> r) -> r) -> T
build g = g Z K
";
    assert_eq!(notes(source, r"main = print (fold 0 (const 1) (build (\z k -> k [z])))"), [""; 0]);
}

#[test]
fn a_strict_field_is_still_evaluated() {
    let source = with_package("data T = Z | K !Int T\n", "T");
    let program = |field| {
        fused(&format!(
            "{source}main = print (foldT 0 (\\_ n -> n + 1) (buildT (\\z k _ -> k {field} z) ()))"
        ))
    };
    assert_eq!(outcome(&program("7"), &["K"]), ("1\n".to_owned(), 0));
    assert!(program("undefined").run(&mut std::io::empty(), &mut std::io::sink()).is_err());
}

#[test]
fn a_generator_that_is_given_a_built_value_gets_a_note() {
    let source = r"
data L = N | C Int L
fold :: r -> (Int -> r -> r) -> L -> r
fold n c N = n
fold n c (C x xs) = c x (fold n c xs)
augment :: (forall r. r -> (Int -> r -> r) -> r -> r) -> L -> L
augment g rest = g N C rest
";
    assert_eq!(
        notes(source, r"main = print (fold 0 (+) (augment (\_ c -> c 1) (C 2 N)))"),
        ["N1602"]
    );
}
