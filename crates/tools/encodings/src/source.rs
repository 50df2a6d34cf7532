//! What the source file says and Fc does not.

use crate::names::{Taken, bare};
use crate::{Outcome, codes};
use gadtc_base::{Diagnostic, Map, Sources, Span, Symbol, deep};
use gadtc_fc::{Constructor, Data, DataId, Home, Program};
use gadtc_syntax::Style;
use gadtc_syntax::ast::{self, Infix, Listed, Selection, TypeBody, TypeKind};

/// The file whose type is being encoded. The default stands for one that is not Haskell.
#[derive(Default)]
pub struct File<'a> {
    text: &'a str,
    is_literate: bool,
    types: Vec<ast::TypeDeclaration>,
    imports: Vec<ast::Import>,
    has_implicit_prelude: bool,
    /// The user's modules that it imports.
    imported: &'a [gadtc_base::Source],
    /// The position of each type's declaration, by its name.
    declared: Map<&'static str, usize>,
    /// How the declarations of types write each name, with its qualifier if it needs one.
    spellings: Map<&'a str, &'a str>,
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|next: char| !next.is_alphanumeric() && !"_'.".contains(next))
        .map(|word| word.trim_start_matches(['\'', '.']))
}

impl<'a> File<'a> {
    /// The file of `module`. Every source after it is a module that it imports.
    pub fn new(sources: &'a Sources, style: Style, module: ast::Module) -> Self {
        let id = module.span.file;
        let text = &*sources[id].text;
        let types = &module.declarations.types;
        let declared = types.iter().map(|ty| ty.head.name.text.as_str()).zip(0..).collect();
        let kinds = module.declarations.kind_signatures.iter().map(|signature| signature.ty.span);
        let spellings = (types.iter().map(|ty| ty.span).chain(kinds))
            .flat_map(|span| text[span.range()].lines())
            .flat_map(|line| words(line.split("-- ").next().unwrap_or(line)))
            .filter(|word| word.starts_with(char::is_uppercase))
            .map(|word| (word.rsplit('.').next().unwrap_or(word), word))
            .collect();
        let imported = &sources.raw[id.index() + 1..];
        Self {
            text,
            is_literate: style == Style::Literate,
            has_implicit_prelude: !module.extensions.no_implicit_prelude,
            types: module.declarations.types,
            imports: module.imports,
            imported,
            declared,
            spellings,
        }
    }

    /// The data type that the file declares as `name`.
    pub(crate) fn find(&self, program: &Program, name: &str) -> Outcome<DataId> {
        let name = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(name);
        let types = &self.types;
        let is_data = |ty: &ast::TypeDeclaration| matches!(ty.body, TypeBody::Data(_));
        let Some(declaration) = self.declared.get(name).map(|&at| &types[at]) else {
            let others = types.iter().filter(|ty| is_data(ty));
            return Err(no_such_type(name, others.map(|ty| ty.head.name.text)));
        };
        let is_it = |data: &Data| bare(data.name) == name && self.declaration(data).is_some();
        program.data.position(is_it).filter(|_| is_data(declaration)).ok_or_else(|| {
            let message = format!("`{name}` is not declared by a plain `data` or `newtype`");
            Diagnostic::new(codes::NOT_DATA, declaration.head.name.span, message)
                .note("a synonym, a class or a family has no fixed list of constructors to encode")
        })
    }

    /// The declaration of a type or family of this file.
    pub(crate) fn named(&self, home: Home, name: Symbol) -> Option<&ast::TypeDeclaration> {
        let is_own = home == Home::User && name.as_str().trim_matches(['(', ')']) == bare(name);
        let at = self.declared.get(bare(name)).filter(|_| is_own)?;
        Some(&self.types[*at])
    }

    fn declaration(&self, data: &Data) -> Option<&ast::TypeDeclaration> {
        self.named(data.home, data.name)
    }

    pub(crate) fn place(&self, data: &Data) -> Span {
        self.declaration(data).map_or(Span::NOWHERE, |declaration| declaration.head.name.span)
    }

    pub(crate) fn constructor(&self, data: &Data, own: &Constructor) -> Option<&ast::Constructor> {
        let TypeBody::Data(body) = &self.declaration(data)?.body else { return None };
        body.constructors.get(own.tag as usize)
    }

    pub(crate) fn spelling(&self, name: &str) -> Option<&'a str> {
        self.spellings.get(name).copied()
    }

    /// Every name that a new top-level declaration must avoid.
    pub(crate) fn taken(&self, program: &Program) -> Taken {
        // No constructor of the Prelude's has a name that is ever derived.
        let is_basic =
            |import: &ast::Import| ["Prelude", "Data.Kind"].contains(&import.module.text.as_str());
        let sees_library = !self.imports.iter().all(is_basic);
        let constructors = program.constructors.iter();
        let constructors =
            constructors.filter(|one| sees_library || program.data[one.data].home == Home::User);
        let names = (program.data.iter().map(|data| data.name))
            .chain(constructors.map(|constructor| constructor.name))
            .chain(program.families.iter().map(|family| family.name))
            .chain(program.definitions.iter().map(|definition| definition.name));
        let imported = self.imported.iter().flat_map(|source| words(&source.text));
        Taken::of(
            names
                .map(|name| -> &str { bare(name) })
                .chain(self.declared.keys().copied())
                .chain(imported),
        )
    }

    /// Whether `name` alone means the Prelude's function here.
    pub(crate) fn has_prelude(&self, program: &Program, name: &str) -> bool {
        let lists = |list: &[Listed]| {
            list.iter()
                .any(|item| matches!(item, Listed::Value(value) if value.text.as_str() == name))
        };
        let brings = |import: &ast::Import| match &import.selection {
            _ if import.qualified => false,
            Selection::Everything => true,
            Selection::Only(list) => lists(list),
            Selection::Hiding(list) => !lists(list),
        };
        let imports = self.imports.iter();
        let mut imports = imports.filter(|one| one.module.text.as_str() == "Prelude").peekable();
        let is_implicit = imports.peek().is_none() && self.has_implicit_prelude;
        let is_redefined = program
            .definitions
            .iter()
            .any(|definition| definition.home == Home::User && definition.name.as_str() == name);
        (is_implicit || imports.any(brings)) && !is_redefined
    }

    /// `code` as it must be written to follow the file: at its indentation, and marked as code if
    /// the file is literate.
    pub(crate) fn continuation(&self, code: &str) -> String {
        let start = self.types.first().map_or(0, |ty| ty.span.start as usize);
        let before = self.text[..start].rsplit('\n').next().unwrap_or_default();
        let has_tracks = self.is_literate && before.starts_with('>');
        let blank = |(at, next)| match next {
            '>' if at == 0 && has_tracks => '>',
            '\t' => '\t',
            _ => ' ',
        };
        let margin: String = before.chars().enumerate().map(blank).collect();
        let lines = code.lines().map(|line| format!("{margin}{line}").trim_end().to_owned() + "\n");
        let code: String = lines.collect();
        let gap = if self.text.ends_with('\n') { "\n" } else { "\n\n" };
        match self.is_literate && !has_tracks {
            true => format!("{gap}\\begin{{code}}\n{code}\\end{{code}}\n"),
            false => format!("{gap}{code}"),
        }
    }
}

pub(crate) fn no_such_type(name: &str, others: impl Iterator<Item = Symbol>) -> Diagnostic {
    let message = format!("the file declares no type `{name}`");
    let error = Diagnostic::new(codes::NO_SUCH_TYPE, Span::NOWHERE, message);
    let others: Vec<_> = others.take(20).map(|other| format!("`{other}`")).collect();
    match others.is_empty() {
        true => error,
        false => error.help(format!("its data types include {}", others.join(", "))),
    }
}

/// The first place in `ty` where `name` stands to the left of an odd number of arrows.
pub(crate) fn negative_occurrence(ty: &ast::Type, name: &str, is_negative: bool) -> Option<Span> {
    let inside = |ty| deep(|| negative_occurrence(ty, name, is_negative));
    match &*ty.kind {
        TypeKind::Constructor(own) => {
            (is_negative && own.text.as_str() == name).then_some(own.span)
        }
        TypeKind::Function(from, to) => {
            deep(|| negative_occurrence(from, name, !is_negative)).or_else(|| inside(to))
        }
        TypeKind::Apply(function, argument) => inside(function).or_else(|| inside(argument)),
        TypeKind::List(inner)
        | TypeKind::Forall(_, inner)
        | TypeKind::Qualified(_, inner)
        | TypeKind::Annotated(inner, _)
        | TypeKind::Parenthesised(inner) => inside(inner),
        TypeKind::Tuple(components) => components.iter().find_map(inside),
        TypeKind::Operators(chain) => chain.iter().find_map(|link| match link {
            Infix::Operand(part) | Infix::Operator(part) => inside(part),
            Infix::Minus(_) => None,
        }),
        _ => None,
    }
}
