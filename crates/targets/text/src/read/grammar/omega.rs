//! The declarations of F-omega.

use super::{Formulas, declared};
use crate::read::{
    parsing::*,
    token::Kind,
    tree::{Binder, Declaration, DeclarationKind},
};
use chumsky::prelude::*;

impl<'a> Formulas<'a> {
    /// Each keyword, and what follows it.
    pub fn omega_declarations(
        &self,
        parameters: Rule<'a, Vec<Binder>>,
    ) -> [(Kind, Rule<'a, Declaration>); 3] {
        let unfolding = token(Kind::Equals).ignore_then(self.whole.clone());
        let recursive = declared(parameters.clone(), unfolding.map(DeclarationKind::Recursive));
        let constant = self.annotation.clone().map(DeclarationKind::Constant);
        let note = token(Kind::Where).ignore_then(literal());
        let assumption = self.annotation.clone().then(note);
        let assumption = assumption.map(|(ty, note)| DeclarationKind::Assumption(ty, note));
        [
            (Kind::Newtype, recursive),
            (Kind::Data, declared(parameters, constant)),
            (Kind::Axiom, declared(empty().map(|()| Vec::new()), assumption)),
        ]
    }
}
