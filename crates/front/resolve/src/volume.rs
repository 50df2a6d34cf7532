//! The library's part of the table of names; see Note [Volumes].

use crate::gaps::Gap;
use crate::{Interface, Names, Namespace};
use gadtc_base::volume::{Reader, Writer};
use gadtc_base::{Span, Symbol};
use gadtc_syntax::ast::GlobalId;

impl Names {
    /// Stores the modules of the library that have been resolved since `earlier`.
    pub fn save(&self, earlier: &Self, out: &mut Writer) {
        out.announce::<GlobalId>(earlier.count()..self.count());
        out.write(&self.globals.raw[earlier.count()..]);
        let mut added: Vec<_> = self.modules.iter().collect();
        added.retain(|&(&name, _)| !earlier.has_module(name));
        added.sort_by_key(|&(&name, _)| name);
        out.write(&added);
    }

    /// Adds what [`Self::save`] stored. A module of the user's keeps its name.
    pub fn load(&mut self, from: &mut Reader) {
        let first = self.globals.next_idx();
        from.expect::<GlobalId>(first.index());
        self.globals.raw.append(&mut from.read());
        self.enter_in_library(first);
        for (name, interface) in from.read::<Vec<(Symbol, Interface)>>() {
            self.modules.entry(name).or_insert(interface);
        }
    }

    /// Says which names alone GHC exports from a module of the library and gadtc does not. Until
    /// then, any name might be among them.
    pub fn set_left_out(&mut self, module: Symbol, texts: &[Symbol]) {
        let keys = |&text: &Symbol| {
            let may_be_type = !text.as_str().starts_with(char::is_lowercase);
            [(Namespace::Value, text)]
                .into_iter()
                .chain(may_be_type.then_some((Namespace::Type, text)))
        };
        if let Some(interface) = self.modules.get_mut(&module) {
            interface.gaps = texts.iter().flat_map(keys).map(|key| Gap::one(module, key)).collect();
        }
    }

    /// Says where advice can find the modules that are not loaded.
    pub fn set_catalogue(&mut self, catalogue: fn() -> &'static Names) {
        self.catalogue = Some(catalogue);
    }

    /// Takes the names from `first` on to be the library's.
    pub(crate) fn enter_in_library(&mut self, first: GlobalId) {
        let file = |span: Span| (span != Span::NOWHERE).then_some(span.file);
        self.library.reserve(self.globals.len() - first.index());
        for (id, global) in self.globals.iter_enumerated().skip(first.index()) {
            let holder = self.library.entry(global.key()).or_insert(id);
            if file(global.span) < file(self.globals[*holder].span) {
                *holder = id;
            }
        }
        self.library_ids.push(first..self.globals.next_idx());
    }

    pub fn is_from_library(&self, id: GlobalId) -> bool {
        self.library_ids.iter().any(|ids| ids.contains(&id))
    }

    /// A name that this module of the library declares, if it is loaded.
    pub fn declared_by(
        &self,
        module: Symbol,
        namespace: Namespace,
        text: Symbol,
    ) -> Option<GlobalId> {
        let all = self.library_ids.iter().flat_map(|ids| ids.start.index()..ids.end.index());
        all.map(GlobalId::new)
            .find(|&id| self[id].module == module && self[id].key() == (namespace, text))
    }

    /// Each module that a program could import, with the table that has its exports.
    pub fn importable(&self) -> impl Iterator<Item = (Symbol, &Interface, &Names)> {
        let tables = [self].into_iter().chain(self.catalogue.map(|catalogue| catalogue()));
        tables
            .flat_map(|names| names.modules.iter().map(move |(&name, it)| (name, it, names)))
            .filter(|&(name, ..)| !crate::imports::is_internal(name))
    }
}
