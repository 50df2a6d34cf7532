//! Expressions, patterns and the bindings of values.

use super::{FixityDeclaration, GlobalId, Infix, Literal, LocalId, Name, PatternSynonym, Type};
use gadtc_base::{Node, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Expression {
    pub kind: Node<ExpressionKind>,
    pub span: Span,
}

/// The large forms are boxed, since every variable takes as much room as the largest.
#[derive(Clone, Debug, PartialEq)]
pub enum ExpressionKind {
    Variable(Name),
    /// A data constructor, `()` and `[]` included.
    Constructor(Name),
    Literal(Literal),
    /// `_`
    Hole,
    /// Stands for the equations of a function or a method that have an error.
    LeftOut,
    /// A function and one or more arguments. `a + b` resolves to `(+)` applied to both.
    Apply(Expression, Vec<Argument>),
    /// Each operator is a `Variable` or a `Constructor`.
    Operators(Vec<Infix<Expression, Expression>>),
    Negate(Expression),
    /// `(operand operator)`
    LeftSection {
        operand: Expression,
        operator: Expression,
    },
    /// `(operator operand)`
    RightSection {
        operator: Expression,
        operand: Expression,
    },
    Parenthesised(Expression),
    Lambda(Box<Clause>),
    /// `\case`, whose clauses have one pattern each, or `\cases`.
    LambdaCase(Vec<Clause>),
    /// Each clause has one pattern.
    Case(Expression, Vec<Clause>),
    /// The condition and the two branches.
    If(Box<[Expression; 3]>),
    MultiIf(Vec<Guarded>),
    Let(Box<Bindings>, Expression),
    /// The statements before the last, and the last.
    Do(Vec<Statement>, Expression),
    /// `[element | statements]`
    Comprehension(Expression, Vec<Statement>),
    /// Two or more components. A missing one makes it a section.
    Tuple(Vec<Option<Expression>>),
    /// One or more elements.
    List(Vec<Expression>),
    /// `[from, then .. to]`
    Range {
        from: Expression,
        then: Option<Box<Expression>>,
        to: Option<Box<Expression>>,
    },
    /// `K { field = value }`
    Record(Name, Vec<FieldUse<Expression>>),
    /// `K { field = value, .. }`, with the place of the `..`. The resolver makes it a `Record`.
    OpenRecord(Name, Vec<FieldUse<Expression>>, Span),
    /// `record { field = value }`
    Update(Expression, Vec<FieldUse<Expression>>),
    /// `e :: t`
    Annotated(Expression, Type),
    /// The resolver's, for `pattern <- action` under `RebindableSyntax`: a lambda of one pattern,
    /// and its result if that can fail and does.
    Continuation(Box<Clause>, Expression),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Value(Expression),
    /// `@t`
    Type(Type),
}

/// `field = value`. The parser expands the pun `field` to `field = field`.
#[derive(Clone, Debug, PartialEq)]
pub struct FieldUse<T> {
    pub field: Name,
    pub value: T,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Bind(Pattern, Expression),
    Let(Bindings),
    Expression(Expression),
}

/// `| guards = body`, or a body with no guards.
#[derive(Clone, Debug, PartialEq)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expression,
}

/// What stands to the right of patterns.
#[derive(Clone, Debug, PartialEq)]
pub struct RightSide {
    /// One or more.
    pub alternatives: Vec<Guarded>,
    /// The `where` block.
    pub bindings: Option<Box<Bindings>>,
}

/// One equation of a function, one alternative of a `case`, or a lambda.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub right: RightSide,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub kind: Node<PatternKind>,
    pub span: Span,
}

/// Parentheses leave no trace in a pattern.
#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    Wildcard,
    Variable(Name),
    /// A number here may be negative.
    Literal(Literal),
    /// A constructor, `()` and `[]` included, and its arguments.
    Constructor(Name, Vec<Pattern>),
    Operators(Vec<Infix<Pattern, Name>>),
    Record(Name, Vec<FieldUse<Pattern>>),
    /// `K { field = pattern, .. }`, with the place of the `..`. The resolver makes it a `Record`.
    OpenRecord(Name, Vec<FieldUse<Pattern>>, Span),
    /// Two or more components.
    Tuple(Vec<Pattern>),
    /// One or more elements.
    List(Vec<Pattern>),
    /// `name@pattern`
    As(Name, Pattern),
    /// `~pattern`
    Lazy(Pattern),
    /// `!pattern`
    Bang(Pattern),
    /// `(pattern :: t)`
    Annotated(Pattern, Type),
    /// `K @a @b p q`. The pattern is `K p q`.
    TypeArguments(Vec<Type>, Pattern),
    /// `(function -> pattern)`
    View(Expression, Pattern),
}

/// `name :: ty`. The parser splits `f, g :: ty` into one for each name.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub name: Name,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum BindingKind {
    /// Adjacent equations for one name, all with as many patterns. `x = e` is one with none.
    Function(Name, Vec<Clause>),
    /// Any left side but a bare variable.
    Pattern(Pattern, RightSide),
    /// Only at the top level. What its binding uses is what its pattern does.
    Synonym(Box<PatternSynonym>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    pub kind: BindingKind,
    pub span: Span,
    /// The resolver's: the locals that it uses and that are bound outside it or beside it.
    pub free_locals: Vec<LocalId>,
    /// The resolver's, at the top level and for a method: the module's own values that it uses.
    pub free_globals: Vec<GlobalId>,
}

/// Bindings whose types must be inferred together.
#[derive(Clone, Debug, PartialEq)]
pub struct InferenceGroup {
    /// Positions in [`Bindings::bindings`], ascending.
    pub members: Vec<usize>,
}

/// A strongly connected component of bindings.
#[derive(Clone, Debug, PartialEq)]
pub struct BindingGroup {
    pub recursive: bool,
    /// Its components, dependencies first, once uses of names with signatures are ignored.
    pub parts: Vec<InferenceGroup>,
}

/// The value declarations of a module, a `let`, a `where`, a class or an instance.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bindings {
    pub bindings: Vec<Binding>,
    pub signatures: Vec<Signature>,
    pub fixities: Vec<FixityDeclaration>,
    /// The resolver's: dependencies first, and otherwise in source order. It stays empty in a
    /// class or an instance.
    pub groups: Vec<BindingGroup>,
}

impl Binding {
    /// What remains of the function `name` at `span` once its equations are left out.
    pub fn left_out(name: Name, span: Span) -> Self {
        let clause =
            Clause::plain(Vec::new(), Expression::new(ExpressionKind::LeftOut, span), span);
        Self::new(BindingKind::Function(name, vec![clause]), span)
    }

    pub fn new(kind: BindingKind, span: Span) -> Self {
        Self { kind, span, free_locals: Vec::new(), free_globals: Vec::new() }
    }
}

impl Clause {
    /// A clause with no guards and no `where`.
    pub fn plain(patterns: Vec<Pattern>, body: Expression, span: Span) -> Self {
        let alternatives = vec![Guarded { guards: Vec::new(), body }];
        Self { patterns, right: RightSide { alternatives, bindings: None }, span }
    }
}

impl Expression {
    #[inline]
    pub fn new(kind: ExpressionKind, span: Span) -> Self {
        Self { kind: Node::new(kind), span }
    }

    /// This applied to `arguments`, if there are any, as the source at `span`.
    pub fn applied(self, arguments: impl IntoIterator<Item = Self>, span: Span) -> Self {
        let arguments: Vec<_> = arguments.into_iter().map(Argument::Value).collect();
        if arguments.is_empty() {
            self
        } else {
            Self::new(ExpressionKind::Apply(self, arguments), span)
        }
    }
}

impl Pattern {
    #[inline]
    pub fn new(kind: PatternKind, span: Span) -> Self {
        Self { kind: Node::new(kind), span }
    }
}

/// What `fail` is told when the pattern of a statement fails.
pub const STATEMENT_FAILURE: &str = "the pattern of a statement does not match";
