//! Terms. Unlike types and coercions they are trees, and own their children.

use crate::{
    CoVar, Coercion, ConstructorId, DefinitionId, Extension, Fc, Node, Site, Symbol, TyVar, Type,
};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

/// A term variable. The number tells it from others of the same name in its definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Local {
    /// A hint: the printer keeps apart variables that share it. `_` is never referred to.
    pub name: Symbol,
    pub number: u32,
}

/// A constant. Characters are code points, since Haskell allows surrogates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Literal {
    Int(i64),
    Integer(BigInt),
    Double(f64),
    Char(u32),
    /// A list of characters.
    String(Box<[u32]>),
}

/// A term and the place it came from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Term<X: Extension = Fc> {
    pub kind: Node<TermKind<X>>,
    pub site: Site,
}

/// One level of a term.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum TermKind<X: Extension = Fc> {
    Local(Local),
    Global(DefinitionId),
    /// A curried function of its type's parameters, its hidden types, its proofs and its fields.
    Constructor(ConstructorId),
    Literal(Literal),
    /// A tuple of two or more components, whose types are its type arguments.
    Tuple(Vec<Term<X>>),
    /// A list of one or more elements, all of the first one's type.
    List(Vec<Term<X>>),
    Lambda(Vec<Binder>, Term<X>),
    Apply(Term<X>, Vec<Argument<X>>),
    /// A lazy binding that is not in scope in its own value.
    Let(Binding<X>, Term<X>),
    /// Lazy bindings that are in scope in all their values.
    LetRec(Vec<Binding<X>>, Term<X>),
    Case(Case<X>),
    Cast(Term<X>, Coercion),
    /// See Note [Extending the tree].
    #[serde(skip)]
    Other(X::Form),
}

/// What an abstraction binds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Binder {
    Type(TyVar),
    /// Erasure keeps this abstraction, so that it delays its body.
    Proof(CoVar),
    Value(Local, Type),
}

/// What an abstraction is applied to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Argument<X: Extension = Fc> {
    Type(Type),
    Proof(Coercion, Site),
    Value(Term<X>),
}

/// `local : ty = value`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Binding<X: Extension = Fc> {
    pub local: Local,
    pub ty: Type,
    pub value: Term<X>,
}

/// A flat match. It evaluates its scrutinee, unless its branch is for a newtype's constructor.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case<X: Extension = Fc> {
    pub scrutinee: Term<X>,
    /// The type of every branch.
    pub result: Type,
    pub branches: Vec<Branch<X>>,
    /// Needed unless the branches name every constructor.
    pub default: Option<Term<X>>,
}

/// `| pattern -> body`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch<X: Extension = Fc> {
    pub pattern: Pattern,
    pub body: Term<X>,
    pub site: Site,
}

/// What a branch matches.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pattern {
    /// A constructor, with a binder for each hidden type, equation and field.
    Constructor {
        constructor: ConstructorId,
        hidden: Vec<TyVar>,
        proofs: Vec<CoVar>,
        fields: Vec<(Local, Type)>,
    },
    /// An `Int`, an `Integer` or a `Char`.
    Literal(Literal),
}

impl<X: Extension> Term<X> {
    /// A term with no place of its own.
    pub fn new(kind: TermKind<X>) -> Self {
        Self::at(Site::NONE, kind)
    }

    pub fn at(site: Site, kind: TermKind<X>) -> Self {
        Self { kind: Node::new(kind), site }
    }

    /// Moves the term out, and leaves the unit value in its place.
    #[must_use]
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(TermKind::Constructor(crate::builtin::UNIT_VALUE)))
    }

    /// Applies this term to `arguments`, extending it if it is an application already.
    pub fn apply(mut self, arguments: impl IntoIterator<Item = Argument<X>>) -> Self {
        if let TermKind::Apply(_, earlier) = &mut *self.kind {
            earlier.extend(arguments);
            return self;
        }
        let arguments: Vec<_> = arguments.into_iter().collect();
        if arguments.is_empty() { self } else { Self::new(TermKind::Apply(self, arguments)) }
    }

    /// Abstracts `body` over `binders`, joining them to its own if it is an abstraction.
    pub fn lambda(binders: Vec<Binder>, mut body: Self) -> Self {
        match &mut *body.kind {
            _ if binders.is_empty() => body,
            TermKind::Lambda(inner, _) => {
                inner.splice(0..0, binders);
                body
            }
            _ => Self::new(TermKind::Lambda(binders, body)),
        }
    }
}
