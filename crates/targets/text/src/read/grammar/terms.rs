//! The grammar of terms, in which the calculi differ most.

use super::{Formulas, unit};
use crate::read::{
    parsing::*,
    token::Kind::*,
    tree::{
        self, Argument, Binder, Binding, Branch, PairBinder, Pattern, Prefix, Sides, Term, TermKind,
    },
};
use chumsky::prelude::*;
use gadtc_calculi::Calculus;
use gadtc_fc::{Role, Span};

fn quote<'a>(term: Rule<'a, Term>) -> Rule<'a, Term> {
    spanned(angle(term).map(TermKind::Quote))
}

impl<'a> Formulas<'a> {
    fn proof_binder(&self) -> Rule<'a, Binder> {
        let nameless = |sides, extra: &mut Taken<'a, '_>| Binder::Proof(blank(span(extra)), sides);
        let trivial = |()| Sides::Equation(unit(Span::NOWHERE), Role::Nominal, unit(Span::NOWHERE));
        let named = curly(variable().then_ignore(token(Colon)).then(self.sides.clone()));
        match self.format.calculus {
            Calculus::Fs => angle(self.pair_binder()).map(Binder::Pair).boxed(),
            Calculus::Guarded => self.premise.clone().map_with(nameless).boxed(),
            Calculus::Erased => curly(empty()).map(trivial).map_with(nameless).boxed(),
            _ => named.map(|(name, sides)| Binder::Proof(name, sides)).boxed(),
        }
    }

    fn pair_binder(&self) -> Rule<'a, PairBinder> {
        let names = round(variable().then_ignore(token(Comma)).then(variable()));
        let binder = names.then(self.annotation.clone());
        binder.map(|(names, ty)| PairBinder { names: names.into(), ty }).boxed()
    }

    fn value_binder(&self) -> Rule<'a, Binder> {
        let bare = self.typed.clone().map(Binder::Value);
        if self.format.calculus == Calculus::Erased { bare.boxed() } else { round(bare).boxed() }
    }

    /// A type with a cast may mention an assumption, and so be abbreviated only after that is bound.
    fn or_abbreviation(&self, binder: Rule<'a, Binder>) -> Rule<'a, Binder> {
        if self.format.has_casts() {
            binder.or(self.binder_abbreviation.clone()).boxed()
        } else {
            binder
        }
    }

    fn pattern(&self) -> Rule<'a, Pattern> {
        let binders = group((
            self.if_typed(many(self.hidden_binder())),
            self.if_typed(many(self.or_abbreviation(self.proof_binder()))),
            many(self.or_abbreviation(self.value_binder())),
        ));
        let constructor = name().then(binders).map(|(name, (hidden, proofs, fields))| {
            Pattern::Constructor(name, [hidden, proofs, fields].into_iter().flatten().collect())
        });
        let components = self.typed.clone().map(Binder::Value).separated_by(token(Comma));
        dispatch(
            "a pattern",
            [
                (Name, constructor.boxed()),
                (OpenRound, round(components.at_least(2).collect()).map(Pattern::Tuple).boxed()),
                (Literal, literal().map(Pattern::Literal).boxed()),
            ],
        )
    }

    fn case(&self, term: Rule<'a, Term>) -> Rule<'a, Term> {
        let body = token(Arrow).ignore_then(term.clone());
        let pattern = self.pattern().map_with(|pattern, extra| (pattern, span(extra)));
        let branch = pattern.then(body.clone()).map(|((pattern, span), body)| Branch {
            pattern,
            span,
            body,
        });
        let result = match self.format.calculus {
            Calculus::Erased => self.annotation.clone(),
            _ => token(Return).ignore_then(self.whole.clone()).boxed(),
        };
        let parts = group((
            token(Case).ignore_then(term),
            result.then_ignore(token(Of)),
            alternatives(branch),
            token(Bar).then(token(Blank)).ignore_then(body).or_not(),
        ));
        spanned(parts.then_ignore(token(End)).map(|(scrutinee, result, branches, default)| {
            TermKind::Case(tree::Case { scrutinee, result, branches, default })
        }))
    }

    fn prefix(&self, term: Rule<'a, Term>) -> Rule<'a, Prefix> {
        let types = some(self.type_binder()).delimited_by(token(BigLambda), token(Dot));
        let values =
            some(self.or_abbreviation(self.value_binder().or(self.proof_binder()).boxed()))
                .delimited_by(token(Lambda), token(Dot));
        let binding = self.typed.clone().then_ignore(token(Equals)).then(term.clone());
        let binding = binding.map(|(binder, value)| Binding { binder, value }).boxed();
        let several = some(token(Bar).ignore_then(binding.clone()));
        let recursive = token(Rec).ignore_then(binding.clone().map(|one| vec![one]).or(several));
        let mut bound =
            vec![binding.map(Prefix::Let).boxed(), recursive.map(Prefix::LetRec).boxed()];
        let mut rules = vec![(Lambda, values.map(Prefix::Lambda).boxed())];
        if self.format.calculus != Calculus::Erased {
            bound.push(self.abbreviation.clone().map(Prefix::Abbreviation).boxed());
            rules.push((BigLambda, types.map(Prefix::Lambda).boxed()));
        }
        if self.format.calculus == Calculus::Fs {
            let staged =
                angle(self.pair_binder()).then_ignore(token(Equals)).then(quote(term.clone()));
            let in_proof = self.pair_binder().then_ignore(token(Equals)).then(term);
            bound.push(
                staged.or(in_proof).map(|(pair, value)| Prefix::LetPair(pair, value)).boxed(),
            );
        }
        rules.push((Let, choice(bound).delimited_by(token(Let), token(In)).boxed()));
        dispatch("a term", rules)
    }

    /// A term in parentheses, a tuple, or in the guarded calculus an ascription.
    fn parenthesised(&self, term: Rule<'a, Term>) -> Rule<'a, Term> {
        let others = many(token(Comma).ignore_then(term.clone())).map(Ok);
        let rest = match self.format.calculus {
            Calculus::Guarded => {
                token(Colon).ignore_then(self.whole.clone()).map(Err).or(others).boxed()
            }
            _ => others.boxed(),
        };
        let whole = round(term.then(rest)).map_with(|(first, rest), extra| {
            let kind = match rest {
                Ok(others) if others.is_empty() => return first,
                Ok(others) => TermKind::Tuple([first].into_iter().chain(others).collect()),
                Err(ty) => TermKind::Ascription(first, ty),
            };
            Term::new(kind, span(extra))
        });
        whole.boxed()
    }

    fn argument(&self, atom: Rule<'a, Term>) -> Rule<'a, Argument> {
        let ty = token(At).ignore_then(self.atom.clone()).map(Argument::Type);
        let proof = curly(self.whole.clone()).map(Argument::Proof);
        let no_proof = spanned(curly(empty()).map(|()| TermKind::Discharge)).map(Argument::Value);
        let value = atom.map(Argument::Value);
        match self.format.calculus {
            Calculus::Fs => ty.or(value).boxed(),
            Calculus::Guarded => choice((ty, no_proof, value)).boxed(),
            Calculus::Erased => no_proof.or(value).boxed(),
            _ => choice((ty, proof, value)).boxed(),
        }
    }

    /// Applications, with the casts or compositions that the calculus has.
    fn operation(&self, application: Rule<'a, Term>) -> Rule<'a, Term> {
        match self.format.calculus {
            Calculus::Guarded | Calculus::Erased => application,
            Calculus::Fs => {
                let functions = application.separated_by(token(Dot)).at_least(1).collect();
                let compose =
                    |functions: Vec<Term>, extra: &mut Taken<'a, '_>| match <[Term; 1]>::try_from(
                        functions,
                    ) {
                        Ok([only]) => only,
                        Err(functions) => Term::new(TermKind::Compose(functions), span(extra)),
                    };
                functions.map_with(compose).boxed()
            }
            _ => {
                let casts = token(Cast).ignore_then(self.whole.clone()).repeated();
                let cast = |inner, proof, extra: &mut Taken<'a, '_>| {
                    Term::new(TermKind::Cast(inner, proof), span(extra))
                };
                application.foldl_with(casts, cast).boxed()
            }
        }
    }

    pub fn term(&self, term: Rule<'a, Term>) -> Rule<'a, Term> {
        let atom = dispatch(
            "a term",
            [
                (Name, spanned(name().map(TermKind::Name))),
                (OpenRound, self.parenthesised(term.clone())),
                (Literal, spanned(literal().map(TermKind::Literal))),
                (Case, self.case(term.clone())),
                (OpenSquare, spanned(square(commas(term.clone())).map(TermKind::List))),
                (Tick, spanned(token(Tick).ignore_then(name()).map(TermKind::Constructor))),
            ]
            .into_iter()
            .chain(
                (self.format.calculus == Calculus::Fs).then(|| (OpenAngle, quote(term.clone()))),
            ),
        );
        let argument = self.argument(atom.clone());
        let application = atom.then(many(argument)).map_with(|(function, arguments), extra| {
            if arguments.is_empty() {
                function
            } else {
                Term::new(TermKind::Apply(function, arguments), span(extra))
            }
        });
        let cast = self.operation(application.boxed());
        let prefixes = many(self.prefix(term).map_with(|prefix, extra| (prefix, span(extra))));
        let prefixed = prefixes.then(cast).map_with(|(prefixes, body), extra| {
            if prefixes.is_empty() {
                body
            } else {
                Term::new(TermKind::Prefixed(prefixes, body), span(extra))
            }
        });
        prefixed.boxed()
    }
}
