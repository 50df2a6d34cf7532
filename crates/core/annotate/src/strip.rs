//! Taking the casts out of types again.

use gadtc_fc::{
    CoVar, Coercion, CoercionNode, Map, PartMut, Program, Term, TyVar, Type, TypeNode, deep,
};

/// Undoes [`crate::cast_kinds`]. A variable whose kind or equation had a cast is replaced.
pub fn without_kind_casts(program: &mut Program, term: &mut Term) {
    Stripper::default().part(program, PartMut::Term(term));
}

#[derive(Default)]
struct Stripper {
    variables: Map<TyVar, TyVar>,
    assumptions: Map<CoVar, CoVar>,
    types: Map<Type, Type>,
    proofs: Map<Coercion, Coercion>,
}

impl Stripper {
    fn ty(&mut self, program: &mut Program, ty: Type) -> Type {
        if let Some(&done) = self.types.get(&ty) {
            return done;
        }
        let mut node: TypeNode = program.store.shape(ty);
        deep(|| node.each_part_mut(|part| self.part(program, part)));
        *self.types.entry(ty).or_insert(program.store.intern(node))
    }

    fn proof(&mut self, program: &mut Program, proof: Coercion) -> Coercion {
        if let Some(&done) = self.proofs.get(&proof) {
            return done;
        }
        let mut node = program.store[proof];
        while let CoercionNode::Restate(inner, ..) = node {
            node = program.store[inner];
        }
        deep(|| node.each_part_mut(|part| self.part(program, part)));
        *self.proofs.entry(proof).or_insert(program.store.intern_coercion(node))
    }

    fn variable(&mut self, program: &mut Program, variable: TyVar) -> TyVar {
        let info = program.store[variable];
        match self.ty(program, info.kind) {
            kind if kind == info.kind => variable,
            kind => *(self.variables.entry(variable))
                .or_insert_with(|| program.store.fresh_type_variable(info.name, kind)),
        }
    }

    fn assumption(&mut self, program: &mut Program, variable: CoVar) -> CoVar {
        let info = program.store[variable];
        match info.equation.map(|side| self.ty(program, side)) {
            equation if equation == info.equation => variable,
            equation => *(self.assumptions.entry(variable))
                .or_insert_with(|| program.renew_assumption(variable, equation)),
        }
    }

    fn part(&mut self, program: &mut Program, part: PartMut) {
        match part {
            PartMut::Term(term) => deep(|| term.each_part_mut(|part| self.part(program, part))),
            PartMut::Type(ty) => *ty = self.ty(program, *ty),
            PartMut::Coercion(proof) => *proof = self.proof(program, *proof),
            PartMut::Variable(variable) => *variable = self.variable(program, *variable),
            PartMut::Assumption(variable) => *variable = self.assumption(program, *variable),
            PartMut::Types(list) => {
                let mut types = program.store[*list].to_vec();
                types.iter_mut().for_each(|ty| *ty = self.ty(program, *ty));
                *list = program.store.intern_types(&types);
            }
            PartMut::Coercions(list) => {
                let mut proofs = program.store[*list].to_vec();
                proofs.iter_mut().for_each(|it| *it = self.proof(program, *it));
                *list = program.store.intern_coercions(&proofs);
            }
            _ => {}
        }
    }
}
