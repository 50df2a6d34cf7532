//! Taking definitions from a copy of the program that has grown on its own.

use crate::{
    Argument, Binder, Binding, Body, CoVar, Coercion, CoercionNode, DefinitionId, Equation,
    Pattern, Program, Site, Store, Term, TermKind, TyVar, Type, TypeNode, deep,
};
use std::sync::Arc;

/// The sizes of a program's tables. Two copies that part here agree on every handle below them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork {
    types: usize,
    coercions: usize,
    type_variables: usize,
    assumptions: usize,
    sites: usize,
}

/// What the other copy's handles are in this one.
struct Renumbering {
    fork: Fork,
    /// Where the other copy's variables and sites go.
    end: Fork,
    types: Vec<Type>,
    coercions: Vec<Coercion>,
}

impl Program {
    pub fn fork(&self) -> Fork {
        Fork {
            types: self.store.type_count(),
            coercions: self.store.coercion_count(),
            type_variables: self.store.type_variable_count(),
            assumptions: self.store.assumption_count(),
            sites: self.origins.site_count(),
        }
    }

    /// Moves the bodies and types of `definitions` here from `other`, which was the same as this
    /// program at `fork`. Neither may have gained a declaration that they mention since.
    pub fn absorb(&mut self, other: &mut Self, fork: Fork, definitions: &[DefinitionId]) {
        let mut new =
            Renumbering { fork, end: self.fork(), types: Vec::new(), coercions: Vec::new() };
        new.copy_store(&other.store, &mut self.store);

        let (origins, theirs) = (&mut self.origins, std::mem::take(&mut other.origins));
        (fork.sites..theirs.site_count())
            .for_each(|at| _ = origins.site(theirs.span(Site::new(at))));
        origins
            .assumptions
            .extend(theirs.assumptions.into_iter().map(|(c, why)| (new.assumption(c), why)));
        origins.merged.extend(theirs.merged.into_iter().map(|(c, why)| (new.assumption(c), why)));
        origins
            .patterns
            .extend(theirs.patterns.into_iter().map(|(at, spans)| (new.site(at), spans)));
        origins.evidence.extend(theirs.evidence.into_iter().map(|at| new.site(at)));
        origins.notations.extend(theirs.notations);

        for &id in definitions {
            let mut body = std::mem::replace(&mut other.definitions[id].body, Body::Primitive);
            if let Body::Term(term) = &mut body {
                new.term(Arc::make_mut(term));
            }
            let definition = &mut self.definitions[id];
            (definition.ty, definition.body) = (new.ty(other.definitions[id].ty), body);
        }
    }
}

/// `index`, if it is from before the fork, and otherwise as far past `end`.
fn shifted(index: usize, fork: usize, end: usize) -> usize {
    index.checked_sub(fork).map_or(index, |past| end + past)
}

impl Renumbering {
    fn ty(&self, ty: Type) -> Type {
        ty.index().checked_sub(self.fork.types).map_or(ty, |past| self.types[past])
    }

    fn coercion(&self, coercion: Coercion) -> Coercion {
        let past = coercion.index().checked_sub(self.fork.coercions);
        past.map_or(coercion, |past| self.coercions[past])
    }

    fn variable(&self, variable: TyVar) -> TyVar {
        TyVar::new(shifted(variable.index(), self.fork.type_variables, self.end.type_variables))
    }

    fn assumption(&self, variable: CoVar) -> CoVar {
        CoVar::new(shifted(variable.index(), self.fork.assumptions, self.end.assumptions))
    }

    fn site(&self, site: Site) -> Site {
        Site::new(shifted(site.index(), self.fork.sites, self.end.sites))
    }

    /// A node comes after its parts, so one pass in order will do.
    fn copy_store(&mut self, from: &Store, to: &mut Store) {
        for ty in (self.fork.types..from.type_count()).map(Type::new) {
            let ty = match from[ty] {
                TypeNode::Variable(variable) => to.variable(self.variable(variable)),
                TypeNode::Family(family, list) => to.family(family, &self.list(&from[list])),
                node => {
                    let node = to.map_children(node, |_, child, _| self.ty(child));
                    to.intern(node)
                }
            };
            self.types.push(ty);
        }
        for variable in (self.fork.type_variables..from.type_variable_count()).map(TyVar::new) {
            to.fresh_type_variable(from[variable].name, self.ty(from[variable].kind));
        }
        for variable in (self.fork.assumptions..from.assumption_count()).map(CoVar::new) {
            let Equation { left, right } = from[variable].equation;
            let equation = Equation { left: self.ty(left), right: self.ty(right) };
            to.fresh_assumption(from[variable].name, equation);
        }
        let mut premises = Vec::new();
        for coercion in (self.fork.coercions..from.coercion_count()).map(Coercion::new) {
            use CoercionNode::*;
            premises.clear();
            from.each_premise(from[coercion], |premise| premises.push(self.coercion(premise)));
            let node = match to.with_premises(from[coercion], &premises) {
                Assumption(variable) => Assumption(self.assumption(variable)),
                Refl(ty) => Refl(self.ty(ty)),
                Forall(variable, body) => Forall(self.variable(variable), body),
                Instantiate(inner, ty) => Instantiate(inner, self.ty(ty)),
                Axiom(axiom, list) => Axiom(axiom, to.intern_types(&self.list(&from[list]))),
                node @ (Sym(_) | Trans(..) | Apply(..) | Family(..) | Guard(..)) => node,
                node @ (Left(_) | Right(_) | Part(..)) => node,
            };
            self.coercions.push(to.intern_coercion(node));
        }
    }

    fn list(&self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|&ty| self.ty(ty)).collect()
    }

    fn term(&self, term: &mut Term) {
        term.site = self.site(term.site);
        let binding = |binding: &mut Binding| binding.ty = self.ty(binding.ty);
        match &mut *term.kind {
            TermKind::Local(_) | TermKind::Global(_) => return,
            TermKind::Constructor(_) | TermKind::Literal(_) => return,
            TermKind::Tuple(_) | TermKind::List(_) => {}
            TermKind::Lambda(binders, _) => binders.iter_mut().for_each(|binder| match binder {
                Binder::Type(variable) => *variable = self.variable(*variable),
                Binder::Proof(variable) => *variable = self.assumption(*variable),
                Binder::Value(_, ty) => *ty = self.ty(*ty),
            }),
            TermKind::Apply(_, arguments) => {
                arguments.iter_mut().for_each(|argument| match argument {
                    Argument::Type(ty) => *ty = self.ty(*ty),
                    Argument::Proof(proof, site) => {
                        (*proof, *site) = (self.coercion(*proof), self.site(*site));
                    }
                    Argument::Value(_) => {}
                })
            }
            TermKind::Let(only, _) => binding(only),
            TermKind::LetRec(bindings, _) => bindings.iter_mut().for_each(binding),
            TermKind::Case(case) => {
                case.result = self.ty(case.result);
                for branch in &mut case.branches {
                    branch.site = self.site(branch.site);
                    self.pattern(&mut branch.pattern);
                }
            }
            TermKind::Cast(_, coercion) => *coercion = self.coercion(*coercion),
            TermKind::Staged(_) => unreachable!("only programs in Fc are forked"),
        }
        deep(|| term.each_child_mut(|child| self.term(child)));
    }

    fn pattern(&self, pattern: &mut Pattern) {
        if let Pattern::Constructor { hidden, proofs, fields, .. } = pattern {
            hidden.iter_mut().for_each(|variable| *variable = self.variable(*variable));
            proofs.iter_mut().for_each(|variable| *variable = self.assumption(*variable));
            fields.iter_mut().for_each(|(_, ty)| *ty = self.ty(*ty));
        }
    }
}
