//! The tutorial's commands print what it shows.

use crate::sandbox::Sandbox;
use crate::support::Sample;

/// The words of a command, in which single quotes keep spaces.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    parts
        .flat_map(
            |(index, part)| {
                if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }
            },
        )
        .collect()
}

/// Does what a page says, in an empty folder. A `haskell` block is a file, named in its first
/// line; a `diff` block edits the latest; a `console` block is commands and what they print.
pub fn follow(page: &str) {
    let (mut sandbox, mut file, mut commands) = (Sandbox::new(), "", 0);
    let page = Sample::read(page).text;
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("haskell", text) => {
                file = text.lines().next().unwrap().strip_prefix("-- ").unwrap();
                sandbox = sandbox.with(file, text);
            }
            ("diff", edit) => {
                let [old, new] = ['+', '-'].map(|other| {
                    let lines = edit.lines().filter(|line| !line.starts_with(other));
                    lines.map(|line| format!("{}\n", &line[1..])).collect::<String>()
                });
                let text = sandbox.read(file);
                assert!(text.contains(&old), "{file} does not have {old}");
                sandbox = sandbox.with(file, &text.replace(&old, &new));
            }
            ("console", session) => {
                let (mut replayed, mut status) = (String::new(), None);
                for command in session.lines().filter_map(|line| line.strip_prefix("$ ")) {
                    replayed += &format!("$ {command}\n");
                    if command == "echo $?" {
                        replayed += &format!("{}\n", status.take().unwrap());
                        continue;
                    }
                    assert_eq!(status.unwrap_or(0), 0, "the page hides a failure: {replayed}");
                    let arguments = words(command.strip_prefix("gadtc ").unwrap());
                    let output = sandbox.command(&arguments).output().unwrap();
                    replayed += str::from_utf8(&[output.stdout, output.stderr].concat()).unwrap();
                    (status, commands) = (Some(output.status.code().unwrap()), commands + 1);
                }
                assert_eq!(status.unwrap_or(0), 0, "the page hides a failure: {replayed}");
                // An editor may strip the space that stands for a blank line of a diff.
                let lines = |text| str::lines(text).map(str::trim_end).collect::<Vec<_>>();
                assert!(lines(session) == lines(&replayed), "the page should show:\n{replayed}");
            }
            _ => {}
        }
    }
    assert!(commands > 0);
}

#[test]
fn the_tutorial_is_true() {
    follow("docs/tutorial.md");
}
