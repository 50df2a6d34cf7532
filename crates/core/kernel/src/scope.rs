//! Which type variables and assumptions are in scope.
//!
//! Note [Stamps]
//! Each binding gets the next stamp, and is live until its scope ends. Scopes nest, so while a
//! binding is live, so is every binding that was live when it was made. A node that has been
//! found in scope therefore need only remember the greatest stamp among its free variables: it
//! is still in scope for as long as that one binding is live, and is not walked again.

use crate::refusal::{Checked, refuse};
use gadtc_fc::{
    CoVar, Coercion, CoercionNode, Map, Part, Set, Store, Table, TyVar, Type, TypeNode, deep,
};
use std::{collections::BTreeSet, rc::Rc};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Stamp(u32);

/// The stamp of what has no free variable. It is always live.
const OUTERMOST: Stamp = Stamp(0);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Variable {
    Type(TyVar),
    Proof(CoVar),
}

/// Where a coercion is known to be in scope.
#[derive(Clone, Copy)]
pub(crate) enum Extent {
    /// Wherever this binding is live.
    Within(Stamp),
    /// Where this is the innermost binding: the coercion binds a variable, which any further
    /// binding might clash with.
    Exactly(Stamp),
}

/// What a `forall` coercion asks of its context. Knowing it spares a walk under the binder at
/// each use, which would take exponential time on a graph of nested binders.
#[derive(Default)]
struct Demands {
    free: BTreeSet<Variable>,
    bound: BTreeSet<TyVar>,
}

#[derive(Default)]
pub(crate) struct Scope {
    /// The live bindings, from the outermost.
    stack: Vec<Stamp>,
    /// Whether each binding is live. That of stamp `n` is at `n - 1`.
    live: Vec<bool>,
    /// The latest binding of each variable.
    type_variables: Table<Stamp>,
    assumptions: Table<Stamp>,
    types: Table<Stamp>,
    coercions: Table<Extent>,
    demands: Map<Coercion, Rc<Demands>>,
}

impl Scope {
    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    pub fn leave(&mut self, depth: usize) {
        self.stack.drain(depth..).for_each(|stamp| self.live[stamp.0 as usize - 1] = false);
    }

    pub fn bind(&mut self, store: &Store, variable: Variable) -> Checked {
        self.expect_unbound(store, variable)?;
        self.live.push(true);
        let stamp = Stamp(self.live.len() as u32);
        self.stack.push(stamp);
        match variable {
            Variable::Type(variable) => self.type_variables.set(variable.index(), stamp),
            Variable::Proof(variable) => self.assumptions.set(variable.index(), stamp),
        };
        Ok(())
    }

    fn is_live(&self, stamp: Stamp) -> bool {
        stamp == OUTERMOST || self.live[stamp.0 as usize - 1]
    }

    fn binding(&self, variable: Variable) -> Option<Stamp> {
        let latest = match variable {
            Variable::Type(variable) => self.type_variables.get(variable.index()),
            Variable::Proof(variable) => self.assumptions.get(variable.index()),
        };
        latest.filter(|&stamp| self.is_live(stamp))
    }

    fn expect_unbound(&self, store: &Store, variable: Variable) -> Checked {
        if self.binding(variable).is_some() { rebound(store, variable) } else { Ok(()) }
    }

    fn expect_bound(&self, store: &Store, variable: Variable) -> Checked<Stamp> {
        match (self.binding(variable), variable) {
            (Some(stamp), _) => Ok(stamp),
            (None, Variable::Type(a)) => {
                refuse!(OUT_OF_SCOPE, "the type variable {} is not in scope", store[a].name)
            }
            (None, Variable::Proof(c)) => {
                refuse!(OUT_OF_SCOPE, "the assumption {} is not in scope", store[c].equation)
            }
        }
    }

    /// Checks that the variables of `ty` are in scope, and gives the innermost one's stamp.
    pub fn ty(&mut self, store: &Store, ty: Type) -> Checked<Stamp> {
        if !store.has_variables(ty) && !store.has_casts(ty) {
            return Ok(OUTERMOST);
        }
        if let TypeNode::Variable(variable) = store[ty] {
            return self.expect_bound(store, Variable::Type(variable));
        }
        if let Some(stamp) = self.types.get(ty.index()).filter(|&stamp| self.is_live(stamp)) {
            return Ok(stamp);
        }
        let mut innermost = Ok(OUTERMOST);
        if let TypeNode::Cast(_, proof) = store[ty] {
            let Extent::Within(stamp) = deep(|| self.coercion(store, proof))? else {
                return binder_in_type();
            };
            innermost = Ok(stamp);
        }
        deep(|| {
            store.each_child(store[ty], |child| {
                if let Ok(so_far) = innermost {
                    innermost = self.ty(store, child).map(|stamp| stamp.max(so_far));
                }
            })
        });
        Ok(self.types.set(ty.index(), innermost?))
    }

    /// Checks that the free variables of `coercion` are in scope, and that those it binds are not.
    pub fn coercion(&mut self, store: &Store, coercion: Coercion) -> Checked<Extent> {
        let here = self.stack.last().copied().unwrap_or(OUTERMOST);
        match self.coercions.get(coercion.index()) {
            Some(known @ Extent::Within(stamp)) if self.is_live(stamp) => return Ok(known),
            Some(known @ Extent::Exactly(stamp)) if stamp == here => return Ok(known),
            _ => {}
        }
        let (mut innermost, mut binds) = (OUTERMOST, false);
        each_need(store, coercion, |need| {
            let extent = match need {
                Need::Type(ty) => Extent::Within(self.ty(store, ty)?),
                Need::Assumption(c) => {
                    Extent::Within(self.expect_bound(store, Variable::Proof(c))?)
                }
                Need::Coercion(inner) => deep(|| self.coercion(store, inner))?,
                Need::Binder(_) => {
                    let Demands { free, bound } = &*self.demands(store, coercion)?;
                    bound
                        .iter()
                        .try_for_each(|&a| self.expect_unbound(store, Variable::Type(a)))?;
                    free.iter().try_for_each(|&free| self.expect_bound(store, free).map(drop))?;
                    Extent::Exactly(here)
                }
            };
            match extent {
                Extent::Within(stamp) => innermost = innermost.max(stamp),
                Extent::Exactly(_) => binds = true,
            }
            Ok(())
        })?;
        let extent = if binds { Extent::Exactly(here) } else { Extent::Within(innermost) };
        Ok(self.coercions.set(coercion.index(), extent))
    }

    /// The demands of a `forall` coercion.
    fn demands(&mut self, store: &Store, coercion: Coercion) -> Checked<Rc<Demands>> {
        if let Some(known) = self.demands.get(&coercion) {
            return Ok(known.clone());
        }
        let (variables, body) = forall_run(store, coercion);
        let Demands { mut free, mut bound } = Demands::default();
        self.gather(store, Need::Coercion(body), &mut free, &mut bound)?;
        for &variable in variables.iter().rev() {
            if !bound.insert(variable) {
                return rebound(store, Variable::Type(variable));
            }
            free.remove(&Variable::Type(variable));
            self.gather(store, Need::Type(store[variable].kind), &mut free, &mut bound)?;
        }
        Ok(self.demands.entry(coercion).or_insert(Rc::new(Demands { free, bound })).clone())
    }

    /// Adds the variables that are free in `root`, and those that are bound inside it.
    fn gather(
        &mut self,
        store: &Store,
        root: Need,
        free: &mut BTreeSet<Variable>,
        bound: &mut BTreeSet<TyVar>,
    ) -> Checked {
        let (mut pending, mut seen) = (vec![(root, false)], Set::default());
        while let Some((need, is_in_type)) = pending.pop() {
            match need {
                _ if !seen.insert((need, is_in_type)) => {}
                Need::Assumption(c) => free.extend([Variable::Proof(c)]),
                Need::Type(ty) => {
                    match store[ty] {
                        TypeNode::Variable(a) => free.extend([Variable::Type(a)]),
                        TypeNode::Cast(_, proof) => pending.push((Need::Coercion(proof), true)),
                        _ => {}
                    }
                    store.each_child(store[ty], |child| pending.push((Need::Type(child), false)));
                }
                Need::Coercion(proof) => each_need(store, proof, |need| {
                    pending.push((need, is_in_type));
                    Ok(())
                })?,
                Need::Binder(_) if is_in_type => return binder_in_type(),
                Need::Binder(proof) => {
                    let inner = deep(|| self.demands(store, proof))?;
                    free.extend(&inner.free);
                    bound.extend(&inner.bound);
                }
            }
        }
        Ok(())
    }
}

/// A type may be put anywhere, even where that variable is bound already.
fn binder_in_type<T>() -> Checked<T> {
    refuse!(BINDER_IN_TYPE, "the proof of a cast in a type cannot have a `forall`")
}

fn rebound<T>(store: &Store, variable: Variable) -> Checked<T> {
    match variable {
        Variable::Type(a) => {
            refuse!(REBOUND, "the type variable {} is bound inside its own scope", store[a].name)
        }
        Variable::Proof(c) => {
            refuse!(REBOUND, "the assumption {} is bound inside its own scope", store[c].equation)
        }
    }
}

/// The variables of the `forall`s at the top of `coercion`, and what stands under them.
pub(crate) fn forall_run(store: &Store, mut coercion: Coercion) -> (Vec<TyVar>, Coercion) {
    let mut variables = Vec::new();
    while let CoercionNode::Forall(variable, body) = store[coercion] {
        variables.push(variable);
        coercion = body;
    }
    (variables, coercion)
}

/// Something directly inside a coercion that bears on its scope.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Need {
    Type(Type),
    Assumption(CoVar),
    Coercion(Coercion),
    /// The coercion is a `forall`, and its body is not visited.
    Binder(Coercion),
}

fn each_need(store: &Store, coercion: Coercion, mut visit: impl FnMut(Need) -> Checked) -> Checked {
    if let CoercionNode::Forall(..) = store[coercion] {
        return visit(Need::Binder(coercion));
    }
    let mut outcome = Ok(());
    let mut need = |need| {
        if outcome.is_ok() {
            outcome = visit(need);
        }
    };
    store[coercion].each_part(|part| match part {
        Part::Coercion(&inner) => need(Need::Coercion(inner)),
        Part::Coercions(&list) => store[list].iter().for_each(|&it| need(Need::Coercion(it))),
        Part::Type(&ty) => need(Need::Type(ty)),
        Part::Types(&list) => store[list].iter().for_each(|&ty| need(Need::Type(ty))),
        Part::Assumption(&variable) => need(Need::Assumption(variable)),
        _ => {}
    });
    outcome
}
