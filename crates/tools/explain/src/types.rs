//! Types in Haskell's notation. The text of one is bounded, however large the type.

use crate::names::Names;
use gadtc_base::notation::{Constraint, Notation, Position, Shape, View};
use gadtc_base::{Map, Symbol};
use gadtc_fc::{Head, Kind, Program, TyVar, Type, TypeNode, builtin};
use std::borrow::Cow;

/// How many parts of one type are shown before the rest becomes `...`.
const PARTS: u32 = 60;
/// From this many applications of one constructor on, they are written as a power.
const LONG_RUN: u32 = 10;

/// For a type `K (K (.. t))`, the number of `K`s and `t`.
pub type Runs = Map<Type, (u32, Type)>;

pub struct Writer<'a> {
    program: &'a Program,
    names: &'a mut Names,
    runs: &'a mut Runs,
    /// The variables that were written.
    seen: &'a mut Vec<TyVar>,
    /// How many names were bound outside each `forall` that is open.
    outer: Vec<usize>,
}

fn head_of(node: TypeNode) -> Option<Head> {
    match node {
        TypeNode::Data(data) => Some(Head::Data(data)),
        TypeNode::Promoted(constructor) => Some(Head::Promoted(constructor)),
        TypeNode::Family(family, _) => Some(Head::Family(family)),
        _ => None,
    }
}

/// Whether `ty` is a class applied to arguments.
pub fn is_constraint(program: &Program, ty: Type) -> bool {
    program.store.as_data(ty).is_some_and(|(data, _)| program.origins.is_class(data))
}

/// `+` for `(+)`.
fn bare(name: Symbol) -> &'static str {
    let inside = name.as_str().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inside.filter(|inside| !inside.chars().all(|c| c == ',')).unwrap_or(name.as_str())
}

/// What the source calls `head`.
pub fn name(program: &Program, head: Head) -> &'static str {
    bare(match (program.origins.notations.get(&head), head) {
        (Some(notation), _) => notation.name,
        (None, Head::Data(data)) => program.data[data].name,
        (None, Head::Promoted(constructor)) => program.constructors[constructor].name,
        (None, Head::Family(family)) => program.families[family].name,
    })
}

impl View for Writer<'_> {
    type Type = Type;

    fn shape(&mut self, ty: Type, parts_left: &mut u32) -> Shape<Type> {
        match self.program.store[ty] {
            TypeNode::Forall(..) => self.forall(ty, parts_left),
            TypeNode::Guard(sides, body) => {
                Shape::Context(vec![Constraint::Equation(sides.left, sides.right)], body)
            }
            _ => self.power(ty).unwrap_or_else(|| self.application(ty, *parts_left)),
        }
    }

    fn unbind(&mut self) {
        self.names.bound.truncate(self.outer.pop().unwrap_or_default());
    }
}

impl<'a> Writer<'a> {
    pub fn new(
        program: &'a Program,
        names: &'a mut Names,
        runs: &'a mut Runs,
        seen: &'a mut Vec<TyVar>,
    ) -> Self {
        Self { program, names, runs, seen, outer: Vec::new() }
    }

    pub fn write(mut self, ty: Type) -> String {
        Notation::new(&mut self, PARTS).at(ty, Position::Anywhere)
    }

    fn forall(&mut self, mut ty: Type, parts_left: &mut u32) -> Shape<Type> {
        self.outer.push(self.names.bound.len());
        let mut text = "forall".to_owned();
        while let TypeNode::Forall(name, _, body) = self.program.store[ty] {
            text += &format!(" {}", self.names.enter(name.as_str()));
            (ty, *parts_left) = (body, parts_left.saturating_sub(1));
            if *parts_left == 0 {
                break;
            }
        }
        Shape::Binder(text + ". ", ty)
    }

    /// `'S^12 'Z`, which keeps apart two long numerals that would be cut short alike.
    fn power(&mut self, ty: Type) -> Option<Shape<Type>> {
        let store = &self.program.store;
        let TypeNode::Apply(function, _) = store[ty] else { return None };
        if !matches!(store[function], TypeNode::Data(_) | TypeNode::Promoted(_)) {
            return None;
        }
        let (mut layers, mut inner) = (Vec::new(), ty);
        let (mut count, base) = loop {
            match (store[inner], self.runs.get(&inner)) {
                (TypeNode::Apply(same, _), Some(&known)) if same == function => break known,
                (TypeNode::Apply(same, argument), None) if same == function => {
                    layers.push(std::mem::replace(&mut inner, argument));
                }
                _ => break (0, inner),
            }
        };
        for layer in layers.into_iter().rev() {
            count += 1;
            self.runs.insert(layer, (count, base));
        }
        (count >= LONG_RUN).then_some(Shape::Power(function, count, base))
    }

    /// The head of `ty`, and the arguments that the source writes.
    fn written_spine(&self, ty: Type) -> (Type, Vec<Type>) {
        let store = &self.program.store;
        let (head, mut arguments) = store.spine(ty);
        if let TypeNode::Family(_, own) = store[head] {
            arguments.splice(0..0, store[own].iter().copied());
        }
        let implicit = match store[head] {
            TypeNode::Variable(variable) => self.leading_foralls(store[variable].kind).into(),
            node => head_of(node).map_or(Cow::Borrowed(&[][..]), |head| self.implicit(head)),
        };
        let is_written = |(position, _): &(usize, Type)| !implicit.contains(position);
        (head, arguments.into_iter().enumerate().filter(is_written).map(|(_, ty)| ty).collect())
    }

    fn leading_foralls(&self, kind: Kind) -> Vec<usize> {
        let body = |&kind: &Kind| match self.program.store[kind] {
            TypeNode::Forall(_, _, body) => Some(body),
            _ => None,
        };
        (0..std::iter::successors(body(&kind), body).count()).collect()
    }

    fn implicit(&self, head: Head) -> Cow<'a, [usize]> {
        let program = self.program;
        match (program.origins.notations.get(&head), head) {
            (Some(notation), _) => Cow::Borrowed(&notation.implicit),
            (None, Head::Promoted(constructor)) => {
                (0..program.data[program.constructors[constructor].data].parameters.len()).collect()
            }
            (None, _) => Cow::Borrowed(&[]),
        }
    }

    fn application(&mut self, ty: Type, parts_left: u32) -> Shape<Type> {
        let (function, arguments) = self.written_spine(ty);
        let node = self.program.store[function];
        let name = match (node, head_of(node)) {
            (_, Some(head)) => return self.declared(head, arguments, parts_left),
            (TypeNode::Variable(variable), _) => {
                self.seen.push(variable);
                self.names.of(variable).to_owned()
            }
            (TypeNode::Literal(literal), _) => literal.to_string(),
            (TypeNode::Bound(index), _) => {
                self.names.bound[self.names.bound.len() - 1 - index as usize].clone()
            }
            _ => return Shape::Applied(function, arguments),
        };
        Shape::Named(name, arguments)
    }

    fn declared(&self, head: Head, arguments: Vec<Type>, parts_left: u32) -> Shape<Type> {
        let is_tuple =
            |data| arguments.len() > 1 && builtin::tuple_size(data) == Some(arguments.len());
        match (head, &arguments[..]) {
            (Head::Data(builtin::ARROW), &[from, to]) if is_constraint(self.program, from) => {
                Shape::Context(vec![Constraint::Class(from)], to)
            }
            (Head::Data(builtin::ARROW), &[from, to]) => Shape::Arrow(from, to),
            (Head::Data(builtin::LIST), [_]) => Shape::Listed("[", arguments, "]"),
            (Head::Data(data), _) if is_tuple(data) => Shape::Listed("(", arguments, ")"),
            (Head::Promoted(builtin::CONS), &[first, rest])
                if let Some(elements) = self.elements(first, rest, parts_left) =>
            {
                Shape::Listed("'[", elements, "]")
            }
            (Head::Promoted(tuple), _) if is_tuple(self.program.constructors[tuple].data) => {
                Shape::Listed("'(", arguments, ")")
            }
            (Head::Promoted(_), _) => Shape::Promoted(name(self.program, head).into(), arguments),
            _ => Shape::Named(name(self.program, head).into(), arguments),
        }
    }

    /// The elements of a promoted list, if it ends soon enough to be shown.
    fn elements(&self, first: Type, mut rest: Type, parts_left: u32) -> Option<Vec<Type>> {
        let mut elements = vec![first];
        while elements.len() <= parts_left as usize {
            let (head, arguments) = self.written_spine(rest);
            match (self.program.store[head], &arguments[..]) {
                (TypeNode::Promoted(builtin::NIL), []) => return Some(elements),
                (TypeNode::Promoted(builtin::CONS), &[element, tail]) => {
                    elements.push(element);
                    rest = tail;
                }
                _ => break,
            }
        }
        None
    }
}
