//! A name for each type variable of a definition, shared by no other that is in scope with it.
//!
//! A signature's variable keeps its name unless an outer one has it. A type that a pattern hides
//! has no name in the source, and takes the one in its constructor's declaration if no signature
//! uses it. Otherwise a number is added.

use crate::survey::{Owner, Survey};
use gadtc_base::{Map, Set};
use gadtc_fc::{Store, TyVar};

/// The start of a variable's scope, or the end of the innermost.
#[derive(Clone, Copy)]
pub enum Event {
    Enter(TyVar),
    Leave,
}

#[derive(Default)]
pub struct Names {
    chosen: Map<TyVar, String>,
    taken: Set<String>,
    /// The variables of the `forall`s around the type or proof in hand, the innermost last.
    pub bound: Vec<String>,
}

impl Names {
    pub fn choose(store: &Store, survey: &Survey) -> Self {
        let is_hidden = |variable| matches!(survey.owners[&variable], Owner::Pattern(_));
        let written: Set<&str> = (survey.owners.keys().filter(|&&variable| !is_hidden(variable)))
            .map(|&variable| store[variable].name.as_str())
            .collect();
        let (mut names, mut in_scope, mut stack) = (Self::default(), Set::default(), Vec::new());
        let mut last_numbers = Map::<&str, u32>::default();
        for &event in &survey.events {
            let Event::Enter(variable) = event else {
                let (name, stem, number) = stack.pop().expect("each scope ends once");
                in_scope.remove(&name);
                last_numbers.insert(stem, number);
                continue;
            };
            let stem = store[variable].name.as_str();
            let number = last_numbers.entry(stem).or_default();
            let (before, mut name) = (*number, stem.to_owned());
            while in_scope.contains(&name)
                || written.contains(&*name) && (is_hidden(variable) || name != stem)
            {
                *number += 1;
                name = format!("{stem}{number}");
            }
            in_scope.insert(name.clone());
            names.taken.insert(name.clone());
            names.chosen.insert(variable, name.clone());
            stack.push((name, stem, before));
        }
        names
    }

    pub fn of(&self, variable: TyVar) -> &str {
        &self.chosen[&variable]
    }

    /// Enters a `forall` in a type. Truncating [`Self::bound`] leaves it.
    pub fn enter(&mut self, stem: &str) -> String {
        let is_free = |name: &String| !self.taken.contains(name) && !self.bound.contains(name);
        // The depth is a number that no outer `forall` has, so a deep nest needs no long search.
        let numbered = (self.bound.len()..).map(|number| format!("{stem}'{number}"));
        let mut candidates = [stem.to_owned(), format!("{stem}'")].into_iter().chain(numbered);
        let name = candidates.find(is_free).expect("the candidates never end");
        self.bound.push(name.clone());
        name
    }

    /// Enters a `forall` in a proof, whose variable is free in the premise.
    pub fn open(&mut self, store: &Store, variable: TyVar) {
        let name = self.enter(store[variable].name.as_str());
        self.chosen.insert(variable, name);
    }
}
