//! The translation of terms: if `e : τ`, then `⟦e⟧ : ⟦τ⟧`.

use crate::representation::{Call, Function, Representation};
use crate::{build, free::Captured, positions::Scheme, saturate::Operator, types::Translator};
use gadtc_fc::{
    Argument, Binder, Binding, Branch, Case, DefinitionId, Item, Local, Map, Pattern, Site, Symbol,
    Term, TermKind, TyVar, Type, TypeNode, deep, symbol,
};
use gadtc_kernel::TermTypes;

/// What the translations of all definitions share.
pub struct Shared<'p, R> {
    pub translator: Translator<'p>,
    pub representation: R,
    pub apply: DefinitionId,
    pub call: Call,
    /// How many functions have been met.
    pub functions: usize,
}

/// Translates the body of the definition `owner`. Gives the definitions that it lifted out too.
pub fn convert<R: Representation>(
    shared: &mut Shared<R>,
    owner: Symbol,
    body: &Term,
) -> (Term, Vec<Item>) {
    let Translator { positions, target, .. } = &mut shared.translator;
    let types = positions.typer.term_types(target.program, |_| None, body);
    let (earlier, scope, lifted) = (shared.functions, Map::default(), Vec::new());
    let (binders, bound) = Default::default();
    let mut converter =
        Converter { shared, owner, earlier, types, scope, binders, bound, lifted, itself: None };
    let body = converter.term(body);
    converter.lifted.sort_unstable();
    (body, converter.lifted.into_iter().map(|(_, item)| item).collect())
}

fn mentions(term: &Term, local: Local) -> bool {
    let mut found = *term.kind == TermKind::Local(local);
    term.each_child(|child| found = found || deep(|| mentions(child, local)));
    found
}

struct Converter<'s, 'p, 'term, R> {
    shared: &'s mut Shared<'p, R>,
    owner: Symbol,
    /// How many functions the definitions before this one have.
    earlier: usize,
    types: TermTypes<'term>,
    /// The translated type at each binder of a variable, the innermost last.
    scope: Map<Local, Vec<Type>>,
    /// For each translated type variable, how many were bound before its latest binder.
    binders: Map<TyVar, usize>,
    bound: usize,
    lifted: Vec<(usize, Item)>,
    /// The variable that a `let rec` binds to the abstraction that comes next.
    itself: Option<Local>,
}

impl<'p, 'term, R: Representation> Converter<'_, 'p, 'term, R> {
    fn translator(&mut self) -> &mut Translator<'p> {
        &mut self.shared.translator
    }

    fn bind(&mut self, local: Local, ty: Type) -> (Local, Type) {
        let ty = self.translator().ty(ty);
        self.scope.entry(local).or_default().push(ty);
        (local, ty)
    }

    fn bind_type(&mut self, variable: TyVar) -> TyVar {
        let variable = self.translator().variable(variable);
        self.binders.insert(variable, self.bound);
        self.bound += 1;
        variable
    }

    fn unbind(&mut self, local: Local) {
        self.scope.entry(local).or_default().pop();
    }

    fn terms(&mut self, terms: &'term [Term]) -> Vec<Term> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &'term Term) -> Term {
        let outer = self.translator().site;
        let site = if term.site == Site::NONE { outer } else { term.site };
        self.translator().site = site;
        let mut done = deep(|| self.form(term, site));
        self.translator().site = outer;
        done.site = term.site;
        done
    }

    fn form(&mut self, term: &'term Term, site: Site) -> Term {
        Term::new(match &*term.kind {
            TermKind::Lambda(binders, body) => return self.abstraction(binders, body, site),
            TermKind::Apply(head, arguments) => return self.application(head, arguments),
            TermKind::Tuple(terms) => TermKind::Tuple(self.terms(terms)),
            TermKind::List(terms) => TermKind::List(self.terms(terms)),
            TermKind::Cast(inner, proof) => {
                TermKind::Cast(self.term(inner), self.translator().coercion(*proof))
            }
            TermKind::Let(binding, body) => {
                let value = self.term(&binding.value);
                let (local, ty) = self.bind(binding.local, binding.ty);
                let body = self.term(body);
                self.unbind(local);
                TermKind::Let(Binding { local, ty, value }, body)
            }
            TermKind::LetRec(bindings, body) => {
                let bound: Vec<_> = bindings.iter().map(|it| self.bind(it.local, it.ty)).collect();
                let binding = |((local, ty), original): (_, &'term Binding)| {
                    self.itself =
                        matches!(*original.value.kind, TermKind::Lambda(..)).then_some(local);
                    Binding { local, ty, value: self.term(&original.value) }
                };
                let mut done: Vec<_> = bound.into_iter().zip(bindings).map(binding).collect();
                let body = self.term(body);
                bindings.iter().for_each(|binding| self.unbind(binding.local));
                match &done[..] {
                    [only]
                        if matches!(*bindings[0].value.kind, TermKind::Lambda(..))
                            && !mentions(&only.value, only.local) =>
                    {
                        TermKind::Let(done.remove(0), body)
                    }
                    _ => TermKind::LetRec(done, body),
                }
            }
            TermKind::Case(case) => {
                let matched = self.types.of(&case.scrutinee);
                TermKind::Case(Case {
                    scrutinee: self.term(&case.scrutinee),
                    result: self.translator().ty(case.result),
                    branches: case.branches.iter().map(|it| self.branch(it, matched)).collect(),
                    default: case.default.as_ref().map(|default| self.term(default)),
                })
            }
            _ => return term.clone(),
        })
    }

    fn branch(&mut self, branch: &'term Branch, matched: Type) -> Branch {
        let Branch { pattern, body, site } = branch;
        let Pattern::Constructor { constructor, hidden, proofs, fields } = pattern else {
            return Branch { pattern: pattern.clone(), body: self.term(body), site: *site };
        };
        // A pattern puts types for the parameters of its constructor, which may be refused.
        let translator = self.translator();
        let scheme = Scheme::Foralls(translator.target.program.constructor_type(*constructor));
        let (_, arguments) = translator.store().spine(matched);
        translator.instance(&[scheme], &arguments);

        let pattern = Pattern::Constructor {
            constructor: *constructor,
            hidden: hidden.iter().map(|&variable| self.bind_type(variable)).collect(),
            proofs: proofs.iter().map(|&proof| self.translator().assumption(proof)).collect(),
            fields: fields.iter().map(|&(local, ty)| self.bind(local, ty)).collect(),
        };
        let body = self.term(body);
        fields.iter().for_each(|&(local, _)| self.unbind(local));
        Branch { pattern, body, site: *site }
    }

    /// Each binder of a value or a proof makes a function. Those of types stay where they are.
    fn abstraction(&mut self, binders: &[Binder], body: &'term Term, site: Site) -> Term {
        let is_type = |binder: &Binder| matches!(binder, Binder::Type(_));
        let itself = self.itself.take().filter(|_| !binders.first().is_some_and(is_type));
        let outermost = self.shared.functions + 1;
        let mut rank = self.shared.functions + binders.iter().filter(|it| !is_type(it)).count();
        self.shared.functions = rank;
        for binder in binders {
            match *binder {
                Binder::Type(variable) => _ = self.bind_type(variable),
                Binder::Value(local, ty) => _ = self.bind(local, ty),
                Binder::Proof(_) => {}
            }
        }
        let mut result = self.shared.translator.ty(self.types.of(body));
        let mut body = self.term(body);
        for run in binders.chunk_by(|one, other| is_type(one) && is_type(other)).rev() {
            let translator = self.translator();
            let parameter = match run[0] {
                Binder::Type(_) => {
                    let variables = run.iter().filter_map(|binder| match *binder {
                        Binder::Type(variable) => Some(translator.variable(variable)),
                        _ => None,
                    });
                    let variables: Vec<_> = variables.collect();
                    result = translator.store().forall(&variables, result);
                    body = Term::lambda(variables.into_iter().map(Binder::Type).collect(), body);
                    continue;
                }
                // See Note [Witnesses].
                Binder::Proof(proof) => {
                    let proof = translator.assumption(proof);
                    let local = translator.target.local(symbol!("witness"));
                    body = translator.open_witness(local, proof, result, body);
                    let claim = translator.claims[&proof];
                    (local, translator.witness_applied(&claim))
                }
                Binder::Value(local, ty) => {
                    self.unbind(local);
                    (local, self.translator().ty(ty))
                }
            };
            body = self.lift(
                (rank, itself.filter(|_| rank == outermost)),
                site,
                parameter,
                result,
                body,
            );
            result = self.translator().function(parameter.1, result);
            rank -= 1;
        }
        body
    }

    fn lift(
        &mut self,
        (rank, itself): (usize, Option<Local>),
        site: Site,
        parameter: (Local, Type),
        result: Type,
        body: Term,
    ) -> Term {
        let Shared { translator, representation, call, .. } = &mut *self.shared;
        let type_of = |local| *self.scope[&local].last().expect("a checked term is well scoped");
        let captured =
            Captured::of(translator.store(), parameter, result, &body, type_of, &self.binders);
        let name = format!("{}.lambda{}", self.owner, rank - self.earlier);
        let function = Function { name, rank, site, captured, itself, parameter, result, body };
        let (value, code) = representation.lift(translator, *call, function);
        self.lifted.extend(code.map(|item| (rank, item)));
        value
    }

    /// `apply @from @to function`, for a function whose type was `ty`.
    fn through_apply(&mut self, ty: Type, function: Term) -> Term {
        let ty = self.translator().ty(ty);
        let (_, sides) = self.translator().store().spine(ty);
        build::call(build::global(self.shared.apply, &sides), [function])
    }

    /// ```text
    /// ⟦e₁ e₂⟧ = apply ⟦e₁⟧ ⟦e₂⟧      ⟦e {γ}⟧ = apply ⟦e⟧ (Witness {⟦γ⟧})      ⟦e @τ⟧ = ⟦e⟧ @⟦τ⟧
    /// ```
    /// A constructor or a primitive takes its own operands directly. A primitive cannot be
    /// changed, so where it wants a function `f` it is given `apply f`.
    fn application(&mut self, head: &'term Term, mut arguments: &'term [Argument]) -> Term {
        let program = &*self.translator().target.program;
        let operands = Operator::of(program, head).map(|operator| operator.operands(program));
        let mut operands = operands.unwrap_or_default().into_iter();
        let (mut ty, mut done) = (self.types.of(head), self.term(head));
        while let [argument, rest @ ..] = arguments {
            match (argument, self.translator().store()[ty]) {
                (Argument::Type(_), _) => {
                    let types = self.type_arguments(&mut ty, arguments);
                    arguments = &arguments[types.len()..];
                    done = done.apply(types.into_iter().map(Argument::Type));
                    continue;
                }
                (&Argument::Proof(proof, site), TypeNode::Guard(equation, result)) => {
                    let proof = self.translator().coercion(proof);
                    done = if operands.next().is_some() {
                        done.apply([Argument::Proof(proof, site)])
                    } else {
                        let claim = self.translator().claim(equation);
                        let witness = self.translator().witness_of(claim, proof, site);
                        build::call(self.through_apply(ty, done), [witness])
                    };
                    ty = result;
                }
                (Argument::Value(original), TypeNode::Apply(_, result)) => {
                    let mut value = self.term(original);
                    match operands.next() {
                        None => done = self.through_apply(ty, done),
                        Some(true) => value = self.through_apply(self.types.of(original), value),
                        Some(false) => {}
                    }
                    (ty, done) = (result, build::call(done, [value]));
                }
                _ => unreachable!("a checked function takes the arguments that it is given"),
            }
            arguments = rest;
        }
        done
    }

    /// Translates as many of the first `arguments` as the leading `forall`s of `ty` take, and
    /// leaves what remains of `ty`.
    fn type_arguments(&mut self, ty: &mut Type, arguments: &[Argument]) -> Vec<Type> {
        let (translator, scheme, mut types) = (self.translator(), Scheme::Foralls(*ty), Vec::new());
        while let (Some(&Argument::Type(argument)), TypeNode::Forall(_, _, body)) =
            (arguments.get(types.len()), translator.store()[*ty])
        {
            types.push(argument);
            *ty = body;
        }
        *ty = translator.store().instantiate(*ty, &types);
        translator.instance(&[scheme], &types)
    }
}
