//! Takes the hidden layers out of a copy of a body. The result is no longer well typed.

use super::variables::{layers_of_binders, layers_of_foralls};
use super::{Layer, Reading};
use gadtc_calculi::{Form, View, as_function, as_quote, as_staged_pair};
use gadtc_fc::{
    Argument, Binder, Binding, Branch, Case, DefinitionId, Local, Map, Pattern, Program, Set, Site,
    Symbol, Term, TermKind, TyVar, Type, TypeNode, deep, symbol,
};

/// What becomes of the abridged body.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    Printing,
    /// Erasure counts the proofs that it drops, and keeps no cast.
    Erasure,
}

/// Whether the term is `\x. x`.
pub fn is_identity<X: View>(term: &Term<X>) -> bool {
    matches!(&*term.kind, TermKind::Lambda(binders, body)
        if matches!((&binders[..], &*body.kind), ([Binder::Value(x, _)], TermKind::Local(y)) if x == y))
}

/// Whether the term is `(\x. x, \x. x)`, which is reflexivity in Fs.
pub fn is_identity_pair<X: View>(term: &Term<X>) -> bool {
    matches!(&*term.kind, TermKind::Tuple(halves) if halves.iter().all(is_identity))
}

/// Whether the argument discharges an equation, in any calculus that has them.
pub fn is_proof<X: View>(argument: &Argument<X>) -> bool {
    match argument {
        Argument::Type(_) => false,
        Argument::Proof(..) => true,
        Argument::Value(term) => {
            as_staged_pair(term).is_some() || matches!(X::form_of(term), Some(Form::Discharge))
        }
    }
}

fn is_trivial_proof<X: View>(program: &Program<X>, argument: &Argument<X>) -> bool {
    match argument {
        Argument::Type(_) => false,
        Argument::Proof(proof, _) => program.store.as_refl(*proof).is_some(),
        Argument::Value(term) => {
            as_quote(term).is_some_and(is_identity_pair)
                || matches!(X::form_of(term), Some(Form::Discharge))
        }
    }
}

/// Whether there is a cast, or a proof that says something, anywhere in `term`.
pub fn holds_proof<X: View>(program: &Program<X>, term: &Term<X>) -> bool {
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        let is_real = |it: &Argument<X>| is_proof(it) && !is_trivial_proof(program, it);
        match (&*term.kind, X::form_of(term)) {
            (TermKind::Cast(..), _) | (_, Some(Form::Ascription(..))) => return true,
            (TermKind::Apply(_, arguments), _) if arguments.iter().any(is_real) => return true,
            (_, Some(Form::Quote(inner))) if !is_identity_pair(inner) => return true,
            _ => term.each_child(|child| pending.push(child)),
        }
    }
    false
}

impl Reading {
    /// The body of a definition without the hidden layers, if it has one.
    pub fn abridged<X: View>(
        &mut self,
        program: &Program<X>,
        id: DefinitionId,
        aim: Aim,
    ) -> Option<Term<X>> {
        let mut body = Term::clone(&*program.body(id)?);
        self.dictionaries.enter(&body);
        let mut abridger = Abridger {
            program,
            reading: self,
            aim,
            keeps_dictionaries: !self.hides(Layer::Dictionaries)
                || self.dictionaries.is_type(program, program.definitions[id].ty),
            uses: Map::default(),
            patterns: Map::default(),
            impossible: Set::default(),
            unbound: Map::default(),
            type_names: Vec::new(),
        };
        abridger.term(&mut body);
        (self.unbound, self.patterns) = (abridger.unbound, abridger.patterns);
        Some(body)
    }
}

struct Abridger<'a, X: View> {
    program: &'a Program<X>,
    reading: &'a Reading,
    aim: Aim,
    /// A dictionary that stays in view stays whole.
    keeps_dictionaries: bool,
    /// How often what is kept refers to each variable.
    uses: Map<Local, u32>,
    patterns: Map<Local, (Pattern, Site)>,
    /// The variables that stand for a failure that cannot happen.
    impossible: Set<Local>,
    unbound: Map<TyVar, Symbol>,
    /// Those of the type variables in scope.
    type_names: Vec<Symbol>,
}

/// What a function's declared type says about its arguments.
#[derive(Default)]
struct Signature {
    type_arguments: Vec<Layer>,
    /// For each value, whether it may have any type. A dictionary is then passed as plain data.
    takes_anything: Vec<bool>,
}

impl<X: View> Abridger<'_, X> {
    fn term(&mut self, term: &mut Term<X>) {
        let outer = self.type_names.len();
        if let Some(rest) = deep(|| self.level(term)) {
            *term = rest;
        }
        self.type_names.truncate(outer);
    }

    /// Abridges the term in place, or gives the part of it that is to take its place.
    fn level(&mut self, term: &mut Term<X>) -> Option<Term<X>> {
        match &mut *term.kind {
            TermKind::Local(local) => *self.uses.entry(*local).or_default() += 1,
            TermKind::Lambda(binders, body) => {
                let type_variable =
                    |it: &Binder| if let Binder::Type(a) = *it { Some(a) } else { None };
                let hidden = self.bind(&Vec::from_iter(binders.iter().filter_map(type_variable)));
                self.term(body);
                binders.retain(|binder| match *binder {
                    Binder::Type(variable) => !hidden.contains(&variable),
                    Binder::Proof(_) => true,
                    Binder::Value(local, ty) => !self.is_idle_dictionary(local, ty),
                });
                let value =
                    |it: &Binder| if let Binder::Value(x, _) = *it { Some(x) } else { None };
                self.fold_matches(binders.iter().filter_map(value).collect(), body);
                return binders.is_empty().then(|| body.take());
            }
            TermKind::Apply(function, arguments) => {
                self.arguments(function, arguments);
                self.term(function);
                return arguments.is_empty().then(|| function.take());
            }
            TermKind::Let(binding, body) => return self.group(std::slice::from_mut(binding), body),
            TermKind::LetRec(bindings, body) => return self.group(bindings, body),
            TermKind::Case(case) => self.case(case),
            _ => term.each_child_mut(|child| self.term(child)),
        }
        None
    }

    /// Names these variables apart from those around them, and gives the ones that are left out.
    fn bind(&mut self, variables: &[TyVar]) -> Set<TyVar> {
        let (store, mut hidden) = (&self.program.store, Set::default());
        for (&variable, layer) in variables.iter().zip(layers_of_binders(store, variables)) {
            let hint = store[variable].name;
            if !self.reading.hides(layer) {
                self.type_names.push(hint);
                continue;
            }
            let stem = if matches!(hint.as_str(), "" | "_") { symbol!("a") } else { hint };
            // Starting from the depth keeps a long nest of like binders from being cubic.
            let first = if self.type_names.len() > 64 { self.type_names.len() } else { 1 };
            let numbered = (first..).map(|number| Symbol::new(&format!("{stem}{number}")));
            let mut names = std::iter::once(stem).chain(numbered);
            let name = names.find(|name| !self.type_names.contains(name)).expect("they never end");
            self.type_names.push(*self.unbound.entry(variable).or_insert(name));
            hidden.insert(variable);
        }
        hidden
    }

    /// Makes `\x. case x of p -> e` into `\p. e`, where `x` is one of `bound` and has no other use.
    /// The matches keep their order.
    fn fold_matches(&mut self, mut bound: Vec<Local>, body: &mut Term<X>) {
        while self.aim == Aim::Printing
            && self.reading.hides(Layer::Types)
            && let TermKind::Case(Case { scrutinee, branches, default: None, .. }) = &mut *body.kind
            && let (TermKind::Local(subject), [only]) = (&*scrutinee.kind, &mut branches[..])
            && let Some(position) = bound.iter().position(|local| local == subject)
            && self.uses[subject] == 1
        {
            self.patterns.insert(*subject, (only.pattern.clone(), only.site));
            bound.drain(..=position);
            *body = only.body.take();
        }
    }

    fn is_idle_dictionary(&self, local: Local, ty: Type) -> bool {
        !self.keeps_dictionaries
            && !self.uses.contains_key(&local)
            && self.reading.dictionaries.is_type(self.program, ty)
    }

    fn must_be_seen(&self, term: &Term<X>) -> bool {
        self.aim == Aim::Printing && holds_proof(self.program, term)
    }

    fn signature(&self, function: &Term<X>) -> Signature {
        let (program, store) = (self.program, &self.program.store);
        let is_variable =
            |ty| matches!(store.shape(ty), TypeNode::Variable(_) | TypeNode::Bound(_));
        let mut ty = match *function.kind {
            TermKind::Global(id) => program.definitions[id].ty,
            TermKind::Local(local)
                if let Some(&ty) = self.reading.dictionaries.locals.get(&local) =>
            {
                ty
            }
            TermKind::Constructor(id) => {
                let constructor = &program.constructors[id];
                let parameters = &program.data[constructor.data].parameters;
                let variables = [&parameters[..], &constructor.hidden].concat();
                return Signature {
                    type_arguments: layers_of_binders(store, &variables),
                    takes_anything: constructor
                        .fields
                        .iter()
                        .map(|it| is_variable(it.ty))
                        .collect(),
                };
            }
            _ => return Signature::default(),
        };
        let mut signature =
            Signature { type_arguments: layers_of_foralls(store, ty), takes_anything: Vec::new() };
        loop {
            ty = match (store.shape(ty), store.as_arrow(ty)) {
                (TypeNode::Forall(_, _, body) | TypeNode::Guard(_, body), _) => body,
                (_, Some((from, to))) => {
                    signature.takes_anything.push(is_variable(from));
                    to
                }
                _ => return signature,
            }
        }
    }

    fn arguments(&mut self, function: &Term<X>, arguments: &mut Vec<Argument<X>>) {
        let Signature { type_arguments, takes_anything } = self.signature(function);
        let (mut layers, mut takes_anything) =
            (type_arguments.into_iter(), takes_anything.into_iter());
        let (program, reading) = (self.program, self.reading);
        let mut is_cast = as_quote(function).is_some();
        arguments.retain_mut(|argument| {
            if is_trivial_proof(program, argument) {
                return self.aim == Aim::Erasure || !reading.hides(Layer::TrivialProofs);
            }
            let is_proof = is_proof(argument);
            match argument {
                // In F-omega, a function on types says what a cast or a match does.
                Argument::Type(ty) => {
                    let is_hidden = reading.hides(layers.next().unwrap_or(Layer::Types));
                    return !is_hidden || as_function(&program.store, *ty).is_some();
                }
                Argument::Proof(..) => {}
                Argument::Value(value) if is_proof => self.term(value),
                Argument::Value(value) => {
                    let is_data =
                        std::mem::take(&mut is_cast) || takes_anything.next() == Some(true);
                    if self.keeps_dictionaries || !reading.dictionaries.is_term(program, value) {
                        self.term(value);
                    } else if is_data || self.must_be_seen(value) {
                        self.keeps_dictionaries = true;
                        self.term(value);
                        self.keeps_dictionaries = false;
                    } else {
                        return false;
                    }
                }
            }
            true
        });
    }

    fn is_impossible(&self, term: &Term<X>) -> bool {
        let is_failure = match &*term.kind {
            TermKind::Local(local) => self.impossible.contains(local),
            _ => self.program.origins.impossible.contains(&term.site) && !self.must_be_seen(term),
        };
        is_failure && self.reading.hides(Layer::TrivialProofs)
    }

    /// Gives the body, if nothing that is left of it needs these bindings.
    fn group(&mut self, bindings: &mut [Binding<X>], body: &mut Term<X>) -> Option<Term<X>> {
        for binding in bindings.iter() {
            if self.is_impossible(&binding.value) {
                self.impossible.insert(binding.local);
            }
        }
        self.term(body);
        let is_idle = |Binding { local, ty, value }: &Binding<X>| {
            self.impossible.contains(local) && !self.uses.contains_key(local)
                || self.is_idle_dictionary(*local, *ty) && !self.must_be_seen(value)
        };
        if bindings.iter().all(is_idle) {
            return Some(body.take());
        }
        bindings.iter_mut().for_each(|binding| self.term(&mut binding.value));
        None
    }

    fn case(&mut self, case: &mut Case<X>) {
        self.term(&mut case.scrutinee);
        case.default.take_if(|default| self.is_impossible(default));
        case.branches.retain(|Branch { pattern, body, .. }| {
            matches!(pattern, Pattern::Constructor { proofs, .. } if !proofs.is_empty())
                || !self.is_impossible(body)
        });
        for Branch { pattern, body, .. } in &mut case.branches {
            let Pattern::Constructor { constructor, hidden, fields, .. } = pattern else {
                self.term(body);
                continue;
            };
            let outer = self.type_names.len();
            let left_out = self.bind(hidden);
            hidden.retain(|variable| !left_out.contains(variable));
            self.term(body);
            self.type_names.truncate(outer);
            let mut declared = self.program.constructors[*constructor].fields.iter();
            fields.retain(|&(local, _)| {
                !declared.next().is_some_and(|field| self.is_idle_dictionary(local, field.ty))
            });
            self.fold_matches(fields.iter().map(|field| field.0).collect(), body);
        }
        case.default.iter_mut().for_each(|default| self.term(default));
    }
}
