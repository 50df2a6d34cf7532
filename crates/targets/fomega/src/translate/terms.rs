//! Terms: constructions become calls, and proofs become values.

use super::{
    Translator,
    motives::{Match, Scope},
    type_arguments,
};
use gadtc_fc::{
    Argument, Binder, Binding, Branch, Case, CoVar, CoercionNode, ConstructorId, DefinitionId,
    Diagnostic, Direction, Equation, Local, Map, Site, Substitution, Term, TermKind, Type,
    TypeNode, deep, symbol,
};
use gadtc_kernel::TermTypes;

/// The plan for each match on an encoded type, by the address of the match.
pub type Matches = Map<*const Case, Match>;

impl Translator<'_> {
    pub(super) fn definition(&mut self, id: DefinitionId) -> Result<(), Diagnostic> {
        let Some(mut body) = self.program.body(id).map(|body| Term::clone(&body)) else {
            return Ok(());
        };
        self.current = self.program.definitions[id].name;
        let types = self.typer.term_types(self.program, |_| None, &body);
        let mut cases = Map::default();
        self.survey(&body, &types, &mut cases);
        self.count_handlers(0, self.program.definitions[id].site)?;
        self.plan(&mut body, &mut Scope::default(), &mut cases);
        let translated = self.term(&body, &cases);
        self.givens.clear();
        self.program.set_body(id, translated);
        Ok(())
    }

    /// Finds the matches on encoded types, and counts their handlers.
    fn survey<'t>(&mut self, term: &'t Term, types: &TermTypes<'t>, found: &mut Matches) {
        if let TermKind::Case(case) = &*term.kind
            && !(case.branches.is_empty() && case.default.is_some())
            && let Some((data, arguments)) = self.program.store.as_data(types.of(&case.scrutinee))
            && let Some(encoding) = self.encodings.get(&data)
        {
            self.handlers += encoding.fixed.len();
            found.insert(case, Match::new(data, arguments));
        }
        term.each_child(|child| deep(|| self.survey(child, types, found)));
    }

    pub(super) fn term(&mut self, term: &Term, matches: &Matches) -> Term {
        let mut translated = deep(|| self.form(term, matches));
        translated.site = term.site;
        translated
    }

    fn form(&mut self, term: &Term, matches: &Matches) -> Term {
        let mut each = |terms: &[Term]| terms.iter().map(|it| self.term(it, matches)).collect();
        Term::new(match &*term.kind {
            TermKind::Tuple(terms) => TermKind::Tuple(each(terms)),
            TermKind::List(terms) => TermKind::List(each(terms)),
            TermKind::Constructor(id) => return self.construction(*id, &[], matches),
            TermKind::Lambda(binders, body) => {
                let binders = binders.iter().map(|&binder| self.binder(binder)).collect();
                TermKind::Lambda(binders, self.term(body, matches))
            }
            TermKind::Apply(function, arguments) => {
                return match *function.kind {
                    TermKind::Constructor(id) => self.construction(id, arguments, matches),
                    _ => self.term(function, matches).apply(self.arguments(arguments, matches)),
                };
            }
            TermKind::Let(binding, body) => {
                TermKind::Let(self.binding(binding, matches), self.term(body, matches))
            }
            TermKind::LetRec(bindings, body) => {
                let bindings = bindings.iter().map(|it| self.binding(it, matches)).collect();
                TermKind::LetRec(bindings, self.term(body, matches))
            }
            TermKind::Cast(inner, coercion) => {
                let inner = self.term(inner, matches);
                let hole = self.store().fresh_type_variable(symbol!("x"), Type::TYPE);
                let context = self.store().variable(hole);
                return self.cast(*coercion, Direction::Forward, (hole, context), inner);
            }
            TermKind::Case(case) => match matches.get(&std::ptr::from_ref(case)) {
                Some(plan) => return self.elimination(case, plan, matches),
                None => TermKind::Case(Case {
                    scrutinee: self.term(&case.scrutinee, matches),
                    result: case.result,
                    branches: (case.branches.iter())
                        .map(|Branch { pattern, body, site }| Branch {
                            pattern: pattern.clone(),
                            body: self.term(body, matches),
                            site: *site,
                        })
                        .collect(),
                    default: case.default.as_ref().map(|it| self.term(it, matches)),
                }),
            },
            leaf => leaf.clone(),
        })
    }

    fn binding(&mut self, binding: &Binding, matches: &Matches) -> Binding {
        Binding { value: self.term(&binding.value, matches), ..*binding }
    }

    pub(super) fn given(&mut self, assumption: CoVar) -> (Local, Equation) {
        let info = self.program.store[assumption];
        let local =
            self.local(info.name.filter(|&name| name != symbol!("_")).unwrap_or(symbol!("c")));
        self.givens.insert(assumption, local);
        (local, info.equation)
    }

    pub(super) fn proof_binder(&mut self, (local, equation): (Local, Equation)) -> Binder {
        Binder::Value(local, self.leibniz(equation.left, equation.right))
    }

    pub(super) fn binder(&mut self, binder: Binder) -> Binder {
        let Binder::Proof(assumption) = binder else { return binder };
        let given = self.given(assumption);
        self.proof_binder(given)
    }

    fn arguments(&mut self, arguments: &[Argument], matches: &Matches) -> Vec<Argument> {
        let translate = |argument: &Argument| match argument {
            Argument::Type(ty) => Argument::Type(*ty),
            Argument::Proof(coercion, _) => Argument::Value(self.proof(*coercion)),
            Argument::Value(value) => Argument::Value(self.term(value, matches)),
        };
        arguments.iter().map(translate).collect()
    }

    /// A constructor's function builds `T σs`, and the proofs of `τs ~ σs` bring that to `T τs`.
    fn construction(&mut self, id: ConstructorId, given: &[Argument], matches: &Matches) -> Term {
        let constructor = self.program.constructors[id].clone();
        let encoding = self.encodings.get(&constructor.data).cloned();
        let head = Term::new(match (self.builders.get(&id), &encoding) {
            (Some(&builder), _) => TermKind::Global(builder),
            (None, Some(newtype)) => TermKind::Constructor(newtype.fold),
            (None, None) => TermKind::Constructor(id),
        });
        let fixed = encoding.as_ref().map_or(&[][..], |it| &it.fixed[constructor.tag as usize]);
        if fixed.iter().all(Option::is_none) {
            return head.apply(self.arguments(given, matches));
        }
        let parameters = self.program.data[constructor.data].parameters.clone();
        let type_count = parameters.len() + constructor.hidden.len();
        if given.len() < type_count + fixed.len() {
            return self.expansion(id).apply(self.arguments(given, matches));
        }

        let mut types = Vec::new();
        let (mut kept, mut casts) = (Vec::new(), Vec::new());
        for (position, argument) in given.iter().enumerate() {
            let is_kept = match *argument {
                Argument::Type(ty) => {
                    types.push(ty);
                    !fixed.contains(&Some(position))
                }
                Argument::Proof(coercion, _) => {
                    let parameter = fixed[position - type_count];
                    casts.extend(parameter.map(|parameter| (parameter, coercion)));
                    parameter.is_none()
                }
                Argument::Value(_) => true,
            };
            if is_kept {
                kept.extend(self.arguments(std::slice::from_ref(argument), matches));
            }
        }
        let variables = parameters.iter().chain(&constructor.hidden).copied();
        let instance: Substitution = variables.zip(types.iter().copied()).collect();
        let missing = &constructor.fields[given.len() - type_count - fixed.len()..];
        let missing: Vec<_> =
            missing.iter().map(|it| self.store().substitute(it.ty, &instance)).collect();
        let mut reached = types[..parameters.len()].to_vec();
        for &(parameter, coercion) in &casts {
            reached[parameter] = self.equation(coercion).right;
        }
        casts.into_iter().fold(head.apply(kept), |built, (parameter, coercion)| {
            let hole;
            (hole, reached[parameter]) = self.variable_like(symbol!("x"), types[parameter]);
            let result = self.store().data(constructor.data, &reached);
            let context = self.store().arrows(&missing, result);
            reached[parameter] = types[parameter];
            self.cast(coercion, Direction::Backward, (hole, context), built)
        })
    }

    /// A constructor as a function of all its types and proofs, as Fc has it.
    fn expansion(&mut self, id: ConstructorId) -> Term {
        let ty = self.program.constructor_type(id);
        let (variables, mut rest) = self.store().open_foralls(ty);
        let mut arguments: Vec<_> = type_arguments(&self.store().variables(&variables)).collect();
        let mut binders: Vec<_> = variables.into_iter().map(Binder::Type).collect();
        while let TypeNode::Guard(equation, body) = self.program.store[rest] {
            let assumption = self.store().fresh_assumption(None, equation);
            let proof = self.store().intern_coercion(CoercionNode::Assumption(assumption));
            binders.push(self.binder(Binder::Proof(assumption)));
            arguments.push(Argument::Proof(proof, Site::NONE));
            rest = body;
        }
        Term::lambda(binders, self.construction(id, &arguments, &Matches::default()))
    }
}
