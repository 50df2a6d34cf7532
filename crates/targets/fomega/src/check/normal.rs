//! Beta normal forms of types. See Note [Normal forms].

use super::{Checked, Checker};
use crate::codes;
use gadtc_calculi::{Function, Store};
use gadtc_fc::{Map, Type, TypeNode, deep};

/// Passing over a node that exists costs less than making one.
const VISITS_PER_STEP: usize = 8;

/// `ty` as it is written under `amount` more binders.
fn shift(store: &mut Store, ty: Type, amount: u32) -> Type {
    store.rewrite(ty, |store, ty, depth| match store[ty] {
        _ if amount == 0 || store.loose(ty) <= depth => Some(ty),
        TypeNode::Bound(index) => Some(store.intern(TypeNode::Bound(index + amount))),
        _ => None,
    })
}

impl Checker<'_> {
    /// Counts one step. Well-kinded functions always stop, but may take longer than anyone can wait.
    pub(super) fn spend(&mut self) -> Checked {
        self.steps += 1;
        if self.steps + self.program.store.type_count() <= self.allowance {
            return Ok(());
        }
        self.refuse(codes::TOO_MUCH_WORK, "the types here take too many steps to normalise")
    }

    /// `(\a. body) argument`, one step on. Both may stand under other binders.
    fn reduce(&mut self, body: Type, argument: Type) -> Type {
        let (mut shifted, mut visits, allowance) = (Map::default(), 0, self.allowance);
        let reduced = self.program.store.rewrite(body, |store, ty, depth| {
            visits += 1;
            match store[ty] {
                // Past the allowance the result is never used: the next `spend` refuses.
                _ if store.loose(ty) <= depth || store.type_count() > allowance => Some(ty),
                TypeNode::Bound(index) if index == depth => {
                    Some(*shifted.entry(depth).or_insert_with(|| shift(store, argument, depth)))
                }
                TypeNode::Bound(index) => Some(store.intern(TypeNode::Bound(index - 1))),
                _ => None,
            }
        });
        self.steps += visits / VISITS_PER_STEP;
        reduced
    }

    pub(super) fn normal(&mut self, ty: Type) -> Checked<Type> {
        if let Some(&known) = self.normal_forms.get(&ty) {
            return Ok(known);
        }
        let normal = deep(|| self.normalise(ty))?;
        self.normal_forms.extend([(ty, normal), (normal, normal)]);
        Ok(normal)
    }

    fn normalise(&mut self, ty: Type) -> Checked<Type> {
        let (node, mut parts) = (self.program.store[ty], Vec::new());
        if let TypeNode::Guard(..) = node {
            return self.no_equations();
        }
        self.program.store.each_child(node, |child| parts.push(child));
        for part in &mut parts {
            *part = self.normal(*part)?;
        }
        if let TypeNode::Apply(..) = node
            && let TypeNode::Other(Function, _, _, body) = self.program.store[parts[0]]
        {
            let reduced = self.reduce(body, parts[1]);
            self.spend()?;
            return self.normal(reduced);
        }
        let (store, mut parts) = (&mut self.program.store, parts.into_iter());
        let normal = store.map_children(node, |_, old, _| parts.next().unwrap_or(old));
        Ok(if normal == node { ty } else { store.intern(normal) })
    }

    /// The normal form of `body`, which stood under a `forall` for each of `arguments`.
    pub(super) fn instantiate(&mut self, body: Type, arguments: &[Type]) -> Checked<Type> {
        let filled = self.program.store.instantiate(body, arguments);
        self.spend()?;
        self.normal(filled)
    }
}
