//! Erased text as input.

use crate::corpus::reads_back;
use crate::support::{Sample, for_each};
use gadtc::Target;

fn erased(declarations: &str) -> Sample {
    Sample {
        name: "a.erased".into(),
        text: format!("calculus erased 1\nmodule Main\n{declarations}"),
    }
}

fn output(sample: &Sample) -> Result<String, gadtc::Error> {
    let mut output = Vec::new();
    sample.compile(Target::Erased)?.run(&mut std::io::empty(), &mut output)?;
    Ok(String::from_utf8(output).unwrap())
}

#[test]
fn text_reads_back_and_runs() {
    let mut samples = Sample::runnable();
    samples.extend(Sample::all("tests/formats/fc-1", ".fc"));
    for_each(samples, |source| reads_back(source, Target::Erased));
}

#[test]
fn names_delays_and_strict_fields_keep_their_meaning() {
    let sample = erased(
        r#"
data `end` !_ | Lazy _

def Lazy = \{} `type` return. case return `type` of | Lazy _ -> "lazy" | `end` _ -> "strict" end

def main = putStr (Lazy {} (error "forced") 'Lazy)
"#,
    );
    let again = sample.translation(Target::Erased);
    assert_eq!(again.program(Target::Erased).text(), again.text);
    assert_eq!(output(&again).unwrap(), "lazy");
    let strict = Sample { text: again.text.replace("'Lazy", "`end`"), ..again };
    assert!(output(&strict).unwrap_err().to_string().contains("forced"));
}

#[test]
fn faulty_text_is_refused_with_its_place() {
    for (declarations, code, column) in [
        ("def x = y", "E0707", 9),
        ("def x = case x of | K -> x end", "E0707", 21),
        ("def x = 1 def x = 2", "E0708", 15),
        ("def x : Int = 1", "E0705", 7),
        ("def x = x @Int", "E0705", 11),
        (r"def x = /\a. x", "E0705", 9),
        ("def x = case x of | Just a b -> a end", "E0720", 21),
        ("def x = case x of | Identity -> x end", "E0720", 21),
    ] {
        let error = erased(declarations).compile(Target::Erased).unwrap_err();
        let short = error.diagnostics().render(gadtc::Format::Short);
        assert!(short.starts_with(&format!("a.erased:3:{column}: error[{code}]")), "{short}");
    }
    let error = erased("def x = 1").compile(Target::Fc).unwrap_err();
    assert_eq!(error.status(), gadtc::Status::Unsupported);
}

#[test]
fn a_program_that_goes_wrong_stops_with_an_error() {
    for main in [
        "1",
        "(1, 2) 3",
        "putStr 5",
        "putStr [(1, 2)]",
        "case 'x' of | Nothing -> main end",
        "case 1 of | Just x -> x end",
        "case Just 1 of | (:) x rest -> rest end",
        "print Show.Int (primIntAdd 1 id)",
        "print Show.Double 1",
        "print Show.Integer id",
        "primReadIORef 1",
    ] {
        let error = output(&erased(&format!("def main = {main}"))).unwrap_err().to_string();
        assert!(error.contains("E0907"), "{main}: {error}");
    }
}
