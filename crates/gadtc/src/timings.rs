//! How long each phase of a compilation took.

use std::time::{Duration, Instant};

/// Adds up the time between one lap and the next, under the name of a phase.
#[derive(Clone, Debug)]
pub(crate) struct Stopwatch {
    last: Instant,
    pub phases: Vec<(&'static str, Duration)>,
}

impl Stopwatch {
    pub fn start() -> Self {
        Self { last: Instant::now(), phases: Vec::new() }
    }

    /// Counts the time since the last lap as part of `phase`.
    pub fn lap(&mut self, phase: &'static str) {
        let now = Instant::now();
        let took = now - std::mem::replace(&mut self.last, now);
        match self.phases.iter_mut().find(|(name, _)| *name == phase) {
            Some((_, total)) => *total += took,
            None => self.phases.push((phase, took)),
        }
    }
}
