//! What the code around a match has found out.
//!
//! Note [Long-distance information]
//! In `f Red = 0; f l = case l of ...` the inner match sees no `Red`. Of each enclosing clause two
//! things are known. Its own patterns and guards held, and the run starts from values that pass
//! them. The clauses before it failed, and the run tries those first, as if they were its own. This
//! has the effect of the refinement types of Graf, Peyton Jones and Scott, "Lower Your Guards".

use super::clause::{Clause, Need, Test};
use super::run::{Halt, Run, Verdict};
use super::terms::Bound;
use super::values::{Knowledge, SUPPOSED, ValueId};
use crate::Lowering;
use crate::typed::{Expr, Guard, Match, Pattern, Written};
use gadtc_base::Map;
use gadtc_base::surface::LocalId;

/// How many enclosing clauses are remembered, from the inside out.
const MOST_PLACES: usize = 32;
/// How many clauses before one are remembered, which keeps a long match linear. The last row, where
/// a catch-all stands, remembers all the rows.
const MOST_EARLIER: usize = 64;

/// The right sides of local bindings that are not recursive.
pub type Definitions<'t> = Map<LocalId, &'t Expr>;

/// A point in a clause, after its patterns and some of its guards.
#[derive(Clone, Copy)]
pub struct Place<'t> {
    pub matching: &'t Match,
    pub row: usize,
    pub alternative: usize,
    pub guards: &'t [Guard],
}

#[derive(Default)]
pub struct Surroundings<'t> {
    /// The outermost is first.
    pub places: Vec<Place<'t>>,
    pub definitions: Definitions<'t>,
}

impl Lowering<'_, '_> {
    pub(super) fn verdict<'t>(
        &mut self,
        matching: &'t Match,
        written: Written,
        around: &Surroundings<'t>,
    ) -> Option<Verdict> {
        let mut places = &around.places[around.places.len().saturating_sub(MOST_PLACES)..];
        let mut run = |places: &[Place<'t>], recalls: bool, unfolds| {
            let depth = self.solver.depth();
            self.solver.resume(written.scope);
            let mut run = Run::new(self, &around.definitions, unfolds);
            let verdict = run.enter(places, recalls).and_then(|failed| run.after(failed, matching));
            let could_unfold = run.has_passed_definition;
            self.solver.leave_to(depth);
            verdict.map(|verdict| (verdict, could_unfold))
        };
        let mut recalls = !places.is_empty();
        let (mut verdict, could_unfold) = loop {
            match (run(places, recalls, false), places) {
                (Ok(outcome), _) => break outcome,
                // The clause that is never chosen has its own warning, so none is repeated inside.
                (Err(Halt::Unreachable), [outer @ .., _]) => places = outer,
                (Err(Halt::OutOfFuel), _) if recalls => recalls = false,
                (Err(_), _) => return None,
            }
        };
        // A binding such as `verbose = False` excuses a missing case. It makes no clause redundant,
        // since it is there to be changed.
        if could_unfold
            && !verdict.missing.is_empty()
            && let Ok((unfolded, _)) = run(places, recalls, true)
        {
            verdict.missing = unfolded.missing;
        }
        Some(verdict)
    }
}

impl<'t> Run<'_, '_, 't> {
    pub fn subjects_of(&mut self, matching: &'t Match) -> Vec<ValueId> {
        let value = |&local: &LocalId| match &matching.scrutinee {
            Some(scrutinee) => self.value_of(scrutinee, self.locals[local].ty, &Bound::default()),
            None => self.variable(local, &Bound::default()),
        };
        matching.subjects.iter().map(value).collect()
    }

    /// Takes the clause of each place to have held. If it `recalls`, gives those that have failed.
    fn enter(&mut self, places: &[Place<'t>], recalls: bool) -> Result<Vec<Clause<'t>>, Halt> {
        let mut failed = Vec::new();
        for &Place { matching, row, alternative, guards } in places {
            let (subjects, own) = (self.subjects_of(matching), &matching.rows[row]);
            self.assume(Clause::new(&subjects, own, guards))?;
            if !recalls {
                continue;
            }
            let is_last = row + 1 == matching.rows.len();
            let rows =
                &matching.rows[if is_last { 0 } else { row.saturating_sub(MOST_EARLIER) }..row];
            let siblings = &own.alternatives[alternative.saturating_sub(MOST_EARLIER)..alternative];
            let earlier = rows.iter().map(|row| (row, &row.alternatives[..]));
            for (row, alternatives) in earlier.chain([(own, siblings)]) {
                for one in alternatives {
                    let mut clause = Clause::new(&subjects, row, &one.guards);
                    if !matches!(self.advance(&mut clause), Need::Another) {
                        failed.push(clause);
                    }
                }
            }
        }
        Ok(failed)
    }

    /// Makes the values pass every test of `clause`, whose scopes are in force already.
    fn assume(&mut self, mut clause: Clause<'t>) -> Result<(), Halt> {
        (clause.bound, clause.is_assumed) = (Some(Bound::default()), true);
        loop {
            let (value, knowledge) = match self.advance(&mut clause) {
                Need::Nothing => break,
                Need::Another => return Err(Halt::Unreachable),
                Need::Evaluation(value) | Need::Truth(value) => (value, Knowledge::evaluated()),
                Need::Answer(value, answer, None) => (value, Knowledge::Literal(answer)),
                Need::Answer(value, _, Some(constructor)) => {
                    let types = match clause.tests.last() {
                        Some(Test::Match(_, Pattern::Constructor(pattern))) => {
                            [&pattern.parameters[..], &self.hidden_types(pattern)].concat()
                        }
                        _ => self.parameters_of(value, &constructor),
                    };
                    (value, self.built(value, &constructor, types))
                }
            };
            self.values[value].knowledge = knowledge;
        }
        let Bound { mut values, mut hidden } = clause.bound.unwrap_or_default();
        // A pattern may name a polymorphic value at one of its instances, which is another value.
        values.retain(|_, value| !self.solver.theory.types.is_quantified(self.values[*value].ty));
        self.named.extend(values);
        // A value that is matched twice has two names for each type that it hides.
        hidden.retain(|own, earlier| own != earlier);
        if !hidden.is_empty() {
            let solver = &mut *self.solver;
            solver.open(SUPPOSED);
            hidden.into_iter().for_each(|(own, earlier)| solver.assume_equation(own, earlier));
            solver.activate();
        }
        Ok(())
    }
}
