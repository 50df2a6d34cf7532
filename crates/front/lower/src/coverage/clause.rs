//! One clause of a run, and the tests that it makes of values.

use super::run::Run;
use super::terms::Bound;
use super::values::{Answer, Knowledge, ValueId};
use crate::Constructor;
use crate::typed::{ConstructorPattern, Guard, Pattern, Row};
use gadtc_fc::{self as fc, builtin};
use gadtc_solver::Ty;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub enum Test<'t> {
    Match(ValueId, &'t Pattern),
    Guard(&'t Guard),
    Evaluate(ValueId),
    /// The value is the list of these characters.
    Text(ValueId, &'t [u32]),
    Character(ValueId, u32),
    /// The value of a guard is `True`. Only a variable's is worth splitting the run for.
    Holds {
        value: ValueId,
        is_variable: bool,
    },
}

/// One guarded right side, with what it has yet to test, the next last.
#[derive(Clone, Default)]
pub struct Clause<'t> {
    pub index: usize,
    pub tests: Vec<Test<'t>>,
    /// Kept only for a clause with guards, which may look at its variables and hidden types again.
    pub bound: Option<Bound>,
    pub may_fail: bool,
    /// Whether it is known to match, so that each of its guards tells something.
    pub is_assumed: bool,
}

impl<'t> Clause<'t> {
    pub fn new(subjects: &[ValueId], row: &'t Row, guards: &'t [Guard]) -> Self {
        let patterns =
            subjects.iter().zip(&row.patterns).map(|(&value, pattern)| Test::Match(value, pattern));
        let tests = patterns.chain(guards.iter().map(Test::Guard)).rev().collect();
        Self { tests, bound: (!guards.is_empty()).then(Bound::default), ..Self::default() }
    }
}

/// What a clause needs next.
pub enum Need {
    Nothing,
    /// It does not match.
    Another,
    Evaluation(ValueId),
    Answer(ValueId, Answer, Option<Arc<Constructor>>),
    /// It matches just if this value, which nothing has looked at, is `True`.
    Truth(ValueId),
}

pub fn answer_of(literal: &fc::Literal) -> Option<Answer> {
    match literal {
        fc::Literal::Int(number) => Some(Answer::Number((*number).into())),
        fc::Literal::Integer(number) => Some(Answer::Number(number.clone())),
        fc::Literal::Char(code) => Some(Answer::Character(*code)),
        _ => None,
    }
}

impl<'t> Run<'_, '_, 't> {
    /// Takes off the tests that what is known decides.
    pub fn advance(&mut self, clause: &mut Clause<'t>) -> Need {
        while let Some(test) = clause.tests.pop() {
            let need = self.test(test, clause);
            if !matches!(need, Need::Nothing) {
                clause.tests.push(test);
                return need;
            }
        }
        Need::Nothing
    }

    fn test(&mut self, test: Test<'t>, clause: &mut Clause<'t>) -> Need {
        match test {
            Test::Match(value, pattern) => return self.test_pattern(value, pattern, clause),
            Test::Guard(Guard::Let(_)) => {}
            Test::Guard(Guard::Boolean(condition)) => {
                let value =
                    self.value_of(condition, Ty::BOOL, clause.bound.get_or_insert_default());
                clause
                    .tests
                    .push(Test::Holds { value, is_variable: condition.as_local().is_some() });
            }
            Test::Guard(Guard::Bind(subject, looked_at, pattern)) => {
                let ty = self.locals[*subject].ty;
                let value = self.value_of(looked_at, ty, clause.bound.get_or_insert_default());
                clause.tests.push(Test::Match(value, pattern));
            }
            Test::Evaluate(value) => match &self.values[value].knowledge {
                Knowledge::Unevaluated => return Need::Evaluation(value),
                Knowledge::Built(known, _, fields) if self.is_newtype(known) => {
                    clause.tests.push(Test::Evaluate(fields[0]))
                }
                _ => {}
            },
            Test::Text(value, []) => return self.ask_builtin(value, builtin::NIL),
            Test::Text(value, [first, rest @ ..]) => match &self.values[value].knowledge {
                Knowledge::Built(known, _, fields) if known.fc == builtin::CONS => clause
                    .tests
                    .extend([Test::Text(fields[1], rest), Test::Character(fields[0], *first)]),
                _ => return self.ask_builtin(value, builtin::CONS),
            },
            Test::Character(value, code) => return self.ask(value, Answer::Character(code), None),
            Test::Holds { value, is_variable } => {
                if is_variable || !matches!(self.values[value].knowledge, Knowledge::Unevaluated) {
                    return self.ask_builtin(value, builtin::TRUE);
                } else if clause.is_assumed || clause.tests.is_empty() && !clause.may_fail {
                    return Need::Truth(value);
                }
                clause.may_fail = true;
            }
        }
        Need::Nothing
    }

    fn test_pattern(
        &mut self,
        value: ValueId,
        pattern: &'t Pattern,
        clause: &mut Clause<'t>,
    ) -> Need {
        match pattern {
            Pattern::Wildcard => {}
            Pattern::Bind(local, inner) => {
                clause.bound.iter_mut().for_each(|bound| _ = bound.values.insert(*local, value));
                clause.tests.extend(inner.as_deref().map(|inner| Test::Match(value, inner)));
            }
            Pattern::View(view) => {
                clause.tests.extend(view.then.as_ref().map(|(_, inner)| Test::Match(value, inner)))
            }
            Pattern::Call(call) => {
                let bound = clause.bound.get_or_insert_default();
                bound.values.insert(call.input, value);
                let result = self.value_of(&call.value, self.locals[call.output].ty, bound);
                clause.tests.push(Test::Match(result, &call.then));
            }
            Pattern::Synonym(call) => {
                if let Pattern::Constructor(inner) = &call.then {
                    let outcome = self.outcome(value, &inner.constructor, &inner.parameters);
                    clause.tests.extend([Test::Match(outcome, &call.then), Test::Evaluate(value)]);
                }
            }
            Pattern::Force(inner) => {
                clause.tests.extend([Test::Match(value, inner), Test::Evaluate(value)])
            }
            Pattern::Test(test) => match (&test.number, &test.text) {
                (Some(number), _) if self.is_whole_number(self.values[value].ty) => {
                    return self.ask(value, Answer::Number(number.clone()), None);
                }
                (Some(number), _) => {
                    let value = self.comparison(value, Answer::Number(number.clone()));
                    clause.tests.push(Test::Holds { value, is_variable: false });
                }
                (_, Some(text)) => clause.tests.push(Test::Text(value, text)),
                _ => clause.may_fail = true,
            },
            Pattern::Literal(literal, ..) => {
                return answer_of(literal).map_or(Need::Nothing, |it| self.ask(value, it, None));
            }
            Pattern::Constructor(pattern) => {
                let (wanted, own) = (&pattern.constructor, pattern.parameters.len());
                let answer = Answer::Constructor(wanted.fc);
                let need = self.ask(value, answer, Some(wanted.clone()));
                let (Need::Nothing, Knowledge::Built(_, types, fields)) =
                    (&need, &self.values[value].knowledge)
                else {
                    return need;
                };
                let tests = pattern.parts.iter().map(|(at, inner)| Test::Match(fields[*at], inner));
                clause.tests.extend(tests.rev());
                if let Some(bound) = &mut clause.bound {
                    let hidden = self.hidden_types(pattern).into_iter();
                    bound.hidden.extend(hidden.zip(types[own..].iter().copied()));
                }
            }
        }
        Need::Nothing
    }

    pub fn is_whole_number(&mut self, ty: Ty) -> bool {
        matches!(self.solver.expose(ty).0, Ty::INT | Ty::INTEGER)
    }

    /// The variables that stand for the types which `pattern` uncovers.
    pub fn hidden_types(&self, pattern: &ConstructorPattern) -> Vec<Ty> {
        let scope = pattern.scope.map(|scope| &self.solver.scopes[scope]);
        scope.map(|scope| self.solver.theory.types.rigids(&scope.variables)).unwrap_or_default()
    }

    fn ask_builtin(&mut self, value: ValueId, constructor: fc::ConstructorId) -> Need {
        let constructor = self.builtin(constructor);
        self.ask(value, Answer::Constructor(constructor.fc), Some(constructor))
    }

    fn ask(&self, value: ValueId, answer: Answer, constructor: Option<Arc<Constructor>>) -> Need {
        match &self.values[value].knowledge {
            Knowledge::Unevaluated
                if !constructor.as_ref().is_some_and(|known| self.is_newtype(known)) =>
            {
                Need::Evaluation(value)
            }
            Knowledge::Literal(known) if *known == answer => Need::Nothing,
            Knowledge::Built(known, ..) if Answer::Constructor(known.fc) == answer => Need::Nothing,
            Knowledge::Literal(_) | Knowledge::Built(..) => Need::Another,
            known if known.excludes(&answer) => Need::Another,
            _ => Need::Answer(value, answer, constructor),
        }
    }
}
