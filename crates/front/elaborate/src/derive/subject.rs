//! The type that an instance is derived for, with and without its last arguments.

use crate::declarer::Declarer;
use crate::inference::Inference;
use gadtc_base::{Symbol, symbol};
use gadtc_fc::DataId;
use gadtc_lower::Constructor;
use gadtc_solver::{Template, Ty, TyConId, TyNode};

impl Inference<'_> {
    /// The first `count` arguments for something of kind `kind`. Where `known` has none for a
    /// position, it is a new rigid variable called `name(position)`.
    pub(super) fn arguments_for(
        &mut self,
        mut kind: Ty,
        count: usize,
        known: impl Fn(usize) -> Option<Ty>,
        name: impl Fn(usize) -> Symbol,
    ) -> Vec<Ty> {
        let mut arguments = Vec::new();
        while arguments.len() < count {
            let (own, rest, is_dependent) = match self.view().view(kind) {
                TyNode::Forall(quantifier, body) => (quantifier.kind, body, true),
                _ if let Some((from, to)) = self.view().as_arrow(kind) => (from, to, false),
                _ => break,
            };
            let argument = known(arguments.len()).unwrap_or_else(|| {
                let rigid = self.solver.rigid(name(arguments.len()), own);
                self.types().rigid(rigid)
            });
            kind = if is_dependent { self.types().instantiate(rest, &[argument]) } else { rest };
            arguments.push(argument);
        }
        arguments
    }

    /// The new variables that `subject` needs to be a type of values, and that type.
    pub(super) fn completed(&mut self, subject: Ty) -> (Vec<Ty>, Ty) {
        let kind = self.solver.theory.kind_of(subject);
        let extra = self.arguments_for(kind, usize::MAX, |_| None, |_| symbol!("a"));
        let whole = self.types().apply_all(subject, &extra);
        (extra, whole)
    }

    /// Those variables, and the types that the parameters of `constructor` then stand for.
    pub(super) fn parameters_in(
        &mut self,
        subject: Ty,
        constructor: &Constructor,
    ) -> Option<(Vec<Ty>, Vec<Ty>)> {
        let (extra, whole) = self.completed(subject);
        let parameters = self.solver.metas_for(&constructor.parameters, &[]);
        let result = self.types().instantiate(constructor.result, &parameters);
        self.solver.unify_exactly(result, whole).then_some((extra, parameters))
    }

    /// `ty` without its last `count` arguments, and those arguments, if they are distinct variables
    /// that it does not mention otherwise.
    pub(super) fn without_last(&self, mut ty: Ty, count: usize) -> Option<(Ty, Vec<Ty>)> {
        let mut dropped = Vec::new();
        for _ in 0..count {
            let TyNode::Apply(function, last) = self.view().view(ty) else { return None };
            let last = self.view().resolve(last);
            let is_variable = matches!(self.view()[last], TyNode::Rigid(_) | TyNode::Meta(_));
            if !is_variable || self.view().variables(&[function]).contains(&last) {
                return None;
            }
            dropped.insert(0, last);
            ty = function;
        }
        Some((ty, dropped))
    }
}

impl Declarer<'_, '_> {
    /// The variables of the declaration of `data`, and the type that it declares, over them. `con`
    /// is the data type, or its family.
    pub(super) fn declared_type(&mut self, con: TyConId, data: DataId) -> (Template, Ty) {
        let entities = self.entities.clone();
        let first = entities.data_types.alternatives.get(&data).and_then(|all| all.first());
        if let Some(constructor) = first.and_then(|id| entities.data_types.constructors.get(id)) {
            return (constructor.parameters.clone(), constructor.result);
        }
        let head = self.types().con(con);
        if let Some(family) = entities.data_types.families.get(&con)
            && let Some(position) = family.instances.iter().position(|&it| it == data)
        {
            let rule = self.solver.theory.families[family.representation].rules[position].clone();
            return (rule.variables.clone(), self.types().apply_all(head, &rule.arguments));
        }
        let parameters = self.program.data[data].parameters.iter();
        let names: Vec<_> = parameters.map(|&it| self.program.store[it].name).collect();
        let kind = self.solver.theory.cons[con].kind;
        let variables = self.arguments_for(kind, names.len(), |_| None, |at| names[at]);
        let types = self.types();
        let rigids: Vec<_> = variables.iter().filter_map(|&ty| types.as_rigid(ty)).collect();
        let whole = types.apply_all(head, &variables);
        (types.template(&rigids), types.abstraction(&rigids)(whole))
    }
}
