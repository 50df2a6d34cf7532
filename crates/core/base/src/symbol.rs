//! Interned strings.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::{cmp::Ordering, fmt};
use symbol_table::GlobalSymbol;

/// An interned string. Symbols are ordered by their text, so that sorting is deterministic.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(GlobalSymbol);

impl Symbol {
    pub fn new(text: &str) -> Self {
        Self(GlobalSymbol::new(text))
    }

    #[inline]
    pub fn as_str(self) -> &'static str {
        self.0.as_str()
    }

    /// Whether this is spelled like `+` or `:>`, and so needs parentheses to stand alone.
    pub fn is_operator(self) -> bool {
        self.as_str().starts_with(|c: char| !c.is_alphanumeric() && !"_([\"".contains(c))
    }
}

/// The symbol for a string literal, interned once.
#[macro_export]
macro_rules! symbol {
    ($text:literal) => {{
        static SYMBOL: std::sync::OnceLock<$crate::Symbol> = std::sync::OnceLock::new();
        *SYMBOL.get_or_init(|| $crate::Symbol::new($text))
    }};
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(out)
    }
}

impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <&str>::deserialize(deserializer).map(Self::new)
    }
}
