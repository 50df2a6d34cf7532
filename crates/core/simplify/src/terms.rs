//! Simplifying every coercion of a program.

use crate::Simplifier;
use gadtc_fc::{Body, Home, PartMut, Program, Term, TermKind, deep};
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
        if let TermKind::Cast(inner, coercion) = &mut *term.kind {
            while let TermKind::Cast(innermost, first) = &mut *inner.kind {
                *coercion = program.store.trans(*first, *coercion);
                *inner = innermost.take();
            }
            *coercion = self.simplify(program, *coercion);
            deep(|| self.term(program, inner));
            if program.store.as_refl(*coercion).is_some() {
                *term = inner.take();
            }
            return;
        }
        term.each_part_mut(|part| match part {
            PartMut::Term(child) => deep(|| self.term(program, child)),
            PartMut::Coercion(proof) => *proof = self.simplify(program, *proof),
            _ => {}
        });
    }
}
