//! Each form of coercion as a rule of the paper's figure 3.

use gadtc_calculi::ProofPrimitive;
use gadtc_fc::{Binder, CoVar, Coercion, CoercionNode, Equation, GuardPart, Program, Type};
use gadtc_kernel::Typer;

/// The last rule in a proof.
pub enum Inference {
    Variable(CoVar),
    Identity(Type),
    Reversed(Coercion),
    /// In the order in which the forward half takes them.
    Chain([Coercion; 2]),
    Primitive(ProofPrimitive, Vec<Operand>),
    Forall(Vec<Binder>, Coercion),
}

#[derive(Clone, Copy)]
pub enum Operand {
    Type(Type),
    Pair(Coercion),
}

impl Inference {
    pub fn premises(&self) -> Vec<Coercion> {
        let premise = |operand: &Operand| match *operand {
            Operand::Type(_) => None,
            Operand::Pair(inner) => Some(inner),
        };
        match self {
            Self::Variable(_) | Self::Identity(_) => Vec::new(),
            Self::Reversed(inner) | Self::Forall(_, inner) => vec![*inner],
            Self::Chain(parts) => parts.to_vec(),
            Self::Primitive(_, operands) => operands.iter().filter_map(premise).collect(),
        }
    }
}

pub struct Inferences<'a> {
    pub program: &'a mut Program,
    pub typer: &'a mut Typer,
}

impl Inferences<'_> {
    pub fn sides(&mut self, coercion: Coercion) -> Equation {
        self.typer.equation(self.program, coercion)
    }

    pub fn of(&mut self, coercion: Coercion) -> Inference {
        use {Operand::Pair, ProofPrimitive::*};
        let store = &self.program.store;
        // The primitive, the proof whose two sides it is given, and its other arguments.
        let (primitive, whole, rest) = match store[coercion] {
            CoercionNode::Assumption(variables) => return Inference::Variable(variables),
            CoercionNode::Refl(ty) => return Inference::Identity(ty),
            CoercionNode::Sym(inner) => return Inference::Reversed(inner),
            CoercionNode::Trans(first, second) => return Inference::Chain([first, second]),
            CoercionNode::Axiom(axiom, types) => {
                let types = store[types].iter().map(|&ty| Operand::Type(ty));
                return Inference::Primitive(Axiom(axiom), types.collect());
            }
            CoercionNode::Apply(function, argument) => match self.under_one_head(coercion) {
                Some(arguments) => (Comp, coercion, arguments),
                None => (CompApply, coercion, vec![Pair(function), Pair(argument)]),
            },
            CoercionNode::Family(_, arguments) => {
                (Comp, coercion, store[arguments].iter().copied().map(Pair).collect())
            }
            CoercionNode::Guard(left, right, body, _) => {
                (Comp, coercion, [left, right, body].map(Pair).into())
            }
            CoercionNode::Forall(..) => {
                let (mut binders, mut body) = (Vec::new(), coercion);
                while let CoercionNode::Forall(variable, inner) = store[body] {
                    binders.push(Binder::Type(variable));
                    body = inner;
                }
                return Inference::Forall(binders, body);
            }
            CoercionNode::Left(inner) => (DecompFunction, inner, vec![Pair(inner)]),
            CoercionNode::Right(inner) => match self.numbered_argument(inner) {
                Some((position, whole)) => (Decomp(position), whole, vec![Pair(whole)]),
                None => (DecompArgument, inner, vec![Pair(inner)]),
            },
            CoercionNode::Part(part, inner) => {
                let position = match part {
                    GuardPart::Left => 0,
                    GuardPart::Right => 1,
                    GuardPart::Body => 2,
                };
                (Decomp(position), inner, vec![Pair(inner)])
            }
            CoercionNode::Instantiate(inner, ty) => {
                (DecompForall, inner, vec![Pair(inner), Operand::Type(ty)])
            }
            CoercionNode::Compute(..)
            | CoercionNode::Unwrap(..)
            | CoercionNode::Phantom(..)
            | CoercionNode::Argument(..)
            | CoercionNode::Kind(..)
            | CoercionNode::Restate(..) => gadtc_rewrite::refused(),
        };
        let Equation { left, right, .. } = self.sides(whole);
        let operands = [left, right].map(Operand::Type).into_iter().chain(rest);
        Inference::Primitive(primitive, operands.collect())
    }

    /// The proofs for the arguments, if `coercion` applies a reflexivity to them.
    fn under_one_head(&self, mut coercion: Coercion) -> Option<Vec<Operand>> {
        let mut arguments = Vec::new();
        while let CoercionNode::Apply(function, argument) = self.program.store[coercion] {
            arguments.push(Operand::Pair(argument));
            coercion = function;
        }
        arguments.reverse();
        self.program.store.as_refl(coercion).map(|_| arguments)
    }

    /// If `right` of `whole` picks an argument of one head, which, and the proof that it is from.
    fn numbered_argument(&mut self, mut whole: Coercion) -> Option<(u32, Coercion)> {
        let mut later = 0;
        while let CoercionNode::Left(inner) = self.program.store[whole] {
            (whole, later) = (inner, later + 1);
        }
        let (sides, store) = (self.sides(whole), &self.program.store);
        let (left, right) = (store.spine(sides.left), store.spine(sides.right));
        let is_one_head = store.same(left.0, right.0) && left.1.len() == right.1.len();
        is_one_head.then(|| ((left.1.len() - 1 - later) as u32, whole))
    }
}
