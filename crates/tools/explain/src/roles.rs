//! Words for the parameters whose roles a proof relies on.

use crate::types::name;
use gadtc_base::OrderedSet;
use gadtc_fc::{DataId, Head, Program, Role, builtin};

/// A data type, and the position of one of its parameters.
pub type Parameter = (DataId, usize);

fn described(program: &Program, (data, position): Parameter) -> String {
    match (data, position) {
        (builtin::LIST, _) => "the list's element".into(),
        (builtin::ARROW, 0) => "a function's argument".into(),
        (builtin::ARROW, _) => "a function's result".into(),
        _ if builtin::tuple_size(data).is_some() => "a tuple's component".into(),
        _ => {
            let variable = program.store[program.data[data].parameters[position]].name;
            format!("the parameter `{variable}` of `{}`", name(program, Head::Data(data)))
        }
    }
}

/// Such as "the list's element is representational, and the parameter `a` of `Tag` is phantom".
pub fn stated(program: &Program, parameters: &[Parameter]) -> String {
    let clause = |role: Role| {
        let own = parameters.iter().filter(|&&(data, at)| program.data[data].roles.of(at) == role);
        let mut own: OrderedSet<_> = own.map(|&parameter| described(program, parameter)).collect();
        let (last, role) = (own.pop()?, role.name());
        Some(match Vec::from_iter(own).join(", ") {
            others if others.is_empty() => format!("{last} is {role}"),
            others => format!("{others} and {last} are {role}"),
        })
    };
    Vec::from_iter(Role::ALL.into_iter().filter_map(clause)).join(", and ")
}
