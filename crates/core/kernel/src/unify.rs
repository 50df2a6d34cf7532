//! Whether two lists of types could ever be equal. The answer only ever restricts axioms: no
//! type is inferred or compared this way.
//!
//! Note [Could be equal]
//! Variables may stand for anything, and so may family applications, except that two identical
//! ones stand for the same thing. There is no occurs check: with `Loop ~ [Loop]`, the patterns
//! `a a` and `b [b]` both match `Loop Loop`. A `forall` or a guard is treated like a family
//! application, which can only find more overlap than there is.

use crate::checker::Checker;
use gadtc_fc::{Map, Set, Store, Type, TypeNode};
use std::mem::discriminant;

/// A type as unification sees it. See Note [Could be equal].
pub(crate) enum Shape {
    Flexible,
    Constant,
    Application(Type, Type),
}

impl Shape {
    pub fn of(store: &Store, ty: Type) -> Self {
        match store.shape(ty) {
            TypeNode::Data(_) | TypeNode::Promoted(_) | TypeNode::Literal(_) => Self::Constant,
            TypeNode::Apply(function, argument) => Self::Application(function, argument),
            _ => Self::Flexible,
        }
    }
}

/// Which list a type comes from. The two lists' variables are unrelated, even where they have
/// the same handle.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    First,
    Second,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node(Side, Type);

/// Classes of types that must be equal. A class with a member that is not flexible has such a
/// member as its representative.
#[derive(Default)]
pub(crate) struct Unifier {
    parents: Map<Node, Node>,
}

impl Checker<'_> {
    /// The most general unifier of the two lists, which may be infinite; `None` if they are apart.
    pub fn unify(&mut self, first: &[Type], second: &[Type]) -> Option<Unifier> {
        let mut unifier = Unifier::default();
        let pairs = first.iter().zip(second);
        let mut pending: Vec<_> =
            pairs.map(|(&a, &b)| (Node(Side::First, a), Node(Side::Second, b))).collect();
        while let Some((a, b)) = pending.pop() {
            let store = &self.program.store;
            let (mut a, mut b) = (unifier.find(store, a), unifier.find(store, b));
            if a == b {
                continue;
            }
            let is_fixed = |Node(_, ty)| !store.has_variables(ty) && !store.has_families(ty);
            if is_fixed(a) && is_fixed(b) {
                return None;
            }
            match (Shape::of(store, a.1), Shape::of(store, b.1)) {
                (Shape::Application(f, x), Shape::Application(g, y)) => {
                    pending.extend([(Node(a.0, f), Node(b.0, g)), (Node(a.0, x), Node(b.0, y))]);
                }
                shapes @ ((Shape::Flexible, _) | (_, Shape::Flexible)) => {
                    if !matches!(shapes.0, Shape::Flexible) {
                        (a, b) = (b, a);
                    }
                    // Equal types have equal kinds, which matters for the parts of `f x`.
                    if let (Ok(j), Ok(k)) = (self.kind(a.1), self.kind(b.1)) {
                        pending.push((Node(a.0, j), Node(b.0, k)));
                    }
                }
                _ => return None,
            }
            unifier.parents.insert(a, b);
        }
        Some(unifier)
    }
}

impl Unifier {
    fn find(&mut self, store: &Store, Node(side, ty): Node) -> Node {
        let side = if store.has_variables(ty) { side } else { Side::First };
        let mut node = Node(side, store.nameless(ty));
        while let Some(&parent) = self.parents.get(&node) {
            if let Some(&grandparent) = self.parents.get(&parent) {
                self.parents.insert(node, grandparent);
            }
            node = parent;
        }
        node
    }

    /// Whether this unifier makes a type of the first side identical to one of the second.
    pub fn identifies(&mut self, store: &Store, first: Type, second: Type) -> bool {
        let mut assumed = Set::default();
        let mut pending = vec![(Node(Side::First, first), Node(Side::Second, second))];
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.find(store, a), self.find(store, b));
            if a == b || !assumed.insert((a, b)) {
                continue;
            }
            let [left, right] = [a, b].map(|Node(side, ty)| {
                let mut children = Vec::new();
                store.each_child(store[ty], |child| children.push(Node(side, child)));
                children
            });
            let same_head = match (store[a.1], store[b.1]) {
                (TypeNode::Family(f, _), TypeNode::Family(g, _)) => f == g,
                (TypeNode::Guard(c, _), TypeNode::Guard(d, _)) => c.role == d.role,
                (one, other) => discriminant(&one) == discriminant(&other),
            };
            if !same_head || left.is_empty() || left.len() != right.len() {
                return false;
            }
            pending.extend(left.into_iter().zip(right));
        }
        true
    }
}
