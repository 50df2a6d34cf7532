//! From erased expressions to the machine's instructions.
//!
//! [`globals`] finds out what top-level names stand for, [`lower`] turns each into the blocks of
//! [`block`], guided by [`usage`], and [`emit`] gives every variable a slot.

mod block;
mod builtin;
mod emit;
mod globals;
mod lower;
mod usage;

use crate::{Stop, code::Image};
use gadtc_erase::Erased;
use gadtc_fc::DefinitionId;

/// Compiles a run of the action `entry`, with the globals that are still needed once their
/// dictionaries are resolved.
pub fn compile(erased: &Erased, entry: DefinitionId) -> Result<Image<'_>, Stop> {
    let mut globals = globals::Globals::new(erased)?;
    let action = globals.definition(entry);
    let nothing = globals.small(0);
    let mut emitter = emit::Emitter::new(erased);
    let start = emitter.routine(&globals, &builtin::start(action, nothing));
    while let Some(global) = emitter.next_wanted() {
        let closure = lower::global(&mut globals, global);
        emitter.define(&globals, global, closure.as_ref());
    }
    Ok(emitter.finish(start))
}
