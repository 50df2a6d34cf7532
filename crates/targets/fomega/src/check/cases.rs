//! `case`, which takes apart only the library's plain data types and literals.

use super::{Checked, Checker};
use crate::codes;
use gadtc_calculi::Case;
use gadtc_fc::{Binder, ConstructorId, DataForm, Home, Literal, Pattern, Set, Substitution, Type};

/// What tells one pattern from another.
#[derive(PartialEq, Eq, Hash)]
enum Head {
    Constructor(ConstructorId),
    Literal(String),
}

impl Checker<'_> {
    /// ```text
    /// Γ ⊢ e : σ   Γ ⊢ τ : Type   Γ ⊢ pᵢ : σ ⊣ Δᵢ   Γ, Δᵢ ⊢ eᵢ : τ   the pᵢ differ and cover σ
    /// ----------------------------------------------------------------------------------------
    ///                        Γ ⊢ case e return τ of pᵢ -> eᵢ : τ
    /// ```
    pub(super) fn case(&mut self, case: &Case) -> Checked<Type> {
        let (matched, result) =
            (self.infer(&case.scrutinee)?, self.written(case.result, Type::TYPE)?);
        let mut seen = Set::default();
        for branch in &case.branches {
            self.at(branch.site, |this| {
                this.scoped(|this| {
                    if !seen.insert(this.pattern(&branch.pattern, matched)?) {
                        return this
                            .refuse(codes::BAD_PATTERN, "an earlier branch has this pattern");
                    }
                    this.expect(&branch.body, result)
                })
            })?;
        }
        if let Some(default) = &case.default {
            return self.expect(default, result).map(|()| result);
        }
        let data = self.program.store.as_data(matched).map(|(data, _)| &self.program.data[data]);
        if data
            .is_some_and(|it| it.form != DataForm::Primitive && it.constructors.len() == seen.len())
        {
            return Ok(result);
        }
        self.refuse(
            codes::MISSING_BRANCH,
            format!("this `case` does not cover {}", self.show(matched)),
        )
    }

    fn pattern(&mut self, pattern: &Pattern, matched: Type) -> Checked<Head> {
        let misfit = |this: &Self| {
            let message =
                format!("this pattern does not fit a value of type {}", this.show(matched));
            this.refuse(codes::BAD_PATTERN, message)
        };
        let (id, hidden, proofs, fields) = match pattern {
            Pattern::Constructor { constructor, hidden, proofs, fields } => {
                (*constructor, hidden, proofs, fields)
            }
            Pattern::Literal(literal) => {
                let spelling = match literal {
                    Literal::Int(number) => number.to_string(),
                    Literal::Integer(number) => number.to_string(),
                    Literal::Char(code) => code.to_string(),
                    _ => return misfit(self),
                };
                let fits = self.literal(literal)? == matched;
                return if fits { Ok(Head::Literal(spelling)) } else { misfit(self) };
            }
        };
        let declared = self.program.constructors[id].clone();
        if !(proofs.is_empty() && declared.equations.is_empty()) {
            return self.no_equations();
        }
        let data = &self.program.data[declared.data];
        let fits = data.home == Home::Library
            && (hidden.len(), fields.len()) == (declared.hidden.len(), declared.fields.len());
        let found = self.program.store.as_data(matched);
        let Some((_, arguments)) = found.filter(|found| fits && found.0 == declared.data) else {
            return misfit(self);
        };
        let mut instance: Substitution = data.parameters.iter().copied().zip(arguments).collect();
        for (&variable, &model) in hidden.iter().zip(&declared.hidden) {
            self.bind_as(Binder::Type(variable), self.program.store[model].kind, &instance)?;
            instance.insert(model, self.program.store.variable(variable));
        }
        for (&(local, ty), field) in fields.iter().zip(&declared.fields) {
            self.bind_as(Binder::Value(local, ty), field.ty, &instance)?;
        }
        Ok(Head::Constructor(id))
    }

    /// Binds a part of a pattern, whose annotation must be the declared one.
    fn bind_as(&mut self, binder: Binder, declared: Type, instance: &Substitution) -> Checked {
        let expected = self.program.store.substitute(declared, instance);
        let (found, expected) = (self.bind(binder)?, self.normal(expected)?);
        self.agree(found, expected)
    }
}
