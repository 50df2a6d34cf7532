//! Which syntax a type or coercion is written in, and where that needs parentheses.

use super::{Brackets, Printer, ROUND, SQUARE, draft::Handle};
use crate::{
    globals::Global,
    spelling::Sort,
    view::{Operator, Side},
    words::Word,
};
use gadtc_calculi::View;
use gadtc_fc::{
    AxiomId, Coercion, CoercionNode, DataId, GuardPart, Kind, Role, Type, TypeLiteral, TypeNode,
    builtin,
};
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Formula {
    Type(Type),
    /// `<T>`, whether or not the store has a coercion for it.
    Refl(Type),
    Proof(Coercion),
    /// The left side of an axiom, whether or not the store has a type for it.
    Rewritten(AxiomId),
}

/// An operator that groups to the right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Link {
    Arrow,
    Cons,
    Trans,
}

/// Where a formula stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Top,
    /// After the dot of a `forall`.
    Body,
    /// To the right of this operator.
    Tail(Link),
    /// To the left of an operator.
    Operand,
    /// On this side of an operator of the source, of a cast or of the sign of an equation.
    Beside(Operator, Side),
    Argument,
}

pub type Arguments = SmallVec<[Formula; 4]>;

#[derive(Clone, Copy)]
pub enum Head {
    Global(Global, Sort),
    Other(Formula),
}

/// The outermost construct of a formula as it is written.
pub enum Shape {
    Variable(Handle),
    String,
    Refl(Type),
    Bracketed(Brackets, Arguments),
    Application(Head, Arguments),
    Infix(Link, Formula, Formula),
    Guard([Formula; 3], Role),
    /// Also a type-level function, which is laid out the same way.
    Forall,
    Prefix(&'static str, Coercion),
    Instantiate(Coercion, Type),
    Axiom(AxiomId, Arguments),
    Literal(TypeLiteral),
    /// `(t |> c)`
    Cast(Type, Coercion),
    /// `(word c : s ~ t)`, which has the word or the proof or both.
    Stated(Option<Word>, Option<Coercion>, [Type; 2]),
    /// `word T @s @t`, where only `unwrap` has the name of a type.
    Given(Word, Option<DataId>, Arguments),
    /// `arg.1 c`
    Argument(u32, Coercion),
    /// In a view, an operator between two operands, and any further arguments.
    Operation((Global, Sort, Operator), [Formula; 2], Arguments),
    /// In a view, `'[a, b]` or `'(a, b)`.
    Promoted(Brackets, Arguments),
    /// In a view, `a = b` for the type of F-omega's proofs, which binds a variable of this kind.
    Leibniz(Kind, [Type; 2]),
}

/// What goes around a formula where it stands. Parentheses indent by this much.
pub enum Frame {
    Bare,
    Group,
    Parentheses(u8),
}

impl Shape {
    pub fn frame(&self, position: Position) -> Frame {
        let link = match self {
            Self::Operation((.., operator), _, rest) if rest.is_empty() => {
                return match position {
                    Position::Beside(outer, side) if operator.continues(outer, side) => Frame::Bare,
                    Position::Beside(outer, side) if operator.stands_bare(outer, side) => {
                        Frame::Group
                    }
                    Position::Beside(..) | Position::Argument => Frame::Parentheses(1),
                    _ => Frame::Group,
                };
            }
            Self::Leibniz(..) if matches!(position, Position::Top | Position::Body) => {
                return Frame::Group;
            }
            Self::Leibniz(..) => return Frame::Parentheses(1),
            Self::Variable(_)
            | Self::Promoted(..)
            | Self::String
            | Self::Refl(_)
            | Self::Bracketed(..)
            | Self::Literal(_)
            | Self::Cast(..)
            | Self::Stated(..) => {
                return Frame::Bare;
            }
            Self::Application(_, arguments) | Self::Axiom(_, arguments) if arguments.is_empty() => {
                return Frame::Bare;
            }
            Self::Application(..)
            | Self::Operation(..)
            | Self::Axiom(..)
            | Self::Prefix(..)
            | Self::Instantiate(..)
            | Self::Given(..)
            | Self::Argument(..) => {
                return if position == Position::Argument {
                    Frame::Parentheses(0)
                } else {
                    Frame::Bare
                };
            }
            Self::Infix(link, ..) => *link,
            Self::Guard(..) | Self::Forall => Link::Arrow,
        };
        match position {
            Position::Tail(outer) if outer == link => Frame::Bare,
            Position::Top => Frame::Group,
            Position::Body if link != Link::Trans => Frame::Group,
            _ => Frame::Parentheses(1),
        }
    }
}

impl<X: View> Printer<'_, X> {
    pub fn shape(&self, formula: Formula) -> Shape {
        let shape = self.written_shape(formula);
        if self.reading.is_some() { self.readable_shape(formula, shape) } else { shape }
    }

    fn written_shape(&self, formula: Formula) -> Shape {
        match formula {
            Formula::Type(ty) => self.type_shape(ty),
            Formula::Refl(ty) => Shape::Refl(ty),
            Formula::Proof(coercion) => self.coercion_shape(coercion),
            Formula::Rewritten(axiom) => {
                let axiom = &self.program.axioms[axiom];
                let arguments = axiom.arguments.iter().map(|&ty| Formula::Type(ty)).collect();
                Shape::Application(
                    Head::Global(Global::Family(axiom.family), Sort::Type),
                    arguments,
                )
            }
        }
    }

    fn type_shape(&self, ty: Type) -> Shape {
        match self.store[ty] {
            TypeNode::Variable(variable) => Shape::Variable(Handle::Type(variable)),
            TypeNode::Bound(index) => {
                Shape::Variable(Handle::Level((self.foralls.len() as u32).wrapping_sub(index + 1)))
            }
            TypeNode::Apply(Type::LIST, Type::CHAR) if self.has_string_sugar() => Shape::String,
            TypeNode::Forall(..) | TypeNode::Other(..) => Shape::Forall,
            TypeNode::Guard(equation, body) => Shape::Guard(
                [equation.left, equation.right, body].map(Formula::Type),
                equation.role,
            ),
            TypeNode::Literal(literal) => Shape::Literal(literal),
            TypeNode::Cast(inner, proof) => Shape::Cast(inner, proof),
            _ => {
                let mut reversed = Arguments::new();
                let mut head = self.unwind(ty, Formula::Type, &mut reversed);
                if let Head::Other(Formula::Type(inner)) = head
                    && let TypeNode::Family(family, arguments) = self.store[inner]
                {
                    reversed.extend(self.store[arguments].iter().rev().map(|&t| Formula::Type(t)));
                    head = Head::Global(Global::Family(family), Sort::Type);
                }
                sugar(head, reversed)
            }
        }
    }

    /// Adds the arguments of `ty` to `reversed`, last first, and gives what they are given to.
    fn unwind(&self, mut ty: Type, wrap: fn(Type) -> Formula, reversed: &mut Arguments) -> Head {
        let sort = if wrap(ty) == Formula::Type(ty) { Sort::Type } else { Sort::Proof };
        while let TypeNode::Apply(function, argument) = self.store[ty] {
            reversed.push(wrap(argument));
            ty = function;
        }
        match self.store[ty] {
            TypeNode::Data(data) => Head::Global(Global::Data(data), sort),
            TypeNode::Promoted(constructor) => Head::Global(Global::Constructor(constructor), sort),
            _ => Head::Other(wrap(ty)),
        }
    }

    pub fn coercion_shape(&self, coercion: Coercion) -> Shape {
        match self.store[coercion] {
            CoercionNode::Assumption(variable) => Shape::Variable(Handle::Proof(variable)),
            CoercionNode::Refl(ty) => Shape::Refl(ty),
            CoercionNode::Sym(inner) => Shape::Prefix("sym", inner),
            CoercionNode::Left(inner) => Shape::Prefix("left", inner),
            CoercionNode::Right(inner) => Shape::Prefix("right", inner),
            CoercionNode::Part(GuardPart::Left, inner) => Shape::Prefix("guard.left", inner),
            CoercionNode::Part(GuardPart::Right, inner) => Shape::Prefix("guard.right", inner),
            CoercionNode::Part(GuardPart::Body, inner) => Shape::Prefix("guard.body", inner),
            CoercionNode::Trans(first, second) => {
                Shape::Infix(Link::Trans, Formula::Proof(first), Formula::Proof(second))
            }
            CoercionNode::Forall(..) => Shape::Forall,
            CoercionNode::Guard(left, right, body, role) => {
                Shape::Guard([left, right, body].map(Formula::Proof), role)
            }
            CoercionNode::Instantiate(inner, ty) => Shape::Instantiate(inner, ty),
            CoercionNode::Axiom(axiom, types) => {
                Shape::Axiom(axiom, self.store[types].iter().map(|&t| Formula::Type(t)).collect())
            }
            CoercionNode::Apply(..) | CoercionNode::Family(..) => self.congruence_shape(coercion),
            CoercionNode::Compute(left, right) => {
                Shape::Stated(Some(Word::Compute), None, [left, right])
            }
            CoercionNode::Kind(inner, left, right) => {
                Shape::Stated(Some(Word::Kind), Some(inner), [left, right])
            }
            CoercionNode::Restate(inner, left, right) => {
                Shape::Stated(None, Some(inner), [left, right])
            }
            CoercionNode::Unwrap(data, types) => Shape::Given(
                Word::Unwrap,
                Some(data),
                self.store[types].iter().map(|&t| Formula::Type(t)).collect(),
            ),
            CoercionNode::Phantom(left, right) => Shape::Given(
                Word::Phantom,
                None,
                [left, right].map(Formula::Type).into_iter().collect(),
            ),
            CoercionNode::Argument(position, inner) => Shape::Argument(position, inner),
        }
    }

    /// Note [Congruences]
    /// `Either <Int> c` is `<Either Int>` applied to `c`: a constructor and the reflexive
    /// arguments right after it are one reflexivity, as the store's constructors make it. Any
    /// other application shows its head as it is, so `<Either> <Int> c` is a different coercion.
    fn congruence_shape(&self, mut coercion: Coercion) -> Shape {
        let proof = |proof| self.store.as_refl(proof).map_or(Formula::Proof(proof), Formula::Refl);
        let mut reversed = Arguments::new();
        while let CoercionNode::Apply(function, argument) = self.store[coercion] {
            reversed.push(proof(argument));
            coercion = function;
        }
        let mut head = Head::Other(Formula::Proof(coercion));
        match self.store[coercion] {
            CoercionNode::Family(family, arguments) => {
                reversed.extend(self.store[arguments].iter().rev().map(|&c| proof(c)));
                head = Head::Global(Global::Family(family), Sort::Proof);
            }
            CoercionNode::Refl(ty) if matches!(reversed.last(), Some(Formula::Proof(_))) => {
                let proofs = reversed.len();
                match self.unwind(ty, Formula::Refl, &mut reversed) {
                    constructor @ Head::Global(..) => head = constructor,
                    Head::Other(_) => reversed.truncate(proofs),
                }
            }
            _ => {}
        }
        sugar(head, reversed)
    }
}

/// The shape of an application, whose arguments are given last first.
fn sugar(head: Head, mut arguments: Arguments) -> Shape {
    arguments.reverse();
    let Head::Global(global, _) = head else { return Shape::Application(head, arguments) };
    match (global, arguments.as_slice()) {
        (Global::Data(builtin::ARROW), &[from, to]) => Shape::Infix(Link::Arrow, from, to),
        (Global::Data(builtin::LIST), [_]) => Shape::Bracketed(SQUARE, arguments),
        (Global::Data(data), [_, ..]) if builtin::tuple_size(data) == Some(arguments.len()) => {
            Shape::Bracketed(ROUND, arguments)
        }
        (
            Global::Constructor(builtin::CONS),
            &[Formula::Type(Type::TYPE) | Formula::Refl(Type::TYPE), first, rest],
        ) => Shape::Infix(Link::Cons, first, rest),
        _ => Shape::Application(head, arguments),
    }
}
