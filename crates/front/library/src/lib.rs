//! The Haskell library in `haskell/`, compiled and checked when gadtc is built.
//!
//! Note [Shelves]
//! The modules stand in one order, and what has been declared is stored at a few points along it.
//! A compilation decodes only the first such shelf that has every module it needs, and the body of
//! a definition only when something asks for it. Handles mean the same on every shelf.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

use gadtc_base::{Source, Sources};
use gadtc_elaborate::Environment;
use gadtc_fc::Program;
use gadtc_resolve::{Names, Resolved};
use gadtc_syntax::ast::Module;

macro_rules! built {
    ($name:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $name))
    };
}

/// The name, module, shelf and text of each file.
const FILES: &[(&str, &str, usize, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
/// The program and the environment of each shelf.
const SHELVES: &[(&[u8], &[u8])] = include!(concat!(env!("OUT_DIR"), "/shelves.rs"));
const INTACT: &str = "the build script encoded this with the same types";
/// The instances for tuples that are wider than this are in a module of their own.
const ORDINARY_TUPLE: usize = 7;

/// The library's files, which its spans refer to.
pub fn sources() -> Sources {
    FILES.iter().map(|&(name, _, _, text)| Source::new(name, text)).collect()
}

/// What every module of the library declares and exports.
pub fn names() -> Names {
    postcard::from_bytes(built!("names")).expect(INTACT)
}

/// The program that holds the whole library and nothing else.
pub fn program() -> Program {
    Shelf::ALL.program()
}

/// Some of the library's modules, with all that they import; see Note [Shelves].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shelf(usize);

impl Shelf {
    pub const ALL: Self = Self(SHELVES.len() - 1);

    pub fn needed_by(module: &Module, resolved: &Resolved) -> Self {
        let imported = module.imports.iter().map(|import| import.module.text.as_str());
        let unnamed = (resolved.widest_tuple > ORDINARY_TUPLE).then_some("Gadtc.WideTuple");
        let shelf = |name| FILES.iter().find(|file| file.1 == name).map(|file| file.2);
        Self(imported.chain(unnamed).filter_map(shelf).max().unwrap_or(0))
    }

    pub fn program(self) -> Program {
        let declarations = postcard::from_bytes(SHELVES[self.0].0).expect(INTACT);
        Program { stored: built!("bodies"), ..declarations }
    }

    /// What source is compiled against. It goes with [`Self::program`].
    pub fn environment(self) -> Environment {
        postcard::from_bytes(SHELVES[self.0].1).expect(INTACT)
    }
}
