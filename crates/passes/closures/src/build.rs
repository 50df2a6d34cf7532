//! Short ways to write terms.

use gadtc_fc::{
    Argument, Body, Branch, Case, CoVar, ConstructorId, DefinitionId, Local, Pattern, Site, Term,
    TermKind, TyVar, Type,
};
use std::sync::Arc;

pub fn variable(local: Local) -> Term {
    Term::new(TermKind::Local(local))
}

/// `definition @types`
pub fn global(definition: DefinitionId, types: &[Type]) -> Term {
    Term::new(TermKind::Global(definition)).apply(types.iter().copied().map(Argument::Type))
}

/// `constructor @types`
pub fn construct(constructor: ConstructorId, types: &[Type]) -> Term {
    Term::new(TermKind::Constructor(constructor)).apply(types.iter().copied().map(Argument::Type))
}

pub fn call(function: Term, values: impl IntoIterator<Item = Term>) -> Term {
    function.apply(values.into_iter().map(Argument::Value))
}

pub fn pattern(
    constructor: ConstructorId,
    hidden: &[TyVar],
    proofs: &[CoVar],
    fields: &[(Local, Type)],
) -> Pattern {
    let (hidden, proofs, fields) = (hidden.to_vec(), proofs.to_vec(), fields.to_vec());
    Pattern::Constructor { constructor, hidden, proofs, fields }
}

/// `case scrutinee return result of branches end`
pub fn case(scrutinee: Local, result: Type, branches: Vec<Branch>) -> Term {
    let scrutinee = variable(scrutinee);
    Term::new(TermKind::Case(Case { scrutinee, result, branches, default: None }))
}

/// A `case` on a type with one constructor.
pub fn unpack(scrutinee: Local, pattern: Pattern, result: Type, body: Term) -> Term {
    case(scrutinee, result, vec![Branch { pattern, body, site: Site::NONE }])
}

pub fn body(term: Term) -> Body {
    Body::Term(Arc::new(term))
}
