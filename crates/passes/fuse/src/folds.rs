//! Recognising a fold: a function that puts one of its parameters for each constructor.

use crate::images::{Images, Known};
use crate::shape::{self, Call, is_local};
use crate::wrapping::Wrapping;
use gadtc_fc::{DataId, DefinitionId, Pattern, Program, Term, TermKind};

pub struct Fold {
    pub data: DataId,
    /// For each constructor, the position of its handler among the value parameters.
    pub handlers: Vec<usize>,
    /// For each constructor, what the fold does to each field.
    pub fields: Vec<Vec<Image>>,
    /// How many value parameters there are. The last is the one that is folded.
    pub arity: usize,
}

/// What a fold does to one field.
#[derive(Clone, Copy)]
pub struct Image {
    pub wrapping: Wrapping,
    pub recurs: bool,
}

/// The fold that `body` is. `given` has what is known of its first parameters, which may be the
/// dictionaries that it maps with. Where it has nothing, they are taken to be good.
pub fn recognise(
    program: &Program,
    id: DefinitionId,
    body: &Term,
    given: &[Known],
) -> Option<Fold> {
    let (parameters, Call { head: TermKind::Case(case), values }) = shape::function(body) else {
        return None;
    };
    let (&subject, fixed) = parameters.split_last()?;
    let Pattern::Constructor { constructor, .. } = case.branches.first()?.pattern else {
        return None;
    };
    let data = program.constructors[constructor].data;
    let siblings = &program.data[data].constructors;
    if !values.is_empty()
        || !is_local(&case.scrutinee, subject)
        || case.branches.len() != siblings.len()
    {
        return None;
    }
    // A handler is never taken for a map, even if it is the identity.
    let dictionary =
        |known: &Known| if let Known::Identity(_) = known { Known::Nothing } else { known.clone() };
    let known = given.iter().map(dictionary).chain(std::iter::repeat(Known::Pending));
    let scope = fixed.iter().copied().zip(known).collect();
    let (mut handlers, mut all) =
        (vec![usize::MAX; siblings.len()], vec![Vec::new(); siblings.len()]);
    for branch in &case.branches {
        let Pattern::Constructor { constructor, fields, .. } = &branch.pattern else { return None };
        let (tag, Call { head, values }) =
            (program.constructors[*constructor].tag as usize, shape::call(&branch.body));
        let position = fixed.iter().position(|&handler| *head == TermKind::Local(handler))?;
        if handlers.contains(&position) || values.len() != fields.len() {
            return None;
        }
        let image = |(&(local, _), value): (_, &&Term)| {
            let mut images = Images::new(program, Some((id, fixed)));
            let wrapping = images.value(value, &[local], &scope)?;
            Some(Image { wrapping, recurs: images.recursions > 0 })
        };
        all[tag] = fields.iter().zip(&values).map(image).collect::<Option<_>>()?;
        handlers[tag] = position;
    }
    Some(Fold { data, handlers, fields: all, arity: parameters.len() })
}
