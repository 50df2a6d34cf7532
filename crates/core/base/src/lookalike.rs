//! Characters that come with text pasted from a PDF or a word processor.

use crate::{Code, Diagnostic, Span};

/// A character that typesetting puts in the place of plain ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lookalike {
    pub name: &'static str,
    pub replacement: &'static str,
}

/// What a character pasted from a PDF or a word processor most likely stands for.
pub fn lookalike(character: char) -> Option<Lookalike> {
    let (name, replacement) = match character {
        '‘' => ("left single quotation mark", "'"),
        '’' => ("right single quotation mark", "'"),
        '“' => ("left double quotation mark", "\""),
        '”' => ("right double quotation mark", "\""),
        '„' => ("low double quotation mark", "\""),
        'ﬀ' => ("ligature ff", "ff"),
        'ﬁ' => ("ligature fi", "fi"),
        'ﬂ' => ("ligature fl", "fl"),
        'ﬃ' => ("ligature ffi", "ffi"),
        'ﬄ' => ("ligature ffl", "ffl"),
        'ﬅ' | 'ﬆ' => ("ligature st", "st"),
        '−' => ("minus sign", "-"),
        '–' => ("en dash", "-"),
        '—' => ("em dash", "--"),
        '∗' => ("asterisk operator", "*"),
        '∼' => ("tilde operator", "~"),
        '′' => ("prime", "'"),
        '…' => ("horizontal ellipsis", ".."),
        _ => return None,
    };
    Some(Lookalike { name, replacement })
}

/// The error for a character that typesetting or a failed decoding has left, if it is one.
pub fn mangled(code: Code, character: char, span: Span) -> Option<Diagnostic> {
    if character == char::REPLACEMENT_CHARACTER {
        let diagnostic = Diagnostic::new(code, span, "this is not valid UTF-8");
        return Some(
            diagnostic.help("save the file as UTF-8; to mean U+FFFD itself, use an escape"),
        );
    }
    let (Lookalike { name, replacement }, number) = (lookalike(character)?, u32::from(character));
    let message = format!("`{character}` (U+{number:04X}, {name}) should be `{replacement}`");
    let note = "text copied from a PDF or a word processor often has such characters";
    Some(Diagnostic::new(code, span, message).note(note))
}

/// What to do about the first lookalike in `text`, if it has one.
pub fn advice_on_lookalike(text: &str) -> Option<String> {
    let (found, Lookalike { name, replacement }) =
        text.chars().find_map(|c| Some((c, lookalike(c)?)))?;
    Some(format!("`{found}` is the Unicode {name}: replace it with `{replacement}`"))
}
