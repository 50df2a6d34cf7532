//! Composition: from functions between arguments to a function between instances of a data type.
//!
//! Each is first written in Fc, as a match that rebuilds its value with every field cast, and
//! then translated like any definition. Recursive, nested and mutual types need nothing more.

use crate::build::{after, call, cast, construct, lambda, local};
use crate::obstacle::{Attempt, Obstacle};
use crate::program::{Helper, Key, Translator};
use crate::{lift::Lifting, types::kind_parameters};
use gadtc_fc::{
    Argument, Branch, Case, CoVar, Coercion, ConstructorId, DataForm, DataId, Direction, Equation,
    Kind, Local, Pattern, Site, Substitution, Symbol, Term, TermKind, TyVar, Type, builtin, symbol,
};

/// How many type constructors may be nested in the arguments that a function is made for. A type
/// that wraps its argument ever deeper as it recurs would otherwise need endless functions.
const DEEPEST_SHAPE: u32 = 4;

/// What a composition function knows about one argument of its data type.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    /// It is this kind.
    Kind(Kind),
    /// It is the same on both sides.
    Fixed,
    /// It changes, and the function takes a conversion in each of these directions.
    Changing(Vec<Direction>),
    /// It is this data type, short of some arguments, so values under it can be reached.
    Constructor(DataId, Vec<Shape>),
}

/// What a use passes to a composition function.
#[derive(Default)]
struct Arguments {
    types: Vec<Type>,
    proofs: Vec<Coercion>,
}

/// What a composition function binds, in the order of [`Arguments`].
#[derive(Default)]
struct Parameters {
    variables: Vec<TyVar>,
    assumptions: Vec<(CoVar, Vec<Direction>)>,
}

impl Translator<'_> {
    /// The function for `equation`, which is between instances of `data`.
    pub fn composition(
        &mut self,
        data: DataId,
        proofs: &[Coercion],
        equation: Equation,
    ) -> Attempt<Term> {
        let is_primitive = self.program.data[data].form == DataForm::Primitive;
        if is_primitive && ![builtin::ARROW, builtin::IO].contains(&data) {
            return Err(Obstacle::Primitive(equation));
        }
        let mut arguments = Arguments::default();
        let shapes = self.shapes(data, proofs, 0, &mut arguments);
        let shapes = shapes.ok_or(Obstacle::ChangedKind(equation))?;
        let key = Key::Composition(data, shapes.clone());
        let function = self.helper(key, |this| this.composition_function(data, &shapes))?;
        self.call_helper(function, &arguments.types, &arguments.proofs)
    }

    /// Gives `None` if a kind changes.
    fn shapes(
        &mut self,
        data: DataId,
        proofs: &[Coercion],
        depth: u32,
        arguments: &mut Arguments,
    ) -> Option<Vec<Shape>> {
        let (mut shapes, mut kinds_are_known) = (Vec::new(), true);
        for (&proof, is_kind) in proofs.iter().zip(kind_parameters(self.program, data)) {
            let (equation, fixed) = (self.equation(proof), self.program.store.as_refl(proof));
            if is_kind {
                if !self.program.store.has_variables(fixed?) {
                    shapes.push(Shape::Kind(equation.left));
                    continue;
                }
                kinds_are_known = false;
            }
            let directions = match depth {
                0 => self.variance.directions(self.program, data, shapes.len()),
                _ => Direction::BOTH.to_vec(),
            };
            let may_open = kinds_are_known && depth < DEEPEST_SHAPE && !directions.is_empty();
            let constructor = if may_open { self.as_constructor(proof) } else { None };
            shapes.push(if let Some((inner, proofs)) = constructor {
                Shape::Constructor(inner, self.shapes(inner, &proofs, depth + 1, arguments)?)
            } else if let Some(ty) = fixed {
                arguments.types.push(ty);
                Shape::Fixed
            } else {
                arguments.types.extend([equation.left, equation.right]);
                arguments.proofs.extend(directions.iter().map(|direction| match direction {
                    Direction::Forward => proof,
                    Direction::Backward => self.program.store.sym(proof),
                }));
                Shape::Changing(directions)
            });
        }
        Some(shapes)
    }

    /// `proof` as a congruence under a data type that is short of some arguments.
    fn as_constructor(&mut self, proof: Coercion) -> Option<(DataId, Vec<Coercion>)> {
        let equation = self.equation(proof);
        if self.kind(equation.left) == Type::TYPE {
            return None;
        }
        let (head, proofs) = self.spine(proof);
        let head = self.program.store.as_refl(head)?;
        Some((self.program.store.as_data(head)?.0, proofs))
    }

    /// The most general congruence with these shapes, and the proof for each of its arguments.
    fn general_proof(
        &mut self,
        data: DataId,
        shapes: &[Shape],
        bound: &mut Parameters,
    ) -> (Coercion, Vec<Coercion>) {
        let head = self.program.store.data(data, &[]);
        let (mut whole, mut proofs) = (self.program.store.refl(head), Vec::new());
        let mut kinds = Substitution::default();
        for (shape, parameter) in shapes.iter().zip(self.program.data[data].parameters.clone()) {
            let store = &mut self.program.store;
            let (name, kind) =
                (store[parameter].name, store.substitute(store[parameter].kind, &kinds));
            let mut fresh = |name| {
                let variable = store.fresh_type_variable(name, kind);
                bound.variables.push(variable);
                store.variable(variable)
            };
            let proof = match shape {
                Shape::Kind(kind) => store.refl(*kind),
                Shape::Fixed => {
                    let ty = fresh(name);
                    store.refl(ty)
                }
                Shape::Changing(directions) => {
                    let (left, right) = (fresh(name), fresh(primed(name)));
                    let assumption = store.fresh_assumption(None, Equation::nominal(left, right));
                    bound.assumptions.push((assumption, directions.clone()));
                    store.assumption(assumption)
                }
                Shape::Constructor(inner, shapes) => self.general_proof(*inner, shapes, bound).0,
            };
            kinds.insert(parameter, self.equation(proof).left);
            whole = self.program.store.apply_congruence(whole, proof);
            proofs.push(proof);
        }
        (whole, proofs)
    }

    fn composition_function(&mut self, data: DataId, shapes: &[Shape]) -> Attempt<Helper> {
        let mut bound = Parameters::default();
        let (whole, proofs) = self.general_proof(data, shapes, &mut bound);
        let (equation, x) = (self.equation(whole), self.scopes.fresh(symbol!("x")));
        let body = match data {
            builtin::ARROW => {
                after(x, equation.right, self.wrapped_function(x, proofs[0], proofs[1]))
            }
            builtin::IO => after(x, equation.right, self.wrapped_action(x, proofs[0])),
            _ => {
                let parameters = self.program.data[data].parameters.clone();
                let mut branches = Vec::new();
                for id in self.program.data[data].constructors.clone() {
                    let lifting = self.lifting(&parameters, &proofs, equation);
                    branches.push(self.rebuilding_branch(id, lifting, equation.right)?);
                }
                let (scrutinee, result) = (local(x), equation.right);
                Term::new(TermKind::Case(Case { scrutinee, result, branches, default: None }))
            }
        };
        let Parameters { variables, assumptions } = bound;
        let name = self.composition_name(data, shapes);
        Ok(Helper { name, data, variables, assumptions, equation, parameter: x, body })
    }

    /// `compose.T`, then the positions that change unless all do, then the known constructors.
    fn composition_name(&self, data: DataId, shapes: &[Shape]) -> String {
        let mut name = format!("compose.{}", self.program.data[data].name);
        let written = || shapes.iter().filter(|shape| !matches!(shape, Shape::Kind(_)));
        let all_change = written().all(|shape| matches!(shape, Shape::Changing(_)));
        for (shape, position) in written().zip(1..) {
            match shape {
                Shape::Changing(_) if !all_change => name += &format!(".{position}"),
                Shape::Constructor(inner, _) => {
                    name += &format!(".{}", self.program.data[*inner].name)
                }
                _ => {}
            }
        }
        name
    }

    fn wrapped_function(&mut self, function: Local, domain: Coercion, range: Coercion) -> Term {
        let (y, back) = (self.scopes.fresh(symbol!("y")), self.program.store.sym(domain));
        let result = call(local(function), &[], [cast(local(y), back)]);
        lambda(y, self.equation(domain).right, cast(result, range))
    }

    fn wrapped_action(&mut self, action: Local, result: Coercion) -> Term {
        let (y, Equation { left, right, .. }) =
            (self.scopes.fresh(symbol!("y")), self.equation(result));
        let map =
            call(self.library(symbol!("fmap")), &[Type::IO], [self.library(symbol!("Functor.IO"))]);
        call(map, &[left, right], [lambda(y, left, cast(local(y), result)), local(action)])
    }

    /// ```text
    /// K @bs {c} xs -> K @τs @bs {sym ↑σ ; c ; ↑σ'} (xs |> ↑υs)
    /// ```
    /// for `K @bs {σ ~ σ'} υs`, where `↑` lifts a type along the proofs for the parameters.
    fn rebuilding_branch(
        &mut self,
        id: ConstructorId,
        mut lifting: Lifting,
        result: Type,
    ) -> Attempt<Branch> {
        let declared = self.program.constructors[id].clone();
        let hidden = declared.hidden.iter().map(|&it| self.lift_variable(&mut lifting, it));
        let hidden = hidden.collect::<Attempt<Vec<_>>>()?;
        let types = [self.program.store.spine(result).1, self.program.store.variables(&hidden)];
        let mut leading: Vec<_> = types.concat().into_iter().map(Argument::Type).collect();

        let mut proofs = Vec::new();
        for equation in declared.equations {
            let left = self.lift(&mut lifting, equation.left)?;
            let right = self.lift(&mut lifting, equation.right)?;
            let old = Equation::nominal(self.equation(left).left, self.equation(right).left);
            let store = &mut self.program.store;
            let stored = store.fresh_assumption(None, old);
            let (back, middle) = (store.sym(left), store.assumption(stored));
            let rest = store.trans(middle, right);
            leading.push(Argument::Proof(store.trans(back, rest), Site::NONE));
            proofs.push(stored);
        }
        let (mut fields, mut values) = (Vec::new(), Vec::new());
        for (field, number) in declared.fields.iter().zip(1..) {
            let proof = self.lift(&mut lifting, field.ty)?;
            let x = self.scopes.fresh(Symbol::new(&format!("x{number}")));
            fields.push((x, self.equation(proof).left));
            values.push(cast(local(x), proof));
        }
        let pattern = Pattern::Constructor { constructor: id, hidden, proofs, fields };
        Ok(Branch { pattern, body: construct(self.program, id, leading, values), site: Site::NONE })
    }
}

/// The name of a parameter on the right side of an equation.
pub fn primed(name: Symbol) -> Symbol {
    Symbol::new(&format!("{name}'"))
}
