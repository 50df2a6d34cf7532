//! The left sides of type and class declarations, which are read as types and then converted.

use super::types::{kind_annotation, operator_type, without_parentheses};
use super::{name::special, prelude::*};

/// `T a b` or `a :+ b`
pub fn head<'t>() -> impl Rule<'t, Head> {
    operator_type().checked(into_head)
}

/// A head and its `:: kind`, if it has one.
pub fn head_with_kind<'t>() -> impl Rule<'t, Head> {
    head().then(kind_annotation()).map(|(head, result)| Head { result, ..head })
}

/// The name that `ty` applies, and its arguments.
pub fn applied(mut ty: Type) -> Result<(Name, Vec<Type>), Diagnostic> {
    let mut arguments = Vec::new();
    let name = loop {
        match ty.kind.into_inner() {
            TypeKind::Constructor(name) => break name,
            TypeKind::Parenthesised(inner) if matches!(*inner.kind, TypeKind::Star) => {
                break special(symbol!("*"), ty.span);
            }
            TypeKind::Parenthesised(inner) => ty = inner,
            TypeKind::Apply(function, argument) => {
                arguments.push(argument);
                ty = function;
            }
            TypeKind::Operators(chain) => match <[_; 3]>::try_from(chain) {
                Ok([Infix::Operand(left), Infix::Operator(operator), Infix::Operand(right)]) => {
                    arguments.extend([right, left]);
                    ty = operator;
                }
                _ => return Err(nameless(ty.span)),
            },
            _ => return Err(nameless(ty.span)),
        }
    };
    arguments.reverse();
    Ok((name, arguments))
}

pub fn into_head(ty: Type) -> Result<Head, Diagnostic> {
    let (name, arguments) = applied(ty)?;
    let parameters = arguments.into_iter().map(|argument| parameter(name, argument));
    let parameters = parameters.collect::<Result<_, _>>()?;
    Ok(Head { name, parameters, result: None, named_result: None })
}

fn nameless(span: Span) -> Diagnostic {
    Diagnostic::new(codes::INVALID_HEAD, span, "expected the name of the type or class to declare")
        .help("write a name that begins with a capital letter, and then its parameters")
}

fn parameter(owner: Name, argument: Type) -> Result<TypeBinder, Diagnostic> {
    let span = argument.span;
    let (variable, kind) = match without_parentheses(argument).kind.into_inner() {
        TypeKind::Annotated(variable, kind) => (variable.kind.into_inner(), Some(kind)),
        other => (other, None),
    };
    let TypeKind::Variable(name) = variable else {
        let message = format!("a parameter of `{owner}` must be a type variable");
        return Err(Diagnostic::new(codes::INVALID_HEAD, span, message));
    };
    Ok(TypeBinder { name, kind, inferred: false })
}
