//! `Enum` and `Bounded`.

use super::{Builder, Recipe};
use gadtc_syntax::ast::{Binding, ExpressionKind, Literal, PatternKind};

impl Builder<'_, '_> {
    pub(super) fn enumeration(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let ids: Vec<_> = recipe.constructors.iter().map(|&(id, _)| id).collect();
        let [value, from, first, second] = ["x", "x", "x", "y"].map(|name| self.fresh(name));
        let [lowest, highest] = [ids[0], ids[ids.len() - 1]].map(|id| self.construct(id, []));
        let out_of_range = |method| {
            let message = format!("Prelude.Enum.{}.{method}: bad argument", recipe.type_name);
            self.clause([self.wildcard()], self.call("error", [self.string(&message)]))
        };
        let step = |from, to| self.clause([self.matching(from, [])], self.construct(to, []));
        let numbered = ids.iter().enumerate().map(|(tag, &id)| {
            self.clause(
                [self.pattern(PatternKind::Literal(Literal::Integer(tag.into())))],
                self.construct(id, []),
            )
        });
        let is_rising = self
            .call(">=", [second, first].map(|value| self.call("fromEnum", [self.variable(value)])));
        let limit =
            self.expression(ExpressionKind::If(Box::new([is_rising, highest.clone(), lowest])));
        let up_to_limit =
            self.call("enumFromThenTo", [self.variable(first), self.variable(second), limit]);
        vec![
            self.method(
                "fromEnum",
                vec![self.clause([self.binder(value)], self.tag(recipe, value))],
            ),
            self.method("toEnum", numbered.chain([out_of_range("toEnum")]).collect()),
            self.method(
                "succ",
                ids.windows(2)
                    .map(|pair| step(pair[0], pair[1]))
                    .chain([out_of_range("succ")])
                    .collect(),
            ),
            self.method(
                "pred",
                ids.windows(2)
                    .map(|pair| step(pair[1], pair[0]))
                    .chain([out_of_range("pred")])
                    .collect(),
            ),
            self.method(
                "enumFrom",
                vec![self.clause(
                    [self.binder(from)],
                    self.call("enumFromTo", [self.variable(from), highest]),
                )],
            ),
            self.method(
                "enumFromThen",
                vec![self.clause([self.binder(first), self.binder(second)], up_to_limit)],
            ),
        ]
    }

    pub(super) fn bounds(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let ends =
            [("minBound", recipe.constructors.first()), ("maxBound", recipe.constructors.last())];
        let bound =
            |(method, end): (&str, Option<&(_, std::sync::Arc<gadtc_lower::Constructor>)>)| {
                let (id, constructor) = end?;
                let value =
                    self.construct(*id, constructor.fields.iter().map(|_| self.library(method)));
                Some(self.method(method, vec![self.clause([], value)]))
            };
        ends.into_iter().filter_map(bound).collect()
    }
}
