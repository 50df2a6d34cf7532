//! The hash-consed arenas that hold types, coercions and their variables.

mod volume;

use crate::{
    Coercion, CoercionList, CoercionNode, Equation, Extension, Fc, Kind, Program, Symbol, Type,
    TypeList, TypeNode, symbol,
};
use gadtc_base::{Interner, Layers, Lists};
use serde::{Deserialize, Serialize};
use std::{ops::Index, sync::Arc};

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
#[derive(Clone, Copy, Debug)]
struct Facts {
    /// See Note [Locally nameless types].
    nameless: Type,
    loose: u32,
    size: u32,
    has_variables: bool,
    has_families: bool,
    has_casts: bool,
}

#[derive(Clone, Debug, Default)]
struct Tables<X: Extension> {
    types: Interner<TypeNode<X>>,
    facts: Vec<Facts>,
    type_lists: Lists<Type>,
    coercions: Interner<CoercionNode>,
    coercion_lists: Lists<Coercion>,
    type_variables: Vec<TyVarInfo>,
    coercion_variables: Vec<CoVarInfo>,
}

/// Types and coercions, each stored once. Index it with a handle to see the node.
#[derive(Clone, Debug)]
pub struct Store<X: Extension = Fc>(Layers<Tables<X>>);

impl<X: Extension> Store<X> {
    /// A store without the built-in types, for [`crate::Program::new`] to fill.
    pub(crate) fn empty() -> Self {
        Self(Layers::default())
    }

    pub(crate) fn freeze(&mut self) {
        self.0.freeze();
    }

    pub(crate) fn thaw(&mut self) {
        self.0.thaw();
    }

    #[inline]
    pub fn intern(&mut self, node: TypeNode<X>) -> Type {
        let (index, new) = self.0.own.types.insert_after(&self.0.frozen.types, node);
        let ty = Type::new(index);
        if new {
            self.record_facts(ty, node);
        }
        ty
    }

    #[inline]
    fn facts(&self, ty: Type) -> &Facts {
        self.0.entry(|tables| &tables.facts, self.0.frozen.facts.len(), ty.index())
    }

    #[inline(never)]
    fn record_facts(&mut self, ty: Type, node: TypeNode<X>) {
        let mut facts = Facts {
            nameless: ty,
            loose: 0,
            size: if matches!(node, TypeNode::Other(..)) { X::BINDER_SIZE } else { 1 },
            has_variables: matches!(node, TypeNode::Variable(_)),
            has_families: matches!(node, TypeNode::Family(..)),
            has_casts: false,
        };
        let mut named = matches!(node, TypeNode::Forall(name, ..) | TypeNode::Other(_, name, ..) if name != symbol!(""));
        self.each_child(node, |child| {
            let inner = self.facts(child);
            facts.loose = facts.loose.max(inner.loose);
            facts.size = facts.size.saturating_add(inner.size);
            facts.has_variables |= inner.has_variables;
            facts.has_families |= inner.has_families;
            facts.has_casts |= inner.has_casts;
            named |= inner.nameless != child;
        });
        match node {
            TypeNode::Bound(index) => facts.loose = index + 1,
            TypeNode::Forall(_, kind, body) | TypeNode::Other(_, _, kind, body) => {
                facts.loose = self.loose(kind).max(self.loose(body).saturating_sub(1));
            }
            TypeNode::Cast(inner, proof) => {
                (facts.nameless, facts.has_casts, named) = (self.nameless(inner), true, false);
                self.each_leaf(proof, |ty| {
                    facts.loose = facts.loose.max(ty.map_or(0, |ty| self.loose(ty)));
                    facts.has_variables |= ty.is_none_or(|ty| self.has_variables(ty));
                    facts.size = facts.size.saturating_add(ty.map_or(1, |ty| self.size(ty)));
                });
            }
            _ => {}
        }
        let position = self.0.own.facts.len();
        self.0.own.facts.push(facts);
        if named {
            let twin = match self.map_children(node, |store, child, _| store.nameless(child)) {
                TypeNode::Forall(_, kind, body) => TypeNode::Forall(symbol!(""), kind, body),
                TypeNode::Other(binder, _, kind, body) => {
                    TypeNode::Other(binder, symbol!(""), kind, body)
                }
                other => other,
            };
            self.0.own.facts[position].nameless = self.intern(twin);
        }
    }

    pub fn intern_types(&mut self, types: &[Type]) -> TypeList {
        TypeList::new(self.0.own.type_lists.insert_after(&self.0.frozen.type_lists, types))
    }

    /// Stores a coercion exactly as it is written. The constructors in `coercion.rs` tidy it.
    pub fn intern_coercion(&mut self, node: CoercionNode) -> Coercion {
        Coercion::new(self.0.own.coercions.insert_after(&self.0.frozen.coercions, node).0)
    }

    pub fn intern_coercions(&mut self, coercions: &[Coercion]) -> CoercionList {
        let Layers { frozen, own } = &mut self.0;
        CoercionList::new(own.coercion_lists.insert_after(&frozen.coercion_lists, coercions))
    }

    pub fn fresh_type_variable(&mut self, name: Symbol, kind: Kind) -> TyVar {
        let Layers { frozen, own } = &mut self.0;
        own.type_variables.push(TyVarInfo { name, kind });
        TyVar::new(frozen.type_variables.len() + own.type_variables.len() - 1)
    }

    pub fn fresh_assumption(&mut self, name: Option<Symbol>, equation: Equation) -> CoVar {
        let Layers { frozen, own } = &mut self.0;
        own.coercion_variables.push(CoVarInfo { name, equation });
        CoVar::new(frozen.coercion_variables.len() + own.coercion_variables.len() - 1)
    }

    /// Whether two types are identical up to casts and the names of bound variables.
    pub fn same(&self, one: Type, other: Type) -> bool {
        self.nameless(one) == self.nameless(other)
    }

    /// The one handle that all types [the same](Self::same) as `ty` share.
    pub fn nameless(&self, ty: Type) -> Type {
        self.facts(ty).nameless
    }

    /// How many enclosing `forall`s it takes to bind every index in `ty`.
    pub fn loose(&self, ty: Type) -> u32 {
        self.facts(ty).loose
    }

    /// The number of nodes in `ty` as a tree, up to `u32::MAX`.
    pub fn size(&self, ty: Type) -> u32 {
        self.facts(ty).size
    }

    /// Whether a [`TyVar`] or a [`CoVar`] occurs in `ty`.
    pub fn has_variables(&self, ty: Type) -> bool {
        self.facts(ty).has_variables
    }

    pub fn has_families(&self, ty: Type) -> bool {
        self.facts(ty).has_families
    }

    pub fn has_casts(&self, ty: Type) -> bool {
        self.facts(ty).has_casts
    }

    /// How many types exist: every handle is below this, so memo tables can be vectors.
    pub fn type_count(&self) -> usize {
        self.0.frozen.types.len() + self.0.own.types.len()
    }

    pub fn coercion_count(&self) -> usize {
        self.0.frozen.coercions.len() + self.0.own.coercions.len()
    }
}

impl<X: Extension> Store<X> {
    /// The same store with the same handles in another tree, unless it uses what `X` adds.
    pub(crate) fn convert<Y: Extension>(self) -> Option<Store<Y>> {
        let frozen = Arc::unwrap_or_clone(self.0.frozen).convert(&Interner::default())?;
        Some(Store(Layers { own: self.0.own.convert(&frozen.types)?, frozen: Arc::new(frozen) }))
    }
}

impl<X: Extension> Tables<X> {
    fn convert<Y: Extension>(self, earlier: &Interner<TypeNode<Y>>) -> Option<Tables<Y>> {
        use TypeNode::*;
        let mut types = Interner::default();
        for index in 0..self.types.len() {
            let node = match self.types[index] {
                Variable(variable) => Variable(variable),
                Bound(index) => Bound(index),
                Data(data) => Data(data),
                Promoted(constructor) => Promoted(constructor),
                Apply(function, argument) => Apply(function, argument),
                Family(family, arguments) => Family(family, arguments),
                Forall(name, kind, body) => Forall(name, kind, body),
                Guard(equation, body) => Guard(equation, body),
                Literal(literal) => Literal(literal),
                Cast(inner, proof) => Cast(inner, proof),
                Other(..) => return None,
            };
            types.insert_after(earlier, node);
        }
        Some(Tables {
            types,
            facts: self.facts,
            type_lists: self.type_lists,
            coercions: self.coercions,
            coercion_lists: self.coercion_lists,
            type_variables: self.type_variables,
            coercion_variables: self.coercion_variables,
        })
    }
}

pub(crate) trait Handle: Copy {
    /// See Note [Frozen and scratch].
    fn is_frozen(self, program: &Program) -> bool;
}

macro_rules! lookups {
    ($($table:ident: $handle:ty => $output:ty;)*) => {$(
        impl<X: Extension> Index<$handle> for Store<X> {
            type Output = $output;

            #[inline]
            fn index(&self, handle: $handle) -> &$output {
                let frozen = self.0.frozen.$table.len();
                self.0.entry(|tables| &tables.$table, frozen, handle.index())
            }
        }

        impl Handle for $handle {
            fn is_frozen(self, program: &Program) -> bool {
                self.index() < program.store.0.frozen.$table.len()
            }
        }
    )*};
}

lookups! {
    types: Type => TypeNode<X>;
    type_lists: TypeList => [Type];
    coercions: Coercion => CoercionNode;
    coercion_lists: CoercionList => [Coercion];
    type_variables: TyVar => TyVarInfo;
    coercion_variables: CoVar => CoVarInfo;
}
