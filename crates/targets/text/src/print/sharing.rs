//! Abbreviations for large types and coercions that are repeated.
//!
//! Note [Sharing]
//! The draft holds a large node's text at its first occurrence and only a reference at the
//! others. If there is another, the text moves to an anchor and a name takes its place.
//!
//! One handle is not always one node: in `(forall a. T a, forall b. T b)` both `T`s are applied
//! to index 0, and two branches may bind one `TyVar`. So a node is remembered with the innermost
//! variable that it depends on, and counts as seen only while that variable is in scope. This
//! depends on nothing that reading the text would change, so printing it again shares the same.
//!
//! If a `forall` binds that variable, the text moves to the anchor after the binder. Otherwise
//! it moves to the innermost anchor outside all types and coercions that covers every use.

use super::draft::{Anchor, Draft, Hint, Large, Piece, Variable};
use super::shapes::Formula;
use crate::spelling::Sort;
use gadtc_fc::{Coercion, Extension, Map, Part, Store, Type, TypeNode, deep};
use index_vec::IndexVec;
use std::{collections::BinaryHeap, mem, ops::Range};

/// The most nodes that a type or coercion may have as a tree and be small: most of a line.
const SMALL: u32 = 32;

pub fn is_large_type(store: &Store<impl Extension>, ty: Type) -> bool {
    store.size(ty) > SMALL || store.has_casts(ty) && spend_on_type(store, ty, SMALL).is_none()
}

/// A view leaves out much of a formula, and a reader would rather not look a name up.
pub fn is_large_in_view(store: &Store<impl Extension>, formula: Formula) -> bool {
    match formula {
        Formula::Type(ty) => spend_on_type(store, ty, 5 * SMALL).is_none(),
        Formula::Proof(proof) => spend(store, proof, 5 * SMALL).is_none(),
        Formula::Refl(_) | Formula::Rewritten(_) => false,
    }
}

/// The size of a type counts only the leaves of the proofs in it, and each only once.
fn spend_on_type(store: &Store<impl Extension>, ty: Type, budget: u32) -> Option<u32> {
    if !store.has_casts(ty) {
        return budget.checked_sub(store.size(ty));
    }
    let mut left = budget.checked_sub(1);
    store.each_child(store[ty], |child| {
        left = left.and_then(|budget| spend_on_type(store, child, budget))
    });
    if let TypeNode::Cast(_, proof) = store[ty] { spend(store, proof, left?) } else { left }
}

pub fn is_large_coercion(store: &Store<impl Extension>, coercion: Coercion) -> bool {
    spend(store, coercion, SMALL).is_none()
}

/// What is left of `budget` after one for each node of the coercion as a tree.
fn spend(store: &Store<impl Extension>, coercion: Coercion, budget: u32) -> Option<u32> {
    let mut left = budget.checked_sub(1);
    let ty = |budget: u32, &ty: &Type| spend_on_type(store, ty, budget);
    store[coercion].each_part(|part| {
        left = left.and_then(|budget| match part {
            Part::Coercion(&inner) => spend(store, inner, budget),
            Part::Coercions(&all) => store[all].iter().try_fold(budget, |n, &c| spend(store, c, n)),
            Part::Type(one) => ty(budget, one),
            Part::Types(&all) => store[all].iter().try_fold(budget, ty),
            Part::Variable(&variable) => ty(budget, &store[variable].kind),
            _ => Some(budget),
        })
    });
    left
}

/// What tells one large node from another, while its variables stay in scope.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    /// With the number of `forall`s around it, or zero if it refers to none of them.
    Type(Type, u32),
    /// With the number of `forall`s of a type around it, which only the proof of a cast has.
    Proof(Coercion, u32),
}

/// How the abbreviations at an anchor are written.
#[derive(Clone, Copy)]
pub enum Style {
    /// `let type t1 = T in`
    Let,
    /// `(type t1 = T)` or `(proof p1 = c)`, among binders.
    Binder,
}

struct Node {
    sort: Sort,
    /// The pieces of its text, without the parentheses of its first occurrence.
    text: Range<usize>,
    /// The piece after its first occurrence.
    end: usize,
    /// The innermost of its free variables.
    innermost: Option<Variable>,
    /// The innermost outer anchor that covers its uses.
    cover: Anchor,
    children: Vec<Large>,
    /// Its name, if it is repeated.
    name: Option<Variable>,
}

/// A node whose first occurrence is being written.
struct Unfinished {
    node: Large,
    /// Variables from this one on are bound inside it.
    first_own: Variable,
    variables: BinaryHeap<Variable>,
}

#[derive(Default)]
pub struct Sharing {
    nodes: IndexVec<Large, Node>,
    seen: Map<Key, Large>,
    unfinished: Vec<Unfinished>,
    /// Every node after those inside it.
    finished: Vec<Large>,
    anchors: IndexVec<Anchor, Style>,
    /// The outer anchors in scope: those that are not inside a large node.
    pub open_anchors: Vec<Anchor>,
}

impl Sharing {
    pub fn next_inner_anchor(&self) -> Option<Anchor> {
        (!self.unfinished.is_empty()).then(|| self.anchors.next_idx())
    }

    pub fn depend_on(&mut self, variable: Variable) {
        if let Some(parent) = self.unfinished.last_mut() {
            parent.variables.push(variable);
        }
    }

    /// Keeps what follows from sharing anything with what came before.
    pub fn forget(&mut self) {
        self.seen = Map::default();
    }

    fn adopt(&mut self, child: Large) {
        if let Some(parent) = self.unfinished.last() {
            self.nodes[parent.node].children.push(child);
        }
    }

    /// The abbreviations to define at each anchor, each after those that it uses.
    fn place(&mut self, draft: &Draft) -> Map<Anchor, Vec<Large>> {
        for &parent in self.finished.iter().rev() {
            let cover = self.nodes[parent].cover;
            for child in mem::take(&mut self.nodes[parent].children) {
                self.nodes[child].cover = self.nodes[child].cover.min(cover);
            }
        }
        let mut placed = Map::<_, Vec<_>>::default();
        for &large in self.finished.iter().filter(|&&large| self.nodes[large].name.is_some()) {
            let node = &self.nodes[large];
            let inner = node.innermost.and_then(|variable| draft.variables[variable].anchor);
            placed.entry(inner.unwrap_or(node.cover)).or_default().push(large);
        }
        placed
    }
}

impl Draft {
    /// Lets abbreviations be defined here, for the rest of the current scope.
    pub fn anchor(&mut self, style: Style) {
        let anchor = self.sharing.anchors.push(style);
        if self.sharing.unfinished.is_empty() {
            self.sharing.open_anchors.push(anchor);
        }
        self.push(Piece::Anchor(anchor));
    }

    /// Refers to the node if it has been written already. If not, the caller must write it and
    /// then call [`Self::finish`].
    pub fn begin(&mut self, key: Key) -> Option<Large> {
        let sharing = &mut self.sharing;
        let in_scope = |variable: Variable| self.variables[variable].in_scope;
        if let Some(&large) = sharing.seen.get(&key)
            && sharing.nodes[large].innermost.is_none_or(in_scope)
        {
            self.repeat(large);
            return None;
        }
        let node = sharing.nodes.push(Node {
            sort: if let Key::Type(..) = key { Sort::Type } else { Sort::Proof },
            text: 0..0,
            end: 0,
            innermost: None,
            cover: *sharing.open_anchors.last().expect("every declaration has an anchor"),
            children: Vec::new(),
            name: None,
        });
        sharing.adopt(node);
        let first_own = self.variables.next_idx();
        sharing.unfinished.push(Unfinished { node, first_own, variables: BinaryHeap::new() });
        self.push(Piece::First(node));
        Some(node)
    }

    fn repeat(&mut self, large: Large) {
        let Node { sort, innermost, cover, name, .. } = self.sharing.nodes[large];
        let name = name.unwrap_or_else(|| self.variable(sort, Hint::Abbreviation));
        let open = &self.sharing.open_anchors;
        let cover = open[open.partition_point(|&anchor| anchor <= cover) - 1];
        self.sharing.nodes[large].cover = cover;
        self.sharing.nodes[large].name = Some(name);
        self.sharing.adopt(large);
        // Its other variables matter only to nodes around that one's binder, which also hold
        // the first occurrence.
        innermost.into_iter().for_each(|variable| self.sharing.depend_on(variable));
        self.push(Piece::Again(large));
    }

    /// Ends the first occurrence of the node last begun, whose own pieces are `text`.
    pub fn finish(&mut self, key: Key, text: Range<usize>) {
        let sharing = &mut self.sharing;
        let Unfinished { node, first_own, mut variables } =
            sharing.unfinished.pop().expect("a node was begun");
        while variables.peek().is_some_and(|&variable| variable >= first_own) {
            variables.pop();
        }
        let entry = &mut sharing.nodes[node];
        (entry.text, entry.end) = (text, self.pieces.len());
        entry.innermost = variables.peek().copied();
        if let Some(parent) = sharing.unfinished.last_mut() {
            parent.variables.append(&mut variables);
        }
        sharing.seen.insert(key, node);
        sharing.finished.push(node);
    }

    /// Moves each repeated node to its anchor.
    pub fn abbreviate(&mut self) {
        if self.sharing.nodes.iter().all(|node| node.name.is_none()) {
            return;
        }
        let mut sharing = mem::take(&mut self.sharing);
        let placed = sharing.place(self);
        let pieces = mem::take(&mut self.pieces);
        Move { sharing, placed, pieces: &pieces }.copy(0..pieces.len(), self);
    }
}

struct Move<'a> {
    sharing: Sharing,
    placed: Map<Anchor, Vec<Large>>,
    pieces: &'a [Piece],
}

impl Move<'_> {
    fn copy(&self, mut range: Range<usize>, out: &mut Draft) {
        while let Some(position) = range.next() {
            match self.pieces[position] {
                piece @ (Piece::First(large) | Piece::Again(large)) => {
                    let node = &self.sharing.nodes[large];
                    let Some(name) = node.name else { continue };
                    out.push(Piece::Binder(name));
                    if let Piece::First(_) = piece {
                        range.start = node.end;
                    }
                }
                Piece::Anchor(anchor) => {
                    for &large in self.placed.get(&anchor).into_iter().flatten() {
                        deep(|| self.define(large, self.sharing.anchors[anchor], out));
                    }
                }
                piece => out.push(piece),
            }
        }
    }

    fn define(&self, large: Large, style: Style, out: &mut Draft) {
        let node = &self.sharing.nodes[large];
        match style {
            Style::Let => out.text("let "),
            Style::Binder => {
                out.hard_line();
                out.text("(");
            }
        }
        out.group(2);
        out.text(if node.sort == Sort::Type { "type " } else { "proof " });
        out.push(Piece::Binder(node.name.expect("only repeated nodes are placed")));
        out.text(" =");
        out.line();
        out.group(0);
        self.copy(node.text.clone(), out);
        out.close();
        out.close();
        match style {
            Style::Let => {
                out.text(" in");
                out.hard_line();
            }
            Style::Binder => out.text(")"),
        }
    }
}
