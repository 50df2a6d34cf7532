use crate::builder::*;
use gadtc_kernel::check;

#[test]
fn only_the_chosen_home_is_checked() {
    let b = Builder::default();
    assert!(check(&mut b.program(), Home::Library).is_ok());
    let wrong = b.define(BOOL, b.zero());
    b.program().definitions[wrong].home = Home::Library;
    b.define(BOOL, b.term(TermKind::Global(wrong)));
    b.accept();
    let refusals = check(&mut b.program(), Home::Library).unwrap_err();
    assert_eq!(Vec::from_iter(refusals.iter().map(|refusal| refusal.code)), [TYPE_MISMATCH]);
}

#[test]
fn each_wrong_declaration_is_refused_once_by_name() {
    let b = Builder::default();
    let data = b.data("T", &[b.variable("a", LIST)]);
    b.constructor(data, &[], &[], &[LIST]);
    b.axiom(b.family(FamilyForm::Open, &[], LIST), &[], &[INT], INT);
    b.function([value("x", INT)], INT, b.term(TermKind::List(vec![b.name("y"), b.name("z")])));
    b.define(INT, b.name("x"));
    let found = Vec::from_iter(b.refusals().iter().map(|r| (r.declaration.as_str(), r.code)));
    let expected = [
        ("T", KIND_MISMATCH),
        ("F", KIND_MISMATCH),
        ("F.1", WRONG_COUNT),
        ("f", OUT_OF_SCOPE),
        ("f", OUT_OF_SCOPE),
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_definitions_type_is_closed_and_of_kind_type() {
    for (code, wrong) in [
        (KIND_MISMATCH, (|_| LIST) as fn(&Builder) -> Type),
        (OUT_OF_SCOPE, |b| b.variable("a", TYPE)),
    ] {
        twins(code, |b, broken| {
            let itself = b.program().definitions.next_idx();
            b.here(b.define(either(broken, wrong(b), INT), b.term(TermKind::Global(itself))));
        });
    }
}

#[test]
fn a_constructor_sees_the_parameters_and_its_own_hidden_types() {
    twins(OUT_OF_SCOPE, |b, broken| {
        let [a, hidden] = b.variables(["a", "b"]);
        let data = b.data("T", &[a]);
        b.constructor(data, &[hidden], &[], &[hidden]);
        b.here(b.constructor(data, &[], &[], &[either(broken, hidden, a)]));
    });
    twins(REBOUND, |b, broken| {
        let [a, hidden] = b.variables(["a", "b"]);
        b.here(b.constructor(b.data("T", &[a]), &[either(broken, a, hidden)], &[], &[]));
    });
    twins(UNEQUAL_KINDS, |b, broken| {
        b.here(b.constructor(b.data("T", &[]), &[], &[(INT, either(broken, LIST, BOOL))], &[]));
    });
}

#[test]
fn a_newtype_only_wraps() {
    let damages: [fn(&Builder, Type, ConstructorId); 5] = [
        |b, data, _| _ = b.constructor(data, &[], &[], &[INT]),
        |b, _, only| b.program().constructors[only].fields.clear(),
        |b, _, only| b.program().constructors[only].fields[0].strictness = Strictness::Strict,
        |b, _, only| b.program().constructors[only].hidden = b.handles(&b.variables(["a"])),
        |b, _, only| b.program().constructors[only].equations = vec![Equation::nominal(INT, INT)],
    ];
    for damage in damages {
        twins(BAD_NEWTYPE, |b, broken| {
            let data = b.here(b.data("N", &[]));
            let (id, only) = (b.data_id(data), b.constructor(data, &[], &[], &[INT]));
            b.program().data[id].form = DataForm::Newtype;
            if broken {
                damage(b, data, only);
            }
        });
    }
}

#[test]
fn only_the_library_has_primitives() {
    twins(BAD_PRIMITIVE, |b, broken| {
        let id = b.data_id(b.here(b.data("P", &[])));
        b.program().data[id].form = either(broken, DataForm::Primitive, DataForm::Data);
    });
    twins(BAD_PRIMITIVE, |b, broken| {
        let id = b.here(b.define(INT, b.zero()));
        let definition = &mut b.program().definitions[id];
        definition.body = Body::Primitive;
        definition.home = either(broken, Home::User, Home::Library);
    });
}

#[test]
fn a_primitive_type_has_no_constructor() {
    let b = Builder::default();
    b.constructor(INT, &[], &[], &[]);
    assert_eq!(check(&mut b.program(), Home::Library).unwrap_err()[0].code, BAD_PRIMITIVE);
}

#[test]
fn a_constructor_and_its_type_agree() {
    let damages: [fn(&mut Data); 3] = [
        |data| _ = data.constructors.pop(),
        |data| data.constructors.reverse(),
        |data| data.constructors.push(builtin::TRUE),
    ];
    for damage in damages {
        twins(MISFILED, |b, broken| {
            let data = b.here(b.data("T", &[]));
            let (id, _) = (b.data_id(data), [(); 2].map(|()| b.constructor(data, &[], &[], &[])));
            if broken {
                damage(&mut b.program().data[id]);
            }
        });
    }
}

#[test]
fn an_axiom_and_its_family_agree() {
    twins(MISFILED, |b, broken| {
        let family = b.simple_family(FamilyForm::Open, 1);
        b.here(b.axiom(family, &[], &[INT], INT));
        b.program().families[family].axioms.truncate(either(broken, 0, 1));
    });
    let damages: [fn(&mut Program, FamilyId, [AxiomId; 2]); 3] = [
        |program, family, [own, _]| program.families[family].axioms.push(own),
        |program, family, [_, foreign]| program.families[family].axioms.push(foreign),
        |program, _, [own, _]| program.axioms[own].home = Home::Library,
    ];
    for damage in damages {
        twins(MISFILED, |b, broken| {
            let families = [(); 2].map(|()| b.simple_family(FamilyForm::Open, 1));
            let [other, family] = b.here(families);
            let axioms = [family, other].map(|family| b.axiom(family, &[], &[INT], INT));
            if broken {
                damage(&mut b.program(), family, axioms);
            }
        });
    }
}
