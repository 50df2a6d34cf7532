//! Looking into a proof, one step at a time.

use crate::program::Translator;
use gadtc_fc::{Coercion, CoercionNode, Equation, TypeNode};

impl Translator<'_> {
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

    /// Whether `left` and `right` apply to a proof of this equation.
    fn has_halves(&mut self, Equation { left, right, .. }: Equation) -> bool {
        let store = &self.program.store;
        let (TypeNode::Apply(f, _), TypeNode::Apply(g, _)) = (store[left], store[right]) else {
            return false;
        };
        let (one, other) = (self.kind(f), self.kind(g));
        self.program.store.same(one, other)
    }

    /// `left proof` or `right proof`, simplified.
    pub fn half(&mut self, half: fn(Coercion) -> CoercionNode, proof: Coercion) -> Coercion {
        let projection = self.program.store.intern_coercion(half(proof));
        self.simplify(projection)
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
                arguments.push(self.half(CoercionNode::Right, head));
                head = self.half(CoercionNode::Left, head);
            } else {
                arguments.reverse();
                return (head, arguments);
            }
        }
    }
}
