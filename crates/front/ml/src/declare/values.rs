//! `val`, generalisation and the value restriction.

use super::{Place, Step};
use crate::codes;
use crate::elaborator::{Elaborator, Fallible, distinct, signature_context};
use crate::infer::{Term, Unmatched};
use crate::scope::{self, Meaning, Space, Value};
use crate::sugar::At;
use gadtc_base::{Diagnostic, Node, Set, Span, deep};
use gadtc_lower::typed::{Expr, Group, Member};
use gadtc_ml_syntax::ast::{
    Binder, Binding, Expression, ExpressionKind, Name, PatternKind, Type, TypeKind,
};
use gadtc_solver::{ScopeId, Ty};

/// A `withtype`, with its quantifier split off.
pub struct Signature {
    /// The variables that it leaves free, and that are not in scope.
    implicit: Vec<Binder>,
    explicit: Vec<Binder>,
    pub body: Type,
}

pub fn restricted(span: Span) -> Diagnostic {
    Diagnostic::new(
        codes::VALUE_RESTRICTION,
        span,
        "this is not a value, and so cannot be polymorphic",
    )
    .note("a value is a function, a constant, a variable, or a constructor applied to values")
}

impl Elaborator<'_> {
    pub fn signature(&self, ty: &Type) -> Signature {
        let is_bound = |it: Option<&Meaning>| {
            matches!(it, Some(Meaning::TypeVariable(_, scope::Binding::Explicit)))
        };
        let implicit = self.free_variables([ty], is_bound).into_iter().map(Binder::Type).collect();
        match ty.kind() {
            TypeKind::Forall(binders, body) => {
                Signature { implicit, explicit: binders.clone(), body: body.clone() }
            }
            _ => Signature { implicit, explicit: Vec::new(), body: ty.clone() },
        }
    }

    /// The type that `signature` states, unless its recursive types must be generalised by inference.
    pub fn stated_type(&mut self, signature: &Signature) -> Fallible<Option<Ty>> {
        self.quantified_type(
            &[&signature.implicit[..], &signature.explicit].concat(),
            &signature.body,
        )
    }

    /// Binds the variables of `signature` in the solver's innermost scope.
    pub fn open_signature(&mut self, signature: &Signature) -> Fallible<Vec<Ty>> {
        let mut variables = self.bind_binders(&signature.implicit, scope::Binding::Implicit)?;
        variables.extend(self.bind_binders(&signature.explicit, scope::Binding::Explicit)?);
        self.solver.activate();
        Ok(variables)
    }

    /// Those of the type variables of a declaration's annotations that are not in scope yet.
    pub fn own_variables(&self, variables: &[Name]) -> Vec<Name> {
        let mut seen = Set::default();
        let is_new = |name: &&Name| {
            self.scope.get(Space::Type, name.text).is_none() && seen.insert(name.text)
        };
        variables.iter().filter(is_new).copied().collect()
    }

    pub fn bind_own_variables(&mut self, variables: &[Name]) -> Fallible<()> {
        let own: Vec<_> = self.own_variables(variables).into_iter().map(Binder::Type).collect();
        self.bind_binders(&own, scope::Binding::Explicit)?;
        self.solver.activate();
        Ok(())
    }

    /// Runs `work` on the body of `ty`, which `signature` states, with the variables of that in scope.
    /// Any other of `variables` stands for a type that is yet to be found.
    pub fn under_signature(
        &mut self,
        (name, span): (Name, Span),
        (signature, mut ty): (&Signature, Ty),
        variables: &[Name],
        work: impl FnOnce(&mut Self, Ty) -> Fallible<Term>,
    ) -> Fallible<Term> {
        self.scoped(|this| {
            let scope = this.solver.open(signature_context(name, span));
            let bound = this.open_signature(signature)?;
            let is_polymorphic = !bound.is_empty();
            for _ in 0..bound.len() + this.solver.scopes[scope].parameters.len() {
                use gadtc_solver::TyNode::{Forall, Qualified};
                let (Forall(_, body) | Qualified(_, body)) = this.view().view(ty) else { break };
                ty = body;
            }
            let ty = this.types().instantiate(ty, &bound);
            for name in this.own_variables(variables) {
                let unknown = Meaning::TypeVariable(this.fresh(), scope::Binding::Explicit);
                this.scope.bind(Space::Type, name.text, unknown);
            }
            let term = work(this, ty)?;
            Ok(if is_polymorphic {
                term.map(|expr| Expr::Abstract(scope, Node::new(expr), ty))
            } else {
                term
            })
        })
    }

    /// Closes the solver's innermost scope, and generalises `types` in it.
    pub fn generalise(&mut self, types: &[Ty], place: Place) {
        self.solver.solve();
        let mut overloaded = std::mem::take(&mut self.overloaded);
        overloaded.retain(|&ty| self.view().as_meta(ty).is_some());
        self.solver.ascend();
        for &ty in &overloaded {
            match place {
                Place::Top => _ = self.solver.unify_exactly(ty, Ty::INT),
                Place::Local(_) => self.solver.promote(ty),
            }
        }
        self.solver.descend();
        self.overloaded = overloaded;
        self.solver.generalise_with_knots(types);
    }

    /// `value`, of type `ty`, under what `scope` has been generalised over.
    pub fn generalised(
        &mut self,
        name: Name,
        scope: ScopeId,
        value: Expr,
        ty: Ty,
    ) -> Fallible<(Expr, Ty)> {
        self.within_size_limit(ty, name)?;
        Ok((Expr::Abstract(scope, Node::new(value), ty), self.solver.scheme(scope, ty)))
    }

    /// Whether `expression` is a value in the sense of the value restriction.
    pub fn is_value(&self, expression: &Expression) -> bool {
        use ExpressionKind::*;
        let Ok(expression) = self.grouped(expression) else { return false };
        let is_constructor = |head: &Expression| {
            let Ok(head) = self.grouped(head) else { return false };
            matches!(head.kind(), Name(name) if !matches!(self.constructor_named(name.text), None | Some(Value::Ref)))
        };
        deep(|| match expression.kind() {
            Constant(_) | Name(_) | Fn(_) | Selector(_) => true,
            Tuple(parts) | List(parts) => parts.iter().all(|part| self.is_value(part)),
            Annotated(inner, _) => self.is_value(inner),
            Apply(head, argument) => is_constructor(head) && self.is_value(argument),
            Quote(inner) => self.is_value(inner),
            _ => false,
        })
    }

    /// Whether the value `expression` may have a type variable to generalise.
    fn may_be_polymorphic(&self, expression: &Expression) -> bool {
        let Ok(expression) = self.grouped(expression) else { return false };
        deep(|| match expression.kind() {
            ExpressionKind::Constant(_) => false,
            ExpressionKind::Tuple(parts) => parts.iter().any(|part| self.may_be_polymorphic(part)),
            ExpressionKind::Name(name) => match self.scope.get(Space::Value, name.text) {
                Some(Meaning::Value(Value::Variable(_, ty))) => self.view().is_quantified(*ty),
                _ => true,
            },
            _ => true,
        })
    }

    pub fn plain_values(
        &mut self,
        variables: &[Name],
        all: &[Binding],
        place: Place,
        steps: &mut Vec<Step>,
    ) -> Fallible<()> {
        let mut names = Vec::new();
        all.iter().try_for_each(|binding| self.add_variables(&binding.pattern, &mut names))?;
        distinct(names)?;
        let (mark, mut bound) = (self.scope.mark(), Vec::new());
        for binding in all {
            self.plain_value(variables, binding, place, steps)?;
            bound.extend(self.scope.rewind(mark));
        }
        self.scope.restore(bound);
        Ok(())
    }

    fn plain_value(
        &mut self,
        variables: &[Name],
        binding: &Binding,
        place: Place,
        steps: &mut Vec<Step>,
    ) -> Fallible<()> {
        let (mut pattern, mut value, span) =
            (self.grouped_pattern(&binding.pattern)?, binding.value.clone(), binding.span);
        while let PatternKind::Annotated(inner, ty) = pattern.kind() {
            value = At(value.span).expression(ExpressionKind::Annotated(value, ty.clone()));
            pattern = self.grouped_pattern(inner)?;
        }
        let (is_value, at) = (self.is_value(&value), At(pattern.span));
        let signature = binding.signature.as_ref().map(|ty| self.signature(ty));
        let definition =
            Definition { span, place, is_value, variables, signature: signature.as_ref() };
        let check = |this: &mut Self, ty| this.check(&value, ty);
        if let Some(name) = self.as_variable(&pattern) {
            return self.bind_value(name, definition, steps, check);
        }
        if let (Place::Local(_), None) = (place, &signature)
            && !(is_value && self.may_be_polymorphic(&value))
            && self.own_variables(variables).is_empty()
        {
            let (term, ty) = self.infer(&value)?;
            let subject = self.new_local(gadtc_base::symbol!("x"), ty);
            let pattern = self.patterns(std::slice::from_ref(&pattern), &[ty], span)?.remove(0);
            let (value, pattern) = self.evaluated_by(term, pattern, ty);
            steps.push(Step::Match(subject, value, pattern));
            return Ok(());
        }

        // Each variable selects its part of the whole, so that each can be generalised or be global.
        let whole = at.name("it ");
        if matches!(pattern.kind(), PatternKind::Tuple(parts) if parts.is_empty()) {
            return self.bind_value(whole, definition, steps, |this, ty| {
                let term = this.check(&value, Ty::UNIT)?;
                this.subsume(term, Ty::UNIT, ty, value.span)
            });
        }
        self.bind_value(whole, definition, steps, check)?;
        let mut names = Vec::new();
        self.add_variables(&pattern, &mut names)?;
        let is_test = names.is_empty() && !matches!(pattern.kind(), PatternKind::Wildcard);
        for name in names.into_iter().map(Some).chain(is_test.then_some(None)) {
            let clause = at.clause(pattern.clone(), at.tuple(name.map(|name| at.variable(name))));
            let definition = Definition { signature: None, ..definition };
            self.bind_value(name.unwrap_or(whole), definition, steps, |this, ty| {
                this.case(&at.variable(whole), &[clause], Unmatched::Bind, ty, span)
            })?;
        }
        Ok(())
    }

    /// Binds `name` to what `work` gives.
    fn bind_value(
        &mut self,
        name: Name,
        definition: Definition,
        steps: &mut Vec<Step>,
        work: impl FnOnce(&mut Self, Ty) -> Fallible<Term>,
    ) -> Fallible<()> {
        let Definition { span, place, is_value, variables, signature } = definition;
        let stated = signature.map(|it| self.stated_type(it)).transpose()?.flatten();
        let (term, ty) = match (signature, stated) {
            (Some(signature), Some(ty)) if is_value || !self.view().is_quantified(ty) => {
                (self.under_signature((name, span), (signature, ty), variables, work)?, ty)
            }
            (_, Some(ty)) => (work(self, ty)?, ty),
            _ if is_value => {
                let (scope, mark) =
                    (self.solver.open(signature_context(name, span)), self.scope.mark());
                let ty = self.type_to_infer(signature)?;
                self.bind_own_variables(variables)?;
                let term = work(self, ty)?;
                self.scope.rewind(mark);
                self.generalise(&[ty], place);
                let (expr, ty) = self.generalised(name, scope, term.expr, ty)?;
                (Term { expr, ..term }, ty)
            }
            (None, _) if self.own_variables(variables).is_empty() => {
                let ty = self.fresh();
                let term = work(self, ty)?;
                self.within_size_limit(ty, name)?;
                (term, ty)
            }
            _ => return Err(restricted(span).into()),
        };
        let variable = self.new_variable(name.text, span, place);
        let members = vec![Member { variable, ty, value: term.expr }];
        self.define(Group { members, ..Group::default() }, term.is_value, steps);
        self.scope.bind_value(name.text, Value::Variable(variable, ty));
        Ok(())
    }

    /// The type that inference starts from, in a scope that is to be generalised.
    pub fn type_to_infer(&mut self, signature: Option<&Signature>) -> Fallible<Ty> {
        let Some(signature) = signature else { return Ok(self.fresh()) };
        self.open_signature(signature)?;
        self.written_type(&signature.body)
    }
}

/// What is known of a `val` before its right side is checked.
#[derive(Clone, Copy)]
struct Definition<'d> {
    span: Span,
    place: Place,
    is_value: bool,
    variables: &'d [Name],
    signature: Option<&'d Signature>,
}
