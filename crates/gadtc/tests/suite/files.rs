//! Files as people save them, and places that cannot be written to.

use crate::sandbox::Sandbox;
use gadtc::{Format, Input, Options};
use std::{io::Read, process::Stdio};

const SOURCE: &str =
    "-- A greeting.\nmain :: IO ()\nmain = do\n        let größe = 2 :: Int\n        print größe\n";

fn translation(name: &str, bytes: impl Into<Vec<u8>>) -> Result<String, String> {
    let program = gadtc::compile(&Input::from_bytes(name, bytes.into()), &Options::default());
    program.map(|program| program.text()).map_err(|error| error.diagnostics().render(Format::Human))
}

/// `text` in each form that must mean the same.
fn forms(text: &str) -> Vec<Vec<u8>> {
    let wide = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let texts = [
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.trim_end().to_owned(),
        text.replace("        ", "\t"),
        text.replace(" = ", "\u{a0}=\u{a0}"),
        format!("{text}-- Привет, 世界\n"),
        format!("#!/usr/bin/env gadtc\n{text}"),
    ];
    let others = [
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
        [text.as_bytes(), b"-- caf\xe9\n"].concat(),
    ];
    texts.into_iter().map(String::into_bytes).chain(others).collect()
}

#[test]
fn every_form_of_a_file_gives_the_same_translation() {
    let clean = translation("a.hs", SOURCE).unwrap();
    for bytes in forms(SOURCE) {
        assert_eq!(translation("A.HS", bytes).as_ref(), Ok(&clean));
    }
    for bytes in forms(&clean) {
        assert_eq!(translation("a.fc", bytes).as_ref(), Ok(&clean));
    }
}

#[test]
fn what_cannot_be_read_as_meant_is_named() {
    let said = |bytes: &[u8]| translation("a.hs", bytes).unwrap_err();
    assert!(said(b"x = \"caf\xe9\"").contains("not valid UTF-8"));
    assert!(said("x = \u{201c}a\u{201d}".as_bytes()).contains("should be `\"`"));
    assert!(said("\u{fb01}x = 1".as_bytes()).contains("should be `fi`"));
    assert!(said(b"\x7fELF\x02\x01\0\0\0").contains("NUL bytes"));
    assert_eq!(translation("a.hs", "").unwrap(), "calculus fc 1\nmodule Main\n");
}

#[test]
fn the_same_goes_for_target_text() {
    let read = |value: &[u8]| {
        translation("a.fc", [b"calculus fc 1\nmodule Main\ndef x : [Char] = ", value].concat())
    };
    let said = |value: &str| read(value.as_bytes()).unwrap_err();
    assert!(read(b"\"caf\xe9\"").unwrap_err().contains("not valid UTF-8"));
    assert!(said("\u{201c}a\u{201d}").contains("should be `\"`"));
    assert!(said("\"a\u{201d}").contains("should be `\"`"));
    assert!(said("\u{fb01}x").contains("should be `fi`"));
    assert!(read("\"\u{201c}\u{fb01}\"".as_bytes()).is_ok());
    assert!(read("let cafe\u{301} : [Char] = x in cafe\u{301}".as_bytes()).is_ok());
}

#[test]
fn a_header_without_its_version_is_blamed() {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    std::fs::write(&path, "calculus fc\nmodule Main\n").unwrap();
    let error = gadtc::compile(&Input::read(&path).unwrap(), &Options::default()).unwrap_err();
    assert!(error.to_string().contains("a line such as `calculus fc 1`"));
}

#[test]
fn quoted_source_is_harmless_and_its_carets_line_up() {
    let said = translation("a.hs", "x = (\"日本\",\tnot 'a') -- \u{1b}[2J\u{202e}\n").unwrap_err();
    assert!(!said.contains(['\u{1b}', '\u{202e}', '\t']), "{said}");
    let column = |mark: char| {
        said.lines()
            .find_map(|line| Some(unicode_width::UnicodeWidthStr::width(line.split_once(mark)?.0)))
    };
    assert_eq!(column('┬'), column('\'').map(|start| start + 1), "{said}");
    assert!(said.contains("a.hs:1:16"), "{said}");
}

#[test]
fn a_long_line_is_quoted_only_around_the_fault() {
    let said = translation("a.hs", format!("x = [{}not 'a']", "True, ".repeat(5_000))).unwrap_err();
    assert!(
        said.len() < 2_000 && said.contains("not 'a'") && said.contains("a.hs:1:30010"),
        "{said}"
    );
}

#[test]
fn what_cannot_be_read_or_written_exits_2() {
    let sandbox = Sandbox::new().with("a.hs", SOURCE).with("folder.hs/inner", "");
    sandbox.gadtc(&["check", "folder.hs"]).exits(2, "cannot read");
    sandbox.gadtc(&["compile", "a.hs", "-o", "./a.hs"]).exits(2, "it is the input");
    assert_eq!(sandbox.read("a.hs"), SOURCE);
    if let Ok(full) = std::fs::OpenOptions::new().write(true).open("/dev/full") {
        for command in ["compile", "run"] {
            let outcome = sandbox
                .command(&[command, "a.hs"])
                .stdout(full.try_clone().unwrap())
                .output()
                .unwrap();
            assert_eq!(outcome.status.code(), Some(2));
        }
    }
}

#[test]
fn a_closed_pipe_ends_a_run_quietly() {
    let sandbox = Sandbox::new().with("a.hs", "main = mapM_ print [1 ..]\n");
    let mut child = sandbox
        .command(&["run", "a.hs"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 4]).unwrap();
    let outcome = child.wait_with_output().unwrap();
    assert_eq!((outcome.status.code(), outcome.stderr), (Some(0), Vec::new()));
}

#[test]
fn completions_and_timings_are_given() {
    let sandbox = Sandbox::new().with("a.hs", SOURCE);
    assert!(sandbox.gadtc(&["completions", "bash"]).result().contains("--message-format"));
    sandbox.gadtc(&["compile", "a.hs", "--timings"]).exits(0, "elaborate");
}

#[test]
fn the_root_of_the_modules_follows_from_the_header() {
    let total = "module Shop.Cart.Total where\nimport Shop.Price\nmain = print (2 * price)\n";
    let sandbox = Sandbox::new()
        .with("Shop/Price.hs", "module Shop.Price where\nprice = 3 :: Int\n")
        .with("Shop/Cart/Prelude.hs", "module Shop.Cart.Prelude where\n")
        .with("Shop/Cart/Total.hs", total);
    assert_eq!(sandbox.gadtc(&["run", "Shop/Cart/Total.hs"]).result(), "6\n");
    let mut inside = sandbox.command(&["run", "Total.hs"]);
    let folder = inside.get_current_dir().unwrap().join("Shop/Cart");
    assert_eq!(inside.current_dir(folder).output().unwrap().stdout, b"6\n");
}

#[test]
fn a_file_of_the_program_wins_over_the_library() {
    let sandbox = Sandbox::new()
        .with("Data/List.hs", "module Data.List where\nsort = 1\n")
        .with("a.hs", "import Data.List\nmain = print sort\n");
    assert_eq!(sandbox.gadtc(&["run", "a.hs"]).result(), "1\n");
}

#[test]
fn what_is_missing_stays_so_through_other_modules() {
    let base = "module Base (Ptr, module Control.Concurrent) where\n\
        import Foreign.Ptr (Ptr)\nimport Control.Concurrent (yield)\nimport Orphans ()\n";
    for (user, status, said) in [
        ("import Base (Ptr)\ntype T = Ptr ()", 3, "`Foreign.Ptr`"),
        ("import Base\nx = yield", 3, "`Control.Concurrent`"),
        ("import Base\nx = show not", 3, "`Orphans`"),
        ("import Base hiding (yield)\nx = yield", 1, "not in scope"),
        ("import Base (forkIO)", 1, "does not export"),
    ] {
        let sandbox = Sandbox::new().with("Base.hs", base).with("a.hs", user);
        sandbox.gadtc(&["check", "a.hs"]).exits(status, said);
    }
}
