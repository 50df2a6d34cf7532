//! Patterns.

use crate::fixity::Operator;
use crate::resolver::Resolver;
use gadtc_base::deep;
use gadtc_syntax::ast::*;

/// Visits a pattern and then those inside it, from left to right.
pub fn each_pattern(pattern: &mut Pattern, visit: &mut impl FnMut(&mut Pattern)) {
    visit(pattern);
    deep(|| match &mut *pattern.kind {
        PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Variable(_) => {}
        PatternKind::As(_, inner)
        | PatternKind::Lazy(inner)
        | PatternKind::Bang(inner)
        | PatternKind::Annotated(inner, _)
        | PatternKind::TypeArguments(_, inner)
        | PatternKind::View(_, inner) => each_pattern(inner, visit),
        PatternKind::Constructor(_, parts)
        | PatternKind::Tuple(parts)
        | PatternKind::List(parts) => parts.iter_mut().for_each(|part| each_pattern(part, visit)),
        PatternKind::Record(_, fields) | PatternKind::OpenRecord(_, fields, _) => {
            fields.iter_mut().for_each(|field| each_pattern(&mut field.value, visit));
        }
        PatternKind::Operators(chain) => {
            for part in chain {
                if let Infix::Operand(operand) = part {
                    each_pattern(operand, visit);
                }
            }
        }
    })
}

/// Visits the variables that a pattern binds, from left to right.
pub fn each_variable(pattern: &mut Pattern, visit: &mut impl FnMut(&mut Name)) {
    each_pattern(pattern, &mut |part| {
        if let PatternKind::Variable(name) | PatternKind::As(name, _) = &mut *part.kind {
            visit(name);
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
        self.fill_pattern(pattern);
        match &mut *pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Literal(_) => self.rebind_literal_pattern(pattern),
            PatternKind::View(function, result) => {
                self.expression(function);
                inner(self, result);
            }
            PatternKind::TypeArguments(types, whole) => {
                self.types(types);
                inner(self, whole);
            }
            PatternKind::OpenRecord(..) => unreachable!("it has just been filled"),
            PatternKind::Variable(name) => bind(self, name),
            PatternKind::As(name, whole) => {
                bind(self, name);
                inner(self, whole);
            }
            PatternKind::Lazy(whole) | PatternKind::Bang(whole) => inner(self, whole),
            PatternKind::Annotated(whole, ty) => {
                inner(self, whole);
                self.term_type(ty);
            }
            PatternKind::Constructor(name, parts) => {
                self.value(name);
                parts.iter_mut().for_each(|part| inner(self, part));
            }
            PatternKind::List(parts) => parts.iter_mut().for_each(|part| inner(self, part)),
            PatternKind::Tuple(parts) => {
                self.meet_tuple(parts.len());
                parts.iter_mut().for_each(|part| inner(self, part));
            }
            PatternKind::Record(name, fields) => {
                let constructor = self.value(name);
                self.fields(constructor, fields, inner);
            }
            PatternKind::Operators(chain) => {
                let operator = |this: &mut Self, name: &mut Name| {
                    this.value(name);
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
}
