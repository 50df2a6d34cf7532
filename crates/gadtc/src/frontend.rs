//! From a source file, and the files that it imports, to Fc.

mod doubts;
mod imports;

use crate::input::Language;
use crate::timings::Stopwatch;
use crate::{Input, Options, codes};
use doubts::Doubts;
use gadtc_base::{Diagnostic, FileId, Map, Set, Severity, Source, Sources, Span, Symbol};
use gadtc_elaborate::{Environment, OpenKinds, Role, Settings};
use gadtc_fc::{DefinitionId, Home, Program};
use gadtc_syntax::ast::Extension::PolyKinds;
use gadtc_syntax::{Author, MALFORMED, Style, ast};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};

/// A failure whose diagnostics have been recorded.
pub(crate) struct Stopped;

/// What is of no more use, but is not worth the time to free yet.
pub(crate) type Spent = Vec<Box<dyn Send + Sync + UnwindSafe + RefUnwindSafe>>;

/// One compilation in progress.
pub(crate) struct Frontend<'a> {
    pub options: &'a Options,
    pub sources: Sources,
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub stopwatch: Stopwatch,
    pub spent: Spent,
    /// The modules whose imports are being loaded, outermost first.
    loading: Vec<Symbol>,
    /// The user's modules that have been compiled, each with its file and all that it imports.
    loaded: Map<Symbol, Set<FileId>>,
    /// The folder of the file that the user named.
    beside: Option<PathBuf>,
    /// The folder from which the names of modules are paths.
    root: Option<PathBuf>,
    open_kinds: OpenKinds,
    /// Whether a module that did not ask for `PolyKinds` has been elaborated with it.
    assumed_poly_kinds: bool,
}

impl<'a> Frontend<'a> {
    pub fn new(input: &Input, options: &'a Options) -> Self {
        let beside = input.path.as_deref().and_then(Path::parent).map(Path::to_owned);
        let (mut stopwatch, program) = (Stopwatch::start(), gadtc_library::program());
        stopwatch.lap("library");
        Self {
            options,
            sources: gadtc_library::sources(),
            program,
            stopwatch,
            spent: Vec::new(),
            diagnostics: Vec::new(),
            loading: Vec::new(),
            open_kinds: OpenKinds::Generalised,
            assumed_poly_kinds: false,
            loaded: Map::default(),
            root: beside.clone(),
            beside,
        }
    }

    pub fn add_file(&mut self, name: &str, text: &str) -> FileId {
        self.sources.push(Source::new(name.to_owned(), text.replace(MALFORMED, "\u{fffd}")))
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

    /// Freeing a source tree takes a tenth as long as compiling it, so a caller who is waiting for
    /// the text gets that first.
    fn put_aside(&mut self, value: impl Send + Sync + UnwindSafe + RefUnwindSafe + 'static) {
        if self.options.print_ahead {
            self.spent.push(Box::new(value));
        }
    }

    fn syntax_options(&self, style: Style) -> gadtc_syntax::Options {
        gadtc_syntax::Options { style, author: Author::User, limits: self.options.limits }
    }

    fn parse(&mut self, input: &Input) -> Result<ast::Module, Stopped> {
        let style = if input.language == Language::Haskell(Style::Literate) {
            Style::Literate
        } else {
            Style::Plain
        };
        let file = self.add_file(&input.name, &input.text);
        let parsed = gadtc_syntax::parse_module(file, &input.text, self.syntax_options(style));
        self.stopwatch.lap("parse");
        if parsed.is_err()
            && let Some(offset) = input.text.find('\0')
        {
            let diagnostic = Diagnostic::new(
                codes::UNKNOWN_FORMAT,
                Span::new(file, offset..offset + 1),
                "this is not text: it has NUL bytes",
            );
            return self.stop(
                diagnostic.help("if it is UTF-16 without a byte-order mark, save it as UTF-8"),
            );
        }
        self.record(parsed)
    }

    /// Compiles the file that the user named, and gives what a run would start from.
    pub fn source(&mut self, input: &Input) -> Result<Option<DefinitionId>, Stopped> {
        let outcome = self.main_module(input);
        self.try_insertions(input);
        if !self.options.deny_warnings || self.diagnostics.is_empty() {
            return outcome;
        }
        for warning in self.diagnostics.iter_mut().filter(|one| !one.is_fatal()) {
            warning.code.severity = Severity::DeniedWarning;
        }
        Err(Stopped)
    }

    /// Note [A second try without PolyKinds]
    /// `PolyKinds` is assumed, but it makes some programs wrong that GHC accepts without it:
    /// after `data S n`, the kind of `n` is open wherever `S n` is an index. So a program that
    /// fails, and did not ask for the extension, is tried again with open kinds taken as `Type`.
    pub fn main_module(&mut self, input: &Input) -> Result<Option<DefinitionId>, Stopped> {
        let outcome = self.attempt(input);
        if outcome.is_ok() || !self.assumed_poly_kinds {
            return outcome;
        }
        let mut second =
            Self { open_kinds: OpenKinds::Defaulted, ..Self::new(input, self.options) };
        let second_outcome = second.attempt(input);
        if second.gravity() >= self.gravity() {
            return outcome;
        }
        *self = second;
        second_outcome
    }

    /// Whether something is unsupported, and how many errors there are.
    fn gravity(&self) -> (bool, usize) {
        let errors = || self.diagnostics.iter().filter(|diagnostic| diagnostic.is_fatal());
        (errors().any(|error| error.code.severity == Severity::Unsupported), errors().count())
    }

    fn attempt(&mut self, input: &Input) -> Result<Option<DefinitionId>, Stopped> {
        let mut module = self.parse(input)?;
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
        let mut environment = gadtc_library::environment();
        self.stopwatch.lap("library");
        let entry = self.module(&mut environment, module, Role::Main)?;
        self.put_aside(environment);
        self.stopwatch.lap("elaborate");
        gadtc_simplify::simplify(&mut self.program, Home::User);
        self.stopwatch.lap("simplify");
        Ok(entry)
    }

    fn module(
        &mut self,
        environment: &mut Environment,
        mut module: ast::Module,
        role: Role,
    ) -> Result<Option<DefinitionId>, Stopped> {
        self.imports(environment, &module)?;
        let file = module.span.file;
        let imports = module.implicit_import().into_iter().chain(module.imports.iter().cloned());
        let below = imports.filter_map(|import| self.loaded.get(&import.module.text)).flatten();
        let seen: Set<FileId> = below.copied().chain([file]).collect();
        environment.hide(
            self.loaded.values().flatten().filter(|it| !seen.contains(it)).copied().collect(),
        );
        self.loaded.insert(module.name(), seen);
        let mut doubts = Doubts { extensions: module.extensions, instances: None, types: None };
        let resolved = environment.names.resolve(&mut module, Author::User);
        let mut resolved = self
            .record(resolved.map_err(|errors| doubts.excuse(&self.sources[file].text, errors)))?;
        (doubts.instances, doubts.types) = (resolved.missing_instances, resolved.missing_types);
        self.diagnostics.append(&mut resolved.warnings);
        self.stopwatch.lap("resolve");
        self.assumed_poly_kinds |=
            module.extensions.has(PolyKinds) && !module.extensions.asks_for(PolyKinds);
        let Options { limits, entry_form, .. } = *self.options;
        let settings = Settings { role, open_kinds: self.open_kinds, entry_form, limits };
        let elaborated = environment.elaborate(&mut self.program, &module, &resolved, settings);
        self.put_aside(module);
        self.stopwatch.lap("elaborate");
        let elaborated = self
            .record(elaborated.map_err(|errors| doubts.excuse(&self.sources[file].text, errors)))?;
        self.diagnostics.extend(elaborated.warnings);
        self.put_aside(elaborated.spent);
        Ok(elaborated.entry)
    }
}
