//! Finding the matches of a definition, and what the matches around each have found out.

use super::run::question_of;
use super::values::{Answer, Knowledge};
use crate::elaborator::Elaborator;
use crate::typed::{Argument, Expr, Group, Guard, Match, Pattern, Row, Variable};
use gadtc_base::{Map, Set, deep};
use gadtc_syntax::ast::LocalId;

/// What each variable in scope is known not to be.
type Facts = Map<LocalId, Set<Answer>>;

/// The column and the answer that `row` settles for good, if it asks only that.
fn settled_by(row: &Row) -> Option<(usize, Answer)> {
    let mut asking = row.patterns.iter().enumerate().filter(|(_, pattern)| !pattern.is_variable());
    let ((column, pattern), None) = (asking.next()?, asking.next()) else { return None };
    let is_whole = match pattern {
        Pattern::Constructor(pattern) => pattern.parts.iter().all(|(_, field)| field.is_variable()),
        _ => true,
    };
    let cannot_fail = row.alternatives.iter().any(|alternative| alternative.guards.is_empty());
    Some((column, question_of(pattern).filter(|_| is_whole && cannot_fail)?.0))
}

impl Elaborator<'_> {
    pub fn check_coverage(&mut self, definition: &Expr) {
        self.walk(definition, &mut Facts::default());
    }

    fn walk_groups(&mut self, groups: &[Group], facts: &mut Facts) {
        groups
            .iter()
            .flat_map(|group| &group.members)
            .for_each(|member| self.walk(&member.value, facts));
    }

    fn walk(&mut self, expression: &Expr, facts: &mut Facts) {
        match expression {
            Expr::Variable(_) | Expr::Recursive(..) | Expr::Constructor(_) | Expr::Literal(_) => {}
            Expr::Number(..) | Expr::Fail(..) | Expr::Error => {}
            Expr::Abstract(_, inner, _)
            | Expr::Lambda(_, inner)
            | Expr::Cast(inner, ..)
            | Expr::Component(inner, ..) => deep(|| self.walk(inner, facts)),
            Expr::Apply(function, arguments) => deep(|| {
                self.walk(function, facts);
                for argument in arguments {
                    if let Argument::Value(value) = argument {
                        self.walk(value, facts);
                    }
                }
            }),
            Expr::Tuple(parts) | Expr::List(parts) => {
                deep(|| parts.iter().for_each(|part| self.walk(part, facts)))
            }
            Expr::If(parts, _) => deep(|| parts.iter().for_each(|part| self.walk(part, facts))),
            Expr::Let(groups, body, _) => deep(|| {
                self.walk_groups(groups, facts);
                self.walk(body, facts);
            }),
            Expr::Match(matching) => deep(|| self.walk_match(matching, facts)),
        }
    }

    fn walk_match(&mut self, matching: &Match, facts: &mut Facts) {
        let looked_at = match &matching.scrutinee {
            Some(Expr::Variable(Variable::Local(local))) => Some(*local),
            _ => None,
        };
        matching.scrutinee.iter().for_each(|scrutinee| self.walk(scrutinee, facts));
        let before = looked_at.and_then(|local| facts.get(&local).cloned());
        if let Some(written) = matching.written {
            let known = matching
                .subjects
                .iter()
                .map(|_| before.clone().map_or(Knowledge::Unevaluated, Knowledge::Excluding));
            self.check_coverage_of(matching, written, known.collect());
        }
        let mut settled = vec![before.clone().unwrap_or_default(); matching.subjects.len()];
        // A constructor pattern learns nothing from the rows before it.
        let has_catch_all = matching
            .rows
            .iter()
            .flat_map(|row| &row.patterns)
            .any(|pattern| !matches!(pattern, Pattern::Constructor(_)));
        for row in &matching.rows {
            if row.alternatives.iter().any(|alternative| !alternative.body.is_leaf())
                || !row.groups.is_empty()
            {
                for (pattern, excluded) in row.patterns.iter().zip(&settled) {
                    self.learn(pattern, looked_at, excluded, facts);
                }
            }
            self.walk_row(row, facts);
            if has_catch_all && let Some((column, answer)) = settled_by(row) {
                settled[column].insert(answer);
            }
        }
        match (looked_at, before) {
            (Some(local), Some(before)) => facts.insert(local, before),
            (local, _) => local.and_then(|local| facts.remove(&local)),
        };
    }

    /// Records what is known of a value that has matched `pattern`, under each of its names.
    fn learn(
        &self,
        mut pattern: &Pattern,
        name: Option<LocalId>,
        excluded: &Set<Answer>,
        facts: &mut Facts,
    ) {
        /// Past this many constructors, listing the others for each row would be quadratic.
        const MOST_SIBLINGS: usize = 64;
        let mut names: Vec<LocalId> = name.into_iter().collect();
        while let Pattern::Bind(local, inner) = pattern {
            names.push(*local);
            pattern = inner.as_deref().unwrap_or(&Pattern::Wildcard);
        }
        for name in names {
            let known: Set<Answer> = match pattern {
                Pattern::Constructor(pattern) => {
                    let siblings = &self.program.data[pattern.constructor.data].constructors;
                    let others = siblings
                        .iter()
                        .take(MOST_SIBLINGS)
                        .filter(|&&other| other != pattern.constructor.fc);
                    others.map(|&other| Answer::Constructor(other)).collect()
                }
                Pattern::Wildcard => excluded.clone(),
                _ => Set::default(),
            };
            _ = if known.is_empty() { facts.remove(&name) } else { facts.insert(name, known) };
        }
    }

    fn walk_row(&mut self, row: &Row, facts: &mut Facts) {
        self.walk_groups(&row.groups, facts);
        for alternative in &row.alternatives {
            for guard in &alternative.guards {
                match guard {
                    Guard::Boolean(value) | Guard::Bind(_, value, _) => self.walk(value, facts),
                    Guard::Let(groups) => self.walk_groups(groups, facts),
                }
            }
            self.walk(&alternative.body, facts);
        }
    }
}
