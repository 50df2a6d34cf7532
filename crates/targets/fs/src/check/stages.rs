//! Where the two stages meet. See Note [Fs is checked as Fc].

use super::{Rules, proofs};
use gadtc_calculi::{Argument, Form, Term, TermKind, as_quote, as_staged_pair, is_pair};
use gadtc_fc::{Binder, Coercion, Equation, Local, Site, Type, deep, symbol};
use gadtc_kernel::{Checked, Located, Refusal};

impl Rules<'_> {
    /// Replaces the staged forms in a term of the program by forms of Fc.
    pub fn lower(&mut self, term: &mut Term) {
        let site = term.site;
        let lowered = deep(|| match &mut *term.kind {
            TermKind::Other(form) => self.in_program(form).map(Some),
            TermKind::Cast(..) => no_coercions(),
            TermKind::Apply(function, arguments) => {
                self.lower(function);
                arguments.iter_mut().for_each(|argument| self.argument(argument));
                Ok(None)
            }
            _ => {
                term.each_child_mut(|child| self.lower(child));
                Ok(None)
            }
        });
        match lowered.at(site) {
            Ok(None) => {}
            Ok(Some(kind)) => *term.kind = kind,
            Err(refusal) => {
                let unbound = TermKind::Local(Local { name: symbol!("_"), number: 0 });
                *term = Term::at(self.set_aside(refusal, site), unbound);
            }
        }
    }

    /// ```text
    /// Γ ⊢¹ e₁ : <T> -> υ   Γ ⊢² e₂ : T
    /// --------------------------------
    ///        Γ ⊢¹ e₁ <e₂> : υ
    /// ```
    fn argument(&mut self, argument: &mut Argument) {
        let (proof, site): (Checked<Coercion>, _) = match argument {
            Argument::Type(_) => return,
            Argument::Proof(_, site) => (no_coercions(), *site),
            Argument::Value(value) => match as_staged_pair(value) {
                Some(pair) => (proofs::pair(self, pair).map(|_| self.coercion(pair)), value.site),
                None => return self.lower(value),
            },
        };
        *argument = match proof.at(site) {
            Ok(proof) => Argument::Proof(proof, site),
            Err(refusal) => {
                let store = &mut self.program.store;
                let unbound =
                    store.fresh_assumption(None, Equation::nominal(Type::UNIT, Type::UNIT));
                Argument::Proof(store.assumption(unbound), self.set_aside(refusal, site))
            }
        };
    }

    /// Keeps `refusal` under a new site, which has the place of `site`.
    fn set_aside(&mut self, refusal: Box<Refusal>, site: Site) -> Site {
        let twin = self.program.origins.site(self.program.origins.span(site));
        self.refused.insert(twin, refusal);
        twin
    }

    /// ```text
    /// Γ ⊢² e : σ -> τ      Γ ⊢² e₁ : (σ -> τ, τ -> σ)   Γ, f :² σ -> τ, g :² τ -> σ ⊢¹ e₂ : υ
    /// -----------------    -----------------------------------------------------------------
    /// Γ ⊢¹ <e> : σ -> τ                   Γ ⊢¹ let <(f, g)> = <e₁> in e₂ : υ
    /// ```
    /// The other rule for `<e>`, which gives it a staged type, applies only to an argument.
    fn in_program(&mut self, form: &mut Form) -> Checked<TermKind> {
        match form {
            Form::Quote(proof) if is_pair(proof) => {
                refuse!(
                    PROOF_IN_PROGRAM,
                    "a staged pair can only be an argument, or be bound by `let <(f, g)>`"
                )
            }
            // `(\x. x) |> (<σ> -> γ)`
            Form::Quote(proof) => {
                let from = proofs::function(self, proof)?.left;
                self.expect_proper(from)?;
                let (proof, store) = (self.coercion(proof), &mut self.program.store);
                let (local, unchanged) =
                    (Local { name: symbol!("x"), number: 0 }, store.refl(from));
                let identity = Term::lambda(
                    vec![Binder::Value(local, from)],
                    Term::new(TermKind::Local(local)),
                );
                Ok(TermKind::Cast(identity, store.arrow_congruence(unchanged, proof)))
            }
            // `(\{c}. e₂) {γ}`
            Form::LetPair(variables, value, body) => {
                let Some(pair) = as_quote(value) else {
                    refuse!(
                        PROOF_IN_PROGRAM,
                        "outside a proof, a pair is bound by `let <(f, g) : T> = <...>`"
                    )
                };
                proofs::bound_pair(self, *variables, pair).at(value.site)?;
                let proof = Argument::Proof(self.coercion(pair), value.site);
                self.lower(body);
                let function =
                    Term::new(TermKind::Lambda(vec![Binder::Proof(*variables)], body.take()));
                Ok(TermKind::Apply(function, vec![proof]))
            }
            Form::Half(..) => {
                refuse!(
                    PROOF_IN_PROGRAM,
                    "this variable is a proof, so it can be used only between `<` and `>`"
                )
            }
            Form::Primitive(..) | Form::CompForall | Form::Compose(_) => {
                refuse!(
                    PROOF_IN_PROGRAM,
                    "this is a form of proof, so it can be used only between `<` and `>`"
                )
            }
            Form::Ascription(..) | Form::Discharge | Form::Fold(_) | Form::Unfold(_) => {
                refuse!(FOREIGN_FORM, "System Fs has no such form")
            }
        }
    }
}

fn no_coercions<T>() -> Checked<T> {
    refuse!(FOREIGN_FORM, "System Fs has no coercions")
}
