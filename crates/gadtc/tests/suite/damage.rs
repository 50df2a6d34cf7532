//! Every proof in the corpus matters: damage any one, and the kernel refuses the program.

use crate::support::{Sample, for_each};
use gadtc_fc::{Argument, Body, Coercion, DefinitionId, Home, Item, Program, Term, TermKind};
use gadtc_kernel::Typer;
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
enum Damage {
    DropCast,
    FlipCast,
    DropProof,
    FlipProof,
}

/// `sym coercion`, unless that proves the same equation.
fn flipped(program: &mut Program, coercion: Coercion) -> Option<Coercion> {
    let equation = Typer::default().equation(program, coercion);
    (!program.store.same(equation.left, equation.right)).then(|| program.store.sym(coercion))
}

impl Damage {
    /// Each way to do this damage at the top of `term`.
    fn at_top(self, program: &mut Program, term: &Term) -> Vec<Term> {
        let rebuilt = |kind| Term::at(term.site, kind);
        match (self, &*term.kind) {
            (Self::DropCast, TermKind::Cast(inner, _)) => vec![inner.clone()],
            (Self::FlipCast, TermKind::Cast(inner, coercion)) => {
                let flipped = flipped(program, *coercion).expect("a cast changes the type");
                vec![rebuilt(TermKind::Cast(inner.clone(), flipped))]
            }
            (Self::DropProof | Self::FlipProof, TermKind::Apply(function, arguments)) => {
                let damaged = arguments.iter().enumerate().filter_map(|(index, argument)| {
                    let &Argument::Proof(coercion, site) = argument else { return None };
                    let replacement = match self {
                        Self::FlipProof => Some(Argument::Proof(flipped(program, coercion)?, site)),
                        _ => None,
                    };
                    let mut arguments = arguments.clone();
                    arguments.splice(index..=index, replacement);
                    Some(Term { site: term.site, ..function.clone().apply(arguments) })
                });
                damaged.collect()
            }
            _ => Vec::new(),
        }
    }

    /// Each copy of `term` that has this damage in exactly one place.
    fn anywhere(self, program: &mut Program, term: &Term) -> Vec<Term> {
        let (mut copies, mut position) = (self.at_top(program, term), 0);
        term.each_child(|child| {
            for damaged in self.anywhere(program, child) {
                let (mut copy, mut children) = (term.clone(), Vec::new());
                copy.each_child_mut(|child| children.push(child));
                *children[position] = damaged;
                copies.push(copy);
            }
            position += 1;
        });
        copies
    }
}

/// The kernel must blame `definition` alone, at a place in its part of `text`.
fn assert_refused(program: &mut Program, definition: DefinitionId, text: &str) {
    let Err(refusals) = gadtc_kernel::check(program, Home::User) else {
        panic!("the kernel accepted this:\n{}", gadtc_text::print(program));
    };
    let definition = &program.definitions[definition];
    let start = program.origins.span(definition.site).range().start;
    let end = text[start..].find("\n\n").map_or(text.len(), |length| start + length);
    let [refusal] = &refusals[..] else { panic!("one fault gave {refusals:#?}") };
    let (place, message) = (
        program.origins.span(refusal.site).range(),
        refusal.message(|ty| gadtc_text::show_type(program, ty)),
    );
    assert_eq!(refusal.declaration, definition.name, "{message}");
    assert!(!message.is_empty() && !place.is_empty(), "{refusal:?}");
    assert!(start <= place.start && place.end <= end, "{message}, at {place:?}");
}

/// Tries `damage` at each place in the corpus, of which there must be `at_least` so many.
fn each_is_refused(damage: Damage, at_least: usize) {
    let mut tried = 0;
    for_each(Sample::runnable(), |source| {
        let (mut program, text) = source.fc();
        for item in program.items.clone() {
            let Item::Definition(id) = item else { continue };
            let sound = program.body(id).unwrap();
            for damaged in damage.anywhere(&mut program, &sound) {
                program.definitions[id].body = Body::Term(Arc::new(damaged));
                assert_refused(&mut program, id, &text);
                tried += 1;
            }
            program.definitions[id].body = Body::Term(sound);
        }
        gadtc_kernel::check(&mut program, Home::User).expect("the mended program is sound");
    });
    println!("{damage:?}: {tried} places");
    assert!(tried >= at_least, "{damage:?} was tried in only {tried} places");
}

#[test]
fn each_dropped_cast_is_refused() {
    each_is_refused(Damage::DropCast, 120);
}

#[test]
fn each_flipped_cast_is_refused() {
    each_is_refused(Damage::FlipCast, 120);
}

#[test]
fn each_dropped_proof_is_refused() {
    each_is_refused(Damage::DropProof, 200);
}

#[test]
fn each_flipped_proof_is_refused() {
    each_is_refused(Damage::FlipProof, 20);
}
