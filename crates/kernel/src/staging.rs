//! The rules of System F, lent to the checker of System Fs. See Note [Staged pairs].
//!
//! That checker types the staged forms, and may call on the judgments of [`SystemF`] to do so.
//! Those do not include the one for coercions, and a term that holds a coercion is refused.

use crate::checker::Checker;
pub use crate::refusal::{Checked, Located, Piece, refusal};
use crate::{Refusal, refusal::refuse};
use gadtc_fc::{AxiomId, Binder, CoVar, Equation, Home, Local, Program, Staged, Term, Type};

/// The rules for what Fs adds.
#[derive(Clone, Copy)]
pub struct StageRules {
    /// The type of a staged form that stands in the program.
    pub term: fn(&mut SystemF, &Staged) -> Checked<Type>,
    /// The type of the pair inside a staged argument.
    pub pair: fn(&mut SystemF, &Term) -> Checked<Equation>,
}

/// Checks the user's part like [`crate::check`], but with `rules` in place of coercions.
pub fn check(program: &mut Program, rules: StageRules) -> Result<(), Vec<Refusal>> {
    crate::declarations::check_with(program, Home::User, Some(rules))
}

/// The judgments of System F, in the context of the form that is being checked.
pub struct SystemF<'a, 'program>(pub(crate) &'a mut Checker<'program>);

impl SystemF<'_, '_> {
    pub fn program(&mut self) -> &mut Program {
        self.0.program
    }

    /// Runs `rule` in the scope of `binder`.
    pub fn under<T>(
        &mut self,
        binder: Binder,
        rule: impl FnOnce(&mut SystemF) -> Checked<T>,
    ) -> Checked<T> {
        self.0.scoped(|checker| {
            checker.bind(binder)?;
            rule(&mut SystemF(checker))
        })
    }

    /// `Γ ⊢ term : τ`
    pub fn infer(&mut self, term: &Term) -> Checked<Type> {
        self.0.infer(term)
    }

    pub fn is_bound(&self, local: Local) -> bool {
        self.0.local(local).is_ok()
    }

    /// The type of a pattern `<(f, g)>` that is in scope.
    pub fn bound_pair(&mut self, pair: CoVar) -> Checked<Equation> {
        let variable = self.0.program.store.assumption(pair);
        self.0.proof(variable)
    }

    /// `Γ ⊢ ty : Type`
    pub fn proper_type(&mut self, ty: Type) -> Checked {
        self.0.proper_type(ty)
    }

    /// `Γ ⊢ left : κ` and `Γ ⊢ right : κ`
    pub fn same_kind(&mut self, sides: Equation) -> Checked {
        self.0.proper_equation(sides)
    }

    /// `τ[argument/a]`, if `ty` is `forall (a : κ). τ` and `Γ ⊢ argument : κ`.
    pub fn instance(&mut self, ty: Type, argument: Type) -> Checked<Type> {
        let mut instance = crate::instance::Instance::new(ty);
        self.0.in_scope(argument)?;
        self.0.take_type(&mut instance, argument)?;
        Ok(self.0.settle(&mut instance))
    }

    /// The two sides of a family's equation at these types, if no earlier equation stands in
    /// the way.
    pub fn family_equation(&mut self, axiom: AxiomId, types: &[Type]) -> Checked<Equation> {
        types.iter().try_for_each(|&ty| self.0.in_scope(ty))?;
        let types = self.0.program.store.intern_types(types);
        self.0.axiom_instance(axiom, types)
    }
}

impl Checker<'_> {
    pub(crate) fn stage_rules(&self) -> Checked<StageRules> {
        match self.stages {
            Some(rules) => Ok(rules),
            None => refuse!(FOREIGN_FORM, "only System Fs has staged terms"),
        }
    }

    pub(crate) fn expect_coercions(&self) -> Checked {
        if self.stages.is_some() {
            refuse!(FOREIGN_FORM, "System Fs has no coercions");
        }
        Ok(())
    }
}
