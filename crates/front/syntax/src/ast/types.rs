//! Types, kinds and constraints, which share one grammar.

use super::{Infix, Name, Word};
use gadtc_base::{Node, Span};
use num_bigint::BigUint;

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub kind: Node<TypeKind>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    Variable(Word),
    /// A type, class or family, `~` included. The resolver turns it into `Promoted` if only a
    /// data constructor has the name.
    Constructor(Name),
    Promoted(Name),
    /// `3`
    Number(BigUint),
    /// `"name"`, as code points.
    Text(Box<[u32]>),
    /// `*`
    Star,
    /// `_`
    Wildcard,
    Apply(Type, Type),
    /// `t @k`
    ApplyKind(Type, Type),
    Function(Type, Type),
    /// `[t]`
    List(Type),
    /// `()`, or two or more types or constraints.
    Tuple(Vec<Type>),
    /// `'[a]`, `'[]` or `[a, b]`
    PromotedList(Vec<Type>),
    /// `'(a, b)`
    PromotedTuple(Vec<Type>),
    /// `forall a b. t`
    Forall(Vec<TypeBinder>, Type),
    /// `forall k -> t`, in kinds.
    VisibleForall(Vec<TypeBinder>, Type),
    /// `(c, d) => t`. The paper's `(a = b) =>` is parsed as `(a ~ b) =>`.
    Qualified(Vec<Type>, Type),
    /// `(t :: k)`
    Annotated(Type, Type),
    /// Kept because `(forall a. t)` does not scope its variables as `forall a. t` does.
    Parenthesised(Type),
    /// Each operator is a `Constructor`, a `Promoted` or a `Variable`.
    Operators(Vec<Infix<Type, Type>>),
}

/// `a`, `(a :: k)` or `{a}`
#[derive(Clone, Debug, PartialEq)]
pub struct TypeBinder {
    pub name: Word,
    pub kind: Option<Type>,
    /// Written in braces, so that a type application skips it.
    pub inferred: bool,
}

impl Type {
    #[inline]
    pub fn new(kind: TypeKind, span: Span) -> Self {
        Self { kind: Node::new(kind), span }
    }

    /// Calls `visit` on each type directly inside this resolved one, from left to right.
    pub fn each_part<'t>(&'t self, mut visit: impl FnMut(&'t Type)) {
        match &*self.kind {
            TypeKind::Variable(_) | TypeKind::Constructor(_) | TypeKind::Promoted(_) => {}
            TypeKind::Star | TypeKind::Wildcard | TypeKind::Operators(_) => {}
            TypeKind::Number(_) | TypeKind::Text(_) => {}
            TypeKind::List(inner) | TypeKind::Parenthesised(inner) => visit(inner),
            TypeKind::Apply(first, second)
            | TypeKind::ApplyKind(first, second)
            | TypeKind::Function(first, second) => [first, second].into_iter().for_each(visit),
            TypeKind::Annotated(inner, kind) => [kind, inner].into_iter().for_each(visit),
            TypeKind::Tuple(parts)
            | TypeKind::PromotedList(parts)
            | TypeKind::PromotedTuple(parts) => {
                parts.iter().for_each(visit);
            }
            TypeKind::Forall(binders, body) | TypeKind::VisibleForall(binders, body) => {
                binders
                    .iter()
                    .filter_map(|binder| binder.kind.as_ref())
                    .chain([body])
                    .for_each(visit);
            }
            TypeKind::Qualified(context, body) => context.iter().chain([body]).for_each(visit),
        }
    }
}
