//! `gadtc explain`. The page itself is tested in a browser, by `tests/scripts/browser`.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each};
use gadtc::{ExplanationFormat, Question, Target};
use serde_json::Value;

const ZERO: &str = "data Rep a where { Number :: Rep Int }\nzero :: Rep a -> a\nzero Number = 0\n";

fn answer(sample: &Sample, question: Question) -> String {
    sample.program(Target::Fc).explain(&question).unwrap()
}

fn json(sample: &Sample, question: Question) -> Value {
    serde_json::from_str(&answer(sample, question.format(ExplanationFormat::Json))).unwrap()
}

fn on_line(line: usize) -> Question {
    Question::default().at(line, None)
}

fn written(text: String) -> Sample {
    Sample { name: "written.hs".to_owned(), text }
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn index(number: &Value) -> usize {
    number.as_u64().unwrap() as usize
}

#[test]
fn the_worked_examples_read_as_stored() {
    for (name, lines) in [("representations", [25, 26]), ("vectors", [34, 35])] {
        let sample = Sample::read(&format!("corpus/run/{name}.hs"));
        let answers = lines.map(|line| answer(&sample, on_line(line)));
        sample.assert_snapshot("explain", &answers.join("\n"));
    }
}

#[test]
fn each_origin_and_form_of_type_reads_as_stored() {
    for_each(Sample::all("tests/fixtures/explain", ".hs"), |sample| {
        sample.assert_snapshot("explain", &answer(sample, Question::default()));
    });
}

#[test]
fn the_manual_shows_real_output() {
    let manual = Sample::read("docs/explain.md").text;
    let sessions: Vec<_> = manual.split("```console\n$ gadtc ").skip(1).collect();
    assert!(!sessions.is_empty());
    for session in sessions {
        let (command, output) = session.split_once("```").unwrap().0.split_once('\n').unwrap();
        let source = Sample::read("corpus/run/representations.hs").text;
        let sandbox = Sandbox::new().with("representations.hs", &source);
        assert_eq!(sandbox.gadtc(&Vec::from_iter(command.split(' '))).result(), output);
    }
}

#[test]
fn the_manual_has_every_field_of_the_schema() {
    let manual = Sample::read("docs/explain.md").text;
    let mut pending = vec![json(&Sample::read("corpus/run/representations.hs"), on_line(26))];
    while let Some(value) = pending.pop() {
        pending.extend(value.as_array().into_iter().flatten().cloned());
        for (field, value) in value.as_object().into_iter().flatten() {
            assert!(manual.contains(&format!("`{field}`")), "{field} is not documented");
            pending.push(value.clone());
        }
    }
}

#[test]
fn every_chain_of_the_corpus_joins_up_and_every_use_of_a_proof_is_counted() {
    for_each(Sample::runnable(), |sample| {
        let report = json(sample, Question::default());
        for (at, proof) in items(&report["proofs"]).iter().enumerate() {
            let steps = items(&proof["steps"]);
            assert!(steps.windows(2).all(|pair| pair[0]["right"] == pair[1]["left"]));
            for step in steps {
                assert!(items(&step["premises"]).iter().all(|premise| index(premise) < at));
                if step["rule"] == "assumption" {
                    let given = &report["origins"][index(&step["origin"])]["equation"];
                    let [left, right] = if step["reversed"] == true {
                        ["right", "left"]
                    } else {
                        ["left", "right"]
                    };
                    assert_eq!([&step["left"], &step["right"]], [&given[left], &given[right]]);
                }
            }
        }
        let casts = items(&report["casts"]).iter().filter(|cast| cast["kind"] != "argument");
        let casts = Vec::from_iter(casts);
        let (program, _) = sample.fc();
        let bodies = program.own_definitions().into_iter().filter_map(|id| program.body(id));
        let in_terms: usize = bodies.map(|body| casts_in(&body)).sum();
        assert!(casts.iter().filter(|cast| cast["kind"] != "kind").count() >= in_terms);
        // A cast in a type is printed wherever the type is, and explained once.
        let in_types = sample.translation(Target::Fc).text.matches("|>").count() - in_terms;
        assert!(in_types == 0 || casts.iter().any(|cast| cast["kind"] == "kind"));
    });
}

#[test]
fn the_equations_in_scope_are_those_of_the_place_itself() {
    let sample = Sample::read("tests/fixtures/explain/clauses.hs");
    type Patterns = &'static [[usize; 2]];
    let cases: &[(usize, Option<usize>, Patterns)] = &[
        // A later clause of a shared branch has its own pattern.
        (14, None, &[[14, 6]]),
        (20, Some(12), &[[20, 6]]),
        (21, None, &[]),
        // An equation holds from its pattern on.
        (19, Some(1), &[]),
        (19, Some(12), &[[19, 6]]),
        (19, None, &[[19, 6], [19, 16]]),
        // A generator's holds before the bar and after its own value, but not in that.
        (25, Some(5), &[[26, 5]]),
        (26, Some(14), &[]),
        (27, Some(5), &[[26, 5]]),
        (32, Some(19), &[]),
        (32, Some(26), &[[32, 10]]),
        (33, None, &[]),
        (34, None, &[]),
    ];
    for &(line, column, expected) in cases {
        let report = json(&sample, Question::default().at(line, column));
        let place =
            |id| ["line", "column"].map(|key| index(&report["origins"][index(id)]["place"][key]));
        let found: Vec<_> = items(&report["asked"]["in_scope"]).iter().map(place).collect();
        assert_eq!(found, expected, "at {line}:{column:?}");
    }
}

#[test]
fn a_trivial_proof_is_shown_only_at_its_own_column() {
    let sample = written(format!("{ZERO}rep = Number\n"));
    assert!(!answer(&sample, Question::default()).contains("`rep`"));
    assert!(answer(&sample, on_line(4)).contains("Left out: 1 trivial proof."));
    let asked = answer(&sample, Question::default().at(4, Some(8)));
    assert!(asked.contains("Int ~ Int  because every type equals itself"), "{asked}");
}

/// A program whose one proof rests on `length` equations in a row.
fn long_chain(length: usize) -> Sample {
    let parameters: String = (0..length).map(|at| format!("a{at} :~: a{} -> ", at + 1)).collect();
    written(format!(
        "import Data.Type.Equality\nf :: {parameters}a0 -> a{length}\nf {}x = x\n",
        "Refl ".repeat(length)
    ))
}

#[test]
fn a_long_proof_folds() {
    let sample = long_chain(200);
    let [folded, unfolded] =
        [false, true].map(|all| answer(&sample, Question::default().unfold(all)));
    assert!(folded.contains("in 192 steps, which --unfold shows"), "{folded}");
    assert_eq!([&folded, &unfolded].map(|text| text.matches("by matching").count()), [8, 200]);
}

#[test]
fn a_proof_that_doubles_at_each_step_stays_small() {
    let size = |depth: usize, format| {
        let numeral = format!("{}'Z{}", "('S ".repeat(depth), ")".repeat(depth));
        let sample = written(format!(
            "{{-# LANGUAGE UndecidableInstances #-}}\ndata N = Z | S N\n\
             type family F n where {{ F 'Z = Int; F ('S n) = (F n, F n) }}\n\
             type family G n where {{ G 'Z = Int; G ('S n) = (G n, G n) }}\n\
             f :: F {numeral} -> G {numeral}\nf x = x\n"
        ));
        answer(&sample, Question::default().format(format).unfold(true)).len()
    };
    for format in <ExplanationFormat as clap::ValueEnum>::value_variants() {
        assert!(size(200, *format) < 3 * size(100, *format), "{format:?}");
    }
}

#[test]
fn a_shared_proof_is_written_once() {
    let sample = written(
        "import Data.Type.Equality\nf :: a :~: b -> b :~: c -> c :~: d -> a -> (d, d)\n\
         f Refl Refl Refl x = (x, x)\n"
            .to_owned(),
    );
    let text = answer(&sample, Question::default());
    assert_eq!(text.matches("by matching").count(), 3, "{text}");
    assert!(text.contains("a ~ d  by proof 1, under 3:23"), "{text}");
}

#[test]
fn a_graph_marks_the_path_among_the_equations_in_scope() {
    let sample = Sample::read("tests/fixtures/explain/clauses.hs");
    let graph =
        answer(&sample, Question::default().at(19, Some(27)).format(ExplanationFormat::Dot));
    let edges: Vec<_> = graph.lines().filter(|line| line.contains(" -> ")).collect();
    let [used, unused] = edges[..] else { panic!("{graph}") };
    assert!(used.contains("19:6") && used.contains("penwidth=3"), "{used}");
    assert!(unused.contains("19:16") && unused.contains("dashed"), "{unused}");
}

#[test]
fn source_text_stays_text() {
    let sample = Sample::read("tests/scripts/browser/hostile.hs");
    let [graph, page] = [ExplanationFormat::Dot, ExplanationFormat::Html]
        .map(|format| answer(&sample, Question::default().format(format)));
    assert!(graph.contains(r#"\"</script>\\\"\\\\N"#) && graph.contains("&amp;amp;"), "{graph}");
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<!--") && !page.contains("<img"));
}

#[test]
fn the_command_takes_a_place_after_the_file() {
    let sandbox = Sandbox::new().with("zero.hs", ZERO).with("odd:1.hs", ZERO);
    for place in ["zero.hs", "zero.hs:3", "zero.hs:3:15", "odd:1.hs", "odd:1.hs:3:15"] {
        assert!(sandbox.gadtc(&["explain", place]).result().contains(":3:15: a cast"), "{place}");
    }
    assert!(sandbox.pipe(ZERO, &["explain", "-:3"]).result().starts_with("<stdin>:3:15: a cast"));
    assert!(sandbox.gadtc(&["explain", "zero.hs:1"]).result().contains("no cast here"));
    sandbox.gadtc(&["explain", "zero.hs", "--format", "html", "-o", "zero.html"]).result();
    assert!(sandbox.read("zero.html").starts_with("<!doctype html>"));
}

#[test]
fn the_command_refuses_what_it_cannot_explain() {
    let sandbox = Sandbox::new().with("zero.hs", ZERO).with("wrong.hs", "x :: Int\nx = True\n");
    for place in
        ["zero.hs:0", "zero.hs:4", "zero.hs:3:0", "zero.hs:3:17", "zero.hs:99999999999999999999"]
    {
        sandbox.gadtc(&["explain", place]).exits(2, "E1300");
    }
    sandbox.gadtc(&["explain", "absent.hs:3"]).exits(2, "cannot read `absent.hs`");
    sandbox.gadtc(&["explain", "zero.hs:3", "-o", "zero.hs"]).exits(2, "it is the input");
    sandbox.gadtc(&["explain", "wrong.hs"]).exits(1, "Bool");
    sandbox.gadtc(&["compile", "zero.hs", "--to", "guarded", "-o", "zero.guarded"]).result();
    sandbox.gadtc(&["explain", "zero.guarded"]).exits(3, "E1301");
}

#[test]
fn an_equation_of_another_module_is_pointed_to_there() {
    let sandbox = Sandbox::new()
        .with(
            "Shape.hs",
            "module Shape where\ntype family F a where F Int = Bool\ny :: F Int\ny = True\n",
        )
        .with("main.hs", "import Shape\nx :: F Int\nx = True\n");
    let text = sandbox.gadtc(&["explain", "main.hs"]).result();
    assert!(
        text.contains("Bool ~ F Int  by the equation `F Int = Bool` at Shape.hs:2:23"),
        "{text}"
    );
    assert_eq!(text.matches("a cast").count(), 1);
}

#[test]
fn target_text_is_explained_as_it_is_written() {
    let text = "calculus fc 1\nmodule Main\n\
        def f : forall a. {(forall b. b -> a) ~ (forall b. b -> Int)} => Int -> a =\n  \
        /\\a. \\{c : (forall b. b -> a) ~ (forall b. b -> Int)} (x : Int). x |> sym (right (c @Bool))\n";
    let sample = Sample { name: "written.fc".to_owned(), text: text.to_owned() };
    let report = json(&sample, Question::default());
    let rules: Vec<_> =
        items(&report["proofs"]).iter().map(|proof| &proof["steps"][0]["rule"]).collect();
    assert_eq!(rules, ["assumption", "instantiation", "decomposition", "symmetry"]);
}

fn casts_in(term: &gadtc_fc::Term) -> usize {
    let mut count = usize::from(matches!(*term.kind, gadtc_fc::TermKind::Cast(..)));
    term.each_child(|child| count += casts_in(child));
    count
}
