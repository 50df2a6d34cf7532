//! Putting casts into the types of a proof, so that each of its steps has well-kinded sides.

use crate::caster::Caster;
use gadtc_fc::{Coercion, CoercionNode, Equation, TyVar, Type, TypeList, TypeNode, deep};

impl Caster<'_> {
    pub fn proof(&mut self, proof: Coercion) -> Option<Coercion> {
        if let Some(&done) = self.proofs.get(&proof) {
            return Some(done);
        }
        let node = deep(|| self.proof_node(proof))?;
        let done = self.program.store.intern_coercion(node);
        let sides = self.sides(done)?;
        self.note_kinds(sides)?;
        self.proofs.insert(proof, done);
        Some(done)
    }

    /// The proof of a cast, whose right side must have kind `Type`.
    pub fn proof_to_proper_type(&mut self, proof: Coercion) -> Option<Coercion> {
        let (proof, sides) = self.premise(proof)?;
        let right = self.fit(sides.right, Type::TYPE)?;
        self.restate(proof, sides.left, right)
    }

    fn sides(&mut self, proof: Coercion) -> Option<Equation> {
        self.typer.try_equation(self.program, proof).ok()
    }

    fn premise(&mut self, proof: Coercion) -> Option<(Coercion, Equation)> {
        let proof = self.proof(proof)?;
        Some((proof, self.sides(proof)?))
    }

    /// `proof`, with sides that differ from its own in casts at most.
    fn restate(&mut self, proof: Coercion, left: Type, right: Type) -> Option<Coercion> {
        let (sides, store) = (self.sides(proof)?, &mut self.program.store);
        Some(match store[proof] {
            _ if (sides.left, sides.right) == (left, right) => proof,
            CoercionNode::Refl(_) if left == right => store.refl(left),
            _ => store.intern_coercion(CoercionNode::Restate(proof, left, right)),
        })
    }

    fn premise_at(&mut self, proof: Coercion, kinds: [Type; 2]) -> Option<Coercion> {
        let (proof, sides) = self.premise(proof)?;
        let (left, right) = (self.fit(sides.left, kinds[0])?, self.fit(sides.right, kinds[1])?);
        self.restate(proof, left, right)
    }

    fn type_list(&mut self, parameters: Vec<TyVar>, types: TypeList) -> Option<TypeList> {
        let types = self.arguments(&parameters, self.program.store[types].to_vec())?;
        Some(self.program.store.intern_types(&types))
    }

    fn proof_node(&mut self, proof: Coercion) -> Option<CoercionNode> {
        use CoercionNode::*;
        Some(match self.program.store[proof] {
            Assumption(variable) => Assumption(self.assumption(variable)?),
            Refl(ty) => Refl(self.ty(ty)?),
            Sym(inner) => Sym(self.proof(inner)?),
            Left(inner) => Left(self.proof(inner)?),
            Right(inner) => Right(self.proof(inner)?),
            Part(part, inner) => Part(part, self.proof(inner)?),
            Argument(position, inner) => Argument(position, self.proof(inner)?),
            Trans(first, second) => Trans(self.proof(first)?, self.proof(second)?),
            Compute(left, right) => Compute(self.ty(left)?, self.ty(right)?),
            Phantom(left, right) => Phantom(self.ty(left)?, self.ty(right)?),
            Restate(inner, ..) => self.proof_node(inner)?,
            Axiom(id, types) => {
                Axiom(id, self.type_list(self.program.axioms[id].variables.clone(), types)?)
            }
            Unwrap(id, types) => {
                Unwrap(id, self.type_list(self.program.data[id].parameters.clone(), types)?)
            }
            Forall(variable, body) => {
                Forall(self.variable(variable)?, self.premise_at(body, [Type::TYPE; 2])?)
            }
            Guard(left, right, body, role) => Guard(
                self.proof(left)?,
                self.proof(right)?,
                self.premise_at(body, [Type::TYPE; 2])?,
                role,
            ),
            Kind(inner, left, right) => {
                let (left, right) = (self.proper_type(left)?, self.proper_type(right)?);
                Kind(self.premise_at(inner, [left, right])?, left, right)
            }
            Instantiate(inner, argument) => {
                let ((inner, sides), argument) = (self.premise(inner)?, self.ty(argument)?);
                let TypeNode::Forall(_, kind, _) = self.program.store.shape(sides.left) else {
                    return None;
                };
                Instantiate(inner, self.fit(argument, kind)?)
            }
            Apply(function, argument) => {
                let ((function, f), (argument, x)) =
                    (self.premise(function)?, self.premise(argument)?);
                let left = self.fit_application((f.left, x.left))?;
                let right = self.fit_application((f.right, x.right))?;
                Apply(
                    self.restate(function, left.0, right.0)?,
                    self.restate(argument, left.1, right.1)?,
                )
            }
            Family(family, premises) => {
                let premises = self.program.store[premises].to_vec();
                let premises: Vec<_> =
                    premises.iter().map(|&it| self.premise(it)).collect::<Option<_>>()?;
                let parameters = self.program.families[family].parameters.clone();
                let lefts =
                    self.fit_all(&parameters, premises.iter().map(|it| it.1.left).collect())?;
                let rights =
                    self.fit_all(&parameters, premises.iter().map(|it| it.1.right).collect())?;
                let restated = (premises.iter().zip(lefts).zip(rights))
                    .map(|((premise, left), right)| self.restate(premise.0, left, right));
                let restated: Vec<_> = restated.collect::<Option<_>>()?;
                Family(family, self.program.store.intern_coercions(&restated))
            }
        })
    }
}
