//! `gadtc explain`.

use super::{Console, destination};
use gadtc::{ExplanationFormat, Options, Question, Status};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Explain {
    /// The file, and the place in it to ask about; `-` is standard input
    #[arg(value_name = "FILE[:LINE[:COL]]", allow_hyphen_values = true)]
    place: PathBuf,
    /// How to write the explanation
    #[arg(long, value_enum, default_value_t)]
    format: ExplanationFormat,
    /// In text, show every step of a long proof
    #[arg(long)]
    unfold: bool,
    /// Write to this file, whole or not at all
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

/// Takes `:NUMBER` off the end of `path`, unless a file really has that name.
fn split_number(path: &Path) -> Option<(&Path, usize)> {
    let (rest, digits) = path.to_str()?.rsplit_once(':').filter(|_| !path.exists())?;
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| (Path::new(rest), digits.parse().unwrap_or(usize::MAX)))
}

impl Explain {
    pub(super) fn run(&self, console: &Console, options: Options) -> Status {
        let question = Question::default().format(self.format).unfold(self.unfold);
        let (file, question) = match split_number(&self.place) {
            None => (&*self.place, question),
            Some((rest, last)) => match split_number(rest) {
                None => (rest, question.at(last, None)),
                Some((file, line)) => (file, question.at(line, Some(last))),
            },
        };
        console.with_program(file, &options.keep_going(true), |program| {
            destination::deliver(
                &program.explain(&question)?,
                program,
                file,
                self.output.as_deref(),
            )
        })
    }
}
