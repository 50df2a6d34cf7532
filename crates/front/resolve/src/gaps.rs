//! The names that an import would bring under GHC, and that gadtc lacks.
//!
//! Note [An import is never an error]
//! A module that cannot be found, or one that the library has only in part, leaves a [`Gap`] in the
//! scope. Gaps go through import lists, `hiding` and export lists as names do. They matter only
//! when a name is not found: if a gap may hold it, it is unsupported and not a mistake.

use crate::names::Key;
use crate::{Namespace, codes, imports::is_internal, resolver::Resolver};
use gadtc_base::{Diagnostic, Symbol};
use gadtc_syntax::Author;
use gadtc_syntax::ast::{GlobalId, Name};
use serde::{Deserialize, Serialize};

/// Modules that come with GHC and have no instance for another module's class and type.
const STANDARD_MODULES: &str = include_str!("standard_modules.txt");
const STANDARD_PREFIXES: [&str; 3] = ["Foreign", "GHC.", "System."];

/// Some of the names that gadtc lacks of one module.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Gap {
    pub module: Symbol,
    pub extent: Extent,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Extent {
    /// A name that an import or export list asked for.
    One(Key),
    AllBut(Vec<Key>),
}

impl Gap {
    pub fn whole(module: Symbol) -> Self {
        Self { module, extent: Extent::AllBut(Vec::new()) }
    }

    pub fn one(module: Symbol, key: Key) -> Self {
        Self { module, extent: Extent::One(key) }
    }

    pub fn hiding(mut self, keys: &[Key]) -> Option<Self> {
        match &mut self.extent {
            Extent::One(key) if keys.contains(key) => return None,
            Extent::One(_) => {}
            Extent::AllBut(hidden) => {
                let new: Vec<_> = keys.iter().filter(|key| !hidden.contains(key)).collect();
                hidden.extend(new);
            }
        }
        Some(self)
    }

    /// Whether the module might have an instance for a class and a type that gadtc has.
    pub fn may_hold_instances(&self) -> bool {
        let name = self.module.as_str();
        !STANDARD_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
            && !STANDARD_MODULES.split_whitespace().any(|standard| standard == name)
    }
}

/// A module from which GHC might take a name that gadtc lacks.
pub struct Lacked {
    pub module: Symbol,
    /// Whether the module is known or said to have the name.
    pub is_certain: bool,
    /// The other modules that are as likely to have it.
    rivals: Vec<Symbol>,
}

impl Lacked {
    pub fn modules(&self) -> impl Iterator<Item = Symbol> {
        [self.module].into_iter().chain(self.rivals.iter().copied())
    }
}

impl Resolver<'_> {
    /// The likeliest of `gaps` to hold `key`.
    pub fn lacked<'g>(&self, gaps: impl Iterator<Item = &'g Gap>, key: Key) -> Option<Lacked> {
        let holds = |&Gap { module, ref extent }: &Gap| {
            let is_certain = match extent {
                Extent::One(own) => (*own == key).then_some(true)?,
                Extent::AllBut(hidden) if hidden.contains(&key) => return None,
                Extent::AllBut(_)
                    if self.is_present(module) && self.module_exports(module, key) =>
                {
                    return None;
                }
                Extent::AllBut(_) => false,
            };
            Some((!is_certain, module))
        };
        let mut all: Vec<_> =
            gaps.filter(|_| self.author == Author::User).filter_map(holds).collect();
        all.sort_unstable();
        all.dedup();
        let (&(is_guess, module), rest) = all.split_first()?;
        let rivals = rest.iter().filter(|_| is_guess).map(|rival| rival.1).collect();
        Some(Lacked { module, is_certain: !is_guess, rivals })
    }

    fn is_present(&self, module: Symbol) -> bool {
        self.names.has_module(module) && !is_internal(module)
    }

    /// The gap in the scope that may hold a name which was not found.
    pub fn lacked_in_scope(&self, qualifier: Option<Symbol>, key: Key) -> Option<Lacked> {
        let imports = self.scope.imports.iter().filter(|import| {
            qualifier.map_or(import.bare, |qualifier| qualifier == import.qualifier)
        });
        self.lacked(imports.flat_map(|import| &import.gaps), key)
    }

    /// The error for a member that `parent` has not here, if it may have it under GHC. A member
    /// counts however it was imported.
    pub fn unsupported_member(&self, parent: GlobalId, name: &Name) -> Option<Diagnostic> {
        let gaps = self.scope.imports.iter().flat_map(|import| &import.gaps);
        let lacked = self.lacked(gaps, (Namespace::Value, name.text))?;
        self.is_from_library(parent).then(|| self.unsupported(lacked, name))
    }

    /// The error for a use of `name`.
    pub fn unsupported(&self, lacked: Lacked, name: &Name) -> Diagnostic {
        let (text, module) = (name.text, lacked.module);
        let modules: Vec<_> = lacked.modules().map(|module| format!("`{module}`")).collect();
        let modules = modules.join(" or ");
        if lacked.modules().all(|module| self.is_present(module)) {
            let message = format!("`{text}` from {modules} is not supported");
            let verb = if lacked.is_certain { "has" } else { "may have" };
            return Diagnostic::new(codes::MISSING_FROM_LIBRARY, name.span, message)
                .note(format!("GHC's `base` {verb} it, but gadtc's library does not"));
        }
        let verb = if lacked.is_certain { "comes" } else { "may come" };
        let message = format!("`{text}` {verb} from the module {modules}, which is not supported");
        let error = Diagnostic::new(codes::UNKNOWN_MODULE, name.span, message)
            .note("the module is not in gadtc's library, and no file of the program declares it");
        self.suggest(error, module, self.names.importable().map(|(known, ..)| known))
    }
}
