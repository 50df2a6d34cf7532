//! Recognising a fold: a function that puts one of its parameters for each constructor.

use crate::shape::{self, Call, are_locals, is_library, is_local};
use gadtc_fc::{
    DataId, DefinitionId, Local, Pattern, Program, Strictness, Term, TermKind, Type, TypeNode,
    builtin, deep,
};

pub struct Fold {
    pub data: DataId,
    /// For each constructor, the position of its handler among the value parameters.
    pub handlers: Vec<usize>,
    /// How many value parameters there are. The last is the one that is folded.
    pub arity: usize,
}

/// What the recursive calls of a fold must look like.
struct Recursion<'a> {
    program: &'a Program,
    fold: DefinitionId,
    data: DataId,
    /// The parameters that are handed on as they are.
    fixed: &'a [Local],
}

pub fn recognise(program: &Program, id: DefinitionId, body: &Term) -> Option<Fold> {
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
    let (recursion, mut handlers) =
        (Recursion { program, fold: id, data, fixed }, vec![usize::MAX; siblings.len()]);
    for branch in &case.branches {
        let Pattern::Constructor { constructor, fields, .. } = &branch.pattern else { return None };
        let (declared, Call { head, values }) =
            (&program.constructors[*constructor], shape::call(&branch.body));
        let position = fixed.iter().position(|&handler| *head == TermKind::Local(handler))?;
        // A strict constructor evaluates a field that its handler may never look at.
        let is_image = |((field, &(local, _)), value): ((&gadtc_fc::Field, _), &&Term)| {
            field.strictness == Strictness::Lazy && recursion.is_image(value, &[local], field.ty)
        };
        if handlers.contains(&position)
            || values.len() != fields.len()
            || !declared.fields.iter().zip(fields).zip(&values).all(is_image)
        {
            return None;
        }
        handlers[declared.tag as usize] = position;
    }
    Some(Fold { data, handlers, arity: parameters.len() })
}

impl Recursion<'_> {
    fn mentions_data(&self, ty: Type) -> bool {
        let (store, mut pending, mut seen) =
            (&self.program.store, vec![ty], gadtc_fc::Set::default());
        while let Some(ty) = pending.pop() {
            if store[ty] == TypeNode::Data(self.data) {
                return true;
            }
            store
                .each_child(store[ty], |child| pending.extend(seen.insert(child).then_some(child)));
        }
        false
    }

    /// Whether `term` is the first of `path` applied to the others.
    fn is_path(term: &Term, path: &[Local]) -> bool {
        let Call { head, values } = shape::call(term);
        path.len() == 1 && is_local(term, path[0])
            || *head == TermKind::Local(path[0]) && are_locals(&values, &path[1..])
    }

    /// Whether `term` is the value at `path`, of type `ty`, with the fold applied wherever the
    /// folded type is inside it.
    fn is_image(&self, term: &Term, path: &[Local], mut ty: Type) -> bool {
        if !self.mentions_data(ty) {
            return Self::is_path(term, path);
        }
        let (store, call) = (&self.program.store, shape::call(term));
        while let TypeNode::Forall(_, _, body) = store[ty] {
            ty = body;
        }
        deep(|| match (call.head, call.values.split_last()) {
            (_, Some((last, earlier))) => {
                Self::is_path(last, path) && self.maps(call.head, earlier, ty)
            }
            (TermKind::Lambda(binders, body), None) => {
                let mut path = path.to_vec();
                let mut result = Some(ty);
                for parameter in shape::value_binders(binders) {
                    path.push(parameter);
                    result = result
                        .and_then(|ty| store.as_arrow(ty))
                        .filter(|&(from, _)| !self.mentions_data(from))
                        .map(|(_, to)| to);
                }
                result.is_some_and(|result| self.is_image(body, &path, result))
            }
            (TermKind::Case(case), None) => {
                let (Some((data, types)), [branch]) = (store.as_data(ty), &case.branches[..])
                else {
                    return false;
                };
                let (Pattern::Constructor { fields, .. }, TermKind::Tuple(parts)) =
                    (&branch.pattern, shape::call(&branch.body).head)
                else {
                    return false;
                };
                builtin::tuple_size(data) == Some(parts.len())
                    && Self::is_path(&case.scrutinee, path)
                    && fields
                        .iter()
                        .zip(parts)
                        .zip(types)
                        .all(|((&(local, _), part), ty)| self.is_image(part, &[local], ty))
            }
            _ => false,
        })
    }

    /// Whether `head` applied to `values` is the function that takes a value of `ty` to its image.
    fn maps(&self, head: &TermKind, values: &[&Term], ty: Type) -> bool {
        let (TermKind::Global(id), Some((data, arguments))) =
            (head, self.program.store.as_data(ty))
        else {
            return false;
        };
        if data == self.data {
            return *id == self.fold
                && are_locals(values, self.fixed)
                && !arguments.iter().any(|&index| self.mentions_data(index));
        }
        let is = |id, name| is_library(self.program, id, name);
        let is_lawful = |dictionary| matches!(shape::reduced(dictionary), Some(&TermKind::Global(id)) if is(id, "Functor.List") || is(id, "Functor.Maybe"));
        match (values, &arguments[..]) {
            (&[function], &[element]) if is(*id, "map") => self.is_mapper(function, element),
            (&[dictionary, function], &[element]) if is(*id, "fmap") && is_lawful(dictionary) => {
                self.is_mapper(function, element)
            }
            (&[function], &[from, to]) if is(*id, "(.)") && !self.mentions_data(from) => {
                self.is_mapper(function, to)
            }
            _ => false,
        }
    }

    fn is_mapper(&self, function: &Term, ty: Type) -> bool {
        match shape::call(function) {
            Call { head: TermKind::Lambda(binders, body), values } if values.is_empty() => {
                match shape::value_binders(binders).collect::<Vec<_>>()[..] {
                    [parameter] => self.is_image(body, &[parameter], ty),
                    _ => false,
                }
            }
            Call { head, values } => deep(|| self.maps(head, &values, ty)),
        }
    }
}
