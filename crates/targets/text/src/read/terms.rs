//! Looks up the names in terms, and gives each term its site.

use super::{
    formulas::tuple,
    scope::{Meaning, Outcome, Resolver, duplicate},
    tree::{self, Name, Prefix},
};
use crate::{
    globals::{Global, IN_TERMS, Namespace},
    spelling::Sort,
};
use gadtc_calculi::{Argument, Binding, Branch, Case, Form, Term, TermKind};
use gadtc_fc::{
    Assumption, Binder, Bringer, CoVar, ConstructorId, Item, Local, Map, Pattern, Span, builtin,
    deep, symbol,
};

/// A prefix whose names are looked up, waiting for its body.
enum Opened {
    Lambda(Vec<Binder>),
    Let(Binding),
    LetRec(Vec<Binding>),
    LetPair(CoVar, Term),
}

impl Resolver<'_> {
    fn at(&mut self, span: Span, kind: TermKind) -> Term {
        Term::at(self.program.origins.site(span), kind)
    }

    fn terms(&mut self, terms: &[tree::Term]) -> Outcome<Vec<Term>> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    pub fn term(&mut self, term: &tree::Term) -> Outcome<Term> {
        deep(|| {
            let kind = match &*term.kind {
                tree::TermKind::Name(name) => self.named(*name)?,
                tree::TermKind::Constructor(name) => self.constructor_term(*name)?,
                tree::TermKind::Literal(index) => TermKind::Literal(self.literals[*index].clone()),
                tree::TermKind::Tuple(terms) => {
                    tuple(terms.len(), term.span)?;
                    TermKind::Tuple(self.terms(terms)?)
                }
                tree::TermKind::List(terms) => TermKind::List(self.terms(terms)?),
                tree::TermKind::Apply(function, arguments) => {
                    let function = self.term(function)?;
                    let arguments = arguments.iter().map(|argument| self.argument(argument));
                    TermKind::Apply(function, arguments.collect::<Outcome<_>>()?)
                }
                tree::TermKind::Cast(inner, proof) => {
                    TermKind::Cast(self.term(inner)?, self.coercion(proof)?)
                }
                tree::TermKind::Case(case) => TermKind::Case(self.case(case)?),
                tree::TermKind::Quote(inner) => TermKind::Other(Form::Quote(self.quote(inner)?)),
                tree::TermKind::Ascription(inner, ty) => {
                    TermKind::Other(Form::Ascription(self.term(inner)?, self.ty(ty)?))
                }
                tree::TermKind::Discharge => TermKind::Other(Form::Discharge),
                tree::TermKind::Compose(functions) => {
                    TermKind::Other(Form::Compose(self.terms(functions)?))
                }
                tree::TermKind::Prefixed(prefixes, body) => {
                    return self.scoped(|resolver| resolver.prefixed(prefixes, body, term.span));
                }
            };
            Ok(self.at(term.span, kind))
        })
    }

    fn named(&self, name: Name) -> Outcome<TermKind> {
        Ok(match (self.scope.find(Sort::Term, name), self.proof_primitive(name)) {
            (Some(Meaning::Local(local)), _) => TermKind::Local(local),
            (Some(Meaning::Half(pair, direction)), _) => {
                TermKind::Other(Form::Half(pair, direction))
            }
            (_, Some(primitive)) => TermKind::Other(primitive),
            _ => match self.global(name, IN_TERMS, "variable or constructor")? {
                Global::Definition(definition) => TermKind::Global(definition),
                _ => self.constructor_term(name)?,
            },
        })
    }

    /// A constructor, or the `fold` or `unfold` that has such a name.
    fn constructor_term(&self, name: Name) -> Outcome<TermKind> {
        let id = self.constructor(name)?;
        let (data, tag) = (self.program.constructors[id].data, self.program.constructors[id].tag);
        Ok(match self.program.other.contains_key(&Item::Data(data)) {
            true => TermKind::Other([Form::Fold, Form::Unfold][tag as usize](data)),
            false => TermKind::Constructor(id),
        })
    }

    fn constructor(&self, name: Name) -> Outcome<ConstructorId> {
        match self.global(name, &[Namespace::Constructor], "constructor")? {
            Global::Constructor(constructor) => Ok(constructor),
            _ => unreachable!("only constructors are in their namespace"),
        }
    }

    fn argument(&mut self, argument: &tree::Argument) -> Outcome<Argument> {
        Ok(match argument {
            tree::Argument::Type(ty) => Argument::Type(self.ty(ty)?),
            tree::Argument::Proof(proof) => {
                Argument::Proof(self.coercion(proof)?, self.program.origins.site(proof.span))
            }
            tree::Argument::Value(term) => Argument::Value(self.term(term)?),
        })
    }

    fn local(&mut self, name: Name) -> Local {
        let local = Local { name: name.symbol, number: self.locals };
        self.locals += 1;
        self.scope.bind(name, Meaning::Local(local));
        local
    }

    fn binders(&mut self, binders: &[tree::Binder], why: Assumption) -> Outcome<Vec<Binder>> {
        let mut bound = Vec::with_capacity(binders.len());
        for binder in binders {
            match binder {
                tree::Binder::Type(name, kind) => {
                    bound.push(Binder::Type(self.type_variable(*name, kind)?));
                }
                tree::Binder::Proof(name, sides) => {
                    let equation = self.equation(sides)?;
                    let variable = self.program.store.fresh_assumption(Some(name.symbol), equation);
                    self.program.origins.assumptions.insert(variable, why);
                    self.scope
                        .bind(*name, Meaning::Proof(self.program.store.assumption(variable), 0));
                    bound.push(Binder::Proof(variable));
                }
                tree::Binder::Pair(binder) => {
                    let pair = self.pair_binder(binder)?;
                    self.program.origins.assumptions.insert(pair, why);
                    bound.push(Binder::Proof(pair));
                }
                tree::Binder::Value(typed) => {
                    let ty = self.ty(&typed.ty)?;
                    bound.push(Binder::Value(self.local(typed.name), ty));
                }
                tree::Binder::Abbreviation(abbreviation) => self.abbreviate(abbreviation)?,
            }
        }
        Ok(bound)
    }

    fn prefixed(
        &mut self,
        prefixes: &[(Prefix, Span)],
        body: &tree::Term,
        whole: Span,
    ) -> Outcome<Term> {
        let mut opened = Vec::new();
        for &(ref prefix, span) in prefixes {
            let scope = Span { start: span.start, ..whole };
            match prefix {
                Prefix::Abbreviation(abbreviation) => self.abbreviate(abbreviation)?,
                Prefix::Lambda(binders) => {
                    let why = Assumption { bringer: Bringer::Annotation, span, scope };
                    let binders = self.binders(binders, why)?;
                    match opened.last_mut() {
                        Some((Opened::Lambda(earlier), _)) => earlier.extend(binders),
                        _ if binders.is_empty() => {}
                        _ => opened.push((Opened::Lambda(binders), scope)),
                    }
                }
                Prefix::Let(tree::Binding { binder, value }) => {
                    let (ty, value) = (self.ty(&binder.ty)?, self.term(value)?);
                    let local = self.local(binder.name);
                    opened.push((Opened::Let(Binding { local, ty, value }), scope));
                }
                Prefix::LetPair(binder, value) => {
                    let value = self.term(value)?;
                    opened.push((Opened::LetPair(self.pair_binder(binder)?, value), scope));
                }
                Prefix::LetRec(bindings) => {
                    opened.push((Opened::LetRec(self.recursive(bindings)?), scope));
                }
            }
        }
        let body = self.term(body)?;
        Ok(opened.into_iter().rfold(body, |body, (prefix, span)| {
            let kind = match prefix {
                Opened::Lambda(binders) => TermKind::Lambda(binders, body),
                Opened::Let(binding) => TermKind::Let(binding, body),
                Opened::LetRec(bindings) => TermKind::LetRec(bindings, body),
                Opened::LetPair(pair, value) => TermKind::Other(Form::LetPair(pair, value, body)),
            };
            self.at(span, kind)
        }))
    }

    fn recursive(&mut self, bindings: &[tree::Binding]) -> Outcome<Vec<Binding>> {
        let (mut places, mut locals) = (Map::default(), Vec::new());
        for name in bindings.iter().map(|binding| binding.binder.name) {
            match places.insert(name.symbol, name.span) {
                Some(first) if name.symbol != symbol!("_") => return Err(duplicate(name, first)),
                _ => locals.push(self.local(name)),
            }
        }
        let bind = |(local, tree::Binding { binder, value }): (Local, &tree::Binding)| {
            Ok(Binding { local, ty: self.ty(&binder.ty)?, value: self.term(value)? })
        };
        locals.into_iter().zip(bindings).map(bind).collect()
    }

    fn case(&mut self, case: &tree::Case) -> Outcome<Case> {
        let (scrutinee, result) = (self.term(&case.scrutinee)?, self.ty(&case.result)?);
        let branches = case.branches.iter().map(|branch| {
            self.scoped(|resolver| {
                let site = resolver.program.origins.site(branch.span);
                Ok(Branch {
                    pattern: resolver.pattern(branch)?,
                    body: resolver.term(&branch.body)?,
                    site,
                })
            })
        });
        let branches = branches.collect::<Outcome<_>>()?;
        let default = case.default.as_ref().map(|term| self.term(term)).transpose()?;
        Ok(Case { scrutinee, result, branches, default })
    }

    fn pattern(&mut self, branch: &tree::Branch) -> Outcome<Pattern> {
        let (constructor, binders) = match &branch.pattern {
            tree::Pattern::Literal(index) => {
                return Ok(Pattern::Literal(self.literals[*index].clone()));
            }
            tree::Pattern::Constructor(name, binders) => (self.constructor(*name)?, binders),
            tree::Pattern::Tuple(binders) => {
                tuple(binders.len(), branch.span)?;
                (builtin::tuple_constructor(binders.len()), binders)
            }
        };
        let bringer = Bringer::Pattern(self.program.constructors[constructor].name);
        let why = Assumption { bringer, span: branch.span, scope: branch.body.span };
        let (mut hidden, mut proofs, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        for binder in self.binders(binders, why)? {
            match binder {
                Binder::Type(variable) => hidden.push(variable),
                Binder::Proof(variable) => proofs.push(variable),
                Binder::Value(local, ty) => fields.push((local, ty)),
            }
        }
        Ok(Pattern::Constructor { constructor, hidden, proofs, fields })
    }
}
