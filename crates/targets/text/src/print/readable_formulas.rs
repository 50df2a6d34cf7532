//! The types and coercions of a view. See Note [The readable view].

use super::{
    Printer, ROUND, SQUARE,
    references::KindArguments,
    shapes::{Arguments, Formula, Head, Link, Position, Shape},
    sharing::is_large_in_view,
};
use crate::{
    globals::Global,
    spelling::Sort,
    view::{Layer, Operator, Side, mentions_index},
    words::Word,
};
use gadtc_calculi::{Calculus, View};
use gadtc_fc::{self as fc, CoercionNode, Kind, Type, TypeNode, builtin};

impl<X: View> Printer<'_, X> {
    /// `formula` without the steps around it that a view leaves out.
    pub fn seen(&self, mut formula: Formula) -> Formula {
        loop {
            formula = match formula {
                Formula::Type(ty) if self.hides(Layer::Kinds) => {
                    return Formula::Type(self.store.uncast(ty));
                }
                Formula::Refl(ty) if self.hides(Layer::TrivialProofs) => Formula::Type(ty),
                Formula::Proof(proof) => match self.store[proof] {
                    CoercionNode::Refl(ty) => Formula::Refl(ty),
                    CoercionNode::Restate(inner, ..) if self.hides(Layer::Kinds) => {
                        Formula::Proof(inner)
                    }
                    CoercionNode::Instantiate(inner, _) if self.hides(Layer::Types) => {
                        Formula::Proof(inner)
                    }
                    _ => return formula,
                },
                _ => return formula,
            }
        }
    }

    /// The arguments of `global` that the source leaves out, which are `kinds` unless it says.
    pub fn implicit_arguments(&self, global: Global, kinds: KindArguments) -> KindArguments {
        let head = match global {
            Global::Data(id) => fc::Head::Data(id),
            Global::Family(id) => fc::Head::Family(id),
            _ => return kinds,
        };
        let notation = self.program.origins.notations.get(&head);
        notation.map_or(kinds, |it| KindArguments::at(&it.implicit))
    }

    /// How a view writes what target text writes as `shape`.
    pub fn readable_shape(&self, formula: Formula, shape: Shape) -> Shape {
        let hides_types = self.hides(Layer::Types);
        match shape {
            Shape::Axiom(axiom, _) if hides_types => Shape::Axiom(axiom, Arguments::new()),
            Shape::Given(Word::Unwrap, data, _) if hides_types => {
                Shape::Given(Word::Unwrap, data, Arguments::new())
            }
            Shape::Forall
                if let Formula::Type(ty) = formula
                    && let Some((kind, sides)) = self.as_leibniz(ty) =>
            {
                Shape::Leibniz(kind, sides)
            }
            Shape::Infix(Link::Cons, first, rest) => self.promoted_list(first, rest),
            Shape::Application(head, arguments) => self.readable_application(head, arguments),
            _ => shape,
        }
    }

    fn readable_application(&self, head: Head, mut arguments: Arguments) -> Shape {
        if self.hides(Layer::Kinds) {
            let kinds = match head {
                Head::Global(global, _) => {
                    self.implicit_arguments(global, self.kind_arguments(global))
                }
                Head::Other(function) => KindArguments::of_kind(
                    self.store,
                    self.variable_kind(function).unwrap_or(Type::TYPE),
                ),
            };
            let mut positions = 0..;
            arguments.retain(|argument| {
                let is_kind = positions.next().is_some_and(|position| kinds.contains(position));
                !is_kind || matches!(argument, Formula::Proof(_))
            });
        }
        let mut head = head;
        if let Head::Other(function) = head
            && let plain @ Formula::Type(_) = self.seen(function)
            && let Shape::Application(inner, earlier) = self.shape(plain)
        {
            head = inner;
            arguments.insert_many(0, earlier);
        }
        let Head::Global(global, sort) = head else { return Shape::Application(head, arguments) };
        let has_kinds = !self.hides(Layer::Kinds) && self.kind_arguments(global).contains(0);
        let is_tuple = matches!(global, Global::Constructor(id)
            if builtin::tuple_size(self.program.constructors[id].data) == Some(arguments.len()));
        match (global, self.operator(global), &arguments[..]) {
            _ if has_kinds => Shape::Application(head, arguments),
            (Global::Constructor(builtin::CONS), _, &[first, rest]) => {
                self.promoted_list(first, rest)
            }
            (_, _, [_, _, ..]) if is_tuple => Shape::Promoted(ROUND, arguments),
            (_, Some(operator), &[left, right, ref rest @ ..]) => {
                Shape::Operation((global, sort, operator), [left, right], rest.into())
            }
            _ => Shape::Application(head, arguments),
        }
    }

    /// `'[a, b]` if the list has an end, and otherwise `a ': rest`.
    fn promoted_list(&self, first: Formula, rest: Formula) -> Shape {
        let (mut elements, mut tail) = (Arguments::from_slice(&[first]), self.seen(rest));
        while let Formula::Type(ty) = tail {
            let (head, arguments) = self.store.spine(ty);
            match (self.store[head], &arguments[..]) {
                (TypeNode::Promoted(builtin::NIL), _) => return Shape::Promoted(SQUARE, elements),
                (TypeNode::Promoted(builtin::CONS), &[_, element, more]) => {
                    elements.push(Formula::Type(element));
                    tail = Formula::Type(more);
                }
                _ => break,
            }
        }
        let cons = (Global::Constructor(builtin::CONS), Sort::Type, Operator::CONS);
        Shape::Operation(cons, [first, rest], Arguments::new())
    }

    /// The kind of `f` and the two sides, if this is F-omega's `forall f. f a -> f b`.
    pub fn as_leibniz(&self, ty: Type) -> Option<(Kind, [Type; 2])> {
        let store = self.store;
        let TypeNode::Forall(_, kind, body) = store[ty] else { return None };
        let (from, to) = store.as_arrow(body).filter(|_| self.notation == Calculus::Fomega)?;
        let side = |ty| match store[ty] {
            TypeNode::Apply(f, side) if store[f] == TypeNode::Bound(0) => {
                Some(side).filter(|&side| !mentions_index(store, side, 0))
            }
            _ => None,
        };
        Some((kind, [side(from)?, side(to)?]))
    }

    /// `a = b`, whose sides stand under a `forall` of this kind.
    pub fn leibniz(&mut self, kind: Kind, [left, right]: [Type; 2]) {
        self.foralls.push(kind);
        self.ty(left, Position::Beside(Operator::EQUALS, Side::Left));
        self.draft.text(" =");
        self.draft.line();
        self.ty(right, Position::Beside(Operator::EQUALS, Side::Right));
        self.foralls.pop();
    }

    /// `a -> b -> c` or `p ; q ; r`, with as many on each line as fit.
    pub fn filled_chain(&mut self, link: Link, mut left: Formula, mut right: Formula) {
        self.formula(left, Position::Operand);
        loop {
            self.link_sign(link, left);
            right = self.seen(right);
            match self.shape(right) {
                Shape::Infix(next, first, rest)
                    if next == link && !is_large_in_view(self.store, right) =>
                {
                    self.filled(|p| p.formula(first, Position::Operand));
                    (left, right) = (first, rest);
                }
                _ => return self.filled(|p| p.formula(right, Position::Tail(link))),
            }
        }
    }

    /// `left op right`, or `(left op right) rest`.
    pub fn formula_operation(
        &mut self,
        (global, sort, operator): (Global, Sort, Operator),
        [left, right]: [Formula; 2],
        rest: &[Formula],
    ) {
        let write = |p: &mut Self| {
            p.formula(left, Position::Beside(operator, Side::Left));
            p.between_operands(|p| _ = p.global(global, sort));
            p.filled(|p| p.formula(right, Position::Beside(operator, Side::Right)));
        };
        if rest.is_empty() {
            return write(self);
        }
        self.bracketed(ROUND, 1, write);
        self.arguments(rest, |_| false);
    }
}
