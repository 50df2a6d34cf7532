//! The names that GHC exports from the library's modules and gadtc does not.

use gadtc_base::Symbol;

const LEFT_OUT: &str = include_str!("../left-out.txt");

/// Those of `module`, unless they are too many to be listed.
pub fn of(module: Symbol) -> Option<Vec<Symbol>> {
    let lines = LEFT_OUT.lines().map(str::split_whitespace);
    let own = lines.filter_map(|mut words| (words.next()? == module.as_str()).then_some(words));
    own.flatten().map(|word| (word != "...").then(|| Symbol::new(word))).collect()
}
