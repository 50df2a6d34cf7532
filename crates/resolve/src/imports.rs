//! Import declarations.

use crate::missing::{base_exports, missing_from_library};
use crate::names::Key;
use crate::scope::{Imported, Visible};
use crate::{Names, Namespace, codes, resolver::Resolver};
use gadtc_base::{Diagnostic, Map, Set, Span, Symbol, symbol};
use gadtc_syntax::Author;
use gadtc_syntax::ast::{GlobalId, Import, Listed, Members, Module, Name, Selection, Target, Word};

/// Whether only the library may import this module.
pub fn is_internal(module: Symbol) -> bool {
    module.as_str().starts_with("Gadtc.")
}

/// The constructors, fields, methods and families among `ids`, by their type or class.
pub fn by_parent(
    names: &Names,
    ids: impl Iterator<Item = GlobalId>,
) -> Map<GlobalId, Vec<GlobalId>> {
    let mut members = Map::<_, Vec<_>>::default();
    for id in ids {
        if let Some(parent) = names[id].parent {
            members.entry(parent).or_default().push(id);
        }
    }
    members
}

/// The exports of one module, arranged for reading a list of them.
struct Offer {
    module: Symbol,
    by_name: Map<Key, GlobalId>,
    members: Map<GlobalId, Vec<GlobalId>>,
    hiding: bool,
}

impl Resolver<'_> {
    pub fn imports(&mut self, module: &mut Module) {
        let prelude = symbol!("Prelude");
        let is_explicit = module.imports.iter().any(|import| import.module.text == prelude);
        let is_refused = module.extensions.no_implicit_prelude || self.module == prelude;
        if !is_explicit && !is_refused && self.names.has_module(prelude) {
            self.import(&mut Import {
                module: Word { text: prelude, span: Span::NOWHERE },
                qualified: false,
                alias: None,
                selection: Selection::Everything,
                span: Span::NOWHERE,
            });
        }
        module.imports.iter_mut().for_each(|import| self.import(import));
    }

    fn import(&mut self, import: &mut Import) {
        let module = import.module.text;
        if !self.names.has_module(module) || (self.author == Author::User && is_internal(module)) {
            let message = format!("the module `{module}` is not supported");
            let error = Diagnostic::new(codes::UNKNOWN_MODULE, import.module.span, message)
                .note("it is not in gadtc's library, and no file of the program declares it");
            let known = self.names.modules.keys().copied().filter(|&known| !is_internal(known));
            return self.report(self.suggest(error, module, known));
        }
        let mut ids = self.names.modules[&module].exports.clone();
        let hidden = match &mut import.selection {
            Selection::Everything => Some(Vec::new()),
            Selection::Only(list) => {
                ids = self.select(&self.offer(module, false), list);
                None
            }
            Selection::Hiding(list) => {
                let hidden = Set::from_iter(self.select(&self.offer(module, true), list));
                ids.retain(|id| !hidden.contains(id));
                let texts = list.iter().map(|entry| match entry {
                    Listed::Value(name) | Listed::Type(name, _) => name.text,
                    Listed::Module(name) => name.text,
                });
                Some(texts.collect())
            }
        };
        let (qualifier, bare) = (import.alias.unwrap_or(import.module).text, !import.qualified);
        self.scope.reserve(ids.len());
        for id in ids {
            self.scope.add(self.names[id].key(), Visible { id, qualifier, bare });
        }
        self.scope.imports.push(Imported { module, qualifier, bare, hidden });
    }

    fn offer(&self, module: Symbol, hiding: bool) -> Offer {
        let exports = self.names.modules[&module].exports.iter().copied();
        let by_name = exports.clone().map(|id| (self.names[id].key(), id)).collect();
        Offer { module, by_name, members: by_parent(self.names, exports), hiding }
    }

    /// The exports that a list names.
    fn select(&mut self, offer: &Offer, list: &mut [Listed]) -> Vec<GlobalId> {
        let mut chosen = Vec::new();
        for entry in list {
            match entry {
                Listed::Value(name) => chosen.extend(self.pick(offer, Namespace::Value, name)),
                Listed::Type(name, members) => self.select_type(offer, name, members, &mut chosen),
                Listed::Module(_) => unreachable!("the parser allows `module` only among exports"),
            }
        }
        chosen
    }

    fn select_type(
        &mut self,
        offer: &Offer,
        name: &mut Name,
        members: &mut Members,
        chosen: &mut Vec<GlobalId>,
    ) {
        // `hiding (K)` hides a constructor `K` as well as a type.
        if offer.hiding
            && matches!(members, Members::Listed(listed) if listed.is_empty())
            && let Some(&constructor) = offer.by_name.get(&(Namespace::Value, name.text))
        {
            name.target = Target::Global(constructor);
            chosen.push(constructor);
            return chosen.extend(offer.by_name.get(&(Namespace::Type, name.text)));
        }
        let Some(parent) = self.pick(offer, Namespace::Type, name) else { return };
        chosen.push(parent);
        let Members::Listed(listed) = members else {
            return chosen.extend(offer.members.get(&parent).into_iter().flatten());
        };
        for member in listed {
            let found = [Namespace::Value, Namespace::Type]
                .into_iter()
                .filter_map(|namespace| offer.by_name.get(&(namespace, member.text)).copied())
                .find(|&id| self.names[id].parent == Some(parent));
            let what = format!("`{member}` as part of `{name}`");
            chosen.extend(self.accept(
                offer,
                (Namespace::Value, member.text),
                member,
                found,
                &what,
            ));
        }
    }

    fn pick(&mut self, offer: &Offer, namespace: Namespace, name: &mut Name) -> Option<GlobalId> {
        let key = (namespace, name.text);
        let found = offer.by_name.get(&key).copied().or_else(|| self.names.special(key));
        self.accept(offer, key, name, found, &format!("`{name}`"))
    }

    /// Records what an entry was `found` to be, or reports that `what` it asks for is not offered.
    fn accept(
        &mut self,
        offer: &Offer,
        key: Key,
        name: &mut Name,
        found: Option<GlobalId>,
        what: &str,
    ) -> Option<GlobalId> {
        if let Some(id) = found.filter(|_| name.qualifier.is_none()) {
            name.target = Target::Global(id);
            return Some(id);
        }
        let module = offer.module;
        if !offer.by_name.contains_key(&key) && base_exports(module, key) {
            if !offer.hiding {
                self.report(missing_from_library(module, name));
            }
            return None;
        }
        let code = if offer.hiding { codes::NOTHING_TO_HIDE } else { codes::NOT_EXPORTED };
        let error = Diagnostic::new(code, name.span, format!("`{module}` does not export {what}"));
        let constructor = offer.by_name.get(&(Namespace::Value, name.text));
        self.report(match constructor.and_then(|&id| self.names[id].parent) {
            Some(parent) => {
                error.help(format!("write `{}({})`", self.names[parent].text, name.text))
            }
            None => {
                let alike = offer.by_name.keys().filter(|other| other.0 == key.0);
                self.suggest(error, name.text, alike.map(|other| other.1))
            }
        });
        None
    }
}
