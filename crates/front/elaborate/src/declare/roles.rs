//! The roles of a module's data types, and what its newtypes unwrap to.

use crate::codes;
use crate::declarer::Declarer;
use crate::environment::TypeEntity;
use crate::inference::{count, global};
use crate::module;
use gadtc_annotate::{NominalBecause, infer_roles, why_nominal};
use gadtc_base::{Diagnostic, Span, Symbol, symbol};
use gadtc_fc::{DataForm, DataId, Head, Role, Roles};
use gadtc_solver::{BuiltinClass, Newtype, Nominal, Parameter, Ty, TyConId, TyNode};
use gadtc_syntax::ast::{self, Declarations, RoleAnnotation};

/// The role that an annotation gives to the parameter at a position, and where it does.
type Written = Vec<(usize, Role, Span)>;

impl Declarer<'_, '_> {
    /// `first` is where the module's own declarations begin. Nothing can ask for a role unless the program
    /// has loaded `Coercible`, as any annotation makes it do.
    pub(super) fn declare_roles(&mut self, declarations: &Declarations, first: (TyConId, DataId)) {
        if self.module.role != module::Role::Library
            && self.library_con(symbol!("Coercible")).is_none()
        {
            return;
        }
        let theory = &self.solver.theory;
        let own = theory
            .cons
            .indices()
            .skip(first.0.index())
            .filter_map(|con| Some((con, theory.data_of(con)?)));
        let has_roles = |con| {
            theory.class(con).is_none_or(|class| class.builtin == Some(BuiltinClass::Coercible))
        };
        let mut own: Vec<_> =
            own.filter(|&(con, data)| data >= first.1 && has_roles(con)).collect();
        let mut annotated = Vec::new();
        for declaration in &declarations.types {
            if let Some(annotation) = &declaration.roles
                && let Some(&TypeEntity::Con(con)) =
                    self.entities.types.get(&global(&declaration.head.name))
                && let Some(data) = self.solver.theory.data_of(con)
            {
                annotated.push((data, self.apply_annotation(con, data, annotation)));
                own.extend(self.solver.theory.class(con).map(|_| (con, data)));
            }
        }
        infer_roles(self.program, &Vec::from_iter(own.iter().map(|&(_, data)| data)));
        annotated.into_iter().for_each(|(data, written)| self.check_annotation(data, &written));
        for (con, data) in own {
            let parameters =
                self.program.data[data].parameters.iter().enumerate().map(|(at, &variable)| {
                    let role = self.program.data[data].roles.of(at);
                    let cause = (role == Role::Nominal).then(|| self.nominal_cause(data, at));
                    Parameter { name: self.program.store[variable].name, role, cause }
                });
            self.solver.theory.cons[con].parameters = parameters.collect();
            if self.program.data[data].form == DataForm::Newtype {
                self.solver.theory.cons[con].newtype = self.newtype_of(con, data);
            }
        }
    }

    /// Makes the written roles the laxest that inference may find.
    fn apply_annotation(
        &mut self,
        con: TyConId,
        data: DataId,
        annotation: &RoleAnnotation,
    ) -> Written {
        let (total, theory) = (self.program.data[data].parameters.len(), &self.solver.theory);
        let visible = theory.visible(theory.cons[con].kind, &Vec::from_iter(0..total));
        let unwritten = if theory.class(con).is_some() { Role::Nominal } else { Role::Phantom };
        if visible.len() != annotation.roles.len() {
            let (has, given) =
                (count(visible.len(), "parameter"), count(annotation.roles.len(), "role"));
            let message =
                format!("`{}` has {has}, but this gives it {given}", annotation.name.text);
            self.report(Diagnostic::new(codes::BAD_ROLES, annotation.span, message));
            return Vec::new();
        }
        let role = |written| match written {
            ast::Role::Nominal => Role::Nominal,
            ast::Role::Representational => Role::Representational,
            ast::Role::Phantom => Role::Phantom,
        };
        let written = visible
            .into_iter()
            .zip(&annotation.roles)
            .filter_map(|(at, it)| Some((at, role(it.0?), it.1)));
        let (written, mut roles): (Written, _) = (written.collect(), vec![unwritten; total]);
        written.iter().for_each(|&(at, role, _)| roles[at] = role);
        self.program.data[data].roles = Roles::Inferred(roles.into());
        written
    }

    fn check_annotation(&mut self, data: DataId, written: &Written) {
        let Roles::Inferred(found) = self.program.data[data].roles.clone() else { return };
        if let Some(&(at, role, span)) = written.iter().find(|&&(at, role, _)| found[at] < role) {
            let (name, owner) = (
                self.program.store[self.program.data[data].parameters[at]].name,
                self.written_name(data),
            );
            let message = format!(
                "the parameter `{name}` of `{owner}` cannot be {}: it must be {}",
                role.name(),
                found[at].name()
            );
            let why = match found[at] {
                Role::Nominal => crate::report::nominal_because(self.nominal_cause(data, at)),
                _ => "a field holds values that depend on it".into(),
            };
            self.report(Diagnostic::new(codes::BAD_ROLES, span, message).note(why));
        }
        self.program.data[data].roles = Roles::Declared(found);
    }

    fn written_name(&self, data: DataId) -> Symbol {
        self.program
            .origins
            .notations
            .get(&Head::Data(data))
            .map_or(self.program.data[data].name, |it| it.name)
    }

    fn nominal_cause(&self, data: DataId, parameter: usize) -> Nominal {
        let program = &*self.program;
        match why_nominal(program, data, parameter) {
            NominalBecause::Equation(id) => Nominal::Constructor(program.constructors[id].name),
            NominalBecause::UnknownFunction(id) => {
                Nominal::UnknownFunction(program.constructors[id].name)
            }
            NominalBecause::Family(id) => Nominal::Family(self.solver.theory.families[id].name),
            NominalBecause::Kind => Nominal::Kind,
            NominalBecause::Declared(id) if program.data[id].roles == Roles::AllNominal => {
                Nominal::Class(self.written_name(id))
            }
            NominalBecause::Declared(id) => Nominal::Annotation(self.written_name(id)),
        }
    }

    fn newtype_of(&mut self, con: TyConId, data: DataId) -> Option<Newtype> {
        let entities = self.entities.clone();
        if let Some(family) = entities.data_types.families.get(&con) {
            let (arity, types) = (self.program.data[data].parameters.len(), self.types());
            let arguments: Vec<Ty> =
                (0..arity as u32).rev().map(|index| types.intern(TyNode::Bound(index))).collect();
            return Some(Newtype {
                constructor: None,
                arity,
                body: types.family(family.representation, &arguments),
            });
        }
        let &id = entities.data_types.alternatives.get(&data)?.first()?;
        let constructor = entities.data_types.constructors.get(&id)?;
        let (mut variables, types) =
            (self.solver.rigids_for(&constructor.variables, &[]), self.types());
        let mut body = types.instantiate(constructor.fields.first()?.ty, &variables);
        while let TyNode::Apply(function, last) = types[body]
            && variables.last() == Some(&last)
            && !types.variables(&[function]).contains(&last)
        {
            body = function;
            variables.pop();
        }
        let rigids: Vec<_> = variables.iter().filter_map(|&ty| types.as_rigid(ty)).collect();
        Some(Newtype {
            constructor: Some(id),
            arity: rigids.len(),
            body: types.abstraction(&rigids)(body),
        })
    }
}
