//! Expressions that are left as `_`.
//!
//! Note [A hole is an equation that cannot hold]
//! In `_ ++ "x"` the type of a hole may be found only later. So a hole of type `t` asks for
//! `[t] ~ ()`, which waits in its scope like any other failure and is reported when all is solved.

use super::Reporter;
use crate::codes;
use crate::inference::Inference;
use gadtc_base::{Diagnostic, Span};
use gadtc_lower::typed::Expr;
use gadtc_solver::{Cause, Origin, Ty};

pub(super) const HOLE: Cause = Cause::Syntax("a hole");

impl Inference<'_> {
    pub fn check_hole(&mut self, expected: Ty, span: Span) -> Expr {
        self.types().require_monotype(expected);
        let list = self.types().list(expected);
        let whole = Some((expected, expected));
        self.solver.unify(list, Ty::UNIT, Origin { span, cause: HOLE, whole });
        Expr::Error
    }
}

impl Reporter<'_, '_> {
    pub(super) fn hole(&mut self, declared: Ty) -> Diagnostic {
        let solver = &mut self.inference.solver;
        let depth = solver.depth();
        solver.resume(self.failure.scope);
        let (refined, _) = solver.normalise(declared);
        solver.leave_to(depth);
        let (refined, declared) = (self.show(refined), self.show(declared));
        let message = format!("`_` stands where an expression of type `{refined}` is needed");
        let mut diagnostic = Diagnostic::new(codes::HOLE, self.failure.origin.span, message);
        if refined != declared {
            diagnostic = diagnostic.here(format!("`{declared}` is `{refined}` here"));
        }
        self.label_equations(diagnostic)
    }
}
