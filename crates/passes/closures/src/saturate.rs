//! Giving every constructor and primitive all its arguments.
//!
//! One that has too few is a function without a lambda. It is replaced by a definition that has
//! the lambda, such as `Just.function`, and which is then translated like any other.

use crate::{build, names::Target};
use gadtc_fc::{
    Argument, Binder, Body, ConstructorId, DefinitionId, Item, Map, Program, Term, TermKind,
    TypeNode, deep, symbol,
};
use std::sync::Arc;

/// What is called directly, and not through `apply`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    Constructor(ConstructorId),
    Primitive(DefinitionId),
}

impl Operator {
    pub fn of(program: &Program, term: &Term) -> Option<Self> {
        match *term.kind {
            TermKind::Constructor(id) => Some(Self::Constructor(id)),
            TermKind::Global(id) if matches!(program.definitions[id].body, Body::Primitive) => {
                Some(Self::Primitive(id))
            }
            _ => None,
        }
    }

    /// For each proof and value that it takes, whether that must stay a function.
    pub fn operands(self, program: &Program) -> Vec<bool> {
        let store = &program.store;
        match self {
            Self::Constructor(id) => {
                let constructor = &program.constructors[id];
                vec![false; constructor.equations.len() + constructor.fields.len()]
            }
            Self::Primitive(id) => {
                let (mut ty, mut operands) = (program.definitions[id].ty, Vec::new());
                while let TypeNode::Forall(_, _, body) = store[ty] {
                    ty = body;
                }
                while let Some((from, to)) = store.as_arrow(ty) {
                    operands.push(store.as_arrow(from).is_some());
                    ty = to;
                }
                operands
            }
        }
    }
}

/// Afterwards no application is the head of another, and each operator has all its operands.
pub fn saturate(target: &mut Target) {
    let mut saturator = Saturator { target, wrappers: Map::default() };
    for item in saturator.target.program.items.clone() {
        let Item::Definition(id) = item else { continue };
        let program = &mut *saturator.target.program;
        let Some(body) = program.body(id) else { continue };
        // Drop the program's own reference, so that the term is not cloned.
        program.definitions[id].body = Body::Stored(0..0);
        let mut body = Arc::unwrap_or_clone(body);
        saturator.term(&mut body, 0);
        saturator.target.program.definitions[id].body = build::body(body);
    }
}

struct Saturator<'t, 'p> {
    target: &'t mut Target<'p>,
    wrappers: Map<Operator, DefinitionId>,
}

impl Saturator<'_, '_> {
    /// `term` is applied to `given` proofs and values.
    fn term(&mut self, term: &mut Term, given: usize) {
        if let Some(operator) = Operator::of(self.target.program, term) {
            if given < operator.operands(self.target.program).len() {
                *term.kind = TermKind::Global(self.wrapper(operator, term));
            }
            return;
        }
        let mut given = 0;
        if let TermKind::Apply(head, arguments) = &mut *term.kind {
            arguments.reverse();
            while let TermKind::Apply(inner, earlier) = &mut *head.kind {
                arguments.extend(earlier.drain(..).rev());
                *head = inner.take();
            }
            arguments.reverse();
            given = arguments.iter().filter(|it| !matches!(it, Argument::Type(_))).count();
        }
        // The head of an application is its first child.
        term.each_child_mut(|child| deep(|| self.term(child, std::mem::take(&mut given))));
    }

    /// `/\as. \{cs} xs. operator @as {cs} xs`
    fn wrapper(&mut self, operator: Operator, head: &Term) -> DefinitionId {
        if let Some(&known) = self.wrappers.get(&operator) {
            return known;
        }
        let program = &mut *self.target.program;
        let (name, site, ty) = match operator {
            Operator::Constructor(id) => (
                program.constructors[id].name,
                program.constructors[id].site,
                program.constructor_type(id),
            ),
            Operator::Primitive(id) => {
                let primitive = &program.definitions[id];
                (primitive.name, primitive.site, primitive.ty)
            }
        };
        let (variables, mut rest) = program.store.open_foralls(ty);
        let types = program.store.variables(&variables);
        let mut binders: Vec<_> = variables.into_iter().map(Binder::Type).collect();
        let mut arguments: Vec<_> = types.into_iter().map(Argument::Type).collect();
        while let TypeNode::Guard(equation, body) = program.store[rest] {
            let proof = program.store.fresh_assumption(None, equation);
            binders.push(Binder::Proof(proof));
            arguments.push(Argument::Proof(program.store.assumption(proof), head.site));
            rest = body;
        }
        while let Some((from, to)) = self.target.program.store.as_arrow(rest) {
            let local = self.target.local(symbol!("x"));
            binders.push(Binder::Value(local, from));
            arguments.push(Argument::Value(build::variable(local)));
            rest = to;
        }
        let body = build::body(Term::lambda(binders, head.clone().apply(arguments)));
        let wrapper = self.target.definition(&format!("{name}.function"), site, ty, body);
        self.target.program.items.push(Item::Definition(wrapper));
        self.wrappers.insert(operator, wrapper);
        wrapper
    }
}
