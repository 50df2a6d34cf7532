//! Roles: those of data types, and the proofs that are not nominal. The rules are those of Breitner,
//! Eisenberg, Peyton Jones and Weirich, "Safe Zero-cost Coercions for Haskell".

use crate::checker::Checker;
use crate::kinds::Subject;
use crate::refusal::{Checked, refuse};
use gadtc_fc::{
    Coercion, ConstructorId, DataForm, DataId, Equation, FamilyId, Map, Program, Role, Roles, Set,
    TypeList, TypeNode,
};

/// What makes a place in a type need its role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Field,
    Kind,
    Equation,
    Family(FamilyId),
    /// It is the argument of a variable, which might stand for anything.
    UnknownFunction,
    /// It is the argument for this parameter.
    Parameter(DataId, usize),
}

/// A place in the declaration of a data type where a parameter can be no laxer than `role`.
#[derive(Clone, Copy, Debug)]
pub struct RoleUse {
    pub parameter: usize,
    pub role: Role,
    pub reason: Reason,
    pub constructor: Option<ConstructorId>,
}

/// ```text
/// a field, and the body of a forall or a guard    keeps the role of its place
/// a kind; an argument of a family or a variable   is nominal
/// a side of an equation                           has the equation's role
/// an argument of a data type                      has its parameter's role
/// ```
/// All that is inside a nominal place is nominal, and nothing inside a phantom place counts.
pub fn role_uses(program: &Program, id: DataId) -> Vec<RoleUse> {
    let (store, data) = (&program.store, &program.data[id]);
    let positions: Map<_, _> = data.parameters.iter().zip(0..).collect();
    let (mut uses, mut seen) = (Vec::new(), Set::default());
    for constructor in [None].into_iter().chain(data.constructors.iter().copied().map(Some)) {
        let own = constructor.map(|id| &program.constructors[id]);
        let mut pending = Vec::new();
        let bound = own.map_or(&data.parameters, |own| &own.hidden);
        pending.extend(bound.iter().map(|&a| (store[a].kind, Role::Nominal, Reason::Kind)));
        for field in own.iter().flat_map(|own| &own.fields) {
            pending.push((field.ty, Role::Representational, Reason::Field));
        }
        for &Equation { left, right, role } in own.iter().flat_map(|own| &own.equations) {
            pending.extend([left, right].map(|side| (side, role, Reason::Equation)));
        }
        while let Some((ty, role, reason)) = pending.pop() {
            if role == Role::Phantom || !store.has_variables(ty) || !seen.insert((ty, role)) {
                continue;
            }
            let mut enter = |ty, own: Role, why| {
                pending.push(if role == Role::Nominal {
                    (ty, role, reason)
                } else {
                    (ty, own, why)
                })
            };
            let (head, arguments) = store.spine(ty);
            for (at, argument) in arguments.into_iter().enumerate() {
                match store[head] {
                    TypeNode::Data(other) => enter(
                        argument,
                        program.data[other].roles.of(at),
                        Reason::Parameter(other, at),
                    ),
                    _ => enter(argument, Role::Nominal, Reason::UnknownFunction),
                }
            }
            match store[head] {
                TypeNode::Variable(a) => {
                    let parameter = positions.get(&a);
                    uses.extend(parameter.map(|&parameter| RoleUse {
                        parameter,
                        role,
                        reason,
                        constructor,
                    }))
                }
                TypeNode::Family(family, own) => store[own]
                    .iter()
                    .for_each(|&ty| enter(ty, Role::Nominal, Reason::Family(family))),
                TypeNode::Forall(_, kind, body) => {
                    enter(kind, Role::Nominal, Reason::Kind);
                    enter(body, role, reason);
                }
                TypeNode::Guard(guard, body) => {
                    enter(guard.left, guard.role.min(role), Reason::Equation);
                    enter(guard.right, guard.role.min(role), Reason::Equation);
                    enter(body, role, reason);
                }
                _ => {}
            }
        }
    }
    uses
}

impl Checker<'_> {
    /// No parameter of a data type has a laxer role than one of its [uses](role_uses) allows.
    pub fn roles(&mut self, id: DataId) -> Checked {
        let data = &self.program.data[id];
        if data.roles == Roles::AllNominal {
            return Ok(());
        }
        let uses = role_uses(self.program, id);
        let Some(used) = uses.iter().find(|used| data.roles.of(used.parameter) > used.role) else {
            return Ok(());
        };
        let user = used.constructor.map_or(data.name, |id| self.program.constructors[id].name);
        refuse!(
            ROLE_TOO_LAX,
            "the parameter {} of {} cannot be {}, because {} needs it to be {}",
            self.program.store[data.parameters[used.parameter]].name,
            data.name,
            data.roles.of(used.parameter).name(),
            user,
            used.role.name()
        )
    }

    /// The equation that `coercion` proves, where nothing laxer than `role` will do for `purpose`.
    pub fn equation_at(
        &mut self,
        coercion: Coercion,
        role: Role,
        purpose: &'static str,
    ) -> Checked<Equation> {
        let equation = self.equation(coercion)?;
        expect_role(equation, role, purpose).map(|()| equation)
    }

    /// ```text
    /// γ : σ₁ ~ρ τ₁   δ : σ₂ ~ τ₂      γ : σ₁ ~ρ T τs   δ : σ₂ ~π τ₂   T's next parameter has role π
    /// --------------------------      -------------------------------------------------------------
    ///    γ δ : σ₁ σ₂ ~ρ τ₁ τ₂                     γ δ : σ₁ σ₂ ~max(ρ, R) T τs τ₂
    /// ```
    /// `T` may be on the left instead. This gives the role of the conclusion.
    pub fn application_role(&self, function: Equation, argument: Equation) -> Checked<Role> {
        if argument.role == Role::Nominal {
            return Ok(function.role);
        }
        let allowed = |side| match self.program.store.as_data(side) {
            Some((data, earlier)) => self.program.data[data].roles.of(earlier.len()),
            None => Role::Nominal,
        };
        let allowed = allowed(function.left).max(allowed(function.right));
        if argument.role > allowed {
            refuse!(
                WRONG_ROLE,
                "the argument of {} is {}, but the proof of {} is only {}",
                function.right,
                allowed.name(),
                argument,
                argument.role.name()
            );
        }
        Ok(function.role.max(Role::Representational))
    }

    /// ```text
    /// newtype T as bs has the field τ bs   Γ ⊢ σs : as   no b occurs in τ
    /// -------------------------------------------------------------------
    ///                 unwrap T σs : T σs ~R τ[σs/as]
    /// ```
    pub fn unwrapping(&mut self, id: DataId, arguments: TypeList) -> Checked<Equation> {
        let data = self.program.data[id].clone();
        let fields =
            data.constructors.first().map(|&only| &self.program.constructors[only].fields[..]);
        let (DataForm::Newtype, Some(&[field])) = (data.form, fields) else {
            refuse!(BAD_UNWRAPPING, "{} is not a newtype", data.name);
        };
        self.acyclic(Subject::Constructor(data.constructors[0]))?;
        let arguments = self.program.store[arguments].to_vec();
        let (given, omitted) = data.parameters.split_at(arguments.len().min(data.parameters.len()));
        let substitution = self.arguments(data.name, given, &arguments)?;
        let store = &mut self.program.store;
        let shortened = omitted.iter().rev().try_fold(field.ty, |ty, &b| match store.shape(ty) {
            TypeNode::Apply(function, last) if store.shape(last) == TypeNode::Variable(b) => {
                Some(function).filter(|&ty| !store.free_variables(&[ty]).contains(&b))
            }
            _ => None,
        });
        let Some(shortened) = shortened else {
            refuse!(
                BAD_UNWRAPPING,
                "{} needs more arguments before it can be unwrapped",
                data.name
            );
        };
        let (left, right) =
            (store.data(id, &arguments), store.substitute(shortened, &substitution));
        Ok(Equation { left, right, role: Role::Representational })
    }

    /// ```text
    /// γ : T σs ~R T τs   T is not a newtype   its parameter i has role ρ
    /// ------------------------------------------------------------------
    ///                        arg.i γ : σᵢ ~ρ τᵢ
    /// ```
    /// A newtype is left out because unwrapping may relate `T σ` and `T τ` whatever its roles say.
    pub fn argument(&mut self, position: usize, coercion: Coercion) -> Checked<Equation> {
        let whole = self.equation_at(coercion, Role::Representational, "`arg`")?;
        let store = &self.program.store;
        if let (Some((one, lefts)), Some((other, rights))) =
            (store.as_data(whole.left), store.as_data(whole.right))
            && one == other
            && self.program.data[one].form != DataForm::Newtype
            && let (Some(&left), Some(&right)) = (lefts.get(position), rights.get(position))
        {
            return Ok(Equation { left, right, role: self.program.data[one].roles.of(position) });
        }
        refuse!(
            NOT_DECOMPOSABLE,
            "the sides of {} are not one `data` type with {} arguments or more",
            whole,
            position + 1
        )
    }
}

pub(crate) fn expect_role(equation: Equation, role: Role, purpose: &'static str) -> Checked {
    if equation.role > role {
        refuse!(
            WRONG_ROLE,
            "{} needs a {} proof, but that of {} is only {}",
            purpose,
            role.name(),
            equation,
            equation.role.name()
        );
    }
    Ok(())
}
