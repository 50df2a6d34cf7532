//! What programs print, how they stop, and how much they keep alive.

#[path = "../../erase/tests/notation/mod.rs"]
mod notation;

use gadtc_eval::{Outcome, Stop, World};
use gadtc_fc::Program;
use std::io::{self, Write};

/// Too little for anything that keeps a word for each of [`ROUNDS`].
const LITTLE_MEMORY: usize = 64 * 1024;
const ROUNDS: usize = 300_000;

fn program(text: &str) -> Program {
    let text = text.replace("ROUNDS", &ROUNDS.to_string());
    notation::program(&format!("{}{text}", include_str!("programs/prelude.txt")))
}

fn run_in(program: &Program, input: &str, output: &mut dyn Write, memory: usize) -> Outcome {
    let main = notation::find(program, "main").unwrap();
    let mut input = input.as_bytes();
    let mut world = World { memory, ..World::new(&mut input, output) };
    gadtc_eval::run(&gadtc_erase::erase(program, &[main]), main, &mut world)
}

/// What a program printed, and then why it stopped if it did.
fn transcript(text: &str, input: &str, memory: usize) -> String {
    let mut output = Vec::new();
    let stop = run_in(&program(text), input, &mut output, memory).result.err();
    String::from_utf8(output).unwrap() + &stop.map_or(String::new(), |stop| format!("{stop:?}"))
}

fn output(text: &str) -> String {
    transcript(text, "", 1 << 30)
}

fn value(expression: &str) -> String {
    output(&format!("(def main (print {expression}))")).trim_end().to_owned()
}

#[test]
fn every_primitive_of_the_library_is_known() {
    let library =
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../front/library/haskell/Gadtc/Primitive.hs");
    let library = std::fs::read_to_string(library).unwrap();
    let declared = library.lines().filter_map(|line| line.strip_prefix("foreign import prim "));
    let names: Vec<_> = declared.map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(value(&format!("(primSeq (list {}) 1)", names.join(" "))), "1");
    assert_eq!(value("(primIntFrobnicate 1)"), "UnknownPrimitive(\"primIntFrobnicate\")");
}

#[test]
fn what_is_not_needed_is_not_evaluated() {
    assert_eq!(value("((fn a b a) 1 (primError \"no\"))"), "1");
    assert_eq!(value("(sum 0 (take 2 (list 1 2 (primIntQuot 1 0))))"), "3");
    assert_eq!(value("(primSeq (fn {} (primError \"no\")) 1)"), "1");
    assert_eq!(
        output("(def main (>>= (primIOReturn (primError \"no\")) (fn _ (print 1))))"),
        "1\n"
    );
    let newtype = "(newtype N) (def main (print (case (primError \"no\") (N _ 1))))";
    assert_eq!(output(newtype), "1\n");
}

#[test]
fn what_forces_does_force() {
    for forcing in [
        "(case (primError \"yes\") (_ 1))",
        "(primSeq (Strict 1 (primError \"yes\")) 1)",
        "(case (map (Strict 1) (list (primError \"yes\"))) (: a _ (primSeq a 1)))",
        "(primSeq ((fn {} (primError \"yes\")) {}) 1)",
        "(foldr primSeq 1 (list (primError \"yes\")))",
        "(+ (primError \"yes\") (primError \"second\"))",
        "(let x (primError \"yes\") (sum 0 (list (primSeq x (+ 1 2)) x)))",
        "(matchFailure (map (fn c c) \"yes\"))",
    ] {
        let text = format!("(data (Strict _ !)) (def main (print {forcing}))");
        assert_eq!(output(&text), "Error(\"yes\")", "{forcing}");
    }
}

#[test]
fn work_is_shared() {
    let doubling = "(def twice n (case n (0 1) (_ (let x (twice (- n 1)) (+ x x)))))";
    assert_eq!(
        output(&format!("{doubling} (def main (print (twice 60)))")),
        "1152921504606846976\n"
    );
    let captured = "(def nest n (case n (0 1)
        (_ (let x (nest (- n 1)) (sum 0 (map (fn _ x) (list 1 2)))))))
        (def main (print (nest 50)))";
    assert_eq!(output(captured), "1125899906842624\n");
}

#[test]
fn functions_take_too_few_and_too_many_arguments() {
    let text = "(def digits a b (primSeq digits (case a (_ (fn c (case c (_ (fn d e
            (+ (* a 10000) (+ (* b 1000) (+ (* c 100) (+ (* d 10) e))))))))))))
        (def each f (primSeq each (list (f 1 2 3 4 5) (sum 0 (map (f 1 2 3 4) (list 5))))))
        (def main (print (sum 0 (each digits))))";
    assert_eq!(output(text), "24690\n");
}

#[test]
fn local_definitions_refer_to_each_other() {
    let parity =
        "(rec (even n (case n (0 1) (_ (odd (- n 1))))) (odd n (case n (0 0) (_ (even (- n 1)))))
        (ring (: (even 11) (: (odd 11) ring))) (sum 0 (take 7 ring)))";
    assert_eq!(value(parity), "3");
    let links: String =
        (0..20_000).map(|n| format!("(x{n} (: 1 x{})) ", (n + 1) % 20_000)).collect();
    assert_eq!(value(&format!("(rec {links} (sum 0 (take 50000 x0)))")), "50000");
}

#[test]
fn a_value_that_needs_itself_is_a_loop() {
    assert_eq!(value("(rec (x (+ x 1)) x)"), "Loop");
    assert_eq!(value("(rec (x y) (y x) x)"), "Loop");
    assert_eq!(output("(def a b) (def b a) (def main (>> (print 1) (print a)))"), "1\nLoop");
}

#[test]
fn whole_numbers_agree_with_ghc() {
    for (expression, expected) in [
        ("(+ 9223372036854775807 1)", "-9223372036854775808"),
        ("(+ 4611686018427387903 1)", "4611686018427387904"),
        ("(* 6364136223846793005 1442695040888963407)", "433315962919513059"),
        ("(primIntegerAdd 9223372036854775807n 1n)", "9223372036854775808"),
        ("(primIntegerMultiply 4294967296n -4294967296n)", "-18446744073709551616"),
        ("(primIntegerDiv -100000000000000000000n 7n)", "-14285714285714285715"),
        ("(primIntegerToInt -18446744073709551617n)", "-1"),
        ("(sum 0 (list (primIntDiv -7 2) (* 10 (primIntMod -7 2))))", "6"),
        ("(sum 0 (list (primIntQuot -7 2) (* 10 (primIntRem -7 2))))", "-13"),
        ("(primIntMod 1 0)", "Error(\"divide by zero\")"),
        ("(primIntDiv -9223372036854775808 -1)", "Error(\"arithmetic overflow\")"),
        ("(case (+ 9223372036854775807 1) (0 1) (-9223372036854775808 2) (_ 3))", "2"),
        ("(case (primIntegerAdd 99999999999999999999n 1n) (100000000000000000000n 1) (_ 2))", "1"),
        ("(case (< 9223372036854775807 1) (False 1) (True 2))", "1"),
        ("(case (< 1 9223372036854775807) (False 1) (True 2))", "2"),
        ("(case 'b ('a 1) ('b 2) (_ 3))", "2"),
    ] {
        assert_eq!(value(expression), expected, "{expression}");
    }
}

#[test]
fn floating_point_numbers_agree_with_ghc() {
    for (expression, expected) in [
        ("(primDoubleShow (primDoubleAdd 0.1 0.2))", "0.30000000000000004"),
        ("(primDoubleShow 1e23)", "9.999999999999999e22"),
        ("(primDoubleShow 5e-324)", "5.0e-324"),
        ("(primDoubleShow 0.01)", "1.0e-2"),
        ("(primDoubleShow 1234567.0)", "1234567.0"),
        ("(primDoubleShow 1e7)", "1.0e7"),
        ("(primDoubleShow -0.0)", "-0.0"),
        ("(primDoubleShow (primDoubleFromRatio -1n 3n))", "-0.3333333333333333"),
        ("(primDoubleShow (primDoubleFromRatio 9007199254740993n 1n))", "9.007199254740992e15"),
        ("(primDoubleShow (primIntegerToDouble 18446744073709551615n))", "1.844674407370955e19"),
        ("(primFloatShow (primFloatFromRatio 1n 3n))", "0.33333334"),
        ("(primIntegerShow (primDoubleTruncate -1e20))", "-100000000000000000000"),
        ("(case (primDoubleDecode 5e-324) (, _ power (primIntegerShow power)))", "-1126"),
    ] {
        assert_eq!(output(&format!("(def main (primPutString {expression}))")), expected);
    }
}

#[test]
fn input_is_read_only_when_it_is_needed() {
    let text = "(def main (>>= (primIODefer primGetLine) (fn late
        (>>= primGetChar (fn first (>> (say first) (>> (say late) (>>= primGetLine say))))))))";
    assert_eq!(transcript(text, "λx\ny", 1 << 20), "λ\nx\n\ny\n");
}

#[test]
fn only_a_failed_action_is_handled() {
    let main =
        |action| output(&format!("(def main (>> (primIOOrElse {action} (print 2)) (print 3)))"));
    assert_eq!(main("(print 1)"), "1\n3\n");
    assert_eq!(main("(>> (>> (print 1) (primIOFail \"no\")) (print 9))"), "1\n2\n3\n");
    assert_eq!(main("(primError \"no\")"), "Error(\"no\")");
    assert_eq!(
        output("(def main (>> (primPutString \"a\") (primIOFail \"b\")))"),
        "aFailure(\"b\")"
    );
}

#[test]
fn files_are_written_and_read() {
    let folder = tempfile::tempdir().unwrap();
    let text = "(def main (>> (primWriteFile PATH \"old\") (>> (primWriteFile PATH \"a\")
        (>> (primAppendFile PATH \"b\") (>>= (primReadFile PATH) say)))))";
    let at = |name| output(&text.replace("PATH", &format!("{:?}", folder.path().join(name))));
    assert_eq!(at("file"), "ab\n");
    assert!(at("missing/file").starts_with("Failure("));
}

#[test]
fn a_refused_write_ends_an_endless_program() {
    let endless = program("(def main (primIOOrElse (>> (say \"y\") main) done))");
    let outcome = run_in(&endless, "", &mut [0; 9].as_mut_slice(), 1 << 20);
    let Err(Stop::Output(error)) = outcome.result else { panic!("{outcome:?}") };
    assert_eq!(error.kind(), io::ErrorKind::WriteZero);
}

#[test]
fn loops_run_in_constant_memory() {
    for (definitions, expected) in [
        // A long list that only a top-level name holds.
        (
            "(def all (from 0)) (def main (print (sum 0 (take ROUNDS all))))",
            ROUNDS * (ROUNDS - 1) / 2,
        ),
        // One that a waiting frame was given.
        (
            "(def f items (primSeq f (+ (* 0 (sum 0 items)) 1))) (def main (print (f (take ROUNDS (from 0)))))",
            1,
        ),
        // One that refers to itself.
        (
            "(def main (print (rec (ones (: 1 (map (fn a a) ones))) (sum 0 (take ROUNDS ones)))))",
            ROUNDS,
        ),
        // One that is built afresh from a record with the shape of a dictionary.
        (
            "(data (Range _)) (def size ROUNDS) (def range (Range size))
            (def items r (case r (Range n (take n (from 0)))))
            (def main (print (- (sum 7 (items range)) (sum 0 (items range)))))",
            7,
        ),
        // A loop through a shared continuation.
        (
            "(def go n (let fail (go (- n 1)) (case n (0 7) (1 fail) (_ fail)))) (def main (print (go ROUNDS)))",
            7,
        ),
        // A loop in which each thunk ends in the next.
        ("(def main (print (foldr primSeq 7 (take ROUNDS (from 0)))))", 7),
        // An action that `main` unfolds.
        ("(def main (foldr (fn _ rest (>> done rest)) (print 7) (take ROUNDS (from 0))))", 7),
        (
            "(def go cell (>>= (primReadIORef cell) (fn n (case (< n ROUNDS) (False (print n))
                (True (>> (primWriteIORef cell (+ n 1)) (go cell)))))))
            (def main (>>= (primNewIORef 0) go))",
            ROUNDS,
        ),
        (
            "(def go n big (case n (0 (primIntegerRem big 1000000n))
                (_ (let next (primIntegerAdd big 1n) (primSeq next (go (- n 1) next))))))
            (def main (print (go ROUNDS 100000000000000000000000000n)))",
            ROUNDS,
        ),
    ] {
        assert_eq!(
            transcript(definitions, "", LITTLE_MEMORY),
            format!("{expected}\n"),
            "{definitions}"
        );
    }
}

#[test]
fn what_is_still_needed_counts_against_the_limit() {
    let kept = "(def all (take ROUNDS (from 0))) (def main (print (- (sum 0 all) (sum 0 all))))";
    assert_eq!(output(kept), "0\n");
    assert_eq!(transcript(kept, "", LITTLE_MEMORY), "OutOfMemory");
    let endless = "(def f n (+ 1 (f n))) (def main (print (f 1)))";
    assert_eq!(transcript(endless, "", 1 << 20), "OutOfMemory");
}

#[test]
fn depth_is_bounded_only_by_memory() {
    assert_eq!(value("(foldr + 0 (take 1000000 (from 1)))"), "500000500000");
    let nested =
        |open: &str, close: &str| format!("{}0{}", open.repeat(20_000), close.repeat(20_000));
    assert_eq!(value(&nested("(+ 1 ", ")")), "20000");
    assert_eq!(value(&nested("(case (+ 1 ", ") (0 0) (_ 1))")), "1");
    assert_eq!(value(&nested("(sum 1 (list ", "))")), "20000");
    assert_eq!(value(&format!("(sum 0 {})", nested("(: 1 ", ")").replace('0', "[]"))), "20000");
}

#[test]
fn a_known_dictionary_costs_nothing() {
    let steps = |add: &str| {
        let text = format!(
            "(def go d n (case n (1000 n) (_ (go d ({add} n 1))))) (def main (print (go Num.Int 0)))"
        );
        run_in(&program(&text), "", &mut io::sink(), 1 << 20).statistics.steps
    };
    assert_eq!(steps("plus @ d"), steps("primIntAdd"));
}

#[test]
fn a_constructor_with_siblings_is_no_dictionary() {
    let text = "(data (Json.Text _) (Json.Dict _)) (def one 1) (def config (Json.Dict one))
        (def text v (case v (Json.Text a a) (_ 0))) (def main (print (text config)))";
    assert_eq!(output(text), "0\n");
}

#[test]
fn dictionaries_may_grow_without_end() {
    let text = "(def Num.Twice d (Num.Dict (Num.Twice.plus d) (minus d) (times d)))
        (def Num.Twice.plus d a b (+ 1 (plus d a b)))
        (def go d n (case n (0 (plus d 0 0)) (_ (go (Num.Twice d) (- n 1)))))
        (def main (print (go Num.Int 100)))";
    assert_eq!(output(text), "100\n");
}

#[test]
fn allocations_are_counted_by_constructor() {
    let program = program(
        "(data (Z) (S _)) (def build n (case n (0 Z) (_ (S (build (- n 1))))))
        (def count n (case n (Z done) (S m (count m)))) (def main (count (build 25)))",
    );
    let statistics = run_in(&program, "", &mut io::sink(), 1 << 20).statistics;
    let count = |name| {
        let mut all = statistics.allocations.iter();
        all.find(|it| program.constructors[it.0].name.as_str() == name).map(|it| it.1)
    };
    assert_eq!((count("S"), count("Z"), statistics.thunks), (Some(25), None, 26));
}
