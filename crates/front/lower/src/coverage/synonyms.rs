//! Pattern synonyms in a run. Nothing is known of what one matches: the outcome of its matcher is
//! a value of its own, which only a `COMPLETE` pragma ties to anything else.

use super::run::Run;
use super::terms::Token;
use super::values::{Answer, Knowledge, ValueId};
use crate::Constructor;
use gadtc_base::Set;
use gadtc_solver::Ty;
use std::sync::Arc;

impl Run<'_, '_, '_> {
    /// The outcome of matching `value` with the synonym of `constructor`, at `parameters`.
    pub fn outcome(
        &mut self,
        value: ValueId,
        constructor: &Constructor,
        parameters: &[Ty],
    ) -> ValueId {
        let mut tokens = vec![Token::Outcome(value, constructor.fc)];
        let types = &mut self.solver.theory.types;
        let open = self.data_types.synonym(constructor).into_iter().flat_map(|it| &it.undetermined);
        tokens.extend(open.map(|&at| Token::Type(types.zonk(parameters[at]))));
        if let Some(&(known, _)) = self.terms.get(&tokens) {
            return known;
        }
        let ty = types.instantiate(constructor.result, parameters);
        let outcome = self.unknown(ty);
        self.values[outcome].knowledge = Knowledge::evaluated();
        self.terms.insert(tokens, (outcome, self.values.len()));
        outcome
    }

    /// The value that says whether `constructor` fits `value`: itself, but for a synonym.
    pub fn witness(&mut self, value: ValueId, constructor: &Constructor) -> ValueId {
        let Some(synonym) = self.data_types.synonym(constructor) else { return value };
        let (solver, ty) = (&mut *self.solver, self.values[value].ty);
        let found = solver.instance_of(&constructor.parameters, &[synonym.subject], &[ty]);
        let parameters = found.filter(|_| synonym.undetermined.is_empty());
        let parameters =
            parameters.unwrap_or_else(|| solver.rigids_for(&constructor.parameters, &[]));
        self.outcome(value, constructor, &parameters)
    }

    /// What is known of each synonym that has been tried on `value`.
    fn outcomes(&self, value: ValueId) -> impl Iterator<Item = &Knowledge> {
        let terms = self.terms.iter().take_while(|_| !self.data_types.synonyms.is_empty());
        let own = terms
            .filter(move |(tokens, _)| matches!(tokens[0], Token::Outcome(of, _) if of == value));
        own.map(|(_, &(outcome, _))| &self.values[outcome].knowledge)
    }

    /// What `value` is known to be, which is a synonym if one matches it and no more is known.
    pub fn description(&self, value: ValueId) -> &Knowledge {
        let own = &self.values[value].knowledge;
        let mut outcomes =
            self.outcomes(value).take_while(|_| matches!(own, Knowledge::Excluding(_)));
        outcomes.find(|it| matches!(it, Knowledge::Built(..))).unwrap_or(own)
    }

    /// For each `COMPLETE` pragma about the type of `value`, the members that it may still match.
    pub fn complete_sets(&mut self, value: ValueId) -> Vec<Vec<Arc<Constructor>>> {
        if self.data_types.complete.is_empty() {
            return Vec::new();
        }
        let exposed = self.solver.expose(self.values[value].ty).0;
        let head = self.solver.theory.types.head(exposed);
        let mut sets: Vec<_> = self.data_types.complete.iter().collect();
        sets.retain(|(_, set)| Some(set.ty) == head);
        if sets.is_empty() {
            return Vec::new();
        }
        sets.sort_unstable_by_key(|&(&span, _)| span);
        let (mut excluded, mut matched) = (Set::<&Answer>::default(), Set::default());
        for known in self.outcomes(value).chain([&self.values[value].knowledge]) {
            match known {
                Knowledge::Excluding(answers) => excluded.extend(answers),
                Knowledge::Built(constructor, ..) => _ = matched.insert(constructor.fc),
                Knowledge::Unevaluated | Knowledge::Literal(_) => {}
            }
        }
        let is_open = |one: &&Arc<Constructor>| !excluded.contains(&Answer::Constructor(one.fc));
        let has_matched = |one: &Arc<Constructor>| matched.contains(&one.fc);
        let members = sets.into_iter().map(|(_, set)| {
            let all = set.members.iter().filter_map(|id| self.data_types.constructors.get(id));
            all.filter(is_open).cloned().collect::<Vec<_>>()
        });
        members.filter(|members| !members.iter().any(has_matched)).collect()
    }
}
