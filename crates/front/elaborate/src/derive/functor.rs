//! `Functor`, and the places of the last parameter, which its kin go by too.

use super::stock::Derivable;
use super::{Builder, Recipe};
use crate::inference::Inference;
use gadtc_base::deep;
use gadtc_lower::Constructor;
use gadtc_solver::{Ty, TyConId, TyNode};
use gadtc_syntax::ast::{Binding, Expression, LocalId};

/// Where the last parameter is in the type of a field.
pub enum Shape {
    Absent,
    Parameter,
    /// In the last argument of this type, which must be a functor.
    Inside(Ty, Box<Shape>),
    Function(Box<Shape>, Box<Shape>),
    Tuple(Vec<Shape>),
}

impl Shape {
    /// The types that the methods of `class` map over.
    pub(super) fn functors(&self, class: Derivable, found: &mut Vec<Ty>) {
        deep(|| match self {
            Self::Absent | Self::Parameter => {}
            Self::Inside(_, inner) if class == Derivable::Generic1 && inner.is_parameter() => {}
            Self::Inside(functor, inner) => {
                found.push(*functor);
                inner.functors(class, found);
            }
            Self::Function(from, to) => [from, to].iter().for_each(|it| it.functors(class, found)),
            Self::Tuple(parts) => parts.iter().for_each(|part| part.functors(class, found)),
        })
    }

    pub fn is_parameter(&self) -> bool {
        matches!(self, Self::Parameter)
    }

    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }
}

impl Inference<'_> {
    pub(super) fn field_shapes(
        &mut self,
        class: Derivable,
        constructor: &Constructor,
    ) -> Result<Vec<Shape>, String> {
        let types = self.solver.rigids_for(&constructor.variables, &[]);
        self.field_shapes_at(class, constructor, &types)
    }

    /// The shapes of the fields, where `types` stand for the constructor's variables.
    pub(super) fn field_shapes_at(
        &mut self,
        class: Derivable,
        constructor: &Constructor,
        types: &[Ty],
    ) -> Result<Vec<Shape>, String> {
        let name = constructor.name;
        let Some(parameter) = constructor.parameters.0.len().checked_sub(1).map(|last| types[last])
        else {
            return Err("the type has no parameter".into());
        };
        let parameter = self.view().resolve(parameter);
        let constraints = self.types().instantiate_all(
            &[constructor.context.as_slice(), &constructor.required].concat(),
            types,
        );
        // A fold builds no value, so it needs no constraint to hold of another type.
        if class != Derivable::Foldable && self.view().variables(&constraints).contains(&parameter)
        {
            return Err(format!("`{name}` constrains the last parameter"));
        }
        let shape = |field: &gadtc_lower::Field| {
            let ty = self.types().instantiate(field.ty, types);
            self.shape(class, ty, parameter, true)
                .map_err(|fault| format!("`{name}` has the last parameter {fault}"))
        };
        constructor.fields.iter().map(shape).collect()
    }

    fn shape(
        &mut self,
        class: Derivable,
        ty: Ty,
        parameter: Ty,
        is_positive: bool,
    ) -> Result<Shape, &'static str> {
        let mentions = |this: &Self, ty| this.view().variables(&[ty]).contains(&parameter);
        if !mentions(self, ty) {
            return Ok(Shape::Absent);
        }
        let (con, arguments) = (self.view().head(ty), self.view().spine(ty).1);
        deep(|| match self.view().view(ty) {
            TyNode::Rigid(_) | TyNode::Meta(_) if is_positive => Ok(Shape::Parameter),
            TyNode::Rigid(_) | TyNode::Meta(_) => Err("in the argument of a function"),
            TyNode::Forall(quantifier, body) => {
                let rigid = self.solver.rigid(quantifier.name, quantifier.kind);
                let variable = self.types().rigid(rigid);
                let body = self.types().instantiate(body, &[variable]);
                self.shape(class, body, parameter, is_positive)
            }
            TyNode::Qualified(_, body) | TyNode::Guard(_, _, body) => {
                self.shape(class, body, parameter, is_positive)
            }
            // To `Generic1`, functions and tuples are types like any other.
            _ if con == Some(TyConId::ARROW)
                && matches!(class, Derivable::Foldable | Derivable::Traversable) =>
            {
                Err("in the type of a function")
            }
            _ if con == Some(TyConId::ARROW) && class == Derivable::Functor => Ok(Shape::Function(
                Box::new(self.shape(class, arguments[0], parameter, !is_positive)?),
                Box::new(self.shape(class, arguments[1], parameter, is_positive)?),
            )),
            _ if con.is_some_and(TyConId::is_tuple) && class != Derivable::Generic1 => arguments
                .iter()
                .map(|&part| self.shape(class, part, parameter, is_positive))
                .collect::<Result<_, _>>()
                .map(Shape::Tuple),
            TyNode::Apply(functor, inner) if !mentions(self, functor) => Ok(Shape::Inside(
                functor,
                Box::new(self.shape(class, inner, parameter, is_positive)?),
            )),
            _ => Err("other than as the last argument of a type"),
        })
    }
}

impl Builder<'_, '_> {
    pub(super) fn shapes(&mut self, recipe: &Recipe, constructor: &Constructor) -> Vec<Shape> {
        let shapes = self.inference.field_shapes(recipe.class, constructor);
        shapes.expect("the recipe has checked the shapes")
    }

    /// `value` with `function` applied at each place of the parameter.
    fn mapped(&mut self, shape: &Shape, function: LocalId, value: Expression) -> Expression {
        deep(|| match shape {
            Shape::Absent => value,
            Shape::Parameter => self.apply(self.variable(function), [value]),
            Shape::Inside(_, inner) if inner.is_parameter() => {
                self.call("fmap", [self.variable(function), value])
            }
            Shape::Inside(_, inner) => {
                let element = self.fresh("x");
                let body = self.mapped(inner, function, self.variable(element));
                self.call("fmap", [self.lambda(&[element], body), value])
            }
            Shape::Function(from, to) => {
                let parameter = self.fresh("x");
                let argument = self.mapped(from, function, self.variable(parameter));
                let body = self.mapped(to, function, self.apply(value, [argument]));
                self.lambda(&[parameter], body)
            }
            Shape::Tuple(shapes) => {
                let parts = self.numbered("x", shapes.len());
                let mapped = self.all_mapped(shapes, function, &parts);
                self.open_tuple(value, &parts, self.tuple(mapped))
            }
        })
    }

    fn all_mapped(
        &mut self,
        shapes: &[Shape],
        function: LocalId,
        values: &[LocalId],
    ) -> Vec<Expression> {
        shapes
            .iter()
            .zip(values)
            .map(|(shape, &value)| self.mapped(shape, function, self.variable(value)))
            .collect()
    }

    pub(super) fn mapping(&mut self, recipe: &Recipe) -> Vec<Binding> {
        let mut clauses = Vec::new();
        for (id, constructor) in &recipe.constructors {
            let shapes = self.shapes(recipe, constructor);
            let (function, fields) = (self.fresh("f"), self.numbered("a", shapes.len()));
            let mapped = self.all_mapped(&shapes, function, &fields);
            clauses.push(self.clause(
                [self.binder(function), self.binding(*id, &fields)],
                self.construct(*id, mapped),
            ));
        }
        if clauses.is_empty() {
            clauses.push(self.absurd_clause(1));
        }
        vec![self.method("fmap", clauses)]
    }
}
