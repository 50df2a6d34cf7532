//! The commands, their flags and their exit statuses.

#[cfg(unix)]
mod completions;
#[cfg(unix)]
mod destinations;
mod numbers;

use crate::sandbox::Sandbox;

const GOOD: &str = "\
data Rep a where
  Number :: Rep Int
  Truth :: Rep Bool

blank :: Rep a -> a
blank Number = 0
blank Truth = False

main = print (blank Number, blank Truth)
";
const OUTPUT: &str = "(0,False)\n";

fn sandbox() -> Sandbox {
    Sandbox::new().with("good.hs", GOOD).with("bad.hs", "wrong :: Bool\nwrong = 'x'\n")
}

#[test]
fn check_is_silent_about_good_files_and_reports_every_bad_one() {
    let sandbox = sandbox().with("unparsable.hs", "f = )\n");
    assert_eq!(sandbox.gadtc(&["check", "good.hs"]).result(), "");
    let outcome = sandbox.gadtc(&["check", "bad.hs", "unparsable.hs", "good.hs"]);
    assert_eq!(outcome.exits(1, "bad.hs:2:9").exits(1, "unparsable.hs:1:5").stdout, "");
}

#[test]
fn wrong_usage_exits_2() {
    let sandbox = sandbox();
    sandbox.gadtc(&[]).exits(2, "Usage");
    sandbox.gadtc(&["check"]).exits(2, "<FILE>");
    sandbox.gadtc(&["compile", "good.hs", "--to", "cobol"]).exits(2, "cobol");
    sandbox.gadtc(&["run", "absent.hs"]).exits(2, "cannot read `absent.hs`");
    sandbox.gadtc(&["check", "bad.hs", "absent.hs"]).exits(2, "absent.hs");
}

#[test]
fn a_file_that_is_neither_source_nor_target_text_is_refused() {
    let sandbox = Sandbox::new().with("notes.txt", "a shopping list\n");
    sandbox.gadtc(&["check", "notes.txt"]).exits(1, "`calculus` line");
}

#[test]
fn what_is_unsupported_exits_3_and_is_named() {
    for (text, named) in [
        ("{-# LANGUAGE TemplateHaskell #-}\nx = $(y)\n", "TemplateHaskell"),
        ("import Data.Text\nx = empty\n", "Data.Text"),
        ("calculus fc 999\nmodule Main\n", "999"),
        ("calculus lambda 1\nmodule Main\n", "lambda"),
    ] {
        Sandbox::new().pipe(text, &["check", "-", "--message-format", "short"]).exits(3, named);
    }
}

#[test]
fn passing_a_limit_exits_3() {
    let sandbox = Sandbox::new().with("deep.hs", "x = (((((((('x'))))))))\n");
    sandbox.gadtc(&["check", "deep.hs"]).result();
    sandbox.gadtc(&["check", "deep.hs", "--max-nesting", "4"]).exits(3, "--max-nesting");
}

/// No input is known to reach a bug, so this status is tested through the library.
#[test]
fn a_bug_outranks_every_other_status() {
    use gadtc::Status::{Bug, Done, Rejected, Unsupported, Usage};
    for other in [Done, Rejected, Usage, Unsupported] {
        assert_eq!(other.and(Bug).code(), 70);
    }
}

#[test]
fn a_dash_reads_source_or_target_text_from_standard_input() {
    let sandbox = sandbox();
    let text = sandbox.pipe(GOOD, &["compile", "-"]).result();
    assert_eq!(text, sandbox.gadtc(&["compile", "good.hs"]).result());
    assert_eq!(sandbox.pipe(&text, &["run", "-"]).result(), OUTPUT);
    sandbox.pipe("x = y\n", &["check", "-"]).exits(1, "<stdin>:1:5");
}

#[test]
fn written_text_checks_and_runs_without_its_source() {
    let sandbox = sandbox().with("out.fc", "what was there before");
    assert_eq!(sandbox.gadtc(&["compile", "good.hs", "-o", "out.fc"]).result(), "");
    let alone = Sandbox::new().with("out.fc", &sandbox.read("out.fc"));
    alone.gadtc(&["check", "out.fc"]).result();
    assert_eq!(alone.gadtc(&["run", "out.fc"]).result(), OUTPUT);
    assert_eq!(alone.gadtc(&["compile", "out.fc", "-o", "-"]).result(), alone.read("out.fc"));
}

#[test]
fn damaged_text_is_refused_at_its_line() {
    let text = sandbox().gadtc(&["compile", "good.hs"]).result();
    let line = text.lines().position(|line| line.contains("False |> sym c1")).unwrap() + 1;
    for damaged in ["False", "False |> c1"] {
        let sandbox = Sandbox::new().with("out.fc", &text.replace("False |> sym c1", damaged));
        for command in ["check", "compile", "run"] {
            let outcome = sandbox.gadtc(&[command, "out.fc"]).exits(1, &format!("out.fc:{line}:"));
            assert_eq!(outcome.stdout, "");
        }
    }
}

#[test]
fn a_failed_compilation_loses_no_file() {
    let sandbox = sandbox().with("out.fc", "precious");
    sandbox.gadtc(&["compile", "bad.hs", "-o", "out.fc"]).exits(1, "bad.hs");
    sandbox.gadtc(&["compile", "good.hs", "-o", "./good.hs"]).exits(2, "it is the input");
    sandbox.gadtc(&["compile", "good.hs", "-o", "absent/out.fc"]).exits(2, "cannot write");
    assert_eq!([sandbox.read("out.fc"), sandbox.read("good.hs")], ["precious", GOOD]);
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 3, "a draft was left behind");
}

#[test]
fn an_expression_is_shown_and_an_action_is_run() {
    let sandbox = sandbox();
    let evaluate = |expression| sandbox.gadtc(&["run", "good.hs", "-e", expression]);
    assert_eq!(evaluate("blank Number + 2").result(), "2\n");
    assert_eq!(evaluate("-2 ^ 70").result(), "-1180591620717411303424\n");
    assert_eq!(evaluate("show (blank Truth)").result(), "\"False\"\n");
    assert_eq!(evaluate("putStrLn \"first\" >> main").result(), format!("first\n{OUTPUT}"));
    evaluate("not absent").exits(1, "<expression>:1:5");
    evaluate("not").exits(1, "Show");
}

#[test]
fn an_expression_needs_source_but_no_main() {
    let sandbox = Sandbox::new().with("part.hs", "letter = 'x'\n");
    sandbox.gadtc(&["run", "part.hs"]).exits(1, "no `main`");
    assert_eq!(sandbox.gadtc(&["run", "part.hs", "-e", "letter"]).result(), "'x'\n");
    let text = sandbox.gadtc(&["compile", "part.hs"]).result();
    sandbox.pipe(&text, &["run", "-", "-e", "letter"]).exits(2, "source file");
}

#[test]
fn erased_text_has_no_type_or_proof() {
    let sandbox = sandbox();
    let erased = sandbox.gadtc(&["compile", "good.hs", "--to", "erased"]).result();
    assert!(erased.contains("| Number -> 0\n"), "{erased}");
    for typed in ["|>", "@", "~", " : ", "/\\"] {
        assert!(!erased.contains(typed), "`{typed}` is left in {erased}");
    }
    assert_eq!(sandbox.gadtc(&["run", "good.hs", "--to", "erased"]).result(), OUTPUT);
}

#[test]
fn statistics_count_what_a_run_builds() {
    let source = "\
data Chain = End | Link Chain
chain :: Int -> Chain
chain n = if n == 0 then End else Link (chain (n - 1))
size End = 0
size (Link rest) = 1 + size rest
main = print (size (chain 25))
";
    let run = || Sandbox::new().pipe(source, &["run", "-", "--stats"]);
    let outcome = run().exits(0, "steps: ").exits(0, "  Link: 25\n");
    assert_eq!(outcome.stdout, "25\n");
    assert_eq!(outcome.stderr, run().stderr);
}

#[test]
fn a_program_reads_standard_input() {
    let sandbox = Sandbox::new().with("echo.hs", "main = getLine >>= putStrLn . reverse\n");
    assert_eq!(sandbox.pipe("stressed\n", &["run", "echo.hs"]).result(), "desserts\n");
    sandbox.gadtc(&["run", "echo.hs"]).exits(1, "end of file");
}

#[test]
fn a_program_that_stops_exits_1_and_keeps_its_output() {
    for (failure, remark) in [
        ("error \"out of cheese\"", "out of cheese"),
        ("putStr [partial False]", "partial"),
        ("case partial True of 'y' -> return ()", "no alternative"),
        ("print (1 `div` 0)", "divide by zero"),
    ] {
        let source = format!("partial True = 'x'\nmain = putStrLn \"before\" >> {failure}\n");
        let sandbox = Sandbox::new().with("stops.hs", &source);
        let outcome = sandbox.gadtc(&["run", "stops.hs", "--message-format", "short"]);
        let last = outcome.stderr.lines().last().unwrap_or_default();
        assert!(last.contains(remark), "{outcome:#?}");
        assert_eq!(outcome.exits(1, "error[E09").stdout, "before\n");
    }
}

#[test]
fn imports_are_found_beside_the_file_and_in_import_folders() {
    let sandbox = Sandbox::new()
        .with(
            "app/main.hs",
            "import Near\nimport qualified Far.Rep as R\nmain = print (near, R.name)\n",
        )
        .with(
            "app/Near.hs",
            "module Near where\nimport Far.Rep\nname = 'n'\nnear = (Near.name, blank Truth)\n",
        )
        .with(
            "lib/Far/Rep.hs",
            &format!("module Far.Rep (Rep (..), blank, name) where\n{GOOD}name = 'f'\n"),
        );
    let expected = "(('n',False),'f')\n";
    assert_eq!(sandbox.gadtc(&["run", "app/main.hs", "-i", "lib"]).result(), expected);
    let text = sandbox.gadtc(&["compile", "app/main.hs", "-i", "lib"]).result();
    assert_eq!(Sandbox::new().pipe(&text, &["run", "-"]).result(), expected);
    sandbox.gadtc(&["run", "app/main.hs"]).exits(3, "Far.Rep");
}

#[test]
fn a_faulty_import_is_blamed_where_it_is() {
    let sandbox = Sandbox::new()
        .with("A.hs", "module A where\nimport B\n")
        .with("B.hs", "module B where\nimport A\n")
        .with("Misnamed.hs", "module Other where\n")
        .with("Wrong.hs", "module Wrong where\nwrong = not 'x'\n");
    let import = |text| sandbox.pipe(text, &["check", "-", "-i", "."]);
    import("import A\n").exits(1, "`A` imports `B` imports `A`");
    import("import Misnamed\n").exits(1, "does not declare the module `Misnamed`");
    import("import Wrong\n").exits(1, "Wrong.hs:2:13");
}
