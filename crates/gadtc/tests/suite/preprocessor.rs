//! `CPP` in files, with headers and options. `preprocessor.cases` has the rules of expansion.

use crate::sandbox::{Outcome, Sandbox};

fn check(code: &str) -> Outcome {
    let sandbox = Sandbox::new().with("a.hs", &format!("{{-# LANGUAGE CPP #-}}\n{code}\n"));
    sandbox.gadtc(&["check", "a.hs", "--message-format", "short", "--max-file-size", "1000000"])
}

#[test]
fn a_wrong_directive_is_refused_at_its_place() {
    for (code, status, said) in [
        ("x = 1\n#if 1\n#if 0\n#endif", 1, "3:1: error[E0160]: this conditional has no `#endif`"),
        ("#endif", 1, "2:1: error[E0160]: this directive has no `#if`"),
        ("#if 0\n#else\n#elif 1\n#endif", 1, "4:1: error[E0160]: this conditional already"),
        ("#if\n#endif", 1, "expected a number or a name at the end"),
        ("#if (1\n#endif", 1, "expected `)`"),
        ("#if 1 é\n#endif", 1, "expected an operator in this condition, found `é`"),
        ("#if 4.5\n#endif", 1, "`4.5` is not a whole number"),
        ("#if 1 % 0\n#endif", 1, "divides by zero"),
        ("#if F(1)\n#endif", 1, "no macro `F` that takes arguments"),
        ("#if defined(\n#endif", 1, "`defined` needs the name"),
        ("#ifdef\n#endif", 1, "needs the name of a macro"),
        ("#define 1 2", 1, "needs the name of a macro"),
        ("#define F(a, a) a", 1, "two parameters named `a`"),
        ("#define F(a a", 1, "lack their `)`"),
        ("x = 1 /* 2", 1, "2:7: error[E0160]: under `CPP`, `/*` opens a comment"),
        (
            "#define F(a) a\nx = F(1, 2)",
            1,
            "3:5: error[E0161]: the macro `F` takes 1 argument, but",
        ),
        ("#define F(a) a\nx = F(1", 1, "3:5: error[E0161]: the arguments of the macro `F`"),
        (
            "#define A B\n#define B A\nx = A",
            1,
            "4:5: error[E0161]: the macro `A` expands to itself",
        ),
        ("#define F(a) F(a)\nx = F(1)", 1, "expands to itself"),
        ("#include nothing", 1, "needs the name of a file"),
        ("#include \"gone.h\"", 1, "2:1: error[E0162]: there is no header `gone.h`"),
        ("#include \"a.hs\"", 1, "headers nest more than 200 deep"),
        ("#error too old", 1, "2:1: error[E0163]: #error too old"),
        ("#warning rather old", 0, "2:1: warning[W0164]: #warning rather old"),
        ("#include <errno.h>", 3, "E0165"),
        ("x = __DATE__", 3, "2:5: error[E0165]"),
    ] {
        check(code).exits(status, said);
    }
}

#[test]
fn expansion_is_bounded() {
    let doubling: String = (0..60).map(|n| format!("#define M{n} M{0} M{0}\n", n + 1)).collect();
    check(&format!("{doubling}#define M60\nx = M0")).exits(3, "`--max-file-size`");
    check("#define D(a) a a a a a a a a\nx = D(D(D(D(D(D(D(D(D(D(1))))))))))").exits(3, "E0166");
    let (open, close) = ("(!".repeat(50_000), ")".repeat(50_000));
    check(&format!("#if {open}1{close}\n#else\n#error\n#endif")).result();
}

#[test]
fn columns_are_those_of_the_file_as_written() {
    let code =
        "#define LONG (1 + 2 + 3 + 4 + 5 :: Int)\n#define BAD ⟦\nx = (LONG, nowhere)\ny = BAD";
    check(code).exits(1, "a.hs:4:12: error[E0201]").exits(1, "a.hs:5:5: error[E0101]");
}

#[test]
fn explain_and_derive_see_through_directives() {
    let source = "{-# LANGUAGE CPP, GADTs #-}\n#define ZERO (1 - 1 + 0)\n#ifdef GADT\n\
        data Rep a where { Number :: Rep Int }\n#endif\n\
        zero :: Int -> Rep a -> a\nzero n r | n == ZERO, Number <- r = n\n";
    let sandbox = Sandbox::new().with("a.hs", source);
    let said = sandbox.gadtc(&["explain", "a.hs:7", "-DGADT"]).exits(0, "").stdout;
    assert!(said.contains("by matching `Number` at 7:23"), "{said}");
    let derived = sandbox.gadtc(&["derive", "package", "a.hs", "Rep", "-D", "GADT"]).result();
    assert!(derived.contains("foldRep"));
}

#[test]
fn headers_are_found_beside_what_includes_them() {
    let sandbox = Sandbox::new()
        .with("src/a.hs", "#include \"h/one.h\"\n#include \"MachDeps.h\"\nmain = print (f N)\n")
        .with("src/h/one.h", "#include \"two.h\"\nf x = g x\ng x = x + WORDS")
        .with("src/h/two.h", "#ifndef N\r\n#define N \\\r\n 4\r\n#endif\r\n#define WORDS 10\r\n");
    assert_eq!(sandbox.gadtc(&["run", "-XCPP", "src/a.hs"]).result(), "14\n");
    let words = ["run", "-X", "CPP", "-D", "N=WORD_SIZE_IN_BITS", "src/a.hs"];
    assert_eq!(sandbox.gadtc(&words).result(), "74\n");
    sandbox.gadtc(&["compile", "-XCPP", "src/a.hs", "-o", "src/h/two.h"]).exits(2, "E0001");
    let broken = sandbox.with("src/h/two.h", "\n#if 1\n");
    let said = "src/a.hs:1:1: error[E0160]: on line 2 of `src/h/two.h`: this conditional";
    broken.gadtc(&["check", "-XCPP", "src/a.hs", "--message-format", "short"]).exits(1, said);
}

#[test]
fn a_directive_may_stand_in_literate_prose() {
    let source =
        "> {-# LANGUAGE CPP #-}\n\nIt's /* prose.\n\n#if 0\n> x = 1\n#else\n> x = 2\n#endif\n";
    let sandbox = Sandbox::new().with("a.lhs", source);
    assert_eq!(sandbox.gadtc(&["run", "a.lhs", "-e", "x"]).result(), "2\n");
}

#[test]
fn a_package_that_does_not_come_with_ghc_is_new_enough() {
    check("#if !MIN_VERSION_aeson(2,0,0)\n#error\n#endif").result();
}
