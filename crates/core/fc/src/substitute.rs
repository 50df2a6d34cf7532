//! Substitution in types, in time linear in the size of the graph.

use crate::{Equation, Extension, Map, Set, Store, TyVar, Type, TypeNode, deep};
use gadtc_base::FewSet;

/// Types to put for variables, all at once.
pub type Substitution = Map<TyVar, Type>;

/// Below this size, walking a type again is cheaper than remembering the result.
const WORTH_REMEMBERING: u32 = 48;

/// A memoised bottom-up rewrite. `step` answers for the types it need not enter.
struct Rewrite<F> {
    step: F,
    memo: Map<(Type, u32), Type>,
}

impl<F> Rewrite<F> {
    fn run<X: Extension>(&mut self, store: &mut Store<X>, ty: Type, depth: u32) -> Type
    where
        F: FnMut(&mut Store<X>, Type, u32) -> Option<Type>,
    {
        if let Some(done) = (self.step)(store, ty, depth) {
            return done;
        }
        if store.size(ty) < WORTH_REMEMBERING {
            return self.rebuild(store, ty, depth);
        }
        if let Some(&done) = self.memo.get(&(ty, depth)) {
            return done;
        }
        let done = deep(|| self.rebuild(store, ty, depth));
        self.memo.insert((ty, depth), done);
        done
    }

    fn rebuild<X: Extension>(&mut self, store: &mut Store<X>, ty: Type, depth: u32) -> Type
    where
        F: FnMut(&mut Store<X>, Type, u32) -> Option<Type>,
    {
        let old = store[ty];
        let new =
            store.map_children(old, |store, child, under| self.run(store, child, depth + under));
        if new == old { ty } else { store.intern(new) }
    }
}

impl<X: Extension> Store<X> {
    /// Rewrites `ty` from the top. `step` sees each subterm with the number of `forall`s over
    /// it, and gives its replacement, or `None` to have its children rewritten.
    pub fn rewrite(
        &mut self,
        ty: Type,
        step: impl FnMut(&mut Store<X>, Type, u32) -> Option<Type>,
    ) -> Type {
        Rewrite { step, memo: Map::default() }.run(self, ty, 0)
    }

    #[inline(never)]
    pub fn substitute(&mut self, ty: Type, substitution: &Substitution) -> Type {
        self.rewrite(ty, |store, ty, _| match store[ty] {
            TypeNode::Variable(variable) => Some(*substitution.get(&variable).unwrap_or(&ty)),
            _ => (!store.has_variables(ty)).then_some(ty),
        })
    }

    pub fn substitute_equation(&mut self, equation: Equation, with: &Substitution) -> Equation {
        equation.map(|side| self.substitute(side, with))
    }

    /// `ty` with no cast anywhere in it, but with its bound names.
    pub fn without_casts(&mut self, ty: Type) -> Type {
        self.rewrite(ty, |store, ty, _| match store[ty] {
            _ if !store.has_casts(ty) => Some(ty),
            TypeNode::Cast(inner, _) => Some(deep(|| store.without_casts(inner))),
            _ => None,
        })
    }

    /// Fills in the variables of `body`, which stood under one `forall` for each argument. The
    /// first argument is for the outermost. Open a run of `forall`s with one call, not one each.
    #[inline(never)]
    pub fn instantiate(&mut self, body: Type, arguments: &[Type]) -> Type {
        self.rewrite(body, |store, ty, depth| match store[ty] {
            _ if store.loose(ty) <= depth => Some(ty),
            TypeNode::Bound(index) => {
                let outward = (index - depth) as usize;
                Some(arguments.iter().rev().nth(outward).copied().unwrap_or(ty))
            }
            _ => None,
        })
    }

    /// Turns variables into indices, for a place under the first `binders` of `positions`.
    pub(crate) fn close(&mut self, ty: Type, positions: &FewSet<TyVar>, binders: u32) -> Type {
        self.rewrite(ty, |store, ty, depth| match store[ty] {
            TypeNode::Variable(variable) => Some(match positions.position(&variable) {
                Some(position) if position < binders as usize => {
                    store.intern(TypeNode::Bound(depth + binders - 1 - position as u32))
                }
                _ => ty,
            }),
            _ => (!store.has_variables(ty)).then_some(ty),
        })
    }

    /// Opens the leading `forall`s of `ty` with fresh variables.
    #[inline(never)]
    pub fn open_foralls(&mut self, mut ty: Type) -> (Vec<TyVar>, Type) {
        let (mut variables, mut types) = (Vec::new(), Vec::new());
        while let TypeNode::Forall(name, kind, body) = self[ty] {
            let kind = self.instantiate(kind, &types);
            let variable = self.fresh_type_variable(name, kind);
            variables.push(variable);
            types.push(self.variable(variable));
            ty = body;
        }
        (variables, self.instantiate(ty, &types))
    }

    /// The variables that occur in `types`, from left to right, each once. Those that occur
    /// only in the kind of another, or in the proof of a cast, are not counted.
    #[inline(never)]
    pub fn free_variables(&self, types: &[Type]) -> Vec<TyVar> {
        let (mut found, mut seen) = (Vec::new(), Set::default());
        let mut pending: Vec<Type> = types.iter().rev().copied().collect();
        while let Some(ty) = pending.pop() {
            if !self.has_variables(ty) || !seen.insert(ty) {
                continue;
            }
            if let TypeNode::Variable(variable) = self[ty] {
                found.push(variable);
            }
            let first_child = pending.len();
            self.each_child(self[ty], |child| pending.push(child));
            pending[first_child..].reverse();
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use crate::{Program, Substitution, Type, TypeNode, symbol};

    #[test]
    fn bound_names_do_not_matter_and_free_ones_do() {
        let mut store = Program::new().store;
        let [a, b] = [symbol!("a"), symbol!("b")].map(|n| store.fresh_type_variable(n, Type::TYPE));
        let [free_a, free_b] = [a, b].map(|variable| store.variable(variable));
        let (with_a, with_b) = (store.forall(&[a], free_a), store.forall(&[b], free_b));
        assert!(with_a != with_b && store.same(with_a, with_b));
        let constant = store.forall(&[a], free_b);
        assert!(!store.same(with_a, constant));
    }

    #[test]
    fn opening_undoes_closing_of_dependent_binders() {
        let mut store = Program::new().store;
        let k = store.fresh_type_variable(symbol!("k"), Type::TYPE);
        let kind = store.variable(k);
        let a = store.fresh_type_variable(symbol!("a"), kind);
        let body = store.variable(a);
        let closed = store.forall(&[k, a], body);
        assert!(!store.has_variables(closed) && store.loose(closed) == 0);
        let (opened, body) = store.open_foralls(closed);
        assert_eq!(store[body], TypeNode::Variable(opened[1]));
        assert_eq!(store[store[opened[1]].kind], TypeNode::Variable(opened[0]));
    }

    #[test]
    fn substitution_keeps_sharing() {
        let mut store = Program::new().store;
        let a = store.fresh_type_variable(symbol!("a"), Type::TYPE);
        let leaf = store.variable(a);
        let mut double = |leaf| (0..5_000).fold(leaf, |half, _| store.tuple(&[half, half]));
        let (open, closed) = (double(leaf), double(Type::INT));
        assert_eq!(store.substitute(open, &Substitution::from_iter([(a, Type::INT)])), closed);
    }
}
