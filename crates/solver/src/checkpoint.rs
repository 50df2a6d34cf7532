//! Forgetting the work on a declaration once it is done.
//!
//! Note [Inference in a small space]
//! Inference makes many times more types and proofs than end up in Fc. If nothing is left open
//! after a declaration, all that was made for it is dropped, so the tables stay small enough for
//! the processor's cache however large the module is.

use crate::types::ScratchSize;
use crate::{Meta, Solver};
use gadtc_base::{Map, Set};

/// The sizes of the solver's tables at some moment.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    scratch: ScratchSize,
    scopes: usize,
    proofs: usize,
    assumptions: usize,
    dictionaries: usize,
    postponed: usize,
    first_meta: Meta,
}

impl Solver<'_> {
    /// To be taken outside every scope.
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.set_aside();
        self.oldest_solved = self.theory.types.metas.next_idx();
        Checkpoint {
            scratch: self.theory.types.scratch_size(),
            scopes: self.scopes.len(),
            proofs: self.proofs.len(),
            assumptions: self.assumptions.len(),
            dictionaries: self.dictionaries.len(),
            postponed: self.postponed.len(),
            first_meta: self.oldest_solved,
        }
    }

    /// Whether everything wanted since `checkpoint` is solved, with no part in it for what was
    /// open before.
    pub fn is_finished_since(&mut self, checkpoint: Checkpoint) -> bool {
        self.set_aside();
        self.postponed.len() == checkpoint.postponed && self.oldest_solved >= checkpoint.first_meta
    }

    /// Forgets all that was made since `checkpoint`. The caller must have no use for it either.
    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        self.theory.types.truncate_scratch(checkpoint.scratch);
        self.scopes.truncate(checkpoint.scopes);
        self.proofs.truncate(checkpoint.proofs);
        self.assumptions.truncate(checkpoint.assumptions);
        self.dictionaries.truncate(checkpoint.dictionaries);
        self.reducer = Default::default();
        (self.subgoals, self.abandoned) = (Map::default(), Set::default());
    }
}
