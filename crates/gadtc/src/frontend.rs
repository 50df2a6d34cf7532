//! From a source file, and the files that it imports, to Fc.

mod attempts;
mod doubts;
mod imports;
mod modules;
mod reading;

pub(crate) use attempts::Gravity;
pub(crate) use modules::{Declaration, Modules, Stages};

use crate::partial::Damage;
use crate::pieces::Pieces;
use crate::proposals::try_insertions;
use crate::timings::Stopwatch;
use crate::{Input, Options, Target};
use doubts::Doubts;
use gadtc_base::{Diagnostic, FileId, Map, OrderedSet, Set, Severity, Source, Sources, Symbol};
use gadtc_elaborate::Role;
use gadtc_fc::DefinitionId;
use gadtc_library::Selection;
use gadtc_project::Projects;
use gadtc_resolve::{Names, Resolved, Retained};
use gadtc_syntax::{Author, MALFORMED, Prepared, Style, ast};
use reading::SideFiles;
use std::path::{Path, PathBuf};

/// A failure whose diagnostics have been recorded.
pub(crate) struct Stopped;

/// The translation of source.
pub(crate) struct Elaborated {
    pub pieces: Pieces,
    /// What a run would start from.
    pub entry: Option<DefinitionId>,
    /// What is missing, if the program has errors.
    pub damage: Option<Damage>,
}

/// A module that has been parsed and resolved.
pub(crate) struct Loaded {
    pub module: ast::Module,
    pub resolved: Resolved,
    role: Role,
    /// Its file, and those that it imports at any remove.
    seen: Set<FileId>,
}

impl Loaded {
    fn doubts(&self) -> Doubts {
        let Resolved { missing_instances: instances, missing_types: types, .. } = self.resolved;
        Doubts { extensions: self.module.extensions, instances, types }
    }
}

pub(crate) fn source_file(name: &str, text: &str) -> Source {
    let is_sound = !text.contains(MALFORMED);
    Source::new(
        name.to_owned(),
        if is_sound { text.into() } else { text.replace(MALFORMED, "\u{fffd}") },
    )
}

/// Freeing a source tree takes a tenth as long as compiling it, so the threads share that too.
fn free(modules: Vec<Loaded>) {
    fn cut<T: Send + 'static>(all: &mut Vec<T>, batches: &mut Vec<Box<dyn Send>>) {
        while let Some(rest) = all.len().checked_sub(64) {
            batches.push(Box::new(all.split_off(rest)));
        }
    }
    let mut batches = Vec::new();
    for Loaded { mut module, .. } in modules {
        cut(&mut module.declarations.types, &mut batches);
        cut(&mut module.declarations.values.bindings, &mut batches);
    }
    gadtc_base::parallel_map(batches, drop);
}

/// One compilation in progress.
pub(crate) struct Frontend<'a> {
    pub options: &'a Options,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub stopwatch: Stopwatch,
    /// The modules of the library that have been reached.
    pub library: Selection,
    /// The modules whose imports are being loaded, outermost first.
    loading: Vec<Symbol>,
    /// The user's modules, each after those that it imports.
    pub modules: Vec<Loaded>,
    /// Their positions, by name.
    loaded: Map<Symbol, usize>,
    /// The folder of the file that the user named.
    beside: Option<PathBuf>,
    /// The folder from which the names of modules are paths.
    root: Option<PathBuf>,
    projects: Projects,
    /// The source folders of the components that hold the modules so far.
    project_folders: OrderedSet<PathBuf>,
    /// These are not about source, so they are never errors, and no error hides them.
    pub project_warnings: Vec<Diagnostic>,
    pub side_files: SideFiles<'a>,
    /// How the file that the user named was read.
    pub prepared: Option<Prepared>,
    /// Why some imported files could not be read at all, if the work has gone on without them.
    pub unread: Vec<Diagnostic>,
    /// Whether the work has stopped at errors that need not have cost the whole program.
    pub could_keep_going: bool,
    /// Whether to fill in [`Self::retained`].
    pub is_for_editor: bool,
    /// What the resolver knew at the end of the file that the user named.
    pub retained: Option<Retained>,
}

impl<'a> Frontend<'a> {
    pub fn new(input: &Input, options: &'a Options) -> Self {
        let beside = input.path.as_deref().and_then(Path::parent).map(Path::to_owned);
        Self {
            options,
            sources: gadtc_library::sources(),
            stopwatch: Stopwatch::start(),
            diagnostics: Vec::new(),
            library: Selection::default(),
            loading: Vec::new(),
            modules: Vec::new(),
            loaded: Map::default(),
            root: beside.clone(),
            beside,
            projects: Projects::default(),
            project_folders: OrderedSet::default(),
            project_warnings: Vec::new(),
            side_files: SideFiles::new(options),
            prepared: None,
            unread: Vec::new(),
            could_keep_going: false,
            is_for_editor: false,
            retained: None,
        }
    }

    pub fn add_file(&mut self, name: &str, text: &str) -> FileId {
        self.sources.push(source_file(name, text))
    }

    pub fn record<T>(&mut self, outcome: Result<T, Vec<Diagnostic>>) -> Result<T, Stopped> {
        outcome.map_err(|diagnostics| {
            self.diagnostics.extend(diagnostics);
            Stopped
        })
    }

    pub fn stop<T>(&mut self, diagnostic: Diagnostic) -> Result<T, Stopped> {
        self.record(Err(vec![diagnostic]))
    }

    /// Compiles the file that the user named.
    pub fn source(&mut self, input: &Input) -> Result<Elaborated, Stopped> {
        let names = self.load(input)?;
        let attempt = self.elaborate(&names, &|_| true);
        self.diagnostics = attempt.diagnostics;
        match std::mem::take(&mut self.modules) {
            modules if self.options.prints_and_exits => std::mem::forget(modules),
            modules => free(modules),
        }
        self.stopwatch.lap("free");
        try_insertions(&mut self.diagnostics, &self.sources, input, self.options);
        if self.options.deny_warnings {
            for warning in self.diagnostics.iter_mut().filter(|one| !one.is_fatal()) {
                warning.code.severity = Severity::DeniedWarning;
            }
        }
        let has_failed = self.diagnostics.iter().any(Diagnostic::is_fatal);
        let has_bug = self.diagnostics.iter().any(|one| one.code.severity == Severity::Bug);
        if has_bug || has_failed && !self.options.keeps_going() {
            self.could_keep_going = !has_bug;
            return Err(Stopped);
        }
        let damage = has_failed.then_some(attempt.damage);
        Ok(Elaborated { pieces: attempt.pieces, entry: attempt.entry, damage })
    }

    /// Reads the file that the user named and all that it imports. Gives their names and
    /// the library's.
    pub fn load(&mut self, input: &Input) -> Result<Names, Stopped> {
        let (mut module, prepared) = self.parse(input)?;
        self.prepared = Some(prepared);
        if let Some(text) = &self.options.expression {
            let file = self.add_file("<expression>", text);
            module.entry = Some(self.record(gadtc_syntax::parse_expression(
                file,
                text,
                self.syntax_options(Style::Plain),
                module.extensions,
            ))?);
        }
        if let Some(root) = self.beside.as_ref().and_then(|it| imports::root_of(it, module.name()))
        {
            self.root = Some(root);
        }
        let mut names;
        (self.library, names) = Selection::prelude();
        // These keep the names that they make up apart from the library's plain ones.
        if self.options.avoids_library_names
            || matches!(
                self.options.target,
                Some(Target::Existential | Target::Fomega | Target::Erased)
            )
        {
            self.library.add_plain_names(&mut names);
        }
        self.stopwatch.lap("library");
        self.add_module(&mut names, module, Role::Main)?;
        Ok(names)
    }

    fn add_module(
        &mut self,
        names: &mut Names,
        mut module: ast::Module,
        role: Role,
    ) -> Result<(), Stopped> {
        let file = module.span.file;
        let resolved = self.imports(names, &module).and_then(|seen| {
            self.library.add_imports(names, &module, |name| self.loaded.contains_key(&name));
            self.stopwatch.lap("library");
            let resolved = if self.is_for_editor && role == Role::Main {
                names.resolve_retaining(&mut module).map(|(resolved, retained)| {
                    self.retained = Some(retained);
                    resolved
                })
            } else {
                names.resolve(&mut module, Author::User)
            };
            let resolved = resolved.map_err(|mut errors| {
                let doubts = Doubts { extensions: module.extensions, instances: None, types: None };
                doubts.excuse(&self.sources[file].text, errors.iter_mut());
                errors
            });
            Ok((self.record(resolved)?, seen))
        });
        let (resolved, seen) =
            resolved.inspect_err(|_| self.diagnostics.append(&mut module.errors))?;
        self.library.add_implied(names, &resolved);
        self.stopwatch.lap("resolve");
        self.loaded.insert(module.name(), self.modules.len());
        self.modules.push(Loaded { module, resolved, role, seen });
        Ok(())
    }
}
