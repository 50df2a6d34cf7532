//! Which proofs of a definition get a name.
//!
//! Note [Both halves hold every premise]
//! `comp.f` and `comp.g` each take whole pairs, so a proof under `n` congruences would be written
//! `2ⁿ` times even if its coercion is a tree. A proof is therefore named as soon as either of its
//! halves would be written twice, unless it is only one step from variables. A `forall` is always
//! named, since its primitive gives a whole pair.

use super::inferences::{Inference, Inferences};
use gadtc_calculi::{Argument, Term, TermKind};
use gadtc_fc::{Coercion, CoercionNode, Set, Store};
use std::collections::BTreeMap;

/// A step with more premises than this is never short enough to repeat.
const FEW_PREMISES: usize = 2;

/// How often the forward and the backward half of each proof are referred to.
#[derive(Default)]
struct Uses(BTreeMap<Coercion, [u32; 2]>);

impl Uses {
    fn add(&mut self, coercion: Coercion, more: [u32; 2]) {
        let counts = self.0.entry(coercion).or_default();
        *counts = [0, 1].map(|half| counts[half].saturating_add(more[half]));
    }
}

fn is_leaf(store: &Store, mut coercion: Coercion) -> bool {
    if let CoercionNode::Sym(inner) = store[coercion] {
        coercion = inner;
    }
    matches!(store[coercion], CoercionNode::Assumption(_) | CoercionNode::Refl(_))
}

pub fn repeated(inferences: &mut Inferences, body: &Term) -> Set<Coercion> {
    let (mut uses, mut pending) = (Uses::default(), vec![body]);
    while let Some(term) = pending.pop() {
        term.each_child(|child| pending.push(child));
        match &*term.kind {
            TermKind::Cast(_, coercion) => uses.add(*coercion, [1, 0]),
            TermKind::Apply(_, arguments) => arguments.iter().for_each(|argument| {
                if let Argument::Proof(coercion, _) = *argument {
                    uses.add(coercion, [1, 1]);
                }
            }),
            _ => {}
        }
    }
    let mut named = Set::default();
    // A coercion is stored after its premises, so this has seen all uses of the one it takes.
    while let Some((coercion, [mut forward, mut backward])) = uses.0.pop_last() {
        let (inference, store) = (inferences.of(coercion), &inferences.program.store);
        let premises = inference.premises();
        let is_free = match inference {
            Inference::Reversed(inner) => !matches!(store[inner], CoercionNode::Sym(_)),
            _ => premises.len() <= FEW_PREMISES && premises.iter().all(|&it| is_leaf(store, it)),
        };
        if matches!(inference, Inference::Forall(..)) || !is_free && forward.max(backward) > 1 {
            named.insert(coercion);
            [forward, backward] = [1, 1];
        }
        let each = match inference {
            Inference::Reversed(_) => [backward, forward],
            Inference::Chain(_) | Inference::Forall(..) => [forward, backward],
            _ => [forward.saturating_add(backward); 2],
        };
        premises.into_iter().for_each(|premise| uses.add(premise, each));
    }
    named
}
