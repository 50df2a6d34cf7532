//! The equation that a coercion proves: `Γ ⊢ γ : σ ~ τ`. See Note [Scope apart from typing].

use crate::checker::Checker;
use crate::instance::Instance;
use crate::refusal::{Checked, refuse};
use crate::scope::forall_run;
use gadtc_fc::{Coercion, CoercionNode, Equation, GuardPart, Role, Type, TypeNode, deep};

/// The equation whose sides `build` makes, first from left sides and then from right sides.
fn on_both_sides(role: Role, mut build: impl FnMut(fn(&Equation) -> Type) -> Type) -> Equation {
    Equation { left: build(|sides| sides.left), right: build(|sides| sides.right), role }
}

impl Checker<'_> {
    /// Every rule has one more premise than it shows, which is checked here: the two sides of
    /// its conclusion are well kinded. `~` is nominal, and `~ρ` has the role `ρ`. A proof also
    /// serves at any laxer role.
    pub fn equation(&mut self, coercion: Coercion) -> Checked<Equation> {
        if let Some(equation) = self.memo.equations.get(coercion.index()) {
            return Ok(equation);
        }
        let equation = deep(|| self.find_equation(coercion))?;
        self.kinded_sides(equation)?;
        Ok(self.memo.equations.set(coercion.index(), equation))
    }

    /// ```text
    /// c : σ ~ρ τ ∈ Γ                     γ : σ ~ρ τ       γ : σ ~ρ τ   δ : τ ~ρ υ
    /// --------------    -----------    --------------     -----------------------
    ///   c : σ ~ρ τ      <τ> : τ ~ τ    sym γ : τ ~ρ σ         γ ; δ : σ ~ρ υ
    ///
    ///    γs : σs ~ τs          Γ ⊢ κ : Type   Γ, a : κ ⊢ γ : σ ~ρ τ
    /// ------------------    ----------------------------------------    ----------------------
    /// F γs : F σs ~ F τs    forall a. γ : forall a. σ ~ρ forall a. τ    phantom σ τ : σ ~P τ
    ///
    ///   γ₁ : σ₁ ~ρ τ₁   γ₂ : σ₂ ~ρ τ₂   δ : σ ~ρ τ   γᵢ also at π
    /// --------------------------------------------------------
    /// {γ₁ ~π γ₂} => δ : ({σ₁ ~π σ₂} => σ) ~ρ ({τ₁ ~π τ₂} => τ)
    ///
    /// γ : σ ~ τ   σ : κ₁   τ : κ₂      γ : σ ~ρ τ   but for casts, σ is σ' and τ is τ'
    /// ----------------------------     -----------------------------------------------
    /// (kind γ : κ₁ ~ κ₂) : κ₁ ~ κ₂                 (γ : σ' ~ τ') : σ' ~ρ τ'
    /// ```
    fn find_equation(&mut self, coercion: Coercion) -> Checked<Equation> {
        Ok(match self.program.store[coercion] {
            CoercionNode::Assumption(variable) => self.program.store[variable].equation,
            CoercionNode::Refl(ty) => Equation::nominal(ty, ty),
            CoercionNode::Sym(inner) => self.equation(inner)?.flipped(),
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
                Equation {
                    left: first.left,
                    right: second.right,
                    role: first.role.max(second.role),
                }
            }
            CoercionNode::Apply(function, argument) => {
                let (function, argument) = (self.equation(function)?, self.equation(argument)?);
                let role = self.application_role(function, argument)?;
                on_both_sides(role, |side| {
                    self.program.store.apply(side(&function), side(&argument))
                })
            }
            CoercionNode::Family(family, arguments) => {
                let arguments = self.program.store[arguments].to_vec();
                let equations = arguments.iter().map(|&argument| {
                    self.equation_at(argument, Role::Nominal, "the argument of a family")
                });
                let equations = equations.collect::<Checked<Vec<_>>>()?;
                on_both_sides(Role::Nominal, |side| {
                    self.program.store.family(family, &Vec::from_iter(equations.iter().map(side)))
                })
            }
            CoercionNode::Forall(..) => {
                let (variables, body) = forall_run(&self.program.store, coercion);
                for &variable in &variables {
                    self.expect_kind(self.program.store[variable].kind, Type::TYPE)?;
                }
                let body = self.equation(body)?;
                on_both_sides(body.role, |side| self.program.store.forall(&variables, side(&body)))
            }
            CoercionNode::Guard(left, right, body, role) => {
                let left = self.equation_at(left, role, "the side of a guard")?;
                let right = self.equation_at(right, role, "the side of a guard")?;
                let body = self.equation(body)?;
                on_both_sides(left.role.max(right.role).max(body.role), |side| {
                    let guard = Equation { left: side(&left), right: side(&right), role };
                    self.program.store.guard(guard, side(&body))
                })
            }
            CoercionNode::Left(inner) => self.decompose(inner)?.0,
            CoercionNode::Right(inner) => self.decompose(inner)?.1,
            CoercionNode::Part(part, inner) => self.guard_part(part, inner)?,
            CoercionNode::Instantiate(..) => self.instantiations(coercion)?,
            CoercionNode::Axiom(axiom, arguments) => self.axiom_instance(axiom, arguments)?,
            CoercionNode::Compute(left, right) => self.computation(left, right)?,
            CoercionNode::Unwrap(data, arguments) => self.unwrapping(data, arguments)?,
            CoercionNode::Phantom(left, right) => Equation { left, right, role: Role::Phantom },
            CoercionNode::Argument(position, inner) => self.argument(position as usize, inner)?,
            CoercionNode::Kind(inner, left, right) => {
                let sides = self.equation_at(inner, Role::Nominal, "`kind`")?;
                self.expect_kind(sides.left, left)?;
                self.expect_kind(sides.right, right)?;
                Equation::nominal(left, right)
            }
            CoercionNode::Restate(inner, left, right) => {
                let found = self.equation(inner)?;
                let restated = Equation { left, right, ..found };
                self.expect_equation(found, restated).map(|()| restated)?
            }
        })
    }

    /// ```text
    ///           γ : σ₁ σ₂ ~ τ₁ τ₂
    /// -------------------------------------
    /// left γ : σ₁ ~ τ₁    right γ : σ₂ ~ τ₂
    /// ```
    fn decompose(&mut self, coercion: Coercion) -> Checked<(Equation, Equation)> {
        let equation = self.equation_at(coercion, Role::Nominal, "`left` or `right`")?;
        match (self.program.store.shape(equation.left), self.program.store.shape(equation.right)) {
            (TypeNode::Apply(f, a), TypeNode::Apply(g, b)) => {
                Ok((Equation::nominal(f, g), Equation::nominal(a, b)))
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
    /// The body keeps the role of the whole, and so do the sides if it is nominal; else they have the guard's.
    fn guard_part(&mut self, part: GuardPart, coercion: Coercion) -> Checked<Equation> {
        let whole = self.equation_at(coercion, Role::Representational, "a part of a guard")?;
        match [whole.left, whole.right].map(|side| self.program.store.shape(side)) {
            [TypeNode::Guard(c, s), TypeNode::Guard(d, t)] if c.role == d.role => {
                let role = if whole.role == Role::Nominal { whole.role } else { c.role };
                Ok(match part {
                    GuardPart::Left => Equation { left: c.left, right: d.left, role },
                    GuardPart::Right => Equation { left: c.right, right: d.right, role },
                    GuardPart::Body => Equation { left: s, right: t, ..whole },
                })
            }
            _ => refuse!(NOT_DECOMPOSABLE, "the sides of {} are not both guarded types", whole),
        }
    }

    /// ```text
    /// γ : forall (a : κ). σ ~ρ forall (a : κ). τ  Γ ⊢ υ : κ
    /// -----------------------------------------------------
    ///                γ @υ : σ[υ/a] ~ρ τ[υ/a]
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
        Ok(Equation {
            left: instantiate(general.left)?,
            right: instantiate(general.right)?,
            ..general
        })
    }
}
