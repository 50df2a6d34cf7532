//! Matches and guards, compiled to a sequence of attempts that each fall through to the next.
//!
//! An attempt fails by referring to a variable that is bound to the attempts after it, so no code
//! is copied. Where it does so only once, they are put in that place instead.

use super::rows::PendingRow;
use super::terms::{conditional, within};
use crate::Lowering;
use crate::typed::{Expr, Guard, Match, Row, Variable};
use gadtc_base::surface::LocalId;
use gadtc_base::{deep, symbol};
use gadtc_fc::{self as fc, Binding, Local, Term, TermKind};

/// The type of a match, and where it goes if the attempt in hand fails.
#[derive(Clone, Copy)]
pub struct Exit {
    pub result: fc::Type,
    pub failure: Local,
}

/// What is done once a row's patterns have matched.
#[derive(Clone, Copy)]
pub enum Next<'t> {
    Row(&'t Row),
    Guards(&'t [Guard], &'t Expr),
}

/// The one place in tail position where `term` refers to `local`.
fn tail_reference(term: &mut Term, local: Local) -> Option<&mut Term> {
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        if matches!(*term.kind, TermKind::Local(found) if found == local) {
            return Some(term);
        }
        match &mut *term.kind {
            TermKind::Let(Binding { local, value, .. }, body) => {
                pending.extend(
                    (local.name == symbol!("fail")).then_some(value).into_iter().chain([body]),
                );
            }
            TermKind::LetRec(_, body) => pending.push(body),
            TermKind::Case(case) => pending.extend(
                case.branches.iter_mut().map(|branch| &mut branch.body).chain(&mut case.default),
            ),
            _ => {}
        }
    }
    None
}

/// The reference to `local` that `term` evaluates before anything else.
fn first_scrutinee(mut term: &mut Term, local: Local) -> Option<&mut Term> {
    let mut is_evaluated = false;
    loop {
        if is_evaluated && matches!(*term.kind, TermKind::Local(found) if found == local) {
            return Some(term);
        }
        term = match &mut *term.kind {
            TermKind::Let(_, body) if !is_evaluated => body,
            TermKind::Cast(inner, _) if is_evaluated => inner,
            TermKind::Case(case) => {
                is_evaluated = true;
                &mut case.scrutinee
            }
            _ => return None,
        };
    }
}

impl Lowering<'_, '_> {
    pub(super) fn lower_match(&mut self, matching: &Match) -> Term {
        let result = self.lower_type(matching.result);
        let attempt = |this: &mut Self| {
            let subjects: Vec<Local> = matching.subjects.iter().map(|&id| this.local(id)).collect();
            if let (&[subject], []) = (&subjects[..], &matching.rows[..]) {
                let fallback = this.lower_fallback(matching);
                return this.empty_case(subject, matching.subjects[0], result, fallback);
            }
            let exit = Exit { result, failure: this.new_local(symbol!("fail")) };
            let rows = matching.rows.iter().map(|row| {
                PendingRow::new(subjects.iter().copied().zip(&row.patterns), Next::Row(row))
            });
            let first = this.lower_rows(rows.collect(), exit);
            if this.uses(exit.failure) == 0 {
                return first;
            }
            let fallback = this.lower_fallback(matching);
            this.in_sequence(vec![(first, exit.failure)], fallback, result)
        };
        match (&matching.scrutinee, matching.subjects.first()) {
            (Some(value), Some(&subject)) => self.with_subject(subject, value, attempt),
            _ => attempt(self),
        }
    }

    fn lower_fallback(&mut self, matching: &Match) -> Term {
        let mut fallback = self.lower(&matching.fallback);
        if let Some(written) = matching.written
            && self.lowered.complete.contains(&written.span)
        {
            fallback.site = self.program.origins.site(written.span);
            self.program.origins.impossible.insert(fallback.site);
        }
        fallback
    }

    fn empty_case(
        &mut self,
        subject: Local,
        id: LocalId,
        result: fc::Type,
        fallback: Term,
    ) -> Term {
        let ty = self.lower_type(self.locals[id].ty);
        let data = self.program.store.as_data(ty).map(|(data, _)| &self.program.data[data]);
        let is_void = data
            .is_some_and(|data| data.form == fc::DataForm::Data && data.constructors.is_empty());
        super::terms::case(self.refer(subject), result, Vec::new(), (!is_void).then_some(fallback))
    }

    /// The term that `body` gives, with `subject` standing for `value`.
    pub(super) fn with_subject(
        &mut self,
        subject: LocalId,
        value: &Expr,
        body: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        if let Expr::Variable(Variable::Local(other)) = value {
            self.lowered.aliases.insert(subject, self.local(*other));
            return body(self);
        }
        let (local, value) = (self.local(subject), self.lower(value));
        let mut body = body(self);
        if self.uses(local) == 1
            && let Some(place) = first_scrutinee(&mut body, local)
        {
            *place = value;
            return body;
        }
        within(vec![Binding { local, ty: self.lower_type(self.locals[subject].ty), value }], body)
    }

    /// Joins attempts, each with the variable that it fails to, and the last one after them.
    fn in_sequence(&mut self, attempts: Vec<(Term, Local)>, last: Term, result: fc::Type) -> Term {
        let (mut shared, mut rest) = (Vec::new(), last);
        for (mut attempt, failure) in attempts.into_iter().rev() {
            match tail_reference(&mut attempt, failure).filter(|_| self.uses(failure) == 1) {
                Some(place) => *place = rest,
                None => shared.push(Binding { local: failure, ty: result, value: rest }),
            }
            rest = attempt;
        }
        within(shared, rest)
    }

    /// Makes attempts until one cannot fail or none is left. `next` takes the work of one attempt
    /// and says whether it is the last; `lower` does that work.
    pub(super) fn attempts<W>(
        &mut self,
        exit: Exit,
        mut next: impl FnMut(&mut Self) -> (W, bool),
        mut lower: impl FnMut(&mut Self, W, Exit) -> Term,
    ) -> Term {
        let mut attempts = Vec::new();
        loop {
            let (work, is_last) = next(self);
            let failure = if is_last { exit.failure } else { self.new_local(symbol!("fail")) };
            let attempt = deep(|| lower(self, work, Exit { failure, ..exit }));
            if is_last || self.uses(failure) == 0 {
                return self.in_sequence(attempts, attempt, exit.result);
            }
            attempts.push((attempt, failure));
        }
    }

    pub(super) fn lower_next(&mut self, next: Next, exit: Exit) -> Term {
        match next {
            Next::Guards(guards, body) => self.lower_guards(guards, body, exit),
            Next::Row(row) => self.lower_groups(&row.groups, exit.result, |this| {
                let mut alternatives = row.alternatives.iter();
                this.attempts(
                    exit,
                    |_| {
                        (
                            alternatives.next().expect("a row has an alternative"),
                            alternatives.len() == 0,
                        )
                    },
                    |this, alternative, exit| {
                        this.lower_guards(&alternative.guards, &alternative.body, exit)
                    },
                )
            }),
        }
    }

    fn lower_guards(&mut self, guards: &[Guard], body: &Expr, exit: Exit) -> Term {
        let Some((first, rest)) = guards.split_first() else { return self.lower(body) };
        deep(|| match first {
            Guard::Boolean(condition) => {
                let (condition, yes) = (self.lower(condition), self.lower_guards(rest, body, exit));
                conditional(condition, exit.result, yes, self.refer(exit.failure))
            }
            Guard::Let(groups) => {
                self.lower_groups(groups, exit.result, |this| this.lower_guards(rest, body, exit))
            }
            Guard::Bind(subject, value, pattern) => self.with_subject(*subject, value, |this| {
                let row = PendingRow::new(
                    [(this.local(*subject), pattern)].into_iter(),
                    Next::Guards(rest, body),
                );
                this.lower_rows(vec![row], exit)
            }),
        })
    }
}
