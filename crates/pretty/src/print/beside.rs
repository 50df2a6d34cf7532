//! Printing on a second thread while the first does something else.

use super::{Printer, Purpose, heading};
use crate::globals::Globals;
use gadtc_fc::Program;
use std::sync::{Arc, Mutex, OnceLock};
use std::{panic, thread};

/// How many declarations a thread takes at a time.
const BATCH: usize = 16;

/// The same text as [`super::print()`], and the result of `work`. This thread helps to print once
/// it is free. There is no text if printing has failed, as it may on a program not yet checked.
pub fn print_beside<R>(program: &Program, work: impl FnOnce() -> R) -> (Option<String>, R) {
    let (batches, globals) = (Mutex::new(program.items.chunks(BATCH).enumerate()), OnceLock::new());
    let print = || {
        let globals = globals.get_or_init(|| Arc::new(Globals::of(program)));
        let mut printer = Printer::with_globals(program, Purpose::Text, globals.clone());
        let next = || batches.lock().ok()?.next();
        let texts = std::iter::from_fn(next).map(|(position, items)| {
            let mut text = String::new();
            printer.items(items, &mut text, &mut Vec::new());
            (position, text)
        });
        texts.collect::<Vec<_>>()
    };
    thread::scope(|scope| {
        let other = thread::Builder::new().spawn_scoped(scope, print);
        let (result, own) = (work(), panic::catch_unwind(print));
        let other = other.map_or(Ok(Vec::new()), |other| other.join());
        let text = own.ok().zip(other.ok()).map(|(mut texts, other)| {
            texts.extend(other);
            texts.sort_by_key(|&(position, _)| position);
            let texts = texts.into_iter().map(|(_, text)| text);
            [heading(program)].into_iter().chain(texts).collect::<Vec<_>>().concat()
        });
        (text, result)
    })
}
