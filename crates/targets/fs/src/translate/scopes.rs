//! Where a named proof is bound: just inside the innermost binder of its variables, so that it is
//! in scope wherever the proof could be used.

use gadtc_calculi::Term;
use gadtc_fc::{
    Binder, CoVar, Coercion, CoercionNode, Map, Part, Set, Store, TyVar, Type, TypeNode, deep,
};

/// The body of a binder. Of two that are open, the inner one is the greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Scope {
    depth: usize,
    /// Tells it from earlier scopes of the same depth.
    number: usize,
}

struct Frame {
    scope: Scope,
    /// Each after those that it uses.
    pairs: Vec<(CoVar, Term)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Formula {
    Type(Type),
    Proof(Coercion),
}

#[derive(Default)]
pub struct Scopes {
    open: Vec<Frame>,
    entered: usize,
    /// The latest scope of each variable.
    types: Map<TyVar, Scope>,
    assumptions: Map<CoVar, Scope>,
    /// The answer for a part holds for as long as that scope is open.
    needs: Map<Formula, Scope>,
}

impl Scopes {
    pub fn enter(&mut self, binders: &[Binder]) {
        self.entered += 1;
        let scope = Scope { depth: self.open.len(), number: self.entered };
        self.open.push(Frame { scope, pairs: Vec::new() });
        for binder in binders {
            match *binder {
                Binder::Type(variable) => _ = self.types.insert(variable, scope),
                Binder::Proof(variable) => _ = self.assumptions.insert(variable, scope),
                Binder::Value(..) => {}
            }
        }
    }

    /// Ends the innermost scope, and gives the pairs that are bound at its start.
    pub fn leave(&mut self) -> Vec<(CoVar, Term)> {
        self.open.pop().expect("a scope was entered").pairs
    }

    pub fn is_open(&self, scope: Scope) -> bool {
        self.open.get(scope.depth).is_some_and(|frame| frame.scope == scope)
    }

    pub fn bind(&mut self, scope: Scope, variables: CoVar, pair: Term) {
        self.open[scope.depth].pairs.push((variables, pair));
    }

    pub fn outermost_for(&mut self, store: &Store, coercion: Coercion) -> Scope {
        self.need(store, Formula::Proof(coercion))
    }

    fn need(&mut self, store: &Store, part: Formula) -> Scope {
        if let Some(&scope) = self.needs.get(&part).filter(|&&scope| self.is_open(scope)) {
            return scope;
        }
        let mut scope = self.binder_of(store, part);
        if matches!(part, Formula::Proof(proof) if matches!(store[proof], CoercionNode::Forall(..)))
        {
            // What is inside may need the bound variable too, so nothing is remembered about it.
            let (mut pending, mut seen) = (vec![part], Set::default());
            while let Some(next) = pending.pop() {
                scope = scope.max(self.binder_of(store, next));
                pending.extend(inside(store, next).into_iter().filter(|&it| seen.insert(it)));
            }
        } else {
            for child in inside(store, part) {
                scope = scope.max(deep(|| self.need(store, child)));
            }
        }
        self.needs.insert(part, scope);
        scope
    }

    /// The scope of `part` if it is a variable that is bound here, and otherwise the outermost.
    fn binder_of(&self, store: &Store, part: Formula) -> Scope {
        let latest = match part {
            Formula::Type(ty) => match store[ty] {
                TypeNode::Variable(variable) => self.types.get(&variable),
                _ => None,
            },
            Formula::Proof(proof) => match store[proof] {
                CoercionNode::Assumption(variable) => self.assumptions.get(&variable),
                _ => None,
            },
        };
        latest.copied().filter(|&scope| self.is_open(scope)).unwrap_or(self.open[0].scope)
    }
}

/// The parts directly inside `part` that may hold a variable.
fn inside(store: &Store, part: Formula) -> Vec<Formula> {
    let (mut types, mut parts) = (Vec::new(), Vec::new());
    match part {
        Formula::Type(ty) => store.each_child(store[ty], |child| types.push(child)),
        Formula::Proof(proof) => {
            store.each_premise(store[proof], |premise| parts.push(Formula::Proof(premise)));
            store[proof].each_part(|part| match part {
                Part::Type(&ty) => types.push(ty),
                Part::Types(&list) => types.extend(&store[list]),
                Part::Variable(&variable) => types.push(store[variable].kind),
                _ => {}
            });
        }
    }
    parts.extend(types.into_iter().filter(|&ty| store.has_variables(ty)).map(Formula::Type));
    parts
}
