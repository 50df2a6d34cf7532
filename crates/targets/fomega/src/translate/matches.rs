//! A match becomes the application of its scrutinee to a handler for each constructor.

use super::{
    Translator, motives::Match, scott::Encoding, terms::Matches, type_arguments, variable,
};
use gadtc_fc::{
    Argument, Binder, Binding, Branch, Case, ConstructorId, DataForm, Equation, Local, Pattern,
    Substitution, Term, TermKind, TyVar, Type, symbol,
};

/// What a pattern binds.
pub struct Bound {
    pub hidden: Vec<TyVar>,
    /// A variable for the proof of each of the constructor's equations.
    pub proofs: Vec<(Local, Equation)>,
    pub fields: Vec<(Local, Type)>,
}

fn blank() -> Local {
    Local { name: symbol!("_"), number: 0 }
}

impl Translator<'_> {
    /// `unfold e @(\xs. τs ~ xs -> carried -> result) handlers refls carried`; see Note [Refining by the
    /// result constructor]. For an argument `τ` that is learnt of, each handler is given the proof that
    /// it equals its constructor's index, and the match as a whole asks only that it equal itself.
    pub(super) fn elimination(&mut self, case: &Case, plan: &Match, matches: &Matches) -> Term {
        let Match { data, arguments, learnt, .. } = plan;
        let encoding = self.encodings[data].clone();
        let unfolded = Term::new(TermKind::Constructor(encoding.unfold))
            .apply(type_arguments(arguments))
            .apply([Argument::Value(self.term(&case.scrutinee, matches))]);
        let mut branches: Vec<Option<(Bound, Term)>> =
            encoding.fixed.iter().map(|_| None).collect();
        for (position, Branch { pattern, body, .. }) in case.branches.iter().enumerate() {
            let Pattern::Constructor { constructor, hidden, proofs, fields } = pattern else {
                continue;
            };
            let tag = self.program.constructors[*constructor].tag as usize;
            let proofs = proofs.iter().map(|&proof| self.given(proof)).collect();
            let bound = Bound { hidden: hidden.clone(), proofs, fields: fields.clone() };
            let carried = plan.in_branches.get(position).map_or(&[][..], Vec::as_slice);
            let body = self.taking(carried, body, matches);
            if self.program.data[*data].form == DataForm::Newtype {
                let (local, ty) = fields[0];
                return Term::new(TermKind::Let(Binding { local, ty, value: unfolded }, body));
            }
            branches[tag] = Some((bound, body));
        }

        let missing = branches.iter().filter(|branch| branch.is_none()).count();
        let (variables, carried) = &plan.in_default;
        let default = case.default.as_ref().filter(|_| missing > 0);
        let (mut default, mut shared) = (default.map(|it| self.taking(carried, it, matches)), None);
        let otherwise = self.local(symbol!("otherwise"));
        if let Some(body) = default.take_if(|_| missing > 1) {
            let indices = self.store().variables(variables);
            let ty = self.refined_result(plan, case.result, &indices);
            let value = Term::lambda(variables.iter().copied().map(Binder::Type).collect(), body);
            shared =
                Some(Binding { local: otherwise, ty: self.store().forall(variables, ty), value });
        }
        let mut given = vec![Argument::Type(self.motive(&encoding, plan, case.result))];
        for (tag, (branch, fixed)) in branches.into_iter().zip(&encoding.fixed).enumerate() {
            let (bound, body) = branch.unwrap_or_else(|| {
                let bound = self.wildcards(self.program.data[*data].constructors[tag], arguments);
                let index = |&(position, _): &(usize, TyVar)| {
                    let equation = fixed.iter().position(|&fixed| fixed == Some(position));
                    Argument::Type(
                        equation.map_or(arguments[position], |at| bound.proofs[at].1.right),
                    )
                };
                let body = default
                    .take()
                    .unwrap_or_else(|| variable(otherwise).apply(plan.refined.iter().map(index)));
                (bound, body)
            });
            let binders = self.handler(bound, fixed, arguments, learnt);
            given.push(Argument::Value(Term::lambda(binders, body)));
        }
        given.extend(learnt.iter().map(|&at| Argument::Value(self.reflexivity(arguments[at]))));
        given.extend(plan.carried.iter().filter_map(|binder| match binder {
            Binder::Value(local, _) => Some(Argument::Value(variable(*local))),
            Binder::Proof(proof) => Some(Argument::Value(variable(self.givens[proof]))),
            Binder::Type(_) => None,
        }));
        let applied = unfolded.apply(given);
        match shared {
            Some(binding) => Term::new(TermKind::Let(binding, applied)),
            None => applied,
        }
    }

    /// The translation of `body`, as a function of what is carried through its match.
    fn taking(&mut self, carried: &[Binder], body: &Term, matches: &Matches) -> Term {
        let outer = |binder: &Binder| match binder {
            Binder::Proof(proof) => Some((*proof, *self.givens.get(proof)?)),
            _ => None,
        };
        let outer: Vec<_> = carried.iter().filter_map(outer).collect();
        let binders = carried.iter().map(|&binder| self.binder(binder)).collect();
        let body = self.term(body, matches);
        self.givens.extend(outer);
        Term::lambda(binders, body)
    }

    /// The result constructor of a match.
    fn motive(&mut self, encoding: &Encoding, plan: &Match, result: Type) -> Type {
        let (mut variables, mut proofs, mut indices) = (Vec::new(), Vec::new(), Vec::new());
        for &index in &encoding.indices {
            let (variable, ty) = self.variable_like(symbol!("x"), plan.arguments[index]);
            variables.push(variable);
            if plan.learnt.contains(&index) {
                proofs.push(self.leibniz(plan.arguments[index], ty));
            }
            indices.extend(plan.refined.iter().any(|it| it.0 == index).then_some(ty));
        }
        let result = self.refined_result(plan, result, &indices);
        let body = self.store().arrows(&proofs, result);
        self.function(&variables, body)
    }

    /// Hidden types, held proofs and fields, then the proofs that the result constructor asks for.
    fn handler(
        &mut self,
        bound: Bound,
        fixed: &[Option<usize>],
        arguments: &[Type],
        learnt: &[usize],
    ) -> Vec<Binder> {
        let mut binders: Vec<_> = bound.hidden.into_iter().map(Binder::Type).collect();
        let held = bound.proofs.iter().zip(fixed).filter(|(_, fixed)| fixed.is_none());
        binders.extend(held.map(|(&proof, _)| self.proof_binder(proof)));
        binders.extend(bound.fields.into_iter().map(|(local, ty)| Binder::Value(local, ty)));
        for &index in learnt {
            let trivial = (blank(), Equation::nominal(arguments[index], arguments[index]));
            let position = fixed.iter().position(|&fixed| fixed == Some(index));
            binders.push(self.proof_binder(position.map_or(trivial, |at| bound.proofs[at])));
        }
        binders
    }

    /// What a pattern would bind that named this constructor and used nothing.
    pub(super) fn wildcards(&mut self, id: ConstructorId, arguments: &[Type]) -> Bound {
        let (store, constructor) = (&mut self.program.store, &self.program.constructors[id]);
        let parameters = self.program.data[constructor.data].parameters.iter().copied();
        let mut instance: Substitution = parameters.zip(arguments.iter().copied()).collect();
        let mut hidden = Vec::new();
        for &declared in &constructor.hidden {
            let kind = store.substitute(store[declared].kind, &instance);
            let fresh = store.fresh_type_variable(store[declared].name, kind);
            instance.insert(declared, store.variable(fresh));
            hidden.push(fresh);
        }
        let equations = constructor.equations.iter();
        let proofs =
            equations.map(|&it| (blank(), store.substitute_equation(it, &instance))).collect();
        let fields =
            constructor.fields.iter().map(|it| (blank(), store.substitute(it.ty, &instance)));
        Bound { hidden, proofs, fields: fields.collect() }
    }
}
