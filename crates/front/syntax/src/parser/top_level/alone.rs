//! Reading the equations of one function apart from their file, after an edit to them.

use super::{Body, Text, is_past_limit};
use crate::ast::{Binding, BindingKind, Guess, Name};
use crate::lexer::{Kind, Token};
use crate::parser::lost::may_start_declaration;
use crate::parser::{binding::ValueDeclaration, module::Declaration};
use crate::{ast::Extension, codes};
use gadtc_base::Diagnostic;

/// What the parser makes of a stretch of text that defines one function.
pub struct Equations {
    /// Those that could be read, if any could.
    pub binding: Option<Binding>,
    pub errors: Vec<Diagnostic>,
    /// Whether it guesses that some names are declared; see Note [Guessing what was declared].
    pub has_guesses: bool,
}

impl Text<'_> {
    /// Reads the equations of `name` that stand at `column` before the offset `end`. The rest of the
    /// text is the declaration after them, which an error may point at. Gives nothing unless the
    /// whole file would be read in the same way, and nothing else in it would change.
    pub fn equations(self, name: Name, column: u32, end: usize) -> Option<Equations> {
        let tokens = &self.lexed.tokens;
        let is_own = |token: &Token| token.kind != Kind::End && (token.span.start as usize) < end;
        let count = tokens.partition_point(is_own);
        let is_head = |token: &Token| token.starts_line && token.column == column;
        let (last, next) = (&tokens[count.checked_sub(1)?], &tokens[count]);
        let is_apart = match self.text[end..].trim_start() {
            "" => next.kind == Kind::End,
            rest => is_head(next) && next.span.start as usize == self.text.len() - rest.len(),
        };
        if !(is_apart && is_head(&tokens[0]) && may_start_declaration(tokens[0].kind))
            || last.span.end as usize > end
            || self.lexed.is_cut_short
        {
            return None;
        }
        let run = self.run(0..count, column);
        let (mut body, mut errors) =
            (Body { is_past_imports: true, ..Body::default() }, run.errors);
        let is_name = |other: &Name| (other.qualifier, other.text) == (None, name.text);
        for declaration in run.declarations {
            match declaration {
                Ok(one @ Declaration::Value(ValueDeclaration::Clause(..))) => {
                    errors.extend(body.add(one).err());
                }
                Err(skipped) if !self.lexed.extensions.has(Extension::TemplateHaskell) => {
                    body.lose(&tokens[skipped], column);
                }
                _ => return None,
            }
        }
        let errors = self.all_errors(errors);
        let Body { all, values, has_lost_import, .. } = body;
        let mut bindings = values.bindings.bindings;
        let binding = bindings.pop();
        let is_other =
            |it: &Binding| !matches!(&it.kind, BindingKind::Function(own, _) if is_name(own));
        let (own, others): (Vec<_>, Vec<_>) =
            all.lost_names.into_iter().partition(|lost| is_name(&lost.name));
        let is_lost = own.iter().any(|lost| lost.guess == Guess::Value);
        let in_pragma = [codes::INVALID_PRAGMA, codes::UNKNOWN_EXTENSION];
        let spreads = run.read.end != count
            || !bindings.is_empty()
            || binding.as_ref().is_some_and(is_other)
            || is_lost == errors.is_empty()
            || own.iter().any(|lost| lost.guess == Guess::Fixity)
            || others.iter().any(|lost| lost.guess != Guess::Mention)
            || has_lost_import
            || all.has_unknown_names
            || all.has_lost_instances
            || all.dropped > 0
            || is_past_limit(&errors)
            || errors.iter().any(|error| in_pragma.contains(&error.code));
        let has_guesses = binding.is_none() || !others.is_empty();
        (!spreads).then_some(Equations { binding, errors, has_guesses })
    }
}
