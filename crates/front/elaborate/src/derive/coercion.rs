//! `deriving newtype` and `deriving via`: each method is that of another instance, under a cast.

use crate::declare::{Enclosing, Equation};
use crate::declarer::Declarer;
use crate::environment::{Method, TypeEntity};
use crate::inference::{Fallible, Inference};
use gadtc_base::{Span, symbol};
use gadtc_fc::{DataForm, DataId};
use gadtc_lower::typed::{Argument, Expr, Variable};
use gadtc_solver::{Cause, Origin, Premise, Ty, TyConId};

impl Declarer<'_, '_> {
    /// What the newtype `subject` stands for, lacking as many arguments as it does.
    pub(super) fn representation(&mut self, subject: Ty, data: DataId) -> Result<Ty, &'static str> {
        let is_newtype = self.program.data[data].form == DataForm::Newtype;
        let first = self.entities.data_types.alternatives.get(&data).and_then(|all| all.first());
        let constructor = first.copied().filter(|_| is_newtype).and_then(|id| self.constructor(id));
        let constructor = constructor.ok_or("the type is not a newtype")?;
        let reduced = self.parameters_in(subject, &constructor).and_then(|(extra, parameters)| {
            let field = self.types().instantiate(constructor.fields.first()?.ty, &parameters);
            let (reduced, dropped) = self.without_last(field, extra.len())?;
            (dropped == extra).then_some(reduced)
        });
        match reduced {
            None => Err("the type of the field does not end in the newtype's last parameters"),
            Some(ty) if self.view().is_polymorphic(ty) => Err("the field is polymorphic"),
            Some(ty) => Ok(ty),
        }
    }

    /// Makes each associated family give for the instance what it gives for `source`.
    pub(super) fn coerce_families(
        &mut self,
        class: TyConId,
        enclosing: &Enclosing,
        source: Ty,
        span: Span,
    ) -> Fallible<()> {
        let last = enclosing.arguments.len() - 1;
        for associated in &enclosing.class.families {
            let name = self.names[associated.id].text;
            let Some(&TypeEntity::Family(family)) = self.entities.types.get(&associated.id) else {
                return self.cannot_derive(
                    class,
                    &format!("it has the data family `{name}`"),
                    span,
                );
            };
            let known = &self.solver.theory.families[family];
            let (kind, arity) = (known.kind, known.arity);
            let shared = |at: usize| associated.shared.get(at).copied().flatten();
            let own = |at| shared(at).map(|position| enclosing.arguments[position]);
            let arguments = self.arguments_for(kind, arity, own, |_| symbol!("t"));
            let theirs = (0..).zip(&arguments);
            let theirs = theirs.map(|(at, &ty)| if shared(at) == Some(last) { source } else { ty });
            let theirs: Vec<Ty> = theirs.collect();
            let [left, result] = [&arguments, &theirs].map(|it| self.types().family(family, it));
            let mut parts = arguments.iter().copied().chain([left]);
            if parts.any(|ty| self.has_in_kind(ty, enclosing.arguments[last])) {
                let reason = format!("its last parameter is in a kind of the family `{name}`");
                return self.cannot_derive(class, &reason, span);
            }
            let variables = self.pattern_variables(&arguments, span)?;
            self.require_on_left(&[result], &variables, span)?;
            self.add_equation(&Equation { family, variables, arguments, result }, span)?;
        }
        Ok(())
    }

    fn has_in_kind(&mut self, ty: Ty, part: Ty) -> bool {
        let without = gadtc_base::Map::from_iter([(self.types().zonk(part), Ty::UNIT)]);
        let kind = self.solver.theory.kind_of(ty);
        let kind = self.types().zonk(kind);
        self.types().replace_anywhere(kind, &without) != kind
    }
}

impl Inference<'_> {
    /// `method` of the instance `class theirs`, at the type `required`.
    pub fn coerced_method(
        &mut self,
        (class, theirs): (TyConId, &[Ty]),
        method: &Method,
        required: Ty,
        span: Span,
    ) -> Expr {
        let Some(selector) = self.value(method.id) else { return Expr::Error };
        let origin = Origin::new(span, Cause::Syntax("a derived instance"));
        let head = self.types().con(class);
        let constraint = self.types().apply_all(head, theirs);
        let dictionary = Premise::Dictionary(self.solver.want(constraint, origin));
        let types = theirs.iter().map(|&ty| Argument::Type(ty));
        let arguments = types.chain([Argument::Premise(dictionary, span)]).collect();
        let found = self.types().instantiate(method.ty, theirs);
        let proof = self.solver.prove_coercible(found, required, origin);
        Expr::Variable(Variable::Global(selector.definition))
            .apply(arguments)
            .cast(Some(proof), span)
    }
}
