//! Hash-consed source types.
//!
//! Note [Two arenas]
//! A type that mentions a rigid variable or a meta belongs to the inference of one body. It
//! lives in a scratch arena, which is dropped afterwards. What remains is closed, and is what
//! later modules and the embedded library see. Bound variables are de Bruijn indices.

mod volume;

use crate::variables::{MetaInfo, RigidInfo};
use crate::{Knot, Level, Meta, Rigid, TyConId};
use gadtc_base::{Composite, Interner, Layers, Lists, Map, Symbol};
use gadtc_fc::{FamilyId, TypeLiteral};
use index_vec::IndexVec;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use std::ops::Index;

const SCRATCH: u32 = 1 << 31;

/// A type, kind or constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty(pub(crate) u32);

/// An interned sequence of types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TyList(u32);

/// A few types, such as the arguments of a constructor.
pub type Tys = SmallVec<[Ty; 4]>;

/// How the argument for a `forall` is supplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Visibility {
    /// Always by inference.
    Inferred,
    /// By inference, or with `@`.
    Specified,
    /// As an ordinary argument, in kinds only.
    Required,
}

/// The variable of a `forall`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Quantifier {
    pub name: Symbol,
    pub visibility: Visibility,
    pub kind: Ty,
}

/// One level of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TyNode {
    Rigid(Rigid),
    Meta(Meta),
    Bound(u32),
    Con(TyConId),
    Literal(TypeLiteral),
    Apply(Ty, Ty),
    Family(FamilyId, TyList),
    Forall(Quantifier, Ty),
    /// `(left ~ right) => body`, which takes a coercion.
    Guard(Ty, Ty, Ty),
    /// `constraint => body`, which takes a dictionary.
    Qualified(Ty, Ty),
}

impl Composite for TyNode {
    /// A node is in the arena of its greatest part, since scratch handles are the greater.
    fn newest_part(&self) -> Option<usize> {
        let (Self::Apply(first, second) | Self::Forall(Quantifier { kind: first, .. }, second)) =
            *self
        else {
            return None;
        };
        Some(Ty(first.0.max(second.0)).position())
    }
}

/// What is known of a node without walking it. Solved metas are not looked through.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Facts {
    pub loose: u32,
    pub size: u32,
    /// The level of its innermost rigid variable.
    pub level: Level,
    pub has_metas: bool,
    /// Whether the kind of one of its rigid variables may lead to a meta.
    pub has_open_kinds: bool,
    pub has_families: bool,
    pub is_polymorphic: bool,
}

#[derive(Clone, Debug, Default)]
struct Arena {
    nodes: Interner<TyNode>,
    facts: Vec<Facts>,
    lists: Lists<Ty>,
}

/// Every type, and the variables of the body being inferred.
#[derive(Clone, Debug, Default)]
pub struct Types {
    closed: Layers<Arena>,
    scratch: Arena,
    pub(crate) rigids: IndexVec<Rigid, RigidInfo>,
    pub(crate) metas: IndexVec<Meta, MetaInfo>,
    pub(crate) knots: Map<Meta, Knot>,
}

impl Ty {
    /// Whether it mentions no rigid variable and no meta.
    #[inline]
    pub fn is_closed(self) -> bool {
        self.0 & SCRATCH == 0
    }

    /// Its place among the closed types, or else among the others.
    #[inline]
    pub fn position(self) -> usize {
        (self.0 & !SCRATCH) as usize
    }
}

impl Types {
    #[inline(always)]
    fn node_in(&self, ty: Ty) -> (&Arena, usize) {
        self.arena(ty.0, self.closed.frozen.facts.len())
    }

    /// `frozen` is how many closed handles of this sort are frozen.
    #[inline(always)]
    fn arena(&self, handle: u32, frozen: usize) -> (&Arena, usize) {
        match handle as usize {
            _ if handle & SCRATCH != 0 => (&self.scratch, (handle & !SCRATCH) as usize),
            position if position < frozen => (&self.closed.frozen, position),
            position => (&self.closed.own, position - frozen),
        }
    }

    #[inline]
    pub(crate) fn facts(&self, ty: Ty) -> Facts {
        let (arena, index) = self.node_in(ty);
        arena.facts[index]
    }

    /// Forgets every variable, and every type that mentions one.
    pub fn drop_scratch(&mut self) {
        self.scratch.nodes.clear();
        self.scratch.facts.clear();
        self.scratch.lists = Lists::default();
        self.rigids.clear();
        self.metas.clear();
        self.knots.clear();
    }

    /// Makes clones cheap; see Note [Frozen and scratch].
    pub fn freeze(&mut self) {
        self.scratch = Arena::default();
        self.closed.freeze();
    }

    /// The one type for a new variable, which is kept with it and so needs no hashing.
    pub(crate) fn variable_node(&mut self, node: TyNode, kind: Ty, level: Level) -> Ty {
        let has_metas = matches!(node, TyNode::Meta(_));
        let level = if has_metas { Level::default() } else { level };
        let of_kind = self.facts(self.resolve(kind));
        let has_open_kinds = of_kind.has_metas || of_kind.has_open_kinds;
        let facts = Facts { size: 1, level, has_metas, has_open_kinds, ..Facts::default() };
        self.scratch.facts.push(facts);
        Ty(self.scratch.nodes.push(node) as u32 | SCRATCH)
    }

    /// `node` must not be a variable.
    #[inline(always)]
    pub fn intern(&mut self, node: TyNode) -> Ty {
        let mut tag = 0;
        self.each_child(node, |child| tag |= child.0 & SCRATCH);
        let (index, new) = match tag {
            0 => self.closed.own.nodes.insert_after(&self.closed.frozen.nodes, node),
            _ => self.scratch.nodes.insert(node),
        };
        if new {
            let facts = self.gather_facts(node);
            if tag == 0 { &mut self.closed.own } else { &mut self.scratch }.facts.push(facts);
        }
        Ty(index as u32 | tag)
    }

    #[inline(always)]
    fn gather_facts(&self, node: TyNode) -> Facts {
        let mut facts = Facts { size: 1, ..Facts::default() };
        self.each_child(node, |child| {
            let inner = self.facts(child);
            facts.loose = facts.loose.max(inner.loose);
            facts.size = facts.size.saturating_add(inner.size);
            facts.level = facts.level.max(inner.level);
            facts.has_metas |= inner.has_metas;
            facts.has_open_kinds |= inner.has_open_kinds;
            facts.has_families |= inner.has_families;
            facts.is_polymorphic |= inner.is_polymorphic;
        });
        match node {
            TyNode::Rigid(_) | TyNode::Meta(_) => unreachable!("a variable has its type already"),
            TyNode::Bound(index) => facts.loose = index + 1,
            TyNode::Family(..) => facts.has_families = true,
            TyNode::Forall(quantifier, body) => {
                let outside = self.facts(body).loose.saturating_sub(1);
                facts.loose = outside.max(self.facts(quantifier.kind).loose);
                facts.is_polymorphic = true;
            }
            TyNode::Guard(..) | TyNode::Qualified(..) => facts.is_polymorphic = true,
            TyNode::Con(_) | TyNode::Literal(_) | TyNode::Apply(..) => {}
        }
        facts
    }

    pub fn intern_list(&mut self, types: &[Ty]) -> TyList {
        let tag = types.iter().fold(0, |tag, ty| tag | ty.0 & SCRATCH);
        let index = match tag {
            0 => self.closed.own.lists.insert_after(&self.closed.frozen.lists, types),
            _ => self.scratch.lists.insert(types),
        };
        TyList(index as u32 | tag)
    }

    /// Whether a `forall` or a context occurs in `ty`, which should be zonked.
    #[inline]
    pub fn is_polymorphic(&self, ty: Ty) -> bool {
        self.facts(ty).is_polymorphic
    }

    /// Whether `ty` begins with a `forall` or a context.
    #[inline]
    pub fn is_quantified(&self, ty: Ty) -> bool {
        matches!(self.view(ty), TyNode::Forall(..) | TyNode::Guard(..) | TyNode::Qualified(..))
    }

    /// Whether a family occurs in `ty`, which should be zonked.
    #[inline]
    pub fn has_families(&self, ty: Ty) -> bool {
        self.facts(ty).has_families
    }

    #[inline]
    pub fn con(&mut self, con: TyConId) -> Ty {
        self.intern(TyNode::Con(con))
    }

    pub fn apply(&mut self, function: Ty, argument: Ty) -> Ty {
        self.intern(TyNode::Apply(function, argument))
    }

    pub fn apply_all(&mut self, function: Ty, arguments: &[Ty]) -> Ty {
        arguments.iter().fold(function, |function, &argument| self.apply(function, argument))
    }

    pub fn family(&mut self, family: FamilyId, arguments: &[Ty]) -> Ty {
        let arguments = self.intern_list(arguments);
        self.intern(TyNode::Family(family, arguments))
    }

    pub fn arrow(&mut self, from: Ty, to: Ty) -> Ty {
        self.apply_all(Ty::ARROW, &[from, to])
    }

    pub fn arrows(&mut self, from: &[Ty], to: Ty) -> Ty {
        from.iter().rev().fold(to, |to, &from| self.arrow(from, to))
    }

    pub fn list(&mut self, element: Ty) -> Ty {
        self.apply(Ty::LIST, element)
    }

    /// The constraint `left ~ right`, at `kind`.
    pub fn equality(&mut self, kind: Ty, left: Ty, right: Ty) -> Ty {
        self.apply_all(Ty::EQUALITY, &[kind, left, right])
    }

    /// `constraint => body`. An equality becomes a [`TyNode::Guard`].
    pub fn qualify(&mut self, constraint: Ty, body: Ty) -> Ty {
        match self.as_equality(constraint) {
            Some((left, right)) => self.intern(TyNode::Guard(left, right, body)),
            None => self.intern(TyNode::Qualified(constraint, body)),
        }
    }

    /// The outermost node of `ty`, looking through solved metas.
    #[inline]
    pub fn view(&self, ty: Ty) -> TyNode {
        self[self.resolve(ty)]
    }

    /// The head of a chain of applications and its arguments, looking through solved metas.
    pub fn spine(&self, ty: Ty) -> (Ty, Tys) {
        let (mut head, mut arguments) = (self.resolve(ty), Tys::new());
        while let TyNode::Apply(function, argument) = self[head] {
            arguments.push(argument);
            head = self.resolve(function);
        }
        arguments.reverse();
        (head, arguments)
    }

    /// The constructor at the head of `ty`.
    #[inline]
    pub fn head(&self, mut ty: Ty) -> Option<TyConId> {
        loop {
            match self.view(ty) {
                TyNode::Apply(function, _) => ty = function,
                TyNode::Con(con) => return Some(con),
                _ => return None,
            }
        }
    }

    /// The constructor at the head of `ty`, or else the literal that it is.
    #[inline]
    pub fn constant_head(&self, mut ty: Ty) -> Option<Ty> {
        loop {
            ty = self.resolve(ty);
            match self[ty] {
                TyNode::Apply(function, _) => ty = function,
                TyNode::Con(_) | TyNode::Literal(_) => return Some(ty),
                _ => return None,
            }
        }
    }

    pub fn as_literal(&self, ty: Ty) -> Option<TypeLiteral> {
        if let TyNode::Literal(literal) = self.view(ty) { Some(literal) } else { None }
    }

    #[inline]
    pub fn as_arrow(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let TyNode::Apply(partial, to) = self.view(ty) else { return None };
        let TyNode::Apply(head, from) = self.view(partial) else { return None };
        (self.resolve(head) == Ty::ARROW).then_some((from, to))
    }

    #[inline]
    pub fn as_equality(&self, constraint: Ty) -> Option<(Ty, Ty)> {
        let TyNode::Apply(partial, right) = self.view(constraint) else { return None };
        let TyNode::Apply(at_kind, left) = self.view(partial) else { return None };
        let TyNode::Apply(head, _) = self.view(at_kind) else { return None };
        (self.resolve(head) == Ty::EQUALITY).then_some((left, right))
    }

    /// Calls `visit` on each type directly inside `node`.
    #[inline(always)]
    pub fn each_child(&self, node: TyNode, mut visit: impl FnMut(Ty)) {
        match node {
            TyNode::Rigid(_) | TyNode::Meta(_) | TyNode::Bound(_) => {}
            TyNode::Con(_) | TyNode::Literal(_) => {}
            TyNode::Apply(first, second)
            | TyNode::Qualified(first, second)
            | TyNode::Forall(Quantifier { kind: first, .. }, second) => {
                visit(first);
                visit(second);
            }
            TyNode::Family(_, arguments) => self[arguments].iter().for_each(|&ty| visit(ty)),
            TyNode::Guard(left, right, body) => [left, right, body].into_iter().for_each(visit),
        }
    }
}

impl Index<Ty> for Types {
    type Output = TyNode;

    #[inline]
    fn index(&self, ty: Ty) -> &TyNode {
        let (arena, index) = self.node_in(ty);
        &arena.nodes[index]
    }
}

impl Index<TyList> for Types {
    type Output = [Ty];

    fn index(&self, list: TyList) -> &[Ty] {
        let (arena, index) = self.arena(list.0, self.closed.frozen.lists.len());
        &arena.lists[index]
    }
}
