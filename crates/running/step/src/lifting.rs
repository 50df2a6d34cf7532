//! Turning a type into a proof, by putting proofs for some of its variables.

use crate::Stop;
use gadtc_fc::{
    Coercion, CoercionNode, Equation, Map, Program, Role, Substitution, TyVar, Type, TypeNode, deep,
};

pub struct Lifting {
    /// That of the cast whose parts the proofs are.
    role: Role,
    /// What each variable is before the cast, and after it.
    ends: [Substitution; 2],
    /// The proofs for those that the cast changes.
    proofs: Map<TyVar, Coercion>,
    done: Map<Type, Coercion>,
}

impl Lifting {
    pub fn new(role: Role) -> Self {
        let (ends, proofs, done) = Default::default();
        Self { role, ends, proofs, done }
    }

    /// `variable` is `source` before the cast, which may change it to another type by a proof.
    pub fn add(&mut self, variable: TyVar, source: Type, change: Option<(Type, Coercion)>) {
        self.ends[0].insert(variable, source);
        self.ends[1].insert(variable, change.map_or(source, |(target, _)| target));
        self.proofs.extend(change.map(|(_, proof)| (variable, proof)));
    }

    pub fn lift(&mut self, program: &mut Program, ty: Type) -> Result<Coercion, Stop> {
        if let Some(&done) = self.done.get(&ty) {
            return Ok(done);
        }
        let bare = program.store.without_casts(ty);
        let done = deep(|| self.lift_node(program, bare))?;
        Ok(*self.done.entry(ty).or_insert(done))
    }

    fn ends(&self, program: &mut Program, ty: Type) -> [Type; 2] {
        self.ends.each_ref().map(|end| program.store.substitute(ty, end))
    }

    /// The roles say nothing of what stands in a phantom place, so no proof can follow its shape.
    fn takes_phantom(&self, program: &Program, function: Type) -> bool {
        self.role != Role::Nominal
            && program.store.as_data(function).is_some_and(|(data, earlier)| {
                program.data[data].roles.of(earlier.len()) == Role::Phantom
            })
    }

    fn lift_node(&mut self, program: &mut Program, ty: Type) -> Result<Coercion, Stop> {
        Ok(match program.store[ty] {
            _ if !program.store.has_variables(ty) => program.store.refl(ty),
            TypeNode::Variable(variable) if let Some(&proof) = self.proofs.get(&variable) => proof,
            TypeNode::Apply(function, argument) => {
                let argument = if self.takes_phantom(program, function) {
                    let [from, to] = self.ends(program, argument);
                    program.store.intern_coercion(CoercionNode::Phantom(from, to))
                } else {
                    self.lift(program, argument)?
                };
                let function = self.lift(program, function)?;
                program.store.apply_congruence(function, argument)
            }
            TypeNode::Family(family, arguments) => {
                let arguments = program.store[arguments].to_vec();
                let proofs: Vec<_> =
                    arguments.iter().map(|&it| self.lift(program, it)).collect::<Result<_, _>>()?;
                program.store.family_congruence(family, &proofs)
            }
            TypeNode::Guard(Equation { left, right, role }, body) => {
                let parts = [
                    self.lift(program, left)?,
                    self.lift(program, right)?,
                    self.lift(program, body)?,
                ];
                program.store.guard_congruence(parts, role)
            }
            TypeNode::Forall(name, kind, body) => {
                let ([kind, other], store) = (self.ends(program, kind), &mut program.store);
                if !store.same(kind, other) {
                    return Err(Stop::KindOfForall);
                }
                let variable = store.fresh_type_variable(name, kind);
                let opener = store.variable(variable);
                let body = store.instantiate(body, &[opener]);
                let body = self.lift(program, body)?;
                program.store.forall_congruence(variable, body)
            }
            _ => {
                let same = program.store.substitute(ty, &self.ends[0]);
                program.store.refl(same)
            }
        })
    }
}
