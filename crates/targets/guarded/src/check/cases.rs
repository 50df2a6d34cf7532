//! Patterns and clauses, by the paper's figure 3, and that the clauses cover their type.

use super::context::{Checked, Checker};
use crate::codes;
use gadtc_calculi::Case;
use gadtc_fc::{Binder, ConstructorId, DataForm, Literal, Pattern, Set, Substitution, Type};

/// What a branch matches, in a form that can be compared.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Constructor(ConstructorId),
    Number(String),
}

impl Checker<'_> {
    /// ```text
    /// Δ; Γ ⊢ e ↑ σ   Δ ⊢ τ : Type   Δ ⊢ pᵢ ↓ σ ⇒ Δᵢ; Γᵢ   Δ, Δᵢ; Γ, Γᵢ ⊢ eᵢ ↓ τ
    /// -------------------------------------------------------------------------
    ///                Δ; Γ ⊢ case e return τ of pᵢ -> eᵢ ↑ τ
    /// ```
    /// The `pᵢ` differ, and cover `σ`. As `τ` is a type in `Δ`, no variable of a `Δᵢ` escapes.
    pub fn case(&mut self, Case { scrutinee, result, branches, default }: &Case) -> Checked {
        self.written_value_type(*result)?;
        let matched = self.infer(scrutinee)?;
        let mut keys = Set::default();
        for branch in branches {
            self.within(branch.site, |this| {
                if !keys.insert(this.pattern(&branch.pattern, matched)?) {
                    return this
                        .refuse(codes::DUPLICATE_BRANCH, "this pattern has a branch already");
                }
                this.check(&branch.body, *result)
            })?;
        }
        match default {
            Some(default) => self.check(default, *result),
            None => self.cover(matched, &keys),
        }
    }

    /// A constructor may go without a branch only if there is a default, as in Fc.
    fn cover(&self, matched: Type, keys: &Set<Key>) -> Checked {
        let data = self.as_data(matched).map(|(data, _)| &self.program.data[data]);
        let lacking = match data.filter(|data| data.form != DataForm::Primitive) {
            None => format!("every value of {}", self.show(matched)),
            Some(data) => {
                let is_missing = |id: &&ConstructorId| !keys.contains(&Key::Constructor(**id));
                let Some(&missing) = data.constructors.iter().find(is_missing) else {
                    return Ok(());
                };
                format!("`{}`", self.program.constructors[missing].name)
            }
        };
        let message = format!("this `case` has no default, and does not cover {lacking}");
        self.refuse(codes::MISSING_BRANCH, message)
    }

    /// ```text
    /// data T αs has K @βs {σs ~ τs} υs   Θ = [αs ↦ ρs, βs ↦ γs]   Δ ⊢ σ ≡ T ρs
    /// ------------------------------------------------------------------------
    ///      Δ ⊢ K @γs {σs[Θ] ~ τs[Θ]} xs ↓ σ ⇒ γs, σs[Θ] ≡ τs[Θ]; xs : υs[Θ]
    /// ```
    /// What a pattern writes need be right only up to the equations before it.
    fn pattern(&mut self, pattern: &Pattern, matched: Type) -> Checked<Key> {
        let (id, hidden, proofs, fields) = match pattern {
            Pattern::Constructor { constructor, hidden, proofs, fields } => {
                (*constructor, hidden, proofs, fields)
            }
            Pattern::Literal(literal) => return self.literal_pattern(literal, matched),
        };
        let declared = self.program.constructors[id].clone();
        let Some((data, arguments)) = self.as_data(matched).filter(|it| it.0 == declared.data)
        else {
            let message = format!("`{}` does not build {}", declared.name, self.show(matched));
            return self.refuse(codes::BAD_PATTERN, message);
        };
        for (what, due, written) in [
            ("hidden types", declared.hidden.len(), hidden.len()),
            ("equations", declared.equations.len(), proofs.len()),
            ("fields", declared.fields.len(), fields.len()),
        ] {
            if due != written {
                let name = declared.name;
                let message = format!("the {what} of `{name}` number {due}, not {written}");
                return self.refuse(codes::WRONG_COUNT, message);
            }
        }
        let parameters = self.program.data[data].parameters.iter().copied();
        let mut substitution: Substitution = parameters.zip(arguments).collect();
        for (&own, &variable) in declared.hidden.iter().zip(hidden) {
            self.bind(Binder::Type(variable))?;
            let store = &mut self.program.store;
            let (ty, kind) = (store.variable(variable), store[variable].kind);
            let due = store.substitute(store[own].kind, &substitution);
            if !self.equal(kind, due) {
                self.wrong_kind(ty, kind, due)?;
            }
            substitution.insert(own, ty);
        }
        for (&own, &assumption) in declared.equations.iter().zip(proofs) {
            let due = self.program.store.substitute_equation(own, &substitution);
            self.convert_equation(self.program.store[assumption].equation, due)?;
            self.bind(Binder::Proof(assumption))?;
        }
        for (own, &(local, ty)) in declared.fields.iter().zip(fields) {
            self.bind(Binder::Value(local, ty))?;
            let due = self.program.store.substitute(own.ty, &substitution);
            self.convert(ty, due)?;
        }
        Ok(Key::Constructor(id))
    }

    /// Even in an absurd context the patterns of one `case` have one type, so it can be compiled.
    fn literal_pattern(&mut self, literal: &Literal, matched: Type) -> Checked<Key> {
        let digits = match literal {
            Literal::Int(number) => number.to_string(),
            Literal::Integer(number) => number.to_str_radix(16),
            Literal::Char(code) => code.to_string(),
            Literal::Double(_) | Literal::String(_) => {
                return self.foreign("patterns for strings or for `Double`");
            }
        };
        let ty = self.literal(literal)?;
        if ty != self.equations.expose(matched) {
            let [ty, matched] = [ty, matched].map(|ty| self.show(ty));
            let message = format!("a literal of type {ty} cannot match {matched}");
            return self.refuse(codes::BAD_PATTERN, message);
        }
        Ok(Key::Number(digits))
    }
}
