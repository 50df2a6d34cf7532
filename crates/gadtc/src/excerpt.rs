//! The part of a file that a diagnostic quotes, made fit for a terminal.

use std::ops::Range;
use unicode_width::UnicodeWidthChar;

const TAB_STOP: usize = 8;
/// A line of more bytes than this is shown only around its labels.
const LONG_LINE: usize = 400;
/// How many bytes are then shown on each side of a label's end.
const MARGIN: usize = 40;

/// A visible stand-in for a character that would command a terminal or reorder its text.
pub fn harmless_character(character: char) -> char {
    match character {
        '\n' | '\t' => character,
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or(' '),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => character,
    }
}

pub fn harmless(text: &str) -> String {
    text.chars().map(harmless_character).collect()
}

/// A file with every line blank but those near some offsets, and its tabs expanded.
pub struct Excerpt {
    pub text: String,
    /// Each of those offsets, with the number of characters before it in `text`.
    positions: Vec<(usize, usize)>,
}

impl Excerpt {
    pub fn new(source: &str, mut offsets: Vec<usize>) -> Self {
        offsets.sort_unstable();
        let (mut excerpt, mut length, mut start) =
            (Self { text: String::new(), positions: Vec::new() }, 0, 0);
        let mut shown_before = false;
        let mut lines = source.split('\n').peekable();
        while let Some(line) = lines.next() {
            let within = |range: Range<usize>| {
                &offsets[offsets.partition_point(|&at| at < range.start)
                    ..offsets.partition_point(|&at| at <= range.end)]
            };
            let end = start + line.len();
            let own = within(start..end);
            let is_next_shown =
                lines.peek().is_some_and(|next| !within(end + 1..end + 1 + next.len()).is_empty());
            if !own.is_empty() || (shown_before && is_next_shown) {
                length += excerpt.add_line(line, start, own, length);
            }
            excerpt.text.push('\n');
            (length, start, shown_before) = (length + 1, end + 1, !own.is_empty());
        }
        excerpt
    }

    /// Gives the number of characters added.
    fn add_line(&mut self, line: &str, start: usize, offsets: &[usize], before: usize) -> usize {
        let (mut count, mut column, mut is_cut) = (0, 0, false);
        let (mut pending, visible) =
            (offsets.iter().copied().peekable(), line.strip_suffix('\r').unwrap_or(line));
        for (offset, character) in
            visible.char_indices().map(|(at, character)| (start + at, character))
        {
            while let Some(wanted) = pending.next_if(|&wanted| wanted <= offset) {
                self.positions.push((wanted, before + count));
            }
            let is_far = line.len() > LONG_LINE
                && offsets.iter().all(|wanted| wanted.abs_diff(offset) > MARGIN);
            let (shown, times) = match character {
                _ if is_far => ('…', usize::from(!is_cut)),
                '\t' => (' ', TAB_STOP - column % TAB_STOP),
                _ => (harmless_character(character), 1),
            };
            self.text.extend(std::iter::repeat_n(shown, times));
            (count, column, is_cut) =
                (count + times, column + times * shown.width().unwrap_or(1), is_far);
        }
        self.positions.extend(pending.map(|wanted| (wanted, before + count)));
        count
    }

    /// Where one of the offsets that it was made for has ended up.
    pub fn position(&self, offset: usize) -> usize {
        self.positions
            .iter()
            .find(|&&(wanted, _)| wanted == offset)
            .map_or(0, |&(_, position)| position)
    }
}
