//! The value of what follows `#if`.

use crate::codes;
use crate::expansion::{Fault, Macros, Reader};
use crate::predefined::VERSION_TEST;
use crate::scanner::{Kind, name_length};
use gadtc_base::deep;

/// The operators between two values, from the loosest to the tightest.
const LEVELS: &[&[&str]] = &[
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<=", ">=", "<", ">"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// `None` after a division by zero, which is harmless where the value is not needed.
type Value = Option<i64>;

fn invalid(message: impl Into<String>) -> Fault {
    Fault(codes::INVALID_DIRECTIVE, message.into())
}

/// Whether the condition that `reader` holds is true.
pub fn holds(reader: Reader<'_>, macros: &mut Macros) -> Result<bool, Fault> {
    let text = expand(reader, macros)?;
    let mut parser = Parser(text.trim_start());
    let value = parser.choice()?;
    if !parser.0.is_empty() {
        return Err(parser.expected("an operator"));
    }
    value.map(|value| value != 0).ok_or_else(|| invalid("this condition divides by zero"))
}

/// The condition with its macros expanded, and each `defined` answered.
fn expand(mut reader: Reader<'_>, macros: &mut Macros) -> Result<String, Fault> {
    let mut text = String::new();
    while let Some(token) = reader.expanded(macros)? {
        if !token.is("defined") {
            text.push_str(if token.is_space() { " " } else { token.text() });
            continue;
        }
        let mut next = || std::iter::from_fn(|| reader.raw()).find(|token| !token.is_space());
        let name = match next() {
            Some(open) if open.is("(") => next().filter(|_| next().is_some_and(|it| it.is(")"))),
            other => other,
        };
        let name = name.filter(|name| name.kind == Kind::Name);
        let name = name.ok_or_else(|| invalid("`defined` needs the name of one macro"))?;
        text.push_str(if macros.defined.contains_key(name.text()) { " 1 " } else { " 0 " });
    }
    Ok(text)
}

/// What is left to read, which never starts with a blank.
struct Parser<'t>(&'t str);

impl<'t> Parser<'t> {
    fn take(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.0.split_at(length);
        self.0 = rest.trim_start();
        taken
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.0.starts_with(sign) && !self.take(sign.len()).is_empty()
    }

    fn expect(&mut self, sign: &str) -> Result<(), Fault> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    fn expected(&self, what: &str) -> Fault {
        invalid(match self.0.split_whitespace().next() {
            Some(found) => format!("expected {what} in this condition, found `{found:.20}`"),
            None => format!("expected {what} at the end of this condition"),
        })
    }

    /// `test ? one : other`, or less.
    fn choice(&mut self) -> Result<Value, Fault> {
        let test = self.operation(0)?;
        if !self.eat("?") {
            return Ok(test);
        }
        let one = deep(|| self.choice())?;
        self.expect(":")?;
        let other = deep(|| self.choice())?;
        Ok(test.and_then(|test| if test != 0 { one } else { other }))
    }

    /// The longest operator that comes next, and its level.
    fn operator(&self) -> Option<(usize, &'static str)> {
        let all = (0..).zip(LEVELS).flat_map(|(at, level)| level.iter().map(move |&it| (at, it)));
        all.filter(|(_, sign)| self.0.starts_with(sign)).max_by_key(|(_, sign)| sign.len())
    }

    fn operation(&mut self, loosest: usize) -> Result<Value, Fault> {
        let mut left = deep(|| self.operand())?;
        while let Some((level, sign)) = self.operator().filter(|&(level, _)| level >= loosest) {
            self.take(sign.len());
            left = apply(sign, left, self.operation(level + 1)?);
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Value, Fault> {
        let prefix = |parser: &mut Self, apply: fn(i64) -> i64| {
            parser.take(1);
            Ok(deep(|| parser.operand())?.map(apply))
        };
        match self.0.as_bytes() {
            [b'!', ..] => prefix(self, |value| i64::from(value == 0)),
            [b'~', ..] => prefix(self, |value| !value),
            [b'-', ..] => prefix(self, i64::wrapping_neg),
            [b'+', ..] => prefix(self, |value| value),
            [b'(', ..] => {
                self.take(1);
                let value = self.choice()?;
                self.expect(")").map(|()| value)
            }
            &[b'\'', character, b'\'', ..] => {
                self.take(3);
                Ok(Some(character.into()))
            }
            [b'0'..=b'9', ..] => self.number(),
            _ if name_length(self.0) > 0 => self.undefined_name(),
            _ => Err(self.expected("a number or a name")),
        }
    }

    fn number(&mut self) -> Result<Value, Fault> {
        let in_number = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'.';
        let text = self.take(self.0.bytes().take_while(in_number).count());
        let digits = text.trim_end_matches(['u', 'U', 'l', 'L']);
        let value = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
            Some(digits) => u64::from_str_radix(digits, 16),
            None => u64::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }),
        };
        let value =
            value.map_err(|_| invalid(format!("`{text}` is not a whole number of 64 bits")));
        Ok(Some(value?.cast_signed()))
    }

    /// A name that is no macro is 0. A package that does not come with GHC is taken to be newer
    /// than any version that is asked for.
    fn undefined_name(&mut self) -> Result<Value, Fault> {
        let name = self.take(name_length(self.0));
        if !self.eat("(") {
            return Ok(Some(0));
        }
        if !name.starts_with(VERSION_TEST) {
            return Err(invalid(format!("there is no macro `{name}` that takes arguments")));
        }
        loop {
            self.choice()?;
            if !self.eat(",") {
                return self.expect(")").map(|()| Some(1));
            }
        }
    }
}

fn apply(sign: &str, left: Value, right: Value) -> Value {
    let left = left?;
    let shift = |by: i64| by.clamp(0, 63) as u32;
    Some(match sign {
        "||" => i64::from(left != 0 || right? != 0),
        "&&" => i64::from(left != 0 && right? != 0),
        "|" => left | right?,
        "^" => left ^ right?,
        "&" => left & right?,
        "==" => i64::from(left == right?),
        "!=" => i64::from(left != right?),
        "<=" => i64::from(left <= right?),
        ">=" => i64::from(left >= right?),
        "<" => i64::from(left < right?),
        ">" => i64::from(left > right?),
        "<<" => left << shift(right?),
        ">>" => left >> shift(right?),
        "+" => left.wrapping_add(right?),
        "-" => left.wrapping_sub(right?),
        "*" => left.wrapping_mul(right?),
        "/" => left.wrapping_div(right.filter(|&it| it != 0)?),
        _ => left.wrapping_rem(right.filter(|&it| it != 0)?),
    })
}
