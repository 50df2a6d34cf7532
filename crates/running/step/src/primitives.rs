//! The evaluator's pure primitives, on literals.

use crate::data::{construct, literal};
use crate::{Stop, terms::values};
use gadtc_eval::primitive::{Arithmetic, Conversion, Native, Operator, Primitive, Width};
use gadtc_eval::{exactly, floating};
use gadtc_fc::{Argument, Literal, Symbol, Term, TermKind, builtin};
use num_bigint::BigInt;

/// Repeated squaring would fill any memory in a few hundred steps.
pub const MAX_BITS: u64 = 1 << 20;

fn truth(holds: bool) -> Term {
    construct(if holds { builtin::TRUE } else { builtin::FALSE }, Vec::new())
}

fn text(text: &str) -> Literal {
    Literal::String(text.chars().map(u32::from).collect())
}

fn wrapped(number: &BigInt) -> i64 {
    u64::try_from(number & BigInt::from(u64::MAX)).expect("the mask leaves 64 bits") as i64
}

/// The result of a primitive whose operands are all literals.
pub fn calculate(name: Symbol, primitive: Primitive, arguments: &[Argument]) -> Result<Term, Stop> {
    use Literal::{Char, Double, Int, Integer};
    let literals = values(arguments).filter_map(|operand| match &*operand.kind {
        TermKind::Literal(literal) => Some(literal),
        _ => None,
    });
    let operands: Vec<_> = literals.collect();
    let native = match (primitive, &operands[..]) {
        (Primitive::Arithmetic(it), [Int(a), Int(b)]) => {
            return arithmetic(it, &(*a).into(), &(*b).into());
        }
        (Primitive::Arithmetic(it), [Integer(a), Integer(b)]) => return arithmetic(it, a, b),
        (Primitive::Convert(conversion), [operand]) => {
            return Ok(literal(match (conversion, operand) {
                (Conversion::CharToInt, Char(code)) => Int((*code).into()),
                (Conversion::IntToChar, Int(number)) => Char(*number as u32),
                (Conversion::IntToInteger, Int(number)) => Integer((*number).into()),
                _ => unreachable!("the kernel has checked the operand's type"),
            }));
        }
        (Primitive::Pure(native, _), _) => native,
        (Primitive::Perform | Primitive::Effect(..), _) => return Err(Stop::Action),
        _ => return Err(Stop::Run(gadtc_eval::Stop::UnknownPrimitive(name))),
    };
    Ok(literal(match (native, &operands[..]) {
        (Native::IntegerToInt, [Integer(a)]) => Int(wrapped(a)),
        (Native::IntegerToDouble, [Integer(a)]) => Double(floating::from_integer(a)),
        (Native::ShowInteger, [Integer(a)]) => text(&a.to_string()),
        (Native::Bitwise(operator), [Integer(a), Integer(b)]) => Integer(operator.apply(a, b)),
        (Native::DoubleUnary(function), [Double(a)]) => Double(function(*a)),
        (Native::DoubleBinary(function), [Double(a), Double(b)]) => Double(function(*a, *b)),
        (Native::DoubleTest(test), [Double(a), Double(b)]) => return Ok(truth(test(*a, *b))),
        (Native::Truncate, [Double(a)]) => Integer(floating::truncate(*a)),
        (Native::Decode, [Double(a)]) => {
            let (digits, power) = floating::decode(*a);
            let parts = [Integer(digits.into()), Int(power)].map(literal);
            return Ok(Term::new(TermKind::Tuple(parts.into())));
        }
        (Native::FromRatio(precision), [Integer(a), Integer(b)]) => {
            Double(floating::from_ratio(a, b, precision))
        }
        (Native::ShowFloating(precision), [Double(a)]) => text(&floating::show(*a, precision)),
        (Native::FloatUnary(function), [Double(a)]) => Double(function(*a as f32).into()),
        (Native::CharToNumber(function), [Char(code)]) => Int(function(*code).into()),
        (Native::CharToChar(function), [Char(code)]) => Char(function(*code)),
        _ => return Err(Stop::Run(gadtc_eval::Stop::UnknownPrimitive(name))),
    }))
}

fn arithmetic(
    Arithmetic { operator, width }: Arithmetic,
    left: &BigInt,
    right: &BigInt,
) -> Result<Term, Stop> {
    use Operator::*;
    let error = |message: &str| Err(Stop::Run(gadtc_eval::Stop::Error(message.to_owned())));
    let divides = matches!(operator, Quot | Rem | Div | Mod);
    if divides && *right == BigInt::ZERO {
        return error("divide by zero");
    }
    let result = exactly::<BigInt>(operator, left, right);
    match width {
        _ if matches!(operator, Equal | Less | AtMost) => Ok(truth(result != BigInt::ZERO)),
        Width::Integer if result.bits() > MAX_BITS => Err(Stop::NumberTooLarge),
        Width::Integer => Ok(literal(Literal::Integer(result))),
        Width::Int if divides && i64::try_from(&result).is_err() => error("arithmetic overflow"),
        Width::Int => Ok(literal(Literal::Int(wrapped(&result)))),
    }
}
