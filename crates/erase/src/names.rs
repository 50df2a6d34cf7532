//! How names are spelled in erased text.

use crate::{Definition, Variable, translate::Mentions};
use gadtc_base::{Map, Set, Symbol};
use gadtc_fc::{ConstructorId, DefinitionId, Home, Program};
use index_vec::{IndexVec, index_vec};

const KEYWORDS: &[&str] = &["case", "def", "end", "in", "let", "of", "rec"];

/// The spelling of top-level names.
pub(crate) struct Globals<'a> {
    program: &'a Program,
    /// The names of the user's definitions and constructors, which hide the library's.
    users: Set<Symbol>,
}

impl<'a> Globals<'a> {
    pub fn new(program: &'a Program) -> Self {
        let definitions = program.definitions.iter().map(|it| (it.name, it.home));
        let constructors =
            program.constructors.iter().map(|it| (it.name, program.data[it.data].home));
        let users = definitions.chain(constructors).filter(|&(_, home)| home == Home::User);
        Self { program, users: users.map(|(name, _)| name).collect() }
    }

    pub fn definition(&self, id: DefinitionId) -> String {
        let definition = &self.program.definitions[id];
        self.spell(definition.name, definition.home)
    }

    pub fn constructor(&self, id: ConstructorId) -> String {
        let constructor = &self.program.constructors[id];
        self.spell(constructor.name, self.program.data[constructor.data].home)
    }

    fn spell(&self, name: Symbol, home: Home) -> String {
        let text = ascii(name);
        match home {
            Home::Library if self.users.contains(&name) => format!("Prelude.{text}"),
            _ if KEYWORDS.contains(&name.as_str()) || text.starts_with("Prelude.") => {
                format!("`{text}`")
            }
            _ => text,
        }
    }
}

/// The spelling of one definition's variables. None hides another name that is in use.
pub(crate) struct Locals<'a> {
    hints: &'a IndexVec<Variable, Symbol>,
    spellings: IndexVec<Variable, String>,
    taken: Set<String>,
    /// The first suffix worth trying for each hint, so that a long chain takes linear time.
    suffixes: Map<Symbol, u32>,
    /// The variables in scope, each with the suffix to go back to.
    bound: Vec<(Variable, u32)>,
}

impl<'a> Locals<'a> {
    pub fn new(globals: &Globals, definition: &'a Definition, mentions: &Mentions) -> Self {
        let definitions = mentions.definitions.iter().map(|&id| globals.definition(id));
        let constructors = mentions.constructors.iter().map(|&id| globals.constructor(id));
        let keywords = KEYWORDS.iter().map(|&word| word.to_owned());
        Self {
            hints: &definition.variables,
            spellings: index_vec![String::new(); definition.variables.len()],
            taken: definitions.chain(constructors).chain(keywords).collect(),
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

    fn choose(&mut self, variable: Variable) {
        let hint = self.hints[variable];
        let suffix = self.suffixes.entry(hint).or_default();
        self.bound.push((variable, *suffix));
        let plain = if hint.is_operator() { format!("({})", ascii(hint)) } else { ascii(hint) };
        let stem = if plain.starts_with('(') { "op" } else { &plain };
        self.spellings[variable] = loop {
            let spelling = if *suffix == 0 { plain.clone() } else { format!("{stem}{suffix}") };
            *suffix += 1;
            if self.taken.insert(spelling.clone()) {
                break spelling;
            }
        };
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
        for (variable, suffix) in self.bound.drain(mark..).rev() {
            self.taken.remove(&self.spellings[variable]);
            self.suffixes.insert(self.hints[variable], suffix);
        }
    }
}

pub(crate) fn ascii(name: Symbol) -> String {
    let mut text = String::new();
    for character in name.as_str().chars() {
        match character {
            '!'..='~' => text.push(character),
            _ => text.extend(character.escape_unicode()),
        }
    }
    text
}
