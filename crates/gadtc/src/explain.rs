//! Why each cast of a program is there.

use crate::excerpt::harmless;
use crate::targets::Translation;
use crate::{Diagnostics, Error, Format, Program, Target, View};
use gadtc_explain::{Extent, Folding, Position, Query, Tab};

/// How an explanation is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum ExplanationFormat {
    /// Plain words.
    #[default]
    Text,
    /// Data with a versioned schema.
    Json,
    /// The graph of equations, for Graphviz.
    Dot,
    /// One page, with the source beside its translations.
    Html,
    /// Proof trees, as a fragment of LaTeX that needs no package.
    Latex,
}

/// What to [explain](Program::explain). [`Question::default`] asks for every cast, as text.
#[derive(Clone, Debug, Default)]
pub struct Question {
    position: Option<Position>,
    format: ExplanationFormat,
    unfold: bool,
}

impl Question {
    /// Asks about one line, or one character of it. Both count from 1.
    #[must_use]
    pub fn at(mut self, line: usize, column: Option<usize>) -> Self {
        self.position = Some(Position { line, column });
        self
    }

    /// Sets the format of the answer.
    #[must_use]
    pub fn format(mut self, format: ExplanationFormat) -> Self {
        self.format = format;
        self
    }

    /// Sets whether text shows every step of a long proof.
    #[must_use]
    pub fn unfold(mut self, unfold: bool) -> Self {
        self.unfold = unfold;
        self
    }
}

impl Program {
    /// Says why the casts of the compiled file are there. The program must be in Fc.
    ///
    /// ```
    /// use gadtc::{Input, Options, Question};
    ///
    /// let source = "data Rep a where { Number :: Rep Int }\nzero :: Rep a -> a\nzero Number = 0";
    /// let program = gadtc::compile(&Input::source("zero.hs", source), &Options::default())?;
    /// let answer = program.explain(&Question::default().at(3, None))?;
    /// assert!(answer.contains("Int ~ a  by matching `Number` at 3:6"));
    /// # Ok::<(), gadtc::Error>(())
    /// ```
    pub fn explain(&self, question: &Question) -> Result<String, Error> {
        let Question { position, format, unfold } = *question;
        // The input is the first file after the library's.
        let file = gadtc_library::sources().next_idx();
        let extent = if format == ExplanationFormat::Html { Extent::File } else { Extent::Place };
        let fail = |refusal| Error::new(vec![refusal], &self.sources);
        let whole = self.translation()?;
        let fc = whole.as_fc().map_err(gadtc_explain::no_casts).map_err(fail)?;
        let query = Query { file, position, extent };
        let report = match &self.notation {
            Some(notation) => gadtc_explain::explain_ml(fc, &self.sources, notation, query),
            None => gadtc_explain::explain(fc, &self.sources, self.syntax().as_ref(), query),
        };
        let report = report.map_err(fail)?;
        Ok(match format {
            ExplanationFormat::Text => {
                harmless(&report.text(if unfold { Folding::Unfolded } else { Folding::Folded }))
            }
            ExplanationFormat::Json => report.json(),
            ExplanationFormat::Latex => report.latex(),
            ExplanationFormat::Dot => report.dot(),
            ExplanationFormat::Html => {
                let erased = Tab::erased("Erased", fc, gadtc_erase::print(fc))
                    .with_view(View::default().page(&whole.0, Target::Erased).ok());
                let tabs = [tab("Fc", whole), self.in_system_fs(fc), erased];
                report.html(&self.sources[file].text, &tabs)
            }
        })
    }

    fn in_system_fs(&self, fc: &gadtc_fc::Program) -> Tab {
        let outcome = Translation::from(fc.clone()).translate(Target::Fs);
        match outcome.and_then(|mut fs| fs.check().map(|()| fs)) {
            Ok(fs) => tab("Fs", &fs),
            Err(refusals) => {
                Tab::missing("Fs", Diagnostics::new(refusals, &self.sources).render(Format::Human))
            }
        }
    }
}

fn tab(title: &'static str, Translation(program): &Translation) -> Tab {
    Tab::typed(title, program).with_view(View::default().page(program, Target::Fc).ok())
}
