//! From the type that a term has to the one that its place needs: by instantiation, by a cast, and by
//! the wrapping of objects; see Note [Classes are paths].

use super::applications::Callee;
use super::{Term, call, demanded};
use crate::declare::restricted;
use crate::elaborator::{Elaborator, Fallible};
use crate::notation::Form;
use crate::scope::{Meaning, Space, Value};
use gadtc_base::{Node, Span, symbol};
use gadtc_lower::Constructor;
use gadtc_lower::typed::{Argument, Expr, Pattern, Variable};
use gadtc_ml_syntax::ast::{Expression, ExpressionKind, Name};
use gadtc_solver::{Cause, Context, Origin, Premise, Ty, TyNode};
use std::sync::Arc;

impl Elaborator<'_> {
    /// Arguments for the quantifiers and premises at the top of `ty`, and the type that is left.
    pub fn instantiate(&mut self, mut ty: Ty, span: Span) -> (Vec<Argument>, Ty) {
        let (mut arguments, origin) = (Vec::new(), Origin::new(span, Cause::Expression));
        while self.view().is_quantified(ty) {
            let mut types = Vec::new();
            while let TyNode::Forall(_, body) = self.view().view(ty) {
                types.push(self.fresh());
                ty = body;
            }
            ty = self.types().instantiate(ty, &types);
            arguments.extend(types.into_iter().map(Argument::Type));
            let (premise, body) = match self.view().view(ty) {
                TyNode::Guard(left, right, body) => {
                    (Premise::Proof(self.solver.prove(left, right, origin)), body)
                }
                TyNode::Qualified(constraint, body) => {
                    if self.view().head(constraint) == Some(self.library_con("Comparison")) {
                        self.overloaded.push(self.view().spine(constraint).1[0]);
                    }
                    (Premise::Dictionary(self.solver.want(constraint, origin)), body)
                }
                _ => break,
            };
            arguments.push(Argument::Premise(premise, span));
            ty = body;
        }
        (arguments, ty)
    }

    pub fn instantiated(&mut self, Callee { term, ty, span }: Callee) -> Callee {
        let (arguments, ty) = self.instantiate(ty, span);
        Callee { term: term.map(|expr| expr.apply(arguments)), ty, span }
    }

    /// Runs `work` on what is under the first quantifier of `ty`, and abstracts its result.
    pub fn under_quantifiers(
        &mut self,
        mut ty: Ty,
        context: Context,
        work: impl FnOnce(&mut Self, Ty) -> Fallible<Term>,
    ) -> Fallible<Term> {
        self.scoped(|this| {
            let (scope, mut variables) = (this.solver.open(context), Vec::new());
            while let TyNode::Forall(quantifier, body) = this.view().view(ty) {
                variables.push(this.solver.bind_variable(quantifier.name, quantifier.kind));
                ty = body;
            }
            ty = this.types().instantiate(ty, &variables);
            while let TyNode::Qualified(constraint, body) = this.view().view(ty) {
                this.solver.assume_dictionary(constraint);
                ty = body;
            }
            this.solver.activate();
            Ok(work(this, ty)?.map(|expr| Expr::Abstract(scope, Node::new(expr), ty)))
        })
    }

    /// If `ty` is that of an object on messages, its constructor and the arguments for that.
    pub fn as_receiver(&self, ty: Ty) -> Option<(Arc<Constructor>, Vec<Ty>)> {
        let constructor = self.messages.receivers.get(&self.view().head(ty)?)?;
        Some((constructor.clone(), self.view().spine(ty).1.to_vec()))
    }

    pub fn is_package(&self, ty: Ty) -> bool {
        matches!(self.form_of(ty), Some(Form::Package(_)))
    }

    /// Whether [`Self::subsume`] might do more than cast.
    pub fn may_need_coercion(&self, found: Ty, expected: Ty) -> bool {
        let types = self.view();
        types.is_quantified(found)
            || types.is_quantified(expected)
            || self.is_package(expected)
            || self.as_receiver(found).is_some() && types.as_arrow(expected).is_some()
    }

    /// An object of type `ty`, from the function on messages that `work` gives.
    pub fn wrapped(
        &mut self,
        ty: Ty,
        span: Span,
        work: impl FnOnce(&mut Self, Ty) -> Fallible<Term>,
    ) -> Fallible<Term> {
        let (constructor, types) = self.as_receiver(ty).expect("the caller has looked");
        let function = self.types().instantiate(constructor.fields[0].ty, &types);
        let function = self.under_quantifiers(function, demanded(span), work)?;
        Ok(function.map(|expr| call(Expr::Constructor(constructor.fc), &types, [expr])))
    }

    /// The function in `callee` if that is an object, as it is taken to be if it is sent a message.
    pub fn unwrapped(&mut self, callee: Callee, argument: Option<&Expression>) -> Callee {
        let Callee { mut term, mut ty, span } = callee;
        let (exposed, step) = self.solver.expose(ty);
        if self.view().as_meta(exposed).is_some() && argument.is_some_and(|it| self.is_sending(it))
        {
            let class = self.fresh();
            let object = self.receiver_type(class);
            term = term.cast(self.solver.unify(ty, object, Origin::new(span, Cause::Call)), span);
            ty = object;
        } else if self.as_receiver(exposed).is_some() {
            (term, ty) = (term.cast(step, span), exposed);
        }
        let Some((constructor, types)) = self.as_receiver(ty) else {
            return Callee { term, ty, span };
        };
        let function = self.types().instantiate(constructor.fields[0].ty, &types);
        let send = Expr::Variable(Variable::Global(self.messages.senders[&constructor.data]));
        let term = term.map(|expr| call(send, &types, [expr]));
        self.instantiated(Callee { term, ty: function, span })
    }

    fn is_sending(&self, argument: &Expression) -> bool {
        let Ok(mut head) = self.grouped(argument) else { return false };
        if let ExpressionKind::Apply(function, _) = head.kind() {
            head = function.clone();
        }
        let ExpressionKind::Name(name) = head.kind() else { return false };
        match self.scope.get(Space::Value, name.text) {
            Some(Meaning::Value(Value::Variable(_, ty))) => {
                matches!(self.form_of(*ty), Some(Form::Message))
            }
            _ => self.is_message(name.text),
        }
    }

    /// Runs `work` on the object in `package`, whose class is hidden.
    fn opened(
        &mut self,
        package: Callee,
        result: Ty,
        work: impl FnOnce(&mut Self, Callee) -> Fallible<Term>,
    ) -> Fallible<Term> {
        let Callee { term, ty, span } = package;
        let constructor =
            self.messages.packages[&self.view().head(ty).expect("it is a package")].clone();
        let (subject, object) =
            (self.new_local(symbol!("package"), ty), self.new_local(symbol!("object"), ty));
        self.scoped(|this| {
            let mut pattern = this.open_constructor(constructor, ty, demanded(span));
            let ty = pattern.field_types[0];
            this.locals[object].ty = ty;
            pattern.parts.push((0, Pattern::Bind(object, None)));
            let body =
                work(this, Callee { term: Term::value(Expr::local(object)), ty, span })?.expr;
            let pattern = Pattern::Constructor(Node::new(pattern));
            Ok(Term::computation(this.irrefutable(subject, term.expr, pattern, body, result)))
        })
    }

    /// An answer of the receiver's own class goes back into a package.
    pub fn send_to_package(
        &mut self,
        package: Callee,
        arguments: &[Expression],
        expected: Ty,
        span: Span,
    ) -> Fallible<Term> {
        let whole = package.ty;
        self.opened(package, expected, |this, object| {
            let (own, answer) = (object.ty, this.fresh());
            let term = this.apply(object, arguments, answer, span)?;
            let [own, answer] = [own, answer].map(|ty| this.types().zonk(ty));
            if answer == own && !this.is_package(expected) {
                let packed = this.subsume(term, answer, whole, span)?;
                return this.subsume(packed, whole, expected, span);
            }
            this.subsume(term, answer, expected, span)
        })
    }

    fn packed(&mut self, object: Callee, package: Ty) -> Term {
        let constructor =
            self.messages.packages[&self.view().head(package).expect("it is a package")].clone();
        let types = [&self.view().spine(package).1[..], &[self.fresh()]].concat();
        let field = self.types().instantiate(constructor.fields[0].ty, &types);
        let origin = Origin {
            whole: Some((object.ty, package)),
            ..Origin::new(object.span, Cause::Expression)
        };
        let term = object.term.cast(self.solver.unify(object.ty, field, origin), object.span);
        term.map(|expr| call(Expr::Constructor(constructor.fc), &types, [expr]))
    }

    /// What is under the quantifiers and premises of `ty`, with its variables left loose.
    pub fn unquantified(&self, mut ty: Ty) -> Ty {
        use TyNode::{Forall, Guard, Qualified};
        while let Forall(_, body) | Guard(_, _, body) | Qualified(_, body) = self.view().view(ty) {
            ty = body;
        }
        ty
    }

    /// A variable among `arguments` that is an `OBJECT`, where a function of type `ty` takes an `OBJ`.
    pub fn package_to_open(&self, ty: Ty, arguments: &[Expression]) -> Option<Name> {
        let arrows =
            std::iter::successors(self.view().as_arrow(self.unquantified(ty)), |&(_, rest)| {
                self.view().as_arrow(rest)
            });
        arrows.zip(arguments).find_map(|((parameter, _), argument)| {
            self.as_receiver(parameter)?;
            let ExpressionKind::Name(name) = *self.grouped(argument).ok()?.kind() else {
                return None;
            };
            let Meaning::Value(Value::Variable(_, own)) =
                self.scope.get(Space::Value, name.text)?
            else {
                return None;
            };
            self.is_package(*own).then_some(name)
        })
    }

    pub fn subsume(&mut self, term: Term, found: Ty, expected: Ty, span: Span) -> Fallible<Term> {
        let (types, origin) = (self.view(), Origin::new(span, Cause::Expression));
        let is_demanding = types.is_quantified(expected);
        // What is not a value keeps its quantifier if it can, since it could not get it back.
        if !term.is_value
            && types.is_quantified(found)
            && (is_demanding || types.as_meta(expected).is_some())
        {
            return Ok(term.cast(self.solver.unify(found, expected, origin), span));
        }
        let is_function = types.as_arrow(self.unquantified(found)).is_some();
        let again = |term| move |this: &mut Self, body| this.subsume(term, found, body, span);
        match (is_demanding, term.is_value) {
            (true, true) => return self.under_quantifiers(expected, demanded(span), again(term)),
            (true, false) => return Err(restricted(span).into()),
            (false, true) if self.as_receiver(expected).is_some() && is_function => {
                return self.wrapped(expected, span, again(term));
            }
            _ => {}
        }
        let mut callee = self.instantiated(Callee { term, ty: found, span });
        if self.is_package(expected) && self.as_receiver(callee.ty).is_some() {
            return Ok(self.packed(callee, expected));
        }
        if self.is_package(expected)
            && self.is_package(callee.ty)
            && self.view().head(callee.ty) != self.view().head(expected)
        {
            return self.opened(callee, expected, |this, object| Ok(this.packed(object, expected)));
        }
        if self.view().as_arrow(expected).is_some() {
            callee = self.unwrapped(callee, None);
        }
        Ok(callee.term.cast(self.solver.unify(callee.ty, expected, origin), span))
    }
}
