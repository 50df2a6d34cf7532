//! Patterns. A constructor's hidden types and equations are in scope in everything to its right.

use super::call;
use crate::codes;
use crate::elaborator::{Elaborator, Fallible, Stop, distinct, fail};
use crate::scope::{Meaning, Space, Value};
use crate::sugar::{At, hint};
use gadtc_base::{Node, Span, Symbol, deep, symbol};
use gadtc_fc::Bringer;
use gadtc_lower::Constructor;
use gadtc_lower::typed::{Call, ConstructorPattern, Expr, Member, Pattern, Test, Variable, View};
use gadtc_ml_syntax::ast::{self, Constant, Name, PatternKind};
use gadtc_solver::{Cause, Context, Conversion, Origin, Ty, TyConId};
use std::sync::Arc;

impl Elaborator<'_> {
    /// The variable that `pattern`, which is grouped, is.
    pub fn as_variable(&self, pattern: &ast::Pattern) -> Option<Name> {
        let PatternKind::Name(name) = *pattern.kind() else { return None };
        let is_long = name.text.as_str().contains('.') && hint(name.text) == name.text;
        (self.constructor_named(name.text).is_none() && !is_long).then_some(name)
    }

    /// The name that `pattern` gives to all of its subject.
    pub fn name_in(&self, pattern: &ast::Pattern) -> Option<Symbol> {
        let pattern = self.grouped_pattern(pattern).ok()?;
        match pattern.kind() {
            PatternKind::Annotated(inner, _) | PatternKind::As(inner, _) => {
                deep(|| self.name_in(inner))
            }
            PatternKind::Quoted(name) => Some(name.text),
            _ => self.as_variable(&pattern).map(|name| name.text),
        }
    }

    pub fn add_variables(&self, pattern: &ast::Pattern, found: &mut Vec<Name>) -> Fallible<()> {
        let pattern = self.grouped_pattern(pattern)?;
        found.extend(self.as_variable(&pattern));
        deep(|| match pattern.kind() {
            PatternKind::Apply(_, inner) | PatternKind::Annotated(inner, _) => {
                self.add_variables(inner, found)
            }
            PatternKind::Tuple(parts) | PatternKind::List(parts) => {
                parts.iter().try_for_each(|it| self.add_variables(it, found))
            }
            PatternKind::As(outer, inner) => {
                [outer, inner].into_iter().try_for_each(|it| self.add_variables(it, found))
            }
            _ => Ok(()),
        })
    }

    /// Leaves in scope what the patterns bind and bring, which holds in `extent`.
    pub fn patterns(
        &mut self,
        patterns: &[ast::Pattern],
        types: &[Ty],
        extent: Span,
    ) -> Fallible<Vec<Pattern>> {
        let mut names = Vec::new();
        patterns.iter().try_for_each(|pattern| self.add_variables(pattern, &mut names))?;
        // It is likely to have been a constructor.
        let is_lost = |name: &Name| {
            let meaning = self.scope.get(Space::Value, name.text);
            matches!(meaning, Some(Meaning::Lost))
                || meaning.is_none() && self.lost.contains(&name.text)
        };
        if names
            .iter()
            .any(|name| name.text.as_str().starts_with(char::is_uppercase) && is_lost(name))
        {
            return Err(Stop::Lost);
        }
        distinct(names)?;
        patterns.iter().zip(types).map(|(pattern, &ty)| self.pattern(pattern, ty, extent)).collect()
    }

    /// The cast of a subject of type `ty` to the type that its pattern matches.
    fn fit_subject(&mut self, ty: Ty, matched: Ty, span: Span) -> Conversion {
        self.solver.unify(
            ty,
            matched,
            Origin { span, cause: Cause::Pattern, whole: Some((matched, ty)) },
        )
    }

    fn pattern(&mut self, pattern: &ast::Pattern, ty: Ty, extent: Span) -> Fallible<Pattern> {
        let pattern = self.grouped_pattern(pattern)?;
        let (span, at) = (pattern.span, At(pattern.span));
        if let Some(name) = self.as_variable(&pattern) {
            let local = self.new_local(name.text, ty);
            self.scope.bind_value(name.text, Value::Variable(Variable::Local(local), ty));
            return Ok(Pattern::Bind(local, None));
        }
        deep(|| match pattern.kind() {
            PatternKind::Wildcard => Ok(Pattern::Wildcard),
            PatternKind::Quoted(name) => {
                let local = self.new_local(name.text, ty);
                self.scope.bind_value(name.text, Value::Quoted(local));
                Ok(Pattern::Bind(local, None))
            }
            PatternKind::Constant(constant) => Ok(self.constant_pattern(constant, ty, span)),
            PatternKind::Name(name) => self.constructed(*name, None, ty, (span, extent)),
            PatternKind::Apply(name, argument) => {
                self.constructed(*name, Some(argument), ty, (span, extent))
            }
            PatternKind::Tuple(parts) => {
                self.tuple_type(&vec![Ty::UNIT; parts.len()], span)?;
                let constructor = self.constructors_of(TyConId::tuple(parts.len())).remove(0);
                self.fields(constructor, parts, ty, (span, extent))
            }
            PatternKind::List(elements) => {
                let cons = |rest, first: &ast::Pattern| {
                    at.constructed(at.basis_name("::"), vec![first.clone(), rest])
                };
                self.pattern(
                    &elements.iter().rfold(at.binder(at.basis_name("nil")), cons),
                    ty,
                    extent,
                )
            }
            PatternKind::Annotated(inner, written) => {
                let declared = self.written_type(written)?;
                let step = self.fit_subject(ty, declared, span);
                let (name, inner) = (self.name_in(inner), self.pattern(inner, declared, extent)?);
                if step.is_none() {
                    return Ok(inner);
                }
                let (input, output) = (
                    self.new_local(symbol!("x"), ty),
                    self.new_local(name.unwrap_or(symbol!("x")), declared),
                );
                let value = Expr::local(input).cast(step, span);
                let members =
                    vec![Member { variable: Variable::Local(output), ty: declared, value }];
                Ok(Pattern::View(Node::new(View { input, members, then: Some((output, inner)) })))
            }
            PatternKind::As(outer, inner) => {
                let outer = self.grouped_pattern(outer)?;
                let (variable, inner) = match outer.kind() {
                    PatternKind::Annotated(it, ty) => {
                        (it, at.pattern(PatternKind::Annotated(inner.clone(), ty.clone())))
                    }
                    _ => (&outer, inner.clone()),
                };
                let Pattern::Bind(local, None) = self.pattern(variable, ty, extent)? else {
                    return fail(
                        codes::BAD_PATTERN,
                        outer.span,
                        "only a variable can stand before `as`",
                    );
                };
                Ok(Pattern::Bind(local, Some(Node::new(self.pattern(&inner, ty, extent)?))))
            }
            PatternKind::Flat(_) => unreachable!("it has been grouped"),
        })
    }

    fn constant_pattern(&mut self, constant: &Constant, ty: Ty, span: Span) -> Pattern {
        let (value, matched) = self.constant(constant);
        let step = self.fit_subject(ty, matched, span);
        if let Expr::Literal(literal) = value {
            return Pattern::Literal(literal, step, span);
        }
        let input = self.new_local(symbol!("x"), ty);
        let operands =
            [self.library_function("equalText"), Expr::local(input).cast(step, span), value];
        let condition = call(self.library_function("equal"), &[matched], operands);
        Pattern::Test(Box::new(Test { input, condition, number: None, text: None, span }))
    }

    fn constructed(
        &mut self,
        name: Name,
        argument: Option<&ast::Pattern>,
        ty: Ty,
        (span, extent): (Span, Span),
    ) -> Fallible<Pattern> {
        if let (Some(argument), "OBJECT", None) =
            (argument, name.text.as_str(), self.constructor_named(name.text))
            && let Some(package) =
                self.view().head(ty).and_then(|con| self.messages.packages.get(&con))
        {
            return self.fields(
                package.clone(),
                std::slice::from_ref(argument),
                ty,
                (span, extent),
            );
        }
        let value = self.value(name)?;
        let takes_argument = match &value {
            Value::Constructor(constructor) => !constructor.fields.is_empty(),
            Value::Exception(_, argument) => argument.is_some(),
            Value::Ref => true,
            _ => {
                return fail(
                    codes::BAD_PATTERN,
                    name.span,
                    format!("`{}` is not a constructor", name.text),
                );
            }
        };
        if takes_argument != argument.is_some() {
            let amount = if takes_argument { "needs an" } else { "takes no" };
            return fail(
                codes::BAD_PATTERN,
                span,
                format!("the constructor `{}` {amount} argument", name.text),
            );
        }
        let wildcard = At(span).wildcard();
        let argument = self.grouped_pattern(argument.unwrap_or(&wildcard))?;
        if let Value::Constructor(constructor) = value {
            return self.data_pattern(constructor, &argument, ty, (span, extent));
        }
        let inside = if let Value::Exception(_, inside) = value {
            inside.unwrap_or(Ty::UNIT)
        } else {
            self.fresh()
        };
        let input = self.new_local(symbol!("x"), ty);
        let matched = match value {
            Value::Ref => self.applied(TyConId::IO_REF, &[inside]),
            _ => self.library_type("Exn", &[]),
        };
        let subject = Expr::local(input).cast(self.fit_subject(ty, matched, span), span);
        let inner = self.pattern(&argument, inside, extent)?;
        let (value, (then, ty)) = match value {
            Value::Exception(tag, _) => {
                let found = self.constructors_of(self.library_con("Maybe")).remove(1);
                let value = call(
                    self.library_function("project"),
                    &[inside],
                    [Expr::Variable(tag), subject],
                );
                (value, self.plain_pattern(found, &[inside], vec![inner]))
            }
            _ => (
                call(self.library_function("contents"), &[inside], [subject]),
                (Pattern::Force(Node::new(inner)), inside),
            ),
        };
        let output = self.new_local(self.name_in(&argument).unwrap_or(symbol!("y")), ty);
        Ok(Pattern::Call(Node::new(Call { input, value, output, then })))
    }

    /// In Fc a constructor of a tuple has a field for each component.
    fn data_pattern(
        &mut self,
        constructor: Arc<Constructor>,
        argument: &ast::Pattern,
        ty: Ty,
        places: (Span, Span),
    ) -> Fallible<Pattern> {
        let count = constructor.fields.len() - self.hidden_fields(&constructor);
        match argument.kind() {
            PatternKind::Wildcard => return self.fields(constructor, &[], ty, places),
            PatternKind::Tuple(parts) if parts.len() == count && count > 1 => {
                return self.fields(constructor, parts, ty, places);
            }
            _ if count == 1 => {
                return self.fields(constructor, std::slice::from_ref(argument), ty, places);
            }
            _ => {}
        }
        let context = Context {
            bringer: Bringer::Pattern(constructor.name),
            span: places.0,
            extent: places.1,
        };
        let mut pattern = self.open_constructor(constructor, ty, context);
        let types = pattern.field_types.clone();
        let parts: Vec<_> = types.iter().map(|&ty| self.new_local(symbol!("y"), ty)).collect();
        let ty = self.tuple_type(&types, argument.span)?;
        let tuple = self.new_local(self.name_in(argument).unwrap_or(symbol!("y")), ty);
        let value = Expr::Tuple(parts.iter().map(|&part| Node::new(Expr::local(part))).collect());
        let then = self.pattern(argument, ty, places.1)?;
        // The last field puts the tuple together again.
        let last =
            Pattern::Call(Node::new(Call { input: parts[count - 1], value, output: tuple, then }));
        let earlier = parts[..count - 1].iter().map(|&part| Pattern::Bind(part, None));
        pattern.parts = earlier.chain([last]).enumerate().collect();
        Ok(Pattern::Constructor(Node::new(pattern)))
    }

    /// Matches `parts` with the last fields of `constructor`.
    fn fields(
        &mut self,
        constructor: Arc<Constructor>,
        parts: &[ast::Pattern],
        ty: Ty,
        (span, extent): (Span, Span),
    ) -> Fallible<Pattern> {
        let context = Context { bringer: Bringer::Pattern(constructor.name), span, extent };
        let mut pattern = self.open_constructor(constructor, ty, context);
        for (position, part) in (pattern.field_types.len() - parts.len()..).zip(parts) {
            pattern
                .parts
                .push((position, self.pattern(part, pattern.field_types[position], extent)?));
        }
        Ok(Pattern::Constructor(Node::new(pattern)))
    }

    /// A pattern that matches no field yet. The scope of what it hides and assumes is left open.
    pub fn open_constructor(
        &mut self,
        constructor: Arc<Constructor>,
        ty: Ty,
        context: Context,
    ) -> ConstructorPattern {
        let parameters = self.unknowns(&constructor.parameters);
        let matched = self.types().instantiate(constructor.result, &parameters);
        let cast = self.fit_subject(ty, matched, context.span);
        let parameters: Vec<_> = parameters.iter().map(|&ty| self.view().resolve(ty)).collect();
        let (mut scope, mut types) = (None, parameters.clone());
        if !constructor.is_plain() {
            let own = *scope.insert(self.solver.open(context));
            types = self.solver.bind_template(&constructor.variables, &parameters);
            constructor.context.iter().for_each(|&equation| self.solver.assume(equation, &types));
            self.solver.activate();
            if constructor.data == self.data_of(self.message_con()) {
                self.messages.matched.push((own, parameters[0]));
            }
        }
        let field_types =
            constructor.fields.iter().map(|it| self.types().instantiate(it.ty, &types)).collect();
        ConstructorPattern {
            constructor,
            cast,
            matched,
            parameters,
            scope,
            field_types,
            parts: Vec::new(),
            span: context.span,
        }
    }

    /// A pattern for a constructor that hides nothing, at `parameters`, and the type that it matches.
    pub fn plain_pattern(
        &mut self,
        constructor: Arc<Constructor>,
        parameters: &[Ty],
        parts: Vec<Pattern>,
    ) -> (Pattern, Ty) {
        let types = self.types();
        let matched = types.instantiate(constructor.result, parameters);
        let pattern = ConstructorPattern {
            field_types: constructor
                .fields
                .iter()
                .map(|field| types.instantiate(field.ty, parameters))
                .collect(),
            constructor,
            cast: None,
            matched,
            parameters: parameters.to_vec(),
            scope: None,
            parts: parts.into_iter().enumerate().collect(),
            span: Span::NOWHERE,
        };
        (Pattern::Constructor(Node::new(pattern)), matched)
    }
}
