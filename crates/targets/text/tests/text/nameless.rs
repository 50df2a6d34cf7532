//! A program as a tree in which variables are numbered by scope, so that two programs can be
//! compared without the printer. Lambdas and applications take one thing at a time.

use gadtc_fc::{
    Argument, AxiomId, Binder, Binding, CoVar, Coercion, CoercionNode, Item, Local, Pattern,
    Program, Roles, Term, TermKind, TyVar, Type, TypeNode,
};

#[derive(PartialEq)]
enum Variable {
    Local(Local),
    Type(TyVar),
    Proof(CoVar),
}

struct Walk<'a> {
    program: &'a Program,
    scope: Vec<Variable>,
    out: Vec<String>,
}

pub fn items(program: &Program) -> Vec<String> {
    let mut walk = Walk { program, scope: Vec::new(), out: Vec::new() };
    for &item in &program.items {
        walk.scope.clear();
        walk.item(item);
    }
    walk.out
}

impl Walk<'_> {
    fn say(&mut self, what: impl std::fmt::Debug) {
        self.out.push(format!("{what:?}"));
    }

    fn mention(&mut self, variable: Variable) {
        self.say(self.scope.iter().rposition(|bound| *bound == variable).expect("it is in scope"));
    }

    fn item(&mut self, item: Item) {
        let program = self.program;
        match item {
            Item::Data(id) => {
                let data = &program.data[id];
                self.say((id, data.name, data.form));
                if let Roles::Declared(roles) = &data.roles {
                    self.say(roles);
                }
                self.type_binders(&data.parameters);
                for constructor in data.constructors.iter().map(|&id| &program.constructors[id]) {
                    self.say((constructor.name, constructor.equations.len()));
                    self.type_binders(&constructor.hidden);
                    constructor.equations.iter().for_each(|e| {
                        self.say(e.role);
                        self.types(&[e.left, e.right])
                    });
                    for field in &constructor.fields {
                        self.say(field.strictness);
                        self.types(&[field.ty]);
                    }
                    self.scope.truncate(data.parameters.len());
                }
            }
            Item::Family(id) => {
                let family = &program.families[id];
                self.say((id, family.name, family.form));
                self.type_binders(&family.parameters);
                self.types(&[family.result]);
                family.axioms.iter().for_each(|&axiom| self.axiom(axiom));
            }
            Item::Axiom(id) => self.axiom(id),
            Item::Definition(id) => {
                self.say((id, program.definitions[id].name));
                self.types(&[program.definitions[id].ty]);
                program.body(id).iter().for_each(|body| self.term(body));
            }
        }
    }

    fn axiom(&mut self, id: AxiomId) {
        let axiom = &self.program.axioms[id];
        self.scope.clear();
        self.say((id, axiom.name, axiom.family));
        self.type_binders(&axiom.variables);
        self.types(&axiom.arguments);
        self.types(&[axiom.result]);
    }

    fn type_binders(&mut self, variables: &[TyVar]) {
        variables.iter().for_each(|&variable| self.binder(Binder::Type(variable)));
    }

    fn binder(&mut self, binder: Binder) {
        let store = &self.program.store;
        let (types, variable) = match binder {
            Binder::Type(a) => (vec![store[a].kind], Variable::Type(a)),
            Binder::Proof(c) => {
                (vec![store[c].equation.left, store[c].equation.right], Variable::Proof(c))
            }
            Binder::Value(x, ty) => (vec![ty], Variable::Local(x)),
        };
        self.say(("bind", std::mem::discriminant(&binder)));
        self.types(&types);
        if let Binder::Proof(c) = binder {
            self.say(store[c].equation.role);
        }
        self.scope.push(variable);
    }

    fn types(&mut self, types: &[Type]) {
        for &ty in types {
            let node = self.program.store[ty];
            self.say(std::mem::discriminant(&node));
            match node {
                TypeNode::Variable(variable) => self.mention(Variable::Type(variable)),
                TypeNode::Bound(_)
                | TypeNode::Data(_)
                | TypeNode::Promoted(_)
                | TypeNode::Literal(_) => self.say(node),
                TypeNode::Cast(_, proof) => self.proofs(&[proof]),
                TypeNode::Guard(guard, _) => self.say(guard.role),
                TypeNode::Family(family, _) => self.say(family),
                TypeNode::Apply(..) | TypeNode::Forall(..) => {}
            }
            self.program.store.each_child(node, |child| self.types(&[child]));
        }
    }

    fn proofs(&mut self, coercions: &[Coercion]) {
        let store = &self.program.store;
        for &coercion in coercions {
            self.say(std::mem::discriminant(&store[coercion]));
            match store[coercion] {
                CoercionNode::Assumption(variable) => self.mention(Variable::Proof(variable)),
                CoercionNode::Refl(ty) => self.types(&[ty]),
                CoercionNode::Sym(c) | CoercionNode::Left(c) | CoercionNode::Right(c) => {
                    self.proofs(&[c])
                }
                CoercionNode::Trans(c, d) | CoercionNode::Apply(c, d) => self.proofs(&[c, d]),
                CoercionNode::Guard(c, d, e, role) => {
                    self.say(role);
                    self.proofs(&[c, d, e]);
                }
                CoercionNode::Compute(s, t) | CoercionNode::Phantom(s, t) => self.types(&[s, t]),
                CoercionNode::Unwrap(data, types) => {
                    self.say((data, store[types].len()));
                    self.types(&store[types]);
                }
                CoercionNode::Argument(position, c) => {
                    self.say(position);
                    self.proofs(&[c]);
                }
                CoercionNode::Kind(c, s, t) | CoercionNode::Restate(c, s, t) => {
                    self.proofs(&[c]);
                    self.types(&[s, t]);
                }
                CoercionNode::Family(family, arguments) => {
                    self.say(family);
                    self.proofs(&store[arguments]);
                }
                CoercionNode::Forall(variable, body) => {
                    self.type_binders(&[variable]);
                    self.proofs(&[body]);
                    self.scope.pop();
                }
                CoercionNode::Part(part, c) => {
                    self.say(part);
                    self.proofs(&[c]);
                }
                CoercionNode::Instantiate(c, ty) => {
                    self.proofs(&[c]);
                    self.types(&[ty]);
                }
                CoercionNode::Axiom(axiom, types) => {
                    self.say((axiom, store[types].len()));
                    self.types(&store[types]);
                }
            }
        }
    }

    fn term(&mut self, term: &Term) {
        let depth = self.scope.len();
        match &*term.kind {
            TermKind::Other(never) => match *never {},
            TermKind::Local(local) => self.mention(Variable::Local(*local)),
            leaf @ (TermKind::Global(_) | TermKind::Constructor(_) | TermKind::Literal(_)) => {
                self.say(leaf)
            }
            kind @ (TermKind::Tuple(terms) | TermKind::List(terms)) => {
                self.say((std::mem::discriminant(kind), terms.len()));
                terms.iter().for_each(|term| self.term(term));
            }
            TermKind::Lambda(binders, body) => {
                binders.iter().for_each(|&binder| self.binder(binder));
                self.term(body);
            }
            TermKind::Apply(function, arguments) => {
                arguments.iter().for_each(|_| self.say("apply"));
                self.term(function);
                for argument in arguments {
                    self.say(std::mem::discriminant(argument));
                    match argument {
                        Argument::Type(ty) => self.types(&[*ty]),
                        Argument::Proof(coercion, _) => self.proofs(&[*coercion]),
                        Argument::Value(term) => self.term(term),
                    }
                }
            }
            TermKind::Let(Binding { local, ty, value }, body) => {
                self.say("let");
                self.term(value);
                self.binder(Binder::Value(*local, *ty));
                self.term(body);
            }
            TermKind::LetRec(bindings, body) => {
                self.say(("rec", bindings.len()));
                bindings.iter().for_each(|one| self.binder(Binder::Value(one.local, one.ty)));
                bindings
                    .iter()
                    .map(|one| &one.value)
                    .chain([body])
                    .for_each(|term| self.term(term));
            }
            TermKind::Case(case) => {
                self.say(("case", case.branches.len(), case.default.is_some()));
                self.term(&case.scrutinee);
                self.types(&[case.result]);
                for branch in &case.branches {
                    self.pattern(&branch.pattern);
                    self.term(&branch.body);
                    self.scope.truncate(depth);
                }
                case.default.iter().for_each(|term| self.term(term));
            }
            TermKind::Cast(inner, coercion) => {
                self.say("cast");
                self.term(inner);
                self.proofs(&[*coercion]);
            }
        }
        self.scope.truncate(depth);
    }

    fn pattern(&mut self, pattern: &Pattern) {
        let Pattern::Constructor { constructor, hidden, proofs, fields } = pattern else {
            return self.say(pattern);
        };
        self.say((constructor, hidden.len(), proofs.len(), fields.len()));
        self.type_binders(hidden);
        proofs.iter().for_each(|&proof| self.binder(Binder::Proof(proof)));
        fields.iter().for_each(|&(local, ty)| self.binder(Binder::Value(local, ty)));
    }
}
