//! The functions that record fields define.

use crate::codes;
use crate::declarer::Declarer;
use crate::derive::Builder;
use crate::environment::Value;
use crate::inference::{Fallible, Reported, global};
use gadtc_base::{Diagnostic, Set};
use gadtc_solver::{Ty, Visibility};
use gadtc_syntax::ast::{Clause, DataBody, Declarations, GlobalId, InstanceBody, Name, TypeBody};

/// The bodies of every data type and data instance of a module.
fn data_bodies(declarations: &Declarations) -> impl Iterator<Item = &DataBody> {
    let types = declarations.types.iter().filter_map(|declaration| match &declaration.body {
        TypeBody::Data(body) => Some(body),
        _ => None,
    });
    let associated = declarations.instances.iter().flat_map(|instance| match &instance.body {
        InstanceBody::Written { data, .. } => &data[..],
        InstanceBody::Derived(_) => &[],
    });
    types.chain(declarations.data_instances.iter().chain(associated).map(|instance| &instance.body))
}

impl Declarer<'_, '_> {
    pub fn declare_selectors(&mut self, declarations: &Declarations) {
        let mut seen = Set::default();
        for written in data_bodies(declarations).flat_map(|body| &body.constructors) {
            let labels = written.fields.iter().filter_map(|field| field.label);
            let constructor =
                self.entities.data_types.constructors.get(&global(&written.name)).cloned();
            let wide = constructor.filter(|constructor| self.is_wide_record(constructor));
            let mut selectors = Vec::new();
            for label in labels.filter(|label| seen.insert(global(label))) {
                match self.afresh(|this| this.declare_selector(&label)) {
                    Ok(Some(selector)) if wide.is_some() => selectors.push(selector.definition),
                    Ok(Some(selector)) => self.define_selector(label, selector),
                    Ok(None) | Err(Reported) => {}
                }
            }
            if let Some(wide) = wide.filter(|wide| wide.fields.len() == selectors.len()) {
                self.define_wide_selectors(wide.fc, &selectors, written.span);
            }
        }
    }

    /// `forall variables. record -> field` as `constructor` has them, and whether the record's
    /// type mentions every variable of the field's.
    fn selector_type(&mut self, constructor: GlobalId, field: GlobalId) -> Option<(Ty, bool)> {
        let constructor = self.constructor(constructor)?;
        let field = constructor.fields.iter().find(|known| known.label == Some(field))?;
        let variables = self.solver.rigids_for(&constructor.variables, &[]);
        let types = self.types();
        let [record, field] =
            [constructor.written_result, field.ty].map(|ty| types.instantiate(ty, &variables));
        let mentioned = types.variables(&[record, field]);
        let is_selectable = mentioned.len() == types.variables(&[record]).len();
        let is_specified = |ty| constructor.specified.iter().any(|&at| variables[at] == ty);
        let visibility =
            |ty| if is_specified(ty) { Visibility::Specified } else { Visibility::Inferred };
        let bound: Vec<_> = mentioned
            .iter()
            .filter_map(|&ty| Some((types.as_rigid(ty)?, visibility(ty))))
            .collect();
        let required = types.instantiate_all(&constructor.required, &variables);
        let function = types.arrow(record, field);
        let function = required.iter().rfold(function, |body, &part| types.qualify(part, body));
        Some((types.forall(&bound, function), is_selectable))
    }

    fn declare_selector(&mut self, label: &Name) -> Fallible<Option<Value>> {
        let id = global(label);
        let owners = self.entities.fields.get(&id).cloned().unwrap_or_default();
        let types: Vec<_> =
            owners.iter().filter_map(|&owner| self.selector_type(owner, id)).collect();
        let Some(&(ty, is_selectable)) = types.first() else { return Ok(None) };
        for (&owner, &(other, _)) in owners.iter().zip(&types).skip(1) {
            if !self.solver.unify_exactly(ty, other) {
                let (first, second) = (&self.names[owners[0]], &self.names[owner]);
                let message = format!(
                    "`{}` and `{}` give the field `{}` different types",
                    first.text, second.text, label.text
                );
                let diagnostic = Diagnostic::new(codes::BAD_RECORD, second.span, message)
                    .label(first.span, "the field is first declared here")
                    .note("constructors that share a field must agree on its type and on their result");
                return Err(self.report(diagnostic));
            }
        }
        if !is_selectable {
            self.entities_mut().unselectable.insert(id);
            return Ok(None);
        }
        let definition = self.new_definition(&self.own_name(label.text), label.span);
        self.entities_mut().values.insert(id, Value { ty, definition });
        Ok(Some(Value { ty, definition }))
    }

    pub(super) fn define_selector(&mut self, label: Name, Value { ty, definition }: Value) {
        self.define((definition, ty), (label.span, &[]), move |this| {
            let owners = this.entities.fields[&global(&label)].clone();
            let mut build = Builder::new(this, label.span);
            let clauses: Vec<Clause> =
                owners.iter().map(|&owner| build.selector_clause(owner, &label)).collect();
            this.generating(|this| this.check_declared(&label, &clauses, ty, None, label.span))
        });
    }
}
