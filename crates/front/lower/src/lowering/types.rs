//! Types and proofs.

use crate::Lowering;
use gadtc_base::deep;
use gadtc_fc::{self as fc, CoVar, Coercion, CoercionNode, Equation, TyVar, TypeNode};
use gadtc_solver::{
    Assumption, BuiltinClass, Proof, ProofNode, Rigid, Ty, TyConMeaning, TyList, TyNode,
};

impl Lowering<'_, '_> {
    /// Any meta left in `ty` is one that any type would do for.
    pub fn lower_type(&mut self, ty: Ty) -> fc::Type {
        let ty = self.view().resolve(ty);
        if let Some(done) = self.lowered.known_type(ty) {
            return done;
        }
        let done = deep(|| self.lower_type_node(ty));
        self.lowered.remember_type(ty, done)
    }

    fn lower_type_node(&mut self, ty: Ty) -> fc::Type {
        self.record_notation(self.view()[ty]);
        let node = match self.view()[ty] {
            TyNode::Meta(_) => {
                let settled = self.solver.settle(ty);
                return self.lower_type(settled);
            }
            TyNode::Rigid(rigid) => TypeNode::Variable(self.lower_variable(rigid)),
            TyNode::Literal(literal) => TypeNode::Literal(literal),
            TyNode::Bound(index) => TypeNode::Bound(index),
            TyNode::Con(con) => match self.solver.theory.cons[con].meaning {
                TyConMeaning::Data(data) => TypeNode::Data(data),
                TyConMeaning::Promoted(constructor) => TypeNode::Promoted(constructor),
            },
            TyNode::Apply(function, argument) => {
                TypeNode::Apply(self.lower_type(function), self.lower_type(argument))
            }
            TyNode::Family(family, arguments) => {
                let arguments = self.lower_list(arguments);
                return self.program.store.family(family, &arguments);
            }
            TyNode::Forall(quantifier, body) => TypeNode::Forall(
                quantifier.name,
                self.lower_type(quantifier.kind),
                self.lower_type(body),
            ),
            TyNode::Guard(left, right, body) => {
                TypeNode::Guard(self.lower_equation(left, right), self.lower_type(body))
            }
            TyNode::Qualified(constraint, body) => {
                let (dictionary, body) = (self.lower_type(constraint), self.lower_type(body));
                return self.program.store.arrow(dictionary, body);
            }
        };
        self.program.store.intern(node)
    }

    pub(super) fn lower_list(&mut self, types: TyList) -> Vec<fc::Type> {
        (0..self.view()[types].len())
            .map(|index| self.lower_type(self.view()[types][index]))
            .collect()
    }

    pub fn lower_equation(&mut self, left: Ty, right: Ty) -> Equation {
        Equation::nominal(self.lower_type(left), self.lower_type(right))
    }

    pub(super) fn lower_variable(&mut self, rigid: Rigid) -> TyVar {
        if let Some(&done) = self.lowered.variables.get(&rigid) {
            return done;
        }
        let kind = self.lower_type(self.view().rigid_kind(rigid));
        let variable =
            self.program.store.fresh_type_variable(self.solver.theory.types.name_of(rigid), kind);
        self.lowered.variables.insert(rigid, variable);
        variable
    }

    pub fn lower_variables(&mut self, rigids: &[Rigid]) -> Vec<TyVar> {
        rigids.iter().map(|&rigid| self.lower_variable(rigid)).collect()
    }

    pub(super) fn lower_assumption(&mut self, assumption: Assumption) -> CoVar {
        if let Some(&done) = self.lowered.assumptions.get(&assumption) {
            return done;
        }
        let (left, right, scope) = self.solver.assumptions[assumption];
        let boxed = self.solver.scopes[scope].unboxed.iter().find(|it| it.1 == assumption);
        let class =
            boxed.and_then(|it| self.solver.builtin_class(self.solver.dictionaries[it.0].0));
        let role = if class == Some(BuiltinClass::Coercible) {
            fc::Role::Representational
        } else {
            fc::Role::Nominal
        };
        let equation = Equation { role, ..self.lower_equation(left, right) };
        let variable = self.program.store.fresh_assumption(None, equation);
        let origin = self.origin_of(scope);
        self.program.origins.assumptions.insert(variable, origin);
        self.lowered.assumptions.insert(assumption, variable);
        variable
    }

    pub(super) fn lower_proof(&mut self, proof: Proof) -> Coercion {
        if let Some(&done) = self.lowered.proofs.get(&proof) {
            return done;
        }
        let done = deep(|| self.lower_proof_node(proof));
        self.lowered.proofs.insert(proof, done);
        done
    }

    fn lower_proof_node(&mut self, proof: Proof) -> Coercion {
        match self.solver.proofs[proof].clone() {
            ProofNode::Hole(inner) => {
                self.lower_proof(inner.expect("an equation without a proof is reported"))
            }
            ProofNode::Assumption(assumption) => {
                let variable = self.lower_assumption(assumption);
                self.program.store.assumption(variable)
            }
            ProofNode::Refl(ty) => {
                let ty = self.lower_type(ty);
                self.program.store.refl(ty)
            }
            ProofNode::Sym(inner) => self.lower_unary(inner, fc::Store::sym),
            ProofNode::Left(inner) => self.lower_unary(inner, fc::Store::left),
            ProofNode::Right(inner) => self.lower_unary(inner, fc::Store::right),
            ProofNode::Trans(first, second) => {
                let first = self.lower_proof(first);
                self.lower_unary(second, |store, second| store.trans(first, second))
            }
            ProofNode::Apply(function, argument) => {
                let function = self.lower_proof(function);
                self.lower_unary(argument, |store, argument| {
                    store.apply_congruence(function, argument)
                })
            }
            ProofNode::Forall(rigid, body) => {
                let variable = self.lower_variable(rigid);
                self.lower_unary(body, |store, body| store.forall_congruence(variable, body))
            }
            ProofNode::Family(family, arguments) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|&argument| self.lower_proof(argument)).collect();
                self.program.store.family_congruence(family, &arguments)
            }
            ProofNode::Guard(parts) => {
                let parts = parts.map(|part| self.lower_proof(part));
                self.program.store.guard_congruence(parts, fc::Role::Nominal)
            }
            ProofNode::Axiom(axiom, arguments) => {
                let arguments = self.lower_list(arguments);
                self.program.store.axiom(axiom, &arguments)
            }
            ProofNode::Unwrap(data, arguments) => {
                let arguments = self.lower_list(arguments);
                let node = CoercionNode::Unwrap(data, self.program.store.intern_types(&arguments));
                self.program.store.intern_coercion(node)
            }
            ProofNode::Compute(left, right) => {
                self.lower_between(left, right, CoercionNode::Compute)
            }
            ProofNode::Phantom(left, right) => {
                self.lower_between(left, right, CoercionNode::Phantom)
            }
            ProofNode::Kind(inner, left, right) => {
                let inner = self.lower_proof(inner);
                self.lower_between(left, right, |left, right| {
                    CoercionNode::Kind(inner, left, right)
                })
            }
            ProofNode::Argument(position, inner) => self.lower_unary(inner, |store, inner| {
                store.intern_coercion(CoercionNode::Argument(position as u32, inner))
            }),
        }
    }

    fn lower_between(
        &mut self,
        left: Ty,
        right: Ty,
        node: impl FnOnce(fc::Type, fc::Type) -> CoercionNode,
    ) -> Coercion {
        let node = node(self.lower_type(left), self.lower_type(right));
        self.program.store.intern_coercion(node)
    }

    fn lower_unary(
        &mut self,
        inner: Proof,
        build: impl FnOnce(&mut fc::Store, Coercion) -> Coercion,
    ) -> Coercion {
        let inner = self.lower_proof(inner);
        build(&mut self.program.store, inner)
    }
}
