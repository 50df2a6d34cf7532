//! Rows of nested patterns, compiled to flat `case`s; see Note [Each part is lowered once].
//!
//! Each row is a stack of tests, from left to right. Neighbouring rows whose next tests ask the
//! same question of the same variable share one `case`. Any other row is an attempt of its own.

use super::literals::builtin_literal;
use super::matches::{Exit, Next};
use super::terms::{case, conditional, plain_branch, within};
use crate::Lowering;
use crate::naming::agreed_name;
use crate::typed::{ConstructorPattern, Pattern};
use gadtc_base::surface::Literal;
use gadtc_base::{OrderedMap, Span, symbol};
use gadtc_fc::{self as fc, Branch, Local, Term, TermKind};
use gadtc_solver::{Assumption, Conversion, Dictionary, Given};
use num_bigint::BigInt;
use smallvec::SmallVec;
use std::collections::VecDeque;

#[derive(Clone, Copy)]
enum Test<'t> {
    Match(Local, &'t Pattern),
    Unbox(Dictionary, Assumption),
}

/// A row with the tests that are left of it, the next one last.
pub struct PendingRow<'t> {
    tests: SmallVec<[Test<'t>; 4]>,
    next: Next<'t>,
}

impl<'t> PendingRow<'t> {
    pub fn new(
        patterns: impl DoubleEndedIterator<Item = (Local, &'t Pattern)>,
        next: Next<'t>,
    ) -> Self {
        Self {
            tests: patterns.rev().map(|(subject, pattern)| Test::Match(subject, pattern)).collect(),
            next,
        }
    }
}

/// What a `case` asks. Rows that agree on it can share the `case`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    Constructor(Local, fc::Type),
    Literal(Local, std::mem::Discriminant<fc::Literal>),
}

impl Lowering<'_, '_> {
    /// Takes off the tests that always succeed, and gives the question of the next one.
    fn next_question(&mut self, row: &mut PendingRow) -> Option<Question> {
        loop {
            let Test::Match(subject, pattern) = *row.tests.last()? else { return None };
            match pattern {
                Pattern::Wildcard => {
                    row.tests.pop();
                }
                Pattern::Bind(local, inner) => {
                    self.lowered.aliases.insert(*local, subject);
                    row.tests.pop();
                    row.tests.extend(inner.as_deref().map(|inner| Test::Match(subject, inner)));
                }
                Pattern::Constructor(pattern) => {
                    let matched = self.lower_type(pattern.matched);
                    return Some(Question::Constructor(
                        subject,
                        self.program.store.nameless(matched),
                    ));
                }
                _ => {
                    return self.constant_of(pattern).map(|(constant, ..)| {
                        Question::Literal(subject, std::mem::discriminant(&constant))
                    });
                }
            }
        }
    }

    fn constant_of(&self, pattern: &Pattern) -> Option<(fc::Literal, Conversion, Span)> {
        match pattern {
            Pattern::Literal(constant, cast, span) => Some((constant.clone(), *cast, *span)),
            Pattern::Test(test) => {
                let ty = self.view().resolve(self.locals[test.input].ty);
                let constant = builtin_literal(&Literal::Integer(test.number.clone()?), ty)?;
                (!matches!(constant, fc::Literal::Double(_))).then_some((constant, None, test.span))
            }
            _ => None,
        }
    }

    pub(super) fn lower_rows(&mut self, rows: Vec<PendingRow>, exit: Exit) -> Term {
        let mut rows = VecDeque::from(rows);
        let next_block = |this: &mut Self| {
            let question = this.next_question(&mut rows[0]);
            let mut size = 1;
            while question.is_some()
                && size < rows.len()
                && this.next_question(&mut rows[size]) == question
            {
                size += 1;
            }
            ((question, rows.drain(..size).collect::<Vec<_>>()), rows.is_empty())
        };
        self.attempts(exit, next_block, |this, (question, mut block), exit| match question {
            Some(Question::Constructor(subject, _)) => this.constructor_case(subject, block, exit),
            Some(Question::Literal(subject, _)) => this.literal_case(subject, block, exit),
            None => this.lone_row(block.remove(0), exit),
        })
    }

    fn lone_row(&mut self, mut row: PendingRow, exit: Exit) -> Term {
        match row.tests.pop() {
            None => self.lower_next(row.next, exit),
            Some(Test::Unbox(boxed, assumption)) => {
                let body = self.lower_rows(vec![row], exit);
                self.unbox(boxed, assumption, exit.result, body)
            }
            Some(Test::Match(subject, Pattern::Force(inner))) => {
                row.tests.push(Test::Match(subject, inner));
                case(
                    self.refer(subject),
                    exit.result,
                    Vec::new(),
                    Some(self.lower_rows(vec![row], exit)),
                )
            }
            Some(Test::Match(subject, Pattern::Test(test))) => {
                self.lowered.aliases.insert(test.input, subject);
                let (condition, yes) =
                    (self.lower(&test.condition), self.lower_rows(vec![row], exit));
                conditional(condition, exit.result, yes, self.refer(exit.failure))
            }
            Some(Test::Match(subject, Pattern::View(view))) => {
                self.lowered.aliases.insert(view.input, subject);
                let bindings =
                    view.members.iter().map(|member| self.lower_binding(member)).collect();
                row.tests.extend(
                    view.then
                        .as_ref()
                        .map(|(output, inner)| Test::Match(self.local(*output), inner)),
                );
                within(bindings, self.lower_rows(vec![row], exit))
            }
            Some(Test::Match(subject, Pattern::Call(call) | Pattern::Synonym(call))) => {
                self.lowered.aliases.insert(call.input, subject);
                self.with_subject(call.output, &call.value, |this| {
                    row.tests.push(Test::Match(this.local(call.output), &call.then));
                    this.lower_rows(vec![row], exit)
                })
            }
            Some(Test::Match(..)) => unreachable!("any other pattern succeeds or asks a question"),
        }
    }

    fn literal_case(&mut self, subject: Local, rows: Vec<PendingRow>, exit: Exit) -> Term {
        let (mut groups, mut scrutinee) =
            (OrderedMap::<BigInt, (fc::Literal, Span, Vec<PendingRow>)>::default(), None);
        let mut spans = Vec::new();
        for mut row in rows {
            let Some(Test::Match(_, pattern)) = row.tests.pop() else { continue };
            let Some((constant, cast, span)) = self.constant_of(pattern) else { continue };
            scrutinee.get_or_insert(cast);
            spans.push(span);
            let key = match &constant {
                fc::Literal::Int(number) => BigInt::from(*number),
                fc::Literal::Char(code) => BigInt::from(*code),
                fc::Literal::Integer(number) => number.clone(),
                fc::Literal::Double(_) | fc::Literal::String(_) => {
                    unreachable!("these are compared by a test")
                }
            };
            groups.entry(key).or_insert((constant, span, Vec::new())).2.push(row);
        }
        let cast = scrutinee.expect("a block has a row");
        let subject = self.refer(subject);
        let scrutinee = self.cast_scrutinee(subject, cast, &spans);
        let branch = |(constant, span, rows)| Branch {
            pattern: fc::Pattern::Literal(constant),
            site: self.program.origins.site(span),
            body: self.lower_rows(rows, exit),
        };
        let branches = groups.into_values().map(branch).collect();
        case(scrutinee, exit.result, branches, Some(self.refer(exit.failure)))
    }

    fn constructor_case<'t>(
        &mut self,
        subject: Local,
        rows: Vec<PendingRow<'t>>,
        exit: Exit,
    ) -> Term {
        let mut groups = OrderedMap::<
            fc::ConstructorId,
            Vec<(&'t ConstructorPattern, PendingRow<'t>)>,
        >::default();
        let mut spans = Vec::new();
        for mut row in rows {
            if let Some(Test::Match(_, Pattern::Constructor(pattern))) = row.tests.pop() {
                spans.push(pattern.span);
                groups
                    .entry(pattern.constructor.fc)
                    .or_insert_with(|| Vec::with_capacity(1))
                    .push((pattern, row));
            }
        }
        let first = groups[0][0].0;
        let subject = self.refer(subject);
        let scrutinee = self.cast_scrutinee(subject, first.cast, &spans);
        let is_complete =
            groups.len() == self.program.data[first.constructor.data].constructors.len();
        let branches =
            groups.into_values().map(|group| self.constructor_branch(group, exit)).collect();
        let default = (!is_complete).then(|| self.refer(exit.failure));
        let Some(instance) = first.constructor.instance else {
            return case(scrutinee, exit.result, branches, default);
        };

        // See Note [Data families].
        let parameters: Vec<_> = first.parameters.iter().map(|&ty| self.lower_type(ty)).collect();
        let (matched, inner) = (self.lower_type(first.matched), self.new_local(symbol!("x")));
        let (family, store) = (self.program.axioms[instance.axiom].family, &mut self.program.store);
        let (field, axiom) = (
            store.family(family, &store.spine(matched).1),
            store.axiom(instance.axiom, &parameters),
        );
        let site = self.program.origins.site(first.span);
        self.program.origins.patterns.insert(site, spans);
        let opened = Term::at(site, TermKind::Cast(self.refer(inner), axiom));
        let body = case(opened, exit.result, branches, default);
        case(
            scrutinee,
            exit.result,
            vec![plain_branch(instance.wrapper, vec![(inner, field)], body)],
            None,
        )
    }

    fn constructor_branch<'t>(
        &mut self,
        group: Vec<(&'t ConstructorPattern, PendingRow<'t>)>,
        exit: Exit,
    ) -> Branch {
        let first = group[0].0;
        let (mut hidden, mut proofs, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        if let Some(scope) = first.scope.map(|scope| self.solver.scopes[scope].clone()) {
            hidden = self.lower_variables(&scope.variables);
            for given in scope.parameters {
                match given {
                    Given::Equation(assumption) => proofs.push(self.lower_assumption(assumption)),
                    Given::Dictionary(given) => fields.push((
                        self.dictionary_local(given),
                        self.lower_type(self.solver.dictionaries[given].0),
                    )),
                }
            }
        }
        let site = self.branch_site(group.iter().map(|&(pattern, _)| pattern), &proofs);
        let dictionaries = fields.len();
        let mut columns = vec![SmallVec::<[_; 2]>::new(); first.field_types.len()];
        fields.reserve_exact(columns.len());
        for (position, part) in group.iter().flat_map(|&(pattern, _)| &pattern.parts) {
            columns[*position].push(part);
        }
        for (&ty, column) in first.field_types.iter().zip(columns) {
            let patterns = || column.iter().copied();
            let name = agreed_name(patterns().filter_map(|pattern| self.name_in(pattern)));
            let is_ignored = patterns().all(|pattern| matches!(pattern, Pattern::Wildcard));
            let local = self.new_local(name.unwrap_or(if is_ignored {
                symbol!("_")
            } else {
                symbol!("y")
            }));
            fields.push((local, self.lower_type(ty)));
        }
        let enter =
            |(pattern, mut row): (&'t ConstructorPattern, PendingRow<'t>)| {
                row.tests.extend(pattern.parts.iter().rev().map(|(position, inner)| {
                    Test::Match(fields[dictionaries + position].0, inner)
                }));
                if let Some(scope) = pattern.scope.map(|scope| &self.solver.scopes[scope]) {
                    self.lowered
                        .variables
                        .extend(scope.variables.iter().copied().zip(hidden.iter().copied()));
                    for (index, &given) in scope.parameters.iter().enumerate() {
                        match given {
                            Given::Equation(own) => {
                                self.lowered.assumptions.insert(own, proofs[index]);
                            }
                            Given::Dictionary(own) => drop(
                                self.lowered
                                    .dictionaries
                                    .insert(own, fields[index - proofs.len()].0),
                            ),
                        }
                    }
                    row.tests.extend(
                        scope
                            .unboxed
                            .iter()
                            .rev()
                            .map(|&(boxed, assumption)| Test::Unbox(boxed, assumption)),
                    );
                }
                row
            };
        let rows = group.into_iter().map(enter).collect();
        let pattern =
            fc::Pattern::Constructor { constructor: first.constructor.fc, hidden, proofs, fields };
        Branch { pattern, site, body: self.lower_rows(rows, exit) }
    }

    /// The name that `pattern` gives to all of its subject.
    fn name_in(&self, mut pattern: &Pattern) -> Option<gadtc_base::Symbol> {
        while let Pattern::Force(inner) = pattern {
            pattern = inner;
        }
        let Pattern::Bind(local, _) = pattern else { return None };
        Some(self.locals[*local].name)
    }
}
