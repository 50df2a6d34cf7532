//! Checking against a polymorphic type, by assuming its variables and context.

use super::applications::Callee;
use crate::inference::Inference;
use gadtc_base::{Node, Span};
use gadtc_fc::Bringer;
use gadtc_lower::typed::Expr;
use gadtc_solver::{Cause, Context, Proof, ScopeId, Ty, TyNode, Visibility};
use gadtc_syntax::ast::{self, LocalId};

/// Something that goes around a term, once its inside has been checked.
pub enum Layer {
    /// With the type of what is inside.
    Scope(ScopeId, Ty),
    Parameter(LocalId),
    Cast(Proof, Span),
}

/// Puts `layers` around `body`, the first outermost.
pub fn wrap(layers: Vec<Layer>, mut body: Expr) -> Expr {
    let mut parameters = Vec::new();
    let abstracted = |parameters: &mut Vec<LocalId>, body| match parameters.len() {
        0 => body,
        _ => Expr::Lambda(parameters.drain(..).rev().collect(), Node::new(body)),
    };
    for layer in layers.into_iter().rev() {
        match layer {
            Layer::Parameter(local) => parameters.push(local),
            Layer::Scope(scope, ty) => {
                body = Expr::Abstract(scope, Node::new(abstracted(&mut parameters, body)), ty)
            }
            Layer::Cast(proof, span) => {
                body = abstracted(&mut parameters, body).cast(Some(proof), span)
            }
        }
    }
    abstracted(&mut parameters, body)
}

/// The context for a type that an expression's surroundings demand of it.
pub fn demanded(span: Span) -> Context {
    Context { bringer: Bringer::Annotation, span, extent: span }
}

impl Inference<'_> {
    /// Opens a scope for each `forall` and context at the top of `ty`, and gives what is under
    /// them. The caller closes the scopes. The variables of `written` come into scope by name.
    pub fn open_type(
        &mut self,
        mut ty: Ty,
        context: Context,
        mut written: Option<&ast::Type>,
        layers: &mut Vec<Layer>,
    ) -> Ty {
        while self.view().is_quantified(ty) {
            let scope = self.solver.open(context);
            let (mut variables, mut opened) = (Vec::new(), Vec::<(Ty, Visibility)>::new());
            while let TyNode::Forall(quantifier, body) = self.view().view(ty) {
                let kind = self.types().instantiate(quantifier.kind, &variables);
                let variable = self.solver.bind_variable(quantifier.name, kind);
                variables.push(variable);
                opened.push((variable, quantifier.visibility));
                ty = body;
            }
            ty = self.types().instantiate(ty, &variables);
            if let Some(written) = written.take() {
                self.scope_written_variables(written, &opened);
            }
            loop {
                ty = match self.view().view(ty) {
                    TyNode::Guard(left, right, body) => {
                        self.solver.assume_equation(left, right);
                        body
                    }
                    TyNode::Qualified(constraint, body) => {
                        self.solver.assume_dictionary(constraint);
                        body
                    }
                    _ => break,
                };
            }
            self.solver.activate();
            layers.push(Layer::Scope(scope, ty));
        }
        ty
    }

    /// Runs `work` on what is under the `forall`s and contexts of `ty`, and abstracts its result.
    pub fn under_type(
        &mut self,
        ty: Ty,
        context: Context,
        written: Option<&ast::Type>,
        work: impl FnOnce(&mut Self, Ty) -> Expr,
    ) -> Expr {
        let (depth, mark, mut layers) = (self.solver.depth(), self.type_scope.mark(), Vec::new());
        let body = self.open_type(ty, context, written, &mut layers);
        let body = work(self, body);
        self.solver.leave_to(depth);
        self.type_scope.rewind(mark);
        wrap(layers, body)
    }

    /// `value`, which has type `found`, at the type `expected`, which may be less general.
    pub fn subsume(
        &mut self,
        value: Expr,
        found: Ty,
        expected: Ty,
        span: Span,
        cause: Cause,
    ) -> Expr {
        self.under_type(expected, demanded(span), None, |this, expected| {
            this.apply(Callee::new(value, found, span, cause), &[], expected, span)
        })
    }
}
