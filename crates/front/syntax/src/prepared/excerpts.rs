//! What an editor needs to read one function of a file again.

use super::Prepared;
use crate::ast::{Extensions, Name};
use crate::lexer::{self, Directives, Kind, Language};
use crate::{Equations, Style, parser};
use gadtc_base::FileId;
use std::borrow::Cow;

/// The first token of a line.
#[derive(Clone, Copy)]
pub struct LineHead {
    pub offset: u32,
    pub column: u32,
    /// Whether only layout sets it apart from what comes before, and no brace or semicolon.
    pub is_laid_out: bool,
}

/// A stretch of code that begins a line, and defines one function.
pub struct Excerpt<'t> {
    /// The file that its places are said to be in. They count from its own start.
    pub file: FileId,
    /// The equations, and then the next declaration if that stands at the same column.
    pub code: &'t str,
    /// Where the equations end.
    pub end: usize,
    pub column: u32,
    pub name: Name,
    pub extensions: Extensions,
}

impl Prepared {
    /// What the lexer would read if `text` were this file's, with each byte in its place. There is
    /// no such thing for a file that is preprocessed, or whose prose is at fault.
    pub fn code_of<'t>(&self, text: &'t str) -> Option<Cow<'t, str>> {
        match self.options.style {
            _ if self.places.is_some() => None,
            Style::Plain => Some(text.into()),
            Style::Literate => {
                lexer::blank_prose(self.file, text, Directives::Blanked).ok().map(Cow::Owned)
            }
        }
    }

    pub fn line_heads(&self, code: &str) -> Vec<LineHead> {
        let lexed = lexer::lex(self.file, code, self.options, Language::Header(self.pragmas));
        let (mut heads, mut braces, mut previous) = (Vec::new(), 0_usize, Kind::End);
        for token in lexed.iter().flat_map(|lexed| &lexed.tokens) {
            let is_laid_out = braces == 0 && previous != Kind::Semicolon;
            let head = LineHead { offset: token.span.start, column: token.column, is_laid_out };
            heads.extend(token.starts_line.then_some(head));
            braces += usize::from(token.kind == Kind::OpenBrace);
            braces = braces.saturating_sub(usize::from(token.kind == Kind::CloseBrace));
            previous = token.kind;
        }
        heads
    }

    /// The equations in `excerpt`, unless only the whole file can tell what they mean.
    pub fn parse_equations(&self, excerpt: Excerpt) -> Option<Equations> {
        let Excerpt { file, code, end, column, name, extensions } = excerpt;
        // At the start of a text, the lexer takes this for a comment.
        if code[..end].contains("#!") {
            return None;
        }
        let lexed = lexer::lex(file, code, self.options, Language::Fixed(extensions)).ok()?;
        parser::Text { lexed: &lexed, text: code, options: self.options }
            .equations(name, column, end)
    }
}
