//! A checked program, and what can be done with it.

use crate::frontend::{Frontend, Stopped};
use crate::input::Language;
use crate::pieces::Pieces;
use crate::targets::backend;
use crate::{Diagnostics, Error, Input, Options, Target, codes};
use gadtc_base::{Diagnostic, Sources, Span, symbol};
use gadtc_fc::{self as fc, Calculus, DefinitionId, Item, builtin};
use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};
use std::{
    borrow::Cow,
    fmt,
    sync::{Arc, LazyLock},
    time::Duration,
};

/// A program that the kernel has checked.
pub struct Program {
    pub(crate) fc: LazyLock<fc::Program, Link>,
    pieces: Option<Arc<Pieces>>,
    target: Target,
    pub(crate) entry: Option<DefinitionId>,
    pub(crate) sources: Arc<Sources>,
    files: Vec<PathBuf>,
    warnings: Diagnostics,
    timings: Vec<(&'static str, Duration)>,
}

type Link = Box<dyn FnOnce() -> fc::Program + Send + std::panic::UnwindSafe>;

fn build(
    frontend: &mut Frontend,
    input: &Input,
) -> Result<(Link, Option<Arc<Pieces>>, Option<DefinitionId>), Stopped> {
    let options = frontend.options;
    let (mut program, entry) = if input.language == Language::TargetText {
        let mut program = gadtc_library::program();
        let entry = read_text(frontend, &mut program, input)?;
        (program, entry)
    } else {
        let (pieces, entry) = frontend.source(input)?;
        if options.passes.is_empty() && options.target.is_none_or(|target| target == Target::Fc) {
            let pieces = Arc::new(pieces);
            let own = pieces.clone();
            let link = move || {
                let mut whole = own.link();
                assert!(gadtc_kernel::check(&mut whole, fc::Home::User).is_ok());
                whole
            };
            return Ok((Box::new(link), Some(pieces), entry));
        }
        (pieces.link(), entry)
    };
    check_and_translate(frontend, &mut program, input.language)?;
    Ok((Box::new(|| program), None, entry))
}

/// Compiles source, or reads target text, and checks the result.
pub fn compile(input: &Input, options: &Options) -> Result<Program, Error> {
    let mut frontend = Frontend::new(input, options);
    let entry = build(&mut frontend, input);
    let sources = Arc::new(frontend.sources);
    // What stopped the work comes before the warnings.
    frontend.diagnostics.sort_by_key(|diagnostic| !diagnostic.is_fatal());
    let diagnostics = Diagnostics::new(frontend.diagnostics, &sources);
    match entry {
        Ok((link, pieces, entry)) => Ok(Program {
            pieces,
            timings: frontend.stopwatch.phases,
            fc: LazyLock::new(link),
            target: options.target.unwrap_or_default(),
            entry,
            files: files_read(&sources, input, options),
            sources,
            warnings: diagnostics,
        }),
        Err(Stopped) => Err(Error(diagnostics)),
    }
}

/// The paths of the user's files among `sources`.
pub(crate) fn files_read(sources: &Sources, input: &Input, options: &Options) -> Vec<PathBuf> {
    let roots = || input.path.iter().chain(&options.import_folders).flat_map(|it| it.ancestors());
    // A source's name has lost any bytes of its folder that are not UTF-8.
    let path = |name: &Path| {
        let within =
            |root: &Path| Some(root.join(name.strip_prefix(&*root.to_string_lossy()).ok()?));
        roots().find_map(within).unwrap_or_else(|| name.to_owned())
    };
    let names = sources.iter().skip(gadtc_library::sources().len()).map(|source| &*source.name);
    let imported = names.filter(|&name| name != input.name).map(|name| path(name.as_ref()));
    input.path.iter().cloned().chain(imported.filter(|path| path.is_file())).collect()
}

/// Gives the action that the text's `main` stands for.
fn read_text(
    frontend: &mut Frontend,
    program: &mut fc::Program,
    input: &Input,
) -> Result<Option<DefinitionId>, Stopped> {
    if frontend.options.expression.is_some() {
        let message = "an expression can be evaluated only in the scope of a source file";
        return frontend.stop(Diagnostic::new(codes::USAGE, Span::NOWHERE, message));
    }
    let file = frontend.add_file(&input.name, &input.text);
    let read = gadtc_pretty::read(program, file, &input.text, frontend.options.limits);
    frontend.record(read)?;
    frontend.stopwatch.lap("read");
    let program = &*program;
    let action = |name| {
        program.items.iter().find_map(|&item| {
            let Item::Definition(id) = item else { return None };
            let definition = &program.definitions[id];
            let is_action = || {
                program.calculus == Calculus::Erased
                    || program
                        .store
                        .as_data(definition.ty)
                        .is_some_and(|(data, _)| data == builtin::IO)
            };
            (definition.name == name && is_action()).then_some(id)
        })
    };
    Ok(action(symbol!("main.action")).or_else(|| action(symbol!("main"))))
}

/// Checks what was read or elaborated, then translates it and checks that too.
fn check_and_translate(
    frontend: &mut Frontend,
    program: &mut fc::Program,
    language: Language,
) -> Result<(), Stopped> {
    let own = program.calculus;
    let checked = (backend(own).check)(program);
    frontend.record(if language == Language::TargetText {
        checked
    } else {
        checked.map_err(as_bugs)
    })?;
    frontend.stopwatch.lap("check");
    crate::passes::run_all(frontend, program)?;
    let Some(wanted) =
        frontend.options.target.and_then(Target::calculus).filter(|&wanted| wanted != own)
    else {
        return Ok(());
    };
    if own != Calculus::Fc {
        let message =
            format!("text in `{}` cannot be translated: only source and `fc` can", own.name());
        return frontend.stop(Diagnostic::new(codes::UNTRANSLATABLE, Span::NOWHERE, message));
    }
    let translated = (backend(wanted).translate)(program);
    frontend.record(translated)?;
    program.calculus = wanted;
    frontend.stopwatch.lap("translate");
    let checked = (backend(wanted).check)(program);
    frontend.stopwatch.lap("check");
    frontend.record(checked.map_err(as_bugs))
}

/// What a checker says about gadtc's own output is no fault of the user's.
pub(crate) fn as_bugs(refusals: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let as_bug = |refusal: Diagnostic| {
        let message = format!("the translation fails its own check: {}", refusal.message);
        Diagnostic::new(codes::CHECK_FAILED, refusal.primary.span, message)
            .help("this is a bug in gadtc; please report it with this program")
    };
    refusals.into_iter().map(as_bug).collect()
}

impl Program {
    /// What the compilation had to say about a program that it accepted.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The files that it was compiled from: the input, if that is one, and all that it imports.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// How long each phase of the compilation took. The names may change between releases.
    pub fn timings(&self) -> impl Iterator<Item = (&str, Duration)> {
        self.timings.iter().copied()
    }

    /// The program as target text.
    pub fn text(&self) -> String {
        if let Some(pieces) = &self.pieces {
            pieces.text()
        } else if self.target == Target::Erased || self.fc.calculus == Calculus::Erased {
            gadtc_erase::print(&(backend(self.fc.calculus).executable)(&self.fc))
        } else {
            gadtc_pretty::print(&self.fc)
        }
    }

    /// Runs `main`, or the [expression](Options::expression), with these as its standard streams.
    pub fn run(
        &self,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
    ) -> Result<Statistics, Error> {
        let Some(entry) = self.entry else {
            return Err(Error::placeless(codes::NO_MAIN, "there is no `main` to run"));
        };
        let backend = backend(self.fc.calculus);
        let executable = match backend.with_proofs {
            Some(with_proofs) if self.target != Target::Erased => Cow::Owned(with_proofs(&self.fc)),
            _ => (backend.executable)(&self.fc),
        };
        let erased = gadtc_erase::erase(&executable, &[entry]);
        let outcome = gadtc_eval::run(&erased, entry, &mut gadtc_eval::World::new(input, output));
        outcome.result.map_err(|stop| Error::placeless(stop.code(), stop.to_string()))?;
        let counted = outcome.statistics;
        let name = |&(constructor, count): &(fc::ConstructorId, u64)| {
            (executable.constructors[constructor].name.to_string(), count)
        };
        let mut allocations: Vec<(String, u64)> = counted.allocations.iter().map(name).collect();
        allocations.sort_by(|one, other| other.1.cmp(&one.1).then_with(|| one.0.cmp(&other.0)));
        Ok(Statistics {
            steps: counted.steps,
            proof_steps: counted.proof_steps,
            thunks: counted.thunks,
            allocations,
        })
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Program")
            .field("module", &self.fc.module)
            .field("target", &self.target)
            .finish_non_exhaustive()
    }
}

/// What a run took. The counts are the same on every run with the same input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Instructions of the machine.
    pub steps: u64,
    /// Proofs that were worked out or applied to a value. Only System Fs runs its proofs.
    pub proof_steps: u64,
    /// Computations that were put off.
    pub thunks: u64,
    /// How many values each constructor built, the most first.
    pub allocations: Vec<(String, u64)>,
}

impl fmt::Display for Statistics {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "steps: {}\nthunks: {}", self.steps, self.thunks)?;
        if self.proof_steps > 0 {
            writeln!(out, "proof steps: {}", self.proof_steps)?;
        }
        writeln!(
            out,
            "allocations: {}",
            self.allocations.iter().map(|(_, count)| count).sum::<u64>()
        )?;
        self.allocations
            .iter()
            .try_for_each(|(constructor, count)| writeln!(out, "  {constructor}: {count}"))
    }
}
