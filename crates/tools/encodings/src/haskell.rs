//! Writing Fc's types as Haskell, in the scope of a file.

use crate::File;
use crate::mappers::Helpers;
use crate::names::{Taken, applied, atom, bare, is_operator};
use crate::signature::{is_class, is_kind_of, select, visibility, written_spine};
use gadtc_base::notation::{Constraint, Notation, Position, Shape, View};
use gadtc_base::{Map, Symbol, deep};
use gadtc_fc::{DataId, Equation, Program, TyVar, Type, TypeNode, builtin};
use std::collections::BTreeSet;

pub const WIDTH: usize = 100;

/// Haskell's keywords, and the functions that derived code calls.
const RESERVED: &str = "case class data default deriving do else forall foreign if import in infix \
    infixl infixr instance let mdo module newtype of proc rec then type where map fmap";

/// How much is said about kinds. See Note [Derived Haskell is compiled before it is shown].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kinds {
    /// Only those other than `Type` that have no variable.
    Inferred,
    Written,
    /// None at all, for Fc does not tell `Constraint` from `Type`.
    Omitted,
}

/// Whether what the file has in scope is used where it fits, such as its own `HFunctor`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reuse {
    Own,
    Nothing,
}

/// The variables in scope at one point of the text.
#[derive(Clone)]
struct Scope {
    types: Map<TyVar, String>,
    type_names: Taken,
    value_names: Taken,
}

impl Scope {
    fn new() -> Self {
        let reserved = Taken::of(RESERVED.split(' '));
        Self { types: Map::default(), type_names: reserved.clone(), value_names: reserved }
    }
}

/// One list of Haskell declarations in the making.
pub struct Writer<'f> {
    pub program: Program,
    pub file: &'f File<'f>,
    pub helpers: Helpers,
    pub reuse: Reuse,
    kinds: Kinds,
    globals: Taken,
    scope: Scope,
    /// The scope outside each `forall` that is open.
    outer: Vec<Scope>,
    extensions: BTreeSet<&'static str>,
}

impl<'f> Writer<'f> {
    pub fn new(program: Program, file: &'f File<'f>, kinds: Kinds, reuse: Reuse) -> Self {
        let scope = Scope::new();
        let (globals, helpers) = (file.taken(&program), Helpers::default());
        Self {
            program,
            file,
            helpers,
            reuse,
            kinds,
            globals,
            scope,
            outer: Vec::new(),
            extensions: BTreeSet::new(),
        }
    }

    /// The whole text, which opens with the extensions that it needs.
    pub fn finish(self, mut paragraphs: Vec<String>) -> String {
        if !self.extensions.is_empty() {
            let names = Vec::from_iter(self.extensions).join(", ");
            paragraphs[0] += &format!("\n-- GHC needs: {{-# LANGUAGE {names} #-}}");
        }
        paragraphs.extend(self.helpers.definitions);
        paragraphs.join("\n\n")
    }

    pub fn needs(&mut self, extension: &'static str) {
        self.extensions.insert(extension);
    }

    /// A name for a new top-level declaration.
    pub fn global(&mut self, wanted: &str) -> String {
        let name = self.globals.marked(wanted, '\'');
        self.scope.value_names.reserve(&name);
        name
    }

    /// A name for a function's parameter, which no later top-level declaration will have.
    pub fn parameter(&mut self, wanted: &str) -> String {
        let name = self.scope.value_names.marked(wanted, '\'');
        self.globals.reserve(&name);
        name
    }

    /// Names for the `count` parts of a value.
    pub fn locals(&mut self, stem: &str, count: usize) -> Vec<String> {
        let wanted = |at| if count == 1 { stem.to_owned() } else { format!("{stem}{at}") };
        (1..=count).map(|at| self.scope.value_names.marked(&wanted(at), '\'')).collect()
    }

    /// Frees the names that `write` gives to variables.
    pub fn scoped<R>(&mut self, write: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.scope.clone();
        let result = write(self);
        self.scope = outer;
        result
    }

    /// Writes another top-level declaration, in the middle of this one.
    pub fn aside<R>(&mut self, write: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.scope, Scope::new());
        let result = write(self);
        self.scope = outer;
        result
    }

    /// A type variable that Fc does not have. Only its name matters.
    pub fn invent(&mut self, name: &str) -> TyVar {
        self.program.store.fresh_type_variable(Symbol::new(name), Type::TYPE)
    }

    pub fn variable(&mut self, variable: TyVar) -> String {
        let Scope { types, type_names, .. } = &mut self.scope;
        let wanted = self.program.store[variable].name.as_str();
        types.entry(variable).or_insert_with(|| type_names.numbered(wanted)).clone()
    }

    /// The parameters of `data` that Haskell writes.
    pub fn parameters(&self, data: DataId) -> Vec<TyVar> {
        let mask = visibility(&self.program, self.file, TypeNode::Data(data));
        select(&self.program.data[data].parameters, &mask)
    }

    /// `data` applied to its own parameters.
    pub fn own_type(&mut self, data: DataId) -> String {
        let arguments = self.program.store.variables(&self.program.data[data].parameters);
        let ty = self.program.store.data(data, &arguments);
        self.ty(ty)
    }

    pub fn binder(&mut self, variable: TyVar) -> String {
        let (name, kind) = (self.variable(variable), self.program.store[variable].kind);
        let is_open = self.program.store.has_variables(kind);
        let is_written = match self.kinds {
            Kinds::Inferred => !is_open && kind != Type::TYPE,
            Kinds::Written => true,
            Kinds::Omitted => false,
        };
        if !is_written {
            return name;
        }
        self.needs("KindSignatures");
        if is_open {
            self.needs("PolyKinds");
        }
        if !is_plain(&self.program, kind) {
            self.needs("DataKinds");
        }
        format!("({name} :: {})", self.ty(kind))
    }

    /// `forall a b. `, or nothing if there is nothing to bind.
    pub fn forall(&mut self, variables: &[TyVar]) -> String {
        let mut shown = variables.to_vec();
        shown.retain(|&one| {
            self.kinds == Kinds::Written || !is_kind_of(&self.program.store, one, variables)
        });
        let binders: Vec<_> = shown.into_iter().map(|variable| self.binder(variable)).collect();
        if binders.is_empty() { String::new() } else { format!("forall {}. ", binders.join(" ")) }
    }

    /// `(a ~ b, C a) => `, or nothing if there is no constraint.
    pub fn context(&mut self, equations: &[Equation], classes: &[Type]) -> String {
        let constraints = self.constraints(equations, classes);
        Notation::new(self, u32::MAX).context(&constraints)
    }

    fn constraints(&mut self, equations: &[Equation], classes: &[Type]) -> Vec<Constraint<Type>> {
        self.extensions.extend(equations.first().map(|_| "GADTs"));
        self.extensions.extend(classes.first().map(|_| "FlexibleContexts"));
        let equations = equations.iter().map(|sides| Constraint::Equation(sides.left, sides.right));
        equations.chain(classes.iter().copied().map(Constraint::Class)).collect()
    }

    /// A declaration's name as the file writes it, before any arguments.
    pub fn name(&self, name: Symbol) -> String {
        match bare(name) {
            operator if is_operator(operator) => format!("({operator})"),
            word => self.file.spelling(word).unwrap_or(word).to_owned(),
        }
    }

    /// `ty` as it stands to the left of an arrow.
    pub fn operand(&mut self, ty: Type) -> String {
        Notation::new(self, u32::MAX).at(ty, Position::BeforeArrow)
    }

    pub fn ty(&mut self, ty: Type) -> String {
        Notation::new(self, u32::MAX).at(ty, Position::Anywhere)
    }

    fn application(&mut self, ty: Type) -> Shape<Type> {
        let (head, arguments) = written_spine(&self.program, self.file, ty);
        let is_tuple = |data| builtin::tuple_size(data) == Some(arguments.len());
        let word = |word: &str| Shape::Named(word.into(), Vec::new());
        let (shape, name): (fn(_, _) -> _, _) = match head {
            TypeNode::Variable(variable) => {
                return Shape::Named(self.variable(variable), arguments);
            }
            TypeNode::Literal(literal) => {
                self.needs("DataKinds");
                return word(&literal.to_string());
            }
            TypeNode::Data(builtin::TYPE) => {
                return self.file.spelling("Type").map_or(Shape::Listed("*", Vec::new(), ""), word);
            }
            TypeNode::Data(builtin::LIST) if arguments.len() == 1 => {
                let string = self.file.spelling("String").filter(|_| arguments[0] == Type::CHAR);
                return string.map_or(Shape::Listed("[", arguments, "]"), word);
            }
            TypeNode::Data(data) if is_tuple(data) => return Shape::Listed("(", arguments, ")"),
            TypeNode::Data(data) => (Shape::Named, self.program.data[data].name),
            TypeNode::Family(family, _) => (Shape::Named, self.program.families[family].name),
            TypeNode::Promoted(id) => {
                self.needs("DataKinds");
                if is_tuple(self.program.constructors[id].data) {
                    return Shape::Listed("'(", arguments, ")");
                }
                (Shape::Promoted, self.program.constructors[id].name)
            }
            _ => unreachable!("binders are opened on the way down, and are never applied"),
        };
        if arguments.len() == 2 && is_operator(bare(name)) && !bare(name).starts_with(',') {
            self.needs("TypeOperators");
            return shape(bare(name).into(), arguments);
        }
        shape(self.name(name), arguments)
    }

    /// `head value = case value of`, and the alternatives.
    pub fn cases(&mut self, head: &str, value: &str, alternatives: &[String]) -> String {
        if alternatives.is_empty() {
            self.needs("EmptyCase");
            return format!("{head} {value} = case {value} of {{}}");
        }
        format!("{head} {value} = case {value} of\n{}", alternatives.join("\n"))
    }
}

impl View for Writer<'_> {
    type Type = Type;

    /// The file's fixities are not known, and nothing binds tighter than parentheses.
    const OPERANDS: Position = Position::Argument;

    fn shape(&mut self, ty: Type, _: &mut u32) -> Shape<Type> {
        match (self.program.store[ty], self.program.store.as_arrow(ty)) {
            (TypeNode::Forall(..), _) => {
                self.needs("RankNTypes");
                self.outer.push(self.scope.clone());
                let (variables, body) = self.program.store.open_foralls(ty);
                Shape::Binder(self.forall(&variables), body)
            }
            (TypeNode::Guard(sides, body), _) => {
                Shape::Context(self.constraints(&[sides], &[]), body)
            }
            (_, Some((from, to))) if is_class(&self.program, from) => {
                Shape::Context(self.constraints(&[], &[from]), to)
            }
            (_, Some((from, to))) => Shape::Arrow(from, to),
            _ => self.application(ty),
        }
    }

    fn unbind(&mut self) {
        self.scope = self.outer.pop().expect("a binder is open");
    }
}

/// Whether a kind is made of `Type`, arrows and variables alone.
fn is_plain(program: &Program, kind: Type) -> bool {
    match program.store.as_arrow(kind) {
        Some((from, to)) => deep(|| is_plain(program, from) && is_plain(program, to)),
        None => kind == Type::TYPE || matches!(program.store[kind], TypeNode::Variable(_)),
    }
}

/// `pattern -> head arguments`, with a line for each argument if one line is too short.
pub fn alternative(pattern: &str, head: &str, arguments: &[String]) -> String {
    let line = format!("  {pattern} -> {}", applied(head, arguments));
    if line.len() <= WIDTH {
        return line;
    }
    let opening = format!("  {pattern} ->\n    {head}");
    arguments.iter().fold(opening, |text, argument| text + "\n      " + &atom(argument))
}

/// `name :: context => a -> b`, with a line for each part if one line is too short.
pub fn declare(name: &str, context: &str, parts: &[String]) -> String {
    let line = format!("{name} :: {context}{}", parts.join(" -> "));
    if line.len() <= WIDTH {
        return line;
    }
    format!("{name}\n  :: {}{}", context.replace(" => ", "\n  => "), parts.join("\n  -> "))
}
