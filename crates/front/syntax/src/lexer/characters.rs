//! The classes of characters.

use unicode_general_category::{GeneralCategory as Category, get_general_category};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Upper,
    /// Lower-case letters, letters that have no case, and `_`.
    Lower,
    /// Digits, marks and `'`, which may continue a name but not begin one.
    Trailing,
    Symbol,
    Space,
    Other,
}

impl Class {
    #[inline(always)]
    pub fn of(character: char) -> Self {
        match character {
            'a'..='z' | '_' => Self::Lower,
            'A'..='Z' => Self::Upper,
            '0'..='9' | '\'' => Self::Trailing,
            ' ' | '\t'..='\r' => Self::Space,
            '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~' => {
                Self::Symbol
            }
            '\0'..='\x7f' => Self::Other,
            _ => Self::beyond_ascii(character),
        }
    }

    fn beyond_ascii(character: char) -> Self {
        use Category::*;
        match get_general_category(character) {
            // Ligatures are never meant as part of a name.
            _ if matches!(character, '\u{fb00}'..='\u{fb06}') => Self::Other,
            UppercaseLetter | TitlecaseLetter => Self::Upper,
            LowercaseLetter | OtherLetter => Self::Lower,
            ModifierLetter | NonspacingMark | SpacingMark | DecimalNumber | OtherNumber => {
                Self::Trailing
            }
            ConnectorPunctuation | DashPunctuation | OtherPunctuation | MathSymbol
            | CurrencySymbol | ModifierSymbol | OtherSymbol => Self::Symbol,
            SpaceSeparator => Self::Space,
            _ => Self::Other,
        }
    }
}

/// For each byte, whether it is an ASCII character that may continue a name.
pub const IN_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte < 0x80 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
        byte += 1;
    }
    table
};

pub fn continues_name(character: char) -> bool {
    matches!(Class::of(character), Class::Upper | Class::Lower | Class::Trailing)
}

#[inline]
pub fn is_symbol(character: char) -> bool {
    Class::of(character) == Class::Symbol
}

pub fn is_space(character: char) -> bool {
    Class::of(character) == Class::Space
}
