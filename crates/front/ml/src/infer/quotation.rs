//! Quotation, by the rules of figure 10 of Xi, Chen and Chen. They are applied one level at a time,
//! so that the scope says which variables a quotation has bound.

use super::Term;
use crate::declare::Body;
use crate::elaborator::{Elaborator, Fallible, unsupported};
use crate::scope::{Meaning, Space, Value};
use crate::sugar::{At, BASIS};
use gadtc_base::{Span, Symbol, symbol};
use gadtc_lower::Constructor;
use gadtc_lower::typed::Expr;
use gadtc_ml_syntax::ast::{
    Clause, Constant, Declaration, DeclarationKind, Expression, ExpressionKind, Name, Pattern,
    PatternKind, TypeKind, Values,
};
use gadtc_solver::Ty;

fn quoted(expression: &Expression) -> Expression {
    At(expression.span).expression(ExpressionKind::Quote(expression.clone()))
}

impl Elaborator<'_> {
    pub fn quotation(&mut self, inner: &Expression, expected: Ty, span: Span) -> Fallible<Term> {
        let inner = self.grouped(inner)?;
        if let ExpressionKind::Name(name) = inner.kind()
            && let Value::Quoted(local) = self.value(*name)?
        {
            return self.subsume(
                Term::value(Expr::local(local)),
                self.locals[local].ty,
                expected,
                span,
            );
        }
        let expansion = self.expansion(&inner, At(span))?;
        self.check(&expansion, expected)
    }

    fn expansion(&self, inner: &Expression, at: At) -> Fallible<Expression> {
        use ExpressionKind::*;
        let node = |name, parts: &[&Expression]| {
            at.construct(name, parts.iter().map(|it| quoted(it)).collect())
        };
        let lacking = |what: &str| unsupported(inner.span, &format!("{what} inside a quotation"));
        Ok(match inner.kind() {
            Splice(code) => code.clone(),
            Constant(_) | Name(_) => at.call("HOASlift", [inner.clone()]),
            Tuple(parts) => match &parts[..] {
                [] => at.call("HOASlift", [inner.clone()]),
                [first, second] => node("HOAStup", &[first, second]),
                _ => return lacking("tuples of more than two components"),
            },
            Apply(function, argument) => node("HOASapp", &[function, argument]),
            If([test, yes, no]) => node("HOASif", &[test, yes, no]),
            AndAlso(left, right) => node("HOASif", &[left, right, &at.call("false", [])]),
            OrElse(left, right) => node("HOASif", &[left, &at.call("true", []), right]),
            Annotated(code, ty) => {
                at.expression(Annotated(quoted(code), At(ty.span).ty(TypeKind::Code(ty.clone()))))
            }
            List(elements) => {
                let cons = |rest, first: &Expression| at.construct("::", vec![first.clone(), rest]);
                quoted(&elements.iter().rfold(at.call("nil", []), cons))
            }
            Then(first, second) => {
                node("HOASapp", &[&at.function(at.wildcard(), second.clone()), first])
            }
            Fn(clauses) if let [Clause { patterns, body, .. }] = &clauses[..] => {
                at.call("HOASlam", [self.quoted_binder(&patterns[0], body, at)?])
            }
            Let(declarations, body) => self.quoted_block(declarations, body, at)?,
            Fn(_) | Case(..) => return lacking("pattern matching"),
            Raise(_) | Handle(..) => return lacking("`raise` and `handle`"),
            While(..) => return lacking("`while`"),
            Selector(_) | Send(..) => return lacking("`#`"),
            Quote(_) => return lacking("further quotations"),
            Flat(_) => unreachable!("it has been grouped"),
        })
    }

    /// `fn x => `(body)`, where `x` holds the code of the variable. A pair is taken apart by projections.
    fn quoted_binder(&self, pattern: &Pattern, body: &Expression, at: At) -> Fallible<Expression> {
        let (mut pattern, mut body, mut types) =
            (self.grouped_pattern(pattern)?, body.clone(), Vec::new());
        while let PatternKind::Annotated(inner, ty) = pattern.kind() {
            types.push(ty.clone());
            pattern = self.grouped_pattern(inner)?;
        }
        let whole = at.name("p ");
        let name = match pattern.kind() {
            _ if let Some(name) = self.as_variable(&pattern) => name,
            PatternKind::Wildcard => whole,
            PatternKind::Tuple(parts) if parts.is_empty() => {
                types.push(at.ty(TypeKind::Tuple(Vec::new())));
                whole
            }
            PatternKind::Tuple(parts) if let [first, second] = &parts[..] => {
                let halves = ["fst", "snd"].map(|half| at.call(half, [at.variable(whole)]));
                let function = at.function(first.clone(), at.function(second.clone(), body));
                body = halves.into_iter().fold(function, |function, half| at.apply(function, half));
                whole
            }
            _ => return unsupported(pattern.span, "pattern matching inside a quotation"),
        };
        let at_pattern = At(pattern.span);
        let annotate = |inner, ty| {
            at_pattern.pattern(PatternKind::Annotated(inner, at.ty(TypeKind::Code(ty))))
        };
        let binder =
            types.into_iter().fold(at_pattern.pattern(PatternKind::Quoted(name)), annotate);
        Ok(at.function(binder, quoted(&body)))
    }

    /// A `val` is an application, and so is not generalised. A `fun` is a fixed point.
    fn quoted_block(
        &self,
        declarations: &[Declaration],
        body: &Expression,
        at: At,
    ) -> Fallible<Expression> {
        let Some((first, others)) = declarations.split_first() else { return Ok(quoted(body)) };
        let lacking = || unsupported(first.span, "this form of declaration inside a quotation");
        let rest = others.iter().rfold(body.clone(), |body, it| {
            at.expression(ExpressionKind::Let(vec![it.clone()], body))
        });
        let (pattern, value) = match first.kind() {
            DeclarationKind::Values(_, Values::Plain(bindings)) => match &bindings[..] {
                [only] if only.signature.is_none() => (only.pattern.clone(), quoted(&only.value)),
                _ => return lacking(),
            },
            DeclarationKind::Values(_, recursive) => {
                let functions = self.functions_of(recursive)?;
                let [function] = &functions[..] else { return lacking() };
                let value = match (&function.body, &function.signature) {
                    (Body::Value(value), None) => value.clone(),
                    (Body::Clauses(clauses), None) if let [only] = &clauses[..] => only
                        .patterns
                        .iter()
                        .rfold(only.body.clone(), |body, it| at.function(it.clone(), body)),
                    _ => return lacking(),
                };
                let fixed = at
                    .call("HOASfix", [self.quoted_binder(&at.binder(function.name), &value, at)?]);
                if matches!(self.grouped(&rest)?.kind(), ExpressionKind::Name(it) if it.text == function.name.text)
                {
                    return Ok(fixed);
                }
                (at.binder(function.name), fixed)
            }
            _ => return lacking(),
        };
        Ok(at.construct("HOASapp", vec![quoted(&at.function(pattern, rest)), value]))
    }

    fn is_of_code(&self, constructor: &Constructor, name: Symbol) -> bool {
        constructor.name == name && constructor.data == self.data_of(self.library_con("HOAS"))
    }

    /// How many fields `constructor` has in the library before those that a program sees.
    pub fn hidden_fields(&self, constructor: &Constructor) -> usize {
        usize::from(
            self.is_of_code(constructor, symbol!("HOASlift"))
                || self.is_of_code(constructor, symbol!("HOASvar")),
        )
    }

    /// The tag of a variable, which has none, or the label that a lifted `argument` is printed as.
    pub fn hidden_operand(
        &self,
        constructor: &Constructor,
        argument: Option<&Expression>,
        at: At,
    ) -> Expression {
        if self.is_of_code(constructor, symbol!("HOASvar")) {
            return at.call("untagged", []);
        }
        let argument = argument.and_then(|argument| self.grouped(argument).ok());
        let text = match argument.as_ref().map(|it| (it, it.kind())) {
            Some((whole, ExpressionKind::Constant(_))) => at.call("written", [whole.clone()]),
            Some((whole, ExpressionKind::Name(name))) if self.is_printable(*name) => {
                at.call("written", [whole.clone()])
            }
            Some((_, ExpressionKind::Name(name))) => {
                let name = name.text.as_str().trim_start_matches(BASIS);
                if let Some(fixity) = self.scope.fixity(Symbol::new(name)) {
                    let precedence = at.expression(ExpressionKind::Constant(Constant::Int(
                        fixity.precedence.into(),
                    )));
                    let side = at.call(if fixity.groups_right { "true" } else { "false" }, []);
                    return at.call("infixed", [at.text(name), precedence, side]);
                }
                at.text(name)
            }
            Some((_, ExpressionKind::Tuple(parts))) if parts.is_empty() => at.text("()"),
            _ => at.text("?"),
        };
        at.call("named", [text])
    }

    /// Whether `name` is a variable that is known by now to hold what a constant could say.
    fn is_printable(&self, name: Name) -> bool {
        let Some(Meaning::Value(Value::Variable(_, ty))) = self.scope.get(Space::Value, name.text)
        else {
            return false;
        };
        matches!(self.view().resolve(*ty), Ty::INT | Ty::BOOL | Ty::CHAR)
            || self.view().head(*ty) == Some(self.library_con("Text"))
    }
}
