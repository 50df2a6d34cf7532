//! `gadtc show`.

use super::{Console, arguments::Translation, destination, takes_colour};
use clap::ColorChoice;
use gadtc::{Layer, Options, Status, View, ViewFormat};
use std::{
    io,
    path::{Path, PathBuf},
};

/// Print a file's translation for people: its casts and proofs, without the clutter
#[derive(clap::Args)]
pub struct Show {
    /// The file; `-` is standard input
    file: PathBuf,
    /// Show only these declarations
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    #[command(flatten)]
    translation: Translation,
    /// Bring back what is left out by default
    #[arg(long, value_name = "LAYER,...", value_enum, value_delimiter = ',')]
    with: Vec<Layer>,
    /// How to write it
    #[arg(long, value_enum, default_value_t)]
    format: ViewFormat,
    /// Write to this file, whole or not at all
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Show {
    pub(super) fn run(&self, console: &Console, options: Options, colour: ColorChoice) -> Status {
        let output = self.output.as_deref().filter(|&output| output != Path::new("-"));
        let is_coloured = colour == ColorChoice::Always
            || output.is_none() && takes_colour(&io::stdout(), colour);
        let view = View::default().format(self.format).coloured(is_coloured);
        let view =
            self.with.iter().copied().fold(self.names.iter().fold(view, View::name), View::with);
        let options = self.translation.apply(options).keep_going(true);
        console.with_program(&self.file, &options, |program| {
            destination::deliver(&program.show(&view)?, program, &self.file, output)
        })
    }
}
