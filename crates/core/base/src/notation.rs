//! Types in the notation of the source, for messages, explanations and derived code.
//!
//! A [`View`] says what each part of a type is and what its names are. Everything about brackets,
//! operators and cutting a long type short is here.

use crate::{Symbol, deep};

/// Where a type stands, from the place that takes the most without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Position {
    Anywhere,
    BeforeArrow,
    Operand,
    Argument,
}

/// One constraint of a context.
pub enum Constraint<T> {
    Class(T),
    Equation(T, T),
}

/// The outermost part of a type, as the source writes it.
pub enum Shape<T> {
    /// A text such as `forall a b. `, and the body. [`View::unbind`] is called after the body.
    Binder(String, T),
    Context(Vec<Constraint<T>>, T),
    Arrow(T, T),
    /// A variable, or the name of a type or family, and its arguments.
    Named(String, Vec<T>),
    /// The name of a promoted constructor, and its arguments.
    Promoted(String, Vec<T>),
    /// Some other type, and its arguments.
    Applied(T, Vec<T>),
    /// A list or tuple, with its brackets.
    Listed(&'static str, Vec<T>, &'static str),
    /// A constructor that is applied this many times to a type.
    Power(T, u32, T),
}

/// A way to look at the types of one representation.
pub trait View {
    type Type: Copy;

    /// Where the operands of an infix type stand.
    const OPERANDS: Position = Position::Operand;

    /// `parts_left` is how many more parts may be shown, and goes down for any beyond this one.
    fn shape(&mut self, ty: Self::Type, parts_left: &mut u32) -> Shape<Self::Type>;

    /// Ends the scope of the latest [`Shape::Binder`].
    fn unbind(&mut self);
}

/// Writes types until `parts_left` runs out, and `...` from then on.
pub struct Notation<'v, V> {
    pub view: &'v mut V,
    pub parts_left: u32,
    pub has_abridged: bool,
}

impl<'v, V: View> Notation<'v, V> {
    pub fn new(view: &'v mut V, parts_left: u32) -> Self {
        Self { view, parts_left, has_abridged: false }
    }

    pub fn at(&mut self, ty: V::Type, position: Position) -> String {
        let Some(parts_left) = self.parts_left.checked_sub(1) else {
            self.has_abridged = true;
            return "...".into();
        };
        self.parts_left = parts_left;
        let shape = self.view.shape(ty, &mut self.parts_left);
        let (text, tightest) = deep(|| self.shape(shape));
        if position > tightest { format!("({text})") } else { text }
    }

    /// `(a ~ b, C a) => `, or nothing if there is no constraint.
    pub fn context(&mut self, constraints: &[Constraint<V::Type>]) -> String {
        let write = |constraint: &Constraint<_>| match *constraint {
            Constraint::Class(class) => self.at(class, Position::BeforeArrow),
            Constraint::Equation(left, right) => {
                self.each(&[left, right], Position::Operand).join(" ~ ")
            }
        };
        let mut parts: Vec<String> = constraints.iter().map(write).collect();
        parts.dedup_by(|one, other| one.starts_with("...") && other.starts_with("..."));
        match constraints {
            [] => String::new(),
            [Constraint::Class(_)] => format!("{} => ", parts[0]),
            _ => format!("({}) => ", parts.join(", ")),
        }
    }

    /// The text, and the tightest place in which it needs no parentheses.
    fn shape(&mut self, shape: Shape<V::Type>) -> (String, Position) {
        use Position::*;
        match shape {
            Shape::Binder(binder, body) => {
                let text = binder + &self.at(body, Anywhere);
                self.view.unbind();
                (text, Anywhere)
            }
            Shape::Context(constraints, body) => {
                (self.context(&constraints) + &self.at(body, Anywhere), Anywhere)
            }
            Shape::Arrow(from, to) => {
                (format!("{} -> {}", self.at(from, BeforeArrow), self.at(to, Anywhere)), Anywhere)
            }
            Shape::Named(name, arguments) => self.named("", &name, &arguments),
            Shape::Promoted(name, arguments) => self.named("'", &name, &arguments),
            Shape::Applied(function, arguments) => {
                let function = self.at(function, Argument);
                self.applied(function, &arguments)
            }
            Shape::Listed(open, items, close) => {
                let inside = self.each(&items, Anywhere).join(", ");
                // `'['Z]` would read as a character.
                let gap = if open.starts_with('\'') && inside.starts_with('\'') { " " } else { "" };
                (format!("{open}{gap}{inside}{close}"), Argument)
            }
            Shape::Power(function, count, base) => {
                let [function, base] = [function, base].map(|part| self.at(part, Argument));
                (format!("{function}^{count} {base}"), Operand)
            }
        }
    }

    fn named(&mut self, tick: &str, name: &str, arguments: &[V::Type]) -> (String, Position) {
        match (Symbol::new(name).is_operator(), arguments.len()) {
            (true, 2) => {
                let sides = self.each(arguments, V::OPERANDS);
                (sides.join(&format!(" {tick}{name} ")), Position::BeforeArrow)
            }
            (true, _) => self.applied(format!("{tick}({name})"), arguments),
            (false, _) => self.applied(format!("{tick}{name}"), arguments),
        }
    }

    fn applied(&mut self, function: String, arguments: &[V::Type]) -> (String, Position) {
        let words = [vec![function], self.each(arguments, Position::Argument)].concat();
        (words.join(" "), if arguments.is_empty() { Position::Argument } else { Position::Operand })
    }

    /// One `...` stands for all that are left out, but an operator keeps its two sides.
    fn each(&mut self, types: &[V::Type], position: Position) -> Vec<String> {
        let mut texts = Vec::new();
        for &ty in types {
            let is_last = self.parts_left == 0;
            texts.push(self.at(ty, position));
            if is_last && texts.len() > 1 {
                break;
            }
        }
        texts
    }
}
