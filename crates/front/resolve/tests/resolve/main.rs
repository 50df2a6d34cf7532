//! The resolver, as its callers see it.

mod groups;
mod modules;
mod trees;

use gadtc_base::{Diagnostic, FileId, Symbol};
use gadtc_resolve::{Names, Resolved};
use gadtc_syntax::{Author, Options, ast::Module, parse_module};
use std::fmt::Write;

fn add(
    names: &mut Names,
    text: &str,
    author: Author,
) -> Result<(Module, Resolved), Vec<Diagnostic>> {
    let options = Options { author, ..Options::default() };
    let mut module = parse_module(FileId::new(0), text, options).unwrap();
    let resolved = names.resolve(&mut module, author)?;
    assert_eq!(module.errors, []);
    let has_failed = resolved.diagnostics.iter().any(Diagnostic::is_fatal);
    if has_failed { Err(resolved.diagnostics) } else { Ok((module, resolved)) }
}

/// A small Prelude, and the user's module `Shapes`.
fn library() -> Names {
    let mut names = Names::new();
    add(&mut names, include_str!("cases/prelude.hs"), Author::Library).unwrap();
    names.set_left_out(Symbol::new("Prelude"), &["words", "Word"].map(Symbol::new));
    add(&mut names, include_str!("cases/shapes.hs"), Author::User).unwrap();
    names
}

fn resolve(text: &str) -> (Names, Module) {
    let mut names = library();
    let (module, _) = add(&mut names, text, Author::User).unwrap();
    (names, module)
}

#[test]
fn errors() {
    let mut transcript = String::new();
    for case in include_str!("cases/refused.txt").split("====\n") {
        let errors = add(&mut library(), case, Author::User).expect_err(case);
        for (line, text) in case.lines().enumerate() {
            writeln!(transcript, "{text}").unwrap();
            for error in &errors {
                let before = &case[..error.primary.span.start as usize];
                if before.matches('\n').count() == line {
                    let column = before.chars().rev().take_while(|&c| c != '\n').count();
                    let remarks = [std::slice::from_ref(&error.message), &error.helps].concat();
                    writeln!(transcript, "{:column$}^ {} {}", "", error.code, remarks.join("; "))
                        .unwrap();
                }
            }
        }
        transcript.push('\n');
    }
    insta::assert_snapshot!(transcript);
}
