//! The classes of Rémy, in his typed encoding of objects.
//!
//! For each set of methods `m1 .. mn`, whose results have the types `t1 .. tn`, there are
//!
//! ```text
//! data    Methods ts self = Methods (self -> t1) .. (self -> tn)
//! newtype Closure ts row  = Fold (Field (Methods ts (Closure ts row)) row)
//! data    Object ts       = Pack @row (Closure ts row)
//! ```
//!
//! A row is a list of types, `Field x1 (Field x2 End)`, and also the type of the tuple that it
//! describes. `Closure` is the slides' recursive type, and `Object` hides its row.

use super::data::Signature;
use super::recursive::{Body, Recursive};
use super::{Place, Step};
use crate::codes;
use crate::elaborator::{Elaborator, Fallible, distinct, fail};
use crate::infer::{Term, Unmatched};
use crate::notation::Form;
use crate::output::Need;
use crate::scope::{Meaning, Space, TypeFunction, Value};
use crate::sugar::At;
use gadtc_base::{Span, Symbol, symbol};
use gadtc_fc::DataForm;
use gadtc_ml_syntax::ast::{
    Expression, ExpressionKind, Generator, Name, Pattern, PatternKind, Type, Values,
};
use gadtc_solver::{Recursion, Ty, TyConId};
use std::rc::Rc;

/// The types for one set of methods.
pub struct Shape {
    /// In alphabetical order.
    methods: Vec<Symbol>,
    object: TyConId,
}

/// What a type or constructor for `methods` is called, as in `Pack.area.name`.
fn named(stem: &str, methods: &[Symbol]) -> String {
    methods.iter().fold(stem.to_owned(), |name, method| format!("{name}.{method}"))
}

impl Shape {
    fn construct(&self, at: At, stem: &str, operands: Vec<Expression>) -> Expression {
        at.construct(&named(stem, &self.methods), operands)
    }

    fn constructed(&self, at: At, stem: &str, fields: Vec<Pattern>) -> Pattern {
        at.constructed(at.basis_name(&named(stem, &self.methods)), fields)
    }

    /// `closure as Fold (Field (first, Field (second, ... _)))`
    fn unfolded(&self, at: At, closure: Name, parts: Vec<Pattern>) -> Pattern {
        let field = |rest, part| at.constructed(at.basis_name("Field"), vec![part, rest]);
        let tuple = parts.into_iter().rfold(at.wildcard(), field);
        at.pattern(PatternKind::As(at.binder(closure), self.constructed(at, "Fold", vec![tuple])))
    }
}

impl Elaborator<'_> {
    /// `methods` in alphabetical order, and their shape.
    fn shape<'m, T>(
        &mut self,
        methods: &'m [(Name, T)],
        span: Span,
    ) -> Fallible<(Vec<&'m T>, Rc<Shape>)> {
        distinct(methods.iter().map(|(name, _)| *name))?;
        let mut sorted: Vec<_> = methods.iter().collect();
        sorted.sort_by_key(|(name, _)| name.text);
        let (names, parts): (Vec<_>, _) =
            sorted.into_iter().map(|(name, part)| (name.text, part)).unzip();
        if !self.shapes.contains_key(&names) {
            let shape = self.declare_shape(names.clone(), span)?;
            self.shapes.insert(names.clone(), Rc::new(shape));
        }
        Ok((parts, self.shapes[&names].clone()))
    }

    fn declare_shape(&mut self, methods: Vec<Symbol>, span: Span) -> Fallible<Shape> {
        let mut declare = |stem: &str, last: Option<Symbol>| {
            let parameters: Vec<_> = methods.iter().copied().chain(last).collect();
            let con = self.new_type(&named(stem, &methods), &parameters, span, Need::IfUsed);
            self.notation.forms.insert(self.data_of(con), Form::Named(Symbol::new(stem)));
            con
        };
        let [record, closure, object] = [
            ("Methods", Some(symbol!("self"))),
            ("Closure", Some(symbol!("row"))),
            ("Object", None),
        ]
        .map(|(stem, last)| declare(stem, last));
        let folded = self.data_of(closure);
        self.program.data[folded].form = DataForm::Newtype;
        self.notation.forms.insert(self.data_of(object), Form::Object(methods.clone()));
        match &mut self.solver.theory.recursion {
            Recursion::Anywhere => {}
            Recursion::Under(objects) => _ = objects.insert(object),
            nowhere => *nowhere = Recursion::Under([object].into_iter().collect()),
        }

        let variables = self.output.parameters[&folded].clone();
        let all = self.view().rigids(&variables);
        let (&last, results) = all.split_last().expect("the row is last");
        let own = self.applied(closure, &all);
        let code: Vec<_> = results.iter().map(|&result| self.types().arrow(last, result)).collect();
        self.tuple_type(&code, span)?;
        let shared = self.applied(record, &[results, &[own]].concat());
        let tuple = self.library_type("Field", &[shared, last]);
        let constructors = [
            (record, "Methods", all.clone(), code),
            (closure, "Fold", all.clone(), vec![tuple]),
            (object, "Pack", results.to_vec(), vec![own]),
        ];
        for (con, stem, indices, fields) in constructors {
            let (name, variables) = (At(span).name(&named(stem, &methods)), variables.clone());
            let constructor =
                self.add_constructor(con, name, span, Signature { variables, indices, fields })?;
            self.basis.values.insert(name.text, Value::Constructor(constructor));
        }
        Ok(Shape { methods, object })
    }

    pub fn object_type(&mut self, methods: &[(Name, Type)], span: Span) -> Fallible<Ty> {
        let (types, shape) = self.shape(methods, span)?;
        let types: Vec<_> =
            types.into_iter().map(|ty| self.written_type(ty)).collect::<Fallible<_>>()?;
        Ok(self.applied(shape.object, &types))
    }

    /// ```text
    /// val rec c = fn (x1, .., xq) => Pack (Fold (Field (c.methods, Field (x1, .. End))))
    /// and c.methods = Methods (fn z as Fold (Field (_, Field (x1, .. _))) => let val self = Pack z in M1 end, ..)
    /// ```
    pub fn generator(
        &mut self,
        variables: &[Name],
        class: &Generator,
        span: Span,
        place: Place,
        steps: &mut Vec<Step>,
    ) -> Fallible<()> {
        let ((bodies, shape), at) = (self.shape(&class.methods, span)?, At(span));
        for (method, _) in &class.methods {
            self.scope.bind(Space::Method, method.text, Meaning::Method(shape.clone()));
        }
        let (record, closure) =
            (at.name(&format!("{}.methods ", class.name.text)), at.name("closure "));
        let code = |body: &Expression| {
            let at = At(body.span);
            let own = (
                at.binder(at.name("self")),
                shape.construct(at, "Pack", vec![at.variable(closure)]),
            );
            let parts = [at.wildcard()].into_iter().chain(class.fields.iter().cloned()).collect();
            at.function(
                shape.unfolded(at, closure, parts),
                at.within(Values::Plain, own, body.clone()),
            )
        };
        let methods = shape.construct(at, "Methods", bodies.into_iter().map(code).collect());

        let name = |(index, field): (usize, &Pattern)| {
            let written =
                self.grouped_pattern(field).ok().and_then(|field| self.as_variable(&field));
            at.name(&format!("{} {index}", written.map_or("x", |name| name.text.as_str())))
        };
        let fields: Vec<_> = class.fields.iter().enumerate().map(name).collect();
        let field = |rest, name| at.construct("Field", vec![at.variable(name), rest]);
        let tuple =
            [record].into_iter().chain(fields.iter().copied()).rfold(at.call("End", []), field);
        let object = shape.construct(at, "Pack", vec![shape.construct(at, "Fold", vec![tuple])]);
        let maker =
            at.function(at.tuple_pattern(fields.iter().map(|&name| at.binder(name))), object);

        // A method that hides no other name may be called without `self#`.
        let outside = self.scope.mark();
        for &(method, _) in &class.methods {
            if self.scope.get(Space::Value, method.text).is_none() {
                let own = shape.construct(at, "Pack", vec![at.variable(closure)]);
                self.scope.bind_value(
                    method.text,
                    Value::Method(at.expression(ExpressionKind::Send(own, method))),
                );
            }
        }
        let member =
            |name, value| Recursive { name, body: Body::Value(value), signature: None, span };
        self.field_counts.insert(class.name.text, fields.len());
        let types = self.recursive_values(
            variables,
            &[member(class.name, maker), member(record, methods)],
            place,
            steps,
        )?;
        let maker = self.value(class.name)?;
        self.scope.rewind(outside);
        self.scope.bind_value(class.name.text, maker);
        if let Some((_, object)) = self.view().as_arrow(types[0].1)
            && self.view().variables(&[object]).iter().all(|&it| self.view().as_rigid(it).is_none())
        {
            self.scope.bind(Space::Type, class.name.text, TypeFunction::plain(0, object));
        }
        Ok(())
    }

    /// `case object of Pack (z as Fold (Field (Methods (.., m, ..), _))) => m z`
    pub fn send(
        &mut self,
        object: &Expression,
        method: Name,
        expected: Ty,
        span: Span,
    ) -> Fallible<Term> {
        let (term, ty) = self.infer(object)?;
        let exposed = self.solver.expose(ty).0;
        let shape = match self.form_of(exposed) {
            Some(Form::Object(methods)) => Some(self.shapes[methods].clone()),
            _ if self.view().as_meta(exposed).is_some() => {
                match self.meaning(Space::Method, method)? {
                    Meaning::Method(shape) => Some(shape),
                    _ => None,
                }
            }
            _ => None,
        };
        let Some(shape) = shape.filter(|shape| shape.methods.contains(&method.text)) else {
            let [ty] = self.show([ty]);
            return fail(
                codes::NO_SUCH_MESSAGE,
                method.span,
                format!("a value of type `{ty}` has no method `{}`", method.text),
            );
        };
        let at = At(span);
        let (closure, code) = (at.name("closure "), at.name(&format!("{} ", method.text)));
        let methods = shape
            .methods
            .iter()
            .map(|&it| if it == method.text { at.binder(code) } else { at.wildcard() });
        let unfolded =
            shape.unfolded(at, closure, vec![shape.constructed(at, "Methods", methods.collect())]);
        let call = at.apply(at.variable(code), at.variable(closure));
        let clause = at.clause(shape.constructed(at, "Pack", vec![unfolded]), call);
        self.case_on((term, ty), &[clause], Unmatched::Bind, expected, span)
    }
}
