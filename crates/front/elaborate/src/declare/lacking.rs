//! The forms that are parsed and resolved, and that have no meaning here.

use crate::inference::{Fallible, Inference};
use gadtc_base::Span;
use gadtc_syntax::ast::{Strategy, TypeBody, TypeDeclaration};

impl Inference<'_> {
    pub fn lack<T>(&mut self, span: Span, what: &str) -> Fallible<T> {
        self.fail(gadtc_syntax::codes::UNSUPPORTED_SYNTAX, span, format!("{what} is not supported"))
    }

    pub(super) fn refuse_lacking(&mut self, declaration: &TypeDeclaration) -> Fallible<()> {
        let TypeBody::Class(class) = &declaration.body else { return Ok(()) };
        if let Some(signature) = class.default_signatures.first() {
            return self.lack(signature.span, "a default signature");
        }
        Ok(())
    }

    pub fn refuse_strategy(&mut self, strategy: Option<&Strategy>, span: Span) -> Fallible<()> {
        match strategy {
            None | Some(Strategy::Stock) => Ok(()),
            Some(_) => self.lack(span, "deriving by a strategy other than `stock`"),
        }
    }
}
