//! From proofs about the variables of a type to a proof about the type.

use crate::obstacle::{Attempt, Obstacle};
use crate::program::Translator;
use gadtc_fc::{Coercion, Equation, Kind, Map, TyVar, Type, TypeNode, deep};

/// The proof for each variable, and for each type that has been lifted so far.
pub struct Lifting {
    proofs: Map<Type, Coercion>,
    /// What it is all for, in case of an obstacle.
    purpose: Equation,
}

impl Translator<'_> {
    pub fn lifting(
        &mut self,
        variables: &[TyVar],
        proofs: &[Coercion],
        purpose: Equation,
    ) -> Lifting {
        let variables = self.program.store.variables(variables);
        Lifting { proofs: variables.into_iter().zip(proofs.iter().copied()).collect(), purpose }
    }

    /// A fresh variable that stands for `variable` on both sides.
    pub fn lift_variable(&mut self, lifting: &mut Lifting, variable: TyVar) -> Attempt<TyVar> {
        let info = self.program.store[variable];
        let kind = self.lift_kind(lifting, info.kind)?;
        let store = &mut self.program.store;
        let fresh = store.fresh_type_variable(info.name, kind);
        let [old, new] = [variable, fresh].map(|it| store.variable(it));
        lifting.proofs.insert(old, store.refl(new));
        Ok(fresh)
    }

    fn lift_kind(&mut self, lifting: &mut Lifting, kind: Kind) -> Attempt<Kind> {
        let proof = self.lift(lifting, kind)?;
        self.program.store.as_refl(proof).ok_or(Obstacle::ChangedKind(lifting.purpose))
    }

    pub fn lift(&mut self, lifting: &mut Lifting, ty: Type) -> Attempt<Coercion> {
        if !self.program.store.has_variables(ty) {
            return Ok(self.program.store.refl(ty));
        }
        if let Some(&done) = lifting.proofs.get(&ty) {
            return Ok(done);
        }
        let done = deep(|| self.lift_node(lifting, ty))?;
        lifting.proofs.insert(ty, done);
        Ok(done)
    }

    fn lift_node(&mut self, lifting: &mut Lifting, ty: Type) -> Attempt<Coercion> {
        Ok(match self.program.store[ty] {
            TypeNode::Apply(function, argument) => {
                let function = self.lift(lifting, function)?;
                let head = self.equation(function).left;
                let kind = self.kind(head);
                if let TypeNode::Forall(..) = self.program.store[kind] {
                    self.lift_kind(lifting, argument)?;
                }
                let argument = self.lift(lifting, argument)?;
                self.program.store.apply_congruence(function, argument)
            }
            TypeNode::Forall(..) => {
                let (variables, body) = self.program.store.open_foralls(ty);
                let fresh = variables.into_iter().map(|it| self.lift_variable(lifting, it));
                let fresh = fresh.collect::<Attempt<Vec<_>>>()?;
                let body = self.lift(lifting, body)?;
                fresh.iter().rfold(body, |body, &it| self.program.store.forall_congruence(it, body))
            }
            TypeNode::Guard(Equation { left, right, role }, body) => {
                let [left, right, body] = [left, right, body].map(|it| self.lift(lifting, it));
                self.program.store.guard_congruence([left?, right?, body?], role)
            }
            _ => self.program.store.refl(ty),
        })
    }
}
