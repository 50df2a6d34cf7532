//! A document that is compiled whole after each edit, as ML is.

use super::own_file;
use super::questions::{grounds_of, hints_of, told_by};
use crate::Program;
use crate::excerpt::harmless;
use gadtc_base::Span;
use gadtc_explain::{Extent, Position, Query, Report};
use gadtc_lsp::{Hint, Hover};
use gadtc_text::TermPrinter;
use std::ops::Range;

pub struct Whole(pub Program);

impl Whole {
    /// The checked Fc, if the document is source.
    fn fc(&self) -> Option<(&gadtc_fc::Program, &gadtc_ml::Notation)> {
        Some((self.0.translation().ok()?.as_fc().ok()?, self.0.notation.as_ref()?))
    }

    /// The document's definitions that have a body, and their places.
    fn definitions(&self) -> Vec<(gadtc_fc::DefinitionId, Span)> {
        let Some((fc, _)) = self.fc() else { return Vec::new() };
        let own = fc.own_definitions().into_iter().filter(|&id| fc.body(id).is_some());
        let placed = own.map(|id| (id, fc.origins.span(fc.definitions[id].site)));
        placed.filter(|(_, span)| span.file == own_file()).collect()
    }

    pub fn hints(&self, range: Range<u32>) -> Vec<Hint> {
        let Some((fc, notation)) = self.fc() else { return Vec::new() };
        let (printer, mut program) = (TermPrinter::new(fc), fc.clone());
        let marks = (self.definitions().into_iter())
            .flat_map(|(id, _)| gadtc_explain::marks(&mut program, &printer, id, Some(notation)));
        hints_of(marks.collect(), range)
    }

    fn explain(&self, offset: u32) -> Option<Report> {
        let ((fc, notation), sources) = (self.fc()?, &self.0.sources);
        let (line, column) = sources[own_file()].locate(offset);
        let position = Some(Position { line, column: Some(column) });
        let query = Query { file: own_file(), position, extent: Extent::Place };
        gadtc_explain::explain_ml(fc, sources, notation, query).ok()
    }

    pub fn hover(&self, offset: u32) -> Option<Hover> {
        let parts = told_by(&self.explain(offset)?, &self.0.sources[own_file()].name);
        (!parts.is_empty()).then(|| Hover { range: None, text: harmless(&parts.join("\n\n")) })
    }

    pub fn grounds(&self, offset: u32) -> Vec<Span> {
        self.explain(offset).map(grounds_of).unwrap_or_default()
    }

    pub fn translated_at(&self, offset: u32) -> Option<String> {
        let around =
            self.definitions().into_iter().filter(|it| (it.1.start..=it.1.end).contains(&offset));
        let (id, _) = around.min_by_key(|(_, span)| span.range().len())?;
        Some(self.fc()?.0.definitions[id].name.to_string())
    }
}
