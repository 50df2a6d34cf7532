//! Data constructors, brought into one form; see Note [Constructors in equation form].

use crate::codes;
use crate::declarer::Declarer;
use crate::inference::{Fallible, global};
use crate::kinds::{Binding, Variables};
use crate::naming::Namespace;
use gadtc_base::{Diagnostic, Map, Span, Symbol};
use gadtc_fc::{self as fc, AxiomId, ConstructorId, DataId};
use gadtc_lower::{Constructor, Field, InstanceConstructor};
use gadtc_solver::{BuiltinClass, Rigid, Ty, TyConMeaning, Visibility};
use gadtc_syntax::ast::{self, ConstructorStyle, DataBody, DataKeyword, GlobalId};
use std::sync::Arc;

/// The data type or data instance that constructors are declared in.
pub(super) struct Owner {
    pub data: DataId,
    pub parameters: Vec<Rigid>,
    /// The parameters that a type application may give.
    pub specified: Vec<Rigid>,
    pub result: Ty,
    /// The same, but for a data instance, which has a type of its own in Fc.
    pub represented: Ty,
    /// The family's wrapper and this instance's axiom.
    pub instance: Option<(ConstructorId, AxiomId)>,
    pub span: Span,
}

/// A constructor as it is written.
pub(super) struct Parts {
    variables: Variables,
    context: Vec<Ty>,
    fields: Vec<Ty>,
    result: Option<Ty>,
}

/// A constructor over its owner's parameters and its own hidden variables.
pub(super) struct Uniform {
    pub hidden: Vec<Rigid>,
    pub specified: Vec<Rigid>,
    pub context: Vec<Ty>,
    pub implied_equations: usize,
    pub required: Vec<Ty>,
    pub fields: Vec<Field>,
    pub written_result: Ty,
}

impl Declarer<'_, '_> {
    pub(super) fn constructor_parts(
        &mut self,
        written: &ast::Constructor,
        binding: Binding,
    ) -> Fallible<Parts> {
        let fields = || written.fields.iter().map(|field| &field.ty);
        let check = |this: &mut Self| {
            let implicit = written.context.iter().chain(fields()).chain(&written.result);
            let implicit = implicit.filter(|_| written.result.is_some());
            Ok(Parts {
                variables: this.bind_outermost(written.binders.as_deref(), implicit, binding)?,
                context: this.check_context(&written.context)?,
                fields: fields()
                    .map(|ty| this.check_type(ty, Ty::TYPE))
                    .collect::<Fallible<_>>()?,
                result: written
                    .result
                    .as_ref()
                    .map(|ty| this.check_type(ty, Ty::TYPE))
                    .transpose()?,
            })
        };
        if written.result.is_none() {
            return check(self);
        }
        // A signature has variables of its own, whatever the head of the declaration calls its.
        let outer = std::mem::take(&mut self.type_scope);
        let parts = check(self);
        self.type_scope = outer;
        parts
    }

    pub(super) fn declare_constructors(&mut self, owner: &Owner, body: &DataBody) -> Fallible<()> {
        let required = self.check_context(&body.context)?;
        if !required.is_empty() && body.constructors.iter().any(|c| c.result.is_some()) {
            let message = "a data type in GADT syntax cannot have a context";
            return self.fail(codes::BAD_CONSTRUCTOR, owner.span, message);
        }
        let mut outcome = Ok(());
        for written in &body.constructors {
            let declared = self.under_binders(|this| {
                let uniform = this.uniform(owner, written, &required)?;
                if body.keyword == DataKeyword::Newtype {
                    this.check_newtype(written, &uniform)?;
                }
                this.declare_constructor(owner, written, uniform);
                Ok(())
            });
            outcome = declared.and(outcome);
        }
        let ids = body.constructors.iter().map(|written| global(&written.name)).collect();
        self.entities_mut().data_types.alternatives.insert(owner.data, ids);
        outcome
    }

    fn check_newtype(&mut self, written: &ast::Constructor, uniform: &Uniform) -> Fallible<()> {
        let fault = match (uniform.implied_equations, &uniform.context[..], &uniform.hidden[..]) {
            (0, [], []) => return Ok(()),
            (0, [], _) => "hide a type",
            (0, ..) => "have a context",
            _ => "refine its type",
        };
        let message = format!("the constructor of a newtype cannot {fault}");
        let diagnostic = Diagnostic::new(codes::BAD_CONSTRUCTOR, written.name.span, message);
        Err(self.report(diagnostic.help("declare the type with `data`")))
    }

    fn uniform(
        &mut self,
        owner: &Owner,
        written: &ast::Constructor,
        required: &[Ty],
    ) -> Fallible<Uniform> {
        let Parts { variables, context, fields, result } =
            self.constructor_parts(written, Binding::Rigid)?;
        let context = self.with_plain_equations(context);
        let own = self.quantify(variables, &[&context, &fields, result.as_slice()].concat())?;
        let (mut renaming, mut refined) = (Map::default(), Vec::new());
        if let (Some(result), Some(place)) = (result, &written.result) {
            let actuals = self.result_arguments(owner, result, written.name.text, place.span)?;
            for (&parameter, actual) in owner.parameters.iter().zip(actuals) {
                let (parameter, actual) =
                    (self.types().rigid(parameter), self.view().resolve(actual));
                if self.view().as_rigid(actual).is_some()
                    && !renaming.contains_key(&actual)
                    && self.has_kind_of(parameter, actual, &renaming)
                {
                    renaming.insert(actual, parameter);
                } else {
                    refined.push((parameter, actual));
                }
            }
        }
        let mut specified = if result.is_some() { Vec::new() } else { owner.specified.clone() };
        let mut hidden = Vec::new();
        for (rigid, visibility) in own {
            let (variable, kind) = (self.types().rigid(rigid), self.view().rigid_kind(rigid));
            if !renaming.contains_key(&variable) {
                let kind = self.types().replace(kind, &renaming);
                let name = self.view().name_of(rigid);
                let renamed = self.solver.rigid(name, kind);
                hidden.push(renamed);
                renaming.insert(variable, self.types().rigid(renamed));
            }
            if visibility == Visibility::Specified {
                specified.extend(self.view().as_rigid(renaming[&variable]));
            }
        }
        let theory = &mut *self.solver.theory;
        let implied = refined.iter().map(|&(parameter, actual)| {
            let (kind, actual) =
                (theory.kind_of(parameter), theory.types.replace(actual, &renaming));
            // `Refl :: Equal a a` reads best as `a ~ b`, in the order of the parameters.
            let is_earlier = theory.types.as_rigid(actual).is_some_and(|it| !hidden.contains(&it));
            let (left, right) = if is_earlier { (actual, parameter) } else { (parameter, actual) };
            theory.types.equality(kind, left, right)
        });
        let mut whole: Vec<Ty> = implied.collect();
        let types = &mut theory.types;
        whole.extend(context.iter().map(|&constraint| types.replace(constraint, &renaming)));
        whole.sort_by_key(|&constraint| types.as_equality(constraint).is_none());
        let fields: Vec<Ty> = fields.iter().map(|&ty| types.replace(ty, &renaming)).collect();
        let mentioned = if required.is_empty() { Vec::new() } else { types.variables(&fields) };
        let is_relevant = |&c: &Ty| types.variables(&[c]).iter().any(|v| mentioned.contains(v));
        let field = |(ty, written): (Ty, &ast::Field)| Field {
            label: written.label.as_ref().map(global),
            ty,
            strict: written.strict,
        };
        Ok(Uniform {
            hidden,
            specified,
            context: whole,
            implied_equations: refined.len(),
            required: required.iter().copied().filter(is_relevant).collect(),
            fields: fields.into_iter().zip(&written.fields).map(field).collect(),
            written_result: result.map_or(owner.result, |result| types.replace(result, &renaming)),
        })
    }

    /// What the written `result` puts for each parameter of its owner.
    fn result_arguments(
        &mut self,
        owner: &Owner,
        result: Ty,
        name: Symbol,
        span: Span,
    ) -> Fallible<Vec<Ty>> {
        // Only a data instance has patterns to match; a plain type takes its arguments as they are.
        let ((head, arguments), (own, _)) =
            (self.view().spine(result), self.view().spine(owner.result));
        if owner.instance.is_none() && head == own {
            return Ok(arguments.to_vec());
        }
        let template = self.types().template(&owner.parameters);
        let pattern = self.types().abstract_over(&owner.parameters, &[owner.result]);
        self.solver.instance_of(&template, &pattern, &[result]).ok_or_else(|| {
            let ([found], [own]) = (self.show([result]), self.show([owner.result]));
            let message = format!(
                "the constructor `{name}` builds `{found}`, but must build a form of `{own}`"
            );
            let diagnostic = Diagnostic::new(codes::BAD_CONSTRUCTOR, span, message)
                .here("a constructor's signature must end in its own type")
                .label(owner.span, "the type being declared");
            self.report(diagnostic)
        })
    }

    /// Whether `actual` has the kind of `parameter`, once the variables before it are renamed.
    fn has_kind_of(&mut self, parameter: Ty, actual: Ty, renaming: &Map<Ty, Ty>) -> bool {
        let [own, theirs] = [parameter, actual].map(|ty| self.solver.kind_of(ty));
        own == theirs || self.types().zonk(own) == self.types().replace(theirs, renaming)
    }

    /// `context`, with an equation between the kinds and one between the types for each `a ~~ b`.
    fn with_plain_equations(&mut self, mut context: Vec<Ty>) -> Vec<Ty> {
        for at in (0..context.len()).rev() {
            if self.solver.builtin_class(context[at]) == Some(BuiltinClass::Heterogeneous)
                && let [j, k, left, right] = self.view().spine(context[at]).1[..]
            {
                let types = self.types();
                context.splice(
                    at..=at,
                    [types.equality(Ty::TYPE, j, k), types.equality(j, left, right)],
                );
            }
        }
        context
    }

    /// Adds a constructor to the Fc program, and records that it has its fields.
    pub(super) fn add_constructor(
        &mut self,
        owner: &Owner,
        name: &ast::Name,
        uniform: &Uniform,
        span: Span,
    ) -> ConstructorId {
        for label in uniform.fields.iter().filter_map(|field| field.label) {
            self.entities_mut().fields.entry(label).or_default().push(global(name));
        }
        let (mut equations, mut fields) = (Vec::new(), Vec::with_capacity(uniform.fields.len()));
        for &constraint in &uniform.context {
            match self.view().as_equality(constraint) {
                Some((left, right)) => {
                    let kinds = [left, right].map(|side| self.solver.kind_of(side));
                    self.solver.has_kind_equations |=
                        !self.solver.unify_exactly(kinds[0], kinds[1]);
                    equations.push(self.lowering().lower_equation(left, right))
                }
                None => fields.push(fc::Field {
                    ty: self.lowering().lower_type(constraint),
                    strictness: fc::Strictness::Lazy,
                }),
            }
        }
        for field in &uniform.fields {
            let strictness =
                if field.strict { fc::Strictness::Strict } else { fc::Strictness::Lazy };
            fields.push(fc::Field { ty: self.lowering().lower_type(field.ty), strictness });
        }
        let name = self.own_name(name.text);
        let constructor = fc::Constructor {
            name: self.claim(Namespace::Constructor, &name),
            site: self.program.origins.site(span),
            data: owner.data,
            tag: 0,
            hidden: self.lowering().lower_variables(&uniform.hidden),
            equations,
            fields,
        };
        self.program.add_constructor(constructor)
    }

    fn declare_constructor(&mut self, owner: &Owner, written: &ast::Constructor, uniform: Uniform) {
        let fc = self.add_constructor(owner, &written.name, &uniform, written.span);
        let name = self.own_name(written.name.text);
        let instance = owner.instance.map(|(wrapper, axiom)| {
            let builder = self.new_definition(&format!("build.{name}"), written.span);
            let instance = InstanceConstructor { builder, wrapper, axiom };
            self.lowering().define_builder(fc, instance, written.span);
            instance
        });
        let id = global(&written.name);
        let (context, result) =
            (&uniform.context[uniform.implied_equations..], uniform.written_result);
        // Only a context or a family can make a type ambiguous.
        let mut parts = uniform.fields.iter().map(|field| field.ty).chain([result]);
        if !context.is_empty() || parts.any(|ty| self.view().has_families(ty)) {
            let ty = self.constructor_type(owner, &uniform, &uniform.fields, context, result);
            self.check_unambiguous(ty, written.span, written.name.text);
        }
        self.register_constructor(id, fc, written.style, owner, uniform, instance);
    }

    fn constructor_type(
        &mut self,
        owner: &Owner,
        uniform: &Uniform,
        fields: &[Field],
        context: &[Ty],
        result: Ty,
    ) -> Ty {
        let types = self.types();
        let body = fields.iter().rev().fold(result, |to, field| types.arrow(field.ty, to));
        let body = context.iter().rev().fold(body, |body, &part| types.qualify(part, body));
        let visibility = |rigid| {
            if uniform.specified.contains(rigid) {
                Visibility::Specified
            } else {
                Visibility::Inferred
            }
        };
        let variables: Vec<_> =
            owner.parameters.iter().chain(&uniform.hidden).map(|v| (*v, visibility(v))).collect();
        types.forall(&variables, body)
    }

    pub(super) fn register_constructor(
        &mut self,
        id: GlobalId,
        fc: ConstructorId,
        style: ConstructorStyle,
        owner: &Owner,
        uniform: Uniform,
        instance: Option<InstanceConstructor>,
    ) {
        let name = self.names[id].text;
        let all = [owner.parameters.as_slice(), &uniform.hidden].concat();
        let types = self.types();
        let (parameters, variables) = (types.template(&owner.parameters), types.template(&all));
        let result = types.abstraction(&owner.parameters)(owner.result);
        let mut close = types.abstraction(&all);
        let close_field = |field: &Field| Field { ty: close(field.ty), ..*field };
        let mut constructor = Constructor {
            fields: uniform.fields.iter().map(close_field).collect(),
            name,
            fc,
            data: owner.data,
            style,
            parameters,
            result,
            variables,
            specified: uniform
                .specified
                .iter()
                .filter_map(|v| all.iter().position(|known| known == v))
                .collect(),
            context: uniform.context.iter().copied().map(&mut close).collect(),
            implied_equations: uniform.implied_equations,
            required: uniform.required.iter().copied().map(&mut close).collect(),
            written_result: close(uniform.written_result),
            promoted: None,
            instance,
        };
        drop(close);
        let is_wanted = owner.span == Span::NOWHERE
            || self.promoted.as_ref().is_none_or(|used| used.contains(&id));
        if is_wanted && uniform.context.iter().all(|&part| self.view().as_equality(part).is_some())
        {
            let kind = self.constructor_type(
                owner,
                &uniform,
                &uniform.fields,
                &uniform.context,
                owner.represented,
            );
            constructor.promoted =
                Some(self.solver.theory.add_con(name, kind, TyConMeaning::Promoted(fc)));
        }
        self.entities_mut().data_types.constructors.insert(id, Arc::new(constructor));
    }
}
