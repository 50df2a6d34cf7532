//! Numbers, characters and strings.

use super::{Kind, Lexer, Payload, characters::is_space};
use crate::ast::{Extension, Literal};
use crate::{MALFORMED, codes};
use gadtc_base::{Diagnostic, lookalike};
use num_bigint::BigInt;
use std::borrow::Cow;

/// The names of the codes 0 to 32. `SOH` stands before its prefix `SO`, and so is tried first.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// The largest exponent of a hexadecimal fraction, which is multiplied out.
const LARGEST_POWER: u64 = 10_000;

/// Reads digits by halves, since reading them one at a time takes quadratic time.
fn integer(digits: &str, radix: u32) -> BigInt {
    if let Ok(small) = u64::from_str_radix(digits, radix) {
        return small.into();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    integer(high, radix) * BigInt::from(radix).pow(low.len() as u32) + integer(low, radix)
}

impl<'t> Lexer<'t> {
    fn push_literal(&mut self, start: usize, literal: Result<Literal, Diagnostic>) {
        match literal {
            Ok(literal) => {
                self.push(Kind::Literal, start, Payload::Literal(self.literals.len() as u32));
                self.literals.push(literal);
            }
            Err(error) => self.reject(start, error),
        }
    }

    fn invalid_literal(&self, start: usize, message: &str) -> Diagnostic {
        Diagnostic::new(codes::INVALID_LITERAL, self.since(start), message)
    }

    /// Reads one of `prefixes` and the digits after it, if there are any.
    fn digits_after(&mut self, prefixes: &[&str], radix: u32) -> Option<&'t str> {
        let is_digit = |character: char| character.is_digit(radix);
        let prefix = prefixes.iter().find(|prefix| {
            self.rest().strip_prefix(**prefix).is_some_and(|rest| rest.starts_with(is_digit))
        })?;
        self.position += prefix.len();
        Some(self.take_while(is_digit))
    }

    /// Like `digits_after`, with underscores between the digits, and before the prefix of an
    /// exponent or after that of a base.
    fn spaced_digits(&mut self, prefixes: &[&str], radix: u32) -> Option<Cow<'t, str>> {
        let start = self.position;
        if prefixes[0].starts_with(['e', 'p']) {
            self.take_while(|next| next == '_');
        }
        let mut digits = self.digits_after(prefixes, radix).map(Cow::Borrowed);
        if digits.is_none() && radix != 10 && prefixes.iter().any(|prefix| self.eat(prefix)) {
            digits = self.digits_after_underscores(radix).map(Cow::Borrowed);
        }
        let Some(mut digits) = digits else {
            self.position = start;
            return None;
        };
        while let Some(more) = self.digits_after_underscores(radix) {
            digits.to_mut().push_str(more);
        }
        Some(digits)
    }

    fn digits_after_underscores(&mut self, radix: u32) -> Option<&'t str> {
        let rest = self.rest();
        self.digits_after(&[&rest[..rest.len() - rest.trim_start_matches('_').len()]], radix)
    }

    pub(super) fn number(&mut self) {
        let start = self.position;
        let has_binary = self.extensions.has(Extension::BinaryLiterals);
        let bases = [(["0x", "0X"], 16), (["0o", "0O"], 8), (["0b", "0B"], 2)];
        let mut bases = bases.into_iter().filter(|&(_, radix)| radix != 2 || has_binary);
        let based = bases
            .find_map(|(prefixes, radix)| Some((self.spaced_digits(&prefixes, radix)?, radix)));
        let literal = match based {
            Some((whole, 16)) if self.extensions.has(Extension::HexFloatLiterals) => {
                self.hexadecimal(start, &whole)
            }
            Some((digits, radix)) => Ok(Literal::Integer(integer(&digits, radix))),
            None => Ok(self.decimal()),
        };
        let spaced = Extension::NumericUnderscores;
        if self.text[start..self.position].contains('_') && !self.extensions.has(spaced) {
            return self
                .reject(start, spaced.needed(self.since(start), "an underscore in a number"));
        }
        self.push_literal(start, literal);
    }

    /// Reads one of the two `letters`, perhaps a sign, and digits, if those are next.
    fn exponent(&mut self, letters: [&str; 2]) -> Option<i64> {
        let prefixes = |sign: &str| letters.map(|letter| format!("{letter}{sign}"));
        let next = self.rest().trim_start_matches('_');
        letters.iter().find(|letter| next.starts_with(**letter))?;
        [("-", -1), ("+", 1), ("", 1)].into_iter().find_map(|(sign, factor)| {
            let digits = self.spaced_digits(&prefixes(sign).each_ref().map(String::as_str), 10)?;
            // Any exponent this large overflows or underflows every type alike.
            Some(factor * i64::from(digits.parse().unwrap_or(u32::MAX)))
        })
    }

    /// Reads what may follow the `whole` digits of `0x1.8p3`.
    fn hexadecimal(&mut self, start: usize, whole: &str) -> Result<Literal, Diagnostic> {
        let has_fraction = self
            .rest()
            .strip_prefix('.')
            .is_some_and(|rest| rest.starts_with(|it: char| it.is_ascii_hexdigit()));
        let fraction =
            has_fraction.then(|| self.spaced_digits(&["."], 16)).flatten().unwrap_or_default();
        let (digits, exponent) =
            (integer(&[whole, &fraction].concat(), 16), self.exponent(["p", "P"]));
        if !has_fraction && exponent.is_none() {
            return Ok(Literal::Integer(digits));
        }
        let power = exponent.unwrap_or(0) - 4 * fraction.len() as i64;
        if power.unsigned_abs() > LARGEST_POWER {
            let message =
                format!("a power of two beyond {LARGEST_POWER} in a number is not supported");
            return Err(Diagnostic::new(codes::UNSUPPORTED_SYNTAX, self.since(start), message));
        }
        // Dividing by two is multiplying by five and dividing by ten.
        let scale = BigInt::from(if power < 0 { 5 } else { 2 }).pow(power.unsigned_abs() as u32);
        Ok(Literal::Fractional { digits: digits * scale, exponent: power.min(0) })
    }

    fn decimal(&mut self) -> Literal {
        let whole = &*self.spaced_digits(&[""], 10).unwrap_or_default();
        let fraction = self.spaced_digits(&["."], 10);
        let exponent = self.exponent(["e", "E"]);
        if fraction.is_none() && exponent.is_none() {
            return Literal::Integer(integer(whole, 10));
        }
        let fraction = fraction.as_deref().unwrap_or("");
        Literal::Fractional {
            digits: integer(&[whole, fraction].concat(), 10),
            exponent: exponent.unwrap_or(0) - fraction.len() as i64,
        }
    }

    /// Reads a character literal, or the tick of a promoted constructor.
    pub(super) fn quote(&mut self) {
        let start = self.position;
        self.position += 1;
        let mut ahead = self.rest().chars();
        match (ahead.next(), ahead.next()) {
            (Some('\\'), _) | (Some('\0'..='&' | '('..), Some('\'')) => {
                let literal = self.character().and_then(|code| match self.eat("'") {
                    true => Ok(Literal::Char(code)),
                    false => Err(self.invalid_literal(start, "this character has no closing `'`")),
                });
                self.push_literal(start, literal);
            }
            _ => self.push(Kind::Tick, start, Payload::Nothing),
        }
    }

    pub(super) fn string(&mut self) {
        let start = self.position;
        self.position += 1;
        let (mut codes, mut first_error) = (Vec::new(), None);
        while !self.eat("\"") {
            let rest = self.rest();
            let step = if rest.is_empty() || rest.starts_with('\n') || rest.starts_with("\r\n") {
                first_error.get_or_insert(self.unterminated_string(start));
                break;
            } else if self.eat("\\&") {
                Ok(())
            } else if rest.strip_prefix('\\').is_some_and(|rest| rest.starts_with(is_space)) {
                self.gap()
            } else {
                self.character().map(|code| codes.push(code))
            };
            first_error = first_error.or(step.err());
        }
        self.push_literal(start, first_error.map_or(Ok(Literal::String(codes.into())), Err));
    }

    fn unterminated_string(&self, start: usize) -> Diagnostic {
        let is_curly = |(_, found): &(usize, char)| {
            lookalike(*found).is_some_and(|lookalike| lookalike.replacement == "\"")
        };
        if let Some((offset, found)) =
            self.text[start..self.position].char_indices().rfind(is_curly)
        {
            return self.invalid_character(start + offset, found);
        }
        Diagnostic::new(codes::UNTERMINATED, self.since(start), "this string is never closed")
            .help("end it with `\"` on the same line")
    }

    fn gap(&mut self) -> Result<(), Diagnostic> {
        let start = self.position;
        self.position += 1;
        self.take_while(is_space);
        match self.eat("\\") {
            true => Ok(()),
            false => Err(self.invalid_literal(start, "a gap in a string must end with `\\`")),
        }
    }

    /// Reads one character of a literal, which may be an escape.
    fn character(&mut self) -> Result<u32, Diagnostic> {
        let start = self.position;
        match self.bump() {
            Some('\\') => self.escape(start),
            Some(lost @ MALFORMED) => Err(self.invalid_character(start, lost)),
            Some(plain) if !plain.is_control() => Ok(plain.into()),
            other => Err(self
                .invalid_literal(start, "a control character in a literal must be an escape")
                .help(format!("write it as `\\{}`", other.map_or(0, u32::from)))),
        }
    }

    fn escape(&mut self, start: usize) -> Result<u32, Diagnostic> {
        for (prefixes, radix) in [(&[""][..], 10), (&["x", "X"], 16), (&["o", "O"], 8)] {
            if let Some(digits) = self.digits_after(prefixes, radix) {
                let code = u32::from_str_radix(digits, radix).ok();
                return code.filter(|&code| code <= char::MAX.into()).ok_or_else(|| {
                    self.invalid_literal(start, "this escape is past the last character, 1114111")
                });
            }
        }
        let mut named = CONTROL_NAMES.into_iter().zip(0..).chain([("DEL", 127)]);
        if let Some((_, code)) = named.find(|(name, _)| self.eat(name)) {
            return Ok(code);
        }
        let code = match self.bump() {
            Some('a') => Some(7),
            Some('b') => Some(8),
            Some('t') => Some(9),
            Some('n') => Some(10),
            Some('v') => Some(11),
            Some('f') => Some(12),
            Some('r') => Some(13),
            Some(plain @ ('\\' | '"' | '\'')) => Some(plain.into()),
            Some('^') => self
                .bump()
                .filter(|letter| ('@'..='_').contains(letter))
                .map(|letter| u32::from(letter) - u32::from('@')),
            _ => None,
        };
        code.ok_or_else(|| {
            self.invalid_literal(start, "this is not an escape that Haskell knows")
                .help("write a backslash as `\\\\`")
        })
    }
}
