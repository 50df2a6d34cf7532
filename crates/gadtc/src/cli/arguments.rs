//! The command line.

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use gadtc::{Options, Pass, Target};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  gadtc compile Eval.hs                  Print the translation to System Fc
  gadtc compile Eval.hs --to fs -o e.fs  Write the translation to System Fs
  gadtc compile Big.hs --keep-going      Translate what can be, despite errors
  gadtc show Eval.hs eval                Print one function's translation for people
  gadtc check e.fs                       Check target text without its source
  gadtc run Eval.hs -e 'eval Zero'       Evaluate an expression in the file's scope
  gadtc explain Eval.hs:12               Say why each cast on line 12 is there
  gadtc snapshot src --update            Store the translations beside the sources
  gadtc completions bash                 Print completions for a shell";

/// Compiles GADT programs to System F with explicit coercions.
#[derive(Parser)]
#[command(name = "gadtc", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// When to colour diagnostics and `show`; `auto` honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value_t)]
    pub color: ColorChoice,
    /// How to write diagnostics
    #[arg(long, global = true, value_name = "FORMAT", value_enum, default_value_t)]
    pub message_format: MessageFormat,
    /// Write the time of each phase to standard error
    #[arg(long, global = true)]
    pub timings: bool,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum MessageFormat {
    #[default]
    Human,
    Short,
    Json,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check source files, or target text in any calculus
    Check {
        /// The files; `-` is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        persistence: Persistence,
    },
    /// Print a file's translation
    Compile {
        /// The file; `-` is standard input
        file: PathBuf,
        #[command(flatten)]
        translation: Translation,
        #[command(flatten)]
        persistence: Persistence,
        /// Write to this file, whole or not at all
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
    },
    Show(super::show::Show),
    /// Encode a data type without GADTs, in Haskell or OCaml
    Derive(super::derive::Derive),
    /// Run a file's `main`
    Run {
        /// The file; `-` is standard input
        file: PathBuf,
        #[command(flatten)]
        translation: Translation,
        /// Evaluate this in the file's scope instead
        #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
        expression: Option<String>,
        /// Write the counts of steps and allocations to standard error
        #[arg(long)]
        stats: bool,
    },
    Step(super::step::Arguments),
    Snapshot(super::snapshot::Arguments),
    /// Show casts and errors in an editor: a language server on standard input and output
    Lsp {
        /// Accepted because some editors pass it; there is no other channel
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a script that completes this command in a shell
    Completions {
        shell: clap_complete::Shell,
    },
    /// Say why each cast is there, and where its proof comes from
    Explain(super::explain::Explain),
}

/// What a file is translated to.
#[derive(Args)]
pub struct Translation {
    /// The calculus to translate to [default: fc]
    #[arg(long, value_name = "TARGET", value_enum)]
    to: Option<Target>,
    /// A pass to run first; several run in the order given
    #[arg(long = "pass", value_name = "PASS", value_enum)]
    passes: Vec<Pass>,
}

impl Translation {
    pub fn apply(&self, options: Options) -> Options {
        self.passes
            .iter()
            .copied()
            .fold(self.to.into_iter().fold(options, Options::target), Options::pass)
    }
}

/// What becomes of source that has errors.
#[derive(Args)]
pub struct Persistence {
    /// Translate all that can be, and assume the definitions that cannot
    #[arg(long)]
    keep_going: bool,
}

impl Persistence {
    pub fn apply(&self, options: Options) -> Options {
        options.keep_going(self.keep_going)
    }
}

/// What every command that compiles takes.
#[derive(Args)]
#[command(next_help_heading = "Compilation")]
pub struct Settings {
    /// Look for imported modules here too
    #[arg(short = 'i', long = "import-dir", global = true, value_name = "DIR")]
    import_folders: Vec<PathBuf>,
    /// Switch an extension or an edition on, or an extension off with `No`
    #[arg(short = 'X', global = true, value_name = "EXTENSION")]
    extensions: Vec<String>,
    /// Define a macro for files that have CPP on
    #[arg(short = 'D', global = true, value_name = "NAME[=VALUE]")]
    definitions: Vec<String>,
    /// Ignore the `.cabal` file or `package.yaml` around a file
    #[arg(long, global = true)]
    no_project: bool,
    /// Let a type of ML contain itself
    #[arg(long, global = true)]
    rectypes: bool,
    /// Treat warnings as errors
    #[arg(long, global = true)]
    deny_warnings: bool,
    /// How many bytes a file may have
    #[arg(long, global = true, value_name = "N")]
    max_file_size: Option<u32>,
    /// How many distinct parts an inferred type may have
    #[arg(long, global = true, value_name = "N")]
    max_type_size: Option<u32>,
    /// How deeply brackets and blocks may nest
    #[arg(long, global = true, value_name = "N")]
    max_nesting: Option<u32>,
    /// How many type-family steps one constraint may take
    #[arg(long, global = true, value_name = "N")]
    max_reductions: Option<u32>,
    /// How deeply instances may call on other instances
    #[arg(long, global = true, value_name = "N")]
    max_instance_depth: Option<u32>,
}

impl Settings {
    pub fn options(&self) -> Options {
        let options = self
            .import_folders
            .iter()
            .fold(Options::default(), Options::import_folder)
            .no_project(self.no_project)
            .rectypes(self.rectypes)
            .deny_warnings(self.deny_warnings);
        let options = self.extensions.iter().fold(options, Options::extension);
        let options = self.definitions.iter().fold(options, Options::define);
        let options = self.max_file_size.into_iter().fold(options, Options::max_file_size);
        let options = self.max_type_size.into_iter().fold(options, Options::max_type_size);
        let options = self.max_nesting.into_iter().fold(options, Options::max_nesting);
        let options = self.max_reductions.into_iter().fold(options, Options::max_reductions);
        self.max_instance_depth.into_iter().fold(options, Options::max_instance_depth)
    }
}
