//! Checking a written type against a kind.

use super::binders::Binding;
use super::mentions::unparenthesised;
use crate::codes;
use crate::environment::TypeEntity;
use crate::inference::{Fallible, Inference, count, global};
use gadtc_base::{Diagnostic, Span, Symbol, deep};
use gadtc_fc::{FamilyId, LITERAL_LIMIT, Natural, TypeLiteral};
use gadtc_resolve::Builtin;
use gadtc_solver::{Ty, TyConId, TyNode, Tys, Visibility};
use gadtc_syntax::ast::{GlobalId, Type, TypeBinder, TypeKind};
use smallvec::SmallVec;

/// Whether `_` may stand for a type here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wildcards {
    Allowed,
    Forbidden,
}

/// What is applied to arguments.
#[derive(Clone, Copy)]
pub(super) enum Head {
    Plain(Ty),
    Family(Symbol, FamilyId),
    Synonym {
        name: Symbol,
        arity: usize,
        body: Ty,
    },
    /// A promoted constructor of a data instance.
    InInstance(GlobalId, Ty),
}

#[derive(Clone, Copy)]
pub(super) enum Argument<'t> {
    Visible(&'t Type),
    Kind(&'t Type),
    /// The rest of a promoted list.
    Elements(&'t [Type], Span),
}

impl Inference<'_> {
    pub fn allowing_wildcards<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.wildcards, Wildcards::Allowed);
        let result = work(self);
        self.wildcards = outer;
        result
    }

    /// A written type and its kind.
    pub fn infer_type(&mut self, written: &Type) -> Fallible<(Ty, Ty)> {
        let kind = self.solver.meta(Ty::TYPE);
        Ok((self.check_type(written, kind)?, kind))
    }

    pub fn check_kind(&mut self, written: &Type) -> Fallible<Ty> {
        let outer = std::mem::replace(&mut self.is_in_kind, true);
        let kind = self.check_type(written, Ty::TYPE);
        self.is_in_kind = outer;
        self.require_plain_kind(kind?, written.span)
    }

    /// Refuses a kind with a context, other than of equations.
    pub fn require_plain_kind(&mut self, kind: Ty, span: Span) -> Fallible<Ty> {
        let kind = self.types().zonk(kind);
        self.has_family_in_kind |= self.view().has_families(kind);
        let mut body = kind;
        while self.view().is_polymorphic(body) {
            body = match (self.view()[body], self.view().as_arrow(body)) {
                (TyNode::Forall(_, rest) | TyNode::Guard(_, _, rest), _) | (_, Some((_, rest))) => {
                    rest
                }
                (TyNode::Qualified(..), _) => {
                    return self.fail(
                        codes::MISPLACED_TYPE,
                        span,
                        "the context of a kind can have only equations",
                    );
                }
                _ => break,
            };
        }
        Ok(kind)
    }

    /// Like [`Self::check_type`], where no `forall` or context may occur.
    pub fn check_monotype(&mut self, written: &Type, kind: Ty) -> Fallible<Ty> {
        let ty = self.check_type(written, kind)?;
        if !self.view().is_polymorphic(ty) || self.liberal.is_unexpanded() {
            return Ok(ty);
        }
        self.refuse_polytype(ty, written.span)
    }

    pub(super) fn refuse_polytype<T>(&mut self, ty: Ty, span: Span) -> Fallible<T> {
        let [shown] = self.show([ty]);
        let message = format!("the polymorphic type `{shown}` cannot stand here");
        let diagnostic = Diagnostic::new(codes::MISPLACED_TYPE, span, message)
            .note("only a function's argument and result, a field or a whole signature may be polymorphic")
            .help("wrap it in a newtype");
        Err(self.report(diagnostic))
    }

    pub fn check_type(&mut self, written: &Type, kind: Ty) -> Fallible<Ty> {
        deep(|| self.check_type_here(written, kind))
    }

    fn check_type_here(&mut self, written: &Type, kind: Ty) -> Fallible<Ty> {
        let span = written.span;
        let ty = match &*written.kind {
            TypeKind::Parenthesised(inner) => return self.check_type(inner, kind),
            TypeKind::Tuple(parts) => return self.check_tuple(parts, kind, span),
            TypeKind::PromotedList(elements) => {
                return self.check_promoted_list(elements, kind, span);
            }
            TypeKind::PromotedTuple(parts) => {
                let head = self.promoted(Builtin::tuple_constructor(parts.len()), span)?;
                let arguments: Vec<_> = parts.iter().map(Argument::Visible).collect();
                return self.check_application(head, &arguments, kind, span);
            }
            TypeKind::List(element) => {
                let element = self.check_monotype(element, Ty::TYPE)?;
                self.types().list(element)
            }
            TypeKind::Function(from, to) => {
                let (from, to) = (self.check_type(from, Ty::TYPE)?, self.check_type(to, Ty::TYPE)?);
                self.types().arrow(from, to)
            }
            TypeKind::Forall(binders, body) => {
                return self.check_forall(binders, None, body, kind, span);
            }
            TypeKind::VisibleForall(binders, body) => {
                return self.check_forall(binders, Some(Visibility::Required), body, kind, span);
            }
            TypeKind::Qualified(context, body) => {
                let context = self.check_context(context)?;
                let body = self.check_quantified(body, kind, span)?;
                return Ok(context
                    .iter()
                    .rfold(body, |body, &part| self.types().qualify(part, body)));
            }
            TypeKind::Number(number) => {
                let number = Natural::new(number).map(TypeLiteral::Number);
                return self.check_literal_type(number, kind, span);
            }
            TypeKind::Text(codes) => {
                let Some(text) =
                    codes.iter().map(|&code| char::from_u32(code)).collect::<Option<String>>()
                else {
                    return self.fail(
                        gadtc_syntax::codes::UNSUPPORTED_SYNTAX,
                        span,
                        "a surrogate in a type is not supported",
                    );
                };
                return self.check_literal_type(
                    Some(TypeLiteral::Text(Symbol::new(&text))),
                    kind,
                    span,
                );
            }
            TypeKind::Wildcard if self.wildcards == Wildcards::Allowed => {
                return Ok(self.solver.meta(kind));
            }
            TypeKind::Wildcard => {
                return self.fail(codes::MISPLACED_TYPE, span, "`_` cannot stand for a type here");
            }
            _ => {
                let (head, arguments) = spine(written);
                let head = self.head(head)?;
                return self.check_application(head, &arguments, kind, span);
            }
        };
        self.require_kind(ty, Ty::TYPE, kind, span)
    }

    /// `None` is a literal that is too large.
    fn check_literal_type(
        &mut self,
        literal: Option<TypeLiteral>,
        kind: Ty,
        span: Span,
    ) -> Fallible<Ty> {
        let Some(literal) = literal else {
            let message = format!("a number in a type cannot have more than {LITERAL_LIMIT} bits");
            return self.fail(codes::LITERAL_TOO_LARGE, span, message);
        };
        let ty = self.types().intern(TyNode::Literal(literal));
        let own = self.solver.kind_of(ty);
        self.require_kind(ty, own, kind, span)
    }

    fn check_forall(
        &mut self,
        binders: &[TypeBinder],
        visibility: Option<Visibility>,
        body: &Type,
        kind: Ty,
        span: Span,
    ) -> Fallible<Ty> {
        let ty = self.under_binders(|this| {
            let variables = this.bind_explicitly(binders, Binding::Rigid)?;
            let body = this.check_quantified(body, kind, span)?;
            this.solver.advance_kinds();
            let mut variables = this.in_order(&variables)?;
            variables.iter_mut().for_each(|(_, own)| *own = visibility.unwrap_or(*own));
            Ok(this.types().forall(&variables, body))
        })?;
        self.solver.promote(ty);
        Ok(ty)
    }

    /// The constraints of a context, with tuples of constraints taken apart.
    pub fn check_context(&mut self, written: &[Type]) -> Fallible<Vec<Ty>> {
        let mut constraints = Vec::new();
        for part in written {
            let mut pending = vec![self.check_type(part, Ty::CONSTRAINT)?];
            while let Some(constraint) = pending.pop() {
                if self.view().head(constraint).is_some_and(TyConId::is_conjunction) {
                    pending.extend(self.view().spine(constraint).1.into_iter().rev());
                } else {
                    self.check_constraint_form(constraint, part.span)?;
                    constraints.push(constraint);
                }
            }
        }
        Ok(constraints)
    }

    /// A tuple is of types or of constraints, as its place or else its components say.
    fn check_tuple(&mut self, parts: &[Type], kind: Ty, span: Span) -> Fallible<Ty> {
        let sort = match self.view().resolve(kind) {
            known @ (Ty::TYPE | Ty::CONSTRAINT) => known,
            _ => self.solver.meta(Ty::TYPE),
        };
        let components: Vec<Ty> =
            parts.iter().map(|part| self.check_monotype(part, sort)).collect::<Fallible<_>>()?;
        let con = if self.view().resolve(sort) == Ty::CONSTRAINT {
            TyConId::conjunction(parts.len())
        } else {
            if let Some((part, &component)) = parts.iter().zip(&components).next() {
                self.require_kind(component, sort, Ty::TYPE, part.span)?;
            }
            self.solver.unify_kinds(sort, Ty::TYPE);
            TyConId::tuple(parts.len())
        };
        let head = self.types().con(con);
        let ty = self.types().apply_all(head, &components);
        self.require_kind(ty, sort, kind, span)
    }

    fn check_promoted_list(&mut self, elements: &[Type], kind: Ty, span: Span) -> Fallible<Ty> {
        let Some((first, rest)) = elements.split_first() else {
            let nil = self.promoted(Builtin::Nil.id(), span)?;
            return self.check_application(nil, &[], kind, span);
        };
        let cons = self.promoted(Builtin::Cons.id(), span)?;
        self.check_application(
            cons,
            &[Argument::Visible(first), Argument::Elements(rest, span)],
            kind,
            span,
        )
    }

    pub fn require_kind(&mut self, ty: Ty, found: Ty, expected: Ty, span: Span) -> Fallible<Ty> {
        if self.solver.require_kinds(found, expected, span) {
            return Ok(ty);
        }
        let arity = |this: &Self, kind| {
            std::iter::successors(Some(kind), |&kind| Some(this.view().as_arrow(kind)?.1)).count()
        };
        let missing = arity(self, found).saturating_sub(arity(self, expected));
        let [ty, found, expected] = self.show([ty, found, expected]);
        let message = format!("`{ty}` has kind `{found}`, but kind `{expected}` is needed here");
        let mut diagnostic = Diagnostic::new(codes::KIND_MISMATCH, span, message)
            .here(format!("this has kind `{found}`"));
        if missing > 0 {
            diagnostic = diagnostic.help(format!("`{ty}` may lack {}", count(missing, "argument")));
        }
        Err(self.report(diagnostic))
    }

    fn head(&mut self, written: &Type) -> Fallible<(Head, Ty)> {
        let ty = match &*written.kind {
            TypeKind::Star => Ty::TYPE,
            TypeKind::Variable(word) => match self.type_scope.get(word.text) {
                Some(ty) => ty,
                None => {
                    let message = format!("the type variable `{}` is not in scope", word.text);
                    return self.fail(codes::UNBOUND_TYPE_VARIABLE, word.span, message);
                }
            },
            TypeKind::Promoted(name) => return self.promoted(global(name), name.span),
            TypeKind::Constructor(name) => match self.entities.types.get(&global(name)).copied() {
                Some(TypeEntity::Con(con)) if self.is_in_kind && self.is_being_declared(con) => {
                    return self.not_declared_yet(name.text, name.span);
                }
                Some(TypeEntity::Con(con)) => self.types().con(con),
                Some(TypeEntity::Family(family)) => {
                    return Ok((
                        Head::Family(name.text, family),
                        self.solver.theory.families[family].kind,
                    ));
                }
                Some(TypeEntity::Synonym { kind, arity, body }) => {
                    return Ok((Head::Synonym { name: name.text, arity, body }, kind));
                }
                None => return self.not_declared_yet(name.text, name.span),
            },
            TypeKind::Annotated(inner, kind) => {
                let kind = self.check_kind(kind)?;
                return Ok((Head::Plain(self.check_type(inner, kind)?), kind));
            }
            _ => return self.infer_type(written).map(|(ty, kind)| (Head::Plain(ty), kind)),
        };
        Ok((Head::Plain(ty), self.solver.theory.declared_kind(ty)))
    }

    fn is_being_declared(&self, con: TyConId) -> bool {
        self.declaring.zip(self.solver.theory.data_of(con)).is_some_and(|(first, own)| own >= first)
    }

    pub(super) fn not_declared_yet<T>(&mut self, name: Symbol, span: Span) -> Fallible<T> {
        if self.has_failed {
            return Err(self.meet_lost_name());
        }
        let message =
            format!("`{name}` cannot be used here, since its own declaration depends on this");
        self.fail(codes::DECLARATION_CYCLE, span, message)
    }

    fn check_application(
        &mut self,
        (head, mut kind): (Head, Ty),
        written: &[Argument],
        expected: Ty,
        span: Span,
    ) -> Fallible<Ty> {
        let mut arguments = Tys::new();
        let mut rest = written.iter().copied().peekable();
        loop {
            let next = rest.peek().copied();
            let argument = match (self.view().view(kind), next) {
                (TyNode::Forall(quantifier, body), _) => {
                    let argument = match (quantifier.visibility, next) {
                        (Visibility::Required, Some(Argument::Visible(written)))
                        | (Visibility::Specified, Some(Argument::Kind(written))) => {
                            rest.next();
                            let argument = self.check_argument(head, written, quantifier.kind)?;
                            self.require_plain_kind(argument, written.span)?
                        }
                        (Visibility::Required, _) => break,
                        (_, None)
                            if self.leading_foralls(kind) <= self.leading_foralls(expected) =>
                        {
                            break;
                        }
                        _ => self.solver.meta(quantifier.kind),
                    };
                    kind = self.types().instantiate(body, &[argument]);
                    argument
                }
                (TyNode::Guard(left, right, rest), _) => {
                    self.require_equation(left, right, span)?;
                    kind = rest;
                    continue;
                }
                (_, None | Some(Argument::Kind(_))) => break,
                (_, Some(next)) => {
                    let Some((from, to)) = self.as_function_kind(kind) else { break };
                    rest.next();
                    kind = to;
                    match next {
                        Argument::Elements(rest, span) => {
                            deep(|| self.check_promoted_list(rest, from, span))?
                        }
                        Argument::Visible(written) | Argument::Kind(written) => {
                            self.check_argument(head, written, from)?
                        }
                    }
                }
            };
            arguments.push(argument);
        }
        let ty = match head {
            Head::InInstance(constructor, con) => {
                self.wrap_promoted((constructor, con), &arguments, &mut kind, span)?
            }
            _ => self.saturate(head, &arguments, kind, span)?,
        };
        if let Some(extra) = rest.next() {
            let [ty, kind] = self.show([ty, kind]);
            let what = if matches!(extra, Argument::Kind(_)) { "a kind" } else { "another" };
            let message = format!("`{ty}` has kind `{kind}`, and cannot be given {what} argument");
            return self.fail(codes::KIND_MISMATCH, span, message);
        }
        self.require_kind(ty, kind, expected, span)
    }

    fn check_argument(&mut self, head: Head, written: &Type, kind: Ty) -> Fallible<Ty> {
        match head {
            // `(->) a b` is a function type, whose sides may be polymorphic.
            Head::Plain(Ty::ARROW) => self.check_type(written, kind),
            Head::Synonym { .. } => self.check_synonym_argument(written, kind),
            _ => self.check_monotype(written, kind),
        }
    }

    /// Meets an equation in the kind of what is being applied.
    fn require_equation(&mut self, left: Ty, right: Ty, span: Span) -> Fallible<()> {
        if self.solver.require_kinds(left, right, span) {
            return Ok(());
        }
        let [left, right] = self.show([left, right]);
        self.fail(
            codes::KIND_MISMATCH,
            span,
            format!("this type needs `{left} ~ {right}`, which does not hold"),
        )
    }

    fn leading_foralls(&self, kind: Ty) -> usize {
        let body = |&kind: &Ty| match self.view().view(kind) {
            TyNode::Forall(quantifier, body) if quantifier.visibility != Visibility::Required => {
                Some(body)
            }
            _ => None,
        };
        std::iter::successors(Some(kind), body).count() - 1
    }

    fn as_function_kind(&mut self, kind: Ty) -> Option<(Ty, Ty)> {
        self.view().as_arrow(kind).or_else(|| {
            let (from, to) = (self.solver.meta(Ty::TYPE), self.solver.meta(Ty::TYPE));
            let arrow = self.types().arrow(from, to);
            self.solver.unify_kinds(kind, arrow).then_some((from, to))
        })
    }

    /// Applies `head`, which expands a synonym. `kind` is what is left of the head's kind.
    pub(super) fn saturate(
        &mut self,
        head: Head,
        arguments: &[Ty],
        kind: Ty,
        span: Span,
    ) -> Fallible<Ty> {
        let (name, what, arity) = match head {
            Head::Plain(ty) | Head::InInstance(_, ty) => {
                return Ok(self.types().apply_all(ty, arguments));
            }
            Head::Family(name, family) => {
                (name, "family", self.solver.theory.families[family].arity)
            }
            Head::Synonym { name, arity, .. } => (name, "synonym", arity),
        };
        let Some((own, extra)) = arguments.split_at_checked(arity) else {
            if self.liberal.is_unexpanded() {
                return Ok(self.stand_in(head, arguments, kind));
            }
            let missing =
                self.solver.theory.visible(kind, &vec![Ty::TYPE; arity - arguments.len()]).len();
            let message = format!("the type {what} `{name}` lacks {}", count(missing, "argument"));
            let diagnostic = Diagnostic::new(codes::UNSATURATED, span, message);
            return Err(self
                .report(diagnostic.note(format!(
                    "a {what} must be given all its arguments wherever it is used"
                ))));
        };
        let function = match head {
            Head::Synonym { body, .. } => self.types().instantiate(body, own),
            Head::Family(_, family) => self.types().family(family, own),
            Head::Plain(ty) | Head::InInstance(_, ty) => ty,
        };
        let ty = self.types().apply_all(function, extra);
        if matches!(head, Head::Synonym { .. }) { self.finish_expansion(ty, span) } else { Ok(ty) }
    }
}

fn spine(mut ty: &Type) -> (&Type, SmallVec<[Argument<'_>; 4]>) {
    let mut arguments = SmallVec::new();
    loop {
        ty = unparenthesised(ty);
        let (function, argument) = match &*ty.kind {
            TypeKind::Apply(function, argument) => (function, Argument::Visible(argument)),
            TypeKind::ApplyKind(function, argument) => (function, Argument::Kind(argument)),
            _ => break,
        };
        arguments.push(argument);
        ty = function;
    }
    arguments.reverse();
    (ty, arguments)
}
