//! Whether real values fit what a run knows; see Note [Running a match on every value].

use super::run::Run;
use super::values::{Answer, Knowledge, ValueId};
use crate::Constructor;
use std::sync::Arc;

/// How far inside a value the search goes. A newtype uses up one of this, and any other constructor
/// shares it out among its strict fields. What lies further in is taken to exist.
const REACH: usize = 1000;
/// How many examples are looked for, in the hope of some that are written differently.
const MOST_FOUND: usize = 32;

/// A value that needs a constructor.
#[derive(Clone, Copy)]
struct Goal {
    value: ValueId,
    /// How far inside it the search may still go.
    reach: usize,
    /// If it is not, a type with no constructors is no obstacle: that is meant to be left undefined.
    is_evaluated: bool,
}

impl Run<'_, '_, '_> {
    /// Whether there are constructors for all that has been evaluated, and for `unevaluated` too.
    pub fn is_inhabited(&mut self, unevaluated: &[ValueId]) -> bool {
        let goal = |value, is_evaluated| Goal { value, reach: REACH, is_evaluated };
        let goals: Vec<Goal> = (self.values.iter_enumerated())
            .filter(|(_, value)| matches!(value.knowledge, Knowledge::Excluding(_)))
            .map(|(id, _)| goal(id, true))
            .chain(unevaluated.iter().map(|&id| goal(id, false)))
            .collect();
        // One that fails alone would otherwise fail again for each choice made before it.
        (goals.len() < 2 || goals.iter().all(|&goal| self.can_fill(&[goal])))
            && self.can_fill(&goals)
    }

    /// Each set of constructors that is known to cover the type of `value`, less those that it is
    /// known to lack. The smallest is first.
    fn candidates(&mut self, value: ValueId) -> Vec<Vec<Arc<Constructor>>> {
        let mut sets = self.complete_sets(value);
        if let Some(ids) = self.constructors_of(self.values[value].ty) {
            let all = ids.iter().filter_map(|id| self.data_types.constructors.get(id).cloned());
            let known = &self.values[value].knowledge;
            sets.push(all.filter(|one| !known.excludes(&Answer::Constructor(one.fc))).collect());
        }
        sets.sort_by_key(Vec::len);
        sets
    }

    /// The positions of the fields that are defined whenever the whole is.
    fn needed_fields(&self, constructor: &Constructor) -> Vec<usize> {
        let is_needed = |&at: &usize| constructor.fields[at].strict || self.is_newtype(constructor);
        (0..constructor.fields.len()).filter(is_needed).collect()
    }

    fn can_fill(&mut self, goals: &[Goal]) -> bool {
        // The equations of a later choice may reveal the type of one of these.
        let mut waiting = Vec::new();
        for (position, &goal) in goals.iter().enumerate() {
            let mut sets = self.candidates(goal.value);
            if sets.is_empty() {
                waiting.push(goal);
                continue;
            }
            let is_free =
                |one: &Arc<Constructor>| one.is_plain() && self.needed_fields(one).is_empty();
            sets.retain(|set| !(set.iter().any(is_free) || set.is_empty() && !goal.is_evaluated));
            if sets.is_empty() {
                continue;
            }
            waiting.extend(&goals[position + 1..]);
            return sets
                .iter()
                .all(|set| set.iter().any(|one| self.can_fill_by(one, goal, &waiting)));
        }
        true
    }

    fn can_fill_by(&mut self, constructor: &Arc<Constructor>, goal: Goal, rest: &[Goal]) -> bool {
        if !self.spend() {
            return true;
        }
        let needed = self.needed_fields(constructor);
        let (reach, is_evaluated) = match self.is_newtype(constructor) {
            true => (goal.reach - 1, goal.is_evaluated),
            false => (goal.reach / (needed.len() + 1), true),
        };
        let witness = self.witness(goal.value, constructor);
        let (first_field, mut can) = (self.values.next_idx(), false);
        let field = |&at: &usize| Goal { value: first_field + at, reach, is_evaluated };
        let fields = needed.iter().filter(|_| reach > 0).map(field);
        let goals: Vec<Goal> = rest.iter().copied().chain(fields).collect();
        self.supposing(witness, constructor, |run| can = run.can_fill(&goals));
        can
    }

    pub fn has_enough_examples(&self) -> bool {
        let wanted = self.solver.limits.missing_cases as usize;
        self.missing.len() >= wanted || self.found >= wanted.max(MOST_FOUND)
    }

    /// Adds examples of the subjects, which no clause matches. As in GHC, a case is not asked for
    /// if no constructor fits one of its wildcards.
    pub fn record_missing(&mut self) {
        if self.has_enough_examples() {
            return;
        }
        let (mut evaluated, mut unevaluated) = (Vec::new(), Vec::new());
        let (mut pending, mut seen) = (self.subjects.clone(), gadtc_base::Set::default());
        while let Some(value) = pending.pop() {
            match self.description(value) {
                _ if !seen.insert(value) => {}
                Knowledge::Built(_, _, fields) => pending.extend(fields),
                Knowledge::Excluding(_) => evaluated.push(value),
                Knowledge::Unevaluated => unevaluated.push(value),
                Knowledge::Literal(_) => {}
            }
        }
        evaluated.sort_unstable();
        self.add_examples(&evaluated, &unevaluated, self.values.next_idx());
    }

    /// Spells out each choice of constructors for `evaluated` that real values have.
    fn add_examples(&mut self, evaluated: &[ValueId], unevaluated: &[ValueId], unasked: ValueId) {
        if self.has_enough_examples() || !self.spend() || !self.is_inhabited(unevaluated) {
            return;
        }
        for (position, &value) in evaluated.iter().enumerate() {
            let Some(candidates) = self.candidates(value).into_iter().next() else { continue };
            for constructor in &candidates {
                let witness = self.witness(value, constructor);
                self.supposing(witness, constructor, |run| {
                    run.add_examples(&evaluated[position + 1..], unevaluated, unasked)
                });
            }
            return;
        }
        self.found += 1;
        self.missing.insert(self.example(unasked));
    }
}
