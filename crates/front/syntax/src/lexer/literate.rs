//! Literate files.

use crate::{MAX_ERRORS, codes};
use gadtc_base::{Diagnostic, FileId, Span};

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Blank,
    Prose,
    /// Code after `>`.
    Marked,
}

/// What becomes of a line outside the code that begins with `#`.
#[derive(Clone, Copy, PartialEq)]
pub enum Directives {
    Blanked,
    Kept,
}

/// Overwrites all but the code with spaces, so that each byte of code stays where it was.
pub fn blank_prose(
    file: FileId,
    text: &str,
    directives: Directives,
) -> Result<String, Vec<Diagnostic>> {
    let mut code = String::with_capacity(text.len());
    let mut errors = Vec::new();
    let mut opened = None;
    let mut previous = (Line::Blank, Span::NOWHERE);
    let body = text.strip_prefix(super::BYTE_ORDER_MARK).unwrap_or(text);
    code.push_str(&text[..text.len() - body.len()]);
    for line in body.split_inclusive('\n') {
        let span = Span::new(file, code.len()..code.len() + line.trim_end().len());
        let mut kept = if line.ends_with('\n') { "\n" } else { "" };
        let mut sort = Line::Blank;
        if opened.is_some() {
            if line.starts_with("\\end{code}") {
                opened = None;
            } else {
                kept = line;
            }
        } else if let Some(rest) = line.strip_prefix('>') {
            (kept, sort) = (rest, Line::Marked);
        } else if line.trim() == "\\begin{code}" {
            opened = Some(span);
        } else if line.trim() == "\\end{code}" {
            let message = "`\\end{code}` has no `\\begin{code}` before it";
            errors.push(Diagnostic::new(codes::INVALID_LITERATE, span, message));
        } else if line.starts_with('#') {
            kept =
                if directives == Directives::Kept && !line.starts_with("#!") { line } else { kept };
        } else if !line.trim().is_empty() {
            sort = Line::Prose;
        }
        if let ((Line::Prose, _), (Line::Marked, marked))
        | ((Line::Marked, marked), (Line::Prose, _)) = (previous, (sort, span))
        {
            errors.push(
                Diagnostic::new(codes::INVALID_LITERATE, marked, "a line of code touches prose")
                    .help("put a blank line between them, or `>` before both"),
            );
        }
        previous = (sort, span);
        code.extend(std::iter::repeat_n(' ', line.len() - kept.len()));
        code.push_str(kept);
    }
    errors.extend(opened.map(|span| {
        Diagnostic::new(codes::UNTERMINATED, span, "`\\begin{code}` has no `\\end{code}`")
    }));
    errors.truncate(MAX_ERRORS);
    if errors.is_empty() { Ok(code) } else { Err(errors) }
}
