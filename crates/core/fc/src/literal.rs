//! Numbers and strings as types, and the families that compute on them.

use crate::{Kind, Symbol, Type, symbol};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::{cmp::Ordering, fmt};

/// How many bits a number in a type may have, and how many bytes a string that is computed.
pub const LITERAL_LIMIT: u64 = 16_384;

/// A number of at most [`LITERAL_LIMIT`] bits. Its digits are interned, so that it is a handle
/// that means the same in every store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Natural(Symbol);

impl Natural {
    pub fn new(value: &BigUint) -> Option<Self> {
        (value.bits() <= LITERAL_LIMIT).then(|| Self(Symbol::new(&value.to_string())))
    }

    pub fn value(self) -> BigUint {
        self.0.as_str().parse().expect("`new` wrote these digits")
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// A type of kind `Nat` or `Symbol`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TypeLiteral {
    Number(Natural),
    Text(Symbol),
}

impl TypeLiteral {
    pub fn kind(self) -> Kind {
        match self {
            Self::Number(_) => Type::NAT,
            Self::Text(_) => Type::SYMBOL,
        }
    }

    pub fn number(self) -> Option<BigUint> {
        match self {
            Self::Number(number) => Some(number.value()),
            Self::Text(_) => None,
        }
    }

    pub fn text(self) -> Option<&'static str> {
        match self {
            Self::Number(_) => None,
            Self::Text(text) => Some(text.as_str()),
        }
    }
}

/// As the source writes it.
impl fmt::Display for TypeLiteral {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::Number(number) => return number.fmt(out),
            Self::Text(text) => text.as_str(),
        };
        out.write_str("\"")?;
        for c in text.chars() {
            match c {
                '"' | '\\' | '\n' | '\t' => c.escape_default().fmt(out),
                _ if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() => c.fmt(out),
                _ => write!(out, "\\{}\\&", u32::from(c)),
            }?;
        }
        out.write_str("\"")
    }
}

/// What a built-in family computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Power,
    Divide,
    Remainder,
    /// To base two, rounded down. This alone takes one argument.
    Logarithm,
    AtMost,
    /// Of two numbers, or of two strings.
    Compare,
    Append,
}

/// What an [`Operation`] gives, where `T` is a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome<T> {
    Literal(TypeLiteral),
    /// One of the arguments, as `n + 0` gives `n`.
    Argument(T),
    /// The constructor with this tag, of the kind of the result: `False` or `True`; or `LT`, `EQ`
    /// or `GT`.
    Constructor(usize),
    /// Too little is known, or there is no result, as for `2 - 3`.
    Stuck,
    /// The result would be beyond [`LITERAL_LIMIT`].
    TooLarge,
}

fn number<T>(value: BigUint) -> Outcome<T> {
    Natural::new(&value).map(TypeLiteral::Number).map_or(Outcome::TooLarge, Outcome::Literal)
}

fn order<T>(ordering: Ordering) -> Outcome<T> {
    Outcome::Constructor((ordering as isize + 1) as usize)
}

impl Operation {
    /// One step of computation. Equal arguments must be `==`, and `literal` tells those that are
    /// literals.
    pub fn apply<T: Copy + Eq>(
        self,
        arguments: &[T],
        literal: impl Fn(T) -> Option<TypeLiteral>,
    ) -> Outcome<T> {
        use TypeLiteral::{Number, Text};
        let (&[a, b] | &[a @ b]) = arguments else { return Outcome::Stuck };
        match (self, literal(a), literal(b)) {
            (_, Some(Number(m)), Some(Number(n))) => self.on_numbers(m.value(), n.value()),
            (Self::Compare, Some(Text(s)), Some(Text(t))) => order(s.cmp(&t)),
            (Self::Append, Some(Text(s)), Some(Text(t))) => match format!("{s}{t}") {
                both if both.len() as u64 > LITERAL_LIMIT => Outcome::TooLarge,
                both => Outcome::Literal(Text(Symbol::new(&both))),
            },
            (_, first, second) => self.by_law((a, first), (b, second)),
        }
    }

    fn on_numbers<T>(self, m: BigUint, n: BigUint) -> Outcome<T> {
        match self {
            Self::Add => number(m + n),
            Self::Subtract if m >= n => number(m - n),
            Self::Multiply => number(m * n),
            Self::Power if m.bits() <= 1 => number(m.pow(u32::from(n != BigUint::ZERO))),
            Self::Power => match u32::try_from(n) {
                Ok(n) if (m.bits() - 1) * u64::from(n) < LITERAL_LIMIT => number(m.pow(n)),
                _ => Outcome::TooLarge,
            },
            Self::Divide if n != BigUint::ZERO => number(m / n),
            Self::Remainder if n != BigUint::ZERO => number(m % n),
            Self::Logarithm if m != BigUint::ZERO => number((m.bits() - 1).into()),
            Self::AtMost => Outcome::Constructor(usize::from(m <= n)),
            Self::Compare => order(m.cmp(&n)),
            _ => Outcome::Stuck,
        }
    }

    /// The steps that hold whatever one argument is.
    fn by_law<T: Eq>(
        self,
        (a, first): (T, Option<TypeLiteral>),
        (b, second): (T, Option<TypeLiteral>),
    ) -> Outcome<T> {
        use Outcome::Argument;
        let [zero, one] = [symbol!("0"), symbol!("1")].map(|n| TypeLiteral::Number(Natural(n)));
        let empty = TypeLiteral::Text(symbol!(""));
        let (left, right) = (|it| first == Some(it), |it| second == Some(it));
        match self {
            Self::Add | Self::Subtract if right(zero) => Argument(a),
            Self::Add if left(zero) => Argument(b),
            Self::Multiply if left(zero) || right(zero) => Outcome::Literal(zero),
            Self::Multiply | Self::Power | Self::Divide if right(one) => Argument(a),
            Self::Multiply if left(one) => Argument(b),
            Self::Power if left(one) || right(zero) => Outcome::Literal(one),
            Self::Remainder if right(one) => Outcome::Literal(zero),
            Self::AtMost if left(zero) || a == b => Outcome::Constructor(usize::from(true)),
            Self::Compare if a == b => order(Ordering::Equal),
            Self::Append if right(empty) => Argument(a),
            Self::Append if left(empty) => Argument(b),
            _ => Outcome::Stuck,
        }
    }
}
