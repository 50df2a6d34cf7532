//! From a proof of `σ ~ τ` to a function of type `σ -> τ`. The other way is the function of `sym`.

use crate::build::{after, call, cast, lambda, local};
use crate::obstacle::{Attempt, Indivisible, Obstacle};
use crate::program::Translator;
use gadtc_fc::{
    Argument, Binder, Coercion, CoercionNode, DataId, Direction, Equation, Site, Term, TermKind,
    Type, deep, symbol,
};

impl Translator<'_> {
    /// `proof` must be simplified. See Note [Shared proofs].
    pub fn function(&mut self, proof: Coercion) -> Attempt<Term> {
        let equation = self.equation(proof);
        match self.step(proof) {
            CoercionNode::Assumption(it) => return Ok(self.scopes.assumed(it, Direction::Forward)),
            CoercionNode::Sym(inner) => {
                if let CoercionNode::Assumption(it) = self.program.store[inner] {
                    return Ok(self.scopes.assumed(it, Direction::Backward));
                }
            }
            CoercionNode::Refl(ty) if self.kind(ty) == Type::TYPE => {
                return Ok(call(self.library(symbol!("id")), &[self.ty(ty)?], []));
            }
            _ => {}
        }
        if let Some(known) = self.scopes.reuse(proof) {
            return Ok(known);
        }
        let function = deep(|| self.new_function(proof, equation))?;
        let ty = self.function_type(equation, Direction::Forward)?;
        Ok(self.scopes.share(&self.program.store, proof, ty, function))
    }

    fn new_function(&mut self, proof: Coercion, equation: Equation) -> Attempt<Term> {
        let variables = self.missing_arguments(equation)?;
        if !variables.is_empty() {
            let arguments = self.program.store.variables(&variables);
            let applied = self.applied_to_types(proof, &arguments);
            self.scopes.enter(&variables);
            let mut body = self.function(applied)?;
            self.scopes.leave(&mut body);
            return Ok(Term::lambda(variables.into_iter().map(Binder::Type).collect(), body));
        }
        match self.step(proof) {
            CoercionNode::Trans(first, second) => self.one_after_another(first, second),
            CoercionNode::Apply(..) => self.congruence(proof, equation),
            CoercionNode::Right(inner) => self.decomposition(inner, equation),
            CoercionNode::Forall(variable, body) => self.by_casts(equation, |this, x| {
                let instance = call(local(x), &[this.program.store.variable(variable)], []);
                Term::lambda(vec![Binder::Type(variable)], cast(instance, body))
            }),
            CoercionNode::Guard(left, right, body, _) => self.by_casts(equation, |this, x| {
                let (start, end) = (this.equation(left).right, this.equation(right).right);
                let store = &mut this.program.store;
                let given = store.fresh_assumption(None, Equation::nominal(start, end));
                let (middle, back) = (store.assumption(given), store.sym(right));
                let rest = store.trans(middle, back);
                let wanted = Argument::Proof(store.trans(left, rest), Site::NONE);
                let inner = cast(local(x).apply([wanted]), body);
                after(x, equation.right, Term::lambda(vec![Binder::Proof(given)], inner))
            }),
            _ => Err(self.indivisible(proof)),
        }
    }

    /// The obstacle in a step that takes a proof apart, and gives something without values.
    fn indivisible(&mut self, proof: Coercion) -> Obstacle {
        let (step, mut whole) = (self.step(proof), proof);
        self.program.store.each_premise(step, |premise| whole = premise);
        let why = match step {
            CoercionNode::Left(_) => Indivisible::UnknownHead,
            _ => Indivisible::NotAValue,
        };
        Obstacle::Decomposition { whole: self.equation(whole), part: self.equation(proof), why }
    }

    /// A function whose body is written in Fc, with casts by smaller proofs.
    fn by_casts(
        &mut self,
        equation: Equation,
        body: impl FnOnce(&mut Self, gadtc_fc::Local) -> Term,
    ) -> Attempt<Term> {
        let x = self.scopes.fresh(symbol!("x"));
        let mut body = body(self, x);
        self.term(&mut body, None)?;
        Ok(Term::new(TermKind::Lambda(vec![Binder::Value(x, self.ty(equation.left)?)], body)))
    }

    fn one_after_another(&mut self, first: Coercion, second: Coercion) -> Attempt<Term> {
        let (x, start) = (self.scopes.fresh_linear(symbol!("x")), self.equation(first).left);
        let mut body = local(x);
        for link in [first, second] {
            if self.program.store.as_refl(link).is_none() {
                body = call(self.function(link)?, &[], [body]);
            }
        }
        Ok(lambda(x, self.ty(start)?, body))
    }

    fn applied(&mut self, head: Coercion, arguments: &[Coercion]) -> Coercion {
        arguments.iter().fold(head, |head, &it| self.program.store.apply_congruence(head, it))
    }

    fn applied_to_types(&mut self, head: Coercion, types: &[Type]) -> Coercion {
        let arguments: Vec<_> = types.iter().map(|&ty| self.program.store.refl(ty)).collect();
        self.applied(head, &arguments)
    }

    /// The data type that both sides are instances of, if there is one.
    pub fn common_data(&self, Equation { left, right, .. }: Equation) -> Option<DataId> {
        let [left, right] = [left, right].map(|side| self.program.store.as_data(side));
        left.zip(right).filter(|(left, right)| left.0 == right.0).map(|((data, _), _)| data)
    }

    fn congruence(&mut self, proof: Coercion, equation: Equation) -> Attempt<Term> {
        let (head, arguments) = self.spine(proof);
        let heads = self.equation(head);
        if self.program.store.as_refl(head).is_some() {
            return match self.common_data(heads) {
                Some(data) => self.composition(data, &arguments, equation),
                None => Err(Obstacle::UnknownConstructor(equation)),
            };
        }
        let (lefts, rights): (Vec<_>, Vec<_>) =
            arguments.iter().map(|&it| self.equation(it)).map(|it| (it.left, it.right)).unzip();
        if arguments.iter().all(|&argument| self.program.store.as_refl(argument).is_some()) {
            return self.constructor_conversion(head, &lefts);
        }
        // The arguments are converted under whichever of the two heads is known.
        if self.program.store.as_data(heads.left).is_some() {
            let known = self.program.store.refl(heads.left);
            let (first, second) =
                (self.applied(known, &arguments), self.applied_to_types(head, &rights));
            self.one_after_another(first, second)
        } else {
            let other = self.program.store.refl(heads.right);
            let (first, second) =
                (self.applied_to_types(head, &lefts), self.applied(other, &arguments));
            self.one_after_another(first, second)
        }
    }

    /// The function from `f τs` to `g τs`, for a proof of `f ~ g`.
    fn constructor_conversion(&mut self, head: Coercion, types: &[Type]) -> Attempt<Term> {
        match self.step(head) {
            CoercionNode::Assumption(_) | CoercionNode::Sym(_) => {
                let types = types.iter().map(|&ty| self.ty(ty)).collect::<Attempt<Vec<_>>>()?;
                Ok(call(self.function(head)?, &types, []))
            }
            CoercionNode::Trans(first, second) => {
                let [first, second] = [first, second].map(|it| self.applied_to_types(it, types));
                self.one_after_another(first, second)
            }
            _ => Err(self.indivisible(head)),
        }
    }
}
