//! The forms that depend on an extension, and that can be told only once names are known.

use crate::declare::global_of;
use crate::{resolver::Resolver, types::head_of};
use gadtc_base::{Set, Span};
use gadtc_syntax::ast::{
    DataBody, DataKeyword, Deriving, Extension, Extension::*, Strategy, Type, TypeKind,
};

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

    pub fn deriving_clause(&mut self, data: &mut DataBody) {
        // Instances are declared after all types, so the type does not depend on its clauses.
        let used = self.used_in_types.len();
        self.has_lost_instances |=
            self.sift(&mut data.deriving, |this, Deriving { class, strategy }| {
                this.ty(class);
                if this.has_abstract_head(class) {
                    this.is_faulty = true;
                    return this.note_constraint(class, 1);
                }
                if data.constructors.is_empty() && this.extensions.has(EmptyDataDeriving) {
                    let what = "deriving for a type with no constructors";
                    this.report(this.extensions.lacking(class.span, what, EmptyDataDeriving));
                } else {
                    this.strategy(strategy, class, data.keyword == DataKeyword::Newtype);
                }
            });
        self.used_in_types.truncate(used);
    }

    pub fn strategy(
        &mut self,
        strategy: &mut Option<Strategy>,
        class: &Type,
        may_be_newtype: bool,
    ) {
        match strategy {
            None => self.gate_deriving(class, may_be_newtype),
            Some(Strategy::Stock) => self.gate_deriving(class, false),
            Some(Strategy::Via(ty)) => self.ty(ty),
            Some(Strategy::Newtype | Strategy::AnyClass) => {}
        }
    }

    /// `class` is derived for a type that is a `newtype`, or may be one.
    fn gate_deriving(&mut self, class: &Type, may_be_newtype: bool) {
        let Some(id) = head_of(class).and_then(global_of) else { return };
        let name = if self.is_from_library(id) { self.names[id].text.as_str() } else { "" };
        let ways: &[Extension] = match name {
            "Eq" | "Ord" | "Show" | "Read" | "Enum" | "Bounded" => &[],
            "Functor" => return self.require(DeriveFunctor, class.span, "deriving `Functor`"),
            "Foldable" => &[DeriveFoldable, GeneralizedNewtypeDeriving],
            "Traversable" => &[DeriveTraversable],
            _ => &[DeriveAnyClass, GeneralizedNewtypeDeriving],
        };
        let applies = |&&way: &&Extension| {
            self.extensions.has(way) && (may_be_newtype || way != GeneralizedNewtypeDeriving)
        };
        if let Some(&way) = ways.iter().find(applies) {
            let what = format!("deriving `{}`", self.names[id].text);
            self.report(self.extensions.lacking(class.span, &what, way));
        }
    }
}
