//! Types as ML writes them, for messages and explanations. The text of one is bounded.

use gadtc_base::{Map, Symbol};
use gadtc_fc::{self as fc, DataId, Program, Substitution, TyVar, TypeNode, builtin};
use std::hash::Hash;

/// How many parts of one type are shown before the rest becomes `...`.
const PARTS: u32 = 60;

/// How the source writes a data type.
#[derive(Clone, Debug)]
pub enum Form {
    Named(Symbol),
    /// `<t>`
    Code,
    /// `OBJ(C)`
    Receiver,
    /// `OBJECT(C)`, for this class.
    Package(Symbol),
    /// `t MSG(C)`
    Message,
    /// One step of the path to a class; see Note [Classes are paths].
    Class(Symbol),
    /// The end of a path or a row.
    End,
    Row,
    /// `<method: t, ...>`
    Object(Vec<Symbol>),
    /// The dictionary of an equality type variable.
    Equality,
}

/// How the types of one program are written.
#[derive(Clone, Debug, Default)]
pub struct Notation {
    pub(crate) forms: Map<DataId, Form>,
}

/// The outermost part of a type.
pub(crate) enum Node<T> {
    /// Its name, without an apostrophe.
    Variable(String),
    Bound(u32),
    Data(DataId, Vec<T>),
    Forall(Symbol, T),
    Guard(T, T, T),
    /// A recursive type, and its unfolding.
    Recursive(T),
}

/// A way to look at the types of one representation.
pub(crate) trait View {
    type Type: Copy + Eq + Hash;

    /// What every way of writing `ty` has in common, and its outermost part.
    fn node(&mut self, ty: Self::Type) -> (Self::Type, Node<Self::Type>);
}

/// Where a type stands, from the place that takes the most without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Anywhere,
    BeforeArrow,
    Argument,
}

struct Writer<'w, V: View> {
    forms: &'w Map<DataId, Form>,
    view: &'w mut V,
    parts_left: u32,
    bound: Vec<String>,
    /// The recursive types that are being unfolded, each with a name once it has come up again.
    open: Vec<(V::Type, Option<String>)>,
}

impl Notation {
    pub(crate) fn write<V: View>(&self, view: &mut V, ty: V::Type) -> String {
        let (bound, open) = Default::default();
        Writer { forms: &self.forms, view, parts_left: PARTS, bound, open }
            .at(ty, Position::Anywhere)
    }

    /// A type of the translated `program`. `name` gives the name of each of its free variables.
    pub fn show(
        &self,
        program: &mut Program,
        ty: fc::Type,
        name: &mut dyn FnMut(TyVar) -> String,
    ) -> String {
        self.write(&mut Translated { program, name }, ty)
    }
}

impl<V: View> Writer<'_, V> {
    fn at(&mut self, ty: V::Type, position: Position) -> String {
        let Some(parts_left) = self.parts_left.checked_sub(1) else { return "...".into() };
        self.parts_left = parts_left;
        let (text, tightest) = self.shape(ty);
        if position > tightest { format!("({text})") } else { text }
    }

    fn each(&mut self, types: &[V::Type], position: Position) -> Vec<String> {
        let mut texts: Vec<_> = types.iter().map(|&ty| self.at(ty, position)).collect();
        texts.dedup_by(|one, other| one == "..." && other == "...");
        texts
    }

    /// The text, and the tightest place in which it needs no parentheses.
    fn shape(&mut self, ty: V::Type) -> (String, Position) {
        match self.view.node(ty) {
            (_, Node::Variable(name)) => (format!("'{name}"), Position::Argument),
            (_, Node::Bound(index)) => {
                let name = self.bound.iter().rev().nth(index as usize);
                (format!("'{}", name.map_or("_", String::as_str)), Position::Argument)
            }
            (_, Node::Data(data, arguments)) => self.data(data, &arguments),
            (_, Node::Forall(..)) => (self.forall(ty), Position::Anywhere),
            (_, Node::Guard(left, right, body)) => {
                let [left, right, body] =
                    [left, right, body].map(|it| self.at(it, Position::Anywhere));
                (format!("({left} = {right}) => {body}"), Position::Anywhere)
            }
            (identity, Node::Recursive(unfolding)) => self.recursive(identity, unfolding),
        }
    }

    fn forall(&mut self, mut ty: V::Type) -> String {
        let outer = self.bound.len();
        while let (_, Node::Forall(name, body)) = self.view.node(ty)
            && self.parts_left > 0
        {
            let is_hidden = self.bound.iter().any(|other| other == name.as_str());
            self.bound.push(if is_hidden {
                format!("{name}{}", self.bound.len())
            } else {
                name.to_string()
            });
            (ty, self.parts_left) = (body, self.parts_left - 1);
        }
        let text = format!(
            "{{'{}}}. {}",
            self.bound[outer..].join(", '"),
            self.at(ty, Position::Anywhere)
        );
        self.bound.truncate(outer);
        text
    }

    fn recursive(&mut self, identity: V::Type, unfolding: V::Type) -> (String, Position) {
        if let Some(depth) = self.open.iter().position(|(open, _)| *open == identity) {
            let count = self.open.iter().filter(|(_, name)| name.is_some()).count();
            let new = if count == 0 { "'self".to_owned() } else { format!("'self{}", count + 1) };
            return (self.open[depth].1.get_or_insert(new).clone(), Position::Argument);
        }
        self.open.push((identity, None));
        let (body, tightest) = self.shape(unfolding);
        match self.open.pop() {
            Some((_, Some(name))) => (format!("mu {name}. {body}"), Position::Anywhere),
            _ => (body, tightest),
        }
    }

    fn named(&mut self, name: &str, arguments: &[V::Type]) -> String {
        match arguments {
            [] => name.to_owned(),
            [only] => format!("{} {name}", self.at(*only, Position::Argument)),
            _ => format!("({}) {name}", self.each(arguments, Position::Anywhere).join(", ")),
        }
    }

    /// The last class on a path, after `name`. An open end is a variable that it bounds.
    fn class(&mut self, mut name: String, mut path: V::Type) -> String {
        loop {
            match self.view.node(path).1 {
                Node::Data(data, arguments) => {
                    match (self.forms.get(&data), arguments.split_last()) {
                        (Some(Form::Class(own)), Some((&rest, parameters))) => {
                            (name, path) = (self.named(own.as_str(), parameters), rest);
                        }
                        _ => return if name.is_empty() { "_".into() } else { name },
                    }
                }
                _ => {
                    let variable = self.at(path, Position::Anywhere).replace('\'', "");
                    return if name.is_empty() {
                        variable
                    } else {
                        format!("{variable} <: {name}")
                    };
                }
            }
        }
    }

    fn data(&mut self, data: DataId, arguments: &[V::Type]) -> (String, Position) {
        use Position::*;
        let text = match (self.forms.get(&data), arguments) {
            (_, &[from, to]) if data == builtin::ARROW => {
                return (
                    format!("{} -> {}", self.at(from, BeforeArrow), self.at(to, Anywhere)),
                    Anywhere,
                );
            }
            (_, [_, _, ..]) if builtin::tuple_size(data) == Some(arguments.len()) => {
                return (self.each(arguments, Argument).join(" * "), BeforeArrow);
            }
            (Some(Form::Code), &[inner]) => format!("<{}>", self.at(inner, Anywhere)),
            (Some(Form::Receiver), &[class]) => {
                format!("OBJ({})", self.class(String::new(), class))
            }
            (Some(Form::Package(class)), _) => {
                format!("OBJECT({})", self.named(class.as_str(), arguments))
            }
            (Some(Form::Message), &[class, result]) => {
                format!("{} MSG({})", self.at(result, Argument), self.class(String::new(), class))
            }
            (Some(Form::Class(name)), [parameters @ .., rest]) => {
                let own = self.named(name.as_str(), parameters);
                self.class(own, *rest)
            }
            (Some(Form::Object(methods)), _) if methods.len() == arguments.len() => {
                let types = self.each(arguments, Anywhere);
                let parts: Vec<_> =
                    methods.iter().zip(types).map(|(it, ty)| format!("{it}: {ty}")).collect();
                format!("<{}>", parts.join(", "))
            }
            (Some(Form::Row), &[first, rest]) => {
                format!("({}; {})", self.at(first, Anywhere), self.at(rest, Anywhere))
            }
            (Some(Form::End), _) => "end".to_owned(),
            (Some(Form::Equality), _) => self.named("equality", arguments),
            (Some(Form::Named(name)), _) => self.named(name.as_str(), arguments),
            // Only a step of a proof has a constructor that lacks arguments.
            _ => self.named(if data == builtin::ARROW { "->" } else { "_" }, arguments),
        };
        (text, Argument)
    }
}

struct Translated<'t> {
    program: &'t mut Program,
    name: &'t mut dyn FnMut(TyVar) -> String,
}

impl View for Translated<'_> {
    type Type = fc::Type;

    fn node(&mut self, ty: fc::Type) -> (fc::Type, Node<fc::Type>) {
        let Program { store, families, axioms, .. } = &mut *self.program;
        let node = match store.shape(ty) {
            TypeNode::Variable(variable) => Node::Variable((self.name)(variable)),
            TypeNode::Bound(index) => Node::Bound(index),
            TypeNode::Forall(name, _, body) => Node::Forall(name, body),
            TypeNode::Guard(equation, body) => Node::Guard(equation.left, equation.right, body),
            TypeNode::Family(family, arguments) if let [axiom] = families[family].axioms[..] => {
                let mut substitution = Substitution::default();
                substitution
                    .extend(axioms[axiom].variables.iter().copied().zip(store[arguments].to_vec()));
                Node::Recursive(store.substitute(axioms[axiom].result, &substitution))
            }
            _ => match store.as_data(ty) {
                Some((data, arguments)) => Node::Data(data, arguments),
                None => Node::Variable("_".into()),
            },
        };
        (ty, node)
    }
}
