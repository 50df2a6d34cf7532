use crate::builder::{FamilyForm::*, *};
use crate::kinds::proxy;

#[test]
fn an_axiom_takes_its_arguments() {
    for (code, wrong) in [(WRONG_COUNT, &[][..]), (KIND_MISMATCH, &[LIST])] {
        twins(code, |b, broken| {
            let (family, [a]) = (b.simple_family(Open, 1), b.variables(["a"]));
            let proof =
                b.instance(b.axiom(family, &[a], &[b.list(a)], a), either(broken, wrong, &[INT]));
            b.proves(vec![], proof, b.call(family, &[b.list(INT)]), INT);
        });
    }
}

#[test]
fn an_axiom_is_well_kinded_and_closed() {
    let axiom = |code, patterns: &[Type], result: fn(&Builder) -> Type| {
        twins(code, |b, broken| {
            let (patterns, result) = either(broken, (patterns, result(b)), (&[INT], INT));
            b.here(b.axiom(b.simple_family(Open, 1), &[], patterns, result));
        })
    };
    axiom(WRONG_COUNT, &[INT, INT], |_| INT);
    axiom(KIND_MISMATCH, &[LIST], |_| INT);
    axiom(UNEQUAL_KINDS, &[INT], |_| LIST);
    axiom(OUT_OF_SCOPE, &[INT], |b| b.variable("a", TYPE));
}

#[test]
fn a_pattern_holds_no_family_forall_or_guard() {
    let patterns: [fn(&Builder) -> Type; 3] = [
        |b| b.call(builtin::ARBITRARY, &[TYPE]),
        |b| b.forall(&b.variables(["a"]), INT),
        |b| b.guard(INT, INT, INT),
    ];
    for pattern in patterns {
        twins(BAD_AXIOM_PATTERN, |b, broken| {
            let (pattern, result) = either(broken, (pattern(b), INT), (INT, pattern(b)));
            b.here(b.axiom(b.simple_family(Open, 1), &[], &[b.list(pattern)], result));
        });
    }
}

#[test]
fn the_patterns_determine_the_result() {
    twins(UNDETERMINED_VARIABLE, |b, broken| {
        let [a] = b.variables(["a"]);
        b.here(b.axiom(b.simple_family(Open, 1), &[a], &[either(broken, INT, a)], a));
    });
    // `F (f (x : k)) ~ k` is determined, but not if `x : G k`.
    twins(UNDETERMINED_VARIABLE, |b, broken| {
        let [k] = b.variables(["k"]);
        let kind = either(broken, b.call(b.simple_family(Open, 1), &[k]), k);
        let (f, x) = (b.variable("f", b.arrow(kind, TYPE)), b.variable("x", kind));
        b.here(b.axiom(b.simple_family(Open, 1), &[k, f, x], &[b.apply(f, &[x])], k));
    });
}

#[test]
fn two_conflicting_axioms() {
    let message = twins(CONFLICTING_AXIOMS, |b, broken| {
        let (family, [a]) = (b.simple_family(Open, 1), b.variables(["a"]));
        b.axiom(family, &[a], &[b.list(a)], a);
        b.here(b.axiom(family, &[], &[b.list(INT)], either(broken, BOOL, INT)));
    });
    assert!(message.starts_with("the axioms `F.1` and `F.2` overlap and disagree"), "{message}");
    twins(CONFLICTING_AXIOMS, |b, broken| {
        let (family, [a]) = (b.simple_family(Open, 2), b.variables(["a"]));
        b.axiom(family, &[], &[b.list(INT), INT], BOOL);
        b.here(b.axiom(family, &[a], &[a, either(broken, INT, CHAR)], INT));
    });
}

#[test]
fn two_axioms_do_not_share_a_variable_by_its_handle() {
    twins(CONFLICTING_AXIOMS, |b, broken| {
        let (family, [a]) = (b.simple_family(Open, 2), b.variables(["a"]));
        b.axiom(family, &[a], &[a, INT], a);
        b.here(b.axiom(family, &[a], &[BOOL, a], either(broken, a, BOOL)));
    });
}

#[test]
fn results_are_compared_under_families_and_foralls() {
    for other_family in [false, true] {
        twins(CONFLICTING_AXIOMS, |b, broken| {
            let [family, g, h] = [(); 3].map(|()| b.simple_family(Open, 1));
            let [a, bound] = b.variables(["a", "b"]);
            let result = |family, ty| b.forall(&[bound], b.pair(bound, b.call(family, &[ty])));
            b.axiom(family, &[a], &[a], result(g, a));
            let wrong = either(other_family, result(h, INT), result(g, BOOL));
            b.here(b.axiom(family, &[], &[INT], either(broken, wrong, result(g, INT))));
        });
    }
}

#[test]
fn an_infinite_unifier_is_an_overlap() {
    twins(CONFLICTING_AXIOMS, |b, broken| {
        let (family, [a]) = (b.simple_family(Open, 2), b.variables(["a"]));
        b.axiom(family, &[a], &[a, a], INT);
        let first = either(broken, a, b.pair(a, a));
        b.here(b.axiom(family, &[a], &[first, b.list(a)], BOOL));
    });
}

#[test]
fn kinds_tell_axioms_apart() {
    twins(CONFLICTING_AXIOMS, |b, broken| {
        let [k] = b.variables(["k"]);
        let family = b.family(Open, &[k, b.variable("a", k)], TYPE);
        for (kind, result) in [(TYPE, INT), (either(broken, TYPE, BOOL), CHAR)] {
            let a = b.variable("a", kind);
            b.here(b.axiom(family, &[a], &[kind, a], result));
        }
    });
    twins(CONFLICTING_AXIOMS, |b, broken| {
        let family = b.simple_family(Open, 1);
        let unknown = b.call(builtin::ARBITRARY, &[TYPE]);
        for (kind, result) in [(TYPE, INT), (either(broken, unknown, BOOL), CHAR)] {
            let (f, x) = (b.variable("f", b.arrow(kind, TYPE)), b.variable("x", kind));
            b.here(b.axiom(family, &[f, x], &[b.apply(f, &[x])], result));
        }
    });
}

#[test]
fn axioms_that_differ_only_far_down_are_still_compared() {
    twins(CONFLICTING_AXIOMS, |b, broken| {
        let (family, [a]) = (b.simple_family(Open, 2), b.variables(["a"]));
        let nest = |leaf| (0..400).fold(leaf, |inner, _| b.list(inner));
        b.axiom(family, &[a], &[nest(a), INT], INT);
        b.here(b.axiom(family, &[], &[nest(CHAR), either(broken, INT, BOOL)], BOOL));
    });
}

#[test]
fn the_user_extends_only_an_open_library_family_and_only_compatibly() {
    let extend = |b: &Builder, form, result| {
        let family = b.simple_family(form, 1);
        b.here(b.axiom(family, &[], &[INT], result));
        let later = b.axiom(family, &[], &[INT], INT);
        b.program().families[family].home = Home::Library;
        b.program().axioms[later].home = Home::Library;
    };
    twins(CLOSED_FAMILY_EXTENDED, |b, broken| extend(b, either(broken, Closed, Open), INT));
    twins(CONFLICTING_AXIOMS, |b, broken| extend(b, Open, either(broken, BOOL, INT)));
}

/// Uses the second axiom of `F a a ~ Int; F a b ~ Bool`, on types over `x` and an open `G`.
fn different(b: &Builder, arguments: impl Fn(Type, FamilyId) -> [Type; 2]) {
    let (family, [p, q, x]) = (b.simple_family(Closed, 2), b.variables(["a", "b", "x"]));
    b.axiom(family, &[p], &[p, p], INT);
    let otherwise = b.axiom(family, &[p, q], &[p, q], BOOL);
    let arguments = arguments(x, b.simple_family(Open, 1));
    let proof = b.instance(otherwise, &arguments);
    b.proves(b.context(&[x], &[]), proof, b.call(family, &arguments), BOOL);
}

#[test]
fn a_closed_family_axiom_used_without_apartness() {
    let overlapping: [fn(&Builder, Type, FamilyId) -> Type; 5] = [
        |b, x, _| b.list(x),
        |b, _, _| b.list(INT),
        |_, x, _| x,
        |b, _, g| b.call(g, &[INT]),
        |b, x, _| b.list(b.list(x)),
    ];
    for other in overlapping {
        twins(NOT_APART, |b, broken| {
            different(b, |x, g| [b.list(x), either(broken, other(b, x, g), b.pair(x, x))]);
        });
    }
}

#[test]
fn identical_family_applications_stand_for_one_type() {
    twins(NOT_APART, |b, broken| {
        different(b, |_, g| {
            let second = b.call(g, &[either(broken, CHAR, UNIT)]);
            [b.pair(b.call(g, &[UNIT]), second), b.pair(INT, BOOL)]
        });
    });
}

#[test]
fn polymorphic_types_that_may_become_equal_are_not_apart() {
    twins(NOT_APART, |b, broken| {
        let under = |ty| b.forall(&b.variables(["a"]), ty);
        different(b, |x, _| [under(either(broken, x, BOOL)), under(INT)]);
    });
}

#[test]
fn a_compatible_earlier_axiom_need_not_be_apart() {
    twins(NOT_APART, |b, broken| {
        let (family, [a, x]) = (b.simple_family(Closed, 2), b.variables(["a", "x"]));
        b.axiom(family, &[a], &[INT, a], either(broken, CHAR, a));
        let later = b.axiom(family, &[a], &[a, INT], a);
        b.proves(b.context(&[x], &[]), b.instance(later, &[x]), b.call(family, &[x, INT]), x);
    });
}

#[test]
fn a_later_axiom_need_not_be_apart() {
    twins(NOT_APART, |b, broken| {
        let (family, [a]) = (b.simple_family(Closed, 1), b.variables(["a"]));
        let (first, second) =
            (b.axiom(family, &[], &[INT], CHAR), b.axiom(family, &[a], &[a], BOOL));
        let (proof, result) =
            either(broken, (b.instance(second, &[INT]), BOOL), (b.instance(first, &[]), CHAR));
        b.proves(vec![], proof, b.call(family, &[INT]), result);
    });
}

#[test]
fn the_kind_of_an_argument_can_make_it_apart() {
    twins(NOT_APART, |b, broken| {
        let (family, [a]) = (b.simple_family(Closed, 1), b.variables(["a"]));
        let f = b.variable("f", b.arrow(TYPE, TYPE));
        b.axiom(family, &[f, a], &[b.apply(f, &[a])], INT);
        let otherwise = b.axiom(family, &[a], &[a], BOOL);
        let arguments = either(broken, [TYPE, INT], [BOOL, b.promoted(builtin::TRUE)]);
        let target = b.apply(proxy(b), &arguments);
        b.proves(vec![], b.instance(otherwise, &[target]), b.call(family, &[target]), BOOL);
    });
}
