//! One declaration of the modules, and what is known so far of each definition in it.

use super::edits::Edits;
use super::reuse::Digest;
use crate::frontend::{Declaration, Modules, Stages};
use crate::targets::{as_bugs, explain_refusals};
use crate::{Options, pieces};
use gadtc_base::{Diagnostic, FileId, Map, Set, Span, Symbol, parallel_map};
use gadtc_elaborate::{Body, Environment, Job, OpenKinds, Sighting, Verdict};
use gadtc_explain::Mark;
use gadtc_fc::{DefinitionId, Frozen, Home, Kinds, Program};
use gadtc_lsp::{Interrupt, Interrupted, Outcome};
use gadtc_resolve::Names;
use gadtc_syntax::ast::GlobalId;
use gadtc_text::TermPrinter;
use std::sync::OnceLock;

/// How many definitions share a scratch store, and are checked between two looks for a new edit.
const BATCH: usize = 16;

/// What the bodies are checked against, besides their world.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub names: &'a Names,
    pub edits: &'a Edits,
}

/// How the check of a definition came out.
#[derive(Default)]
pub struct Finding {
    pub diagnostics: Vec<Diagnostic>,
    /// The kind casts that could not be found.
    pub unproved: Option<Diagnostic>,
    /// What the kernel has against it. That is a bug, unless something that it uses was left out.
    pub refusals: Vec<Diagnostic>,
    pub is_broken: bool,
    pub has_generalised_kind: bool,
    pub mixes_kinds: bool,
    /// Whether it has a body, which the kernel has accepted.
    pub is_translated: bool,
}

pub struct Unit<'m> {
    pub definition: DefinitionId,
    pub name: Symbol,
    /// Its place in the tree.
    pub span: Span,
    /// `None` if it was checked as it was declared.
    pub body: Option<Body<'m>>,
    pub finding: Option<Finding>,
    pub marks: Option<Vec<Mark>>,
}

pub struct World<'m> {
    pub frozen: Frozen,
    pub environment: Environment,
    /// What was wrong before any body was checked.
    pub stages: Stages,
    pub refusals: Vec<Diagnostic>,
    pub dropped: usize,
    pub generalising: Set<FileId>,
    /// The values whose types were left for their uses to decide, if anything was.
    pub open_values: Option<Set<GlobalId>>,
    pub units: Vec<Unit<'m>>,
    /// See Note [What an edit can affect].
    pub digest: Option<Digest>,
    /// How many times a unit has been checked for its diagnostics.
    pub checks: usize,
    printer: OnceLock<TermPrinter>,
}

impl<'m> World<'m> {
    pub fn new(modules: Modules<'m>, names: &Names, options: &Options, kinds: OpenKinds) -> Self {
        let Declaration {
            program,
            environment,
            bodies,
            stages,
            damage,
            generalising,
            open_values,
            ..
        } = modules.declare(names, options, kinds, None, &mut |_| {});
        let frozen = Frozen::new(program);
        let mut bodies: Map<_, _> = bodies.into_iter().map(|it| (it.work.definition, it)).collect();
        let unit = |definition| {
            let body = bodies.remove(&definition);
            let own = frozen.origins.span(frozen.definitions[definition].site);
            let span = body.as_ref().map_or(own, |body| body.work.span);
            Unit {
                definition,
                name: frozen.definitions[definition].name,
                span,
                body,
                finding: None,
                marks: None,
            }
        };
        let units = frozen.own_definitions().into_iter().map(unit).collect();
        let mut refusals = Vec::new();
        if !stages.iter().flatten().any(Diagnostic::is_fatal) {
            let mut scratch = frozen.scratch();
            let refused = gadtc_kernel::check_declarations(&mut scratch, Home::User).err();
            refusals = as_bugs(explain_refusals(&scratch, refused.unwrap_or_default()));
        }
        Self {
            frozen,
            environment,
            stages,
            refusals,
            dropped: damage.dropped,
            generalising,
            open_values,
            units,
            digest: None,
            checks: 0,
            printer: OnceLock::new(),
        }
    }

    pub fn printer(&self) -> &TermPrinter {
        self.printer.get_or_init(|| TermPrinter::new(&self.frozen))
    }

    /// Forgets what was known of the function at `span`.
    pub fn forget(&mut self, span: Span) {
        for unit in self.units.iter_mut().filter(|unit| unit.span == span) {
            (unit.finding, unit.marks) = (None, None);
        }
    }

    /// Takes some units from inference through the kernel, in a scratch store that then has them.
    pub fn translate(
        &self,
        units: &[usize],
        Source { names, edits }: Source,
        probe: Option<Span>,
    ) -> (Program, Vec<Finding>, Option<Sighting>) {
        let (mut scratch, mut sighting) = (self.frozen.scratch(), None);
        let units = || units.iter().map(|&at| &self.units[at]);
        let jobs = units().filter_map(|unit| {
            Some(Job { body: unit.body.as_ref()?, rewritten: edits.rewritten(unit.span), probe })
        });
        let mut verdicts = self.environment.check_jobs(names, jobs, &mut scratch).into_iter();
        pieces::simplify(&mut scratch, &Vec::from_iter(units().map(|unit| unit.definition)));
        let mut has_mixed = self.frozen.kinds;
        let finish = |unit: &Unit| {
            let mut finding = Finding::default();
            if let Some(verdict) = unit.body.as_ref().and_then(|_| verdicts.next()) {
                let Verdict { diagnostics, hindrance, has_generalised_kind, .. } = verdict;
                let is_broken = hindrance.is_some();
                finding = Finding { diagnostics, is_broken, has_generalised_kind, ..finding };
                sighting = verdict.sighting;
            }
            if scratch.body(unit.definition).is_some() {
                scratch.kinds = self.frozen.kinds;
                match gadtc_annotate::check_with_casts(&mut scratch, &[unit.definition]) {
                    Ok(refused) if refused.is_empty() => finding.is_translated = true,
                    Ok(refused) => finding.refusals = as_bugs(explain_refusals(&scratch, refused)),
                    Err(place) => finding.unproved = Some(place.diagnostic(&scratch)),
                }
                finding.mixes_kinds = scratch.kinds == Kinds::Mixed;
                has_mixed = has_mixed.max(scratch.kinds);
            }
            finding
        };
        let findings = units().map(finish).collect();
        scratch.kinds = has_mixed;
        (scratch, findings, sighting)
    }

    /// Like [`Self::translate`], with the origins of the declarations too, as an explanation needs.
    pub fn translate_with_origins(
        &self,
        units: &[usize],
        source: Source,
        probe: Option<Span>,
    ) -> (Program, Option<Sighting>) {
        let (mut scratch, _, sighting) = self.translate(units, source, probe);
        let (own, shared) = (&mut scratch.origins, &self.frozen.origins);
        own.notations.extend(shared.notations.clone());
        own.synonyms.clone_from(&shared.synonyms);
        if units.iter().any(|&at| self.units[at].body.is_none()) {
            own.assumptions.extend(&shared.assumptions);
            own.merged.extend(shared.merged.clone());
            own.patterns.extend(shared.patterns.clone());
            own.evidence.extend(&shared.evidence);
        }
        (scratch, sighting)
    }

    /// Gives each of `units` to `work` in batches on all threads, and its result to `keep`.
    fn in_batches<R: Send>(
        &mut self,
        units: Vec<usize>,
        interrupt: Interrupt,
        work: impl Fn(&Self, &[usize]) -> Vec<R> + Sync,
        keep: impl Fn(&mut Unit, R),
    ) -> Outcome<()> {
        let batches: Vec<_> = units.chunks(BATCH).collect();
        let done = parallel_map(batches.clone(), |batch| (!interrupt()).then(|| work(self, batch)));
        let is_whole = done.iter().all(Option::is_some);
        for (batch, results) in batches.into_iter().zip(done) {
            for (&at, result) in batch.iter().zip(results.into_iter().flatten()) {
                keep(&mut self.units[at], result);
            }
        }
        is_whole.then_some(()).ok_or(Interrupted)
    }

    fn positions(&self, is_chosen: impl Fn(&Unit) -> bool) -> Vec<usize> {
        (0..self.units.len()).filter(|&at| is_chosen(&self.units[at])).collect()
    }

    /// Checks those of the `wanted` units that have no finding yet.
    pub fn check(
        &mut self,
        wanted: &dyn Fn(&Unit) -> bool,
        source: Source,
        interrupt: Interrupt,
    ) -> Outcome<()> {
        let units = self.positions(|unit| unit.finding.is_none() && wanted(unit));
        self.checks += units.len();
        self.in_batches(
            units,
            interrupt,
            |this, batch| this.translate(batch, source, None).1,
            |unit, finding| unit.finding = Some(finding),
        )
    }

    /// Makes the marks of those of the `wanted` units that are translated, and have none yet.
    pub fn mark(
        &mut self,
        wanted: &dyn Fn(&Unit) -> bool,
        source: Source,
        interrupt: Interrupt,
    ) -> Outcome<()> {
        let marks = |this: &Self, batch: &[usize]| {
            let (mut program, _) = this.translate_with_origins(batch, source, None);
            let ids = batch.iter().map(|&at| this.units[at].definition);
            ids.map(|id| gadtc_explain::marks(&mut program, this.printer(), id, None)).collect()
        };
        let units = self.positions(|it| it.marks.is_none() && it.is_translated() && wanted(it));
        self.in_batches(units, interrupt, marks, |unit, marks| unit.marks = Some(marks))
    }
}

impl Unit<'_> {
    pub fn is_translated(&self) -> bool {
        self.finding.as_ref().is_some_and(|finding| finding.is_translated)
    }
}
