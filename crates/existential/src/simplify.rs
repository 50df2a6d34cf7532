//! Removing the steps of a proof that need not be run: any proof of `τ ~ τ`, a detour, and
//! taking apart what was just put together.

use crate::program::Translator;
use gadtc_fc::{Coercion, CoercionNode, Equation, GuardPart, Type, TypeNode, deep};
use gadtc_rewrite::Copier;

/// One half of an application.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Half {
    Function,
    Argument,
}

impl Translator<'_> {
    pub fn simplify(&mut self, proof: Coercion) -> Coercion {
        if let Some(&done) = self.simplified.get(&proof) {
            return done;
        }
        let done = self.trivial(proof).unwrap_or_else(|| deep(|| self.simplify_inside(proof)));
        self.simplified.extend([(proof, done), (done, done)]);
        done
    }

    /// Reflexivity, if that proves the same.
    fn trivial(&mut self, proof: Coercion) -> Option<Coercion> {
        let Equation { left, right } = self.equation(proof);
        self.program.store.same(left, right).then(|| self.program.store.refl(left))
    }

    fn simplify_inside(&mut self, proof: Coercion) -> Coercion {
        let (node, mut premises) = (self.program.store[proof], Vec::new());
        self.program.store.each_premise(node, |premise| premises.push(premise));
        premises.iter_mut().for_each(|premise| *premise = self.simplify(*premise));
        match self.program.store.with_premises(node, &premises) {
            CoercionNode::Sym(inner) => self.program.store.sym(inner),
            CoercionNode::Trans(first, second) => self.chain(first, second),
            CoercionNode::Left(inner) => self.half(Half::Function, inner),
            CoercionNode::Right(inner) => self.half(Half::Argument, inner),
            CoercionNode::Part(part, inner) => self.guard_part(part, inner),
            CoercionNode::Instantiate(inner, ty) => self.instance(inner, ty),
            other => self.program.store.intern_coercion(other),
        }
    }

    /// The outermost step of `proof`, with a `sym` around it moved inside where it can be.
    pub fn step(&mut self, proof: Coercion) -> CoercionNode {
        let store = &mut self.program.store;
        let CoercionNode::Sym(inner) = store[proof] else { return store[proof] };
        match store[inner] {
            CoercionNode::Assumption(_) => store[proof],
            CoercionNode::Trans(first, second) => {
                CoercionNode::Trans(store.sym(second), store.sym(first))
            }
            node => {
                let mut premises = Vec::new();
                store.each_premise(node, |premise| premises.push(premise));
                premises.iter_mut().for_each(|premise| *premise = store.sym(*premise));
                store.with_premises(node, &premises)
            }
        }
    }

    /// `first ; second`, without a step that the next one undoes.
    pub fn chain(&mut self, first: Coercion, second: Coercion) -> Coercion {
        let (start, end) = (self.equation(first).left, self.equation(second).right);
        if self.program.store.same(start, end) {
            return self.program.store.refl(start);
        }
        if let CoercionNode::Trans(_, rest) = self.step(second)
            && let resumes = self.equation(rest).left
            && self.program.store.same(start, resumes)
        {
            return rest;
        }
        if let CoercionNode::Trans(beginning, _) = self.step(first)
            && let stops = self.equation(beginning).right
            && self.program.store.same(stops, end)
        {
            return beginning;
        }
        self.program.store.trans(first, second)
    }

    /// Whether `left` and `right` apply to a proof of this equation.
    pub fn has_halves(&mut self, Equation { left, right }: Equation) -> bool {
        let store = &self.program.store;
        let (TypeNode::Apply(f, _), TypeNode::Apply(g, _)) = (store[left], store[right]) else {
            return false;
        };
        let (one, other) = (self.kind(f), self.kind(g));
        self.program.store.same(one, other)
    }

    pub fn half(&mut self, half: Half, proof: Coercion) -> Coercion {
        if let Some(&done) = self.halves.get(&(half, proof)) {
            return done;
        }
        let plain = self.program.store.intern_coercion(match half {
            Half::Function => CoercionNode::Left(proof),
            Half::Argument => CoercionNode::Right(proof),
        });
        let done = self.trivial(plain).unwrap_or_else(|| match self.step(proof) {
            CoercionNode::Apply(function, _) if half == Half::Function => function,
            CoercionNode::Apply(_, argument) => argument,
            CoercionNode::Trans(first, second) if self.splits(first, second) => {
                let [first, second] = [first, second].map(|it| deep(|| self.half(half, it)));
                self.chain(first, second)
            }
            _ => plain,
        });
        self.halves.insert((half, proof), done);
        done
    }

    /// Whether the two links of a chain can be taken apart one by one, and lose nothing by it.
    fn splits(&mut self, first: Coercion, second: Coercion) -> bool {
        let [before, after] = [first, second].map(|link| self.equation(link));
        let is_known = self.program.store.as_data(before.right).is_some();
        let is_built = [first, second].map(|it| matches!(self.step(it), CoercionNode::Apply(..)));
        (is_known || is_built.contains(&true)) && self.has_halves(before) && self.has_halves(after)
    }

    fn guard_part(&mut self, part: GuardPart, proof: Coercion) -> Coercion {
        match (part, self.step(proof)) {
            (GuardPart::Left, CoercionNode::Guard(chosen, _, _))
            | (GuardPart::Right, CoercionNode::Guard(_, chosen, _))
            | (GuardPart::Body, CoercionNode::Guard(_, _, chosen)) => chosen,
            _ => self.program.store.intern_coercion(CoercionNode::Part(part, proof)),
        }
    }

    fn instance(&mut self, proof: Coercion, ty: Type) -> Coercion {
        let CoercionNode::Forall(variable, body) = self.step(proof) else {
            return self.program.store.intern_coercion(CoercionNode::Instantiate(proof, ty));
        };
        // The assumptions are bound outside the `forall`, so their equations do not change.
        let mut copier = Copier::default();
        copier.substitution.insert(variable, ty);
        let body = copier.coercion(self.program, body);
        self.simplify(body)
    }

    /// A congruence as its head and one proof for each argument.
    pub fn spine(&mut self, mut head: Coercion) -> (Coercion, Vec<Coercion>) {
        let mut arguments = Vec::new();
        loop {
            let equation = self.equation(head);
            let step = self.step(head);
            let divides = match step {
                CoercionNode::Refl(_) => true,
                CoercionNode::Left(_) => self.common_data(equation).is_some(),
                _ => false,
            };
            if let CoercionNode::Apply(function, argument) = step {
                arguments.push(argument);
                head = function;
            } else if divides && self.has_halves(equation) {
                arguments.push(self.half(Half::Argument, head));
                head = self.half(Half::Function, head);
            } else {
                arguments.reverse();
                return (head, arguments);
            }
        }
    }
}
