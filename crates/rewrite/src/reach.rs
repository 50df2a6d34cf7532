//! What each declaration refers to.

use gadtc_base::{OrderedMap, OrderedSet};
use gadtc_fc::{
    Argument, Binder, CoVar, Coercion, CoercionNode, ConstructorId, Equation, FamilyForm, Item,
    Pattern, Program, ProofPrimitive, Set, Staged, Term, TermKind, TyVar, Type, TypeNode,
};

/// What one declaration refers to, in its own text.
#[derive(Clone, Debug, Default)]
pub struct Mentions {
    /// A constructor counts as its data type, and an axiom as its family.
    pub items: OrderedSet<Item>,
    /// Whether an equation or a coercion occurs in it. A family always counts as having some.
    pub has_equations: bool,
}

enum Part<'a> {
    Type(Type),
    Coercion(Coercion),
    Term(&'a Term),
}

struct Walk<'a> {
    program: &'a Program,
    found: Mentions,
    pending: Vec<Part<'a>>,
    types: Set<Type>,
    coercions: Set<Coercion>,
}

impl Mentions {
    pub fn of(program: &Program, item: Item) -> Self {
        let body = match item {
            Item::Definition(definition) => program.body(definition),
            _ => None,
        };
        let (found, pending) =
            (Self::default(), body.iter().map(|term| Part::Term(term)).collect());
        let mut walk =
            Walk { program, found, pending, types: Set::default(), coercions: Set::default() };
        walk.item(item);
        while let Some(part) = walk.pending.pop() {
            match part {
                Part::Type(ty) if walk.types.insert(ty) => walk.type_node(ty),
                Part::Coercion(coercion) if walk.coercions.insert(coercion) => {
                    walk.coercion_node(coercion)
                }
                Part::Term(term) => walk.term(term),
                Part::Type(_) | Part::Coercion(_) => {}
            }
        }
        walk.found
    }
}

impl<'a> Walk<'a> {
    fn types(&mut self, types: impl IntoIterator<Item = Type>) {
        self.pending.extend(types.into_iter().map(Part::Type));
    }

    fn variables(&mut self, variables: &[TyVar]) {
        let store = &self.program.store;
        self.types(variables.iter().map(|&variable| store[variable].kind));
    }

    fn equation(&mut self, Equation { left, right }: Equation) {
        self.found.has_equations = true;
        self.types([left, right]);
    }

    fn assumption(&mut self, variable: CoVar) {
        self.equation(self.program.store[variable].equation);
    }

    fn constructor(&mut self, constructor: ConstructorId) {
        self.found.items.insert(Item::Data(self.program.constructors[constructor].data));
    }

    fn item(&mut self, item: Item) {
        let program = self.program;
        match item {
            Item::Definition(definition) => self.types([program.definitions[definition].ty]),
            Item::Data(data) => {
                self.variables(&program.data[data].parameters);
                for constructor in
                    program.data[data].constructors.iter().map(|&id| &program.constructors[id])
                {
                    self.variables(&constructor.hidden);
                    constructor.equations.iter().for_each(|&equation| self.equation(equation));
                    self.types(constructor.fields.iter().map(|field| field.ty));
                }
            }
            Item::Family(family) => {
                let family = &program.families[family];
                self.found.has_equations = true;
                self.variables(&family.parameters);
                self.types([family.result]);
                if family.form == FamilyForm::Closed {
                    family.axioms.iter().for_each(|&axiom| self.item(Item::Axiom(axiom)));
                } else {
                    self.found.items.extend(family.axioms.iter().map(|&axiom| Item::Axiom(axiom)));
                }
            }
            Item::Axiom(axiom) => {
                let axiom = &program.axioms[axiom];
                self.found.has_equations = true;
                self.found.items.insert(Item::Family(axiom.family));
                self.variables(&axiom.variables);
                self.types(axiom.arguments.iter().copied().chain([axiom.result]));
            }
        }
    }

    fn type_node(&mut self, ty: Type) {
        let node = self.program.store[ty];
        match node {
            TypeNode::Data(data) => _ = self.found.items.insert(Item::Data(data)),
            TypeNode::Promoted(constructor) => self.constructor(constructor),
            TypeNode::Family(family, _) => _ = self.found.items.insert(Item::Family(family)),
            TypeNode::Guard(..) => self.found.has_equations = true,
            _ => {}
        }
        self.program.store.each_child(node, |child| self.pending.push(Part::Type(child)));
    }

    fn coercion_node(&mut self, coercion: Coercion) {
        let store = &self.program.store;
        self.found.has_equations = true;
        match store[coercion] {
            CoercionNode::Refl(ty) | CoercionNode::Instantiate(_, ty) => self.types([ty]),
            CoercionNode::Family(family, _) => _ = self.found.items.insert(Item::Family(family)),
            CoercionNode::Forall(variable, _) => self.variables(&[variable]),
            CoercionNode::Axiom(axiom, arguments) => {
                self.found.items.insert(Item::Family(self.program.axioms[axiom].family));
                self.types(store[arguments].iter().copied());
            }
            _ => {}
        }
        store.each_premise(store[coercion], |premise| self.pending.push(Part::Coercion(premise)));
    }

    fn term(&mut self, term: &'a Term) {
        match &*term.kind {
            TermKind::Global(definition) => {
                _ = self.found.items.insert(Item::Definition(*definition))
            }
            TermKind::Constructor(constructor) => self.constructor(*constructor),
            TermKind::Lambda(binders, _) => binders.iter().for_each(|&binder| match binder {
                Binder::Type(variable) => self.variables(&[variable]),
                Binder::Proof(variable) => self.assumption(variable),
                Binder::Value(_, ty) => self.types([ty]),
            }),
            TermKind::Apply(_, arguments) => {
                arguments.iter().for_each(|argument| match *argument {
                    Argument::Type(ty) => self.types([ty]),
                    Argument::Proof(coercion, _) => self.pending.push(Part::Coercion(coercion)),
                    Argument::Value(_) => {}
                })
            }
            TermKind::Let(binding, _) => self.types([binding.ty]),
            TermKind::LetRec(bindings, _) => self.types(bindings.iter().map(|binding| binding.ty)),
            TermKind::Cast(_, coercion) => self.pending.push(Part::Coercion(*coercion)),
            TermKind::Staged(Staged::Let(pair, ..)) => self.assumption(*pair),
            TermKind::Staged(Staged::Primitive(ProofPrimitive::Axiom(axiom), _)) => {
                self.found.items.insert(Item::Family(self.program.axioms[*axiom].family));
            }
            TermKind::Case(case) => {
                self.types([case.result]);
                for branch in &case.branches {
                    if let Pattern::Constructor { constructor, hidden, proofs, fields } =
                        &branch.pattern
                    {
                        self.constructor(*constructor);
                        self.variables(hidden);
                        proofs.iter().for_each(|&proof| self.assumption(proof));
                        self.types(fields.iter().map(|&(_, ty)| ty));
                    }
                }
            }
            _ => {}
        }
        term.each_child(|child| self.pending.push(Part::Term(child)));
    }
}

/// The user's declarations, then all that they refer to at any remove, with what each mentions.
pub fn reached(program: &Program) -> OrderedMap<Item, Mentions> {
    let mut items: OrderedSet<Item> = program.items.iter().copied().collect();
    let mut reached = OrderedMap::default();
    while let Some(&item) = items.get_index(reached.len()) {
        let mentions = Mentions::of(program, item);
        items.extend(&mentions.items);
        reached.insert(item, mentions);
    }
    reached
}
