//! What a session knows about a place. Types and proofs are not kept: the one definition that is
//! asked about is checked again.

use super::edits::Function;
use super::own_file;
use super::session::Session;
use super::world::{Source, Unit};
use crate::excerpt::harmless;
use gadtc_base::Span;
use gadtc_elaborate::Sighting;
use gadtc_explain::{Extent, Folding, Mark, MarkKind, Position, Query, Reach, Report};
use gadtc_fc::{Item, Program};
use gadtc_lsp::{Detail, Hint, Hover, Interrupt, Outcome};
use gadtc_resolve::{Meaning, Reference};
use gadtc_syntax::ast::Target;
use std::cmp::Reverse;
use std::ops::Range;

/// The most bytes of an expression, or of a declaration's line, that a hover quotes.
const QUOTED_EXPRESSION: usize = 40;
const QUOTED_DECLARATION: usize = 160;

/// The most characters of a hint. A hover has the whole proof.
const LONGEST_HINT: usize = 72;

/// The hints for marks whose places are in the latest text. Of those that end together, the one
/// for the smallest part of the source is first.
pub fn hints_of(mut marks: Vec<Mark>, range: Range<u32>) -> Vec<Hint> {
    marks.retain(|it| {
        it.span.file == own_file() && (range.start..=range.end).contains(&it.span.end)
    });
    marks.sort_by_key(|it| (it.span.end, Reverse(it.span.start), it.kind));
    let hint = |Mark { span, kind, text }| {
        let detail = match kind {
            MarkKind::Equation => Detail::Equations,
            MarkKind::Cast => Detail::Casts,
            MarkKind::Proof => Detail::All,
        };
        let cut = text
            .char_indices()
            .nth(LONGEST_HINT)
            .map(|(at, _)| format!("{} ...", text[..at].trim_end()));
        Hint { offset: span.end, label: harmless(&cut.unwrap_or(text)), detail }
    };
    marks.into_iter().map(hint).collect()
}

/// The paragraphs of a hover that come from a report on the document at `path`.
pub fn told_by(report: &Report, path: &str) -> Vec<String> {
    let equations = report.equations_in_scope();
    let listed = equations.iter().map(|it| it.0.chars().count()).max().map(|width| {
        let lines = equations.iter().map(|(one, why)| format!("\n  {one:width$}  by {why}"));
        format!("Equations in scope:{}", lines.collect::<String>())
    });
    let folder = path.trim_end_matches(|last| !std::path::is_separator(last));
    let explanation = report.cast_asked_about().map(|_| {
        let text = report.text(Folding::Folded);
        let lines =
            text.lines().map(|it| if it.starts_with(path) { &it[folder.len()..] } else { it });
        lines.collect::<Vec<_>>().join("\n")
    });
    listed.into_iter().chain(explanation).collect()
}

pub fn grounds_of(report: Report) -> Vec<Span> {
    report.cast_asked_about().into_iter().chain(report.grounds()).collect()
}

fn heading_of(functions: &[Function], span: Span) -> Option<Span> {
    functions[functions.binary_search_by_key(&span, |it| it.span).ok()?].heading
}

impl Session<'_> {
    fn source(&self) -> Source<'_> {
        Source { names: &self.names, edits: &self.edits }
    }

    pub fn hints(&mut self, range: Range<u32>, interrupt: Interrupt) -> Outcome<Vec<Hint>> {
        let chosen = self.chosen() as usize;
        let Self { names, edits, functions, worlds, .. } = self;
        let world = worlds[chosen].as_mut().expect("the session is settled");
        let is_in_range = |span| {
            let Span { file, start, end } = edits.moved(span);
            file == own_file() && start <= range.end && range.start <= end
        };
        let wanted = |it: &Unit| {
            is_in_range(it.span) || heading_of(functions, it.span).is_some_and(is_in_range)
        };
        world.mark(&wanted, Source { names, edits }, interrupt)?;
        let marks =
            world.units.iter().filter(|it| wanted(it)).flat_map(|it| it.marks.iter().flatten());
        let moved = marks.map(|mark| Mark { span: edits.moved(mark.span), ..mark.clone() });
        Ok(hints_of(moved.collect(), range))
    }

    /// The position of the smallest unit around `offset`, or else of one whose signature is.
    fn unit_at(&self, offset: u32) -> Option<usize> {
        let length_around = |span| {
            let Span { file, start, end } = self.edits.moved(span);
            (file == own_file() && (start..=end).contains(&offset)).then_some(end - start)
        };
        let distance = |unit: &Unit| match length_around(unit.span) {
            Some(length) => Some((false, length)),
            None => Some((true, length_around(heading_of(&self.functions, unit.span)?)?)),
        };
        let units = self.world(self.chosen()).units.iter().enumerate();
        units.filter_map(|(at, unit)| Some((distance(unit)?, at))).min().map(|(_, at)| at)
    }

    /// The name at `offset`, with its place in the latest text.
    fn reference_at(&self, offset: u32) -> Option<Reference> {
        let place = self.edits.place(offset);
        let around = self.edits.references(place).iter().filter(|it| it.span.contains(place));
        // What a pun or a wildcard stands for has its place too, and is noted after the field.
        let found = around.min_by_key(|it| it.span.range().len());
        found.map(|&it| Reference { span: self.edits.moved(it.span), ..it }).or_else(|| {
            // The tree has the name of a function only for its first equation.
            let (text, at) = (&self.input.text, offset as usize);
            let is_outside = |next: char| !next.is_alphanumeric() && !"_'".contains(next);
            let before = text.get(..at)?.rsplit(is_outside).next()?;
            let word = at - before.len()..at + text[at..].split(is_outside).next()?.len();
            let span = Span::new(own_file(), word.clone());
            let line = &text[text[..word.start].rfind('\n').map_or(0, |end| end + 1)..word.start];
            let is_its = |it: &&Function| {
                it.name.text.as_str() == &text[word.clone()]
                    && self.edits.moved(it.span).contains(span)
            };
            let function = self.functions.iter().find(is_its)?;
            let Target::Global(id) = function.name.target else { return None };
            let begins_line = line.trim_start_matches('>').trim().is_empty();
            begins_line.then_some(Reference { span, meaning: Meaning::Global(id) })
        })
    }

    pub fn definition(&self, offset: u32) -> Option<Span> {
        let place = self.edits.place(offset);
        if let Some(import) =
            self.main.module.imports.iter().find(|it| it.module.span.contains(place))
        {
            let mut modules = self.modules.loaded.iter().flat_map(|it| it.module.name);
            return modules.find(|name| name.text == import.module.text).map(|name| name.span);
        }
        // An editor's cursor may stand just after the name.
        let found = self.reference_at(offset).or_else(|| self.reference_at(offset.checked_sub(1)?));
        Some(self.edits.moved(match found?.meaning {
            Meaning::Local(binder) => binder,
            Meaning::Global(id) if self.names.is_abstract(id) => return None,
            Meaning::Global(id) => self.names[id].span,
        }))
    }

    /// A program whose one item is the unit, with its places in the latest text.
    fn isolate(&self, at: usize, probe: Option<Span>) -> (Program, Option<Sighting>) {
        let world = self.world(self.chosen());
        let (mut program, sighting) = world.translate_with_origins(&[at], self.source(), probe);
        program.origins.move_places(|span| self.edits.moved(span));
        program.items = vec![Item::Definition(world.units[at].definition)];
        (program, sighting)
    }

    fn explain(&self, program: &Program, unit: &Unit, offset: u32) -> Option<Report> {
        let reach = match self.edits.rewritten(unit.span) {
            Some(rewritten) => Reach::of_binding(rewritten.binding),
            None => Reach::of(&self.main.module),
        };
        let (line, column) = self.sources[own_file()].locate(offset);
        let position = Some(Position { line, column: Some(column) });
        let query = Query { file: own_file(), position, extent: Extent::Place };
        let reach = reach.moved(|span| self.edits.moved(span));
        unit.is_translated()
            .then(|| gadtc_explain::explain_with(program, &self.sources, reach, query).ok())?
    }

    pub fn grounds(&self, offset: u32) -> Vec<Span> {
        let report = self.unit_at(offset).and_then(|at| {
            self.explain(&self.isolate(at, None).0, &self.world(self.chosen()).units[at], offset)
        });
        report.map(grounds_of).unwrap_or_default()
    }

    pub fn hover(&self, offset: u32) -> Option<Hover> {
        let (mut sighting, mut report) = (None, None);
        if let Some(at) = self.unit_at(offset) {
            let (unit, place) = (&self.world(self.chosen()).units[at], self.edits.place(offset));
            let mut program;
            (program, sighting) = self.isolate(at, Some(place));
            if unit.body.is_none() {
                let (names, options) = (&self.names, &self.options);
                let again =
                    self.modules.declare(names, options, self.chosen(), Some(place), &mut |_| {});
                sighting = again.sighting;
            }
            if let Some(Sighting { text, lowered: Some(ty), .. }) = &mut sighting
                && let Some(better) = gadtc_explain::type_within(&mut program, unit.definition, *ty)
            {
                *text = better;
            }
            report = self.explain(&program, unit, offset);
        }
        let sighted = sighting.map(|it| (self.edits.moved(it.span), it.text));
        let named = self
            .reference_at(offset)
            .filter(|name| sighted.as_ref().is_none_or(|(span, _)| !name.span.contains(*span)));
        let typed = named
            .and_then(|name| Some((name.span, self.describe(name)?)))
            .or_else(|| sighted.map(|(span, ty)| (span, format!("{} :: {ty}", self.quote(span)))));
        let (span, first) = typed.unzip();
        let mut parts = Vec::from_iter(first);
        parts.extend(report.iter().flat_map(|report| told_by(report, &self.input.name)));
        let range = span.map(|span| span.start..span.end);
        (!parts.is_empty()).then(|| Hover { range, text: harmless(&parts.join("\n\n")) })
    }

    fn quote(&self, span: Span) -> String {
        let text = &self.input.text[span.range()];
        if text.chars().all(|it| gadtc_text::spelling::is_symbol(it) && !it.is_alphanumeric()) {
            return format!("({text})");
        }
        let line = text.lines().next().unwrap_or_default();
        let start = &line[..line.floor_char_boundary(QUOTED_EXPRESSION)];
        if start == text { text.to_owned() } else { format!("{} ...", start.trim_end()) }
    }

    /// The type of a top-level value, or else the line that declares the name.
    fn describe(&self, Reference { span, meaning }: Reference) -> Option<String> {
        let Meaning::Global(id) = meaning else { return None };
        if let Some(ty) = self.world(self.chosen()).environment.signature_of(id) {
            return Some(format!("{} :: {ty}", self.quote(span)));
        }
        let declared = self.edits.moved(self.names[id].span);
        let text = &self.sources.get(declared.file).filter(|_| !self.names.is_abstract(id))?.text;
        let start = text[..declared.start as usize].rfind('\n').map_or(0, |end| end + 1);
        let line = text[start..].lines().next()?.trim_start_matches('>').trim();
        Some(line[..line.floor_char_boundary(QUOTED_DECLARATION)].to_owned())
    }

    pub fn translated_at(&self, offset: u32) -> Option<String> {
        let world = self.world(self.chosen());
        let unit = &world.units[self.unit_at(offset)?];
        unit.is_translated().then(|| world.frozen.definitions[unit.definition].name.to_string())
    }
}
