//! Chooses the name of each variable of a draft.
//!
//! Note [Renaming]
//! A variable keeps its hint unless something else of that name is used in its scope: `\x. \x. x`
//! stays as it is if the inner `x` is meant, and becomes `\x. \x1. x` if the outer one is. A new
//! name is used by nothing else in the declaration, but is shared by renamed variables whose
//! scopes are apart, so that like branches read alike. A type variable never hides another, even an
//! unused one, because the types of the terms in scope may still mention that.

use super::draft::{Draft, Hint, Name, Piece, Variable};
use crate::spelling::{self, Sort};
use gadtc_fc::{Map, Symbol, symbol};
use index_vec::IndexVec;

struct Entry {
    symbol: Symbol,
    spelling: Box<str>,
    /// The variable that a use of this name would mean.
    innermost: Option<Variable>,
    /// The last declaration in which something had this name.
    taken_in: u32,
}

/// What is decided about one variable.
#[derive(Clone, Copy)]
struct Choice {
    name: Name,
    hides: Option<Variable>,
    renamed: bool,
}

/// The new names that have been made from one hint.
#[derive(Default)]
struct Supply {
    names: Vec<Name>,
    in_scope: usize,
    last_number: u32,
}

/// Every name met so far, and the choices for the latest declaration.
#[derive(Default)]
pub struct Names {
    entries: IndexVec<Name, Entry>,
    known: Map<(Sort, Symbol), Name>,
    hints: Map<(Sort, Symbol), Name>,
    choices: IndexVec<Variable, Choice>,
    declaration: u32,
    /// Set for a view: the names that it shortens.
    short: Option<Map<Symbol, Symbol>>,
}

impl Names {
    /// The names of a view, which are spelled as in the source.
    pub fn as_written(short: Map<Symbol, Symbol>) -> Self {
        Self { short: Some(short), ..Self::default() }
    }

    /// Every name met so far.
    pub fn all(&self) -> impl Iterator<Item = Symbol> {
        self.known.keys().map(|&(_, symbol)| symbol)
    }

    pub fn intern(&mut self, sort: Sort, symbol: Symbol) -> Name {
        let symbol = self.short.as_ref().and_then(|it| it.get(&symbol)).copied().unwrap_or(symbol);
        *self.known.entry((sort, symbol)).or_insert_with(|| {
            let spelling = match self.short {
                Some(_) => spelling::as_written(symbol.as_str()).into(),
                None => spelling::name(symbol.as_str(), sort).into(),
            };
            self.entries.push(Entry { symbol, spelling, innermost: None, taken_in: 0 })
        })
    }

    /// The name that a variable with this hint has unless it is renamed.
    pub fn hinted(&mut self, sort: Sort, hint: Symbol) -> Name {
        if let Some(&name) = self.hints.get(&(sort, hint)) {
            return name;
        }
        let name = match hint.as_str() {
            "" => self.hinted(sort, symbol!("_")),
            "_" => {
                let spelling = "_".into();
                self.entries.push(Entry { symbol: hint, spelling, innermost: None, taken_in: 0 })
            }
            text if hint.is_operator() && text.chars().all(spelling::is_symbol) => {
                self.intern(sort, Symbol::new(&format!("({text})")))
            }
            _ => self.intern(sort, hint),
        };
        self.hints.insert((sort, hint), name);
        name
    }

    pub fn spelling(&self, name: Name) -> &str {
        &self.entries[name].spelling
    }

    pub fn spelling_of(&self, variable: Variable) -> &str {
        self.spelling(self.choices[variable].name)
    }

    pub fn choose(&mut self, draft: &Draft) {
        self.declaration += 1;
        self.choices.clear();
        for info in &draft.variables {
            let hint = if let Hint::Named(hint) = info.hint { hint } else { symbol!("_") };
            let name = self.hinted(info.sort, hint);
            self.choices.push(Choice { name, hides: None, renamed: false });
        }
        self.find_captures(draft);
        let mut any_renamed = false;
        for choice in &self.choices {
            any_renamed |= choice.renamed;
            if !choice.renamed {
                self.entries[choice.name].taken_in = self.declaration;
            }
        }
        if any_renamed {
            self.rename(draft);
        }
        if draft.variables.iter().any(|info| matches!(info.hint, Hint::Abbreviation)) {
            self.number_abbreviations(draft);
        }
    }

    fn is_blank(&self, name: Name) -> bool {
        matches!(self.spelling(name).as_bytes(), [b'_'])
    }

    fn would_hide_a_type(&self, draft: &Draft, variable: Variable) -> bool {
        let name = self.choices[variable].name;
        draft.variables[variable].sort == Sort::Type
            && self.entries[name].innermost.is_some()
            && !self.is_blank(name)
    }

    fn find_captures(&mut self, draft: &Draft) {
        for &piece in &draft.pieces {
            match piece {
                Piece::Global(name) => {
                    self.entries[name].taken_in = self.declaration;
                    self.uncover(name, None);
                }
                Piece::Enter(variable) if self.would_hide_a_type(draft, variable) => {
                    self.choices[variable].renamed = true
                }
                Piece::Enter(variable) => {
                    let choice = &mut self.choices[variable];
                    choice.hides = self.entries[choice.name].innermost.replace(variable);
                }
                Piece::Leave(variable) => {
                    let Choice { name, hides, .. } = self.choices[variable];
                    if self.entries[name].innermost == Some(variable) {
                        self.entries[name].innermost = hides;
                    }
                }
                Piece::Use(variable) | Piece::Claim(variable) => {
                    let Choice { name, renamed, .. } = self.choices[variable];
                    if self.is_blank(name) {
                        self.choices[variable].renamed |= matches!(piece, Piece::Use(_));
                    } else if !renamed {
                        self.uncover(name, Some(variable));
                    }
                }
                _ => {}
            }
        }
    }

    /// Marks for renaming every variable that keeps `name` from meaning `meant`.
    fn uncover(&mut self, name: Name, meant: Option<Variable>) {
        let innermost = &mut self.entries[name].innermost;
        while let Some(captor) = innermost.filter(|&variable| Some(variable) != meant) {
            self.choices[captor].renamed = true;
            *innermost = self.choices[captor].hides;
        }
    }

    fn rename(&mut self, draft: &Draft) {
        let mut supplies = Map::<Name, Supply>::default();
        let hints: IndexVec<Variable, Name> = self.choices.iter().map(|c| c.name).collect();
        for &piece in &draft.pieces {
            let (Piece::Enter(variable) | Piece::Leave(variable)) = piece else { continue };
            if !self.choices[variable].renamed {
                continue;
            }
            let (hint, sort) = (hints[variable], draft.variables[variable].sort);
            let supply = supplies.entry(hint).or_default();
            if let Piece::Leave(_) = piece {
                supply.in_scope -= 1;
                continue;
            }
            if supply.in_scope == supply.names.len() {
                let stem = match (self.entries[hint].symbol.as_str(), sort) {
                    ("_", Sort::Term) => "x",
                    ("_", Sort::Type) => "a",
                    ("_", Sort::Proof) => "c",
                    (text, _) => text,
                };
                supply.names.push(self.fresh(sort, stem, &mut supply.last_number));
            }
            self.choices[variable].name = supply.names[supply.in_scope];
            supply.in_scope += 1;
        }
    }

    fn number_abbreviations(&mut self, draft: &Draft) {
        let (mut types, mut proofs) = (0, 0);
        for &piece in &draft.pieces {
            if let Piece::Binder(variable) = piece
                && let Hint::Abbreviation = draft.variables[variable].hint
                && self.is_blank(self.choices[variable].name)
            {
                self.choices[variable].name = match draft.variables[variable].sort {
                    Sort::Type => self.fresh(Sort::Type, "t", &mut types),
                    sort => self.fresh(sort, "p", &mut proofs),
                };
            }
        }
    }

    /// Takes the first free name made of `stem` and a number after `number`.
    fn fresh(&mut self, sort: Sort, stem: &str, number: &mut u32) -> Name {
        let joint = match stem.chars().next_back() {
            Some('0'..='9') => "_",
            Some(')' | ']') => ".",
            _ => "",
        };
        loop {
            *number += 1;
            let name = self.intern(sort, Symbol::new(&format!("{stem}{joint}{number}")));
            if self.entries[name].taken_in != self.declaration {
                self.entries[name].taken_in = self.declaration;
                return name;
            }
        }
    }
}
