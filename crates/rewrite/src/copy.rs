//! Copying parts of a program, with some declarations and type variables put for others.

use gadtc_fc::{
    Argument, AxiomId, Binder, CoVar, Coercion, CoercionNode, ConstructorId, DataId, DefinitionId,
    Equation, FamilyId, Map, Pattern, Program, Substitution, Term, TermKind, TyVar, Type, TypeNode,
    deep,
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

fn image<T: Copy + Eq + std::hash::Hash>(table: &Map<T, T>, key: T) -> T {
    *table.get(&key).unwrap_or(&key)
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
        Equation { left: self.ty(program, equation.left), right: self.ty(program, equation.right) }
    }

    pub fn ty(&mut self, program: &mut Program, ty: Type) -> Type {
        if let Some(&done) = self.types.get(&ty) {
            return done;
        }
        let node = match program.store[ty] {
            TypeNode::Variable(variable) if self.substitution.contains_key(&variable) => {
                return self.substitution[&variable];
            }
            TypeNode::Variable(variable) => TypeNode::Variable(self.variable(program, variable)),
            TypeNode::Data(data) => TypeNode::Data(image(&self.data, data)),
            TypeNode::Promoted(constructor) => {
                TypeNode::Promoted(image(&self.constructors, constructor))
            }
            node => {
                let mut children = Vec::new();
                program.store.each_child(node, |child| children.push(child));
                children.iter_mut().for_each(|child| *child = deep(|| self.ty(program, *child)));
                let mut children = children.into_iter();
                match program
                    .store
                    .map_children(node, |_, child, _| children.next().unwrap_or(child))
                {
                    TypeNode::Family(family, arguments) => {
                        TypeNode::Family(image(&self.families, family), arguments)
                    }
                    other => other,
                }
            }
        };
        let done = program.store.intern(node);
        self.types.insert(ty, done);
        done
    }

    /// The copy has the same shape: nothing is tidied.
    pub fn coercion(&mut self, program: &mut Program, coercion: Coercion) -> Coercion {
        if let Some(&done) = self.coercions.get(&coercion) {
            return done;
        }
        let node = program.store[coercion];
        let mut premises = Vec::new();
        program.store.each_premise(node, |premise| premises.push(premise));
        premises
            .iter_mut()
            .for_each(|premise| *premise = deep(|| self.coercion(program, *premise)));
        let node = match program.store.with_premises(node, &premises) {
            CoercionNode::Assumption(variable) if self.proofs.contains_key(&variable) => {
                return self.proofs[&variable];
            }
            CoercionNode::Assumption(variable) => {
                CoercionNode::Assumption(self.assumption(program, variable))
            }
            CoercionNode::Refl(ty) => CoercionNode::Refl(self.ty(program, ty)),
            CoercionNode::Instantiate(inner, ty) => {
                CoercionNode::Instantiate(inner, self.ty(program, ty))
            }
            CoercionNode::Forall(variable, body) => {
                CoercionNode::Forall(self.variable(program, variable), body)
            }
            CoercionNode::Family(family, arguments) => {
                CoercionNode::Family(image(&self.families, family), arguments)
            }
            CoercionNode::Axiom(axiom, arguments) => {
                let mut arguments = program.store[arguments].to_vec();
                arguments.iter_mut().for_each(|ty| *ty = self.ty(program, *ty));
                CoercionNode::Axiom(
                    image(&self.axioms, axiom),
                    program.store.intern_types(&arguments),
                )
            }
            other => other,
        };
        let done = program.store.intern_coercion(node);
        self.coercions.insert(coercion, done);
        done
    }

    /// Applies the replacement to `term`, in place.
    pub fn term(&mut self, program: &mut Program, term: &mut Term) {
        match &mut *term.kind {
            TermKind::Global(definition) => *definition = image(&self.definitions, *definition),
            TermKind::Constructor(constructor) => {
                *constructor = image(&self.constructors, *constructor)
            }
            TermKind::Lambda(binders, _) => binders.iter_mut().for_each(|binder| match binder {
                Binder::Type(variable) => *variable = self.variable(program, *variable),
                Binder::Proof(variable) => *variable = self.assumption(program, *variable),
                Binder::Value(_, ty) => *ty = self.ty(program, *ty),
            }),
            TermKind::Apply(_, arguments) => {
                arguments.iter_mut().for_each(|argument| match argument {
                    Argument::Type(ty) => *ty = self.ty(program, *ty),
                    Argument::Proof(coercion, _) => *coercion = self.coercion(program, *coercion),
                    Argument::Value(_) => {}
                })
            }
            TermKind::Let(binding, _) => binding.ty = self.ty(program, binding.ty),
            TermKind::LetRec(bindings, _) => {
                bindings.iter_mut().for_each(|binding| binding.ty = self.ty(program, binding.ty))
            }
            TermKind::Cast(_, coercion) => *coercion = self.coercion(program, *coercion),
            TermKind::Case(case) => {
                case.result = self.ty(program, case.result);
                case.branches
                    .iter_mut()
                    .for_each(|branch| self.pattern(program, &mut branch.pattern));
            }
            _ => {}
        }
        term.each_child_mut(|child| deep(|| self.term(program, child)));
    }

    fn pattern(&mut self, program: &mut Program, pattern: &mut Pattern) {
        if let Pattern::Constructor { constructor, hidden, proofs, fields } = pattern {
            *constructor = image(&self.constructors, *constructor);
            self.variables(program, hidden);
            proofs.iter_mut().for_each(|proof| *proof = self.assumption(program, *proof));
            fields.iter_mut().for_each(|(_, ty)| *ty = self.ty(program, *ty));
        }
    }
}
