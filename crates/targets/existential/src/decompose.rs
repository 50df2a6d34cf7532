//! Decomposition: from a function between instances of a data type to one between arguments.
//!
//! The argument is wrapped in a value of the data type, which is converted and unwrapped. Nothing
//! else in that value is ever looked at, and the match never fails, by Note [Every conversion is
//! the identity].

use crate::build::{call, cast, construct, lambda, local};
use crate::compose::primed;
use crate::obstacle::{Attempt, Indivisible, Obstacle};
use crate::program::{Helper, Key, Translator};
use gadtc_fc::{
    Argument, Branch, Case, Coercion, CoercionNode, ConstructorId, DataId, Direction, Equation,
    Literal, Pattern, Set, Site, Strictness, Substitution, Symbol, Term, TermKind, TyVar, Type,
    builtin, symbol,
};
use std::collections::VecDeque;

/// How many layers may lie around the argument, and how many types are tried. A nested data type
/// has endlessly many.
const MOST_LAYERS: usize = 16;
const MOST_TRIED: usize = 10_000;

/// One layer of the value around the argument.
#[derive(Clone, Copy)]
enum Layer {
    Field(ConstructorId, usize),
    /// A constant function.
    Result,
}

impl Translator<'_> {
    /// The function for `right proof`, which proves `part`.
    pub fn decomposition(&mut self, mut proof: Coercion, part: Equation) -> Attempt<Term> {
        let mut from_the_end = 1;
        while let CoercionNode::Left(inner) = self.step(proof) {
            (proof, from_the_end) = (inner, from_the_end + 1);
        }
        let whole = self.equation(proof);
        let fail = |why| Obstacle::Decomposition { whole, part, why };
        let data = self.common_data(whole).ok_or(fail(Indivisible::UnknownHead))?;
        let [lefts, rights] = [whole.left, whole.right].map(|it| self.program.store.spine(it).1);
        if self.kind(whole.left) != Type::TYPE {
            return Err(fail(Indivisible::NotAValue));
        }
        let position = lefts.len() - from_the_end;
        let why =
            if data == builtin::ARROW { Indivisible::Domain } else { Indivisible::NotHeld(data) };
        let function = self.helper(Key::Decomposition(data, position), |this| {
            this.decomposition_function(data, position).ok_or(fail(why))
        })?;
        self.call_helper(function, &[lefts, rights].concat(), &[proof])
    }

    fn fresh_parameters(&mut self, data: DataId, rename: fn(Symbol) -> Symbol) -> Vec<TyVar> {
        let (store, mut earlier) = (&mut self.program.store, Substitution::default());
        let fresh = |&parameter: &TyVar| {
            let kind = store.substitute(store[parameter].kind, &earlier);
            let variable = store.fresh_type_variable(rename(store[parameter].name), kind);
            earlier.insert(parameter, store.variable(variable));
            variable
        };
        self.program.data[data].parameters.iter().map(fresh).collect()
    }

    fn decomposition_function(&mut self, data: DataId, position: usize) -> Option<Helper> {
        let sides = [self.fresh_parameters(data, |name| name), self.fresh_parameters(data, primed)];
        let store = &mut self.program.store;
        let [lefts, rights] = sides.each_ref().map(|side| store.variables(side));
        let whole = Equation::nominal(store.data(data, &lefts), store.data(data, &rights));
        let equation = Equation::nominal(lefts[position], rights[position]);
        let assumption = store.fresh_assumption(None, whole);
        let proof = store.assumption(assumption);

        let layers = self.layers(whole.left, sides[0][position])?;
        let x = self.scopes.fresh(symbol!("x"));
        let converted = cast(self.wrap(local(x), whole.left, &layers), proof);
        Some(Helper {
            name: format!("decompose.{}.{}", self.program.data[data].name, position + 1),
            data,
            variables: sides.concat(),
            assumptions: vec![(assumption, vec![Direction::Forward])],
            equation,
            parameter: x,
            body: self.unwrap(converted, whole.right, &layers, equation.right),
        })
    }

    /// The fewest layers that put a value of type `wanted` into one of type `outer`.
    fn layers(&mut self, outer: Type, wanted: TyVar) -> Option<Vec<Layer>> {
        let goal = self.program.store.variable(wanted);
        let (mut pending, mut seen) = (VecDeque::from([(outer, Vec::new())]), Set::default());
        while let Some((ty, layers)) = pending.pop_front() {
            if ty == goal {
                return Some(layers);
            }
            if layers.len() == MOST_LAYERS || seen.len() > MOST_TRIED {
                continue;
            }
            for (layer, inner) in self.places_in(ty) {
                if seen.insert(inner)
                    && self.program.store.free_variables(&[inner]).contains(&wanted)
                {
                    pending.push_back((inner, [&layers[..], &[layer]].concat()));
                }
            }
        }
        None
    }

    /// The places in a value of type `ty` that can be filled and read again, with their types.
    fn places_in(&mut self, ty: Type) -> Vec<(Layer, Type)> {
        if let Some((_, result)) = self.program.store.as_arrow(ty) {
            return vec![(Layer::Result, result)];
        }
        let mut places = Vec::new();
        for id in self.plain_constructors(ty) {
            let (types, fields) =
                (self.field_types(id, ty), self.program.constructors[id].fields.clone());
            let unfillable: Vec<usize> = (0..types.len())
                .filter(|&it| {
                    fields[it].strictness == Strictness::Strict
                        && self.constant(types[it]).is_none()
                })
                .collect();
            let free = (0..types.len()).filter(|&it| unfillable.iter().all(|&other| other == it));
            places.extend(free.map(|it| (Layer::Field(id, it), types[it])));
        }
        places
    }

    /// The constructors of `ty` that hide no type and ask for no proof.
    fn plain_constructors(&self, ty: Type) -> Vec<ConstructorId> {
        let Some((data, _)) = self.program.store.as_data(ty) else { return Vec::new() };
        let mut constructors = self.program.data[data].constructors.clone();
        constructors.retain(|&id| {
            let constructor = &self.program.constructors[id];
            constructor.hidden.is_empty() && constructor.equations.is_empty()
        });
        constructors
    }

    fn field_types(&mut self, id: ConstructorId, ty: Type) -> Vec<Type> {
        let (constructor, store) = (&self.program.constructors[id], &mut self.program.store);
        let parameters = self.program.data[constructor.data].parameters.iter().copied();
        let arguments: Substitution = parameters.zip(store.spine(ty).1).collect();
        constructor.fields.iter().map(|field| store.substitute(field.ty, &arguments)).collect()
    }

    fn built(&self, id: ConstructorId, ty: Type, fields: Vec<Term>) -> Term {
        let types = self.program.store.spine(ty).1.into_iter().map(Argument::Type);
        construct(self.program, id, types.collect(), fields)
    }

    /// A literal or a constructor without fields, if `ty` has one.
    fn constant(&self, ty: Type) -> Option<Term> {
        let literal = match ty {
            Type::INT => Literal::Int(0),
            Type::INTEGER => Literal::Integer(0.into()),
            Type::DOUBLE => Literal::Double(0.0),
            Type::CHAR => Literal::Char(' '.into()),
            _ => {
                let is_bare = |&id: &ConstructorId| self.program.constructors[id].fields.is_empty();
                let id = self.plain_constructors(ty).into_iter().find(is_bare)?;
                return Some(self.built(id, ty, Vec::new()));
            }
        };
        Some(Term::new(TermKind::Literal(literal)))
    }

    fn undefined(&mut self, ty: Type) -> Term {
        call(self.library(symbol!("undefined")), &[ty], [])
    }

    fn filler(&mut self, ty: Type) -> Term {
        self.constant(ty).unwrap_or_else(|| self.undefined(ty))
    }

    fn wrap(&mut self, value: Term, ty: Type, layers: &[Layer]) -> Term {
        match *layers {
            [] => value,
            [Layer::Result, ref inner @ ..] => {
                let (from, to) = self.program.store.as_arrow(ty).expect("the layer is a function");
                lambda(self.scopes.fresh(symbol!("_")), from, self.wrap(value, to, inner))
            }
            [Layer::Field(id, position), ref inner @ ..] => {
                let types = self.field_types(id, ty);
                let mut fields: Vec<_> = types.iter().map(|&ty| self.filler(ty)).collect();
                fields[position] = self.wrap(value, types[position], inner);
                self.built(id, ty, fields)
            }
        }
    }

    fn unwrap(&mut self, value: Term, ty: Type, layers: &[Layer], result: Type) -> Term {
        match *layers {
            [] => value,
            [Layer::Result, ref inner @ ..] => {
                let (from, to) = self.program.store.as_arrow(ty).expect("the layer is a function");
                let applied = call(value, &[], [self.filler(from)]);
                self.unwrap(applied, to, inner, result)
            }
            [Layer::Field(constructor, position), ref inner @ ..] => {
                let (y, unused) =
                    (self.scopes.fresh(symbol!("y")), self.scopes.fresh(symbol!("_")));
                let types = self.field_types(constructor, ty);
                let mut fields: Vec<_> = types.iter().map(|&ty| (unused, ty)).collect();
                fields[position].0 = y;
                let (hidden, proofs) = Default::default();
                let branches = vec![Branch {
                    pattern: Pattern::Constructor { constructor, hidden, proofs, fields },
                    body: self.unwrap(local(y), types[position], inner, result),
                    site: Site::NONE,
                }];
                let data = &self.program.data[self.program.constructors[constructor].data];
                let default = (data.constructors.len() > 1).then(|| self.undefined(result));
                Term::new(TermKind::Case(Case { scrutinee: value, result, branches, default }))
            }
        }
    }
}
