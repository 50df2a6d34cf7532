//! Walks over written types.

use gadtc_base::{FewSet, Symbol, deep};
use gadtc_syntax::ast::{Type, TypeBinder, TypeKind, Word};

pub fn unparenthesised(mut ty: &Type) -> &Type {
    while let TypeKind::Parenthesised(inner) = &*ty.kind {
        ty = inner;
    }
    ty
}

/// The variables of an outermost `forall`, if there is one, and the rest.
pub fn split_signature(ty: &Type) -> (Option<&[TypeBinder]>, &Type) {
    match &*ty.kind {
        TypeKind::Forall(binders, body) => (Some(binders), body),
        _ => (None, ty),
    }
}

/// The type variables that occur free in some types, in order of first occurrence.
#[derive(Default)]
pub struct FreeVariables {
    found: Vec<Word>,
    seen: FewSet<Symbol>,
    bound: gadtc_base::Map<Symbol, u32>,
}

impl FreeVariables {
    pub fn add(&mut self, ty: &Type) {
        match &*ty.kind {
            TypeKind::Variable(word) => {
                if self.bound.get(&word.text).is_none_or(|&binders| binders == 0)
                    && self.seen.insert(word.text)
                {
                    self.found.push(*word);
                }
            }
            TypeKind::Forall(binders, body) | TypeKind::VisibleForall(binders, body) => {
                self.bind(binders);
                deep(|| self.add(body));
                for binder in binders {
                    *self.bound.entry(binder.name.text).or_insert(1) -= 1;
                }
            }
            _ => deep(|| ty.each_part(|part| self.add(part))),
        }
    }

    /// Adds the kinds of `binders`, and takes their variables as bound from then on.
    pub fn bind(&mut self, binders: &[TypeBinder]) {
        for binder in binders {
            binder.kind.iter().for_each(|kind| self.add(kind));
            *self.bound.entry(binder.name.text).or_default() += 1;
        }
    }

    pub fn words(&self) -> impl Iterator<Item = Word> {
        self.found.iter().copied()
    }
}
