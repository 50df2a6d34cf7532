//! The forms that depend on an extension, and that can be told only once names are known.

use crate::resolver::Resolver;
use gadtc_base::{Set, Span};
use gadtc_syntax::ast::{Extension, Extension::*, Type, TypeKind};

/// The head of a resolved type, and its arguments.
fn spine(mut ty: &Type) -> (&TypeKind, Vec<&Type>) {
    let mut arguments = Vec::new();
    loop {
        match &*ty.kind {
            TypeKind::Parenthesised(inner) | TypeKind::Annotated(inner, _) => ty = inner,
            TypeKind::Apply(function, argument) => {
                arguments.push(argument);
                ty = function;
            }
            head => {
                match head {
                    TypeKind::Function(from, to) => arguments.extend([from, to]),
                    TypeKind::List(element) => arguments.push(element),
                    TypeKind::Tuple(components) => arguments.extend(components),
                    _ => {}
                }
                return (head, arguments);
            }
        }
    }
}

/// Whether `ty` is a type constructor applied to distinct variables.
fn is_simple(ty: &Type) -> bool {
    let ((head, arguments), mut seen) = (spine(ty), Set::default());
    !matches!(head, TypeKind::Variable(_))
        && arguments.into_iter().map(spine).all(|(head, arguments)| {
            matches!(head, TypeKind::Variable(word) if arguments.is_empty() && seen.insert(word.text))
        })
}

impl Resolver<'_> {
    /// Reports `what` if the extension that allows it is off.
    pub fn require(&mut self, extension: Extension, span: Span, what: &str) {
        if !self.extensions.has(extension) {
            self.report(extension.needed(span, what));
        }
    }

    pub fn gate_instance_head(&mut self, head: &Type) {
        if !self.extensions.has(FlexibleInstances) && !spine(head).1.into_iter().all(is_simple) {
            self.require(FlexibleInstances, head.span, "an instance at these types");
        }
    }
}
