//! How the command writes diagnostics.

use crate::sandbox::Sandbox;
use crate::support::{Sample, for_each};
use gadtc::{Format, Target};
use serde_json::{Value, json};

/// Two faults, the first under a GADT match.
const FAULTY: &str = "\
data Rep a where
  Number :: Rep Int

blank :: Rep a -> a
blank Number = 'x'

other :: Bool
other = ()
";
const ESCAPE: char = '\x1b';

fn sandbox() -> Sandbox {
    Sandbox::new().with("faulty.hs", FAULTY)
}

fn errors(flags: &[&str]) -> String {
    let outcome = sandbox().gadtc(&[&["check", "faulty.hs"], flags].concat()).exits(1, "E0401");
    assert_eq!(outcome.stdout, "");
    outcome.stderr
}

#[test]
fn each_faulty_program_gets_its_message() {
    for_each(Sample::all("tests/fixtures/messages", ".hs"), |source| {
        let said = source.compile(Target::Fc).unwrap_err().diagnostics().render(Format::Human);
        source.assert_snapshot("errors", &said);
    });
}

#[test]
fn no_message_prints_a_huge_type() {
    let names = |stem: &str| (0..300).map(|at| format!("{stem}{at} ")).collect::<String>();
    let (variables, fields) = (names("a"), "Int ".repeat(300));
    let sources = [
        format!("x :: {}Int\nx = 'x'", "Int -> ".repeat(300)),
        format!("data T {variables}\nx :: T {fields}\nx = _"),
        format!("f :: (forall {variables}. ()) -> ()\nf _ = ()\nx = not f"),
        format!("data T {variables} where K :: T {fields}\nf :: T {variables} -> ()\nf K = 'x'"),
        format!("data R a where R :: R Bool\nf R {variables} = True"),
        "d x = (x, x)\nx = not (d (d (d (d (d (d (d (d (d (d 'x'))))))))))".to_owned(),
    ];
    for source in sources {
        let outcome = Sandbox::new().pipe(&source, &["check", "-", "--message-format", "json"]);
        let said = outcome.exits(1, "E04").stderr;
        assert!(said.lines().all(|line| line.len() < 2000), "{said}");
    }
}

#[test]
fn the_human_format_quotes_each_fault_and_the_equations_in_scope() {
    let text = errors(&[]);
    assert_eq!(text, errors(&["--message-format", "human"]));
    for part in ["faulty.hs:5:16", "blank Number = 'x'", "`a ~ Int`", "faulty.hs:8:9", "other = ()"]
    {
        assert!(text.contains(part), "no `{part}` in {text}");
    }
}

#[test]
fn the_short_format_has_a_line_for_each_fault() {
    let text = errors(&["--message-format", "short"]);
    let [first, second] = text.lines().collect::<Vec<_>>()[..] else { panic!("{text}") };
    assert!(first.starts_with("faulty.hs:5:16: error[E0401]: "), "{first}");
    assert!(second.starts_with("faulty.hs:8:9: error[E0401]: "), "{second}");
}

#[test]
fn the_json_format_has_an_object_for_each_fault() {
    let text = errors(&["--message-format", "json", "--color", "always"]);
    let all: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [first, second] = &all[..] else { panic!("{text}") };
    assert_eq!([&first["severity"], &first["code"]], ["error", "E0401"]);
    let place =
        json!({"file": "faulty.hs", "line": 8, "column": 9, "end_line": 8, "end_column": 11});
    assert_eq!(second["place"], place);
    assert!(second["message"].as_str().unwrap().contains("`Bool`"), "{second}");
    let brings = |label: &&Value| label["message"].as_str().unwrap().contains("`a ~ Int`");
    let pattern = &first["labels"].as_array().unwrap().iter().find(brings).unwrap()["place"];
    assert_eq!([&pattern["line"], &pattern["column"]], [5, 7]);
}

#[test]
fn several_syntax_errors_are_reported_in_one_run() {
    let source = "one = )\nfine = 'x'\ntwo = if\n\nthree = 'y'\n";
    let outcome = Sandbox::new().pipe(source, &["check", "-", "--message-format", "short"]);
    assert_eq!(outcome.exits(1, "<stdin>:1:7").stderr.lines().count(), 2);
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    assert!(errors(&["--color", "always"]).contains(ESCAPE));
    assert!(!errors(&["--color", "never"]).contains(ESCAPE));
    assert!(!errors(&[]).contains(ESCAPE));
}

/// Whether the errors are in colour when standard error is a terminal.
#[cfg(unix)]
fn colours_a_terminal(no_color: Option<&str>, flags: &[&str]) -> bool {
    use rustix::fs::{Mode, OFlags};
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
    use std::io::{BufRead, BufReader};

    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap();
    let mode = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let terminal = rustix::fs::open(name, mode, Mode::empty()).unwrap();
    let sandbox = sandbox();
    let mut child = sandbox
        .command(&[&["check", "faulty.hs"], flags].concat())
        .envs(no_color.map(|value| ("NO_COLOR", value)))
        .stderr(terminal)
        .spawn()
        .unwrap();
    // A terminal whose other end has closed gives an error in place of the end of the file.
    let lines = BufReader::new(std::fs::File::from(screen)).lines();
    let shown: String = lines.map_while(Result::ok).collect();
    assert!(child.wait().unwrap().code() == Some(1) && shown.contains("E0401"), "{shown}");
    shown.contains(ESCAPE)
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_colour_unless_it_is_declined() {
    assert!(colours_a_terminal(None, &[]));
    assert!(colours_a_terminal(Some(""), &[]));
    assert!(!colours_a_terminal(Some("1"), &[]));
    assert!(!colours_a_terminal(None, &["--color", "never"]));
    assert!(colours_a_terminal(Some("1"), &["--color", "always"]));
}
