//! Small definitions that follow from a declaration alone, and so are built directly in Fc.

use super::terms::{case, plain_branch};
use crate::InstanceConstructor;
use crate::Lowering;
use gadtc_base::{Span, symbol};
use gadtc_fc::{self as fc, Argument, Binder, ConstructorId, DefinitionId, Term, TermKind};

impl Lowering<'_, '_> {
    /// The field at `index` of `record`, whose only constructor has `fields` and nothing else.
    pub fn project(
        &mut self,
        record: Term,
        constructor: ConstructorId,
        fields: &[fc::Type],
        index: usize,
    ) -> Term {
        let name = |at| if at == index { symbol!("field") } else { symbol!("_") };
        let bound: Vec<_> =
            fields.iter().enumerate().map(|(at, &ty)| (self.new_local(name(at)), ty)).collect();
        let body = self.refer(bound[index].0);
        case(record, fields[index], vec![plain_branch(constructor, bound, body)], None)
    }

    /// Defines the selector for one field of a dictionary.
    pub fn define_projection(
        &mut self,
        definition: DefinitionId,
        constructor: ConstructorId,
        index: usize,
    ) {
        let site = self.program.definitions[definition].site;
        self.program.origins.class_parts.insert(site, fc::ClassPart::Selector);
        let declared = &self.program.constructors[constructor];
        let (data, fields) =
            (declared.data, declared.fields.iter().map(|field| field.ty).collect::<Vec<_>>());
        let (parameters, store) =
            (self.program.data[data].parameters.clone(), &mut self.program.store);
        let arguments = store.variables(&parameters);
        let dictionary = store.data(data, &arguments);
        let function = store.arrow(dictionary, fields[index]);
        let ty = store.forall(&parameters, function);

        let local = self.new_local(symbol!("d"));
        let record = self.refer(local);
        let binders =
            parameters.into_iter().map(Binder::Type).chain([Binder::Value(local, dictionary)]);
        let body =
            Term::lambda(binders.collect(), self.project(record, constructor, &fields, index));
        self.define(definition, ty, body);
    }

    /// Defines the function that builds a data instance's constructor and wraps it as its
    /// family's type; see Note [Data families].
    pub fn define_builder(
        &mut self,
        constructor: ConstructorId,
        instance: InstanceConstructor,
        span: Span,
    ) {
        let (declared, axiom) = (
            self.program.constructors[constructor].clone(),
            self.program.axioms[instance.axiom].clone(),
        );
        let variables = [axiom.variables.as_slice(), &declared.hidden].concat();
        let mut binders: Vec<_> = variables.iter().copied().map(Binder::Type).collect();
        for &equation in &declared.equations {
            let variable = self.program.store.fresh_assumption(None, equation);
            let origin = fc::Assumption {
                bringer: fc::Bringer::Signature(declared.name),
                span,
                scope: span,
            };
            self.program.origins.assumptions.insert(variable, origin);
            binders.push(Binder::Proof(variable));
        }
        binders.extend(
            declared
                .fields
                .iter()
                .map(|field| Binder::Value(self.new_local(symbol!("x")), field.ty)),
        );
        let built = Term::new(TermKind::Constructor(constructor))
            .apply(binders.iter().map(|&binder| self.pass_on(binder, span)));

        let (family, store) =
            (self.program.constructors[instance.wrapper].data, &mut self.program.store);
        let arguments = store.variables(&axiom.variables);
        let represented = store.axiom(instance.axiom, &arguments);
        let hidden = Term::at(
            self.program.origins.site(span),
            TermKind::Cast(built, store.sym(represented)),
        );
        let arguments =
            axiom.arguments.iter().copied().map(Argument::Type).chain([Argument::Value(hidden)]);
        let body = Term::new(TermKind::Constructor(instance.wrapper)).apply(arguments);

        let result = store.data(family, &axiom.arguments);
        let ty = declared.fields.iter().rev().fold(result, |to, field| store.arrow(field.ty, to));
        let ty =
            declared.equations.iter().rev().fold(ty, |ty, &equation| store.guard(equation, ty));
        let ty = store.forall(&variables, ty);
        self.define(instance.builder, ty, Term::lambda(binders, body));
    }
}
