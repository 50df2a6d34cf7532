//! Simplifying every coercion of a program.

use crate::Simplifier;
use gadtc_fc::{Argument, Body, Home, Program, Term, TermKind, deep};
use std::sync::Arc;

/// Brings each coercion in the definitions of `home` into normal form, joins a cast of a cast
/// into one, which keeps the outer one's site, and drops a cast that changes nothing.
pub fn simplify(program: &mut Program, home: Home) {
    let mut simplifier = Simplifier::default();
    for id in program.definitions.indices() {
        if program.definitions[id].home != home {
            continue;
        }
        let mut body = std::mem::replace(&mut program.definitions[id].body, Body::Primitive);
        if let Body::Term(term) = &mut body {
            simplifier.term(program, Arc::make_mut(term));
        }
        program.definitions[id].body = body;
    }
}

impl Simplifier {
    /// Does to one term what [`simplify`] does to a program.
    pub fn term(&mut self, program: &mut Program, term: &mut Term) {
        match &mut *term.kind {
            TermKind::Local(_)
            | TermKind::Global(_)
            | TermKind::Constructor(_)
            | TermKind::Literal(_) => return,
            TermKind::Apply(_, arguments) => {
                for argument in arguments {
                    if let Argument::Proof(coercion, _) = argument {
                        *coercion = self.simplify(program, *coercion);
                    }
                }
            }
            TermKind::Cast(inner, coercion) => {
                while let TermKind::Cast(innermost, first) = &mut *inner.kind {
                    *coercion = program.store.trans(*first, *coercion);
                    *inner = innermost.take();
                }
                *coercion = self.simplify(program, *coercion);
                if program.store.as_refl(*coercion).is_some() {
                    *term = inner.take();
                    return self.term(program, term);
                }
            }
            _ => {}
        }
        term.each_child_mut(|child| deep(|| self.term(program, child)));
    }
}
