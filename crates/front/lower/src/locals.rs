//! The term variables of one body.

use gadtc_base::surface::LocalId;
use gadtc_base::{Symbol, Table, symbol};
use gadtc_solver::Ty;
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug)]
pub struct Local {
    pub name: Symbol,
    pub ty: Ty,
    /// Whether a binding that uses it may still be generalised under `MonoLocalBinds`.
    pub is_closed: bool,
}

/// The name and type of each variable that has been bound.
pub struct Locals {
    known: Table<Local>,
    unbound: Local,
    next: LocalId,
}

impl Locals {
    /// The source has numbered its own variables below `first_fresh`.
    pub fn new(first_fresh: LocalId) -> Self {
        let unbound = Local { name: symbol!("_"), ty: Ty::UNIT, is_closed: false };
        Self { known: Table::default(), unbound, next: first_fresh }
    }

    pub fn next_fresh(&self) -> LocalId {
        self.next
    }

    /// A variable that the source does not have.
    pub fn fresh(&mut self, name: Symbol, ty: Ty) -> LocalId {
        self.known.set(self.next.index(), Local { name, ty, is_closed: false });
        self.next += 1;
        self.next - 1
    }
}

impl Index<LocalId> for Locals {
    type Output = Local;

    fn index(&self, id: LocalId) -> &Local {
        self.known.entry(id.index()).unwrap_or(&self.unbound)
    }
}

impl IndexMut<LocalId> for Locals {
    fn index_mut(&mut self, id: LocalId) -> &mut Local {
        self.known.slot(id.index()).get_or_insert(self.unbound)
    }
}
