//! The tree that inference builds: explicitly typed, but with nested patterns, and with types and
//! evidence that the solver may still be filling in.

use crate::Constructor;
use gadtc_base::surface::{Literal, LocalId};
use gadtc_base::{Node, Span, Symbol};
use gadtc_fc::{self as fc, ConstructorId, DefinitionId};
use gadtc_solver::{Conversion, Dictionary, Premise, Proof, ScopeId, Ty};
use num_bigint::BigInt;
use std::sync::Arc;

/// A term variable of either sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    Local(LocalId),
    Global(DefinitionId),
}

#[derive(Debug)]
pub enum Expr {
    Variable(Variable),
    /// A use of a binding from inside its own group, which passes on whatever the group's scope
    /// turns out to abstract over.
    Recursive(Variable, ScopeId),
    Constructor(ConstructorId),
    Literal(fc::Literal),
    /// A number or an overloaded string whose type was not known yet, and the dictionary to convert it with if need be.
    Number(Box<(Literal, Span)>, Ty, Dictionary),
    Apply(Node<Expr>, Vec<Argument>),
    /// An abstraction over a scope's variables and evidence, with the type of the body.
    Abstract(ScopeId, Node<Expr>, Ty),
    Lambda(Vec<LocalId>, Node<Expr>),
    Cast(Node<Expr>, Proof, Span),
    Tuple(Vec<Node<Expr>>),
    /// One component of a tuple whose components have these types.
    Component(Node<Expr>, usize, Vec<Ty>),
    List(Vec<Node<Expr>>),
    /// With the type of the body.
    Let(Vec<Group>, Node<Expr>, Ty),
    If(Node<[Expr; 3]>, Ty),
    Match(Node<Match>),
    /// Stops the program with a message.
    Fail(Ty, String),
    /// Stands for what has been reported as an error, and so is never lowered.
    Error,
}

#[derive(Debug)]
pub enum Argument {
    Type(Ty),
    Premise(Premise, Span),
    Value(Expr),
}

#[derive(Debug)]
pub struct Member {
    pub variable: Variable,
    pub ty: Ty,
    pub value: Expr,
}

/// Bindings that go in one `let`.
#[derive(Debug, Default)]
pub struct Group {
    pub recursive: bool,
    pub members: Vec<Member>,
    /// What bang patterns evaluate before the body.
    pub forced: Vec<LocalId>,
}

/// Rows of patterns, tried in order against some variables.
#[derive(Debug)]
pub struct Match {
    pub subjects: Vec<LocalId>,
    /// The value of the one subject, if it is not bound already.
    pub scrutinee: Option<Expr>,
    pub rows: Vec<Row>,
    pub result: Ty,
    /// The result if no row matches.
    pub fallback: Expr,
    /// Set if the programmer is expected to cover every case.
    pub written: Option<Written>,
}

/// Where a match stands.
#[derive(Clone, Copy, Debug)]
pub struct Written {
    pub span: Span,
    pub function: Option<Symbol>,
    pub scope: Option<ScopeId>,
    /// The clause after which a missing one would go.
    pub last_clause: Option<Span>,
}

#[derive(Debug)]
pub struct Row {
    pub patterns: Vec<Pattern>,
    /// The `where` block.
    pub groups: Vec<Group>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub struct Alternative {
    pub guards: Vec<Guard>,
    pub body: Expr,
    /// Its clause, or its guards if the clause has several alternatives.
    pub span: Span,
}

#[derive(Debug)]
pub enum Guard {
    Boolean(Expr),
    /// The value is bound to the local, which the pattern then matches.
    Bind(LocalId, Expr, Pattern),
    Let(Vec<Group>),
}

#[derive(Debug)]
pub enum Pattern {
    Wildcard,
    /// Names the subject, which must also match the inner pattern.
    Bind(LocalId, Option<Node<Pattern>>),
    Force(Node<Pattern>),
    Constructor(Node<ConstructorPattern>),
    /// An `Int`, `Integer` or `Char`, once the subject is cast.
    Literal(fc::Literal, Conversion, Span),
    Test(Box<Test>),
    View(Node<View>),
    /// `(function -> pattern)`
    Call(Node<Call>),
    /// The call is of a matcher, and its pattern has the synonym's constructor.
    Synonym(Node<Call>),
}

#[derive(Debug)]
pub struct ConstructorPattern {
    pub constructor: Arc<Constructor>,
    /// From the subject's type to `matched`.
    pub cast: Conversion,
    pub matched: Ty,
    /// The arguments for the constructor's parameters.
    pub parameters: Vec<Ty>,
    /// Its hidden types and evidence, if it has any.
    pub scope: Option<ScopeId>,
    pub field_types: Vec<Ty>,
    /// The positions of the fields that are matched, in the order in which they are.
    pub parts: Vec<(usize, Pattern)>,
    pub span: Span,
}

/// Matches if `condition` holds of the subject, which it calls `input`.
#[derive(Debug)]
pub struct Test {
    pub input: LocalId,
    pub condition: Expr,
    /// The number it compares with, in case the subject turns out to be of a built-in type.
    pub number: Option<BigInt>,
    /// The characters of the string that it compares with.
    pub text: Option<Vec<u32>>,
    pub span: Span,
}

/// Binds variables lazily from the subject, which it calls `input`, and may match on one of them.
#[derive(Debug)]
pub struct View {
    pub input: LocalId,
    pub members: Vec<Member>,
    pub then: Option<(LocalId, Pattern)>,
}

/// Computes `value` from the subject, which it calls `input`, and matches on that as `output`.
#[derive(Debug)]
pub struct Call {
    pub input: LocalId,
    pub value: Expr,
    pub output: LocalId,
    pub then: Pattern,
}

impl Expr {
    pub fn local(local: LocalId) -> Self {
        Self::Variable(Variable::Local(local))
    }

    pub fn cast(self, step: Conversion, span: Span) -> Self {
        match step {
            Some(proof) => Self::Cast(Node::new(self), proof, span),
            None => self,
        }
    }

    pub fn apply(self, arguments: Vec<Argument>) -> Self {
        if arguments.is_empty() { self } else { Self::Apply(Node::new(self), arguments) }
    }

    pub fn within(self, groups: Vec<Group>, ty: Ty) -> Self {
        if groups.is_empty() { self } else { Self::Let(groups, Node::new(self), ty) }
    }
}

impl Pattern {
    /// Whether it matches anything, and evaluates nothing.
    pub fn is_variable(&self) -> bool {
        matches!(self, Self::Wildcard | Self::Bind(_, None))
    }
}

impl Match {
    /// Guards, with no patterns before them.
    pub fn guards(row: Row, result: Ty, failure: &str, written: Option<Written>) -> Expr {
        let fallback = Expr::Fail(result, failure.into());
        Expr::Match(Node::new(Self {
            subjects: Vec::new(),
            scrutinee: None,
            rows: vec![row],
            result,
            fallback,
            written,
        }))
    }
}

impl Row {
    /// A row with no guards and no `where`.
    pub fn plain(patterns: Vec<Pattern>, body: Expr) -> Self {
        let alternatives = vec![Alternative { guards: Vec::new(), body, span: Span::NOWHERE }];
        Self { patterns, groups: Vec::new(), alternatives }
    }
}
