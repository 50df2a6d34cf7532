//! From Fc to Fs, as in the paper's figure 4.
//!
//! Types, declarations and binders stay as they are: see Note [Staged pairs]. What changes is
//! each cast `e |> c`, to `<f> e`, and each proof argument `{c}`, to `<(f, g)>`. [`steps`] reads a
//! coercion as a rule of figure 3, [`sharing`] finds those to be named, and [`scopes`] where.

mod scopes;
mod sharing;
mod steps;

use gadtc_fc::{
    Argument, Binder, Body, Calculus, CoVar, Coercion, Direction, Equation, Item, Local, Map,
    Pattern, Program, Set, Staged, Term, TermKind, deep, symbol,
};
use gadtc_kernel::Typer;
use gadtc_rewrite::{Mentions, adopt};
use scopes::{Scope, Scopes};
use std::sync::Arc;
use steps::{Operand, Step, Steps};

pub(crate) fn is_beyond_system_f(_: &Program, _: Item, mentions: &Mentions) -> bool {
    mentions.has_equations
}

/// Translates a checked program in place, with the library declarations that must change.
pub fn translate(program: &mut Program) {
    adopt(program, is_beyond_system_f);
    let mut typer = Typer::default();
    for item in program.items.clone() {
        let Item::Definition(id) = item else { continue };
        let Some(body) = program.body(id) else { continue };
        program.definitions[id].body = Body::Primitive;
        let mut body = Arc::unwrap_or_clone(body);
        let mut steps = Steps { program, typer: &mut typer };
        let shared = sharing::repeated(&mut steps, &body);
        let (scopes, names) = Default::default();
        Translator { steps, shared, scopes, names }.body(&[], &mut body);
        program.definitions[id].body = Body::Term(Arc::new(body));
    }
    program.calculus = Calculus::Fs;
}

struct Translator<'a> {
    steps: Steps<'a>,
    /// The proofs that are named, so that each is written once.
    shared: Set<Coercion>,
    scopes: Scopes,
    /// The pattern that each was last bound to, and where.
    names: Map<Coercion, (CoVar, Scope)>,
}

fn quote(proof: Term) -> Term {
    Term::staged(Staged::Quote(proof))
}

impl Translator<'_> {
    /// Translates a term that stands under `binders`, and puts the named proofs before it.
    fn body(&mut self, binders: &[Binder], term: &mut Term) {
        self.scopes.enter(binders);
        self.term(term);
        for (variables, pair) in self.scopes.leave().into_iter().rev() {
            *term = Term::staged(Staged::Let(variables, quote(pair), term.take()));
        }
    }

    fn term(&mut self, term: &mut Term) {
        deep(|| match &mut *term.kind {
            TermKind::Lambda(binders, body) => self.body(binders, body),
            TermKind::Cast(inner, coercion) => {
                self.term(inner);
                let proof = quote(self.function(*coercion, Direction::Forward));
                let proof = Term { site: term.site, ..proof };
                *term.kind = TermKind::Apply(proof, vec![Argument::Value(inner.take())]);
            }
            TermKind::Apply(function, arguments) => {
                self.term(function);
                arguments.iter_mut().for_each(|argument| self.argument(argument));
            }
            TermKind::Case(case) => {
                self.term(&mut case.scrutinee);
                for branch in &mut case.branches {
                    let mut binders = Vec::new();
                    if let Pattern::Constructor { hidden, proofs, .. } = &branch.pattern {
                        binders.extend(hidden.iter().copied().map(Binder::Type));
                        binders.extend(proofs.iter().copied().map(Binder::Proof));
                    }
                    self.body(&binders, &mut branch.body);
                }
                case.default.iter_mut().for_each(|default| self.term(default));
            }
            _ => term.each_child_mut(|child| self.term(child)),
        });
    }

    fn argument(&mut self, argument: &mut Argument) {
        match *argument {
            Argument::Type(_) => {}
            Argument::Proof(coercion, site) => {
                *argument = Argument::Value(Term { site, ..quote(self.pair(coercion)) });
            }
            Argument::Value(ref mut value) => self.term(value),
        }
    }

    fn pair(&mut self, coercion: Coercion) -> Term {
        pair_of(|direction| self.function(coercion, direction))
    }

    fn function(&mut self, coercion: Coercion, direction: Direction) -> Term {
        let mut functions = Vec::new();
        self.refer(coercion, direction, &mut functions);
        compose(functions)
    }

    /// Adds to a composition one half of a proof, or its name.
    fn refer(&mut self, coercion: Coercion, direction: Direction, functions: &mut Vec<Term>) {
        deep(|| {
            if self.shared.contains(&coercion) {
                functions.push(Term::staged(Staged::Half(self.name(coercion), direction)));
            } else {
                self.write(coercion, direction, functions);
            }
        });
    }

    fn name(&mut self, coercion: Coercion) -> CoVar {
        if let Some(&(variables, scope)) = self.names.get(&coercion)
            && self.scopes.is_open(scope)
        {
            return variables;
        }
        let sides = self.steps.sides(coercion);
        let pair = match self.steps.of(coercion) {
            Step::Forall(binders, body) => self.forall(sides, binders, body),
            _ => pair_of(|direction| {
                let mut functions = Vec::new();
                self.write(coercion, direction, &mut functions);
                compose(functions)
            }),
        };
        let store = &mut self.steps.program.store;
        let (variables, scope) =
            (store.fresh_assumption(None, sides), self.scopes.outermost_for(store, coercion));
        self.scopes.bind(scope, variables, pair);
        self.names.insert(coercion, (variables, scope));
        variables
    }

    fn write(&mut self, coercion: Coercion, direction: Direction, functions: &mut Vec<Term>) {
        let function = match self.steps.of(coercion) {
            Step::Variable(variables) => Term::staged(Staged::Half(variables, direction)),
            Step::Identity(ty) => {
                let local = Local { name: symbol!("x"), number: u32::MAX };
                Term::lambda(vec![Binder::Value(local, ty)], Term::new(TermKind::Local(local)))
            }
            Step::Reversed(inner) => return self.refer(inner, direction.reversed(), functions),
            Step::Chain(mut parts) => {
                if direction == Direction::Forward {
                    parts.reverse();
                }
                return parts.into_iter().for_each(|part| self.refer(part, direction, functions));
            }
            Step::Forall(..) => unreachable!("a `forall` is always named"),
            Step::Primitive(primitive, operands) => {
                let arguments = operands.into_iter().map(|operand| match operand {
                    Operand::Type(ty) => Argument::Type(ty),
                    Operand::Pair(premise) => Argument::Value(self.pair(premise)),
                });
                Term::staged(Staged::Primitive(primitive, direction)).apply(arguments)
            }
        };
        functions.push(function);
    }

    fn forall(&mut self, sides: Equation, binders: Vec<Binder>, body: Coercion) -> Term {
        self.scopes.enter(&binders);
        let pair = self.pair(body);
        let bind = |body, (variables, value)| Term::staged(Staged::Let(variables, value, body));
        let premise = Term::lambda(binders, self.scopes.leave().into_iter().rfold(pair, bind));
        let arguments =
            [Argument::Type(sides.left), Argument::Type(sides.right), Argument::Value(premise)];
        Term::staged(Staged::CompForall).apply(arguments)
    }
}

fn pair_of(half: impl FnMut(Direction) -> Term) -> Term {
    Term::new(TermKind::Tuple(Direction::BOTH.map(half).into()))
}

fn compose(functions: Vec<Term>) -> Term {
    match <[Term; 1]>::try_from(functions) {
        Ok([only]) => only,
        Err(functions) => Term::staged(Staged::Compose(functions)),
    }
}
