use crate::builder::*;

#[test]
fn a_local_ends_with_its_scope_and_may_shadow() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let inner = b.lambda([value("x", BOOL), value("y", BOOL)], b.name("x"));
        let body = b.term(TermKind::Tuple(vec![inner, b.here(b.name(either(broken, "y", "x")))]));
        b.function([value("x", INT)], b.pair(b.arrow(BOOL, b.arrow(BOOL, BOOL)), INT), body);
    });
    twins(OUT_OF_SCOPE, |b, broken| {
        let name = either(broken, "_", "x");
        b.function([value(name, INT)], INT, b.here(b.name(name)));
    });
}

#[test]
fn a_type_that_was_in_scope_once_is_checked_again() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let [outer, inner] = b.variables(["a", "b"]);
        let shared = b.pair(outer, inner);
        let nil = || b.give(b.term(TermKind::Constructor(builtin::NIL)), [Argument::Type(shared)]);
        let first = b.lambda(b.context(&[inner], &[]), nil());
        let second = b.lambda(b.context(either(broken, &[], &[inner]), &[]), b.here(nil()));
        let both = b.term(TermKind::Tuple(vec![first, second]));
        b.function(b.context(&[outer], &[]), UNIT, b.case(both, UNIT, vec![], Some(b.unit())));
    });
}

#[test]
fn an_assumption_does_not_leak_into_the_next_definition() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let lie = b.assume(INT, BOOL);
        let flipped = b.proof(Proof::Sym(lie));
        b.proves(b.context(&[], &[lie]), flipped, BOOL, INT);
        b.proves(b.context(&[], either(broken, &[], &[lie])), flipped, BOOL, INT);
    });
}

#[test]
fn the_kind_and_equation_of_a_binder_are_in_scope() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let k = b.variable("k", TYPE);
        let a = b.variable("a", k);
        b.here(b.data("T", &either(broken, [a, k], [k, a])));
    });
    for flipped in [false, true] {
        twins(OUT_OF_SCOPE, |b, broken| {
            let [a] = b.variables(["a"]);
            let assumption = either(flipped, b.assume(INT, a), b.assume(a, INT));
            let inner = b.here(b.lambda(b.context(&[], &[assumption]), b.unit()));
            let body = b.case(inner, UNIT, vec![], Some(b.unit()));
            b.function(b.context(either(broken, &[], &[a]), &[]), UNIT, body);
        });
    }
}

/// Binding `a` again would turn `x : a` into `forall a. a`.
#[test]
fn a_type_variable_is_not_bound_inside_its_own_scope() {
    twins(REBOUND, |b, broken| {
        let [a, other] = b.variables(["a", "a"]);
        let inner = b.here(b.lambda(b.context(&[either(broken, a, other)], &[]), b.name("x")));
        let binders = [b.context(&[a], &[]), vec![value("x", a)]].concat();
        b.function(binders, b.forall(&[either(broken, a, other)], a), inner);
    });
}

#[test]
fn an_assumption_is_not_bound_inside_its_own_scope() {
    twins(REBOUND, |b, broken| {
        let [c, other] = [b.assume(INT, INT), b.assume(INT, INT)];
        let inner = b.here(b.lambda(b.context(&[], &[either(broken, c, other)]), b.unit()));
        b.function(b.context(&[], &[c]), b.guard(INT, INT, UNIT), inner);
    });
}

#[test]
fn a_forall_coercion_does_not_capture() {
    twins(REBOUND, |b, broken| {
        let [a, other] = b.variables(["a", "a"]);
        let (bound, c) = (either(broken, a, other), b.assume(a, INT));
        let (left, right) = (b.forall(&[bound], a), b.forall(&[bound], INT));
        b.proves(b.context(&[a], &[c]), b.generalise(bound, c), left, right);
    });
    twins(REBOUND, |b, broken| {
        let [a, other] = b.variables(["a", "a"]);
        let inner = b.proof(Proof::Sym(b.generalise(either(broken, a, other), b.refl(INT))));
        let ty = b.forall(&[a, other], INT);
        b.proves(vec![], b.generalise(a, inner), ty, ty);
    });
}

#[test]
fn a_forall_coercion_that_passed_once_is_checked_again() {
    twins(REBOUND, |b, broken| {
        let [a, other] = b.variables(["a", "a"]);
        let (proof, ty) = (b.proof(Proof::Sym(b.generalise(a, b.refl(a)))), b.forall(&[a], a));
        b.proves(vec![], proof, ty, ty);
        b.proves(b.context(&[either(broken, a, other)], &[]), proof, ty, ty);
    });
}

#[test]
fn what_is_free_under_a_forall_coercion_is_in_scope() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let ([a], lie) = (b.variables(["a"]), b.assume(INT, BOOL));
        let context = b.context(&[], either(broken, &[], &[lie]));
        b.proves(context, b.generalise(a, lie), b.forall(&[a], INT), b.forall(&[a], BOOL));
    });
    for in_kind in [false, true] {
        twins(OUT_OF_SCOPE, |b, broken| {
            let [free] = b.variables(["k"]);
            let bound = b.variable("a", either(in_kind, free, TYPE));
            let proof = b.generalise(bound, b.refl(either(in_kind, INT, free)));
            let ty = b.forall(&[bound], either(in_kind, INT, free));
            // The broken twin's claim is closed, so that only the proof can be at fault.
            let ty = either(broken, INT, ty);
            b.proves(b.context(either(broken, &[], &[free]), &[]), proof, ty, ty);
        });
    }
}
