//! Coercions as Leibniz proofs.
//!
//! Note [Proofs that cost nothing to use twice]
//! A congruence needs no proof of its own: it only changes the context `f` at which the proofs
//! inside it are used. So a cast is a series of uses of variables and assumptions. Where a proof
//! must be a value, it is that series applied to reflexivity, and not a composition of functions.
//! It then evaluates, once, to the identity, however many proofs it was made from.

use super::{Translator, variable};
use gadtc_fc::{
    Argument, Binder, Binding, Coercion, CoercionNode, Direction, Equation, Local, Map, Store,
    Term, TermKind, TyVar, Type, deep, symbol,
};

/// A congruence deeper than this gets a proof of its own, so that contexts stay small.
const MAX_DEPTH: usize = 24;
/// The most steps that are followed under a `forall`, where none can be named and shared.
const MAX_STEPS_UNDER_FORALL: u32 = 2000;

/// One layer of a type with a hole.
#[derive(Clone, Copy)]
enum Frame {
    /// A type in which this variable marks the hole.
    Around(TyVar, Type),
    /// A `forall`, which captures its variable in the layers inside it.
    Under(TyVar),
}

/// The steps of one coercion that are used more than once, and so have a name.
pub type Named = Map<Coercion, Local>;

fn plug(store: &mut Store, context: &[Frame], ty: Type) -> Type {
    context.iter().rfold(ty, |inner, &frame| match frame {
        Frame::Around(hole, outer) => {
            store.substitute(outer, &[(hole, inner)].into_iter().collect())
        }
        Frame::Under(variable) => store.forall(&[variable], inner),
    })
}

/// The proof that a chain of `left`s takes apart, and the length of the chain.
pub fn under_lefts(store: &Store, mut coercion: Coercion) -> (Coercion, usize) {
    let mut count = 0;
    while let CoercionNode::Left(inner) = store[coercion] {
        (coercion, count) = (inner, count + 1);
    }
    (coercion, count)
}

/// Whether `coercion` mentions the variables of `forall`s only in its context, and not in a step
/// that needs a proof. If so it needs no assumption to pass under them.
fn is_congruence(
    store: &Store,
    coercion: Coercion,
    bound: &mut Vec<TyVar>,
    in_step: bool,
    fuel: &mut u32,
) -> bool {
    use CoercionNode::*;
    let Some(less) = fuel.checked_sub(1) else { return false };
    *fuel = less;
    let (node, outer) = (store[coercion], bound.len());
    let is_free = |types: &[Type]| !store.free_variables(types).iter().any(|it| bound.contains(it));
    let mut holds = match node {
        Refl(ty) => !in_step || is_free(&[ty]),
        Instantiate(_, ty) => is_free(&[ty]),
        Axiom(_, types) => is_free(&store[types]),
        _ => true,
    };
    if let (Forall(variable, _), false) = (node, in_step) {
        bound.push(variable);
    }
    let in_step = in_step || matches!(node, Left(_) | Right(_) | Part(..) | Instantiate(..));
    store.each_premise(node, |premise| {
        holds = holds && deep(|| is_congruence(store, premise, bound, in_step, fuel));
    });
    bound.truncate(outer);
    holds
}

impl Translator<'_> {
    pub(super) fn equation(&mut self, coercion: Coercion) -> Equation {
        self.typer.equation(self.program, coercion)
    }

    fn is_trivial(&mut self, coercion: Coercion) -> bool {
        let Equation { left, right, .. } = self.equation(coercion);
        self.program.store.same(left, right)
    }

    fn identity(&mut self, ty: Type) -> Term {
        let local = self.local(symbol!("x"));
        Term::lambda(vec![Binder::Value(local, ty)], variable(local))
    }

    /// `/\f. \(x : f ty). x`
    pub(super) fn reflexivity(&mut self, ty: Type) -> Term {
        let (kind, store) = (self.kind(ty), self.store());
        let kind = store.arrow(kind, Type::TYPE);
        let context = store.fresh_type_variable(symbol!("f"), kind);
        let head = store.variable(context);
        let applied = store.apply(head, ty);
        Term::lambda(vec![Binder::Type(context)], self.identity(applied))
    }

    /// The Leibniz proof of what `coercion` proves.
    pub(super) fn proof(&mut self, coercion: Coercion) -> Term {
        self.sharing(coercion, |this, named| this.value(coercion, named))
    }

    /// Takes `term` from the context filled with one side of the equation to the other.
    pub(super) fn cast(
        &mut self,
        coercion: Coercion,
        direction: Direction,
        (hole, context): (TyVar, Type),
        term: Term,
    ) -> Term {
        let mut context = vec![Frame::Around(hole, context)];
        self.sharing(coercion, |this, named| {
            this.transport(coercion, direction, &mut context, term, named)
        })
    }

    /// Binds the proofs that `root` uses more than once around what `body` makes.
    fn sharing(&mut self, root: Coercion, body: impl FnOnce(&mut Self, &Named) -> Term) -> Term {
        let (mut uses, mut order) = (Map::default(), Vec::new());
        self.count_uses(root, &mut uses, &mut order);
        let (mut named, mut bindings) = (Named::default(), Vec::new());
        for coercion in order.into_iter().filter(|coercion| uses[coercion] > 1) {
            let (Equation { left, right, .. }, local) =
                (self.equation(coercion), self.local(symbol!("p")));
            bindings.push(Binding {
                local,
                ty: self.leibniz(left, right),
                value: self.value(coercion, &named),
            });
            named.insert(coercion, local);
        }
        let body = body(self, &named);
        bindings.into_iter().rfold(body, |body, binding| Term::new(TermKind::Let(binding, body)))
    }

    /// Lists each step after its premises.
    fn count_uses(
        &mut self,
        coercion: Coercion,
        uses: &mut Map<Coercion, u32>,
        order: &mut Vec<Coercion>,
    ) {
        let node = self.program.store[coercion];
        if matches!(node, CoercionNode::Assumption(_)) || self.is_trivial(coercion) {
            return;
        }
        if *uses.entry(coercion).and_modify(|count| *count += 1).or_insert(1) > 1 {
            return;
        }
        let (store, mut premises) = (&self.program.store, Vec::new());
        match node {
            CoercionNode::Forall(..) => {}
            CoercionNode::Left(inner) | CoercionNode::Right(inner) => {
                premises.push(under_lefts(store, inner).0)
            }
            _ => store.each_premise(node, |premise| premises.push(premise)),
        }
        premises.into_iter().for_each(|premise| deep(|| self.count_uses(premise, uses, order)));
        order.push(coercion);
    }

    /// See Note [Proofs that cost nothing to use twice].
    pub(super) fn value(&mut self, coercion: Coercion, named: &Named) -> Term {
        let left = self.equation(coercion).left;
        if self.is_trivial(coercion) {
            return self.reflexivity(left);
        }
        deep(|| {
            self.step(coercion, named).unwrap_or_else(|| {
                let (hole, right) = self.variable_like(symbol!("x"), left);
                let mut context = vec![Frame::Around(hole, self.leibniz(left, right))];
                let start = self.reflexivity(left);
                self.transport(coercion, Direction::Forward, &mut context, start, named)
            })
        })
    }

    /// The proof of a coercion that is not just other proofs used in some context.
    fn step(&mut self, coercion: Coercion, named: &Named) -> Option<Term> {
        if let Some(&local) = named.get(&coercion) {
            return Some(variable(local));
        }
        let (store, mut fuel) = (&self.program.store, MAX_STEPS_UNDER_FORALL);
        Some(match store[coercion] {
            CoercionNode::Assumption(given) => variable(self.givens[&given]),
            CoercionNode::Axiom(axiom, types) => self.family_equation(coercion, axiom, types),
            CoercionNode::Compute(left, right) => self.computation(left, right),
            CoercionNode::Left(_) | CoercionNode::Right(_) => self.injectivity(coercion, named),
            CoercionNode::Part(part, inner) => self.guard_injectivity(part, inner, named),
            CoercionNode::Instantiate(inner, ty) => self.forall_injectivity(inner, ty, named),
            CoercionNode::Forall(bound, body)
                if !is_congruence(store, coercion, &mut Vec::new(), false, &mut fuel) =>
            {
                self.extensionality(coercion, bound, body)
            }
            _ => return None,
        })
    }

    fn transport(
        &mut self,
        coercion: Coercion,
        direction: Direction,
        context: &mut Vec<Frame>,
        term: Term,
        named: &Named,
    ) -> Term {
        if self.is_trivial(coercion) {
            return term;
        }
        let is_deep =
            context.len() > MAX_DEPTH && context.iter().all(|it| matches!(it, Frame::Around(..)));
        let proof =
            if is_deep { Some(self.value(coercion, named)) } else { self.step(coercion, named) };
        if let Some(proof) = proof {
            let left = self.equation(coercion).left;
            return self.use_proof(proof, left, direction, context, term);
        }
        let is_forward = direction == Direction::Forward;
        deep(|| match self.program.store[coercion] {
            CoercionNode::Sym(inner) => {
                let opposite = if is_forward { Direction::Backward } else { Direction::Forward };
                self.transport(inner, opposite, context, term, named)
            }
            CoercionNode::Trans(first, second) => {
                let steps = if is_forward { [first, second] } else { [second, first] };
                steps
                    .into_iter()
                    .fold(term, |term, step| self.transport(step, direction, context, term, named))
            }
            CoercionNode::Forall(bound, body) => {
                context.push(Frame::Under(bound));
                let term = self.transport(body, direction, context, term, named);
                context.pop();
                term
            }
            _ => self.congruence(coercion, direction, context, term, named),
        })
    }

    /// Changes the parts of an application, a family or a guard one at a time.
    fn congruence(
        &mut self,
        coercion: Coercion,
        direction: Direction,
        context: &mut Vec<Frame>,
        mut term: Term,
        named: &Named,
    ) -> Term {
        let Equation { left, right, .. } = self.equation(coercion);
        let (start, end) =
            if direction == Direction::Forward { (left, right) } else { (right, left) };
        let store = &self.program.store;
        let (node, mut premises) = (store[start], Vec::new());
        store.each_premise(store[coercion], |premise| premises.push(premise));
        let [mut parts, goals] = [start, end].map(|side| {
            let mut parts = Vec::new();
            store.each_child(store[side], |part| parts.push(part));
            parts
        });
        for (position, premise) in premises.into_iter().enumerate() {
            if self.is_trivial(premise) {
                continue;
            }
            let hole;
            (hole, parts[position]) = self.variable_like(symbol!("x"), goals[position]);
            let mut next = parts.iter().copied();
            let around = self.store().map_children(node, |_, old, _| next.next().unwrap_or(old));
            context.push(Frame::Around(hole, self.store().intern(around)));
            term = self.transport(premise, direction, context, term, named);
            context.pop();
            parts[position] = goals[position];
        }
        term
    }

    /// With `p : a ~ b`, forward is `p @(\x. C x) e`, and backward `p @(\x. C x -> C a) id e`.
    fn use_proof(
        &mut self,
        proof: Term,
        left: Type,
        direction: Direction,
        context: &[Frame],
        term: Term,
    ) -> Term {
        let (hole, marker) = self.variable_like(symbol!("x"), left);
        let (mut body, mut values) = (plug(self.store(), context, marker), vec![term]);
        if direction == Direction::Backward {
            let goal = plug(self.store(), context, left);
            body = self.store().arrow(body, goal);
            values.insert(0, self.identity(goal));
        }
        let function = self.function(&[hole], body);
        proof.apply([Argument::Type(function)]).apply(values.into_iter().map(Argument::Value))
    }
}
