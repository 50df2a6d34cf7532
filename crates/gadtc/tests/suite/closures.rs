//! `--pass closures-env`, `--pass closures-self` and `--pass defunctionalize`.

use crate::support::{Sample, for_each, user_file};
use gadtc::{Error, Input, Options, Pass, Program, Status, Target};
use gadtc_base::Limits;
use gadtc_fc::{self as fc, Binder, Body, Item, Term, TermKind, Type, TypeNode};
use gadtc_kernel::Typer;

const PASSES: [Pass; 3] = [Pass::ClosuresEnv, Pass::ClosuresSelf, Pass::Defunctionalize];

fn name(pass: Pass) -> String {
    clap::ValueEnum::to_possible_value(&pass).unwrap().get_name().to_owned()
}

fn sample(name: &str, text: &str) -> Sample {
    Sample { name: name.to_owned(), text: text.to_owned() }
}

fn compile(source: &Sample, passes: &[Pass], target: Target) -> Result<Program, Error> {
    let options = passes.iter().fold(Options::default(), |options, &pass| options.pass(pass));
    let input = Input::from_bytes(&source.name, source.text.clone().into_bytes());
    gadtc::compile(&input, &options.target(target))
}

fn after(source: &Sample, passes: &[Pass]) -> Program {
    compile(source, passes, Target::Fc).unwrap_or_else(|error| panic!("{error}"))
}

fn read(text: &str) -> fc::Program {
    let read = gadtc_text::read(gadtc_library::program(), user_file(), text, Limits::default());
    read.unwrap().into_fc().unwrap()
}

fn is_function(program: &fc::Program, mut ty: Type) -> bool {
    while let TypeNode::Forall(_, _, body) = program.store[ty] {
        ty = body;
    }
    matches!(program.store[ty], TypeNode::Guard(..)) || program.store.as_arrow(ty).is_some()
}

/// A part of a definition's body, and the parts around it from the outermost.
struct Part<'t> {
    term: &'t Term,
    ty: Type,
    around: &'t [&'t Term],
}

/// Names each definition that has a part of which `is_fault` holds.
fn faults(text: &str, is_fault: impl Fn(&fc::Program, Part) -> bool) -> Vec<String> {
    let (mut program, mut typer, mut found) = (read(text), Typer::default(), Vec::new());
    for item in program.items.clone() {
        let Item::Definition(id) = item else { continue };
        let body = program.body(id).unwrap();
        let types = typer.term_types(&mut program, |_| None, &body);
        let (mut pending, mut around) = (vec![(&*body, 0)], Vec::new());
        while let Some((term, depth)) = pending.pop() {
            around.truncate(depth);
            if is_fault(&program, Part { term, ty: types.of(term), around: &around }) {
                found.push(program.definitions[id].name.to_string());
                break;
            }
            around.push(term);
            term.each_child(|child| pending.push((child, depth + 1)));
        }
    }
    found
}

/// Whether `term` abstracts over a value or a proof.
fn is_lambda(term: &Term) -> bool {
    matches!(&*term.kind, TermKind::Lambda(binders, _)
        if binders.iter().any(|binder| !matches!(binder, Binder::Type(_))))
}

/// Whether nothing but abstractions over types stand around a part.
fn is_at_the_top(part: &Part) -> bool {
    part.around.iter().all(|term| matches!(*term.kind, TermKind::Lambda(..)) && !is_lambda(term))
}

/// The definitions in which a lambda could have a free variable, or that rely on library code,
/// where one could. A lambda at the top of a definition has none, or it would not check.
fn open_lambdas(text: &str, pass: Pass) -> Vec<String> {
    faults(text, |program, part| match *part.term.kind {
        // Defunctionalisation may call the library, but `higher_order` sees that it passes no function.
        TermKind::Global(id) if pass != Pass::Defunctionalize => {
            let definition = &program.definitions[id];
            definition.home == fc::Home::Library && !matches!(definition.body, Body::Primitive)
        }
        _ => is_lambda(part.term) && !is_at_the_top(&part),
    })
}

/// The definitions that pass, return or store something of a function's type. The one exception
/// is `apply k` as an argument of `primIOBind`.
fn higher_order(text: &str) -> Vec<String> {
    faults(text, |program, part| {
        let calls = |term: &Term, name: &str| {
            matches!(&*term.kind, TermKind::Apply(head, _) if matches!(*head.kind, TermKind::Global(id)
                if program.definitions[id].name.to_string().starts_with(name)))
        };
        let is_allowed = match part.around.last() {
            _ if is_at_the_top(&part) => matches!(*part.term.kind, TermKind::Lambda(..)),
            Some(parent) if calls(parent, "primIOBind") && calls(part.term, "apply") => true,
            Some(parent) => {
                matches!(&*parent.kind, TermKind::Apply(head, _) if std::ptr::eq(head, part.term))
            }
            None => false,
        };
        is_function(program, part.ty) && !is_allowed
    })
}

fn assert_the_point(pass: Pass, text: &str) {
    assert_eq!(open_lambdas(text, pass), [""; 0]);
    if pass == Pass::Defunctionalize {
        assert_eq!(higher_order(text), [""; 0]);
        let functions = faults(text, |_, part| is_lambda(part.term));
        assert!(matches!(&*functions, [only] if only.starts_with("apply")), "{functions:?}");
    }
}

/// The printed text must check on its own, make the pass's point, and run as the source does.
/// The passes are mostly one translation, so they share out the corpus.
fn converts(pass: Pass) {
    let turn = PASSES.iter().position(|&each| each == pass).unwrap();
    let corpus = Sample::classic().into_iter().skip(turn).step_by(PASSES.len());
    for_each(corpus.chain(Sample::all("tests/fixtures/closures", ".hs")).collect(), |source| {
        let text = after(source, &[pass]).text();
        assert_the_point(pass, &text);
        let program = sample("converted.fc", &text).program(Target::Fc);
        assert_eq!(program.text(), text);
        // This one takes too long in a build without optimisation.
        if !source.name.ends_with("/nested.hs") {
            source.assert_output(&program);
        }
    });
}

#[test]
fn environment_passing_leaves_only_closed_code() {
    converts(Pass::ClosuresEnv);
}

#[test]
fn closure_passing_leaves_only_closed_code() {
    converts(Pass::ClosuresSelf);
}

#[test]
fn defunctionalisation_leaves_one_function() {
    converts(Pass::Defunctionalize);
}

#[test]
fn programs_that_were_not_converted_miss_the_point() {
    let text = "calculus fc 1 module Main
        def closed : Int -> Int = \\(x : Int). x
        def open : Int -> () -> Int = \\(x : Int). let y : Int = x in \\(_ : ()). y
        def borrowed : Bool = not True
        def stored : [Int -> Int] = [closed]
        def called : Int = closed 1";
    assert_eq!(open_lambdas(text, Pass::ClosuresEnv), ["open", "borrowed"]);
    assert_eq!(higher_order(text), ["open", "stored"]);
}

/// A program of the corpus up to its `main`, which would bring in much of the library.
fn without_main(name: &str) -> Sample {
    let source = Sample::read(name);
    let definitions = source.text.split_once("\nmain ::").unwrap().0;
    sample(name, &definitions.replace("module Main", "module Example"))
}

#[test]
fn translations_are_as_their_snapshots() {
    let names = ["corpus/run/steps-higher-order.hs", "corpus/run/evaluator.hs"];
    for_each(names.map(without_main).into(), |source| {
        for pass in PASSES {
            source.assert_snapshot(&name(pass), &after(source, &[pass]).text());
        }
    });
}

#[test]
fn the_lectures_example_gets_a_constructor_for_each_function() {
    let source = Sample::read("corpus/run/steps-higher-order.hs");
    let text = after(&source, &[Pass::Defunctionalize]).text();
    let expected = [
        "  | plus.lambda1 {a ~ (Int, Int)} {b ~ Int}",
        "  | invert.lambda1 {a ~ Bool} {b ~ Bool}",
        "  | twoSteps.lambda1 {a ~ Bool} {b ~ Int}",
        "  | twoSteps.lambda2 {a ~ Int} {b ~ Int} Bool",
    ];
    assert_eq!(Vec::from_iter(text.lines().filter(|line| line.starts_with("  | "))), expected);
}

/// The constructors of `Arrow` for a program.
fn tags(source: &str) -> Vec<String> {
    let text = after(&sample("tags.hs", source), &[Pass::Defunctionalize]).text();
    let arrow =
        text.split("\n\n").find(|declaration| declaration.starts_with("data Arrow")).unwrap();
    let tag = |line: &str| Some(line.strip_prefix("  | ")?.split(' ').next()?.to_owned());
    arrow.lines().filter_map(tag).collect()
}

#[test]
fn only_the_methods_that_are_used_are_converted() {
    let next = "next :: Int -> Int\nnext n = n + 1";
    assert_eq!(tags(next), ["next.lambda1"]);
    assert!(after(&sample("next.hs", next), &[Pass::Defunctionalize]).text().lines().count() <= 25);
    let mapped = tags("f :: Maybe Bool -> Maybe String\nf m = fmap show m");
    assert_eq!(
        mapped,
        [
            "f.lambda1",
            "Functor.Maybe.fmap.lambda1",
            "Functor.Maybe.fmap.lambda2",
            "show.function.lambda1"
        ]
    );
}

#[test]
fn the_library_is_called_directly_only_with_plain_data() {
    let source = "data T = T (Int -> Int)
        instance Show T where show (T f) = show (f 1)
        twice :: [a] -> [a]
        twice xs = reverse xs ++ xs
        main = print (map ($ 2) (twice [succ, negate]), length [T id], [T pred], (<> \"!\") <> id $ \"a\")";
    let program =
        after(&sample("mixed.hs", &source.replace("\n        ", "\n")), &[Pass::Defunctionalize]);
    assert_the_point(Pass::Defunctionalize, &program.text());
    assert!(!program.text().contains("def reverse") && program.text().contains("def map"));
    let mut output = Vec::new();
    program.run(&mut std::io::empty(), &mut output).unwrap();
    assert_eq!(String::from_utf8(output).unwrap(), "([-2,3,3,-2],1,[0],\"a!a\")\n");
}

#[test]
fn a_monomorphic_recursive_function_is_its_own_closure() {
    let source = "count :: Int -> Int -> Int
        count step = let { go :: Int -> Int -> Int; go 0 sum = sum; go n sum = go (n - 1) (sum + step) } in go 3
        main = print (count 2 1)";
    let program =
        after(&sample("count.hs", &source.replace("\n        ", "\n")), &[Pass::ClosuresSelf]);
    let text = program.text();
    let own = text.split_once("data Closure").unwrap().0;
    assert!(own.contains("def count.lambda2 : Self Int Int ") && !own.contains("let rec"), "{own}");
    let mut output = Vec::new();
    program.run(&mut std::io::empty(), &mut output).unwrap();
    assert_eq!(output, b"7\n");
}

#[test]
fn passes_compose_with_each_other_and_with_targets() {
    let source = Sample::read("tests/fixtures/closures/proofs.hs");
    for (pass, next) in PASSES.into_iter().zip(PASSES.into_iter().cycle().skip(1)) {
        source.assert_output(&after(&source, &[Pass::Fuse, pass, next, Pass::Fuse]));
        for target in [Target::Erased, Target::Fs] {
            let text = compile(&source, &[pass], target).unwrap().text();
            source.assert_output(&sample("converted.txt", &text).program(target));
        }
    }
}

#[test]
fn every_form_of_fc_converts() {
    for_each(Sample::all("tests/formats/fc-1", ".fc"), |frozen| {
        for pass in PASSES {
            let program = after(frozen, &[pass]);
            assert_the_point(pass, &program.text());
            frozen.assert_output(&program);
        }
    });
}

#[test]
fn work_outside_a_lambda_is_still_shared() {
    let text = "data Costly = Costly Int
        adder :: Int -> Int -> Int
        adder n = let costly = make n in \\x -> case costly of Costly m -> m + x
        make :: Int -> Costly
        make n = if n > 0 then Costly n else undefined
        main = print (map (adder 1) [1, 2, 3], const () (adder 0 1))";
    let source = sample("shared.hs", &text.replace("\n        ", "\n"));
    for pass in PASSES {
        let statistics = after(&source, &[pass]).run(&mut std::io::empty(), &mut std::io::sink());
        let allocations = statistics.unwrap().allocations;
        assert!(allocations.contains(&("Costly".to_owned(), 1)), "{allocations:?}");
    }
}

#[test]
fn an_environment_may_be_larger_than_a_tuple() {
    let each = |write: fn(usize) -> String, glue| Vec::from_iter((0..125).map(write)).join(glue);
    let (bindings, uses) =
        (each(|n| format!("x{n} = {n} + z"), "; "), each(|n| format!("x{n}"), ", "));
    let text = format!(
        "f :: Int -> Int -> Int\nf z = let {{ {bindings} }} in \\y -> sum [y, {uses}]\nmain = print (f 0 1)"
    );
    for pass in PASSES {
        let mut output = Vec::new();
        after(&sample("large.hs", &text), &[pass]).run(&mut std::io::empty(), &mut output).unwrap();
        assert_eq!(output, b"7751\n");
    }
}

#[test]
fn output_grows_in_step_with_the_program() {
    let size = |pass, count: usize| {
        let part = |n| {
            format!(
                "data E{n} a where {{ L{n} :: (a -> E{n} b) -> E{n} (a -> b); V{n} :: a -> E{n} a }}\n\
                 e{n} :: E{n} a -> a\ne{n} (L{n} f) = \\x -> e{n} (f x)\ne{n} (V{n} x) = x\n"
            )
        };
        let text =
            format!("module Wide where\n{}", String::from_iter((100..100 + count).map(part)));
        after(&sample("wide.hs", &text), &[pass]).text().len()
    };
    for pass in PASSES {
        assert!(size(pass, 100) <= 10 * size(pass, 10));
    }
}

#[test]
fn an_arrow_that_is_both_a_kind_and_a_function_is_unsupported() {
    let text = "module Both where\nimport Data.Proxy\n\
        kindOf :: forall k (a :: k). Proxy a -> Proxy k\nkindOf _ = Proxy\n\
        both = kindOf (Proxy :: Proxy Wrap)\n\
        data Two = Two\ndata Wrapped = Wrap Two\nwrap = Wrap\n";
    for pass in PASSES {
        let error = compile(&sample("both.hs", text), &[pass], Target::Fc).unwrap_err();
        assert_eq!(error.status(), Status::Unsupported);
        assert!(error.to_string().contains("both.hs:5:"), "{error}");
        after(&sample("both.hs", &text.replace("wrap = Wrap", "")), &[pass]);
    }
}

#[test]
fn the_manual_shows_what_the_passes_give() {
    let manual = Sample::read("docs/closures.md").text;
    let blocks = |language: &str| -> Vec<&str> {
        let starts = manual.split("```").filter_map(|block| block.strip_prefix(language));
        starts.filter_map(|block| block.strip_prefix('\n')).collect()
    };
    let example = sample("example.hs", blocks("haskell")[0]);
    assert_eq!(blocks("fc"), PASSES.map(|pass| after(&example, &[pass]).text()));
}

#[test]
fn copies_of_the_library_keep_the_order_of_its_files() {
    let source = "import Data.Void\nimport Data.List\nimport Data.Maybe\n\
        main = print (sort (mapMaybe Just (map absurd [] :: [Bool])))\n";
    let options = gadtc::Options::default().pass(gadtc::Pass::ClosuresEnv);
    let text = gadtc::compile(&gadtc::Input::source("a.hs", source), &options).unwrap().text();
    let names = ["map", "print", "Ord.Bool", "absurd", "mapMaybe", "sort"];
    assert!(names.map(|name| text.find(&format!("\ndef {name} :")).expect(name)).is_sorted());
}
