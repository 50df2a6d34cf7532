//! What the server says after edits is what a fresh start says; see Note [Patches].

use super::{EVALUATOR, client::Client};
use crate::support::{Sample, for_each};
use fastrand::Rng;
use serde_json::{Value, json};
use std::ops::Range;

/// One server that follows the edits, and one that is given each text anew.
struct Pair {
    edited: Client,
    fresh: Client,
    name: &'static str,
}

fn told(client: &mut Client, name: &str, offset: usize) -> Vec<Value> {
    let place =
        json!({ "textDocument": client.document(name), "position": client.position(name, offset) });
    let mut all = vec![client.diagnostics(name).into(), client.hints(name).into()];
    let methods = ["hover", "definition", "documentHighlight"];
    // Which names of a declaration that cannot be read are known is left open.
    let is_readable = !client.codes(name).iter().any(|code| code.starts_with("E01"));
    all.extend(
        methods
            .iter()
            .filter(|_| is_readable)
            .map(|method| client.ask(&format!("textDocument/{method}"), place.clone())),
    );
    // Each server writes the library's modules to a folder of its own.
    let plain = |one: &Value| {
        let text = one.to_string();
        let parts = text.split("/gadtc-").enumerate();
        let parts =
            parts.map(|(at, part)| if at == 0 { part } else { &part[part.find('/').unwrap()..] });
        serde_json::from_str(&parts.collect::<String>()).unwrap()
    };
    all.iter().map(plain).collect()
}

impl Pair {
    fn new() -> Self {
        let [mut edited, mut fresh] = [Client::new(), Client::new()];
        fresh.folder = edited.folder.clone();
        for client in [&mut edited, &mut fresh] {
            client.tell(
                "workspace/didChangeConfiguration",
                json!({ "settings": { "hints": "all" } }),
            );
        }
        Self { edited, fresh, name: "A.hs" }
    }

    fn open(&mut self, name: &'static str, text: &str) {
        self.name = name;
        self.edited.open(name, text);
        self.edited.hints(name);
    }

    fn text(&self) -> &str {
        &self.edited.texts[self.name]
    }

    /// Makes an edit and compares the two. Tells whether the document was left unread.
    fn splice(&mut self, old: Range<usize>, new: &str, asked: usize) -> bool {
        let (name, readings, before) = (self.name, self.edited.readings(), self.text().to_owned());
        self.edited.splice(name, old.clone(), new);
        let text = self.text().to_owned();
        self.fresh.open(name, &text);
        let asked = text.floor_char_boundary(asked);
        let [after, fresh] = [&mut self.edited, &mut self.fresh].map(|it| told(it, name, asked));
        for (after, fresh) in after.iter().zip(&fresh) {
            let edit =
                format!("{:?} at {old:?} became {new:?}, asked at {asked}", &before[old.clone()]);
            assert!(after == fresh, "{text}\n{edit}\nafter the edit: {after}\nafresh: {fresh}");
        }
        assert!(!fresh[0].to_string().contains("a bug in gadtc"), "{text}\n{}", fresh[0]);
        self.edited.readings() == readings
    }

    fn replace(&mut self, old: &str, new: &str) -> bool {
        let start = self.text().find(old).expect(old);
        self.splice(start..start + old.len(), new, start + new.len().saturating_sub(1))
    }
}

#[test]
fn an_edit_to_one_body_does_not_read_the_file_again() {
    let mut pair = Pair::new();
    let methods = "class C a where\n  m :: a -> Int\n  m _ = 7\ninstance a ~ Int => C [a] where\n  m xs = head xs\n";
    let plain = format!("{EVALUATOR}{methods}");
    let literate: String = plain.lines().flat_map(|line| ["> ", line, "\n"]).collect();
    for (name, text, margin) in [("A.hs", &plain, ""), ("B.lhs", &literate, "> ")] {
        pair.open(name, text);
        for (old, new) in [
            ("= n", "= n + 1"),
            ("n + 1", "n + (1"),
            ("n + (1", "n + one"),
            ("n + one", "n + 'x'"),
            ("size e", &format!("k\n{margin}  where k = size e")),
            ("n + 'x'", "n"),
            ("size (Lit _) = 1", "-- none"),
            ("head xs", "last xs + 1"),
            ("m _ = 7", "m _ = nothing"),
            ("eval y)", &format!("eval y)\n{margin}eval _ = undefined")),
        ] {
            assert!(pair.replace(old, new), "{name}: {new}");
        }
        assert!(!pair.replace("size :: E a", "size :: E b"));
    }
}

#[test]
fn an_edit_that_reaches_further_is_followed_there() {
    let mut pair = Pair::new();
    let more = "data N = Z\ndata P a = P\nlimit = 5\nother :: Int\nother = go\n";
    for edits in [
        &[("= n", "= n {-")][..],
        &[("= n", "= n\ngo = 1")],
        &[("= n", "= n\ninfixl 3 `size`")],
        &[("= n", "= (n where\n  go = 1")],
        &[("= n", "= const n (P :: P 'Z)")],
        &[("= n", "= const n (1, 2, 3, 4, 5, 6, 7, 8)")],
        &[("= 1", "= length (take limit [])"), ("= n", "= const n (limit + 0.5)")],
        &[("= n", "= (n"), ("= 1", "= 1)")],
        &[("eval (Lit", "  eval (Lit")],
        &[("eval (Lit n) = n", "eval = undefined")],
        &[("eval :: E a -> a", "eval :: E a -> Int")],
        &[("Lit :: Int", "Lit :: Char")],
    ] {
        for text in
            [format!("{EVALUATOR}{more}"), format!("{EVALUATOR}{}", more.replace("go", "1"))]
        {
            pair.open("A.hs", &text);
            edits.iter().for_each(|(old, new)| _ = pair.replace(old, new));
            edits.iter().rev().for_each(|(old, new)| _ = pair.replace(new, old));
        }
    }
}

#[test]
fn an_edit_to_a_declaration_has_only_its_users_checked_again() {
    let mut pair = Pair::new();
    pair.edited.tell("$/setTrace", json!({ "value": "messages" }));
    pair.edited.save("Lib.hs", "module Lib where\none, two :: Int\none = 1\ntwo = 2\n");
    let more = "data D = D Int\nun :: D -> Int\nun (D n) = n\nthree :: Int\nthree = un (D 3)\n\
                type N = Int\nfour :: N\nfour = size (Lit 4)\ninfixl 6 +.\n(+.) :: Int -> Bool -> Int\n\
                a +. _ = a\nfive :: Int\nfive = 5 +. True +. False\n";
    let text = format!("{{-# LANGUAGE PolyKinds #-}}\nimport Lib\n{EVALUATOR}{more}");
    for (old, new, checked) in [
        ("data E", "-- A comment.\ndata E", 0),
        ("= n", "= n + 1", 1),
        ("type N = Int", "type N = Char", 1),
        ("size :: E a -> Int", "size :: E a -> Integer", 2),
        ("D = D Int", "D = D Int | C", 2),
        ("D = D Int", "D = D (Int", 1),
        ("Lit :: Int", "Lit :: Char", 3),
        ("infixl 6", "infixr 6", 2),
        ("un :: D -> Int\n", "", 2),
        ("data D", "instance Show D\ndata D", 8),
    ] {
        pair.open("A.hs", &text);
        pair.replace(old, new);
        let trace = pair.edited.heard.pop().unwrap()["params"]["message"].take();
        assert!(
            trace.as_str().unwrap().ends_with(&format!("checked: {checked}")),
            "{new}: {trace}"
        );
    }
}

#[rustfmt::skip]
const SNIPPETS: &[&str] = &[
    " ", "\n", "\n  ", "(", ")", "{", "}", "[", "\"", "'", "{-", "-}", " -- note", ";", ",", " = ",
    " | ", " where ", " let ", " case ", " of ", " do ", " :: Int", " + 1", " _", " undefined", "😀",
];

/// An edit such as typing makes, mostly to an equation.
fn random_edit(text: &str, random: &mut Rng) -> (Range<usize>, String) {
    let mut lines: Vec<_> = text
        .split_inclusive('\n')
        .scan(0, |end, line| {
            *end += line.len();
            Some((*end - line.len(), line))
        })
        .collect();
    let is_equation = |line: &str| {
        line.contains(" = ")
            && !["data", "type", "newtype", "main"].iter().any(|it| line.starts_with(it))
    };
    if random.u8(..3) > 0 && lines.iter().any(|it| is_equation(it.1)) {
        lines.retain(|it| is_equation(it.1));
    }
    let Some((start, line)) = random.choice(lines) else { return (0..0, "f = 1\n".into()) };
    let pieces: Vec<_> = line.split_inclusive([' ', '(', ')', ',']).collect();
    let chosen = random.usize(..pieces.len()).max(random.usize(..pieces.len()));
    let at = start + pieces[..chosen].concat().len();
    let word = at..at + pieces[chosen].trim_end_matches([' ', '(', ')', ',', '\n']).len();
    let other = random.choice(text.split_whitespace().collect::<Vec<_>>()).unwrap_or_default();
    match random.u8(..10) {
        0 => (word, String::new()),
        1 | 2 => (word, other.to_owned()),
        3 | 4 => (word.end..word.end, SNIPPETS[random.usize(..SNIPPETS.len())].to_owned()),
        5 => (start..start, line.to_owned()),
        6 => (start..start + line.len(), String::new()),
        7 => (word.clone(), format!("(id {})", &text[word])),
        8 => (word.end..word.end, "\n              ".into()),
        _ => (word.end..start + line.trim_end().len().max(word.end - start), String::new()),
    }
}

/// `GADTC_EDITS` sets how many edits each program gets, and `GADTC_SEED` which.
#[test]
fn random_edits_to_the_corpus_give_what_a_fresh_start_does() {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let (count, mut random) =
        (setting("GADTC_EDITS", 6), Rng::with_seed(setting("GADTC_SEED", 16)));
    let (mut all, mut patched) = (0, 0);
    for_each(Sample::runnable(), |sample| {
        let (mut pair, mut undo) = (Pair::new(), Vec::new());
        pair.open("A.hs", &sample.text);
        for _ in 0..count {
            let (old, new) = undo.pop_if(|_| random.u8(..5) < 3).unwrap_or_else(|| {
                let (old, new) = random_edit(pair.text(), &mut random);
                undo.push((old.start..old.start + new.len(), pair.text()[old.clone()].to_owned()));
                (old, new)
            });
            let asked = if random.bool() { old.start } else { random.usize(..=pair.text().len()) };
            patched += usize::from(pair.splice(old, &new, asked));
            all += 1;
        }
    });
    println!("{patched} of {all} edits were patches");
    assert!(patched * 10 > all, "only {patched} of {all} edits put the patches to the test");
}
