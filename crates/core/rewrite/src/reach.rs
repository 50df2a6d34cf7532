//! What each declaration refers to.

use gadtc_base::{OrderedMap, OrderedSet};
use gadtc_fc::{
    Coercion, CoercionNode, ConstructorId, Equation, FamilyForm, Item, Map, Part, Program, Set,
    Term, TyVar, Type, TypeNode,
};

/// What one declaration refers to, in its own text.
#[derive(Clone, Debug, Default)]
pub struct Mentions {
    /// A constructor counts as its data type, and an axiom as its family.
    pub items: OrderedSet<Item>,
    /// Whether an equation or a coercion occurs in it. A family always counts as having some.
    pub has_equations: bool,
    /// The constructors that it uses as types.
    pub promoted: Set<ConstructorId>,
}

enum Pending<'a> {
    Type(Type),
    Coercion(Coercion),
    Term(&'a Term),
}

struct Walk<'a> {
    program: &'a Program,
    found: Mentions,
    pending: Vec<Pending<'a>>,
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
            (Self::default(), body.iter().map(|term| Pending::Term(term)).collect());
        let mut walk =
            Walk { program, found, pending, types: Set::default(), coercions: Set::default() };
        walk.item(item);
        while let Some(part) = walk.pending.pop() {
            match part {
                Pending::Type(ty) if walk.types.insert(ty) => walk.type_node(ty),
                Pending::Coercion(coercion) if walk.coercions.insert(coercion) => {
                    walk.coercion_node(coercion)
                }
                Pending::Term(term) => walk.term(term),
                Pending::Type(_) | Pending::Coercion(_) => {}
            }
        }
        walk.found
    }
}

impl<'a> Walk<'a> {
    fn types(&mut self, types: impl IntoIterator<Item = Type>) {
        self.pending.extend(types.into_iter().map(Pending::Type));
    }

    fn variables(&mut self, variables: &[TyVar]) {
        let store = &self.program.store;
        self.types(variables.iter().map(|&variable| store[variable].kind));
    }

    fn equation(&mut self, Equation { left, right, .. }: Equation) {
        self.found.has_equations = true;
        self.types([left, right]);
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
        let node = &self.program.store[ty];
        match *node {
            // Its kind was met at its binder.
            TypeNode::Variable(_) => return,
            TypeNode::Promoted(constructor) => _ = self.found.promoted.insert(constructor),
            TypeNode::Guard(..) => self.found.has_equations = true,
            _ => {}
        }
        node.each_part(|part| self.part(part));
    }

    fn coercion_node(&mut self, coercion: Coercion) {
        let (store, node) = (&self.program.store, &self.program.store[coercion]);
        self.found.has_equations = true;
        if !matches!(node, CoercionNode::Assumption(_)) {
            node.each_part(|part| self.part(part));
        }
        store.each_premise(*node, |premise| self.pending.push(Pending::Coercion(premise)));
    }

    fn term(&mut self, term: &'a Term) {
        term.each_part(|part| match part {
            Part::Coercion(&proof) => self.pending.push(Pending::Coercion(proof)),
            other => self.part(other),
        });
        term.each_child(|child| self.pending.push(Pending::Term(child)));
    }

    /// Terms and coercions are left to the caller, who queues them last so that they are met first.
    fn part(&mut self, part: Part) {
        let (program, items) = (self.program, &mut self.found.items);
        match part {
            Part::Term(_) | Part::Coercion(_) | Part::Coercions(_) | Part::Site(_) => {}
            Part::Type(&ty) => self.types([ty]),
            Part::Types(&list) => self.types(program.store[list].iter().copied()),
            Part::Variable(&variable) => self.variables(&[variable]),
            Part::Assumption(&variable) => self.equation(program.store[variable].equation),
            Part::Data(&id) => _ = items.insert(Item::Data(id)),
            Part::Constructor(&id) => _ = items.insert(Item::Data(program.constructors[id].data)),
            Part::Family(&id) => _ = items.insert(Item::Family(id)),
            Part::Axiom(&id) => _ = items.insert(Item::Family(program.axioms[id].family)),
            Part::Definition(&id) => _ = items.insert(Item::Definition(id)),
        }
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

/// `pending`, and all that use one of them at any remove.
pub fn with_users(mut pending: Vec<Item>, mut users: Map<Item, Vec<Item>>) -> Set<Item> {
    let mut found = Set::default();
    while let Some(item) = pending.pop() {
        found.insert(item);
        pending.extend(users.remove(&item).unwrap_or_default());
    }
    found
}
