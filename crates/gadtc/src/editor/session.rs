//! One parse of a document and its imports, and its diagnostics after the edits since.

use super::edits::{Edits, Function, functions};
use super::own_file;
use super::reuse::{Digest, Memory, Parsed};
use super::world::{Source, Unit, World};
use crate::frontend::{Frontend, Gravity, Loaded, Modules, Stopped};
use crate::{Input, Options, proposals};
use gadtc_base::{Diagnostic, Remedy, Set, Severity, Sources, Span};
use gadtc_elaborate::OpenKinds;
use gadtc_elaborate::codes::{BAD_RECORD, DECLARATION_CYCLE};
use gadtc_library::Selection;
use gadtc_lsp::{Interrupt, Outcome};
use gadtc_resolve::Names;

/// The trees, which the bodies that wait to be checked borrow.
pub struct Trees {
    loaded: Vec<Loaded>,
    library: Selection,
    unread: Vec<Diagnostic>,
    /// The document as it was parsed.
    text: String,
}

/// What is kept of each world of the sessions before.
pub type Memories = [Option<Memory>; 2];

self_cell::self_cell! {
    pub struct Open {
        owner: Trees,
        #[not_covariant]
        dependent: Session,
    }
}

pub struct Session<'m> {
    pub modules: Modules<'m>,
    pub main: &'m Loaded,
    first_text: &'m str,
    pub memories: Memories,
    /// The functions whose findings are no longer those of the text that was parsed.
    patched: Set<Span>,
    pub functions: Vec<Function>,
    pub options: Options,
    pub input: Input,
    /// The document's own has the latest text.
    pub sources: Sources,
    pub names: Names,
    pub edits: Edits,
    project_warnings: Vec<Diagnostic>,
    /// With open kinds generalised, and defaulted; see Note [A second try without PolyKinds].
    pub worlds: [Option<World<'m>>; 2],
    /// The world that counts for the latest text, and its diagnostics.
    settled: Option<(OpenKinds, Vec<Diagnostic>)>,
}

impl Open {
    /// Reads a document. What stops that is given with the files that it points into.
    pub fn start(input: Input, options: &Options) -> Result<Self, (Sources, Vec<Diagnostic>)> {
        let mut frontend = Frontend::new(&input, options);
        frontend.is_for_editor = true;
        let names = frontend.load(&input);
        let Frontend { sources, diagnostics, project_warnings, prepared, retained, .. } = frontend;
        let (names, kept) = match (names, prepared.zip(retained)) {
            (Ok(names), Some(kept)) => (names, kept),
            (Ok(_) | Err(Stopped), _) => {
                return Err((sources, [diagnostics, project_warnings].concat()));
            }
        };
        let Frontend { modules: loaded, library, unread, .. } = frontend;
        Ok(Self::new(
            Trees { loaded, library, unread, text: input.text.clone() },
            |Trees { loaded, library, unread, text }| {
                let main = loaded.last().expect("the document is the last module");
                let functions = functions(&main.module);
                Session {
                    modules: Modules { loaded, library, unread },
                    main,
                    first_text: text,
                    memories: Memories::default(),
                    patched: Set::default(),
                    edits: Edits::new(kept, &functions, &input.text, sources.next_idx()),
                    functions,
                    options: options.clone(),
                    input,
                    sources,
                    names,
                    project_warnings,
                    worlds: [None, None],
                    settled: None,
                }
            },
        ))
    }
}

/// The diagnostics of some units of a world, and how grave they are together.
struct Report {
    diagnostics: Vec<Diagnostic>,
    gravity: Gravity,
}

impl<'m> Session<'m> {
    /// Takes in a new text, and tells whether that could be done; see Note [Patches].
    pub fn follow(&mut self, input: Input) -> bool {
        if input.text == self.input.text {
            return true;
        }
        let Some(edited) = self.edits.follow(&input.text, self.main, &mut self.names) else {
            return false;
        };
        self.patched.insert(edited);
        self.worlds.iter_mut().flatten().for_each(|world| world.forget(edited));
        self.sources[own_file()] = crate::frontend::source_file(&input.name, &input.text);
        (self.input, self.settled) = (input, None);
        true
    }

    /// Checks what has not been. Gives `false` if the edits turn out to reach beyond their
    /// functions, so that the document must be read anew.
    pub fn settle(&mut self, interrupt: Interrupt) -> Outcome<bool> {
        if self.settled.is_some() {
            return Ok(true);
        }
        if !self.are_edits_local() {
            return Ok(false);
        }
        let (kinds, mut diagnostics) = self.choose(interrupt)?;
        if !self.are_edits_local() {
            return Ok(false);
        }
        proposals::try_insertions(&mut diagnostics, &self.sources, &self.input, &self.options);
        for warning in
            diagnostics.iter_mut().filter(|it| self.options.deny_warnings && !it.is_fatal())
        {
            warning.code.severity = Severity::DeniedWarning;
        }
        diagnostics.extend(self.project_warnings.iter().cloned());
        self.settled = Some((kinds, diagnostics));
        Ok(true)
    }

    /// The same choice as the command line's; see Note [A second try without PolyKinds].
    fn choose(&mut self, interrupt: Interrupt) -> Outcome<(OpenKinds, Vec<Diagnostic>)> {
        let first = self.report(OpenKinds::Generalised, &|_| true, interrupt)?;
        let world = self.world(OpenKinds::Generalised);
        let (mut generalising, dropped) = (world.generalising.clone(), world.dropped);
        let mut broken = Set::default();
        for Unit { span, finding, .. } in &world.units {
            if let Some(finding) = finding.as_ref().filter(|it| it.is_broken) {
                broken.insert(*span);
                generalising.extend(finding.has_generalised_kind.then_some(span.file));
            }
        }
        if first.gravity.is_nothing() || !self.modules.have_assumed_poly_kinds(&generalising) {
            return Ok((OpenKinds::Generalised, first.diagnostics));
        }
        let was_broken = |unit: &Unit| unit.body.is_none() || broken.contains(&unit.span);
        if self.report(OpenKinds::Defaulted, &was_broken, interrupt)?.gravity < first.gravity
            && self.world(OpenKinds::Defaulted).dropped <= dropped
        {
            let second = self.report(OpenKinds::Defaulted, &|_| true, interrupt)?;
            if second.gravity < first.gravity {
                return Ok((OpenKinds::Defaulted, second.diagnostics));
            }
        }
        Ok((OpenKinds::Generalised, first.diagnostics))
    }

    fn report(
        &mut self,
        kinds: OpenKinds,
        wanted: &dyn Fn(&Unit) -> bool,
        interrupt: Interrupt,
    ) -> Outcome<Report> {
        let Self { modules, names, options, edits, sources, .. } = self;
        let world = match &mut self.worlds[kinds as usize] {
            Some(world) => world,
            None if interrupt() => return Err(gadtc_lsp::Interrupted),
            none => {
                let world = none.insert(World::new(*modules, names, options, kinds));
                let (module, references) = (&self.main.module, edits.first_references());
                let parsed = Parsed { module, text: self.first_text, references, names };
                world.digest = Digest::of(parsed, &world.environment, &world.units);
                if let (Some(digest), Some(memory)) =
                    (&world.digest, &self.memories[kinds as usize])
                {
                    digest.recall(memory, &mut world.units, |it| !self.patched.contains(&it.span));
                }
                world
            }
        };
        world.check(wanted, Source { names, edits }, interrupt)?;
        let (mut stages, mut refusals) = (world.stages.clone(), world.refusals.clone());
        let (mut unproved, mut mixes_kinds) = (Vec::new(), false);
        let [syntax, scopes, _, values] = &mut stages;
        edits.revise(syntax, scopes);
        for finding in world.units.iter().filter(|it| wanted(it)).flat_map(|it| &it.finding) {
            values.extend(finding.diagnostics.iter().cloned());
            unproved.extend(finding.unproved.clone());
            refusals.extend(finding.refusals.iter().cloned());
            mixes_kinds |= finding.mixes_kinds;
        }
        if !stages.iter().flatten().chain(&unproved).any(Diagnostic::is_fatal) {
            unproved.append(&mut refusals);
        }
        for diagnostic in stages.iter_mut().flatten().chain(&mut unproved) {
            each_span(diagnostic, |span| *span = edits.moved(*span));
        }
        modules.excuse(names, sources, &mut stages);
        let diagnostics = modules.in_order(stages, unproved);
        Ok(Report { gravity: Gravity::of(&diagnostics, || mixes_kinds), diagnostics })
    }

    /// Whether a fresh start would declare what these worlds have.
    fn are_edits_local(&self) -> bool {
        let is_local = |world: &World| {
            let waiting: Set<_> =
                world.units.iter().filter(|it| it.body.is_some()).map(|it| it.span).collect();
            let [mut syntax, mut scopes] = [0, 1].map(|stage| world.stages[stage].clone());
            let is_fatal = |all: [&[Diagnostic]; 2]| all.concat().iter().any(Diagnostic::is_fatal);
            let had_failed = is_fatal([&syntax, &scopes]);
            self.edits.revise(&mut syntax, &mut scopes);
            // After an error, the elaborator takes these for its wake and says nothing.
            let findings = world.units.iter().flat_map(|it| &it.finding);
            let mut said =
                world.stages.iter().flatten().chain(findings.flat_map(|it| &it.diagnostics));
            let keeps_quiet = match (had_failed, is_fatal([&syntax, &scopes])) {
                (false, true) => !said.any(|it| [DECLARATION_CYCLE, BAD_RECORD].contains(&it.code)),
                (before, now) => before == now,
            };
            // A use of an open value may decide its type, and the order of such uses whom to blame.
            let leaves_open_types = |uses: &[_]| {
                world.open_values.as_ref().is_none_or(|open| {
                    !uses.iter().any(|used| open.contains(used))
                        && !world.stages.iter().flatten().any(Diagnostic::is_fatal)
                })
            };
            let mut edited = self.edits.edited();
            keeps_quiet
                && edited.all(|(span, it)| {
                    waiting.contains(&span) && leaves_open_types(&it.free_globals)
                })
        };
        self.edits.edited().next().is_none() || self.worlds.iter().flatten().all(is_local)
    }

    /// What the next session can use of this one, and of those before.
    pub fn remember(&mut self) -> Memories {
        let mut memories = std::mem::take(&mut self.memories);
        for (memory, world) in memories.iter_mut().zip(&self.worlds) {
            if let Some(World { digest: Some(digest), units, .. }) = world {
                *memory = Some(digest.remember(units, |unit| !self.patched.contains(&unit.span)));
            }
        }
        memories
    }

    pub fn world(&self, kinds: OpenKinds) -> &World<'m> {
        self.worlds[kinds as usize].as_ref().expect("it has been checked")
    }

    /// How the world that counts has its open kinds, once the session is settled.
    pub fn chosen(&self) -> OpenKinds {
        self.settled.as_ref().map(|(kinds, _)| *kinds).unwrap_or_default()
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.settled.as_ref().map(|(_, diagnostics)| diagnostics.clone()).unwrap_or_default()
    }
}

fn each_span(diagnostic: &mut Diagnostic, mut visit: impl FnMut(&mut Span)) {
    visit(&mut diagnostic.primary.span);
    diagnostic.labels.iter_mut().for_each(|label| visit(&mut label.span));
    diagnostic.insertions.iter_mut().for_each(|insertion| visit(&mut insertion.before));
    if let Some(Remedy::Clauses { after, .. }) = &mut diagnostic.remedy {
        visit(after);
    }
}
