//! The account of a reduction: for each step its rule, its place, its redex and its result.

use crate::Stop;
use crate::abridge::{abridge, drop_branches, mend};
use crate::data::sweeten;
use crate::machine::{Frame, Machine, Step};
use crate::rules::Rule;
use crate::terms::{children_mut, each_free, marker, spine, take};
use gadtc_base::{OrderedSet, Set, Symbol, symbol};
use gadtc_fc::{DefinitionId, Home, Local, Program, Term, TermKind};
use gadtc_text::TermPrinter;
use std::io::Write;

/// How many nodes are shown of a redex or a result, and of a cell.
const TERM_ROOM: usize = 36;
const CELL_ROOM: usize = 12;
/// How many parts of types and coercions are shown, for each node that may be.
const PARTS_PER_NODE: u32 = 12;
/// How many of the terms around a redex are shown, and in how many columns.
const FRAMES: usize = 3;
const PLACE_WIDTH: usize = 92;
/// How many cells are introduced after one step, and how many library functions are named.
const LISTED: usize = 4;

/// Which steps are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Only those that move coercions.
    Coercions,
    /// Each run of steps in the library's code counts as one.
    Program,
    All,
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub max_steps: u64,
    pub detail: Detail,
    /// Whether large terms are shown whole.
    pub whole_terms: bool,
}

/// Steps in the library that have not been told yet.
struct Run {
    first: u64,
    last: u64,
    first_rule: Rule,
    functions: OrderedSet<Symbol>,
    /// The fewest frames that were on the stack, so all that changed is inside those.
    depth: usize,
    /// The first redex, if all that changed is inside it.
    redex: Option<Term>,
    result: Term,
}

struct Narrator<'a> {
    machine: Machine,
    settings: Settings,
    out: &'a mut dyn Write,
    printer: TermPrinter,
    /// The machine's stack at the last step that was heard of.
    stack: Vec<Frame>,
    run: Option<Run>,
    introduced: Set<Local>,
    /// The cells that the entry being written is the first to mention.
    mentioned: Vec<Local>,
    last_place: String,
    last_result: Option<Term>,
}

/// Reduces the body of `entry`, writes the steps and the value to `out`, and gives the value.
pub fn narrate(
    program: Program,
    entry: DefinitionId,
    settings: Settings,
    out: &mut dyn Write,
) -> Result<String, Stop> {
    let printer = TermPrinter::new(&program);
    let machine = Machine::new(program, entry)?;
    let (stack, run, introduced, mentioned, last_place, last_result) = Default::default();
    let mut narrator = Narrator {
        machine,
        settings,
        out,
        printer,
        stack,
        run,
        introduced,
        mentioned,
        last_place,
        last_result,
    };
    let outcome = narrator.tell();
    narrator.out.flush().map_err(unwritten)?;
    outcome
}

fn unwritten(cause: std::io::Error) -> Stop {
    Stop::Run(gadtc_eval::Stop::Output(cause))
}

/// `text` after `label`, with its later lines under its first.
fn labelled(label: &str, text: &str) -> String {
    format!("{label:>5} {}\n", text.replace('\n', "\n      "))
}

impl Narrator<'_> {
    fn write(&mut self, text: &str) -> Result<(), Stop> {
        self.out.write_all(text.as_bytes()).map_err(unwritten)
    }

    fn tell(&mut self) -> Result<String, Stop> {
        let ty = gadtc_text::show_type(&self.machine.program, self.machine.ty);
        self.last_result = Some(self.machine.focus.clone());
        let start = self.show(self.machine.focus.clone(), TERM_ROOM);
        self.write(&(labelled("start", &start) + &labelled(":", &ty)))?;
        let mut count = 0;
        let outcome = loop {
            match self.machine.step() {
                Ok(Some(_)) if count == self.settings.max_steps => break Err(Stop::Limit(count)),
                Ok(Some(step)) => {
                    count += 1;
                    self.hear(count, step)?;
                }
                Ok(None) => break Ok(()),
                Err(stop) => break Err(stop),
            }
        };
        self.end_run()?;
        outcome?;
        let mut value = take(&mut self.machine.focus);
        self.introduced.clear();
        self.notice_cells(&mut value);
        let value = self.printer.whole(&self.machine.program, &value);
        let (steps, cells) = (if count == 1 { "step" } else { "steps" }, self.cells());
        let heading =
            format!("\nThe kernel checked {count} {steps}, and the type never changed.\n");
        self.write(&(heading + &labelled("value", &value) + &cells + &labelled(":", &ty)))?;
        Ok(value)
    }

    fn hear(&mut self, number: u64, step: Step) -> Result<(), Stop> {
        let Step { rule, author, redex, result, kept, entered } = step;
        let is_folded = self.settings.detail == Detail::Program && author == Home::Library;
        if !is_folded {
            self.end_run()?;
        }
        self.stack.truncate(kept);
        self.stack.extend(entered);
        let (subject, depth) = (self.subject(rule, &redex), self.stack.len());
        if is_folded {
            let function = subject.filter(|_| matches!(rule, Rule::Call | Rule::Primitive));
            let run = match self.run.take() {
                None => Run {
                    first: number,
                    last: number,
                    first_rule: rule,
                    functions: OrderedSet::default(),
                    depth,
                    redex: Some(redex),
                    result,
                },
                Some(run) if kept >= run.depth => Run { last: number, result, ..run },
                Some(run) => Run { last: number, result, depth: kept, redex: None, ..run },
            };
            self.run.insert(run).functions.extend(function);
        } else if self.settings.detail != Detail::Coercions || rule.moves_coercion() {
            let remark = match (rule.gloss(), subject) {
                (Some(gloss), _) => format!(": {gloss}"),
                (None, subject) => subject.map(|name| format!(" {name}")).unwrap_or_default(),
            };
            self.entry(&format!("{number}. {}{remark}", rule.name()), depth, Some(redex), result)?;
        }
        Ok(())
    }

    /// The function that is called, the name that is fetched or the constructor that is matched.
    fn subject(&self, rule: Rule, redex: &Term) -> Option<Symbol> {
        let subject = match &*redex.kind {
            TermKind::Case(case) if rule == Rule::Match => &case.scrutinee,
            _ => redex,
        };
        match *spine(subject).0.kind {
            TermKind::Global(id) => Some(self.machine.program.definitions[id].name),
            TermKind::Constructor(id) => Some(self.machine.program.constructors[id].name),
            TermKind::Local(local) => Some(local.name),
            _ => None,
        }
    }

    fn end_run(&mut self) -> Result<(), Stop> {
        let Some(Run { first, last, first_rule, functions, mut depth, mut redex, result }) =
            self.run.take()
        else {
            return Ok(());
        };
        // What is still running in a cell is not yet part of the term that waits for it.
        if let Some(cell) = self.stack[depth..].iter().rposition(|it| matches!(it, Frame::Cell(..)))
        {
            (depth, redex) = (depth + cell + 1, None);
        }
        let result = self.stack[depth..]
            .iter()
            .rev()
            .fold(result, |inner, frame| frame.clone().around(inner));
        let numbers = if first == last { first.to_string() } else { format!("{first}-{last}") };
        let mut names: Vec<_> =
            functions.iter().take(LISTED).map(|name| format!(" {name}")).collect();
        names.extend((functions.len() > LISTED).then(|| " ...".to_owned()));
        let rule = if names.is_empty() { first_rule } else { Rule::Call }.name();
        self.entry(&format!("{numbers}. library: {rule}{}", names.join(",")), depth, redex, result)
    }

    /// A redex that is the result just before, in the same place, is not shown again.
    fn entry(
        &mut self,
        title: &str,
        depth: usize,
        redex: Option<Term>,
        result: Term,
    ) -> Result<(), Stop> {
        let (place, mut text) = (self.place(depth), format!("\n{title}\n"));
        let goes_on = place == self.last_place && redex.is_some() && redex == self.last_result;
        if !goes_on || self.settings.detail == Detail::Coercions {
            text += &place;
            if let Some(mut redex) = redex {
                if !self.settings.whole_terms {
                    drop_branches(&mut redex);
                }
                text += &labelled("", &self.show(redex, TERM_ROOM));
            }
        }
        (self.last_place, self.last_result) = (place, Some(result.clone()));
        text += &labelled("-->", &self.show(result, TERM_ROOM));
        text += &self.cells();
        self.write(&text)
    }

    /// The innermost of the first `depth` frames on one line, with `_` for what is inside them.
    fn place(&mut self, depth: usize) -> String {
        let (mut around, mut line) = (marker(symbol!("_")), None);
        let mut outer = &self.stack[..depth];
        while let [rest @ .., frame] = outer
            && depth - outer.len() < FRAMES
        {
            let mut frame = frame.clone();
            let (Frame::Operand(term, _) | Frame::Part(term, _)) = &mut frame else { break };
            drop_branches(term);
            children_mut(term).into_iter().for_each(|child| abridge(child, 0));
            around = frame.around(around);
            let text = self.printer.brief(&self.machine.program, &around, PLACE_WIDTH as u32);
            let text = mend(&text).lines().map(str::trim).collect::<Vec<_>>().join(" ");
            if text.len() > PLACE_WIDTH && line.is_some() {
                break;
            }
            (line, outer) = (Some(text), rest);
        }
        let line = match (outer.last(), line) {
            (None, None) => return String::new(),
            (None, Some(line)) => line,
            (Some(Frame::Cell(name, _)), line) => {
                let name = self.subject(Rule::Fetch, name).expect("a cell has a name");
                format!("{name} = {}", line.as_deref().unwrap_or("_"))
            }
            (Some(_), line) => format!("... {}", line.unwrap_or_default()),
        };
        labelled("in", &line)
    }

    fn show(&mut self, mut term: Term, room: usize) -> String {
        sweeten(&mut term);
        if self.settings.whole_terms {
            self.notice_cells(&mut term);
            return self.printer.whole(&self.machine.program, &term);
        }
        abridge(&mut term, room);
        self.notice_cells(&mut term);
        mend(&self.printer.brief(&self.machine.program, &term, PARTS_PER_NODE * room as u32))
    }

    fn notice_cells(&mut self, term: &mut Term) {
        each_free(term, |local, _, _| {
            if self.machine.heap.content(local).is_some() && self.introduced.insert(local) {
                self.mentioned.push(local);
            }
        });
    }

    /// What the cells hold that have just been mentioned for the first time.
    fn cells(&mut self) -> String {
        let (mut text, mut count) = (String::new(), 0);
        while let Some(&local) = self.mentioned.get(count)
            && (count < LISTED || self.settings.whole_terms)
        {
            let content = self.machine.heap.content(local).expect("it was there when noticed");
            let content = self.show(content.clone(), CELL_ROOM);
            let gap = if content.contains('\n') { "\n" } else { " " };
            let binding = format!("{} ={gap}{content}", local.name).replace('\n', "\n  ");
            text += &labelled("where", &binding);
            count += 1;
        }
        for local in self.mentioned.drain(..).skip(count) {
            self.introduced.remove(&local);
        }
        text
    }
}
