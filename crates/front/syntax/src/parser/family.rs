//! Synonyms, kind signatures, families and their equations.

use super::head::{head, head_with_kind};
use super::{layout::block, name::type_name, prelude::*, types::*};

/// `forall binders. left = right`
fn equation<'t>() -> impl Rule<'t, FamilyEquation> {
    optional_forall()
        .then(operator_type())
        .then_ignore(token(Kind::Equals))
        .then(annotated_type())
        .then_ignore(forbid(Kind::Bar, INJECTIVITY, Extension::TypeFamilyDependencies))
        .located(|((binders, left), right), span| FamilyEquation { binders, left, right, span })
}

const INJECTIVITY: &str = "naming the result of a family";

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
    keywords
        .then(head_with_kind())
        .then_ignore(forbid(Kind::Equals, INJECTIVITY, Extension::TypeFamilyDependencies))
        .located(|(body, head), span| TypeDeclaration { head, body, span })
}

/// `type family ...`, open or closed.
pub fn type_family<'t>() -> impl Rule<'t, TypeDeclaration> {
    open_family().then(after(Kind::Where, block(equation()))).located(|(open, equations), span| {
        let body = equations.map_or(open.body, TypeBody::ClosedFamily);
        TypeDeclaration { head: open.head, body, span }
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

/// `type T a = t`
pub fn synonym<'t>() -> impl Rule<'t, TypeDeclaration> {
    head()
        .delimited_by(skip(), token(Kind::Equals))
        .then(annotated_type())
        .located(|(head, ty), span| TypeDeclaration { head, body: TypeBody::Synonym(ty), span })
}
