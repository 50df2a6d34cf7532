//! A type is ambiguous if something of that type could not be used at that same type.

use crate::codes;
use crate::inference::Inference;
use gadtc_base::{Diagnostic, Span, Symbol};
use gadtc_lower::typed::Expr;
use gadtc_solver::{Cause, Obstacle, Ty, TyNode};

impl Inference<'_> {
    /// Checks the type of `name`, now or as soon as all instances are known.
    pub fn check_unambiguous(&mut self, ty: Ty, span: Span, name: Symbol) {
        let ty = self.types().zonk(ty);
        let is_exempt =
            self.module.extensions.allow_ambiguous_types || self.is_plainly_unambiguous(ty);
        if is_exempt && !self.may_be_custom_error(ty) {
            return;
        }
        if let Some(later) = &mut self.unchecked_types {
            later.push((ty, span, name));
            return;
        }
        if self.refuse_custom_error(ty, span) || is_exempt {
            return;
        }
        let trial = self.solver.begin_trial();
        self.subsume(Expr::Error, ty, ty, span, Cause::Use(name));
        let failures = self.solver.end_trial(trial);
        let Some(failure) = failures.first() else { return };
        if matches!(
            failure.obstacle,
            Obstacle::TooManyReductions | Obstacle::LiteralTooLarge | Obstacle::TooDeep
        ) {
            return self.report_failures(failures, Vec::new());
        }
        let [subject] = self.show([failure.subject]);
        let reason = match failure.obstacle {
            Obstacle::StuckFamily(_) => format!(
                "a family is not injective, so `{subject}` says nothing about its arguments"
            ),
            _ if failure.other.is_none() => {
                format!("nothing else in the type determines the variables of `{subject}`")
            }
            _ => "the equations in its context keep its variables from being inferred".to_owned(),
        };
        let message =
            format!("the type of `{name}` is ambiguous: no use could determine all its variables");
        let diagnostic = Diagnostic::new(codes::AMBIGUOUS_TYPE, span, message)
            .here(reason)
            .help("add an argument such as `Proxy a`, or turn on `AllowAmbiguousTypes` and pass the type with `@`");
        self.report(diagnostic);
    }

    fn is_plainly_unambiguous(&self, ty: Ty) -> bool {
        let mut body = ty;
        while let TyNode::Forall(_, inner) = self.view()[body] {
            body = inner;
        }
        body == ty
            || !self.view().has_families(ty)
                && !matches!(self.view()[body], TyNode::Guard(..) | TyNode::Qualified(..))
    }
}
