//! Random folds and builds, each part of which may be slightly wrong, keep their results.

use super::fused;
use crate::generated::seeds;
use fastrand::Rng;
use gadtc::{Input, Options, Program};
use std::collections::BTreeSet;

struct Choices(Rng);

impl Choices {
    /// Mostly the `usual` one, so that a program has few faults and none hides another.
    fn pick<T: Copy>(&mut self, usual: T, others: &[T]) -> T {
        if self.0.u8(..4) == 0 { others[self.0.usize(..others.len())] } else { usual }
    }

    fn any<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.0.usize(..all.len())]
    }

    /// A fold from lists to lists, whose types fit generators that are not abstract enough.
    fn lists(&mut self) -> String {
        let (ty, further, generator) = self.pick(
            ("r -> r) -> r -> r", "", r"c 1 (c 2 n)"),
            &[
                ("r -> r) -> r -> r -> r", "(Cons 2 Nil)", r"\rest -> c 1 rest"),
                ("r -> r) -> r -> [r] -> r", "[Cons 2 Nil]", r"c 1 . head"),
                ("r -> r) -> r -> (r -> r) -> r", "(Cons 2)", r"\f -> c 1 (f n)"),
                ("r -> r) -> r -> (r -> Int) -> r", "size", r"\f -> c (f (c 1 n)) n"),
                ("r -> r) -> r -> List -> r", "(Cons 2 Nil)", r"\l -> c (size l) n"),
                ("r -> r) -> r -> Force -> r", "(Force seq)", r"\(Force f) -> c 1 (f (c 0 n) n)"),
                ("List -> r) -> r -> r", "", r"c 1 (Cons 2 Nil)"),
                ("r -> r) -> r -> List", "", r"Cons 1 Nil"),
                ("r -> r) -> r -> r", "", r"c 0 n `seq` n"),
            ],
        );
        let field = self.pick("Int", &["!Int"]);
        let step = self.pick(
            "c x (fold c n xs)",
            &["c (x + 1) (fold c n xs)", "c x (fold c (c x n) xs)", "c x n", "c x $! fold c n xs"],
        );
        let constructors = self.pick(
            "Cons Nil",
            &["(Cons . succ) Nil", "Cons (Cons 5 Nil)", r"(\x y -> Cons x y) Nil"],
        );
        let parameter = if further.is_empty() { "" } else { "more" };
        format!(
            r"data List = Nil | Cons {field} List deriving Show
newtype Force = Force (forall a b. a -> b -> b)
size Nil = 0
size (Cons x xs) = x + size xs
fold :: (Int -> r -> r) -> r -> List -> r
fold c n Nil = n
fold c n (Cons x xs) = {step}
build (g :: forall r. (Int -> {ty}) {parameter} = g {constructors} {parameter}
scale x rest = if x == 0 then undefined else Cons (10 * x) rest
main = print (fold scale Nil (build (\c n -> {generator}) {further}))"
        )
    }

    /// A field that holds a function, which may be undefined and may be evaluated.
    fn functions(&mut self) -> String {
        // The field's type, its image, how a function is put in it, and how one is taken out.
        let (field, image, put, take) = self.any(&[
            ("Int -> r", r"\i -> fold z l (f i)", "", "f"),
            ("Int -> r", "fold z l . f", "", "f"),
            ("Int -> Int", r"\i -> f i", "", "f"),
            ("Int -> Int", "f", "", "f"),
            ("[Int -> r]", r"map (\g -> fold z l . g) f", "pure", "head f"),
            ("(Int, Int -> r)", "case f of (n, g) -> (n, fold z l . g)", "(,) 0", "snd f"),
            ("Int -> Int -> r", r"\i j -> fold z l (f i j)", "const", "f 0"),
        ]);
        let defined = if field.contains('r') { r"\_ -> z" } else { r"\_ -> 3" };
        let function = self.any(&[defined, "undefined"]);
        let handler = self
            .any(&[
                "# 1 + 1",
                "2",
                "# `seq` 1",
                "const 1 $! #",
                "let !g = # in 1",
                "held (Strict (#))",
            ])
            .replace('#', take);
        let (handler, declared) = (format!(r"\f -> {handler}"), field.replace('r', "T"));
        let argument = self.any(&[handler.as_str(), "handler"]);
        format!(
            r"data T = Leaf | Limit ({declared})
data Strict a = Strict !a
held (Strict _) = 1
fold :: r -> (({field}) -> r) -> T -> r
fold z l Leaf = z
fold z l (Limit f) = l ({image})
build :: (forall r. r -> (({field}) -> r) -> r) -> T
build g = g Leaf Limit
handler :: ({}) -> Int
handler = {handler}
main = print (fold (0 :: Int) ({argument}) (build (\z l -> l ({put} ({function})))))",
            field.replace('r', "Int")
        )
    }

    /// A type with one constructor, whose match may evaluate nothing.
    fn boxes(&mut self) -> String {
        let keyword = self.any(&["data", "newtype"]);
        let generator = self.any(&["b 1", "b undefined", "undefined"]);
        format!(
            r"{keyword} Box = Box Int
fold :: (Int -> r) -> Box -> r
fold b (Box n) = b n
build :: (forall r. (Int -> r) -> r) -> Box
build g = g Box
main = print (fold (const 'a') (build (\b -> {generator})))"
        )
    }
}

/// What a program prints, and whether it then fails.
fn result(program: &Program) -> (String, bool) {
    let mut output = Vec::new();
    let fails = program.run(&mut std::io::empty(), &mut output).is_err();
    (String::from_utf8(output).unwrap(), fails)
}

#[test]
fn fusion_changes_no_result() {
    let families = [Choices::lists, Choices::functions, Choices::boxes];
    for (family, count) in families.into_iter().zip([seeds(400), seeds(60), seeds(30)]) {
        let program = |seed| family(&mut Choices(Rng::with_seed(seed)));
        let (sources, mut fusions): (BTreeSet<_>, _) = ((0..count).map(program).collect(), 0);
        for source in &sources {
            let plain = gadtc::compile(&Input::source("plain.hs", source), &Options::default());
            let (plain, fused) = (plain.unwrap_or_else(|error| panic!("{error}")), fused(source));
            assert_eq!(result(&fused), result(&plain), "{source}");
            fusions += usize::from(fused.warnings().iter().any(|note| note.code() == "N1601"));
        }
        assert!(1 < fusions && fusions < sources.len(), "{fusions} fuse, such as {}", program(0));
    }
}

#[test]
fn a_function_that_is_only_called_or_is_a_lambda_still_fuses() {
    let declarations = r"
data T = Leaf | Limit (Int -> T)
fold :: r -> ((Int -> r) -> r) -> T -> r
fold z l Leaf = z
fold z l (Limit f) = l (fold z l . f)
build :: (forall r. r -> ((Int -> r) -> r) -> r) -> T
build g = g Leaf Limit
";
    for (handler, function, note) in [
        ("f 1", "const z", "N1601"),
        ("f `seq` 1", r"\_ -> z", "N1601"),
        ("f `seq` 1", "undefined", "N1602"),
    ] {
        let main =
            format!(r"main = print (fold 0 (\f -> {handler}) (build (\z l -> l ({function}))))");
        assert_eq!(super::notes(declarations, &main), [note], "{main}");
    }
}
