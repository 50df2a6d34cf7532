//! Dictionaries. Each is written out where it is needed, with its repeated parts named.

use super::terms::case;
use crate::Lowering;
use gadtc_base::{Map, OrderedMap, Span, Symbol, deep, symbol};
use gadtc_fc::{self as fc, Argument, Binding, Branch, Local, Term, TermKind, builtin};
use gadtc_solver::{Assumption, Dictionary, Evidence, Premise};

/// The parts of one dictionary that have names, and the place that asked for it.
pub(super) struct Sharing {
    pub named: Map<Dictionary, Local>,
    span: Span,
}

fn dictionaries(premises: &[Premise]) -> impl Iterator<Item = Dictionary> {
    premises.iter().filter_map(|premise| match premise {
        Premise::Dictionary(part) => Some(*part),
        Premise::Proof(_) => None,
    })
}

fn parts(evidence: &Evidence) -> Vec<Dictionary> {
    match evidence {
        Evidence::Pending(_) | Evidence::Parameter | Evidence::Boxed(_) => Vec::new(),
        // Its inside is in a scope of its own, and so shares nothing with the outside.
        Evidence::Abstract(..) => Vec::new(),
        Evidence::Described(description) => description.parts().to_vec(),
        Evidence::Cast(inner, _) | Evidence::Component(inner, _) => vec![*inner],
        Evidence::Tuple(parts) => parts.to_vec(),
        Evidence::Apply { arguments, .. } => dictionaries(arguments).collect(),
        Evidence::Instance { general, arguments, .. } => {
            dictionaries(arguments).chain([*general]).collect()
        }
    }
}

impl Lowering<'_, '_> {
    fn dictionary_name(&mut self, dictionary: Dictionary) -> Local {
        let class = self
            .view()
            .head(self.solver.dictionaries[dictionary].0)
            .map(|con| self.solver.theory.cons[con].name);
        let class = class.filter(|class| class.as_str().starts_with(char::is_alphabetic));
        self.new_local(class.map_or(symbol!("d"), |class| Symbol::new(&format!("d{class}"))))
    }

    /// The variable for a dictionary that a scope binds.
    pub(super) fn dictionary_local(&mut self, given: Dictionary) -> Local {
        if let Some(&known) = self.lowered.dictionaries.get(&given) {
            return known;
        }
        let local = self.dictionary_name(given);
        self.lowered.dictionaries.insert(given, local);
        local
    }

    pub(super) fn without_aliases(&self, mut dictionary: Dictionary) -> Dictionary {
        while let Evidence::Cast(inner, None) = self.solver.dictionaries[dictionary].1 {
            dictionary = inner;
        }
        dictionary
    }

    pub(super) fn lower_dictionary(&mut self, root: Dictionary, span: Span) -> Term {
        let (mut references, mut pending) = (OrderedMap::<Dictionary, u32>::default(), vec![root]);
        while let Some(dictionary) = pending.pop() {
            let dictionary = self.without_aliases(dictionary);
            let parts = parts(&self.solver.dictionaries[dictionary].1);
            if !parts.is_empty() {
                let count = references.entry(dictionary).or_default();
                *count += 1;
                pending.extend(parts.into_iter().filter(|_| *count == 1));
            }
        }
        references.retain(|_, count| *count > 1);
        let sharing = Sharing {
            named: references.keys().map(|&part| (part, self.dictionary_name(part))).collect(),
            span,
        };
        let body = self.dictionary_term(root, &sharing);
        if references.is_empty() {
            return body;
        }
        let uses_in_body = self.uses(sharing.named[&references.keys()[0]]);
        let bind = |&part: &Dictionary| Binding {
            local: sharing.named[&part],
            ty: self.lower_type(self.solver.dictionaries[part].0),
            value: self.evidence_term(part, &sharing),
        };
        let mut bindings: Vec<Binding> = references.keys().rev().map(bind).collect();
        let is_recursive = bindings.len() > 1 || self.uses(bindings[0].local) > uses_in_body;
        Term::new(if is_recursive {
            TermKind::LetRec(bindings, body)
        } else {
            TermKind::Let(bindings.remove(0), body)
        })
    }

    pub(super) fn dictionary_term(&mut self, dictionary: Dictionary, sharing: &Sharing) -> Term {
        let dictionary = self.without_aliases(dictionary);
        match sharing.named.get(&dictionary) {
            Some(&local) => self.refer(local),
            None => deep(|| self.evidence_term(dictionary, sharing)),
        }
    }

    fn arguments_of(&mut self, dictionary: Dictionary) -> Vec<fc::Type> {
        let constraint = self.lower_type(self.solver.dictionaries[dictionary].0);
        self.program.store.spine(constraint).1
    }

    fn evidence_term(&mut self, dictionary: Dictionary, sharing: &Sharing) -> Term {
        match self.solver.dictionaries[dictionary].1.clone() {
            Evidence::Pending(_) => unreachable!("a constraint without evidence is reported"),
            Evidence::Parameter => {
                let local = self.dictionary_local(dictionary);
                self.refer(local)
            }
            Evidence::Cast(inner, step) => {
                let inner = self.dictionary_term(inner, sharing);
                let cast = self.cast(inner, step, sharing.span);
                if let TermKind::Cast(..) = *cast.kind {
                    self.program.origins.evidence.insert(cast.site);
                }
                cast
            }
            Evidence::Apply { function, types, arguments } => {
                let types = self.lower_list(types).into_iter().map(Argument::Type);
                let premises =
                    arguments.iter().map(|&premise| self.premise_argument(premise, sharing));
                Term::new(TermKind::Global(function)).apply(types).apply(premises)
            }
            Evidence::Instance { general, types, arguments } => {
                let (general, types) =
                    (self.dictionary_term(general, sharing), self.lower_list(types));
                let premises =
                    arguments.iter().map(|&premise| self.premise_argument(premise, sharing));
                general.apply(types.into_iter().map(Argument::Type)).apply(premises)
            }
            Evidence::Abstract(scope, head) => {
                let ty = self.solver.dictionaries[head].0;
                self.abstraction(scope, ty, |this| this.lower_dictionary(head, sharing.span))
            }
            Evidence::Boxed(proof) => {
                let proof = self.premise_argument(Premise::Proof(proof), sharing);
                self.holding(dictionary, proof)
            }
            Evidence::Described(description) => {
                let value = self.described(dictionary, &description, sharing);
                self.holding(dictionary, Argument::Value(value))
            }
            Evidence::Tuple(parts) if parts.is_empty() => {
                Term::new(TermKind::Constructor(builtin::UNIT_VALUE))
            }
            Evidence::Tuple(parts) => Term::new(TermKind::Tuple(
                parts.iter().map(|&part| self.dictionary_term(part, sharing)).collect(),
            )),
            Evidence::Component(whole, index) => {
                let (types, whole) =
                    (self.arguments_of(whole), self.dictionary_term(whole, sharing));
                self.project(whole, builtin::tuple_constructor(types.len()), &types, index)
            }
        }
    }

    /// The one constructor of the class of `dictionary`.
    pub(super) fn constructor_of(&self, dictionary: Dictionary) -> fc::ConstructorId {
        let class = self.view().head(self.solver.dictionaries[dictionary].0);
        let data = class.and_then(|class| self.solver.theory.data_of(class));
        self.program.data[data.expect("its class is known")].constructors[0]
    }

    /// The dictionary of a built-in class, which holds one thing.
    fn holding(&mut self, dictionary: Dictionary, content: Argument) -> Term {
        let types = self.arguments_of(dictionary).into_iter().map(Argument::Type);
        Term::new(TermKind::Constructor(self.constructor_of(dictionary)))
            .apply(types.chain([content]))
    }

    fn premise_argument(&mut self, premise: Premise, sharing: &Sharing) -> Argument {
        match premise {
            Premise::Proof(proof) => {
                Argument::Proof(self.lower_proof(proof), self.program.origins.site(sharing.span))
            }
            Premise::Dictionary(part) => Argument::Value(self.dictionary_term(part, sharing)),
        }
    }

    /// Opens the dictionary of an equation, so that `body` can use it as `assumption`.
    pub(super) fn unbox(
        &mut self,
        boxed: Dictionary,
        assumption: Assumption,
        result: fc::Type,
        body: Term,
    ) -> Term {
        let span = self.solver.scopes[self.solver.assumptions[assumption].2].context.span;
        let (constructor, proofs) =
            (self.constructor_of(boxed), vec![self.lower_assumption(assumption)]);
        let pattern = fc::Pattern::Constructor {
            constructor,
            hidden: Vec::new(),
            proofs,
            fields: Vec::new(),
        };
        let branch = Branch { pattern, body, site: self.program.origins.site(span) };
        case(self.lower_dictionary(boxed, span), result, vec![branch], None)
    }
}
