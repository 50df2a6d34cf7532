//! The type of a `case`, and that its branches cover every value once.

use crate::checker::Checker;
use crate::refusal::{Checked, Located, expect_count, refuse};
use gadtc_fc::{
    Binder, Branch, Case, ConstructorId, DataForm, DataId, Equation, Literal, Pattern, Set,
    Substitution, Type,
};

/// The type that a `case` matches on.
struct Scrutinee {
    ty: Type,
    /// The data type at its head, if there is one.
    data: Option<DataId>,
    /// Its arguments, for the parameters of `data`. Each pattern adds its hidden types.
    substitution: Substitution,
}

/// What one branch matches. `L` is a reference to a big integer.
#[derive(PartialEq, Eq, Hash)]
enum Matched<L> {
    Constructor(ConstructorId),
    Small(i64),
    Large(L),
}

impl Checker<'_> {
    /// ```text
    /// Γ ⊢ e : σ   Γ ⊢ τ : Type   Γ ⊢ pᵢ : σ ⊣ Δᵢ   Γ, Δᵢ ⊢ eᵢ : τ   the pᵢ differ and cover σ
    /// ----------------------------------------------------------------------------------------
    ///                        Γ ⊢ case e return τ of pᵢ -> eᵢ : τ
    /// ```
    /// No hidden type escapes, because `τ` is checked outside every `Δᵢ`.
    pub fn case(&mut self, case: &Case) -> Checked<Type> {
        let ty = self.infer(&case.scrutinee)?;
        self.proper_type(case.result)?;
        let mut scrutinee = Scrutinee { ty, data: None, substitution: Substitution::default() };
        if let Some((data, arguments)) = self.program.store.as_data(ty) {
            scrutinee.data = Some(data);
            let parameters = self.program.data[data].parameters.iter().copied();
            scrutinee.substitution.extend(parameters.zip(arguments));
        }
        let mut seen = Set::default();
        for branch in &case.branches {
            let outcome = self.scoped(|this| {
                let matched = match &branch.pattern {
                    Pattern::Constructor { constructor, .. } => Matched::Constructor(*constructor),
                    Pattern::Literal(Literal::Int(number)) => Matched::Small(*number),
                    Pattern::Literal(Literal::Char(code)) => Matched::Small(i64::from(*code)),
                    Pattern::Literal(Literal::Integer(number)) => Matched::Large(number),
                    Pattern::Literal(Literal::Double(_) | Literal::String(_)) => {
                        refuse!(BAD_LITERAL, "a pattern cannot be a `Double` or a string")
                    }
                };
                this.pattern(&branch.pattern, &mut scrutinee)?;
                if !seen.insert(matched) {
                    refuse!(DUPLICATE_BRANCH, "an earlier branch has the same pattern");
                }
                this.branch_body(branch, case.result)
            });
            outcome.at(branch.site)?;
        }
        if let Some(default) = &case.default {
            return self.expect_type(default, case.result).map(|()| case.result);
        }
        let data = scrutinee.data.map(|data| &self.program.data[data]);
        let Some(data) = data.filter(|data| data.form != DataForm::Primitive) else {
            refuse!(MISSING_BRANCH, "a `case` on type {} needs a default branch", ty);
        };
        // This stops at the first that is missing, so it takes no longer than the branches did.
        match data.constructors.iter().find(|&&id| !seen.contains(&Matched::Constructor(id))) {
            Some(&id) => {
                let name = self.program.constructors[id].name;
                refuse!(MISSING_BRANCH, "this `case` has no branch for {}, and no default", name)
            }
            None => Ok(case.result),
        }
    }

    /// ```text
    /// data T as has K @bs {σs ~ τs} υs     θ = [ρs/as, bs'/bs]
    /// Δ = bs' : θ(kinds of bs), cs : θ(σs ~ τs), xs : θ(υs)           l : σ
    /// --------------------------------------------------------    -------------
    ///           Γ ⊢ K @bs' {cs} xs : T ρs ⊣ Δ                     Γ ⊢ l : σ ⊣ ·
    /// ```
    fn pattern(&mut self, pattern: &Pattern, scrutinee: &mut Scrutinee) -> Checked {
        let Scrutinee { ty, data, substitution } = scrutinee;
        let (id, hidden, proofs, fields) = match pattern {
            Pattern::Literal(literal) => {
                let found = self.literal(literal)?;
                return self.pattern_type(found, *ty);
            }
            Pattern::Constructor { constructor, hidden, proofs, fields } => {
                (*constructor, hidden, proofs, fields)
            }
        };
        let declared = &self.program.constructors[id];
        let name = declared.name;
        if Some(declared.data) != *data {
            refuse!(FOREIGN_CONSTRUCTOR, "{} is not a constructor of {}", name, *ty);
        }
        expect_count(name, "hidden types", declared.hidden.len(), hidden.len())?;
        expect_count(name, "assumptions", declared.equations.len(), proofs.len())?;
        expect_count(name, "fields", declared.fields.len(), fields.len())?;
        for (position, &variable) in hidden.iter().enumerate() {
            self.bind(Binder::Type(variable))?;
            let declared = self.program.constructors[id].hidden[position];
            let store = &mut self.program.store;
            let kind = store.substitute(store[declared].kind, substitution);
            let variable = store.variable(variable);
            self.expect_kind(variable, kind)?;
            substitution.insert(declared, variable);
        }
        for (position, &variable) in proofs.iter().enumerate() {
            self.bind(Binder::Proof(variable))?;
            let declared = self.program.constructors[id].equations[position];
            let expected = self.program.store.substitute_equation(declared, substitution);
            let assumed = self.program.store[variable].equation;
            self.expect_equation(
                Equation { role: expected.role, ..assumed },
                Equation { role: assumed.role, ..expected },
            )?;
        }
        for (position, &(local, ty)) in fields.iter().enumerate() {
            self.bind(Binder::Value(local, ty))?;
            let declared = self.program.constructors[id].fields[position].ty;
            let expected = self.program.store.substitute(declared, substitution);
            self.pattern_type(ty, expected)?;
        }
        Ok(())
    }

    fn pattern_type(&self, found: Type, expected: Type) -> Checked {
        if !self.same(found, expected) {
            refuse!(TYPE_MISMATCH, "expected type {} in this pattern, found {}", expected, found);
        }
        Ok(())
    }

    fn branch_body(&mut self, branch: &Branch, result: Type) -> Checked {
        let found = self.infer(&branch.body)?;
        if self.same(found, result) {
            return Ok(());
        }
        if let Pattern::Constructor { hidden, .. } = &branch.pattern {
            let store = &self.program.store;
            let free = Set::from_iter(store.free_variables(&[found]));
            if let Some(&variable) = hidden.iter().find(|variable| free.contains(variable)) {
                refuse!(
                    ESCAPING_TYPE,
                    "the hidden type {} escapes: expected type {}, found {}",
                    store[variable].name,
                    result,
                    found
                );
            }
        }
        self.mismatch(&branch.body, result, found)
    }
}
