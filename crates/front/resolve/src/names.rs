//! The table of everything that modules declare at their top level.

use crate::gaps::Gap;
use gadtc_base::{Map, OrderedMap, Set, Span, Symbol, symbol};
use gadtc_syntax::MAX_TUPLE;
use gadtc_syntax::ast::{Associativity, Fixity, GlobalId};
use index_vec::IndexVec;
use serde::{Deserialize, Serialize};
use std::ops::{Index, Range};

/// Haskell keeps the names of types and classes apart from all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Namespace {
    Value,
    Type,
}

/// What kind of thing a name was declared as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sort {
    Variable,
    Constructor,
    Synonym,
    Field,
    Method,
    /// A data type, synonym or family.
    Type,
    Class,
}

impl Sort {
    pub fn namespace(self) -> Namespace {
        match self {
            Self::Variable | Self::Field | Self::Method => Namespace::Value,
            Self::Constructor | Self::Synonym => Namespace::Value,
            Self::Type | Self::Class => Namespace::Type,
        }
    }
}

/// A top-level name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Global {
    pub text: Symbol,
    pub module: Symbol,
    pub sort: Sort,
    pub span: Span,
    pub fixity: Option<Fixity>,
    /// The type of a constructor or field, or the class of a method or associated family.
    pub parent: Option<GlobalId>,
    /// The fields of a constructor or a pattern synonym that is a record.
    pub labels: Vec<GlobalId>,
}

/// What a name is looked up by.
pub(crate) type Key = (Namespace, Symbol);

impl Global {
    pub(crate) fn key(&self) -> Key {
        (self.sort.namespace(), self.text)
    }
}

pub(crate) type Bundle = (GlobalId, GlobalId);

/// What a module offers to those that import it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Interface {
    pub exports: Vec<GlobalId>,
    /// Each exported pattern synonym or field of one that counts as a member of a type, after
    /// that type.
    pub(crate) bundles: Vec<Bundle>,
    /// See Note [An import is never an error].
    pub(crate) gaps: Vec<Gap>,
    /// A missing module that it imports, however indirectly, and that might have instances.
    pub(crate) missing_instances: Option<Symbol>,
    /// Whether an error may have kept names out of `exports`.
    pub(crate) has_unknown_names: bool,
}

macro_rules! builtins {
    ($($variant:ident $text:literal $sort:ident;)*) => {
        /// The names that no source declares. The module `Gadtc.Builtin` exports those that
        /// are identifiers, and the rest are in scope everywhere.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Builtin { $($variant),* }

        const BUILTINS: &[(&str, Sort)] = &[$(($text, Sort::$sort)),*];
    };
}

builtins! {
    Type "Type" Type;
    Constraint "Constraint" Type;
    Arrow "->" Type;
    Equality "~" Class;
    Int "Int" Type;
    Integer "Integer" Type;
    Double "Double" Type;
    Char "Char" Type;
    Io "IO" Type;
    IoRef "IORef" Type;
    Nat "Nat" Type;
    Symbol "Symbol" Type;
    Bool "Bool" Type;
    False "False" Constructor;
    True "True" Constructor;
    List "[]" Type;
    Nil "[]" Constructor;
    Cons ":" Constructor;
}

impl Builtin {
    pub fn id(self) -> GlobalId {
        GlobalId::new(self as usize)
    }

    /// The type of tuples with no components, or two to 62.
    pub fn tuple_type(size: usize) -> GlobalId {
        GlobalId::new(BUILTINS.len() + 2 * size.saturating_sub(1))
    }

    /// The size of the tuple whose type or constructor `id` is.
    pub(crate) fn tuple_size(id: GlobalId) -> Option<usize> {
        Some(id.index().checked_sub(BUILTINS.len())? / 2 + 1).filter(|&size| size <= MAX_TUPLE)
    }

    pub fn tuple_constructor(size: usize) -> GlobalId {
        Self::tuple_type(size) + 1
    }
}

/// Every top-level name of the modules resolved so far.
#[derive(Clone, Debug)]
pub struct Names {
    pub(crate) globals: IndexVec<GlobalId, Global>,
    pub(crate) modules: Map<Symbol, Interface>,
    /// Of the library's names that are spelled alike, the one from its earliest file.
    pub(crate) library: Map<Key, GlobalId>,
    /// All the library's names.
    pub(crate) library_ids: Vec<Range<GlobalId>>,
    /// The names of every module of the library, loaded or not. Only advice needs them.
    pub(crate) catalogue: Option<fn() -> &'static Names>,
    /// See Note [Leaving declarations out].
    pub(crate) guessed: Set<GlobalId>,
    /// The operators whose fixity declaration has an error.
    pub(crate) lost_fixities: Set<GlobalId>,
    /// How many parameters each has; see Note [Abstract types].
    pub(crate) abstracts: OrderedMap<GlobalId, usize>,
}

impl Default for Names {
    fn default() -> Self {
        Self::new()
    }
}

impl Names {
    /// The table with only the built-in names.
    pub fn new() -> Self {
        let module = symbol!("Gadtc.Builtin");
        let mut globals = IndexVec::<GlobalId, Global>::new();
        let mut add = |text: &str, sort, parent| {
            let (text, span) = (Symbol::new(text), Span::NOWHERE);
            globals.push(Global {
                text,
                module,
                sort,
                span,
                fixity: None,
                parent,
                labels: Vec::new(),
            })
        };
        let (mut last_type, mut exports) = (None, Vec::new());
        for &(text, sort) in BUILTINS {
            let id = add(text, sort, last_type.filter(|_| sort == Sort::Constructor));
            last_type = if sort == Sort::Type { Some(id) } else { last_type };
            exports.extend(text.starts_with(char::is_alphabetic).then_some(id));
        }
        for commas in 0..MAX_TUPLE {
            let text = format!("({})", ",".repeat(commas));
            let parent = add(&text, Sort::Type, None);
            add(&text, Sort::Constructor, Some(parent));
        }
        for (builtin, associativity, precedence) in
            [(Builtin::Cons, Associativity::Right, 5), (Builtin::Equality, Associativity::None, 4)]
        {
            globals[builtin.id()].fixity = Some(Fixity { associativity, precedence });
        }
        let modules = Map::from_iter([(module, Interface { exports, ..Interface::default() })]);
        let (library, library_ids, catalogue, guessed, lost_fixities, abstracts) =
            Default::default();
        let mut names = Self {
            globals,
            modules,
            library,
            library_ids,
            catalogue,
            guessed,
            lost_fixities,
            abstracts,
        };
        names.enter_in_library(GlobalId::new(0));
        names
    }

    /// A name that a loaded module of the library declares, whether or not it is exported or in
    /// scope. The Prelude's comes before any other of the same spelling. For a name that several
    /// other modules declare, there is [`Self::declared_by`].
    pub fn library(&self, namespace: Namespace, text: Symbol) -> Option<GlobalId> {
        self.library.get(&(namespace, text)).copied()
    }

    /// A built-in name that is in scope everywhere, such as `[]` or `~`.
    pub(crate) fn special(&self, (namespace, text): Key) -> Option<GlobalId> {
        self.library(namespace, text).filter(|&id| {
            self[id].span == Span::NOWHERE && !text.as_str().starts_with(char::is_alphabetic)
        })
    }

    /// Whether a module of this name has been resolved.
    pub fn has_module(&self, name: Symbol) -> bool {
        self.modules.contains_key(&name)
    }

    /// How many names there are: every id is below this.
    pub fn count(&self) -> usize {
        self.globals.len()
    }
}

impl Index<GlobalId> for Names {
    type Output = Global;

    fn index(&self, id: GlobalId) -> &Global {
        &self.globals[id]
    }
}
