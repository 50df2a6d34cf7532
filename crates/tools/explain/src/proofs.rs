//! From a coercion to a chain of steps in words.
//!
//! A step is coarser than a node of the coercion. A run of congruences is one step whose premises
//! are the parts that differ, and so is a run of projections.

use crate::explainer::{Definition, Usage};
use crate::report::{Proof, ProofId, ProofLine, Rule, VariableId};
use crate::roles::{self, Parameter};
use gadtc_base::{OrderedSet, Set, deep};
use gadtc_fc::{Coercion, CoercionNode, Role, Store, Type, TypeNode};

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

/// The casts around the sides that `node` states anew: each type that is cast, and the proof.
fn restated_casts(store: &Store, node: CoercionNode) -> Vec<(Type, Coercion)> {
    let CoercionNode::Restate(_, left, right) = node else { return Vec::new() };
    let outermost =
        |ty| if let TypeNode::Cast(inner, proof) = store[ty] { Some((inner, proof)) } else { None };
    let layers = |side| std::iter::successors(outermost(side), |&(inner, _)| outermost(inner));
    layers(left).chain(layers(right)).collect()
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
        premises.extend(restated_casts(store, store[coercion]).into_iter().map(|(_, proof)| proof));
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
            Sym(inner)
                if matches!(store[inner], Assumption(_) | Axiom(..) | Compute(..) | Unwrap(..)) =>
            {
                (store[inner], true)
            }
            node => (node, false),
        };
        let (mut origin, mut premises) = (None, Vec::new());
        let [from, to] = if reversed {
            [&sides.right.text, &sides.left.text]
        } else {
            [&sides.left.text, &sides.right.text]
        };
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
                let mut lax = Vec::new();
                premises = self.differences(link, &mut lax);
                let why = match (equation.role, lax.is_empty()) {
                    (Role::Nominal, _) => "the parts that differ are equal".to_owned(),
                    (_, true) => "the parts that differ have the same representation".to_owned(),
                    (_, false) => roles::stated(&self.file.program, &lax),
                };
                (Rule::Congruence, format!("because {why}"))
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
            Compute(..) => (Rule::Computation, format!("because `{from}` is `{to}`")),
            Unwrap(data, _) => {
                origin = Some(self.newtype(data));
                (Rule::Newtype, format!("because `{from}` is a newtype of `{to}`"))
            }
            Phantom(..) => {
                (Rule::Phantom, "because any two types will do in a phantom place".to_owned())
            }
            Argument(position, whole) => {
                premises.push(whole);
                let (whole, program) = (self.equation(whole).left, &self.file.program);
                let parameter =
                    program.store.as_data(whole).map(|(data, _)| (data, position as usize));
                let role = roles::stated(program, parameter.as_slice());
                (Rule::Decomposition, format!("because they are matching parts, and {role}"))
            }
            Kind(inner, ..) => {
                premises.push(inner);
                (Rule::Kinds, "because they are the kinds of equal types".to_owned())
            }
            Restate(inner, ..) => {
                premises.push(inner);
                let why = match self.kinds_used(
                    restated_casts(store, node),
                    &mut premises,
                    &mut variables,
                ) {
                    none if none.is_empty() => {
                        "because a cast of a kind leaves a type the same".to_owned()
                    }
                    clauses => format!("where {clauses}"),
                };
                (Rule::KindCast, why)
            }
        };
        let premises = premises.into_iter().map(|premise| self.proof(premise)).collect();
        self.names.bound.truncate(outer);
        ProofLine { sides, rule, reversed, reason, origin, premises, variables }
    }

    /// The parameter that lets `node` have an argument whose proof is not nominal, if it has one.
    fn lax_parameter(&mut self, node: CoercionNode) -> Option<Parameter> {
        let CoercionNode::Apply(function, argument) = node else { return None };
        let (heads, role, program) =
            (self.equation(function), self.equation(argument).role, &self.file.program);
        let next =
            [heads.left, heads.right].into_iter().filter_map(|head| program.store.as_data(head));
        next.map(|(data, earlier)| (data, earlier.len()))
            .find(|&(data, at)| role != Role::Nominal && program.data[data].roles.of(at) >= role)
    }

    /// Says at which kinds some types are used, and adds the proofs that they may be to `premises`.
    fn kinds_used(
        &mut self,
        casts: Vec<(Type, Coercion)>,
        premises: &mut Vec<Coercion>,
        variables: &mut Vec<VariableId>,
    ) -> String {
        let mut clauses = OrderedSet::default();
        for (ty, proof) in casts {
            let kind = self.equation(proof).right;
            let [ty, kind] = [ty, kind].map(|it| self.show(it, variables).text);
            clauses.insert(format!("`{ty}` is used at kind `{kind}`"));
            premises.extend((!premises.contains(&proof)).then_some(proof));
        }
        Vec::from_iter(clauses).join(" and ")
    }

    /// The proofs for the parts that differ under a congruence, each once. It leaves open the
    /// `forall`s that it goes through, and adds to `lax` the parameters whose roles it relies on.
    fn differences(&mut self, congruence: Coercion, lax: &mut Vec<Parameter>) -> Vec<Coercion> {
        let mut pending = vec![congruence];
        let (mut parts, mut seen, mut opened) = (Vec::new(), Set::default(), 0);
        while let Some(part) = pending.pop() {
            let node = self.file.program.store[part];
            if matches!(node, CoercionNode::Refl(_)) || !seen.insert(part) {
                continue;
            }
            // Two `forall`s side by side may use one name, so each gets a step of its own.
            let is_alone = parts.is_empty() && pending.is_empty();
            match node {
                _ if !is_congruence(node) || opened == LARGEST_CONTEXT => parts.push(part),
                CoercionNode::Forall(..) if !is_alone => parts.push(part),
                _ => {
                    lax.extend(self.lax_parameter(node));
                    let store = &self.file.program.store;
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
