//! What a message says about the scopes around a failure.

use super::Reporter;
use crate::inference::Inference;
use gadtc_base::Diagnostic;
use gadtc_fc::Bringer;
use gadtc_solver::{Given, Rigid, Scope, ScopeId, Ty};

/// How many scopes one message points to.
const MOST_LABELS: usize = 6;
/// How many equations of one scope are shown.
const MOST_EQUATIONS: usize = 4;

impl Inference<'_> {
    /// `scope` and those around it, from the inside out.
    pub(super) fn enclosing(&self, scope: Option<ScopeId>) -> impl Iterator<Item = &Scope> {
        let scopes = &self.solver.scopes;
        std::iter::successors(scope.map(|id| &scopes[id]), |scope| {
            scope.parent.map(|id| &scopes[id])
        })
    }

    /// Says which derived method a failure is in, since its code is not in the source.
    pub(super) fn blame_derived_method(
        &self,
        scope: Option<ScopeId>,
        mut diagnostic: Diagnostic,
    ) -> Diagnostic {
        let around: Vec<_> = self.enclosing(scope).collect();
        // Only a derived method has the very place of its instance.
        let [.., method, instance] = around[..] else { return diagnostic };
        let (Bringer::Signature(name), Bringer::Instance(class), true) = (
            method.context.bringer,
            instance.context.bringer,
            method.context.span == instance.context.span,
        ) else {
            return diagnostic;
        };
        diagnostic.message = format!("in the derived `{name}`, {}", diagnostic.message);
        if let Some(impossible) = around.iter().find(|scope| scope.is_contradictory)
            && let Bringer::Pattern(constructor) = impossible.context.bringer
        {
            diagnostic.message = format!(
                "the derived `{name}` has a clause for `{constructor}`, which builds no value of this type"
            );
            diagnostic.primary.message.clear();
            diagnostic.labels.truncate(1);
            diagnostic.notes.clear();
            diagnostic.helps =
                vec![format!("write this instance of `{class}` by hand, without that clause")];
        }
        diagnostic
    }

    pub(super) fn equations_of(&self, scope: &Scope) -> Vec<(Ty, Ty)> {
        let written = scope.parameters.iter().filter_map(|given| match given {
            Given::Equation(assumption) => Some(*assumption),
            Given::Dictionary(_) => None,
        });
        let all = written.chain(scope.unboxed.iter().map(|&(_, assumption)| assumption));
        all.map(|assumption| self.solver.assumptions[assumption])
            .map(|(left, right, _)| (left, right))
            .collect()
    }
}

fn describe(bringer: Bringer) -> String {
    match bringer {
        Bringer::Pattern(constructor) => format!("matching `{constructor}`"),
        Bringer::Signature(name) => format!("the type of `{name}`"),
        Bringer::Annotation => "the type needed here".into(),
        Bringer::Instance(class) => format!("the context of this `{class}` declaration"),
    }
}

impl Reporter<'_, '_> {
    pub(super) fn show_equations(&mut self, equations: &[(Ty, Ty)]) -> String {
        let shown: Vec<_> = equations
            .iter()
            .take(MOST_EQUATIONS)
            .map(|&(left, right)| format!("`{} ~ {}`", self.show(left), self.show(right)))
            .collect();
        let more = if equations.len() > MOST_EQUATIONS { " and more" } else { "" };
        shown.join(" and ") + more
    }

    /// Points to each pattern and signature whose equations were in scope.
    pub(super) fn label_equations(&mut self, mut diagnostic: Diagnostic) -> Diagnostic {
        let inference = &*self.inference;
        let scopes = inference
            .enclosing(self.failure.scope)
            .map(|scope| (scope.context, scope.is_contradictory, inference.equations_of(scope)));
        let scopes: Vec<_> = scopes.filter(|(_, _, equations)| !equations.is_empty()).collect();
        for (context, is_contradictory, equations) in scopes.iter().take(MOST_LABELS).rev() {
            let remark = if *is_contradictory { ", which cannot hold here" } else { "" };
            let label = format!(
                "{} brings {}{remark}",
                describe(context.bringer),
                self.show_equations(equations)
            );
            diagnostic = diagnostic.label(context.span, label);
        }
        if scopes.len() > MOST_LABELS {
            diagnostic = diagnostic.note(format!(
                "{} more places further out bring equations too",
                scopes.len() - MOST_LABELS
            ));
        }
        diagnostic
    }

    pub(super) fn scope_binding(&self, rigid: Rigid) -> Option<Scope> {
        self.inference
            .view()
            .scope_of(rigid)
            .map(|scope| self.inference.solver.scopes[scope].clone())
    }

    /// Says where the variable `ty` is bound, if it is one.
    pub(super) fn label_variable(&mut self, ty: Ty, diagnostic: Diagnostic) -> Diagnostic {
        let Some(scope) =
            self.inference.view().as_rigid(ty).and_then(|rigid| self.scope_binding(rigid))
        else {
            return diagnostic;
        };
        let name = self.show(ty);
        let label = match scope.context.bringer {
            Bringer::Pattern(constructor) => {
                format!("`{name}` is a type that `{constructor}` hides")
            }
            Bringer::Signature(owner) if scope.is_inferred => {
                format!("`{name}` is a variable of the type inferred for `{owner}`")
            }
            Bringer::Signature(owner) => format!("whoever uses `{owner}` chooses `{name}`"),
            Bringer::Annotation => format!("this must work for every type `{name}`"),
            Bringer::Instance(_) => format!("this declaration must work for every type `{name}`"),
        };
        if scope.context.span == diagnostic.primary.span {
            diagnostic.note(label)
        } else {
            diagnostic.label(scope.context.span, label)
        }
    }

    /// Points to a match elsewhere that has an equation about `variable`, which does not reach here.
    pub(super) fn label_missed_equation(
        &mut self,
        variable: Ty,
        other: Ty,
        diagnostic: Diagnostic,
    ) -> Diagnostic {
        let (solver, span) = (&self.inference.solver, self.failure.origin.span);
        let around: Vec<ScopeId> =
            std::iter::successors(self.failure.scope, |&scope| solver.scopes[scope].parent)
                .collect();
        let candidates: Vec<_> = solver
            .assumptions
            .iter()
            .copied()
            .filter(|(_, _, scope)| !around.contains(scope))
            .collect();
        let types = self.inference.types();
        let wanted = [variable, other].map(|ty| types.zonk(ty));
        let found = candidates.into_iter().find(|&(left, right, _)| {
            let sides = [left, right].map(|ty| types.zonk(ty));
            sides == wanted || sides == [wanted[1], wanted[0]]
        });
        let Some((left, right, scope)) = found else { return diagnostic };
        let (context, equation) =
            (self.inference.solver.scopes[scope].context, self.show_equations(&[(left, right)]));
        let Bringer::Pattern(constructor) = context.bringer else { return diagnostic };
        if context.extent == context.span && !context.span.contains(span) {
            let label = format!(
                "this would bring {equation}, but a binding matches lazily and so brings nothing"
            );
            diagnostic.label(context.span, label).help(format!("match `{constructor}` with `case`, and put the code that needs the equation in its branch"))
        } else {
            let label = format!("{equation} holds only in the branch for this pattern");
            diagnostic.label(context.span, label).help(format!(
                "if this code is meant to rely on {equation}, move it into that branch"
            ))
        }
    }
}
