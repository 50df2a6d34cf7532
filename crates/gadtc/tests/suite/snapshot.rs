//! `gadtc snapshot`, and the recipe for insta.

use crate::sandbox::Sandbox;
use crate::support::Sample;
use std::fs;

const GOOD: &str = "data Rep a where\n  Number :: Rep Int\n\nzero :: Rep a -> a\nzero Number = 0\n";
const BAD: &str = "wrong :: Int\nwrong = 'c'\n";

/// A folder whose snapshots are up to date.
fn stored(sandbox: Sandbox) -> Sandbox {
    sandbox.gadtc(&["snapshot", ".", "--update"]).result();
    sandbox
}

#[test]
fn only_update_writes() {
    let sandbox = Sandbox::new().with("src/good.hs", GOOD).with("src/deep/bad.hs", BAD);
    assert_eq!(
        sandbox.gadtc(&["snapshot", "src"]).exits(1, "").stdout,
        "missing src/deep/bad.hs.fc.snapshot\nmissing src/good.hs.fc.snapshot\n\
         snapshots: 2 missing; run again with --update to accept\n"
    );
    assert_eq!(fs::read_dir(sandbox.path("src")).unwrap().count(), 2);
    assert!(sandbox.gadtc(&["snapshot", "src", "--update"]).result().ends_with(" 2 created\n"));
    let overlapping = ["snapshot", ".", "src/good.hs", "src/../src", "src/good.hs.fc.snapshot"];
    assert_eq!(sandbox.gadtc(&overlapping).result(), "snapshots: 2 unchanged\n");

    let translation = sandbox.gadtc(&["compile", "src/good.hs"]).result();
    let expected = format!("-- gadtc snapshot 1 translation\n{translation}");
    assert_eq!(sandbox.read("src/good.hs.fc.snapshot"), expected);
    let refusal = sandbox.read("src/deep/bad.hs.fc.snapshot");
    assert!(refusal.starts_with("-- gadtc snapshot 1 diagnostics\nerror["), "{refusal}");
}

#[test]
fn a_change_is_shown_as_a_diff() {
    let sandbox = stored(Sandbox::new().with("a.hs", GOOD)).with("a.hs", &GOOD.replace('0', "7"));
    let before = sandbox.read("a.hs.fc.snapshot");
    let plain = sandbox.gadtc(&["snapshot", "."]).exits(1, "").stdout;
    assert!(plain.starts_with("changed a.hs.fc.snapshot\n@@ -8,5 +8,5 @@ def zero\n"), "{plain}");
    let (old, new) = ("-    | Number {c1 : a ~ Int} -> 0 |> sym c1", "-> 7 |> sym c1");
    assert!(plain.contains(&format!("\n{old}\n+")) && plain.contains(new), "{plain}");
    let coloured = sandbox.gadtc(&["snapshot", ".", "--color", "always"]).exits(1, "").stdout;
    assert!(coloured.contains(&format!("\x1b[31m{old}\x1b[0m\n\x1b[32m+")), "{coloured}");
    assert_eq!(sandbox.read("a.hs.fc.snapshot"), before);
    assert!(sandbox.gadtc(&["snapshot", ".", "--update"]).result().ends_with(" 1 updated\n"));
    assert!(sandbox.read("a.hs.fc.snapshot").contains(new));
}

#[test]
fn an_orphan_is_reported_and_then_removed() {
    let sandbox = Sandbox::new().with("a.hs", GOOD).with("a.fc.snap", "another tool's");
    let sandbox = stored(sandbox.with(".hidden/b.hs", GOOD));
    sandbox.gadtc(&["snapshot", ".", "--to", "guarded", "--update"]).result();
    fs::remove_file(sandbox.path("a.hs")).unwrap();
    let report = sandbox.gadtc(&["snapshot", "."]).exits(1, "").stdout;
    assert!(report.starts_with("orphaned a.hs.fc.snapshot\nsnapshots: 1 orphaned"), "{report}");
    assert!(sandbox.path("a.hs.fc.snapshot").exists());
    let sandbox = stored(sandbox);
    let left =
        ["a.hs.fc.snapshot", "a.hs.guarded.snapshot", "a.fc.snap", ".hidden/b.hs.fc.snapshot"];
    assert_eq!(left.map(|name| sandbox.path(name).exists()), [false, true, true, false]);
}

#[test]
fn a_file_that_is_not_ours_is_never_touched() {
    let texts = [("my notes\n", 2), ("", 2), ("-- gadtc snapshot 2 translation\n", 3)];
    for (text, status) in texts {
        let sandbox = Sandbox::new().with("a.hs", GOOD).with("c.hs", GOOD).with("a.fc.snap", text);
        let sandbox = sandbox.with("a.hs.fc.snapshot", text).with("gone.hs.fc.snapshot", text);
        let outcome =
            sandbox.gadtc(&["snapshot", ".", "--update"]).exits(status, "a.hs.fc.snapshot");
        assert!(outcome.stdout.ends_with("snapshots: 1 created, 2 failed\n"), "{outcome:?}");
        for name in ["a.hs.fc.snapshot", "gone.hs.fc.snapshot", "a.fc.snap"] {
            assert_eq!(sandbox.read(name), text);
        }
    }
}

#[cfg(unix)]
#[test]
fn links_cost_no_file() {
    use std::os::unix::fs::symlink;
    let sandbox = stored(Sandbox::new().with("a.hs", GOOD).with("b.hs", GOOD)).with("c.hs", BAD);
    let kept = sandbox.read("a.hs.fc.snapshot");
    fs::remove_file(sandbox.path("b.hs")).unwrap();
    for (target, link) in [("a.hs.fc.snapshot", "c.hs.fc.snapshot"), ("away", "b.hs"), (".", "up")]
    {
        symlink(target, sandbox.path(link)).unwrap();
    }
    let outcome = sandbox.gadtc(&["snapshot", ".", "--update"]).exits(2, "is not a plain file");
    assert_eq!(outcome.stdout, "snapshots: 1 unchanged, 2 failed\n");
    assert_eq!(sandbox.read("a.hs.fc.snapshot"), kept);
    assert_eq!(sandbox.read("b.hs.fc.snapshot"), kept);
}

#[test]
fn a_wrong_path_is_wrong_usage() {
    let sandbox = Sandbox::new().with("notes.txt", "");
    sandbox.gadtc(&["snapshot", "nowhere"]).exits(2, "cannot read `nowhere`");
    sandbox.gadtc(&["snapshot", "notes.txt"]).exits(2, "not a `.hs`, `.lhs` or `.sml` file");
}

#[test]
fn snapshots_depend_on_no_path_and_no_line_ending() {
    let files = [
        ("p/good.hs", GOOD),
        ("p/bad.hs", BAD),
        ("p/near.hs", "import Lib.Near\n"),
        ("p/Lib/Near.hs", "module Lib.Near where\nwrong :: Int\nwrong = 'c'\n"),
        ("p/far.hs", "import Far\n"),
        ("q/Far.hs", "module Other where\n"),
    ];
    let make = |ending| {
        let add = |sandbox: Sandbox, (name, text): (&str, &str)| {
            sandbox.with(name, &text.replace('\n', ending))
        };
        files.into_iter().fold(Sandbox::new(), add)
    };
    let (relative, mut absolute) = (make("\n"), make("\r\n"));
    relative.gadtc(&["snapshot", "p", "-i", "q", "--update"]).result();
    for (name, _) in &files[..5] {
        let name = format!("{name}.fc.snapshot");
        absolute = absolute.with(&name, &relative.read(&name).replace('\n', "\r\n"));
    }
    let [p, q] = ["p", "q"].map(|name| absolute.path(name).display().to_string());
    assert_eq!(absolute.gadtc(&["snapshot", &p, "-i", &q]).result(), "snapshots: 5 unchanged\n");
    assert!(relative.read("p/near.hs.fc.snapshot").contains("[ Lib/Near.hs:3:9 ]"));
    assert!(relative.read("p/far.hs.fc.snapshot").contains("`Far.hs` does not declare"));
}

#[cfg(unix)]
#[test]
fn a_terminal_is_shown_progress() {
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
    use std::io::Read;
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    let terminal = fs::File::options().write(true).open(name).unwrap();
    let sandbox = stored(Sandbox::new().with("a.hs", GOOD).with("b.hs", BAD));
    let mut command = sandbox.command(&["snapshot", "."]);
    assert_eq!(command.stderr(terminal).output().unwrap().stdout, b"snapshots: 2 unchanged\n");
    let mut shown = *b"\rcomparing _ of _";
    fs::File::from(screen).read_exact(&mut shown).unwrap();
    assert_eq!(&shown, b"\rcomparing 1 of 2");
}

/// The wording of a diagnostic may improve, but its stored form must stay ours to replace.
#[test]
fn version_1_still_opens() {
    let add = |sandbox: Sandbox, name: &str| {
        sandbox.with(name, &Sample::read(&format!("tests/formats/snapshot-1/{name}")).text)
    };
    let names = ["zero.hs", "zero.hs.fc.snapshot", "wrong.hs.fc.snapshot"];
    let sandbox = names.into_iter().fold(Sandbox::new(), add);
    sandbox.gadtc(&["check", "zero.hs.fc.snapshot"]).result();
    assert_eq!(
        sandbox.gadtc(&["snapshot", ".", "--update"]).result(),
        "removed wrong.hs.fc.snapshot\nsnapshots: 1 unchanged, 1 removed\n"
    );
}

#[test]
fn translation_is_stable() {
    let path = "../../tests/formats/snapshot-1/zero.hs";
    let input = gadtc::Input::read(path).unwrap();
    let snapshot = gadtc::Snapshot::take(&input, &gadtc::Options::default()).unwrap();
    insta::assert_snapshot!(snapshot);
}

#[test]
fn the_documented_recipe_is_the_test_above() {
    let page = Sample::read("docs/snapshots.md").text;
    let recipe = page.split_once("```rust\n").unwrap().1.split_once("```").unwrap().0;
    let recipe = recipe.replace("programs/", "../../tests/formats/snapshot-1/");
    assert!(recipe.contains("insta::") && include_str!("snapshot.rs").contains(&recipe));
}
