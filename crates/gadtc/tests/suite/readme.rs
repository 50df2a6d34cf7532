//! What the README shows is true.

use crate::sandbox::Sandbox;
use crate::support::{Sample, root};
use gadtc::Target;

/// The first block of the README that is fenced as `language`.
fn block(language: &str) -> String {
    let readme = Sample::read("README.md").text;
    let (_, rest) = readme.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0.to_owned()
}

#[test]
fn the_example_translates_as_shown() {
    let example = Sample { name: "example.hs".to_owned(), text: block("haskell") };
    assert_eq!(example.translation(Target::Fc).text, block("fc"));
    let shown = example.program(Target::Fc).show(&gadtc::View::default());
    assert_eq!(shown.unwrap(), block("text"));
}

#[test]
fn the_commands_work() {
    let commands = block("sh");
    let runs: Vec<_> =
        commands.lines().filter_map(|line| line.strip_prefix("cargo run -- ")).collect();
    assert!(!runs.is_empty());
    for run in runs {
        let arguments: Vec<_> = run.split_whitespace().take_while(|&word| word != "#").collect();
        let output = Sandbox::new().command(&arguments).current_dir(root()).output().unwrap();
        assert!(output.status.success() && !output.stdout.is_empty(), "{run}: {output:?}");
    }
}
