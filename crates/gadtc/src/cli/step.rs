//! `gadtc step`: shows an expression's reduction.

use super::{Console, files};
use clap::Args;
use gadtc::{Error, Options, Reduction, Steps};
use std::path::PathBuf;

/// Reduce an expression in Fc step by step, with the kernel checking each step
#[derive(Args)]
#[group(id = "step")]
pub struct Arguments {
    /// The source file; `-` is standard input
    file: PathBuf,
    /// A pure expression in the file's scope
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// Show only the steps that move coercions
    #[arg(long, conflicts_with = "library_steps")]
    only_coercions: bool,
    /// Show each step in the library's code too
    #[arg(long)]
    library_steps: bool,
    /// Show large terms whole
    #[arg(long)]
    whole_terms: bool,
    /// How many steps may be taken, shown or not [default: 5000]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
}

impl Arguments {
    pub(super) fn run(&self, console: &Console, options: &Options) -> Result<(), Error> {
        let reduction =
            Reduction::new(&files::read(&self.file, options)?, &self.expression, options)?;
        console.show(reduction.warnings());
        let steps = match (self.only_coercions, self.library_steps) {
            (true, _) => Steps::Coercions,
            (_, true) => Steps::All,
            _ => Steps::Program,
        };
        let reduction = self.max_steps.into_iter().fold(reduction, Reduction::max_steps);
        let mut output = files::Output::new();
        let outcome = reduction.steps(steps).whole_terms(self.whole_terms).run(&mut output);
        if output.is_closed() { Ok(()) } else { outcome.map(drop) }
    }
}
