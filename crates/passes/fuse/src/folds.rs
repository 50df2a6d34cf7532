//! Recognising a fold: a function that puts one of its parameters for each constructor.

use crate::forcing::hides_polymorphism;
use crate::shape::{self, Call, Library, are_locals, is_local, library};
use crate::wrapping::Wrapping;
use gadtc_fc::{
    DataForm, DataId, DefinitionId, Local, Pattern, Program, Strictness, Term, TermKind, Type,
    TypeNode, builtin, deep,
};

pub struct Fold {
    pub data: DataId,
    /// For each constructor, the position of its handler among the value parameters.
    pub handlers: Vec<usize>,
    /// For each constructor, what the fold does to each field.
    pub wrappings: Vec<Vec<Wrapping>>,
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
    // A match on a newtype evaluates nothing, so it calls the handler even for an undefined value.
    if program.data[data].form == DataForm::Newtype
        || !values.is_empty()
        || !is_local(&case.scrutinee, subject)
        || case.branches.len() != siblings.len()
    {
        return None;
    }
    let (recursion, mut handlers) =
        (Recursion { program, fold: id, data, fixed }, vec![usize::MAX; siblings.len()]);
    let mut wrappings = vec![Vec::new(); siblings.len()];
    for branch in &case.branches {
        let Pattern::Constructor { constructor, fields, .. } = &branch.pattern else { return None };
        let (declared, Call { head, values }) =
            (&program.constructors[*constructor], shape::call(&branch.body));
        let position = fixed.iter().position(|&handler| *head == TermKind::Local(handler))?;
        // A strict constructor evaluates a field that its handler may never look at.
        let image = |((field, &(local, _)), value): ((&gadtc_fc::Field, _), &&Term)| {
            recursion
                .image(value, &[local], field.ty)
                .filter(|_| field.strictness == Strictness::Lazy)
        };
        if handlers.contains(&position) || values.len() != fields.len() {
            return None;
        }
        wrappings[declared.tag as usize] =
            declared.fields.iter().zip(fields).zip(&values).map(image).collect::<Option<_>>()?;
        handlers[declared.tag as usize] = position;
    }
    Some(Fold { data, handlers, wrappings, arity: parameters.len() })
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

    /// Whether `call` is of the first of `path`, with the others as they are.
    fn is_path(call: &Call, path: &[Local]) -> bool {
        let is = |(value, &local): (&&Term, _)| Self::is_path(&shape::call(value), &[local]);
        *call.head == TermKind::Local(path[0])
            && call.values.len() == path.len() - 1
            && call.values.iter().zip(&path[1..]).all(is)
    }

    /// Whether a function from `ty` can be mapped over. A polymorphic argument could be `seq`,
    /// which a handler would so hand to the generator.
    fn is_plain_argument(&self, ty: Type) -> bool {
        !self.mentions_data(ty) && !hides_polymorphism(self.program, ty, 0)
    }

    /// There is an answer if `term` is the value at `path`, of type `ty`, with the fold applied
    /// wherever the folded type is inside it.
    fn image(&self, term: &Term, path: &[Local], mut ty: Type) -> Option<Wrapping> {
        if !self.mentions_data(ty) {
            let (parameters, call) = shape::function(term);
            return Self::is_path(&call, &[path, &parameters].concat())
                .then_some(Wrapping::NONE.under_lambda(parameters.len()));
        }
        let (store, call) = (&self.program.store, shape::call(term));
        while let TypeNode::Forall(_, _, body) = store[ty] {
            ty = body;
        }
        deep(|| match (call.head, call.values.split_last()) {
            (_, Some((last, earlier))) if Self::is_path(&shape::call(last), path) => {
                self.mapping(call.head, earlier, ty)
            }
            (TermKind::Lambda(binders, body), None) => {
                let parameters: Vec<_> = shape::value_binders(binders).collect();
                for _ in &parameters {
                    ty = store.as_arrow(ty).filter(|&(from, _)| self.is_plain_argument(from))?.1;
                }
                let inner = self.image(body, &[path, &parameters].concat(), ty)?;
                Some(inner.under_lambda(parameters.len()))
            }
            (TermKind::Case(case), None) => {
                let ((data, types), [branch]) = (store.as_data(ty)?, &case.branches[..]) else {
                    return None;
                };
                let (Pattern::Constructor { fields, .. }, TermKind::Tuple(parts)) =
                    (&branch.pattern, shape::call(&branch.body).head)
                else {
                    return None;
                };
                if builtin::tuple_size(data) != Some(parts.len())
                    || !Self::is_path(&shape::call(&case.scrutinee), path)
                {
                    return None;
                }
                let mut parts = fields.iter().zip(parts).zip(types);
                parts.try_fold(Wrapping::NONE, |most, ((&(local, _), part), ty)| {
                    Some(most.max(self.image(part, &[local], ty)?.inside_data()))
                })
            }
            _ => None,
        })
    }

    /// There is an answer if `head` applied to `values` takes a value of `ty` to its image.
    fn mapping(&self, head: &TermKind, values: &[&Term], ty: Type) -> Option<Wrapping> {
        let (&TermKind::Global(id), (data, arguments)) = (head, self.program.store.as_data(ty)?)
        else {
            return None;
        };
        if data == self.data {
            let is_recursion = id == self.fold
                && are_locals(values, self.fixed)
                && !arguments.iter().any(|&index| self.mentions_data(index));
            return is_recursion.then_some(Wrapping::NONE);
        }
        let is_strict = |dictionary| matches!(shape::reduced(dictionary), Some(&TermKind::Global(id)) if library(self.program, id) == Some(Library::StrictFunctor));
        match (library(self.program, id)?, values, &arguments[..]) {
            (Library::Map, &[function], &[element]) => {
                Some(self.mapper(function, element)?.inside_data())
            }
            (Library::Fmap, &[dictionary, function], &[element]) if is_strict(dictionary) => {
                Some(self.mapper(function, element)?.inside_data())
            }
            (Library::Compose, &[function], &[from, to]) if self.is_plain_argument(from) => {
                Some(self.mapper(function, to)?.under_lambda(1))
            }
            _ => None,
        }
    }

    fn mapper(&self, function: &Term, ty: Type) -> Option<Wrapping> {
        match shape::call(function) {
            Call { head: TermKind::Lambda(binders, body), values } if values.is_empty() => {
                match shape::value_binders(binders).collect::<Vec<_>>()[..] {
                    [parameter] => self.image(body, &[parameter], ty),
                    _ => None,
                }
            }
            Call { head, values } => deep(|| self.mapping(head, &values, ty)),
        }
    }
}
