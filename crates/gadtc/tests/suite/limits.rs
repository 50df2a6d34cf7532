//! Input that would exhaust time or memory, given to the command under a cap on both.

#![cfg(unix)]

use crate::sandbox::Sandbox;
use std::process::Command;

/// Checks `text` in 4 GiB of address space and a minute of processor time.
fn capped(name: &str, text: &str, flags: &str, status: i32, remark: &str) {
    let sandbox = Sandbox::new().with(name, text);
    let script = format!("ulimit -v 4194304; ulimit -t 60; exec \"$0\" check {name} {flags}");
    let outcome = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_gadtc")])
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&outcome.stderr);
    assert!(
        outcome.status.code() == Some(status) && said.contains(remark) && said.len() < 20_000,
        "{:?}: {said:.2000}",
        outcome.status
    );
}

const UNDECIDABLE: &str = "{-# LANGUAGE UndecidableInstances #-}\n";

#[test]
fn a_million_open_parentheses() {
    let open = "(".repeat(1_000_000);
    capped("a.hs", &format!("x = {open}"), "", 3, "--max-nesting");
    capped(
        "a.fc",
        &format!("calculus fc 1\nmodule Main\ndef x : Int = {open}"),
        "",
        3,
        "--max-nesting",
    );
}

#[test]
fn a_family_that_loops() {
    let source =
        "type family F a\ntype instance F [a] = [F [a]]\nx :: F [Int] -> F [Bool]\nx y = y\n";
    capped("a.hs", &format!("{UNDECIDABLE}{source}"), "", 3, "--max-reductions");
}

#[test]
fn an_instance_that_loops() {
    let source = "class C a where c :: a\ninstance (C [a], C (a, a)) => C a\nx = c :: Int\n";
    capped("a.hs", &format!("{UNDECIDABLE}{source}"), "", 3, "--max-instance-depth");
}

#[test]
fn assumptions_that_are_cyclic() {
    capped("a.hs", "f :: (a ~ [a], b ~ [b]) => a -> b\nf x = x\n", "", 1, "cannot hold");
    let unfolding = "type family F a\ntype instance F [a] = [F a]\nf :: (a ~ [F a], b ~ [F b]) => a -> b\nf x = x\n";
    capped("a.hs", unfolding, "", 3, "--max-reductions");
}

#[test]
fn types_that_double_with_each_definition() {
    let squarings: String = (0..40).map(|n| format!("f{} x = f{n} (f{n} x)\n", n + 1)).collect();
    capped(
        "a.hs",
        &format!("f0 x = (x, x)\n{squarings}"),
        "--max-type-size 20000",
        3,
        "--max-type-size",
    );
}

#[test]
fn shared_types_that_unfold_exponentially() {
    let shared: String =
        (0..500).map(|n| format!("let type t{} = (t{n}, t{n}) in\n", n + 1)).collect();
    let text = |result| {
        format!(
            "calculus fc 1\nmodule Main\ndef x : Int =\nlet type t0 = Int in\n{shared}let rec y : t500 = y in {result}\n"
        )
    };
    capped("a.fc", &text("0"), "", 0, "");
    capped("a.fc", &text("y"), "", 1, "Int");
    let synonyms: String = (0..500).map(|n| format!("type T{} = (T{n}, T{n})\n", n + 1)).collect();
    capped("a.hs", &format!("type T0 = Int\n{synonyms}x :: T500\nx = True\n"), "", 1, "Bool");
}

#[test]
fn a_file_past_the_size_limit() {
    capped("a.hs", "x = 'a'\n", "--max-file-size 7", 3, "--max-file-size");
    capped("a.hs", "x = 'a'\n", "--max-file-size 8", 0, "");
}

#[test]
fn ml_that_nests_too_deeply() {
    for (start, open) in [
        ("val x = ", "("),
        ("val x = ", "fn x => "),
        ("val ", "["),
        ("type t = ", "<"),
        ("", "local "),
    ] {
        capped(
            "a.sml",
            &format!("{start}{}int", open.repeat(100_000)),
            "--max-nesting 2000",
            3,
            "--max-nesting",
        );
    }
}

#[test]
fn ml_that_is_long_or_fails_deep_inside() {
    let operands = vec!["1"; 10_000];
    capped(
        "a.sml",
        &format!("val x = {}\nval y = {} :: []", operands.join(" + "), operands.join(" :: ")),
        "",
        0,
        "",
    );
    let clauses =
        "case 1 of 1 => case 2 of 2 => true andalso if true then 1 else 1 | _ => ".repeat(200);
    capped("a.sml", &format!("val x = {clauses})"), "", 1, "expected an expression");
}

#[test]
fn ml_types_that_double_with_each_definition() {
    let squarings = "fun f x = f0 (f0 x)\nval f0 = f\n".repeat(40);
    capped(
        "a.sml",
        &format!("fun f0 x = (x, x)\n{squarings}"),
        "--max-type-size 20000",
        3,
        "--max-type-size",
    );
    let pairs = "type t = t * t\n".repeat(500);
    capped("a.sml", &format!("type t = int\n{pairs}val x : t = true"), "", 1, "bool");
}
