//! Programs that would not finish, or would overflow the stack, if sharing or depth were mishandled.

use crate::builder::*;

fn doubled(b: &Builder, leaf: Type) -> Type {
    (0..3_000).fold(leaf, |half, _| b.pair(half, half))
}

#[test]
fn a_type_that_unfolds_exponentially() {
    let b = Builder::default();
    let [a] = b.variables(["a"]);
    let (open, closed) = (doubled(&b, a), doubled(&b, INT));
    let generic = b.lambda([b.context(&[a], &[]), vec![value("x", open)]].concat(), b.name("x"));
    let generic = b.define(b.forall(&[a], b.arrow(open, open)), generic);
    for _ in 0..3_000 {
        let instance = b.give(b.term(TermKind::Global(generic)), [Argument::Type(INT)]);
        b.define(b.arrow(closed, closed), instance);
    }
    b.accept();
}

#[test]
fn a_proof_that_unfolds_exponentially_through_binders() {
    let b = Builder::default();
    let c = b.assume(INT, INT);
    let proof = (0..200).fold(c, |inner, _| {
        let [first, second] = b.variables(["a", "b"]).map(|a| b.generalise(a, inner));
        b.proof(Proof::Instantiate(b.proof(Proof::Trans(first, second)), INT))
    });
    b.proves(b.context(&[], &[c]), proof, INT, INT);
    b.accept();
}

#[test]
fn patterns_that_unfold_exponentially() {
    twins(CONFLICTING_AXIOMS, |b, broken| {
        let (family, [a]) = (b.simple_family(FamilyForm::Open, 1), b.variables(["a"]));
        b.axiom(family, &[a], &[doubled(b, a)], doubled(b, a));
        b.here(b.axiom(family, &[], &[doubled(b, INT)], doubled(b, either(broken, BOOL, INT))));
    });
}

#[test]
fn thousands_of_axioms_each_used() {
    for form in [FamilyForm::Open, FamilyForm::Closed] {
        let b = Builder::default();
        let family = b.simple_family(form, 2);
        for _ in 0..10_000 {
            let head = b.data("T", &[]);
            let axiom = b.axiom(family, &[], &[INT, b.list(head)], head);
            b.proves(vec![], b.instance(axiom, &[]), b.call(family, &[INT, b.list(head)]), head);
        }
        b.accept();
    }
}

#[test]
fn a_long_run_of_foralls_and_a_proof_that_needs_every_equation() {
    let b = Builder::default();
    let variables = Vec::from_iter((0..10_000).map(|_| b.variable("a", TYPE)));
    let links = Vec::from_iter(variables.windows(2).map(|two| b.assume(two[0], two[1])));
    let mut chain = b.refl(variables[0]);
    let uses = links.iter().zip(&variables[1..]).map(|(&link, &end)| {
        chain = b.proof(Proof::Trans(chain, link));
        b.needing(chain, variables[0], end)
    });
    let body = b.term(TermKind::List(uses.collect()));
    b.function(b.context(&variables, &links), b.list(UNIT), body);
    b.accept();
}

#[test]
fn deep_terms_types_and_proofs() {
    const DEPTH: usize = 50_000;
    twins(TYPE_MISMATCH, |b, broken| {
        let ty = (0..DEPTH).fold(INT, |inner, _| b.list(inner));
        let proof = (0..DEPTH).fold(b.refl(ty), |inner, _| b.proof(Proof::Sym(inner)));
        let innermost = b.here(if broken { b.zero() } else { b.cast(b.name("x"), proof) });
        let body = (0..DEPTH).fold(innermost, |body, _| {
            b.term(TermKind::Let(Binding { local: local("x"), ty, value: b.name("x") }, body))
        });
        b.function([value("x", ty)], ty, body);
    });
}
