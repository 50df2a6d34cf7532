//! `fun` and `val rec`.

use super::values::Signature;
use super::{Place, Step};
use crate::codes;
use crate::elaborator::{Elaborator, Fallible, distinct, fail, signature_context};
use crate::infer::Term;
use crate::scope::Value;
use crate::sugar::At;
use gadtc_base::{Span, Symbol};
use gadtc_lower::typed::{Group, Member, Variable};
use gadtc_ml_syntax::ast::{
    Binding, Clause, Expression, ExpressionKind, Name, PatternKind, Type, Values,
};
use gadtc_solver::Ty;

/// In `let fun dispatch ... in dispatch end`, the type that the `let` is to have.
#[derive(Clone, Copy)]
pub struct Hint {
    pub name: Symbol,
    pub ty: Ty,
}

pub enum Body {
    Clauses(Vec<Clause>),
    Value(Expression),
}

/// One member of a recursive group.
pub struct Recursive {
    pub name: Name,
    pub body: Body,
    pub signature: Option<Type>,
    pub span: Span,
}

/// What is known of the type of a member before its body is checked.
enum Known {
    Stated(Signature, Ty),
    /// From its surroundings, or from its messages.
    Implied(Ty),
    Inferred(Option<Signature>),
}

impl Elaborator<'_> {
    pub fn functions_of(&self, values: &Values) -> Fallible<Vec<Recursive>> {
        match values {
            Values::Plain(all) | Values::Recursive(all) => {
                all.iter().map(|it| self.recursive_binding(it)).collect()
            }
            Values::Functions(all) => (all.iter())
                .map(|function| {
                    let (name, clauses) = self.clauses_of(function)?;
                    let (signature, span) = (function.signature.clone(), function.span);
                    Ok(Recursive { name, body: Body::Clauses(clauses), signature, span })
                })
                .collect(),
        }
    }

    fn recursive_binding(&self, binding: &Binding) -> Fallible<Recursive> {
        let (mut pattern, mut value) =
            (self.grouped_pattern(&binding.pattern)?, binding.value.clone());
        let mut bare = self.grouped(&value)?;
        while let PatternKind::Annotated(inner, ty) = pattern.kind() {
            value = At(value.span).expression(ExpressionKind::Annotated(value, ty.clone()));
            pattern = self.grouped_pattern(inner)?;
        }
        while let ExpressionKind::Annotated(inner, _) = bare.kind() {
            bare = self.grouped(inner)?;
        }
        let (&PatternKind::Name(name), ExpressionKind::Fn(_)) = (pattern.kind(), bare.kind())
        else {
            return fail(
                codes::BAD_PATTERN,
                binding.span,
                "`val rec` must bind a variable to a `fn`",
            );
        };
        Ok(Recursive {
            name,
            body: Body::Value(value),
            signature: binding.signature.clone(),
            span: binding.span,
        })
    }

    fn known_type(&mut self, function: &Recursive, place: Place) -> Fallible<Known> {
        if let Some(written) = &function.signature {
            let signature = self.signature(written);
            return Ok(match self.stated_type(&signature)? {
                Some(ty) => Known::Stated(signature, ty),
                None => Known::Inferred(Some(signature)),
            });
        }
        Ok(match (place, &function.body) {
            (Place::Local(Some(Hint { name, ty })), _) if name == function.name.text => {
                Known::Implied(ty)
            }
            (_, Body::Clauses(clauses)) if self.answers_messages(clauses) => {
                let class = self.fresh();
                Known::Implied(self.receiver_type(class))
            }
            _ => Known::Inferred(None),
        })
    }

    fn check_body(&mut self, function: &Recursive, ty: Ty) -> Fallible<Term> {
        match &function.body {
            Body::Clauses(clauses) => {
                self.function(Some(function.name), clauses, ty, function.span)
            }
            Body::Value(value) => self.check(value, ty),
        }
    }

    /// Those without a `withtype` are inferred together and first. Gives each one's variable, and its
    /// type before generalisation.
    pub fn recursive_values(
        &mut self,
        variables: &[Name],
        functions: &[Recursive],
        place: Place,
        steps: &mut Vec<Step>,
    ) -> Fallible<Vec<(Variable, Ty)>> {
        distinct(functions.iter().map(|function| function.name))?;
        let (mut signed, mut inferred) = (Vec::new(), Vec::new());
        for function in functions {
            let name = function.name;
            if name.text.as_str().contains('.') && !name.text.as_str().contains(' ') {
                return fail(codes::BAD_PATTERN, name.span, "a name with a dot cannot be declared");
            }
            let variable = self.new_variable(name.text, function.span, place);
            let (signature, ty) = match self.known_type(function, place)? {
                Known::Stated(signature, ty) => (Some(signature), ty),
                Known::Implied(ty) => (None, ty),
                Known::Inferred(signature) => {
                    inferred.push((function, variable, signature));
                    continue;
                }
            };
            if let (Variable::Global(definition), Some(_)) = (variable, &signature) {
                self.output.signed.push((name.text, definition, ty));
            }
            self.scope.bind_value(name.text, Value::Variable(variable, ty));
            signed.push((function, variable, signature, ty));
        }
        let (mut members, mut types) = (Vec::new(), Vec::new());
        if let Some(&(first, ..)) = inferred.first() {
            let whole =
                inferred.iter().fold(first.span, |span, (function, ..)| span.to(function.span));
            let (scope, mark) =
                (self.solver.open(signature_context(first.name, whole)), self.scope.mark());
            for (function, variable, signature) in &inferred {
                let ty = self.type_to_infer(signature.as_ref())?;
                self.scope.bind_value(function.name.text, Value::Inferring(*variable, ty, scope));
                types.push((*variable, ty));
            }
            self.bind_own_variables(variables)?;
            let bodies = inferred
                .iter()
                .zip(&types)
                .map(|((function, ..), &(_, ty))| self.check_body(function, ty));
            let bodies: Vec<_> = bodies.collect::<Fallible<_>>()?;
            self.scope.rewind(mark);
            self.generalise(&Vec::from_iter(types.iter().map(|&(_, ty)| ty)), place);
            for (((function, ..), body), &(variable, ty)) in inferred.iter().zip(bodies).zip(&types)
            {
                let (value, ty) = self.generalised(function.name, scope, body.expr, ty)?;
                self.scope.bind_value(function.name.text, Value::Variable(variable, ty));
                members.push(Member { variable, ty, value });
            }
        }
        for (function, variable, signature, ty) in signed {
            let check = |this: &mut Self, ty| this.check_body(function, ty);
            let body = match &signature {
                Some(it) => self.under_signature(
                    (function.name, function.span),
                    (it, ty),
                    variables,
                    check,
                )?,
                None => check(self, ty)?,
            };
            members.push(Member { variable, ty, value: body.expr });
        }
        self.define(Group { recursive: true, members, forced: Vec::new() }, true, steps);
        Ok(types)
    }
}
