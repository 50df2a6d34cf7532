//! Applications, and the taking apart of function types that abstractions share with them.

use super::context::{Checked, Checker};
use crate::codes;
use gadtc_calculi::{Argument, Form, Term, TermKind};
use gadtc_fc::{ConstructorId, DataId, Equation, Type, TypeNode};

/// What is left of a function's type. A run of type arguments is put in with one substitution.
pub(super) struct Remainder {
    /// It stands under one `forall` for each of `pending`.
    body: Type,
    pending: Vec<Type>,
}

impl Remainder {
    pub fn of(ty: Type) -> Self {
        Self { body: ty, pending: Vec::new() }
    }
}

/// The head of nested applications, and all their arguments in order.
fn spine(mut term: &Term) -> (&Term, Vec<&Argument>) {
    let mut arguments = Vec::new();
    while let TermKind::Apply(function, last) = &*term.kind {
        arguments.extend(last.iter().rev());
        term = function;
    }
    arguments.reverse();
    (term, arguments)
}

impl Checker<'_> {
    /// ```text
    /// Δ; Γ ⊢ e : ∀(α : κ). τ   Δ ⊢ σ : κ      Δ; Γ ⊢ e : {σ₁ ~ σ₂} => τ   Δ ⊢ σ₁ ≡ σ₂
    /// ----------------------------------      ---------------------------------------
    ///       Δ; Γ ⊢ e @σ ↑ τ[α ↦ σ]                       Δ; Γ ⊢ e {} ↑ τ
    ///
    /// Δ; Γ ⊢ e₁ : σ -> τ   Δ; Γ ⊢ e₂ ↓ σ
    /// ----------------------------------
    ///          Δ; Γ ⊢ e₁ e₂ ↑ τ
    /// ```
    pub fn application(&mut self, term: &Term) -> Checked<Type> {
        let (head, arguments) = spine(term);
        let mut arguments = arguments.into_iter();
        let mut remainder = match *head.kind {
            TermKind::Constructor(id) => self.constructor(id, &mut arguments)?,
            _ => Remainder::of(self.infer(head)?),
        };
        for argument in arguments {
            match *argument {
                Argument::Type(ty) => self.take_type(&mut remainder, ty)?,
                Argument::Proof(_, site) => self.within(site, |this| this.foreign("coercions"))?,
                Argument::Value(ref value) if *value.kind == TermKind::Other(Form::Discharge) => {
                    self.within(value.site, |this| this.discharge(&mut remainder))?
                }
                Argument::Value(ref value) => {
                    let parameter = self.take_parameter(&mut remainder)?;
                    self.check(value, parameter)?;
                }
            }
        }
        Ok(self.finish(&mut remainder))
    }

    /// ```text
    /// data T αs has K @βs {σs ~ τs} υs   Θ = [αs ↦ ρs, βs ↦ πs]   Δ ⊢ σs[Θ] ≡ τs[Θ]
    /// -----------------------------------------------------------------------------
    ///                      Δ; Γ ⊢ K @ρs @πs ↑ υs[Θ] -> T ρs
    /// ```
    /// A constructor without equations is a polymorphic function like any other.
    fn constructor<'t>(
        &mut self,
        id: ConstructorId,
        arguments: &mut impl Iterator<Item = &'t Argument>,
    ) -> Checked<Remainder> {
        let mut remainder = Remainder::of(self.constructor_type(id));
        let constructor = &self.program.constructors[id];
        let (name, equations) = (constructor.name, constructor.equations.len());
        if equations == 0 {
            return Ok(remainder);
        }
        let types = self.program.data[constructor.data].parameters.len() + constructor.hidden.len();
        for _ in 0..types {
            let Some(&Argument::Type(ty)) = arguments.next() else {
                let message =
                    format!("`{name}` has equations, so it needs all its type arguments ({types})");
                return self.refuse(codes::WRONG_COUNT, message);
            };
            self.take_type(&mut remainder, ty)?;
        }
        (0..equations).try_for_each(|_| self.discharge(&mut remainder))?;
        Ok(remainder)
    }

    fn constructor_type(&mut self, id: ConstructorId) -> Type {
        *self.constructor_types.entry(id).or_insert_with(|| self.program.constructor_type(id))
    }

    fn discharge(&mut self, remainder: &mut Remainder) -> Checked {
        let guard = self.take_guard(remainder)?;
        if self.equal(guard.left, guard.right) {
            return Ok(());
        }
        let message = format!("{} does not hold here", self.show_equation(guard));
        self.refuse(codes::NOT_ENTAILED, message)
    }

    /// The type that is left.
    pub fn finish(&mut self, remainder: &mut Remainder) -> Type {
        if !remainder.pending.is_empty() {
            let ty = self.program.store.instantiate(remainder.body, &remainder.pending);
            *remainder = Remainder::of(ty);
        }
        remainder.body
    }

    pub fn take_type(&mut self, remainder: &mut Remainder, argument: Type) -> Checked {
        let found = self.written(argument)?;
        if !matches!(self.program.store[remainder.body], TypeNode::Forall(..)) {
            let ty = self.finish(remainder);
            remainder.body = self.equations.expose(ty);
        }
        let TypeNode::Forall(_, kind, body) = self.program.store[remainder.body] else {
            return self.wrong_shape(remainder.body, "a `forall` type");
        };
        let expected = self.program.store.instantiate(kind, &remainder.pending);
        if !self.equal(found, expected) {
            return self.wrong_kind(argument, found, expected);
        }
        remainder.pending.push(argument);
        remainder.body = body;
        Ok(())
    }

    pub fn take_guard(&mut self, remainder: &mut Remainder) -> Checked<Equation> {
        let ty = self.finish(remainder);
        let TypeNode::Guard(equation, body) = self.program.store[self.equations.expose(ty)] else {
            return self.wrong_shape(ty, "a type with a guard");
        };
        remainder.body = body;
        Ok(equation)
    }

    pub fn take_parameter(&mut self, remainder: &mut Remainder) -> Checked<Type> {
        let ty = self.finish(remainder);
        let (head, arguments) = self.equations.spine(&self.program.store, ty);
        let (Type::ARROW, &[parameter, result]) = (head, &arguments[..]) else {
            return self.wrong_shape(ty, "a function type");
        };
        remainder.body = result;
        Ok(parameter)
    }

    /// The data type that `ty` equals, with one argument for each of its parameters.
    pub fn as_data(&self, ty: Type) -> Option<(DataId, Vec<Type>)> {
        let (head, arguments) = self.equations.spine(&self.program.store, ty);
        let TypeNode::Data(data) = self.program.store[head] else { return None };
        (self.program.data[data].parameters.len() == arguments.len()).then_some((data, arguments))
    }

    fn wrong_shape<T>(&self, ty: Type, shape: &str) -> Checked<T> {
        self.refuse(codes::WRONG_SHAPE, format!("{} is not {shape}", self.show(ty)))
    }
}
