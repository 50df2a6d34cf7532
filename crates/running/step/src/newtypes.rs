//! The rules for a representational cast whose one end is a newtype.
//!
//! Note [Newtypes come off first]
//! `5 |> sym (unwrap Age)` is an `Age` that has no constructor, and `Age 5 |> unwrap Age` is an `Int`
//! that has one. So before a cast is pushed, each newtype constructor under it is taken off, and then
//! one is put on if the cast leads to a newtype. What is left has one shape on both sides.

use crate::data::construct;
use crate::machine::Machine;
use crate::rules::Rule;
use crate::terms::{cast, spine, values};
use gadtc_fc::{
    Argument, Coercion, CoercionNode, DataForm, DataId, Role, Store, Term, TermKind, Type,
};

fn unwrapping(store: &mut Store, data: DataId, types: &[Type]) -> Coercion {
    let types = store.intern_types(types);
    store.intern_coercion(CoercionNode::Unwrap(data, types))
}

impl Machine {
    /// The rule that must come before any other, if `value` has a cast.
    pub fn newtype_rule(&mut self, value: &Term) -> Option<Rule> {
        let TermKind::Cast(inner, proof) = &*value.kind else { return None };
        let equation = self.typer.equation(&mut self.program, *proof);
        if equation.role == Role::Nominal {
            return None;
        }
        let (head, arguments) = spine(inner);
        if matches!(*head.kind, TermKind::Constructor(id) if self.is_newtype(id))
            && values(arguments).next().is_some()
        {
            return Some(Rule::Unwrap);
        }
        let (data, _) = self.program.store.as_data(equation.right)?;
        (self.program.data[data].form == DataForm::Newtype).then_some(Rule::Wrap)
    }

    /// ```text
    /// N @σs v |> γ  →  v |> sym (unwrap N @σs) ; γ
    /// ```
    pub fn unwrap(&mut self, value: Term, proof: Coercion) -> Term {
        let from = self.type_of(&value);
        let (data, types) = self.program.store.as_data(from).expect("it is a newtype's value");
        let field = values(spine(&value).1).next().expect("it has its field").clone();
        cast(
            field,
            self.short(|store| {
                let inwards = unwrapping(store, data, &types);
                let outwards = store.sym(inwards);
                store.trans(outwards, proof)
            }),
        )
    }

    /// ```text
    /// v |> γ  →  N @τs (v |> γ ; unwrap N @τs)      if γ : σ ~R N τs
    /// ```
    pub fn wrap(&mut self, value: Term, proof: Coercion) -> Term {
        let to = self.typer.equation(&mut self.program, proof).right;
        let to = self.program.store.without_casts(to);
        let (data, types) = self.program.store.as_data(to).expect("it leads to a newtype");
        let field = cast(
            value,
            self.short(|store| {
                let inwards = unwrapping(store, data, &types);
                store.trans(proof, inwards)
            }),
        );
        let arguments = types.into_iter().map(Argument::Type).chain([Argument::Value(field)]);
        construct(self.program.data[data].constructors[0], arguments.collect())
    }
}
