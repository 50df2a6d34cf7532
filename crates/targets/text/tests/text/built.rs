//! Programs that no text gives: with hints that clash, and assumptions without names.

use crate::{HEADER, parse, round_trip};
use gadtc_fc::{
    Argument, Binder, Body, CoercionNode, DefinitionId, Equation, Local, Program, Symbol, Term,
    TermKind, Type, symbol,
};
use gadtc_text::{show_coercion, show_type};
use std::sync::Arc;

/// The text of the body that `build` gives to a definition named `f`.
fn body_text(build: impl FnOnce(&mut Program) -> Term) -> String {
    let mut program = parse(&format!("{HEADER}def f : Int = 0"));
    program.definitions[0].body = Body::Term(Arc::new(build(&mut program)));
    round_trip(&program).0.split_once('=').unwrap().1.trim().to_owned()
}

/// A lambda with binders of these names, whose body is `f` applied to those at `used`.
fn lambda(hints: &[&str], used: &[usize]) -> String {
    let locals: Vec<_> =
        (0..).zip(hints).map(|(number, hint)| Local { name: Symbol::new(hint), number }).collect();
    let arguments =
        used.iter().map(|&index| Argument::Value(Term::new(TermKind::Local(locals[index]))));
    let body = Term::new(TermKind::Global(DefinitionId::new(0))).apply(arguments);
    let binders = locals.iter().map(|&local| Binder::Value(local, Type::INT)).collect();
    body_text(|_| Term::lambda(binders, body)).replace(" : Int", "")
}

#[test]
fn a_variable_is_renamed_only_to_avoid_capture() {
    assert_eq!(lambda(&["x", "x"], &[1]), r"\(x) (x). f x");
    assert_eq!(lambda(&["x", "x"], &[0, 1]), r"\(x) (x1). f x x1");
    assert_eq!(lambda(&["x", "x", "x1"], &[0, 1, 2]), r"\(x) (x2) (x1). f x x2 x1");
    assert_eq!(lambda(&["f", "_", "+", "+"], &[0, 2]), r"\(f1) (_) ((+)) ((+).1). f f1 (+)");
}

#[test]
fn assumptions_are_numbered_by_depth() {
    let text = body_text(|program| {
        let mut assume = |body| {
            let equation = Equation::nominal(Type::INT, Type::INT);
            let variable = program.store.fresh_assumption(None, equation);
            let cast = TermKind::Cast(body, program.store.assumption(variable));
            Term::lambda(vec![Binder::Proof(variable)], Term::new(cast))
        };
        let f = || Term::new(TermKind::Global(DefinitionId::new(0)));
        let pair = TermKind::Tuple(vec![assume(f()), assume(f())]);
        assume(Term::new(pair))
    });
    let text = text.replace(" : Int ~ Int", "");
    assert_eq!(text, r"\{c1}. (\{c2}. f |> c2, \{c2}. f |> c2) |> c1");
}

#[test]
fn a_message_shows_one_short_line() {
    let mut program = Program::new();
    let store = &mut program.store;
    let [free, bound] = [(); 2].map(|()| store.fresh_type_variable(symbol!("a"), Type::TYPE));
    let both = store.variables(&[free, bound]);
    let arrow = store.arrow(both[0], both[1]);
    let small = store.forall(&[bound], arrow);
    let doubled = (0..1000).fold(small, |half, _| store.tuple(&[half, half]));
    let wide = (0..1000).fold(small, |function, _| store.apply(function, Type::INT));
    let quantified = (0..1000).fold(small, |body, _| store.forall(&[bound], body));
    let refl = store.refl(small);
    let chain =
        (0..1000).fold(refl, |half, _| store.intern_coercion(CoercionNode::Trans(half, half)));

    assert_eq!(show_type(&program, small), "forall a1. a -> a1");
    assert_eq!(show_coercion(&program, refl), "<forall a1. a -> a1>");
    let shown = [doubled, wide, quantified].map(|ty| show_type(&program, ty));
    for text in shown.into_iter().chain([show_coercion(&program, chain)]) {
        assert!(text.len() < 1200 && text.contains("...") && !text.contains('\n'), "{text}");
    }
}
