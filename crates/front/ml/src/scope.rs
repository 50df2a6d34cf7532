//! What names mean.

use crate::declare::{Class, Shape};
use gadtc_base::surface::LocalId;
use gadtc_base::{Map, Symbol};
use gadtc_fc::DefinitionId;
use gadtc_lower::Constructor;
use gadtc_lower::typed::Variable;
use gadtc_ml_syntax::ast::{Expression, Fixity};
use gadtc_solver::{ScopeId, Ty};
use std::{rc::Rc, sync::Arc};

#[derive(Clone)]
pub enum Value {
    Variable(Variable, Ty),
    /// A function inside its own group, whose type is not generalised yet.
    Inferring(Variable, Ty, ScopeId),
    /// A function of a pair, to which Fc gives the two halves in turn and unevaluated.
    Operator(DefinitionId, Ty),
    Constructor(Arc<Constructor>),
    /// Its tag, and the type of its argument.
    Exception(Variable, Option<Ty>),
    Ref,
    /// The variable of a quoted `fn`, which holds code.
    Quoted(LocalId),
    /// The bare name of a method inside its class, and the call that it stands for.
    Method(Expression),
}

impl Value {
    /// Whether its name in a pattern matches it, and does not bind a variable.
    pub fn is_constructor(&self) -> bool {
        matches!(self, Self::Constructor(_) | Self::Exception(..) | Self::Ref)
    }
}

/// What a type's name stands for. Its types have a loose index for each argument, and then one for
/// each recursive type that depends on the arguments.
#[derive(Clone)]
pub struct TypeFunction {
    pub arity: usize,
    pub unfoldings: Vec<Ty>,
    pub body: Ty,
}

impl TypeFunction {
    pub fn plain(arity: usize, body: Ty) -> Meaning {
        Meaning::Type(Self { arity, unfoldings: Vec::new(), body })
    }
}

/// Whether a `withtype` inside a type variable's scope refers to it, or quantifies its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binding {
    Explicit,
    Implicit,
}

#[derive(Clone)]
pub enum Meaning {
    Value(Value),
    Type(TypeFunction),
    TypeVariable(Ty, Binding),
    Class(Rc<Class>),
    ClassVariable(Ty),
    Fixity(Option<Fixity>),
    /// The latest class of Rémy that has a method of this name.
    Method(Rc<Shape>),
    /// Its declaration has an error, so whatever uses it is left out in silence.
    Lost,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Value,
    /// Types, classes and the variables for either.
    Type,
    Fixity,
    Method,
}

pub type Entry = ((Space, Symbol), Meaning);

/// A number of bindings, to go back to.
#[derive(Clone, Copy)]
pub struct Mark(usize);

#[derive(Default)]
pub struct Scope {
    meanings: Map<(Space, Symbol), Vec<Meaning>>,
    trail: Vec<(Space, Symbol)>,
}

impl Scope {
    pub fn get(&self, space: Space, name: Symbol) -> Option<&Meaning> {
        self.meanings.get(&(space, name))?.last()
    }

    pub fn bind(&mut self, space: Space, name: Symbol, meaning: Meaning) {
        self.meanings.entry((space, name)).or_default().push(meaning);
        self.trail.push((space, name));
    }

    pub fn bind_value(&mut self, name: Symbol, value: Value) {
        self.bind(Space::Value, name, Meaning::Value(value));
    }

    pub fn fixity(&self, name: Symbol) -> Option<Fixity> {
        if let Meaning::Fixity(fixity) = self.get(Space::Fixity, name)? { *fixity } else { None }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    /// Takes out what has been bound since `mark`, and gives it in order.
    pub fn rewind(&mut self, mark: Mark) -> Vec<Entry> {
        let unbind = |key| Some((key, self.meanings.get_mut(&key)?.pop()?));
        let mut entries: Vec<_> = self.trail.drain(mark.0..).rev().filter_map(unbind).collect();
        entries.reverse();
        entries
    }

    pub fn restore(&mut self, entries: Vec<Entry>) {
        entries.into_iter().for_each(|((space, name), meaning)| self.bind(space, name, meaning));
    }
}
