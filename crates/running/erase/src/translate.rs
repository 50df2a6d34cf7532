//! From typed terms to untyped expressions.

use crate::{
    Argument, Branch, Case, Constructor, Definition, Erased, Expression, Form, Parameter, Pattern,
    Variable,
};
use gadtc_base::{Map, Node, OrderedSet, Symbol, deep, symbol};
use gadtc_calculi::{AnyProgram, Declaration, Form as Target, View, as_staged_pair, with_tree};
use gadtc_fc::{
    self as fc, ConstructorId, DataForm, DefinitionId, Home, Item, Local, Program, Term, TermKind,
};
use index_vec::IndexVec;

/// Erases the `roots` of a checked program, and every definition that they reach.
pub fn erase(program: &Program, roots: &[DefinitionId]) -> Erased {
    erase_tree(program, Proofs::Written, roots)
}

/// [`erase`], for a program in any calculus.
pub fn erase_any(any: &AnyProgram, roots: &[DefinitionId]) -> Erased {
    with_tree!(any, program => erase_tree(program, Proofs::of(any), roots))
}

/// Whether the user's definitions give a constructor a proof for each of its equations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Proofs {
    Written,
    Implicit,
}

impl Proofs {
    pub fn of(program: &AnyProgram) -> Self {
        match program {
            AnyProgram::Guarded(_) | AnyProgram::Erased(_) => Self::Implicit,
            _ => Self::Written,
        }
    }
}

fn erase_tree(program: &Program<impl View>, proofs: Proofs, roots: &[DefinitionId]) -> Erased {
    let mut reached: OrderedSet<_> = roots.iter().copied().collect();
    let mut definitions = gadtc_base::OrderedMap::default();
    while let Some(&id) = reached.get_index(definitions.len()) {
        let (definition, mentions) = erase_definition(program, proofs, id);
        reached.extend(mentions.definitions);
        definitions.insert(id, definition);
    }
    let constructor = |constructor: &fc::Constructor| Constructor {
        name: constructor.name,
        tag: constructor.tag,
        has_siblings: program.data[constructor.data].constructors.len() > 1,
        fields: constructor.fields.iter().map(|field| field.strictness).collect(),
    };
    Erased { definitions, constructors: program.constructors.iter().map(constructor).collect() }
}

/// The top-level names in an erased definition, perhaps more than once.
#[derive(Default)]
pub(crate) struct Mentions {
    pub definitions: Vec<DefinitionId>,
    pub constructors: Vec<ConstructorId>,
}

pub(crate) fn erase_definition<X: View>(
    program: &Program<X>,
    proofs: Proofs,
    id: DefinitionId,
) -> (Definition, Mentions) {
    let mut eraser = Eraser {
        program,
        variables: IndexVec::new(),
        scope: Map::default(),
        hidden: Vec::new(),
        mentions: Mentions::default(),
        proofs: if program.definitions[id].home == Home::User { proofs } else { Proofs::Written },
    };
    let body = match X::declaration(program, Item::Definition(id)) {
        // Without its types a Leibniz proof is the identity, and an assumption is either a proof or
        // a function from one proof to another.
        Some(Declaration::Assumption { .. }) => Some(Node::new(eraser.identity())),
        _ => program.body(id).map(|term| eraser.term(&term)),
    };
    let name = program.definitions[id].name;
    let is_left_out = matches!(program.definitions[id].body, fc::Body::Assumed);
    (Definition { name, variables: eraser.variables, body, is_left_out }, eraser.mentions)
}

struct Eraser<'a, X: View> {
    program: &'a Program<X>,
    variables: IndexVec<Variable, Symbol>,
    scope: Map<Local, Variable>,
    /// What each binding in force has displaced from `scope`.
    hidden: Vec<(Local, Option<Variable>)>,
    mentions: Mentions,
    proofs: Proofs,
}

impl<X: View> Eraser<'_, X> {
    fn alias(&mut self, local: Local, variable: Variable) {
        self.hidden.push((local, self.scope.insert(local, variable)));
    }

    fn bind(&mut self, local: Local) -> Variable {
        let variable = self.variables.push(local.name);
        self.alias(local, variable);
        variable
    }

    fn scoped<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let outside = self.hidden.len();
        let result = deep(|| work(self));
        for (local, earlier) in self.hidden.drain(outside..).rev() {
            self.scope.extend(earlier.map(|variable| (local, variable)));
        }
        result
    }

    fn is_newtype(&self, constructor: ConstructorId) -> bool {
        self.program.data[self.program.constructors[constructor].data].form == DataForm::Newtype
    }

    fn terms(&mut self, terms: &[Term<X>]) -> Vec<Expression> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &Term<X>) -> Expression {
        self.scoped(|this| Node::new(this.form(term)))
    }

    fn form(&mut self, term: &Term<X>) -> Form {
        match &*term.kind {
            TermKind::Local(local) => Form::Variable(self.scope[local]),
            TermKind::Global(id) => {
                self.mentions.definitions.push(*id);
                Form::Global(*id)
            }
            TermKind::Literal(literal) => Form::Literal(literal.clone()),
            TermKind::Tuple(terms) => Form::Tuple(self.terms(terms)),
            TermKind::List(terms) => Form::List(self.terms(terms)),
            TermKind::Lambda(..) => self.abstraction(term),
            TermKind::Constructor(_) | TermKind::Apply(..) | TermKind::Cast(..) => {
                self.application(term)
            }
            TermKind::Let(binding, body) => {
                let value = self.term(&binding.value);
                Form::Let(self.bind(binding.local), value, self.term(body))
            }
            TermKind::LetRec(bindings, body) => {
                let variables: Vec<_> = bindings.iter().map(|it| self.bind(it.local)).collect();
                let values = bindings.iter().map(|binding| self.term(&binding.value));
                Form::LetRec(variables.into_iter().zip(values).collect(), self.term(body))
            }
            TermKind::Case(case) => self.case(case),
            TermKind::Other(form) => match X::form(form) {
                Target::LetPair(_, _, body) => self.term(body).into_inner(),
                Target::Ascription(..) => self.application(term),
                // A conversion that is not applied.
                Target::Quote(_) | Target::Fold(_) | Target::Unfold(_) => self.identity(),
                Target::Half(..)
                | Target::Primitive(..)
                | Target::CompForall
                | Target::Compose(_)
                | Target::Discharge => {
                    unreachable!("a checked program has this only inside a proof, or as one")
                }
            },
        }
    }

    fn identity(&mut self) -> Form {
        let variable = self.variables.push(symbol!("x"));
        lambda(vec![Parameter::Value(variable)], Form::Variable(variable))
    }

    fn abstraction(&mut self, mut term: &Term<X>) -> Form {
        let mut parameters = Vec::new();
        while let TermKind::Lambda(binders, body) = &*term.kind {
            parameters.extend(binders.iter().filter_map(|binder| match *binder {
                fc::Binder::Type(_) => None,
                fc::Binder::Proof(_) => Some(Parameter::Delay),
                fc::Binder::Value(local, _) => Some(Parameter::Value(self.bind(local))),
            }));
            term = body;
        }
        lambda(parameters, self.term(term).into_inner())
    }

    /// Looks through casts for the head, since a cast may stand between a constructor and a proof.
    fn application(&mut self, mut head: &Term<X>) -> Form {
        // The next argument is the last.
        let mut pending = Vec::new();
        loop {
            match &*head.kind {
                TermKind::Cast(inner, _) => head = inner,
                TermKind::Apply(function, arguments) => {
                    pending.extend(arguments.iter().rev().filter_map(|argument| match argument {
                        fc::Argument::Type(_) => None,
                        fc::Argument::Proof(..) => Some(None),
                        fc::Argument::Value(term) if is_proof(term) => Some(None),
                        fc::Argument::Value(term) => Some(Some(term)),
                    }));
                    head = function;
                }
                TermKind::Other(form) => match X::form(form) {
                    Target::Ascription(inner, _) => head = inner,
                    Target::Quote(_) => match pending.pop().flatten() {
                        Some(converted) => head = converted,
                        None => break,
                    },
                    _ => break,
                },
                _ => break,
            }
        }
        let function = match *head.kind {
            TermKind::Constructor(constructor) => self.constructor(constructor, &mut pending),
            _ if matches!(X::form_of(head), Some(Target::Fold(_) | Target::Unfold(_))) => {
                self.unwrapped(&mut pending)
            }
            _ => self.term(head).into_inner(),
        };
        let arguments = pending.into_iter().rev().map(|argument| {
            argument.map_or(Argument::Resume, |term| Argument::Value(self.term(term)))
        });
        apply(function, arguments.collect())
    }

    /// What is left of a wrapper that has no trace at run time: its argument, if it has one.
    fn unwrapped(&mut self, pending: &mut Vec<Option<&Term<X>>>) -> Form {
        match pending.pop().flatten() {
            Some(wrapped) => self.term(wrapped).into_inner(),
            None => self.identity(),
        }
    }

    /// Takes from `pending` the constructor's proofs, or the value that a newtype wraps.
    /// See Note [What is left of a proof].
    fn constructor(&mut self, id: ConstructorId, pending: &mut Vec<Option<&Term<X>>>) -> Form {
        if self.is_newtype(id) {
            return self.unwrapped(pending);
        }
        self.mentions.constructors.push(id);
        let proofs = if self.proofs == Proofs::Implicit {
            0
        } else {
            self.program.constructors[id].equations.len()
        };
        let given = proofs.min(pending.len());
        pending.truncate(pending.len() - given);
        lambda(vec![Parameter::Delay; proofs - given], Form::Constructor(id))
    }

    fn case(&mut self, case: &fc::Case<X>) -> Form {
        let scrutinee = self.term(&case.scrutinee);
        if let Some(fc::Branch { pattern, body, .. }) = case.branches.first()
            && let fc::Pattern::Constructor { constructor, fields, .. } = pattern
            && self.is_newtype(*constructor)
        {
            let (field, _) = fields[0];
            let Form::Variable(variable) = *scrutinee else {
                return Form::Let(self.bind(field), scrutinee, self.term(body));
            };
            self.alias(field, variable);
            return self.term(body).into_inner();
        }
        let branches = case.branches.iter().map(|branch| self.scoped(|this| this.branch(branch)));
        let branches = branches.collect();
        let default = case.default.as_ref().map(|term| self.term(term));
        Form::Case(Case { scrutinee, branches, default })
    }

    fn branch(&mut self, branch: &fc::Branch<X>) -> Branch {
        let pattern = match &branch.pattern {
            fc::Pattern::Constructor { constructor, fields, .. } => {
                self.mentions.constructors.push(*constructor);
                let variables = fields.iter().map(|&(local, _)| self.bind(local));
                Pattern::Constructor(*constructor, variables.collect())
            }
            fc::Pattern::Literal(literal) => Pattern::Literal(literal.clone()),
        };
        Branch { pattern, body: self.term(&branch.body) }
    }
}

/// Whether an argument stands where Fc has a proof.
fn is_proof<X: View>(argument: &Term<X>) -> bool {
    as_staged_pair(argument).is_some() || matches!(X::form_of(argument), Some(Target::Discharge))
}

fn lambda(mut parameters: Vec<Parameter>, body: Form) -> Form {
    match body {
        _ if parameters.is_empty() => body,
        Form::Lambda(inner, body) => {
            parameters.extend(inner);
            Form::Lambda(parameters, body)
        }
        _ => Form::Lambda(parameters, Node::new(body)),
    }
}

fn apply(function: Form, arguments: Vec<Argument>) -> Form {
    match function {
        _ if arguments.is_empty() => function,
        Form::Apply(head, mut earlier) => {
            earlier.extend(arguments);
            Form::Apply(head, earlier)
        }
        _ => Form::Apply(Node::new(function), arguments),
    }
}
