//! New variables for the types and assumptions that a term or a proof binds.
//!
//! Note [Fresh binders]
//! The kernel refuses a type variable or an assumption that is bound inside its own scope. Nothing
//! is reduced under a binder, so that could come about only by substitution, as when `id` is given
//! a copy of its own text. Whatever is substituted therefore gets new binders first.

use gadtc_fc::{CoVar, Coercion, CoercionNode, Map, PartMut, Program, Term, TyVar, deep};
use gadtc_rewrite::Copier;

pub fn freshen_term(program: &mut Program, term: &mut Term) {
    let mut freshener = Freshener::new(program);
    freshener.term(term);
    if !freshener.variables.is_empty() || !freshener.assumptions.is_empty() {
        freshener.uses.term(freshener.program, term);
    }
}

pub fn freshen_proof(program: &mut Program, proof: Coercion) -> Coercion {
    Freshener::new(program).proof(proof)
}

struct Freshener<'a> {
    program: &'a mut Program,
    variables: Map<TyVar, TyVar>,
    assumptions: Map<CoVar, CoVar>,
    proofs: Map<Coercion, Coercion>,
    /// Takes each use of a term's old variable to the new one.
    uses: Copier,
}

impl<'a> Freshener<'a> {
    fn new(program: &'a mut Program) -> Self {
        let (variables, assumptions, proofs, uses) = Default::default();
        Self { program, variables, assumptions, proofs, uses }
    }

    fn variable(&mut self, variable: &mut TyVar) {
        *variable = *self.variables.entry(*variable).or_insert_with(|| {
            let info = self.program.store[*variable];
            let kind = self.uses.ty(self.program, info.kind);
            let fresh = self.program.store.fresh_type_variable(info.name, kind);
            self.uses.substitution.insert(*variable, self.program.store.variable(fresh));
            fresh
        });
    }

    fn assumption(&mut self, variable: &mut CoVar) {
        *variable = *self.assumptions.entry(*variable).or_insert_with(|| {
            let info = self.program.store[*variable];
            let equation = self.uses.equation(self.program, info.equation);
            let fresh = self.program.store.fresh_assumption(info.name, equation);
            self.uses.proofs.insert(*variable, self.program.store.assumption(fresh));
            fresh
        });
    }

    fn proof(&mut self, proof: Coercion) -> Coercion {
        if let Some(&done) = self.proofs.get(&proof) {
            return done;
        }
        let (mut node, mut premises) = (self.program.store[proof], Vec::new());
        self.program.store.each_premise(node, |premise| premises.push(premise));
        premises.iter_mut().for_each(|premise| *premise = deep(|| self.proof(*premise)));
        if let CoercionNode::Forall(variable, _) = &mut node {
            let (info, mut copier) = (self.program.store[*variable], Copier::default());
            let fresh = self.program.store.fresh_type_variable(info.name, info.kind);
            copier.substitution.insert(*variable, self.program.store.variable(fresh));
            (*variable, premises[0]) = (fresh, copier.coercion(self.program, premises[0]));
        }
        let node = self.program.store.with_premises(node, &premises);
        *self.proofs.entry(proof).or_insert(self.program.store.intern_coercion(node))
    }

    fn term(&mut self, term: &mut Term) {
        term.each_part_mut(|part| match part {
            PartMut::Variable(variable) => self.variable(variable),
            PartMut::Assumption(variable) => self.assumption(variable),
            PartMut::Coercion(proof) => *proof = self.proof(*proof),
            _ => {}
        });
        term.each_child_mut(|child| deep(|| self.term(child)));
    }
}
