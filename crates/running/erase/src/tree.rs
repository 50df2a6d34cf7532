//! The untyped tree.

use gadtc_base::{Node, OrderedMap, Symbol};
use gadtc_fc::{ConstructorId, DefinitionId, Literal, Strictness};
use index_vec::IndexVec;

gadtc_base::handles! {
    /// A variable of one definition. Each is bound once, and they are numbered in the order of
    /// binding, so two expressions that differ only in their names are equal.
    pub struct Variable;
}

/// The definitions that some roots reach.
#[derive(Clone, Debug, PartialEq)]
pub struct Erased {
    /// The roots, and then the others in the order in which they were found.
    pub definitions: OrderedMap<DefinitionId, Definition>,
    pub constructors: IndexVec<ConstructorId, Constructor>,
}

/// A top-level value.
#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub name: Symbol,
    /// The name that each variable had, which need not tell it from the others.
    pub variables: IndexVec<Variable, Symbol>,
    /// A primitive has none, and nor has a definition that was left out.
    pub body: Option<Expression>,
    pub is_left_out: bool,
}

/// What it takes to build and match a value.
#[derive(Clone, Debug, PartialEq)]
pub struct Constructor {
    pub name: Symbol,
    /// Its position among the constructors of its type.
    pub tag: u32,
    /// Whether its type has other constructors.
    pub has_siblings: bool,
    pub fields: Vec<Strictness>,
}

/// An untyped term.
pub type Expression = Node<Form>;

/// One level of an expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Variable(Variable),
    Global(DefinitionId),
    /// A curried function of its fields, which evaluates the strict ones. Never a newtype's.
    Constructor(ConstructorId),
    Literal(Literal),
    Tuple(Vec<Expression>),
    List(Vec<Expression>),
    /// One or more parameters, and a body that is not an abstraction.
    Lambda(Vec<Parameter>, Expression),
    /// A function that is not an application, and one or more arguments.
    Apply(Expression, Vec<Argument>),
    Let(Variable, Expression, Expression),
    LetRec(Vec<(Variable, Expression)>, Expression),
    Case(Case),
}

/// What an abstraction waits for. See Note [What is left of a proof].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parameter {
    Value(Variable),
    Delay,
}

/// What an abstraction is given.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Value(Expression),
    Resume,
}

/// A flat match, which always evaluates its scrutinee.
#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub scrutinee: Expression,
    pub branches: Vec<Branch>,
    pub default: Option<Expression>,
}

/// `| pattern -> body`
#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    pub pattern: Pattern,
    pub body: Expression,
}

/// What a branch matches.
#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Constructor(ConstructorId, Vec<Variable>),
    Literal(Literal),
}
