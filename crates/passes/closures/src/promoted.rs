//! Data types that are needed twice: as types, and as kinds.
//!
//! In `data Wrap = Wrap (Type -> Type)`, the field becomes a closure. But `'Wrap Maybe` is well
//! kinded only while the field is an arrow. So kinds use a twin, `Wrap.Kind`, which has the
//! constructors that are promoted, with their fields as they were.

use crate::names::Target;
use gadtc_fc::{ConstructorId, DataId, Item, Map, Program, Set, Type, TypeNode, builtin};
use gadtc_rewrite::{Copier, Mentions};

/// Declares the twins. Gives them, and the translation of kinds, which points to them.
pub fn declare_twins(target: &mut Target) -> (Vec<Item>, Copier) {
    let (mut kinds, mut twins) = (Copier::default(), Vec::new());
    for (original, constructors) in in_need(target.program) {
        let data = target.program.data[original].clone();
        let twin = target.data(&format!("{}.Kind", data.name), &data.parameters);
        for id in constructors {
            let constructor = target.program.constructors[id].clone();
            let name = format!("{}.Kind", constructor.name);
            let fields: Vec<_> = constructor.fields.iter().map(|field| field.ty).collect();
            let copy = target.constructor(twin, &name, &constructor.hidden, Vec::new(), &fields);
            kinds.constructors.insert(id, copy);
        }
        kinds.data.insert(original, twin);
        twins.push(twin);
    }
    let program = &mut *target.program;
    for &twin in &twins {
        let mut data = program.data[twin].clone();
        kinds.variables(program, &mut data.parameters);
        for &id in &data.constructors {
            let mut constructor = program.constructors[id].clone();
            kinds.variables(program, &mut constructor.hidden);
            constructor.fields.iter_mut().for_each(|field| field.ty = kinds.ty(program, field.ty));
            program.constructors[id] = constructor;
        }
        program.data[twin] = data;
    }
    (twins.into_iter().map(Item::Data).collect(), kinds)
}

/// The data types in which a promoted constructor's field would change, with those constructors.
fn in_need(program: &Program) -> Vec<(DataId, Vec<ConstructorId>)> {
    let store = &program.store;
    let promoted: Set<ConstructorId> =
        program.items.iter().flat_map(|&item| Mentions::of(program, item).promoted).collect();
    let mut candidates = Vec::new();
    let mut users = Map::<DataId, Vec<DataId>>::default();
    for &item in &program.items {
        let Item::Data(data) = item else { continue };
        let mut constructors = program.data[data].constructors.clone();
        constructors.retain(|id| promoted.contains(id));
        let fields = constructors.iter().flat_map(|&id| &program.constructors[id].fields);
        let mut pending: Vec<Type> = fields.map(|field| field.ty).collect();
        let mut seen = Set::default();
        while let Some(ty) = pending.pop() {
            if !seen.insert(ty) {
                continue;
            }
            match store[ty] {
                TypeNode::Data(used) => users.entry(used).or_default().push(data),
                TypeNode::Guard(..) => users.entry(builtin::ARROW).or_default().push(data),
                node => store.each_child(node, |child| pending.push(child)),
            }
        }
        candidates.push((data, constructors));
    }
    let (mut changed, mut pending) = (Set::default(), vec![builtin::ARROW]);
    while let Some(data) = pending.pop() {
        changed.insert(data);
        pending.extend(users.remove(&data).unwrap_or_default());
    }
    candidates.retain(|(data, _)| changed.contains(data));
    candidates
}
