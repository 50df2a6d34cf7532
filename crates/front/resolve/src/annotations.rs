//! What is said about a declared type beside its definition: roles, injectivity, and the types of
//! default methods.

use crate::declare::{global_of, lacks_binding};
use crate::{Namespace, codes, resolver::Resolver};
use gadtc_base::{Diagnostic, Map, Set, Symbol, deep};
use gadtc_syntax::ast::*;

/// Adds the variables of a head: its parameters, and those in its kinds.
fn add_variables(head: &Head, found: &mut Set<Symbol>) {
    fn add(ty: &Type, found: &mut Set<Symbol>) {
        match &*ty.kind {
            TypeKind::Variable(word) => _ = found.insert(word.text),
            _ => deep(|| ty.each_part(|part| add(part, found))),
        }
    }
    found.extend(head.parameters.iter().map(|parameter| parameter.name.text));
    let kinds = head.parameters.iter().filter_map(|parameter| parameter.kind.as_ref());
    kinds.chain(&head.result).for_each(|kind| add(kind, found));
}

impl Resolver<'_> {
    /// Moves each role annotation to the declaration that it names.
    pub fn role_annotations(&mut self, all: &mut Declarations) {
        if all.role_annotations.is_empty() {
            return;
        }
        let heads = all.types.iter().map(|declaration| global_of(&declaration.head.name));
        let positions: Map<_, _> = heads.zip(0..).collect();
        for mut annotation in std::mem::take(&mut all.role_annotations) {
            let name = annotation.name;
            let own = self.own((Namespace::Type, name.text));
            let own = own.filter(|_| name.qualifier.is_none_or(|module| module == self.module));
            let Some(id) = own else {
                self.report(lacks_binding("role annotation", &name));
                continue;
            };
            annotation.name.target = Target::Global(id);
            let declaration = positions.get(&own).map(|&at: &usize| &mut all.types[at]);
            if !self.is_guessed(id) && !self.succeeds(|this| this.attach(annotation, declaration)) {
                self.faulty_names.insert(id);
            }
        }
    }

    /// An associated family has no `declaration` at the top level.
    fn attach(&mut self, annotation: RoleAnnotation, declaration: Option<&mut TypeDeclaration>) {
        let (name, span) = (annotation.name, annotation.span);
        let takes_roles =
            |it: &&mut TypeDeclaration| matches!(it.body, TypeBody::Data(_) | TypeBody::Class(_));
        let Some(declaration) = declaration.filter(takes_roles) else {
            let message = format!("`{name}` cannot have a role annotation");
            let error = Diagnostic::new(codes::INVALID_ROLES, span, message);
            return self.report(error.note("only a data type, a newtype or a class can"));
        };
        if matches!(declaration.body, TypeBody::Class(_))
            && !self.extensions.has(Extension::IncoherentInstances)
            && annotation.roles.iter().any(|role| !matches!(role.0, None | Some(Role::Nominal)))
        {
            let message = format!("the parameters of the class `{name}` must be nominal");
            let error = Diagnostic::new(codes::INVALID_ROLES, span, message);
            self.report(error.help("the extension `IncoherentInstances` allows other roles"));
        }
        if let Some(earlier) = declaration.roles.replace(annotation) {
            let message = format!("`{name}` has more than one role annotation");
            let error = Diagnostic::new(codes::DUPLICATE_SIGNATURE, earlier.name.span, message);
            self.report(error.label(name.span, "the next is here"));
        }
    }

    /// Checks the variables in `= r | r -> a b`, for a family that stands alone or in `class`.
    pub fn named_result(&mut self, family: &Head, class: Option<&Head>) {
        let Some(NamedResult { name, determines, .. }) = &family.named_result else { return };
        let mut variables = Set::default();
        class.into_iter().chain([family]).for_each(|head| add_variables(head, &mut variables));
        if variables.contains(&name.text) {
            let message =
                format!("`{}` cannot name the result, since it is bound already", name.text);
            self.report(Diagnostic::new(codes::INVALID_INJECTIVITY, name.span, message));
        }
        for Word { text, span } in determines.iter().filter(|it| !variables.contains(&it.text)) {
            let message = format!("`{text}` is not a parameter of `{}`", family.name);
            self.report(Diagnostic::new(codes::INVALID_INJECTIVITY, *span, message));
        }
    }

    /// Follows the resolution of the methods. A signature goes with the default that it is for.
    pub fn default_signatures(&mut self, class: &mut ClassBody) {
        let (methods, mut seen) = (&class.methods.bindings, Map::default());
        class.default_signatures.retain_mut(|Signature { name, ty, .. }| {
            self.refuse_qualifier(name);
            self.term_type(ty);
            if let Some(earlier) = seen.insert(name.text, name.span) {
                self.repeated_signature("default signature", earlier, name);
            }
            let default = methods.iter().find_map(|method| match &method.kind {
                BindingKind::Function(own, _) if own.text == name.text => Some(own.target),
                _ => None,
            });
            match default {
                Some(target) => name.target = target,
                None => self.report(lacks_binding("default signature", name)),
            }
            name.target != Target::Unresolved
        });
    }
}
