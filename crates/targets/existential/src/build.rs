//! Short ways to write terms, and fresh names.

use gadtc_fc::{
    Argument, Binder, Case, Coercion, ConstructorId, Local, Program, Set, Symbol, Term, TermKind,
    Type, builtin,
};

/// The names that are taken in a namespace.
pub struct Names(Set<Symbol>);

impl Names {
    pub fn new(taken: impl Iterator<Item = Symbol>) -> Self {
        Self(taken.collect())
    }

    /// `wanted`, with a number after it if it is taken.
    pub fn fresh(&mut self, wanted: String) -> Symbol {
        let (mut name, mut number) = (Symbol::new(&wanted), 1);
        while !self.0.insert(name) {
            number += 1;
            name = Symbol::new(&format!("{wanted}.v{number}"));
        }
        name
    }
}

pub fn local(local: Local) -> Term {
    Term::new(TermKind::Local(local))
}

pub fn cast(term: Term, proof: Coercion) -> Term {
    Term::new(TermKind::Cast(term, proof))
}

pub fn lambda(parameter: Local, ty: Type, body: Term) -> Term {
    Term::lambda(vec![Binder::Value(parameter, ty)], body)
}

pub fn call(function: Term, types: &[Type], values: impl IntoIterator<Item = Term>) -> Term {
    let types = types.iter().map(|&ty| Argument::Type(ty));
    function.apply(types.chain(values.into_iter().map(Argument::Value)))
}

/// Evaluates `first`, and then is `body`, of type `result`.
pub fn after(first: Local, result: Type, body: Term) -> Term {
    let (scrutinee, branches) = (local(first), Vec::new());
    Term::new(TermKind::Case(Case { scrutinee, result, branches, default: Some(body) }))
}

/// A constructor with all its arguments: its types and proofs, and then its fields.
pub fn construct(
    program: &Program,
    constructor: ConstructorId,
    leading: Vec<Argument>,
    fields: Vec<Term>,
) -> Term {
    match builtin::tuple_size(program.constructors[constructor].data) {
        Some(2..) => Term::new(TermKind::Tuple(fields)),
        _ => call(Term::new(TermKind::Constructor(constructor)).apply(leading), &[], fields),
    }
}

/// Takes a term out of its place, which must then be filled.
pub fn take(term: &mut Term) -> Term {
    std::mem::replace(term, Term::new(TermKind::Constructor(builtin::UNIT_VALUE)))
}
