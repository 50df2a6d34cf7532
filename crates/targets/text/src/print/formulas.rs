//! Types and coercions, together called formulas: a congruence is written like its types.

use super::{
    ANGLE, Brackets, CURLY, Printer, Purpose, ROUND,
    binders::Annotation,
    draft::{Break, Handle},
    references::KindArguments,
    shapes::{Formula, Frame, Head, Link, Position, Shape},
    sharing::{Key, Style, is_large_coercion, is_large_in_view, is_large_type},
};
use crate::{
    Version,
    globals::Global,
    spelling::{self, Sort},
    view::{Layer, Operator, Side},
    words::Word,
};
use gadtc_calculi::{Calculus, View, as_function};
use gadtc_fc::{
    Coercion, CoercionNode, Kind, Literal, Role, Symbol, Type, TypeLiteral, TypeNode, deep, symbol,
};

impl<X: View> Printer<'_, X> {
    pub fn ty(&mut self, ty: Type, position: Position) {
        self.formula(Formula::Type(ty), position);
    }

    pub fn coercion(&mut self, coercion: Coercion, position: Position) {
        self.formula(Formula::Proof(coercion), position);
    }

    pub fn formula(&mut self, formula: Formula, position: Position) {
        let formula = if self.reading.is_some() { self.seen(formula) } else { formula };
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
            _ if self.reading.is_some() && !is_large_in_view(self.store, formula) => None,
            Formula::Type(ty) if is_large_type(self.store, ty) => {
                let depth = if self.store.loose(ty) == 0 { 0 } else { self.foralls.len() };
                Some(Key::Type(ty, depth as u32))
            }
            Formula::Proof(coercion)
                if self.store.as_refl(coercion).is_none()
                    && is_large_coercion(self.store, coercion) =>
            {
                Some(Key::Proof(coercion, self.foralls.len() as u32))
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
            Frame::Bare => write(self),
            Frame::Group => self.grouped(0, write),
            Frame::Parentheses(indent) => self.bracketed(ROUND, indent, write),
        }
        text
    }

    fn write_shape(&mut self, formula: Formula, shape: Shape, large: bool) {
        match shape {
            Shape::Variable(handle) => self.variable(handle),
            Shape::String => self.free_name(Sort::Type, symbol!("String")),
            Shape::Refl(ty) => self.bracketed(ANGLE, 1, |p| p.ty(ty, Position::Top)),
            Shape::Bracketed(brackets, components) => self.listed(brackets, &components),
            Shape::Promoted(brackets, components) => {
                self.draft.text("'");
                self.listed(brackets, &components);
            }
            Shape::Operation(operator, operands, rest) => {
                self.formula_operation(operator, operands, &rest)
            }
            Shape::Leibniz(kind, sides) => self.leibniz(kind, sides),
            Shape::Application(head, arguments) => self.application(head, &arguments),
            Shape::Infix(link, left, right) if self.reading.is_some() => {
                self.filled_chain(link, left, right)
            }
            Shape::Infix(link, left, right) => {
                self.formula(left, Position::Operand);
                self.link_sign(link, left);
                self.draft.line();
                self.formula(right, Position::Tail(link));
            }
            Shape::Guard([left, right, body], role) => {
                self.premise(left, right, role);
                self.draft.text(if self.is_staged() { " ->" } else { " =>" });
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
            Shape::Literal(literal) => self.type_literal(literal),
            Shape::Cast(inner, proof) => self.bracketed(ROUND, 1, |p| {
                p.version = Version::Two;
                p.ty(inner, Position::Operand);
                p.draft.line();
                p.draft.text("|> ");
                p.draft.indent(3);
                p.coercion(proof, Position::Top);
                p.draft.close();
            }),
            Shape::Stated(word, inner, sides) => {
                self.bracketed(ROUND, 1, |p| p.stated(word, inner, sides))
            }
            Shape::Given(word, data, types) => {
                self.word(word);
                if let Some(data) = data {
                    self.draft.lone(Break::Line);
                    self.global(Global::Data(data), Sort::Type);
                }
                self.arguments(&types, |_| true);
            }
            Shape::Argument(position, inner) => {
                self.word(Word::Argument(position));
                self.arguments(&[Formula::Proof(inner)], |_| false);
            }
        }
    }

    /// Writes a space and the operator after `left`.
    pub fn link_sign(&mut self, link: Link, left: Formula) {
        self.draft.text(match link {
            Link::Arrow if matches!(left, Formula::Type(ty) if self.is_implicit(ty)) => " =>",
            Link::Arrow => " ->",
            Link::Cons => " ':",
            Link::Trans => " ;",
        });
    }

    fn listed(&mut self, brackets: Brackets, components: &[Formula]) {
        self.bracketed(brackets, 1, |p| {
            p.formula(components[0], Position::Top);
            for &component in &components[1..] {
                p.draft.text(",");
                if p.cut_short() {
                    break;
                }
                p.filled(|p| p.formula(component, Position::Top));
            }
        });
    }

    fn type_literal(&mut self, literal: TypeLiteral) {
        self.version = Version::Two;
        match literal {
            TypeLiteral::Number(number) => self.draft.text(&number.to_string()),
            TypeLiteral::Text(text) => {
                self.literal(&Literal::String(text.as_str().chars().map(u32::from).collect()))
            }
        }
    }

    /// `word inner : left ~ right`, in the caller's group.
    fn stated(&mut self, word: Option<Word>, inner: Option<Coercion>, sides: [Type; 2]) {
        self.version = Version::Two;
        match (word, inner) {
            (Some(word), _) => {
                self.word(word);
                self.arguments(inner.map(Formula::Proof).as_slice(), |_| false);
            }
            (None, inner) => {
                inner.into_iter().for_each(|inner| self.coercion(inner, Position::Operand))
            }
        }
        self.draft.line();
        self.draft.text(": ");
        self.grouped(2, |p| {
            p.equation(Formula::Type(sides[0]), Formula::Type(sides[1]), Role::Nominal)
        });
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
        let has_kinds = !self.hides(Layer::Kinds);
        self.arguments(arguments, |position| has_kinds && kinds.contains(position));
    }

    pub fn variable_kind(&self, formula: Formula) -> Option<Kind> {
        let Formula::Type(ty) = formula else { return None };
        match self.store[ty] {
            TypeNode::Variable(variable) => Some(self.store[variable].kind),
            TypeNode::Bound(index) => self.foralls.iter().rev().nth(index as usize).copied(),
            _ => None,
        }
    }

    pub fn arguments(&mut self, arguments: &[Formula], is_marked: impl Fn(usize) -> bool) {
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

    pub fn is_staged(&self) -> bool {
        self.notation == Calculus::Fs
    }

    /// `{left ~ right}`, or the type of the staged pair that Fs has in its place.
    pub fn premise(&mut self, left: Formula, right: Formula, role: Role) {
        if self.is_staged() {
            self.bracketed(ANGLE, 1, |p| p.pair_type(left, right));
        } else {
            self.bracketed(CURLY, 2, |p| p.equation(left, right, role));
        }
    }

    /// `left ~ right`, in the caller's group.
    pub fn equation(&mut self, left: Formula, right: Formula, role: Role) {
        if role != Role::Nominal {
            self.version = Version::Two;
        }
        self.formula(left, Position::Beside(Operator::EQUALS, Side::Left));
        self.draft.text(" ");
        self.draft.text(spelling::relation(role));
        self.draft.line();
        self.formula(right, Position::Beside(Operator::EQUALS, Side::Right));
    }

    fn forall(&mut self, mut formula: Formula, large: bool) {
        let (scope, depth) = (self.draft.scope(), self.foralls.len());
        let is_function = self.is_function(formula);
        // A view without kinds may show no use of a variable, and then shows no binder.
        let (start, mut optional) = (self.draft.pieces.len(), Vec::new());
        self.draft.text(if is_function { "\\" } else { "forall" });
        self.draft.indent(2);
        while let Some((handle, hint, kind, body)) = self.quantifier(formula) {
            let is_equation =
                self.reading.is_some() && matches!(self.shape(formula), Shape::Leibniz(..));
            if self.is_function(formula) != is_function || is_equation || self.cut_short() {
                break;
            }
            let binder = |p: &mut Self| p.kinded_binder(handle, hint, kind, Annotation::UnlessType);
            if is_function && self.foralls.len() == depth {
                binder(self);
            } else {
                self.anchor_before(kind);
                let start = self.draft.pieces.len();
                self.filled(binder);
                if !is_function && self.hides(Layer::Kinds) {
                    optional.push(start..self.draft.pieces.len());
                }
            }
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
        if self.reading.is_some() {
            self.draft.text(" ")
        } else {
            self.draft.line()
        }
        let end = self.draft.pieces.len();
        if large {
            self.draft.anchor(Style::Let);
        }
        self.formula(formula, Position::Body);
        if !optional.is_empty() && self.draft.blank_unused(optional) {
            self.draft.blank(start..end);
        }
        self.foralls.truncate(depth);
        self.draft.leave(scope);
    }

    fn is_function(&self, formula: Formula) -> bool {
        matches!(formula, Formula::Type(ty) if as_function(self.store, ty).is_some())
    }

    fn quantifier(&self, formula: Formula) -> Option<(Handle, Symbol, Kind, Formula)> {
        if let Formula::Type(ty) = formula
            && let TypeNode::Forall(hint, kind, body) | TypeNode::Other(_, hint, kind, body) =
                self.store[ty]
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
}
