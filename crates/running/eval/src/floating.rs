//! Exact conversions between floating-point numbers, whole numbers and text, as GHC makes them.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Which of Haskell's two floating-point types a number belongs to.
#[derive(Clone, Copy)]
pub enum Precision {
    Single,
    Double,
}

impl Precision {
    /// How many binary digits a number has, and the power of two that the least number is.
    fn format(self) -> (i64, i64) {
        match self {
            Self::Single => (24, -149),
            Self::Double => (53, -1074),
        }
    }
}

/// Haskell's `decodeFloat`: 53 binary digits, or none, and the power of two to multiply them by.
pub fn decode(number: f64) -> (i64, i64) {
    if number == 0.0 {
        return (0, 0);
    }
    let (digits, power, sign) = num_traits::Float::integer_decode(number);
    let shift = digits.leading_zeros() - 11;
    (i64::from(sign) * (digits << shift) as i64, i64::from(power) - i64::from(shift))
}

pub fn truncate(number: f64) -> BigInt {
    match decode(number) {
        (digits, power @ 0..) => BigInt::from(digits) << power,
        _ => BigInt::from(number as i64),
    }
}

/// `digits` times two to the `power`, in two steps because that power alone may be out of range.
fn scale(digits: f64, power: i64) -> f64 {
    let two_to = |power: i64| f64::from_bits(((power + 1023) as u64) << 52);
    let power = power.clamp(-2000, 2000);
    digits * two_to(power / 2) * two_to(power - power / 2)
}

/// GHC 9.0 rounds a number that fits a machine word, and cuts the digits of a larger one.
pub fn from_integer(number: &BigInt) -> f64 {
    if let Some(word) = number.to_i64() {
        return word as f64;
    }
    let excess = number.bits() - 53;
    let digits = BigInt::from_biguint(number.sign(), number.magnitude() >> excess);
    scale(digits.to_f64().unwrap_or(f64::NAN), excess as i64)
}

/// The number nearest to a ratio, and of two that are as near the even one.
pub fn from_ratio(above: &BigInt, below: &BigInt, precision: Precision) -> f64 {
    let sign = if above.is_negative() == below.is_negative() { 1.0 } else { -1.0 };
    if below.is_zero() {
        return if above.is_zero() { f64::NAN } else { sign * f64::INFINITY };
    }
    let (width, least) = precision.format();
    let mut power = (above.bits() as i64 - below.bits() as i64 - width).max(least);
    loop {
        let dividend = above.magnitude() << (-power).max(0);
        let divisor = below.magnitude() << power.max(0);
        let (digits, rest) = dividend.div_rem(&divisor);
        if digits.bits() as i64 > width {
            power += 1;
            continue;
        }
        let up = (rest << 1u8, digits.is_odd()) > (divisor, false);
        let number = sign * scale((digits + u8::from(up)).to_f64().unwrap_or(f64::NAN), power);
        return match precision {
            Precision::Single => f64::from(number as f32),
            Precision::Double => number,
        };
    }
}

/// Haskell's `show`.
pub fn show(number: f64, precision: Precision) -> String {
    let sign = if number.is_sign_negative() { "-" } else { "" };
    if number.is_nan() {
        return "NaN".to_owned();
    } else if number.is_infinite() {
        return format!("{sign}Infinity");
    } else if number == 0.0 {
        return format!("{sign}0.0");
    }
    let (digits, point) = shortest_digits(number.abs(), precision);
    let pointed = |position: usize| {
        let padded = format!("{digits:0<width$}", width = position + 1);
        format!("{sign}{}.{}", &padded[..position], &padded[position..])
    };
    match point {
        0 => format!("{sign}0.{digits}"),
        1..=7 => pointed(point as usize),
        _ => format!("{}e{}", pointed(1), point - 1),
    }
}

/// The fewest digits `d` such that `0.d` times ten to the returned power is nearer to `number`
/// than to its neighbours, after Steele and White, "How to print floating-point numbers
/// accurately". Rust's formatting also accepts digits that lie halfway, so it prints `1e23` where
/// GHC prints `9.999999999999999e22`.
fn shortest_digits(number: f64, precision: Precision) -> (String, i32) {
    let (width, least) = precision.format();
    let (full, full_power) = decode(number);
    let power = (full_power + 53 - width).max(least);
    let binary = BigInt::from(full >> (power - full_power));

    // The number is `rest / unit`, and halfway to its neighbours is `up` above and `down` below.
    let quarter = BigUint::one() << power.max(0);
    let mut unit = BigUint::from(4u8) << (-power).max(0);
    let mut rest = binary.magnitude() * &quarter * 4u8;
    let mut up = &quarter * 2u8;
    let gap_halves_below = full == 1 << 52 && power > least;
    let mut down = if gap_halves_below { quarter } else { up.clone() };

    let mut point = number.log10().floor() as i32 - 1;
    let factor = BigUint::from(10u8).pow(point.unsigned_abs());
    if point < 0 {
        [&mut rest, &mut up, &mut down].into_iter().for_each(|part| *part *= &factor);
    } else {
        unit *= factor;
    }
    while &rest + &up > unit {
        unit *= 10u8;
        point += 1;
    }

    let mut digits = String::new();
    loop {
        [&mut rest, &mut up, &mut down].into_iter().for_each(|part| *part *= 10u8);
        let digit = &rest / &unit;
        rest %= &unit;
        let (low, high) = (rest < down, &rest + &up > unit);
        let round_up = high && (!low || &rest * 2u8 >= unit);
        digits += &(digit + u8::from(round_up)).to_string();
        if low || high {
            return (digits, point);
        }
    }
}
