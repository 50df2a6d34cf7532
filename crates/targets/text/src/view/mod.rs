//! The readable view of a program, which `gadtc show` prints. `docs/show.md` describes it.
//!
//! Note [The readable view]
//! The view goes through the same printer as target text, and nothing reads it back. `selection`
//! picks the declarations, `abridge` takes out of a copy of each body what is not to be seen, and
//! the printer, given a [`Reading`], leaves off annotations and uses the notation of a paper.
//! `colour` and `latex` only restyle the finished lines.
//!
//! No term that holds a cast or a real proof is ever left out, not even a dictionary or a derived
//! method. Only the library's code is, and a derived method that merely converts another.

mod abridge;
mod colour;
mod dictionaries;
pub mod latex;
mod layers;
mod lexicon;
mod selection;
mod variables;

pub(crate) use abridge::{Aim, is_identity, is_identity_pair, is_proof};
pub use layers::{Layer, Layers};
pub(crate) use lexicon::{Operator, Side, short_names};
pub(crate) use selection::Entry;
pub(crate) use variables::mentions_index;

use crate::{Landmark, Placed, print::print_readably};
use dictionaries::Dictionaries;
use gadtc_base::{Diagnostic, FileId};
use gadtc_calculi::{AnyProgram, Calculus, View, with_tree};
use gadtc_fc::{Local, Map, Pattern, Program, Site, Span, Symbol, TyVar};

/// What is to be shown.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// What is brought back.
    pub layers: Layers,
    /// The declarations to show, or none for all.
    pub names: &'a [String],
    /// The file that was named. Those before it are the library's, and it imports those after it.
    pub file: FileId,
    /// The length of a line.
    pub width: usize,
}

/// The lines of a view, and the places of their parts in the order in which they start.
pub struct Page {
    pub text: String,
    pub placed: Vec<Placed>,
}

impl Page {
    /// The text in stretches, each with the innermost of the parts around it that `ink` has an
    /// answer for.
    fn stretches<I: Copy + PartialEq>(
        &self,
        ink: impl Fn(Landmark) -> Option<I>,
    ) -> Vec<(Option<I>, &str)> {
        let mut inks = vec![None; self.text.len()];
        for part in &self.placed {
            if let Some(ink) = ink(part.part) {
                inks[part.range.clone()].fill(Some(ink));
            }
        }
        let mut rest = self.text.as_str();
        let stretch = |run: &[Option<I>]| {
            let (text, after) = rest.split_at(run.len());
            rest = after;
            (run[0], text)
        };
        inks.chunk_by(PartialEq::eq).map(stretch).collect()
    }
}

/// What the printer needs for a view; see Note [The readable view].
pub(crate) struct Reading {
    pub layers: Layers,
    pub dictionaries: Dictionaries,
    file: FileId,
    /// The names of the type variables whose binders are left out of the definition in hand.
    pub unbound: Map<TyVar, Symbol>,
    /// The patterns that are written in the place of a variable, in the definition in hand.
    pub patterns: Map<Local, (Pattern, Site)>,
    /// Whether a staged term of Fs is being written.
    pub is_in_proof: bool,
    /// How many lists of branches are open.
    pub open_cases: u32,
}

impl Reading {
    fn new(program: &Program<impl View>, request: &Request) -> Self {
        Self {
            layers: request.layers,
            dictionaries: Dictionaries::of(program),
            file: request.file,
            unbound: Map::default(),
            patterns: Map::default(),
            is_in_proof: false,
            open_cases: 0,
        }
    }

    pub fn hides(&self, layer: Layer) -> bool {
        !self.layers.has(layer)
    }

    /// Whether this is the site of library code that is left out.
    pub fn hides_site(&self, program: &Program<impl View>, site: Site) -> bool {
        let place = program.origins.span(site);
        self.hides(Layer::Library) && place != Span::NOWHERE && place.file < self.file
    }
}

/// The view of a checked program. It fails if a name that was asked for names nothing.
pub fn view(any: &AnyProgram, request: &Request) -> Result<Page, Vec<Diagnostic>> {
    with_tree!(any, program => view_tree(program, any.calculus(), request))
}

fn view_tree(
    program: &Program<impl View>,
    calculus: Calculus,
    request: &Request,
) -> Result<Page, Vec<Diagnostic>> {
    let reading = Reading::new(program, request);
    let entries = reading.entries(program, calculus, request.names)?;
    Ok(print_readably(program, calculus, reading, &entries, request.width))
}

/// Takes out of every body what only types and sites can tell, before erasure loses those.
pub fn prepare_for_erasure(any: &mut AnyProgram, request: &Request) {
    with_tree!(any, program => {
        let mut reading = Reading::new(program, request);
        for id in program.own_definitions() {
            if let Some(body) = reading.abridged(program, id, Aim::Erasure) {
                program.set_body(id, body);
            }
        }
    })
}
