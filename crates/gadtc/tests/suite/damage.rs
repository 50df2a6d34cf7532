//! Every proof in the corpus matters: damage any one, and the kernel refuses the program.

use crate::support::{Sample, for_each};
use gadtc_fc::{
    Argument, Body, Coercion, CoercionNode, DefinitionId, Home, Item, Natural, Part, PartMut,
    Program, Symbol, Term, TermKind, TypeLiteral, TypeNode,
};
use gadtc_kernel::Typer;
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
enum Damage {
    DropCast,
    FlipCast,
    DropProof,
    FlipProof,
    /// A sum, or another step on literals, is off by one.
    Miscount,
    /// An unwrapping becomes a proof that is only phantom.
    Weaken,
    /// A type loses the casts inside it.
    DropKindCast,
}

/// Each copy of `coercion` in which `change` has replaced exactly one step.
fn with_one_step(
    program: &mut Program,
    coercion: Coercion,
    change: fn(&mut Program, Coercion) -> Option<CoercionNode>,
) -> Vec<Coercion> {
    let (node, mut premises) = (program.store[coercion], Vec::new());
    let mut nodes = Vec::from_iter(change(program, coercion));
    node.each_part(|part| {
        premises.extend(if let Part::Coercion(&it) = part { Some(it) } else { None })
    });
    for premise in premises {
        nodes.extend(with_one_step(program, premise, change).into_iter().map(|damaged| {
            let mut copy = node;
            copy.each_part_mut(|part| match part {
                PartMut::Coercion(it) if *it == premise => *it = damaged,
                _ => {}
            });
            copy
        }));
    }
    nodes.into_iter().map(|node| program.store.intern_coercion(node)).collect()
}

fn miscounted(program: &mut Program, step: Coercion) -> Option<CoercionNode> {
    let CoercionNode::Compute(left, right) = program.store[step] else { return None };
    let TypeNode::Literal(literal) = program.store[right] else { return None };
    let wrong = match literal.number() {
        Some(number) => TypeLiteral::Number(Natural::new(&(number + 1u8))?),
        None => TypeLiteral::Text(Symbol::new(&format!("{}!", literal.text()?))),
    };
    Some(CoercionNode::Compute(left, program.store.intern(TypeNode::Literal(wrong))))
}

fn weakened(program: &mut Program, step: Coercion) -> Option<CoercionNode> {
    matches!(program.store[step], CoercionNode::Unwrap(..)).then(|| {
        let equation = Typer::default().equation(program, step);
        CoercionNode::Phantom(equation.left, equation.right)
    })
}

/// Each copy of `term` in which `change` has replaced one of its own types or proofs.
fn with_one_part<T: Copy>(
    term: &Term,
    select: fn(PartMut) -> Option<&mut T>,
    mut change: impl FnMut(T) -> Vec<T>,
) -> Vec<Term> {
    let parts = |term: &mut Term, visit: &mut dyn FnMut(usize, &mut T)| {
        let mut position = 0;
        term.each_part_mut(|part| {
            select(part).into_iter().for_each(|part| visit(position, part));
            position += 1;
        })
    };
    let mut copies = Vec::new();
    parts(&mut term.clone(), &mut |position, &mut sound| {
        copies.extend(change(sound).into_iter().map(|damaged| {
            let mut copy = term.clone();
            parts(&mut copy, &mut |at, part| *part = if at == position { damaged } else { *part });
            copy
        }))
    });
    copies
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
            (Self::Miscount | Self::Weaken, _) => with_one_part(
                term,
                |part| if let PartMut::Coercion(proof) = part { Some(proof) } else { None },
                |proof| {
                    let change = if let Self::Miscount = self { miscounted } else { weakened };
                    with_one_step(program, proof, change)
                },
            ),
            (Self::DropKindCast, _) => with_one_part(
                term,
                |part| if let PartMut::Type(ty) = part { Some(ty) } else { None },
                |ty| {
                    Vec::from_iter(program.store.has_casts(ty).then(|| program.store.nameless(ty)))
                },
            ),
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

/// The kernel must blame `definition` once, at a place in its part of `text`.
fn assert_refused(program: &mut Program, definition: DefinitionId, text: &str) {
    let Err(refusals) = gadtc_kernel::check_definitions(program, &[definition]) else {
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
    let is_modern = matches!(damage, Damage::Miscount | Damage::Weaken | Damage::DropKindCast);
    let mut tried = 0;
    for_each(if is_modern { Sample::modern() } else { Sample::runnable() }, |source| {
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

#[test]
fn each_wrong_computation_is_refused() {
    each_is_refused(Damage::Miscount, 6);
}

#[test]
fn each_weakened_unwrapping_is_refused() {
    each_is_refused(Damage::Weaken, 20);
}

#[test]
fn each_dropped_kind_cast_is_refused() {
    each_is_refused(Damage::DropKindCast, 5);
}
