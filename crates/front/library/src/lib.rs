//! The Haskell library in `haskell/`, compiled and checked when gadtc is built.
//!
//! The first volume has the Prelude and all that it imports, and each other module has its own; see
//! Note [Volumes]. A compilation decodes only those that it reaches, and the body of a definition
//! only when something asks for it.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod implied;

use gadtc_base::volume::Numbering;
use gadtc_base::{Set, Source, Sources, Symbol};
use gadtc_elaborate::Environment;
use gadtc_fc::{Program, StoredBodies};
use gadtc_resolve::{Names, Resolved};
use gadtc_syntax::ast::Module;
use std::{cmp::Ordering, collections::BTreeSet, sync::OnceLock};

struct File {
    name: &'static str,
    module: &'static str,
    volume: usize,
    text: &'static str,
}

struct Volume {
    /// The volumes that it needs at any remove, and itself. None is a later one.
    needs: &'static [usize],
    /// Whether it declares a name that target text writes without a qualifier.
    has_plain_names: bool,
    names: &'static [u8],
    program: &'static [u8],
    environment: &'static [u8],
}

// `FILES` and `VOLUMES`.
include!(concat!(env!("OUT_DIR"), "/contents.rs"));
static BODIES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/bodies"));
/// In sorted lines, each name in Fc that is not in the first volume, a space and its volume.
static INDEX: &str = include_str!(concat!(env!("OUT_DIR"), "/index"));

/// The library's files, which its spans refer to.
pub fn sources() -> Sources {
    FILES.iter().map(|file| Source::new(file.name, file.text)).collect()
}

fn volume_of(module: &str) -> Option<usize> {
    FILES.iter().find(|file| file.module == module).map(|file| file.volume)
}

pub fn has_module(name: Symbol) -> bool {
    volume_of(name.as_str()).is_some()
}

/// What every module of the library declares and exports.
pub fn names() -> Names {
    Selection::everything().1
}

fn catalogue() -> &'static Names {
    static ALL: OnceLock<Names> = OnceLock::new();
    ALL.get_or_init(names)
}

/// The program that holds the whole library and nothing else.
pub fn program() -> Program {
    load_program(0..VOLUMES.len(), &mut Numbering::default())
}

/// The program that holds the Prelude, and each module that declares one of these `names` in Fc.
pub fn program_with(names: &Set<Symbol>) -> Program {
    let declaring = names.iter().flat_map(|name| volumes_declaring(name.as_str()));
    let needed = declaring.chain([0]).flat_map(|volume| VOLUMES[volume].needs);
    load_program(BTreeSet::from_iter(needed.copied()), &mut Numbering::default())
}

/// Searches [`INDEX`] by halves. A type and a constructor of one name may be in two volumes.
fn volumes_declaring(name: &str) -> impl Iterator<Item = usize> {
    let (mut lines, mut found) = (INDEX, "");
    while !lines.is_empty() {
        let start = lines[..lines.floor_char_boundary(lines.len() / 2)].rfind('\n');
        let (before, rest) = lines.split_at(start.map_or(0, |end| end + 1));
        let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
        let (declared, volumes) = line.split_once(' ').unwrap_or((line, ""));
        (lines, found) = match name.cmp(declared) {
            Ordering::Less => (before, ""),
            Ordering::Equal => ("", volumes),
            Ordering::Greater => (after, ""),
        };
    }
    found.split(' ').flat_map(str::parse)
}

fn load_program(volumes: impl IntoIterator<Item = usize>, numbering: &mut Numbering) -> Program {
    let mut program = Program::new();
    for volume in volumes {
        numbering.load(VOLUMES[volume].program, |from| program.load(from));
    }
    program.stored = StoredBodies { bytes: BODIES, numbering: numbering.clone() };
    program
}

/// The modules whose names have been loaded into one table.
#[derive(Default)]
pub struct Selection {
    volumes: BTreeSet<usize>,
    numbering: Numbering,
}

impl Selection {
    /// What every source needs, and a new table that has its names.
    pub fn prelude() -> (Self, Names) {
        let (mut selection, mut names) = (Self::default(), Names::new());
        names.set_catalogue(catalogue);
        selection.add(&mut names, 0);
        (selection, names)
    }

    pub fn everything() -> (Self, Names) {
        let (mut selection, mut names) = Self::prelude();
        (0..VOLUMES.len()).for_each(|volume| selection.add(&mut names, volume));
        (selection, names)
    }

    fn add(&mut self, names: &mut Names, volume: usize) {
        for &needed in VOLUMES[volume].needs {
            if self.volumes.insert(needed) {
                self.numbering.load(VOLUMES[needed].names, |from| names.load(from));
            }
        }
    }

    /// Adds what it takes to resolve `module`, apart from the imports that are the user's own.
    pub fn add_imports(
        &mut self,
        names: &mut Names,
        module: &Module,
        is_own: impl Fn(Symbol) -> bool,
    ) {
        let imported = module.imports.iter().map(|import| import.module.text);
        let imported = imported.filter(|&name| !is_own(name)).map(Symbol::as_str);
        let needed = imported.chain(implied::by_extensions(module));
        needed.filter_map(volume_of).for_each(|volume| self.add(names, volume));
    }

    /// Adds what it takes to declare a module that has been resolved.
    pub fn add_implied(&mut self, names: &mut Names, resolved: &Resolved) {
        let needed = implied::by_contents(resolved).filter_map(volume_of);
        needed.for_each(|volume| self.add(names, volume));
    }

    /// Adds each module that declares a plain name; see Note [Names in the library].
    pub fn add_plain_names(&mut self, names: &mut Names) {
        let needed = (0..VOLUMES.len()).filter(|&volume| VOLUMES[volume].has_plain_names);
        needed.for_each(|volume| self.add(names, volume));
    }

    /// What source is compiled against.
    pub fn declarations(&self) -> (Program, Environment) {
        let (mut numbering, mut environment) = (self.numbering.clone(), Environment::default());
        let program = load_program(self.volumes.iter().copied(), &mut numbering);
        for &volume in &self.volumes {
            numbering.load(VOLUMES[volume].environment, |from| environment.load(from));
        }
        (program, environment)
    }
}
