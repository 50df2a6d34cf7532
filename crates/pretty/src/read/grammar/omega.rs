//! The declarations of F-omega. See Note [F-omega in this tree].

use super::{Formulas, declared, unit};
use crate::read::{
    parsing::*,
    token::Kind,
    tree::{Binder, Constructor, Declaration, DeclarationKind, Formula, Name, TermKind},
};
use chumsky::prelude::*;
use gadtc_fc::{DataForm, Strictness, omega::isomorphism_names};

fn recursive_type((name, binders, unfolding): (Name, Vec<Binder>, Formula)) -> Declaration {
    let half = |(symbol, field)| Constructor {
        name: Name { symbol, ..name },
        hidden: Vec::new(),
        equations: Vec::new(),
        fields: vec![(Strictness::Lazy, field)],
    };
    let halves = isomorphism_names(name.symbol).into_iter().zip([unfolding, unit(name.span)]);
    let kind = DeclarationKind::Data(DataForm::Newtype, halves.map(half).collect());
    Declaration { name, binders, kind }
}

impl<'a> Formulas<'a> {
    /// Each keyword, and what follows it.
    pub fn omega_declarations(
        &self,
        parameters: Rule<'a, Vec<Binder>>,
    ) -> [(Kind, Rule<'a, Declaration>); 3] {
        let unfolding = token(Kind::Equals).ignore_then(self.whole.clone());
        let recursive = group((new_name(), parameters.clone(), unfolding)).map(recursive_type);
        let constant = self.annotation.clone().map(|kind| DeclarationKind::Family(kind, None));
        let note = token(Kind::Where).ignore_then(spanned(literal().map(TermKind::Literal)));
        let assumption = self.annotation.clone().then(note);
        let assumption = assumption.map(|(ty, note)| DeclarationKind::Assumption(ty, note));
        [
            (Kind::Newtype, recursive.boxed()),
            (Kind::Data, declared(parameters, constant)),
            (Kind::Axiom, declared(empty().map(|()| Vec::new()), assumption)),
        ]
    }
}
