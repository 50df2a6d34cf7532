//! Pattern synonyms across modules. The rules within one are in `tests/fixtures/language`.

use crate::sandbox::Sandbox;

const QUEUE: &str = "{-# LANGUAGE PatternSynonyms #-}
module Queue (Queue (Empty, Front, first), pattern Single) where
newtype Queue a = Queue [a]
pattern Empty = Queue []
pattern Front {first, others} = Queue (first : others)
pattern Single x = Front x []
{-# COMPLETE Empty, Front #-}
";

fn with_user(text: &str) -> Sandbox {
    Sandbox::new()
        .with("Queue.hs", QUEUE)
        .with("Again.hs", "module Again (Queue (..)) where\nimport Queue\n")
        .with("a.hs", &format!("{{-# LANGUAGE PatternSynonyms #-}}\n{text}\n"))
}

#[test]
fn a_bundled_synonym_goes_with_its_type() {
    let main = "main = print (first (Front 'a' []))";
    for import in [
        "Queue (Queue (..))",
        "Queue (Queue (Front, first))",
        "Queue (pattern Front, first)",
        "Again (Queue (..))",
    ] {
        let sandbox = with_user(&format!("import {import}\n{main}"));
        assert_eq!(sandbox.gadtc(&["run", "a.hs"]).result(), "'a'\n");
    }
}

#[test]
fn what_is_not_bundled_or_imported_stays_out() {
    for (user, said) in [
        ("import Queue (Queue (..))\nx = Single 1", "`Single` is not in scope"),
        ("import Queue (Queue (Single))", "does not export"),
        ("import Queue (Single)", "write `pattern Single`"),
        ("import Queue hiding (pattern Empty)\nx = Empty", "`Empty` is not in scope"),
        ("import Queue hiding (Queue (..))\nx = Empty", "`Empty` is not in scope"),
        ("import Queue\nx = others", "`others` is not in scope"),
    ] {
        with_user(user).gadtc(&["check", "a.hs"]).exits(1, said);
    }
}

#[test]
fn a_complete_pragma_holds_in_the_modules_that_import_it() {
    let user = "import Queue\nsize :: Queue a -> Int\nsize Empty = 0";
    with_user(user).gadtc(&["check", "a.hs"]).exits(0, "does not cover `Front _ _`");
}
