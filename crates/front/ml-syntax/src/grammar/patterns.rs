//! Patterns.

use super::{Reader, Rule, after, each_after, listed, parenthesised};
use crate::ast::{Constant, Item, Name, Pattern, PatternKind, Type};
use crate::token::Token;
use chumsky::prelude::*;
use gadtc_base::symbol;

pub(super) fn constant<'t>() -> Rule<'t, Constant> {
    select! { Token::Constant(constant) => constant }.boxed()
}

impl Reader {
    /// An identifier of a value, even one that could be read as more than that.
    pub(super) fn value_name(&self) -> Rule<'_, Name> {
        self.named(|token| match token {
            Token::Name(name) => Some(*name),
            Token::Equals => Some(symbol!("=")),
            Token::Splice => Some(symbol!("^")),
            _ => None,
        })
    }

    pub(super) fn atomic_pattern<'t>(
        &'t self,
        pattern: Rule<'t, Pattern>,
    ) -> Rule<'t, Item<Pattern>> {
        let simple = choice((
            just(Token::Underscore).map(|_| PatternKind::Wildcard),
            constant().map(PatternKind::Constant),
            just(Token::Op).ignore_then(self.name()).map(PatternKind::Name),
            listed(Token::OpenBracket, pattern.clone(), Token::CloseBracket).map(PatternKind::List),
        ));
        let tuple = parenthesised(pattern).map_with(|mut parts, extra| match parts.len() {
            1 => parts.remove(0),
            _ => Pattern::new(PatternKind::Tuple(parts), self.span(extra.span())),
        });
        let operand = self.located(simple).or(tuple).map(Item::Operand);
        self.name().map(Item::Word).or(operand).labelled("a pattern").boxed()
    }

    pub(super) fn flat_pattern<'t>(&'t self, pattern: Rule<'t, Pattern>) -> Rule<'t, Pattern> {
        self.located(
            self.atomic_pattern(pattern).repeated().at_least(1).collect().map(PatternKind::Flat),
        )
    }

    pub(super) fn pattern<'t>(&'t self, annotation: Rule<'t, Type>) -> Rule<'t, Pattern> {
        let pattern = recursive(|pattern| {
            let pattern = self.nested(pattern);
            let annotated =
                self.flat_pattern(pattern.clone()).then(each_after(Token::Colon, annotation));
            annotated.then(after(Token::As, pattern)).map(|((flat, types), inner)| {
                let annotate = |pattern: Pattern, ty: Type| {
                    let span = pattern.span.to(ty.span);
                    Pattern::new(PatternKind::Annotated(pattern, ty), span)
                };
                let outer = types.into_iter().fold(flat, annotate);
                let Some(inner) = inner else { return outer };
                let span = outer.span.to(inner.span);
                Pattern::new(PatternKind::As(outer, inner), span)
            })
        });
        pattern.boxed()
    }
}
