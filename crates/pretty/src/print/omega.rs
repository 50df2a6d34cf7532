//! The forms of F-omega. See Note [F-omega in this tree].

use super::{
    Printer,
    shapes::{Formula, Position},
    sharing::Style,
};
use crate::spelling::Sort;
use gadtc_fc::{Calculus, Data, Type, omega::FOLD};

impl Printer<'_> {
    pub fn is_omega(&self) -> bool {
        self.program.calculus == Calculus::Fomega
    }

    pub fn is_function(&self, formula: Formula) -> bool {
        self.is_omega()
            && matches!(formula, Formula::Type(ty) if self.store.as_function(ty).is_some())
    }

    /// `newtype T parameters = unfolding`
    pub fn recursive_type(&mut self, data: &Data) {
        let scope = self.draft.scope();
        let unfolding = self.program.constructors[data.constructors[FOLD]].fields[0].ty;
        self.grouped(2, |p| {
            p.draft.text("newtype ");
            p.plain_name(Sort::Type, data.name);
            p.parameters(&data.parameters, Type::TYPE);
            p.draft.text(" =");
            p.draft.line();
            p.draft.anchor(Style::Let);
            p.ty(unfolding, Position::Top);
            p.draft.leave(scope);
        });
    }
}
