//! Quick fixes. Each must leave a program with nothing to complain of.

use super::client::Client;

const TYPES: &str =
    "data R a where { I :: R Int; B :: R Bool }\ndata D = A1 | A2 | A3 | A4 | A5 | A6 | A7 Int\n";

/// `text` after the first fix that is offered at the mark.
fn fixed(name: &str, text: &str, title: &str) -> String {
    let (mut client, margin) = (Client::new(), if name.ends_with(".lhs") { "> " } else { "" });
    let types: String = TYPES.lines().map(|line| format!("{margin}{line}\n")).collect();
    client.open(name, &format!("{types}{}", text.replace('^', "")));
    assert_eq!(client.codes(name).len(), 1, "{text}");
    let action = client.actions(name, text).remove(0);
    assert_eq!(
        (action["title"].as_str(), action["kind"].as_str()),
        (Some(title), Some("quickfix"))
    );
    let edit = &action["edit"]["changes"][client.uri(name)][0];
    client.splice(name, client.bytes(name, &edit["range"]), edit["newText"].as_str().unwrap());
    assert_eq!(client.diagnostics(name), [] as [serde_json::Value; 0], "{}", client.texts[name]);
    client.texts[name][types.len()..].to_owned()
}

#[test]
fn the_spelling() {
    assert_eq!(fixed("A.hs", "f = ^lenght \"\"\n", "Change to `length`"), "f = length \"\"\n");
    let qualified = fixed("A.hs", "f = 1 `Prelude.^mxa` 2\n", "Change to `max`");
    assert_eq!(qualified, "f = 1 `Prelude.max` 2\n");
}

#[test]
fn the_signature() {
    let title = "Add the signature `f :: R a -> a`";
    assert_eq!(
        fixed("A.hs", "f I = ^1\nf B = True\n", title),
        "f :: R a -> a\nf I = 1\nf B = True\n"
    );
    assert_eq!(
        fixed(
            "A.lhs",
            "> g :: Int\r\n> g = f I\r\n>   where f I = ^1\r\n>         f B = True\r\n",
            title
        ),
        "> g :: Int\r\n> g = f I\r\n>   where f :: R a -> a\r\n>         f I = 1\r\n>         f B = True\r\n"
    );
}

#[test]
fn the_missing_cases() {
    let (one, many) = ("Add the missing case", "Add the missing cases");
    for (title, text, added) in [
        (
            one,
            "f :: R a -> a\n^f I = 1 -- one\n",
            "f :: R a -> a\nf I = 1 -- one\nf B = undefined\n",
        ),
        (
            one,
            "f :: R a -> a\nf r = ^case r of\n  I | x > 0 -> x\n    | otherwise -> 2\n    where x = 1\n",
            "f :: R a -> a\nf r = case r of\n  I | x > 0 -> x\n    | otherwise -> 2\n    where x = 1\n  B -> undefined\n",
        ),
        (
            one,
            "f m = ^case m of { Nothing -> 1 }\n",
            "f m = case m of { Nothing -> 1; Just _ -> undefined }\n",
        ),
        (one, "^[] +++ y = y\n", "[] +++ y = y\n(+++) (_ : _) _ = undefined\n"),
        (
            many,
            "^f A1 = 1\n",
            "f A1 = 1\nf A2 = undefined\nf A3 = undefined\nf A4 = undefined\nf A5 = undefined\n\
             f A6 = undefined\nf (A7 _) = undefined\n",
        ),
    ] {
        assert_eq!(fixed("A.hs", text, title), added);
    }
}
