//! The options of GHC that change how a file is read.

use crate::extensions::Pragmas;
use gadtc_cpp::Setting;
use std::path::Path;

/// An option from a project file, the command line or an `OPTIONS_GHC` pragma.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flag(Meaning);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Meaning {
    /// What follows `-X`: an edition, or an extension to switch on or off.
    Language(String),
    /// The edition that a project gives to the files that name none.
    DefaultEdition(String),
    /// An older spelling of some of those, such as `-fglasgow-exts`.
    Older(String),
    Preprocessor(Setting),
}

impl Flag {
    /// The flag that `word` is, if it is well formed and bears on reading. A folder that it names
    /// starts from `base`.
    pub fn parse(word: &str, base: &Path) -> Option<Self> {
        if let Some(name) = word.strip_prefix("-X") {
            return Pragmas::default().language(name).then(|| Self(Meaning::Language(name.into())));
        }
        if word == "-cpp" || word.starts_with("-f") {
            return Some(Self(Meaning::Older(word.to_owned())));
        }
        let setting = Setting::parse(word.strip_prefix("-optP").unwrap_or(word), base)?;
        Some(Self(Meaning::Preprocessor(setting)))
    }

    /// The flag for a project's `default-language`, if there is one of this name.
    pub fn default_edition(name: &str) -> Option<Self> {
        Pragmas::default().language(name).then(|| Self(Meaning::DefaultEdition(name.into())))
    }

    pub(crate) fn is_default_edition(&self) -> bool {
        matches!(self.0, Meaning::DefaultEdition(_))
    }

    pub(crate) fn apply(&self, pragmas: &mut Pragmas) {
        match &self.0 {
            Meaning::Language(name) | Meaning::DefaultEdition(name) => _ = pragmas.language(name),
            Meaning::Older(word) => pragmas.flag(word),
            Meaning::Preprocessor(_) => {}
        }
    }

    pub(crate) fn for_preprocessor(&self) -> Option<Setting> {
        if let Meaning::Preprocessor(setting) = &self.0 { Some(setting.clone()) } else { None }
    }
}
