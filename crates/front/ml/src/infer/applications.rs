//! Variables, constructors and operators, and their arguments.

use super::{Term, Unmatched, call};
use crate::codes;
use crate::elaborator::{Elaborator, Fallible, fail, unsupported};
use crate::notation::Form;
use crate::scope::Value;
use crate::sugar::At;
use gadtc_base::{Diagnostic, Node, Span, symbol};
use gadtc_fc::builtin;
use gadtc_lower::Constructor;
use gadtc_lower::typed::{Argument, Expr, Pattern, Variable};
use gadtc_ml_syntax::ast::{Expression, ExpressionKind, Name};
use gadtc_solver::{Cause, Conversion, Origin, Ty, TyConId};

/// A constructor or an operator. In Fc it takes the components of its argument one by one, and
/// evaluates them itself.
struct Primitive {
    head: Expr,
    /// What it takes before them.
    leading: Vec<Argument>,
    operands: Vec<Ty>,
    result: Ty,
}

/// A term that is being given its arguments.
pub struct Callee {
    pub term: Term,
    pub ty: Ty,
    pub span: Span,
}

impl Elaborator<'_> {
    pub fn application(&mut self, whole: &Expression, expected: Ty) -> Fallible<Term> {
        let (mut head, mut arguments) = (whole.clone(), Vec::new());
        while let ExpressionKind::Apply(function, argument) = head.kind() {
            arguments.push(argument.clone());
            head = self.grouped(function)?;
        }
        arguments.reverse();
        let (term, ty) = match *head.kind() {
            ExpressionKind::Name(name) => match self.value(name)? {
                Value::Variable(variable, ty) => (Term::value(Expr::Variable(variable)), ty),
                Value::Inferring(variable, ty, scope) => {
                    (Term::value(Expr::Recursive(variable, scope)), ty)
                }
                Value::Exception(tag, argument) => self.exception(Expr::Variable(tag), argument),
                Value::Ref => {
                    let ty = self.type_of_library(self.library_definition("ref"));
                    (Term::value(self.library_function("ref")), ty)
                }
                Value::Method(send) => self.infer(&Expression { span: name.span, ..send })?,
                Value::Quoted(_) => return Err(unquoted(name).into()),
                Value::Constructor(constructor) => {
                    let primitive = self.constructor(&constructor, name, arguments.first())?;
                    return self.apply_primitive(primitive, name, &arguments, expected, whole.span);
                }
                Value::Operator(definition, ty) => {
                    let head = Expr::Variable(Variable::Global(definition));
                    let (leading, ty) = self.instantiate(ty, name.span);
                    let halves = self
                        .view()
                        .as_arrow(ty)
                        .and_then(|(left, rest)| Some((left, self.view().as_arrow(rest)?)));
                    let (left, (right, result)) = halves.expect("an operator has two operands");
                    let primitive =
                        Primitive { head, leading, operands: vec![left, right], result };
                    return self.apply_primitive(primitive, name, &arguments, expected, whole.span);
                }
            },
            ExpressionKind::Selector(position) => {
                let argument = (!arguments.is_empty()).then(|| arguments.remove(0));
                self.selection(position, argument.as_ref(), expected, head.span)?
            }
            _ => self.infer(&head)?,
        };
        if let ExpressionKind::Name(name) = head.kind() {
            self.gather_fields(*name, ty, &mut arguments);
            if let Some(package) = self.package_to_open(ty, &arguments) {
                let at = At(package.span);
                let opened = at.constructed(at.name("OBJECT"), vec![at.binder(package)]);
                let clause = at.clause(opened, whole.clone());
                return self.case(
                    &at.variable(package),
                    &[clause],
                    Unmatched::Bind,
                    expected,
                    whole.span,
                );
            }
        }
        self.apply(Callee { term, ty, span: head.span }, &arguments, expected, whole.span)
    }

    /// Rémy's slides declare a class with a tuple of fields but curry it, so both `c (x, y)` and `c x y`
    /// make an object. No object is a function, so the second could mean nothing else.
    fn gather_fields(&self, name: Name, ty: Ty, arguments: &mut Vec<Expression>) {
        if self.field_counts.get(&name.text) != Some(&arguments.len()) || arguments.len() < 2 {
            return;
        }
        let result = self.view().as_arrow(self.unquantified(ty)).map(|(_, result)| result);
        let result = result.map(|ty| self.view().knot(ty).map_or(ty, |knot| knot.unfolding));
        if let Some(Form::Object(_)) = result.and_then(|ty| self.form_of(ty)) {
            let at = At(arguments[0].span.to(arguments[arguments.len() - 1].span));
            *arguments = vec![at.tuple(arguments.clone())];
        }
    }

    fn exception(&mut self, tag: Expr, argument: Option<Ty>) -> (Term, Ty) {
        let (inject, exception) = (self.library_function("inject"), self.library_type("Exn", &[]));
        match argument {
            Some(ty) => {
                (Term::value(call(inject, &[ty], [tag])), self.types().arrow(ty, exception))
            }
            None => (
                Term::value(call(
                    inject,
                    &[Ty::UNIT],
                    [tag, Expr::Constructor(builtin::UNIT_VALUE)],
                )),
                exception,
            ),
        }
    }

    /// `#1 argument`, or `#1` alone as a function of type `expected`. The tuple's type must be known.
    fn selection(
        &mut self,
        position: usize,
        argument: Option<&Expression>,
        expected: Ty,
        span: Span,
    ) -> Fallible<(Term, Ty)> {
        let (at, part) = (At(span), At(span).name("part "));
        let Some(argument) = argument else {
            let selected =
                at.apply(at.expression(ExpressionKind::Selector(position)), at.variable(part));
            return Ok((self.check(&at.function(at.binder(part), selected), expected)?, expected));
        };
        let (term, ty) = self.infer(argument)?;
        let exposed = self.solver.expose(ty).0;
        let Some(con) = self.view().head(exposed) else {
            return unsupported(
                span,
                &format!("records: `#{}` needs a tuple whose type is known by here", position + 1),
            );
        };
        let Some(size) = builtin::tuple_size(self.data_of(con)).filter(|&size| position < size)
        else {
            let [ty] = self.show([ty]);
            return fail(
                codes::MISMATCH,
                span,
                format!("a value of type `{ty}` has no component {}", position + 1),
            );
        };
        let pattern = at.tuple_pattern(
            (0..size).map(|index| if index == position { at.binder(part) } else { at.wildcard() }),
        );
        let result = self.fresh();
        Ok((
            self.case_on(
                (term, ty),
                &[at.clause(pattern, at.variable(part))],
                Unmatched::Bind,
                result,
                span,
            )?,
            result,
        ))
    }

    fn constructor(
        &mut self,
        constructor: &Constructor,
        name: Name,
        argument: Option<&Expression>,
    ) -> Fallible<Primitive> {
        let types = self.unknowns(&constructor.variables);
        let mut leading: Vec<_> = types.iter().map(|&ty| Argument::Type(ty)).collect();
        for &equation in &constructor.context {
            let proof = self.solver.want_premise(
                equation,
                &types,
                Origin::new(name.span, Cause::Expression),
            );
            leading.push(Argument::Premise(proof, name.span));
        }
        let mut operands: Vec<_> =
            constructor.fields.iter().map(|it| self.types().instantiate(it.ty, &types)).collect();
        for ty in operands.drain(..self.hidden_fields(constructor)).collect::<Vec<_>>() {
            let hidden = self.hidden_operand(constructor, argument, At(name.span));
            leading.push(Argument::Value(self.check(&hidden, ty)?.expr));
        }
        let result =
            self.types().instantiate(constructor.result, &types[..constructor.parameters.0.len()]);
        Ok(Primitive { head: Expr::Constructor(constructor.fc), leading, operands, result })
    }

    fn apply_primitive(
        &mut self,
        primitive: Primitive,
        name: Name,
        arguments: &[Expression],
        expected: Ty,
        span: Span,
    ) -> Fallible<Term> {
        let Primitive { mut head, leading, operands, result } = primitive;
        let (argument, rest) = match arguments.split_first() {
            Some((first, rest)) if !operands.is_empty() => (Some(self.grouped(first)?), rest),
            _ if operands.is_empty() => (None, arguments),
            _ => {
                let (ty, function) = (self.tuple_type(&operands, span)?, head.apply(leading));
                let function = if operands.len() == 1 {
                    function
                } else {
                    let tuple = self.new_local(symbol!("x"), ty);
                    Expr::Lambda(
                        vec![tuple],
                        Node::new(self.spread(function, Expr::local(tuple), &operands, result)),
                    )
                };
                let ty = self.types().arrow(ty, result);
                return self.subsume(Term::value(function), ty, expected, span);
            }
        };
        let origin = Origin::new(span, Cause::Use(name.text));
        let early =
            rest.is_empty().then(|| self.result_first(result, 0, expected, origin)).flatten();
        let parts = match (&argument, argument.as_ref().map(Expression::kind)) {
            (_, Some(ExpressionKind::Tuple(parts)))
                if parts.len() == operands.len() && parts.len() > 1 =>
            {
                parts
            }
            (whole, _) => whole.as_slice(),
        };
        let term = if parts.len() == operands.len() {
            let terms: Vec<_> = parts
                .iter()
                .zip(&operands)
                .map(|(it, &ty)| self.check(it, ty))
                .collect::<Fallible<_>>()?;
            let is_value =
                matches!(head, Expr::Constructor(_)) && terms.iter().all(|term| term.is_value);
            if !is_value && matches!(head, Expr::Constructor(builtin::CONS)) {
                head = self.library_function("cons");
            }
            Term {
                expr: call(head.apply(leading), &[], terms.into_iter().map(|term| term.expr)),
                is_value,
            }
        } else {
            let ty = self.tuple_type(&operands, span)?;
            let tuple = self.check(&parts[0], ty)?.expr;
            Term::computation(self.spread(head.apply(leading), tuple, &operands, result))
        };
        match early {
            Some(step) => Ok(term.cast(step, span)),
            None => self.apply(Callee { term, ty: result, span: name.span }, rest, expected, span),
        }
    }

    /// `function` applied to each component of `tuple`, which have these `types`.
    fn spread(&mut self, function: Expr, tuple: Expr, types: &[Ty], result: Ty) -> Expr {
        let parts: Vec<_> = types.iter().map(|&ty| self.new_local(symbol!("y"), ty)).collect();
        let constructor = self.constructors_of(TyConId::tuple(types.len())).remove(0);
        let patterns = parts.iter().map(|&part| Pattern::Bind(part, None)).collect();
        let (pattern, ty) = self.plain_pattern(constructor, types, patterns);
        let subject = self.new_local(symbol!("x"), ty);
        self.irrefutable(
            subject,
            tuple,
            pattern,
            call(function, &[], parts.into_iter().map(Expr::local)),
            result,
        )
    }

    /// Makes `expected` the type that is left of `ty` after `count` arguments, so that it can guide
    /// them. It does nothing if that type is not known yet, or may need more than a cast.
    fn result_first(
        &mut self,
        ty: Ty,
        count: usize,
        expected: Ty,
        origin: Origin,
    ) -> Option<Conversion> {
        let result = (0..count).try_fold(ty, |ty, _| Some(self.view().as_arrow(ty)?.1))?;
        (!self.may_need_coercion(result, expected))
            .then(|| self.solver.unify(result, expected, origin))
    }

    pub fn apply(
        &mut self,
        mut callee: Callee,
        arguments: &[Expression],
        expected: Ty,
        span: Span,
    ) -> Fallible<Term> {
        let mut early = None;
        for (index, argument) in arguments.iter().enumerate() {
            callee = self.instantiated(callee);
            if early.is_none() {
                if self.is_package(callee.ty) {
                    return self.send_to_package(callee, &arguments[index..], expected, span);
                }
                callee = self.unwrapped(callee, Some(argument));
            }
            let (from, to, step) =
                self.as_function(callee.ty, Origin::new(callee.span, Cause::Call));
            if early.is_none() {
                early = self.result_first(
                    to,
                    arguments.len() - index - 1,
                    expected,
                    Origin::new(span, Cause::Expression),
                );
            }
            let (function, value) =
                (callee.term.cast(step, callee.span).expr, self.check(argument, from)?);
            let expr = match value.is_value {
                true => call(function, &[], [value.expr]),
                false => call(self.library_function("call"), &[from, to], [function, value.expr]),
            };
            callee = Callee {
                term: Term::computation(expr),
                ty: to,
                span: callee.span.to(argument.span),
            };
        }
        match early {
            Some(step) => Ok(callee.term.cast(step, span)),
            None => self.subsume(callee.term, callee.ty, expected, span),
        }
    }

    /// The two sides of `ty` as a function type, and the cast from it to that.
    pub fn as_function(&mut self, ty: Ty, origin: Origin) -> (Ty, Ty, Conversion) {
        let (exposed, step) = self.solver.expose(ty);
        if let Some((from, to)) = self.view().as_arrow(exposed) {
            return (from, to, step);
        }
        let (from, to) = (self.fresh(), self.fresh());
        let arrow = self.types().arrow(from, to);
        (from, to, self.solver.unify(ty, arrow, origin))
    }
}

fn unquoted(Name { text, span }: Name) -> Diagnostic {
    let message =
        format!("`{text}` is bound inside a quotation, and has no value yet in this splice");
    Diagnostic::new(codes::WRONG_STAGE, span, message).help(format!("its code is `` `{text} ``"))
}
