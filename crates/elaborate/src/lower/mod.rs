//! From the typed tree to Fc, once the solver has filled it in.
//!
//! Note [Each part is lowered once]
//! When the match compiler merges the patterns of several rows into one branch, it makes each
//! row's variables, hidden types and assumptions aliases of the branch's before it lowers anything
//! that mentions them. No row is ever lowered twice, so an alias is for good, and types and
//! proofs can be memoised without regard to scope.

mod dictionaries;
mod literals;
mod matches;
mod origins;
mod projections;
mod rows;
mod terms;
mod types;

pub use literals::builtin_literal;

use gadtc_base::Map;
use gadtc_fc::{self as fc, CoVar, Coercion, TyVar};
use gadtc_solver::{Assumption, Dictionary, Proof, Rigid, Ty};
use gadtc_syntax::ast::LocalId;

/// What has been lowered so far.
#[derive(Default)]
pub struct Lowered {
    closed_types: TypeTable,
    open_types: TypeTable,
    variables: Map<Rigid, TyVar>,
    assumptions: Map<Assumption, CoVar>,
    proofs: Map<Proof, Coercion>,
    dictionaries: Map<Dictionary, fc::Local>,
    aliases: Map<LocalId, fc::Local>,
    /// How often each local has been referred to, by its number.
    uses: Vec<u32>,
}

/// What each type of one of the solver's arenas has become.
#[derive(Default)]
struct TypeTable {
    lowered: Vec<Option<fc::Type>>,
    filled: Vec<Ty>,
}

impl TypeTable {
    fn get(&self, ty: Ty) -> Option<fc::Type> {
        *self.lowered.get(ty.position())?
    }

    fn insert(&mut self, ty: Ty, lowered: fc::Type) {
        if self.lowered.len() <= ty.position() {
            self.lowered.resize((ty.position() + 1).next_multiple_of(256), None);
        }
        self.lowered[ty.position()] = Some(lowered);
        self.filled.push(ty);
    }

    fn clear(&mut self) {
        self.filled.drain(..).for_each(|ty| self.lowered[ty.position()] = None);
    }
}

/// Empties a table, in time that does not depend on how large it once was.
fn empty<K, V>(table: &mut Map<K, V>) {
    if table.capacity() > 1024 { *table = Map::default() } else { table.clear() }
}

impl Lowered {
    fn types(&mut self, like: Ty) -> &mut TypeTable {
        if like.is_closed() { &mut self.closed_types } else { &mut self.open_types }
    }

    /// Forgets what is keyed by the solver's handles, before they are used again.
    pub fn forget_open(&mut self) {
        self.open_types.clear();
        empty(&mut self.variables);
        empty(&mut self.assumptions);
        empty(&mut self.proofs);
        empty(&mut self.dictionaries);
    }
}
