//! The free variables of a function, which all three passes capture.
//!
//! Functions are lifted from the inside out. By the time one is looked at, those within it have
//! shrunk to a mention of what they capture, so no term is walked twice.

use gadtc_base::OrderedSet;
use gadtc_fc::{
    CoVar, Coercion, Local, Map, Part, Pattern, Set, Store, Term, TermKind, TyVar, Type, deep,
};

/// What a function needs from its surroundings.
pub struct Captured {
    /// Those of the values' types and the proofs' equations too. Each follows the variables of
    /// its kind.
    pub types: Vec<TyVar>,
    pub proofs: Vec<CoVar>,
    pub values: Vec<(Local, Type)>,
}

impl Captured {
    /// Of `\parameter. body`, whose body has type `result`. `type_of` knows the variables around,
    /// and `binders` the order in which the type variables around are bound.
    pub fn of(
        store: &Store,
        parameter: (Local, Type),
        result: Type,
        body: &Term,
        type_of: impl Fn(Local) -> Type,
        binders: &Map<TyVar, usize>,
    ) -> Self {
        let mut walk = Walk { store, found: Found::default() };
        walk.found.types.push(result);
        walk.under(&[parameter], |walk| walk.term(body));
        walk.coercions();
        let Found { mut types, bound_types, mut proofs, bound_proofs, values, .. } = walk.found;

        // A type variable or assumption is never bound inside its own scope, so one that is
        // bound anywhere in the function is free nowhere in it.
        proofs.retain(|proof| !bound_proofs.contains(proof));
        let values: Vec<_> = values.into_iter().map(|local| (local, type_of(local))).collect();
        types.extend(values.iter().map(|&(_, ty)| ty));
        let equations = proofs.iter().map(|&proof| store[proof].equation);
        types.extend(equations.flat_map(|equation| [equation.left, equation.right]));
        let mut variables = store.free_variables(&types);
        variables.retain(|variable| !bound_types.contains(variable));
        variables.sort_by_key(|variable| binders.get(variable));
        let mut ordered = OrderedSet::default();
        variables.into_iter().for_each(|variable| after_its_kind(store, variable, &mut ordered));
        Self { types: Vec::from_iter(ordered), proofs: Vec::from_iter(proofs), values }
    }
}

fn after_its_kind(store: &Store, variable: TyVar, ordered: &mut OrderedSet<TyVar>) {
    if !ordered.contains(&variable) {
        for earlier in store.free_variables(&[store[variable].kind]) {
            deep(|| after_its_kind(store, earlier, ordered));
        }
        ordered.insert(variable);
    }
}

#[derive(Default)]
struct Found {
    types: Vec<Type>,
    bound_types: Set<TyVar>,
    coercions: Vec<Coercion>,
    proofs: OrderedSet<CoVar>,
    bound_proofs: Set<CoVar>,
    values: OrderedSet<Local>,
    /// How many binders of each variable stand over the current term.
    bound_values: Map<Local, usize>,
}

struct Walk<'s> {
    store: &'s Store,
    found: Found,
}

impl Walk<'_> {
    fn under(&mut self, locals: &[(Local, Type)], work: impl FnOnce(&mut Self)) {
        for &(local, ty) in locals {
            self.found.types.push(ty);
            *self.found.bound_values.entry(local).or_default() += 1;
        }
        work(self);
        for &(local, _) in locals {
            *self.found.bound_values.entry(local).or_default() -= 1;
        }
    }

    fn bind_type(&mut self, variable: TyVar) {
        self.found.bound_types.insert(variable);
        self.found.types.push(self.store[variable].kind);
    }

    fn bind_proof(&mut self, variable: CoVar) {
        let equation = self.store[variable].equation;
        self.found.bound_proofs.insert(variable);
        self.found.types.extend([equation.left, equation.right]);
    }

    fn term(&mut self, term: &Term) {
        deep(|| match &*term.kind {
            TermKind::Local(local) => {
                if self.found.bound_values.get(local).is_none_or(|&binders| binders == 0) {
                    self.found.values.insert(*local);
                }
            }
            TermKind::Let(binding, body) => {
                self.term(&binding.value);
                self.under(&[(binding.local, binding.ty)], |walk| walk.term(body));
            }
            TermKind::LetRec(bindings, _) => {
                let locals: Vec<_> = bindings.iter().map(|it| (it.local, it.ty)).collect();
                self.under(&locals, |walk| term.each_child(|child| walk.term(child)));
            }
            TermKind::Case(case) => {
                self.found.types.push(case.result);
                self.term(&case.scrutinee);
                case.branches.iter().for_each(|branch| self.branch(&branch.pattern, &branch.body));
                case.default.iter().for_each(|default| self.term(default));
            }
            // Every abstraction that is left is over types: the others have been lifted out.
            _ => {
                term.each_part(|part| self.annotation(part));
                term.each_child(|child| self.term(child));
            }
        })
    }

    fn annotation(&mut self, part: Part) {
        match part {
            Part::Variable(&variable) => self.bind_type(variable),
            Part::Type(&ty) => self.found.types.push(ty),
            Part::Types(&types) => self.found.types.extend(&self.store[types]),
            Part::Coercion(&proof) => self.found.coercions.push(proof),
            _ => {}
        }
    }

    fn branch(&mut self, pattern: &Pattern, body: &Term) {
        let Pattern::Constructor { hidden, proofs, fields, .. } = pattern else {
            return self.term(body);
        };
        hidden.iter().for_each(|&variable| self.bind_type(variable));
        proofs.iter().for_each(|&variable| self.bind_proof(variable));
        self.under(fields, |walk| walk.term(body));
    }

    /// Walks all the coercions that were found, as one graph.
    fn coercions(&mut self) {
        let mut pending: OrderedSet<Coercion> = self.found.coercions.drain(..).collect();
        let mut done = 0;
        while let Some(&coercion) = pending.get_index(done) {
            done += 1;
            let node = self.store[coercion];
            node.each_part(|part| match part {
                Part::Assumption(&variable) => _ = self.found.proofs.insert(variable),
                Part::Coercion(_) => {}
                other => self.annotation(other),
            });
            self.store.each_premise(node, |premise| _ = pending.insert(premise));
        }
    }
}
