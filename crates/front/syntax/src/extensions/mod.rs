//! Which extensions a module has.
//!
//! Note [A pragma is never an error]
//! A pragma only changes this set, whether or not gadtc has the extension. A form that gadtc lacks
//! is refused where it is used: as unsupported if its extension is on, and as a mistake if it is
//! off. Some extensions have no form of their own, and only let more programs through. For those,
//! [`Extensions::excuse`] reports as unsupported each error that the extension might have lifted.

mod names;

pub use names::Extension;

use crate::codes;
use gadtc_base::{Code, Diagnostic, Span};
use names::{BEYOND_THE_REPORTS, Extension::*, FLAGS, GHC_2021, GHC_2024, HARMLESS};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Set([u64; Extension::COUNT.div_ceil(64)]);

impl Set {
    #[inline]
    fn contains(&self, extension: Extension) -> bool {
        self.0[extension as usize / 64] >> (extension as usize % 64) & 1 == 1
    }

    fn put(&mut self, extension: Extension, present: bool) {
        let (word, bit) = (&mut self.0[extension as usize / 64], 1 << (extension as usize % 64));
        *word = if present { *word | bit } else { *word & !bit };
    }
}

/// The language that a module names, if any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Edition {
    #[default]
    Unnamed,
    Haskell98,
    Haskell2010,
    Ghc2021,
    Ghc2024,
}

impl Edition {
    /// The extensions that gadtc assumes under this edition, and those that it asks for.
    fn extensions(self) -> [&'static [&'static [Extension]]; 2] {
        const FFI: &[Extension] = &[ForeignFunctionInterface];
        const ALL: &[&[Extension]] = &[HARMLESS, FFI, BEYOND_THE_REPORTS];
        match self {
            Self::Unnamed => [ALL, &[]],
            Self::Haskell98 => [&[HARMLESS], &[&[NPlusKPatterns]]],
            Self::Haskell2010 => [&[HARMLESS, FFI], &[]],
            Self::Ghc2021 => [ALL, &[GHC_2021]],
            Self::Ghc2024 => [ALL, &[GHC_2021, GHC_2024]],
        }
    }
}

/// What the pragmas of a module say. As in GHC, the last edition is the base wherever it stands,
/// and the last mention of an extension overrides it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pragmas {
    edition: Edition,
    on: Set,
    off: Set,
}

impl Pragmas {
    fn set(&mut self, extension: Extension, on: bool) {
        self.on.put(extension, on);
        self.off.put(extension, !on);
        if on {
            extension.implied().iter().for_each(|&implied| self.set(implied, true));
            if extension == RebindableSyntax {
                self.set(ImplicitPrelude, false);
            }
        }
    }

    /// Obeys a name in a `LANGUAGE` pragma, and tells whether GHC knows it.
    pub fn language(&mut self, name: &str) -> bool {
        match name {
            "Haskell98" => self.edition = Edition::Haskell98,
            "Haskell2010" => self.edition = Edition::Haskell2010,
            "GHC2021" => self.edition = Edition::Ghc2021,
            "GHC2024" => self.edition = Edition::Ghc2024,
            "NoSafe" | "NoTrustworthy" | "NoUnsafe" => return false,
            _ => match (Extension::named(name), name.strip_prefix("No").and_then(Extension::named))
            {
                (Some(extension), _) => self.set(extension, true),
                (_, Some(extension)) => self.set(extension, false),
                (None, None) => return false,
            },
        }
        true
    }

    /// Obeys a flag of an `OPTIONS_GHC` pragma, if it is one that stands for extensions.
    pub fn flag(&mut self, flag: &str) {
        if flag == "-cpp" {
            self.set(Cpp, true);
        } else if let Some(name) = flag.strip_prefix("-f") {
            let (name, on) = name.strip_prefix("no-").map_or((name, true), |rest| (rest, false));
            let meant = FLAGS.iter().filter(|flag| flag.0 == name).flat_map(|flag| flag.1);
            meant.for_each(|&extension| self.set(extension, on));
        }
    }

    pub fn extensions(&self) -> Extensions {
        let [assumed, asked] = self.edition.extensions();
        let with = |mut set: Set, groups: &[&[Extension]]| {
            let kept = groups.iter().copied().flatten().filter(|&&one| !self.off.contains(one));
            kept.for_each(|&extension| set.put(extension, true));
            set
        };
        let asked = with(self.on, asked);
        let on = with(asked, assumed);
        Extensions {
            on,
            asked,
            undecidable_instances: on.contains(UndecidableInstances),
            allow_ambiguous_types: on.contains(AllowAmbiguousTypes),
            no_implicit_prelude: !on.contains(ImplicitPrelude),
            is_recent: matches!(self.edition, Edition::Ghc2021 | Edition::Ghc2024),
            poly_kinds: asked.contains(PolyKinds),
        }
    }
}

/// The extensions of a module. See Note [A pragma is never an error].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extensions {
    on: Set,
    asked: Set,
    pub undecidable_instances: bool,
    pub allow_ambiguous_types: bool,
    pub no_implicit_prelude: bool,
    /// Whether the module asks for it. One that does not may be written without it in mind.
    pub poly_kinds: bool,
    /// Whether it names an edition that came after GHC 9.0, and so may use later syntax.
    pub(crate) is_recent: bool,
}

impl Default for Extensions {
    fn default() -> Self {
        Pragmas::default().extensions()
    }
}

/// Extensions that gadtc lacks, and the errors that each of them may lift.
pub type Excuse = (&'static [Extension], &'static [Code]);

impl Extensions {
    #[inline]
    pub fn has(&self, extension: Extension) -> bool {
        self.on.contains(extension)
    }

    /// Whether a pragma or the named edition turns it on, so that it is not merely assumed.
    pub fn asks_for(&self, extension: Extension) -> bool {
        self.asked.contains(extension)
    }

    /// The error for `what`, which needs an extension that gadtc lacks.
    pub fn lacking(&self, span: Span, what: &str, extension: Extension) -> Diagnostic {
        if !self.has(extension) {
            return extension.needed(span, what).note("gadtc does not support that extension");
        }
        let message = format!("{what} under the extension `{}` is not supported", extension.name());
        Diagnostic::new(codes::UNSUPPORTED_EXTENSION, span, message)
    }

    /// Makes `error` one of support, if an extension that is on might have lifted it.
    pub fn excuse(&self, excuses: &[Excuse], error: &mut Diagnostic) {
        let relevant = excuses.iter().filter(|excuse| excuse.1.contains(&error.code));
        let suspects = relevant.flat_map(|excuse| excuse.0).filter(|&&one| self.has(one));
        let names: Vec<_> = suspects.map(|one| format!("`{}`", one.name())).collect();
        if !names.is_empty() {
            let names = names.join(" or ");
            error.code = codes::UNSUPPORTED_EXTENSION;
            error.message =
                format!("this may need {names}, which is not supported: {}", error.message);
        }
    }
}

impl Extension {
    /// The error for `what`, in a module that has this extension off.
    pub fn needed(self, span: Span, what: &str) -> Diagnostic {
        let message = format!("{what} is not allowed without the extension `{}`", self.name());
        Diagnostic::new(codes::NEEDS_EXTENSION, span, message)
    }
}
