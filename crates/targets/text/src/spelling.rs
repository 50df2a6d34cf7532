//! How names and literals are spelled. The printer and the lexer both go by these rules.

use gadtc_fc::{Literal, Role};
use std::fmt::Write;
use unicode_general_category::GeneralCategory::{self, NonspacingMark, SpacingMark};
use unicode_general_category::get_general_category;

/// What a name stands in, which decides where it is looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Term,
    Type,
    Proof,
}

/// The prefix that skips the user's part when a name is looked up.
pub const LIBRARY_PREFIX: &str = "Prelude.";

/// Whether `word` needs backquotes to be a name of this sort.
fn is_reserved(word: &str, sort: Sort) -> bool {
    match word {
        "axiom" | "case" | "data" | "def" | "end" | "family" | "forall" | "in" | "let"
        | "newtype" | "of" | "type" | "where" | "_" => true,
        "return" | "sym" | "left" | "right" | "guard.left" | "guard.right" | "guard.body" => {
            sort != Sort::Term
        }
        _ => word.starts_with(LIBRARY_PREFIX),
    }
}

pub fn is_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c) || !(c.is_ascii() || c.is_whitespace() || c.is_control())
}

pub fn continues_identifier(c: char) -> bool {
    c.is_alphanumeric()
        || c == '_'
        || c == '\''
        || !c.is_ascii() && matches!(get_general_category(c), NonspacingMark | SpacingMark)
}

/// The length of the longest prefix of `text` whose characters all pass `test`.
pub fn run_length(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

fn segment_length(text: &str) -> Option<usize> {
    match text.chars().next()? {
        '[' => text.starts_with("[]").then_some(2),
        '(' => {
            let inside = &text[1..];
            let length = run_length(inside, |c| c == ',').max(run_length(inside, is_symbol));
            inside[length..].starts_with(')').then_some(length + 2)
        }
        '\'' => None,
        _ => Some(run_length(text, continues_identifier)).filter(|&length| length > 0),
    }
}

/// The length of the unquoted name that `text` starts with, if it starts with one.
pub fn name_length(text: &str) -> Option<usize> {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let mut length = segment_length(text)?;
    while let Some(more) = text[length..].strip_prefix('.').and_then(segment_length) {
        length += 1 + more;
    }
    Some(length)
}

/// `name` as it is written: bare if that reads back, and otherwise in backquotes.
pub fn name(name: &str, sort: Sort) -> String {
    let bare = name.is_ascii() && name_length(name) == Some(name.len()) && !is_reserved(name, sort);
    if bare { name.to_owned() } else { backquoted(name) }
}

/// Whether a character beyond ASCII leaves a mark, and does nothing else to a terminal.
pub fn is_visible(c: char) -> bool {
    use GeneralCategory::{Control, Format, PrivateUse, Unassigned};
    !c.is_whitespace()
        && !matches!(get_general_category(c), Control | Format | PrivateUse | Unassigned)
}

/// `name` for people: in any script, and even if it is a reserved word.
pub fn as_written(name: &str) -> String {
    let bare = name_length(name) == Some(name.len()) && name.chars().all(is_visible);
    if bare { name.to_owned() } else { backquoted(name) }
}

/// A name as it stands between two operands: `+` for `(+)`, and `Map.!` for `Map.(!)`.
pub fn infix(name: &str) -> String {
    match name.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) {
        Some((qualifier, operator)) => format!("{qualifier}{operator}"),
        None => format!("`{name}`"),
    }
}

/// [`escape`] for people, who can read any script.
pub fn escape_sparingly(code: u32, quote: char, out: &mut String) {
    match char::from_u32(code) {
        Some(c) if !c.is_ascii() && is_visible(c) => out.push(c),
        _ => escape(code, quote, out),
    }
}

pub fn backquoted(name: &str) -> String {
    let mut out = String::from('`');
    for (position, c) in name.chars().enumerate() {
        // After a tick, a backquote and an apostrophe would make a character literal.
        let quote = if position == 0 && c == '\'' { '\'' } else { '`' };
        escape(c as u32, quote, &mut out);
    }
    out + "`"
}

/// Writes one code point as it stands between two `quote`s.
pub fn escape(code: u32, quote: char, out: &mut String) {
    match char::from_u32(code) {
        Some('\n') => out.push_str("\\n"),
        Some('\r') => out.push_str("\\r"),
        Some('\t') => out.push_str("\\t"),
        Some(c) if c == '\\' || c == quote => out.extend(['\\', c]),
        Some(c @ ' '..='~') => out.push(c),
        _ => append(out, format_args!("\\u{{{code:x}}}")),
    }
}

fn append(out: &mut String, text: std::fmt::Arguments<'_>) {
    out.write_fmt(text).expect("a string takes any text");
}

/// [`escape`] or [`escape_sparingly`].
pub type Escape = fn(u32, char, &mut String);

pub fn literal(literal: &Literal, out: &mut String) {
    literal_with(escape, literal, out);
}

pub fn literal_with(escape: Escape, literal: &Literal, out: &mut String) {
    let mut quoted = |quote, codes: &[u32]| {
        out.push(quote);
        codes.iter().for_each(|&code| escape(code, quote, out));
        out.push(quote);
    };
    match literal {
        Literal::Char(code) => quoted('\'', &[*code]),
        Literal::String(codes) => quoted('"', codes),
        Literal::Int(value) => append(out, format_args!("{value}")),
        Literal::Integer(value) => append(out, format_args!("{value}n")),
        Literal::Double(value) if value.is_nan() => out.push_str("+nan"),
        Literal::Double(f64::INFINITY) => out.push_str("+inf"),
        // Rust writes the shortest digits that read back, with a point or an exponent, or `-inf`.
        Literal::Double(value) => append(out, format_args!("{value:?}")),
    }
}

/// The sign of an equation at this role.
pub fn relation(role: Role) -> &'static str {
    match role {
        Role::Nominal => "~",
        Role::Representational => "~R",
        Role::Phantom => "~P",
    }
}
