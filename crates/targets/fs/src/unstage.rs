//! The paper's dynamic semantics: drop the angle brackets, and evaluate proofs like any term.
//!
//! A primitive evaluates the pairs that it is given and yields the identity. So does a
//! composition, as the paper's second footnote allows: applying both functions could take time
//! exponential in the size of a shared proof. Each such step is counted, as is each application
//! of the identity.

use gadtc_calculi::{Argument, Binding, Branch, Case, Form, Fs, Term, TermKind};
use gadtc_fc::{
    Binder, Body, CoVar, Definition, DefinitionId, Direction, Field, Home, Local, Pattern, Program,
    Site, Strictness, Symbol, Type, builtin, deep, symbol,
};

/// The result is only ever erased, so this stands for every type that it gains.
const UNTYPED: Type = Type::UNIT;

/// A checked program with its proofs as ordinary values, which erasure then keeps.
pub fn unstage(Fs(program): &Fs) -> Program {
    let mut program = program.clone();
    let step = program.definitions.push(Definition {
        name: symbol!("primProofStep"),
        home: Home::Library,
        site: Site::NONE,
        ty: UNTYPED,
        body: Body::Primitive,
    });
    let pair = Field { ty: UNTYPED, strictness: Strictness::Lazy };
    for constructor in program.constructors.iter_mut() {
        constructor.fields.splice(0..0, constructor.equations.drain(..).map(|_| pair));
    }
    for id in program.own_definitions() {
        let Some(mut body) = program.take_body(id) else { continue };
        Unstager { step }.term(&mut body);
        program.set_body(id, body);
    }
    gadtc_calculi::restrict(program).expect("a checked program has staged forms only inside `<e>`")
}

struct Unstager {
    /// The identity that counts its calls.
    step: DefinitionId,
}

/// The reader and the elaborator number variables upwards from 0, so these clash with none.
fn local(name: Symbol, number: usize) -> Local {
    Local { name, number: u32::MAX - number as u32 }
}

fn pair_variable(variables: CoVar) -> Local {
    local(symbol!("pair"), variables.index())
}

fn half(direction: Direction) -> Local {
    local(symbol!("half"), direction as usize)
}

fn variable(local: Local) -> Term {
    Term::new(TermKind::Local(local))
}

fn case(scrutinee: Term, branches: Vec<Branch>, default: Option<Term>) -> Term {
    Term::new(TermKind::Case(Case { scrutinee, result: UNTYPED, branches, default }))
}

/// `body`, with the halves of `pair` in scope.
fn open(pair: Term, body: Term) -> Term {
    let pattern = Pattern::Constructor {
        constructor: builtin::tuple_constructor(2),
        hidden: Vec::new(),
        proofs: Vec::new(),
        fields: Direction::BOTH.map(|direction| (half(direction), UNTYPED)).into(),
    };
    case(pair, vec![Branch { pattern, body, site: Site::NONE }], None)
}

/// `rest`, once `value` has been evaluated.
fn after(rest: Term, value: Term) -> Term {
    case(value, Vec::new(), Some(rest))
}

impl Unstager {
    fn term(&self, term: &mut Term) {
        if let TermKind::Other(Form::Quote(proof)) = &mut *term.kind {
            *term = self.proof(proof.take());
            return;
        }
        deep(|| term.each_child_mut(|child| self.term(child)));
        match &mut *term.kind {
            TermKind::Lambda(binders, _) => binders.iter_mut().for_each(|binder| {
                if let Binder::Proof(variables) = *binder {
                    *binder = Binder::Value(pair_variable(variables), UNTYPED);
                }
            }),
            TermKind::Case(case) => case.branches.iter_mut().for_each(|branch| {
                if let Pattern::Constructor { proofs, fields, .. } = &mut branch.pattern {
                    fields.splice(0..0, proofs.drain(..).map(|it| (pair_variable(it), UNTYPED)));
                }
            }),
            TermKind::Other(Form::LetPair(variables, value, body)) => {
                *term = bind(*variables, value.take(), body.take());
            }
            _ => {}
        }
    }

    fn counted(&self, term: Term) -> Term {
        Term::new(TermKind::Global(self.step)).apply([Argument::Value(term)])
    }

    /// What a primitive yields.
    fn identity(&self) -> Term {
        self.counted(Term::new(TermKind::Global(self.step)))
    }

    fn proof(&self, term: Term) -> Term {
        deep(|| match term.kind.into_inner() {
            TermKind::Other(Form::Half(variables, direction)) => {
                open(variable(pair_variable(variables)), variable(half(direction)))
            }
            TermKind::Other(Form::Primitive(..)) => self.identity(),
            TermKind::Other(Form::Compose(functions)) => {
                functions.into_iter().map(|it| self.proof(it)).fold(self.identity(), after)
            }
            TermKind::Other(Form::LetPair(variables, value, body)) => {
                bind(variables, self.proof(value), self.proof(body))
            }
            TermKind::Tuple(halves) => {
                Term::new(TermKind::Tuple(halves.into_iter().map(|it| self.proof(it)).collect()))
            }
            TermKind::Lambda(binders, body) => match binders[..] {
                [Binder::Value(..)] => Term::lambda(binders, self.counted(self.proof(body))),
                _ => self.proof(body),
            },
            TermKind::Apply(head, arguments) => {
                let values = arguments.into_iter().filter_map(|argument| match argument {
                    Argument::Value(value) => Some(self.proof(value)),
                    _ => None,
                });
                if !matches!(*head.kind, TermKind::Other(Form::Primitive(..) | Form::CompForall)) {
                    return self.proof(head).apply(values.map(Argument::Value));
                }
                let result = match *head.kind {
                    TermKind::Other(Form::CompForall) => {
                        Term::new(TermKind::Tuple(vec![self.identity(); 2]))
                    }
                    _ => self.identity(),
                };
                values.rfold(result, |rest, pair| {
                    open(
                        pair,
                        Direction::BOTH.map(half).map(variable).into_iter().rfold(rest, after),
                    )
                })
            }
            own_variable => Term::new(own_variable),
        })
    }
}

fn bind(variables: CoVar, value: Term, body: Term) -> Term {
    Term::new(TermKind::Let(Binding { local: pair_variable(variables), ty: UNTYPED, value }, body))
}
