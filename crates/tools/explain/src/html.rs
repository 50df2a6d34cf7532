//! The explanation as one page. This file only supplies the data, which the scripts in `page/` lay out.

use crate::report::Report;
use gadtc_calculi::AnyProgram;
use gadtc_fc::{Body, Item, Program, Site};
use gadtc_text::{Placed, view};
use serde::Serialize;

/// One tab beside the source.
#[derive(Serialize)]
pub struct Tab {
    title: &'static str,
    checked: Listing,
    /// The same program as `gadtc show` prints it.
    readable: Option<Listing>,
}

#[derive(Serialize)]
struct Listing {
    text: String,
    /// A site, and the start and end of its text in the units of UTF-16, which JavaScript counts.
    parts: Vec<[usize; 3]>,
}

impl Listing {
    fn new(text: String, placed: &[Placed]) -> Self {
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii());
        let excesses: Vec<_> = wide
            .scan(0, |excess, (offset, c)| {
                *excess += c.len_utf8() - c.len_utf16();
                Some((offset, *excess))
            })
            .collect();
        let units = |offset: usize| {
            let before = &excesses[..excesses.partition_point(|it| it.0 < offset)];
            offset - before.last().map_or(0, |it| it.1)
        };
        let placed = placed.iter().filter(|part| part.site != Site::NONE);
        let parts = placed.map(|it| [it.site.index(), units(it.range.start), units(it.range.end)]);
        Self { parts: parts.collect(), text }
    }
}

impl Tab {
    /// The text of a typed program, with the places of its casts, patterns and declarations.
    pub fn typed(title: &'static str, program: &AnyProgram) -> Self {
        let (text, placed) = gadtc_text::print_with_sites(program);
        Self { title, checked: Listing::new(text, &placed), readable: None }
    }

    /// Adds the readable view, which the page can switch to.
    #[must_use]
    pub fn with_view(self, page: Option<view::Page>) -> Self {
        Self { readable: page.map(|page| Listing::new(page.text, &page.placed)), ..self }
    }

    /// `text` is the erasure of `program`, of which only the definitions can still be found.
    pub fn erased(title: &'static str, program: &Program, text: String) -> Self {
        let sites = program.items.iter().filter_map(|&item| match item {
            Item::Definition(id) if !matches!(program.definitions[id].body, Body::Assumed) => {
                Some(program.definitions[id].site)
            }
            _ => None,
        });
        let part = |(site, (before, _)): (Site, (usize, _))| {
            let end = text[before..].find("\n\n").map_or(text.len(), |length| before + length);
            [site.index(), before + 1, end]
        };
        let parts = sites.zip(text.match_indices("\ndef ")).map(part).collect();
        Self { title, checked: Listing { text, parts }, readable: None }
    }

    /// A tab that says why there is no such translation.
    pub fn missing(title: &'static str, reason: String) -> Self {
        Self { title, checked: Listing { text: reason, parts: Vec::new() }, readable: None }
    }
}

/// What the page needs of a cast that the JSON format leaves out.
#[derive(Serialize)]
struct Twin<'a> {
    claim: &'a [(String, String)],
    verdict: &'a str,
    site: Site,
    definition: Site,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Page<'a> {
    report: &'a Report,
    source: &'a str,
    translations: &'a [Tab],
    twins: Vec<Twin<'a>>,
    origin_sites: Vec<Site>,
    /// The cast at the place that was asked about.
    start: Option<usize>,
}

impl Report {
    /// `source` is the text of the file that the report is about.
    pub fn html(&self, source: &str, translations: &[Tab]) -> String {
        let twins = (self.casts.iter())
            .map(|cast| Twin {
                claim: &cast.claim,
                verdict: cast.verdict,
                site: cast.site,
                definition: cast.definition_site,
            })
            .collect();
        let page = Page {
            report: self,
            source,
            translations,
            twins,
            origin_sites: self.origins.iter().map(|origin| origin.site).collect(),
            start: self.asked.as_ref().and_then(|asked| asked.first_cast),
        };
        // With no `<` in it, no text of the user's can end the element or open a comment.
        let data = serde_json::to_string(&page).expect("a page has only strings as keys");
        format!(
            include_str!("page/page.html"),
            style = include_str!("page/page.css"),
            data = data.replace('<', "\\u003c"),
            script = concat!(
                include_str!("page/panes.js"),
                include_str!("page/proofs.js"),
                include_str!("page/page.js"),
            ),
        )
    }
}
