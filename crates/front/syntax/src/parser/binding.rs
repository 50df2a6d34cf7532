//! Declarations of values: equations, signatures and fixities.

use super::expression::{expression, statement};
use super::pattern::{
    ANNOTATION, annotate, atomic_patterns, operator_pattern, pattern_annotation,
    starts_atomic_pattern, variable_pattern,
};
use super::synonym::at_pattern_keyword;
use super::types::ty;
use super::{layout::block, name::*, prelude::*};

pub enum ValueDeclaration {
    Clause(Name, Clause),
    Pattern(Pattern, RightSide, Span),
    Signature(Vec<Name>, Type, Span),
    Fixity(Fixity, Vec<Name>),
}

/// Gathers declarations, and joins the adjacent equations of each function.
#[derive(Default)]
pub struct Collector {
    pub bindings: Bindings,
    /// Whether the last declaration was an equation with patterns, which the next may continue.
    in_function: bool,
}

impl Collector {
    /// Notes a declaration that does not go into the bindings.
    pub fn interrupt(&mut self) {
        self.in_function = false;
    }

    pub fn add(&mut self, declaration: ValueDeclaration) -> Result<(), Diagnostic> {
        let in_function = std::mem::take(&mut self.in_function);
        let Bindings { bindings, signatures, fixities, .. } = &mut self.bindings;
        match declaration {
            ValueDeclaration::Clause(name, clause) => {
                if in_function
                    && let Some(Binding { kind, span, .. }) = bindings.last_mut()
                    && let BindingKind::Function(previous, clauses) = kind
                    && (previous.qualifier, previous.text) == (name.qualifier, name.text)
                {
                    self.in_function = true;
                    if clause.patterns.len() != clauses[0].patterns.len() {
                        return Err(unequal_clauses(name, &clauses[0], &clause));
                    }
                    *span = span.to(clause.span);
                    clauses.push(clause);
                } else {
                    self.in_function = !clause.patterns.is_empty();
                    let span = clause.span;
                    bindings.push(Binding::new(BindingKind::Function(name, vec![clause]), span));
                }
            }
            ValueDeclaration::Pattern(pattern, right, span) => {
                bindings.push(Binding::new(BindingKind::Pattern(pattern, right), span));
            }
            ValueDeclaration::Signature(names, ty, span) => {
                signatures.extend(share(names, ty).map(|(name, ty)| Signature { name, ty, span }));
            }
            ValueDeclaration::Fixity(fixity, names) => {
                fixities.extend(names.into_iter().map(|name| FixityDeclaration { name, fixity }));
            }
        }
        Ok(())
    }
}

/// Pairs each name with a copy of what they were declared with. A lone name needs no copy.
pub fn share<T: Clone>(names: Vec<Name>, shared: T) -> impl Iterator<Item = (Name, T)> {
    let copies = std::iter::repeat_n(shared, names.len());
    names.into_iter().zip(copies)
}

pub fn same_arity(name: Name, clauses: &[Clause]) -> Result<(), Diagnostic> {
    let other = clauses.iter().find(|other| other.patterns.len() != clauses[0].patterns.len());
    other.map_or(Ok(()), |other| Err(unequal_clauses(name, &clauses[0], other)))
}

fn unequal_clauses(name: Name, first: &Clause, other: &Clause) -> Diagnostic {
    let message = format!("the equations of `{name}` have different numbers of patterns");
    Diagnostic::new(codes::UNEQUAL_CLAUSES, first.span, message)
        .here(format!("this has {}", first.patterns.len()))
        .label(other.span, format!("this has {}", other.patterns.len()))
}

/// The block of a `let` or a `where`.
pub fn local_bindings<'t>() -> impl Rule<'t, Bindings> {
    rule(|input| {
        unchanged_by(input, Extension::Strict, "a local binding")?;
        let mut collector = Collector::default();
        for declaration in input.parse(block(value_declaration()))? {
            collector.add(declaration).map_err(|error| fail(input, error))?;
        }
        Ok(collector.bindings)
    })
}

pub fn value_declaration<'t>() -> impl Rule<'t, ValueDeclaration> {
    dispatch! { input, "a declaration";
        Kind::Infixl => fixity_declaration(Associativity::Left),
        Kind::Infixr => fixity_declaration(Associativity::Right),
        Kind::Infix => fixity_declaration(Associativity::None),
        _ if at_pattern_keyword(input) => refuse(|span| {
            let message = "a pattern synonym can be declared only at the top level";
            Diagnostic::new(codes::MISPLACED_DECLARATION, span, message)
        }),
        _ if matches!(after_variable(input), Some(Kind::Comma | Kind::DoubleColon)) => rule(signature),
        kind if starts_atomic_pattern(kind) || kind == Kind::Minus => rule(equation),
    }
}

/// The kind of the token after the variable that is next, if one is.
fn after_variable(input: &mut Input) -> Option<Kind> {
    let distance = past(input, 0);
    at_variable(input).then(|| kind_ahead(input, distance))
}

fn fixity_declaration<'t>(associativity: Associativity) -> impl Rule<'t, ValueDeclaration> {
    let precedence = rule(|input| Ok(eat_literal(input))).located(|literal, span| {
        let precedence = match literal {
            None => Some(Fixity::default().precedence),
            Some(Literal::Integer(value)) => u8::try_from(value).ok().filter(|&value| value <= 9),
            Some(_) => None,
        };
        let message = "a precedence must be a whole number from 0 to 9";
        precedence.ok_or_else(|| Diagnostic::new(codes::INVALID_PRECEDENCE, span, message))
    });
    skip()
        .ignore_then(precedence.checked(|precedence| precedence))
        .then(separated(operator(), Kind::Comma))
        .map(move |(precedence, names)| {
            ValueDeclaration::Fixity(Fixity { associativity, precedence }, names)
        })
}

/// `f, g :: t`, or the pattern binding `x :: t = e`.
fn signature(input: &mut Input) -> Parsed<ValueDeclaration> {
    let start = position(input);
    let names = separated(variable(), Kind::Comma).then_ignore(token(Kind::DoubleColon));
    let (names, ty) = input.parse(names.then(ty()))?;
    match (&names[..], peek(input)) {
        (&[name], Kind::Equals | Kind::Bar) => {
            require(input, Extension::ScopedTypeVariables, ANNOTATION)?;
            pattern_binding(input, annotate(variable_pattern(name), Some(ty)), start)
        }
        _ => Ok(ValueDeclaration::Signature(names, ty, since(input, start))),
    }
}

fn pattern_binding(input: &mut Input, pattern: Pattern, start: usize) -> Parsed<ValueDeclaration> {
    let right = input.parse(right_side(Kind::Equals))?;
    Ok(ValueDeclaration::Pattern(pattern, right, since(input, start)))
}

fn equation(input: &mut Input) -> Parsed<ValueDeclaration> {
    let start = position(input);
    match left_side(input)? {
        LeftSide::Function(name, patterns) => {
            let right = input.parse(right_side(Kind::Equals))?;
            Ok(ValueDeclaration::Clause(
                name,
                Clause { patterns, right, span: since(input, start) },
            ))
        }
        LeftSide::Pattern(pattern) => {
            let pattern = annotate(pattern, input.parse(pattern_annotation())?);
            pattern_binding(input, pattern, start)
        }
    }
}

enum LeftSide {
    Function(Name, Vec<Pattern>),
    Pattern(Pattern),
}

/// `f p q`, `p + q`, `(p + q) r` or a pattern.
fn left_side(input: &mut Input) -> Parsed<LeftSide> {
    if after_variable(input).is_some_and(|kind| !kind.starts_operator() && kind != Kind::PatternAt)
    {
        let (name, patterns) = input.parse(variable().then(atomic_patterns()))?;
        return Ok(LeftSide::Function(name, patterns));
    }
    let follower = past(input, 0);
    if peek(input) == Kind::OpenParen
        && follower > 1
        && starts_atomic_pattern(kind_ahead(input, follower))
        && !at_constructor(input)
        && !at_tuple_constructor(input)
    {
        let inner = input.parse(enclosed(Kind::OpenParen, rule(left_side)))?;
        let LeftSide::Function(name, mut patterns) = inner else {
            return Err(expected_token(input, Kind::Equals));
        };
        patterns.extend(input.parse(atomic_patterns())?);
        return Ok(LeftSide::Function(name, patterns));
    }
    let left = input.parse(operator_pattern())?;
    if !peek(input).starts_operator() {
        return Ok(LeftSide::Pattern(left));
    }
    let (name, right) = input.parse(operator().then(operator_pattern()))?;
    Ok(LeftSide::Function(name, vec![left, right]))
}

/// One or more of `| guards = body`, where `separator` is the `=` or a `->`.
pub fn guarded<'t>(separator: Kind) -> impl Rule<'t, Vec<Guarded>> {
    let alternative = separated(statement(), Kind::Comma)
        .then_ignore(token(separator))
        .then(expression())
        .map(|(guards, body)| Guarded { guards, body });
    token(Kind::Bar).ignore_then(separated(alternative, Kind::Bar))
}

pub fn right_side<'t>(separator: Kind) -> impl Rule<'t, RightSide> {
    let alternatives = rule(move |input| match peek(input) {
        Kind::Bar => input.parse(guarded(separator)),
        _ => {
            let body = input.parse(token(separator).ignore_then(expression()))?;
            Ok(vec![Guarded { guards: Vec::new(), body }])
        }
    });
    alternatives
        .then(after(Kind::Where, local_bindings().map(Box::new)))
        .map(|(alternatives, bindings)| RightSide { alternatives, bindings })
}
