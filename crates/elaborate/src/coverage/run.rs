//! See Note [Running a match on every value].

use super::MOST_EXAMPLES;
use super::values::{Answer, Knowledge, Value, ValueId};
use crate::elaborator::Elaborator;
use crate::environment::Constructor;
use crate::typed::{Expr, Guard, Match, Pattern, Variable};
use gadtc_base::{Map, OrderedMap, OrderedSet, Set};
use gadtc_fc as fc;
use gadtc_solver::Ty;
use gadtc_syntax::ast::LocalId;
use index_vec::IndexVec;
use std::sync::Arc;

/// How many steps any match may take, and how many more for each of its clauses.
const FUEL: (usize, usize) = (200_000, 200);

/// What becomes of a clause, at best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Unreached,
    /// It is never chosen, but trying it can be what evaluates an undefined value.
    OnlyForces,
    Chosen,
}

#[derive(Clone, Copy)]
enum Test<'t> {
    Match(ValueId, &'t Pattern),
    Guard(&'t Guard),
}

/// One guarded right side, with what it has yet to test, the next last.
#[derive(Clone)]
struct Clause<'t> {
    index: usize,
    tests: Vec<Test<'t>>,
    /// Kept only for a clause with guards, which may look at its variables and hidden types again.
    bound: Option<(Map<LocalId, ValueId>, Map<Ty, Ty>)>,
    may_fail: bool,
}

/// What a clause needs next.
enum Need {
    Nothing,
    /// It does not match.
    Another,
    Evaluation(ValueId),
    Answer(ValueId, Answer, Option<Arc<Constructor>>),
}

pub struct Run<'e, 'a> {
    pub elaborator: &'e mut Elaborator<'a>,
    pub values: IndexVec<ValueId, Value>,
    subjects: usize,
    fates: Vec<Fate>,
    missing: OrderedSet<String>,
    fuel: usize,
}

pub fn question_of(pattern: &Pattern) -> Option<(Answer, Option<Arc<Constructor>>)> {
    Some(match pattern {
        Pattern::Constructor(pattern) => {
            (Answer::Constructor(pattern.constructor.fc), Some(pattern.constructor.clone()))
        }
        Pattern::Literal(fc::Literal::Int(number), ..) => (Answer::Number((*number).into()), None),
        Pattern::Literal(fc::Literal::Integer(number), ..) => {
            (Answer::Number(number.clone()), None)
        }
        Pattern::Literal(fc::Literal::Char(code), ..) => (Answer::Character(*code), None),
        _ => return None,
    })
}

impl<'e, 'a> Run<'e, 'a> {
    /// The fate of each guarded right side, and some values that none is chosen for.
    pub fn verdict(
        elaborator: &'e mut Elaborator<'a>,
        matching: &Match,
        known: Vec<Knowledge>,
    ) -> Option<(Vec<Fate>, Vec<String>)> {
        let value = |(&local, knowledge): (&LocalId, Knowledge)| Value {
            ty: elaborator.locals[local].ty,
            knowledge: match knowledge {
                Knowledge::Unevaluated if matching.rows.is_empty() => {
                    Knowledge::Excluding(Set::default())
                }
                known => known,
            },
        };
        let values: IndexVec<ValueId, Value> =
            matching.subjects.iter().zip(known).map(value).collect();
        let mut clauses = Vec::new();
        for row in &matching.rows {
            for alternative in &row.alternatives {
                let patterns = values
                    .indices()
                    .zip(&row.patterns)
                    .map(|(value, pattern)| Test::Match(value, pattern));
                let tests =
                    patterns.chain(alternative.guards.iter().map(Test::Guard)).rev().collect();
                let bound = (!alternative.guards.is_empty()).then(Default::default);
                clauses.push(Clause { index: clauses.len(), tests, bound, may_fail: false });
            }
        }
        let (fates, fuel) = (vec![Fate::Unreached; clauses.len()], FUEL.0 + FUEL.1 * clauses.len());
        let mut run = Self {
            elaborator,
            subjects: values.len(),
            values,
            fates,
            missing: OrderedSet::default(),
            fuel,
        };
        run.explore(clauses);
        (run.fuel > 0).then(|| (run.fates, run.missing.into_iter().collect()))
    }

    pub fn spend(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    fn record(&mut self, clause: usize, fate: Fate) {
        if self.fates[clause] < fate && self.each_instance(&mut |_| true) {
            self.fates[clause] = fate;
        }
    }

    fn explore(&mut self, clauses: Vec<Clause>) {
        let (count, mut clauses) = (self.values.len(), clauses.into_iter());
        while self.spend() {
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
                Need::Evaluation(value) => {
                    self.record(clause.index, Fate::OnlyForces);
                    let clauses = [clause].into_iter().chain(clauses).collect();
                    self.knowing(value, Knowledge::Excluding(Set::default()), |run| {
                        run.explore(clauses)
                    });
                }
                Need::Answer(value, ..) => {
                    self.split(value, [clause].into_iter().chain(clauses).collect())
                }
            }
            break;
        }
        self.values.truncate(count);
    }

    fn record_missing(&mut self) {
        if self.missing.len() <= MOST_EXAMPLES {
            let evaluated = self.values.next_idx();
            self.each_instance(&mut |run| {
                let example = run.example(run.subjects, evaluated);
                run.missing.insert(example);
                run.missing.len() > MOST_EXAMPLES
            });
        }
    }

    /// Goes on once for each answer that some clause wants of `value` next, and once for the rest.
    fn split(&mut self, value: ValueId, clauses: Vec<Clause>) {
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
        let mut is_exhausted = false;
        for (answer, (constructor, mut clauses)) in askers {
            self.fuel = self.fuel.saturating_sub(others.len());
            if self.fuel == 0 {
                return;
            }
            clauses.extend(others.iter().cloned());
            clauses.sort_by_key(|clause| clause.index);
            match constructor {
                Some(constructor) => {
                    is_exhausted =
                        self.elaborator.program.data[constructor.data].constructors.len()
                            == excluded.len();
                    self.supposing(value, &constructor, |run| run.explore(clauses));
                }
                None => self.knowing(value, Knowledge::Literal(answer), |run| run.explore(clauses)),
            }
        }
        if let Knowledge::Excluding(earlier) = &self.values[value].knowledge {
            excluded.extend(earlier.iter().cloned());
        }
        if !is_exhausted {
            self.knowing(value, Knowledge::Excluding(excluded), |run| run.explore(others));
        }
    }

    /// Takes off the tests that what is known decides.
    fn advance(&mut self, clause: &mut Clause) -> Need {
        while let Some(test) = clause.tests.pop() {
            let need = match test {
                Test::Match(value, pattern) => self.test_pattern(value, pattern, clause),
                Test::Guard(guard) => self.test_guard(guard, clause),
            };
            if !matches!(need, Need::Nothing) {
                clause.tests.push(test);
                return need;
            }
        }
        Need::Nothing
    }

    fn test_guard<'t>(&mut self, guard: &'t Guard, clause: &mut Clause<'t>) -> Need {
        match guard {
            Guard::Let(_) => {}
            Guard::Boolean(Expr::Constructor(fc::builtin::FALSE)) => return Need::Another,
            Guard::Boolean(_) => clause.may_fail = true,
            Guard::Bind(subject, looked_at, pattern) => {
                let (values, hidden) = clause.bound.get_or_insert_default();
                let known = match looked_at {
                    Expr::Variable(Variable::Local(local)) => values.get(local).copied(),
                    _ => None,
                };
                let value = known.unwrap_or_else(|| {
                    let ty = self.elaborator.locals[*subject].ty;
                    self.values.push(Value {
                        ty: self.elaborator.types().replace(ty, hidden),
                        knowledge: Knowledge::Unevaluated,
                    })
                });
                clause.tests.push(Test::Match(value, pattern));
            }
        }
        Need::Nothing
    }

    fn test_pattern<'t>(
        &mut self,
        value: ValueId,
        pattern: &'t Pattern,
        clause: &mut Clause<'t>,
    ) -> Need {
        let knowledge = &self.values[value].knowledge;
        match pattern {
            Pattern::Wildcard => {}
            Pattern::Bind(local, inner) => {
                clause.bound.iter_mut().for_each(|(values, _)| _ = values.insert(*local, value));
                clause.tests.extend(inner.as_deref().map(|inner| Test::Match(value, inner)));
            }
            Pattern::View(view) => {
                clause.tests.extend(view.then.as_ref().map(|(_, inner)| Test::Match(value, inner)))
            }
            Pattern::Force(_) if matches!(knowledge, Knowledge::Unevaluated) => {
                return Need::Evaluation(value);
            }
            Pattern::Force(inner) => clause.tests.push(Test::Match(value, inner)),
            Pattern::Test(test) => match &test.number {
                Some(number)
                    if matches!(
                        self.elaborator.view().resolve(self.values[value].ty),
                        Ty::INT | Ty::INTEGER
                    ) =>
                {
                    return self.ask(value, Answer::Number(number.clone()), None);
                }
                _ => clause.may_fail = true,
            },
            Pattern::Constructor(_) | Pattern::Literal(..) => {
                if let (Pattern::Constructor(pattern), Knowledge::Built(known, types, fields)) =
                    (pattern, knowledge)
                    && known.fc == pattern.constructor.fc
                {
                    let tests = pattern
                        .parts
                        .iter()
                        .map(|(position, inner)| Test::Match(fields[*position], inner));
                    clause.tests.extend(tests.rev());
                    if let (Some((_, hidden)), Some(scope)) = (&mut clause.bound, pattern.scope) {
                        let own = self.elaborator.solver.scopes[scope].variables.clone();
                        hidden.extend(
                            self.elaborator
                                .types()
                                .rigids(&own)
                                .into_iter()
                                .zip(types[pattern.parameters.len()..].iter().copied()),
                        );
                    }
                } else if let Some((answer, constructor)) = question_of(pattern) {
                    return self.ask(value, answer, constructor);
                }
            }
        }
        Need::Nothing
    }

    fn ask(&self, value: ValueId, answer: Answer, constructor: Option<Arc<Constructor>>) -> Need {
        match &self.values[value].knowledge {
            Knowledge::Unevaluated
                if !constructor.as_ref().is_some_and(|known| self.is_newtype(known)) =>
            {
                Need::Evaluation(value)
            }
            Knowledge::Literal(known) if *known == answer => Need::Nothing,
            Knowledge::Literal(_) | Knowledge::Built(..) => Need::Another,
            Knowledge::Excluding(excluded) if excluded.contains(&answer) => Need::Another,
            Knowledge::Unevaluated | Knowledge::Excluding(_) => {
                Need::Answer(value, answer, constructor)
            }
        }
    }
}
