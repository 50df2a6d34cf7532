//! What a run starts from: `main`, or an expression given on the command line.

use crate::declarer::Declarer;
use crate::infer::Operand;
use crate::{EntryForm, environment::Value};
use gadtc_base::{Span, symbol};
use gadtc_fc::DefinitionId;
use gadtc_lower::typed::{Expr, Group, Member, Variable};
use gadtc_solver::{Cause, Ty, TyConId, TyNode};
use gadtc_syntax::ast::{Expression, GlobalId};

impl Declarer<'_, '_> {
    fn some_action(&mut self) -> Ty {
        let result = self.solver.meta(Ty::TYPE);
        self.types().apply(Ty::IO, result)
    }

    fn define_entry(&mut self, name: &str, ty: Ty, value: Expr, span: Span) -> DefinitionId {
        let definition = self.new_definition(name, span);
        self.members.push(Member { variable: Variable::Global(definition), ty, value });
        definition
    }

    /// Checks that `main` is an action, and gives a definition that runs it as it stands.
    pub fn check_main(&mut self, main: GlobalId) -> Option<DefinitionId> {
        let (value, span, action) = (self.value(main)?, self.names[main].span, self.some_action());
        let head = Expr::Variable(Variable::Global(value.definition));
        Some(match self.subsume(head, value.ty, action, span, Cause::Use(symbol!("main"))) {
            Expr::Variable(_) => value.definition,
            instance => self.define_entry("main.action", action, instance, span),
        })
    }

    /// The definition of `main`, if it runs as it stands. Outside `Main` it may have any type, and
    /// the text gets no definition to instantiate it.
    pub fn plain_action(&self, main: GlobalId) -> Option<DefinitionId> {
        let Value { mut ty, definition } = self.value(main)?;
        while let TyNode::Forall(_, body) = self.view().view(ty) {
            ty = body;
        }
        let is_anything = matches!(self.view().view(ty), TyNode::Bound(_));
        (is_anything || self.view().head(ty) == Some(TyConId::IO)).then_some(definition)
    }

    /// An action is run, and its result printed unless that is `()`. Any other value is printed.
    pub fn check_entry(&mut self, expression: &Expression, form: EntryForm) -> DefinitionId {
        let (span, ty) = (expression.span, self.solver.meta(Ty::TYPE));
        let value = self.check(expression, ty);
        if form == EntryForm::Bare {
            return self.define_entry("entry.value", ty, value, span);
        }
        self.solver.solve();
        let it = self.fresh_local(symbol!("it"), ty);
        let (exposed, _) = self.solver.expose(ty);
        let result = match self.view().view(exposed) {
            TyNode::Apply(monad, result)
                if self.view().as_meta(monad).is_some()
                    || self.view().view(monad) == TyNode::Con(TyConId::IO) =>
            {
                Some(result)
            }
            _ => None,
        };
        let action = self.some_action();
        let body = match result {
            None => self.call_library(
                symbol!("print"),
                "printing the result",
                &[Operand::Local(it)],
                action,
                span,
            ),
            Some(result) if self.view().resolve(result) == Ty::UNIT => {
                self.subsume(Expr::local(it), ty, action, span, Cause::Expression)
            }
            Some(_) => {
                let print = crate::derive::Builder::new(self, span).library("print");
                self.call_library(
                    symbol!(">>="),
                    "printing the result",
                    &[Operand::Local(it), Operand::Value(&print)],
                    action,
                    span,
                )
            }
        };
        let members = vec![Member { variable: Variable::Local(it), ty, value }];
        self.define_entry(
            "entry.action",
            action,
            body.within(vec![Group { members, ..Group::default() }], action),
            span,
        )
    }
}
