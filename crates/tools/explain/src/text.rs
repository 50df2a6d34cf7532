//! The explanation as plain text: each proof is a column of equal types, with a reason for each.
//!
//! A proof that is used twice has a number, and is written only where it first comes up. So does
//! one that would be indented too far, which then follows the proof that uses it.

use crate::report::{Asked, Cast, OriginId, ProofId, ProofLine, Purpose, Report, VariableId};
use gadtc_base::{Map, OrderedSet};
use gadtc_text::spelling::relation;
use std::collections::VecDeque;

/// How many steps are written for one cast before its other premises are folded.
const STEPS: usize = 24;
/// How many steps are kept at each end of a chain that is folded, and the most that is left whole.
const ENDS: usize = 4;
const LONG_CHAIN: usize = 12;
/// A proof of so few steps is no longer than a reference to it.
const SHORT: u64 = 2;
/// How many proofs may stand one inside another.
const DEEPEST: usize = 5;
/// A type wider than this has its reason below it.
const WIDEST: usize = 40;

/// Whether long proofs are cut short.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Folding {
    Folded,
    Unfolded,
}

struct Writer<'a> {
    report: &'a Report,
    folding: Folding,
    text: String,
    uses: Map<ProofId, usize>,
    numbers: OrderedSet<ProofId>,
    /// The cast under which each proof that has a number is written.
    written: Map<ProofId, &'a Cast>,
    postponed: VecDeque<ProofId>,
    steps: usize,
    origins: OrderedSet<OriginId>,
    variables: OrderedSet<VariableId>,
}

fn count(number: u64, noun: &str) -> String {
    match number {
        1 => format!("1 {noun}"),
        ..=1_000_000 => format!("{number} {noun}s"),
        _ => format!("over a million {noun}s"),
    }
}

impl Report {
    pub fn text(&self, folding: Folding) -> String {
        let mut writer = Writer {
            report: self,
            folding,
            text: String::new(),
            uses: Map::default(),
            numbers: OrderedSet::default(),
            written: Map::default(),
            postponed: VecDeque::new(),
            steps: 0,
            origins: OrderedSet::default(),
            variables: OrderedSet::default(),
        };
        let premises = self.proofs.iter().flat_map(|proof| &proof.steps).flat_map(|s| &s.premises);
        for &proof in premises.chain(self.casts.iter().map(|cast| &cast.proof)) {
            *writer.uses.entry(proof).or_default() += 1;
        }
        self.casts.iter().for_each(|cast| writer.cast(cast));
        if self.casts.is_empty() {
            writer.no_cast(self.asked.as_ref());
        }
        writer.text
    }
}

impl<'a> Writer<'a> {
    fn line(&mut self, indent: usize, line: &str) {
        self.text += format!("{:indent$}{line}", "").trim_end();
        self.text.push('\n');
    }

    /// `left` and then `right`, which starts after `width` characters, or below if it cannot.
    fn columns(&mut self, indent: usize, width: usize, left: &str, right: &str) {
        if left.chars().count() <= width {
            return self.line(indent, &format!("{left:width$}  {right}"));
        }
        self.line(indent, left);
        self.line(indent + 4, right);
    }

    fn no_cast(&mut self, asked: Option<&Asked>) {
        let Report { file, trivial, origins, .. } = self.report;
        let Some(asked) = asked else { return self.line(0, &format!("{file}: there is no cast")) };
        self.line(0, &format!("{file}:{}: there is no cast here", asked.position));
        let equations: Vec<_> = (asked.in_scope.iter())
            .filter_map(|&id| Some((id, origins[id].equation.as_ref()?.to_string())))
            .collect();
        let any = if equations.is_empty() {
            "No equation is in scope."
        } else {
            "These equations are in scope:"
        };
        self.line(2, any);
        let width = width(equations.iter().map(|(_, equation)| equation));
        for (id, equation) in equations {
            self.columns(4, width, &equation, &format!("by {}", origins[id].description));
            self.mention(id);
        }
        self.legend();
        if *trivial > 0 {
            let proofs = count(*trivial as u64, "trivial proof");
            self.line(2, &format!("Left out: {proofs}. Give a column to see one."));
        }
        if let Some(nearest) = &asked.nearest {
            self.line(2, &format!("The nearest cast is at {}.", nearest.seen_from(file)));
        }
    }

    fn cast(&mut self, cast: &'a Cast) {
        if !self.text.is_empty() {
            self.line(0, "");
        }
        let Cast { place, definition, snippet, .. } = cast;
        let noun = match cast.kind {
            Purpose::Argument => "a proof passed",
            Purpose::Kind => "a cast of a type",
            _ => "a cast",
        };
        self.line(
            0,
            &format!("{}:{}:{}: {noun} in `{definition}`", place.file, place.line, place.column),
        );
        let (number, marks) = (place.line.to_string(), "^".repeat(snippet.marked.len()));
        self.line(2, &format!("{number} | {}", snippet.line));
        self.line(3 + number.len(), &format!("| {:1$}{marks}", "", snippet.marked.start));
        let width = cast.claim.iter().map(|(words, _)| words.chars().count()).max().unwrap_or(0);
        cast.claim.iter().for_each(|(words, ty)| self.columns(2, width, words, ty));
        self.line(2, cast.verdict);
        self.steps = 0;
        self.variables.extend(&cast.variables);
        self.proof(cast, cast.proof, 0);
        while let Some(proof) = self.postponed.pop_front() {
            self.chain(cast, proof, 0);
        }
        self.legend();
    }

    fn mention(&mut self, origin: OriginId) {
        self.origins.insert(origin);
        self.variables.extend(&self.report.origins[origin].variables);
    }

    /// Says why the patterns that were mentioned give their equations, and what the new names are.
    fn legend(&mut self) {
        let Report { origins, variables, .. } = self.report;
        let mut lines: Vec<_> =
            self.origins.drain(..).filter_map(|id| origins[id].note.clone()).collect();
        let introduce =
            |id: VariableId| format!("{} is {}", variables[id].name, variables[id].description);
        lines.extend(self.variables.drain(..).map(introduce));
        if !lines.is_empty() {
            self.line(2, "where");
        }
        lines.iter().for_each(|line| self.line(4, line));
    }

    fn is_folding(&self) -> bool {
        self.folding == Folding::Folded
    }

    /// Writes a proof, or a line that stands for it.
    fn proof(&mut self, cast: &'a Cast, id: ProofId, depth: usize) {
        let proof = &self.report.proofs[id];
        let reason = if proof.size <= SHORT {
            return self.chain(cast, id, depth);
        } else if let Some(&earlier) = self.written.get(&id) {
            let number = self.numbers.insert_full(id).0 + 1;
            match std::ptr::eq(earlier, cast) {
                true => format!("by proof {number}"),
                false => format!(
                    "by proof {number}, under {}",
                    earlier.place.seen_from(&self.report.file)
                ),
            }
        } else if self.is_folding() && (self.steps >= STEPS || depth == DEEPEST) {
            format!("in {}, which --unfold shows", count(proof.size, "step"))
        } else if depth == DEEPEST {
            self.written.insert(id, cast);
            self.postponed.push_back(id);
            format!("by proof {}, below", self.numbers.insert_full(id).0 + 1)
        } else {
            if self.uses[&id] > 1 {
                self.written.insert(id, cast);
                self.numbers.insert(id);
            }
            return self.chain(cast, id, depth);
        };
        for end in [proof.steps.first(), proof.steps.last()].into_iter().flatten() {
            self.variables.extend(&end.variables);
        }
        let equation = proof.sides().to_string();
        self.columns(4 + 4 * depth, width([&equation]), &equation, &reason);
    }

    fn chain(&mut self, cast: &'a Cast, id: ProofId, depth: usize) {
        let (steps, indent) = (&self.report.proofs[id].steps, 4 + 4 * depth);
        if let Some(index) = self.numbers.get_index_of(&id) {
            self.line(indent, &format!("proof {}:", index + 1));
        }
        if let [step] = &steps[..] {
            let equation = step.sides.to_string();
            return self.step(cast, step, &equation, width([&equation]), depth);
        }
        let folded = match self.is_folding() && steps.len() > LONG_CHAIN {
            true => ENDS..steps.len() - ENDS,
            false => 0..0,
        };
        // The last of the folded steps keeps its line, for the type at which the chain goes on.
        let kept = (0..folded.start).chain(folded.end.saturating_sub(1)..steps.len());
        let lines: Vec<_> = kept
            .map(|at| {
                (at, format!("{} {}", relation(steps[at].sides.role), steps[at].sides.right.text))
            })
            .collect();
        let width = width(lines.iter().map(|(_, line)| line));
        self.line(indent + relation(steps[0].sides.role).len() + 1, &steps[0].sides.left.text);
        for (at, line) in lines {
            if folded.contains(&at) {
                let reason = format!("in {} steps, which --unfold shows", folded.len());
                self.variables.extend(&steps[at].variables);
                self.columns(indent, width, &line, &reason);
            } else {
                self.step(cast, &steps[at], &line, width, depth);
            }
        }
    }

    fn step(&mut self, cast: &'a Cast, step: &ProofLine, line: &str, width: usize, depth: usize) {
        self.steps += 1;
        self.variables.extend(&step.variables);
        step.origin.into_iter().for_each(|origin| self.mention(origin));
        let colon = if step.premises.is_empty() { "" } else { ":" };
        self.columns(4 + 4 * depth, width, line, &format!("{}{colon}", step.reason));
        for (index, &premise) in step.premises.iter().enumerate() {
            if index > 0 {
                self.line(6 + 4 * depth, "and");
            }
            self.proof(cast, premise, depth + 1);
        }
    }
}

/// The width of the column that holds those of `texts` that are not too wide.
fn width<'t>(texts: impl IntoIterator<Item = &'t String>) -> usize {
    let widths = texts.into_iter().map(|text| text.chars().count());
    widths.filter(|&width| width <= WIDEST).max().unwrap_or(0)
}
