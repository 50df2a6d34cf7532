//! Diagnostics as text.

use crate::excerpt::{Excerpt, harmless};
use crate::{Diagnostic, Place, Severity};
use ariadne::{Color, Config, Fmt, Label, Report, ReportKind};
use gadtc_base::{FileId, Map, Span};
use serde::Serialize;

/// How diagnostics are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// With the source quoted and labelled.
    #[default]
    Human,
    /// The same, in colour.
    Coloured,
    /// `FILE:LINE:COL: error[E0123]: message`
    Short,
    /// One JSON object on each line.
    Json,
}

#[derive(Serialize)]
struct JsonLabel<'a> {
    message: &'a str,
    place: Option<Place>,
}

#[derive(Serialize)]
struct Json<'a> {
    severity: Severity,
    code: String,
    message: &'a str,
    place: Option<Place>,
    labels: Vec<JsonLabel<'a>>,
    notes: &'a [String],
    helps: &'a [String],
}

impl Diagnostic {
    /// This diagnostic as text, which ends in a newline.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Human => self.for_people(false),
            Format::Coloured => self.for_people(true),
            Format::Short => {
                let place =
                    self.place().map(|at| format!("{}:{}:{}: ", at.file, at.line, at.column));
                harmless(
                    &format!("{}{}", place.unwrap_or_default(), self.headline()).replace('\n', " "),
                ) + "\n"
            }
            Format::Json => self.as_json(),
        }
    }

    fn title(&self) -> String {
        let word = match self.severity() {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        format!("{word}[{}]", self.code())
    }

    fn headline(&self) -> String {
        format!("{}: {}", self.title(), self.message())
    }

    fn as_json(&self) -> String {
        let labels = [&self.inner.primary]
            .into_iter()
            .chain(&self.inner.labels)
            .filter(|label| !label.message.is_empty());
        let json = Json {
            severity: self.severity(),
            code: self.code(),
            message: self.message(),
            place: self.place(),
            labels: labels
                .map(|label| JsonLabel {
                    message: &label.message,
                    place: Place::of(label.span, &self.sources),
                })
                .collect(),
            notes: &self.inner.notes,
            helps: &self.inner.helps,
        };
        serde_json::to_string(&json).expect("these are plain records") + "\n"
    }

    fn for_people(&self, is_coloured: bool) -> String {
        let remarks = [("note", &self.inner.notes), ("help", &self.inner.helps)];
        let remarks = remarks
            .iter()
            .flat_map(|(kind, all)| all.iter().map(move |text| format!("  {kind}: {text}\n")));
        let body = self
            .place()
            .map_or_else(|| harmless(&self.headline()), |place| self.quoting(&place, is_coloured));
        body.lines()
            .map(|line| format!("{}\n", line.trim_end()))
            .chain(remarks.map(|remark| harmless(&remark)))
            .collect()
    }

    fn quoting(&self, place: &Place, is_coloured: bool) -> String {
        let (inner, colour) =
            (&self.inner, if self.inner.is_fatal() { Color::Red } else { Color::Yellow });
        let here = if inner.primary.message.is_empty() { "here" } else { &inner.primary.message };
        let mut labels = vec![(inner.primary.span, here, colour)];
        labels.extend(inner.labels.iter().map(|label| (label.span, &*label.message, Color::Blue)));
        labels.retain(|(span, ..)| self.sources.get(span.file).is_some());
        labels.sort_by_key(|(span, ..)| {
            (span.file != inner.primary.span.file, span.file, span.start)
        });

        let mut excerpts = Map::default();
        for in_file in labels.chunk_by(|one, other| one.0.file == other.0.file) {
            let (file, offsets) = (
                in_file[0].0.file,
                in_file.iter().flat_map(|(span, ..)| [span.start as usize, span.end as usize]),
            );
            excerpts.insert(file, Excerpt::new(&self.sources[file].text, offsets.collect()));
        }
        let name = |file: FileId| harmless(&self.sources[file].name);
        let locate = |span: Span| {
            let [start, end] =
                [span.start, span.end].map(|offset| excerpts[&span.file].position(offset as usize));
            (name(span.file), start..end)
        };
        let label = |&(span, text, colour): &(Span, &str, Color)| {
            Label::new(locate(span)).with_message(harmless(text)).with_color(colour)
        };
        let report = Report::build(ReportKind::Error, locate(inner.primary.span))
            .with_config(Config::new().with_color(is_coloured));
        let report = report.with_labels(labels.iter().map(label)).finish();
        let (mut bytes, texts) =
            (Vec::new(), excerpts.iter().map(|(&file, excerpt)| (name(file), &excerpt.text)));
        report.write(ariadne::sources(texts), &mut bytes).expect("writing to memory cannot fail");

        // The title and the column are ours: ariadne would count the column in the excerpt.
        let text = String::from_utf8_lossy(&bytes);
        let (_, quoted) = text.split_once('\n').unwrap_or_default();
        let line = format!("{}:{}:", name(inner.primary.span.file), place.line);
        let (before, after) = quoted.split_once(&line).unwrap_or((quoted, ""));
        let title = if is_coloured { self.title().fg(colour).to_string() } else { self.title() };
        format!(
            "{title}: {}\n{before}{line}{}{}",
            harmless(&inner.message),
            place.column,
            after.trim_start_matches(|c: char| c.is_ascii_digit())
        )
    }
}
