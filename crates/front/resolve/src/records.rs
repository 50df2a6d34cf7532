//! The fields in the braces of a record, those that `..` stands for included.

use crate::declare::global_of;
use crate::patterns::each_pattern;
use crate::{Global, Namespace, Sort, codes, resolver::Resolver};
use gadtc_base::{Diagnostic, Map, Set, Span};
use gadtc_syntax::ast::*;

impl Resolver<'_> {
    /// The fields of `constructor` that are in scope under any name, and that `uses` leaves out.
    fn omitted<T>(&mut self, constructor: &Name, uses: &[FieldUse<T>], dots: Span) -> Vec<Name> {
        let Some(id) = self.value(&mut { *constructor }).filter(|&id| !self.is_guessed(id)) else {
            // Nothing says which variables it would have bound.
            (self.is_faulty, self.has_unknown_locals) = (true, true);
            return Vec::new();
        };
        if self.names[id].labels.is_empty() {
            let message = format!("`{constructor}` has no named fields for `..` to stand for");
            self.report(Diagnostic::new(codes::NOT_A_FIELD, dots, message));
        }
        let written: Set<_> = uses.iter().map(|one| one.field.text).collect();
        let name = |&label: &GlobalId| {
            let (text, target) = (self.names[label].text, Target::Global(label));
            let is_wanted = !written.contains(&text) && self.is_in_scope(label);
            is_wanted.then_some(Name { qualifier: None, text, span: dots, target })
        };
        self.names[id].labels.iter().filter_map(name).collect()
    }

    /// Spells out the `..` of `pattern`, if it has one at its root.
    pub fn fill_pattern(&mut self, pattern: &mut Pattern) {
        let PatternKind::OpenRecord(constructor, uses, dots) = &mut *pattern.kind else { return };
        for field in self.omitted(constructor, uses, *dots) {
            let variable = PatternKind::Variable(Name { target: Target::Unresolved, ..field });
            uses.push(FieldUse { field, value: Pattern::new(variable, *dots) });
        }
        *pattern.kind = PatternKind::Record(*constructor, std::mem::take(uses));
    }

    /// The variables of a binding are needed before its pattern is resolved.
    pub fn fill_binding(&mut self, binding: &mut Binding) {
        if let BindingKind::Pattern(pattern, _) = &mut binding.kind {
            each_pattern(pattern, &mut |part| self.fill_pattern(part));
        }
    }

    /// In an expression, `..` stands only for the fields that name a local variable.
    pub fn fill_construction(&mut self, expression: &mut ExpressionKind) {
        let ExpressionKind::OpenRecord(constructor, uses, dots) = expression else { return };
        let omitted = self.omitted(constructor, uses, *dots);
        for field in omitted.into_iter().filter(|field| self.locals.find(field.text).is_some()) {
            let variable = ExpressionKind::Variable(Name { target: Target::Unresolved, ..field });
            uses.push(FieldUse { field, value: Expression::new(variable, *dots) });
        }
        *expression = ExpressionKind::Record(*constructor, std::mem::take(uses));
    }

    /// The field of `constructor` that is spelt as `name`, however it was imported.
    fn label_of(&self, constructor: GlobalId, name: &Name) -> Option<GlobalId> {
        let Global { parent, labels, .. } = &self.names[constructor];
        match *parent {
            Some(ty) => self.member(ty, (Namespace::Value, name.text)),
            None => labels
                .iter()
                .copied()
                .find(|&id| self.names[id].text == name.text && self.is_in_scope(id)),
        }
    }

    /// The labels in braces are top-level names, which no local hides.
    pub fn fields<T>(
        &mut self,
        constructor: Option<GlobalId>,
        fields: &mut [FieldUse<T>],
        resolve: impl Fn(&mut Self, &mut T),
    ) {
        let mut seen = Map::default();
        let narrows = self.extensions.has(Extension::DisambiguateRecordFields);
        for FieldUse { field, value } in fields {
            let owner = constructor.filter(|_| narrows && field.qualifier.is_none());
            let own = global_of(field).or_else(|| self.label_of(owner?, field));
            if let Some(id) = own.or_else(|| self.value(field)) {
                field.target = Target::Global(id);
                self.refer(field);
                if self.is_guessed(id) {
                    self.is_faulty = true;
                } else if self.names[id].sort != Sort::Field {
                    let message = format!("`{field}` is not a field of any constructor");
                    self.report(Diagnostic::new(codes::NOT_A_FIELD, field.span, message));
                } else if let Some(earlier) = seen.insert(id, field.span) {
                    self.repeated_field(earlier, field);
                }
            }
            resolve(self, value);
        }
    }
}
