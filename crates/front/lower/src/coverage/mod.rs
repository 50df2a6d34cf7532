//! Warnings about matches: missing cases, and clauses that can never be chosen.
//!
//! Note [Running a match on every value]
//! The rows are run on unknown values. Where a row needs to know a constructor, the run splits:
//! once for each constructor that the rows ask about, with its equations assumed, and once for all
//! others. A run ends at a row, or off the end. It counts only if some real values take it, which
//! is not so if its equations clash or a strict field can hold nothing. An unevaluated value may
//! be undefined, so its type need have no constructor that fits.

mod clause;
mod context;
mod example;
mod inhabitants;
mod remedy;
mod run;
mod synonyms;
mod terms;
mod values;
mod walk;

use crate::Lowering;
use crate::codes;
use crate::typed::{Expr, Match, Pattern, Written};
use context::Surroundings;
use gadtc_base::Diagnostic;
use run::{Fate, Verdict};

/// How many missing cases are shown.
const MOST_EXAMPLES: usize = 4;

impl Lowering<'_, '_> {
    fn check_coverage_of(&mut self, matching: &Match, written: Written, around: &Surroundings) {
        let is_unknown =
            around.places.is_empty() && matching.scrutinee.as_ref().is_none_or(Expr::is_opaque);
        if matching.cannot_fail() || is_unknown && self.is_plainly_complete(matching) {
            return;
        }
        // A match too intricate to run to the end gets no warning, in place of a wrong one.
        let Some(Verdict { fates, missing }) = self.verdict(matching, written, around) else {
            return;
        };
        // A pragma only promises that its patterns cover a type.
        if missing.is_empty() && !self.has_own_pragma(matching) {
            self.lowered.complete.insert(written.span);
        }
        if !missing.is_empty() {
            let shown: Vec<_> =
                missing.iter().take(MOST_EXAMPLES).map(|example| format!("`{example}`")).collect();
            let more = if missing.len() > MOST_EXAMPLES { " and more" } else { "" };
            let subject =
                written.function.map_or("this match".to_owned(), |name| format!("`{name}`"));
            let message = match matching.subjects.len() {
                0 => format!("the guards of {subject} may all fail"),
                _ => format!("{subject} does not cover {}{more}", shown.join(", ")),
            };
            let mut warning = Diagnostic::new(codes::MISSING_CASE, written.span, message)
                .help("add what is missing, or the program stops with an error there");
            warning.remedy = remedy::clauses(written, matching.subjects.len(), &missing);
            self.diagnostics.push(warning);
        }
        let alternatives = matching.rows.iter().flat_map(|row| &row.alternatives);
        for (alternative, fate) in alternatives.zip(fates) {
            let (code, message, help) = match fate {
                Fate::Chosen => continue,
                Fate::Unreached => (
                    codes::REDUNDANT_CLAUSE,
                    "this clause is redundant: no value reaches it and matches",
                    "remove it",
                ),
                Fate::OnlyForces => (
                    codes::INACCESSIBLE_CLAUSE,
                    "the right side of this clause is inaccessible: no value matches it",
                    "trying it evaluates an argument, so removing it may make the match lazier",
                ),
            };
            self.diagnostics.push(Diagnostic::new(code, alternative.span, message).help(help));
        }
    }

    /// Whether a `COMPLETE` pragma is about the type of a subject.
    fn has_own_pragma(&self, matching: &Match) -> bool {
        let mut heads =
            matching.subjects.iter().map(|&it| self.solver.theory.types.head(self.locals[it].ty));
        heads.any(|head| self.data_types.complete.values().any(|set| Some(set.ty) == head))
    }

    /// Whether the match is one row for each constructor of one subject, with nothing in the way of
    /// any. Most are, and need no run.
    fn is_plainly_complete(&self, matching: &Match) -> bool {
        if self.has_own_pragma(matching) {
            return false;
        }
        let (mut seen, mut question) = (gadtc_base::Set::default(), None);
        for row in &matching.rows {
            let mut asking =
                row.patterns.iter().enumerate().filter(|(_, pattern)| !pattern.is_variable());
            match (asking.next(), asking.next(), &row.alternatives[..]) {
                (Some((column, Pattern::Constructor(pattern))), None, [only])
                    if only.guards.is_empty() =>
                {
                    let constructor = &pattern.constructor;
                    let is_plain = pattern.parts.iter().all(|(_, field)| field.is_variable())
                        && constructor.fields.iter().all(|field| !field.strict)
                        && pattern
                            .scope
                            .is_none_or(|scope| !self.solver.scopes[scope].is_contradictory);
                    if !is_plain
                        || *question.get_or_insert((column, constructor.data))
                            != (column, constructor.data)
                        || !seen.insert(constructor.fc)
                    {
                        return false;
                    }
                }
                _ => return false,
            }
        }
        question.is_some_and(|(_, data)| seen.len() == self.program.data[data].constructors.len())
    }
}

impl Match {
    /// Whether it is one clause that only names its subjects.
    fn cannot_fail(&self) -> bool {
        let [row] = &self.rows[..] else { return false };
        matches!(&row.alternatives[..], [only] if only.guards.is_empty())
            && row.patterns.iter().all(Pattern::is_variable)
    }
}
