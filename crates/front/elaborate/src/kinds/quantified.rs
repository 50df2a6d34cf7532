//! Constraints with a `forall` or a context of their own.

use crate::codes;
use crate::inference::{Fallible, Inference};
use gadtc_base::{Diagnostic, Span};
use gadtc_solver::{Ty, TyConId, TyNode};
use gadtc_syntax::ast::{Extension, Type};

impl Inference<'_> {
    /// Checks what is under a `forall` or a context at `span`, which gives the whole its kind.
    pub(super) fn check_quantified(&mut self, body: &Type, kind: Ty, span: Span) -> Fallible<Ty> {
        let is_allowed = self.module.extensions.has(Extension::QuantifiedConstraints);
        let is_constraint = |this: &Self| this.view().resolve(kind) == Ty::CONSTRAINT;
        if is_constraint(self) && !is_allowed {
            let message = "a constraint cannot have a `forall` or a context of its own";
            let diagnostic = Diagnostic::new(codes::MISPLACED_TYPE, span, message);
            return Err(self.report(
                diagnostic.help("add `{-# LANGUAGE QuantifiedConstraints #-}` to allow it"),
            ));
        }
        let may_be_constraint =
            is_allowed && (is_constraint(self) || self.view().as_meta(kind).is_some());
        let body = self.check_type(body, if may_be_constraint { kind } else { Ty::TYPE })?;
        if is_constraint(self) { Ok(body) } else { self.require_kind(body, Ty::TYPE, kind, span) }
    }

    /// Checks that a quantified constraint could be an instance.
    pub(super) fn check_constraint_form(&mut self, constraint: Ty, span: Span) -> Fallible<()> {
        if !self.view().is_quantified(constraint) {
            return Ok(());
        }
        let (_, context, head) = self.solver.open_constraint(constraint);
        let (types, class) = (self.view(), self.view().head(head));
        let is_relation =
            class == Some(TyConId::EQUALITY) || self.solver.builtin_class(head).is_some();
        if class.is_some_and(TyConId::is_conjunction)
            || matches!(types[types.spine(head).0], TyNode::Family(..))
            || types.has_families(head) && !is_relation
        {
            let [head] = self.show([head]);
            let message =
                format!("a quantified constraint cannot end in `{head}`, which no instance could");
            return self.fail(codes::MISPLACED_TYPE, span, message);
        }
        if is_relation { Ok(()) } else { self.check_instance_terminates(&context, head, span) }
    }
}
