//! Types.

use super::{Reader, Rule, after, listed, parenthesised, separated, word};
use crate::ast::{Binder, Name, Type, TypeKind};
use crate::token::Token;
use chumsky::prelude::*;
use gadtc_base::symbol;

impl Reader {
    pub(super) fn type_variable(&self) -> Rule<'_, Name> {
        let variable = |token: &Token| match token {
            Token::TypeVariable(name) => Some(*name),
            _ => None,
        };
        self.named(variable).labelled("a type variable").boxed()
    }

    /// None, one, or several in parentheses.
    pub(super) fn type_variables(&self) -> Rule<'_, Vec<Name>> {
        let several = parenthesised(self.type_variable()).filter(|all| !all.is_empty());
        let one = self.type_variable().map(|one| vec![one]);
        one.or(several).or_not().map(Option::unwrap_or_default).boxed()
    }

    pub(super) fn type_name(&self) -> Rule<'_, Name> {
        self.named(|token| match token {
            Token::Name(name) if !name.is_operator() => Some(*name),
            _ => None,
        })
    }

    /// `{'a, b <: C}.`, where the paper may leave out the dot.
    pub(super) fn binders<'t>(&'t self, ty: Rule<'t, Type>) -> Rule<'t, Vec<Binder>> {
        let sort = just(Token::Colon).then(word("class")).map(|_| None);
        let class = self.type_name().then(word("<:").ignore_then(ty).map(Some).or(sort));
        let class = class.map(|(name, bound)| Binder::Class(name, bound));
        let binder = self.type_variable().map(Binder::Type).or(class).boxed();
        listed(Token::OpenBrace, binder, Token::CloseBrace)
            .then_ignore(just(Token::Dot).or_not())
            .boxed()
    }

    pub(super) fn ty(&self) -> Rule<'_, Type> {
        let ty = recursive(|ty| {
            let ty = self.nested(ty);
            let class = ty.clone().delimited_by(just(Token::OpenParen), just(Token::CloseParen));
            let constructor = self.type_name().then(class.or_not());
            let constructor = constructor.map_with(|parts, extra| (parts, self.span(extra.span())));
            let constructor = constructor.boxed();
            let apply = |arguments: Vec<Type>, ((name, class), span): ((_, Option<Type>), _)| {
                let whole = arguments.first().map_or(span, |first: &Type| first.span.to(span));
                match class {
                    Some(class) => Type::new(TypeKind::OfClass(arguments, name, class), whole),
                    None => Type::new(TypeKind::Apply(arguments, name), whole),
                }
            };

            let method = self.type_name().then_ignore(just(Token::Colon)).then(ty.clone());
            let gap = just(Token::Comma).or(just(Token::Semicolon));
            let methods = method.separated_by(gap).at_least(1).collect().map(TypeKind::Object);
            let angled = methods.or(ty.clone().map(TypeKind::Code));
            let angled = angled.delimited_by(just(Token::OpenAngle), just(Token::CloseAngle));
            let single = choice((
                self.located(self.type_variable().map(TypeKind::Variable).or(angled)),
                constructor.clone().map(move |name| apply(Vec::new(), name)),
            ));
            let arguments = single.map(|one| vec![one]).or(parenthesised(ty.clone()));
            let applied =
                arguments.labelled("a type").then(constructor.repeated().collect::<Vec<_>>());
            let applied = applied.validate(move |(arguments, names), extra, errors| {
                let mut types =
                    names.into_iter().fold(arguments, |types, name| vec![apply(types, name)]);
                if types.len() != 1 {
                    errors.emit(Rich::custom(
                        extra.span(),
                        "the name of a type must follow these arguments",
                    ));
                    return Type::new(TypeKind::Tuple(types), self.span(extra.span()));
                }
                types.remove(0)
            });

            let product = separated(applied.boxed(), Token::Name(symbol!("*")));
            let product = product.map_with(|mut parts, extra| match parts.len() {
                1 => parts.remove(0),
                _ => Type::new(TypeKind::Tuple(parts), self.span(extra.span())),
            });
            let arrow = product.then(after(Token::Arrow, ty.clone()));
            let arrow = arrow.map_with(|(from, to), extra| match to {
                Some(to) => Type::new(TypeKind::Arrow(from, to), self.span(extra.span())),
                None => from,
            });
            let mu = word("mu").ignore_then(self.type_variable()).then_ignore(just(Token::Dot));
            let mu = mu.then(ty.clone()).map(|(name, body)| TypeKind::Mu(name, body));
            let forall = self.binders(ty.clone()).then(ty);
            let forall = forall.map(|(binders, body)| TypeKind::Forall(binders, body));
            self.located(mu.or(forall)).or(arrow).labelled("a type")
        });
        ty.boxed()
    }
}
