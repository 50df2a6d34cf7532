//! Hints, hovers and navigation in one file.

use super::{EVALUATOR, client::Client};
use crate::support::{Sample, for_each};
use gadtc::{ExplanationFormat, Input, Options, Question, Target};
use serde_json::{Value, json};

const HINTED: &str = "\
eval (Lit n)«c1 : a ~ Int» = n«|> sym c1»
eval (Zero e)«c1 : a ~ Bool» = eval e == 0«|> sym c1»
eval (Pair x y)«c1 : a ~ (a1, b)» = (eval x, eval y)«|> sym c1»
size (Lit _)«c1 : a ~ Int» = 1
size (Zero e)«c1 : a ~ Bool» = size e
size (Pair x y)«c1 : a ~ (a1, b)» = size x + size y
";

#[test]
fn hints_follow_their_patterns_and_expressions() {
    assert_eq!(Client::editing(EVALUATOR).hinted("A.hs"), HINTED);
}

#[test]
fn a_setting_chooses_how_much_is_shown() {
    let text = "data R a where { I :: R Int }\nf :: R a -> (a, R a)\nf I = (1, I)\n";
    let options = json!({ "initializationOptions": { "hints": "equations" } });
    let mut client = Client::connect(|options| options).initialize(options);
    client.open("A.hs", text);
    assert_eq!(client.hinted("A.hs"), "f I«c1 : a ~ Int» = (1, I)\n");
    for (level, shown) in [
        ("casts", "f I«c1 : a ~ Int» = (1«|> sym c1», I)\n"),
        ("all", "f I«c1 : a ~ Int» = (1«|> sym c1», I«{c1}»)\n"),
        ("off", ""),
        ("lots", ""),
    ] {
        let settings = json!({ "settings": { "gadtc": { "hints": level } } });
        client.tell("workspace/didChangeConfiguration", settings);
        assert_eq!(client.hinted("A.hs"), shown, "{level}");
    }
    assert!(client.heard[0]["params"]["message"].as_str().unwrap().contains("`lots`"));
}

#[test]
fn only_the_hints_of_the_range_are_given() {
    let mut client = Client::editing(&format!("{EVALUATOR}g :: a ~ Int => a\n\n\ng = 1\n"));
    let mut labels = |line: u32| {
        let [start, end] = [0, 99].map(|character| json!({ "line": line, "character": character }));
        let params = json!({ "textDocument": client.document("A.hs"), "range": { "start": start, "end": end } });
        let hints = client.ask("textDocument/inlayHint", params);
        hints.as_array().unwrap().iter().map(|it| it["label"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(labels(7), ["c1 : a ~ Bool", "|> sym c1"]);
    assert_eq!(labels(14), ["c1 : a ~ Int"]);
}

/// `explain` finds the casts by a way of its own, in the linked program.
#[test]
fn each_cast_that_explain_knows_has_a_hint() {
    let (mut client, mut count) = (Client::new(), 0);
    for_each(Sample::runnable(), |sample| {
        let question = Question::default().format(ExplanationFormat::Json);
        let report = sample.program(Target::Fc).explain(&question).unwrap();
        let report: Value = serde_json::from_str(&report).unwrap();
        client.open("A.hs", &sample.text);
        let (hints, lines) = (client.hints("A.hs"), Vec::from_iter(sample.text.lines()));
        for cast in report["casts"].as_array().unwrap() {
            let [line, column] =
                ["end_line", "end_column"].map(|it| cast["place"][it].as_u64().unwrap() - 1);
            let is_written = !cast["definition"].as_str().unwrap().contains('.');
            if cast["kind"] == "expression" && is_written && lines[line as usize].is_ascii() {
                let place = json!({ "line": line, "character": column });
                let is_it = |hint: &&Value| hint["position"] == place;
                let mut labels = hints.iter().filter(is_it).flat_map(|it| it["label"].as_str());
                assert!(labels.any(|label| label.starts_with("|> ")), "{cast}");
                count += 1;
            }
        }
    });
    assert!(count > 100, "{count}");
}

#[test]
fn a_broken_definition_loses_its_own_hints_and_no_others() {
    let of_eval: String = HINTED.lines().take(3).flat_map(|line| [line, "\n"]).collect();
    for broken in ["= size (e", "= siez e", "= 'x'", "= T.length e", "= \"open", "= case"] {
        let text = format!("import qualified Data.Text as T\n{EVALUATOR}");
        let mut fresh = Client::editing(&text.replace("= size e", broken));
        let mut edited = Client::editing(&text);
        assert_eq!(edited.hinted("A.hs"), HINTED);
        edited.replace("A.hs", "= size e", broken);
        for client in [&mut fresh, &mut edited] {
            assert_eq!(client.hinted("A.hs"), of_eval, "{broken}");
            assert_eq!(client.codes("A.hs").len(), 1, "{broken}");
        }
    }
}

#[test]
fn a_diagnostic_has_its_code_and_labels() {
    let text = format!("{EVALUATOR}size :: Int\n");
    let mut client = Client::editing(&text);
    let [said] = &client.diagnostics("A.hs")[..] else { panic!() };
    let error = gadtc::compile(&Input::source("A.hs", &text), &Options::default()).unwrap_err();
    let printed = error.diagnostics().iter().next().unwrap();
    assert_eq!((&said["code"], &said["source"]), (&json!(printed.code()), &json!("gadtc")));
    assert_eq!(said["message"], printed.message());
    assert_eq!(said["range"]["start"], json!({ "line": 14, "character": 0 }));
    assert_eq!(said["relatedInformation"][0]["location"]["range"]["start"]["line"], 10);

    let mut plain = Client::with(json!({}));
    plain.open("A.hs", &text);
    let message = plain.diagnostics("A.hs")[0]["message"].clone();
    assert!(message.as_str().unwrap().ends_with("\nA.hs:11: the first is here"), "{message}");
}

#[test]
fn a_hover_gives_the_type_and_the_equations() {
    let mut client =
        Client::editing(&format!("{EVALUATOR}twice f = f . f\nbad :: Char -> Int\nbad c = c\n"));
    assert_eq!(
        client.hover("A.hs", "size ^x +"),
        "x :: E a1\n\nEquations in scope:\n  a ~ (a1, b)  by matching `Pair x y` at 14:6"
    );
    for (place, first_line) in [
        ("^size :: ", "size :: forall a. E a -> Int"),
        ("si^ze (Zero", "size :: forall a. E a -> Int"),
        ("size (Zero ^e)", "e :: E Int"),
        ("size (^Zero e)", "Zero :: E Int -> E Bool"),
        ("size :: ^E", "data E a where"),
        ("size x ^+", "(+) :: forall a. Num a => a -> a -> a"),
        ("size^ x +", "size x :: Int"),
        ("f . ^f", "f :: a -> a"),
        ("bad c = ^c", "c :: Char"),
        ("^\neval ::", ""),
    ] {
        assert_eq!(client.hover("A.hs", place).lines().next().unwrap_or(""), first_line, "{place}");
    }
}

#[test]
fn a_hover_on_a_cast_has_what_explain_says() {
    let mut client = Client::editing(EVALUATOR);
    client.diagnostics("A.hs");
    client.replace("A.hs", "eval (Lit n) = n", "eval (Lit n) =\n  n");
    let program =
        gadtc::compile(&Input::source("A.hs", &client.texts["A.hs"]), &Options::default());
    let explained = program.unwrap().explain(&Question::default().at(9, Some(24))).unwrap();
    assert!(explained.contains("by matching `Zero e` at 9:6"), "{explained}");
    let hover = client.hover("A.hs", "eval e ^== 0");
    assert!(hover.ends_with(explained.trim_end()), "{hover}");
}

#[test]
fn source_text_in_a_hover_is_not_markdown() {
    let text = "data R a where { S :: R String }\nf :: R a -> a\nf S = \"````*[x](y)\"\n";
    let mut client =
        Client::with(json!({ "textDocument": { "hover": { "contentFormat": ["markdown"] } } }));
    client.open("A.hs", text);
    let contents = client.ask_at("hover", "A.hs", "= ^\"")["contents"].take();
    let value = contents["value"].as_str().unwrap();
    assert_eq!(contents["kind"], "markdown");
    assert!(
        value.starts_with("`````text\n\"````*[x](y)\" :: ") && value.ends_with("\n`````"),
        "{value}"
    );
    assert_eq!(
        Client::editing(text).ask_at("hover", "A.hs", "= ^\"")["contents"]["kind"],
        "plaintext"
    );
}

#[test]
fn a_cast_highlights_what_its_proof_rests_on() {
    let mut client = Client::editing(
        "data R a where { I :: R Int; B :: R Bool }\ntype family F a\ntype instance F Int = Char\n\
         type instance F Bool = ()\nf :: R b -> R a -> F a\nf B I = 'x'\nf _ _ = undefined\n",
    );
    let marked = client.ask_at("documentHighlight", "A.hs", "= ^'x'");
    let mut quoted: Vec<_> =
        marked.as_array().unwrap().iter().map(|it| client.quote("A.hs", &it["range"])).collect();
    quoted.sort();
    assert_eq!(quoted, ["'x'", "I", "type instance F Int = Char"]);
    assert_eq!(client.ask_at("documentHighlight", "A.hs", "^type family"), json!([]));
}

#[test]
fn names_lead_to_their_definitions() {
    let mut client = Client::editing(EVALUATOR);
    client.diagnostics("A.hs");
    client.replace("A.hs", "eval (Lit n) = n", "eval (Lit n) = m\n  where m = n + size (Lit 1)");
    for (from, to) in [
        ("= ^m", "where ^m"),
        ("m = ^n", "(Lit ^n)"),
        ("+ ^size (Lit", "^size (Lit _)"),
        ("+ size^ (Lit", "^size (Lit _)"),
        ("size (^Pair", "^Pair ::"),
        ("size :: ^E", "data ^E"),
        ("size x + size ^y", "size (Pair x ^y)"),
        ("^eval ::", "^eval (Lit"),
    ] {
        let found = client.ask_at("definition", "A.hs", from);
        assert_eq!(found["range"]["start"], client.at("A.hs", to)["position"], "{from}");
    }
    assert_eq!(client.ask_at("definition", "A.hs", "== ^0"), Value::Null);
    let found = client.ask_at("definition", "A.hs", "x ^+");
    let module = std::fs::read_to_string(&found["uri"].as_str().unwrap()["file://".len()..]);
    client.texts.insert("library".into(), module.unwrap());
    assert!(client.quote("library", &found["range"]).contains('+'));
}

#[test]
fn symbols_are_nested_for_a_client_that_can_show_that() {
    let text =
        "data P = P { x :: Int }\nclass C a where { m :: a }\ninstance C Int where m = 1\nf = 2\n";
    fn names(symbols: &Value) -> String {
        let one = |it: &Value| match it.get("children") {
            Some(parts) => format!("{}({})", it["name"].as_str().unwrap(), names(parts)),
            None => it["name"].as_str().unwrap().to_owned(),
        };
        symbols.as_array().unwrap().iter().map(one).collect::<Vec<_>>().join(" ")
    }
    for (nests, listed) in [
        (true, "P(P(x())) C(m()) instance C Int(m()) f()"),
        (false, "P P x C m instance C Int m f"),
    ] {
        let support = json!({ "hierarchicalDocumentSymbolSupport": nests });
        let mut client = Client::with(json!({ "textDocument": { "documentSymbol": support } }));
        client.open("A.hs", text);
        let params = json!({ "textDocument": client.document("A.hs") });
        assert_eq!(names(&client.ask("textDocument/documentSymbol", params)), listed);
    }
}

#[test]
fn an_action_opens_the_translation() {
    let mut client = Client::with(json!({ "window": { "showDocument": { "support": true } } }));
    client.open("A.hs", EVALUATOR);
    assert_eq!(client.actions("A.hs", "^data"), [] as [Value; 0]);
    let [action] = &client.actions("A.hs", "^eval ::")[..] else { panic!() };
    assert_eq!(action["title"], "Show the translation of `eval`");
    client.ask("workspace/executeCommand", action["command"].clone());
    let shown = client.heard.pop().unwrap();
    assert_eq!(shown["method"], "window/showDocument");
    let path = &shown["params"]["uri"].as_str().unwrap()["file://".len()..];
    let text = std::fs::read_to_string(path).unwrap();
    assert!(text.contains("n |> sym c1") && !text.contains("size"), "{text}");
    client.ask("shutdown", Value::Null);
    assert!(!std::path::Path::new(path).exists());
}

#[test]
fn places_are_right_in_each_encoding_and_style() {
    let code =
        "data R a where { S :: R String }\r\nf :: R a -> a\r\nf\tS = {- é -} \"😀\" ++ \"😀\"\r\n";
    let literate: String = code.split_inclusive('\n').flat_map(|line| ["> ", line]).collect();
    let literate = format!("Prose 😀.\r\n\r\n{literate}");
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let mut client =
            Client::with(json!({ "general": { "positionEncodings": ["ebcdic", encoding] } }));
        assert_eq!(client.encoding, encoding);
        for (name, text) in [("A.hs", format!("\u{feff}{code}")), ("B b.lhs", literate.clone())] {
            client.open(name, &text);
            let hinted = "f\tS«c1 : a ~ [Char]» = {- é -} \"😀\" ++ \"😀\"«|> sym c1»\n";
            assert_eq!(client.hinted(name).trim_start_matches("> "), hinted);
            client.replace(name, "++ \"😀\"", "++ \"😀\" ++ nö");
            let said = client.diagnostics(name);
            assert_eq!(client.quote(name, &said[0]["range"]), "nö");
            client.replace(name, " ++ nö", "");
            assert!(client.hover(name, "\" ++ ^\"").starts_with("\"😀\" :: String"));
        }
    }
}

#[test]
fn the_manual_shows_what_the_server_says() {
    let page = Sample::read("docs/editors.md").text;
    let block =
        |tag| page.split(&format!("```{tag}\n")).nth(1).unwrap().split("```").next().unwrap();
    let shown = block("hints").replace(" «", "«");
    let source: String = shown.split(['«', '»']).step_by(2).collect();
    let mut client = Client::new();
    client.open("Eval.hs", &source);
    let hinted = client.hinted("Eval.hs");
    assert!(shown.ends_with(&hinted) && hinted.lines().count() == 2, "{hinted}");
    assert_eq!(client.hover("Eval.hs", "= ^0"), block("hover").trim_end());
}

#[test]
fn ml_has_hints_hovers_and_diagnostics() {
    let text =
        "typecon (type) R = (int) I\nfun zero I = 0\nwithtype {'a}. 'a R -> 'a\nval other = 1\n";
    let mut client = Client::new();
    client.open("a.sml", text);
    let hinted = "fun zero I«c1 : 'a ~ int» = 0«|> sym c1»\n";
    assert_eq!((client.hinted("a.sml"), client.codes("a.sml").len()), (hinted.into(), 0));
    assert!(client.hover("a.sml", "= ^0").contains("int ~ 'a  by matching `I` at 2:10"));
    assert_eq!(client.ask_at("documentHighlight", "a.sml", "= ^0").as_array().unwrap().len(), 2);
    client.replace("a.sml", "= 1", "= nothing");
    let said = client.diagnostics("a.sml");
    assert_eq!(client.quote("a.sml", &said[0]["range"]), "nothing");
    assert_eq!(client.hinted("a.sml"), hinted);
}
