//! Copying parts of a program, with some declarations and type variables put for others.

use gadtc_fc::{
    AxiomId, CoVar, Coercion, CoercionNode, ConstructorId, DataId, DefinitionId, Equation,
    FamilyId, Map, PartMut, Program, Substitution, Term, TyVar, Type, TypeNode, deep,
};

/// A replacement, and what it has been applied to so far. Fill in the public tables first.
///
/// A variable whose kind or equation changes is replaced by a new one, the same each time.
#[derive(Default)]
pub struct Copier {
    pub data: Map<DataId, DataId>,
    pub constructors: Map<ConstructorId, ConstructorId>,
    pub families: Map<FamilyId, FamilyId>,
    pub axioms: Map<AxiomId, AxiomId>,
    pub definitions: Map<DefinitionId, DefinitionId>,
    /// Types for free variables.
    pub substitution: Substitution,
    /// Proofs for free assumptions.
    pub proofs: Map<CoVar, Coercion>,
    renames_all: bool,
    variables: Map<TyVar, TyVar>,
    assumptions: Map<CoVar, CoVar>,
    types: Map<Type, Type>,
    coercions: Map<Coercion, Coercion>,
}

fn redirect<T: Copy + Eq + std::hash::Hash>(table: &Map<T, T>, id: &mut T) {
    *id = *table.get(id).unwrap_or(id);
}

impl Copier {
    /// One that replaces every variable that it is given nothing for. The copy of a closed term can
    /// then stand anywhere, even inside the original.
    pub fn renaming() -> Self {
        Self { renames_all: true, ..Self::default() }
    }

    pub fn variable(&mut self, program: &mut Program, variable: TyVar) -> TyVar {
        if let Some(&done) = self.variables.get(&variable) {
            return done;
        }
        let info = program.store[variable];
        let kind = self.ty(program, info.kind);
        let done = if kind == info.kind && !self.renames_all {
            variable
        } else {
            program.store.fresh_type_variable(info.name, kind)
        };
        self.variables.insert(variable, done);
        done
    }

    pub fn variables(&mut self, program: &mut Program, variables: &mut [TyVar]) {
        variables.iter_mut().for_each(|variable| *variable = self.variable(program, *variable));
    }

    pub fn assumption(&mut self, program: &mut Program, variable: CoVar) -> CoVar {
        if let Some(&done) = self.assumptions.get(&variable) {
            return done;
        }
        let (info, mut done) = (program.store[variable], variable);
        let equation = self.equation(program, info.equation);
        if equation != info.equation || self.renames_all {
            done = program.store.fresh_assumption(info.name, equation);
            let origin = program.origins.assumptions.get(&variable).copied();
            program.origins.assumptions.extend(origin.map(|origin| (done, origin)));
        }
        self.assumptions.insert(variable, done);
        done
    }

    pub fn equation(&mut self, program: &mut Program, equation: Equation) -> Equation {
        equation.map(|side| self.ty(program, side))
    }

    pub fn ty(&mut self, program: &mut Program, ty: Type) -> Type {
        if let Some(&done) = self.types.get(&ty) {
            return done;
        }
        let mut node = program.store[ty];
        if let TypeNode::Variable(variable) = node
            && let Some(&given) = self.substitution.get(&variable)
        {
            return given;
        }
        deep(|| node.each_part_mut(|part| self.part(program, part)));
        let done = program.store.intern(node);
        self.types.insert(ty, done);
        done
    }

    /// The copy has the same shape: nothing is tidied.
    pub fn coercion(&mut self, program: &mut Program, coercion: Coercion) -> Coercion {
        if let Some(&done) = self.coercions.get(&coercion) {
            return done;
        }
        let mut node = program.store[coercion];
        if let CoercionNode::Assumption(variable) = node
            && let Some(&given) = self.proofs.get(&variable)
        {
            return given;
        }
        deep(|| node.each_part_mut(|part| self.part(program, part)));
        let done = program.store.intern_coercion(node);
        self.coercions.insert(coercion, done);
        done
    }

    /// Applies the replacement to `term`, in place.
    pub fn term(&mut self, program: &mut Program, term: &mut Term) {
        deep(|| term.each_part_mut(|part| self.part(program, part)));
    }

    fn part(&mut self, program: &mut Program, part: PartMut) {
        match part {
            PartMut::Term(term) => self.term(program, term),
            PartMut::Type(ty) => *ty = self.ty(program, *ty),
            PartMut::Types(list) => {
                let mut types = program.store[*list].to_vec();
                types.iter_mut().for_each(|ty| *ty = self.ty(program, *ty));
                *list = program.store.intern_types(&types);
            }
            PartMut::Coercion(proof) => *proof = self.coercion(program, *proof),
            PartMut::Coercions(list) => {
                let mut proofs = program.store[*list].to_vec();
                proofs.iter_mut().for_each(|proof| *proof = self.coercion(program, *proof));
                *list = program.store.intern_coercions(&proofs);
            }
            PartMut::Variable(variable) => *variable = self.variable(program, *variable),
            PartMut::Assumption(variable) => *variable = self.assumption(program, *variable),
            PartMut::Data(id) => redirect(&self.data, id),
            PartMut::Constructor(id) => redirect(&self.constructors, id),
            PartMut::Family(id) => redirect(&self.families, id),
            PartMut::Axiom(id) => redirect(&self.axioms, id),
            PartMut::Definition(id) => redirect(&self.definitions, id),
            PartMut::Site(_) => {}
        }
    }
}
