use crate::builder::*;

/// `data Proxy (k : Type) (a : k)`
pub fn proxy(b: &Builder) -> Type {
    let k = b.variable("k", TYPE);
    b.data("Proxy", &[k, b.variable("a", k)])
}

#[test]
fn an_ill_kinded_application() {
    let message = twins(KIND_MISMATCH, |b, broken| b.proper(b.list(either(broken, LIST, INT))));
    assert_eq!(message, "expected kind `Type`, but `[]` has kind `(((->) Type) Type)`");
    twins(TYPE_TAKES_NO_ARGUMENT, |b, broken| b.proper(b.apply(either(broken, INT, LIST), &[INT])));
}

#[test]
fn a_kind_argument_decides_the_kind_of_the_next() {
    twins(KIND_MISMATCH, |b, broken| {
        let truth = b.promoted(builtin::TRUE);
        b.proper(b.apply(proxy(b), &[either(broken, TYPE, BOOL), truth]));
    });
    twins(KIND_MISMATCH, |b, broken| {
        b.proper(b.apply(proxy(b), &[either(broken, LIST, TYPE), INT]))
    });
}

#[test]
fn forall_keeps_its_variables_apart() {
    twins(KIND_MISMATCH, |b, broken| {
        let [j, k] = b.variables(["k", "k"]);
        let a = b.variable("a", k);
        b.proper(b.forall(&[j, k, a], b.apply(proxy(b), &[either(broken, j, k), a])));
    });
    twins(KIND_MISMATCH, |b, broken| {
        let [j, k] = b.variables(["k", "k"]);
        let a = b.variable("a", k);
        let inner = b.forall(&[k, a], b.apply(proxy(b), &[either(broken, j, k), a]));
        b.proper(b.forall(&[j], b.arrow(j, inner)));
    });
}

#[test]
fn the_parts_of_a_forall_and_a_guard() {
    twins(KIND_MISMATCH, |b, broken| {
        b.proper(b.forall(&b.variables(["a"]), either(broken, LIST, INT)))
    });
    twins(KIND_MISMATCH, |b, broken| {
        b.proper(b.forall(&[b.variable("a", either(broken, LIST, BOOL))], INT))
    });
    twins(KIND_MISMATCH, |b, broken| b.proper(b.guard(INT, BOOL, either(broken, LIST, INT))));
    twins(UNEQUAL_KINDS, |b, broken| b.proper(b.guard(LIST, either(broken, INT, Type::IO), INT)));
}

#[test]
fn a_loose_index() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let index = b.store().intern(TypeNode::Bound(either(broken, 1, 0)));
        let ty = b.store().intern(TypeNode::Forall(symbol!("a"), TYPE, index));
        b.proper(ty);
    });
}

#[test]
fn a_family_takes_exactly_its_arguments() {
    for wrong in [&[][..], &[INT, INT]] {
        twins(WRONG_COUNT, |b, broken| {
            b.proper(b.call(b.simple_family(FamilyForm::Open, 1), either(broken, wrong, &[INT])));
        });
    }
    twins(KIND_MISMATCH, |b, broken| {
        b.proper(b.call(b.simple_family(FamilyForm::Open, 1), &[either(broken, LIST, INT)]));
    });
    twins(KIND_MISMATCH, |b, broken| {
        b.proper(b.call(builtin::ARBITRARY, &[either(broken, BOOL, TYPE)]))
    });
}

#[test]
fn a_promoted_constructor_must_meet_its_equations() {
    twins(KIND_MISMATCH, |b, broken| {
        let data = b.data("T", &[]);
        let constructor = b.constructor(data, &[], &[(INT, either(broken, BOOL, INT))], &[]);
        b.proper(b.apply(proxy(b), &[data, b.promoted(constructor)]));
    });
}

#[test]
fn a_kind_does_not_depend_on_itself() {
    twins(CYCLIC_KIND, |b, broken| {
        let (proxy, data) = (proxy(b), b.data("T", &[]));
        let other = b.constructor(data, &[], &[], &[]);
        let field = b.apply(proxy, &[data, b.promoted(either(broken, other + 1, other))]);
        b.here(b.constructor(data, &[], &[], &[field]));
    });
    twins(CYCLIC_KIND, |b, broken| {
        let itself = b.program().families.next_idx();
        b.here(b.family(FamilyForm::Open, &[], either(broken, b.call(itself, &[]), TYPE)));
    });
}

/// `data A (x : B A)` and `data B (f : B A -> Type)`, each well kinded if the other is.
#[test]
fn two_kinds_do_not_depend_on_each_other() {
    let b = Builder::default();
    let next = b.program().data.next_idx();
    let [first, second] = [next, next + 1].map(|data| b.store().data(data, &[]));
    let knot = b.apply(second, &[first]);
    b.data("A", &[b.variable("x", knot)]);
    b.data("B", &[b.variable("f", b.arrow(knot, TYPE))]);
    assert_eq!(Vec::from_iter(b.refusals().iter().map(|refusal| refusal.code)), [CYCLIC_KIND; 2]);
}
