//! How names are spelled in erased text.

use crate::{Definition, Variable, translate::Mentions};
use gadtc_base::{Map, Set, Symbol};
use gadtc_fc::{ConstructorId, DefinitionId, Extension, Program};
use gadtc_text::globals::{self, Global, Namespace, Reach};
use gadtc_text::spelling::{self, LIBRARY_PREFIX, Sort};
use index_vec::{IndexVec, index_vec};
use std::rc::Rc;

/// The spelling of top-level names. It hides which tree the program is in, so that the printer is
/// compiled once.
pub(crate) struct Globals<'a> {
    term: Box<dyn Fn(Global) -> String + 'a>,
    pattern: Box<dyn Fn(ConstructorId) -> String + 'a>,
}

impl<'a> Globals<'a> {
    pub fn new(program: &'a Program<impl Extension>) -> Self {
        let in_terms = Rc::new(globals::Globals::of(program));
        let in_patterns = in_terms.clone();
        let term = move |global: Global| {
            let marked = in_terms.marked(program, global, Sort::Term);
            marked.unwrap_or_else(|| plain(global.name(program).as_str()))
        };
        let pattern = move |id| {
            let reach =
                in_patterns.reach(program, Global::Constructor(id), &[Namespace::Constructor]);
            let prefix = if reach == Some(Reach::LibraryOnly) { LIBRARY_PREFIX } else { "" };
            prefix.to_owned() + &plain(program.constructors[id].name.as_str())
        };
        Self { term: Box::new(term), pattern: Box::new(pattern) }
    }

    pub fn definition(&self, id: DefinitionId) -> String {
        (self.term)(Global::Definition(id))
    }

    pub fn constructor(&self, id: ConstructorId) -> String {
        (self.term)(Global::Constructor(id))
    }

    /// Only a constructor can head a pattern, so there it needs no tick.
    pub fn pattern(&self, id: ConstructorId) -> String {
        (self.pattern)(id)
    }
}

pub(crate) fn plain(name: &str) -> String {
    spelling::name(name, Sort::Term)
}

/// The spelling of one definition's variables. None hides another name that is in use.
pub(crate) struct Locals<'a> {
    hints: &'a IndexVec<Variable, Symbol>,
    spellings: IndexVec<Variable, String>,
    taken: Set<String>,
    /// The last suffix tried for each stem, so that a long chain takes linear time.
    suffixes: Map<Symbol, u32>,
    /// The variables in scope, each with its stem and the suffix to go back to.
    bound: Vec<(Variable, Symbol, u32)>,
}

impl<'a> Locals<'a> {
    pub fn new(globals: &Globals, definition: &'a Definition, mentions: &Mentions) -> Self {
        let definitions = mentions.definitions.iter().map(|&id| globals.definition(id));
        let constructors = mentions.constructors.iter().map(|&id| globals.constructor(id));
        Self {
            hints: &definition.variables,
            spellings: index_vec![String::new(); definition.variables.len()],
            taken: definitions.chain(constructors).collect(),
            suffixes: Map::default(),
            bound: Vec::new(),
        }
    }

    pub fn bind(&mut self, variable: Variable) -> String {
        self.spellings[variable] = "_".to_owned();
        if self.hints[variable].as_str() != "_" {
            self.choose(variable);
        }
        self.spellings[variable].clone()
    }

    /// A name that is taken gets a new number in place of its own, so it makes little difference
    /// whether the typed text had renamed it already.
    fn choose(&mut self, variable: Variable) {
        let hint = self.hints[variable];
        let name = if hint.is_operator() { format!("({hint})") } else { hint.to_string() };
        let unnumbered = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let stem = Symbol::new(if name.starts_with('(') { "op" } else { unnumbered });
        let suffix = self.suffixes.entry(stem).or_default();
        self.bound.push((variable, stem, *suffix));
        let mut spelling = plain(&name);
        while !self.taken.insert(spelling.clone()) {
            *suffix += 1;
            spelling = plain(&format!("{stem}{suffix}"));
        }
        self.spellings[variable] = spelling;
    }

    pub fn spelling(&self, variable: Variable) -> String {
        self.spellings[variable].clone()
    }

    /// A mark to give to [`Self::leave`].
    pub fn enter(&self) -> usize {
        self.bound.len()
    }

    /// Frees the names that were bound since the mark was made.
    pub fn leave(&mut self, mark: usize) {
        for (variable, stem, suffix) in self.bound.drain(mark..).rev() {
            self.taken.remove(&self.spellings[variable]);
            self.suffixes.insert(stem, suffix);
        }
    }
}
