//! The Haskell library in `haskell/`, compiled and checked when gadtc is built.
//!
//! A compilation starts from a copy of its declarations. The body of a definition is decoded
//! only when something asks for it.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

use gadtc_base::{Source, Sources};
use gadtc_elaborate::Environment;
use gadtc_fc::Program;

macro_rules! built {
    ($name:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $name))
    };
}

const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
const INTACT: &str = "the build script encoded this with the same types";

/// The library's files, which its spans refer to.
pub fn sources() -> Sources {
    SOURCES.iter().map(|&(name, text)| Source::new(name, text)).collect()
}

/// The program that holds the library and nothing else.
pub fn program() -> Program {
    Program { stored: built!("bodies"), ..postcard::from_bytes(built!("program")).expect(INTACT) }
}

/// What source is compiled against. It goes with [`program`].
pub fn environment() -> Environment {
    postcard::from_bytes(built!("environment")).expect(INTACT)
}
