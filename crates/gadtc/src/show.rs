//! A program for people to read.

mod erased;

use crate::{Error, Program, Target};
use gadtc_calculi::{AnyProgram, Calculus};
use gadtc_text::view::{self, Layers, Page, Request};

/// The length of a line of text.
const WIDTH: usize = 100;

/// Something that checkable text needs and a reader does not. A [`View`] leaves it out by default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Layer {
    /// Type arguments, and the types of binders.
    Types,
    /// Kind arguments, the kinds of binders, and casts between kinds.
    Kinds,
    /// The dictionaries of classes.
    Dictionaries,
    /// Reflexive proofs, and fall-through that cannot happen.
    TrivialProofs,
    /// Derived instances.
    Derived,
    /// What a target or a pass has copied from the library.
    Library,
}

/// How a [`View`] is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum ViewFormat {
    /// Plain lines.
    #[default]
    Text,
    /// A fragment for a paper or slides, which needs no package.
    Latex,
}

/// What to [show](Program::show). [`View::default`] asks for every declaration with no [`Layer`], as
/// text without colour.
#[derive(Clone, Debug, Default)]
pub struct View {
    names: Vec<String>,
    layers: Layers,
    format: ViewFormat,
    is_coloured: bool,
}

impl View {
    /// Shows only the declaration of this name, and any others that are named.
    #[must_use]
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.names.push(name.into());
        self
    }

    /// Brings a layer back.
    #[must_use]
    pub fn with(mut self, layer: Layer) -> Self {
        self.layers = self.layers.with(match layer {
            Layer::Types => view::Layer::Types,
            Layer::Kinds => view::Layer::Kinds,
            Layer::Dictionaries => view::Layer::Dictionaries,
            Layer::TrivialProofs => view::Layer::TrivialProofs,
            Layer::Derived => view::Layer::Derived,
            Layer::Library => view::Layer::Library,
        });
        self
    }

    /// Sets the format.
    #[must_use]
    pub fn format(mut self, format: ViewFormat) -> Self {
        self.format = format;
        self
    }

    /// Sets whether text has a terminal's colours for casts and the assumptions that they use.
    #[must_use]
    pub fn coloured(mut self, is_coloured: bool) -> Self {
        self.is_coloured = is_coloured;
        self
    }

    /// The lines of a checked program, which is erased first if that is the `target`.
    pub(crate) fn page(
        &self,
        program: &AnyProgram,
        target: Target,
    ) -> Result<Page, Vec<gadtc_base::Diagnostic>> {
        let request = Request {
            layers: self.layers,
            names: &self.names,
            file: gadtc_library::sources().next_idx(),
            width: if self.format == ViewFormat::Latex { view::latex::WIDTH } else { WIDTH },
        };
        if target != Target::Erased && program.calculus() != Calculus::Erased {
            return view::view(program, &request);
        }
        let mut abridged = program.clone();
        view::prepare_for_erasure(&mut abridged, &request);
        // What is left of a proof says when a term is evaluated, so it stays in view.
        let layers = self.layers.with(view::Layer::TrivialProofs);
        view::view(&erased::tree(abridged), &Request { layers, ..request })
    }
}

impl Program {
    /// The program for people to read: its casts, assumptions and proofs, without what only a checker
    /// needs. Nothing reads this back, and it may change between releases.
    ///
    /// ```
    /// use gadtc::{Input, Options, View};
    ///
    /// let source = "data Rep a where { Number :: Rep Int }\nnext :: Rep a -> a -> a\nnext Number n = n + 1";
    /// let program = gadtc::compile(&Input::source("next.hs", source), &Options::default())?;
    /// let text = program.show(&View::default().name("next"))?;
    /// assert!(text.contains("Number {c1 : a ~ Int}") && text.contains(" + "));
    /// # Ok::<(), gadtc::Error>(())
    /// ```
    pub fn show(&self, view: &View) -> Result<String, Error> {
        let page = view.page(&self.translation()?.0, self.target);
        let page = page.map_err(|errors| Error::new(errors, &self.sources))?;
        Ok(match view.format {
            ViewFormat::Latex => page.latex(),
            ViewFormat::Text if view.is_coloured => page.coloured(),
            ViewFormat::Text => page.text,
        })
    }
}
