//! The size of a definition's coercions, counted as GHC counts those of its Core.

use gadtc_fc::{Coercion, CoercionNode, Map, Part, Store, Term, TermKind, Type, TypeNode, deep};

/// Sizes of trees, worked out on the graph.
struct Sizes<'a> {
    store: &'a Store,
    types: Map<Type, u64>,
    coercions: Map<Coercion, u64>,
}

/// The size of the coercions in a term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CoercionSize {
    pub total: u64,
    /// How much of that is reflexivity passed as an argument. GHC keeps those proofs in a wrapper
    /// for each constructor, where they are not counted.
    pub reflexive_arguments: u64,
}

/// The total size of the casts and proof arguments in `term`, as trees.
///
/// Each variable, constructor, `sym`, `;`, projection and axiom counts one, an application of
/// types or of congruences nothing more, and reflexivity the size of its type.
pub fn coercion_size(store: &Store, term: &Term) -> CoercionSize {
    let mut sizes = Sizes { store, types: Map::default(), coercions: Map::default() };
    let (mut total, mut reflexive_arguments, mut pending) = (0_u64, 0_u64, vec![term]);
    while let Some(term) = pending.pop() {
        term.each_part(|part| match part {
            Part::Term(child) => pending.push(child),
            Part::Coercion(&coercion) => {
                total = total.saturating_add(sizes.coercion(coercion));
                if let (TermKind::Apply(..), Some(ty)) = (&*term.kind, store.as_refl(coercion)) {
                    reflexive_arguments = reflexive_arguments.saturating_add(sizes.ty(ty));
                }
            }
            _ => {}
        });
    }
    CoercionSize { total, reflexive_arguments }
}

impl Sizes<'_> {
    fn ty(&mut self, ty: Type) -> u64 {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let (store, node) = (self.store, self.store[ty]);
        let mut size = u64::from(!matches!(node, TypeNode::Apply(..)));
        deep(|| store.each_child(node, |child| size = size.saturating_add(self.ty(child))));
        self.types.insert(ty, size);
        size
    }

    fn coercion(&mut self, coercion: Coercion) -> u64 {
        if let Some(&known) = self.coercions.get(&coercion) {
            return known;
        }
        let (store, node) = (self.store, self.store[coercion]);
        let mut size = match node {
            CoercionNode::Refl(ty) => self.ty(ty),
            CoercionNode::Apply(..) => 0,
            CoercionNode::Instantiate(_, ty) => self.ty(ty).saturating_add(1),
            CoercionNode::Axiom(_, arguments) => {
                store[arguments].iter().fold(1, |size, &ty| self.ty(ty).saturating_add(size))
            }
            _ => 1,
        };
        deep(|| {
            store.each_premise(node, |premise| size = size.saturating_add(self.coercion(premise)))
        });
        self.coercions.insert(coercion, size);
        size
    }
}
