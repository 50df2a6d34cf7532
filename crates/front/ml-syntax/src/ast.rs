//! The tree of a program. A copy of any part is cheap, so that sugar can be expanded step by step.

use gadtc_base::{Node, Span, Symbol, deep};
use std::rc::Rc;

/// A node and its place.
#[derive(Debug)]
pub struct Located<T> {
    pub kind: Rc<Node<T>>,
    pub span: Span,
}

impl<T> Located<T> {
    pub fn new(kind: T, span: Span) -> Self {
        Self { kind: Rc::new(Node::new(kind)), span }
    }

    pub fn kind(&self) -> &T {
        &self.kind
    }
}

impl<T> Clone for Located<T> {
    fn clone(&self) -> Self {
        Self { kind: self.kind.clone(), span: self.span }
    }
}

pub type Expression = Located<ExpressionKind>;
pub type Pattern = Located<PatternKind>;
pub type Type = Located<TypeKind>;
pub type Declaration = Located<DeclarationKind>;

/// An identifier. That of a type variable has its apostrophe, and a long one has its dots.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub text: Symbol,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Int(i64),
    Char(u32),
    String(Rc<[u32]>),
}

/// One of a run of things side by side.
#[derive(Clone, Debug)]
pub enum Item<T> {
    /// An identifier without `op`, which may be infix.
    Word(Name),
    Operand(T),
}

#[derive(Debug)]
pub enum ExpressionKind {
    Constant(Constant),
    Name(Name),
    Flat(Vec<Item<Expression>>),
    Apply(Expression, Expression),
    Tuple(Vec<Expression>),
    List(Vec<Expression>),
    /// `first; second`
    Then(Expression, Expression),
    Let(Vec<Declaration>, Expression),
    Annotated(Expression, Type),
    AndAlso(Expression, Expression),
    OrElse(Expression, Expression),
    If([Expression; 3]),
    While(Expression, Expression),
    Case(Expression, Vec<Clause>),
    Fn(Vec<Clause>),
    Raise(Expression),
    Handle(Expression, Vec<Clause>),
    /// `#1`, with the position counted from 0.
    Selector(usize),
    Quote(Expression),
    Splice(Expression),
    /// `object#method`
    Send(Expression, Name),
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub body: Expression,
    pub span: Span,
}

#[derive(Debug)]
pub enum PatternKind {
    Wildcard,
    Constant(Constant),
    /// A variable, or a constructor without an argument.
    Name(Name),
    Flat(Vec<Item<Pattern>>),
    Apply(Name, Pattern),
    Tuple(Vec<Pattern>),
    List(Vec<Pattern>),
    Annotated(Pattern, Type),
    As(Pattern, Pattern),
    /// The variable of a quoted `fn`, once that is expanded. The parser makes none.
    Quoted(Name),
}

#[derive(Debug)]
pub enum TypeKind {
    Variable(Name),
    Apply(Vec<Type>, Name),
    /// `OBJ(C)` or `(t) MSG(C)`
    OfClass(Vec<Type>, Name, Type),
    Arrow(Type, Type),
    Tuple(Vec<Type>),
    Forall(Vec<Binder>, Type),
    /// `<t>`
    Code(Type),
    Mu(Name, Type),
    /// `<method: t, ...>`
    Object(Vec<(Name, Type)>),
}

#[derive(Clone, Debug)]
pub enum Binder {
    Type(Name),
    /// `a <: C`, or `a : class`
    Class(Name, Option<Type>),
}

#[derive(Debug)]
pub enum DeclarationKind {
    /// With the type variables that are scoped here unless they are further out.
    Values(Vec<Name>, Values),
    Abbreviations(Vec<Abbreviation>),
    Data(Vec<DataType>, Vec<Abbreviation>),
    Exceptions(Vec<Exception>),
    Local(Vec<Declaration>, Vec<Declaration>),
    /// `None` is `nonfix`.
    Fixity(Option<Fixity>, Vec<Name>),
    Class(Class),
    /// Rémy's class, with its type variables.
    Generator(Vec<Name>, Generator),
    /// What could not be read, and the names that it may have declared.
    Lost(Vec<Symbol>),
}

#[derive(Debug)]
pub enum Values {
    Plain(Vec<Binding>),
    Recursive(Vec<Binding>),
    Functions(Vec<Function>),
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub pattern: Pattern,
    pub value: Expression,
    pub signature: Option<Type>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Function {
    /// Each has one flat pattern, of its name and its parameters.
    pub clauses: Vec<Clause>,
    pub signature: Option<Type>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    pub precedence: u8,
    pub groups_right: bool,
}

#[derive(Debug)]
pub struct Abbreviation {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Type,
}

#[derive(Debug)]
pub struct DataType {
    pub name: Name,
    pub parameters: Parameters,
    pub constructors: Vec<Constructor>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Parameters {
    /// Of a `datatype`.
    Named(Vec<Name>),
    /// Of a `typecon`.
    Counted(usize),
}

/// `{variables}. (indices) name of argument`
#[derive(Debug)]
pub struct Constructor {
    pub variables: Vec<Binder>,
    pub indices: Vec<Type>,
    pub name: Name,
    pub argument: Option<Type>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Exception {
    New(Name, Option<Type>),
    Alias(Name, Name),
}

/// `class parameters name inherits parent { messages }`
#[derive(Debug)]
pub struct Class {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub parent: Option<Type>,
    pub messages: Vec<Message>,
}

/// `name (parameters) : result => method`
#[derive(Debug)]
pub struct Message {
    pub name: Name,
    pub parameters: Vec<(Option<Name>, Type)>,
    pub result: Option<Type>,
    pub method: Option<Expression>,
    pub span: Span,
}

/// `class name (fields) { meth m = e ... }`
#[derive(Debug)]
pub struct Generator {
    pub name: Name,
    pub fields: Vec<Pattern>,
    pub methods: Vec<(Name, Expression)>,
}

impl Type {
    /// Adds the type variables that nothing in it binds, from left to right, perhaps repeated.
    pub fn add_free_variables(&self, found: &mut Vec<Name>) {
        let (start, mut bound) = (found.len(), Vec::new());
        let inside: Vec<&Type> = match self.kind() {
            TypeKind::Variable(name) => return found.push(*name),
            TypeKind::Apply(parts, _) | TypeKind::Tuple(parts) => parts.iter().collect(),
            TypeKind::OfClass(parts, _, class) => parts.iter().chain([class]).collect(),
            TypeKind::Arrow(from, to) => vec![from, to],
            TypeKind::Code(inner) => vec![inner],
            TypeKind::Object(methods) => methods.iter().map(|(_, ty)| ty).collect(),
            TypeKind::Mu(name, body) => {
                bound.push(name.text);
                vec![body]
            }
            TypeKind::Forall(binders, body) => {
                let bounds = binders.iter().filter_map(|binder| match binder {
                    Binder::Type(name) => {
                        bound.push(name.text);
                        None
                    }
                    Binder::Class(_, class) => class.as_ref(),
                });
                bounds.chain([body]).collect()
            }
        };
        deep(|| inside.into_iter().for_each(|part| part.add_free_variables(found)));
        if !bound.is_empty() {
            found.extract_if(start.., |name| bound.contains(&name.text)).for_each(drop);
        }
    }
}
