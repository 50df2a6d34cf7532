//! `Foldable` and `Traversable`.

use super::functor::Shape;
use super::{Builder, Recipe};
use gadtc_base::deep;
use gadtc_syntax::ast::{Binding, Clause, Expression, GlobalId, LocalId};

/// Values, each with the shape of its type.
type Parts<'p> = (&'p [Shape], &'p [LocalId]);

/// Those of `parts` that hold an element.
fn holding<'p>(
    (shapes, values): Parts<'p>,
) -> impl DoubleEndedIterator<Item = (&'p Shape, LocalId)> {
    shapes.iter().zip(values.iter().copied()).filter(|(shape, _)| !shape.is_absent())
}

impl Builder<'_, '_> {
    /// For each constructor, a clause that takes `leading` arguments and then a value of it.
    fn by_constructor<const N: usize>(
        &mut self,
        recipe: &Recipe,
        leading: [&str; N],
        body: impl Fn(&mut Self, [LocalId; N], GlobalId, Parts) -> Expression,
    ) -> Vec<Clause> {
        let clause = |(id, constructor): &(_, std::sync::Arc<_>)| {
            let (shapes, given) =
                (self.shapes(recipe, constructor), leading.map(|it| self.fresh(it)));
            let fields = self.numbered("a", shapes.len());
            let body = body(self, given, *id, (&shapes, &fields));
            let patterns = given.map(|it| self.binder(it)).into_iter();
            self.clause(patterns.chain([self.binding(*id, &fields)]), body)
        };
        recipe.constructors.iter().map(clause).collect()
    }

    /// `method`, a map or a traversal, at each element of `value`. `together` does the same for the
    /// parts of a tuple.
    fn visit(
        &mut self,
        (method, function): (&str, LocalId),
        (shape, value): (&Shape, LocalId),
        together: fn(&mut Self, LocalId, Parts) -> Expression,
    ) -> Expression {
        deep(|| match shape {
            Shape::Inside(_, inner) if inner.is_parameter() => {
                self.call(method, [self.variable(function), self.variable(value)])
            }
            Shape::Inside(_, inner) => {
                let element = self.fresh("x");
                let body = self.visit((method, function), (inner, element), together);
                self.call(method, [self.lambda(&[element], body), self.variable(value)])
            }
            Shape::Tuple(shapes) => {
                let parts = self.numbered("x", shapes.len());
                let body = together(self, function, (shapes, &parts));
                self.open_tuple(self.variable(value), &parts, body)
            }
            Shape::Parameter => self.apply(self.variable(function), [self.variable(value)]),
            Shape::Absent | Shape::Function(..) => unreachable!("it holds no element"),
        })
    }

    fn summed(&mut self, function: LocalId, parts: Parts) -> Expression {
        let each = holding(parts).map(|part| self.visit(("foldMap", function), part, Self::summed));
        let each = each.collect();
        self.chain("mappend", each).unwrap_or_else(|| self.library("mempty"))
    }

    fn folded(&mut self, function: LocalId, parts: Parts, end: Expression) -> Expression {
        holding(parts).rfold(end, |rest, (shape, value)| {
            deep(|| match shape {
                Shape::Inside(_, inner) if inner.is_parameter() => {
                    self.call("foldr", [self.variable(function), rest, self.variable(value)])
                }
                Shape::Inside(_, inner) => {
                    let (element, later) = (self.fresh("x"), self.fresh("rest"));
                    let inside = (std::slice::from_ref(&**inner), &[element][..]);
                    let step = self.folded(function, inside, self.variable(later));
                    let step = self.lambda(&[element, later], step);
                    self.call("foldr", [step, rest, self.variable(value)])
                }
                Shape::Tuple(shapes) => {
                    let parts = self.numbered("x", shapes.len());
                    let body = self.folded(function, (shapes, &parts), rest);
                    self.open_tuple(self.variable(value), &parts, body)
                }
                Shape::Parameter => {
                    self.apply(self.variable(function), [self.variable(value), rest])
                }
                Shape::Absent | Shape::Function(..) => unreachable!("it holds no element"),
            })
        })
    }

    pub(super) fn folding(&mut self, recipe: &Recipe) -> Vec<Binding> {
        if recipe.constructors.is_empty() {
            let clause = self.clause([self.wildcard(), self.wildcard()], self.library("mempty"));
            return vec![self.method("foldMap", vec![clause])];
        }
        let sums = self.by_constructor(recipe, ["f"], |this, [f], _, parts| this.summed(f, parts));
        let folds = self.by_constructor(recipe, ["f", "end"], |this, [f, end], _, parts| {
            this.folded(f, parts, this.variable(end))
        });
        vec![self.method("foldMap", sums), self.method("foldr", folds)]
    }

    /// Traverses `parts` in order, and puts the results together with `build`.
    fn traversed(
        &mut self,
        function: LocalId,
        parts: Parts,
        build: impl FnOnce(&Self, Vec<Expression>) -> Expression,
    ) -> Expression {
        let results = self.numbered("b", holding(parts).count());
        let mut unused = results.iter();
        let field = |(shape, old): (&Shape, &LocalId)| {
            let new = if shape.is_absent() { None } else { unused.next() };
            self.variable(*new.unwrap_or(old))
        };
        let built = build(self, parts.0.iter().zip(parts.1).map(field).collect());
        let of_tuple: fn(&mut Self, LocalId, Parts) -> Expression =
            |this, function, parts| this.traversed(function, parts, Self::tuple);
        let actions = holding(parts).map(|part| self.visit(("traverse", function), part, of_tuple));
        let mut actions = Vec::from_iter(actions).into_iter();
        let start = match (actions.next(), actions.next()) {
            (None, _) => return self.call("pure", [built]),
            (Some(only), None) => self.call("fmap", [self.lambda(&results, built), only]),
            (Some(first), Some(second)) => {
                self.call("liftA2", [self.lambda(&results, built), first, second])
            }
        };
        actions.fold(start, |so_far, action| self.call("<*>", [so_far, action]))
    }

    pub(super) fn traversing(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let mut clauses = self.by_constructor(recipe, ["f"], |this, [f], id, parts| {
            this.traversed(f, parts, |this, fields| this.construct(id, fields))
        });
        if clauses.is_empty() {
            let void = self.fresh("void");
            let body = self.call("pure", [self.case(self.variable(void), Vec::new())]);
            clauses.push(self.clause([self.wildcard(), self.binder(void)], body));
        }
        vec![self.method("traverse", clauses)]
    }
}
