//! From a place in the preprocessed text to its place in the file as written.

use gadtc_base::Span;
use std::ops::Range;

/// Where a stretch of the output comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It is a copy of the text at this offset.
    Copied(usize),
    /// This use of a macro, or this `#include`, made it.
    Made(Range<usize>),
}

/// The origin of each stretch of the output, by the offset at which the stretch starts.
#[derive(Clone, Debug, Default)]
pub struct Places(Vec<(usize, Origin)>);

impl Places {
    pub(crate) fn add(&mut self, start: usize, origin: Origin) {
        let continues = self.0.last().is_some_and(|(from, last)| match last {
            Origin::Copied(offset) => origin == Origin::Copied(offset + (start - from)),
            Origin::Made(_) => origin == *last,
        });
        if !continues {
            self.0.push((start, origin));
        }
    }

    /// What was written for the byte at `offset`.
    fn of_byte(&self, offset: usize) -> Range<usize> {
        match self.0[..self.0.partition_point(|(start, _)| *start <= offset)].last() {
            Some((start, Origin::Copied(from))) => from + offset - start..from + offset - start + 1,
            Some((_, Origin::Made(range))) => range.clone(),
            None => 0..0,
        }
    }

    /// The place in the file as written. What a macro or a header made is at its use.
    pub fn as_written(&self, span: Span) -> Span {
        let Range { start, end } = span.range();
        let end = end.checked_sub(1).map_or(0, |last| self.of_byte(last).end);
        let start = if span.range().is_empty() { end } else { self.of_byte(start).start };
        Span::new(span.file, start..end)
    }
}
