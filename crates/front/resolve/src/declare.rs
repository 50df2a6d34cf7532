//! The first pass over a module: enters its top-level names and their fixities.

use crate::bindings::each_binder;
use crate::scope::Visible;
use crate::{Global, Namespace, Sort, codes, resolver::Resolver};
use gadtc_base::{Diagnostic, Map, Span};
use gadtc_syntax::ast::*;

/// The top-level name that `name` has been resolved to.
pub fn global_of(name: &Name) -> Option<GlobalId> {
    if let Target::Global(id) = name.target { Some(id) } else { None }
}

/// Every `data instance`, those inside class instances included.
fn data_instances(all: &mut Declarations) -> impl Iterator<Item = &mut DataInstance> {
    let associated = all.instances.iter_mut().flat_map(|instance| match &mut instance.body {
        InstanceBody::Written { data, .. } => &mut data[..],
        InstanceBody::Derived(_) => &mut [],
    });
    all.data_instances.iter_mut().chain(associated)
}

impl Resolver<'_> {
    pub fn declare_all(&mut self, all: &mut Declarations) {
        for declaration in &mut all.types {
            self.declare_type(declaration, None);
        }
        // Their family is known only once the left side is resolved. See `data_instance`.
        for instance in data_instances(all) {
            self.declare_constructors(&mut instance.body, None);
        }
        for primitive in &mut all.primitives {
            self.declare(&mut primitive.name, Sort::Variable, None);
        }
        for binding in &mut all.values.bindings {
            if let BindingKind::Synonym(synonym) = &mut binding.kind {
                self.declare_synonym(synonym);
            }
        }
        for binding in &mut all.values.bindings {
            if !matches!(binding.kind, BindingKind::Synonym(_)) {
                self.fill_binding(binding);
                self.has_unknown_names |= std::mem::take(&mut self.has_unknown_locals);
                each_binder(binding, &mut |name| _ = self.declare(name, Sort::Variable, None));
            }
        }
        self.declare_lost(&mut all.lost_names);
        let mut declared = Map::default();
        for declaration in &mut all.types {
            if let TypeBody::Class(class) = &mut declaration.body {
                let owner = global_of(&declaration.head.name);
                self.declare_fixities(&mut class.methods.fixities, owner, &mut declared);
            }
        }
        self.declare_fixities(&mut all.values.fixities, None, &mut declared);
    }

    pub fn refuse_qualifier(&mut self, name: &Name) {
        if name.qualifier.is_some() {
            let message = format!("`{name}` cannot have a qualifier where it is declared");
            self.report(Diagnostic::new(codes::INVALID_BINDER, name.span, message));
        }
    }

    pub fn declare(&mut self, name: &mut Name, sort: Sort, parent: Option<GlobalId>) -> GlobalId {
        self.is_faulty = false;
        self.refuse_qualifier(name);
        let global = Global {
            text: name.text,
            module: self.module,
            sort,
            span: name.span,
            fixity: None,
            parent,
            labels: Vec::new(),
        };
        let key = global.key();
        let id = self.names.globals.push(global);
        name.target = Target::Global(id);
        self.refer(name);
        if self.names.special(key).is_some() {
            let message = format!("`{name}` is built in and cannot be declared");
            self.report(Diagnostic::new(codes::INVALID_BINDER, name.span, message));
        } else if let Some(rival) = self.own(key) {
            let message = format!("`{name}` is declared more than once");
            self.repeated(codes::DUPLICATE_NAME, self.names[rival].span, name.span, message);
            self.faulty_names.insert(rival);
            self.names.guessed.insert(id);
        } else {
            self.scope.add(key, Visible { id, qualifier: self.module, bare: true });
        }
        self.faulty_names.extend(self.is_faulty.then_some(id));
        id
    }

    fn declare_type(&mut self, declaration: &mut TypeDeclaration, class: Option<GlobalId>) {
        let is_class = matches!(declaration.body, TypeBody::Class(_));
        let sort = if is_class { Sort::Class } else { Sort::Type };
        let parent = Some(self.declare(&mut declaration.head.name, sort, class));
        match &mut declaration.body {
            TypeBody::Data(data) => self.declare_constructors(data, parent),
            TypeBody::Class(class) => {
                for family in &mut class.families {
                    self.declare_type(family, parent);
                }
                for method in &mut class.methods.signatures {
                    self.declare(&mut method.name, Sort::Method, parent);
                }
            }
            _ => {}
        }
    }

    fn declare_constructors(&mut self, data: &mut DataBody, parent: Option<GlobalId>) {
        // For each label: what it names, and its latest constructor and place.
        let mut labels = Map::default();
        for (index, constructor) in data.constructors.iter_mut().enumerate() {
            let own = self.declare(&mut constructor.name, Sort::Constructor, parent);
            for label in constructor.fields.iter_mut().filter_map(|field| field.label.as_mut()) {
                let id = match labels.get(&label.text) {
                    None => self.declare(label, Sort::Field, parent),
                    Some(&(id, owner, span)) => {
                        self.refuse_qualifier(label);
                        if owner == index {
                            self.repeated_field(span, label);
                        }
                        self.faulty_names.extend(self.is_faulty.then_some(id));
                        id
                    }
                };
                label.target = Target::Global(id);
                self.names.globals[own].labels.push(id);
                labels.insert(label.text, (id, index, label.span));
            }
        }
    }

    /// A fixity holds for a value and a type of one name alike. One in a class is for its members.
    fn declare_fixities(
        &mut self,
        fixities: &mut Vec<FixityDeclaration>,
        class: Option<GlobalId>,
        declared: &mut Map<GlobalId, Span>,
    ) {
        for FixityDeclaration { name, fixity } in &mut *fixities {
            self.refuse_qualifier(name);
            for namespace in [Namespace::Type, Namespace::Value] {
                let own = self.own((namespace, name.text));
                let Some(id) = own.filter(|&id| class.is_none() || self.names[id].parent == class)
                else {
                    continue;
                };
                name.target = Target::Global(id);
                self.refer(name);
                self.names.globals[id].fixity = Some(*fixity);
                if let Some(earlier) = declared.insert(id, name.span) {
                    self.repeated_signature("fixity", earlier, name);
                    self.names.lost_fixities.insert(id);
                }
            }
            if name.target == Target::Unresolved {
                self.report(lacks_binding("fixity", name));
            }
        }
        fixities.retain(|fixity| fixity.name.target != Target::Unresolved);
    }

    pub fn repeated_signature(&mut self, noun: &str, earlier: Span, name: &Name) {
        let message = format!("`{name}` has more than one {noun}");
        self.repeated(codes::DUPLICATE_SIGNATURE, earlier, name.span, message);
    }

    pub fn repeated_field(&mut self, earlier: Span, label: &Name) {
        let message = format!("the field `{label}` appears more than once");
        self.repeated(codes::DUPLICATE_FIELD, earlier, label.span, message);
    }
}

pub fn lacks_binding(noun: &str, name: &Name) -> Diagnostic {
    let message = format!("`{name}` has a {noun} but no definition beside it");
    Diagnostic::new(codes::LACKS_BINDING, name.span, message)
}
