//! The kernel's rules for literals, roles and kinds each refuse a text that breaks them, at its
//! place, and accept that text's twin.

use gadtc::{Input, Options};

const DECLARATIONS: &str = "calculus fc 2 module Main
newtype Age where | Age Int
data Tag (a : Type) where | Number {a ~ Int}
data Box (a : Type) where | Box a
data Proxy @k (a : k) where | Proxy
family Size (a : Type) : Type
family Sort (a : Type) : Type where | Sort.1 : Sort Int ~ Bool
data Sorted (a : Sort Int)
";

/// `text` has `[[wrong||right]]` in one place. With the first the kernel must give `code`, on that
/// line and about `words`. With the second it must accept the text.
#[track_caller]
fn twins(code: &str, words: &str, text: &str) {
    let text = format!("{DECLARATIONS}{text}");
    let (before, rest) = text.split_once("[[").unwrap();
    let (choice, after) = rest.split_once("]]").unwrap();
    let (wrong, right) = choice.split_once("||").unwrap();
    let check = |part| {
        let input = Input::target_text("a.fc", format!("{before}{part}{after}"));
        gadtc::compile(&input, &Options::default())
    };
    check(right).unwrap_or_else(|error| panic!("the twin is refused: {error}"));
    let Err(error) = check(wrong) else { panic!("this is accepted: {wrong}") };
    let found: Vec<_> = error.diagnostics().iter().collect();
    let [only] = &found[..] else { panic!("one fault gave: {error}") };
    let line = only.place().expect("it has a place").line;
    assert_eq!((only.code().as_str(), line), (code, before.split('\n').count()), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn a_wrong_computation() {
    let cast = |left: &str, right: &str| {
        format!(
            "def f : forall (a : Nat) (b : Nat). {{{left} ~ a}} => {{b ~ b}} => Int =
               /\\(a : Nat) (b : Nat). \\{{c : {left} ~ a}} {{d : b ~ b}}.
               let x : Proxy @Nat a = Proxy @Nat @a |> Proxy @Nat (sym c ; {right}) in 0"
        )
    };
    for (left, wrong, right) in [
        ("TypeLits.(+) 2 3", "6", "5"),
        ("TypeLits.(*) 2 3", "5", "6"),
        ("TypeLits.(-) 3 2", "0", "1"),
        ("TypeLits.(+) b 0", "0", "b"),
    ] {
        let there = format!("(compute : {left} ~ {right})");
        let step = format!("[[(compute : {left} ~ {wrong})||{there}]] ; sym {there} ; c");
        twins("E0836", wrong, &cast(left, &step));
    }
}

#[test]
fn a_computation_past_the_limit() {
    twins(
        "E0837",
        "beyond the limit",
        "def f : Int = (\\{c : TypeLits.(^) 2 3 ~ 8}. 0) {(compute : TypeLits.(^) 2 [[99999999||3]] ~ 8)}",
    );
}

#[test]
fn a_representational_proof_as_a_nominal_one() {
    twins("E0834", "nominal", "def f : Int = (\\{c : Age [[~||~R]] Int}. 0) {unwrap Age}");
}

#[test]
fn a_representational_proof_under_a_family() {
    twins(
        "E0834",
        "the argument of a family",
        "def f : {Age ~ Int} => Size Age -> Size Int = \\{c : Age ~ Int} (x : Size Age).
           x |> Size [[(unwrap Age)||c]]",
    );
}

#[test]
fn a_representational_proof_at_the_index_of_a_gadt() {
    twins(
        "E0834",
        "is nominal",
        "def f : {Age ~ Int} => Tag Age -> Tag Int = \\{c : Age ~ Int} (x : Tag Age).
           x |> Tag [[(unwrap Age)||c]]",
    );
}

#[test]
fn a_representational_proof_under_a_variable() {
    twins(
        "E0834",
        "is nominal",
        "def f : forall (m : Type -> Type). {Age ~ Int} => m Age -> m Int =
           /\\(m : Type -> Type). \\{c : Age ~ Int} (x : m Age).
           x |> <m> [[(unwrap Age)||c]]",
    );
}

#[test]
fn left_and_right_of_a_representational_proof() {
    for proof in ["[[right c||arg.1 c]]", "arg.1 ([[(left c) (arg.1 c)||c]])"] {
        let text = format!(
            "def f : forall a. {{Box a ~R Box Int}} => a -> Int = /\\a. \\{{c : Box a ~R Box Int}} (x : a).
               x |> {proof}"
        );
        twins("E0834", "`left` or `right`", &text);
    }
}

#[test]
fn an_argument_of_a_newtype() {
    twins(
        "E0831",
        "not one `data` type",
        "def f : forall a. {Ghost a ~R Ghost Int} => {Box a ~R Box Int} => a -> Int =
           /\\a. \\{c : Ghost a ~R Ghost Int} {d : Box a ~R Box Int} (x : a).
           x |> arg.1 [[c||d]]
         newtype Ghost (a : Type) roles representational where | Ghost Int",
    );
}

#[test]
fn a_phantom_proof_as_a_cast() {
    twins("E0834", "phantom", "def f : Age = 0 |> [[phantom @Int @Age||sym (unwrap Age)]]");
}

#[test]
fn unwrapping_what_is_no_newtype() {
    twins("E0835", "not a newtype", "def f : Age = 0 |> sym (unwrap [[Box @Int||Age]])");
}

#[test]
fn a_declared_role_that_is_too_lax() {
    for declaration in [
        "data T (a : Type) roles [[phantom||representational]] where | T [a]",
        "data T (a : Type) roles [[representational||nominal]] where | T {a ~ Int}",
        "data T (a : Type) roles [[representational||nominal]] where | T (Size a)",
        "data T (a : Type) roles [[representational||nominal]] where | T (Tag a)",
    ] {
        twins("E0863", "cannot be", declaration);
    }
}

#[test]
fn a_dropped_kind_cast() {
    twins("E0810", "kind", "data Holder where | Holder (Sorted [['True||('True |> sym Sort.1)]])");
    twins(
        "E0810",
        "kind",
        "def f : forall k (a : k). {k ~ Type} => Int = /\\k (a : k). \\{c : k ~ Type}.
           let x : [Int] = (/\\b. [0]) @[[a||(a |> c)]] in 0",
    );
}

#[test]
fn a_cast_of_a_term_to_another_kind() {
    twins(
        "E0810",
        "kind",
        "def f : forall k (a : k). {Int ~ a} => Int = /\\k (a : k). \\{c : Int ~ a}.
           0 |> [[c||(c : Int ~ (a |> sym (kind c : Type ~ k)))]] |> sym c",
    );
}

#[test]
fn a_kind_that_the_sides_do_not_have() {
    twins(
        "E0810",
        "kind",
        "def f : forall k (a : k). {Int ~ a} => k -> Type = /\\k (a : k). \\{c : Int ~ a} (x : k).
           x |> sym (kind c : [[Bool||Type]] ~ k)",
    );
}

/// See Note [Equations of a promoted constructor].
#[test]
fn a_guard_that_only_a_promoted_constructor_may_drop() {
    twins(
        "E0810",
        "kind",
        "def f : forall (a : {Int ~ Int} => Int). Int = /\\(a : {Int ~ Int} => Int).
           (\\{c : Int ~ Int}. 0) [[|> (kind <a> : ({Int ~ Int} => Int) ~ Int)||{<Int>}]]",
    );
}

#[test]
fn an_axiom_whose_cast_uses_it() {
    twins(
        "E0814",
        "itself",
        "family Loop (a : Type) : Type
         axiom Loop.Int : Loop Int ~ [[(Type |> sym Loop.Int ; Loop.Int)||Type]]",
    );
}
