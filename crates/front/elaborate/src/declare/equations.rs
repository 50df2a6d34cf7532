//! Equations of type families, which become rules for the solver and axioms in Fc.

use crate::codes;
use crate::declarer::Declarer;
use crate::environment::{AssociatedFamily, Class, DefaultEquation, TypeEntity};
use crate::inference::{Fallible, global};
use crate::kinds::{Binding, Header, Variables, unparenthesised};
use crate::naming::Namespace;
use gadtc_base::{Diagnostic, Map, Span, symbol};
use gadtc_fc::{self as fc, AxiomId, FamilyForm, FamilyId, Item};
use gadtc_solver::{Namer, Rigid, Rule, Ty, TyNode};
use gadtc_syntax::ast::{FamilyEquation, GlobalId, Type, TypeKind};
use std::sync::Arc;

/// The instance that an equation stands in.
pub struct Enclosing {
    pub class: Arc<Class>,
    pub arguments: Vec<Ty>,
}

/// An equation over rigid variables.
pub struct Equation {
    pub family: FamilyId,
    pub variables: Vec<Rigid>,
    pub arguments: Vec<Ty>,
    pub result: Ty,
}

/// The name that a left side applies, if it applies one.
pub(super) fn applied_name(mut left: &Type) -> Option<GlobalId> {
    loop {
        match &*unparenthesised(left).kind {
            TypeKind::Apply(function, _) | TypeKind::ApplyKind(function, _) => left = function,
            TypeKind::Constructor(name) => return Some(global(name)),
            _ => return None,
        }
    }
}

/// Of a new declaration and one that it conflicts with, the one to blame and then the other. As in
/// GHC that is the first in the file being compiled.
pub(super) fn blame(new: Span, old: Span) -> (Span, Span) {
    if old.file == new.file && old < new { (old, new) } else { (new, old) }
}

impl Declarer<'_, '_> {
    pub(super) fn set_family_kind(
        &mut self,
        family: FamilyId,
        kind: Ty,
        parameters: &[Rigid],
        result: Ty,
    ) {
        let known = &mut self.solver.theory.families[family];
        (known.kind, known.arity) = (kind, parameters.len());
        self.program.families[family].parameters = self.lowering().lower_variables(parameters);
        self.program.families[family].result = self.lowering().lower_type(result);
    }

    /// Binds the variables of `equation`, and checks that its sides have one kind.
    pub(super) fn equation_sides(
        &mut self,
        equation: &FamilyEquation,
        binding: Binding,
    ) -> Fallible<(Variables, Ty, Ty)> {
        let annotation = match &*unparenthesised(&equation.right).kind {
            TypeKind::Annotated(_, kind) => Some(kind),
            _ => None,
        };
        let implicit = [&equation.left].into_iter().chain(annotation);
        let variables = self.bind_outermost(equation.binders.as_deref(), implicit, binding)?;
        let (left, kind) = self.allowing_wildcards(|this| this.infer_type(&equation.left))?;
        Ok((variables, left, self.check_monotype(&equation.right, kind)?))
    }

    /// The variables of the arguments on a left side, once what is open in them is generalised.
    pub fn pattern_variables(&mut self, arguments: &[Ty], span: Span) -> Fallible<Vec<Rigid>> {
        self.settle_kinds()?;
        for &argument in arguments {
            let argument = self.types().zonk(argument);
            if self.view().has_families(argument) {
                self.refuse_matching_on_opaque(argument, span)?;
                let [shown] = self.show([argument]);
                let message =
                    format!("`{shown}` applies a type family, and so cannot be matched on");
                let diagnostic = Diagnostic::new(codes::BAD_EQUATION, span, message);
                return Err(self
                    .report(diagnostic.help("use a variable here, and an equation in a context")));
            }
        }
        let variables = self.view().variables(arguments);
        let name = |ty| {
            self.view().as_rigid(ty).unwrap_or_else(|| self.solver.make_rigid(ty, symbol!("t")))
        };
        Ok(variables.into_iter().map(name).collect())
    }

    pub(super) fn check_equation(
        &mut self,
        written: &FamilyEquation,
        enclosing: Option<&Enclosing>,
    ) -> Fallible<Equation> {
        self.under_binders(|this| {
            let span = written.left.span;
            let entity = applied_name(&written.left).map(|id| this.entities.types.get(&id));
            if this.has_failed && matches!(entity, Some(None)) {
                return Err(this.meet_lost_name());
            }
            if !matches!(entity, Some(Some(TypeEntity::Family(_)))) {
                return this.fail(
                    codes::BAD_EQUATION,
                    span,
                    "the left side of an equation must apply a type family",
                );
            }
            let (bound, left, result) = this.equation_sides(written, Binding::Rigid)?;
            let TyNode::Family(family, arguments) = this.view().view(left) else {
                let message = "this equation has more arguments than its family has parameters";
                return this.fail(codes::BAD_EQUATION, span, message);
            };
            let arguments = this.view()[arguments].to_vec();
            this.check_association(&written.left, &arguments, enclosing)?;
            let variables = this.pattern_variables(&arguments, span)?;
            let result = this.solver.settle(result);
            let mut used = vec![result];
            used.extend(
                bound.bound.iter().filter(|_| written.binders.is_some()).map(|&(ty, _)| ty),
            );
            this.require_on_left(&used, &variables, written.span)?;
            let arguments = arguments.iter().map(|&ty| this.types().zonk(ty)).collect();
            Ok(Equation { family, variables, arguments, result })
        })
    }

    /// Checks that `used` mentions no variables but those of the `left` side.
    pub fn require_on_left(&mut self, used: &[Ty], left: &[Rigid], span: Span) -> Fallible<()> {
        let is_loose = |&ty: &Ty| self.view().as_rigid(ty).is_some_and(|v| !left.contains(&v));
        let Some(loose) = self.view().variables(used).into_iter().find(is_loose) else {
            return Ok(());
        };
        let [loose] = self.show([loose]);
        let message = format!("`{loose}` does not occur on the left side of this equation");
        self.fail(codes::BAD_EQUATION, span, message)
    }

    /// Checks that an equation of an associated family repeats its instance's types, and that no
    /// other kind of equation is in an instance.
    pub(super) fn check_association(
        &mut self,
        left: &Type,
        arguments: &[Ty],
        enclosing: Option<&Enclosing>,
    ) -> Fallible<()> {
        let (id, Some(enclosing)) = (applied_name(left), enclosing) else { return Ok(()) };
        let Some(family) = enclosing.class.families.iter().find(|family| Some(family.id) == id)
        else {
            let class = self.names[enclosing.class.id].text;
            return self.fail(
                codes::BAD_EQUATION,
                left.span,
                format!("this is not a family of the class `{class}`"),
            );
        };
        for (&argument, shared) in arguments.iter().zip(&family.shared) {
            let Some(own) = shared.map(|position| enclosing.arguments[position]) else { continue };
            if !self.solver.unify_exactly(argument, own) {
                let [argument, own] = self.show([argument, own]);
                let message =
                    format!("this equation is for `{argument}`, but its instance is for `{own}`");
                return self.fail(codes::BAD_EQUATION, left.span, message);
            }
        }
        Ok(())
    }

    /// Refuses an equation of an associated family that is not in an instance.
    pub(super) fn check_unassociated(&mut self, left: &Type) -> Fallible<()> {
        let Some(family) = applied_name(left).map(|id| &self.names[id]) else { return Ok(()) };
        let Some(class) = family.parent.map(|class| self.names[class].text) else { return Ok(()) };
        let message =
            format!("an equation for `{}` must be in an instance of `{class}`", family.text);
        self.fail(codes::BAD_EQUATION, left.span, message)
    }

    pub(super) fn declare_open_equation(
        &mut self,
        written: &FamilyEquation,
        enclosing: Option<&Enclosing>,
    ) -> Fallible<()> {
        let equation = self.check_equation(written, enclosing)?;
        let family = &self.solver.theory.families[equation.family];
        if family.form != FamilyForm::Open {
            let message =
                format!("`{}` is a closed family, and cannot be given more equations", family.name);
            return self.fail(codes::BAD_EQUATION, written.left.span, message);
        }
        self.add_equation(&equation, written.span)
    }

    pub(super) fn declare_closed_equations(
        &mut self,
        header: &Header,
        equations: &[FamilyEquation],
    ) -> Fallible<()> {
        let name = header.declaration.head.name;
        equations.iter().try_for_each(|written| {
            if applied_name(&written.left) != Some(global(&name)) {
                let message = format!("every equation of `{}` must be about it", name.text);
                return self.fail(codes::BAD_EQUATION, written.left.span, message);
            }
            let equation = self.check_equation(written, None)?;
            self.add_equation(&equation, written.span)
        })
    }

    pub fn add_equation(&mut self, equation: &Equation, span: Span) -> Fallible<()> {
        self.check_equation_terminates(equation, span)?;
        self.add_rule(
            equation.family,
            &equation.variables,
            &equation.arguments,
            equation.result,
            span,
        )?;
        self.check_injective(equation.family, span)
    }

    /// The equation that a class gives for instances that have none.
    pub(super) fn check_default_equation(
        &mut self,
        written: &FamilyEquation,
    ) -> Fallible<DefaultEquation> {
        let equation = self.without_type_variables(|this| this.check_equation(written, None))?;
        let variables = self.types().rigids(&equation.variables);
        if variables.len() != equation.arguments.len()
            || variables.iter().any(|v| !equation.arguments.contains(v))
        {
            let message = "the arguments of a default equation must be distinct variables";
            return self.fail(codes::BAD_EQUATION, written.left.span, message);
        }
        self.check_equation_terminates(&equation, written.span)?;
        let types = self.types();
        Ok(DefaultEquation {
            variables: types.template(&equation.variables),
            arguments: types.abstract_over(&equation.variables, &equation.arguments),
            result: types.abstract_over(&equation.variables, &[equation.result])[0],
            span: written.span,
        })
    }

    pub fn use_default_equation(
        &mut self,
        associated: &AssociatedFamily,
        enclosing: &Enclosing,
        span: Span,
    ) -> Fallible<()> {
        let (Some(default), Some(&TypeEntity::Family(family))) =
            (&associated.default, self.entities.types.get(&associated.id))
        else {
            return Ok(());
        };
        let metas = self.solver.metas_for(&default.variables, &[]);
        let arguments = self.types().instantiate_all(&default.arguments, &metas);
        for (&argument, shared) in arguments.iter().zip(&associated.shared) {
            shared.map(|position| self.solver.unify_kinds(argument, enclosing.arguments[position]));
        }
        let variables = self.pattern_variables(&arguments, span)?;
        let result = self.types().instantiate(default.result, &metas);
        self.add_rule(family, &variables, &arguments, result, span)?;
        self.check_injective(family, span)
    }

    pub fn add_rule(
        &mut self,
        family: FamilyId,
        variables: &[Rigid],
        arguments: &[Ty],
        result: Ty,
        span: Span,
    ) -> Fallible<AxiomId> {
        let types = self.types();
        let left = types.family(family, arguments);
        let mut rule = Rule {
            variables: types.template(variables),
            arguments: types.abstract_over(variables, arguments),
            result: types.abstract_over(variables, &[result])[0],
            axiom: self.program.axioms.next_idx(),
            rivals: Vec::new(),
            span,
        };
        let mut rivals = self.solver.theory.rules_like(family, arguments);
        rivals.retain(|&at| {
            let earlier = self.solver.theory.families[family].rules[at].clone();
            !self.solver.are_compatible(&earlier, &rule)
        });
        rule.rivals = rivals;
        let known = &self.solver.theory.families[family];
        let (form, number) = (known.form, known.rules.len() + 1);
        let name = match (form, rule.rivals.first()) {
            (FamilyForm::Closed | FamilyForm::Builtin(_), _) => {
                format!("{}.{number}", self.program.families[family].name)
            }
            (FamilyForm::Open, None) => self.name_by_heads(left),
            (FamilyForm::Open, Some(&rival)) => return self.report_conflict(family, rival, &rule),
        };
        let axiom = fc::Axiom {
            name: self.claim(Namespace::Axiom, &name),
            home: self.home(),
            site: self.program.origins.site(span),
            family,
            variables: self.lowering().lower_variables(variables),
            arguments: arguments.iter().map(|&ty| self.lowering().lower_type(ty)).collect(),
            result: self.lowering().lower_type(result),
        };
        let axiom = self.program.add_axiom(axiom);
        if form == FamilyForm::Open {
            self.items.push((span.start, Item::Axiom(axiom)));
        }
        self.solver.theory.add_rule(family, rule);
        Ok(axiom)
    }

    /// See Note [Type and Constraint].
    fn overlap_exactly(&mut self, one: &Rule, other: &Rule) -> bool {
        let [first, second] = [one, other].map(|rule| {
            let metas = self.solver.metas_for(&rule.variables, &[]);
            self.types().instantiate_all(&rule.arguments, &metas)
        });
        first.into_iter().zip(second).all(|(left, right)| self.solver.unify_exactly(left, right))
    }

    fn report_conflict<T>(&mut self, family: FamilyId, rival: usize, rule: &Rule) -> Fallible<T> {
        let rival = self.solver.theory.families[family].rules[rival].clone();
        let [first, second] = [&*rival, rule].map(|rule| self.show_left_side(family, rule));
        let (blamed, other) = blame(rule.span, rival.span);
        let constraint = Map::from_iter([(Ty::CONSTRAINT, Ty::TYPE)]);
        let mut patterns = rival.arguments.iter().chain(&rule.arguments);
        if patterns.any(|&ty| self.types().replace_anywhere(ty, &constraint) != ty)
            && !self.overlap_exactly(&rival, rule)
        {
            let message = format!(
                "`{first}` and `{second}` differ only by `Type` and `Constraint`, and telling those apart is not supported"
            );
            return self.fail(codes::INEXPRESSIBLE_KIND, blamed, message);
        }
        let message = format!("the equations for `{first}` and `{second}` overlap and disagree");
        let diagnostic = Diagnostic::new(codes::CONFLICTING_EQUATIONS, blamed, message)
            .here("this gives one result")
            .label(other, "and this gives another, for some of the same types")
            .note("the equations of an open family have no order, so together these would prove two different types equal")
            .help("make the left sides distinct, or use a closed family, whose equations are tried in order");
        Err(self.report(diagnostic))
    }
}

impl crate::inference::Inference<'_> {
    /// The left side of `rule`, as the programmer would write it.
    pub fn show_left_side(&mut self, family: FamilyId, rule: &Rule) -> String {
        let left = self.types().family(family, &rule.arguments);
        Namer::default().show_under(self.solver.theory, &rule.variables.0, left)
    }
}
