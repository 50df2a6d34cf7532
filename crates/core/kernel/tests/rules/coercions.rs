use crate::builder::*;
use crate::kinds::proxy;

#[test]
fn a_broken_transitivity_chain() {
    let message = twins(BROKEN_CHAIN, |b, broken| {
        let [x, y] = b.variables(["a", "b"]);
        let (first, second) = (b.assume(x, y), b.assume(either(broken, x, y), INT));
        b.proves(
            b.context(&[x, y], &[first, second]),
            b.proof(Proof::Trans(first, second)),
            x,
            INT,
        );
    });
    assert_eq!(message, "a proof of `a ~ b` cannot go on with one of `a ~ Int`");
}

#[test]
fn congruence_applies_only_what_takes_that_argument() {
    twins(KIND_MISMATCH, |b, broken| {
        let (c, d) = (b.assume(LIST, Type::IO), b.assume(INT, BOOL));
        let proof = b.proof(Proof::Apply(c, either(broken, c, d)));
        b.proves(b.context(&[], &[c, d]), proof, b.list(INT), b.apply(Type::IO, &[BOOL]));
    });
}

#[test]
fn a_kind_argument_is_never_coerced() {
    twins(UNEQUAL_KINDS, |b, broken| {
        let (proxy, c) = (proxy(b), b.assume(TYPE, BOOL));
        let proof = b.proof(Proof::Apply(b.refl(proxy), either(broken, c, b.refl(TYPE))));
        let ty = b.apply(proxy, &[TYPE]);
        b.proves(b.context(&[], &[c]), proof, ty, ty);
    });
}

#[test]
fn family_congruence_takes_a_proof_for_each_argument() {
    twins(WRONG_COUNT, |b, broken| {
        let (family, c) = (b.simple_family(FamilyForm::Open, 2), b.assume(INT, BOOL));
        let proofs = [c, b.refl(CHAR)];
        let proofs = b.store().intern_coercions(&proofs[..either(broken, 1, 2)]);
        let (left, right) = (b.call(family, &[INT, CHAR]), b.call(family, &[BOOL, CHAR]));
        b.proves(b.context(&[], &[c]), b.proof(Proof::Family(family, proofs)), left, right);
    });
}

#[test]
fn a_decomposed_family_application() {
    for (half, left, right) in [(Proof::Right as fn(_) -> _, INT, BOOL), (Proof::Left, LIST, LIST)]
    {
        twins(FAMILY_DECOMPOSED, |b, broken| {
            let family = b.simple_family(FamilyForm::Open, 1);
            let side = |ty| either(broken, b.call(family, &[ty]), b.list(ty));
            let c = b.assume(side(INT), side(BOOL));
            b.proves(b.context(&[], &[c]), b.proof(half(c)), left, right);
        });
    }
}

#[test]
fn an_argument_beyond_a_familys_own_is_decomposed() {
    twins(FAMILY_DECOMPOSED, |b, broken| {
        let family = b.family(FamilyForm::Open, &b.variables(["a"]), b.arrow(TYPE, TYPE));
        let c = b.assume(b.apply(b.call(family, &[CHAR]), &[INT]), b.list(BOOL));
        let whole = either(broken, b.proof(Proof::Left(c)), c);
        b.proves(b.context(&[], &[c]), b.proof(Proof::Right(whole)), INT, BOOL);
    });
}

#[test]
fn decomposition_needs_applications_and_keeps_kinds() {
    twins(NOT_DECOMPOSABLE, |b, broken| {
        let c = b.assume(b.list(INT), either(broken, BOOL, b.list(BOOL)));
        b.proves(b.context(&[], &[c]), b.proof(Proof::Right(c)), INT, BOOL);
    });
    twins(UNEQUAL_KINDS, |b, broken| {
        let arguments = either(broken, [BOOL, b.promoted(builtin::TRUE)], [TYPE, BOOL]);
        let c = b.assume(b.list(INT), b.apply(proxy(b), &arguments));
        b.proves(b.context(&[], &[c]), b.proof(Proof::Right(c)), INT, BOOL);
    });
}

#[test]
fn forall_congruence_needs_a_body_of_kind_type() {
    twins(KIND_MISMATCH, |b, broken| {
        let [a] = b.variables(["a"]);
        let ty = b.forall(&[a], a);
        b.proves(vec![], b.generalise(a, b.refl(either(broken, LIST, a))), ty, ty);
    });
}

#[test]
fn the_kind_of_a_forall_coercions_variable_has_no_loose_index() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let ([k], loose) = (b.variables(["k"]), b.store().intern(TypeNode::Bound(0)));
        let [wrong, right] = [loose, k].map(|kind| b.variable("a", kind));
        let proof = b.generalise(k, b.generalise(either(broken, wrong, right), b.refl(INT)));
        let ty = b.forall(&[k, right], INT);
        b.proves(vec![], proof, ty, ty);
    });
}

#[test]
fn instantiation_needs_foralls_over_the_arguments_kind() {
    let instantiate = |code, wrong: fn(&Builder) -> Type| {
        twins(code, |b, broken| {
            let [x, y] = b.variables(["a", "b"]);
            let right = either(broken, wrong(b), b.forall(&[x, y], b.pair(y, x)));
            let c = b.assume(b.forall(&[x, y], b.pair(x, y)), right);
            let proof = b.proof(Proof::Instantiate(b.proof(Proof::Instantiate(c, INT)), BOOL));
            b.proves(b.context(&[], &[c]), proof, b.pair(INT, BOOL), b.pair(BOOL, INT));
        })
    };
    instantiate(UNEXPECTED_ARGUMENT, |b| b.forall(&b.variables(["a"]), INT));
    instantiate(KIND_MISMATCH, |b| b.forall(&[b.variable("a", BOOL)], INT));
}

#[test]
fn a_guard_is_built_and_taken_apart_in_the_same_order() {
    let sides = [(INT, BOOL), (CHAR, UNIT), (Type::DOUBLE, Type::INTEGER)];
    for (index, part) in
        [GuardPart::Left, GuardPart::Right, GuardPart::Body].into_iter().enumerate()
    {
        twins(NOT_DECOMPOSABLE, |b, broken| {
            let [c, d, e] = sides.map(|(left, right)| b.assume(left, right));
            let whole = either(broken, c, b.proof(Proof::Guard(c, d, e, gadtc_fc::Role::Nominal)));
            let (left, right) = sides[index];
            b.proves(b.context(&[], &[c, d, e]), b.proof(Proof::Part(part, whole)), left, right);
        });
    }
    twins(UNEQUAL_KINDS, |b, broken| {
        let proof = Proof::Guard(
            b.refl(INT),
            b.refl(either(broken, LIST, BOOL)),
            b.refl(CHAR),
            gadtc_fc::Role::Nominal,
        );
        let ty = b.guard(INT, BOOL, CHAR);
        b.proves(vec![], b.proof(proof), ty, ty);
    });
}
