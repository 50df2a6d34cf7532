use crate::builder::*;

fn bare(b: &Builder, constructor: ConstructorId) -> Branch {
    b.branch(b.pattern(constructor, &[], &[], &[]), b.zero())
}

fn literal(b: &Builder, literal: Literal) -> Branch {
    b.branch(Pattern::Literal(literal), b.zero())
}

/// `\(x : ty). case x return Int of ...`, and whether the `case` is to blame.
fn match_on(b: &Builder, ty: Type, branches: Vec<Branch>, default: bool, blame: bool) {
    let case = b.case(b.name("x"), INT, branches, default.then(|| b.zero()));
    b.function([value("x", ty)], INT, if blame { b.here(case) } else { case });
}

#[test]
fn a_missing_branch() {
    let message = twins(MISSING_BRANCH, |b, broken| {
        let mut branches = vec![bare(b, builtin::TRUE), bare(b, builtin::FALSE)];
        branches.truncate(either(broken, 1, 2));
        match_on(b, BOOL, branches, false, true);
    });
    assert_eq!(message, "this `case` has no branch for `False`, and no default");
    twins(MISSING_BRANCH, |b, broken| {
        match_on(b, BOOL, vec![bare(b, builtin::TRUE)], !broken, true)
    });
}

#[test]
fn only_a_data_type_without_constructors_has_an_empty_case() {
    for ty in [
        |_: &Builder| INT,
        |b: &Builder| b.arrow(INT, INT),
        |b: &Builder| b.call(builtin::ARBITRARY, &[TYPE]),
    ] {
        twins(MISSING_BRANCH, |b, broken| {
            match_on(b, either(broken, ty(b), b.data("Void", &[])), vec![], false, true);
        });
        twins(MISSING_BRANCH, |b, broken| match_on(b, ty(b), vec![], !broken, true));
    }
}

#[test]
fn literals_need_a_default_and_the_scrutinees_type() {
    let zero = |b: &Builder| vec![b.here(literal(b, Literal::Int(0)))];
    twins(MISSING_BRANCH, |b, broken| match_on(b, INT, zero(b), !broken, true));
    twins(TYPE_MISMATCH, |b, broken| match_on(b, either(broken, CHAR, INT), zero(b), true, false));
    twins(BAD_LITERAL, |b, broken| {
        let (ty, number) =
            either(broken, (Type::DOUBLE, Literal::Double(0.0)), (INT, Literal::Int(0)));
        match_on(b, ty, vec![b.here(literal(b, number))], true, false);
    });
}

#[test]
fn a_duplicate_branch() {
    twins(DUPLICATE_BRANCH, |b, broken| {
        let first = bare(b, builtin::TRUE);
        let second = b.here(bare(b, either(broken, builtin::TRUE, builtin::FALSE)));
        match_on(b, BOOL, vec![first, second], false, false);
    });
    twins(DUPLICATE_BRANCH, |b, broken| {
        let numbers =
            [1, either(broken, 1, 2)].map(|n| b.here(literal(b, Literal::Integer(n.into()))));
        match_on(b, Type::INTEGER, numbers.into(), true, false);
    });
}

#[test]
fn a_constructor_of_another_type() {
    twins(FOREIGN_CONSTRUCTOR, |b, broken| {
        match_on(b, either(broken, UNIT, BOOL), vec![b.here(bare(b, builtin::TRUE))], true, false);
    });
}

#[test]
fn an_escaping_type() {
    let message = twins(ESCAPING_TYPE, |b, broken| {
        let ([declared, hidden], data) = (b.variables(["a", "b"]), b.data("Box", &[]));
        let constructor = b.constructor(data, &[declared], &[], &[declared]);
        let pattern = b.pattern(constructor, &[hidden], &[], &[("y", hidden)]);
        let branch = b.here(b.branch(pattern, if broken { b.name("y") } else { b.zero() }));
        match_on(b, data, vec![branch], false, false);
    });
    assert_eq!(message, "the hidden type `b` escapes: expected type `Int`, found `b`");
}

#[test]
fn the_result_type_is_outside_the_branches() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let ([hidden], data) = (b.variables(["a"]), b.data("Box", &[]));
        let constructor = b.constructor(data, &[hidden], &[], &[hidden]);
        let pattern = b.pattern(constructor, &[hidden], &[], &[("y", hidden)]);
        let (result, body) = either(broken, (hidden, b.name("y")), (INT, b.zero()));
        let case = b.here(b.case(b.name("x"), result, vec![b.branch(pattern, body)], None));
        b.function([value("x", data)], UNIT, b.case(case, UNIT, vec![], Some(b.unit())));
    });
}

#[test]
fn every_branch_and_the_default_have_the_result_type() {
    for in_default in [false, true] {
        twins(TYPE_MISMATCH, |b, broken| {
            let suspect = b.here(if broken { b.unit() } else { b.zero() });
            let (body, default) =
                if in_default { (b.zero(), suspect) } else { (suspect, b.zero()) };
            let branch = b.branch(b.pattern(builtin::TRUE, &[], &[], &[]), body);
            b.function(
                [value("x", BOOL)],
                INT,
                b.case(b.name("x"), INT, vec![branch], Some(default)),
            );
        });
    }
}

/// Matches `K @b {Char ~ [b]} (b, Char)` of `data T a = K @b {a ~ [b]} (b, a)`, with one change.
fn pattern_twins(
    code: Code,
    damage: impl Fn(&Builder, &mut Vec<Type>, &mut Vec<Coercion>, &mut Vec<(&str, Type)>),
) {
    twins(code, |b, broken| {
        let [a, declared, fresh] = b.variables(["a", "b", "b"]);
        let data = b.data("T", &[a]);
        let k = b.constructor(data, &[declared], &[(a, b.list(declared))], &[b.pair(declared, a)]);
        let (mut hidden, mut proofs) = (vec![fresh], vec![b.assume(CHAR, b.list(fresh))]);
        let mut fields = vec![("y", b.pair(fresh, CHAR))];
        if broken {
            damage(b, &mut hidden, &mut proofs, &mut fields);
        }
        let branch = b.here(b.branch(b.pattern(k, &hidden, &proofs, &fields), b.zero()));
        match_on(b, b.apply(data, &[CHAR]), vec![branch], false, false);
    });
}

#[test]
fn a_pattern_binds_what_its_constructor_declares() {
    pattern_twins(WRONG_COUNT, |_, hidden, _, _| hidden.clear());
    pattern_twins(WRONG_COUNT, |b, _, proofs, _| proofs.push(b.assume(INT, BOOL)));
    pattern_twins(WRONG_COUNT, |_, _, _, fields| fields.clear());
    pattern_twins(KIND_MISMATCH, |b, hidden, _, _| hidden[0] = b.variable("b", BOOL));
    pattern_twins(EQUATION_MISMATCH, |b, _, proofs, _| proofs[0] = b.assume(CHAR, b.list(INT)));
    pattern_twins(TYPE_MISMATCH, |b, _, _, fields| fields[0].1 = b.pair(INT, CHAR));
}
