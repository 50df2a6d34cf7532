//! What erasure drops and keeps, and the text that it prints.

mod notation;

use gadtc_erase::{Erased, erase, print};
use gadtc_fc::{Home, Symbol};

fn erased(text: &str, root: &str) -> Erased {
    let program = notation::program(text);
    erase(&program, &[notation::find(&program, root).unwrap()])
}

/// The definitions of a program, without the two opening lines.
fn printed(text: &str) -> String {
    let text = print(&notation::program(text));
    text.strip_prefix("calculus erased 1\nmodule Main\n\n").unwrap().replace("\n\n", "\n")
}

const TRANSLATED: &str = "
    (data (Zero {}) (Succ {} _) (Pair {} _ _))
    (def eval @ x (case x
      (Zero {} (cast 0))
      (Succ {} e (cast (plus (eval @ e) 1)))
      (Pair {} l r (cast (tuple (eval @ l) (eval @ r))))))
    (def one (eval @ (Succ @ {} (Zero @ {}))))";

#[test]
fn erasing_a_translation_gives_back_the_source() {
    let source = "
        (data (Zero) (Succ _) (Pair _ _))
        (def eval term (case term
          (Zero 0) (Succ n (plus (eval n) 1)) (Pair a b (tuple (eval a) (eval b)))))
        (def one (eval (Succ Zero)))";
    let bodies =
        |text| Vec::from_iter(erased(text, "one").definitions.into_values().map(|it| it.body));
    assert_eq!(bodies(TRANSLATED), bodies(source));
    assert_ne!(bodies(TRANSLATED), bodies(&source.replace("(eval a)", "(eval b)")));
}

#[test]
fn the_evaluator_prints_plainly() {
    let expected = r"data Zero | Succ _ | Pair _ _
def eval =
  \x.
    case x of
    | Zero -> 0
    | Succ e -> plus (eval e) 1
    | Pair l r -> (eval l, eval r)
    end
def one = eval (Succ Zero)
";
    assert_eq!(printed(TRANSLATED), expected);
}

#[test]
fn only_what_the_roots_reach_is_taken() {
    let mut program = notation::program("(def a (b c)) (def b a) (def unused (d a))");
    program.stored.bytes = program.store_bodies().leak();
    let erased = erase(&program, &[notation::find(&program, "a").unwrap()]);
    let names: Vec<_> = erased.definitions.values().map(|it| it.name.as_str()).collect();
    assert_eq!(names, ["a", "b", "c"]);
}

#[test]
fn a_proof_abstraction_delays_and_a_type_abstraction_does_not() {
    let text = printed("(def f @ {} (fn @ x x)) (def g @ (f @ {} @ 1))");
    assert_eq!(text, "def f = \\{} x. x\ndef g = f {} 1\n");
}

#[test]
fn a_constructor_waits_for_the_proofs_that_it_lacks() {
    let text = "(data (K {} {} ! _))
        (def a (K @)) (def b (K @ {})) (def c ((cast (K @ {})) {})) (def d (K {} {} -1 2))";
    assert_eq!(
        printed(text),
        "data K !_ _\ndef a = \\{} {}. K\ndef b = \\{}. K\ndef c = K\ndef d = K (-1) 2\n"
    );
}

#[test]
fn a_newtype_leaves_nothing() {
    let text = "(newtype N) (def a (N @)) (def b (N g 1))
        (def c n (case n (N x (fn y x)))) (def d (case (g 1) (N x 2)))";
    let expected = "def a = \\x. x\ndef b = g 1\ndef c = \\n y. n\ndef d = let x = g 1 in 2\n";
    assert_eq!(printed(text), expected);
}

#[test]
fn no_name_is_captured() {
    let text = "(def f x#1 x#2 x1 g#1 end (g x#1 x#2 x1 g#1 end (fn x#1 x#1) x#1))";
    assert_eq!(printed(text), "def f = \\x x1 x2 g1 `end`. g x x1 x2 g1 `end` (\\x3. x3) x\n");
}

#[test]
fn a_hidden_name_of_the_library_is_qualified() {
    let mut program = notation::program("(def map (other map))");
    let other = program.definitions.iter_mut().find(|it| it.home == Home::Library).unwrap();
    other.name = Symbol::new("map");
    assert!(print(&program).ends_with("def map = Prelude.map map\n"));
}

#[test]
fn recursive_groups_and_literals_are_printed() {
    let text = "(def f (rec (a b) (b α (list 'x 2n 1.5 \"é\\n\")) a))";
    let expected = r#"def f =
  let rec
  | a = b
  | b = \`\u{3b1}`. ['x', 2n, 1.5, "\u{e9}\n"]
  in
  a
"#;
    assert_eq!(printed(text), expected);
}

#[test]
fn deep_and_wide_terms_keep_to_the_page_and_grow_linearly() {
    let shapes = [
        ("(f 1 ", ")"),
        ("(list ", ")"),
        ("(fn x (f x ", "))"),
        ("(let x 1 ", ")"),
        ("(let x ", " x)"),
        ("(case 1 (2 3) (_ ", "))"),
        ("(case ", " (_ 1))"),
    ];
    let nested = shapes
        .map(|(open, close)| format!("(def a {}1{})", open.repeat(20_000), close.repeat(20_000)));
    let wide = format!("(def a (f \"{}\" {}))", "é".repeat(20_000), "(g 1) ".repeat(20_000));
    for program in nested.iter().chain([&wide]) {
        let text = printed(program);
        assert!(text.is_ascii() && text.len() < 20_000 * 250, "{}", &program[..30]);
        assert_eq!(text.lines().find(|line| line.len() > 100), None, "{}", &program[..30]);
    }
}
