//! From a checked program to one that erasure can read.

use gadtc_fc::omega::as_assumed;
use gadtc_fc::{Binder, Body, Item, Local, Program, Term, TermKind, Type, symbol};
use std::sync::Arc;

/// Makes each assumption the identity function. Without its types a proof is that function, and
/// an assumption is either a proof or a function from one proof to another.
pub fn executable(checked: &Program) -> Program {
    let mut program = checked.clone();
    let local = Local { name: symbol!("x"), number: 0 };
    let binders = vec![Binder::Value(local, Type::UNIT)];
    let identity = Arc::new(Term::lambda(binders, Term::new(TermKind::Local(local))));
    for &item in &checked.items {
        if let Item::Definition(id) = item
            && checked.body(id).is_some_and(|body| as_assumed(&body).is_some())
        {
            program.definitions[id].body = Body::Term(identity.clone());
        }
    }
    program
}
