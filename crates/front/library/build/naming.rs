//! The names that the library's declarations have in Fc.
//!
//! Note [Names in the library]
//! Stored text refers to the library by name, and some translations keep the names that they make
//! up apart from the library's. So the set of plain names is closed: it is `plain-names.txt`, and
//! the primitives. Every other name starts with the last words of its module, as in `Map.insert`
//! and `State.Lazy.StateT`. Modules can then declare the same source name, and a new declaration
//! changes no text.

use crate::Failure;
use gadtc_base::{Map, Set, Symbol};
use gadtc_fc::{Body, Namespace, Program};

/// A line for each of the first files, in their order: its name and its plain names.
const PLAIN: &str = include_str!("../plain-names.txt");

/// The words that a qualifier leaves off the front of the name of a module.
const GENERAL_WORDS: &[&str] = &[
    "Control", "Data", "Debug", "Functor", "GHC", "Gadtc", "List", "Monad", "Numeric", "System",
    "Text", "Trans", "Type", "Unsafe",
];

/// The position of a file that has plain names, or had.
pub fn place_of(file: &str) -> Option<usize> {
    PLAIN.lines().position(|line| line.split(' ').next() == Some(file))
}

fn plain_names(file: &str) -> Set<&'static str> {
    let line = place_of(file).and_then(|place| PLAIN.lines().nth(place));
    line.unwrap_or_default().split(' ').skip(1).collect()
}

fn qualifier(mut module: &str) -> &str {
    while let Some((_, rest)) = module.split_once('.').filter(|it| GENERAL_WORDS.contains(&it.0)) {
        module = rest;
    }
    module
}

/// The name of each declaration that `program` has and `earlier` has not, and whether it is a
/// primitive. Constructors and definitions share a namespace in text, as do types and axioms.
fn added<'p>(
    program: &'p mut Program,
    earlier: &Program,
) -> impl Iterator<Item = (Namespace, &'p mut Symbol, bool)> + use<'p> {
    let Program { data, constructors, families, axioms, definitions, .. } = program;
    let data = data.iter_mut().skip(earlier.data.len()).map(|it| &mut it.name);
    let families = families.iter_mut().skip(earlier.families.len());
    let axioms = axioms.iter_mut().skip(earlier.axioms.len()).map(|it| &mut it.name);
    let types = data.chain(families.map(|it| &mut it.name)).chain(axioms);
    let constructors = constructors.iter_mut().skip(earlier.constructors.len());
    let definitions = definitions.iter_mut().skip(earlier.definitions.len());
    (types.map(|name| (Namespace::Type, name, false)))
        .chain(constructors.map(|it| (Namespace::Definition, &mut it.name, false)))
        .chain(
            definitions.map(|it| {
                (Namespace::Definition, &mut it.name, matches!(it.body, Body::Primitive))
            }),
        )
}

/// The names that have been given so far.
#[derive(Default)]
pub struct Register {
    pub volumes: Map<(Namespace, Symbol), usize>,
}

impl Register {
    /// Renames what the `module` in `file` has added since `earlier`, and tells whether any of it
    /// keeps a plain name.
    pub fn enter(
        &mut self,
        (program, earlier): (&mut Program, &Program),
        (file, module): (&str, Symbol),
        volume: usize,
    ) -> Result<bool, Failure> {
        let plain = plain_names(file);
        let mut lost = plain.clone();
        for (namespace, name, is_primitive) in added(program, earlier) {
            lost.remove(name.as_str());
            if !is_primitive && !plain.contains(name.as_str()) {
                *name = Symbol::new(&format!("{}.{name}", qualifier(module.as_str())));
            }
            if self.volumes.insert((namespace, *name), volume).is_some() {
                return Err(format!("{file}: the library already has the name `{name}`").into());
            }
        }
        // Every run loads these, and a plain name says as much itself.
        let written = &mut program.origins.source_names;
        written.retain(|_, name| name.fixity.is_some() || !plain.contains(name.text.as_str()));
        match lost.iter().min() {
            Some(name) => Err(format!("{file}: stored text may need `{name}`").into()),
            None => Ok(!plain.is_empty()),
        }
    }
}
