//! A checked program, and what can be done with it.

use crate::frontend::{Frontend, Stopped};
use crate::input::Language;
use crate::pieces::Pieces;
use crate::targets::{Outcome, Translation, as_bugs};
use crate::{Diagnostics, Error, Input, Options, Target, codes};
use gadtc_base::{Diagnostic, Sources, Span};
use gadtc_fc::{ConstructorId, DefinitionId};
use gadtc_syntax::{Prepared, ast};
use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};
use std::{
    fmt,
    sync::{Arc, OnceLock},
    time::Duration,
};

/// A program that the kernel has checked.
pub struct Program {
    form: Form,
    target: Target,
    pub(crate) entry: Option<DefinitionId>,
    pub(crate) sources: Arc<Sources>,
    /// How its source was read, if it has any.
    prepared: Option<Prepared>,
    files: Vec<PathBuf>,
    warnings: Diagnostics,
    timings: Vec<(&'static str, Duration)>,
}

enum Form {
    /// Fc from source, which is linked only if something needs more than its text.
    Pieces(Box<Pieces>, OnceLock<Outcome<Translation>>),
    Whole(Translation),
}

/// The pieces in one store. The kernel checks that again, so that linking need not be trusted.
fn link(pieces: &Pieces) -> Outcome<Translation> {
    let mut whole = Translation::from(pieces.link());
    whole.check().map_err(as_bugs).map(|()| whole)
}

/// Compiles source, or reads target text, and checks the result.
pub fn compile(input: &Input, options: &Options) -> Result<Program, Error> {
    let mut frontend = Frontend::new(input, options);
    let outcome = translate(&mut frontend, input);
    let sources = Arc::new(frontend.sources);
    frontend.diagnostics.splice(..0, frontend.project_warnings);
    // What stopped the work comes before the warnings.
    frontend.diagnostics.sort_by_key(|diagnostic| !diagnostic.is_fatal());
    let diagnostics = Diagnostics::new(frontend.diagnostics, &sources);
    let mut files = files_read(&sources, input, options);
    let mut side_files = frontend.side_files.read.into_inner();
    side_files.retain(|path| !files.contains(path));
    files.extend(side_files);
    match outcome {
        Ok((form, entry)) => Ok(Program {
            timings: frontend.stopwatch.phases,
            form,
            target: options.target.unwrap_or_default(),
            entry,
            prepared: frontend.prepared,
            files,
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

/// The checked program that was asked for, and what a run of it starts from.
fn translate(
    frontend: &mut Frontend,
    input: &Input,
) -> Result<(Form, Option<DefinitionId>), Stopped> {
    let (checked, entry) = match input.language {
        Language::Haskell(_) => match frontend.source(input)? {
            (pieces, entry) if frontend.options.wants_plain_fc() => {
                return Ok((Form::Pieces(Box::new(pieces), OnceLock::new()), entry));
            }
            (pieces, entry) => (link(&pieces), entry),
        },
        Language::TargetText => {
            let mut text = read_text(frontend, input)?;
            let entry = text.main();
            (text.check().map(|()| text), entry)
        }
    };
    frontend.stopwatch.lap("check");
    let Frontend { options, stopwatch, diagnostics, .. } = frontend;
    let outcome = checked.and_then(|whole| whole.transform(options, stopwatch, diagnostics));
    Ok((Form::Whole(frontend.record(outcome)?), entry))
}

fn read_text(frontend: &mut Frontend, input: &Input) -> Result<Translation, Stopped> {
    if frontend.options.expression.is_some() {
        let message = "an expression can be evaluated only in the scope of a source file";
        return frontend.stop(Diagnostic::new(codes::USAGE, Span::NOWHERE, message));
    }
    let file = frontend.add_file(&input.name, &input.text);
    let text = Translation::read(file, &input.text, frontend.options.limits);
    frontend.stopwatch.lap("read");
    frontend.record(text)
}

impl Program {
    pub(crate) fn translation(&self) -> Result<&Translation, Error> {
        match &self.form {
            Form::Whole(whole) => Ok(whole),
            Form::Pieces(pieces, linked) => (linked.get_or_init(|| link(pieces)).as_ref())
                .map_err(|bugs| Error(Diagnostics::new(bugs.clone(), &self.sources))),
        }
    }

    /// The tree of the source file that the user named, which is parsed again.
    pub(crate) fn syntax(&self) -> Option<ast::Module> {
        self.prepared.as_ref()?.parse(&self.sources[gadtc_library::sources().next_idx()].text).ok()
    }

    /// What the compilation had to say about a program that it accepted.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The files that it was compiled from: the input, if that is one, all that it imports, and
    /// their headers and project files.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// How long each phase of the compilation took. The names may change between releases.
    pub fn timings(&self) -> impl Iterator<Item = (&str, Duration)> {
        self.timings.iter().copied()
    }

    /// The program as target text.
    pub fn text(&self) -> String {
        match &self.form {
            Form::Pieces(pieces, _) => pieces.text(),
            Form::Whole(whole) => whole.text(self.target),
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
        let erased = self.translation()?.executable(self.target, entry);
        let outcome = gadtc_eval::run(&erased, entry, &mut gadtc_eval::World::new(input, output));
        outcome.result.map_err(|stop| Error::placeless(stop.code(), stop.to_string()))?;
        let counted = outcome.statistics;
        let name = |&(constructor, count): &(ConstructorId, u64)| {
            (erased.constructors[constructor].name.to_string(), count)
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
        let module = match &self.form {
            Form::Pieces(pieces, _) => pieces.frozen.module,
            Form::Whole(whole) => whole.module(),
        };
        out.debug_struct("Program")
            .field("module", &module)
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
