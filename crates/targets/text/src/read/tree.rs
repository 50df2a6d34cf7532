//! Target text as it is written, before its names are looked up.

use super::token::Operator;
use crate::globals::{Global, Reach};
use gadtc_fc::{DataForm, Node, Role, Span, Strictness, Symbol};

#[derive(Clone, Copy)]
pub struct Name {
    pub symbol: Symbol,
    pub reach: Reach,
    pub span: Span,
}

pub struct Spanned<T> {
    pub kind: Node<T>,
    pub span: Span,
}

impl<T> Spanned<T> {
    pub fn new(kind: T, span: Span) -> Self {
        Self { kind: Node::new(kind), span }
    }
}

/// A type or a coercion. They share a grammar, and the place of one says which it must be.
pub type Formula = Spanned<FormulaKind>;

pub enum FormulaKind {
    Name(Name),
    /// `'K`
    Promoted(Name),
    /// `(axiom A)`
    Axiom(Name),
    /// What sugar such as `->` stands for, whatever names the text has declared.
    Builtin(Global),
    /// One formula in parentheses, or a tuple.
    Round(Vec<Formula>),
    Apply(Formula, Vec<Operand>),
    Forall(Vec<Binder>, Formula),
    /// `\a. t`
    Function(Vec<Binder>, Formula),
    Guard(Sides, Formula),
    Let(Abbreviation, Formula),
    Refl(Formula),
    Operator(Operator, Formula),
    Trans(Formula, Formula),
    /// An index into the lexer's literals.
    Literal(usize),
    /// `(t |> c)`
    Cast(Formula, Formula),
    /// `(c : s ~ t)`
    Stated(Formula, [Formula; 2]),
}

pub struct Operand {
    /// Whether an `@` stands before it.
    pub marked: bool,
    pub formula: Formula,
}

pub enum Sides {
    /// `left ~ right`
    Equation(Formula, Role, Formula),
    /// `(left -> right, right -> left)`, as Fs writes it.
    Pair(Formula),
}

/// `(f, g) : T`
pub struct PairBinder {
    pub names: [Name; 2],
    pub ty: Formula,
}

pub enum Abbreviation {
    Type(Name, Formula),
    Proof(Name, Formula),
}

/// `x : T`
pub struct Typed {
    pub name: Name,
    pub ty: Formula,
}

pub enum Binder {
    /// With its kind, unless that is `Type`.
    Type(Name, Option<Formula>),
    Proof(Name, Sides),
    Pair(PairBinder),
    Value(Typed),
    Abbreviation(Abbreviation),
}

pub type Term = Spanned<TermKind>;

pub enum TermKind {
    Name(Name),
    /// `'K`
    Constructor(Name),
    /// An index into the lexer's literals.
    Literal(usize),
    Tuple(Vec<Term>),
    List(Vec<Term>),
    Apply(Term, Vec<Argument>),
    Cast(Term, Formula),
    Case(Case),
    /// `<e>`
    Quote(Term),
    /// `(e : T)`
    Ascription(Term, Formula),
    /// The argument `{}`.
    Discharge,
    /// `f . g`
    Compose(Vec<Term>),
    /// Forms that reach to the end of the term, each with the place where it starts.
    Prefixed(Vec<(Prefix, Span)>, Term),
}

pub enum Prefix {
    Lambda(Vec<Binder>),
    Let(Binding),
    LetRec(Vec<Binding>),
    LetPair(PairBinder, Term),
    Abbreviation(Abbreviation),
}

pub struct Binding {
    pub binder: Typed,
    pub value: Term,
}

pub enum Argument {
    Type(Formula),
    Proof(Formula),
    Value(Term),
}

pub struct Case {
    pub scrutinee: Term,
    pub result: Formula,
    pub branches: Vec<Branch>,
    pub default: Option<Term>,
}

pub struct Branch {
    pub pattern: Pattern,
    /// The place of the pattern.
    pub span: Span,
    pub body: Term,
}

pub enum Pattern {
    /// The binders come in order: types, proofs, values.
    Constructor(Name, Vec<Binder>),
    Tuple(Vec<Binder>),
    Literal(usize),
}

pub struct Declaration {
    pub name: Name,
    /// The parameters of a data type or family, or the variables of an axiom.
    pub binders: Vec<Binder>,
    pub kind: DeclarationKind,
}

pub enum DeclarationKind {
    /// With the words after `roles`, if it has any.
    Data(DataForm, Option<Vec<Name>>, Vec<Constructor>),
    /// The result kind, and the axioms if the family is closed.
    Family(Formula, Option<Vec<Declaration>>),
    Axiom(Sides),
    Definition(Formula, Term),
    /// `assume name : type`
    LeftOut(Formula),
    /// A recursive type of F-omega, with its unfolding.
    Recursive(Formula),
    /// A type constant of F-omega, with its kind.
    Constant(Formula),
    /// An assumption of F-omega: its statement, and its note as an index into the lexer's literals.
    Assumption(Formula, usize),
}

pub struct Constructor {
    pub name: Name,
    pub hidden: Vec<Binder>,
    pub equations: Vec<Sides>,
    pub fields: Vec<(Strictness, Formula)>,
}
