//! The declarations that a pattern synonym becomes; see Note [Pattern synonyms].

use super::constructors::{Owner, Uniform};
use crate::codes;
use crate::declarer::Declarer;
use crate::environment::Value;
use crate::infer::SynonymType;
use crate::inference::global;
use crate::naming::Namespace;
use gadtc_base::{Diagnostic, Span};
use gadtc_fc::{self as fc, ConstructorId, DataForm, DefinitionId};
use gadtc_lower::typed::{Member, Variable};
use gadtc_lower::{Field, Synonym};
use gadtc_solver::{Rigid, Ty, TyConMeaning, Visibility};
use gadtc_syntax::ast::{Binding, BindingKind, Bindings, PatternSynonym};

fn synonyms(bindings: &Bindings) -> impl Iterator<Item = (&PatternSynonym, &Binding)> {
    bindings.bindings.iter().filter_map(|binding| match &binding.kind {
        BindingKind::Synonym(synonym) => Some((&**synonym, binding)),
        _ => None,
    })
}

fn rigids(variables: &[(Rigid, Visibility)]) -> Vec<Rigid> {
    variables.iter().map(|&(rigid, _)| rigid).collect()
}

/// The function that matches a synonym.
struct Matcher {
    definition: DefinitionId,
    ty: Ty,
    /// The type of its result, and the constructors for success and failure.
    outcome: (Ty, [ConstructorId; 2]),
}

impl<'m> Declarer<'_, 'm> {
    pub fn declare_signed_synonyms(&mut self, bindings: &Bindings) {
        for (synonym, binding) in synonyms(bindings) {
            let Some(signature) = &synonym.signature else { continue };
            self.on_its_own(|this| {
                let declared = this.under_binders(|this| {
                    let ty = this.synonym_signature(signature, synonym.parameters.len()).ok()?;
                    this.declare_pattern_synonym(synonym, &ty, binding.span);
                    Some(this.builder_type(&ty))
                });
                declared.map(|ty| this.check_unambiguous(ty, signature.span, synonym.name.text))
            });
        }
    }

    pub(super) fn infer_synonym(&mut self, synonym: &PatternSynonym, span: Span) {
        let reported = self.diagnostics.len();
        self.on_its_own(|this| {
            let (ty, inferred) = this.infer_matcher(synonym, span);
            if this.uses_lost_name || this.diagnostics.len() > reported {
                return;
            }
            let whole = this.builder_type(&ty);
            if !this.types().zonk(whole).is_closed() {
                return this.refuse_open_synonym(synonym, whole);
            }
            let Matcher { definition, ty, outcome } =
                this.declare_pattern_synonym(synonym, &ty, span);
            let value = this.finish_matcher(inferred, outcome.1, outcome.0);
            this.members.push(Member { variable: Variable::Global(definition), ty, value });
        });
        if self.diagnostics[reported..].iter().any(Diagnostic::is_fatal) {
            self.entities_mut().data_types.constructors.remove(&global(&synonym.name));
            for name in synonym.labels.iter().chain([&synonym.name]) {
                self.entities_mut().values.remove(&global(name));
            }
        }
    }

    fn refuse_open_synonym(&mut self, synonym: &PatternSynonym, ty: Ty) {
        let (name, open) = (synonym.name, self.view().variables(&[ty]));
        let diagnostic = if open.iter().any(|&variable| self.view().as_rigid(variable).is_some()) {
            let message = format!("the type of `{name}` would mention a type that is not in scope");
            Diagnostic::new(codes::ESCAPE, name.span, message)
        } else {
            let message = format!(
                "inferring `{name}` from a value whose type is still open is not supported"
            );
            Diagnostic::new(codes::OPEN_SYNONYM, name.span, message)
        };
        self.report(diagnostic.help(format!("give `{name}` a signature")));
    }

    /// `forall variables. context => body`
    fn scheme(&mut self, variables: &[(Rigid, Visibility)], context: &[Ty], body: Ty) -> Ty {
        let types = self.types();
        let body = context.iter().rfold(body, |body, &part| types.qualify(part, body));
        types.forall(variables, body)
    }

    fn builder_type(&mut self, ty: &SynonymType) -> Ty {
        let body = self.types().arrows(&ty.fields, ty.subject);
        self.scheme(
            &[&ty.universal[..], &ty.hidden].concat(),
            &[&ty.required[..], &ty.provided].concat(),
            body,
        )
    }

    /// Declares all that `synonym` defines, without the bodies.
    fn declare_pattern_synonym(
        &mut self,
        synonym: &PatternSynonym,
        ty: &SynonymType,
        span: Span,
    ) -> Matcher {
        let (name, parameters) = (self.own_name(synonym.name.text), rigids(&ty.universal));
        let (result, constructors) = self.declare_outcome(synonym, ty, span);
        let definition = self.new_definition(&format!("match.{name}"), span);
        let function = self.types().arrow(ty.subject, result);
        let matcher_type = self.scheme(&ty.universal, &ty.required, function);
        let types = self.types();
        let shown = types.variables(&[ty.subject]);
        let entity = Synonym {
            matcher: definition,
            matcher_type,
            required: types.abstract_over(&parameters, &ty.required),
            subject: types.abstract_over(&parameters, &[ty.subject])[0],
            undetermined: (0..parameters.len())
                .filter(|&at| !shown.contains(&types.rigid(parameters[at])))
                .collect(),
        };
        self.entities_mut().data_types.synonyms.insert(constructors[0], entity);
        if synonym.builder.is_some() {
            let (ty, definition) =
                (self.builder_type(ty), self.new_definition(&format!("build.{name}"), span));
            self.entities_mut().values.insert(global(&synonym.name), Value { ty, definition });
        }
        for (label, &field) in synonym.labels.iter().zip(&ty.fields) {
            let function = self.types().arrow(ty.subject, field);
            let ty = self.scheme(&ty.universal, &ty.required, function);
            if ty.is_closed() {
                let definition = self.new_definition(&self.own_name(label.text), label.span);
                self.entities_mut().values.insert(global(label), Value { ty, definition });
            } else {
                self.entities_mut().unselectable.insert(global(label));
            }
        }
        Matcher { definition, ty: matcher_type, outcome: (result, constructors) }
    }

    /// Declares the data type that says how a match came out.
    fn declare_outcome(
        &mut self,
        synonym: &PatternSynonym,
        ty: &SynonymType,
        span: Span,
    ) -> (Ty, [ConstructorId; 2]) {
        let (name, parameters) = (self.own_name(synonym.name.text), rigids(&ty.universal));
        let data = self.new_data(&format!("{name}.Match"), DataForm::Data, span);
        let visible: Vec<_> =
            parameters.iter().map(|&rigid| (rigid, Visibility::Required)).collect();
        let kind = self.kind_over(&visible, Ty::TYPE);
        let con = self.solver.theory.add_con(synonym.name.text, kind, TyConMeaning::Data(data));
        let (data, result) = self.set_parameters(con, &parameters);
        let owner = Owner {
            data,
            parameters,
            specified: Vec::new(),
            result,
            represented: result,
            instance: None,
            span,
        };
        let labels = synonym.labels.iter().map(global).map(Some).chain(std::iter::repeat(None));
        let fields = labels.zip(&ty.fields).map(|(label, &ty)| Field { label, ty, strict: false });
        let written =
            ty.universal.iter().chain(&ty.hidden).filter(|it| it.1 == Visibility::Specified);
        let uniform = Uniform {
            hidden: rigids(&ty.hidden),
            specified: written.map(|&(rigid, _)| rigid).collect(),
            context: ty.provided.clone(),
            implied_equations: 0,
            required: Vec::new(),
            fields: fields.collect(),
            written_result: result,
        };
        let success = self.add_constructor(&owner, &synonym.name, &uniform, span);
        self.register_constructor(
            global(&synonym.name),
            success,
            synonym.style,
            &owner,
            uniform,
            None,
        );
        self.program.origins.synonyms.insert(success, synonym.pattern.span);
        let mismatch = fc::Constructor {
            name: self.claim(Namespace::Constructor, &format!("{name}.Mismatch")),
            site: self.program.origins.site(span),
            hidden: Vec::new(),
            equations: Vec::new(),
            fields: Vec::new(),
            ..self.program.constructors[success].clone()
        };
        (result, [success, self.program.add_constructor(mismatch)])
    }

    /// Follows the inference of every value, since a builder may use any.
    pub fn define_synonyms(&mut self, bindings: &'m Bindings) {
        for (synonym, binding) in synonyms(bindings) {
            let (id, known) = (global(&synonym.name), &self.entities.data_types);
            let Some(constructor) = known.constructors.get(&id) else { continue };
            let Synonym { matcher, matcher_type: ty, .. } = known.synonyms[&constructor.fc];
            let span = binding.span;
            if synonym.signature.is_some() {
                let mismatch = self.program.data[constructor.data].constructors[1];
                self.define((matcher, ty), (span, &binding.free_globals), move |this| {
                    this.check_matcher(synonym, ty, mismatch, span)
                });
            }
            if let (Some(builder), Some(Value { ty, definition })) =
                (&synonym.builder, self.value(id))
                && let BindingKind::Function(name, clauses) = &builder.kind
            {
                self.define((definition, ty), (builder.span, &builder.free_globals), move |this| {
                    this.check_declared(name, clauses, ty, synonym.signature.as_ref(), builder.span)
                });
            }
            for &label in &synonym.labels {
                if let Some(selector) = self.value(global(&label)) {
                    self.define_selector(label, selector);
                }
            }
        }
    }
}
