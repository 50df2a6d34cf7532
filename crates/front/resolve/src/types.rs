//! Names in types. Type variables are left to the elaborator.

use crate::fixity::Operator;
use crate::{Namespace, Sort, codes, declare::global_of, resolver::Resolver, scope::Found};
use gadtc_base::{Diagnostic, deep};
use gadtc_syntax::ast::{Extension, Fixity, Infix, Name, Target, Type, TypeBinder, TypeKind};

/// The name that a resolved type applies to its arguments.
pub fn head_of(mut ty: &Type) -> Option<&Name> {
    loop {
        match &*ty.kind {
            TypeKind::Constructor(name) => return Some(name),
            TypeKind::Apply(inner, _)
            | TypeKind::ApplyKind(inner, _)
            | TypeKind::Annotated(inner, _)
            | TypeKind::Parenthesised(inner) => ty = inner,
            _ => return None,
        }
    }
}

impl Resolver<'_> {
    pub fn types<'a>(&mut self, types: impl IntoIterator<Item = &'a mut Type>) {
        types.into_iter().for_each(|ty| self.ty(ty));
    }

    pub fn type_binders<'a>(&mut self, binders: impl IntoIterator<Item = &'a mut TypeBinder>) {
        self.types(binders.into_iter().filter_map(|binder| binder.kind.as_mut()));
    }

    /// Resolves the type of a term, in which no `forall` takes a visible argument.
    pub fn term_type(&mut self, whole: &mut Type) {
        self.ty(whole);
        let mut pending = vec![&*whole];
        while let Some(ty) = pending.pop() {
            match &*ty.kind {
                TypeKind::Forall(_, inner)
                | TypeKind::Qualified(_, inner)
                | TypeKind::Parenthesised(inner) => pending.push(inner),
                TypeKind::Function(from, to) => pending.extend([to, from]),
                TypeKind::VisibleForall(..) => {
                    let what = "`forall ->` in the type of a term";
                    return self.report(self.extensions.lacking(
                        ty.span,
                        what,
                        Extension::RequiredTypeArguments,
                    ));
                }
                _ => {}
            }
        }
    }

    pub fn ty(&mut self, ty: &mut Type) {
        self.applied_type(ty, 0);
    }

    /// Resolves a type that is given so many arguments.
    fn applied_type(&mut self, ty: &mut Type, arguments: usize) {
        deep(|| match &mut *ty.kind {
            TypeKind::Variable(_) | TypeKind::Star | TypeKind::Wildcard => {}
            TypeKind::Number(_) | TypeKind::Text(_) => {}
            TypeKind::Constructor(name) => {
                let namespace = self.namespace_in_type(name);
                if namespace == Namespace::Type {
                    self.take_as_abstract(name);
                    self.note_arguments(name, arguments);
                }
                self.name_in_type(namespace, name);
                if namespace == Namespace::Value {
                    *ty.kind = TypeKind::Promoted(*name);
                }
            }
            TypeKind::Promoted(name) => self.name_in_type(Namespace::Value, name),
            TypeKind::Apply(function, argument) => {
                self.applied_type(function, arguments + 1);
                self.ty(argument);
            }
            TypeKind::ApplyKind(left, right)
            | TypeKind::Function(left, right)
            | TypeKind::Annotated(left, right) => self.types([left, right]),
            TypeKind::List(inner) => self.ty(inner),
            TypeKind::Parenthesised(inner) => self.applied_type(inner, arguments),
            TypeKind::PromotedList(types) => self.types(types),
            TypeKind::Tuple(types) | TypeKind::PromotedTuple(types) => {
                self.meet_tuple(types.len());
                self.types(types);
            }
            TypeKind::Forall(binders, body) | TypeKind::VisibleForall(binders, body) => {
                self.type_binders(binders);
                self.ty(body);
            }
            TypeKind::Qualified(context, body) => {
                self.context(context);
                self.ty(body);
            }
            TypeKind::Operators(chain) => {
                let chain = std::mem::take(chain);
                ty.kind = self.type_chain(chain, arguments).kind;
            }
        })
    }

    /// A name without a tick is a data constructor only if no type has it.
    fn namespace_in_type(&mut self, name: &mut Name) -> Namespace {
        let find = |namespace| self.find(name.qualifier, (namespace, name.text));
        let found = global_of(name).map_or_else(|| find(Namespace::Type), Found::One);
        let is_promoted = found == Found::Nothing
            && find(Namespace::Value) != Found::Nothing
            && name.text.as_str().starts_with(|c: char| c == ':' || c.is_alphabetic());
        if !is_promoted {
            name.target = found.one().map_or(name.target, Target::Global);
            self.refer(name);
            return Namespace::Type;
        }
        match self.lacked_in_scope(name.qualifier, (Namespace::Type, name.text)) {
            Some(lacked) if lacked.is_certain => return Namespace::Type,
            Some(lacked) => self.missing_types = Some(lacked.module),
            None => {}
        }
        Namespace::Value
    }

    fn name_in_type(&mut self, namespace: Namespace, name: &mut Name) {
        if namespace == Namespace::Value {
            self.require(Extension::DataKinds, name.span, "a data constructor in a type");
        }
        let id = global_of(name).or_else(|| self.global(namespace, name));
        if id.is_some_and(|id| self.names[id].sort == Sort::Synonym) {
            let message = format!("the pattern synonym `{name}` cannot be used as a type");
            self.report(Diagnostic::new(codes::INVALID_SYNONYM, name.span, message));
        }
        self.promoted.extend(id.filter(|_| namespace == Namespace::Value));
        self.used_in_types.extend(id.filter(|&id| id >= self.first_own));
    }

    fn type_chain(&mut self, chain: Vec<Infix<Type, Type>>, arguments: usize) -> Type {
        let operator = |this: &mut Self, operator: &mut Type| {
            this.applied_type(operator, arguments + 2);
            match &*operator.kind {
                TypeKind::Constructor(name) | TypeKind::Promoted(name) => this.operator(name),
                TypeKind::Variable(word) => {
                    Operator { text: word.text, span: word.span, fixity: Some(Fixity::default()) }
                }
                _ => unreachable!("the parser makes operators only of names"),
            }
        };
        let apply = |function: Type, argument: Type| {
            let span = function.span.to(argument.span);
            Type::new(TypeKind::Apply(function, argument), span)
        };
        let infix = |operator, left, right| apply(apply(operator, left), right);
        self.associate(chain, Self::ty, operator, infix, |_, operand| operand).0
    }
}
