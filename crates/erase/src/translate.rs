//! From typed terms to untyped expressions.

use crate::{
    Argument, Branch, Case, Constructor, Definition, Erased, Expression, Form, Parameter, Pattern,
    Variable,
};
use gadtc_base::{Map, Node, OrderedSet, Symbol, deep, symbol};
use gadtc_fc::{
    self as fc, Calculus, ConstructorId, DataForm, DefinitionId, Home, Local, Program, Staged,
    Term, TermKind,
};
use index_vec::IndexVec;

/// Erases the `roots` of a checked program, and every definition that they reach.
pub fn erase(program: &Program, roots: &[DefinitionId]) -> Erased {
    let mut reached: OrderedSet<_> = roots.iter().copied().collect();
    let mut definitions = gadtc_base::OrderedMap::default();
    while let Some(&id) = reached.get_index(definitions.len()) {
        let (definition, mentions) = erase_definition(program, id);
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

pub(crate) fn erase_definition(program: &Program, id: DefinitionId) -> (Definition, Mentions) {
    let mut eraser = Eraser {
        program,
        variables: IndexVec::new(),
        scope: Map::default(),
        hidden: Vec::new(),
        mentions: Mentions::default(),
        is_erased: program.calculus == Calculus::Erased
            && program.definitions[id].home == Home::User,
    };
    let body = program.body(id).map(|term| eraser.term(&term));
    let name = program.definitions[id].name;
    (Definition { name, variables: eraser.variables, body }, eraser.mentions)
}

struct Eraser<'a> {
    program: &'a Program,
    variables: IndexVec<Variable, Symbol>,
    scope: Map<Local, Variable>,
    /// What each binding in force has displaced from `scope`.
    hidden: Vec<(Local, Option<Variable>)>,
    mentions: Mentions,
    /// Whether the term was read from erased text, where no constructor is given proofs.
    is_erased: bool,
}

impl Eraser<'_> {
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

    fn terms(&mut self, terms: &[Term]) -> Vec<Expression> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &Term) -> Expression {
        self.scoped(|this| Node::new(this.form(term)))
    }

    fn form(&mut self, term: &Term) -> Form {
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
            TermKind::Staged(Staged::Let(_, _, body)) => self.term(body).into_inner(),
            // A staged function that is not applied.
            TermKind::Staged(_) => self.identity(),
        }
    }

    fn identity(&mut self) -> Form {
        let variable = self.variables.push(symbol!("x"));
        lambda(vec![Parameter::Value(variable)], Form::Variable(variable))
    }

    fn abstraction(&mut self, mut term: &Term) -> Form {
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
    fn application(&mut self, mut head: &Term) -> Form {
        // The next argument is the last.
        let mut pending = Vec::new();
        loop {
            match &*head.kind {
                TermKind::Cast(inner, _) => head = inner,
                TermKind::Apply(function, arguments) => {
                    pending.extend(arguments.iter().rev().filter_map(|argument| match argument {
                        fc::Argument::Type(_) => None,
                        fc::Argument::Proof(..) => Some(None),
                        fc::Argument::Value(term) if term.as_staged_pair().is_some() => Some(None),
                        fc::Argument::Value(term) => Some(Some(term)),
                    }));
                    head = function;
                }
                TermKind::Staged(Staged::Quote(_)) => match pending.pop().flatten() {
                    Some(converted) => head = converted,
                    None => break,
                },
                _ => break,
            }
        }
        let function = match *head.kind {
            TermKind::Constructor(constructor) => self.constructor(constructor, &mut pending),
            _ => self.term(head).into_inner(),
        };
        let arguments = pending.into_iter().rev().map(|argument| {
            argument.map_or(Argument::Resume, |term| Argument::Value(self.term(term)))
        });
        apply(function, arguments.collect())
    }

    /// Takes from `pending` the constructor's proofs, or the value that a newtype wraps.
    /// See Note [What is left of a proof].
    fn constructor(&mut self, id: ConstructorId, pending: &mut Vec<Option<&Term>>) -> Form {
        if self.is_newtype(id) {
            if let Some(wrapped) = pending.pop().flatten() {
                return self.term(wrapped).into_inner();
            }
            return self.identity();
        }
        self.mentions.constructors.push(id);
        let proofs = if self.is_erased { 0 } else { self.program.constructors[id].equations.len() };
        let given = proofs.min(pending.len());
        pending.truncate(pending.len() - given);
        lambda(vec![Parameter::Delay; proofs - given], Form::Constructor(id))
    }

    fn case(&mut self, case: &fc::Case) -> Form {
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

    fn branch(&mut self, branch: &fc::Branch) -> Branch {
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
