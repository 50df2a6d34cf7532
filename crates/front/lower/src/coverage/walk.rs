//! Finding the matches of a definition, and the clauses and bindings around each.

use super::context::{Place, Surroundings};
use crate::Lowering;
use crate::typed::{Argument, Expr, Group, Guard, Match, Pattern, Variable};
use gadtc_base::deep;

impl<'t> Surroundings<'t> {
    fn define(&mut self, groups: &'t [Group]) {
        for member in groups.iter().filter(|group| !group.recursive).flat_map(|it| &it.members) {
            if let Variable::Local(local) = member.variable {
                self.definitions.insert(local, &member.value);
            }
        }
    }
}

impl Lowering<'_, '_> {
    pub fn check_coverage(&mut self, definition: &Expr) {
        self.walk(definition, &mut Surroundings::default());
    }

    fn walk_groups<'t>(&mut self, groups: &'t [Group], around: &mut Surroundings<'t>) {
        groups
            .iter()
            .flat_map(|group| &group.members)
            .for_each(|member| self.walk(&member.value, around));
    }

    fn walk<'t>(&mut self, expression: &'t Expr, around: &mut Surroundings<'t>) {
        match expression {
            Expr::Variable(_) | Expr::Recursive(..) | Expr::Constructor(_) | Expr::Literal(_) => {}
            Expr::Number(..) | Expr::Fail(..) | Expr::Error => {}
            Expr::Abstract(_, inner, _)
            | Expr::Lambda(_, inner)
            | Expr::Cast(inner, ..)
            | Expr::Component(inner, ..) => deep(|| self.walk(inner, around)),
            Expr::Apply(function, arguments) => deep(|| {
                self.walk(function, around);
                for argument in arguments {
                    if let Argument::Value(value) = argument {
                        self.walk(value, around);
                    }
                }
            }),
            Expr::Tuple(parts) | Expr::List(parts) => {
                deep(|| parts.iter().for_each(|part| self.walk(part, around)))
            }
            Expr::If(parts, _) => deep(|| parts.iter().for_each(|part| self.walk(part, around))),
            Expr::Let(groups, body, _) => deep(|| {
                around.define(groups);
                self.walk_groups(groups, around);
                self.walk(body, around);
            }),
            Expr::Match(matching) => deep(|| self.walk_match(matching, around)),
        }
    }

    /// A view's function may hold matches of its own.
    fn walk_pattern<'t>(&mut self, pattern: &'t Pattern, around: &mut Surroundings<'t>) {
        deep(|| match pattern {
            Pattern::Wildcard
            | Pattern::Bind(_, None)
            | Pattern::Literal(..)
            | Pattern::Test(_) => {}
            Pattern::Bind(_, Some(inner)) | Pattern::Force(inner) => {
                self.walk_pattern(inner, around)
            }
            Pattern::Constructor(whole) => {
                whole.parts.iter().for_each(|(_, part)| self.walk_pattern(part, around))
            }
            Pattern::View(view) => {
                view.members.iter().for_each(|member| self.walk(&member.value, around));
                view.then.iter().for_each(|(_, inner)| self.walk_pattern(inner, around));
            }
            Pattern::Call(call) | Pattern::Synonym(call) => {
                self.walk(&call.value, around);
                self.walk_pattern(&call.then, around);
            }
        })
    }

    fn walk_match<'t>(&mut self, matching: &'t Match, around: &mut Surroundings<'t>) {
        matching.scrutinee.iter().for_each(|scrutinee| self.walk(scrutinee, around));
        for row in &matching.rows {
            row.patterns.iter().for_each(|pattern| self.walk_pattern(pattern, around));
            around.define(&row.groups);
            for guard in row.alternatives.iter().flat_map(|alternative| &alternative.guards) {
                if let Guard::Let(groups) = guard {
                    around.define(groups);
                }
            }
        }
        if let Some(written) = matching.written {
            self.check_coverage_of(matching, written, around);
        }
        let (outer, tells) =
            (around.places.len(), matching.scrutinee.is_some() || !matching.cannot_fail());
        let go_to = |around: &mut Surroundings<'t>, row, alternative, guards| {
            around.places.truncate(outer);
            around.places.extend(tells.then_some(Place { matching, row, alternative, guards }));
        };
        for (index, row) in matching.rows.iter().enumerate() {
            go_to(around, index, 0, &[]);
            self.walk_groups(&row.groups, around);
            for (position, alternative) in row.alternatives.iter().enumerate() {
                for (passed, guard) in alternative.guards.iter().enumerate() {
                    go_to(around, index, position, &alternative.guards[..passed]);
                    match guard {
                        Guard::Boolean(value) => self.walk(value, around),
                        Guard::Bind(_, value, pattern) => {
                            self.walk(value, around);
                            self.walk_pattern(pattern, around);
                        }
                        Guard::Let(groups) => self.walk_groups(groups, around),
                    }
                }
                go_to(around, index, position, &alternative.guards);
                self.walk(&alternative.body, around);
            }
        }
        around.places.truncate(outer);
    }
}
