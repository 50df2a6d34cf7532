//! Types in Haskell's notation. The text of one is bounded, however large the type.

use crate::names::Names;
use gadtc_base::{Map, Symbol};
use gadtc_fc::{Head, Kind, Program, TyVar, Type, TypeNode, builtin};
use std::borrow::Cow;

/// How many parts of one type are shown before the rest becomes `...`.
const PARTS: u32 = 60;
/// From this many applications of one constructor on, they are written as a power.
const LONG_RUN: u32 = 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Anywhere,
    BeforeArrow,
    Operand,
    Argument,
}

/// For a type `K (K (.. t))`, the number of `K`s and `t`.
pub type Runs = Map<Type, (u32, Type)>;

pub struct Writer<'a> {
    program: &'a Program,
    names: &'a mut Names,
    runs: &'a mut Runs,
    /// The variables that were written.
    seen: &'a mut Vec<TyVar>,
    parts_left: u32,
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

impl<'a> Writer<'a> {
    pub fn new(
        program: &'a Program,
        names: &'a mut Names,
        runs: &'a mut Runs,
        seen: &'a mut Vec<TyVar>,
    ) -> Self {
        Self { program, names, runs, seen, parts_left: PARTS }
    }

    pub fn write(mut self, ty: Type) -> String {
        self.at(ty, Level::Anywhere)
    }

    fn at(&mut self, ty: Type, level: Level) -> String {
        let Some(parts_left) = self.parts_left.checked_sub(1) else { return "...".into() };
        self.parts_left = parts_left;
        let (text, loosest) = match self.program.store[ty] {
            TypeNode::Forall(..) => (self.forall(ty), Level::Anywhere),
            TypeNode::Guard(equation, body) => {
                let sides = self.each(&[equation.left, equation.right], Level::Operand).join(" ~ ");
                (format!("({sides}) => {}", self.at(body, Level::Anywhere)), Level::Anywhere)
            }
            _ => self.power(ty).unwrap_or_else(|| self.application(ty)),
        };
        if level > loosest { format!("({text})") } else { text }
    }

    fn each(&mut self, types: &[Type], level: Level) -> Vec<String> {
        let mut texts = Vec::new();
        for &ty in types {
            let is_last = self.parts_left == 0;
            texts.push(self.at(ty, level));
            if is_last && texts.len() > 1 {
                break;
            }
        }
        texts
    }

    fn forall(&mut self, mut ty: Type) -> String {
        let outer = self.names.bound.len();
        let mut text = "forall".to_owned();
        while let TypeNode::Forall(name, _, body) = self.program.store[ty] {
            text += &format!(" {}", self.names.enter(name.as_str()));
            (ty, self.parts_left) = (body, self.parts_left.saturating_sub(1));
            if self.parts_left == 0 {
                break;
            }
        }
        text += &format!(". {}", self.at(ty, Level::Anywhere));
        self.names.bound.truncate(outer);
        text
    }

    /// `'S^12 'Z`, which keeps apart two long numerals that would be cut short alike.
    fn power(&mut self, ty: Type) -> Option<(String, Level)> {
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
        (count >= LONG_RUN).then(|| {
            let [function, base] = [function, base].map(|part| self.at(part, Level::Argument));
            (format!("{function}^{count} {base}"), Level::Operand)
        })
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

    fn name(&self, head: Head) -> &'static str {
        let program = self.program;
        bare(match (program.origins.notations.get(&head), head) {
            (Some(notation), _) => notation.name,
            (None, Head::Data(data)) => program.data[data].name,
            (None, Head::Promoted(constructor)) => program.constructors[constructor].name,
            (None, Head::Family(family)) => program.families[family].name,
        })
    }

    fn application(&mut self, ty: Type) -> (String, Level) {
        let (function, arguments) = self.written_spine(ty);
        let node = self.program.store[function];
        let name = match (node, head_of(node)) {
            (_, Some(head)) => {
                if let Some(special) = self.special(head, &arguments) {
                    return special;
                }
                let tick = if matches!(head, Head::Promoted(_)) { "'" } else { "" };
                let name = self.name(head);
                match (Symbol::new(name).is_operator(), arguments.len()) {
                    (true, 2) => {
                        let sides = self.each(&arguments, Level::Operand);
                        return (sides.join(&format!(" {tick}{name} ")), Level::BeforeArrow);
                    }
                    (true, _) => format!("{tick}({name})"),
                    (false, _) => format!("{tick}{name}"),
                }
            }
            (TypeNode::Variable(variable), _) => {
                self.seen.push(variable);
                self.names.of(variable).to_owned()
            }
            (TypeNode::Bound(index), _) => {
                self.names.bound[self.names.bound.len() - 1 - index as usize].clone()
            }
            _ => self.at(function, Level::Argument),
        };
        let words = [vec![name], self.each(&arguments, Level::Argument)].concat();
        (words.join(" "), if arguments.is_empty() { Level::Argument } else { Level::Operand })
    }

    /// Arrows, lists and tuples.
    fn special(&mut self, head: Head, arguments: &[Type]) -> Option<(String, Level)> {
        let is_tuple =
            |data| arguments.len() > 1 && builtin::tuple_size(data) == Some(arguments.len());
        let (open, items, close) = match (head, arguments) {
            (Head::Data(builtin::ARROW), &[from, to]) => {
                let arrow = if is_constraint(self.program, from) { "=>" } else { "->" };
                let (from, to) = (self.at(from, Level::BeforeArrow), self.at(to, Level::Anywhere));
                return Some((format!("{from} {arrow} {to}"), Level::Anywhere));
            }
            (Head::Data(builtin::LIST), [_]) => ("[", arguments.to_vec(), "]"),
            (Head::Data(data), _) if is_tuple(data) => ("(", arguments.to_vec(), ")"),
            (Head::Promoted(builtin::CONS), &[first, rest]) => {
                ("'[", self.elements(first, rest)?, "]")
            }
            (Head::Promoted(tuple), _) if is_tuple(self.program.constructors[tuple].data) => {
                ("'(", arguments.to_vec(), ")")
            }
            _ => return None,
        };
        let inside = self.each(&items, Level::Anywhere).join(", ");
        // `'['Z]` would read as a character.
        let gap = if open.starts_with('\'') && inside.starts_with('\'') { " " } else { "" };
        Some((format!("{open}{gap}{inside}{close}"), Level::Argument))
    }

    /// The elements of a promoted list, if it ends soon enough to be shown.
    fn elements(&self, first: Type, mut rest: Type) -> Option<Vec<Type>> {
        let mut elements = vec![first];
        while elements.len() <= self.parts_left as usize {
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
