//! Where the function for each proof is bound.
//!
//! Note [Shared proofs]
//! A proof is a graph, and a term is a tree. So the function for each node of a proof is given a
//! name, just inside the innermost binder that it depends on, and every cast in that scope uses
//! the name. When the scope closes, a name that was used twice gets a `let`, and any other is
//! replaced by its function.

use crate::build;
use gadtc_fc::{
    Argument, Binder, Binding, CoVar, Coercion, Direction, Local, Map, Set, Store, Symbol, Term,
    TermKind, TyVar, Type, TypeNode, deep,
};

/// How many scopes lie around a binder.
type Depth = usize;

#[derive(Default)]
struct Scope {
    /// Each comes after those that it uses.
    functions: Vec<(Coercion, Binding)>,
    /// The types whose innermost variable is bound here.
    types: Vec<Type>,
    assumptions: usize,
}

/// The scopes of one definition.
#[derive(Default)]
pub struct Scopes {
    open: Vec<Scope>,
    locals_made: u32,
    assumption_count: usize,
    assumptions: Map<(CoVar, Direction), Local>,
    variables: Map<TyVar, Depth>,
    types: Map<Type, Depth>,
    locals: Map<Local, Depth>,
    /// The name for each proof, and how often it has been used.
    names: Map<Coercion, (Local, u32)>,
    inlined: Map<Local, Term>,
    /// Parameters that their function uses exactly once, and not under a binder.
    linear: Set<Local>,
}

impl Scopes {
    /// Opens the outermost scope of another definition. Variables made for it earlier stay fresh.
    pub fn restart(&mut self) {
        *self = Self { locals_made: self.locals_made, ..Self::default() };
        self.enter(&[]);
    }

    /// The elaborator and the reader number their variables upward from zero.
    pub fn fresh(&mut self, name: Symbol) -> Local {
        self.locals_made += 1;
        Local { name, number: u32::MAX - self.locals_made }
    }

    /// A parameter that may be replaced by the argument that it is given.
    pub fn fresh_linear(&mut self, name: Symbol) -> Local {
        let local = self.fresh(name);
        self.linear.insert(local);
        local
    }

    fn innermost(&self) -> Depth {
        self.open.len() - 1
    }

    pub fn enter(&mut self, variables: &[TyVar]) {
        self.open.push(Scope::default());
        let depth = self.innermost();
        self.variables.extend(variables.iter().map(|&variable| (variable, depth)));
    }

    /// Binds some of the functions of an assumption in the innermost scope.
    pub fn assume(&mut self, variable: CoVar, directions: &[Direction]) -> Vec<Local> {
        let depth = self.innermost();
        self.open[depth].assumptions += 1;
        self.assumption_count += 1;
        let bind = |&direction: &Direction| {
            let word = if direction == Direction::Forward { "to" } else { "from" };
            let local = self.fresh(Symbol::new(&format!("{word}{}", self.assumption_count)));
            self.locals.insert(local, depth);
            self.assumptions.insert((variable, direction), local);
            local
        };
        directions.iter().map(bind).collect()
    }

    pub fn assumed(&self, variable: CoVar, direction: Direction) -> Term {
        build::local(self.assumptions[&(variable, direction)])
    }

    /// Closes the innermost scope, around `body`.
    pub fn leave(&mut self, body: &mut Term) {
        let scope = self.open.pop().expect("a scope is open");
        self.assumption_count -= scope.assumptions;
        scope.types.iter().for_each(|ty| _ = self.types.remove(ty));
        for (proof, binding) in scope.functions.into_iter().rev() {
            if let Some((local, 1)) = self.names.remove(&proof) {
                self.inlined.insert(local, binding.value);
            } else {
                *body = Term::new(TermKind::Let(binding, build::take(body)));
            }
        }
    }

    /// One more use of the function for `proof`, if it has one.
    pub fn reuse(&mut self, proof: Coercion) -> Option<Term> {
        let (local, uses) = self.names.get_mut(&proof)?;
        *uses += 1;
        Some(build::local(*local))
    }

    /// Names `value`, the function for `proof`, and gives its first use.
    pub fn share(&mut self, store: &Store, proof: Coercion, ty: Type, value: Term) -> Term {
        let depth = self.term_depth(store, &value).max(self.type_depth(store, ty));
        let name = format!("convert{}", self.open[depth].functions.len() + 1);
        let local = self.fresh(Symbol::new(&name));
        self.locals.insert(local, depth);
        self.names.insert(proof, (local, 1));
        self.open[depth].functions.push((proof, Binding { local, ty, value }));
        build::local(local)
    }

    /// The depth of the innermost binder that one step of a proof depends on. A step that binds
    /// types or assumptions of its own stays where it is.
    fn term_depth(&mut self, store: &Store, term: &Term) -> Depth {
        let mut depth = match &*term.kind {
            TermKind::Local(local) => self.locals.get(local).copied().unwrap_or(0),
            TermKind::Global(_) => 0,
            TermKind::Lambda(binders, _) if matches!(binders[..], [Binder::Value(..)]) => 0,
            TermKind::Apply(_, arguments) => arguments.iter().fold(0, |depth, it| match *it {
                Argument::Type(ty) => depth.max(self.type_depth(store, ty)),
                _ => depth,
            }),
            _ => return self.innermost(),
        };
        term.each_child(|child| depth = depth.max(self.term_depth(store, child)));
        depth
    }

    fn type_depth(&mut self, store: &Store, ty: Type) -> Depth {
        match (store[ty], self.types.get(&ty)) {
            _ if !store.has_variables(ty) => 0,
            (TypeNode::Variable(variable), _) => self.variables[&variable],
            (_, Some(&depth)) => depth,
            (node, None) => {
                let mut depth = 0;
                store.each_child(node, |it| depth = depth.max(deep(|| self.type_depth(store, it))));
                self.types.insert(ty, depth);
                self.open[depth].types.push(ty);
                depth
            }
        }
    }

    /// Puts each function that is used once in the place of its name.
    pub fn inline(&mut self, term: &mut Term) {
        while !self.inlined.is_empty() && self.inline_head(term) {}
        if !self.inlined.is_empty() {
            term.each_child_mut(|child| deep(|| self.inline(child)));
        }
    }

    fn inline_head(&mut self, term: &mut Term) -> bool {
        let (head, arguments) = match &mut *term.kind {
            TermKind::Apply(head, arguments) => (&*head.kind, Some(arguments)),
            other => (&*other, None),
        };
        let TermKind::Local(name) = head else { return false };
        let Some(mut function) = self.inlined.remove(name) else { return false };
        let mut arguments =
            arguments.map(std::mem::take).unwrap_or_default().into_iter().peekable();
        if let TermKind::Lambda(binders, body) = &mut *function.kind
            && let [Binder::Value(parameter, _)] = binders[..]
            && self.linear.contains(&parameter)
            && let Some(Argument::Value(value)) =
                arguments.next_if(|it| matches!(it, Argument::Value(_)))
        {
            self.inlined.insert(parameter, value);
            function = build::take(body);
        }
        *term = function.apply(arguments);
        true
    }
}
