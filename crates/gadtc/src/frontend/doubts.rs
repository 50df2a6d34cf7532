//! Errors that are not the program's fault if something that gadtc lacks would have lifted them.
//! See Note [A pragma is never an error] and Note [An import is never an error].

use gadtc_base::{Code, Diagnostic, Severity, Symbol};
use gadtc_elaborate::codes::*;
use gadtc_resolve::codes::{AMBIGUOUS_NAME, DUPLICATE_NAME, UNKNOWN_MODULE};
use gadtc_resolve::{Global, Names, Sort};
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
const EXCUSES_BY_FORM: &[(&str, Excuse)] =
    &[("[", (&[OverloadedLists], OVERLOADED)), ("|", (&[MonadComprehensions], OVERLOADED))];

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
                    blame_module(error, what, module);
                }
            }
        }
    }
}

fn blame_module(error: &mut Diagnostic, what: &str, module: Symbol) {
    error.code = UNKNOWN_MODULE;
    error.message =
        format!("this may need {what} from `{module}`, which is not supported: {}", error.message);
    error.helps.clear();
    error.insertions.clear();
    error.remedy = None;
}

/// Whether `error` quotes a type in which `name` occurs.
fn speaks_of(error: &Diagnostic, name: Symbol) -> bool {
    let labels = error.labels.iter().chain([&error.primary]).map(|label| &label.message);
    let texts = labels.chain(&error.notes).chain([&error.message]);
    let mut quoted = texts.flat_map(|text| text.split('`').skip(1).step_by(2));
    let is_part = |next: char| match name.is_operator() {
        true => !next.is_alphanumeric() && !" ()[],".contains(next),
        false => next.is_alphanumeric() || "_'".contains(next),
    };
    quoted.any(|text| text.split(|next| !is_part(next)).any(|word| word == name.as_str()))
}

/// Makes `error` one of support if it speaks of an abstract type, or is of a sort that may follow
/// from a wrong guess about one. See Note [Abstract types].
pub fn excuse_by_abstracts(names: &Names, error: &mut Diagnostic) {
    /// What the superclasses and dependencies of a class might have lifted.
    const BY_CLASS: &[Code] =
        &[NO_INSTANCE, STUCK_FAMILY, AMBIGUOUS_CONSTRAINT, AMBIGUOUS_TYPE, UNDECIDABLE];
    /// What the kinds of parameters might have.
    const BY_KIND: &[Code] = &[KIND_MISMATCH, BAD_CONSTRUCTOR];
    let may_follow = |&(one, parameters): &(&Global, usize)| {
        one.sort == Sort::Class && BY_CLASS.contains(&error.code)
            || parameters > 0 && BY_KIND.contains(&error.code)
    };
    let is_about_types = error.code.severity == Severity::Error
        && (KIND_MISMATCH.number..=INSTANCES_TOO_DEEP.number).contains(&error.code.number);
    let named = || names.abstracts().find(|(one, _)| speaks_of(error, one.text));
    if is_about_types
        && let Some((Global { text, module, .. }, _)) =
            named().or_else(|| names.abstracts().find(may_follow))
    {
        blame_module(error, &format!("more of `{text}`"), *module);
    }
}
