//! Data types, data families and their instances.

use super::constructors::Owner;
use super::equations::Enclosing;
use crate::codes;
use crate::declarer::Declarer;
use crate::environment::TypeEntity;
use crate::inference::{Fallible, global};
use crate::kinds::{Binding, FreeVariables, Header, unparenthesised};
use crate::naming::Namespace;
use gadtc_base::{Set, Span, Symbol};
use gadtc_fc::{self as fc, DataForm, DataId, FamilyForm};
use gadtc_lower::DataFamily;
use gadtc_solver::{Rigid, Ty, TyConId, TyConMeaning, TyNode};
use gadtc_syntax::ast::{DataBody, DataInstance, DataKeyword, TypeKind};

/// The variable that constructors write as the argument this far from the last, if any does.
fn parameter_hint(body: &DataBody, from_last: usize) -> Option<Symbol> {
    let hint = |result| {
        let mut result = unparenthesised(result);
        for _ in 0..from_last {
            let TypeKind::Apply(function, _) = &*result.kind else { return None };
            result = function;
        }
        let TypeKind::Apply(_, argument) = &*result.kind else { return None };
        let TypeKind::Variable(word) = &*argument.kind else { return None };
        Some(word.text)
    };
    body.constructors.iter().find_map(|constructor| hint(constructor.result.as_ref()?))
}

impl Declarer<'_, '_> {
    /// The variables that `kind` still takes before it is `Type`, as it must be in the end.
    fn further_parameters(
        &mut self,
        kind: Ty,
        body: Option<&DataBody>,
        span: Span,
    ) -> Fallible<Vec<Rigid>> {
        let hint = |from_last| parameter_hint(body?, from_last);
        let mut taken = self.type_scope.names();
        let (variables, result) = self.saturating_variables(kind, |from_last| {
            let later: Vec<_> = (0..from_last).filter_map(hint).collect();
            let letters =
                (0..).map(gadtc_solver::variable_name).filter(|name| !later.contains(name));
            let name =
                hint(from_last).into_iter().chain(letters).find(|name| !taken.contains(name));
            taken.extend(name);
            name.expect("there is no end of names")
        });
        if self.solver.unify_kinds(result, Ty::TYPE) {
            return Ok(variables);
        }
        let [result] = self.show([result]);
        self.fail(
            codes::KIND_MISMATCH,
            span,
            format!("a data type's kind must end in `Type`, not `{result}`"),
        )
    }

    /// Gives the Fc data type of `con` its parameters, and applies `con` to them.
    pub(super) fn set_parameters(&mut self, con: TyConId, parameters: &[Rigid]) -> (DataId, Ty) {
        let data =
            self.solver.theory.data_of(con).expect("a declared type is not a promoted constructor");
        self.program.data[data].parameters = self.lowering().lower_variables(parameters);
        let (head, arguments) = (self.types().con(con), self.types().rigids(parameters));
        (data, self.types().apply_all(head, &arguments))
    }

    pub(super) fn declare_data(
        &mut self,
        header: &Header,
        con: TyConId,
        body: &DataBody,
    ) -> Fallible<()> {
        let span = header.declaration.head.name.span;
        let parameters = [
            header.rigids(),
            self.in_header(header, |this| {
                this.further_parameters(header.result, Some(body), span)
            })?,
        ]
        .concat();
        let (data, result) = self.set_parameters(con, &parameters);
        let is_written =
            |&(_, visibility): &(Rigid, _)| visibility != gadtc_solver::Visibility::Inferred;
        let specified =
            header.variables.iter().filter(|v| is_written(v)).map(|&(rigid, _)| rigid).collect();
        let owner = Owner {
            data,
            parameters,
            specified,
            result,
            represented: result,
            instance: None,
            span,
        };
        self.in_header(header, |this| this.declare_constructors(&owner, body))
    }

    /// Whether `kind` ends in a variable, once it has all its arguments.
    pub(super) fn ends_in_variable(&mut self, kind: Ty) -> bool {
        let (_, result) = self.saturating_variables(kind, gadtc_solver::variable_name);
        self.view().as_rigid(result).is_some()
    }

    /// Note [Opaque data families]
    /// A data type of Fc has a kind that ends in `Type`. So a data family whose kind ends in a
    /// variable, as in `data family Slot a :: r`, is a family with no parameters and no equations.
    /// It can be named and applied, but nothing can match on it or give it an instance.
    pub(super) fn declare_opaque_family(&mut self, header: &Header, kind: Ty) {
        let (name, span) = (header.declaration.head.name, header.declaration.span);
        let family =
            self.new_family(name.text, &self.own_name(name.text), FamilyForm::Closed, span);
        self.set_family_kind(family, kind, &[], kind);
        self.entities_mut().types.insert(global(&name), TypeEntity::Family(family));
        self.entities_mut().opaque_families.insert(family);
    }

    /// See Note [Opaque data families].
    pub(super) fn refuse_matching_on_opaque(&mut self, ty: Ty, span: Span) -> Fallible<()> {
        let (mut pending, mut seen) = (vec![ty], Set::default());
        while let Some(ty) = pending.pop() {
            match self.view().view(ty) {
                TyNode::Family(family, _) if self.entities.opaque_families.contains(&family) => {
                    let name = self.solver.theory.families[family].name;
                    let message = format!(
                        "matching on `{name}`, whose kind ends in a variable, is not supported"
                    );
                    return self.fail(codes::INEXPRESSIBLE_KIND, span, message);
                }
                node if seen.insert(ty) => self.view().each_child(node, |part| pending.push(part)),
                _ => {}
            }
        }
        Ok(())
    }

    /// See Note [Data families].
    pub(super) fn declare_data_family(&mut self, header: &Header, con: TyConId) -> Fallible<()> {
        let (name, span) = (header.declaration.head.name, header.declaration.span);
        let parameters = [
            header.rigids(),
            self.in_header(header, |this| this.further_parameters(header.result, None, name.span))?,
        ]
        .concat();
        let (data, result) = self.set_parameters(con, &parameters);
        let own = self.own_name(name.text);
        let representation =
            self.new_family(name.text, &format!("{own}.Representation"), FamilyForm::Open, span);
        self.set_family_kind(
            representation,
            self.solver.theory.cons[con].kind,
            &parameters,
            Ty::TYPE,
        );
        let arguments = self.types().rigids(&parameters);
        let field = self.types().family(representation, &arguments);
        let wrapper = self.add_record(data, &format!("{own}.Wrap"), &[field], span);
        let variables: Vec<_> =
            parameters.iter().map(|&it| (it, gadtc_solver::Visibility::Inferred)).collect();
        let kind = self.types().arrow(field, result);
        let kind = self.types().forall(&variables, kind);
        let promoted_wrapper =
            self.solver.theory.add_con(Symbol::new(""), kind, TyConMeaning::Promoted(wrapper));
        let family =
            DataFamily { representation, wrapper, promoted_wrapper, instances: Vec::new() };
        self.entities_mut().data_types.families.insert(con, family);
        Ok(())
    }

    /// Adds to `data` a constructor with lazy fields and nothing else.
    pub(super) fn add_record(
        &mut self,
        data: DataId,
        name: &str,
        fields: &[Ty],
        span: Span,
    ) -> fc::ConstructorId {
        let fields = fields.iter().map(|&ty| self.lowering().lower_type(ty)).collect();
        self.add_lowered_record(data, name, fields, span)
    }

    pub fn add_lowered_record(
        &mut self,
        data: DataId,
        name: &str,
        fields: Vec<fc::Type>,
        span: Span,
    ) -> fc::ConstructorId {
        let field = |ty| fc::Field { ty, strictness: fc::Strictness::Lazy };
        let constructor = fc::Constructor {
            fields: fields.into_iter().map(field).collect(),
            name: self.claim(Namespace::Constructor, name),
            site: self.program.origins.site(span),
            data,
            tag: 0,
            hidden: Vec::new(),
            equations: Vec::new(),
        };
        self.program.add_constructor(constructor)
    }

    /// The type variables in scope that constructors without a signature mention.
    fn variables_in_fields(&self, body: &DataBody) -> Vec<Ty> {
        let mut found = Vec::new();
        for constructor in body.constructors.iter().filter(|one| one.result.is_none()) {
            let mut free = FreeVariables::default();
            free.bind(constructor.binders.as_deref().unwrap_or_default());
            let fields = constructor.fields.iter().map(|field| &field.ty);
            body.context.iter().chain(&constructor.context).chain(fields).for_each(|t| free.add(t));
            found.extend(free.words().filter_map(|word| self.type_scope.get(word.text)));
        }
        found
    }

    /// Declares a `data instance`, and gives its Fc data type.
    pub(super) fn declare_data_instance(
        &mut self,
        instance: &DataInstance,
        enclosing: Option<&Enclosing>,
    ) -> Fallible<DataId> {
        let DataInstance { binders, left, result, body, span } = instance;
        self.under_binders(|this| {
            let bound = this.bind_outermost(
                binders.as_deref(),
                [left].into_iter().chain(result),
                Binding::Rigid,
            )?;
            let kind = result.as_ref().map_or(Ok(Ty::TYPE), |kind| this.check_kind(kind))?;
            let head = this.allowing_wildcards(|this| this.check_type(left, kind))?;
            let con = this
                .view()
                .head(head)
                .filter(|con| this.entities.data_types.families.contains_key(con));
            let Some(con) = con else {
                this.further_parameters(kind, Some(body), left.span)?;
                this.refuse_matching_on_opaque(head, left.span)?;
                return this.fail(
                    codes::BAD_EQUATION,
                    left.span,
                    "only a data family can have a `data instance`",
                );
            };
            let written = this.view().spine(head).1;
            this.check_association(left, &written, enclosing)?;
            for constructor in body.constructors.iter().filter(|c| c.result.is_none()) {
                this.under_binders(|this| this.constructor_parts(constructor, Binding::Flexible))?;
            }
            let specified = this.pattern_variables(&written, left.span)?;
            let further = this.further_parameters(kind, Some(body), left.span)?;
            let parameters = [specified.as_slice(), &further].concat();
            let explicit = bound.bound.iter().filter(|_| binders.is_some()).map(|&(ty, _)| ty);
            let used: Vec<Ty> = explicit.chain(this.variables_in_fields(body)).collect();
            this.require_on_left(&used, &parameters, *span)?;
            let further = this.types().rigids(&further);
            let result = this.types().apply_all(head, &further);

            let form = if body.keyword == DataKeyword::Newtype {
                DataForm::Newtype
            } else {
                DataForm::Data
            };
            let name = this.name_by_heads(result);
            let data = this.new_data(&name, form, *span);
            let own_kind = {
                let variables: Vec<_> =
                    parameters.iter().map(|&v| (v, gadtc_solver::Visibility::Required)).collect();
                this.types().forall(&variables, Ty::TYPE)
            };
            let own =
                this.solver.theory.add_con(Symbol::new(&name), own_kind, TyConMeaning::Data(data));
            let (_, represented) = this.set_parameters(own, &parameters);
            let DataFamily { representation, wrapper, .. } =
                this.entities.data_types.families[&con];
            let arguments = this.view().spine(result).1;
            let axiom =
                this.add_rule(representation, &parameters, &arguments, represented, *span)?;
            this.entities_mut()
                .data_types
                .families
                .entry(con)
                .and_modify(|family| family.instances.push(data));
            let owner = Owner {
                data,
                parameters,
                specified,
                result,
                represented,
                instance: Some((wrapper, axiom)),
                span: left.span,
            };
            this.declare_constructors(&owner, body).map(|()| data)
        })
    }
}
