//! Errors that are not the program's fault if something that gadtc lacks would have lifted them.
//! See Note [A pragma is never an error] and Note [An import is never an error].

use gadtc_base::{Code, Diagnostic, Symbol};
use gadtc_elaborate::codes::*;
use gadtc_resolve::codes::{AMBIGUOUS_NAME, DUPLICATE_NAME, UNKNOWN_MODULE};
use gadtc_syntax::Excuse;
use gadtc_syntax::ast::{Extension::*, Extensions};

/// What a name that means the wrong type leads to.
const IN_KINDS: &[Code] = &[KIND_MISMATCH, DECLARATION_CYCLE, BAD_INSTANCE];

#[rustfmt::skip]
const EXCUSES: &[Excuse] = &[
    (&[DeepSubsumption], &[TYPE_MISMATCH, IMPREDICATIVE]),
    (&[DuplicateRecordFields], &[DUPLICATE_NAME, AMBIGUOUS_NAME]),
    (&[ExtendedDefaultRules], &[AMBIGUOUS_CONSTRAINT, BAD_DEFAULT]),
    (&[ImpredicativeTypes], &[IMPREDICATIVE, MISPLACED_TYPE, TYPE_MISMATCH, ESCAPE]),
    (&[IncoherentInstances, OverlappingInstances], &[OVERLAPPING_INSTANCES]),
    (&[PartialTypeSignatures], &[MISPLACED_TYPE]),
    (&[RequiredTypeArguments], &[MISPLACED_TYPE]),
];

/// An overloaded form is checked at the type that it has without the extension. Where that
/// succeeds, the instance that GHC would choose is the identity.
const OVERLOADED: &[Code] = &[TYPE_MISMATCH, NO_INSTANCE];

/// These count only in a file that has the text, without which their form cannot be written.
const EXCUSES_BY_FORM: &[(&str, Excuse)] = &[
    ("[", (&[OverloadedLists], OVERLOADED)),
    ("|", (&[MonadComprehensions], OVERLOADED)),
    ("newtype", (&[GeneralizedNewtypeDeriving], &[CANNOT_DERIVE])),
];

/// What gadtc lacks of a module's language and imports.
pub struct Doubts {
    pub extensions: Extensions,
    /// A missing module whose instances are in scope.
    pub instances: Option<Symbol>,
    /// A missing module that might have a type whose name was taken for a promoted constructor.
    pub types: Option<Symbol>,
}

impl Doubts {
    pub fn excuse<'d>(&self, text: &str, errors: impl Iterator<Item = &'d mut Diagnostic>) {
        const UNSOLVED: &[Code] = &[NO_INSTANCE, STUCK_FAMILY];
        let excuses = std::cell::LazyCell::new(|| {
            let by_form = EXCUSES_BY_FORM.iter().filter(|(sign, _)| text.contains(sign));
            by_form.map(|it| it.1).chain(EXCUSES.iter().copied()).collect::<Vec<_>>()
        });
        for error in errors {
            self.extensions.excuse(&excuses, error);
            for (module, codes, what) in
                [(self.instances, UNSOLVED, "an instance"), (self.types, IN_KINDS, "a type")]
            {
                if let Some(module) = module.filter(|_| codes.contains(&error.code)) {
                    error.code = UNKNOWN_MODULE;
                    error.message = format!(
                        "this may need {what} from `{module}`, which is not supported: {}",
                        error.message
                    );
                }
            }
        }
    }
}
