//! The program's own messages, which it writes with `TypeError`.

use crate::codes;
use crate::environment::TypeEntity;
use crate::inference::Inference;
use gadtc_base::{Diagnostic, Set, Span, symbol};
use gadtc_fc::{FamilyId, TypeLiteral};
use gadtc_resolve::Namespace;
use gadtc_solver::{Namer, Ty, TyNode};

/// How many parts of one message are shown.
const MOST_PARTS: usize = 1_000;

impl Inference<'_> {
    fn error_family(&self) -> Option<FamilyId> {
        match self
            .entities
            .types
            .get(&self.names.library(Namespace::Type, symbol!("TypeError"))?)?
        {
            TypeEntity::Family(family) => Some(*family),
            _ => None,
        }
    }

    pub fn may_be_custom_error(&self, ty: Ty) -> bool {
        self.view().has_families(ty) && self.error_family().is_some()
    }

    /// Refuses a declared type with an error written in it. As in GHC, no family is reduced.
    pub fn refuse_custom_error(&mut self, ty: Ty, span: Span) -> bool {
        let error =
            self.may_be_custom_error(ty).then(|| self.custom_error(vec![ty], span)).flatten();
        error.map(|error| self.report(error)).is_some()
    }

    /// The message of the first `TypeError` in `types`.
    pub(super) fn custom_error(&self, mut types: Vec<Ty>, span: Span) -> Option<Diagnostic> {
        let (error, mut seen) = (self.error_family()?, Set::default());
        types.reverse();
        while let Some(ty) = types.pop() {
            let (view, first) = (self.view(), types.len());
            match view.view(ty) {
                TyNode::Family(family, arguments) if family == error => {
                    let text = self.message_text(*view[arguments].last()?);
                    let mut lines = text.lines().map(str::to_owned);
                    let diagnostic = Diagnostic::new(
                        codes::CUSTOM_ERROR,
                        span,
                        lines.next().unwrap_or_default(),
                    );
                    return Some(lines.fold(diagnostic, Diagnostic::note));
                }
                node if seen.insert(ty) => view.each_child(node, |part| types.push(part)),
                _ => {}
            }
            types[first..].reverse();
        }
        None
    }

    fn message_text(&self, message: Ty) -> String {
        let (theory, mut namer) = (&*self.solver.theory, Namer::default());
        let (mut text, mut pending) = (String::new(), vec![("", message)]);
        for _ in 0..MOST_PARTS {
            let Some((before, part)) = pending.pop() else { break };
            text += before;
            let name = theory.types.head(part).map(|con| theory.cons[con].name.as_str());
            match (name, &theory.visible_spine(part).1[..]) {
                (Some(":<>:"), &[left, right]) => pending.extend([("", right), ("", left)]),
                (Some(":$$:"), &[above, below]) => pending.extend([("\n", below), ("", above)]),
                (Some("Text"), &[ty])
                    if let Some(TypeLiteral::Text(own)) = theory.types.as_literal(ty) =>
                {
                    text += own.as_str()
                }
                (Some("ShowType"), &[ty]) => text += &namer.show(theory, ty),
                _ => text += &namer.show(theory, part),
            }
        }
        text
    }
}
