//! Patterns. A constructor's hidden types and equations are in scope in everything to its right.

use super::{Brought, applications::Operand};
use crate::codes;
use crate::inference::{Inference, count, global};
use crate::kinds::Binding;
use gadtc_base::{Diagnostic, Node, Span, deep, symbol};
use gadtc_fc::{self as fc, Bringer};
use gadtc_lower::Constructor;
use gadtc_lower::Local;
use gadtc_lower::builtin_literal;
use gadtc_lower::typed::{ConstructorPattern, Expr, Member, Pattern, Test, Variable, View};
use gadtc_resolve::Builtin;
use gadtc_solver::{Cause, Context, Conversion, Origin, Ty};
use gadtc_syntax::ast::{
    self, Expression, ExpressionKind, GlobalId, Literal, LocalId, Name, PatternKind, Target,
};
use num_bigint::Sign;
use smallvec::SmallVec;
use std::sync::Arc;

/// The setting in which some patterns are checked.
pub struct Patterns {
    /// The source in which what they bring is in scope.
    extent: Span,
    /// In a lazy pattern or a binding, each variable gets a stand-in, which is listed here.
    pub stand_ins: Option<Vec<(Name, LocalId)>>,
    /// The enclosing `~`.
    pub lazy: Option<Span>,
    /// What they have brought into scope, if that is wanted.
    pub brought: Option<Brought>,
    /// Those of the next constructor.
    type_arguments: Vec<ast::Type>,
}

impl Patterns {
    pub fn new(extent: Span) -> Self {
        Self { extent, stand_ins: None, lazy: None, brought: None, type_arguments: Vec::new() }
    }
}

/// What a constructor's field is matched with.
#[derive(Clone, Copy)]
pub enum Part<'s> {
    Written(&'s ast::Pattern),
    /// The rest of a list in brackets.
    Elements(&'s [ast::Pattern], Span),
}

impl Inference<'_> {
    /// Leaves open the scopes that `pattern` brings.
    pub fn check_pattern(
        &mut self,
        pattern: &ast::Pattern,
        ty: Ty,
        state: &mut Patterns,
    ) -> Pattern {
        let span = pattern.span;
        self.observe(span, ty);
        deep(|| match &*pattern.kind {
            PatternKind::Wildcard => {
                self.types().require_monotype(ty);
                Pattern::Wildcard
            }
            PatternKind::Variable(name) => {
                Pattern::Bind(self.bind_pattern_variable(name, ty, state), None)
            }
            PatternKind::As(name, inner) => {
                let local = self.bind_pattern_variable(name, ty, state);
                Pattern::Bind(local, Some(Node::new(self.check_pattern(inner, ty, state))))
            }
            PatternKind::Bang(inner) => {
                Pattern::Force(Node::new(self.check_pattern(inner, ty, state)))
            }
            PatternKind::Lazy(inner) => self.check_lazy_pattern(inner, ty, span, state),
            PatternKind::Annotated(inner, written) => {
                self.check_annotated_pattern(inner, written, ty, span, state)
            }
            PatternKind::View(function, inner) => self.check_view(function, inner, ty, state),
            _ if self.view().is_quantified(ty) => {
                let instance = self.solver.result();
                self.through_view(ty, instance, span, |this| {
                    this.check_pattern(pattern, instance, state)
                })
            }
            PatternKind::Literal(Literal::String(text))
                if text.is_empty() && self.is_plain_string(ty) =>
            {
                let string = self.types().list(Ty::CHAR);
                self.fit_subject(ty, string, span);
                self.check_part(Part::Elements(&[], span), ty, state)
            }
            PatternKind::Literal(literal) => self.check_literal_pattern(literal, ty, span),
            PatternKind::Constructor(name, parts) => {
                let parts: SmallVec<[_; 4]> = parts.iter().map(Part::Written).collect();
                self.check_constructor_pattern(global(name), &parts, ty, span, state)
            }
            PatternKind::TypeArguments(types, whole) => {
                state.type_arguments.clone_from(types);
                self.check_pattern(whole, ty, state)
            }
            PatternKind::Tuple(parts) => {
                let parts: SmallVec<[_; 4]> = parts.iter().map(Part::Written).collect();
                self.check_constructor_pattern(
                    Builtin::tuple_constructor(parts.len()),
                    &parts,
                    ty,
                    span,
                    state,
                )
            }
            PatternKind::List(elements) => {
                self.check_part(Part::Elements(elements, span), ty, state)
            }
            PatternKind::Record(name, fields) => {
                self.check_record_pattern(name, fields, ty, span, state)
            }
            PatternKind::Operators(_) | PatternKind::OpenRecord(..) => {
                unreachable!("the resolver has replaced these")
            }
        })
    }

    pub fn bind_pattern_variable(&mut self, name: &Name, ty: Ty, state: &mut Patterns) -> LocalId {
        self.types().require_monotype(ty);
        match (&mut state.stand_ins, name.target) {
            (None, Target::Local(local)) => {
                self.locals[local] = Local { name: name.text, ty, is_closed: false };
                local
            }
            (stand_ins, _) => {
                let local = self.fresh_local(name.text, ty);
                stand_ins.iter_mut().for_each(|stand_ins| stand_ins.push((*name, local)));
                local
            }
        }
    }

    /// Matches `inner` on the subject at `narrower`, a type no more general than its own.
    fn through_view(
        &mut self,
        ty: Ty,
        narrower: Ty,
        span: Span,
        inner: impl FnOnce(&mut Self) -> Pattern,
    ) -> Pattern {
        let input = self.fresh_local(symbol!("x"), ty);
        let value = self.subsume(Expr::local(input), ty, narrower, span, Cause::Pattern);
        let inner = inner(self);
        if matches!(value, Expr::Variable(_)) {
            return inner;
        }
        let name = match inner {
            Pattern::Bind(local, _) => self.locals[local].name,
            _ => symbol!("x"),
        };
        let output = self.fresh_local(name, narrower);
        let members = vec![Member { variable: Variable::Local(output), ty: narrower, value }];
        Pattern::View(Node::new(View { input, members, then: Some((output, inner)) }))
    }

    fn check_annotated_pattern(
        &mut self,
        inner: &ast::Pattern,
        written: &ast::Type,
        ty: Ty,
        span: Span,
        state: &mut Patterns,
    ) -> Pattern {
        self.bind_pattern_types(written, state);
        let declared = self.check_type(written, Ty::TYPE).unwrap_or(ty);
        let [ty, declared] = [ty, declared].map(|ty| self.types().zonk(ty));
        if ty == declared || self.view().is_open_result(ty) && self.solver.unify_kinds(ty, declared)
        {
            return self.check_pattern(inner, declared, state);
        }
        self.through_view(ty, declared, span, |this| this.check_pattern(inner, declared, state))
    }

    /// Brings into scope the variables of a type in a pattern that are not there yet.
    fn bind_pattern_types(&mut self, written: &ast::Type, state: &Patterns) {
        let unbound = self.unbound_in([written]);
        if let (Some(word), Some(_), None) = (unbound.first(), &state.stand_ins, state.lazy) {
            let message =
                format!("the pattern of a binding cannot bind the type variable `{}`", word.text);
            self.report(Diagnostic::new(codes::UNBOUND_TYPE_VARIABLE, word.span, message));
        }
        self.bind_implicitly(&unbound, Binding::Flexible);
    }

    /// Matches the `@t`s of a pattern with the `types` that its constructor is at.
    fn match_type_arguments(
        &mut self,
        constructor: &Constructor,
        types: &[Ty],
        state: &mut Patterns,
    ) {
        for (index, written) in std::mem::take(&mut state.type_arguments).iter().enumerate() {
            self.bind_pattern_types(written, state);
            let Some(&position) = constructor.specified.get(index) else {
                let takes = count(constructor.specified.len(), "type argument");
                let message = format!("`{}` takes only {takes}", constructor.name);
                self.report(Diagnostic::new(codes::BAD_TYPE_ARGUMENT, written.span, message));
                continue;
            };
            let kind = self.solver.theory.kind_of(types[position]);
            let argument = self.type_argument(written, kind);
            self.fit_subject(types[position], argument, written.span);
        }
    }

    /// The cast of a subject of type `ty` to the type that its pattern matches.
    pub(super) fn fit_subject(&mut self, ty: Ty, matched: Ty, span: Span) -> Conversion {
        self.solver.unify(
            ty,
            matched,
            Origin { span, cause: Cause::Pattern, whole: Some((matched, ty)) },
        )
    }

    fn check_literal_pattern(&mut self, literal: &Literal, ty: Ty, span: Span) -> Pattern {
        self.types().require_monotype(ty);
        let (exposed, step) = self.solver.expose(ty);
        let is_text = matches!(literal, Literal::String(_)) && self.is_plain_string(ty);
        let literal_of = |literal| Expression::new(ExpressionKind::Literal(literal), span);
        let (function, constant) = match (literal, builtin_literal(literal, exposed)) {
            (_, Some(whole @ (fc::Literal::Int(_) | fc::Literal::Integer(_)))) => {
                return Pattern::Literal(whole, step, span);
            }
            (Literal::Char(code), _) => {
                return Pattern::Literal(
                    fc::Literal::Char(*code),
                    self.fit_subject(ty, Ty::CHAR, span),
                    span,
                );
            }
            (Literal::String(_), _) if is_text => {
                (symbol!("equalStrings"), literal_of(literal.clone()))
            }
            (Literal::Integer(number), _) if number.sign() == Sign::Minus => (
                symbol!("=="),
                Expression::new(
                    ExpressionKind::Negate(literal_of(Literal::Integer(-number))),
                    span,
                ),
            ),
            _ => (symbol!("=="), literal_of(literal.clone())),
        };
        let input = self.fresh_local(symbol!("x"), ty);
        let operands = [Operand::Local(input), Operand::Value(&constant)];
        let condition = self.call_library(function, "a literal pattern", &operands, Ty::BOOL, span);
        let (number, text) = match literal {
            Literal::Integer(number) => (Some(number.clone()), None),
            Literal::String(text) if is_text => (None, Some(text.to_vec())),
            _ => (None, None),
        };
        Pattern::Test(Box::new(Test { input, condition, number, text, span }))
    }

    fn check_part(&mut self, part: Part, ty: Ty, state: &mut Patterns) -> Pattern {
        match part {
            Part::Written(pattern) => self.check_pattern(pattern, ty, state),
            Part::Elements([], span) => {
                self.check_constructor_pattern(Builtin::Nil.id(), &[], ty, span, state)
            }
            Part::Elements([first, rest @ ..], span) => {
                let parts = [Part::Written(first), Part::Elements(rest, span)];
                deep(|| self.check_constructor_pattern(Builtin::Cons.id(), &parts, ty, span, state))
            }
        }
    }

    /// Binds the variables of patterns whose own type is unknown because of an error.
    pub fn skip_parts<'s>(
        &mut self,
        parts: impl Iterator<Item = Part<'s>>,
        state: &mut Patterns,
    ) -> Pattern {
        for written in std::mem::take(&mut state.type_arguments) {
            self.bind_pattern_types(&written, state);
        }
        for part in parts {
            let ty = self.anything();
            self.check_part(part, ty, state);
        }
        Pattern::Wildcard
    }

    pub fn check_constructor_pattern(
        &mut self,
        id: GlobalId,
        parts: &[Part],
        ty: Ty,
        span: Span,
        state: &mut Patterns,
    ) -> Pattern {
        let Some(constructor) = self.constructor(id) else {
            return self.skip_parts(parts.iter().copied(), state);
        };
        if parts.len() != constructor.fields.len() {
            let (has, given) = (count(constructor.fields.len(), "field"), parts.len());
            let message = format!(
                "the {} `{}` has {has}, but this pattern gives it {given}",
                self.noun_for(&constructor),
                constructor.name
            );
            self.report(
                Diagnostic::new(codes::PATTERN_ARITY, span, message)
                    .label(self.names[id].span, "declared here"),
            );
            return self.skip_parts(parts.iter().copied(), state);
        }
        self.match_constructor(
            constructor,
            &parts.iter().copied().enumerate().collect::<SmallVec<[_; 4]>>(),
            ty,
            span,
            state,
        )
    }

    /// `parts` has the positions of the fields that are matched, in the order in which they are.
    pub fn match_constructor(
        &mut self,
        constructor: Arc<Constructor>,
        parts: &[(usize, Part)],
        ty: Ty,
        span: Span,
        state: &mut Patterns,
    ) -> Pattern {
        match self.entities.data_types.synonym(&constructor).cloned() {
            Some(synonym) => {
                self.through_matcher(&constructor.clone(), &synonym, ty, span, |this, outcome| {
                    this.match_data(constructor, parts, outcome, span, state)
                })
            }
            None => self.match_data(constructor, parts, ty, span, state),
        }
    }

    fn match_data(
        &mut self,
        constructor: Arc<Constructor>,
        parts: &[(usize, Part)],
        ty: Ty,
        span: Span,
        state: &mut Patterns,
    ) -> Pattern {
        let parameters = self.solver.metas_for(&constructor.parameters, &[]);
        let matched = self.types().instantiate(constructor.result, &parameters);
        let cast = self.fit_subject(ty, matched, span);
        let parameters: Vec<Ty> = parameters.iter().map(|&ty| self.view().resolve(ty)).collect();
        let (mut scope, mut types) = (None, parameters.clone());
        if !constructor.is_plain() {
            if let Some(lazy) = state.lazy {
                self.refuse_lazy_evidence(&constructor, lazy);
            }
            let bringer = Bringer::Pattern(constructor.name);
            scope = Some(self.solver.open(Context { bringer, span, extent: state.extent }));
            types = self.solver.bind_template(&constructor.variables, &parameters);
            constructor.context.iter().for_each(|&written| self.solver.assume(written, &types));
            self.solver.activate();
            if let (Some(brought), Some(scope)) = (&mut state.brought, scope) {
                let context = self.types().instantiate_all(&constructor.context, &types);
                brought.add(&self.solver.scopes[scope], context);
            }
        }
        self.match_type_arguments(&constructor, &types, state);
        for &required in &constructor.required {
            self.solver.want_premise(
                required,
                &types,
                Origin::new(span, Cause::Use(constructor.name)),
            );
        }
        let field_types: Vec<Ty> = constructor
            .fields
            .iter()
            .map(|field| self.types().instantiate(field.ty, &types))
            .collect();
        let parts = parts
            .iter()
            .map(|&(position, part)| {
                (position, self.check_part(part, field_types[position], state))
            })
            .collect();
        Pattern::Constructor(Node::new(ConstructorPattern {
            constructor,
            cast,
            matched,
            parameters,
            scope,
            field_types,
            parts,
            span,
        }))
    }

    fn refuse_lazy_evidence(&mut self, constructor: &Arc<Constructor>, lazy: Span) {
        let name = constructor.name;
        let brings = match constructor.context.first() {
            Some(&first) if self.view().as_equality(first).is_some() => "an equation",
            Some(_) => "a constraint",
            None => "a hidden type",
        };
        let message =
            format!("`{name}` brings {brings} into scope, and so cannot be matched lazily");
        let diagnostic = Diagnostic::new(codes::LAZY_EVIDENCE, lazy, message)
            .here("this `~` puts off the match")
            .note(format!("until the value is evaluated it might be `undefined` and not `{name}`, and then it proves nothing"))
            .help("remove the `~`, or match with `case` where the value is needed");
        self.report(diagnostic);
    }
}
