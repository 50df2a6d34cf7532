//! Types and classes from modules that gadtc lacks.
//!
//! Note [Abstract types]
//! In `data E a where Name :: Text -> E Text`, nothing about `E` depends on what `Text` is. So a
//! type that a [gap](crate::gaps) may hold is declared here, as `data Text` with no constructors,
//! and each use of it is reported without making its declaration faulty. It gets as many parameters
//! as any use gives it, and is a class without methods if any use is as a constraint. A parameter
//! may have any kind, unless a use leaves it off, as in `Monad (Parser s)`: nothing would then
//! determine its kind, so that is `Type`. All this is a
//! guess: `Text` may be a synonym, and has instances. So no error about it is the program's fault.

use crate::declare::global_of;
use crate::{Global, Names, Namespace, Sort, resolver::Resolver, scope::Found, types::head_of};
use gadtc_base::{Map, Span, Symbol, deep};
use gadtc_syntax::ast::*;

/// What the uses of a name say about its kind.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// The most that a use gives it.
    arguments: usize,
    fewest_arguments: Option<usize>,
    is_constraint: bool,
}

/// What one module has found out so far.
#[derive(Default)]
pub struct Abstracts {
    /// The first use of each type that no earlier module has declared.
    new: Vec<Name>,
    /// For those, and for the module's own types, which may be synonyms of them.
    usages: Map<GlobalId, Usage>,
}

impl Names {
    /// Whether this stands for a type or class of a missing module; see Note [Abstract types].
    pub fn is_abstract(&self, id: GlobalId) -> bool {
        self.abstracts.contains_key(&id)
    }

    /// All the abstract types and classes, with their numbers of parameters. The module of each is the one that it may come from.
    pub fn abstracts(&self) -> impl Iterator<Item = (&Global, usize)> {
        self.abstracts.iter().map(|(&id, &arity)| (&self[id], arity))
    }
}

/// The number of arguments that a resolved type gives to its head.
fn arguments_in(mut ty: &Type) -> usize {
    let mut count = 0;
    while let TypeKind::Apply(inner, _) | TypeKind::Parenthesised(inner) = &*ty.kind {
        count += usize::from(matches!(*ty.kind, TypeKind::Apply(..)));
        ty = inner;
    }
    count
}

impl Resolver<'_> {
    /// Resolves `name` to an abstract type, if it is not in scope and a missing module may have it.
    pub fn take_as_abstract(&mut self, name: &mut Name) {
        let key = (Namespace::Type, name.text);
        if global_of(name).is_some()
            || self.find(name.qualifier, key) != Found::Nothing
            || self.is_type_from_exts(Namespace::Type, name)
        {
            return;
        }
        let Some(lacked) = self.lacked_in_scope(name.qualifier, key) else { return };
        let known = self.names.abstracts.keys().copied().find(|&id| {
            self.names[id].text == name.text
                && lacked.modules().any(|it| it == self.names[id].module)
        });
        let id = known.unwrap_or_else(|| {
            let Name { text, span, .. } = *name;
            let (module, sort, labels) = (lacked.module, Sort::Type, Default::default());
            self.names.globals.push(Global {
                text,
                module,
                sort,
                span,
                fixity: None,
                parent: None,
                labels,
            })
        });
        name.target = Target::Global(id);
        if known.is_none() {
            self.names.abstracts.insert(id, 0);
            self.abstracts.new.push(*name);
        }
        self.succeeds(|this| this.report(this.unsupported(lacked, name)));
    }

    /// Whether a resolved type applies an abstract one.
    pub fn has_abstract_head(&self, ty: &Type) -> bool {
        head_of(ty).and_then(global_of).is_some_and(|id| self.names.is_abstract(id))
    }

    /// Whether what has been resolved may have a say in the declaration of an abstract type.
    pub fn may_shape_abstracts(&self) -> bool {
        let is_untouched = self.abstracts.new.is_empty() && self.abstracts.usages.is_empty();
        !(is_untouched || self.names.abstracts.is_empty())
    }

    fn usage(&mut self, name: &Name) -> Option<&mut Usage> {
        let id = global_of(name).filter(|&id| id >= self.first_own)?;
        Some(self.abstracts.usages.entry(id).or_default())
    }

    pub fn note_arguments(&mut self, name: &Name, count: usize) {
        if (count > 0 || global_of(name).is_some_and(|id| self.names.is_abstract(id)))
            && let Some(usage) = self.usage(name)
        {
            usage.arguments = usage.arguments.max(count);
            usage.fewest_arguments = Some(count.min(usage.fewest_arguments.unwrap_or(count)));
        }
    }

    /// Notes that a resolved type is a constraint once it has `more` arguments.
    pub fn note_constraint(&mut self, ty: &Type, more: usize) {
        match &*ty.kind {
            TypeKind::Tuple(parts) => {
                parts.iter().for_each(|it| deep(|| self.note_constraint(it, 0)))
            }
            TypeKind::Parenthesised(inner)
            | TypeKind::Forall(_, inner)
            | TypeKind::Qualified(_, inner) => deep(|| self.note_constraint(inner, more)),
            _ => {
                if let Some(usage) = head_of(ty).and_then(|name| self.usage(name)) {
                    usage.is_constraint = true;
                    usage.arguments = usage.arguments.max(arguments_in(ty) + more);
                }
            }
        }
    }

    /// Resolves the constraints of a context.
    pub fn context(&mut self, context: &mut [Type]) {
        for constraint in context {
            self.ty(constraint);
            self.note_constraint(constraint, 0);
        }
    }

    /// Adds a declaration for each new abstract type, before all the others.
    pub fn declare_abstracts(&mut self, all: &mut Declarations) {
        if self.abstracts.new.is_empty() {
            return;
        }
        self.look_through_synonyms(all);
        let first = all.types.len();
        for name in std::mem::take(&mut self.abstracts.new) {
            all.types.push(self.abstract_declaration(name));
        }
        all.type_groups.splice(..0, (first..all.types.len()).map(|position| vec![position]));
    }

    /// After `type Parser = Parsec Text`, a use `Parser Int` gives `Parsec` two arguments.
    fn look_through_synonyms(&mut self, all: &Declarations) {
        for declaration in all.type_groups.iter().flatten().rev().map(|&at| &all.types[at]) {
            let TypeBody::Synonym(body) = &declaration.body else { continue };
            let own = self.usage(&declaration.head.name).copied().unwrap_or_default();
            let more = own.arguments.saturating_sub(declaration.head.parameters.len());
            if own.is_constraint {
                self.note_constraint(body, more);
            } else if let Some(head) = head_of(body) {
                self.note_arguments(head, arguments_in(body) + more);
            }
        }
    }

    fn abstract_declaration(&mut self, mut name: Name) -> TypeDeclaration {
        let Usage { arguments, fewest_arguments, is_constraint } =
            self.usage(&name).copied().unwrap_or_default();
        let id = global_of(&name).expect("it has been resolved");
        self.names.abstracts.insert(id, arguments);
        // The program's own type keeps its name in the text.
        if self.own((Namespace::Type, name.text)).is_some() {
            name.text = Symbol::new(&name.to_string());
        }
        let parameter = |number: usize| {
            let text = Symbol::new(&format!("a{}", number + 1));
            let is_left_off = !is_constraint && fewest_arguments.is_some_and(|it| it <= number);
            let kind = is_left_off.then(|| Type::new(TypeKind::Star, name.span));
            TypeBinder { name: Word { text, span: name.span }, kind, inferred: false }
        };
        let parameters = (0..arguments).map(parameter).collect();
        let body = if is_constraint {
            self.names.globals[id].sort = Sort::Class;
            let (context, dependencies, families, family_defaults, default_signatures, methods) =
                Default::default();
            TypeBody::Class(ClassBody {
                context,
                dependencies,
                families,
                family_defaults,
                default_signatures,
                methods,
            })
        } else {
            let (context, constructors, deriving) = Default::default();
            TypeBody::Data(DataBody { keyword: DataKeyword::Data, context, constructors, deriving })
        };
        TypeDeclaration {
            head: Head { name, parameters, result: None, named_result: None },
            body,
            roles: None,
            span: Span::new(name.span.file, 0..0),
        }
    }
}
