//! The hash-consed arenas that hold types, coercions and their variables.

use crate::{
    Coercion, CoercionList, CoercionNode, Equation, Kind, Symbol, Type, TypeList, TypeNode, symbol,
};
use gadtc_base::{Interner, OrderedSet};
use index_vec::IndexVec;
use serde::{Deserialize, Serialize};
use std::ops::Index;

gadtc_base::handles! {
    /// A type variable. Several binders may bind it, but never one inside another.
    pub struct TyVar;
    /// A coercion variable: an assumption. The rule for [`TyVar`] holds for it too.
    pub struct CoVar;
}

/// What the binder of a type variable says.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct TyVarInfo {
    /// A hint: the printer keeps apart variables that share it.
    pub name: Symbol,
    pub kind: Kind,
}

/// What the binder of a coercion variable says.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct CoVarInfo {
    /// The name that target text gave it. The printer numbers those without one.
    pub name: Option<Symbol>,
    pub equation: Equation,
}

/// What is known about a type without walking it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Facts {
    /// See Note [Locally nameless types].
    nameless: Type,
    loose: u32,
    size: u32,
    has_variables: bool,
    has_families: bool,
}

/// Types and coercions, each stored once. Index it with a handle to see the node.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Store {
    types: Interner<TypeNode>,
    facts: IndexVec<Type, Facts>,
    type_lists: OrderedSet<Box<[Type]>>,
    coercions: Interner<CoercionNode>,
    coercion_lists: OrderedSet<Box<[Coercion]>>,
    type_variables: IndexVec<TyVar, TyVarInfo>,
    coercion_variables: IndexVec<CoVar, CoVarInfo>,
}

impl Store {
    /// A store without the built-in types, for [`crate::Program::new`] to fill.
    pub(crate) fn empty() -> Self {
        Self {
            types: Interner::default(),
            facts: IndexVec::new(),
            type_lists: OrderedSet::default(),
            coercions: Interner::default(),
            coercion_lists: OrderedSet::default(),
            type_variables: IndexVec::new(),
            coercion_variables: IndexVec::new(),
        }
    }

    #[inline]
    pub fn intern(&mut self, node: TypeNode) -> Type {
        let (index, new) = self.types.insert(node);
        let ty = Type::new(index);
        if new {
            self.record_facts(ty, node);
        }
        ty
    }

    fn record_facts(&mut self, ty: Type, node: TypeNode) {
        let mut facts = Facts {
            nameless: ty,
            loose: 0,
            size: 1,
            has_variables: matches!(node, TypeNode::Variable(_)),
            has_families: matches!(node, TypeNode::Family(..)),
        };
        let mut named = matches!(node, TypeNode::Forall(name, ..) if name != symbol!(""));
        self.each_child(node, |child| {
            let inner = self.facts[child];
            facts.loose = facts.loose.max(inner.loose);
            facts.size = facts.size.saturating_add(inner.size);
            facts.has_variables |= inner.has_variables;
            facts.has_families |= inner.has_families;
            named |= inner.nameless != child;
        });
        match node {
            TypeNode::Bound(index) => facts.loose = index + 1,
            TypeNode::Forall(_, kind, body) => {
                facts.loose = self.loose(kind).max(self.loose(body).saturating_sub(1));
            }
            _ => {}
        }
        self.facts.push(facts);
        if named {
            let twin = match self.map_children(node, |store, child, _| store.nameless(child)) {
                TypeNode::Forall(_, kind, body) => TypeNode::Forall(symbol!(""), kind, body),
                other => other,
            };
            self.facts[ty].nameless = self.intern(twin);
        }
    }

    pub fn intern_types(&mut self, types: &[Type]) -> TypeList {
        let known = self.type_lists.get_index_of(types);
        TypeList::new(known.unwrap_or_else(|| self.type_lists.insert_full(types.into()).0))
    }

    /// Stores a coercion exactly as it is written. The constructors in `coercion.rs` tidy it.
    pub fn intern_coercion(&mut self, node: CoercionNode) -> Coercion {
        Coercion::new(self.coercions.insert(node).0)
    }

    pub fn intern_coercions(&mut self, coercions: &[Coercion]) -> CoercionList {
        CoercionList::new(self.coercion_lists.insert_full(coercions.into()).0)
    }

    pub fn fresh_type_variable(&mut self, name: Symbol, kind: Kind) -> TyVar {
        self.type_variables.push(TyVarInfo { name, kind })
    }

    pub fn fresh_assumption(&mut self, name: Option<Symbol>, equation: Equation) -> CoVar {
        self.coercion_variables.push(CoVarInfo { name, equation })
    }

    /// Whether two types are identical up to the names of bound variables.
    pub fn same(&self, one: Type, other: Type) -> bool {
        self.nameless(one) == self.nameless(other)
    }

    /// The one handle that all types [the same](Self::same) as `ty` share.
    pub fn nameless(&self, ty: Type) -> Type {
        self.facts[ty].nameless
    }

    /// How many enclosing `forall`s it takes to bind every index in `ty`.
    pub fn loose(&self, ty: Type) -> u32 {
        self.facts[ty].loose
    }

    /// The number of nodes in `ty` as a tree, up to `u32::MAX`.
    pub fn size(&self, ty: Type) -> u32 {
        self.facts[ty].size
    }

    /// Whether a [`TyVar`] occurs in `ty`.
    pub fn has_variables(&self, ty: Type) -> bool {
        self.facts[ty].has_variables
    }

    pub fn has_families(&self, ty: Type) -> bool {
        self.facts[ty].has_families
    }

    /// How many types exist: every handle is below this, so memo tables can be vectors.
    pub fn type_count(&self) -> usize {
        self.types.len()
    }

    pub(crate) fn type_variable_count(&self) -> usize {
        self.type_variables.len()
    }

    pub(crate) fn assumption_count(&self) -> usize {
        self.coercion_variables.len()
    }

    /// How many coercions exist.
    pub fn coercion_count(&self) -> usize {
        self.coercions.len()
    }
}

macro_rules! lookups {
    ($($table:ident: $handle:ty => $output:ty;)*) => {$(
        impl Index<$handle> for Store {
            type Output = $output;

            fn index(&self, handle: $handle) -> &$output {
                &self.$table[handle.index()]
            }
        }
    )*};
}

lookups! {
    types: Type => TypeNode;
    type_lists: TypeList => [Type];
    coercions: Coercion => CoercionNode;
    coercion_lists: CoercionList => [Coercion];
    type_variables: TyVar => TyVarInfo;
    coercion_variables: CoVar => CoVarInfo;
}
