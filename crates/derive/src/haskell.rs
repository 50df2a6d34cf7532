//! Writing Fc's types as Haskell, in the scope of a file.

use crate::File;
use crate::mappers::Helpers;
use crate::names::{Taken, applied, atom, bare, is_operator};
use crate::signature::{is_class, is_kind_of, select, visibility, written_spine};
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
    kinds: Kinds,
    globals: Taken,
    scope: Scope,
    extensions: BTreeSet<&'static str>,
}

impl<'f> Writer<'f> {
    pub fn new(program: Program, file: &'f File<'f>, kinds: Kinds) -> Self {
        let scope = Scope::new();
        let (globals, helpers) = (file.taken(&program), Helpers::default());
        Self { program, file, helpers, kinds, globals, scope, extensions: BTreeSet::new() }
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
        let mut parts = Vec::new();
        for equation in equations {
            self.needs("GADTs");
            parts.push(format!(
                "{} ~ {}",
                self.operand(equation.left),
                self.operand(equation.right)
            ));
        }
        for &class in classes {
            self.needs("FlexibleContexts");
            parts.push(self.ty(class));
        }
        match &parts[..] {
            [] => String::new(),
            [only] if equations.is_empty() => format!("{only} => "),
            _ => format!("({}) => ", parts.join(", ")),
        }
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
        let (text, store) = (self.ty(ty), &self.program.store);
        let is_quantified = matches!(store[ty], TypeNode::Forall(..) | TypeNode::Guard(..));
        if is_quantified || store.as_arrow(ty).is_some() { format!("({text})") } else { text }
    }

    pub fn ty(&mut self, ty: Type) -> String {
        deep(|| match (self.program.store[ty], self.program.store.as_arrow(ty)) {
            (TypeNode::Forall(..), _) => self.scoped(|this| {
                this.needs("RankNTypes");
                let (variables, body) = this.program.store.open_foralls(ty);
                this.forall(&variables) + &this.ty(body)
            }),
            (TypeNode::Guard(equation, body), _) => self.context(&[equation], &[]) + &self.ty(body),
            (_, Some((from, to))) if is_class(&self.program, from) => {
                self.context(&[], &[from]) + &self.ty(to)
            }
            (_, Some((from, to))) => format!("{} -> {}", self.operand(from), self.ty(to)),
            _ => self.application(ty),
        })
    }

    fn application(&mut self, ty: Type) -> String {
        let (head, arguments) = written_spine(&self.program, self.file, ty);
        let parts: Vec<_> = arguments.iter().map(|&argument| self.ty(argument)).collect();
        let is_tuple = |data| builtin::tuple_size(data) == Some(parts.len());
        let (tick, name) = match head {
            TypeNode::Variable(variable) => return applied(&self.variable(variable), &parts),
            TypeNode::Data(builtin::TYPE) => {
                return self.file.spelling("Type").unwrap_or("*").into();
            }
            TypeNode::Data(builtin::LIST) if parts.len() == 1 => {
                let string = self.file.spelling("String").filter(|_| arguments[0] == Type::CHAR);
                return string.map_or_else(|| format!("[{}]", parts[0]), str::to_owned);
            }
            TypeNode::Data(data) if is_tuple(data) => return format!("({})", parts.join(", ")),
            TypeNode::Data(data) => ("", self.program.data[data].name),
            TypeNode::Family(family, _) => ("", self.program.families[family].name),
            TypeNode::Promoted(id) => {
                self.needs("DataKinds");
                let constructor = &self.program.constructors[id];
                if is_tuple(constructor.data) {
                    // `'('Z, a)` would open with a character literal.
                    let gap = if parts.first().is_some_and(|one| one.starts_with('\'')) {
                        " "
                    } else {
                        ""
                    };
                    return format!("'({gap}{})", parts.join(", "));
                }
                ("'", constructor.name)
            }
            _ => unreachable!("binders are opened on the way down, and are never applied"),
        };
        match &parts[..] {
            [left, right] if is_operator(bare(name)) && !bare(name).starts_with(',') => {
                self.needs("TypeOperators");
                format!("{} {tick}{} {}", atom(left), bare(name), atom(right))
            }
            _ => applied(&format!("{tick}{}", self.name(name)), &parts),
        }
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
