//! What the name of a declaration means. The reader looks names up here, and the printer picks
//! the plainest spelling that leads back to the declaration, so the two cannot disagree.

use crate::spelling::{self, LIBRARY_PREFIX, Sort};
pub use gadtc_fc::Namespace;
use gadtc_fc::{
    AxiomId, ConstructorId, DataId, DefinitionId, Extension, FamilyForm, FamilyId, Home, Item, Map,
    Program, Symbol,
};

/// Anything that a declaration gives a name to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Global {
    Data(DataId),
    Family(FamilyId),
    Constructor(ConstructorId),
    Axiom(AxiomId),
    Definition(DefinitionId),
}

/// The namespaces that a bare name in a term is looked up in, in order.
pub const IN_TERMS: &[Namespace] = &[Namespace::Definition, Namespace::Constructor];
/// The same for a bare name in a coercion.
pub const IN_PROOFS: &[Namespace] = &[Namespace::Type, Namespace::Axiom];

/// Whether a name is written with `Prelude.` before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Everywhere,
    LibraryOnly,
}

impl Global {
    pub fn namespace(self) -> Namespace {
        match self {
            Self::Data(_) | Self::Family(_) => Namespace::Type,
            Self::Constructor(_) => Namespace::Constructor,
            Self::Axiom(_) => Namespace::Axiom,
            Self::Definition(_) => Namespace::Definition,
        }
    }

    pub fn name(self, program: &Program<impl Extension>) -> Symbol {
        match self {
            Self::Data(id) => program.data[id].name,
            Self::Family(id) => program.families[id].name,
            Self::Constructor(id) => program.constructors[id].name,
            Self::Axiom(id) => program.axioms[id].name,
            Self::Definition(id) => program.definitions[id].name,
        }
    }

    /// Every declaration of the program, in any home.
    pub fn all(program: &Program<impl Extension>) -> impl Iterator<Item = Self> {
        (program.data.indices().map(Self::Data))
            .chain(program.families.indices().map(Self::Family))
            .chain(program.constructors.indices().map(Self::Constructor))
            .chain(program.axioms.indices().map(Self::Axiom))
            .chain(program.definitions.indices().map(Self::Definition))
    }

    pub fn home(self, program: &Program<impl Extension>) -> Home {
        match self {
            Self::Data(id) => program.data[id].home,
            Self::Family(id) => program.families[id].home,
            Self::Constructor(id) => program.data[program.constructors[id].data].home,
            Self::Axiom(id) => program.axioms[id].home,
            Self::Definition(id) => program.definitions[id].home,
        }
    }
}

/// The names of the library and of a program's items.
pub struct Globals(Map<(Home, Namespace, Symbol), Global>);

impl Globals {
    pub fn of(program: &Program<impl Extension>) -> Self {
        let (all, mut globals) = (Global::all(program), Self(Map::default()));
        globals.0.reserve(all.size_hint().0);
        for global in all.filter(|global| global.home(program) == Home::Library) {
            globals.declare(Home::Library, global.name(program), global);
        }
        let mut declare = |global: Global| {
            globals.declare(Home::User, global.name(program), global);
        };
        for &item in &program.items {
            match item {
                Item::Data(id) => {
                    declare(Global::Data(id));
                    let constructors = &program.data[id].constructors;
                    constructors.iter().for_each(|&id| declare(Global::Constructor(id)));
                }
                Item::Family(id) => {
                    declare(Global::Family(id));
                    let family = &program.families[id];
                    if family.form == FamilyForm::Closed {
                        family.axioms.iter().for_each(|&id| declare(Global::Axiom(id)));
                    }
                }
                Item::Axiom(id) => declare(Global::Axiom(id)),
                Item::Definition(id) => declare(Global::Definition(id)),
            }
        }
        globals
    }

    /// Gives `name` to `global`, unless another has it already: that one is returned.
    pub fn declare(&mut self, home: Home, name: Symbol, global: Global) -> Option<Global> {
        let holder = *self.0.entry((home, global.namespace(), name)).or_insert(global);
        (holder != global).then_some(holder)
    }

    pub fn find(&self, name: Symbol, reach: Reach, namespaces: &[Namespace]) -> Option<Global> {
        let within =
            |home| namespaces.iter().find_map(|&space| self.0.get(&(home, space, name)).copied());
        match reach {
            Reach::Everywhere => within(Home::User).or_else(|| within(Home::Library)),
            Reach::LibraryOnly => within(Home::Library),
        }
    }

    /// How `global` can be reached by a lookup in `namespaces`, if at all.
    pub fn reach(
        &self,
        program: &Program<impl Extension>,
        global: Global,
        namespaces: &[Namespace],
    ) -> Option<Reach> {
        let name = global.name(program);
        let finds = |&reach: &Reach| self.find(name, reach, namespaces) == Some(global);
        [Reach::Everywhere, Reach::LibraryOnly].into_iter().find(finds)
    }

    /// How a phrase of this sort refers to `global`, unless its name alone will do.
    pub fn marked(
        &self,
        program: &Program<impl Extension>,
        global: Global,
        sort: Sort,
    ) -> Option<String> {
        let symbol = global.name(program);
        let unmarked = match (global, sort) {
            (_, Sort::Term) => self.reach(program, global, IN_TERMS),
            (Global::Constructor(_), _) => None,
            (_, Sort::Type) => self.reach(program, global, &[Namespace::Type]),
            (_, Sort::Proof) => self.reach(program, global, IN_PROOFS),
        };
        let reach = unmarked.or_else(|| self.reach(program, global, &[global.namespace()]));
        let prefix = if reach == Some(Reach::LibraryOnly) { LIBRARY_PREFIX } else { "" };
        let name = || spelling::name(symbol.as_str(), sort);
        Some(match (global, unmarked) {
            // `'A'` would be a character.
            (Global::Constructor(_), None) if symbol.as_str().get(1..2) == Some("'") => {
                format!("'{prefix}{}", spelling::backquoted(symbol.as_str()))
            }
            (Global::Constructor(_), None) => format!("'{prefix}{}", name()),
            (Global::Axiom(_), None) => format!("(axiom {prefix}{})", name()),
            _ if prefix.is_empty() => return None,
            _ => format!("{prefix}{}", name()),
        })
    }
}
