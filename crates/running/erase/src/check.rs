//! What is left to check in erased text, once the reader has checked its syntax and scope.

use crate::codes;
use gadtc_base::Diagnostic;
use gadtc_calculi::{Erased, Term, TermKind};
use gadtc_fc::Pattern;

/// Checks that each pattern has as many variables as its constructor has fields.
pub fn check(Erased(program): &Erased) -> Result<(), Vec<Diagnostic>> {
    let mut errors = Vec::new();
    for id in program.own_definitions() {
        let body = program.body(id);
        let mut pending: Vec<&Term> = body.as_deref().into_iter().collect();
        while let Some(term) = pending.pop() {
            term.each_child(|child| pending.push(child));
            let TermKind::Case(case) = &*term.kind else { continue };
            for branch in &case.branches {
                let Pattern::Constructor { constructor, fields, .. } = &branch.pattern else {
                    continue;
                };
                let declared = &program.constructors[*constructor];
                let (name, due, given) = (declared.name, declared.fields.len(), fields.len());
                if due != given {
                    let message = format!(
                        "wrong number of fields for `{name}`: expected {due}, found {given}"
                    );
                    let place = program.origins.span(branch.site);
                    errors.push(Diagnostic::new(codes::WRONG_FIELD_COUNT, place, message));
                }
            }
        }
    }
    errors.sort_by_key(|error| error.primary.span);
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}
