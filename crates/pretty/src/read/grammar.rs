//! The grammar of `docs/target-text.md`.
//!
//! Whatever can be chained without brackets is parsed as a list and folded afterwards, so the
//! depth of the parser's recursion is the nesting that the lexer has limited.

use super::{
    parsing::*,
    token::Kind::{self, *},
    tree::{
        self, Abbreviation, Argument, Binder, Binding, Branch, Constructor, Declaration,
        DeclarationKind, Formula, FormulaKind, Operand, Pattern, Prefix, Sides, Spanned, Term,
        TermKind, Typed,
    },
};
use crate::globals::Global;
use chumsky::prelude::*;
use gadtc_fc::{Calculus, DataForm, Span, Strictness, builtin};

fn spanned<'a, T: 'a>(kind: impl Parse<'a, T>) -> Rule<'a, Spanned<T>> {
    kind.map_with(|kind, extra| Spanned::new(kind, span(extra))).boxed()
}

fn sugar(head: Global, operands: impl IntoIterator<Item = Operand>, span: Span) -> FormulaKind {
    FormulaKind::Apply(
        Formula::new(FormulaKind::Builtin(head), span),
        operands.into_iter().collect(),
    )
}

fn unmarked(formula: Formula) -> Operand {
    Operand { marked: false, formula }
}

fn refl(ty: Formula) -> Formula {
    let span = ty.span;
    Formula::new(FormulaKind::Refl(ty), span)
}

/// What may stand before the rest of a formula, and takes all of it.
enum Opener {
    Forall(Vec<Binder>),
    Guard(Sides),
    Let(Abbreviation),
}

/// What stands between one `->` or `':` and the next.
type Segment = (Vec<(Opener, Span)>, Formula);

fn open((openers, body): Segment) -> Formula {
    openers.into_iter().rfold(body, |body, (opener, start)| {
        let span = start.to(body.span);
        let kind = match opener {
            Opener::Forall(binders) => FormulaKind::Forall(binders, body),
            Opener::Guard(sides) => FormulaKind::Guard(sides, body),
            Opener::Let(abbreviation) => FormulaKind::Let(abbreviation, body),
        };
        Formula::new(kind, span)
    })
}

/// Groups `first link second link third` to the right.
fn fold_right<T, L>(
    first: T,
    rest: Vec<(L, T)>,
    last: fn(T) -> Formula,
    join: fn(T, L, Formula) -> Formula,
) -> Formula {
    let mut pending = Vec::with_capacity(rest.len());
    let end = rest.into_iter().fold(first, |left, (link, right)| {
        pending.push((left, link));
        right
    });
    pending.into_iter().rfold(last(end), |right, (left, link)| join(left, link, right))
}

fn join_segment((openers, left): Segment, link: Kind, right: Formula) -> Formula {
    let span = left.span.to(right.span);
    let operands = [left, right].map(unmarked);
    let kind = if link == Arrow {
        sugar(Global::Data(builtin::ARROW), operands, span)
    } else {
        let kind = Formula::new(FormulaKind::Builtin(Global::Data(builtin::TYPE)), span);
        let kind = Operand { marked: true, formula: kind };
        sugar(Global::Constructor(builtin::CONS), [kind].into_iter().chain(operands), span)
    };
    open((openers, Formula::new(kind, span)))
}

/// The rules that are built on formulas.
#[derive(Clone)]
struct Formulas<'a> {
    calculus: Calculus,
    whole: Rule<'a, Formula>,
    atom: Rule<'a, Formula>,
    sides: Rule<'a, Sides>,
    typed: Rule<'a, Typed>,
    /// `type t = T` or `proof p = c`
    abbreviation: Rule<'a, Abbreviation>,
    /// `(type t = T)`
    binder_abbreviation: Rule<'a, Binder>,
    /// `a` or `(a : kind)`
    type_variable: Rule<'a, Binder>,
}

impl<'a> Formulas<'a> {
    fn on(calculus: Calculus, whole: Rule<'a, Formula>) -> Self {
        let axiom = round(token(Axiom).ignore_then(name())).map(FormulaKind::Axiom);
        let list = square(whole.clone()).map_with(|item, extra| {
            sugar(Global::Data(builtin::LIST), [unmarked(item)], span(extra))
        });
        let refl = whole.clone().delimited_by(token(OpenAngle), token(CloseAngle));
        let atom = dispatch(
            "a type or coercion",
            [
                (Name, spanned(formula_name().map(FormulaKind::Name))),
                (
                    OpenRound,
                    spanned(round(commas(whole.clone())).map(FormulaKind::Round).or(axiom)),
                ),
                (OpenSquare, spanned(list)),
                (OpenAngle, spanned(refl.map(FormulaKind::Refl))),
                (Tick, spanned(token(Tick).ignore_then(name()).map(FormulaKind::Promoted))),
            ],
        );
        let sides = whole.clone().then_ignore(token(Tilde)).then(whole.clone());
        let typed = variable().then_ignore(token(Colon)).then(whole.clone());
        let typed = typed.map(|(name, ty)| Typed { name, ty }).boxed();
        let equated = |word| {
            token(word).ignore_then(new_name()).then_ignore(token(Equals)).then(whole.clone())
        };
        let of_type = equated(Type).map(|(name, ty)| Abbreviation::Type(name, ty)).boxed();
        let of_proof = equated(Proof).map(|(name, proof)| Abbreviation::Proof(name, proof));
        let kinded = round(typed.clone()).map(|Typed { name, ty }| Binder::Type(name, Some(ty)));
        let abbreviation = match calculus {
            Calculus::Guarded => of_type.clone(),
            _ => of_type.clone().or(of_proof).boxed(),
        };
        Self {
            calculus,
            atom,
            sides: sides.map(|(left, right)| Sides { left, right }).boxed(),
            abbreviation,
            binder_abbreviation: round(of_type).map(Binder::Abbreviation).boxed(),
            type_variable: variable().map(|name| Binder::Type(name, None)).or(kinded).boxed(),
            typed,
            whole,
        }
    }

    fn new(calculus: Calculus) -> Self {
        Self::on(calculus, recursive(|whole| Self::on(calculus, whole.boxed()).formula()).boxed())
    }

    fn type_binder(&self) -> Rule<'a, Binder> {
        self.type_variable.clone().or(self.binder_abbreviation.clone()).boxed()
    }

    /// `@a` or `@(a : kind)`
    fn hidden_binder(&self) -> Rule<'a, Binder> {
        let hidden = token(At).ignore_then(self.type_variable.clone());
        hidden.or(self.binder_abbreviation.clone()).boxed()
    }

    fn proof_binder(&self) -> Rule<'a, Binder> {
        if self.calculus == Calculus::Guarded {
            let nameless =
                |sides, extra: &mut Taken<'a, '_>| Binder::Proof(blank(span(extra)), sides);
            return curly(self.sides.clone()).map_with(nameless).boxed();
        }
        let binder = curly(variable().then_ignore(token(Colon)).then(self.sides.clone()));
        binder.map(|(name, sides)| Binder::Proof(name, sides)).boxed()
    }

    fn value_binder(&self) -> Rule<'a, Binder> {
        round(self.typed.clone()).map(Binder::Value).boxed()
    }

    fn formula(&self) -> Rule<'a, Formula> {
        let marked = token(At).ignore_then(self.atom.clone());
        let operand = self
            .atom
            .clone()
            .map(unmarked)
            .or(marked.map(|formula| Operand { marked: true, formula }));
        let application =
            self.atom.clone().then(many(operand)).map_with(|(head, operands), extra| {
                if operands.is_empty() {
                    head
                } else {
                    Formula::new(FormulaKind::Apply(head, operands), span(extra))
                }
            });
        let step = operator()
            .then(self.atom.clone())
            .map(|(word, proof)| FormulaKind::Operator(word, proof));
        let forall = some(self.type_binder()).delimited_by(token(Forall), token(Dot));
        let guard = curly(self.sides.clone()).then_ignore(token(Implies));
        let shared = self.abbreviation.clone().delimited_by(token(Let), token(In));
        let opener = dispatch(
            "a type or coercion",
            [
                (Forall, forall.map(Opener::Forall).boxed()),
                (OpenCurly, guard.map(Opener::Guard).boxed()),
                (Let, shared.map(Opener::Let).boxed()),
            ],
        );
        let openers = many(opener.map_with(|opener, extra| (opener, span(extra))));
        let segment = openers.then(spanned(step).or(application)).boxed();
        let link = token(Arrow).to(Arrow).or(token(Cons).to(Cons));
        let arrows = segment.clone().then(many(link.then(segment)));
        let arrows =
            arrows.map(|(first, rest)| fold_right(first, rest, open, join_segment)).boxed();
        let chain = arrows.clone().then(many(token(Semicolon).then(arrows)));
        let trans = |first: Formula, _, second: Formula| {
            let span = first.span.to(second.span);
            Formula::new(FormulaKind::Trans(first, second), span)
        };
        chain.map(move |(first, rest)| fold_right(first, rest, |last| last, trans)).boxed()
    }

    fn pattern(&self) -> Rule<'a, Pattern> {
        let binders = group((
            many(self.hidden_binder()),
            many(self.proof_binder()),
            many(self.value_binder()),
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
        let parts = group((
            token(Case).ignore_then(term),
            self.whole.clone().delimited_by(token(Return), token(Of)),
            alternatives(branch),
            token(Bar).then(token(Blank)).ignore_then(body).or_not(),
        ));
        spanned(parts.then_ignore(token(End)).map(|(scrutinee, result, branches, default)| {
            TermKind::Case(tree::Case { scrutinee, result, branches, default })
        }))
    }

    fn prefix(&self, term: Rule<'a, Term>) -> Rule<'a, Prefix> {
        let types = some(self.type_binder()).delimited_by(token(BigLambda), token(Dot));
        let values = some(self.value_binder().or(self.proof_binder()))
            .delimited_by(token(Lambda), token(Dot));
        let binding = self.typed.clone().then_ignore(token(Equals)).then(term);
        let binding = binding.map(|(binder, value)| Binding { binder, value }).boxed();
        let several = some(token(Bar).ignore_then(binding.clone()));
        let recursive = token(Rec).ignore_then(binding.clone().map(|one| vec![one]).or(several));
        let bound = choice((
            binding.map(Prefix::Let),
            recursive.map(Prefix::LetRec),
            self.abbreviation.clone().map(Prefix::Abbreviation),
        ));
        dispatch(
            "a term",
            [
                (BigLambda, types.map(Prefix::Lambda).boxed()),
                (Lambda, values.map(Prefix::Lambda).boxed()),
                (Let, bound.delimited_by(token(Let), token(In)).boxed()),
            ],
        )
    }

    /// A term in parentheses, a tuple, or in the guarded calculus an ascription.
    fn parenthesised(&self, term: Rule<'a, Term>) -> Rule<'a, Term> {
        let others = many(token(Comma).ignore_then(term.clone())).map(Ok);
        let rest = match self.calculus {
            Calculus::Guarded => {
                token(Colon).ignore_then(self.whole.clone()).map(Err).or(others).boxed()
            }
            _ => others.boxed(),
        };
        let whole = round(term.then(rest)).map_with(|(first, rest), extra| {
            let kind = match rest {
                Ok(others) if others.is_empty() => return first,
                Ok(others) => TermKind::Tuple([first].into_iter().chain(others).collect()),
                Err(ty) => TermKind::Cast(first, refl(ty)),
            };
            Term::new(kind, span(extra))
        });
        whole.boxed()
    }

    fn proof_argument(&self) -> Rule<'a, Formula> {
        let unit = |(), extra: &mut Taken<'a, '_>| {
            refl(Formula::new(FormulaKind::Builtin(Global::Data(builtin::UNIT)), span(extra)))
        };
        match self.calculus {
            Calculus::Guarded => curly(empty()).map_with(unit).boxed(),
            _ => curly(self.whole.clone()).boxed(),
        }
    }

    fn term(&self, term: Rule<'a, Term>) -> Rule<'a, Term> {
        let atom = dispatch(
            "a term",
            [
                (Name, spanned(name().map(TermKind::Name))),
                (OpenRound, self.parenthesised(term.clone())),
                (Literal, spanned(literal().map(TermKind::Literal))),
                (Case, self.case(term.clone())),
                (OpenSquare, spanned(square(commas(term.clone())).map(TermKind::List))),
                (Tick, spanned(token(Tick).ignore_then(name()).map(TermKind::Constructor))),
            ],
        );
        let argument = choice((
            token(At).ignore_then(self.atom.clone()).map(Argument::Type),
            self.proof_argument().map(Argument::Proof),
            atom.clone().map(Argument::Value),
        ));
        let application = atom.then(many(argument)).map_with(|(function, arguments), extra| {
            if arguments.is_empty() {
                function
            } else {
                Term::new(TermKind::Apply(function, arguments), span(extra))
            }
        });
        let casts = token(Cast).ignore_then(self.whole.clone()).repeated();
        let cast = match self.calculus {
            Calculus::Guarded => application.boxed(),
            _ => application
                .foldl_with(casts, |inner, proof, extra| {
                    Term::new(TermKind::Cast(inner, proof), span(extra))
                })
                .boxed(),
        };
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

    fn constructor(&self) -> Rule<'a, Constructor> {
        let strictness =
            token(Bang).or_not().map(|bang| bang.map_or(Strictness::Lazy, |_| Strictness::Strict));
        let fields = many(strictness.then(self.atom.clone()));
        group((new_name(), many(self.hidden_binder()), many(curly(self.sides.clone())), fields))
            .map(|(name, hidden, equations, fields)| Constructor {
                name,
                hidden,
                equations,
                fields,
            })
            .boxed()
    }
}

/// `name binders`, then what `kind` takes.
fn declared<'a>(
    binders: impl Parse<'a, Vec<Binder>>,
    kind: impl Parse<'a, DeclarationKind>,
) -> Rule<'a, Declaration> {
    group((new_name(), binders, kind))
        .map(|(name, binders, kind)| Declaration { name, binders, kind })
        .boxed()
}

/// One declaration, and the token that ends it.
pub fn declaration<'a>(calculus: Calculus) -> Rule<'a, Declaration> {
    let formulas = Formulas::new(calculus);
    let term = recursive(|term| formulas.term(term.boxed()));
    let annotation = token(Colon).ignore_then(formulas.whole.clone());
    let parameters = many(token(At).or_not().ignore_then(formulas.type_binder())).boxed();

    let constructors = token(Where).ignore_then(alternatives(formulas.constructor())).or_not();
    let data = |form| {
        let kind = move |all: Option<_>| DeclarationKind::Data(form, all.unwrap_or_default());
        declared(parameters.clone(), constructors.clone().map(kind))
    };
    let equation = token(Colon).ignore_then(formulas.sides.clone());
    let axiom = declared(many(formulas.type_binder()), equation.map(DeclarationKind::Axiom));
    let axioms = token(Where).ignore_then(alternatives(axiom.clone())).or_not();
    let family =
        annotation.clone().then(axioms).map(|(kind, all)| DeclarationKind::Family(kind, all));
    let definition = annotation.then_ignore(token(Equals)).then(term);
    let definition = definition.map(|(ty, body)| DeclarationKind::Definition(ty, body));

    let rules = [
        (Def, declared(empty().map(|()| Vec::new()), definition)),
        (Data, data(DataForm::Data)),
        (Newtype, data(DataForm::Newtype)),
        (Family, declared(parameters, family)),
        (Axiom, axiom),
    ];
    let rules = rules.map(|(word, rule)| (word, token(word).ignore_then(rule).boxed()));
    dispatch("a declaration", rules).then_ignore(token(Finish)).boxed()
}
