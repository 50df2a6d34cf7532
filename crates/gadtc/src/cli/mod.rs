//! What each command does.

mod arguments;
mod completions;
mod derive;
mod destination;
mod explain;
mod files;
mod show;
mod snapshot;
mod step;

use arguments::{Arguments, Command, MessageFormat};
use clap::{ColorChoice, Parser};
use gadtc::{Diagnostic, Diagnostics, Error, Format, Options, Program, Status};
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};
use std::{
    mem::ManuallyDrop,
    path::{Path, PathBuf},
};

fn takes_colour(stream: &impl IsTerminal, choice: ColorChoice) -> bool {
    match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => {
            stream.is_terminal()
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        }
    }
}

/// Where diagnostics go.
struct Console {
    format: Format,
    shows_timings: bool,
}

impl Console {
    fn new(arguments: &Arguments) -> Self {
        let is_coloured = takes_colour(&io::stderr(), arguments.color);
        let format = match arguments.message_format {
            MessageFormat::Human if is_coloured => Format::Coloured,
            MessageFormat::Human => Format::Human,
            MessageFormat::Short => Format::Short,
            MessageFormat::Json => Format::Json,
        };
        Self { format, shows_timings: arguments.timings }
    }

    /// If standard error is closed, the exit status is all that is left to tell by.
    fn say(&self, text: &str) {
        let _ = io::stderr().write_all(text.as_bytes());
    }

    fn show(&self, diagnostics: &Diagnostics) {
        self.say(&diagnostics.render(self.format));
    }

    fn note(&self, note: Option<Diagnostic>) {
        note.inspect(|note| self.say(&note.render(self.format)));
    }

    fn fail(&self, error: &Error) -> Status {
        self.show(error.diagnostics());
        // Advice on flags is for people.
        self.note(error.advice().filter(|_| self.format != Format::Json));
        error.status()
    }

    fn conclude(&self, outcome: Result<(), Error>) -> Status {
        outcome.map_or_else(|error| self.fail(&error), |()| Status::Done)
    }

    /// Does `work` with a program, even one that is only a part, and then says what that lacks.
    fn finish(
        &self,
        compiled: &Result<Program, Error>,
        work: impl FnOnce(&Program) -> Result<(), Error>,
    ) -> Status {
        match compiled {
            Err(error) => self.fail(error),
            Ok(program) => {
                let status = self.conclude(work(program));
                self.note(program.summary());
                status.and(program.status())
            }
        }
    }

    fn with_program(
        &self,
        file: &Path,
        options: &Options,
        work: impl FnOnce(&Program) -> Result<(), Error>,
    ) -> Status {
        self.finish(&self.compile(file, options), work)
    }

    fn compile(&self, file: &Path, options: &Options) -> Result<Program, Error> {
        let program = gadtc::compile(&files::read(file, options)?, options)?;
        self.show(program.warnings());
        program.timings().for_each(|(phase, took)| self.show_time(phase, took));
        Ok(program)
    }

    fn show_time(&self, phase: &str, took: Duration) {
        if self.shows_timings {
            self.say(&format!("{phase:>10} {:9.3} ms\n", took.as_secs_f64() * 1e3));
        }
    }

    fn timed<R>(&self, phase: &str, work: impl FnOnce() -> R) -> R {
        let (start, result) = (Instant::now(), work());
        self.show_time(phase, start.elapsed());
        result
    }
}

pub fn main() -> Status {
    let arguments = Arguments::parse();
    let (console, options) = (Console::new(&arguments), arguments.settings.options());
    match arguments.command {
        Command::Check { files, persistence } => {
            let options = persistence.apply(options);
            let check = |file: &PathBuf| {
                console.with_program(file, &options, |program| {
                    console.note(program.assumptions().filter(|_| program.summary().is_none()));
                    Ok(())
                })
            };
            files.iter().map(check).fold(Status::Done, Status::and)
        }
        Command::Compile { file, translation, persistence, output } => {
            // The process is about to end, which frees everything faster than dropping it would.
            let options = persistence.apply(translation.apply(options)).print_and_exit();
            let program = ManuallyDrop::new(console.compile(&file, &options));
            console.finish(&program, |program| {
                console.timed("write", || {
                    destination::deliver(&program.text(), program, &file, output.as_deref())
                })
            })
        }
        Command::Completions { shell } => {
            console.conclude(files::print(&completions::script(shell)))
        }
        Command::Derive(derive) => console.conclude(derive.run(&options)),
        Command::Explain(explain) => explain.run(&console, options),
        Command::Lsp { stdio: _ } => gadtc::serve(io::stdin(), &mut io::stdout().lock(), &options)
            .unwrap_or_else(|error| console.fail(&error)),
        Command::Show(show) => show.run(&console, options, arguments.color),
        Command::Step(command) => console.conclude(command.run(&console, &options)),
        Command::Snapshot(command) => command.run(&console, options, arguments.color),
        Command::Run { file, translation, expression, stats } => {
            let options =
                expression.into_iter().fold(translation.apply(options), Options::expression);
            let mut output = files::Output::new();
            let outcome = console.compile(&file, &options).and_then(|program| {
                console.timed("run", || program.run(&mut io::stdin().lock(), &mut output))
            });
            if output.is_closed() {
                return Status::Done;
            }
            console.conclude(outcome.map(|statistics| {
                if stats {
                    console.say(&statistics.to_string());
                }
            }))
        }
    }
}
