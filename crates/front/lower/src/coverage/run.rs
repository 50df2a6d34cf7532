//! See Note [Running a match on every value].

use super::clause::{Clause, Need, Test};
use super::context::Definitions;
use super::terms::Token;
use super::values::{Answer, Knowledge, Value, ValueId};
use crate::typed::{Match, Pattern};
use crate::{Constructor, DataTypes, Locals, Lowering};
use gadtc_base::surface::LocalId;
use gadtc_base::{Map, OrderedMap, OrderedSet, Set};
use gadtc_fc::{Program, builtin};
use gadtc_solver::Solver;
use index_vec::IndexVec;
use std::sync::Arc;

/// How many steps any match may take, and how many more for each of its clauses.
const FUEL: (usize, usize) = (200_000, 200);
/// The same in place of the first, for a match that comes after failed clauses of others. It is
/// less, since every match inside those pays it again.
const NESTED_FUEL: (usize, usize) = (2_000, 10);

/// What becomes of a clause, at best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Unreached,
    /// It is never chosen, but trying it can be what evaluates an undefined value.
    OnlyForces,
    Chosen,
}

/// The fate of each guarded right side, and some values that none is chosen for.
pub struct Verdict {
    pub fates: Vec<Fate>,
    pub missing: Vec<String>,
}

/// Why a run has no verdict.
pub enum Halt {
    /// No value gets as far as the match.
    Unreachable,
    OutOfFuel,
}

pub struct Run<'e, 'a, 't> {
    pub solver: &'e mut Solver<'a>,
    pub locals: &'e Locals,
    pub data_types: &'e DataTypes,
    pub program: &'e Program,
    pub values: IndexVec<ValueId, Value>,
    /// The variables of the enclosing patterns.
    pub named: Map<LocalId, ValueId>,
    /// The value of each expression met so far, and how many values there were by then.
    pub terms: OrderedMap<Vec<Token>, (ValueId, usize)>,
    pub definitions: &'e Definitions<'t>,
    /// Whether a variable of `definitions` is known by its right side.
    pub unfolds: bool,
    /// Whether such a variable has been looked at.
    pub has_passed_definition: bool,
    /// How many more parts of the expression in hand may be looked into.
    pub parts_left: usize,
    pub subjects: Vec<ValueId>,
    pub missing: OrderedSet<String>,
    /// How many examples have been found, counting those that are written alike.
    pub found: usize,
    fates: Vec<Fate>,
    /// How many clauses have not been seen to be chosen.
    unchosen: usize,
    has_catch_all: bool,
    fuel: usize,
}

impl<'e, 'a, 't> Run<'e, 'a, 't> {
    pub fn new(
        lowering: &'e mut Lowering<'_, 'a>,
        definitions: &'e Definitions<'t>,
        unfolds: bool,
    ) -> Self {
        Self {
            solver: lowering.solver,
            locals: lowering.locals,
            data_types: lowering.data_types,
            program: lowering.program,
            values: IndexVec::new(),
            named: Map::default(),
            terms: OrderedMap::default(),
            definitions,
            unfolds,
            has_passed_definition: false,
            parts_left: 0,
            subjects: Vec::new(),
            missing: OrderedSet::default(),
            found: 0,
            fates: Vec::new(),
            unchosen: 0,
            has_catch_all: false,
            fuel: 0,
        }
    }

    /// Runs `matching` on the values that none of `clauses` is chosen for.
    pub fn after(
        &mut self,
        mut clauses: Vec<Clause<'t>>,
        matching: &'t Match,
    ) -> Result<Verdict, Halt> {
        self.subjects = self.subjects_of(matching);
        // The fate of a clause that tests nothing and takes nothing says whether values get here.
        let (arrival, probe) = (clauses.len(), Clause { may_fail: true, ..Clause::default() });
        clauses.push(probe.clone());
        if matching.rows.is_empty() {
            let tests = self.subjects.iter().copied().map(Test::Evaluate).collect();
            clauses.push(Clause { tests, ..probe });
        }
        // The other added clauses start with the best fate, so that no search goes into theirs.
        self.fates = vec![Fate::Chosen; clauses.len()];
        self.fates[arrival] = Fate::Unreached;
        let first = clauses.len();
        for row in &matching.rows {
            let own = row.alternatives.iter();
            clauses.extend(own.map(|one| Clause::new(&self.subjects, row, &one.guards)));
        }
        clauses.iter_mut().enumerate().for_each(|(index, clause)| clause.index = index);
        self.fates.resize(clauses.len(), Fate::Unreached);
        let base = if arrival == 0 { FUEL.0 } else { NESTED_FUEL.0 + NESTED_FUEL.1 * arrival };
        self.fuel = base + FUEL.1 * (clauses.len() - first);
        self.unchosen = clauses.len() - first + 1;
        self.has_catch_all = matching.rows.iter().any(|row| {
            row.patterns.iter().all(Pattern::is_variable)
                && row.alternatives.iter().any(|one| one.guards.is_empty())
        });
        self.explore(clauses.into_iter());
        match (self.fuel, self.fates[arrival]) {
            (0, _) => Err(Halt::OutOfFuel),
            (_, Fate::Chosen) => Ok(Verdict {
                fates: self.fates.split_off(first),
                missing: self.missing.drain(..).collect(),
            }),
            _ => Err(Halt::Unreachable),
        }
    }

    pub fn spend(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    fn record(&mut self, clause: usize, fate: Fate) {
        if self.fates[clause] < fate && self.is_inhabited(&[]) {
            self.fates[clause] = fate;
            self.unchosen -= usize::from(fate == Fate::Chosen);
        }
    }

    /// Whether no further value could change the verdict.
    fn is_settled(&self) -> bool {
        self.unchosen == 0 && (self.has_catch_all || self.has_enough_examples())
    }

    fn explore(&mut self, mut clauses: std::vec::IntoIter<Clause<'t>>) {
        let count = self.values.len();
        while !self.is_settled() && self.spend() {
            let Some(mut clause) = clauses.next() else {
                self.record_missing();
                break;
            };
            match self.advance(&mut clause) {
                Need::Another => continue,
                Need::Nothing => {
                    self.record(clause.index, Fate::Chosen);
                    if clause.may_fail {
                        continue;
                    }
                }
                Need::Truth(value) => {
                    self.record(clause.index, Fate::Chosen);
                    let falsehood = self.builtin(builtin::FALSE);
                    self.supposing(value, &falsehood, |run| run.explore(clauses));
                }
                Need::Evaluation(value) => {
                    self.record(clause.index, Fate::OnlyForces);
                    let clauses: Vec<_> = [clause].into_iter().chain(clauses).collect();
                    self.knowing(value, Knowledge::evaluated(), |run| {
                        run.explore(clauses.into_iter())
                    });
                }
                Need::Answer(value, ..) => self.split(value, [clause].into_iter().chain(clauses)),
            }
            break;
        }
        self.forget_from(count);
    }

    /// Goes on once for each answer that some clause wants of `value` next, and once for the rest.
    fn split(&mut self, value: ValueId, clauses: impl Iterator<Item = Clause<'t>>) {
        let (mut askers, mut others) =
            (OrderedMap::<Answer, (Option<Arc<Constructor>>, Vec<Clause>)>::default(), Vec::new());
        for mut clause in clauses {
            match self.advance(&mut clause) {
                Need::Another => {}
                Need::Answer(asked, answer, constructor) if asked == value => {
                    askers.entry(answer).or_insert((constructor, Vec::new())).1.push(clause)
                }
                _ => others.push(clause),
            }
        }
        let mut excluded: Set<Answer> = askers.keys().cloned().collect();
        let (mut is_exhausted, mut sets) = (false, self.complete_sets(value));
        for (answer, (constructor, mut clauses)) in askers {
            // The answers before this one may be all that a `COMPLETE` pragma allows.
            if self.is_settled() || sets.iter().any(Vec::is_empty) {
                return;
            }
            sets.iter_mut().for_each(|set| set.retain(|one| Answer::Constructor(one.fc) != answer));
            self.fuel = self.fuel.saturating_sub(others.len());
            if self.fuel == 0 {
                return;
            }
            clauses.extend(others.iter().cloned());
            clauses.sort_by_key(|clause| clause.index);
            match constructor {
                Some(constructor) => {
                    is_exhausted =
                        self.program.data[constructor.data].constructors.len() == excluded.len();
                    self.supposing(value, &constructor, |run| run.explore(clauses.into_iter()));
                }
                None => self.knowing(value, Knowledge::Literal(answer), |run| {
                    run.explore(clauses.into_iter())
                }),
            }
        }
        if let Knowledge::Excluding(earlier) = &self.values[value].knowledge {
            excluded.extend(earlier.iter().cloned());
        }
        if !is_exhausted {
            self.knowing(value, Knowledge::Excluding(excluded), |run| {
                run.explore(others.into_iter())
            });
        }
    }
}
