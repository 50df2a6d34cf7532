//! Tokens.

use crate::ast::Constant;
use gadtc_base::Symbol;
use std::fmt;

macro_rules! tokens {
    (reserved: $($word:ident = $spelling:literal)*; contextual: $($other:ident = $text:literal)*;) => {
        #[derive(Clone, Debug, PartialEq)]
        pub enum Token {
            Name(Symbol),
            TypeVariable(Symbol),
            Constant(Constant),
            /// It starts a part of Standard ML that gadtc lacks, which has this name.
            Unsupported(&'static str),
            /// The same, where that part is a declaration.
            UnsupportedDeclaration(&'static str),
            /// The lexer has reported it.
            Malformed,
            $($word,)*
            $($other,)*
        }

        impl Token {
            /// The token for an identifier or a piece of punctuation, wherever it stands.
            pub fn spelled(text: &str) -> Self {
                match text {
                    $($spelling => Self::$word,)*
                    "structure" => Self::UnsupportedDeclaration("structures"),
                    "signature" => Self::UnsupportedDeclaration("signatures"),
                    "struct" => Self::Unsupported("structures"),
                    "sig" | "include" | "sharing" | "where" | "eqtype" | ":>" => {
                        Self::Unsupported("signatures")
                    }
                    "functor" => Self::UnsupportedDeclaration("functors"),
                    "open" => Self::UnsupportedDeclaration("`open` declarations"),
                    "abstype" => Self::UnsupportedDeclaration("`abstype` declarations"),
                    _ => Self::Name(Symbol::new(text)),
                }
            }
        }

        impl fmt::Display for Token {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Self::Name(name) | Self::TypeVariable(name) => write!(out, "`{name:.40}`"),
                    Self::Constant(_) => out.write_str("a constant"),
                    Self::Unsupported(what) | Self::UnsupportedDeclaration(what) => out.write_str(what),
                    Self::Malformed => out.write_str("a malformed token"),
                    $(Self::$word => write!(out, "`{}`", $spelling),)*
                    $(Self::$other => write!(out, "`{}`", $text),)*
                }
            }
        }
    };
}

tokens! {
    reserved:
        And = "and" AndAlso = "andalso" As = "as" Case = "case" Datatype = "datatype" Do = "do"
        Else = "else" End = "end" Exception = "exception" Fn = "fn" Fun = "fun" Handle = "handle"
        If = "if" In = "in" Infix = "infix" InfixRight = "infixr" Let = "let" Local = "local"
        Nonfix = "nonfix" Of = "of" Op = "op" OrElse = "orelse" Raise = "raise" Rec = "rec"
        Then = "then" Type = "type" Typecon = "typecon" Val = "val" While = "while"
        WithType = "withtype"
        OpenParen = "(" CloseParen = ")" OpenBracket = "[" CloseBracket = "]" OpenBrace = "{"
        CloseBrace = "}" Comma = "," Semicolon = ";" Colon = ":" Dot = "." Underscore = "_"
        Bar = "|" Equals = "=" DoubleArrow = "=>" Arrow = "->" Hash = "#" Quote = "`";
    contextual:
        Class = "class" Meth = "meth" Splice = "^" OpenAngle = "<" CloseAngle = ">" Send = "#";
}

impl Token {
    pub fn is_name(&self, text: &str) -> bool {
        matches!(self, Self::Name(name) if name.as_str() == text)
    }

    pub fn starts_declaration(&self) -> bool {
        use Token::*;
        let is_value = matches!(self, Val | Fun | Exception | Local | Infix | InfixRight | Nonfix);
        is_value || matches!(self, Type | Datatype | Typecon | Class | UnsupportedDeclaration(_))
    }
}
