//! `gadtc step`: the values that it reaches, the rules that it uses, and what it shows.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each};
use gadtc::{Error, Input, Options, Reduction, Steps};
use std::collections::BTreeSet;

const PUSH_RULES: [&str; 6] =
    ["drop-cast", "join-casts", "push-argument", "push-constructor", "push-proof", "push-type"];

/// The account of a reduction, and its value.
fn step(source: &str, expression: &str, steps: Steps) -> Result<(String, String), Error> {
    let reduction =
        Reduction::new(&Input::source("a.hs", source), expression, &Options::default())?;
    let mut account = Vec::new();
    let value = reduction.steps(steps).run(&mut account)?;
    Ok((String::from_utf8(account).unwrap(), value))
}

fn run(source: &str, expression: &str) -> Result<String, Error> {
    let options = Options::default().expression(expression);
    let mut output = Vec::new();
    gadtc::compile(&Input::source("a.hs", source), &options)?
        .run(&mut std::io::empty(), &mut output)?;
    Ok(String::from_utf8(output).unwrap())
}

fn rules(account: &str) -> impl Iterator<Item = &str> {
    let titles = account.lines().filter(|line| line.starts_with(|it: char| it.is_ascii_digit()));
    titles.map(|title| title.split([' ', ':']).nth(1).unwrap())
}

/// Holds the value of an expression whose text is the same in Fc as in Haskell, and the string
/// that `show` makes of it, against a run. Gives the rules that the first reduction used.
#[track_caller]
fn agrees(source: &str, expression: &str) -> BTreeSet<String> {
    let squeeze = |text: &str| text.replace(char::is_whitespace, "").replace("\\\\", "");
    let shown = format!("show ({expression})");
    let [account, _] = [expression, &shown].map(|expression| {
        let (account, value) = step(source, expression, Steps::Coercions)
            .unwrap_or_else(|why| panic!("{expression}: {why}"));
        assert_eq!(squeeze(&value), squeeze(&run(source, expression).unwrap()), "{expression}");
        account
    });
    rules(&account).map(str::to_owned).collect()
}

#[test]
fn corpus_expressions_reach_the_value_of_a_run_by_every_push_rule() {
    let cases = [
        ("run/associated.hs", "use (Endo not `after` Endo (&& False) :: Endo Int) True :: Bool"),
        ("run/closures.hs", "[enter (adder adds 10) 5 | adds <- [True, False]]"),
        ("run/conditionals.hs", "value (Choose (IsZero (Number 0)) (Number 1) (Number 2))"),
        (
            "run/defunctionalised.hs",
            "take 4 (apply (Map (Compose (Step True) (Step False))) [0 ..])",
        ),
        ("run/evaluator.hs", "eval (Pair (Succ (Succ Zero)) (Pair Zero (Succ Zero)))"),
        ("run/existentials.hs", "total (Many Refl (Many Refl (Atom Refl))) [[1, 2], [], [3]]"),
        ("run/format.hs", "sprintf (Text \"row \" $ Number $ Letter End) 12 'F'"),
        ("run/protocol.hs", "trace job"),
        ("run/recursive-family.hs", "positive (Nested (Nested Flat)) [[1, -1], [0]] :: [[Bool]]"),
        ("run/representations.hs", "render (RPair (RList RInt) RBool) ([1, 2], True)"),
        ("run/staging.hs", "(run (Lam (power 3)) 5, run factorial 4)"),
        ("run/vectors.hs", "show (backwards ('a' :> 'b' :> 'c' :> Nil))"),
        (
            "run/scott-encoding.hs",
            "let at :: (a ~ Int) => Branch a -> Int; at b = constant (b :: Branch Int) \
             in at (branches IntTy)",
        ),
        (
            "paper-notation/signatures.hs",
            "let twice :: (forall b. (b = Int) => b -> b) -> Int; twice f = f (f 0); \
                 at :: (a = Int) => (forall b. (b = a) => b -> b) -> Int; at = twice \
             in at increment",
        ),
    ];
    let mut used = BTreeSet::new();
    let samples = cases.iter().map(|(name, _)| Sample::read(&format!("corpus/{name}"))).collect();
    let mut expressions = cases.iter().map(|(_, expression)| expression);
    for_each(samples, |source| used.extend(agrees(&source.text, expressions.next().unwrap())));
    assert_eq!(Vec::from_iter(used), PUSH_RULES);
}

#[test]
fn literals_roles_and_kinds_are_stepped_through() {
    let cases = [
        ("dynamic", "maybe False id (first numbers >>= apply isEven >>= fromDynamic BoolRep)"),
        ("labelled-records", "listing town"),
        ("monad-stack", "either length fst (runEval 4 (eval (Quotient (Number 12) Input)))"),
        ("promoted-variables", "(load flag final, load counter final)"),
        ("sized-vectors", "(toList five, dot five (Joined triple pair))"),
    ];
    let mut used = BTreeSet::new();
    for (name, expression) in cases {
        used.extend(agrees(&Sample::read(&format!("corpus/modern/{name}.hs")).text, expression));
    }
    assert_eq!(cases.len(), Sample::modern().len());
    assert!(used.contains("unwrap") && used.contains("wrap"), "{used:?}");
}

/// Between reflexive casts a rule could have its proofs the wrong way round, and pass.
#[test]
fn each_push_rule_moves_a_proof_between_different_types() {
    let source = "
type family F a where F Int = Bool
data Box a = Box (forall r. (a -> r) -> r) (forall b. (b ~ a) => b -> [a]) !a | (a ~ Bool) => Sure
open :: Box Bool -> [Bool]
open (Box with single x) = with single ++ single x
open Sure = []
boxes :: [Box (F Int)]
boxes = [Box ($ True) (: []) False, Sure]
";
    assert_eq!(Vec::from_iter(agrees(source, "concatMap open boxes")), PUSH_RULES);
    let (_, value) = step(source, "drop 1 boxes", Steps::Program).unwrap();
    assert_eq!(value, "[Sure @(F Int) {F.1}]");
}

#[test]
fn evaluation_is_by_need() {
    let source = "
import Data.Functor.Identity
newtype Wrap = Wrap Int
data Strict = Strict !Int Int
data Spine = End | Link !Int !Spine
data Shown = forall a. Show a => Shown a
fibs :: [Int]
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)
double :: Int -> Int
double x = x + x
spine :: Int -> Spine
spine n = if n == 0 then End else Link n (spine (n - 1))
total End = 0
total (Link n rest) = n + total rest
poly :: (forall a. a -> a) -> forall a. a -> a
poly f x = f x
";
    for expression in [
        "fst (True, undefined)",
        "(fibs !! 40, iterate double 1 !! 40)",
        "let xs = 'a' : ys; ys = 'b' : xs in take 5 xs",
        "case undefined of Wrap _ -> 'w'",
        "let f (Wrap n) b = if b then n else 0 in (f undefined False, f (id (Wrap 3)) True)",
        "case Strict 1 undefined of Strict n _ -> n",
        "let s = spine 20 in total s + total s",
        "runIdentity (mapM (Identity . not) [True, False])",
        "Just undefined `seq` print 1 `seq` const undefined `seq` 'k'",
        "poly (\\x -> poly (\\y -> y) x) (poly id) 'p'",
    ] {
        agrees(source, expression);
    }
    let (_, value) =
        step(source, "(Shown (not True), id undefined :: Int -> Int)", Steps::Program).unwrap();
    assert!(value.starts_with("(Shown @Bool Show.Bool False,"), "{value}");
}

#[test]
fn primitives_agree_with_a_run() {
    for expression in [
        "(maxBound + 1 :: Int, fromInteger (-2 ^ 64 - 5) :: Int, (-7) `div` 2 :: Int)",
        "show ((2 ^ 70) `divMod` (-3), (-7) `quotRem` 2, compare (2 ^ 64) 1)",
        "show (sqrt 2 * 3, 1 / 3 :: Float, decodeFloat 1.5, truncate 1e20, 2 < 1.5)",
        "(toUpper 'a', ord 'a', chr 98, isAlpha '1', show (fromIntegral (3 :: Int) / 2))",
    ] {
        agrees("import Data.Char\n", expression);
    }
}

#[test]
fn an_expression_stops_as_its_run_does() {
    let source = "newtype Wrap = Wrap Int\ndata Strict = Strict !Int\nonly True = 'a'\n";
    for expression in [
        "error (\"no \" ++ show 1) + 1 :: Int",
        "[only True, only False]",
        "1 `div` 0",
        "minBound `div` (-1) :: Int",
        "let n = n + 1 :: Int in n",
        "let s = error s in s :: String",
        "Wrap undefined `seq` ()",
        "Strict undefined `seq` ()",
    ] {
        let stepped = step(source, expression, Steps::All).unwrap_err();
        assert_eq!(stepped.to_string(), run(source, expression).unwrap_err().to_string());
    }
}

#[test]
fn the_account_reads_as_shown() {
    let source = Sample::read("corpus/run/recursive-family.hs").text;
    let (account, _) =
        step(&source, "positive (Nested Flat) [1] :: [Bool]", Steps::Program).unwrap();
    insta::assert_snapshot!(account);
}

#[test]
fn flags_choose_what_is_shown() {
    let sandbox = Sandbox::new().with("a.hs", &Sample::read("corpus/run/evaluator.hs").text);
    let account = |flags: &[&str]| {
        sandbox.gadtc(&[&["step", "a.hs", "-e", "eval (Succ Zero)"], flags].concat()).result()
    };
    let (usual, all, few) =
        (account(&[]), account(&["--library-steps"]), account(&["--only-coercions"]));
    assert_eq!(rules(&usual).filter(|&rule| rule == "library").count(), 2);
    assert_eq!(Vec::from_iter(rules(&few)), ["drop-cast", "drop-cast"]);
    let count = rules(&all).count();
    let ending =
        format!("checked {count} steps, and the type never changed.\nvalue 1\n    : Int\n");
    assert!([&usual, &all, &few].iter().all(|account| account.ends_with(&ending)), "{all}");
    account(&["--max-steps", &count.to_string()]);
    let short = ["step", "a.hs", "-e", "eval (Succ Zero)", "--max-steps", &(count - 1).to_string()];
    sandbox.gadtc(&short).exits(3, "--max-steps");
}

#[test]
fn large_terms_are_cut_down_unless_asked_for() {
    let numbers: Vec<_> = (1000..1300).map(|number| number.to_string()).collect();
    let sandbox =
        Sandbox::new().with("a.hs", &format!("many :: [Int]\nmany = [{}]", numbers.join(",")));
    let brief = sandbox.gadtc(&["step", "a.hs", "-e", "null many"]).result();
    assert!(brief.contains("(...)") && !brief.contains("1299"), "{brief}");
    assert!(
        sandbox
            .gadtc(&["step", "a.hs", "-e", "null many", "--whole-terms"])
            .result()
            .contains("1299")
    );
}

#[test]
fn what_has_no_value_is_refused_plainly() {
    let source = "main = print 1\ndeep :: Int -> Int\ndeep n = 1 + deep n\n";
    let sandbox = Sandbox::new().with("a.hs", source).with("a.fc", "calculus fc 1\nmodule Main\n");
    let step = |file, expression| sandbox.gadtc(&["step", file, "-e", expression]);
    step("a.hs", "main").exits(3, "only a pure expression");
    step("a.hs", "not 'c'").exits(1, "<expression>");
    step("a.fc", "1").exits(2, "source file");
    step("a.hs", "iterate (\\n -> n * n) 2 !! 60").exits(3, "bits");
    for endless in ["deep 0", "[0 ..]", "repeat ()"] {
        let account = step("a.hs", endless).exits(3, "--max-steps").stdout;
        assert!(account.len() < 500_000, "{endless}: {} bytes", account.len());
    }
}

#[test]
fn the_documented_example_is_true() {
    crate::tutorial::follow("docs/step.md");
}
