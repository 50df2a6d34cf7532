//! Patterns that match on the result of a function: views, and uses of pattern synonyms.

use super::applications::Operand;
use super::patterns::Patterns;
use crate::inference::Inference;
use gadtc_base::{Node, Span, symbol};
use gadtc_lower::typed::{Argument, Call, Expr, Pattern, Variable};
use gadtc_lower::{Constructor, Synonym};
use gadtc_solver::{Cause, Origin, Ty};
use gadtc_syntax::ast::{self, Expression};

impl Inference<'_> {
    /// `(function -> inner)`
    pub fn check_view(
        &mut self,
        function: &Expression,
        inner: &ast::Pattern,
        ty: Ty,
        state: &mut Patterns,
    ) -> Pattern {
        self.types().require_monotype(ty);
        let (input, result) = (self.fresh_local(symbol!("x"), ty), self.solver.result());
        let outer = self.stand_ins.len();
        self.stand_ins.extend(state.stand_ins.iter().flatten());
        let operands = vec![Operand::Local(input)];
        let value =
            self.in_term(|this| this.check_call(function, operands, result, function.span).0);
        self.stand_ins.truncate(outer);
        let then = self.check_pattern(inner, result, state);
        let name = match then {
            Pattern::Bind(local, _) => self.locals[local].name,
            _ => symbol!("viewed"),
        };
        Pattern::Call(Node::new(Call {
            input,
            value,
            output: self.fresh_local(name, result),
            then,
        }))
    }

    /// Calls the matcher of `synonym` on a subject of type `ty`. `inner` gives the pattern for the
    /// outcome, from its type. See Note [Pattern synonyms].
    pub fn through_matcher(
        &mut self,
        constructor: &Constructor,
        synonym: &Synonym,
        ty: Ty,
        span: Span,
        inner: impl FnOnce(&mut Self, Ty) -> Pattern,
    ) -> Pattern {
        let types = self.solver.metas_for(&constructor.parameters, &[]);
        let [subject, outcome] = [synonym.subject, constructor.result]
            .map(|part| self.types().instantiate(part, &types));
        let cast = self.fit_subject(ty, subject, span);
        let mut arguments: Vec<_> = types.iter().copied().map(Argument::Type).collect();
        for &required in &synonym.required {
            let origin = Origin::new(span, Cause::Use(constructor.name));
            arguments
                .push(Argument::Premise(self.solver.want_premise(required, &types, origin), span));
        }
        let input = self.fresh_local(symbol!("x"), ty);
        arguments.push(Argument::Value(Expr::local(input).cast(cast, span)));
        let value = Expr::Variable(Variable::Global(synonym.matcher)).apply(arguments);
        let output = self.fresh_local(symbol!("outcome"), outcome);
        Pattern::Synonym(Node::new(Call { input, value, output, then: inner(self, outcome) }))
    }

    /// What a message calls `constructor`.
    pub fn noun_for(&self, constructor: &Constructor) -> &'static str {
        self.entities.data_types.synonym(constructor).map_or("constructor", |_| "pattern synonym")
    }
}
