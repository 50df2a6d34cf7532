//! Types, which are also kinds.
//!
//! Note [Locally nameless types]
//! A variable that a `forall` inside the type binds is a de Bruijn index; any other is a
//! [`TyVar`], bound by a term or a declaration. Substitution therefore never captures.
//! `forall a. a` and `forall b. b` are two nodes, so that each prints with its own name, and
//! both point to one nameless twin, so that [`Store::same`] is a single comparison.
//!
//! Note [Proofs in types do not count]
//! A cast in a type is there so that the kernel can find its kind. The nameless twin has no casts,
//! so `a |> c` is the same type as `a`, and whatever takes a type apart looks through them.

use crate::{
    Coercion, ConstructorId, DataId, Extension, FamilyId, Fc, Map, Role, Store, Symbol, TyVar,
    TypeLiteral, builtin,
};
use gadtc_base::{Composite, FewSet};
use serde::{Deserialize, Serialize};

gadtc_base::handles! {
    /// A type in a [`Store`]. Compare with [`Store::same`]; `==` also compares bound names.
    pub struct Type;
    /// An interned sequence of types.
    pub struct TypeList;
}

/// Kinds are types, and `Type` is its own kind.
pub type Kind = Type;

/// Two types that are claimed to be equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Equation {
    pub left: Type,
    pub right: Type,
    pub role: Role,
}

impl Equation {
    pub fn nominal(left: Type, right: Type) -> Self {
        Self { left, right, role: Role::Nominal }
    }

    /// The equation at the same role between the images of the two sides, the left one first.
    #[must_use]
    pub fn map(self, mut image: impl FnMut(Type) -> Type) -> Self {
        Self { left: image(self.left), right: image(self.right), role: self.role }
    }

    #[must_use]
    pub fn flipped(self) -> Self {
        Self { left: self.right, right: self.left, role: self.role }
    }
}

/// Which way an [`Equation`] is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Direction {
    /// From its left side to its right.
    Forward,
    Backward,
}

impl Direction {
    pub const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    #[must_use]
    pub fn reversed(self) -> Self {
        self.then(Self::Backward)
    }

    /// The direction of a place that lies in direction `inner` within one in this direction.
    #[must_use]
    pub fn then(self, inner: Self) -> Self {
        if self == inner { Self::Forward } else { Self::Backward }
    }
}

/// One level of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TypeNode<X: Extension = Fc> {
    Variable(TyVar),
    /// The variable of the enclosing `forall` with this many others in between.
    Bound(u32),
    /// A data type, or a built-in constructor such as `Type` and `(->)`.
    Data(DataId),
    /// A constructor used as a type.
    Promoted(ConstructorId),
    /// Application, to a type or to a kind. Arrows, lists and tuples are applications too.
    Apply(Type, Type),
    /// A family with exactly one argument for each of its parameters.
    Family(FamilyId, TypeList),
    /// `forall (name : kind). body`
    Forall(Symbol, Kind, Type),
    /// `{left ~ right} => body`, the type of a coercion abstraction.
    Guard(Equation, Type),
    Literal(TypeLiteral),
    /// A type at another kind, by a proof that the two kinds are equal. The proof binds no
    /// variable. See Note [Proofs in types do not count].
    Cast(Type, Coercion),
    /// A binder with the parts of a `forall`. See Note [Extending the tree].
    #[serde(skip)]
    Other(X::Binder, Symbol, Kind, Type),
}

impl<X: Extension> Composite for TypeNode<X> {
    fn newest_part(&self) -> Option<usize> {
        match *self {
            Self::Apply(first, second)
            | Self::Forall(_, first, second)
            | Self::Other(_, _, first, second) => Some(first.max(second)),
            Self::Guard(Equation { left, right, .. }, body) => Some(left.max(right).max(body)),
            _ => None,
        }
        .map(Type::index)
    }
}

impl<X: Extension> Store<X> {
    pub fn variable(&mut self, variable: TyVar) -> Type {
        self.intern(TypeNode::Variable(variable))
    }

    pub fn variables(&mut self, variables: &[TyVar]) -> Vec<Type> {
        variables.iter().map(|&variable| self.variable(variable)).collect()
    }

    pub fn apply(&mut self, function: Type, argument: Type) -> Type {
        self.intern(TypeNode::Apply(function, argument))
    }

    pub fn apply_all(&mut self, function: Type, arguments: &[Type]) -> Type {
        arguments.iter().fold(function, |function, &argument| self.apply(function, argument))
    }

    /// A data type applied to arguments.
    pub fn data(&mut self, data: DataId, arguments: &[Type]) -> Type {
        let head = self.intern(TypeNode::Data(data));
        self.apply_all(head, arguments)
    }

    pub fn family(&mut self, family: FamilyId, arguments: &[Type]) -> Type {
        let arguments = self.intern_types(arguments);
        self.intern(TypeNode::Family(family, arguments))
    }

    pub fn arrow(&mut self, from: Type, to: Type) -> Type {
        self.apply_all(Type::ARROW, &[from, to])
    }

    pub fn arrows(&mut self, from: &[Type], to: Type) -> Type {
        from.iter().rev().fold(to, |to, &from| self.arrow(from, to))
    }

    pub fn list(&mut self, element: Type) -> Type {
        self.apply(Type::LIST, element)
    }

    /// The tuple type of no components, or of two to [`builtin::MAX_TUPLE`].
    pub fn tuple(&mut self, components: &[Type]) -> Type {
        self.data(builtin::tuple(components.len()), components)
    }

    pub fn guard(&mut self, equation: Equation, body: Type) -> Type {
        self.intern(TypeNode::Guard(equation, body))
    }

    /// Binds `variables` in `body`, the first outermost, in one pass.
    #[inline(never)]
    pub fn forall(&mut self, variables: &[TyVar], body: Type) -> Type {
        let positions: FewSet<TyVar> = variables.iter().copied().collect();
        let body = self.close(body, &positions, variables.len() as u32);
        variables.iter().enumerate().rev().fold(body, |body, (position, &variable)| {
            let info = self[variable];
            let kind = self.close(info.kind, &positions, position as u32);
            self.intern(TypeNode::Forall(info.name, kind, body))
        })
    }

    /// `ty` without the casts around it.
    #[inline]
    pub fn uncast(&self, mut ty: Type) -> Type {
        while let TypeNode::Cast(inner, _) = self[ty] {
            ty = inner;
        }
        ty
    }

    /// The outermost node of `ty` that is not a cast.
    #[inline]
    pub fn shape(&self, ty: Type) -> TypeNode<X> {
        match self[ty] {
            TypeNode::Cast(inner, _) => self[self.uncast(inner)],
            node => node,
        }
    }

    /// The two sides of a function type.
    pub fn as_arrow(&self, ty: Type) -> Option<(Type, Type)> {
        let TypeNode::Apply(partial, to) = self.shape(ty) else { return None };
        let TypeNode::Apply(head, from) = self.shape(partial) else { return None };
        (head == Type::ARROW || self.uncast(head) == Type::ARROW).then_some((from, to))
    }

    pub fn as_literal(&self, ty: Type) -> Option<TypeLiteral> {
        if let TypeNode::Literal(literal) = self.shape(ty) { Some(literal) } else { None }
    }

    /// The head of a chain of applications, and its arguments in order.
    pub fn spine(&self, mut ty: Type) -> (Type, Vec<Type>) {
        let mut arguments = Vec::new();
        while let TypeNode::Apply(function, argument) = self.shape(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        (self.uncast(ty), arguments)
    }

    /// The data type at the head of `ty`, and its arguments.
    pub fn as_data(&self, ty: Type) -> Option<(DataId, Vec<Type>)> {
        let (head, arguments) = self.spine(ty);
        match self[head] {
            TypeNode::Data(data) => Some((data, arguments)),
            _ => None,
        }
    }

    /// Calls `visit` on each type directly inside `node`, but not on those in the proof of a cast.
    pub fn each_child(&self, node: TypeNode<X>, mut visit: impl FnMut(Type)) {
        match node {
            TypeNode::Variable(_) | TypeNode::Bound(_) => {}
            TypeNode::Data(_) | TypeNode::Promoted(_) | TypeNode::Literal(_) => {}
            TypeNode::Cast(inner, _) => visit(inner),
            TypeNode::Apply(first, second)
            | TypeNode::Forall(_, first, second)
            | TypeNode::Other(_, _, first, second) => [first, second].into_iter().for_each(visit),
            TypeNode::Family(_, arguments) => self[arguments].iter().for_each(|&ty| visit(ty)),
            TypeNode::Guard(Equation { left, right, .. }, body) => {
                [left, right, body].into_iter().for_each(visit)
            }
        }
    }

    /// Rebuilds `node` from the images of its children, and of the types in the proof of a cast.
    /// `map` is also told how many binders of `node` stand over the child.
    pub fn map_children(
        &mut self,
        node: TypeNode<X>,
        mut map: impl FnMut(&mut Self, Type, u32) -> Type,
    ) -> TypeNode<X> {
        match node {
            TypeNode::Variable(_) | TypeNode::Bound(_) => node,
            TypeNode::Data(_) | TypeNode::Promoted(_) | TypeNode::Literal(_) => node,
            TypeNode::Cast(inner, proof) => {
                let (mut image, done) =
                    (|store: &mut Self, ty| map(store, ty, 0), &mut Map::default());
                TypeNode::Cast(image(self, inner), self.map_types_in(proof, &mut image, done))
            }
            TypeNode::Apply(function, argument) => {
                TypeNode::Apply(map(self, function, 0), map(self, argument, 0))
            }
            TypeNode::Family(family, arguments) => {
                let mut arguments = self[arguments].to_vec();
                arguments.iter_mut().for_each(|ty| *ty = map(self, *ty, 0));
                TypeNode::Family(family, self.intern_types(&arguments))
            }
            TypeNode::Forall(name, kind, body) => {
                TypeNode::Forall(name, map(self, kind, 0), map(self, body, 1))
            }
            TypeNode::Other(binder, name, kind, body) => {
                TypeNode::Other(binder, name, map(self, kind, 0), map(self, body, 1))
            }
            TypeNode::Guard(equation, body) => {
                TypeNode::Guard(equation.map(|side| map(self, side, 0)), map(self, body, 0))
            }
        }
    }
}
