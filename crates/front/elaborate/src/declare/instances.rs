//! The heads of instances, written or derived, and the family equations beside them.

use super::equations::{Enclosing, applied_name, blame};
use super::schedule::Schedule;
use crate::codes;
use crate::declarer::Declarer;
use crate::derive::{Clause, Derivation};
use crate::environment::TypeEntity;
use crate::inference::{Fallible, global};
use crate::kinds::{Binding, split_signature, unparenthesised};
use gadtc_base::{Diagnostic, Span};
use gadtc_solver::{Instance, OverlapRule, Rigid, Ty, TyConId, Visibility};
use gadtc_syntax::ast::{self, Bindings, Declarations, InstanceBody, Overlap, TypeBody, TypeKind};

/// An instance whose methods are yet to be checked.
pub struct PendingInstance<'m> {
    pub class: TyConId,
    /// Its position among the instances of `class`.
    pub index: usize,
    pub methods: Methods<'m>,
}

pub enum Methods<'m> {
    Written(&'m Bindings),
    Derived(Derivation),
}

/// `forall variables. context => head`
pub struct InstanceHead {
    pub variables: Vec<Rigid>,
    pub context: Vec<Ty>,
    pub class: TyConId,
    pub head: Ty,
}

fn overlap_rule(pragma: Option<Overlap>) -> OverlapRule {
    OverlapRule {
        overlapping: pragma.is_some_and(|pragma| pragma != Overlap::Overlappable),
        overlappable: pragma.is_some_and(|pragma| pragma != Overlap::Overlapping),
        incoherent: pragma == Some(Overlap::Incoherent),
    }
}

impl Declarer<'_, '_> {
    /// Declares all that `schedule` still has, and what is derived.
    pub(super) fn declare_instances<'m>(
        &mut self,
        declarations: &'m Declarations,
        mut schedule: Schedule<'m>,
        first: (TyConId, gadtc_fc::DataId),
    ) -> Vec<PendingInstance<'m>> {
        let mut clauses = Vec::new();
        for declaration in &declarations.types {
            if let TypeBody::Data(body) = &declaration.body
                && let Some(&TypeEntity::Con(con)) =
                    self.entities.types.get(&global(&declaration.head.name))
                && let Some(data) = self.solver.theory.data_of(con)
            {
                clauses.extend(body.deriving.iter().map(|written| Clause { written, con, data }));
            }
        }
        self.declare_rest(&mut schedule, declarations);
        self.afresh(|this| this.declare_roles(declarations, first));
        let mut pending = schedule.pending;
        clauses.append(&mut schedule.clauses);
        for instance in
            declarations.instances.iter().filter(|it| matches!(it.body, InstanceBody::Derived(_)))
        {
            pending.extend(self.try_instance(|this| this.declare_instance(instance, &mut clauses)));
        }
        pending.extend(self.derive_clauses(&clauses));
        pending
    }

    /// Declares an instance or an equation, or else notes that one is lost.
    pub fn try_instance<T>(&mut self, work: impl FnOnce(&mut Self) -> Fallible<T>) -> Option<T> {
        let declared = self.afresh(|this| this.under_binders(work)).ok();
        if declared.is_none() {
            self.entities_mut().has_lost_instances = true;
            self.losses.instances += 1;
        }
        declared
    }

    pub(super) fn declare_data_instance_in<'m>(
        &mut self,
        instance: &'m ast::DataInstance,
        enclosing: Option<&Enclosing>,
        clauses: &mut Vec<Clause<'m>>,
    ) -> Fallible<()> {
        let declared = self.declare_data_instance(instance, enclosing);
        let data = declared.inspect_err(|_| self.lose_constructors(&instance.body))?;
        if let Some(&TypeEntity::Con(con)) =
            applied_name(&instance.left).and_then(|id| self.entities.types.get(&id))
        {
            clauses.extend(instance.body.deriving.iter().map(|written| Clause {
                written,
                con,
                data,
            }));
        }
        Ok(())
    }

    fn instance_head(&mut self, written: &ast::Type) -> Fallible<InstanceHead> {
        let (binders, body) = split_signature(written);
        let variables = self.bind_outermost(binders, [body], Binding::Rigid)?;
        let (context, head) = match &*body.kind {
            TypeKind::Qualified(context, head) => (self.check_context(context)?, head),
            _ => (Vec::new(), body),
        };
        let span = unparenthesised(head).span;
        let head = self.check_type(head, Ty::CONSTRAINT)?;
        let variables = self.quantify(variables, &[context.as_slice(), &[head]].concat())?;
        let head = self.types().zonk(head);
        let class = self.check_head(head, span)?;
        let context = context.into_iter().map(|part| self.types().zonk(part)).collect();
        let variables = variables.into_iter().map(|(rigid, _)| rigid).collect();
        Ok(InstanceHead { variables, context, class, head })
    }

    /// The class of `head`, if it can have such an instance.
    pub fn check_head(&mut self, head: Ty, span: Span) -> Fallible<TyConId> {
        let head = self.types().zonk(head);
        let [shown] = self.show([head]);
        let Some(class) =
            self.view().head(head).filter(|class| self.entities.classes.contains_key(class))
        else {
            return self.fail(
                codes::BAD_INSTANCE,
                span,
                format!("`{shown}` is not a class that can have instances"),
            );
        };
        if self.solver.builtin_class(head).is_some() {
            let message = format!(
                "`{shown}` cannot be declared, since the compiler makes every instance of that class"
            );
            return self.fail(codes::BAD_INSTANCE, span, message);
        }
        if self.view().has_families(head) {
            self.refuse_matching_on_opaque(head, span)?;
            let message = format!(
                "`{shown}` applies a type family, and so cannot be the head of an instance"
            );
            let diagnostic = Diagnostic::new(codes::BAD_INSTANCE, span, message);
            return Err(
                self.report(diagnostic.help("use a variable here, and an equation in the context"))
            );
        }
        Ok(class)
    }

    pub(super) fn declare_instance<'m>(
        &mut self,
        written: &'m ast::Instance,
        clauses: &mut Vec<Clause<'m>>,
    ) -> Fallible<PendingInstance<'m>> {
        let head = self.instance_head(&written.ty)?;
        let span = Span { end: written.ty.span.end, ..written.span };
        self.check_instance_terminates(&head.context, head.head, span)?;
        self.check_instance_unambiguous(&head, span);
        let index = self.add_instance(&head, overlap_rule(written.overlap), span)?;
        let (equations, data, methods) = match &written.body {
            InstanceBody::Written { equations, data, methods } => (equations, data, methods),
            InstanceBody::Derived(strategy) => {
                let methods =
                    Methods::Derived(self.derive_standalone(&head, strategy.as_ref(), span)?);
                return Ok(PendingInstance { class: head.class, index, methods });
            }
        };
        let class = self.entities.classes[&head.class].clone();
        let enclosing = Enclosing { class, arguments: self.view().spine(head.head).1.to_vec() };
        for equation in equations {
            self.try_instance(|this| this.declare_open_equation(equation, Some(&enclosing)));
        }
        for instance in data {
            self.try_instance(|this| {
                this.declare_data_instance_in(instance, Some(&enclosing), clauses)
            });
        }
        for family in &enclosing.class.families {
            if !equations.iter().any(|equation| applied_name(&equation.left) == Some(family.id)) {
                self.use_default_equation(family, &enclosing, span)?;
            }
        }
        Ok(PendingInstance { class: head.class, index, methods: Methods::Written(methods) })
    }

    fn check_instance_unambiguous(&mut self, instance: &InstanceHead, span: Span) {
        let determined = self.view().variables(&[instance.head]).len();
        if determined < instance.variables.len() {
            let types = self.types();
            let body = instance
                .context
                .iter()
                .rev()
                .fold(instance.head, |body, &part| types.qualify(part, body));
            let variables: Vec<_> =
                instance.variables.iter().map(|&v| (v, Visibility::Inferred)).collect();
            let ty = types.forall(&variables, body);
            let class = self.solver.theory.cons[instance.class].name;
            self.check_unambiguous(ty, span, class);
        }
    }

    /// Makes an instance known to the solver, and gives its position in its class.
    pub fn add_instance(
        &mut self,
        written: &InstanceHead,
        overlap: OverlapRule,
        span: Span,
    ) -> Fallible<usize> {
        let InstanceHead { variables, context, class, head } = written;
        let dependencies = self.solver.theory.class_mut(*class).dependencies.clone();
        for dependency in &dependencies {
            self.check_determined(dependency, context, *head, span)?;
        }
        let dictionary = self.new_definition(&self.name_by_heads(*head), span);
        let (arguments, types) = (self.view().spine(*head).1, self.types());
        let instance = Instance {
            variables: types.template(variables),
            context: types.abstract_over(variables, context),
            arguments: types.abstract_over(variables, &arguments),
            overlap,
            dictionary,
            span,
        };
        let alike = self.solver.theory.instances_like(*class, &instance.arguments, &|_| false);
        let twin = alike.into_iter().find(|other| {
            self.solver.subsumes(other, &instance) && self.solver.subsumes(&instance, other)
        });
        let conflict = twin.map(|twin| (twin.span, "is declared twice")).or_else(|| {
            dependencies.iter().find_map(|dependency| {
                let theory = &mut *self.solver.theory;
                let alike = theory.instances_determined_like(*class, dependency, &arguments);
                let mut alike = alike.into_iter();
                let other =
                    alike.find(|one| !self.solver.are_consistent(dependency, one, &instance));
                Some((other?.span, "and another break a functional dependency"))
            })
        });
        if let Some((other, fault)) = conflict {
            let ([shown], (span, other)) = (self.show([*head]), blame(span, other));
            let diagnostic = Diagnostic::new(
                codes::CONFLICTING_INSTANCES,
                span,
                format!("the instance `{shown}` {fault}"),
            );
            return Err(self.report(diagnostic.label(other, "the other instance")));
        }
        Ok(self.solver.theory.add_instance(*class, instance))
    }
}
