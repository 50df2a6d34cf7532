//! From the typed tree to Fc, once the solver has filled it in.
//!
//! Note [Each part is lowered once]
//! When the match compiler merges the patterns of several rows into one branch, it makes each
//! row's variables, hidden types and assumptions aliases of the branch's before it lowers anything
//! that mentions them. No row is ever lowered twice, so an alias is for good, and types and
//! proofs can be memoised without regard to scope.

mod builtin;
mod dictionaries;
mod literals;
mod matches;
mod origins;
mod projections;
mod rows;
mod terms;
mod types;

pub use literals::builtin_literal;
pub use terms::{case, plain_branch};

use crate::{DataTypes, Locals};
use gadtc_base::surface::LocalId;
use gadtc_base::{Diagnostic, Map, Table};
use gadtc_fc::{self as fc, CoVar, Coercion, ConstructorId, DefinitionId, Program, TyVar};
use gadtc_solver::{Assumption, Dictionary, Proof, Rigid, Solver, Ty, TyConId, Types};
use serde::{Deserialize, Serialize};

/// What lowering refers to that the source need not. The library declares each before its first use.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Library {
    pub coerce: Option<DefinitionId>,
    pub match_failure: Option<DefinitionId>,
    pub from_integer: Option<DefinitionId>,
    pub from_rational: Option<DefinitionId>,
    pub from_string: Option<DefinitionId>,
    pub ratio: Option<ConstructorId>,
    pub float: Option<TyConId>,
}

gadtc_base::additive!(Library {
    coerce,
    match_failure,
    from_integer,
    from_rational,
    from_string,
    ratio,
    float
});

const DECLARED: &str = "the library declares it before it is needed";

/// All that it takes to lower what `solver` has solved into `program`.
pub struct Lowering<'l, 'a> {
    pub solver: &'l mut Solver<'a>,
    pub locals: &'l mut Locals,
    pub data_types: &'l DataTypes,
    pub library: &'l Library,
    pub program: &'l mut Program,
    pub lowered: &'l mut Lowered,
    pub diagnostics: &'l mut Vec<Diagnostic>,
}

impl Lowering<'_, '_> {
    fn view(&self) -> &Types {
        &self.solver.theory.types
    }
}

/// What has been lowered into one program so far.
#[derive(Default)]
pub struct Lowered {
    closed_types: Table<fc::Type>,
    open_types: Table<fc::Type>,
    /// What `open_types` has, so that forgetting it does not take as long as the table is.
    open_positions: Vec<usize>,
    variables: Map<Rigid, TyVar>,
    assumptions: Map<Assumption, CoVar>,
    proofs: Map<Proof, Coercion>,
    dictionaries: Map<Dictionary, fc::Local>,
    aliases: Map<LocalId, fc::Local>,
    /// How often each local has been referred to, by its number.
    uses: Table<u32>,
    /// The places of the matches that are known to cover every case.
    pub(crate) complete: gadtc_base::Set<gadtc_base::Span>,
}

/// Empties a table, in time that does not depend on how large it once was.
fn empty<K, V>(table: &mut Map<K, V>) {
    if table.capacity() > 1024 { *table = Map::default() } else { table.clear() }
}

impl Lowered {
    fn known_type(&self, ty: Ty) -> Option<fc::Type> {
        if ty.is_closed() { &self.closed_types } else { &self.open_types }.get(ty.position())
    }

    fn remember_type(&mut self, ty: Ty, lowered: fc::Type) -> fc::Type {
        if ty.is_closed() {
            return self.closed_types.set(ty.position(), lowered);
        }
        self.open_positions.push(ty.position());
        self.open_types.set(ty.position(), lowered)
    }

    /// Forgets all but closed types, before the solver's handles and the locals are used again.
    pub fn forget_open(&mut self) {
        self.open_positions.drain(..).for_each(|position| self.open_types.remove(position));
        empty(&mut self.variables);
        empty(&mut self.assumptions);
        empty(&mut self.proofs);
        empty(&mut self.dictionaries);
        (self.uses, self.complete) = Default::default();
    }
}
