//! From a checked program to one that erasure can read.

use crate::translate::discharge;
use gadtc_fc::{Body, Home, Program, Site, Term, TermKind, deep};
use std::sync::Arc;

/// Gives each constructor the proof arguments that erasure takes from it. Erasure reads neither
/// types nor proofs, so they are all `{}`, and stand before the type arguments.
pub fn executable(checked: &Program) -> Program {
    let mut program = checked.clone();
    for (id, definition) in checked.definitions.iter_enumerated() {
        if definition.home == Home::User
            && let Some(body) = checked.body(id)
        {
            let mut body = Arc::unwrap_or_clone(body);
            supply_proofs(&mut program, &mut body);
            program.definitions[id].body = Body::Term(Arc::new(body));
        }
    }
    program
}

fn supply_proofs(program: &mut Program, term: &mut Term) {
    let TermKind::Constructor(id) = *term.kind else {
        return term.each_child_mut(|child| deep(|| supply_proofs(program, child)));
    };
    let proof = discharge(&mut program.store, Site::NONE);
    *term = term.clone().apply(vec![proof; program.constructors[id].equations.len()]);
}
