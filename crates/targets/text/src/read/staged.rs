//! Looks up the names in the forms of System Fs. Which stage a variable belongs to is left to
//! its checker.

use super::{
    scope::{Meaning, Outcome, Resolver, duplicate},
    tree::{self, Formula, Name, PairBinder},
};
use crate::{codes, globals::Reach, primitives};
use gadtc_calculi::{Form, Term};
use gadtc_fc::{CoVar, Diagnostic, Direction, Equation, builtin, symbol};

impl Resolver<'_> {
    /// The two types in `(s -> t, t -> s)`.
    pub fn pair_type(&mut self, formula: &Formula) -> Outcome<Equation> {
        let (ty, store) = (self.ty(formula)?, &self.program.store);
        if let Some((data, components)) = store.as_data(ty)
            && let (true, &[there, back]) = (data == builtin::tuple(2), &components[..])
            && let Some(((left, right), back)) = store.as_arrow(there).zip(store.as_arrow(back))
            && store.same(back.0, right)
            && store.same(back.1, left)
        {
            return Ok(Equation::nominal(left, right));
        }
        let message = "a staged pair has a type of the form `(s -> t, t -> s)`";
        Err(Diagnostic::new(codes::BAD_PAIR_TYPE, formula.span, message))
    }

    pub fn pair_binder(&mut self, PairBinder { names, ty }: &PairBinder) -> Outcome<CoVar> {
        if names[0].symbol == names[1].symbol && names[0].symbol != symbol!("_") {
            return Err(duplicate(names[1], names[0].span));
        }
        let sides = self.pair_type(ty)?;
        let pair = self.program.store.fresh_assumption(None, sides);
        for (&name, direction) in names.iter().zip(Direction::BOTH) {
            self.scope.bind(name, Meaning::Half(pair, direction));
        }
        Ok(pair)
    }

    pub fn quote(&mut self, inner: &tree::Term) -> Outcome<Term> {
        self.quotes += 1;
        let inner = self.term(inner);
        self.quotes -= 1;
        inner
    }

    /// Inside a proof, the name of a primitive hides any declaration.
    pub fn proof_primitive(&self, name: Name) -> Option<Form> {
        if self.quotes == 0 || name.reach == Reach::LibraryOnly {
            return None;
        }
        if name.symbol.as_str() == primitives::COMP_FORALL {
            return Some(Form::CompForall);
        }
        let (primitive, direction) = primitives::named(&self.globals, name.symbol.as_str())?;
        Some(Form::Primitive(primitive, direction))
    }
}
