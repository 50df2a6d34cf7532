//! `LiberalTypeSynonyms`: a type is judged only once its synonyms have been expanded. So the argument
//! of a synonym may be polymorphic, or be a synonym or family that lacks arguments of its own.

use super::convert::Head;
use crate::inference::{Fallible, Inference};
use gadtc_base::{Map, Set, Span, deep, symbol};
use gadtc_solver::{Ty, TyNode};
use gadtc_syntax::ast::{Extension, Type};

#[derive(Default)]
pub struct Liberal {
    /// How many arguments of synonyms are being checked, one inside another.
    depth: u32,
    /// Variables that stand for what lacks arguments, with those that it has.
    partial: Map<Ty, (Head, Vec<Ty>)>,
}

impl Liberal {
    /// Whether the type in hand is part of the argument of a synonym.
    pub fn is_unexpanded(&self) -> bool {
        self.depth > 0
    }
}

impl Inference<'_> {
    /// GHC judges a kind in this way too.
    fn is_liberal(&self) -> bool {
        self.is_in_kind || self.module.extensions.has(Extension::LiberalTypeSynonyms)
    }

    pub(super) fn check_synonym_argument(&mut self, written: &Type, kind: Ty) -> Fallible<Ty> {
        let levels = u32::from(self.is_liberal());
        self.liberal.depth += levels;
        let checked = self.check_monotype(written, kind);
        self.liberal.depth -= levels;
        checked
    }

    /// A variable of kind `kind` for `head`, which has too few `arguments`.
    pub(super) fn stand_in(&mut self, head: Head, arguments: &[Ty], kind: Ty) -> Ty {
        let rigid = self.solver.rigid(symbol!("f"), kind);
        let variable = self.types().rigid(rigid);
        self.liberal.partial.insert(variable, (head, arguments.to_vec()));
        variable
    }

    /// Judges what the outermost synonym has become.
    pub(super) fn finish_expansion(&mut self, ty: Ty, span: Span) -> Fallible<Ty> {
        if self.liberal.is_unexpanded() || !self.is_liberal() {
            return Ok(ty);
        }
        let ty = self.without_stand_ins(ty, span, &mut Map::default())?;
        let (mut pending, mut seen) = (vec![ty], Set::default());
        while let Some(part) = pending.pop() {
            let types = self.view();
            match (types[part], types.as_arrow(part)) {
                _ if !types.is_polymorphic(part) || !seen.insert(part) => {}
                (_, Some((from, to))) => pending.extend([from, to]),
                (
                    TyNode::Forall(_, body)
                    | TyNode::Qualified(_, body)
                    | TyNode::Guard(_, _, body),
                    _,
                ) => pending.push(body),
                _ => return self.refuse_polytype(part, span),
            }
        }
        Ok(ty)
    }

    fn without_stand_ins(&mut self, ty: Ty, span: Span, done: &mut Map<Ty, Ty>) -> Fallible<Ty> {
        let ty = self.types().zonk(ty);
        if let Some(&known) = done.get(&ty).or(ty.is_closed().then_some(&ty)) {
            return Ok(known);
        }
        let (head, arguments) = self.view().spine(ty);
        let new = deep(|| match (self.liberal.partial.get(&head).cloned(), self.view()[ty]) {
            (Some((head, earlier)), _) => {
                let kind = self.solver.kind_of(ty);
                let applied =
                    self.saturate(head, &[&earlier, &arguments[..]].concat(), kind, span)?;
                self.without_stand_ins(applied, span, done)
            }
            (None, TyNode::Forall(quantifier, body)) => {
                let rigid = self.solver.rigid(quantifier.name, quantifier.kind);
                let variable = self.types().rigid(rigid);
                let body = self.types().instantiate(body, &[variable]);
                let body = self.without_stand_ins(body, span, done)?;
                Ok(self.types().forall(&[(rigid, quantifier.visibility)], body))
            }
            (None, node) => {
                let (mut parts, mut images) = (Vec::new(), Map::default());
                self.view().each_child(node, |part| parts.push(part));
                for part in parts {
                    images.insert(part, self.without_stand_ins(part, span, done)?);
                }
                Ok(self.types().replace(ty, &images))
            }
        })?;
        done.insert(ty, new);
        Ok(new)
    }
}
