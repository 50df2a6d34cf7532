//! The top-level names that a module can see, and how a use finds one.

use crate::{Builtin, Namespace, Sort, codes, resolver::Resolver};
use crate::{
    gaps::Gap,
    names::{Bundle, Key},
};
use gadtc_base::{Diagnostic, Map, Symbol, symbol};
use gadtc_syntax::ast::{GlobalId, Name, Target};
use smallvec::SmallVec;

/// One way in which a name came into scope.
#[derive(Clone, Copy, PartialEq)]
pub struct Visible {
    pub id: GlobalId,
    /// The module name that may qualify it.
    pub qualifier: Symbol,
    /// Whether it may be used without one too.
    pub bare: bool,
}

impl Visible {
    pub fn answers_to(&self, qualifier: Option<Symbol>) -> bool {
        qualifier.map_or(self.bare, |qualifier| qualifier == self.qualifier)
    }
}

/// What an import declaration brought, for messages and for `module M` among the exports.
pub struct Imported {
    pub qualifier: Symbol,
    pub bare: bool,
    pub gaps: Vec<Gap>,
}

#[derive(Default)]
pub struct Scope {
    visible: Map<Key, SmallVec<[Visible; 1]>>,
    pub imports: Vec<Imported>,
    /// Those of the imported modules.
    pub bundles: Vec<Bundle>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Found {
    Nothing,
    One(GlobalId),
    Several,
}

impl Found {
    pub fn one(self) -> Option<GlobalId> {
        if let Self::One(id) = self { Some(id) } else { None }
    }
}

impl Scope {
    pub fn reserve(&mut self, additional: usize) {
        self.visible.reserve(additional);
    }

    pub fn add(&mut self, key: Key, visible: Visible) {
        let ways = self.visible.entry(key).or_default();
        if !ways.contains(&visible) {
            ways.push(visible);
        }
    }

    /// All that have this text, under any qualifier.
    #[inline]
    pub fn named(&self, key: Key) -> &[Visible] {
        self.visible.get(&key).map_or(&[], |ways| ways)
    }

    /// In no fixed order.
    pub fn all(&self) -> impl Iterator<Item = &Visible> {
        self.visible.values().flatten()
    }

    #[inline(always)]
    fn candidates(&self, qualifier: Option<Symbol>, key: Key) -> impl Iterator<Item = GlobalId> {
        self.named(key).iter().filter(move |way| way.answers_to(qualifier)).map(|way| way.id)
    }
}

impl Resolver<'_> {
    pub fn find(&self, qualifier: Option<Symbol>, key: Key) -> Found {
        let mut candidates = self.scope.candidates(qualifier, key);
        match candidates.next().or_else(|| self.names.special(key).filter(|_| qualifier.is_none()))
        {
            None => Found::Nothing,
            Some(first) if candidates.all(|other| other == first) => Found::One(first),
            Some(_) => (self.scope.candidates(qualifier, key).find(|&id| self.is_guessed(id)))
                .map_or(Found::Several, Found::One),
        }
    }

    /// Resolves a use of a top-level name, or reports why it cannot.
    pub fn global(&mut self, namespace: Namespace, name: &mut Name) -> Option<GlobalId> {
        let error = match self.find(name.qualifier, (namespace, name.text)) {
            Found::One(id) => {
                self.meet_tuple(Builtin::tuple_size(id).unwrap_or(0));
                name.target = Target::Global(id);
                self.refer(name);
                return Some(id);
            }
            Found::Nothing if self.is_type_from_exts(namespace, name) => {
                name.target = Target::Global(Builtin::Type.id());
                return Some(Builtin::Type.id());
            }
            Found::Nothing => self.not_in_scope(namespace, name),
            Found::Several => self.ambiguous(namespace, name),
        };
        self.report(error);
        None
    }

    /// Like [`Self::global`], for a use that its binding depends on. A constructor is declared
    /// before any binding, and so does not count.
    pub fn value(&mut self, name: &mut Name) -> Option<GlobalId> {
        let id = self.global(Namespace::Value, name)?;
        let counts = id >= self.first_own && self.names[id].sort != Sort::Constructor;
        self.used_values.extend(counts.then_some(id));
        Some(id)
    }

    /// Whether `id` is in scope under any qualifier.
    pub fn is_in_scope(&self, id: GlobalId) -> bool {
        self.scope.named(self.names[id].key()).iter().any(|way| way.id == id)
    }

    /// GHC 9.0's `GHC.Exts` has no `Type`, so the one that it gives here must yield to any other.
    pub fn is_type_from_exts(&self, namespace: Namespace, name: &Name) -> bool {
        let key = (namespace, name.text);
        key == (Namespace::Type, symbol!("Type"))
            && (self.lacked_in_scope(name.qualifier, key))
                .is_some_and(|lacked| lacked.modules().any(|it| it == symbol!("GHC.Exts")))
    }

    /// A type or class of the library's may have more members under GHC.
    pub fn is_from_library(&self, id: GlobalId) -> bool {
        self.names.is_from_library(id)
    }

    /// What this module itself declares under a name.
    pub fn own(&self, key: Key) -> Option<GlobalId> {
        self.scope.named(key).iter().map(|way| way.id).find(|&id| id >= self.first_own)
    }

    /// The constructor, field, method or family of `parent` with this name, however it was imported.
    pub fn member(&self, parent: GlobalId, key: Key) -> Option<GlobalId> {
        let mut ids = self.scope.named(key).iter().map(|way| way.id);
        ids.find(|&id| {
            self.names[id].parent == Some(parent) || self.scope.bundles.contains(&(parent, id))
        })
    }

    fn ambiguous(&self, namespace: Namespace, name: &Name) -> Diagnostic {
        let message = format!("`{name}` could refer to more than one declaration");
        let mut error = Diagnostic::new(codes::AMBIGUOUS_NAME, name.span, message);
        let ways = self.scope.named((namespace, name.text)).iter();
        let mut ways: Vec<_> = ways.filter(|way| way.answers_to(name.qualifier)).collect();
        ways.sort_by_key(|way| way.id);
        ways.dedup_by_key(|way| way.id);
        for way in ways {
            let full = format!("`{}.{}`", way.qualifier, name.text);
            error = match way.id >= self.first_own {
                true => error.label(self.names[way.id].span, format!("{full} is declared here")),
                false => error.note(format!("{full} is imported")),
            };
        }
        error.help("qualify the name, or leave one out of its import with `hiding`")
    }
}
