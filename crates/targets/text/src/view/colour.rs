//! A view for a terminal.

use super::Page;
use crate::Landmark;

/// The code for a cast or a proof: magenta.
const PROOF: &str = "35";
/// Those for assumptions, in turn by their depth of scope: bold cyan, green, yellow and blue.
const ASSUMPTIONS: [&str; 4] = ["1;36", "1;32", "1;33", "1;34"];

impl Page {
    /// The text with casts and proofs in colour. An assumption that is used has a colour of its own,
    /// where it is bound and wherever it is used.
    pub fn coloured(&self) -> String {
        let ink = |part| match part {
            Landmark::Cast | Landmark::Proof => Some(PROOF),
            Landmark::Assumption(depth) => Some(ASSUMPTIONS[depth as usize % ASSUMPTIONS.len()]),
            _ => None,
        };
        let mut out = String::new();
        for (code, stretch) in self.stretches(ink) {
            let Some(code) = code else {
                out += stretch;
                continue;
            };
            // A pager forgets the colour at the end of each line.
            let lines = stretch.split('\n').map(|line| format!("\x1b[{code}m{line}\x1b[0m"));
            out += &lines.collect::<Vec<_>>().join("\n");
        }
        out
    }
}
