//! The forms that depend on an extension. See Note [A pragma is never an error].

use super::prelude::*;
use crate::Excuse;

/// The extensions whose forms cannot be told from a mistake.
pub const EXCUSES: &[Excuse] = {
    use Extension::*;
    &[(
        &[
            AlternativeLayoutRule,
            RelaxedLayout,
            RequiredTypeArguments,
            TemplateHaskell,
            TypeAbstractions,
        ],
        &[codes::UNEXPECTED_TOKEN, codes::INVALID_HEAD],
    )]
};

#[inline]
pub fn has(input: &mut Input, extension: Extension) -> bool {
    input.state().lexed.extensions.has(extension)
}

/// Whether syntax from after GHC 9.0 is read as such.
pub fn is_recent(input: &mut Input) -> bool {
    input.state().lexed.extensions.is_recent
}

/// Fails at the next token, which begins `what`, if the extension that allows it is off.
#[inline]
pub fn require(input: &mut Input, extension: Extension, what: &str) -> Parsed<()> {
    if has(input, extension) {
        return Ok(());
    }
    let error = extension.needed(here(input), what);
    Err(fail(input, error))
}

/// [`require`], if the next token is `kind`.
pub fn gate<'t>(kind: Kind, extension: Extension, what: &'static str) -> impl Rule<'t, ()> {
    rule(move |input| if peek(input) == kind { require(input, extension, what) } else { Ok(()) })
}

/// Fails at the next token, which begins `what`, a form of an extension that gadtc lacks.
#[cold]
pub fn lack<T>(input: &mut Input, extension: Extension, what: &str) -> Parsed<T> {
    let error = input.state().lexed.extensions.lacking(here(input), what, extension);
    Err(fail(input, error))
}

/// [`lack`], if the next token is `kind`.
pub fn forbid<'t>(kind: Kind, what: &'static str, extension: Extension) -> impl Rule<'t, ()> {
    rule(move |input| if peek(input) == kind { lack(input, extension, what) } else { Ok(()) })
}

/// [`lack`], for an ordinary form to which the extension, if it is on, gives another meaning.
#[inline]
pub fn unchanged_by(input: &mut Input, extension: Extension, what: &str) -> Parsed<()> {
    if has(input, extension) { lack(input, extension, what) } else { Ok(()) }
}
