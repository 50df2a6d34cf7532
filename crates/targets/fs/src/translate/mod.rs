//! From Fc to Fs, as in the paper's figure 4.
//!
//! Types, declarations and binders stay as they are: see Note [Staged pairs]. What changes is
//! each cast `e |> c`, to `<f> e`, and each proof argument `{c}`, to `<(f, g)>`. [`inferences`] reads a
//! coercion as a rule of figure 3, [`sharing`] finds those to be named, and [`scopes`] where.

mod inferences;
mod scopes;
mod sharing;

use gadtc_calculi::{Argument, Form, Fs, Term, TermKind};
use gadtc_fc::{
    Binder, CoVar, Coercion, Diagnostic, Direction, Equation, Item, Local, Map, Pattern, Program,
    Set, deep, symbol,
};
use gadtc_kernel::Typer;
use gadtc_rewrite::{Feature, Lacking, Mentions, adopt};
use inferences::{Inference, Inferences, Operand};
use scopes::{Scope, Scopes};

pub(crate) fn is_beyond_system_f(_: &Program, _: Item, mentions: &Mentions) -> bool {
    mentions.has_equations
}

/// Translates a checked program, with the library declarations that must change. Definitions keep
/// their handles.
pub fn translate(mut program: Program) -> Result<Fs, Diagnostic> {
    let own = program.items.len();
    adopt(&mut program, is_beyond_system_f);
    Lacking { who: "System Fs", besides: &[Feature::Computation] }
        .refuse_in_program(&mut program, own)?;
    let mut typer = Typer::default();
    Ok(Fs(gadtc_calculi::extend_with(program, |program, body| {
        let mut inferences = Inferences { program, typer: &mut typer };
        let shared = sharing::repeated(&mut inferences, body);
        let (scopes, names) = Default::default();
        Translator { inferences, shared, scopes, names }.body(&[], body);
    })))
}

struct Translator<'a> {
    inferences: Inferences<'a>,
    /// The proofs that are named, so that each is written once.
    shared: Set<Coercion>,
    scopes: Scopes,
    /// The pattern that each was last bound to, and where.
    names: Map<Coercion, (CoVar, Scope)>,
}

fn quote(proof: Term) -> Term {
    Term::from(Form::Quote(proof))
}

impl Translator<'_> {
    /// Translates a term that stands under `binders`, and puts the named proofs before it.
    fn body(&mut self, binders: &[Binder], term: &mut Term) {
        self.scopes.enter(binders);
        self.term(term);
        for (variables, pair) in self.scopes.leave().into_iter().rev() {
            *term = Term::from(Form::LetPair(variables, quote(pair), term.take()));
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
                functions.push(Term::from(Form::Half(self.name(coercion), direction)));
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
        let sides = self.inferences.sides(coercion);
        let pair = match self.inferences.of(coercion) {
            Inference::Forall(binders, body) => self.forall(sides, binders, body),
            _ => pair_of(|direction| {
                let mut functions = Vec::new();
                self.write(coercion, direction, &mut functions);
                compose(functions)
            }),
        };
        let store = &mut self.inferences.program.store;
        let (variables, scope) =
            (store.fresh_assumption(None, sides), self.scopes.outermost_for(store, coercion));
        self.scopes.bind(scope, variables, pair);
        self.names.insert(coercion, (variables, scope));
        variables
    }

    fn write(&mut self, coercion: Coercion, direction: Direction, functions: &mut Vec<Term>) {
        let function = match self.inferences.of(coercion) {
            Inference::Variable(variables) => Term::from(Form::Half(variables, direction)),
            Inference::Identity(ty) => {
                let local = Local { name: symbol!("x"), number: u32::MAX };
                Term::lambda(vec![Binder::Value(local, ty)], Term::new(TermKind::Local(local)))
            }
            Inference::Reversed(inner) => {
                return self.refer(inner, direction.reversed(), functions);
            }
            Inference::Chain(mut parts) => {
                if direction == Direction::Forward {
                    parts.reverse();
                }
                return parts.into_iter().for_each(|part| self.refer(part, direction, functions));
            }
            Inference::Forall(..) => unreachable!("a `forall` is always named"),
            Inference::Primitive(primitive, operands) => {
                let arguments = operands.into_iter().map(|operand| match operand {
                    Operand::Type(ty) => Argument::Type(ty),
                    Operand::Pair(premise) => Argument::Value(self.pair(premise)),
                });
                Term::from(Form::Primitive(primitive, direction)).apply(arguments)
            }
        };
        functions.push(function);
    }

    fn forall(&mut self, sides: Equation, binders: Vec<Binder>, body: Coercion) -> Term {
        self.scopes.enter(&binders);
        let pair = self.pair(body);
        let bind = |body, (variables, value)| Term::from(Form::LetPair(variables, value, body));
        let premise = Term::lambda(binders, self.scopes.leave().into_iter().rfold(pair, bind));
        let arguments =
            [Argument::Type(sides.left), Argument::Type(sides.right), Argument::Value(premise)];
        Term::from(Form::CompForall).apply(arguments)
    }
}

fn pair_of(half: impl FnMut(Direction) -> Term) -> Term {
    Term::new(TermKind::Tuple(Direction::BOTH.map(half).into()))
}

fn compose(functions: Vec<Term>) -> Term {
    match <[Term; 1]>::try_from(functions) {
        Ok([only]) => only,
        Err(functions) => Term::from(Form::Compose(functions)),
    }
}
