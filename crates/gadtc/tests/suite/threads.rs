//! The output does not depend on the number of threads, or on where a piece of the work ends.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each};
use gadtc::{Input, Options};

/// Enough declarations for many pieces, with warnings, and with errors if `fault` is not empty.
fn large(fault: &str) -> String {
    let one = |n: usize| {
        let fault = if n % 50 == 7 { fault } else { "" };
        format!(
            "data E{n} a where {{ I{n} :: Int -> E{n} Int; P{n} :: E{n} a -> E{n} [a] }}\n\
            deriving instance Show (E{n} a)\n\
            eval{n} :: E{n} a -> a\neval{n} (I{n} i) = {fault} i\neval{n} (P{n} e) = [eval{n} e]\n\
            only{n} :: E{n} a -> String\nonly{n} e@(I{n} _) = twice{n} (show e)\n\
            twice{n} x = x ++ take limit x\n"
        )
    };
    let all: String = (0..120).map(one).collect();
    format!(
        "limit = 1\n{all}main :: IO ()\nmain = print (limit, eval9 (P9 (I9 1)), only99 (I99 2))\n"
    )
}

#[test]
fn one_two_and_eight_threads_say_the_same() {
    let sandbox = Sandbox::new().with("good.hs", &large("")).with("bad.hs", &large("not"));
    for (arguments, status) in [
        (&["compile", "good.hs"][..], 0),
        (&["compile", "good.hs", "--to", "fs"], 0),
        (&["run", "good.hs"], 0),
        (&["check", "bad.hs"], 1),
    ] {
        let [one, two, eight] = ["1", "2", "8"].map(|threads| {
            sandbox.command(arguments).env("GADTC_THREADS", threads).output().unwrap()
        });
        assert_eq!(one.status.code(), Some(status));
        assert!(!one.stderr.is_empty() && one == two && one == eight, "{arguments:?}");
    }
}

#[test]
fn the_text_of_the_pieces_is_that_of_the_whole() {
    let mut samples = Sample::runnable();
    samples.push(Sample { name: "large.hs".into(), text: large("") });
    for_each(samples, |Sample { text, .. }| {
        let compiled = |input| gadtc::compile(&input, &Options::default()).unwrap().text();
        let in_pieces = compiled(Input::source("case.hs", text));
        assert_eq!(compiled(Input::target_text("case.fc", &in_pieces)), in_pieces);
    });
}
