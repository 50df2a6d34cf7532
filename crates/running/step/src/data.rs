//! Tuples, lists and strings, which have forms of their own, as constructors and back.

use crate::machine::Machine;
use crate::terms::{children_mut, into_spine, spine, take};
use gadtc_fc::{Argument, ConstructorId, Literal, Term, TermKind, Type, builtin, deep};

pub fn literal(literal: Literal) -> Term {
    Term::new(TermKind::Literal(literal))
}

pub fn construct(id: ConstructorId, arguments: Vec<Argument>) -> Term {
    Term::new(TermKind::Constructor(id)).apply(arguments)
}

impl Machine {
    /// The constructor of a value of a data type, and all its arguments.
    pub fn deconstruct(&mut self, mut value: Term) -> (ConstructorId, Vec<Argument>) {
        let cons = |element, head, tail| {
            (
                builtin::CONS,
                vec![Argument::Type(element), Argument::Value(head), Argument::Value(tail)],
            )
        };
        match &mut *value.kind {
            TermKind::Tuple(parts) => {
                let types: Vec<_> =
                    parts.iter().map(|part| Argument::Type(self.type_of(part))).collect();
                let id = builtin::tuple_constructor(parts.len());
                (id, types.into_iter().chain(parts.drain(..).map(Argument::Value)).collect())
            }
            TermKind::List(elements) => {
                let head = elements.remove(0);
                let element = self.type_of(&head);
                let nil = || construct(builtin::NIL, vec![Argument::Type(element)]);
                cons(element, head, if elements.is_empty() { nil() } else { value })
            }
            TermKind::Literal(Literal::String(codes)) => match codes.split_first() {
                None => (builtin::NIL, vec![Argument::Type(Type::CHAR)]),
                Some((&head, tail)) => cons(
                    Type::CHAR,
                    literal(Literal::Char(head)),
                    literal(Literal::String(tail.into())),
                ),
            },
            _ => match into_spine(value) {
                (head, arguments) if let TermKind::Constructor(id) = *head.kind => (id, arguments),
                _ => unreachable!("a value of a data type is built by a constructor"),
            },
        }
    }
}

fn is_built_by(term: &Term, id: ConstructorId, count: usize) -> bool {
    let (head, arguments) = spine(term);
    *head.kind == TermKind::Constructor(id) && arguments.len() == count
}

/// Writes each tuple, and each list whose end is in sight, in its short form.
pub fn sweeten(term: &mut Term) {
    let (mut end, mut length) = (&*term, 0);
    while is_built_by(end, builtin::CONS, 3)
        && let Argument::Value(tail) = &spine(end).1[2]
    {
        (end, length) = (tail, length + 1);
    }
    let is_finished = is_built_by(end, builtin::NIL, 1)
        || matches!(*end.kind, TermKind::List(_) | TermKind::Literal(Literal::String(_)));
    let (mut rest, mut elements) = (&mut *term, Vec::new());
    for _ in 0..length {
        let mut children = children_mut(rest);
        deep(|| sweeten(children[1]));
        elements.extend(is_finished.then(|| take(children[1])));
        rest = children.swap_remove(2);
    }
    rest.each_child_mut(|child| deep(|| sweeten(child)));
    let size = spine(rest).1.len() / 2;
    if (2..=builtin::MAX_TUPLE).contains(&size)
        && is_built_by(rest, builtin::tuple_constructor(size), 2 * size)
    {
        *rest = Term::new(TermKind::Tuple(children_mut(rest).drain(1..).map(take).collect()));
    }
    if !is_finished {
        return;
    }
    let is_text = spine(rest).1.first() == Some(&Argument::Type(Type::CHAR));
    match &mut *rest.kind {
        TermKind::List(more) => elements.append(more),
        TermKind::Literal(Literal::String(codes)) if length > 0 => {
            elements.extend(codes.iter().map(|&code| literal(Literal::Char(code))));
        }
        _ if length == 0 && !is_text => return,
        _ => {}
    }
    let code = |element: &Term| match *element.kind {
        TermKind::Literal(Literal::Char(code)) => Some(code),
        _ => None,
    };
    *term = match elements.iter().map(code).collect() {
        Some(codes) => literal(Literal::String(codes)),
        None => Term::new(TermKind::List(elements)),
    };
}
