//! Kind signatures, role annotations, families and their equations.

use super::head::head_with_kind;
use super::{layout::block, name::*, prelude::*, types::*};

/// `forall binders. left = right`
fn equation<'t>() -> impl Rule<'t, FamilyEquation> {
    plain_forall()
        .then(operator_type())
        .then_ignore(token(Kind::Equals))
        .then(annotated_type())
        .located(|((binders, left), right), span| FamilyEquation { binders, left, right, span })
}

/// `type instance ...`. Within a class or its instance the word `instance` may be left out.
pub fn type_instance<'t>() -> impl Rule<'t, FamilyEquation> {
    gate(Kind::Type, Extension::TypeFamilies, "a family's equation")
        .then(skip())
        .then(rule(|input| Ok(eat(input, Kind::Instance))))
        .ignore_then(equation())
        .located(|equation, span| FamilyEquation { span, ..equation })
}

/// `type family ...` or `data family ...`. Within a class the word `family` may be left out.
pub fn open_family<'t>() -> impl Rule<'t, TypeDeclaration> {
    let keywords = rule(|input| {
        require(input, Extension::TypeFamilies, "a family")?;
        let is_data = advance(input).kind == Kind::Data;
        eat_word(input, symbol!("family"));
        Ok(if is_data { TypeBody::DataFamily } else { TypeBody::OpenFamily })
    });
    rule(move |input| {
        let (start, (body, mut head)) =
            (position(input), input.parse(keywords.then(head_with_kind()))?);
        if body == TypeBody::OpenFamily && head.result.is_none() && peek(input) == Kind::Equals {
            let (named, kind) = named_result(input)?;
            (head.named_result, head.result) = (Some(named), kind);
        }
        Ok(TypeDeclaration { head, body, roles: None, span: since(input, start) })
    })
}

/// `= r` or `= (r :: k)`, perhaps followed by `| r -> a b`. Also gives the kind.
fn named_result(input: &mut Input) -> Parsed<(NamedResult, Option<Type>)> {
    require(input, Extension::TypeFamilyDependencies, "naming the result of a family")?;
    input.skip();
    let start = position(input);
    let (name, kind) = match peek(input) {
        Kind::OpenParen => {
            let kind = token(Kind::DoubleColon).ignore_then(ty()).map(Some);
            input.parse(enclosed(Kind::OpenParen, type_variable().then(kind)))?
        }
        _ => (input.parse(type_variable())?, None),
    };
    let mut determines = Vec::new();
    if eat(input, Kind::Bar) {
        if !eat_word(input, name.text) {
            return Err(expected(input, &format!("`{}`, the name of the result", name.text)));
        }
        determines.push(input.parse(token(Kind::Arrow).ignore_then(type_variable()))?);
        determines.extend(input.parse(many(|kind| kind == Kind::Variable, type_variable()))?);
    }
    Ok((NamedResult { name, determines, span: since(input, start) }, kind))
}

/// `type role T nominal _`
pub fn role_annotation<'t>() -> impl Rule<'t, RoleAnnotation> {
    let role = dispatch! { input, "`nominal`, `representational`, `phantom` or `_`";
        Kind::Underscore => skip().to(None),
        _ if at_word(input, symbol!("nominal")) => skip().to(Some(Role::Nominal)),
        _ if at_word(input, symbol!("representational")) => skip().to(Some(Role::Representational)),
        _ if at_word(input, symbol!("phantom")) => skip().to(Some(Role::Phantom)),
    };
    let starts = |kind| matches!(kind, Kind::Variable | Kind::Underscore);
    gate(Kind::Type, Extension::RoleAnnotations, "`type role`")
        .then(skip())
        .then(skip())
        .ignore_then(type_name())
        .then(many(starts, role.located(|role, span| (role, span))))
        .located(|(name, roles), span| RoleAnnotation { name, roles, span })
}

/// `type family ...`, open or closed.
pub fn type_family<'t>() -> impl Rule<'t, TypeDeclaration> {
    open_family().then(after(Kind::Where, block(equation()))).located(|(open, equations), span| {
        let body = equations.map_or(open.body, TypeBody::ClosedFamily);
        TypeDeclaration { head: open.head, body, roles: None, span }
    })
}

/// `type T :: kind`
pub fn kind_signature<'t>() -> impl Rule<'t, Signature> {
    gate(Kind::Type, Extension::StandaloneKindSignatures, "a kind signature")
        .then(skip())
        .ignore_then(type_name())
        .then_ignore(token(Kind::DoubleColon))
        .then(annotated_type())
        .located(|(name, ty), span| Signature { name, ty, span })
}
