//! Choosing a type for a meta that only class constraints mention (Haskell 2010, section 4.3.4).

use crate::classes::Lookup;
use crate::solver::Item;
use crate::{Failure, Goal, Meta, Solver, Ty, TyConId, Wanted};
use gadtc_base::{OrderedMap, Set, Span, deep};

#[derive(Default)]
struct Ambiguities {
    classes: OrderedMap<Meta, (Span, Vec<TyConId>)>,
    /// Metas that occur in some other kind of constraint.
    otherwise_constrained: Set<Meta>,
}

impl Solver<'_> {
    /// Solves all that is left, and says what could not be.
    ///
    /// `defaults` gives the types to try for a meta, from its place and its classes.
    pub fn finish(&mut self, defaults: impl Fn(Span, &[TyConId]) -> Vec<Ty>) -> Vec<Failure> {
        self.postponed.append(&mut self.items);
        self.items = std::mem::take(&mut self.postponed);
        loop {
            self.solve();
            let mut found = Ambiguities::default();
            let items = std::mem::take(&mut self.items);
            self.gather_ambiguities(&items, &mut found);
            self.items = items;
            let before = self.solved;
            for (meta, (span, classes)) in found.classes {
                if found.otherwise_constrained.contains(&meta) {
                    continue;
                }
                self.refuel();
                let choice = defaults(span, &classes).into_iter().find(|&ty| {
                    classes
                        .iter()
                        .all(|&class| matches!(self.lookup(class, &[ty]), Lookup::Found(_)))
                });
                // If its kind forbids the choice, its constraints are reported below.
                choice.map(|ty| self.solve_meta(meta, ty));
            }
            if self.solved == before {
                return self.take_failures();
            }
        }
    }

    fn gather_ambiguities(&mut self, items: &[Item], found: &mut Ambiguities) {
        for item in items {
            let (mentioned, origin) = match *item {
                Item::Implication(_, ref inner) => {
                    deep(|| self.gather_ambiguities(inner, found));
                    continue;
                }
                Item::Wanted(Wanted { goal: Goal::Constraint { dictionary, .. }, origin }) => {
                    // A family may stand for the class, as in `type Fits Set a = Ord a`.
                    self.refuel();
                    (vec![self.expose_head(self.dictionaries[dictionary].0).0], origin)
                }
                Item::Wanted(Wanted {
                    goal:
                        Goal::Equation { left, right, .. } | Goal::Representation { left, right, .. },
                    origin,
                }) => (vec![left, right], origin),
                Item::Wanted(_) => continue,
            };
            let types = &self.theory.types;
            if let [constraint] = mentioned[..]
                && let Some(class) = types.head(constraint)
                && let [argument] = types.spine(constraint).1[..]
                && let Some(meta) = types.as_meta(argument)
            {
                let (_, classes) = found.classes.entry(meta).or_insert((origin.span, Vec::new()));
                if !classes.contains(&class) {
                    classes.push(class);
                }
            } else {
                let variables = types.variables(&mentioned);
                found
                    .otherwise_constrained
                    .extend(variables.iter().filter_map(|&v| types.as_meta(v)));
            }
        }
    }
}
