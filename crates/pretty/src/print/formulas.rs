//! Types and coercions, together called formulas: a congruence is written like its types.

use super::{
    Brackets, CURLY, Printer, Purpose, ROUND, SQUARE,
    draft::{Break, Handle},
    references::KindArguments,
    sharing::{Key, Style, is_large_coercion, is_large_type},
};
use crate::{globals::Global, spelling::Sort};
use gadtc_fc::{
    AxiomId, Coercion, CoercionNode, GuardPart, Kind, Symbol, TyVar, Type, TypeNode, builtin, deep,
    symbol,
};
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Formula {
    Type(Type),
    /// `<T>`, whether or not the store has a coercion for it.
    Refl(Type),
    Proof(Coercion),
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
    Argument,
}

type Arguments = SmallVec<[Formula; 4]>;

#[derive(Clone, Copy)]
pub enum Head {
    Global(Global, Sort),
    Other(Formula),
}

/// The outermost construct of a formula as it is written.
enum Shape {
    Variable(Handle),
    String,
    Refl(Type),
    Bracketed(Brackets, Arguments),
    Application(Head, Arguments),
    Infix(Link, Formula, Formula),
    Guard([Formula; 3]),
    Forall,
    Prefix(&'static str, Coercion),
    Instantiate(Coercion, Type),
    Axiom(AxiomId, Arguments),
}

enum Frame {
    Bare,
    Group,
    Parentheses(u8),
}

impl Shape {
    fn frame(&self, position: Position) -> Frame {
        let link = match self {
            Self::Variable(_) | Self::String | Self::Refl(_) | Self::Bracketed(..) => {
                return Frame::Bare;
            }
            Self::Application(_, arguments) | Self::Axiom(_, arguments) if arguments.is_empty() => {
                return Frame::Bare;
            }
            Self::Application(..) | Self::Axiom(..) | Self::Prefix(..) | Self::Instantiate(..) => {
                return if position == Position::Argument {
                    Frame::Parentheses(0)
                } else {
                    Frame::Bare
                };
            }
            Self::Infix(link, ..) => *link,
            Self::Guard(_) | Self::Forall => Link::Arrow,
        };
        match position {
            Position::Tail(outer) if outer == link => Frame::Bare,
            Position::Top => Frame::Group,
            Position::Body if link != Link::Trans => Frame::Group,
            _ => Frame::Parentheses(1),
        }
    }
}

impl Printer<'_> {
    pub fn ty(&mut self, ty: Type, position: Position) {
        self.formula(Formula::Type(ty), position);
    }

    pub fn coercion(&mut self, coercion: Coercion, position: Position) {
        self.formula(Formula::Proof(coercion), position);
    }

    pub fn formula(&mut self, formula: Formula, position: Position) {
        if let Purpose::Message { parts_left } = &mut self.purpose {
            let Some(fewer) = parts_left.checked_sub(1) else { return self.draft.text("...") };
            *parts_left = fewer;
        }
        let Some(key) = self.key(formula) else {
            self.framed(formula, position, false);
            return;
        };
        if self.draft.begin(key).is_some() {
            let text = deep(|| self.framed(formula, position, true));
            self.draft.finish(key, text);
        }
    }

    /// What identifies the formula, if it is worth abbreviating when repeated.
    fn key(&self, formula: Formula) -> Option<Key> {
        match formula {
            _ if matches!(self.purpose, Purpose::Message { .. }) => None,
            Formula::Type(ty) if is_large_type(self.store, ty) => {
                let depth = if self.store.loose(ty) == 0 { 0 } else { self.foralls.len() };
                Some(Key::Type(ty, depth as u32))
            }
            Formula::Proof(coercion)
                if self.store.as_refl(coercion).is_none()
                    && is_large_coercion(self.store, coercion) =>
            {
                Some(Key::Proof(coercion))
            }
            _ => None,
        }
    }

    /// Whether a message has no room for more. If so, this says that something is left out.
    fn cut_short(&mut self) -> bool {
        let full = self.purpose == Purpose::Message { parts_left: 0 };
        if full {
            self.draft.text(" ...");
        }
        full
    }

    /// Writes the formula, and gives the range of its pieces inside any parentheses.
    fn framed(&mut self, formula: Formula, at: Position, large: bool) -> std::ops::Range<usize> {
        let shape = self.shape(formula);
        let frame = shape.frame(at);
        let mut text = 0..0;
        let write = |printer: &mut Self| {
            text.start = printer.draft.pieces.len();
            printer.write_shape(formula, shape, large);
            text.end = printer.draft.pieces.len();
        };
        match frame {
            Frame::Bare => {
                let write = write;
                write(self);
            }
            Frame::Group => self.grouped(0, write),
            Frame::Parentheses(indent) => self.bracketed(ROUND, indent, write),
        }
        text
    }

    fn shape(&self, formula: Formula) -> Shape {
        match formula {
            Formula::Type(ty) => self.type_shape(ty),
            Formula::Refl(ty) => Shape::Refl(ty),
            Formula::Proof(coercion) => self.coercion_shape(coercion),
        }
    }

    fn type_shape(&self, ty: Type) -> Shape {
        match self.store[ty] {
            TypeNode::Variable(variable) => Shape::Variable(Handle::Type(variable)),
            TypeNode::Bound(index) => {
                Shape::Variable(Handle::Level((self.foralls.len() as u32).wrapping_sub(index + 1)))
            }
            TypeNode::Apply(Type::LIST, Type::CHAR) if self.has_string_sugar() => Shape::String,
            TypeNode::Forall(..) => Shape::Forall,
            TypeNode::Guard(equation, body) => {
                Shape::Guard([equation.left, equation.right, body].map(Formula::Type))
            }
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

    fn coercion_shape(&self, coercion: Coercion) -> Shape {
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
            CoercionNode::Guard(left, right, body) => {
                Shape::Guard([left, right, body].map(Formula::Proof))
            }
            CoercionNode::Instantiate(inner, ty) => Shape::Instantiate(inner, ty),
            CoercionNode::Axiom(axiom, types) => {
                Shape::Axiom(axiom, self.store[types].iter().map(|&t| Formula::Type(t)).collect())
            }
            CoercionNode::Apply(..) | CoercionNode::Family(..) => self.congruence_shape(coercion),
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

    fn write_shape(&mut self, formula: Formula, shape: Shape, large: bool) {
        match shape {
            Shape::Variable(handle) => self.variable(handle),
            Shape::String => self.free_name(Sort::Type, symbol!("String")),
            Shape::Refl(ty) => self.bracketed(["<", ">"], 1, |p| p.ty(ty, Position::Top)),
            Shape::Bracketed(brackets, components) => self.bracketed(brackets, 1, |p| {
                p.formula(components[0], Position::Top);
                for &component in &components[1..] {
                    p.draft.text(",");
                    if p.cut_short() {
                        break;
                    }
                    p.filled(|p| p.formula(component, Position::Top));
                }
            }),
            Shape::Application(head, arguments) => self.application(head, &arguments),
            Shape::Infix(link, left, right) => {
                self.formula(left, Position::Operand);
                self.draft.text(match link {
                    Link::Arrow => " ->",
                    Link::Cons => " ':",
                    Link::Trans => " ;",
                });
                self.draft.line();
                self.formula(right, Position::Tail(link));
            }
            Shape::Guard([left, right, body]) => {
                self.bracketed(CURLY, 2, |p| p.equation(left, right));
                self.draft.text(" =>");
                self.draft.line();
                self.formula(body, Position::Tail(Link::Arrow));
            }
            Shape::Forall => self.grouped(0, |p| p.forall(formula, large)),
            Shape::Prefix(word, inner) => {
                self.draft.text(word);
                self.draft.lone(Break::Line);
                self.coercion(inner, Position::Argument);
            }
            Shape::Instantiate(inner, ty) => self.instantiation(inner, ty),
            Shape::Axiom(axiom, types) => {
                self.global(Global::Axiom(axiom), Sort::Proof);
                self.arguments(&types, |_| true);
            }
        }
    }

    pub fn application(&mut self, head: Head, arguments: &[Formula]) {
        let kinds = match head {
            Head::Global(global, sort) => self.global(global, sort),
            Head::Other(formula) => {
                self.formula(formula, Position::Argument);
                let kind = self.variable_kind(formula).unwrap_or(Type::TYPE);
                KindArguments::of_kind(self.store, kind)
            }
        };
        self.arguments(arguments, |position| kinds.contains(position));
    }

    fn variable_kind(&self, formula: Formula) -> Option<Kind> {
        let Formula::Type(ty) = formula else { return None };
        match self.store[ty] {
            TypeNode::Variable(variable) => Some(self.store[variable].kind),
            TypeNode::Bound(index) => self.foralls.iter().rev().nth(index as usize).copied(),
            _ => None,
        }
    }

    fn arguments(&mut self, arguments: &[Formula], is_marked: impl Fn(usize) -> bool) {
        let write = |p: &mut Self, position: usize| match arguments[position] {
            Formula::Type(ty) | Formula::Refl(ty) if is_marked(position) => p.type_argument(ty),
            argument => p.formula(argument, Position::Argument),
        };
        match arguments.len() {
            0 => {}
            // A tower such as `S (S (S Z))` runs on like prose, where others would step inwards.
            1 => {
                self.draft.lone(Break::Line);
                write(self, 0);
            }
            count => {
                self.draft.indent(2);
                for position in 0..count {
                    if self.cut_short() {
                        break;
                    }
                    self.filled(|p| write(p, position));
                }
                self.draft.close();
            }
        }
    }

    pub fn type_argument(&mut self, ty: Type) {
        self.draft.text("@");
        self.ty(ty, Position::Argument);
    }

    fn instantiation(&mut self, inner: Coercion, ty: Type) {
        let node = self.store[inner];
        match self.coercion_shape(inner) {
            // These would take the type as their own argument.
            Shape::Axiom(_, none) | Shape::Application(_, none) if none.is_empty() => {
                self.bracketed(ROUND, 0, |p| p.coercion(inner, Position::Top));
            }
            _ if matches!(node, CoercionNode::Instantiate(..)) => {
                self.coercion(inner, Position::Operand);
            }
            _ => self.coercion(inner, Position::Argument),
        }
        self.arguments(&[Formula::Type(ty)], |_| true);
    }

    /// `left ~ right`, in the caller's group.
    pub fn equation(&mut self, left: Formula, right: Formula) {
        self.formula(left, Position::Operand);
        self.draft.text(" ~");
        self.draft.line();
        self.formula(right, Position::Operand);
    }

    fn forall(&mut self, mut formula: Formula, large: bool) {
        let (scope, depth) = (self.draft.scope(), self.foralls.len());
        self.draft.text("forall");
        self.draft.indent(2);
        while let Some((handle, hint, kind, body)) = self.quantifier(formula) {
            if self.cut_short() {
                break;
            }
            self.anchor_before(kind);
            self.filled(|p| p.kinded_binder(handle, hint, kind, Annotation::UnlessType));
            if let Handle::Level(_) = handle {
                self.foralls.push(kind);
            }
            if let Purpose::Message { parts_left } = &mut self.purpose {
                *parts_left = parts_left.saturating_sub(1);
            }
            formula = body;
        }
        self.draft.close();
        self.draft.text(".");
        self.draft.line();
        if large {
            self.draft.anchor(Style::Let);
        }
        self.formula(formula, Position::Body);
        self.foralls.truncate(depth);
        self.draft.leave(scope);
    }

    fn quantifier(&self, formula: Formula) -> Option<(Handle, Symbol, Kind, Formula)> {
        if let Formula::Type(ty) = formula
            && let TypeNode::Forall(hint, kind, body) = self.store[ty]
        {
            Some((Handle::Level(self.foralls.len() as u32), hint, kind, Formula::Type(body)))
        } else if let Formula::Proof(coercion) = formula
            && let CoercionNode::Forall(variable, body) = self.store[coercion]
        {
            let info = self.store[variable];
            Some((Handle::Type(variable), info.name, info.kind, Formula::Proof(body)))
        } else {
            None
        }
    }

    /// Lets the next binder's kind use abbreviations that mention the binders before it.
    pub fn anchor_before(&mut self, kind: Kind) {
        if is_large_type(self.store, kind) {
            self.draft.anchor(Style::Binder);
        }
    }

    /// Writes `a` or `(a : kind)`, and brings the variable into scope.
    pub fn type_binder(&mut self, variable: TyVar, annotation: Annotation) {
        let info = self.store[variable];
        self.kinded_binder(Handle::Type(variable), info.name, info.kind, annotation);
    }

    fn kinded_binder(&mut self, handle: Handle, hint: Symbol, kind: Kind, annotation: Annotation) {
        if kind == Type::TYPE && annotation == Annotation::UnlessType {
            let variable = self.draft.binder(Sort::Type, hint);
            self.draft.enter(handle, variable);
        } else {
            self.bracketed(ROUND, 2, |p| p.typed_binder(handle, hint, kind));
        }
    }

    /// Writes `x : ty` in the caller's group, and brings the variable into scope.
    pub fn typed_binder(&mut self, handle: Handle, hint: Symbol, ty: Type) {
        let variable = self.draft.binder(handle.sort(), hint);
        self.annotation(ty);
        self.draft.enter(handle, variable);
    }

    /// `: ty`, in the caller's group.
    pub fn annotation(&mut self, ty: Type) {
        self.draft.text(" :");
        self.draft.line();
        self.ty(ty, Position::Top);
    }
}

/// When a type variable's binder shows its kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Annotation {
    Always,
    UnlessType,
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
