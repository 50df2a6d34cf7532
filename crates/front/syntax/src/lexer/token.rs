//! Tokens.

use gadtc_base::{Span, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Constructor,
    /// An operator that does not begin with a colon, other than the next three.
    Operator,
    Minus,
    Dot,
    Star,
    ConstructorOperator,
    Literal,
    /// The `!` of `!x`. See Note [Spaces around operators].
    Bang,
    /// The `~` of `~x`.
    Tilde,
    /// The `@` of `f @t`.
    TypeAt,
    /// The `@` of `x@p`.
    PatternAt,
    /// The `'` of a promoted constructor.
    Tick,
    /// `∀`. The word `forall` is a `Variable`, since it is special only in types.
    Forall,
    /// `{-# OVERLAPPING #-}` and its kin.
    Overlap(crate::ast::Overlap),
    /// `{-# COMPLETE`. The rest of the pragma follows as tokens, without its end.
    Complete,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Backtick,
    DotDot,
    DoubleColon,
    Equals,
    Backslash,
    Bar,
    LeftArrow,
    Arrow,
    FatArrow,
    Underscore,
    Case,
    Class,
    Data,
    Default,
    Deriving,
    Do,
    Else,
    Foreign,
    If,
    Import,
    In,
    Infix,
    Infixl,
    Infixr,
    Instance,
    Let,
    Module,
    Newtype,
    Of,
    Then,
    Type,
    Where,
    /// Text that the lexer has already complained of.
    Invalid,
    /// Never stored: how the parser sees a token that layout puts outside the current item.
    Break,
    End,
}

/// The tokens that have a fixed spelling. Messages use the first for each kind.
macro_rules! spellings {
    ($($kind:ident $text:literal $(| $other:literal)?,)*) => {
        impl Kind {
            pub fn reserved(text: &str) -> Option<Self> {
                match text {
                    $($text $(| $other)? => Some(Self::$kind),)*
                    _ => None,
                }
            }

            pub fn spelling(self) -> Option<&'static str> {
                match self {
                    $(Self::$kind => Some($text),)*
                    _ => None,
                }
            }
        }
    };
}

spellings! {
    OpenParen "(", CloseParen ")", OpenBracket "[", CloseBracket "]", OpenBrace "{",
    CloseBrace "}", Comma ",", Semicolon ";", Backtick "`", DotDot "..", DoubleColon "::" | "∷",
    Equals "=", Backslash "\\", Bar "|", LeftArrow "<-" | "←", Arrow "->" | "→",
    FatArrow "=>" | "⇒", Forall "∀", Minus "-", Dot ".", Star "*" | "★", Underscore "_",
    Case "case", Class "class", Data "data", Default "default", Deriving "deriving", Do "do",
    Else "else", Foreign "foreign", If "if", Import "import", In "in", Infix "infix",
    Infixl "infixl", Infixr "infixr", Instance "instance", Let "let", Module "module",
    Newtype "newtype", Of "of", Then "then", Type "type", Where "where",
}

impl Kind {
    /// Whether this is an operator that names a variable.
    pub fn is_variable_symbol(self) -> bool {
        matches!(self, Self::Operator | Self::Minus | Self::Dot | Self::Star)
    }

    pub fn is_symbol(self) -> bool {
        self.is_variable_symbol() || self == Self::ConstructorOperator
    }

    /// Whether an infix operator begins with this.
    pub fn starts_operator(self) -> bool {
        self.is_symbol() || self == Self::Backtick
    }

    /// The bracket that closes this one.
    pub fn closer(self) -> Option<Self> {
        match self {
            Self::OpenParen => Some(Self::CloseParen),
            Self::OpenBracket => Some(Self::CloseBracket),
            Self::OpenBrace => Some(Self::CloseBrace),
            _ => None,
        }
    }
}

/// What a token holds besides its kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Payload {
    Nothing,
    Name {
        qualifier: Option<Symbol>,
        text: Symbol,
    },
    /// A position in [`super::Lexed::literals`].
    Literal(u32),
    /// How many tokens this bracket, its partner and all between them are.
    Width(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub starts_line: bool,
    /// Counted from 1, with a tab stop every eight columns.
    pub column: u32,
    pub span: Span,
    pub payload: Payload,
}

impl Token {
    /// How many tokens to step over to pass it and all that it encloses, unless it is never closed.
    #[inline]
    pub fn width(&self) -> Option<usize> {
        match self.payload {
            Payload::Width(width) => Some(width as usize),
            _ => self.kind.closer().is_none().then_some(1),
        }
    }

    /// Whether this is an unqualified name with this text.
    pub fn is_word(&self, word: Symbol) -> bool {
        self.payload == Payload::Name { qualifier: None, text: word }
    }
}
