//! The tokens of extensions that gadtc lacks. Many would otherwise be read as ordinary Haskell with
//! another meaning. See Note [A pragma is never an error].

use super::characters::{Class, continues_name};
use super::{Kind, Lexer, Payload, Token};
use crate::MAX_ERRORS;
use crate::ast::{Extension, Extension::*, Literal};
use gadtc_base::Diagnostic;

#[rustfmt::skip]
const WITH_TOKENS: &[Extension] = &[
    Arrows, ImplicitParams, LexicalNegation, LinearTypes, MagicHash,
    NegativeLiterals, NumDecimals, OverloadedLabels, OverloadedRecordDot, ParallelArrays,
    QualifiedDo, QuasiQuotes, RecursiveDo, StaticPointers, TemplateHaskell, TemplateHaskellQuotes,
    UnboxedSums, UnboxedTuples,
];

fn starts_variable(text: &str) -> bool {
    text.starts_with(|first| Class::of(first) == Class::Lower)
}

/// The name of the quoter, if `text` begins with `[name|`.
fn quoter(text: &str) -> Option<&str> {
    let text = text.strip_prefix('[')?;
    let rest = text.trim_start_matches(|next| continues_name(next) || next == '.');
    rest.starts_with('|').then(|| &text[..text.len() - rest.len()])
}

fn is_template(quoter: &str) -> bool {
    matches!(quoter, "" | "e" | "d" | "t" | "p")
}

fn is_quasi(quoter: &str) -> bool {
    quoter.rsplit('.').next().is_some_and(starts_variable)
}

impl Lexer<'_> {
    /// The length of the quotation or quasi-quotation that is next, whose text need not be Haskell.
    pub(super) fn quotation(&self) -> Option<usize> {
        let has = |extension| self.extensions.has(extension);
        let text = Some(self.rest()).filter(|_| has(QuasiQuotes) || has(TemplateHaskellQuotes))?;
        let nests = match quoter(text)? {
            name if is_template(name) && has(TemplateHaskellQuotes) => true,
            name if is_quasi(name) && has(QuasiQuotes) => false,
            _ => return None,
        };
        let mut depth = 0;
        let mut ends = text.match_indices(['[', '|']).filter(|&(at, _)| {
            let opens = at == 0 || nests && quoter(&text[at..]).is_some_and(is_template);
            depth += i32::from(opens) - i32::from(text[at..].starts_with("|]"));
            depth == 0
        });
        Some(ends.next().map_or(text.len(), |(at, _)| at + "|]".len()))
    }

    /// Makes the tokens of those extensions invalid, and reports each declaration's first.
    pub(super) fn reject_lacking(&mut self) {
        let margin = self.tokens.first().map_or(0, |first| first.column);
        let mut previous = None;
        for (at, error) in self.uses(WITH_TOKENS).collect::<Vec<_>>() {
            self.tokens[at].kind = Kind::Invalid;
            let mut between = self.tokens[previous.map_or(0, |it| it + 1)..=at].iter();
            let is_first = previous.replace(at).is_none()
                || between.any(|token| token.starts_line && token.column <= margin);
            self.errors.extend((is_first && self.errors.len() < MAX_ERRORS).then_some(error));
        }
    }

    /// The position of each token that belongs to one of `extensions` that is on, and its error.
    fn uses(&self, extensions: &[Extension]) -> impl Iterator<Item = (usize, Diagnostic)> {
        let on: Vec<_> = extensions.iter().filter(|&&one| self.extensions.has(one)).collect();
        let tokens = if on.is_empty() { &[] } else { &self.tokens[..] };
        // An import list may name what it likes, since an import is not a use.
        let mut import_column = None;
        tokens.iter().enumerate().filter_map(move |(at, token)| {
            import_column.take_if(|&mut column| {
                token.kind == Kind::Semicolon || token.starts_line && token.column <= column
            });
            import_column = import_column.or((token.kind == Kind::Import).then_some(token.column));
            on.iter().filter(|_| import_column.is_none()).find_map(|&&extension| {
                let what = self.use_of(extension, token)?;
                Some((at, self.extensions.lacking(token.span, what, extension)))
            })
        })
    }

    /// What `token` is, if `extension` gives it a meaning of its own.
    fn use_of(&self, extension: Extension, token: &Token) -> Option<&'static str> {
        let range = token.span.range();
        let (text, after) = (&self.text[range.clone()], &self.text[range.end..]);
        let (left, right) = (self.touches_left(range.start), self.touches_right(range.end));
        let is_prefix = right && !left;
        let quoter = || quoter(text).filter(|_| token.kind == Kind::Invalid);
        let (found, what) = match extension {
            Arrows => (matches!(text, "proc" | "rec"), "arrow notation"),
            ImplicitParams => (text == "?" && starts_variable(after), "an implicit parameter"),
            LexicalNegation => (
                text == "-" && (is_prefix || self.text[..range.start].trim_end().ends_with('(')),
                "this `-`",
            ),
            LinearTypes => (text == "⊸" || text == "%" && is_prefix, "a linear arrow"),
            MagicHash => (
                token.kind == Kind::Literal && after.starts_with('#'),
                "a literal that ends in `#`",
            ),
            NegativeLiterals => (
                text == "-" && !left && after.starts_with(|next: char| next.is_ascii_digit()),
                "a negative number",
            ),
            NumDecimals => (self.is_whole_fraction(token), "a whole number written as a fraction"),
            OverloadedLabels => (text == "#" && starts_variable(after), "a label"),
            OverloadedRecordDot => (
                text == "." && right && (left || self.text[..range.start].ends_with('(')),
                "a field after a dot",
            ),
            ParallelArrays => (text == "[" && after.starts_with(':'), "a parallel array"),
            QualifiedDo => (
                token.kind == Kind::Variable && (text.ends_with(".do") || text.ends_with(".mdo")),
                "a qualified `do`",
            ),
            QuasiQuotes => (quoter().is_some_and(is_quasi), "a quasi-quotation"),
            RecursiveDo => (matches!(text, "mdo" | "rec"), "a recursive block"),
            StaticPointers => (text == "static", "a static pointer"),
            TemplateHaskell | TemplateHaskellQuotes => (
                matches!(text, "$" | "$$") && is_prefix || quoter().is_some_and(is_template),
                "a quotation or a splice",
            ),
            UnboxedSums | UnboxedTuples => (text == "(" && after.starts_with('#'), "`(#`"),
            _ => return None,
        };
        found.then_some(what)
    }

    fn is_whole_fraction(&self, token: &Token) -> bool {
        let Payload::Literal(index) = token.payload else { return false };
        let Literal::Fractional { digits, exponent } = &self.literals[index as usize] else {
            return false;
        };
        digits.to_string().trim_end_matches('0').is_empty()
            || digits.to_string().bytes().rev().take_while(|&digit| digit == b'0').count() as i64
                >= -exponent
    }
}
