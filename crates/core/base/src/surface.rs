//! What the tree of any front end has, and match compilation reads.

use num_bigint::{BigInt, Sign};
use serde::{Deserialize, Serialize};

crate::handles! {
    /// A top-level value, constructor, type or class of any module.
    pub struct GlobalId;
    /// A variable bound by a pattern or a local declaration, numbered within its module.
    pub struct LocalId;
}

/// A constant as it is written. Characters are code points, which may be surrogates.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Integer(BigInt),
    /// `digits * 10 ^ exponent`
    Fractional {
        digits: BigInt,
        exponent: i64,
    },
    Char(u32),
    String(Box<[u32]>),
}

/// How a constructor is declared, and so how its values are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ConstructorStyle {
    Prefix,
    /// `a :+ b`, or an operator with a signature, two fields and a fixity declaration.
    Infix,
    Record,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// How tightly an operator binds: a higher precedence binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Default for Fixity {
    fn default() -> Self {
        Self { associativity: Associativity::Left, precedence: 9 }
    }
}

impl Literal {
    /// The number that this is the negation of, if it is negative, as only one in a pattern can be.
    pub fn without_sign(&self) -> Option<Self> {
        match self {
            Self::Integer(number) if number.sign() == Sign::Minus => Some(Self::Integer(-number)),
            Self::Fractional { digits, exponent } if digits.sign() == Sign::Minus => {
                Some(Self::Fractional { digits: -digits, exponent: *exponent })
            }
            _ => None,
        }
    }
}
