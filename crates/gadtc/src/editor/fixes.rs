//! The edits that mend a diagnostic.

use super::own_file;
use gadtc_base::{Diagnostic, Insertion, Remedy};
use gadtc_lsp::Fix;

/// The fixes for a diagnostic of the document whose text this is.
pub fn of(diagnostic: &Diagnostic, text: &str) -> Vec<Fix> {
    let blamed = diagnostic.primary.span;
    if blamed.file != own_file() {
        return Vec::new();
    }
    let signature = |Insertion { before, line }: &Insertion| Fix {
        title: format!("Add the signature `{line}`"),
        range: before.start..before.start,
        text: format!("{line}{}", separator(text, before.start as usize)),
    };
    let mut fixes: Vec<_> = diagnostic.insertions.iter().map(signature).collect();
    match &diagnostic.remedy {
        None => {}
        Some(Remedy::Spelling { written, meant }) => {
            // The place may also hold a qualifier, parentheses or backticks.
            let at = text.get(blamed.range()).and_then(|name| name.rfind(written.as_str()));
            fixes.extend(at.map(|at| blamed.start + at as u32).map(|start| Fix {
                title: format!("Change to `{meant}`"),
                range: start..start + written.as_str().len() as u32,
                text: meant.to_string(),
            }));
        }
        Some(Remedy::Clauses { after, clauses }) => {
            let separator = separator(text, after.start as usize);
            // A comment at the end of the line stays with its clause.
            let rest = text[after.end as usize..].split(['\r', '\n']).next().unwrap_or_default();
            let is_comment = rest.trim_start().starts_with("--") && separator.contains('\n');
            let end = after.end + if is_comment { rest.len() as u32 } else { 0 };
            let plural = if clauses.len() == 1 { "" } else { "s" };
            fixes.push(Fix {
                title: format!("Add the missing case{plural}"),
                range: end..end,
                text: clauses.iter().flat_map(|clause| [&*separator, clause]).collect(),
            });
        }
    }
    fixes
}

/// What sets apart two items of the block in which one begins at `start`.
fn separator(text: &str, start: usize) -> String {
    let before = &text[..start];
    if before.trim_end().ends_with(['{', ';']) && !before.ends_with('\n') {
        return "; ".to_owned();
    }
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    format!("{line_end}{}", crate::proposals::indentation(before.trim_start_matches('\u{feff}')))
}
