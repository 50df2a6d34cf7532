//! `datatype` and `typecon`.

use super::types::{expect_arity, variable_hint};
use crate::codes;
use crate::elaborator::{Elaborator, Fallible, distinct, fail, unsupported};
use crate::output::Need;
use crate::scope::Value;
use gadtc_base::surface::{ConstructorStyle, GlobalId};
use gadtc_base::{Map, Span, Symbol, symbol};
use gadtc_fc::{self as fc, ConstructorId, Namespace};
use gadtc_lower::{Constructor, Field, segment};
use gadtc_ml_syntax::ast::{self, Abbreviation, Binder, DataType, Name, Parameters, TypeKind};
use gadtc_solver::{Rigid, Template, Ty, TyConId, variable_name};
use std::sync::Arc;

/// A constructor as the paper gives it: `forall variables. fields -> (indices) T`.
pub struct Signature {
    pub variables: Vec<Rigid>,
    pub indices: Vec<Ty>,
    /// A written tuple has one for each component.
    pub fields: Vec<Ty>,
}

impl Elaborator<'_> {
    pub fn data_types(&mut self, all: &[DataType], abbreviations: &[Abbreviation]) -> Fallible<()> {
        distinct(all.iter().map(|it| it.name).chain(abbreviations.iter().map(|it| it.name)))?;
        distinct(all.iter().flat_map(|it| &it.constructors).map(|it| it.name))?;
        if let [only] = all
            && let Some(constructors) = self.restated_code(only)
        {
            self.name_type(self.library_con("HOAS"), only.name.text);
            let data = self.data_of(self.library_con("HOAS"));
            let ids = constructors.iter().map(|it| GlobalId::new(it.fc.index())).collect();
            self.data_types.alternatives.insert(data, ids);
            for (written, constructor) in only.constructors.iter().zip(constructors) {
                self.scope.bind_value(written.name.text, Value::Constructor(constructor));
            }
            return self.abbreviations(abbreviations);
        }
        let mut cons = Vec::new();
        for data in all {
            let parameters: Vec<_> = match &data.parameters {
                Parameters::Named(names) => names.iter().copied().map(variable_hint).collect(),
                Parameters::Counted(count) => index_names(data, *count),
            };
            let con = self.new_type(data.name.text.as_str(), &parameters, data.span, Need::Always);
            self.name_type(con, data.name.text);
            cons.push(con);
        }
        self.abbreviations(abbreviations)?;
        for (data, &con) in all.iter().zip(&cons) {
            for written in &data.constructors {
                let signature = self.scoped(|this| this.signature_of(data, written))?;
                let constructor =
                    self.add_constructor(con, written.name, written.span, signature)?;
                self.scope.bind_value(written.name.text, Value::Constructor(constructor));
            }
        }
        self.generating(|this| this.derive(&cons))
    }

    fn signature_of(&mut self, data: &DataType, written: &ast::Constructor) -> Fallible<Signature> {
        let (variables, indices) = match &data.parameters {
            Parameters::Named(names) => {
                let variables = self.bind_parameters(names)?;
                let indices = self.view().rigids(&variables);
                (variables, indices)
            }
            Parameters::Counted(count) => {
                expect_arity(
                    Name { span: written.span, ..data.name },
                    *count,
                    written.indices.len(),
                )?;
                let named = |binder: &Binder| match binder {
                    Binder::Type(name) => Ok(*name),
                    Binder::Class(name, _) => {
                        unsupported(name.span, "constructors that hide a class")
                    }
                };
                let mut names: Vec<_> =
                    written.variables.iter().map(named).collect::<Fallible<_>>()?;
                let mut free =
                    self.free_variables(written.indices.iter().chain(&written.argument), |_| false);
                free.retain(|it| !names.iter().any(|name| name.text == it.text));
                names.append(&mut free);
                (self.bind_parameters(&names)?, self.written_types(&written.indices)?)
            }
        };
        let fields = match &written.argument {
            Some(argument) if let TypeKind::Tuple(parts) = argument.kind() => {
                self.written_types(parts)?
            }
            argument => self.written_types(argument.as_slice())?,
        };
        self.tuple_type(&fields, written.span)?;
        Ok(Signature { variables, indices, fields })
    }

    /// Puts a constructor in equation form; see Note [Constructors in equation form].
    pub fn add_constructor(
        &mut self,
        con: TyConId,
        name: Name,
        span: Span,
        signature: Signature,
    ) -> Fallible<Arc<Constructor>> {
        let Signature { variables, indices, fields } = signature;
        let (data, all) = (self.data_of(con), [&indices[..], &fields].concat());
        let is_foreign =
            |&it: &Ty| self.view().as_rigid(it).is_some_and(|it| !variables.contains(&it));
        if self.view().variables(&all).iter().any(is_foreign) {
            return unsupported(
                span,
                "local constructors that mention a type variable of the function around them",
            );
        }
        if !self.knots_over(&all, &variables).is_empty() {
            return unsupported(
                span,
                "recursive types that mention a type variable of a constructor",
            );
        }
        if ["true", "false", "::", "ref"].contains(&name.text.as_str()) {
            return fail(
                codes::BAD_PATTERN,
                name.span,
                format!("`{}` cannot be declared again", name.text),
            );
        }
        let mut rigids = self.output.parameters[&data].clone();
        let (mut renamed, mut equations) = (Map::default(), Vec::new());
        for (parameter, index) in self.view().rigids(&rigids).into_iter().zip(indices) {
            match self.view().as_rigid(index) {
                Some(_) if !renamed.contains_key(&index) => _ = renamed.insert(index, parameter),
                _ => equations.push((parameter, index)),
            }
        }
        rigids
            .extend(variables.iter().filter(|&&it| !renamed.contains_key(&self.view().rigid(it))));
        equations.iter_mut().for_each(|(_, index)| *index = self.types().replace(*index, &renamed));
        let fields: Vec<_> =
            fields.into_iter().map(|ty| self.types().replace(ty, &renamed)).collect();
        let declared = fc::Constructor {
            name: self.output.claim(Namespace::Definition, &segment(name.text)),
            site: self.program.origins.site(span),
            data,
            tag: 0,
            hidden: Vec::new(),
            equations: Vec::new(),
            fields: Vec::new(),
        };
        let id = self.program.add_constructor(declared);
        Ok(self.register_constructor(con, (name.text, id), &rigids, (&equations, &fields)))
    }

    /// Makes a constructor known to inference and coverage. `rigids` starts with the parameters of `con`.
    pub fn register_constructor(
        &mut self,
        con: TyConId,
        (name, fc): (Symbol, ConstructorId),
        rigids: &[Rigid],
        (equations, fields): (&[(Ty, Ty)], &[Ty]),
    ) -> Arc<Constructor> {
        let data = self.data_of(con);
        let parameters = &rigids[..self.program.data[data].parameters.len()];
        let result = self.applied(con, &self.view().rigids(parameters));
        let types = self.types();
        let written_result = types.replace(result, &equations.iter().copied().collect());
        let context: Vec<_> =
            equations.iter().map(|&(left, right)| types.equality(Ty::TYPE, left, right)).collect();
        let fields = types.abstract_over(rigids, fields).into_iter();
        let constructor = Arc::new(Constructor {
            name,
            fc,
            data,
            style: ConstructorStyle::Prefix,
            parameters: types.template(parameters),
            result: types.abstract_over(parameters, &[result])[0],
            variables: types.template(rigids),
            specified: Vec::new(),
            context: types.abstract_over(rigids, &context),
            implied_equations: context.len(),
            required: Vec::new(),
            fields: fields.map(|ty| Field { label: None, ty, strict: false }).collect(),
            written_result: types.abstract_over(rigids, &[written_result])[0],
            promoted: None,
            instance: None,
        });
        let id = GlobalId::new(fc.index());
        self.data_types.constructors.insert(id, constructor.clone());
        self.data_types.alternatives.entry(data).or_default().push(id);
        constructor
    }

    pub fn constructors_of(&self, con: TyConId) -> Vec<Arc<Constructor>> {
        let ids = self.data_types.alternatives.get(&self.data_of(con)).into_iter().flatten();
        ids.map(|id| self.data_types.constructors[id].clone()).collect()
    }

    /// The library's constructors of code, if `data` declares some of them again under any names,
    /// as the paper does, in a file that quotes or compiles.
    fn restated_code(&mut self, data: &DataType) -> Option<Vec<Arc<Constructor>>> {
        let is_candidate =
            data.name.text == symbol!("HOAS") && matches!(data.parameters, Parameters::Counted(1));
        let code = Some(self.library_con("HOAS")).filter(|_| is_candidate && self.is_staged)?;
        let mut known = Map::default();
        for id in self.program.data[self.data_of(code)].constructors.clone() {
            let constructor = self.data_types.constructors[&GlobalId::new(id.index())].clone();
            let variables = self.solver.rigids_for(&constructor.variables, &[]);
            let fields =
                constructor.fields[self.hidden_fields(&constructor)..].iter().map(|it| it.ty);
            let parts: Vec<_> = fields.chain([constructor.written_result]).collect();
            let parts = self.types().instantiate_all(&parts, &variables);
            known.insert(self.without_names(&parts), constructor);
        }
        self.scoped(|this| {
            this.name_type(code, data.name.text);
            let mut restate = |written| {
                let Signature { indices, mut fields, .. } =
                    this.scoped(|this| this.signature_of(data, written)).ok()?;
                fields.push(this.applied(code, &indices));
                known.remove(&this.without_names(&fields))
            };
            data.constructors.iter().map(&mut restate).collect()
        })
    }

    /// `types`, with their variables numbered in the order in which they occur.
    fn without_names(&mut self, types: &[Ty]) -> Vec<Ty> {
        let variables = self.view().variables(types);
        let rigids: Vec<_> =
            variables.into_iter().filter_map(|it| self.view().as_rigid(it)).collect();
        self.types().abstract_over(&rigids, types)
    }

    /// Fresh unknown types for the variables of `template`.
    pub fn unknowns(&mut self, template: &Template) -> Vec<Ty> {
        template.0.iter().map(|_| self.fresh()).collect()
    }
}

/// Names for the parameters of a `typecon`, which no constructor uses for a type that it hides.
fn index_names(data: &DataType, count: usize) -> Vec<Symbol> {
    let mut used = Vec::new();
    let indices = data.constructors.iter().flat_map(|it| &it.indices);
    indices
        .filter(|it| !matches!(it.kind(), TypeKind::Variable(_)))
        .for_each(|it| it.add_free_variables(&mut used));
    let used: gadtc_base::Set<_> = used.into_iter().map(variable_hint).collect();
    let start = if used.is_empty() { 0 } else { usize::from(b't' - b'a') };
    (start..).map(variable_name).filter(|name| !used.contains(name)).take(count).collect()
}
