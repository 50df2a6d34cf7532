//! The checker: `Δ; Γ ⊢ e : τ`, with types equal up to the equations of `Δ`.

mod applications;
mod cases;
mod context;
mod kinds;
mod terms;

use crate::codes;
use context::{Checked, Checker};
use gadtc_calculi::Guarded;
use gadtc_fc::{
    Binder, Body, Constructor, DataForm, DataId, DefinitionId, Diagnostic, Item, Strictness,
};

/// Checks the user's part, and gives at most one refusal for each declaration. The library's
/// declarations are taken at their types.
pub fn check(Guarded(program): &mut Guarded) -> Result<(), Vec<Diagnostic>> {
    let items = program.items.clone();
    let mut checker = Checker::new(program);
    let refusals: Vec<_> = items.into_iter().filter_map(|item| checker.item(item).err()).collect();
    if refusals.is_empty() { Ok(()) } else { Err(refusals) }
}

impl Checker<'_> {
    fn item(&mut self, item: Item) -> Checked {
        self.within(self.program.site(item), |this| match item {
            Item::Data(id) => this.data(id),
            Item::Definition(id) => this.definition(id),
            Item::Family(_) | Item::Axiom(_) => this.foreign("type families"),
        })
    }

    /// ```text
    /// for each K @βs {σs ~ τs} υs:   αs, βs, σs ≡ τs is a context, in which υs : Type
    /// -------------------------------------------------------------------------------
    ///                             ⊢ data T αs where Ks
    /// ```
    fn data(&mut self, id: DataId) -> Checked {
        let data = self.program.data[id].clone();
        let constructors: Vec<_> =
            data.constructors.iter().map(|&id| self.program.constructors[id].clone()).collect();
        match (data.form, &constructors[..]) {
            (DataForm::Data, _) => {}
            (DataForm::Newtype, [Constructor { hidden, equations, fields, .. }])
                if hidden.is_empty()
                    && equations.is_empty()
                    && fields.iter().map(|field| field.strictness).eq([Strictness::Lazy]) => {}
            (DataForm::Newtype, _) => {
                let message = "a newtype has one constructor, with one lazy field and nothing else";
                return self.refuse(codes::BAD_DECLARATION, message);
            }
            (DataForm::Primitive, _) => return self.primitive(),
        }
        data.parameters.iter().try_for_each(|&variable| self.bind(Binder::Type(variable)))?;
        constructors.iter().try_for_each(
            |Constructor { site, hidden, equations, fields, .. }| {
                self.within(*site, |this| {
                    hidden.iter().try_for_each(|&variable| this.bind(Binder::Type(variable)))?;
                    equations.iter().try_for_each(|&equation| this.written_equation(equation))?;
                    fields.iter().try_for_each(|field| this.written_value_type(field.ty))
                })
            },
        )
    }

    /// ```text
    /// · ⊢ τ : Type   ·; · ⊢ e ↓ τ
    /// ---------------------------
    ///       ⊢ def f : τ = e
    /// ```
    fn definition(&mut self, id: DefinitionId) -> Checked {
        let ty = self.program.definitions[id].ty;
        self.written_value_type(ty)?;
        match self.program.body(id) {
            Some(body) => self.check(&body, ty),
            None if matches!(self.program.definitions[id].body, Body::Assumed) => Ok(()),
            None => self.primitive(),
        }
    }

    fn primitive(&self) -> Checked {
        self.refuse(codes::BAD_DECLARATION, "only the library has primitives")
    }
}
