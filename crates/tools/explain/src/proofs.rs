//! From a coercion to a chain of steps in words.
//!
//! A step is coarser than a node of the coercion. A run of congruences is one step whose premises
//! are the parts that differ, and so is a run of projections.

use crate::explainer::{Definition, Usage};
use crate::report::{Proof, ProofId, ProofLine, Rule};
use gadtc_base::{Set, deep};
use gadtc_fc::{Coercion, CoercionNode, Store};

/// A shared end of a chain that has this many links is a proof of its own.
const LONG_TAIL: usize = 4;
/// How many congruences one step goes through.
const LARGEST_CONTEXT: usize = 64;

fn tail(store: &Store, coercion: Coercion) -> Option<Coercion> {
    match store[coercion] {
        CoercionNode::Trans(_, rest) => Some(rest),
        _ => None,
    }
}

fn is_congruence(node: CoercionNode) -> bool {
    use CoercionNode::*;
    matches!(node, Apply(..) | Family(..) | Forall(..) | Guard(..))
}

impl Definition<'_, '_> {
    /// Takes note of one more reference to `coercion`, and says whether it is local.
    pub fn count_use(&mut self, coercion: Coercion) -> bool {
        if let Some(usage) = self.usages.get_mut(&coercion) {
            usage.is_shared = true;
            return usage.is_local;
        }
        let equation = self.equation(coercion);
        let (store, mut premises) = (&self.file.program.store, Vec::new());
        store.each_premise(store[coercion], |premise| premises.push(premise));
        let mut is_local = matches!(store[coercion], CoercionNode::Assumption(_))
            || store.has_variables(equation.left)
            || store.has_variables(equation.right);
        for premise in premises {
            is_local |= deep(|| self.count_use(premise));
        }
        self.usages.insert(coercion, Usage { is_shared: false, is_local });
        is_local
    }

    /// The proof for a coercion that has been [counted](Self::count_use).
    pub fn proof(&mut self, coercion: Coercion) -> ProofId {
        let clause = self.turns.partition_point(|&turn| turn <= self.offset);
        let key = (coercion, self.usages[&coercion].is_local.then_some(clause));
        if let Some(&known) = self.proofs.get(&key) {
            return known;
        }
        let links = self.links(coercion);
        let steps: Vec<_> = links.into_iter().map(|link| deep(|| self.step(link))).collect();
        let proofs = &mut self.file.report.proofs;
        let size = (steps.iter().flat_map(|step| &step.premises))
            .fold(steps.len() as u64, |size, &premise| size.saturating_add(proofs[premise].size));
        let id = proofs.push(Proof { steps, size });
        self.proofs.insert(key, id);
        id
    }

    fn links(&self, mut coercion: Coercion) -> Vec<Coercion> {
        let (store, mut links) = (&self.file.program.store, Vec::new());
        while let CoercionNode::Trans(first, rest) = store[coercion] {
            links.push(first);
            coercion = rest;
            let mut tails = std::iter::successors(Some(rest), |&rest| tail(store, rest));
            if self.usages[&rest].is_shared && tails.nth(LONG_TAIL - 1).is_some() {
                break;
            }
        }
        links.push(coercion);
        links
    }

    fn step(&mut self, link: Coercion) -> ProofLine {
        use CoercionNode::*;
        let (equation, mut variables) = (self.equation(link), Vec::new());
        let sides = self.sides(equation, &mut variables);
        let (store, outer) = (&self.file.program.store, self.names.bound.len());
        let (node, reversed) = match store[link] {
            Sym(inner) if matches!(store[inner], Assumption(_) | Axiom(..)) => (store[inner], true),
            node => (node, false),
        };
        let (mut origin, mut premises) = (None, Vec::new());
        let (rule, reason) = match node {
            Assumption(variable) => {
                let found = *origin.insert(self.origin(variable));
                let found = &self.file.report.origins[found];
                let given = found.equation.as_ref().filter(|_| reversed);
                let turned =
                    given.map(|given| format!(", which gives {given}")).unwrap_or_default();
                (Rule::Assumption, format!("by {}{turned}", found.description))
            }
            Axiom(axiom, _) => {
                let found = *origin.insert(self.axiom(axiom));
                let turned = if reversed { ", read from right to left" } else { "" };
                (Rule::Axiom, format!("by {}{turned}", self.file.report.origins[found].description))
            }
            Refl(_) => (Rule::Reflexivity, "because every type equals itself".to_owned()),
            Sym(inner) => {
                premises.push(inner);
                (Rule::Symmetry, "because it holds the other way round".to_owned())
            }
            Trans(..) => {
                premises.push(link);
                (Rule::Transitivity, "in several steps".to_owned())
            }
            Apply(..) | Family(..) | Forall(..) | Guard(..) => {
                premises = self.differences(link);
                (Rule::Congruence, "because the parts that differ are equal".to_owned())
            }
            Left(mut whole) | Right(mut whole) | Part(_, mut whole) => {
                while let Left(inner) = store[whole] {
                    whole = inner;
                }
                premises.push(whole);
                (Rule::Decomposition, "because they are matching parts of equal types".to_owned())
            }
            Instantiate(general, ty) => {
                premises.push(general);
                let ty = self.show(ty, &mut variables).text;
                (Rule::Instantiation, format!("as the case `{ty}` of an equation for all types"))
            }
            Compute(..) | Unwrap(..) | Phantom(..) | Argument(..) | Kind(..) | Restate(..) => {
                (Rule::Axiom, "by a built-in rule".to_owned())
            }
        };
        let premises = premises.into_iter().map(|premise| self.proof(premise)).collect();
        self.names.bound.truncate(outer);
        ProofLine { sides, rule, reversed, reason, origin, premises, variables }
    }

    /// The proofs for the parts that differ under a congruence, each once. It leaves open the
    /// `forall`s that it goes through.
    fn differences(&mut self, congruence: Coercion) -> Vec<Coercion> {
        let (store, mut pending) = (&self.file.program.store, vec![congruence]);
        let (mut parts, mut seen, mut opened) = (Vec::new(), Set::default(), 0);
        while let Some(part) = pending.pop() {
            let node = store[part];
            if matches!(node, CoercionNode::Refl(_)) || !seen.insert(part) {
                continue;
            }
            // Two `forall`s side by side may use one name, so each gets a step of its own.
            let is_alone = parts.is_empty() && pending.is_empty();
            match node {
                _ if !is_congruence(node) || opened == LARGEST_CONTEXT => parts.push(part),
                CoercionNode::Forall(..) if !is_alone => parts.push(part),
                _ => {
                    if let CoercionNode::Forall(variable, _) = node {
                        self.names.open(store, variable);
                    }
                    opened += 1;
                    let before = pending.len();
                    store.each_premise(node, |premise| {
                        pending.extend(store.as_refl(premise).is_none().then_some(premise))
                    });
                    pending[before..].reverse();
                }
            }
        }
        parts
    }
}
