//! Recognising a build: a function that applies its polymorphic argument to the constructors.

use crate::shape;
use gadtc_fc::{Argument, Binder, DataId, Program, Term, TermKind};

/// `/\types. \generator rest. generator @T constructors rest`
pub struct Build {
    pub data: DataId,
    /// The tag of each constructor, in the order in which the generator takes them.
    pub order: Vec<usize>,
}

pub fn recognise(program: &Program, body: &Term) -> Option<Build> {
    let TermKind::Lambda(binders, body) = &*body.kind else { return None };
    let (TermKind::Apply(generator, arguments), parameters) =
        (&*body.kind, shape::value_binders(binders).collect::<Vec<_>>())
    else {
        return None;
    };
    let ((&first, rest), (Argument::Type(carrier), arguments)) =
        (parameters.split_first()?, arguments.split_first()?)
    else {
        return None;
    };
    let (data, _) = program.store.as_data(*carrier)?;
    let (constructors, further) =
        arguments.split_at_checked(program.data[data].constructors.len())?;
    let tag = |argument: &Argument| match argument {
        Argument::Value(value) => match shape::reduced(value)? {
            TermKind::Constructor(id) if program.constructors[*id].data == data => {
                Some(program.constructors[*id].tag as usize)
            }
            _ => None,
        },
        Argument::Type(_) | Argument::Proof(..) => None,
    };
    let order: Vec<usize> = constructors.iter().map(tag).collect::<Option<_>>()?;
    let is_build = *generator.kind == TermKind::Local(first)
        && !binders.iter().any(|binder| matches!(binder, Binder::Proof(_)))
        && (0..order.len()).all(|tag| order.contains(&tag))
        && shape::are_locals(&shape::values(further).collect::<Vec<_>>(), rest);
    is_build.then_some(Build { data, order })
}
