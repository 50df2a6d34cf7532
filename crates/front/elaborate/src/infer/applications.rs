//! A function and its arguments. This is where types are instantiated, and most casts are made.

use super::statements::Sequence;
use crate::codes;
use crate::environment::Value;
use crate::infer::polymorphism::demanded;
use crate::inference::{Fallible, Inference, Reported, global};
use gadtc_base::{Diagnostic, Span, Symbol, symbol};
use gadtc_lower::Constructor;
use gadtc_lower::typed::{Argument, Expr, Group, Member, Variable};
use gadtc_resolve::Namespace;
use gadtc_solver::{Cause, Conversion, Origin, Premise, Proof, Ty, TyNode, Tys, Visibility};
use gadtc_syntax::ast::{self, Expression, ExpressionKind, LocalId, Name, Target};

/// The functions of `base` whose results may have any representation.
const ANY_REPRESENTATION: [&str; 5] = ["$", "$!", "error", "errorWithoutStackTrace", "undefined"];

/// An argument that is yet to be checked.
#[derive(Clone, Copy)]
pub enum Operand<'s> {
    Type(&'s ast::Type),
    Value(&'s Expression),
    /// Like `Value`, but bound by a `let` outside the call, so that a section shares it.
    Shared(&'s Expression),
    Local(LocalId),
    /// The rest of a `do` block or comprehension, as a function of the pattern if there is one.
    Rest(Option<&'s ast::Pattern>, Sequence<'s>),
}

enum Piece<'s> {
    Ready(Argument),
    /// An equation of the callee's context, and the whole types that it helps to compare.
    Equation(Ty, Ty, Option<(Ty, Ty)>),
    Operand(Operand<'s>, Ty),
    Cast(Proof),
}

/// What is being applied, with the arguments that it has been given so far.
pub struct Callee<'s> {
    head: Expr,
    ty: Ty,
    span: Span,
    cause: Cause,
    pieces: Vec<Piece<'s>>,
}

impl Callee<'_> {
    pub fn new(head: Expr, ty: Ty, span: Span, cause: Cause) -> Self {
        Self { head, ty, span, cause, pieces: Vec::new() }
    }
}

impl Inference<'_> {
    /// Checks `function` applied to `operands`.
    pub fn check_call<'s>(
        &mut self,
        function: &'s Expression,
        operands: Vec<Operand<'s>>,
        expected: Ty,
        span: Span,
    ) -> (Expr, Vec<Group>) {
        let (head, mut operands) = self.flatten(function, operands);
        self.drop_representation(head, &mut operands);
        let (callee, operands) = match &*head.kind {
            ExpressionKind::Constructor(name) => match self.builder(name, &operands, head.span) {
                Ok(found) => found,
                Err(_) => return (Expr::Error, Vec::new()),
            },
            _ => (self.callee(head), &operands[..]),
        };
        self.observe(head.span, callee.ty);
        self.apply_sharing(callee, operands, expected, span)
    }

    /// In GHC, the first type that `error` and its kin take is the representation of their result.
    /// gadtc has only one of those, and so takes nothing but `_` for it.
    fn drop_representation(&mut self, head: &Expression, operands: &mut Vec<Operand>) {
        let (ExpressionKind::Variable(name), Some(Operand::Type(first))) =
            (&*head.kind, operands.first())
        else {
            return;
        };
        let Target::Global(id) = name.target else { return };
        if self.names.is_from_library(id) && ANY_REPRESENTATION.contains(&name.text.as_str()) {
            if *first.kind != ast::TypeKind::Wildcard {
                let message = format!(
                    "the first type argument of `{}` is the representation of its result",
                    name.text
                );
                let diagnostic = Diagnostic::new(codes::BAD_TYPE_ARGUMENT, first.span, message);
                self.report(diagnostic.help("put `@_` before this"));
            }
            operands.remove(0);
        }
    }

    /// A constructor or a pattern synonym in an expression, and the operands that are left.
    pub fn builder<'s, 'o>(
        &mut self,
        name: &Name,
        operands: &'o [Operand<'s>],
        span: Span,
    ) -> Fallible<(Callee<'s>, &'o [Operand<'s>])> {
        let constructor = self.constructor(global(name)).ok_or(Reported)?;
        if self.entities.data_types.synonym(&constructor).is_none() {
            return Ok(self.constructor_callee(&constructor, operands, span));
        }
        let Some(Value { ty, definition }) = self.value(global(name)) else {
            let message =
                format!("the pattern synonym `{}` can only match, and not build", name.text);
            let diagnostic = Diagnostic::new(codes::CANNOT_BUILD, span, message)
                .label(self.names[global(name)].span, "it is declared with `<-` and no `where`");
            return Err(self.report(diagnostic));
        };
        let head = Expr::Variable(Variable::Global(definition));
        Ok((Callee::new(head, ty, span, Cause::Use(name.text)), operands))
    }

    /// The innermost function and all its arguments. `f $ x` counts as `f x`, so that `x` may be
    /// polymorphic, as in GHC.
    fn flatten<'s>(
        &self,
        mut head: &'s Expression,
        mut operands: Vec<Operand<'s>>,
    ) -> (&'s Expression, Vec<Operand<'s>>) {
        operands.reverse();
        loop {
            head = match (&*head.kind, &operands[..]) {
                (ExpressionKind::Parenthesised(inner), _) => inner,
                (ExpressionKind::Apply(function, arguments), _) => {
                    operands.extend(arguments.iter().rev().map(|argument| match argument {
                        ast::Argument::Value(value) => Operand::Value(value),
                        ast::Argument::Type(ty) => Operand::Type(ty),
                    }));
                    function
                }
                (
                    ExpressionKind::Variable(name),
                    &[.., Operand::Value(_), Operand::Value(function)],
                ) if self.is_library_value(name, symbol!("$")) => {
                    operands.pop();
                    function
                }
                _ => break,
            };
        }
        operands.reverse();
        (head, operands)
    }

    pub fn is_library_value(&self, name: &Name, text: Symbol) -> bool {
        name.text == text
            && self.names.library(Namespace::Value, text).map(Target::Global) == Some(name.target)
    }

    fn callee<'s>(&mut self, head: &Expression) -> Callee<'s> {
        let span = head.span;
        let (value, ty, cause) = match &*head.kind {
            ExpressionKind::Variable(name) => {
                let (value, ty) = self.variable(name);
                (value, ty, Cause::Use(name.text))
            }
            ExpressionKind::Annotated(inner, written) => match self.signature(written, Ty::TYPE) {
                Ok(ty) => {
                    self.check_unambiguous(ty, written.span, symbol!("this expression"));
                    let context =
                        gadtc_solver::Context { span: written.span, ..demanded(inner.span) };
                    let value = self
                        .under_type(ty, context, Some(written), |this, ty| this.check(inner, ty));
                    (value, ty, Cause::Syntax("this annotated expression"))
                }
                Err(_) => (Expr::Error, self.anything(), Cause::Expression),
            },
            _ => {
                let ty = self.solver.result();
                (self.check(head, ty), ty, Cause::Expression)
            }
        };
        Callee::new(value, ty, span, cause)
    }

    /// `forall a. a`, the type of what has been reported already.
    pub fn anything(&mut self) -> Ty {
        let rigid = self.solver.rigid(symbol!("a"), Ty::TYPE);
        let body = self.types().rigid(rigid);
        self.types().forall(&[(rigid, Visibility::Specified)], body)
    }

    pub fn variable(&mut self, name: &Name) -> (Expr, Ty) {
        let stand_in = self.stand_ins.iter().find(|(own, _)| own.target == name.target);
        let (variable, ty) = match stand_in.map_or(name.target, |&(_, local)| Target::Local(local))
        {
            Target::Local(local) => (Variable::Local(local), self.locals[local].ty),
            _ => match self.value(global(name)) {
                Some(value) => (Variable::Global(value.definition), value.ty),
                None if !self.entities.unselectable.contains(&global(name)) => {
                    self.meet_lost_name();
                    return (Expr::Error, self.anything());
                }
                None => {
                    let message = format!(
                        "the field `{}` has no selector, since its type is hidden",
                        name.text
                    );
                    let declared = self.names[global(name)].span;
                    let diagnostic = Diagnostic::new(codes::BAD_RECORD, name.span, message)
                        .label(
                            declared,
                            "its type mentions a variable that the record's type does not",
                        )
                        .help("match on the constructor instead");
                    self.report(diagnostic);
                    return (Expr::Error, self.anything());
                }
            },
        };
        match self.inferring.get(&variable).copied() {
            None => (Expr::Variable(variable), ty),
            Some(scope) => {
                self.view()
                    .variables(&[ty])
                    .into_iter()
                    .for_each(|part| self.types().require_monotype(part));
                (Expr::Recursive(variable, scope), ty)
            }
        }
    }

    /// Calls a function of the library that some `construct` of the source stands for.
    pub fn call_library(
        &mut self,
        name: Symbol,
        construct: &'static str,
        operands: &[Operand],
        expected: Ty,
        span: Span,
    ) -> Expr {
        let value = self.library_value(name);
        let head = Expr::Variable(Variable::Global(value.definition));
        self.apply(
            Callee::new(head, value.ty, span, Cause::Syntax(construct)),
            operands,
            expected,
            span,
        )
    }

    /// A constructor with its types and context filled in, and the operands that are left.
    pub fn constructor_callee<'s, 'o>(
        &mut self,
        constructor: &Constructor,
        mut operands: &'o [Operand<'s>],
        span: Span,
    ) -> (Callee<'s>, &'o [Operand<'s>]) {
        let types = self.solver.metas_for(&constructor.variables, &[]);
        for &position in &constructor.specified {
            let [Operand::Type(written), rest @ ..] = operands else { break };
            let kind = self.solver.theory.kind_of(types[position]);
            let argument = self.type_argument(written, kind);
            self.solver.unify_kinds(types[position], argument);
            operands = rest;
        }
        (self.constructor_at(constructor, &types, span), operands)
    }

    /// A constructor applied to `types`, one for each of its variables, and to its context.
    pub fn constructor_at<'s>(
        &mut self,
        constructor: &Constructor,
        types: &[Ty],
        span: Span,
    ) -> Callee<'s> {
        let cause = Cause::Use(constructor.name);
        let result =
            self.types().instantiate(constructor.result, &types[..constructor.parameters.0.len()]);
        let mut pieces: Vec<_> = types.iter().map(|&ty| Piece::Ready(Argument::Type(ty))).collect();
        for (index, &written) in constructor.context.iter().enumerate() {
            pieces.push(match self.view().as_equality(written) {
                Some((left, right)) => {
                    let [left, right, built] = [left, right, constructor.written_result]
                        .map(|ty| self.types().instantiate(ty, types));
                    Piece::Equation(
                        left,
                        right,
                        (index < constructor.implied_equations).then_some((built, result)),
                    )
                }
                None => Piece::Ready(Argument::Premise(
                    self.solver.want_premise(written, types, Origin::new(span, cause)),
                    span,
                )),
            });
        }
        for &required in &constructor.required {
            self.solver.want_premise(required, types, Origin::new(span, cause));
        }
        let ty = constructor.fields.iter().rev().fold(result, |to, field| {
            let from = self.types().instantiate(field.ty, types);
            self.types().arrow(from, to)
        });
        let head = match constructor.instance {
            Some(instance) => Expr::Variable(Variable::Global(instance.builder)),
            None => Expr::Constructor(constructor.fc),
        };
        Callee { head, ty, span, cause, pieces }
    }

    pub(super) fn type_argument(&mut self, written: &ast::Type, kind: Ty) -> Ty {
        let checked = self.allowing_wildcards(|this| this.check_monotype(written, kind));
        checked.unwrap_or_else(|_| self.solver.meta(kind))
    }

    /// The two sides of `ty` as a function type, and the proof from `ty` to that.
    pub fn split_function(&mut self, ty: Ty, origin: Origin) -> (Ty, Ty, Conversion) {
        if let Some((from, to)) = self.view().as_arrow(ty) {
            return (from, to, None);
        }
        let (exposed, step) = self.solver.expose(ty);
        if let Some((from, to)) = self.view().as_arrow(exposed) {
            return (from, to, step);
        }
        let is_inferred = origin.cause == Cause::Parameters && self.view().is_open_result(ty);
        let [from, to] = [(); 2]
            .map(|()| if is_inferred { self.solver.result() } else { self.solver.meta(Ty::TYPE) });
        let arrow = self.types().arrow(from, to);
        (from, to, self.solver.unify(ty, arrow, origin))
    }

    /// Supplies the types and the context that the callee takes next.
    fn instantiate<'s>(&mut self, callee: &mut Callee<'s>, operands: &mut &[Operand<'s>]) {
        let mut types = Tys::new();
        loop {
            let node = self.view().view(callee.ty);
            if let TyNode::Forall(quantifier, body) = node {
                let kind = self.types().instantiate(quantifier.kind, &types);
                let argument = match *operands {
                    [Operand::Type(written), rest @ ..]
                        if quantifier.visibility == Visibility::Specified =>
                    {
                        *operands = rest;
                        self.type_argument(written, kind)
                    }
                    _ => self.solver.meta(kind),
                };
                types.push(argument);
                callee.pieces.push(Piece::Ready(Argument::Type(argument)));
                callee.ty = body;
            } else if !types.is_empty() {
                callee.ty = self.types().instantiate(callee.ty, &std::mem::take(&mut types));
            } else if let TyNode::Guard(left, right, body) = node {
                callee.pieces.push(Piece::Equation(left, right, None));
                callee.ty = body;
            } else if let TyNode::Qualified(constraint, body) = node {
                let dictionary =
                    self.solver.want(constraint, Origin::new(callee.span, callee.cause));
                callee.pieces.push(Piece::Ready(Argument::Premise(
                    Premise::Dictionary(dictionary),
                    callee.span,
                )));
                callee.ty = body;
            } else {
                return;
            }
        }
    }

    pub fn apply<'s>(
        &mut self,
        callee: Callee<'s>,
        operands: &[Operand<'s>],
        expected: Ty,
        span: Span,
    ) -> Expr {
        self.apply_sharing(callee, operands, expected, span).0
    }

    /// The result is compared first, so that what is known of it reaches the arguments.
    fn apply_sharing<'s>(
        &mut self,
        mut callee: Callee<'s>,
        mut operands: &[Operand<'s>],
        expected: Ty,
        span: Span,
    ) -> (Expr, Vec<Group>) {
        loop {
            self.instantiate(&mut callee, &mut operands);
            let Some((&operand, rest)) = operands.split_first() else { break };
            operands = rest;
            if let Operand::Type(written) = operand {
                self.refuse_type_argument(&callee, written.span);
                continue;
            }
            let (from, to, step) = self.split_function(callee.ty, Origin::new(span, Cause::Call));
            callee.pieces.extend(step.map(Piece::Cast));
            callee.pieces.push(Piece::Operand(operand, from));
            callee.ty = to;
        }
        let cast = self.fit_result(&callee, expected, span);

        let Callee { mut head, mut pieces, cause, span: head_span, .. } = callee;
        for piece in &mut pieces {
            if let Piece::Equation(left, right, whole) = *piece {
                let origin = match whole {
                    Some(_) => Origin { span, cause: Cause::Expression, whole },
                    None => Origin::new(head_span, cause),
                };
                let proof = self.solver.prove_premise(left, right, origin);
                *piece = Piece::Ready(Argument::Premise(Premise::Proof(proof), head_span));
            }
        }
        // A continuation goes last, so that its pattern knows the type that it matches.
        let mut shared = Vec::new();
        for continuations in [false, true] {
            for piece in &mut pieces {
                if let Piece::Operand(operand, ty) = *piece
                    && matches!(operand, Operand::Rest(..)) == continuations
                {
                    *piece = Piece::Ready(Argument::Value(self.check_operand(
                        operand,
                        ty,
                        span,
                        &mut shared,
                    )));
                }
            }
        }
        let mut arguments = Vec::with_capacity(pieces.len());
        for piece in pieces {
            match piece {
                Piece::Ready(argument) => arguments.push(argument),
                Piece::Cast(proof) => {
                    head = head.apply(std::mem::take(&mut arguments)).cast(Some(proof), head_span)
                }
                Piece::Equation(..) | Piece::Operand(..) => {
                    unreachable!("these were made ready above")
                }
            }
        }
        (head.apply(arguments).cast(cast, span), shared)
    }

    /// The cast from what `callee` returns to `expected`.
    ///
    /// Under `a ~ Int`, an overloaded `x + 1` of type `a` is read at `Int` and then cast. That
    /// takes one cast of the result, and none of a dictionary or an operand.
    fn fit_result(&mut self, callee: &Callee, expected: Ty, span: Span) -> Conversion {
        let origin = Origin::new(span, Cause::Expression);
        let is_overloaded = |piece: &Piece| {
            matches!(piece, Piece::Ready(Argument::Premise(Premise::Dictionary(_), _)))
        };
        if self.view().as_meta(callee.ty).is_some() && callee.pieces.iter().any(is_overloaded) {
            let (exposed, step) = self.solver.expose(expected);
            if step.is_some() && self.view().head(exposed).is_some() {
                let (there, back) =
                    (self.solver.unify(callee.ty, exposed, origin), self.solver.sym(step));
                return self.solver.trans(there, back);
            }
        }
        self.solver.unify(callee.ty, expected, origin)
    }

    fn check_operand(
        &mut self,
        operand: Operand,
        ty: Ty,
        span: Span,
        shared: &mut Vec<Group>,
    ) -> Expr {
        match operand {
            Operand::Value(value) => self.check(value, ty),
            Operand::Shared(value) => {
                let checked = self.check(value, ty);
                if matches!(
                    *value.kind,
                    ExpressionKind::Variable(_)
                        | ExpressionKind::Constructor(_)
                        | ExpressionKind::Literal(_)
                ) {
                    return checked;
                }
                let local = self.fresh_local(symbol!("operand"), ty);
                let members = vec![Member { variable: Variable::Local(local), ty, value: checked }];
                shared.push(Group { members, ..Group::default() });
                Expr::local(local)
            }
            Operand::Local(local) => {
                self.subsume(Expr::local(local), self.locals[local].ty, ty, span, Cause::Expression)
            }
            Operand::Rest(pattern, sequence) => self.check_rest(pattern, sequence, ty),
            Operand::Type(_) => unreachable!("a type argument is never a piece"),
        }
    }

    fn refuse_type_argument(&mut self, callee: &Callee, span: Span) {
        if matches!(callee.head, Expr::Error) {
            return;
        }
        let [ty] = self.show([callee.ty]);
        let message = format!("something of type `{ty}` cannot be given a type argument");
        let diagnostic = Diagnostic::new(codes::BAD_TYPE_ARGUMENT, span, message)
            .note("`@` fills in the variables of a written signature, and none is left here");
        self.report(diagnostic);
    }
}
