//! Import declarations.

use crate::gaps::Gap;
use crate::names::{Bundle, Key};
use crate::scope::{Imported, Visible};
use crate::{Interface, Names, Namespace, Sort, codes, resolver::Resolver};
use gadtc_base::{Diagnostic, Map, Set, Symbol};
use gadtc_syntax::Author;
use gadtc_syntax::ast::{GlobalId, Import, Listed, Members, Module, Name, Selection, Target};

/// The modules of `base` that gadtc has or knows of, and that Safe Haskell forbids.
#[rustfmt::skip]
const UNSAFE_MODULES: &[&str] = &[
    "Control.Monad.ST.Unsafe", "Data.Coerce", "Data.Type.Coercion", "Debug.Trace", "GHC.Base",
    "GHC.Exts", "GHC.Prim", "GHC.Types", "System.IO.Unsafe", "Unsafe.Coerce",
];

/// Whether only the library may import this module.
pub fn is_internal(module: Symbol) -> bool {
    module.as_str().starts_with("Gadtc.")
}

/// The constructors, fields, methods and families among `ids`, by their type or class. Those of
/// `bundles` must be among them too.
pub fn by_parent(
    names: &Names,
    ids: impl Iterator<Item = GlobalId>,
    bundles: &[Bundle],
) -> Map<GlobalId, Vec<GlobalId>> {
    let mut members = Map::<_, Vec<_>>::default();
    for id in ids {
        if let Some(parent) = names[id].parent {
            members.entry(parent).or_default().push(id);
        }
    }
    bundles.iter().for_each(|&(parent, id)| members.entry(parent).or_default().push(id));
    members
}

/// The exports of one module, arranged for reading a list of them.
struct Offer {
    module: Symbol,
    by_name: Map<Key, GlobalId>,
    members: Map<GlobalId, Vec<GlobalId>>,
    gaps: Vec<Gap>,
    hiding: bool,
}

/// What a list names.
#[derive(Default)]
struct Chosen {
    ids: Vec<GlobalId>,
    gaps: Vec<Gap>,
}

/// The names that a `hiding` list spells out. `K` hides a constructor as well as a type.
fn hidden_keys(list: &[Listed]) -> Vec<Key> {
    let both = |name: &Name| [Namespace::Type, Namespace::Value].map(|space| (space, name.text));
    let keys = |entry: &Listed| match entry {
        Listed::Value(name) => vec![(Namespace::Value, name.text)],
        Listed::Type(name, Members::Listed(members) | Members::AllAnd(members)) => {
            members.iter().chain([name]).flat_map(both).collect()
        }
        Listed::Type(name, Members::All) => vec![(Namespace::Type, name.text)],
        Listed::Module(_) => Vec::new(),
    };
    list.iter().flat_map(keys).collect()
}

impl Resolver<'_> {
    pub fn imports(&mut self, module: &mut Module) {
        let mut implicit = module.implicit_import();
        implicit.take_if(|import| !self.names.has_module(import.module.text));
        implicit.iter_mut().chain(&mut module.imports).for_each(|import| self.import(import));
    }

    fn interface(&self, module: Symbol) -> Interface {
        let is_allowed = self.author == Author::Library || !is_internal(module);
        self.names.modules.get(&module).filter(|_| is_allowed).cloned().unwrap_or_else(|| {
            let gap = Gap::whole(module);
            let missing_instances = gap.may_hold_instances().then_some(module);
            Interface { gaps: vec![gap], missing_instances, ..Interface::default() }
        })
    }

    fn import(&mut self, import: &mut Import) {
        let module = import.module.text;
        if import.must_be_safe && UNSAFE_MODULES.contains(&module.as_str()) {
            let message = format!("`{module}` is not safe, and so cannot be imported here");
            let error = Diagnostic::new(codes::UNSAFE_IMPORT, import.span, message);
            self.report(
                error.help("declare this module `Trustworthy`, and import it without `safe`"),
            );
        }
        let Interface { exports: mut ids, bundles, mut gaps, missing_instances, has_unknown_names } =
            self.interface(module);
        self.has_unknown_names |= has_unknown_names;
        self.missing_instances = self.missing_instances.or(missing_instances);
        let offer = |hiding| Offer {
            module,
            by_name: ids.iter().map(|&id| (self.names[id].key(), id)).collect(),
            members: by_parent(self.names, ids.iter().copied(), &bundles),
            gaps: gaps.clone(),
            hiding,
        };
        match &mut import.selection {
            Selection::Everything => {}
            Selection::Only(list) => Chosen { ids, gaps } = self.select(&offer(false), list),
            Selection::Hiding(list) => {
                let hidden = Set::from_iter(self.select(&offer(true), list).ids);
                ids.retain(|id| !hidden.contains(id));
                let keys = hidden_keys(list);
                gaps = gaps.into_iter().filter_map(|gap| gap.hiding(&keys)).collect();
            }
        }
        let (qualifier, bare) = (import.alias.unwrap_or(import.module).text, !import.qualified);
        self.scope.bundles.extend(bundles.into_iter().filter(|(_, member)| ids.contains(member)));
        self.scope.reserve(ids.len());
        for id in ids {
            self.scope.add(self.names[id].key(), Visible { id, qualifier, bare });
        }
        self.scope.imports.push(Imported { qualifier, bare, gaps });
    }

    fn select(&mut self, offer: &Offer, list: &mut [Listed]) -> Chosen {
        let mut chosen = Chosen::default();
        for entry in list {
            match entry {
                Listed::Value(name) => _ = self.pick(offer, Namespace::Value, name, &mut chosen),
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
        chosen: &mut Chosen,
    ) {
        // `hiding (K)` hides a constructor `K` as well as a type.
        if offer.hiding
            && matches!(members, Members::Listed(listed) if listed.is_empty())
            && let Some(&constructor) = offer.by_name.get(&(Namespace::Value, name.text))
        {
            name.target = Target::Global(constructor);
            chosen.ids.push(constructor);
            return chosen.ids.extend(offer.by_name.get(&(Namespace::Type, name.text)));
        }
        let parent = self.pick(offer, Namespace::Type, name, chosen);
        let Members::Listed(listed) = members else {
            // Nothing says which of the missing names are its members.
            chosen.gaps.extend(
                offer
                    .gaps
                    .iter()
                    .filter(|_| parent.is_none_or(|id| self.is_from_library(id)))
                    .cloned(),
            );
            return chosen
                .ids
                .extend(parent.and_then(|id| offer.members.get(&id)).into_iter().flatten());
        };
        for member in listed {
            let keys = [Namespace::Value, Namespace::Type].map(|space| (space, member.text));
            let mut offered = keys.iter().filter_map(|key| offer.by_name.get(key).copied());
            let members = parent.and_then(|id| offer.members.get(&id));
            let found = offered.find(|id| members.is_some_and(|members| members.contains(id)));
            let lacked =
                keys.map(|key| Some(Gap::one(self.lacked(offer.gaps.iter(), key)?.module, key)));
            if found.is_none() && lacked.iter().any(Option::is_some) {
                chosen.gaps.extend(lacked.into_iter().flatten());
            } else if parent.is_some() {
                let what = format!("`{member}` as part of `{name}`");
                chosen.ids.extend(self.accept(offer, keys[0], member, found, &what));
            }
        }
    }

    fn pick(
        &mut self,
        offer: &Offer,
        namespace: Namespace,
        name: &mut Name,
        chosen: &mut Chosen,
    ) -> Option<GlobalId> {
        let key = (namespace, name.text);
        let found = offer.by_name.get(&key).copied().or_else(|| self.names.special(key));
        // A `hiding` list may name a constructor on its own.
        let lacked = |key| self.lacked(offer.gaps.iter(), key);
        let constructor = || lacked((Namespace::Value, name.text)).filter(|_| offer.hiding);
        if found.is_none()
            && let Some(lacked) = lacked(key).or_else(constructor)
        {
            chosen.gaps.push(Gap::one(lacked.module, key));
            return None;
        }
        let id = self.accept(offer, key, name, found, &format!("`{name}`"));
        chosen.ids.extend(id);
        id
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
            self.refer(name);
            return Some(id);
        }
        let module = offer.module;
        let code = if offer.hiding { codes::NOTHING_TO_HIDE } else { codes::NOT_EXPORTED };
        let error = Diagnostic::new(code, name.span, format!("`{module}` does not export {what}"));
        let constructor = offer.by_name.get(&(Namespace::Value, name.text));
        self.report(match constructor.and_then(|&id| self.names[id].parent) {
            None if constructor.is_some_and(|&id| self.names[id].sort == Sort::Synonym) => {
                error.help(format!("write `pattern {}`", name.text))
            }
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
