//! The equation that a coercion proves: `Γ ⊢ γ : σ ~ τ`. See Note [Scope apart from typing].

use crate::checker::Checker;
use crate::instance::Instance;
use crate::refusal::{Checked, refuse};
use crate::scope::forall_run;
use gadtc_fc::{Coercion, CoercionNode, Equation, GuardPart, Type, TypeNode, deep};

/// The equation whose sides `build` makes, first from left sides and then from right sides.
fn on_both_sides(mut build: impl FnMut(fn(&Equation) -> Type) -> Type) -> Equation {
    Equation { left: build(|equation| equation.left), right: build(|equation| equation.right) }
}

impl Checker<'_> {
    /// Every rule has one more premise than it shows, which is checked here: the two sides of
    /// its conclusion are well kinded, and have the same kind.
    pub fn equation(&mut self, coercion: Coercion) -> Checked<Equation> {
        if let Some(equation) = self.memo.equations.get(coercion.index()) {
            return Ok(equation);
        }
        let equation = deep(|| self.find_equation(coercion))?;
        self.one_kind(equation)?;
        Ok(self.memo.equations.set(coercion.index(), equation))
    }

    /// ```text
    /// c : σ ~ τ ∈ Γ                     γ : σ ~ τ        γ : σ ~ τ   δ : τ ~ υ
    /// -------------    -----------    -------------      ---------------------
    ///   c : σ ~ τ      <τ> : τ ~ τ    sym γ : τ ~ σ          γ ; δ : σ ~ υ
    ///
    /// γ : σ₁ ~ τ₁   δ : σ₂ ~ τ₂       γs : σs ~ τs           Γ ⊢ κ : Type   Γ, a : κ ⊢ γ : σ ~ τ
    /// -------------------------    ------------------    ---------------------------------------
    ///    γ δ : σ₁ σ₂ ~ τ₁ τ₂       F γs : F σs ~ F τs    forall a. γ : forall a. σ ~ forall a. τ
    ///
    ///          γ₁ : σ₁ ~ τ₁   γ₂ : σ₂ ~ τ₂   δ : σ ~ τ
    /// ----------------------------------------------------
    /// {γ₁ ~ γ₂} => δ : ({σ₁ ~ σ₂} => σ) ~ ({τ₁ ~ τ₂} => τ)
    /// ```
    fn find_equation(&mut self, coercion: Coercion) -> Checked<Equation> {
        Ok(match self.program.store[coercion] {
            CoercionNode::Assumption(variable) => self.program.store[variable].equation,
            CoercionNode::Refl(ty) => Equation { left: ty, right: ty },
            CoercionNode::Sym(inner) => {
                let Equation { left, right } = self.equation(inner)?;
                Equation { left: right, right: left }
            }
            CoercionNode::Trans(first, second) => {
                let (first, second) = (self.equation(first)?, self.equation(second)?);
                if !self.same(first.right, second.left) {
                    refuse!(
                        BROKEN_CHAIN,
                        "a proof of {} cannot go on with one of {}",
                        first,
                        second
                    );
                }
                Equation { left: first.left, right: second.right }
            }
            CoercionNode::Apply(function, argument) => {
                let (function, argument) = (self.equation(function)?, self.equation(argument)?);
                on_both_sides(|side| self.program.store.apply(side(&function), side(&argument)))
            }
            CoercionNode::Family(family, arguments) => {
                let arguments = self.program.store[arguments].to_vec();
                let equations = arguments.iter().map(|&argument| self.equation(argument));
                let equations = equations.collect::<Checked<Vec<_>>>()?;
                on_both_sides(|side| {
                    self.program.store.family(family, &Vec::from_iter(equations.iter().map(side)))
                })
            }
            CoercionNode::Forall(..) => {
                let (variables, body) = forall_run(&self.program.store, coercion);
                for &variable in &variables {
                    self.expect_kind(self.program.store[variable].kind, Type::TYPE)?;
                }
                let body = self.equation(body)?;
                on_both_sides(|side| self.program.store.forall(&variables, side(&body)))
            }
            CoercionNode::Guard(left, right, body) => {
                let (left, right) = (self.equation(left)?, self.equation(right)?);
                let body = self.equation(body)?;
                on_both_sides(|side| {
                    let guard = Equation { left: side(&left), right: side(&right) };
                    self.program.store.guard(guard, side(&body))
                })
            }
            CoercionNode::Left(inner) => self.decompose(inner)?.0,
            CoercionNode::Right(inner) => self.decompose(inner)?.1,
            CoercionNode::Part(part, inner) => self.guard_part(part, inner)?,
            CoercionNode::Instantiate(..) => self.instantiations(coercion)?,
            CoercionNode::Axiom(axiom, arguments) => self.axiom_instance(axiom, arguments)?,
        })
    }

    /// ```text
    ///           γ : σ₁ σ₂ ~ τ₁ τ₂
    /// -------------------------------------
    /// left γ : σ₁ ~ τ₁    right γ : σ₂ ~ τ₂
    /// ```
    fn decompose(&mut self, coercion: Coercion) -> Checked<(Equation, Equation)> {
        let equation = self.equation(coercion)?;
        match (self.program.store[equation.left], self.program.store[equation.right]) {
            (TypeNode::Apply(f, a), TypeNode::Apply(g, b)) => {
                Ok((Equation { left: f, right: g }, Equation { left: a, right: b }))
            }
            (TypeNode::Family(family, _), _) | (_, TypeNode::Family(family, _)) => {
                let name = self.program.families[family].name;
                refuse!(
                    FAMILY_DECOMPOSED,
                    "{} cannot be taken apart, because the family {} need not be injective",
                    equation,
                    name
                )
            }
            _ => refuse!(NOT_DECOMPOSABLE, "the sides of {} are not both applications", equation),
        }
    }

    /// From `({σ₁ ~ σ₂} => σ) ~ ({τ₁ ~ τ₂} => τ)`, one of `σ₁ ~ τ₁`, `σ₂ ~ τ₂` and `σ ~ τ`.
    fn guard_part(&mut self, part: GuardPart, coercion: Coercion) -> Checked<Equation> {
        let equation = self.equation(coercion)?;
        let select = |side: Type| match (self.program.store[side], part) {
            (TypeNode::Guard(guard, _), GuardPart::Left) => Ok(guard.left),
            (TypeNode::Guard(guard, _), GuardPart::Right) => Ok(guard.right),
            (TypeNode::Guard(_, body), GuardPart::Body) => Ok(body),
            _ => refuse!(NOT_DECOMPOSABLE, "the sides of {} are not both guarded types", equation),
        };
        Ok(Equation { left: select(equation.left)?, right: select(equation.right)? })
    }

    /// ```text
    /// γ : forall (a : κ). σ ~ forall (a : κ). τ   Γ ⊢ υ : κ
    /// -----------------------------------------------------
    ///                γ @υ : σ[υ/a] ~ τ[υ/a]
    /// ```
    fn instantiations(&mut self, mut coercion: Coercion) -> Checked<Equation> {
        let mut arguments = Vec::new();
        while let CoercionNode::Instantiate(inner, argument) = self.program.store[coercion] {
            arguments.push(argument);
            coercion = inner;
        }
        let general = self.equation(coercion)?;
        let mut instantiate = |side: Type| -> Checked<Type> {
            let mut instance = Instance::new(side);
            arguments.iter().rev().try_for_each(|&ty| self.take_type(&mut instance, ty))?;
            Ok(self.settle(&mut instance))
        };
        Ok(Equation { left: instantiate(general.left)?, right: instantiate(general.right)? })
    }
}
