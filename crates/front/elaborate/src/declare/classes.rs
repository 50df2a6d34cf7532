//! Classes: a dictionary type, and a selector for each superclass and method.

use super::equations::applied_name;
use crate::codes;
use crate::declarer::Declarer;
use crate::environment::{AssociatedFamily, Class, Method, Value};
use crate::inference::{Fallible, global};
use crate::kinds::Header;
use gadtc_base::{Diagnostic, Set, Span};
use gadtc_lower::segment;
use gadtc_solver::{Dependency, Rigid, Superclass, Ty, TyConId, TyNode, Visibility};
use gadtc_syntax::ast::{self, BindingKind, ClassBody, Word};
use std::sync::Arc;

impl Declarer<'_, '_> {
    pub(super) fn declare_class(
        &mut self,
        header: &Header,
        con: TyConId,
        body: &ClassBody,
        families: &[Header],
    ) -> Fallible<()> {
        let (name, span) = (header.declaration.head.name, header.declaration.span);
        let (parameters, own) = (header.rigids(), self.own_name(name.text));
        let (context, signatures, dependencies) = self.in_header(header, |this| {
            let signatures =
                body.methods.signatures.iter().map(|method| this.signature(&method.ty, Ty::TYPE));
            let signatures: Vec<_> = signatures.collect();
            let dependencies = body.dependencies.iter().map(|d| this.dependency(d, &parameters));
            let dependencies = dependencies.collect::<Fallible<Vec<_>>>()?;
            let signatures = signatures.into_iter().collect::<Fallible<Vec<_>>>()?;
            Ok((this.superclasses(&body.context, name.span)?, signatures, dependencies))
        })?;
        let signatures: Vec<Ty> = signatures.into_iter().map(|ty| self.solver.settle(ty)).collect();
        let (data, constraint) = self.set_parameters(con, &parameters);
        let fields = [context.as_slice(), &signatures].concat();
        let dictionary = self.add_record(data, &format!("{own}.Dict"), &fields, span);

        let mut superclasses = Vec::new();
        for (index, &superclass) in context.iter().enumerate() {
            let word = self.view().head(superclass).map(|head| self.solver.theory.cons[head].name);
            let word = match word {
                Some(word) if word.is_operator() => "Equality".into(),
                word => word.map_or("Constraint".into(), segment),
            };
            let selector = self.new_definition(&format!("{own}.super.{word}"), span);
            self.lowering().define_projection(selector, dictionary, index);
            let constraint = self.types().abstract_over(&parameters, &[superclass])[0];
            superclasses.push(Superclass { constraint, selector });
        }
        self.adopt_class(con, dictionary);
        let known = self.solver.theory.class_mut(con);
        (known.superclasses, known.dependencies) = (superclasses, dependencies);

        let explicit = |visibility| {
            if visibility == Visibility::Required { Visibility::Specified } else { visibility }
        };
        let variables: Vec<_> =
            header.variables.iter().map(|&(v, visibility)| (v, explicit(visibility))).collect();
        let mut methods = Vec::new();
        for (index, (written, &own_type)) in
            body.methods.signatures.iter().zip(&signatures).enumerate()
        {
            let definition = self.new_definition(&self.own_name(written.name.text), written.span);
            self.lowering().define_projection(definition, dictionary, context.len() + index);
            let qualified = self.types().intern(TyNode::Qualified(constraint, own_type));
            let (ty, id) = (self.types().forall(&variables, qualified), global(&written.name));
            self.check_unambiguous(ty, written.span, written.name.text);
            self.entities_mut().values.insert(id, Value { ty, definition });
            let is_default = |b: &&ast::Binding| matches!(&b.kind, BindingKind::Function(n, _) if global(n) == id);
            let default = body.methods.bindings.iter().find(is_default).map(|binding| {
                self.new_definition(
                    &format!("{own}.default.{}", segment(written.name.text)),
                    binding.span,
                )
            });
            let default_type = self.default_type(header, body, id, (constraint, own_type))?;
            methods.push(Method {
                default_type: default_type.map(|ty| self.types().abstraction(&parameters)(ty)),
                id,
                ty: self.types().abstract_over(&parameters, &[own_type])[0],
                default,
            });
        }
        let families = self.associated_families(header, families, body)?;
        let variables = self.types().template(&parameters);
        let class = Class {
            id: global(&name),
            home: self.home(),
            variables,
            dictionary,
            methods,
            families,
        };
        self.entities_mut().classes.insert(con, Arc::new(class));
        Ok(())
    }

    /// What a default signature says of the method `id`, whose type is `own` under `constraint`.
    fn default_type(
        &mut self,
        header: &Header,
        body: &ClassBody,
        id: ast::GlobalId,
        (constraint, own): (Ty, Ty),
    ) -> Fallible<Option<Ty>> {
        let Some(written) = body.default_signatures.iter().find(|it| global(&it.name) == id) else {
            return Ok(None);
        };
        let ty = self.in_header(header, |this| this.signature(&written.ty, Ty::TYPE))?;
        let ty = self.solver.settle(ty);
        self.check_default_signature(written, [own, ty])?;
        let qualified = self.types().intern(TyNode::Qualified(constraint, ty));
        let variables = header.rigids().into_iter().map(|it| (it, Visibility::Inferred));
        let whole = self.types().forall(&Vec::from_iter(variables), qualified);
        self.check_unambiguous(whole, written.span, written.name.text);
        Ok(Some(ty))
    }

    fn superclasses(&mut self, written: &[ast::Type], span: Span) -> Fallible<Vec<Ty>> {
        let context = self.check_context(written)?;
        let is_unknown =
            |&&part: &&Ty| self.view().head(part).is_none() && !self.view().is_quantified(part);
        if !self.allows_superclass_cycles()
            && let Some(&unknown) = context.iter().find(is_unknown)
        {
            let [shown] = self.show([unknown]);
            let message = format!(
                "the superclass `{shown}` is not a known class, and so might be this class itself"
            );
            return self.fail(codes::DECLARATION_CYCLE, span, message);
        }
        self.settle_kinds()?;
        Ok(context.into_iter().map(|part| self.solver.settle(part)).collect())
    }

    fn allows_superclass_cycles(&self) -> bool {
        self.module.extensions.has(ast::Extension::UndecidableSuperClasses)
    }

    fn dependency(
        &mut self,
        written: &ast::Dependency,
        parameters: &[Rigid],
    ) -> Fallible<Dependency> {
        let mut position = |word: &Word| {
            let rigid = self.type_scope.get(word.text).and_then(|ty| self.view().as_rigid(ty));
            parameters.iter().position(|&parameter| Some(parameter) == rigid).map_or_else(
                || {
                    self.fail(
                        codes::UNBOUND_TYPE_VARIABLE,
                        word.span,
                        format!("`{}` is not a parameter of this class", word.text),
                    )
                },
                Ok,
            )
        };
        let from = written.from.iter().map(&mut position).collect::<Fallible<_>>()?;
        Ok(Dependency { from, to: written.to.iter().map(position).collect::<Fallible<_>>()? })
    }

    fn associated_families(
        &mut self,
        class: &Header,
        headers: &[Header],
        body: &ClassBody,
    ) -> Fallible<Vec<AssociatedFamily>> {
        let (parameters, mut families) = (class.rigids(), Vec::new());
        for header in headers {
            let name = header.declaration.head.name;
            let position =
                |variable| parameters.iter().position(|&parameter| parameter == variable);
            let shared: Vec<_> = header.rigids().into_iter().map(position).collect();
            if !parameters.is_empty() && shared.iter().all(Option::is_none) {
                let message = format!(
                    "the associated family `{}` mentions no variable of its class",
                    name.text
                );
                return self.fail(codes::BAD_EQUATION, name.span, message);
            }
            families.push(AssociatedFamily { id: global(&name), shared, default: None });
        }
        for written in &body.family_defaults {
            let id = applied_name(&written.left);
            let Some(family) = families.iter_mut().find(|family| Some(family.id) == id) else {
                return self.fail(
                    codes::BAD_EQUATION,
                    written.left.span,
                    "this is not a family of the class",
                );
            };
            if let Some(first) = family.default.replace(self.check_default_equation(written)?) {
                let diagnostic = Diagnostic::new(
                    codes::BAD_EQUATION,
                    written.span,
                    "a family can have only one default",
                );
                return Err(self.report(diagnostic.label(first.span, "the first is here")));
            }
        }
        Ok(families)
    }

    /// Refuses each class among `group` that is its own superclass.
    pub(super) fn check_superclass_cycles(&mut self, group: &[TyConId]) -> Fallible<()> {
        if self.allows_superclass_cycles() {
            return Ok(());
        }
        let mut outcome = Ok(());
        for &class in
            group.iter().filter(|con| self.entities.classes.contains_key(con)).collect::<Vec<_>>()
        {
            let (mut pending, mut seen) = (vec![class], Set::default());
            while let Some(current) = pending.pop() {
                let direct =
                    self.solver.theory.class(current).into_iter().flat_map(|c| &c.superclasses);
                let direct =
                    direct.filter_map(|superclass| self.view().head(superclass.constraint));
                pending.extend(direct.filter(|&next| next >= group[0] && seen.insert(next)));
            }
            if seen.contains(&class) {
                let name = &self.names[self.entities.classes[&class].id];
                let message = format!("the class `{}` is its own superclass", name.text);
                outcome = self.fail(codes::DECLARATION_CYCLE, name.span, message);
            }
        }
        if outcome.is_err() {
            group.iter().for_each(|&con| self.solver.theory.cons[con].class = None);
        }
        outcome
    }
}
