//! Programs in the shapes of the benchmarks. Each is written with an abbreviation for every
//! level, so that its graph is linear; the printer then has to find the sharing on its own.

use crate::{HEADER, parse, round_trip};

const PRELUDE: &str = "
    data Nat where | Z | S Nat
    data Equal a b where | Refl {a ~ b}
    data Vec (n : Nat) where | Nil {n ~ 'Z} | Cons @(m : Nat) {n ~ 'S m} Int (Vec m)
    family Plus (a : Nat) (b : Nat) : Nat where
      | Plus.1 (b : Nat) : Plus 'Z b ~ b
      | Plus.2 (a : Nat) (b : Nat) : Plus ('S a) b ~ 'S (Plus a b)
    def twice : forall a. a -> (a, a) = /\\a. \\(x : a). (x, x)
";

fn each(size: usize, part: impl Fn(usize) -> String) -> String {
    (0..size).map(part).collect()
}

/// Abbreviations `t0` to `t{size}`, each made by `next` from the name of the one before.
fn tower(size: usize, first: &str, next: impl Fn(&str) -> String) -> String {
    let level = |i| format!("let type t{} = {} in ", i + 1, next(&format!("t{i}")));
    format!("let type t0 = {first} in {}", each(size, level))
}

fn numerals(size: usize) -> String {
    tower(size, "'Z", |n| format!("'S {n}"))
}

fn doubled(size: usize, leaf: &str) -> String {
    tower(size, leaf, |half| format!("({half}, {half})"))
}

/// The text at `size` is at most fifteen times that at a tenth of it, and is well typed there.
fn assert_linear(size: usize, declarations: fn(usize) -> String) {
    let [(small, mut program), (large, _)] = [size / 10, size]
        .map(|size| round_trip(&parse(&format!("{HEADER}{PRELUDE}{}", declarations(size)))));
    crate::assert_well_typed(&mut program);
    assert!(large.len() <= 15 * small.len(), "{} bytes became {}", small.len(), large.len());
}

#[test]
fn a_vector_literal() {
    assert_linear(10_000, |n| {
        let cells = each(n, |i| format!("Cons @t{0} @t{1} {{<t{0}>}} {i} (", n - i, n - i - 1));
        format!(
            "def v : {0} Vec t{n} = {0} {cells} Nil @t0 {{<t0>}} {1}",
            numerals(n),
            ")".repeat(n)
        )
    });
}

#[test]
fn a_doubling_type() {
    assert_linear(1000, |n| {
        let calls = each(n, |i| format!("twice @t{} (", n - i - 1)) + "x" + &")".repeat(n);
        let ty = doubled(n, "a");
        format!(
            "def d : forall a. {ty} a -> (t{n}, forall b. b -> t{n}) =
               /\\a. {ty} \\(x : a). let y : t{n} = {calls} in (y, /\\b. \\(_ : b). y)
             data D where | D @a ({ty} t{n})
             family F a : Type  axiom F.1 a : F [a] ~ ({ty} t{n})"
        )
    });
}

#[test]
fn a_doubling_proof_under_a_forall() {
    assert_linear(1000, |n| {
        let proofs = each(n, |i| format!("let proof p{} = (p{i}, p{i}) in ", i + 1));
        let [from, to] =
            ["a", "Int"].map(|x| format!("forall b. {} t{n}", doubled(n, &format!("({x}, b)"))));
        format!(
            "def p : forall a. {{a ~ Int}} => ({from}) -> {to} = /\\a. \\{{c : a ~ Int}} (x : {from}).
               x |> forall b. let proof p0 = (c, <b>) in {proofs} p{n}"
        )
    });
}

#[test]
fn a_chain_of_axioms() {
    assert_linear(5000, |n| {
        let steps = each(n, |i| format!("Plus.2 @t{} @t{n} ; 'S (", n - i - 1));
        let (types, sum, closers) =
            (numerals(2 * n), format!("Vec (Plus t{n} t{n})"), ")".repeat(n));
        format!(
            "def e : {types} {sum} -> Vec t{} = {types} \\(x : {sum}). x |> Vec ({steps} Plus.1 @t{n} {closers})",
            2 * n
        )
    });
}

#[test]
fn nested_foralls_lambdas_and_cases() {
    assert_linear(2000, |n| {
        let variables = each(n + 1, |i| format!(" a{i}"));
        let equal = |i| format!("Equal a{i} [a{}]", i + 1);
        let binders = each(n, |i| format!("(e{i} : {}) ", equal(i)));
        let cases = each(n, |i| {
            format!("case e{i} return a0 of | Refl {{c{i} : a{i} ~ [a{}]}} -> ", i + 1)
        });
        let proof =
            each(n - 1, |i| format!("c{i} ; [")) + &format!("c{}", n - 1) + &"]".repeat(n - 1);
        let (list, ends) = ("[".repeat(n) + "x" + &"]".repeat(n), " end".repeat(n));
        format!(
            "def nest : forall {variables}. {} a{n} -> a0 =
               /\\{variables}. \\{binders} (x : a{n}). {cases} {list} |> sym ({proof}) {ends}
             def rank : {} Int = {} 0",
            each(n, |i| equal(i) + " -> "),
            "forall a. a -> ".repeat(n),
            "/\\a. \\(x : a). ".repeat(n),
        )
    });
}

#[test]
fn a_wide_match() {
    assert_linear(10_000, |n| {
        format!(
            "{} data Tag a where {} def f : Tag Int -> Int = \\(t : Tag Int). case t return Int of {} end",
            each(n, |i| format!("data T{i} ")),
            each(n, |i| format!("| Tag{i} {{a ~ T{i}}} ")),
            each(n, |i| format!("| Tag{i} {{c : Int ~ T{i}}} -> {i} ")),
        )
    });
}

#[test]
fn long_chains_without_brackets() {
    assert_linear(20_000, |n| {
        let (lets, casts, steps) = ("let x : Int = 0 in ", " |> <Int>", " ; <Int>");
        format!("def f : Int = {} x {}{}", lets.repeat(n), casts.repeat(n), steps.repeat(n))
    });
}
