//! Kinds, types and proofs. See Note [Giving indices values].

use super::Flattener;
use crate::types::kind_parameters;
use gadtc_fc::{
    CoVar, Coercion, CoercionNode, Equation, Item, Kind, Set, TyVar, Type, TypeNode, builtin, deep,
};
use std::rc::Rc;

impl Flattener<'_> {
    pub fn kind(&mut self, kind: Kind) -> Kind {
        if !self.plan.demote {
            return self.ty(kind);
        }
        if let Some(&done) = self.within.kinds.get(&kind) {
            return done;
        }
        let done = deep(|| match (self.program.store[kind], self.program.store.as_arrow(kind)) {
            (_, Some((from, to))) => {
                let (from, to) = (self.kind(from), self.kind(to));
                self.program.store.arrow(from, to)
            }
            (TypeNode::Forall(name, bound, body), _) => {
                let node = TypeNode::Forall(name, self.kind(bound), self.kind(body));
                self.program.store.intern(node)
            }
            (TypeNode::Variable(_) | TypeNode::Bound(_), _) if !self.within.is_fixed => {
                self.ty(kind)
            }
            _ => Type::TYPE,
        });
        self.within.kinds.insert(kind, done);
        done
    }

    pub fn ty(&mut self, ty: Type) -> Type {
        if let Some(&done) = self.within.types.get(&ty) {
            return done;
        }
        let done = deep(|| self.application(ty));
        self.within.types.insert(ty, done);
        done
    }

    /// Unlike a promoted constructor's kind arguments, those of a data type may have to stay.
    fn application(&mut self, ty: Type) -> Type {
        let (head, arguments) = self.program.store.spine(ty);
        let (mut kinds, mut dropped) = (Vec::new(), 0);
        let head = match self.program.store[head] {
            TypeNode::Data(data) => {
                kinds = kind_parameters(self.program, data);
                dropped = self.dropped(Item::Data(data), &kinds);
                head
            }
            TypeNode::Promoted(id) if self.plan.demote => {
                let constructor = &self.program.constructors[id];
                dropped = self.program.data[constructor.data].parameters.len();
                dropped += constructor.hidden.len();
                self.demoted(id)
            }
            TypeNode::Literal(literal) if self.plan.demote => self.demoted_literal(literal),
            TypeNode::Variable(variable) if self.within.dropped.contains(&variable) => Type::TYPE,
            TypeNode::Variable(variable) => {
                let variable = self.variable(variable);
                self.program.store.variable(variable)
            }
            TypeNode::Family(builtin::ARBITRARY, kind) => {
                let kind = self.kind(self.program.store[kind][0]);
                self.arbitrary(kind)
            }
            TypeNode::Forall(name, kind, body) => {
                let node = TypeNode::Forall(name, self.kind(kind), self.ty(body));
                self.program.store.intern(node)
            }
            TypeNode::Guard(equation, body) => {
                let (equation, body) = (self.equation(equation), self.ty(body));
                self.program.store.guard(equation, body)
            }
            _ => head,
        };
        arguments.into_iter().enumerate().skip(dropped).fold(head, |function, (position, ty)| {
            let argument = self.argument(ty, &kinds, position);
            self.program.store.apply(function, argument)
        })
    }

    pub fn argument(&mut self, ty: Type, kinds: &[bool], position: usize) -> Type {
        if kinds.get(position) == Some(&true) { self.kind(ty) } else { self.ty(ty) }
    }

    /// Which of the type arguments that a term of type `ty` takes are the kinds of variables.
    pub fn kind_arguments(&mut self, ty: Type) -> Rc<[bool]> {
        if let Some(known) = self.kind_arguments.get(&ty) {
            return known.clone();
        }
        let store = &mut self.program.store;
        let (mut variables, mut pending, mut rest) = (Vec::new(), Vec::new(), Some(ty));
        while let Some(ty) = rest {
            let (more, body) = store.open_foralls(ty);
            variables.extend(more);
            rest = match (store[body], store.as_arrow(body)) {
                (TypeNode::Guard(_, to), _) => Some(to),
                (_, Some((from, to))) => {
                    pending.push(from);
                    Some(to)
                }
                _ => None,
            };
        }
        let mut kinds: Vec<Kind> = variables.iter().map(|&it| store[it].kind).collect();
        let mut seen = Set::default();
        while let Some(ty) = pending.pop() {
            if store.has_variables(ty) && seen.insert(ty) {
                if let TypeNode::Forall(_, kind, _) = store[ty] {
                    kinds.push(kind);
                }
                store.each_child(store[ty], |child| pending.push(child));
            }
        }
        let in_kinds: Set<TyVar> = store.free_variables(&kinds).into_iter().collect();
        let found: Rc<[bool]> = variables.iter().map(|it| in_kinds.contains(it)).collect();
        self.kind_arguments.insert(ty, found.clone());
        found
    }

    pub fn variable(&mut self, variable: TyVar) -> TyVar {
        if let Some(&done) = self.within.variables.get(&variable) {
            return done;
        }
        let info = self.program.store[variable];
        let kind = self.kind(info.kind);
        let fresh = self.program.store.fresh_type_variable(info.name, kind);
        self.within.variables.insert(variable, fresh);
        fresh
    }

    pub fn variables(&mut self, variables: &mut [TyVar]) {
        variables.iter_mut().for_each(|variable| *variable = self.variable(*variable));
    }

    pub fn equation(&mut self, Equation { left, right, .. }: Equation) -> Equation {
        Equation::nominal(self.ty(left), self.ty(right))
    }

    pub fn assumption(&mut self, variable: CoVar) -> CoVar {
        if let Some(&done) = self.within.assumptions.get(&variable) {
            return done;
        }
        let equation = self.equation(self.program.store[variable].equation);
        let fresh = self.program.store.fresh_assumption(None, equation);
        let origins = &mut self.program.origins.assumptions;
        origins.extend(origins.get(&variable).map(|&origin| (fresh, origin)));
        self.within.assumptions.insert(variable, fresh);
        fresh
    }

    pub fn proof(&mut self, proof: Coercion) -> Coercion {
        if let Some(&done) = self.within.proofs.get(&proof) {
            return done;
        }
        let (node, mut premises) = (self.program.store[proof], Vec::new());
        self.program.store.each_premise(node, |premise| premises.push(premise));
        let premises: Vec<_> = premises.into_iter().map(|it| deep(|| self.proof(it))).collect();
        let node = match self.program.store.with_premises(node, &premises) {
            CoercionNode::Assumption(it) => CoercionNode::Assumption(self.assumption(it)),
            CoercionNode::Refl(ty) => CoercionNode::Refl(self.ty(ty)),
            CoercionNode::Forall(it, body) => CoercionNode::Forall(self.variable(it), body),
            CoercionNode::Instantiate(inner, ty) => CoercionNode::Instantiate(inner, self.ty(ty)),
            other => other,
        };
        let done = self.program.store.intern_coercion(node);
        self.within.proofs.insert(proof, done);
        done
    }
}
