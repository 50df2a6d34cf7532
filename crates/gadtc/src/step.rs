//! An expression's reduction in System Fc, one step at a time.

use crate::{Diagnostics, Error, Input, Options, Program};
use gadtc_elaborate::EntryForm;
use gadtc_step::{Detail, Settings};
use std::io::Write;

/// Which steps of a [`Reduction`] are written. The kernel checks all of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Steps {
    /// Only those that move coercions.
    Coercions,
    /// Those of the program, and each run of steps in the library as one.
    #[default]
    Program,
    /// All, those in the library too.
    All,
}

/// A pure expression, ready to be reduced to its value.
///
/// ```
/// use gadtc::{Input, Options, Reduction};
///
/// let input = Input::source("twice.hs", "twice f x = f (f x)");
/// let reduction = Reduction::new(&input, "twice not True", &Options::default())?;
/// let mut steps = Vec::new();
/// assert_eq!(reduction.run(&mut steps)?, "True");
/// assert!(String::from_utf8(steps).unwrap().contains("1. call twice"));
/// # Ok::<(), gadtc::Error>(())
/// ```
#[derive(Debug)]
pub struct Reduction {
    program: Program,
    settings: Settings,
}

impl Reduction {
    /// Compiles `expression` in the scope of a source file, to Fc whatever the options' target.
    pub fn new(input: &Input, expression: &str, options: &Options) -> Result<Self, Error> {
        let options = Options { target: None, entry_form: EntryForm::Bare, ..options.clone() };
        let program = crate::compile(input, &options.expression(expression))?;
        let settings = Settings { max_steps: 5_000, detail: Detail::Program, whole_terms: false };
        Ok(Self { program, settings })
    }

    /// What the compilation had to say.
    pub fn warnings(&self) -> &Diagnostics {
        self.program.warnings()
    }

    /// Sets how many steps may be taken, written or not.
    #[must_use]
    pub fn max_steps(mut self, limit: u64) -> Self {
        self.settings.max_steps = limit;
        self
    }

    /// Sets which steps are written.
    #[must_use]
    pub fn steps(mut self, steps: Steps) -> Self {
        self.settings.detail = match steps {
            Steps::Coercions => Detail::Coercions,
            Steps::Program => Detail::Program,
            Steps::All => Detail::All,
        };
        self
    }

    /// Sets whether large terms are written whole, and not cut down to a few lines.
    #[must_use]
    pub fn whole_terms(mut self, whole: bool) -> Self {
        self.settings.whole_terms = whole;
        self
    }

    /// Writes the steps to `output` as they are taken, and gives the value as an Fc term.
    pub fn run(self, output: &mut dyn Write) -> Result<String, Error> {
        let Program { entry, sources, .. } = &self.program;
        let unfinished = || Error { diagnostics: self.warnings().clone(), could_keep_going: false };
        let entry = entry.ok_or_else(unfinished)?;
        self.program.refuse_assumptions(entry)?;
        let fc = self.program.translation()?.as_fc().cloned();
        let fc = fc.expect("only source has an expression, and it is not translated");
        gadtc_step::narrate(fc, entry, self.settings, output)
            .map_err(|stop| Error::new(vec![stop.diagnostic()], sources))
    }
}
