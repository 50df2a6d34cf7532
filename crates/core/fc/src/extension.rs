//! Room in the tree for forms that Fc does not have.
//!
//! Note [Extending the tree]
//! Types, terms and programs take an [`Extension`] as a parameter, which says what may stand in
//! their `Other` nodes. Where none is written it is [`Fc`], which allows nothing: those nodes cannot
//! be built, and a function that takes a plain [`Program`] can be given only Fc. Generic code is
//! compiled again in each crate that uses it, so the large functions of this crate are marked
//! `#[inline(never)]`, which lets those crates share one copy.

use crate::{
    Argument, Binding, Body, Branch, Case, Definition, Part, PartMut, Program, Term, TermKind, deep,
};
use serde::{Deserialize, Serialize};
use std::{fmt::Debug, hash::Hash, sync::Arc};

/// What a tree has besides the forms of Fc. See Note [Extending the tree].
pub trait Extension: Copy + Debug + Default + Eq + Hash + 'static {
    /// The further forms of terms.
    type Form: Clone + Debug + PartialEq;
    /// The further ways for a type to bind a variable.
    type Binder: Copy + Debug + Eq + Hash;
    /// What a program says about its declarations besides.
    type Declarations: Clone + Debug + Default + PartialEq;

    /// How much such a binder adds to the [size](crate::Store::size) of a type.
    const BINDER_SIZE: u32 = 1;

    /// Calls `visit` on each part of `form`, in the order of the text.
    fn each_part<'a>(form: &'a Self::Form, visit: impl FnMut(Part<'a, Self>));

    fn each_part_mut<'a>(form: &'a mut Self::Form, visit: impl FnMut(PartMut<'a, Self>));

    /// The same term, in the extended tree.
    fn extend(term: Term) -> Term<Self>;
}

/// System Fc, with nothing added.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fc;

/// A type without values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Never {}

impl Extension for Fc {
    type Form = Never;
    type Binder = Never;
    type Declarations = ();

    fn each_part<'a>(_: &'a Never, _: impl FnMut(Part<'a>)) {}

    fn each_part_mut<'a>(_: &'a mut Never, _: impl FnMut(PartMut<'a>)) {}

    fn extend(term: Term) -> Term {
        term
    }
}

impl<X: Extension> Program<X> {
    /// The same program with the same handles in another tree, unless it uses what `X` adds.
    #[inline(never)]
    pub fn convert<Y: Extension>(self) -> Option<Program<Y>> {
        let definitions = self.definitions.iter_enumerated().map(|(id, definition)| {
            let body = match (&definition.body, self.scratch_bodies.get(&id)) {
                (_, Some(term)) | (Body::Term(term), _) => Body::Term(Arc::new(term.convert()?)),
                (Body::Stored(range), None) => Body::Stored(range.clone()),
                (Body::Primitive, None) => Body::Primitive,
                (Body::Assumed, None) => Body::Assumed,
            };
            let Definition { name, home, site, ty, .. } = *definition;
            Some(Definition { name, home, site, ty, body })
        });
        Some(Program {
            definitions: definitions.collect::<Option<index_vec::IndexVec<_, _>>>()?.into(),
            module: self.module,
            store: self.store.convert()?,
            data: self.data,
            constructors: self.constructors,
            families: self.families,
            axioms: self.axioms,
            other: (self.other == Default::default()).then(Default::default)?,
            items: self.items,
            origins: self.origins,
            kinds: self.kinds,
            stored: self.stored,
            scratch_bodies: Default::default(),
        })
    }
}

impl<X: Extension> Term<X> {
    /// The same term in another tree, unless it uses what `X` adds.
    #[inline(never)]
    pub fn convert<Y: Extension>(&self) -> Option<Term<Y>> {
        deep(|| Some(Term::at(self.site, convert(&self.kind)?)))
    }
}

fn convert<X: Extension, Y: Extension>(kind: &TermKind<X>) -> Option<TermKind<Y>> {
    use TermKind::*;
    let binding =
        |it: &Binding<X>| Some(Binding { local: it.local, ty: it.ty, value: it.value.convert()? });
    let branch = |it: &Branch<X>| {
        Some(Branch { pattern: it.pattern.clone(), body: it.body.convert()?, site: it.site })
    };
    let argument = |argument: &Argument<X>| match argument {
        Argument::Type(ty) => Some(Argument::Type(*ty)),
        Argument::Proof(proof, site) => Some(Argument::Proof(*proof, *site)),
        Argument::Value(value) => value.convert().map(Argument::Value),
    };
    Some(match kind {
        Local(local) => Local(*local),
        Global(id) => Global(*id),
        Constructor(id) => Constructor(*id),
        Literal(literal) => Literal(literal.clone()),
        Tuple(terms) => Tuple(all(terms, Term::convert)?),
        List(terms) => List(all(terms, Term::convert)?),
        Lambda(binders, body) => Lambda(binders.clone(), body.convert()?),
        Apply(function, arguments) => Apply(function.convert()?, all(arguments, argument)?),
        Let(one, body) => Let(binding(one)?, body.convert()?),
        LetRec(group, body) => LetRec(all(group, binding)?, body.convert()?),
        Case(case) => Case(self::Case {
            scrutinee: case.scrutinee.convert()?,
            result: case.result,
            branches: all(&case.branches, branch)?,
            default: all(case.default.as_slice(), Term::convert)?.pop(),
        }),
        Cast(inner, proof) => Cast(inner.convert()?, *proof),
        Other(_) => return None,
    })
}

fn all<A, B>(items: &[A], convert: impl Fn(&A) -> Option<B>) -> Option<Vec<B>> {
    items.iter().map(convert).collect()
}
