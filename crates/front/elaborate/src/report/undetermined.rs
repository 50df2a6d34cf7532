//! Messages for a type that only an equation further in could decide; see Note [Levels].

use super::Reporter;
use crate::codes;
use gadtc_base::{Diagnostic, Symbol};
use gadtc_fc::Bringer;
use gadtc_solver::{Cause, Scope, Ty};

impl Reporter<'_, '_> {
    /// Whether inference left `ty` open, to be found or generalised.
    pub(super) fn is_open(&self, ty: Ty) -> bool {
        let types = self.inference.view();
        let scope = types.as_rigid(ty).and_then(|rigid| types.scope_of(rigid));
        types.as_meta(ty).is_some()
            || scope.is_some_and(|scope| self.inference.solver.scopes[scope].is_inferred)
    }

    /// The binding without a signature whose type only an equation inside it could decide.
    pub(super) fn unsigned_owner(&self, other: Ty) -> Option<Symbol> {
        let mut around =
            self.inference.enclosing(self.failure.scope).skip_while(|scope| !scope.has_equations);
        let inferred = around.find(|scope| scope.is_inferred)?;
        let Bringer::Signature(name) = inferred.context.bringer else { return None };
        (self.is_open(self.failure.subject) || self.is_open(other)).then_some(name)
    }

    pub(super) fn undetermined(&mut self, owner: Option<Symbol>, other: Ty) -> Diagnostic {
        let (types, subject) = (self.inference.view(), self.failure.subject);
        let is_left = types.as_meta(subject).is_some()
            || types.as_meta(other).is_none() && self.is_open(subject);
        let (unknown, known) = if is_left { (subject, other) } else { (other, subject) };
        let innermost = self.inference.enclosing(self.failure.scope).find(|it| it.has_equations);
        let diagnostic = match innermost.cloned() {
            Some(scope) if matches!(scope.context.bringer, Bringer::Pattern(_)) => {
                self.under_match(owner, &scope, unknown, known)
            }
            _ => self.under_context(owner, unknown, known),
        };
        diagnostic.note(
            "under an equation several types look alike, and none of them is the most general",
        )
    }

    fn under_match(
        &mut self,
        owner: Option<Symbol>,
        scope: &Scope,
        unknown: Ty,
        known: Ty,
    ) -> Diagnostic {
        let (origin, types) = (self.failure.origin, self.inference.view());
        let mentions = |ty| types.variables(&[ty]).contains(&types.resolve(unknown));
        let (found, expected) = origin.whole.unwrap_or((known, unknown));
        // The unknown is in the type of something from outside, and not in that of the result.
        let is_used = origin.cause == Cause::Expression && mentions(found) && !mentions(expected);
        let whole = match origin.cause {
            Cause::Expression if is_used => expected,
            Cause::Expression | Cause::Pattern if !mentions(found) => found,
            _ => known,
        };
        let is_vague = types.as_meta(whole).is_some() || types.as_rigid(whole).is_some();
        let indices: Vec<Ty> = self.inference.equations_of(scope).iter().map(|it| it.0).collect();
        let is_index_open = types.variables(&indices).into_iter().any(|ty| self.is_open(ty));
        let here = match (is_vague, is_used) {
            (true, _) => {
                "the type of this is decided outside the branch, and nothing there decides it"
                    .into()
            }
            (_, true) => format!(
                "this is used as `{}` in this branch, but its type outside is not known",
                self.show(whole)
            ),
            _ => format!(
                "this is `{}` in this branch, but the type outside it is not known",
                self.show(whole)
            ),
        };
        let (message, help) = match owner {
            Some(name) => (
                format!("`{name}` needs a type signature, since it matches on a GADT"),
                format!("give `{name}` a signature"),
            ),
            None if is_used => (
                "a type from outside a match on a GADT cannot be inferred inside it".into(),
                "annotate the variable with its type where it is bound".into(),
            ),
            None => (
                "the type of this match cannot be inferred, since it is on a GADT".into(),
                match is_index_open {
                    true => "annotate the match, or the value it looks at, with its type".into(),
                    false => {
                        "annotate the whole match with its type, as in `(case ...) :: T`".into()
                    }
                },
            ),
        };
        Diagnostic::new(codes::NEEDS_SIGNATURE, origin.span, message).here(here).help(help)
    }

    /// The equation comes from the context of a type, and there is no match to speak of.
    fn under_context(&mut self, owner: Option<Symbol>, unknown: Ty, known: Ty) -> Diagnostic {
        let (unknown, known) = (self.show(unknown), self.show(known));
        let message = format!(
            "the type `{unknown}` cannot be inferred from inside a context with an equation"
        );
        let help = match owner {
            Some(name) => format!("give `{name}` a signature"),
            None => format!(
                "say outside the context that `{unknown}` is `{known}`, with a type argument after `@` or an annotation"
            ),
        };
        Diagnostic::new(codes::NEEDS_SIGNATURE, self.failure.origin.span, message)
            .here(format!("this would make `{unknown}` be `{known}`, but nothing outside says so"))
            .help(help)
    }
}
