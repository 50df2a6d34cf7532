//! Types: `{σ ~ τ} => υ` becomes `(σ -> τ) -> (τ -> σ) -> υ`.

use crate::obstacle::{Attempt, Obstacle};
use crate::program::Translator;
use gadtc_fc::{
    DataId, Direction, Equation, Map, Program, Store, TyVar, Type, TypeNode, deep, symbol,
};

/// Remembers which types have a guard in them.
#[derive(Default)]
pub struct Guards(Map<Type, bool>);

impl Guards {
    pub fn occur(&mut self, store: &Store, ty: Type) -> bool {
        if store.size(ty) == 1 {
            return false;
        }
        if let Some(&known) = self.0.get(&ty) {
            return known;
        }
        let mut found = matches!(store[ty], TypeNode::Guard(..));
        store.each_child(store[ty], |child| found = found || deep(|| self.occur(store, child)));
        self.0.insert(ty, found);
        found
    }
}

/// For each parameter of `data`, whether the kind of another mentions it.
pub fn kind_parameters(program: &Program, data: DataId) -> Vec<bool> {
    let parameters = &program.data[data].parameters;
    let kinds: Vec<_> = parameters.iter().map(|&parameter| program.store[parameter].kind).collect();
    let mentioned = program.store.free_variables(&kinds);
    parameters.iter().map(|parameter| mentioned.contains(parameter)).collect()
}

impl Translator<'_> {
    pub fn ty(&mut self, ty: Type) -> Attempt<Type> {
        if !self.guards.occur(&self.program.store, ty) {
            return Ok(ty);
        }
        if let Some(&done) = self.types.get(&ty) {
            return Ok(done);
        }
        let done = deep(|| match self.program.store[ty] {
            TypeNode::Guard(equation, body) => {
                let (functions, body) = (self.function_types(equation)?, self.ty(body)?);
                Ok(self.program.store.arrows(&functions, body))
            }
            TypeNode::Apply(function, argument) => {
                let (function, argument) = (self.ty(function)?, self.ty(argument)?);
                Ok(self.program.store.apply(function, argument))
            }
            _ => {
                let (variables, body) = self.program.store.open_foralls(ty);
                let body = self.ty(body)?;
                Ok(self.program.store.forall(&variables, body))
            }
        })?;
        self.types.insert(ty, done);
        Ok(done)
    }

    pub fn function_types(&mut self, equation: Equation) -> Attempt<[Type; 2]> {
        let [forward, backward] = Direction::BOTH.map(|it| self.function_type(equation, it));
        Ok([forward?, backward?])
    }

    /// `σ -> τ` at kind `Type`, and `forall x. σ x -> τ x` and so on at higher kinds.
    pub fn function_type(&mut self, equation: Equation, direction: Direction) -> Attempt<Type> {
        let variables = self.missing_arguments(equation)?;
        let arguments = self.program.store.variables(&variables);
        let (left, right) = (self.ty(equation.left)?, self.ty(equation.right)?);
        let store = &mut self.program.store;
        let [left, right] = [left, right].map(|side| store.apply_all(side, &arguments));
        let function = match direction {
            Direction::Forward => store.arrow(left, right),
            Direction::Backward => store.arrow(right, left),
        };
        Ok(if variables.is_empty() { function } else { store.forall(&variables, function) })
    }

    /// A fresh variable for each argument that the sides need to have kind `Type`.
    pub fn missing_arguments(&mut self, equation: Equation) -> Attempt<Vec<TyVar>> {
        let (mut variables, mut kind) = (Vec::new(), self.kind(equation.left));
        let store = &mut self.program.store;
        while kind != Type::TYPE {
            if let Some((from, to)) = store.as_arrow(kind) {
                variables.push(store.fresh_type_variable(symbol!("x"), from));
                kind = to;
            } else if let TypeNode::Forall(..) = store[kind] {
                let more;
                (more, kind) = store.open_foralls(kind);
                variables.extend(more);
            } else {
                return Err(Obstacle::Valueless(equation));
            }
        }
        Ok(variables)
    }
}
