//! A checked program, and what can be done with it.

use crate::frontend::{Elaborated, Frontend, Stopped};
use crate::input::Language;
use crate::pieces::Pieces;
use crate::targets::{Outcome, Translation, as_bugs};
use crate::{Diagnostics, Error, Input, Options, Status, Target, codes};
use gadtc_base::{Diagnostic, Sources, Span};
use gadtc_fc::{ConstructorId, DefinitionId, Home};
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
    pub(crate) target: Target,
    pub(crate) entry: Option<DefinitionId>,
    pub(crate) sources: Arc<Sources>,
    /// How its source was read, if it has any.
    prepared: Option<Prepared>,
    /// How its types are written, if its source is ML.
    pub(crate) notation: Option<gadtc_ml::Notation>,
    files: Vec<PathBuf>,
    diagnostics: Diagnostics,
    /// The line that counts what was left out, if the source has errors.
    summary: Option<Diagnostic>,
    timings: Vec<(&'static str, Duration)>,
}

enum Form {
    /// Fc from source, which is linked only if something needs more than its text.
    Pieces(Box<Pieces>, OnceLock<Outcome<Translation>>),
    Whole(Translation),
}

/// The kernel checks the pieces again once they are in one store, so that linking need not be trusted.
fn check_own(linked: gadtc_fc::Program) -> Outcome<Translation> {
    let mut whole = Translation::from(linked);
    whole.check().map_err(as_bugs).map(|()| whole)
}

/// What a compilation has made.
struct Made {
    form: Form,
    entry: Option<DefinitionId>,
    summary: Option<Diagnostic>,
    notation: Option<gadtc_ml::Notation>,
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
    let Ok(Made { form, entry, summary, notation }) = outcome else {
        return Err(Error { diagnostics, could_keep_going: frontend.could_keep_going });
    };
    let mut files = files_read(&sources, input, options);
    let mut side_files = frontend.side_files.read.into_inner();
    side_files.retain(|path| !files.contains(path));
    files.extend(side_files);
    Ok(Program {
        timings: frontend.stopwatch.phases,
        form,
        target: options.target.unwrap_or_default(),
        entry,
        prepared: frontend.prepared,
        notation,
        files,
        sources,
        diagnostics,
        summary,
    })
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

/// The checked program that was asked for.
fn translate(frontend: &mut Frontend, input: &Input) -> Result<Made, Stopped> {
    let mut notation = None;
    let (checked, entry, summary) = match input.language {
        Language::Ml => {
            let translated = crate::ml::translate(frontend, input)?;
            notation = Some(translated.notation);
            (check_own(translated.program), translated.entry, translated.summary)
        }
        Language::Haskell(_) => match frontend.source(input)? {
            Elaborated { pieces, entry, damage: Some(damage) } => {
                let mut program = pieces.link();
                let summary = damage.mend(&mut program);
                let entry = entry.filter(|&id| program.definitions[id].home == Home::User);
                (check_own(program), entry, Some(summary))
            }
            Elaborated { pieces, entry, .. } if frontend.options.wants_plain_fc() => {
                let form = Form::Pieces(Box::new(pieces), OnceLock::new());
                return Ok(Made { form, entry, summary: None, notation });
            }
            Elaborated { pieces, entry, .. } => (check_own(pieces.link()), entry, None),
        },
        Language::TargetText => {
            let mut text = read_text(frontend, input)?;
            let entry = text.main();
            (text.check().map(|()| text), entry, None)
        }
    };
    frontend.stopwatch.lap("check");
    let Frontend { options, stopwatch, diagnostics, .. } = frontend;
    let outcome = checked.and_then(|whole| whole.transform(options, stopwatch, diagnostics));
    Ok(Made { form: Form::Whole(frontend.record(outcome)?), entry, summary, notation })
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
            Form::Pieces(pieces, linked) => {
                (linked.get_or_init(|| check_own(pieces.link())).as_ref())
                    .map_err(|bugs| Error::new(bugs.clone(), &self.sources))
            }
        }
    }

    /// The program, unless it is source without errors that has been left in pieces.
    pub(crate) fn whole(&self) -> Option<&Translation> {
        if let Form::Whole(whole) = &self.form { Some(whole) } else { None }
    }

    /// The tree of the source file that the user named, which is parsed again.
    pub(crate) fn syntax(&self) -> Option<ast::Module> {
        self.prepared.as_ref()?.parse(&self.sources[gadtc_library::sources().next_idx()].text).ok()
    }

    /// What the compilation had to say about a program that it accepted, or with which it
    /// [kept going](Options::keep_going). In that case there are errors among them.
    pub fn warnings(&self) -> &Diagnostics {
        &self.diagnostics
    }

    /// [`Status::Done`], unless this is only a part of a program that has errors.
    pub fn status(&self) -> Status {
        self.diagnostics.status()
    }

    /// If this is only a part of a program, a note that counts what was left out.
    pub fn summary(&self) -> Option<crate::Diagnostic> {
        self.summary.clone().map(crate::Diagnostic::placeless)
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
        self.refuse_assumptions(entry)?;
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
