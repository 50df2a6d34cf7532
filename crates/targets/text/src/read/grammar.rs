//! The grammar of `docs/target-text.md`.
//!
//! Whatever can be chained without brackets is parsed as a list and folded afterwards, so the
//! depth of the parser's recursion is the nesting that the lexer has limited.

mod omega;
mod terms;

use super::{
    Format,
    parsing::*,
    token::Kind::{self, *},
    tree::{
        Abbreviation, Binder, Constructor, Declaration, DeclarationKind, Formula, FormulaKind,
        Operand, Sides, Typed,
    },
};
use crate::{Version, globals::Global};
use chumsky::prelude::*;
use gadtc_calculi::Calculus;
use gadtc_fc::{DataForm, Role, Span, Strictness, builtin};

fn sugar(head: Global, operands: impl IntoIterator<Item = Operand>, span: Span) -> FormulaKind {
    FormulaKind::Apply(
        Formula::new(FormulaKind::Builtin(head), span),
        operands.into_iter().collect(),
    )
}

fn unmarked(formula: Formula) -> Operand {
    Operand { marked: false, formula }
}

/// The type that stands in where a calculus writes none.
fn unit(span: Span) -> Formula {
    Formula::new(FormulaKind::Builtin(Global::Data(builtin::UNIT)), span)
}

/// What may stand before the rest of a formula, and takes all of it.
enum Opener {
    Forall(Vec<Binder>),
    Function(Vec<Binder>),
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
            Opener::Function(binders) => FormulaKind::Function(binders, body),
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

/// What may follow the first formula in parentheses.
enum Rest {
    Components(Vec<Formula>),
    Cast(Formula),
    Stated([Formula; 2]),
}

fn in_parentheses<'a>(format: Format, whole: Rule<'a, Formula>) -> Rule<'a, FormulaKind> {
    if !format.has_casts() {
        return commas(whole).map(FormulaKind::Round).boxed();
    }
    let sides = whole.clone().then_ignore(token(Tilde)).then(whole.clone());
    let rest = choice((
        token(Cast).ignore_then(whole.clone()).map(Rest::Cast),
        token(Colon).ignore_then(sides).map(|sides| Rest::Stated(sides.into())),
        many(token(Comma).ignore_then(whole.clone())).map(Rest::Components),
    ));
    let join = |(first, rest)| match rest {
        Rest::Components(others) => FormulaKind::Round([first].into_iter().chain(others).collect()),
        Rest::Cast(proof) => FormulaKind::Cast(first, proof),
        Rest::Stated(sides) => FormulaKind::Stated(first, sides),
    };
    whole.then(rest).map(join).boxed()
}

/// The rules that are built on formulas.
#[derive(Clone)]
struct Formulas<'a> {
    format: Format,
    whole: Rule<'a, Formula>,
    atom: Rule<'a, Formula>,
    /// What an axiom states.
    sides: Rule<'a, Sides>,
    /// What a constructor or a type demands: `{s ~ t}`, or the type of a staged pair.
    premise: Rule<'a, Sides>,
    /// `: T`, which erased text leaves out.
    annotation: Rule<'a, Formula>,
    typed: Rule<'a, Typed>,
    /// `type t = T` or `proof p = c`
    abbreviation: Rule<'a, Abbreviation>,
    /// `(type t = T)`
    binder_abbreviation: Rule<'a, Binder>,
    /// `a` or `(a : kind)`
    type_variable: Rule<'a, Binder>,
}

impl<'a> Formulas<'a> {
    fn on(format: Format, whole: Rule<'a, Formula>) -> Self {
        let calculus = format.calculus;
        let literals =
            [Literal, WideNumber].map(|kind| (kind, spanned(literal().map(FormulaKind::Literal))));
        let axiom = round(token(Axiom).ignore_then(name())).map(FormulaKind::Axiom);
        let list = square(whole.clone()).map_with(|item, extra| {
            sugar(Global::Data(builtin::LIST), [unmarked(item)], span(extra))
        });
        let refl = (OpenAngle, spanned(angle(whole.clone()).map(FormulaKind::Refl)));
        let atom = dispatch(
            "a type or coercion",
            [
                (Name, spanned(formula_name().map(FormulaKind::Name))),
                (OpenRound, spanned(round(in_parentheses(format, whole.clone())).or(axiom))),
                (OpenSquare, spanned(list)),
                (Tick, spanned(token(Tick).ignore_then(name()).map(FormulaKind::Promoted))),
            ]
            .into_iter()
            .chain((!matches!(calculus, Calculus::Fs | Calculus::Fomega)).then_some(refl))
            .chain(literals.into_iter().filter(|_| format.version >= Version::Two)),
        );
        let mut relation = token(Tilde).to(Role::Nominal).boxed();
        if format.has_casts() {
            let laxer =
                token(TildeR).to(Role::Representational).or(token(TildeP).to(Role::Phantom));
            relation = relation.or(laxer).boxed();
        }
        let sides = group((whole.clone(), relation, whole.clone()));
        let (sides, premise) = match calculus {
            Calculus::Fs => {
                let pair = angle(whole.clone()).map(Sides::Pair).boxed();
                (pair.clone(), pair)
            }
            _ => {
                let sides =
                    sides.map(|(left, role, right)| Sides::Equation(left, role, right)).boxed();
                (sides.clone(), curly(sides).boxed())
            }
        };
        let annotation = match calculus {
            Calculus::Erased => empty().map(|()| unit(Span::NOWHERE)).boxed(),
            _ => token(Colon).ignore_then(whole.clone()).boxed(),
        };
        let typed = variable().then(annotation.clone());
        let typed = typed.map(|(name, ty)| Typed { name, ty }).boxed();
        let equated = |word| {
            token(word).ignore_then(new_name()).then_ignore(token(Equals)).then(whole.clone())
        };
        let of_type = equated(Type).map(|(name, ty)| Abbreviation::Type(name, ty)).boxed();
        let of_proof = equated(Proof).map(|(name, proof)| Abbreviation::Proof(name, proof));
        let kinded = round(typed.clone()).map(|Typed { name, ty }| Binder::Type(name, Some(ty)));
        let abbreviation = match calculus {
            Calculus::Guarded | Calculus::Fs | Calculus::Fomega => of_type.clone(),
            _ => of_type.clone().or(of_proof).boxed(),
        };
        let among_binders = if format.has_casts() { abbreviation.clone() } else { of_type };
        Self {
            format,
            atom,
            sides,
            premise,
            annotation,
            abbreviation,
            binder_abbreviation: round(among_binders).map(Binder::Abbreviation).boxed(),
            type_variable: variable().map(|name| Binder::Type(name, None)).or(kinded).boxed(),
            typed,
            whole,
        }
    }

    fn new(format: Format) -> Self {
        Self::on(format, recursive(|whole| Self::on(format, whole.boxed()).formula()).boxed())
    }

    fn type_binder(&self) -> Rule<'a, Binder> {
        self.type_variable.clone().or(self.binder_abbreviation.clone()).boxed()
    }

    /// `@a` or `@(a : kind)`
    fn hidden_binder(&self) -> Rule<'a, Binder> {
        let hidden = token(At).ignore_then(self.type_variable.clone());
        hidden.or(self.binder_abbreviation.clone()).boxed()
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
        let (bracket, link) = match self.format.calculus {
            Calculus::Fs => (OpenAngle, Arrow),
            _ => (OpenCurly, Implies),
        };
        let guard = self.premise.clone().then_ignore(token(link));
        let function = some(self.type_binder()).delimited_by(token(Lambda), token(Dot));
        let special = match self.format.calculus {
            Calculus::Fomega => (Lambda, function.map(Opener::Function).boxed()),
            _ => (bracket, guard.map(Opener::Guard).boxed()),
        };
        let shared = self.abbreviation.clone().delimited_by(token(Let), token(In));
        let opener = dispatch(
            "a type or coercion",
            [
                (Forall, forall.map(Opener::Forall).boxed()),
                special,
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

    /// A part that erased text does not have.
    fn if_typed<T: Default + 'a>(&self, part: impl Parse<'a, T>) -> Rule<'a, T> {
        if self.format.calculus == Calculus::Erased {
            empty().map(|()| T::default()).boxed()
        } else {
            part.boxed()
        }
    }

    fn constructor(&self) -> Rule<'a, Constructor> {
        let strictness =
            token(Bang).or_not().map(|bang| bang.map_or(Strictness::Lazy, |_| Strictness::Strict));
        let field = match self.format.calculus {
            Calculus::Erased => token(Blank).map(unit).boxed(),
            _ => self.atom.clone(),
        };
        let fields = many(strictness.then(field));
        group((
            new_name(),
            self.if_typed(many(self.hidden_binder())),
            self.if_typed(many(self.premise.clone())),
            fields,
        ))
        .map(|(name, hidden, equations, fields)| Constructor { name, hidden, equations, fields })
        .boxed()
    }

    /// The constructors of one type in erased text. The type goes by the name of the first.
    fn nameless_data(&self) -> Rule<'a, Declaration> {
        let constructors = self.constructor().separated_by(token(Bar)).at_least(1).collect();
        let declare = |all: Vec<Constructor>| Declaration {
            name: all[0].name,
            binders: Vec::new(),
            kind: DeclarationKind::Data(DataForm::Data, None, all),
        };
        constructors.map(declare).boxed()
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
pub fn declaration<'a>(format: Format) -> Rule<'a, Declaration> {
    let (calculus, formulas) = (format.calculus, Formulas::new(format));
    let term = recursive(|term| formulas.term(term.boxed()));
    let annotation = formulas.annotation.clone();
    let parameters = many(token(At).or_not().ignore_then(formulas.type_binder())).boxed();

    let constructors = token(Where).ignore_then(alternatives(formulas.constructor())).or_not();
    let roles = match format.has_casts() {
        true => token(Roles).ignore_then(some(name())).or_not().boxed(),
        false => empty().map(|()| None).boxed(),
    };
    let data = |form| {
        let kind = move |(roles, all): (_, Option<_>)| {
            DeclarationKind::Data(form, roles, all.unwrap_or_default())
        };
        declared(parameters.clone(), roles.clone().then(constructors.clone()).map(kind))
    };
    let equation = token(Colon).ignore_then(formulas.sides.clone());
    let axiom = declared(many(formulas.type_binder()), equation.map(DeclarationKind::Axiom));
    let axioms = token(Where).ignore_then(alternatives(axiom.clone())).or_not();
    let family =
        annotation.clone().then(axioms).map(|(kind, all)| DeclarationKind::Family(kind, all));
    let definition = annotation.then_ignore(token(Equals)).then(term);
    let definition = definition.map(|(ty, body)| DeclarationKind::Definition(ty, body));

    let left_out = match calculus {
        Calculus::Erased => token(Colon).ignore_then(token(Blank)).map(unit).boxed(),
        _ => formulas.annotation.clone(),
    };

    let mut rules = vec![
        (Def, declared(empty().map(|()| Vec::new()), definition)),
        (Assume, declared(empty().map(|()| Vec::new()), left_out.map(DeclarationKind::LeftOut))),
    ];
    if calculus == Calculus::Erased {
        rules.push((Data, formulas.nameless_data()));
    } else if calculus == Calculus::Fomega {
        rules.extend(formulas.omega_declarations(parameters));
    } else {
        rules.extend([
            (Data, data(DataForm::Data)),
            (Newtype, data(DataForm::Newtype)),
            (Family, declared(parameters, family)),
            (Axiom, axiom),
        ]);
    }
    let rules = rules.into_iter().map(|(word, rule)| (word, token(word).ignore_then(rule).boxed()));
    dispatch("a declaration", rules).then_ignore(token(Finish)).boxed()
}
