//! Giving a type its arguments one by one, and substituting them all at once.

use crate::checker::Checker;
use crate::refusal::{Checked, refuse};
use gadtc_fc::{Equation, Type, TypeNode};

/// From this size on, a type is worth substituting into only once.
const LARGE: u32 = 64;

/// What is left of a type that has taken some arguments.
pub(crate) struct Instance {
    /// Its loose indices stand for `arguments`.
    rest: Type,
    arguments: Vec<Type>,
}

impl Instance {
    pub fn new(ty: Type) -> Self {
        Self { rest: ty, arguments: Vec::new() }
    }
}

impl Checker<'_> {
    pub fn instantiate(&mut self, body: Type, arguments: &[Type]) -> Type {
        let store = &mut self.program.store;
        if store.loose(body) == 0 || store.size(body) < LARGE {
            return store.instantiate(body, arguments);
        }
        let known = self.memo.instances.entry((body, store.intern_types(arguments)));
        *known.or_insert_with(|| store.instantiate(body, arguments))
    }

    /// Carries out the pending substitution, and gives what is left as a type.
    pub fn settle(&mut self, instance: &mut Instance) -> Type {
        instance.rest = self.instantiate(instance.rest, &instance.arguments);
        instance.arguments.clear();
        instance.rest
    }

    /// From `forall (a : κ). τ` to `τ[argument/a]`, if `argument : κ`.
    pub fn take_type(&mut self, instance: &mut Instance, argument: Type) -> Checked {
        if !matches!(self.program.store.shape(instance.rest), TypeNode::Forall(..)) {
            self.settle(instance);
        }
        let TypeNode::Forall(_, kind, body) = self.program.store.shape(instance.rest) else {
            refuse!(
                UNEXPECTED_ARGUMENT,
                "{} is not a `forall` type, so it cannot take the type {}",
                instance.rest,
                argument
            );
        };
        let kind = self.instantiate(kind, &instance.arguments);
        self.expect_kind(argument, kind)?;
        instance.arguments.push(argument);
        instance.rest = body;
        Ok(())
    }

    /// From `{σ₁ ~ σ₂} => τ` to `τ`, giving the equation.
    pub fn take_proof(&mut self, instance: &mut Instance) -> Checked<Equation> {
        let store = &self.program.store;
        if !matches!(store[instance.rest], TypeNode::Guard(Equation { left, right, .. }, _)
            if store.size(left).max(store.size(right)) < LARGE)
        {
            self.settle(instance);
        }
        let TypeNode::Guard(guard, body) = self.program.store.shape(instance.rest) else {
            refuse!(UNEXPECTED_ARGUMENT, "a term of type {} cannot take a proof", instance.rest);
        };
        instance.rest = body;
        Ok(guard.map(|side| self.instantiate(side, &instance.arguments)))
    }

    /// From `σ -> τ` to `τ`, giving `σ`.
    pub fn take_value(&mut self, instance: &mut Instance) -> Checked<Type> {
        let store = &self.program.store;
        if store.as_arrow(instance.rest).is_none_or(|(from, _)| store.size(from) >= LARGE) {
            self.settle(instance);
        }
        let Some((from, to)) = self.program.store.as_arrow(instance.rest) else {
            refuse!(UNEXPECTED_ARGUMENT, "a term of type {} cannot take a value", instance.rest);
        };
        instance.rest = to;
        Ok(self.instantiate(from, &instance.arguments))
    }
}
