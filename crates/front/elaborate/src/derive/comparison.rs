//! `Eq`, and what `Ord` shares with it.

use super::{Builder, Recipe};
use gadtc_resolve::Builtin;
use gadtc_syntax::ast::{Binding, Clause, Expression, LocalId};

impl Builder<'_, '_> {
    /// For each constructor with fields, a clause for two values of it. `combine` gets each pair
    /// of fields.
    pub(super) fn pairwise(
        &mut self,
        recipe: &Recipe,
        combine: impl Fn(&mut Self, Vec<[Expression; 2]>) -> Expression,
    ) -> Vec<Clause> {
        let with_fields =
            recipe.constructors.iter().filter(|(_, constructor)| !constructor.fields.is_empty());
        let clause = |(id, constructor): &(_, std::sync::Arc<gadtc_lower::Constructor>)| {
            let [left, right] =
                ["a", "b"].map(|stem| self.numbered(stem, constructor.fields.len()));
            let pairs = left.iter().zip(&right).map(|(&a, &b)| [a, b].map(|v| self.variable(v)));
            let body = combine(self, pairs.collect());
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
    pub(super) fn comparing(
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
        let clauses = self.pairwise(recipe, |this, pairs| {
            let calls = pairs.into_iter().map(|pair| this.call("==", pair)).collect();
            this.chain("&&", calls).unwrap_or_else(|| truth.clone())
        });
        self.comparing(recipe, "==", clauses, truth)
    }
}
