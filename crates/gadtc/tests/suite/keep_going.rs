//! `--keep-going`: all that can be translated is, and the rest is assumed or left out.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each};
use gadtc::{Input, Options, Status};

/// The text of `source`, which must check on its own, and what was said in making it.
#[track_caller]
fn partial(source: &str, status: i32, closing_line: &str) -> (String, String) {
    let sandbox = Sandbox::new().with("A.hs", source);
    sandbox.gadtc(&["check", "A.hs"]).exits(status, "");
    let words = ["compile", "A.hs", "--keep-going", "--message-format", "short"];
    let done = sandbox.gadtc(&words).exits(status, "");
    assert_eq!(
        done.stderr.lines().last().unwrap(),
        format!("note[N0040]: {closing_line}"),
        "{done:#?}"
    );
    sandbox.with("a.fc", &done.stdout).gadtc(&["check", "a.fc"]).exits(0, "");
    (done.stdout, done.stderr)
}

/// The names that `text` declares with this keyword.
fn declared<'t>(text: &'t str, keyword: &str) -> Vec<&'t str> {
    let lines = text.lines().filter_map(|line| line.strip_prefix(keyword)?.strip_prefix(' '));
    lines.filter_map(|rest| rest.split(' ').next()).collect()
}

/// The line above the assumption `name`.
#[track_caller]
fn reason(text: &str, name: &str) -> String {
    let (before, _) = text.split_once(&format!("\nassume {name} :")).expect(text);
    before.rsplit("\n\n").next().unwrap().replace("\n--", "")
}

#[test]
fn a_wrong_definition_with_a_signature_is_assumed_and_its_callers_are_translated() {
    let source = "\
typed, scoped, unread, later, absent, indirect :: Int -> Int
typed x = not x
scoped x = nowhere
unread x = (x ]
later 0 = 0
later x = (x ]
unsigned x = not 'x'
indirect x = unsigned x
unsignedToo = unsigned
caller x = typed (scoped (unread (later (absent (indirect x)))))
";
    let (text, _) = partial(source, 1, "left out 8 declarations: 6 assumed, 2 dropped");
    assert_eq!(declared(&text, "def"), ["caller"]);
    for (name, why) in [
        ("typed", "E0401"),
        ("scoped", "`nowhere` is not in scope"),
        ("unread", "E0110"),
        ("later", "E0110"),
        ("absent", "no definition"),
        ("indirect", "uses `unsigned`"),
    ] {
        assert!(reason(&text, name).contains(why), "{name}: {text}");
    }
    assert!(text.starts_with("calculus fc 2\n"));
}

#[test]
fn a_method_with_an_error_is_assumed_and_never_replaced_by_a_default() {
    let source = "\
class C a where
  one, two, three :: a -> Int
  one _ = 1
  two _ = 2
  three _ = nowhere
instance C Bool where
  one _ = nowhere
  two _ = (]
instance C Char where
  one c = c
use = one True + three 'c'
";
    let (text, _) = partial(source, 1, "left out 4 declarations: 4 assumed");
    assert_eq!(
        declared(&text, "assume"),
        ["C.default.three", "C.Bool.one", "C.Bool.two", "C.Char.one"]
    );
    assert!(["C.Bool", "C.Char", "use"].iter().all(|name| declared(&text, "def").contains(name)));
}

#[test]
fn a_wrong_type_costs_what_cannot_be_typed_without_it() {
    let source = "\
data Bad = Good Int | Bad Maybe
data Holder = Holder Bad
type family F a where { F Int = Bool; F Bool = Maybe }
size :: Bad -> Int
size _ = 0
count :: Int
count = size (Good 1)
twice = count + count
limit = 5
wrong = (limit, not 'x')
";
    let (text, _) = partial(source, 1, "left out 6 declarations: 1 assumed, 5 dropped");
    assert_eq!(declared(&text, "def"), ["twice", "limit"]);
    assert!(declared(&text, "data").is_empty() && declared(&text, "family").is_empty());
}

const WITH_PACKAGES: &str = "\
import Acme.Text (Text, pack)
import Acme.Json (ToJson (..), Hashable)
import qualified Acme.Parsing as P
type Parser = P.Parser Text
data Exp a where
  Name :: Text -> Exp Text
  Number :: Int -> Exp Int
  Shown :: ToJson a => a -> Exp a
deriving instance Show (Exp Int)
data Tag = Tag | Named Text deriving (Eq, Hashable)
data Plain = Plain deriving (Hashable, Show)
instance ToJson Plain where toJson _ = pack \"plain\"
eval :: Exp a -> a
eval (Name text) = text
eval (Number n) = n
eval (Shown x) = x
same :: Parser a -> Parser a
same p = p
greeting :: Text
greeting = \"hello\"
wrap :: ToJson a => a -> a
wrap x = x
main = print (eval (Number 3), Plain)
other = (eval (Name greeting), wrap Plain)
";

#[test]
fn a_type_or_class_from_a_missing_module_is_abstract_and_nothing_is_blamed_on_the_user() {
    let (text, said) =
        partial(WITH_PACKAGES, 3, "left out 10 declarations: 4 assumed, 4 abstract, 2 dropped");
    for name in ["eval", "same", "wrap", "main", "other", "Show.Plain", "Eq.Tag"] {
        assert!(declared(&text, "def").contains(&name), "{name}: {text}");
    }
    assert!(text.contains("\ndata Text\n") && text.contains("text |> sym c1"), "{text}");
    assert!(reason(&text, "greeting").contains("`Acme.Text`"), "{text}");
    assert!(said.lines().all(|line| line.contains("[E0250]") || line.contains("N0040")), "{said}");

    let (_, said) = partial(
        "import Acme (Text)\nf :: Text -> Int\nf _ = True",
        3,
        "left out 2 declarations: 1 assumed, 1 abstract",
    );
    assert!(said.contains("3:7: error[E0401]"), "{said}");
}

#[test]
fn nothing_follows_from_what_a_missing_module_would_have_decided() {
    let source = "\
import Acme (Outer, Inner, send)
newtype App a = App (Outer (Inner Int) a)
unwrap :: Inner Int a -> App a -> App a
unwrap _ app = app
names = return [1 :: Int]
main = names >>= send
";
    let (text, said) = partial(source, 3, "left out 4 declarations: 2 abstract, 2 dropped");
    assert_eq!(declared(&text, "def"), ["unwrap"]);
    assert!(!said.contains("this may need") && !said.contains("E050"), "{said}");
}

#[test]
fn splices_and_quotations_cost_only_their_declarations() {
    let source = "\
{-# LANGUAGE TemplateHaskell, QuasiQuotes #-}
data T = T Int
makeLenses ''T
page :: String
page = [html|it's <b> \" {-
main = ( |]
code :: Int
code = $(lift [| [| 1 |] |])
lens :: T -> Int
lens = generated
size (T n) = n + length page + code
";
    let (text, said) = partial(source, 3, "left out 4 declarations: 3 assumed, 1 dropped");
    assert_eq!(declared(&text, "def"), ["size"]);
    assert!(said.lines().all(|line| line.contains("[E0150]") || line.contains("N0040")), "{said}");
}

#[test]
fn an_import_that_fails_costs_only_what_it_would_have_brought() {
    let main = "import Broken\nimport Data.List (nowhere)\nf :: Int\nf = fromThere\ng = f + 1\n";
    let sandbox = Sandbox::new().with("A.hs", main).with("Broken.hs", "module Broken (");
    let done = sandbox.gadtc(&["compile", "A.hs", "--keep-going"]).exits(1, "Broken.hs:1");
    assert_eq!(
        (declared(&done.stdout, "assume"), declared(&done.stdout, "def")),
        (vec!["f"], vec!["g"])
    );
    assert!(!done.stderr.contains("fromThere"), "{done:#?}");
    let unreadable = sandbox.gadtc(&["compile", "Broken.hs", "--keep-going"]).exits(1, "E0110");
    assert_eq!(unreadable.stdout, "");
}

#[test]
fn a_text_says_what_it_rests_on_and_runs_only_if_main_needs_none_of_that() {
    let sandbox = Sandbox::new()
        .with("A.hs", WITH_PACKAGES)
        .with("B.hs", "x :: Int\nx = True\ny = [x]\nmain = print (length y)");
    sandbox.gadtc(&["compile", "A.hs", "--keep-going", "-o", "a.fc"]).exits(3, "N0040");
    sandbox.gadtc(&["check", "a.fc"]).exits(0, "rests on the assumptions `").exits(0, "`greeting`");
    assert_eq!(sandbox.gadtc(&["run", "a.fc"]).result(), "(3,Plain)\n");
    sandbox.gadtc(&["compile", "B.hs", "--keep-going", "-o", "b.fc"]).exits(1, "N0040");
    assert_eq!(sandbox.gadtc(&["run", "b.fc"]).exits(1, "reaches the assumption `x`").stdout, "");
    sandbox.gadtc(&["run", "B.hs", "--keep-going"]).exits(2, "--keep-going");
    let unsafely = sandbox.with("C.hs", "import Unsafe.Coerce\nx = unsafeCoerce 'x' :: Char");
    unsafely.gadtc(&["compile", "C.hs", "-o", "c.fc"]).result();
    unsafely.gadtc(&["check", "c.fc"]).exits(0, "rests on the assumption `unsafeCoerce`");
}

#[test]
fn each_target_and_pass_carries_an_assumption_or_says_that_it_cannot() {
    let source = "x :: Int -> Int\nx = True\nmain = print (x 1)";
    let sandbox = Sandbox::new().with("A.hs", source);
    let targets = ["erased", "fs", "existential", "guarded", "fomega"].map(|it| ["--to", it]);
    let passes =
        ["fuse", "closures-env", "closures-self", "defunctionalize"].map(|it| ["--pass", it]);
    for way in targets.iter().chain(&passes) {
        let words = [&["compile", "A.hs", "--keep-going", "-o", way[1]], &way[..]].concat();
        let status = sandbox.command(&words).output().unwrap().status.code();
        assert_eq!(status, Some(if sandbox.path(way[1]).exists() { 1 } else { 3 }), "{way:?}");
        if status == Some(1) {
            sandbox.gadtc(&["check", way[1]]).exits(0, "`x`");
            sandbox.gadtc(&["run", way[1]]).exits(1, "E0009");
        }
    }
}

#[test]
fn explain_always_keeps_going_and_other_commands_mention_the_flag() {
    let sandbox = Sandbox::new().with("A.hs", WITH_PACKAGES).with("B.hs", "x = not 'x'");
    let explained = sandbox.gadtc(&["explain", "A.hs:14"]).exits(3, "N0040").stdout;
    assert!(explained.contains("by matching `Name text` at 14:6"), "{explained}");
    for command in ["check", "compile", "run"] {
        assert_eq!(sandbox.gadtc(&[command, "A.hs"]).exits(3, "--keep-going").stdout, "");
        assert!(!sandbox.gadtc(&[command, "B.hs"]).exits(1, "").stderr.contains("--keep-going"));
    }
    assert!(
        !sandbox.gadtc(&["check", "A.hs", "--keep-going"]).exits(3, "").stderr.contains("N0041")
    );
    sandbox.gadtc(&["snapshot", "A.hs", "--keep-going", "--update"]).result();
    assert!(sandbox.read("A.hs.fc.snapshot").contains("\ndef eval "));
}

/// The cases have an error of every kind.
#[test]
fn every_case_keeps_its_verdict_and_gives_a_text_that_checks() {
    for_each(crate::language::cases(), |Sample { text, .. }| {
        let input = Input::source("case.hs", text);
        let strict = gadtc::compile(&input, &Options::default());
        let status = strict.as_ref().map_or_else(gadtc::Error::status, |_| Status::Done);
        match (gadtc::compile(&input, &Options::default().keep_going(true)), strict) {
            (Ok(program), Ok(whole)) => assert_eq!(program.text(), whole.text()),
            (Ok(program), Err(_)) => {
                assert_eq!((program.status(), program.summary().is_some()), (status, true));
                let text = Input::target_text("case.fc", program.text());
                gadtc::compile(&text, &Options::default()).unwrap();
            }
            (Err(error), strict) => {
                assert_eq!(Some(error.to_string()), strict.err().map(|it| it.to_string()))
            }
        }
    });
}
