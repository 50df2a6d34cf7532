//! The names of System Fs's primitives, which the printer and the reader both go by.

use crate::globals::{Global, Globals, Namespace, Reach};
use gadtc_calculi::ProofPrimitive;
use gadtc_fc::{Direction, Extension, Program, Symbol};

pub const COMP_FORALL: &str = "comp.forall";

const STEMS: &[(&str, ProofPrimitive)] = &[
    ("comp", ProofPrimitive::Comp),
    ("comp.apply", ProofPrimitive::CompApply),
    ("decomp.function", ProofPrimitive::DecompFunction),
    ("decomp.argument", ProofPrimitive::DecompArgument),
    ("decomp.forall", ProofPrimitive::DecompForall),
];

/// The letter of one half of a pair, and the word for that half of a family's equation.
pub fn words(direction: Direction) -> (&'static str, &'static str) {
    match direction {
        Direction::Forward => ("f", "up"),
        Direction::Backward => ("g", "down"),
    }
}

pub fn name(
    program: &Program<impl Extension>,
    primitive: ProofPrimitive,
    direction: Direction,
) -> Symbol {
    let (letter, word) = words(direction);
    Symbol::new(&match primitive {
        ProofPrimitive::Axiom(axiom) => format!("{word}.{}", program.axioms[axiom].name),
        ProofPrimitive::Decomp(position) => format!("decomp.{}.{letter}", position + 1),
        _ => {
            let stem = STEMS.iter().find(|stem| stem.1 == primitive);
            format!("{}.{letter}", stem.expect("every other primitive has a stem").0)
        }
    })
}

/// The axiom that `name` would be one half of.
pub fn axiom_in(name: Symbol) -> Option<Symbol> {
    let (word, axiom) = name.as_str().split_once('.')?;
    Direction::BOTH.iter().any(|&half| words(half).1 == word).then(|| Symbol::new(axiom))
}

pub fn named(globals: &Globals, name: &str) -> Option<(ProofPrimitive, Direction)> {
    let of_family = |word: &str| {
        let axiom = Symbol::new(name.strip_prefix(word)?.strip_prefix('.')?);
        match globals.find(axiom, Reach::Everywhere, &[Namespace::Axiom])? {
            Global::Axiom(axiom) => Some(ProofPrimitive::Axiom(axiom)),
            _ => None,
        }
    };
    let built_in = |letter: &str| {
        let stem = name.strip_suffix(letter)?.strip_suffix('.')?;
        let numbered = || stem.strip_prefix("decomp.")?.parse::<u32>().ok()?.checked_sub(1);
        let listed = STEMS.iter().find(|known| known.0 == stem).map(|known| known.1);
        listed.or_else(|| numbered().map(ProofPrimitive::Decomp))
    };
    Direction::BOTH.into_iter().find_map(|direction| {
        let (letter, word) = words(direction);
        Some((of_family(word).or_else(|| built_in(letter))?, direction))
    })
}
