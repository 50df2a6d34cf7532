//! The translation of coercions: if `γ : σ ~ τ`, then `⟦γ⟧ : ⟦σ⟧ ~ ⟦τ⟧`.
//!
//! Functions become a data type of the kind of `(->)`, so congruence, `left` and `right` carry
//! over as they are.

use crate::positions::{Position, Scheme};
use crate::types::Translator;
use gadtc_fc::{Coercion, CoercionNode, Equation, GuardPart, deep};

impl Translator<'_> {
    pub fn coercion(&mut self, coercion: Coercion) -> Coercion {
        if let Some(&done) = self.coercions.get(&coercion) {
            return done;
        }
        let done = deep(|| self.translate_coercion(coercion));
        self.coercions.insert(coercion, done);
        done
    }

    /// What a coercion of the original program proves.
    pub fn proved(&mut self, coercion: Coercion) -> Equation {
        self.positions.typer.equation(self.target.program, coercion)
    }

    /// No rule changes a kind, so a proof in the place of one is as good as reflexivity.
    fn coercion_at(&mut self, position: Position, coercion: Coercion) -> Coercion {
        match position {
            Position::Type => self.coercion(coercion),
            Position::Kind => {
                let kind = self.proved(coercion).left;
                let kind = self.kind(kind);
                self.store().refl(kind)
            }
        }
    }

    fn translate_coercion(&mut self, coercion: Coercion) -> Coercion {
        use CoercionNode::*;
        let Equation { left, right, .. } = self.proved(coercion);
        let node = match self.target.program.store[coercion] {
            Assumption(variable) => Assumption(self.assumption(variable)),
            Refl(ty) => Refl(self.ty(ty)),
            Sym(inner) => Sym(self.coercion(inner)),
            Trans(first, second) => Trans(self.coercion(first), self.coercion(second)),
            Forall(variable, body) => Forall(self.variable(variable), self.coercion(body)),
            Left(inner) => Left(self.coercion(inner)),
            // It may take out a kind, which is wanted here as a type.
            Right(_) if self.target.program.store.same(left, right) => Refl(self.ty(left)),
            Right(inner) => Right(self.coercion(inner)),
            Apply(function, argument) => {
                let head = self.proved(function).left;
                let position = self.positions.argument(self.target.program, head);
                Apply(self.coercion(function), self.coercion_at(position, argument))
            }
            Family(family, arguments) => {
                let mut arguments = self.store()[arguments].to_vec();
                let positions = self.positions.family(self.target.program, family);
                for (argument, &position) in arguments.iter_mut().zip(&*positions) {
                    *argument = self.coercion_at(position, *argument);
                }
                Family(family, self.store().intern_coercions(&arguments))
            }
            Instantiate(general, ty) => {
                let Equation { left, right, .. } = self.proved(general);
                let ty = self.instance(&[left, right].map(Scheme::Foralls), &[ty])[0];
                Instantiate(self.coercion(general), ty)
            }
            Axiom(axiom, arguments) => {
                let arguments = self.store()[arguments].to_vec();
                let arguments = self.instance(&[Scheme::Axiom(axiom)], &arguments);
                Axiom(axiom, self.store().intern_types(&arguments))
            }
            Guard(left, right, body, _) => return self.guard_congruence([left, right, body]),
            Part(part, inner) => return self.guard_part(part, inner),
            Compute(left, right) => Compute(self.ty(left), self.ty(right)),
            Unwrap(..) | Phantom(..) | Argument(..) | Kind(..) | Restate(..) => {
                gadtc_rewrite::refused()
            }
        };
        self.store().intern_coercion(node)
    }

    /// `⟦{γ₁ ~ γ₂} => δ⟧ = Function (Witness ⟦γ₁⟧ ⟦γ₂⟧) ⟦δ⟧`
    fn guard_congruence(&mut self, parts: [Coercion; 3]) -> Coercion {
        let equation = self.proved(parts[0]);
        let [kind, ..] = self.claim(equation);
        let witness = self.witness_applied(&[kind]);
        let [left, right, body] = parts.map(|part| self.coercion(part));
        let store = &mut self.target.program.store;
        let functions = store.data(self.functions, &[]);
        let mut congruence = |head, arguments: [Coercion; 2]| {
            let head = store.refl(head);
            arguments.into_iter().fold(head, |head, next| store.apply_congruence(head, next))
        };
        let witness = congruence(witness, [left, right]);
        congruence(functions, [witness, body])
    }

    /// The inverse of [`Self::guard_congruence`].
    fn guard_part(&mut self, part: GuardPart, whole: Coercion) -> Coercion {
        let whole = self.coercion(whole);
        let store = self.store();
        let lefts: &[bool] = match part {
            GuardPart::Left => &[true, false, true, false],
            GuardPart::Right => &[true, false, false],
            GuardPart::Body => &[false],
        };
        lefts.iter().fold(whole, |it, &left| if left { store.left(it) } else { store.right(it) })
    }
}
