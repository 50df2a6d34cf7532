//! `Eq` and `Ord`.

use super::{Builder, Recipe};
use gadtc_resolve::Builtin;
use gadtc_syntax::ast::{Binding, Clause, Expression, LocalId};

impl Builder<'_, '_> {
    /// For each constructor with fields, a clause for two values of it. `combine` gets the calls
    /// of `method` on each pair of fields.
    fn pairwise(
        &mut self,
        recipe: &Recipe,
        method: &str,
        combine: impl Fn(&mut Self, Vec<Expression>) -> Expression,
    ) -> Vec<Clause> {
        let with_fields =
            recipe.constructors.iter().filter(|(_, constructor)| !constructor.fields.is_empty());
        let clause = |(id, constructor): &(_, std::sync::Arc<crate::environment::Constructor>)| {
            let [left, right] =
                ["a", "b"].map(|stem| self.numbered(stem, constructor.fields.len()));
            let calls = left
                .iter()
                .zip(&right)
                .map(|(&a, &b)| self.call(method, [self.variable(a), self.variable(b)]))
                .collect();
            let body = combine(self, calls);
            self.clause([self.binding(*id, &left), self.binding(*id, &right)], body)
        };
        with_fields.map(clause).collect()
    }

    /// The position of the constructor of `value`.
    pub(super) fn tag(&self, recipe: &Recipe, value: LocalId) -> Expression {
        let clause =
            |(tag, (id, _)): (usize, &(_, _))| self.clause([self.any_of(*id)], self.number(tag));
        self.as_int(self.case(
            self.variable(value),
            recipe.constructors.iter().enumerate().map(clause).collect(),
        ))
    }

    /// `method`, by fields where the constructors agree and have some, and otherwise by tags.
    fn comparing(
        &mut self,
        recipe: &Recipe,
        method: &str,
        mut clauses: Vec<Clause>,
        when_void: Expression,
    ) -> Vec<Binding> {
        if recipe.constructors.is_empty() {
            clauses.push(self.clause([self.wildcard(), self.wildcard()], when_void));
        } else if recipe.constructors.len() > 1 || clauses.is_empty() {
            let both = ["a", "b"].map(|name| self.fresh(name));
            let body = self.call(method, both.map(|value| self.tag(recipe, value)));
            clauses.push(self.clause(both.map(|value| self.binder(value)), body));
        }
        vec![self.method(method, clauses)]
    }

    pub(super) fn equality(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let truth = self.construct(Builtin::True.id(), []);
        let clauses = self.pairwise(recipe, "==", |this, calls| {
            this.chain("&&", calls).unwrap_or_else(|| truth.clone())
        });
        self.comparing(recipe, "==", clauses, truth)
    }

    pub(super) fn ordering(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let equal = self.library_id("EQ");
        let clauses = self.pairwise(recipe, "compare", |this, calls| {
            let decide = |rest, first| {
                let other = this.fresh("order");
                let clauses = vec![
                    this.clause([this.matching(equal, [])], rest),
                    this.clause([this.binder(other)], this.variable(other)),
                ];
                this.case(first, clauses)
            };
            calls.into_iter().rev().reduce(decide).expect("the constructor has fields")
        });
        self.comparing(recipe, "compare", clauses, self.construct(equal, []))
    }
}
