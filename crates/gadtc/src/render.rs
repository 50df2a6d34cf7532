//! Diagnostics as text.

use crate::{Diagnostic, Place, Severity};
use ariadne::{Color, Config, Label, Report, ReportKind};
use gadtc_base::{Map, Span};
use serde::Serialize;
use std::ops::Range;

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

/// `text` with a visible stand-in, one character for one, for what would command a terminal.
fn harmless(text: &str) -> String {
    let mut rest = text.chars().peekable();
    let shown = std::iter::from_fn(|| {
        Some(match rest.next()? {
            plain @ ('\n' | '\t') => plain,
            '\r' if rest.peek() == Some(&'\n') => '\r',
            control @ '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(control)).unwrap_or(' '),
            '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                char::REPLACEMENT_CHARACTER
            }
            plain => plain,
        })
    });
    shown.collect()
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
        format!("{}[{}]", if self.inner.is_fatal() { "error" } else { "warning" }, self.code())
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
        let (inner, mut texts) = (&self.inner, Map::default());
        let mut locate = |span: Span| -> Option<(String, Range<usize>)> {
            let source = self.sources.get(span.file)?;
            let name = harmless(&source.name);
            texts.entry(name.clone()).or_insert_with(|| harmless(&source.text));
            let characters = |offset: u32| {
                source.text[..source.text.floor_char_boundary(offset as usize)].chars().count()
            };
            Some((name, characters(span.start)..characters(span.end)))
        };
        let remarks = [("note", &inner.notes), ("help", &inner.helps)];
        let remarks = remarks
            .iter()
            .flat_map(|(kind, all)| all.iter().map(move |text| format!("  {kind}: {text}\n")));
        let remarks = harmless(&remarks.collect::<String>());
        let Some(primary) = locate(inner.primary.span) else {
            return format!("{}\n{remarks}", harmless(&self.headline()));
        };
        let (title, colour) =
            (self.title(), if inner.is_fatal() { Color::Red } else { Color::Yellow });
        let here = if inner.primary.message.is_empty() { "here" } else { &inner.primary.message };
        let mut labels = vec![(primary.clone(), here, colour)];
        labels.extend(
            inner
                .labels
                .iter()
                .filter_map(|label| Some((locate(label.span)?, &*label.message, Color::Blue))),
        );
        labels.sort_by_key(|((file, range), ..)| (*file != primary.0, file.clone(), range.start));
        let report = Report::build(ReportKind::Custom(&title, colour), primary)
            .with_config(Config::new().with_color(is_coloured).with_tab_width(8))
            .with_message(harmless(&inner.message))
            .with_labels(labels.into_iter().map(|(place, text, colour)| {
                Label::new(place).with_message(harmless(text)).with_color(colour)
            }));

        let mut bytes = Vec::new();
        report
            .finish()
            .write(ariadne::sources(texts), &mut bytes)
            .expect("writing to memory cannot fail");
        let text = String::from_utf8_lossy(&bytes);
        // ariadne colours a custom title whatever its configuration says.
        let text = if is_coloured {
            text.into_owned()
        } else {
            format!(
                "{title}:{}",
                text.split_once(":\x1b[0m").or(text.split_once(':')).unwrap_or_default().1
            )
        };
        text.lines().map(|line| format!("{}\n", line.trim_end())).chain([remarks]).collect()
    }
}
