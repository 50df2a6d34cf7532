//! `gadtc derive`

use super::files;
use gadtc::{Derivation, Error, Options};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Derive {
    /// What to write
    #[arg(value_enum, value_name = "ENCODING")]
    derivation: Derivation,
    /// The source file; `-` is standard input
    file: PathBuf,
    /// A data type that the file declares
    #[arg(value_name = "TYPE")]
    name: String,
}

impl Derive {
    pub fn run(&self, options: &Options) -> Result<(), Error> {
        let input = files::read(&self.file, options)?;
        files::print(&gadtc::derive(&input, options, self.derivation, &self.name)?)
    }
}
