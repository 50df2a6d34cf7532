use crate::builder::*;
use gadtc_kernel::Typer;

#[test]
fn kinds_and_equations_of_open_types_and_proofs() {
    let (b, mut typer) = (Builder::default(), Typer::default());
    let f = b.variable("f", b.arrow(BOOL, b.arrow(TYPE, TYPE)));
    let partial = b.apply(f, &[b.promoted(builtin::TRUE)]);
    let kind = typer.kind(&mut b.program(), partial);
    assert_eq!(kind, b.arrow(TYPE, TYPE));
    let proof = b.proof(Proof::Apply(b.assume(partial, LIST), b.refl(INT)));
    let equation = typer.equation(&mut b.program(), proof);
    assert_eq!(equation, Equation::nominal(b.apply(partial, &[INT]), b.list(INT)));
}

#[test]
fn the_type_of_an_open_term_and_of_each_part() {
    let (b, mut typer) = (Builder::default(), Typer::default());
    let [a] = b.variables(["a"]);
    let partial = b.give(b.name("g"), [Argument::Value(b.name("x"))]);
    let inner = b.lambda([value("y", INT)], b.give(partial, [Argument::Value(b.name("y"))]));
    let term = b.lambda([value("x", a)], inner);
    let (last, whole) = (b.arrow(INT, BOOL), b.arrow(a, b.arrow(INT, BOOL)));
    let locals = |name: Local| Some(if name == local("g") { whole } else { CHAR });
    assert_eq!(typer.type_of(&mut b.program(), locals, &term), whole);

    let types = typer.term_types(&mut b.program(), locals, &term);
    let (mut found, mut pending) = (Vec::new(), vec![&term]);
    while let Some(part) = pending.pop() {
        found.push(types.of(part));
        part.each_child(|child| pending.push(child));
    }
    assert_eq!(found, [whole, last, BOOL, INT, last, a, whole]);
}
