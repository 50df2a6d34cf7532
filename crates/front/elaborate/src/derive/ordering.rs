//! `Ord`.
//!
//! Note [Orders that are not total]
//! With a NaN inside, `a < b` need not agree with `compare a b`, so the methods must be GHC's. A
//! newtype has every method of its field. Any other type of up to six constructors has a `<` that
//! ends in the `<` of the last field, and the other operators by way of that. Where every field is
//! known to be totally ordered, the class's defaults give the same results, and only `compare` is
//! written.

use super::{Builder, Recipe};
use crate::inference::Inference;
use gadtc_base::Set;
use gadtc_fc::DataForm;
use gadtc_resolve::Builtin;
use gadtc_solver::{Ty, TyConId, TyNode};
use gadtc_syntax::ast::{Binding, Expression};

/// With more constructors than this, GHC too derives only `compare`.
const MOST_CONSTRUCTORS: usize = 6;

impl Inference<'_> {
    /// Whether every field is built from types whose order is built in and total, or derived.
    fn has_total_fields(&mut self, recipe: &Recipe) -> bool {
        let fields = recipe.constructors.iter().flat_map(|(_, constructor)| &constructor.fields);
        // Inside another type's declaration a variable is an argument, which is looked at anyway.
        let mut pending: Vec<(Ty, bool)> = fields.map(|field| (field.ty, false)).collect();
        let mut seen = Set::default();
        while let Some((ty, is_inside)) = pending.pop() {
            let (head, arguments) = self.solver.theory.visible_spine(ty);
            match self.view()[head] {
                _ if !seen.insert((ty, is_inside)) => continue,
                TyNode::Bound(_) if is_inside && arguments.is_empty() => {}
                TyNode::Con(TyConId::INT | TyConId::INTEGER | TyConId::CHAR) => {}
                TyNode::Con(TyConId::LIST | TyConId::UNIT) => {}
                TyNode::Con(con) => {
                    let data = self
                        .solver
                        .theory
                        .data_of(con)
                        .filter(|d| self.entities.derived_orders.contains(d));
                    let Some(data) = data else { return false };
                    for id in self.entities.data_types.alternatives[&data].clone() {
                        let Some(inner) = self.constructor(id) else { return false };
                        let is_plain = inner.is_plain();
                        pending.extend(inner.fields.iter().map(|field| (field.ty, is_plain)));
                    }
                }
                _ => return false,
            }
            pending.extend(arguments.into_iter().map(|argument| (argument, is_inside)));
        }
        true
    }
}

impl Builder<'_, '_> {
    pub(super) fn ordering(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let equal = self.construct(self.library_id("EQ"), []);
        let clauses = self
            .pairwise(recipe, |this, pairs| this.lexicographic(pairs, "compare", |_, order| order));
        let mut methods = self.comparing(recipe, "compare", clauses, equal);
        if recipe.constructors.len() > MOST_CONSTRUCTORS || self.inference.has_total_fields(recipe)
        {
            return methods;
        }
        methods.extend(if recipe.form == DataForm::Newtype {
            self.methods_of_field(recipe)
        } else {
            self.by_less_than(recipe)
        });
        methods
    }

    /// `last` on the last pair if all others are equal; else `decide` on the first other order.
    fn lexicographic(
        &mut self,
        mut pairs: Vec<[Expression; 2]>,
        last: &str,
        decide: impl Fn(&Self, Expression) -> Expression,
    ) -> Expression {
        let last = self.call(last, pairs.pop().expect("the constructor has fields"));
        pairs.into_iter().rfold(last, |rest, pair| {
            let other = self.fresh("order");
            let clauses = vec![
                self.clause([self.matching(self.library_id("EQ"), [])], rest),
                self.clause([self.binder(other)], decide(self, self.variable(other))),
            ];
            self.case(self.call("compare", pair), clauses)
        })
    }

    fn methods_of_field(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let wrapper = recipe.constructors[0].0;
        let mut method = |name, wrapper: Option<_>| {
            let clauses = self.pairwise(recipe, |this, mut pairs| {
                let result = this.call(name, pairs.remove(0));
                wrapper.into_iter().fold(result, |result, id| this.construct(id, [result]))
            });
            self.method(name, clauses)
        };
        let mut methods = Vec::from(["<", "<=", ">", ">="].map(|name| method(name, None)));
        methods.extend(["max", "min"].map(|name| method(name, Some(wrapper))));
        methods
    }

    fn by_less_than(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let [no, yes] = [Builtin::False, Builtin::True].map(|truth| self.construct(truth.id(), []));
        let is_less = |this: &Self, order| {
            let less = this.clause([this.matching(this.library_id("LT"), [])], yes.clone());
            this.case(order, vec![less, this.clause([this.wildcard()], no.clone())])
        };
        let clauses = self.pairwise(recipe, |this, pairs| this.lexicographic(pairs, "<", is_less));
        let mut methods = self.comparing(recipe, "<", clauses, no.clone());
        for (name, order, negation) in
            [("<=", [1, 0], Some("not")), (">", [1, 0], None), (">=", [0, 1], Some("not"))]
        {
            let both = ["a", "b"].map(|name| self.fresh(name));
            let less = self.call("<", order.map(|at| self.variable(both[at])));
            let body = negation.into_iter().fold(less, |less, not| self.call(not, [less]));
            let clause = self.clause(both.map(|value| self.binder(value)), body);
            methods.push(self.method(name, vec![clause]));
        }
        methods
    }
}
