//! Role inference: each parameter is as lax as its uses allow.

use gadtc_fc::{ConstructorId, DataId, FamilyId, Map, Program, Role, Roles, Set, TypeNode};
use gadtc_kernel::{Reason, role_uses};

/// The data types that the declaration of `id` mentions.
fn mentioned(program: &Program, id: DataId) -> Set<DataId> {
    let constructors = program.data[id].constructors.iter().map(|&id| &program.constructors[id]);
    let mut pending = Vec::new();
    for constructor in constructors {
        pending.extend(constructor.fields.iter().map(|field| field.ty));
        pending.extend(constructor.equations.iter().flat_map(|sides| [sides.left, sides.right]));
    }
    let (mut found, mut seen) = (Set::default(), Set::default());
    while let Some(ty) = pending.pop() {
        match program.store[ty] {
            _ if !seen.insert(ty) => {}
            TypeNode::Data(data) => found.extend([data]),
            node => program.store.each_child(node, |child| pending.push(child)),
        }
    }
    found
}

/// Gives roles to those of `ids` that have none declared. Where some are [`Roles::Inferred`]
/// already, the new ones are no laxer.
pub fn infer_roles(program: &mut Program, ids: &[DataId]) {
    let mut pending = ids.to_vec();
    pending.retain(|&id| {
        let data = &program.data[id];
        !data.parameters.is_empty() && !matches!(data.roles, Roles::Declared(_))
    });
    pending.reverse();
    let mut users = Map::<DataId, Vec<DataId>>::default();
    for &id in &pending {
        mentioned(program, id).into_iter().for_each(|used| users.entry(used).or_default().push(id));
        let data = &mut program.data[id];
        if data.roles == Roles::AllNominal {
            data.roles = Roles::Inferred(vec![Role::Phantom; data.parameters.len()].into());
        }
    }
    let mut is_pending: Set<DataId> = pending.iter().copied().collect();
    while let Some(id) = pending.pop() {
        is_pending.remove(&id);
        for used in role_uses(program, id) {
            if let Roles::Inferred(roles) = &mut program.data[id].roles
                && roles[used.parameter] > used.role
            {
                roles[used.parameter] = used.role;
                pending.extend(
                    users.get(&id).into_iter().flatten().filter(|&&it| is_pending.insert(it)),
                );
            }
        }
    }
}

/// The first cause of a nominal parameter, which may lie in another data type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NominalBecause {
    Equation(ConstructorId),
    Family(FamilyId),
    Kind,
    UnknownFunction(ConstructorId),
    /// No use of this data type's parameter demands it.
    Declared(DataId),
}

pub fn why_nominal(program: &Program, data: DataId, parameter: usize) -> NominalBecause {
    let (mut pending, mut seen) = (vec![(data, parameter)], Set::default());
    while let Some((data, parameter)) = pending.pop() {
        let mut uses = role_uses(program, data);
        uses.retain(|used| used.parameter == parameter && used.role == Role::Nominal);
        if uses.is_empty() || program.data[data].roles == Roles::AllNominal {
            return NominalBecause::Declared(data);
        }
        for used in uses {
            match (used.reason, used.constructor) {
                (Reason::Parameter(other, at), _) => {
                    pending.extend(seen.insert((other, at)).then_some((other, at)))
                }
                (Reason::Family(family), _) => return NominalBecause::Family(family),
                (Reason::Equation, Some(owner)) => return NominalBecause::Equation(owner),
                (Reason::UnknownFunction, Some(owner)) => {
                    return NominalBecause::UnknownFunction(owner);
                }
                _ => return NominalBecause::Kind,
            }
        }
    }
    NominalBecause::Declared(data)
}
