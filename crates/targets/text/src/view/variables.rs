//! Telling the variables that stand for kinds from those that stand for types.

use super::Layer;
use gadtc_fc::{Extension, Kind, Set, Store, TyVar, Type, TypeNode};

/// Whether `ty` mentions the variable of the `forall` that has `index` others inside it.
pub fn mentions_index(store: &Store<impl Extension>, ty: Type, index: u32) -> bool {
    let (mut pending, mut seen) = (vec![(ty, index)], Set::default());
    while let Some((ty, index)) = pending.pop() {
        match store[ty] {
            _ if store.loose(ty) <= index || !seen.insert((ty, index)) => {}
            TypeNode::Bound(found) if found == index => return true,
            TypeNode::Forall(_, kind, body) | TypeNode::Other(_, _, kind, body) => {
                pending.extend([(kind, index), (body, index + 1)]);
            }
            node => store.each_child(node, |child| pending.push((child, index))),
        }
    }
    false
}

fn layer(is_kind: bool) -> Layer {
    if is_kind { Layer::Kinds } else { Layer::Types }
}

/// The layer of each of a run of binders: one that the kind of another mentions is a kind.
pub fn layers_of_binders(store: &Store<impl Extension>, variables: &[TyVar]) -> Vec<Layer> {
    let kinds = variables.iter().map(|&variable| store[variable].kind);
    let open: Vec<Kind> = kinds.filter(|&kind| store.has_variables(kind)).collect();
    let mentioned = store.free_variables(&open);
    variables.iter().map(|variable| layer(mentioned.contains(variable))).collect()
}

/// The same for the `forall`s that `ty` starts with.
pub fn layers_of_foralls(store: &Store<impl Extension>, mut ty: Type) -> Vec<Layer> {
    let mut layers = Vec::new();
    while let TypeNode::Forall(_, kind, body) = store.shape(ty) {
        for (index, earlier) in (0..store.loose(kind)).zip(layers.iter_mut().rev()) {
            if mentions_index(store, kind, index) {
                *earlier = Layer::Kinds;
            }
        }
        layers.push(Layer::Types);
        ty = body;
    }
    layers
}
