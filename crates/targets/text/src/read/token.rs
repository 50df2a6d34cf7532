//! The tokens of target text.

use crate::globals::Reach;
use gadtc_fc::{Span, Symbol};

macro_rules! kinds {
    ($($kind:ident $description:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $($kind,)*
        }

        impl Kind {
            /// How a message says that a token of this kind was expected.
            pub fn description(self) -> &'static str {
                match self {
                    $(Self::$kind => $description,)*
                }
            }
        }
    };
}

kinds! {
    Name "a name", Literal "a literal", WideNumber "a number",
    Assume "`assume`", Roles "`roles`",
    Axiom "`axiom`", Case "`case`", Data "`data`", Def "`def`", End "`end`", Family "`family`",
    Forall "`forall`", In "`in`", Let "`let`", Newtype "`newtype`", Of "`of`", Proof "`proof`",
    Rec "`rec`", Return "`return`", Type "`type`", Where "`where`", Blank "`_`",
    OpenRound "`(`", CloseRound "`)`", OpenSquare "`[`", CloseSquare "`]`",
    OpenCurly "`{`", CloseCurly "`}`", OpenAngle "`<`", CloseAngle "`>`",
    Arrow "`->`", At "`@`", Bang "`!`", Bar "`|`", BigLambda "`/\\`", Cast "`|>`", Colon "`:`",
    Comma "`,`", Cons "`':`", Dot "`.`", Equals "`=`", Implies "`=>`", Lambda "`\\`",
    Semicolon "`;`", Tick "`'`", Tilde "`~`", TildeR "`~R`", TildeP "`~P`",
    Finish "the end of the declaration",
}

/// A word that is a name in terms, but takes a proof apart in coercions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Sym,
    Left,
    Right,
    Part(gadtc_fc::GuardPart),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    None,
    Name(Symbol, Reach, Option<Operator>),
    /// An index into the lexer's literals.
    Literal(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub value: Value,
    pub span: Span,
}
