//! The file's own declarations that derived code can use, known by their shapes and not their names.

use crate::haskell::{Reuse, Writer};
use gadtc_fc::{Constructor, DataId, Kind, Store, TyVar, Type, TypeNode};
use gadtc_syntax::ast::TypeBody;

/// The types and classes of the file that have one constructor, with their written parameters.
fn candidates(writer: &Writer) -> Vec<(DataId, Vec<TyVar>, Constructor)> {
    let program = &writer.program;
    let all = program.data.iter_enumerated().filter(|_| writer.reuse == Reuse::Own);
    let own = all.filter(|(_, data)| writer.file.named(data.home, data.name).is_some());
    let single = own.filter_map(|(id, data)| match data.constructors[..] {
        [only] => Some((id, writer.parameters(id), program.constructors[only].clone())),
        _ => None,
    });
    single.collect()
}

/// Whether a parameter of the kind `declared` can be given a type of the kind `wanted`.
fn admits(store: &Store, declared: Kind, wanted: Kind) -> bool {
    match (store.as_arrow(declared), store.as_arrow(wanted)) {
        (Some(one), Some(other)) => {
            gadtc_base::deep(|| admits(store, one.0, other.0) && admits(store, one.1, other.1))
        }
        _ => declared == wanted || store.has_variables(declared) || store.has_variables(wanted),
    }
}

/// Whether `ty` is `(g i -> h i) -> f .. g .. -> f .. h ..`, wherever its variables are bound, with
/// `g` at `position`.
fn is_mapper(store: &mut Store, ty: Type, functor: TyVar, position: usize) -> Option<bool> {
    let arrow = |store: &mut Store, ty| {
        let (_, body) = store.open_foralls(ty);
        store.as_arrow(body)
    };
    let (change, rest) = arrow(store, ty)?;
    let sides =
        |store: &mut Store, ty| arrow(store, ty).map(|(a, b)| [a, b].map(|it| store.spine(it)));
    let outer = store.free_variables(&[change]);
    let [(from, indices), (to, same_indices)] = sides(store, change)?;
    let [(head, mut before), (same_head, after)] = sides(store, rest)?;
    let replaced = std::mem::replace(before.get_mut(position)?, to);
    let is_variable = |&ty: &Type| matches!(store[ty], TypeNode::Variable(_));
    Some(
        (head, &indices, replaced, &before) == (same_head, &same_indices, from, &after)
            && store[head] == TypeNode::Variable(functor)
            && from != to
            && store.free_variables(&indices).iter().all(|index| !outer.contains(index))
            && after.iter().chain(&indices).chain([&from]).all(is_variable),
    )
}

/// A class for types of this kind, and its method that maps over the argument at `position`.
pub fn functor_class(writer: &mut Writer, kind: Kind, position: usize) -> Option<(String, String)> {
    candidates(writer).into_iter().find_map(|(id, parameters, dictionary)| {
        let data = &writer.program.data[id];
        let (name, declaration) = (data.name, writer.file.named(data.home, data.name)?);
        let (TypeBody::Class(class), &[functor]) = (&declaration.body, &parameters[..]) else {
            return None;
        };
        let store = &mut writer.program.store;
        if !admits(store, store[functor].kind, kind) {
            return None;
        }
        // The superclasses come first in a dictionary.
        let methods = class.methods.signatures.iter().rev().zip(dictionary.fields.iter().rev());
        let mut methods = methods.rev();
        let (method, _) =
            methods.find(|it| is_mapper(store, it.1.ty, functor, position) == Some(true))?;
        let method = match method.name.text {
            operator if operator.is_operator() => format!("({operator})"),
            word => word.to_string(),
        };
        Some((writer.name(name), method))
    })
}

/// A type like `newtype Mu f a = In (f (Mu f) a)` for a functor of this kind, and its constructor.
pub fn fixed_point(writer: &mut Writer, functor_kind: Kind) -> Option<(String, String)> {
    candidates(writer).into_iter().find_map(|(id, parameters, constructor)| {
        let (store, data) = (&writer.program.store, &writer.program.data[id]);
        let ((&functor, indices), [field]) = (parameters.split_first()?, &constructor.fields[..])
        else {
            return None;
        };
        let (head, arguments) = store.spine(field.ty);
        let (&inner, rest) = arguments.split_first()?;
        let is = |ty: Type, variable: TyVar| store[ty] == TypeNode::Variable(variable);
        let (recurring, given) = store.as_data(inner)?;
        let fits = is(head, functor)
            && recurring == id
            && given.last().is_some_and(|&last| is(last, functor))
            && rest.len() == indices.len()
            && rest.iter().zip(indices).all(|(&ty, &index)| is(ty, index))
            && constructor.equations.is_empty()
            && admits(store, store[functor].kind, functor_kind)
            && arity(store, functor_kind) == 1 + indices.len();
        fits.then(|| (writer.name(data.name), writer.name(constructor.name)))
    })
}

fn arity(store: &Store, kind: Kind) -> usize {
    std::iter::successors(store.as_arrow(kind), |&(_, rest)| store.as_arrow(rest)).count()
}

/// A type like `data Lan h g c = forall b. Lan (Equal (h b) c) (g b)`, whose equality is the one of
/// this name, and its constructor.
pub fn kan_extension(writer: &mut Writer, kind: Kind, equality: &str) -> Option<(String, String)> {
    candidates(writer).into_iter().find_map(|(id, parameters, constructor)| {
        let (&[along, functor, index], [proof, value], &[.., hidden]) =
            (&parameters[..], &constructor.fields[..], &constructor.hidden[..])
        else {
            return None;
        };
        let store = &mut writer.program.store;
        let [along, functor, target, source] =
            [along, functor, index, hidden].map(|it| store.variable(it));
        let [image, held] = [along, functor].map(|head| store.apply_all(head, &[source]));
        let (equal, sides) = store.as_data(proof.ty)?;
        let fits = sides.ends_with(&[image, target])
            && value.ty == held
            && admits(store, store[index].kind, kind)
            && writer.name(writer.program.data[equal].name) == equality;
        fits.then(|| (writer.name(writer.program.data[id].name), writer.name(constructor.name)))
    })
}
