//! Looks up the literals in types, and the proofs that start with a [`Word`].

use super::{
    formulas::spine,
    needs_version_two, number_too_large, quote,
    scope::{Outcome, Resolver},
    tree::{Formula, FormulaKind, Operand},
};
use crate::{
    codes,
    globals::{Global, IN_PROOFS},
    spelling::Sort,
    words::Word,
};
use gadtc_calculi::Calculus;
use gadtc_fc::{Coercion, CoercionNode, Diagnostic, Literal, Natural, Span, Symbol, TypeLiteral};
use num_bigint::BigUint;

fn misused(word: Word, span: Span) -> Diagnostic {
    let message = format!("{} is written as in `{}`", quote(word.name().as_str()), word.usage());
    Diagnostic::new(codes::BAD_BUILTIN_PROOF, span, message)
}

impl Resolver<'_> {
    pub fn type_literal(&self, index: usize, span: Span) -> Outcome<TypeLiteral> {
        let number = match &self.literals[index] {
            &Literal::Int(number) => BigUint::try_from(number).ok(),
            Literal::Integer(number) => number.to_biguint(),
            Literal::String(codes) => {
                let text: Option<String> = codes.iter().copied().map(char::from_u32).collect();
                let surrogate =
                    || Diagnostic::new(codes::BAD_TOKEN, span, "a type cannot hold a surrogate");
                return text
                    .map(|text| TypeLiteral::Text(Symbol::new(&text)))
                    .ok_or_else(surrogate);
            }
            Literal::Char(_) | Literal::Double(_) => None,
        };
        let message = "a literal in a type is a string, or a whole number that is not negative";
        let number = number.ok_or_else(|| Diagnostic::new(codes::WRONG_SORT, span, message))?;
        Natural::new(&number).map(TypeLiteral::Number).ok_or_else(|| number_too_large(span))
    }

    /// The word that `formula` is, unless something else has its name.
    pub fn word(&self, formula: &Formula) -> Outcome<Option<Word>> {
        let FormulaKind::Name(name) = *formula.kind else { return Ok(None) };
        if self.format.calculus != Calculus::Fc
            || self.scope.find(Sort::Proof, name).is_some()
            || self.globals.find(name.symbol, name.reach, IN_PROOFS).is_some()
        {
            return Ok(None);
        }
        match Word::named(name.symbol) {
            Some(_) if !self.format.has_casts() => {
                Err(needs_version_two(name.span, &quote(name.symbol.as_str())))
            }
            word => Ok(word),
        }
    }

    pub fn built_in_proof(
        &mut self,
        word: Word,
        operands: &[Operand],
        span: Span,
    ) -> Outcome<Coercion> {
        let (node, further) = match (word, operands) {
            (Word::Unwrap, [Operand { marked: false, formula }, rest @ ..]) => {
                let Some(Global::Data(data)) = self.head(formula, Sort::Type)? else {
                    return Err(misused(word, formula.span));
                };
                let (own, further) = rest.split_at(rest.iter().take_while(|it| it.marked).count());
                let types = self.types(own)?;
                (CoercionNode::Unwrap(data, self.program.store.intern_types(&types)), further)
            }
            (Word::Phantom, [left, right, further @ ..]) if left.marked && right.marked => {
                (CoercionNode::Phantom(self.ty(&left.formula)?, self.ty(&right.formula)?), further)
            }
            (Word::Argument(position), [Operand { marked: false, formula }, further @ ..]) => {
                (CoercionNode::Argument(position, self.coercion(formula)?), further)
            }
            _ => return Err(misused(word, span)),
        };
        let head = self.prove(node);
        self.apply_or_instantiate(head, further)
    }

    /// `(inner : left ~ right)`
    pub fn stated(
        &mut self,
        inner: &Formula,
        [left, right]: &[Formula; 2],
        span: Span,
    ) -> Outcome<CoercionNode> {
        let (head, operands) = spine(inner);
        Ok(match (self.word(head)?, operands) {
            (Some(Word::Compute), []) => CoercionNode::Compute(self.ty(left)?, self.ty(right)?),
            (Some(Word::Kind), [Operand { marked: false, formula }]) => {
                CoercionNode::Kind(self.coercion(formula)?, self.ty(left)?, self.ty(right)?)
            }
            (Some(word @ (Word::Compute | Word::Kind)), _) => return Err(misused(word, span)),
            _ => CoercionNode::Restate(self.coercion(inner)?, self.ty(left)?, self.ty(right)?),
        })
    }
}
