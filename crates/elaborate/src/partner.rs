//! Sharing the functions of a large module with a second thread.
//!
//! Note [The partner]
//! A function with a signature can be checked from the declarations and signatures alone. So the
//! partner works through those as the first thread does, in its own copy of everything, and ends
//! up with the same handles. It then checks functions from the last one back, until the two threads
//! meet. It hands over each that it could finish without an error and without an inferred type; the
//! first thread does the rest in their turn. Only the numbers of handles depend on where they met,
//! and no output depends on those.

use crate::elaborator::{Elaborator, Fallible, global};
use crate::infer::{Signatures, signed_function, unsigned_names};
use crate::module::Role;
use gadtc_base::{Diagnostic, Map, WORTH_A_THREAD};
use gadtc_fc::{DefinitionId, Fork, Program};
use gadtc_syntax::ast::{Bindings, InferenceGroup, Module};
use std::thread::{self, ScopedJoinHandle};
use std::{ops::Range, panic::resume_unwind, sync::Mutex};

/// With fewer groups of bindings than this, there is too little to share.
const FEWEST_PARTS: usize = 8;

/// The definitions that the partner has finished.
pub struct Finished {
    fork: Fork,
    definitions: Vec<DefinitionId>,
    /// The warnings about each, by the position of its part in [`parts`].
    warnings: Map<usize, Vec<Diagnostic>>,
}

/// The first thread's hold on its partner.
pub struct Partner<'a> {
    pub unclaimed: &'a Unclaimed,
    pub thread: ScopedJoinHandle<'a, Fallible<(Finished, &'a mut Program)>>,
}

/// The groups of bindings, in the order in which they are checked.
fn parts(bindings: &Bindings) -> impl Iterator<Item = &InferenceGroup> {
    bindings.groups.iter().flat_map(|group| &group.parts)
}

/// The positions in [`parts`] that neither thread has begun.
pub struct Unclaimed {
    positions: Mutex<Range<usize>>,
    /// The partner always has the last few, so that tests reach it whatever the timing.
    reserved: usize,
}

impl Unclaimed {
    /// All of them, if they are worth sharing. The library's are not shared, since its handles are
    /// stored and a build must give the same ones each time.
    pub fn of(module: &Module, role: Role) -> Option<Self> {
        if role == Role::Library || module.span.range().len() <= WORTH_A_THREAD {
            return None;
        }
        let count = parts(&module.declarations.values).count();
        let (positions, reserved) = (Mutex::new(0..count), count - FEWEST_PARTS.min(count / 2));
        let has_two_cores = thread::available_parallelism().is_ok_and(|cores| cores.get() > 1);
        (count >= FEWEST_PARTS && has_two_cores).then_some(Self { positions, reserved })
    }

    fn take_first(&self) -> Option<usize> {
        let mut positions = self.positions.lock().ok()?;
        if positions.start < self.reserved { positions.next() } else { None }
    }

    fn take_last(&self) -> Option<usize> {
        self.positions.lock().ok()?.next_back()
    }
}

impl Elaborator<'_> {
    /// The partner's side; see Note [The partner].
    pub fn check_from_the_end(
        &mut self,
        module: &Module,
        unclaimed: &Unclaimed,
    ) -> Fallible<Finished> {
        let bindings = &module.declarations.values;
        let (_, signatures) = self.declarations(&module.declarations)?;
        self.checkpoint()?;
        self.withhold_inferred_types(bindings, &signatures);
        let fork = self.program.fork();
        let mut finished = Finished { fork, definitions: Vec::new(), warnings: Map::default() };
        let parts: Vec<_> = parts(bindings).collect();
        while let Some(position) = unclaimed.take_last() {
            let part = parts[position];
            let Some(name) = signed_function(part, bindings, &signatures) else { continue };
            let waiting = self.members.len();
            (self.diagnostics, self.is_spoilt) = (Vec::new(), false);
            self.check_top_part(part, bindings, &signatures);
            if self.members.len() == waiting && !self.is_spoilt {
                finished.definitions.push(self.entities.values[&global(name)].definition);
                finished.warnings.insert(position, std::mem::take(&mut self.diagnostics));
            }
        }
        Ok(finished)
    }

    /// Gives an open type to each value whose type the other thread infers, so that a function that
    /// uses one is left unfinished.
    fn withhold_inferred_types(&mut self, bindings: &Bindings, signatures: &Signatures) {
        for name in unsigned_names(bindings, signatures) {
            let ty = self.solver.meta(gadtc_solver::Ty::TYPE);
            self.entities.values.entry(global(name)).and_modify(|value| value.ty = ty);
        }
    }

    /// Checks the top-level bindings in order, but for those that the partner has finished.
    pub fn check_top_bindings(
        &mut self,
        bindings: &Bindings,
        signatures: &Signatures,
        mut partner: Option<Partner>,
    ) {
        let (fork, mut handed_over) = (self.program.fork(), Map::default());
        for (position, part) in parts(bindings).enumerate() {
            if let Some(partner) =
                partner.take_if(|partner| partner.unclaimed.take_first().is_none())
                && let Ok((finished, program)) =
                    partner.thread.join().unwrap_or_else(|panic| resume_unwind(panic))
            {
                assert_eq!(fork, finished.fork, "both threads have made the same declarations");
                self.program.absorb(program, fork, &finished.definitions);
                handed_over = finished.warnings;
            }
            match handed_over.remove(&position) {
                Some(warnings) => self.diagnostics.extend(warnings),
                None => self.check_top_part(part, bindings, signatures),
            }
        }
    }
}
