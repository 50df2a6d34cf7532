use crate::builder::*;

/// `/\a. \{c : a ~ Int}. body : a`
fn under_equation(b: &Builder, body: impl FnOnce(Coercion) -> Term) {
    let [a] = b.variables(["a"]);
    let c = b.assume(a, INT);
    b.function(b.context(&[a], &[c]), a, body(c));
}

#[test]
fn a_dropped_cast() {
    let message = twins(TYPE_MISMATCH, |b, broken| {
        under_equation(b, |c| {
            let zero = b.here(b.zero());
            if broken { zero } else { b.cast(zero, b.proof(Proof::Sym(c))) }
        });
    });
    assert_eq!(message, "expected type `a`, found `Int`");
}

#[test]
fn a_flipped_sym() {
    let message = twins(CAST_MISMATCH, |b, broken| {
        under_equation(b, |c| b.here(b.cast(b.zero(), either(broken, c, b.proof(Proof::Sym(c))))));
    });
    assert_eq!(message, "a term of type `Int` is cast by a proof of `a ~ Int`");
}

#[test]
fn a_fault_without_a_site_is_blamed_on_the_nearest_one() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let unmarked = Term::new(TermKind::Local(local(either(broken, "y", "x"))));
        let list = b.here(b.term(TermKind::List(vec![unmarked])));
        b.function([value("x", INT)], b.list(INT), list);
    });
    twins(TYPE_MISMATCH, |b, broken| {
        b.here(b.define(either(broken, BOOL, INT), Term::new(TermKind::Literal(Literal::Int(0)))));
    });
}

#[test]
fn a_function_with_the_wrong_parameter_is_blamed_whole() {
    twins(TYPE_MISMATCH, |b, broken| {
        let function = b.here(b.lambda([value("x", either(broken, BOOL, INT))], b.zero()));
        b.define(b.arrow(INT, INT), function);
    });
}

#[test]
fn a_parameter_has_kind_type() {
    twins(KIND_MISMATCH, |b, broken| {
        let function = b.here(b.lambda([value("x", either(broken, LIST, INT))], b.zero()));
        b.define(b.arrow(INT, INT), function);
    });
}

fn identity(b: &Builder) -> (Term, Type) {
    let [a] = b.variables(["a"]);
    let term = b.lambda(b.context(&[a], &[]), b.lambda([value("x", a)], b.name("x")));
    (term, b.forall(&[a], b.arrow(a, a)))
}

#[test]
fn an_argument_has_the_parameters_type() {
    twins(TYPE_MISMATCH, |b, broken| {
        let at = b.give(identity(b).0, [Argument::Type(INT)]);
        let argument = b.here(if broken { b.unit() } else { b.zero() });
        b.define(INT, b.give(at, [Argument::Value(argument)]));
    });
}

#[test]
fn instantiation_is_impredicative_and_keeps_kinds() {
    twins(KIND_MISMATCH, |b, broken| {
        let ((function, ty), (argument, _)) = (identity(b), identity(b));
        let arguments = [
            Argument::Type(either(broken, LIST, ty)),
            Argument::Value(argument),
            Argument::Type(INT),
            Argument::Value(b.zero()),
        ];
        b.define(INT, b.here(b.give(function, arguments)));
    });
}

#[test]
fn each_sort_of_argument_needs_its_abstraction() {
    twins(UNEXPECTED_ARGUMENT, |b, broken| {
        let function = if broken { b.zero() } else { identity(b).0 };
        b.define(b.arrow(INT, INT), b.here(b.give(function, [Argument::Type(INT)])));
    });
    twins(UNEXPECTED_ARGUMENT, |b, broken| {
        let binders = either(broken, b.context(&[], &[b.assume(INT, INT)]), vec![value("x", INT)]);
        b.define(INT, b.give(b.lambda(binders, b.zero()), [Argument::Value(b.here(b.zero()))]));
    });
    twins(UNEXPECTED_ARGUMENT, |b, broken| {
        let binders = either(broken, vec![value("x", INT)], b.context(&[], &[b.assume(INT, INT)]));
        let proof = Argument::Proof(b.refl(INT), b.here(b.site()));
        b.define(INT, b.give(b.lambda(binders, b.zero()), [proof]));
    });
}

#[test]
fn a_constructor_needs_a_proof_of_its_equation() {
    for (left, right) in [(BOOL, INT), (INT, BOOL)] {
        twins(EQUATION_MISMATCH, |b, broken| {
            let [x, y] = b.variables(["a", "b"]);
            let equal = b.data("Equal", &[x, y]);
            let refl = b.term(TermKind::Constructor(b.constructor(equal, &[], &[(x, y)], &[])));
            let sides = either(broken, [left, right], [INT, INT]);
            let proof = Argument::Proof(b.refl(INT), b.here(b.site()));
            let applied = b.give(b.give(refl, sides.map(Argument::Type)), [proof]);
            b.define(b.apply(equal, &sides), applied);
        });
    }
}

fn binding(name: &str, ty: Type, value: Term) -> Binding {
    Binding { local: local(name), ty, value }
}

#[test]
fn only_a_recursive_binding_sees_itself() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let (looping, body) = (binding("x", INT, b.here(b.name("x"))), b.name("x"));
        let kind = if broken {
            TermKind::Let(looping, body)
        } else {
            TermKind::LetRec(vec![looping], body)
        };
        b.define(INT, b.term(kind));
    });
}

#[test]
fn a_binding_has_its_stated_type() {
    for recursive in [false, true] {
        twins(TYPE_MISMATCH, |b, broken| {
            let (bound, body) =
                (binding("x", either(broken, BOOL, INT), b.here(b.zero())), b.unit());
            let kind = if recursive {
                TermKind::LetRec(vec![bound], body)
            } else {
                TermKind::Let(bound, body)
            };
            b.define(UNIT, b.term(kind));
        });
    }
}

#[test]
fn a_recursive_group_binds_each_variable_once() {
    twins(REBOUND, |b, broken| {
        let group = ["x", either(broken, "x", "y")].map(|name| binding(name, INT, b.zero()));
        b.define(INT, b.here(b.term(TermKind::LetRec(group.into(), b.name("x")))));
    });
}

#[test]
fn tuples_and_lists_have_sizes_in_range() {
    for size in [0, 1, builtin::MAX_TUPLE + 1] {
        twins(WRONG_COUNT, |b, broken| {
            let tuple = TermKind::Tuple(vec![b.zero(); either(broken, size, 2)]);
            b.define(b.pair(INT, INT), b.here(b.term(tuple)));
        });
    }
    twins(WRONG_COUNT, |b, broken| {
        let list = TermKind::List(vec![b.zero(); either(broken, 0, 1)]);
        b.define(b.list(INT), b.here(b.term(list)));
    });
}

#[test]
fn the_elements_of_a_list_have_one_type() {
    twins(TYPE_MISMATCH, |b, broken| {
        let elements = vec![b.zero(), b.here(if broken { b.unit() } else { b.zero() })];
        b.define(b.list(INT), b.term(TermKind::List(elements)));
    });
}

#[test]
fn a_character_is_a_code_point() {
    twins(BAD_LITERAL, |b, broken| {
        let text = Literal::String([0xD800, either(broken, 0x11_0000, 0x10_FFFF)].into());
        b.define(b.list(CHAR), b.here(b.term(TermKind::Literal(text))));
    });
}
