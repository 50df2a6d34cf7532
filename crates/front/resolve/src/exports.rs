//! Export lists, and `main`.

use crate::{
    Interface, Namespace, Sort, codes, imports::by_parent, resolver::Resolver, scope::Found,
};
use crate::{
    gaps::Gap,
    names::{Bundle, Key},
};
use gadtc_base::{Diagnostic, Map, Span, Symbol, symbol};
use gadtc_syntax::Author;
use gadtc_syntax::ast::{GlobalId, Listed, Members, Module, Name, Target, Word};

impl Resolver<'_> {
    pub fn exports(&mut self, list: Option<&mut [Listed]>) -> Interface {
        let (mut gaps, mut added) = (Vec::new(), Vec::new());
        self.is_faulty = false;
        let mut exports = match list {
            Some(list) => self.listed_exports(list, &mut gaps, &mut added),
            None => self.own_exports(),
        };
        exports.sort_unstable();
        exports.dedup();
        if self.author == Author::Library {
            gaps = vec![Gap::whole(self.module)];
        }
        let has_unknown_names = self.has_unknown_names || self.is_faulty;
        let mut bundles = self.scope.bundles.clone();
        bundles.retain(|(_, member)| exports.binary_search(member).is_ok());
        bundles.append(&mut added);
        bundles.sort_unstable();
        bundles.dedup();
        Interface {
            exports,
            bundles,
            gaps,
            missing_instances: self.missing_instances,
            has_unknown_names,
        }
    }

    /// Adds the gaps that `entry` exports, and tells whether it exports nothing else.
    fn export_gaps(&self, entry: &Listed, gaps: &mut Vec<Gap>) -> bool {
        let imports = self.scope.imports.iter();
        let mut add = |gap: &Gap| {
            if !gaps.contains(gap) {
                gaps.push(gap.clone());
            }
        };
        let (namespace, name, members) = match entry {
            Listed::Value(name) => (Namespace::Value, name, None),
            Listed::Type(name, members) => (Namespace::Type, name, Some(members)),
            Listed::Module(name) => {
                let named = imports.filter(|import| import.bare && import.qualifier == name.text);
                named.flat_map(|import| &import.gaps).for_each(add);
                return false;
            }
        };
        let key = (namespace, name.text);
        let Found::Nothing = self.find(name.qualifier, key) else { return false };
        // A name that is only perhaps in a gap might as well be a slip, so it counts as a use.
        let lacked = self.lacked_in_scope(name.qualifier, key).filter(|lacked| lacked.is_certain);
        let Some(module) = lacked.map(|lacked| lacked.module) else { return false };
        add(&Gap::one(module, key));
        match members {
            Some(Members::All | Members::AllAnd(_)) => add(&Gap::whole(module)),
            Some(Members::Listed(members)) => {
                members.iter().for_each(|one| add(&Gap::one(module, (Namespace::Value, one.text))));
            }
            None => {}
        }
        true
    }

    /// All that the module declares, and each data family to which it adds constructors.
    fn own_exports(&self) -> Vec<GlobalId> {
        let own = self.names.globals.iter_enumerated().skip(self.first_own.index());
        let is_free = |&parent: &GlobalId| self.own(self.names[parent].key()).is_none();
        own.flat_map(|(id, global)| {
            let imported = global.parent.filter(|&parent| parent < self.first_own);
            imported.filter(is_free).into_iter().chain([id])
        })
        .collect()
    }

    fn listed_exports(
        &mut self,
        list: &mut [Listed],
        gaps: &mut Vec<Gap>,
        bundles: &mut Vec<Bundle>,
    ) -> Vec<GlobalId> {
        let members =
            by_parent(self.names, self.scope.all().map(|way| way.id), &self.scope.bundles);
        let mut exported = Map::<Key, (GlobalId, Span)>::default();
        for entry in list {
            if self.export_gaps(entry, gaps) {
                continue;
            }
            let (span, mut ids) = match entry {
                Listed::Value(name) => {
                    (name.span, Vec::from_iter(self.global(Namespace::Value, name)))
                }
                Listed::Type(name, listed) => {
                    (name.span, self.export_type(name, listed, &members, bundles))
                }
                Listed::Module(name) => (name.span, self.export_module(*name)),
            };
            ids.sort_unstable();
            for id in ids {
                let (other, earlier) = *exported.entry(self.names[id].key()).or_insert((id, span));
                if other != id && !self.is_guessed(id) && !self.is_guessed(other) {
                    let message = format!("two things are exported as `{}`", self.names[id].text);
                    self.repeated(codes::EXPORT_CONFLICT, earlier, span, message);
                }
            }
        }
        exported.into_values().map(|(id, _)| id).collect()
    }

    fn export_type(
        &mut self,
        name: &mut Name,
        listed: &mut Members,
        members: &Map<GlobalId, Vec<GlobalId>>,
        bundles: &mut Vec<Bundle>,
    ) -> Vec<GlobalId> {
        let Some(parent) = self.global(Namespace::Type, name) else { return Vec::new() };
        let mut ids = vec![parent];
        if !matches!(listed, Members::Listed(_)) {
            ids.extend(members.get(&parent).into_iter().flatten());
        }
        let (Members::Listed(listed) | Members::AllAnd(listed)) = listed else { return ids };
        for member in listed {
            let find = |namespace| self.member(parent, (namespace, member.text));
            if let Some(id) = find(Namespace::Value).or_else(|| find(Namespace::Type)) {
                member.target = Target::Global(id);
                self.refer(member);
                ids.push(id);
            } else if let Some(id) = self.loose_synonym(member) {
                member.target = Target::Global(id);
                self.refer(member);
                ids.push(id);
                bundles.push((parent, id));
            } else if let Some(error) = self.unsupported_member(parent, member) {
                self.report(error);
            } else {
                let noun = match self.names[parent].sort {
                    Sort::Class => "method or family",
                    _ => "constructor or field",
                };
                let message = format!("no {noun} `{member}` of `{name}` is in scope");
                self.report(Diagnostic::new(codes::INVALID_EXPORT, member.span, message));
            }
        }
        ids
    }

    /// The pattern synonym, or the field of one, that an export bundles with a type.
    fn loose_synonym(&self, name: &Name) -> Option<GlobalId> {
        let ids = self.scope.named((Namespace::Value, name.text)).iter().map(|way| way.id);
        let is_loose = |&id: &GlobalId| {
            matches!(self.names[id].sort, Sort::Synonym | Sort::Field)
                && self.names[id].parent.is_none()
                || self.is_guessed(id)
        };
        ids.filter(is_loose).max()
    }

    /// `module M` exports what is in scope both as `x` and as `M.x`.
    fn export_module(&mut self, Word { text, span }: Word) -> Vec<GlobalId> {
        if !self.is_qualifier(text) {
            let message = format!("the module `{text}` is exported but not imported");
            self.report(Diagnostic::new(codes::INVALID_EXPORT, span, message));
        }
        let is_bare = |&id: &GlobalId| {
            self.scope.named(self.names[id].key()).iter().any(|way| way.id == id && way.bare)
        };
        let qualified = self.scope.all().filter(|way| way.qualifier == text);
        qualified.map(|way| way.id).filter(is_bare).collect()
    }

    /// Finds `main`, which a module must export if its header calls it `Main`.
    pub fn main(&mut self, module: &Module, interface: &Interface) -> Option<GlobalId> {
        let text: Symbol = symbol!("main");
        let found = self.find(None, (Namespace::Value, text));
        let main = found.one();
        let Some(Word { span, .. }) = module.name.filter(|name| name.text == symbol!("Main"))
        else {
            return main;
        };
        let message = match found {
            Found::One(id) if interface.exports.contains(&id) => return main,
            Found::One(_) => "the module `Main` does not export `main`",
            Found::Several => "the module `Main` has more than one `main` in scope",
            Found::Nothing => "the module `Main` does not define `main`",
        };
        self.report(Diagnostic::new(codes::MISSING_MAIN, span, message));
        None
    }
}
