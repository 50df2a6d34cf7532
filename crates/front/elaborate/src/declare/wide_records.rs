//! The selectors of a record with very many fields.
//!
//! Note [Wide records]
//! A pattern of Fc names every field, so a match in each selector makes the text quadratic. A wide
//! record is instead matched once, and its fields are put in a tree of small records. Each node of
//! the tree has a function that takes it from its parent, and the selectors are those of the leaves.

use crate::declarer::Declarer;
use gadtc_base::{Span, symbol};
use gadtc_fc::{
    self as fc, Argument, Binder, ConstructorId, DataForm, DefinitionId, Local, Term, TermKind,
    TyVar,
};
use gadtc_lower::Constructor;
use gadtc_lower::{case, plain_branch};

/// A record with more fields than this is wide.
const ORDINARY_WIDTH: usize = 100;
/// How many children a node of the tree has, at most.
const BRANCHING: usize = 8;

/// A field, or a small record of such parts.
struct Part {
    getter: DefinitionId,
    ty: fc::Type,
    children: Option<(ConstructorId, Vec<Part>)>,
}

struct Record {
    constructor: ConstructorId,
    parameters: Vec<TyVar>,
    ty: fc::Type,
    /// Each field's selector, and its variable in the one match.
    fields: Vec<(DefinitionId, (Local, fc::Type))>,
    span: Span,
}

impl Declarer<'_, '_> {
    /// Whether Note [Wide records] applies. Fields that share a type's variables with equations,
    /// or that some constructor lacks, keep their matches.
    pub fn is_wide_record(&self, constructor: &Constructor) -> bool {
        constructor.fields.len() > ORDINARY_WIDTH
            && constructor.is_plain()
            && constructor.required.is_empty()
            && constructor.instance.is_none()
            && self.program.data[constructor.data].constructors.len() == 1
    }

    pub fn define_wide_selectors(
        &mut self,
        constructor: ConstructorId,
        selectors: &[DefinitionId],
        span: Span,
    ) {
        let declared = self.program.constructors[constructor].clone();
        let parameters = self.program.data[declared.data].parameters.clone();
        let arguments = self.program.store.variables(&parameters);
        let ty = self.program.store.data(declared.data, &arguments);
        let binders =
            declared.fields.iter().map(|field| (self.lowering().new_local(symbol!("x")), field.ty));
        let fields = selectors.iter().copied().zip(binders).collect();
        let record = Record { constructor, parameters, ty, fields, span };
        let (root, tree) = self.gather(&record, 0..selectors.len());
        self.define_getter(&record, &root, |_, whole| {
            let binders = record.fields.iter().map(|&(_, binder)| binder).collect();
            case(whole, root.ty, vec![plain_branch(constructor, binders, tree)], None)
        });
        self.define_children(&record, &root);
    }

    /// Declares the part that holds these fields, and builds it from their variables.
    fn gather(&mut self, record: &Record, fields: std::ops::Range<usize>) -> (Part, Term) {
        if let [(getter, (local, ty))] = record.fields[fields.clone()] {
            return (Part { getter, ty, children: None }, self.lowering().refer(local));
        }
        let size = BRANCHING.pow((fields.len() - 1).ilog(BRANCHING));
        let (children, values): (Vec<Part>, Vec<Term>) = (fields.clone().step_by(size))
            .map(|first| self.gather(record, first..fields.end.min(first + size)))
            .unzip();
        let owner = self.program.constructors[record.constructor].name;
        let name = format!("{owner}.{}.{}", fields.start + 1, fields.end);
        let data = self.new_data(&name, DataForm::Data, record.span);
        self.program.data[data].parameters = record.parameters.clone();
        let types = children.iter().map(|child| child.ty).collect();
        let constructor = self.add_lowered_record(data, &name, types, record.span);
        let arguments = self.program.store.variables(&record.parameters);
        let value = Term::new(TermKind::Constructor(constructor))
            .apply(arguments.iter().copied().map(Argument::Type))
            .apply(values.into_iter().map(Argument::Value));
        let getter = self.new_definition(&format!("fields.{name}"), record.span);
        let ty = self.program.store.data(data, &arguments);
        (Part { getter, ty, children: Some((constructor, children)) }, value)
    }

    fn define_children(&mut self, record: &Record, parent: &Part) {
        let Some((constructor, children)) = &parent.children else { return };
        let types: Vec<_> = children.iter().map(|child| child.ty).collect();
        for (index, child) in children.iter().enumerate() {
            self.define_getter(record, child, |this, whole| {
                let arguments = this.program.store.variables(&record.parameters);
                let node = Term::new(TermKind::Global(parent.getter))
                    .apply(arguments.into_iter().map(Argument::Type))
                    .apply([Argument::Value(whole)]);
                this.lowering().project(node, *constructor, &types, index)
            });
            self.define_children(record, child);
        }
    }

    fn define_getter(
        &mut self,
        record: &Record,
        part: &Part,
        body: impl FnOnce(&mut Self, Term) -> Term,
    ) {
        let local = self.lowering().new_local(symbol!("x"));
        let whole = self.lowering().refer(local);
        let binders = record.parameters.iter().copied().map(Binder::Type);
        let binders = binders.chain([Binder::Value(local, record.ty)]).collect();
        let value = Term::lambda(binders, body(self, whole));
        let function = self.program.store.arrow(record.ty, part.ty);
        let ty = self.program.store.forall(&record.parameters, function);
        self.lowering().define(part.getter, ty, value);
    }
}
