//! A match becomes the application of its scrutinee to a handler for each constructor.

use super::{Translator, scott::Encoding, terms::Matches, type_arguments, variable};
use gadtc_fc::{
    Argument, Binder, Binding, Branch, Case, ConstructorId, DataForm, DataId, Equation, Local,
    Pattern, Substitution, Term, TermKind, TyVar, Type, symbol,
};

/// What a pattern binds.
struct Bound {
    hidden: Vec<TyVar>,
    /// A variable for the proof of each of the constructor's equations.
    proofs: Vec<(Local, Equation)>,
    fields: Vec<(Local, Type)>,
}

fn blank() -> Local {
    Local { name: symbol!("_"), number: 0 }
}

impl Translator<'_> {
    /// `unfold e @(\xs. τs ~ xs -> result) handlers refls`. Each handler is given the proofs that
    /// the type's arguments `τs` equal its constructor's indices, and the match as a whole asks
    /// only that they equal themselves.
    pub(super) fn elimination(
        &mut self,
        case: &Case,
        data: DataId,
        arguments: &[Type],
        matches: &Matches,
    ) -> Term {
        let encoding = self.encodings[&data].clone();
        let unfolded = Term::new(TermKind::Constructor(encoding.unfold))
            .apply(type_arguments(arguments))
            .apply([Argument::Value(self.term(&case.scrutinee, matches))]);
        let mut branches: Vec<Option<(Bound, Term)>> =
            encoding.fixed.iter().map(|_| None).collect();
        let mut learnt = Vec::new();
        for Branch { pattern, body, .. } in &case.branches {
            let Pattern::Constructor { constructor, hidden, proofs, fields } = pattern else {
                continue;
            };
            let tag = self.program.constructors[*constructor].tag as usize;
            let proofs = proofs.iter().map(|&proof| self.given(proof)).collect();
            let bound = Bound { hidden: hidden.clone(), proofs, fields: fields.clone() };
            let body = self.term(body, matches);
            if self.program.data[data].form == DataForm::Newtype {
                let (local, ty) = fields[0];
                return Term::new(TermKind::Let(Binding { local, ty, value: unfolded }, body));
            }
            learnt.extend(encoding.fixed[tag].iter().flatten().copied());
            branches[tag] = Some((bound, body));
        }
        learnt.sort_unstable();
        learnt.dedup();

        let missing = branches.iter().filter(|branch| branch.is_none()).count();
        let default = case.default.as_ref().filter(|_| missing > 0);
        let (mut default, mut shared) = (default.map(|it| self.term(it, matches)), None);
        let otherwise = self.local(symbol!("otherwise"));
        if missing > 1 {
            shared =
                default.take().map(|value| Binding { local: otherwise, ty: case.result, value });
        }
        let mut given =
            vec![Argument::Type(self.motive(&encoding, arguments, &learnt, case.result))];
        for (tag, branch) in branches.into_iter().enumerate() {
            let (bound, body) = branch.unwrap_or_else(|| {
                let bound = self.wildcards(self.program.data[data].constructors[tag], arguments);
                (bound, default.take().unwrap_or_else(|| variable(otherwise)))
            });
            let binders = self.handler(bound, &encoding.fixed[tag], arguments, &learnt);
            given.push(Argument::Value(Term::lambda(binders, body)));
        }
        given.extend(learnt.iter().map(|&at| Argument::Value(self.reflexivity(arguments[at]))));
        let applied = unfolded.apply(given);
        match shared {
            Some(binding) => Term::new(TermKind::Let(binding, applied)),
            None => applied,
        }
    }

    /// The result constructor of a match that learns of the parameters at these positions.
    fn motive(
        &mut self,
        encoding: &Encoding,
        arguments: &[Type],
        learnt: &[usize],
        result: Type,
    ) -> Type {
        let (mut variables, mut proofs) = (Vec::new(), Vec::new());
        for &index in &encoding.indices {
            let (variable, ty) = self.variable_like(symbol!("x"), arguments[index]);
            variables.push(variable);
            if learnt.contains(&index) {
                proofs.push(self.leibniz(arguments[index], ty));
            }
        }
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
    fn wildcards(&mut self, id: ConstructorId, arguments: &[Type]) -> Bound {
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
