//! The parser, as its callers see it.

mod errors;
mod layout;
mod limits;
mod recovery;
mod text;
mod trees;

use gadtc_base::{Diagnostic, FileId};
use gadtc_syntax::{Options, ast, parse_expression, parse_module};

fn parse_with(text: &str, options: Options) -> Result<ast::Module, Vec<Diagnostic>> {
    let module = parse_module(FileId::new(0), text, options)?;
    if module.errors.is_empty() { Ok(module) } else { Err(module.errors) }
}

fn parse(text: &str) -> ast::Module {
    parse_with(text, Options::default()).unwrap_or_else(|errors| panic!("{text}\n{errors:#?}"))
}

fn expression(text: &str) -> ast::ExpressionKind {
    parse_expression(FileId::new(0), text, Options::default(), Default::default())
        .unwrap()
        .kind
        .into_inner()
}

/// A module's tree without its spans.
fn shape(module: &ast::Module) -> String {
    let tree = format!("Span {{}}{module:?}");
    tree.split("Span {").map(|part| part.split_once('}').map_or(part, |(_, rest)| rest)).collect()
}

#[track_caller]
fn assert_same(one: &str, other: &str) {
    assert_eq!(shape(&parse(one)), shape(&parse(other)), "{one}");
}
