//! Modules: the header, imports, and the choice among top-level declarations.

use super::abstract_types::bare_type;
use super::binding::{ValueDeclaration, value_declaration};
use super::class::{class, derived_instance, instance};
use super::data::{data_declaration, data_instance};
use super::family::{kind_signature, open_family, role_annotation, type_family, type_instance};
use super::synonym::*;
use super::{name::*, prelude::*, types::ty};
use crate::Author;

#[expect(clippy::large_enum_variant, reason = "each is moved once, into the list of its sort")]
pub enum Declaration {
    Import(Import),
    Type(TypeDeclaration),
    KindSignature(Signature),
    Roles(RoleAnnotation),
    Equation(FamilyEquation),
    /// One without the word `instance`.
    BareEquation(FamilyEquation),
    DataInstance(DataInstance),
    Instance(Instance),
    Default(DefaultDeclaration),
    Primitive(Signature),
    Synonym(Binding),
    SynonymSignatures(Vec<Signature>),
    Complete(Complete),
    Value(ValueDeclaration),
}

/// The name and the exports of a module.
pub fn header<'t>() -> impl Rule<'t, (Option<Word>, Option<Vec<Listed>>)> {
    let header = module_name().then(optional_list(export())).then_ignore(token(Kind::Where));
    after(Kind::Module, header).map(|header| header.map_or((None, None), |it| (Some(it.0), it.1)))
}

pub fn declaration(input: &mut Input) -> Parsed<Declaration> {
    let is_instance = kind_ahead(input, 1) == Kind::Instance;
    let is_family = token_ahead(input, 1).is_word(symbol!("family"));
    Ok(match peek(input) {
        Kind::Import => Declaration::Import(input.parse(import())?),
        Kind::Data | Kind::Newtype if is_instance => {
            Declaration::DataInstance(input.parse(data_instance())?)
        }
        Kind::Data if is_family => Declaration::Type(input.parse(open_family())?),
        Kind::Data | Kind::Newtype => Declaration::Type(input.parse(data_declaration())?),
        Kind::Type if is_instance => Declaration::Equation(input.parse(type_instance())?),
        Kind::Type if is_family => Declaration::Type(input.parse(type_family())?),
        Kind::Type if token_ahead(input, 1).is_word(symbol!("role")) => {
            Declaration::Roles(input.parse(role_annotation())?)
        }
        Kind::Type if matches!(kind_ahead(input, 1), Kind::Data | Kind::Newtype) => {
            lack(input, Extension::TypeData, "`type data`")?
        }
        _ if at_pattern_keyword(input) && at_synonym_signature(input) => {
            Declaration::SynonymSignatures(input.parse(synonym_signatures())?)
        }
        _ if at_pattern_keyword(input) => Declaration::Synonym(pattern_synonym(input)?),
        Kind::Complete => Declaration::Complete(input.parse(complete())?),
        Kind::Type if at_kind_signature(input) => {
            Declaration::KindSignature(input.parse(kind_signature())?)
        }
        Kind::Type => bare_type(input)?,
        Kind::Class => Declaration::Type(input.parse(class())?),
        Kind::Instance => Declaration::Instance(input.parse(instance())?),
        Kind::Deriving => Declaration::Instance(input.parse(derived_instance())?),
        Kind::Default => Declaration::Default(input.parse(default_declaration())?),
        Kind::Foreign => Declaration::Primitive(input.parse(primitive())?),
        _ => {
            let declaration = input.parse(value_declaration())?;
            if let ValueDeclaration::Pattern(pattern, ..) = &declaration
                && let PatternKind::Bang(_) = *pattern.kind
            {
                let message = "a binding at the top level cannot be strict";
                fail(input, Diagnostic::new(codes::MISPLACED_DECLARATION, pattern.span, message));
            }
            Declaration::Value(declaration)
        }
    })
}

fn at_kind_signature(input: &mut Input) -> bool {
    let follower = past(input, 1);
    kind_ahead(input, follower) == Kind::DoubleColon
}

fn default_declaration<'t>() -> impl Rule<'t, DefaultDeclaration> {
    skip()
        .ignore_then(listed(Kind::OpenParen, ty()))
        .located(|types, span| DefaultDeclaration { types, span })
}

/// `foreign import prim name :: ty`
fn primitive<'t>() -> impl Rule<'t, Signature> {
    let keywords = rule(|input| {
        let keyword = advance(input).span;
        let in_library = input.state().options.author == Author::Library;
        if in_library && eat(input, Kind::Import) && eat_word(input, symbol!("prim")) {
            return Ok(());
        }
        let message = "`foreign` declarations are not supported";
        Err(fail(input, Diagnostic::new(codes::UNSUPPORTED_SYNTAX, keyword, message)))
    });
    variable()
        .delimited_by(keywords, token(Kind::DoubleColon))
        .then(ty())
        .located(|(name, ty), span| Signature { name, ty, span })
}

fn import<'t>() -> impl Rule<'t, Import> {
    rule(|input| {
        let start = position(input);
        input.skip();
        let modes =
            [Extension::Safe, Extension::Trustworthy, Extension::Unsafe].map(|it| has(input, it));
        let must_be_safe = modes.contains(&true) && eat_word(input, symbol!("safe")) || modes[0];
        let mut qualified = eat_word(input, symbol!("qualified"));
        input.parse(gate(Kind::Literal, Extension::PackageImports, "the name of a package"))?;
        let this = Literal::String("this".chars().map(u32::from).collect());
        let from_package = eat_literal(input).is_some_and(|package| package != this);
        let module = input.parse(module_name())?;
        if !qualified && at_word(input, symbol!("qualified")) {
            require(input, Extension::ImportQualifiedPost, "`qualified` after the module's name")?;
            qualified = eat(input, Kind::Variable);
        }
        let alias =
            eat_word(input, symbol!("as")).then(|| input.parse(module_name())).transpose()?;
        let selection = if eat_word(input, symbol!("hiding")) {
            Selection::Hiding(input.parse(list(imported()))?)
        } else {
            input.parse(optional_list(imported()))?.map_or(Selection::Everything, Selection::Only)
        };
        Ok(Import {
            module,
            from_package,
            must_be_safe,
            qualified,
            alias,
            selection,
            span: since(input, start),
        })
    })
}

/// An import or export list, which may have spare commas.
fn list<'t>(entry: impl Rule<'t, Listed>) -> impl Rule<'t, Vec<Listed>> {
    let optional = rule(move |input| match peek(input) {
        Kind::Comma | Kind::CloseParen => Ok(None),
        _ => input.parse(entry).map(Some),
    });
    listed(Kind::OpenParen, optional).map(|entries| entries.into_iter().flatten().collect())
}

fn optional_list<'t>(entry: impl Rule<'t, Listed>) -> impl Rule<'t, Option<Vec<Listed>>> {
    rule(move |input| {
        (peek(input) == Kind::OpenParen).then(|| input.parse(list(entry))).transpose()
    })
}

fn imported<'t>() -> impl Rule<'t, Listed> {
    entity().checked(|entry| match entry {
        Listed::Type(name, Members::AllAnd(_)) => {
            let message = format!("an import cannot list both `..` and names after `{name}`");
            Err(Diagnostic::new(codes::UNEXPECTED_TOKEN, name.span, message))
        }
        entry => Ok(entry),
    })
}

fn export<'t>() -> impl Rule<'t, Listed> {
    rule(|input| match eat(input, Kind::Module) {
        true => input.parse(module_name().map(Listed::Module)),
        false => input.parse(entity()),
    })
}

fn entity<'t>() -> impl Rule<'t, Listed> {
    let with_members =
        type_name().then(members()).map(|(name, members)| Listed::Type(name, members));
    dispatch! { input, "a name";
        _ if at_pattern_keyword(input) => skip().ignore_then(constructor()).map(Listed::Value),
        _ if at_variable(input) => variable().map(Listed::Value),
        _ if at_constructor(input) => with_members,
        Kind::Type => gate(Kind::Type, Extension::ExplicitNamespaces, "`type` in this list")
            .then(skip())
            .ignore_then(with_members),
    }
}

fn members<'t>() -> impl Rule<'t, Members> {
    let member = dispatch! { input, "a constructor, field or method";
        _ if at_variable(input) => variable(),
        _ if at_constructor(input) => constructor(),
        Kind::Type => skip().ignore_then(type_name()),
    };
    let entry =
        rule(move |input| (!eat(input, Kind::DotDot)).then(|| input.parse(member)).transpose());
    rule(move |input| {
        if peek(input) != Kind::OpenParen {
            return Ok(Members::Listed(Vec::new()));
        }
        let (start, entries) = (position(input), input.parse(listed(Kind::OpenParen, entry))?);
        let names: Vec<_> = entries.iter().copied().flatten().collect();
        match entries[..] {
            [None] => Ok(Members::All),
            _ if names.len() == entries.len() => Ok(Members::Listed(names)),
            _ if has(input, Extension::PatternSynonyms) => Ok(Members::AllAnd(names)),
            _ => {
                let error =
                    Extension::PatternSynonyms.needed(since(input, start), "a name beside `..`");
                Err(fail(input, error))
            }
        }
    })
}
