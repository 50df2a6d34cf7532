//! Default signatures, which give a default method a context that its class does not demand.

use crate::codes;
use crate::environment::Method;
use crate::inference::{Fallible, Inference};
use gadtc_base::Span;
use gadtc_lower::typed::{Argument, Expr, Variable};
use gadtc_solver::{Cause, Origin, Premise, Ty, TyConId, TyNode};
use gadtc_syntax::ast::Signature;

impl Inference<'_> {
    /// What is under the `forall`s and contexts of `ty`, with what `fresh` makes of each kind for
    /// its variables.
    fn bare(&mut self, mut ty: Ty, fresh: fn(&mut Self, Ty) -> Ty) -> Ty {
        loop {
            ty = match self.view().view(ty) {
                TyNode::Forall(quantifier, body) => {
                    let variable = fresh(self, quantifier.kind);
                    self.types().instantiate(body, &[variable])
                }
                TyNode::Qualified(_, body) | TyNode::Guard(_, _, body) => body,
                _ if let Some((from, to)) = self.view().as_arrow(ty) => {
                    let to = gadtc_base::deep(|| self.bare(to, fresh));
                    return self.types().arrow(from, to);
                }
                _ => return ty,
            };
        }
    }

    /// Checks that the `default` type of a method differs from its `own` only in contexts.
    pub(super) fn check_default_signature(
        &mut self,
        written: &Signature,
        [own, default]: [Ty; 2],
    ) -> Fallible<()> {
        let mut is_instance = |specific, general| {
            self.under_binders(|this| {
                let specific = this.bare(specific, |this, kind| {
                    let rigid = this.solver.rigid(gadtc_base::symbol!("t"), kind);
                    this.types().rigid(rigid)
                });
                let general = this.bare(general, |this, kind| this.solver.meta(kind));
                this.solver.unify_exactly(general, specific)
            })
        };
        if is_instance(own, default) && is_instance(default, own) {
            return Ok(());
        }
        let ([own], name) = (self.show([own]), written.name.text);
        let message = format!(
            "the default signature of `{name}` may differ from `{own}` only in its context"
        );
        self.fail(codes::BAD_DEFAULT_SIGNATURE, written.span, message)
    }

    /// The default of `method` in the instance `class arguments`, if it has a signature of its own.
    pub fn restricted_default(
        &mut self,
        (class, arguments): (TyConId, &[Ty]),
        method: &Method,
        span: Span,
    ) -> Option<Expr> {
        let (definition, own_type) = method.default.zip(method.default_type)?;
        let (cause, head) = (Cause::Use(self.names[method.id].text), self.types().con(class));
        let constraint = self.types().apply_all(head, arguments);
        let dictionary = self.solver.want(constraint, Origin::new(span, cause));
        let types = arguments.iter().map(|&ty| Argument::Type(ty));
        let given = types.chain([Argument::Premise(Premise::Dictionary(dictionary), span)]);
        let value = Expr::Variable(Variable::Global(definition)).apply(given.collect());
        let [found, required] =
            [own_type, method.ty].map(|ty| self.types().instantiate(ty, arguments));
        Some(self.subsume(value, found, required, span, cause))
    }
}
