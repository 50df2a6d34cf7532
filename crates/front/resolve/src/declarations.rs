//! The second pass over a module: the insides of types, classes and instances.

use crate::bindings::each_binder;
use crate::declare::{global_of, lacks_binding};
use crate::types::head_of;
use crate::{Namespace, Sort, codes, groups::components, resolver::Resolver};
use gadtc_base::{Diagnostic, Map, Set};
use gadtc_syntax::ast::*;

fn is_resolved(method: &Binding) -> bool {
    matches!(&method.kind, BindingKind::Function(name, _) if name.target != Target::Unresolved)
}

impl Resolver<'_> {
    pub fn declarations(&mut self, all: &mut Declarations) {
        all.values.bindings.extend(self.unread_functions(&all.lost_names));
        self.top_level_signatures(&mut all.values);
        all.has_lost_instances |=
            self.sift(&mut all.data_instances, |this, one| this.data_instance(one, None));
        all.instances.retain(|it| {
            !matches!(it.body, InstanceBody::Derived(_)) || !self.derives_nothing(&it.ty)
        });
        all.has_lost_instances |= self.sift(&mut all.instances, Self::instance);
        all.has_lost_instances |= self.sift(&mut all.equations, |this, equation| {
            this.equation(equation, None);
            // The family goes too, since its uses would not reduce as they should.
            let family = head_of(&equation.left).and_then(global_of);
            this.faulty_names.extend(family.filter(|_| this.is_faulty));
        });
        self.role_annotations(all);
        self.type_declarations(all);
        all.has_lost_instances |= self
            .sift(&mut all.defaults, |this, it| this.types(&mut it.types))
            | self.has_lost_instances;
        self.sift(&mut all.primitives, |this, primitive| this.ty(&mut primitive.ty));
        self.sift(&mut all.complete, Self::complete_pragma);
        self.synonym_signatures(all);
        self.top_level_bindings(&mut all.values);
    }

    /// Resolves the declarations and their kind signatures, and puts them into groups.
    fn type_declarations(&mut self, all: &mut Declarations) {
        let heads: Set<_> = all.types.iter().filter_map(|it| global_of(&it.head.name)).collect();
        // For each kind signature: its place, and the module's own names in it.
        let mut signed = Map::default();
        for Signature { name, ty, .. } in &mut all.kind_signatures {
            (self.is_faulty, self.used_in_types) = (false, Vec::new());
            self.refuse_qualifier(name);
            self.ty(ty);
            let own = self.own((Namespace::Type, name.text));
            let Some(id) = own.filter(|&id| heads.contains(&id) || self.is_guessed(id)) else {
                self.report(lacks_binding("kind signature", name));
                continue;
            };
            name.target = Target::Global(id);
            self.refer(name);
            if let Some((earlier, _)) = signed.insert(id, (name.span, self.used_in_types.clone())) {
                self.repeated_signature("kind signature", earlier, name);
            }
            self.faulty_names.extend(self.is_faulty.then_some(id));
        }
        let (mut positions, mut uses) = (Map::default(), Vec::new());
        self.sift(&mut all.types, |this, declaration| {
            this.used_in_types.clear();
            this.type_declaration(declaration, None);
            if let Some(id) = global_of(&declaration.head.name).filter(|_| !this.is_faulty) {
                positions.insert(id, uses.len());
                this.used_in_types.extend(signed.get(&id).into_iter().flat_map(|it| &it.1));
                this.used_in_types.dedup();
                uses.push(this.used_in_types.clone());
            }
        });
        (all.kind_signatures)
            .retain(|one| global_of(&one.name).is_some_and(|id| positions.contains_key(&id)));
        let owner = |&id: &GlobalId| {
            std::iter::successors(Some(id), |&id| self.names[id].parent)
                .find_map(|ancestor| positions.get(&ancestor).copied())
        };
        let edges = uses.iter().map(|used| used.iter().filter_map(owner).collect());
        all.type_groups = components(&edges.collect::<Vec<_>>());
    }

    fn type_declaration(&mut self, declaration: &mut TypeDeclaration, class: Option<&Head>) {
        let TypeDeclaration { head, body, .. } = declaration;
        self.check_binder(&head.name);
        self.type_binders(&mut head.parameters);
        self.types(&mut head.result);
        self.named_result(head, class);
        match body {
            TypeBody::Data(data) => self.data_body(data),
            TypeBody::Synonym(ty) => self.ty(ty),
            TypeBody::OpenFamily | TypeBody::DataFamily => {}
            TypeBody::ClosedFamily(equations) => {
                equations.iter_mut().for_each(|equation| self.equation(equation, None));
            }
            TypeBody::Class(class) => {
                let id = global_of(&head.name);
                self.context(&mut class.context);
                class
                    .families
                    .iter_mut()
                    .for_each(|family| self.type_declaration(family, Some(head)));
                class.family_defaults.iter_mut().for_each(|default| self.equation(default, id));
                for method in &mut class.methods.signatures {
                    self.check_binder(&method.name);
                    self.term_type(&mut method.ty);
                }
                self.methods(&mut class.methods.bindings, id);
                self.default_signatures(class);
                class.methods.bindings.retain(is_resolved);
            }
        }
    }

    fn data_body(&mut self, data: &mut DataBody) {
        self.context(&mut data.context);
        self.deriving_clause(data);
        for constructor in &mut data.constructors {
            let Constructor { name, binders, context, fields, style, result, .. } = constructor;
            let labels = fields.iter().filter_map(|field| field.label.as_ref());
            labels.chain([&*name]).for_each(|name| self.check_binder(name));
            self.type_binders(binders.iter_mut().flatten());
            self.context(context);
            fields.iter_mut().for_each(|field| self.term_type(&mut field.ty));
            self.types(result.as_mut());
            if result.is_some()
                && *style == ConstructorStyle::Prefix
                && fields.len() == 2
                && self.declared_fixity(name.target).is_some()
                && name.text.is_operator()
            {
                *style = ConstructorStyle::Infix;
            }
        }
        self.has_lost_instances |= self.is_faulty && !data.deriving.is_empty();
    }

    /// `class` is the class in whose body, or in whose instance, the equation stands.
    fn equation(&mut self, equation: &mut FamilyEquation, class: Option<GlobalId>) {
        self.type_binders(equation.binders.iter_mut().flatten());
        self.family_application(&mut equation.left, class);
        self.ty(&mut equation.right);
    }

    fn data_instance(&mut self, instance: &mut DataInstance, class: Option<GlobalId>) {
        self.type_binders(instance.binders.iter_mut().flatten());
        let family = self.family_application(&mut instance.left, class);
        self.types(&mut instance.result);
        self.data_body(&mut instance.body);
        for constructor in &instance.body.constructors {
            let labels = constructor.fields.iter().filter_map(|field| field.label.as_ref());
            for id in labels.chain([&constructor.name]).filter_map(global_of) {
                self.names.globals[id].parent = family;
            }
        }
    }

    /// Resolves the left side of a family's instance, and finds the family.
    fn family_application(&mut self, left: &mut Type, class: Option<GlobalId>) -> Option<GlobalId> {
        if let Some(class) = class {
            self.prefer_member(left, class);
        }
        self.ty(left);
        let Some(name) = head_of(left) else {
            let message = "the left side must be a family applied to types";
            self.report(Diagnostic::new(codes::INVALID_INSTANCE, left.span, message));
            return None;
        };
        let family = global_of(name)?;
        self.is_faulty |= self.is_guessed(family) || self.names.is_abstract(family);
        if let Some(class) = class.filter(|&class| self.names[family].parent != Some(class)) {
            self.report(self.not_a_member(class, "family", name));
        }
        Some(family)
    }

    /// Resolves the head of `left` to a family of `class`, even one that is imported qualified.
    fn prefer_member(&self, mut left: &mut Type, class: GlobalId) {
        let prefer = |ty: &mut Type| {
            if let TypeKind::Constructor(name @ Name { qualifier: None, .. }) = &mut *ty.kind
                && let Some(family) = self.member(class, (Namespace::Type, name.text))
            {
                name.target = Target::Global(family);
            }
        };
        loop {
            prefer(left);
            match &mut *left.kind {
                TypeKind::Apply(inner, _)
                | TypeKind::ApplyKind(inner, _)
                | TypeKind::Parenthesised(inner) => left = inner,
                TypeKind::Operators(chain) => {
                    for part in chain {
                        if let Infix::Operator(operator) = part {
                            prefer(operator);
                        }
                    }
                    return;
                }
                _ => return,
            }
        }
    }

    fn instance(&mut self, instance: &mut Instance) {
        self.ty(&mut instance.ty);
        self.note_constraint(&instance.ty, 0);
        let head = crate::deriving::instance_head(&instance.ty);
        let class = head_of(head).map(global_of).unwrap_or_else(|| {
            let message = "an instance must be of a class applied to types";
            self.report(Diagnostic::new(codes::INVALID_INSTANCE, head.span, message));
            None
        });
        let class = class.filter(|&class| !self.is_guessed(class));
        self.is_faulty |= class.is_none();
        self.gate_instance_head(head);
        if self.has_abstract_head(head) {
            // Nothing is known of its members, so only the fact of the instance is kept.
            let (equations, data, methods) = Default::default();
            instance.body = InstanceBody::Written { equations, data, methods };
        }
        if let InstanceBody::Derived(strategy) = &mut instance.body {
            self.strategy(strategy, head, true);
        }
        if let InstanceBody::Written { equations, data, methods } = &mut instance.body {
            equations.iter_mut().for_each(|equation| self.equation(equation, class));
            data.iter_mut().for_each(|instance| self.data_instance(instance, class));
            self.methods(&mut methods.bindings, class);
            self.signatures(methods);
            methods.bindings.retain(is_resolved);
            methods.signatures.retain(|signature| signature.name.target != Target::Unresolved);
        }
    }

    /// The bindings in a class or an instance. The class is `None` if it is not known. A binding
    /// that is not for one of its methods is left unresolved.
    fn methods(&mut self, bindings: &mut [Binding], class: Option<GlobalId>) {
        let mut defined = Map::default();
        for binding in bindings {
            let BindingKind::Function(name, _) = &mut binding.kind else {
                let message = "a class or an instance cannot bind a pattern, only its methods";
                self.report(Diagnostic::new(codes::NOT_A_MEMBER, binding.span, message));
                continue;
            };
            self.refuse_qualifier(name);
            if let Some(earlier) = defined.insert(name.text, name.span) {
                let message = format!("the method `{name}` is defined more than once");
                self.repeated(codes::DUPLICATE_NAME, earlier, name.span, message);
            }
            let is_member =
                self.succeeds(|this| class.into_iter().for_each(|it| this.method_name(name, it)));
            self.salvage(binding, Self::outermost_binding);
            if !is_member {
                each_binder(binding, &mut |name| name.target = Target::Unresolved);
            }
        }
    }

    fn method_name(&mut self, name: &mut Name, class: GlobalId) {
        let key = (Namespace::Value, name.text);
        match self.member(class, key).filter(|&id| self.names[id].sort == Sort::Method) {
            Some(method) => {
                name.target = Target::Global(method);
                self.refer(name);
            }
            None => self.report(self.not_a_member(class, "method", name)),
        }
    }

    fn not_a_member(&self, class: GlobalId, noun: &str, name: &Name) -> Diagnostic {
        if let Some(error) = self.unsupported_member(class, name) {
            return error;
        }
        let message = format!("`{name}` is not a visible {noun} of `{}`", self.names[class].text);
        let error = Diagnostic::new(codes::NOT_A_MEMBER, name.span, message);
        let visible = self.scope.all().map(|way| &self.names[way.id]);
        let members = visible.filter(|global| global.parent == Some(class));
        self.suggest(error, name.text, members.map(|global| global.text))
    }
}
