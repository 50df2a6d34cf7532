//! Haskell text to a source tree with spans: lexer, layout and parser.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod ast;
