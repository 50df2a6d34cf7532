//! Patterns, and the fields of records.

use crate::fixity::Operator;
use crate::{Namespace, Sort, codes, resolver::Resolver};
use gadtc_base::{Diagnostic, Map, deep};
use gadtc_syntax::ast::*;

/// Visits the variables that a pattern binds, from left to right.
pub fn each_variable(pattern: &mut Pattern, visit: &mut impl FnMut(&mut Name)) {
    deep(|| match &mut *pattern.kind {
        PatternKind::Wildcard | PatternKind::Literal(_) => {}
        PatternKind::Variable(name) => visit(name),
        PatternKind::As(name, inner) => {
            visit(name);
            each_variable(inner, visit);
        }
        PatternKind::Lazy(inner) | PatternKind::Bang(inner) | PatternKind::Annotated(inner, _) => {
            each_variable(inner, visit);
        }
        PatternKind::Constructor(_, parts)
        | PatternKind::Tuple(parts)
        | PatternKind::List(parts) => {
            parts.iter_mut().for_each(|part| each_variable(part, visit));
        }
        PatternKind::Record(_, fields) => {
            fields.iter_mut().for_each(|field| each_variable(&mut field.value, visit));
        }
        PatternKind::Operators(chain) => {
            for part in chain {
                if let Infix::Operand(operand) = part {
                    each_variable(operand, visit);
                }
            }
        }
    })
}

impl Resolver<'_> {
    /// Resolves a pattern, and binds those of its variables that its block has not bound already.
    /// Gives the operator at its root, unless that is in parentheses.
    pub fn pattern(&mut self, pattern: &mut Pattern, first_rival: LocalId) -> Option<Operator> {
        let bind = |this: &mut Self, name: &mut Name| {
            if name.target == Target::Unresolved {
                this.bind(name, first_rival);
            }
        };
        let inner =
            |this: &mut Self, inner: &mut Pattern| _ = deep(|| this.pattern(inner, first_rival));
        match &mut *pattern.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) => {}
            PatternKind::Variable(name) => bind(self, name),
            PatternKind::As(name, whole) => {
                bind(self, name);
                inner(self, whole);
            }
            PatternKind::Lazy(whole) | PatternKind::Bang(whole) => inner(self, whole),
            PatternKind::Annotated(whole, ty) => {
                inner(self, whole);
                self.ty(ty);
            }
            PatternKind::Constructor(name, parts) => {
                self.global(Namespace::Value, name);
                parts.iter_mut().for_each(|part| inner(self, part));
            }
            PatternKind::List(parts) => parts.iter_mut().for_each(|part| inner(self, part)),
            PatternKind::Tuple(parts) => {
                self.meet_tuple(parts.len());
                parts.iter_mut().for_each(|part| inner(self, part));
            }
            PatternKind::Record(name, fields) => {
                let constructor = self.global(Namespace::Value, name);
                self.fields(constructor, fields, inner);
            }
            PatternKind::Operators(chain) => {
                let operator = |this: &mut Self, name: &mut Name| {
                    this.global(Namespace::Value, name);
                    this.operator(name)
                };
                let infix = |name, left: Pattern, right: Pattern| {
                    let span = left.span.to(right.span);
                    Pattern::new(PatternKind::Constructor(name, vec![left, right]), span)
                };
                let chain = std::mem::take(chain);
                let (tree, root) =
                    self.associate(chain, inner, operator, infix, |_, operand| operand);
                pattern.kind = tree.kind;
                return root.filter(|_| tree.span == pattern.span);
            }
        }
        None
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
        let owner = constructor.filter(|_| narrows).and_then(|id| self.names[id].parent);
        for FieldUse { field, value } in fields {
            let own = owner
                .filter(|_| field.qualifier.is_none())
                .and_then(|owner| self.member(owner, (Namespace::Value, field.text)));
            if let Some(id) = own.or_else(|| self.global(Namespace::Value, field)) {
                field.target = Target::Global(id);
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
