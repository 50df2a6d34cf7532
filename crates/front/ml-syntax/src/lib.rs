//! The syntax of the ML of Xi, Chen and Chen, with Rémy's recursive types and classes.
//!
//! Parsing never fails: a declaration that cannot be read becomes [`ast::DeclarationKind::Lost`].
//! Fixities are scoped, so a run of operators and operands stays flat until it is elaborated.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod ast;
pub mod codes;
mod context;
mod grammar;
mod lexer;
mod token;

pub use grammar::{Parsed, parse_expression, parse_program};
