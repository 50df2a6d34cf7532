//! Each rule of the checker against a text that it takes and a broken twin, and the growth of
//! translations.

use gadtc_base::{FileId, Limits};
use gadtc_calculi::{AnyProgram, Fs};
use gadtc_fc::{Code, Diagnostic, Home, Program};
use gadtc_fs::codes::*;
use gadtc_kernel::codes as kernel;
use gadtc_text::codes as reader;

const DECLARATIONS: &str = r"calculus fs 1
module Main
data T a where | K <(a -> Int, Int -> a)>
data N where | Z | S N
family F a : Type
axiom F.1 : <(F Int -> Bool, Bool -> F Int)>
family Same a b : Type where
  | Same.1 a : <(Same a a -> Int, Int -> Same a a)>
  | Same.2 a b : <(Same a b -> Bool, Bool -> Same a b)>
def negate : Int -> Int = \(n : Int). n
def loop : forall a. a = /\a. loop @a
";

fn read(text: &str) -> Result<AnyProgram, Vec<Diagnostic>> {
    gadtc_text::read(Program::new(), FileId::new(0), text, Limits::default())
}

fn read_fc(declarations: &str) -> Program {
    read(&format!("calculus fc 1 module Main {declarations}")).unwrap().into_fc().unwrap()
}

fn check(text: &str) -> Result<(), Vec<Diagnostic>> {
    let AnyProgram::Fs(program) = read(text)? else { panic!("the text is not in Fs") };
    gadtc_fs::check(&program)
}

/// `text` is taken. With `old` replaced by `new` it is refused with `code`, at `blamed`.
#[track_caller]
fn refused(text: &str, [old, new, blamed]: [&str; 3], code: Code) {
    check(text).unwrap();
    let start = text.rfind(old).expect("the text has the part to replace");
    let broken = [&text[..start], new, &text[start + old.len()..]].concat();
    let [error] = &check(&broken).unwrap_err()[..] else { panic!("more than one error") };
    assert_eq!((error.code, &broken[error.primary.span.range()]), (code, blamed), "{error:?}");
}

/// A definition of this type, with `(f, g)` between `a` and `Int`, and `n : Int`, in scope.
fn with_pair(ty: &str, body: &str) -> String {
    format!(
        r"{DECLARATIONS}def test : forall a. <(a -> Int, Int -> a)> -> Int -> (Int -> a) -> {ty} =
            /\a. \<(f, g) : (a -> Int, Int -> a)> (n : Int) (h : Int -> a). {body}"
    )
}

/// A definition that passes on a pair between these types.
fn passing(from: &str, to: &str, pair: &str) -> String {
    let sides = format!("(({from}) -> {to}, ({to}) -> {from})");
    with_pair("Int", &format!("let <(_, _) : {sides}> = <{pair}> in n"))
}

fn both(function: &str) -> String {
    format!("({}, {})", function.replace('?', "f"), function.replace('?', "g"))
}

#[test]
fn a_proof_cannot_use_the_program() {
    let text = with_pair("a", "<g> n");
    refused(&text, ["<g>", "<h>", "h"], PROGRAM_IN_PROOF);
    refused(&text, ["<g>", "<g . negate>", "negate"], PROGRAM_IN_PROOF);
    refused(&text, ["<g>", r"<\(x : Int). g n>", "n"], PROGRAM_IN_PROOF);
    refused(&text, ["<g>", "<loop @(Int -> a)>", "loop"], PROGRAM_IN_PROOF);
    refused(&with_pair("T a", "K @a <(f, g)>"), ["g)>", "h)>", "h"], PROGRAM_IN_PROOF);
}

#[test]
fn the_program_cannot_use_a_proof() {
    let text = with_pair("a", "<g> n");
    refused(&text, ["<g>", "g", "g"], PROOF_IN_PROGRAM);
    refused(&text, ["<g>", "(h . negate)", "h . negate"], PROOF_IN_PROGRAM);
    refused(&text, ["<g> n", "<(f, g)>", "<(f, g)>"], PROOF_IN_PROGRAM);
    let bare = "let (p, q) : (a -> Int, Int -> a) = (f, g) in <q> n";
    refused(&text, ["<g> n", bare, bare], PROOF_IN_PROGRAM);
    refused(
        &with_pair("Bool", "<up.F.1> (loop @(F Int))"),
        ["<up.F.1>", "up.F.1", "up.F.1"],
        reader::NOT_IN_SCOPE,
    );
}

#[test]
fn a_well_typed_function_need_not_be_a_proof() {
    let text = with_pair("Int", r"<\(x : Int). x> n");
    refused(&text, [". x>", ". 0>", "0"], NOT_A_PROOF);
    let flip = r"\(k : Int -> Int -> Int) (x : Int) (y : Int). k y x";
    refused(&text, [r"\(x : Int). x", flip, flip], NOT_A_PROOF);
    let cycle = "let rec x : Int -> Int = x in x";
    refused(&text, [r"\(x : Int). x", cycle, cycle], NOT_A_PROOF);
    refused(&text, [". x>", r". (\(y : Int). x) x>", "x"], NOT_A_PROOF);
    refused(&text, [r"\(x : Int). x", "<f . g>", "<f . g>"], NOT_A_PROOF);
}

#[test]
fn a_pair_has_a_direction() {
    refused(&with_pair("a", "<g> n"), ["<g>", "<f>", "n"], kernel::TYPE_MISMATCH);
    let text = with_pair("T a", "K @a <(f, g)>");
    refused(&text, ["(f, g)", "(g, f)", "<(g, f)>"], kernel::EQUATION_MISMATCH);
    refused(&text, ["(f, g)", "(f, f)", "(f, f)"], PROOF_MISMATCH);
    refused(&passing("a", "Int", "(f, g)"), ["(f, g)", "(g, f)", "(g, f)"], PROOF_MISMATCH);
    refused(&with_pair("Int", "<f . g> n"), ["f . g", "g . g", "g"], PROOF_MISMATCH);
    refused(&with_pair("Int", r"<\(x : Int). f (g x)> n"), ["(g x)", "x", "f"], PROOF_MISMATCH);
}

#[test]
fn no_term_of_the_program_is_a_staged_pair() {
    let text = with_pair("T a", "K @a <(f, g)>");
    let forged = "(loop @(a -> Int, Int -> a))";
    refused(&text, ["<(f, g)>", forged, &forged[1..forged.len() - 1]], kernel::UNEXPECTED_ARGUMENT);
    refused(&text, ["<(f, g)>", "(loop @<(a -> Int, Int -> a)>)", "<"], reader::SYNTAX);
    let crooked = "(a -> Int, Bool -> a)";
    refused(&text, ["(a -> Int, Int -> a)", crooked, crooked], reader::BAD_PAIR_TYPE);
    let own = r"(\(x : Int). x, \(x : Int). x)";
    refused(&passing("Int", "Int", own), [own, "(p, p)", "p"], reader::NOT_IN_SCOPE);
}

#[test]
fn only_values_are_converted() {
    let text = with_pair("Int", r"let _ : Int -> Int = <\(x : Int). x> in n");
    refused(&text, [r"(x : Int)", r"(x : 'Z)", r"<\(x : 'Z). x>"], kernel::KIND_MISMATCH);
    check(&passing("'Z", "'Z", r"(\(x : 'Z). x, \(x : 'Z). x)")).unwrap();
}

#[test]
fn composition_needs_one_head_and_a_pair_for_each_argument() {
    let text = with_pair("[a]", "<comp.g @[a] @[Int] (f, g)> [n]");
    refused(&text, ["(f, g)", "(g, f)", "(g, f)"], PROOF_MISMATCH);
    refused(&text, [" (f, g)", "", "comp.g @[a] @[Int]"], BAD_PRIMITIVE_USE);
    refused(&text, ["@[a]", "@(T a)", "comp.g @(T a) @[Int] (f, g)"], BAD_PRIMITIVE_USE);
    refused(&text, [" @[a] @[Int] (f, g)", "", "comp.g"], BAD_PRIMITIVE_USE);
    let text = with_pair("F a", "<comp.g @(F a) @(F Int) (f, g) . down.F.1> True");
    refused(&text, [" (f, g)", "", "comp.g @(F a) @(F Int)"], BAD_PRIMITIVE_USE);
    let head = r"(\(x : T). x, \(x : T). x)";
    let text =
        with_pair("T a", &format!("<comp.apply.g @(T a) @(T Int) {head} (f, g)> (loop @(T Int))"));
    refused(&text, ["@(T a)", "@[a]", head], PROOF_MISMATCH);
}

#[test]
fn decomposition_never_opens_a_family() {
    for (decomp, head) in [("decomp.1", "T"), ("decomp.argument", "T")] {
        let whole = both(&format!("comp.? @({head} a) @({head} Int) (f, g)"));
        let proof = format!("{decomp}.g @({head} a) @({head} Int) {whole}");
        let of_family = proof.replace("(T ", "(F ");
        refused(
            &with_pair("a", &format!("<{proof}> n")),
            [&proof, &of_family, &of_family],
            BAD_PRIMITIVE_USE,
        );
    }
    let proof =
        format!("decomp.2.g @(Int, a) @(Int, Int) {}", both("comp.? @(Int, a) @(Int, Int) (f, g)"));
    let text = with_pair("a", &format!("<{proof}> n"));
    refused(&text, ["decomp.2", "decomp.3", &proof.replace(".2", ".3")], BAD_PRIMITIVE_USE);
    let unrelated = "decomp.2.g @(Int, a) @(Int, Int) (f, g)";
    refused(&text, [&proof, unrelated, "(f, g)"], PROOF_MISMATCH);
}

#[test]
fn decomposition_takes_a_kind_argument() {
    let text = r"calculus fs 1 module Main
        data P @k (a : k) where | P
        def t : forall j k (a : j) (b : k). <(P @j a -> P @k b, P @k b -> P @j a)> -> j -> k =
          /\j k (a : j) (b : k). \<(f, g) : (P @j a -> P @k b, P @k b -> P @j a)> (x : j).
            <decomp.1.f @(P @j a) @(P @k b) (f, g)> x";
    refused(text, ["decomp.1.f", "decomp.1.g", "x"], kernel::TYPE_MISMATCH);
    let of_two_kinds = "decomp.2.f @(P @j a) @(P @k b) (f, g)";
    refused(text, ["decomp.1", "decomp.2", of_two_kinds], kernel::UNEQUAL_KINDS);
}

#[test]
fn a_forall_is_entered_with_a_new_variable() {
    let (from, to) = ("forall b. (b, a)", "forall b. (b, Int)");
    let body = both("comp.? @(b, a) @(b, Int) (f, g)");
    let pair = format!(r"comp.forall @({from}) @({to}) (/\b. {body})");
    let text = passing(from, to, &pair);
    let particular = body.replace("(b,", "(a,");
    refused(&text, [&body, &particular, &particular], PROOF_MISMATCH);
    let instance = format!("<decomp.forall.g @({from}) @({to}) ({pair}) @Bool> (True, n)");
    let blamed = instance[1..instance.find("> (True").unwrap()].replace("@Bool", "@T");
    refused(&with_pair("(Bool, a)", &instance), ["@Bool", "@T", &blamed], kernel::KIND_MISMATCH);
}

#[test]
fn families_cannot_turn_an_int_into_a_bool() {
    let text = with_pair("Same Int Bool", "<down.Same.2 @Int @Bool> True");
    let overlapping = "down.Same.2 @Int @Int";
    refused(&text, ["down.Same.2 @Int @Bool", overlapping, overlapping], kernel::NOT_APART);
    let rival = "axiom F.2 : <(F Int -> Int, Int -> F Int)> def test";
    refused(&text, ["def test", rival, "F.2"], kernel::CONFLICTING_AXIOMS);
    let lawless = "axiom Bad : <(Int -> Bool, Bool -> Int)> def test";
    refused(&text, ["def test", lawless, "(Int -> Bool, Bool -> Int)"], reader::BAD_AXIOM);
    let free = "axiom F.2 b : <(F Char -> b, b -> F Char)> def test";
    refused(&text, ["def test", free, "F.2"], kernel::UNDETERMINED_VARIABLE);
}

#[test]
fn each_calculus_refuses_the_forms_of_the_other() {
    let text = with_pair("a", "<g> n");
    refused(&text, ["<g> n", "n |> g", "|>"], reader::SYNTAX);
    refused(&text, ["<g> n", "K @a {g}", "{"], reader::SYNTAX);
    // The kernel takes only the tree of Fc, which has no room for a staged term.
    let Ok(AnyProgram::Fs(Fs(staged))) = read(&text) else { panic!("the text is not in Fs") };
    assert!(gadtc_calculi::restrict(staged).is_none());
    for body in ["1 |> <Int>", r"(\{c : Int ~ Int}. 1) {<Int>}"] {
        let fc = Fs(gadtc_calculi::extend(read_fc(&format!("def x : Int = {body}"))));
        assert_eq!(gadtc_fs::check(&fc).unwrap_err()[0].code, FOREIGN_FORM);
    }
}

#[test]
fn the_first_fault_of_a_definition_is_reported() {
    let text = with_pair("(Int, a, Int)", "(n, <g> n, 0)");
    refused(&text, ["(n, <g> n", "(negate True, <h> n", "True"], kernel::TYPE_MISMATCH);
    refused(&text, ["<g> n, 0", "<h> n, negate True", "h"], PROGRAM_IN_PROOF);
}

/// The Fs text for a cast by `p{depth}`, where `step` writes each proof from the one before.
fn translated(depth: usize, step: impl Fn(usize) -> String) -> String {
    let proofs: String =
        (0..depth).map(|n| format!("let proof p{} = {} in\n", n + 1, step(n))).collect();
    translate(&format!(
        r"def f : forall a. {{a ~ Int}} => Int = /\a. \{{p0 : a ~ Int}}. {proofs}
          1 |> right (left (<Int>, p{depth}))"
    ))
}

/// The translation of these Fc declarations, which must check and read back.
fn translate(declarations: &str) -> String {
    let mut program = read_fc(declarations);
    gadtc_kernel::check(&mut program, Home::User).unwrap();
    let program = gadtc_fs::translate(program).unwrap();
    gadtc_fs::check(&program).unwrap();
    let text = gadtc_text::print_any(&AnyProgram::Fs(program));
    check(&text).unwrap();
    assert!(gadtc_text::print_any(&read(&text).unwrap()) == text, "it does not read back");
    text
}

#[test]
fn shared_and_nested_proofs_grow_linearly() {
    let steps: [fn(usize) -> String; 4] = [
        |n| format!("[p{n}]"),
        |n| format!("(p{n}, p{n})"),
        |n| format!("p{n} ; sym p{n}"),
        |n| format!("sym p{n}"),
    ];
    for step in steps {
        let [small, large] = [200, 2_000].map(|depth| translated(depth, step).len());
        assert!(large < 12 * small, "{}: from {small} to {large}", step(0));
    }
}

#[test]
fn nested_foralls_do_not_double_a_proof() {
    let binders: String = (0..30).map(|n| format!("forall b{n}. <b{n}> -> ")).collect();
    let variables: Vec<_> = (0..30).map(|n| format!("b{n}")).collect();
    let proof = format!("{binders}<({})> -> c", variables.join(", "));
    let text = translate(&format!(
        r"def f : forall a. {{a ~ Int}} => Int = /\a. \{{c : a ~ Int}}. 1 |> right (left (<Int>, {proof}))"
    ));
    assert!(text.len() < 500_000, "{}", text.len());
}

#[test]
fn a_named_proof_stands_inside_the_binders_of_its_variables() {
    let text = translate(
        r"data T a where | K @b {a ~ b} b
          def f : forall a. {a ~ Int} => T a -> [[[[a]]]] -> [[[[Int]]]] =
            /\a. \{c : a ~ Int} (t : T a) (x : [[[[a]]]]).
              case t return [[[[Int]]]] of
              | K @b {d : a ~ b} (y : b) ->
                let _ : [[[[a]]]] = [[[[y]]]] |> [[[[sym d]]]] in x |> [[[[c]]]]
              end",
    );
    let [outer, case, inner] = ["let <(f2", "case", "let <(f4"].map(|part| text.find(part));
    assert!(outer.is_some() && outer < case && case < inner, "{text}");
}

#[test]
fn a_large_type_that_only_one_named_proof_repeats_reads_back() {
    let large = ["Int"; 30].join(", ");
    let text = translated(1, |_| format!("[[right (left (p0, <({large})>))]]"));
    assert!(text.contains("let type t1") && text.contains("let <(f2"), "{text}");
}
