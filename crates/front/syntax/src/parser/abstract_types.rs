//! The notation of Sulzmann and Wang for abstract types and their equations.
//!
//! | written | means |
//! |---|---|
//! | `type S` | `data S` |
//! | `type F a` | `type family F a` |
//! | `type F S = t` | `type instance F S = t`, which declares `F` if nothing else in the module does |

use super::head::{applied, into_head};
use super::module::Declaration;
use super::{prelude::*, types::*};
use gadtc_base::{Set, Symbol};

/// A declaration with no keyword after `type`. With only variables on its left and a right side, it
/// is a synonym.
pub fn bare_type(input: &mut Input) -> Parsed<Declaration> {
    let (start, left) = (position(input), input.parse(skip().ignore_then(operator_type()))?);
    let head = into_head(left.clone());
    let is_equation = head.is_err() && applied(left.clone()).is_ok();
    if peek(input) == Kind::Equals && is_equation && has(input, Extension::TypeFamilies) {
        let right = input.parse(skip().ignore_then(annotated_type()))?;
        let span = since(input, start);
        return Ok(Declaration::BareEquation(FamilyEquation { binders: None, left, right, span }));
    }
    let head = head.map_err(|error| fail(input, error))?;
    let is_last =
        matches!(peek(input), Kind::Semicolon | Kind::CloseBrace | Kind::Break | Kind::End);
    let body = match head.parameters[..] {
        _ if !is_last || !has(input, Extension::TypeFamilies) => {
            TypeBody::Synonym(input.parse(token(Kind::Equals).ignore_then(annotated_type()))?)
        }
        [] => {
            let (context, constructors, deriving) = Default::default();
            TypeBody::Data(DataBody { keyword: DataKeyword::Data, context, constructors, deriving })
        }
        _ => TypeBody::OpenFamily,
    };
    Ok(Declaration::Type(TypeDeclaration { head, body, roles: None, span: since(input, start) }))
}

/// Declares the family of each of `equations`, unless `types` has its name.
pub fn imply_families(types: &mut Vec<TypeDeclaration>, equations: Vec<FamilyEquation>) {
    let mut declared = Set::default();
    for declaration in types.iter().filter(|_| !equations.is_empty()) {
        declared.insert(declaration.head.name.text);
        if let TypeBody::Class(class) = &declaration.body {
            declared.extend(class.families.iter().map(|family| family.head.name.text));
        }
    }
    for (span, (name, arguments)) in
        equations.into_iter().filter_map(|it| Some((it.span, applied(it.left).ok()?)))
    {
        if name.qualifier.is_none() && declared.insert(name.text) {
            let parameter = |(number, argument): (usize, Type)| {
                let name = Word { text: Symbol::new(&format!("a{number}")), span: argument.span };
                TypeBinder { name, kind: None, inferred: false }
            };
            let parameters = (1..).zip(arguments).map(parameter).collect();
            let head = Head { name, parameters, result: None, named_result: None };
            types.push(TypeDeclaration { head, body: TypeBody::OpenFamily, roles: None, span });
        }
    }
}
