//! The primitives that the library may declare, by name.

use crate::{floating::Precision, hyperbolic};
use std::ops::{BitAnd, BitOr, BitXor};

/// What a definition without a body stands for.
///
/// Note [Actions are functions]
/// An IO action is a function of one more argument, which carries nothing. The action happens
/// when it gets that argument, and only the actions below supply it. It returns its result
/// unevaluated, which no other function does.
#[derive(Clone, Copy)]
pub enum Primitive {
    /// A conversion between types that the machine holds alike.
    Convert(Conversion),
    Seq,
    /// The identity, at any two types.
    UnsafeCoerce,
    /// The identity, but counted.
    ProofStep,
    Arithmetic(Arithmetic),
    /// A function that evaluates all its operands.
    Pure(Native, usize),
    /// One that must not be moved or shared, with what it demands of each operand.
    Effect(Native, &'static [Demand]),
    Return,
    Bind,
    Then,
    OrElse,
    /// Runs an action, and passes to a handler what this test finds that it has raised.
    Catch(Native),
    /// The result of an action, outside any action.
    Perform,
    Defer,
    PutString,
    /// An action that evaluates every character of a string.
    ForceString,
}

#[derive(Clone, Copy)]
pub enum Conversion {
    IntToInteger,
    IntToChar,
    CharToInt,
}

/// How far an operand is evaluated before a [`Native`] operation sees it.
#[derive(Clone, Copy)]
pub enum Demand {
    Nothing,
    Value,
    WholeString,
}

/// An operation on two whole numbers.
#[derive(Clone, Copy)]
pub struct Arithmetic {
    pub operator: Operator,
    pub width: Width,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Quot,
    Rem,
    Div,
    Mod,
    Equal,
    Less,
    AtMost,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Int,
    Integer,
}

/// An operation on the bits of two whole numbers, in two's complement.
#[derive(Clone, Copy)]
pub enum Bitwise {
    And,
    Or,
    Xor,
}

impl Bitwise {
    pub fn apply<N, R>(self, left: N, right: N) -> R
    where
        N: BitAnd<Output = R> + BitOr<Output = R> + BitXor<Output = R>,
    {
        match self {
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
        }
    }
}

/// Why a computation is abandoned. These are the constructors of the library's `Raised`, in order.
/// See Note [Exceptions].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Called,
    Unmatched,
    Arithmetic,
    /// An action on input, output or a file.
    Failed,
    Looped,
    /// A value of the program's own.
    Thrown,
}

/// An operation that is written in Rust.
#[derive(Clone, Copy)]
pub enum Native {
    IntegerToInt,
    IntegerToDouble,
    ShowInteger,
    Bitwise(Bitwise),
    DoubleUnary(fn(f64) -> f64),
    DoubleBinary(fn(f64, f64) -> f64),
    DoubleTest(fn(f64, f64) -> bool),
    Truncate,
    Decode,
    FromRatio(Precision),
    ShowFloating(Precision),
    /// A function of single precision, on the `Double`s that hold its numbers.
    FloatUnary(fn(f32) -> f32),
    CharToChar(fn(u32) -> u32),
    CharToNumber(fn(u32) -> u32),
    /// Raises a message.
    Error(Cause),
    Fail,
    Throw,
    Exit,
    /// Whether the action that was called just before has failed. A failure unwinds to here.
    HasFailed,
    /// The same for an exception of any cause.
    HasRaised,
    CountProofStep,
    PutChar,
    PutError,
    Flush,
    GetChar,
    PeekChar,
    GetEnvironment,
    GetLine,
    ReadFile,
    WriteFile,
    AppendFile,
    NewCell,
    ReadCell,
    WriteCell,
    SameCell,
}

impl Primitive {
    pub fn named(name: &str) -> Option<Self> {
        use Demand::{Nothing, Value, WholeString};
        Some(match name {
            "primIntToInteger" => Self::Convert(Conversion::IntToInteger),
            "primIntToChar" => Self::Convert(Conversion::IntToChar),
            "primCharToInt" => Self::Convert(Conversion::CharToInt),
            "primProofStep" => Self::ProofStep,
            "unsafeCoerce" => Self::UnsafeCoerce,
            "primSeq" => Self::Seq,
            "primError" => Self::Effect(Native::Error(Cause::Called), &[WholeString]),
            "matchFailure" => Self::Effect(Native::Error(Cause::Unmatched), &[WholeString]),
            "primArithmeticError" => Self::Effect(Native::Error(Cause::Arithmetic), &[WholeString]),
            "primThrow" => Self::Effect(Native::Throw, &[Nothing, Nothing]),
            "primExit" => Self::Effect(Native::Exit, &[Value, Nothing]),
            "primIntegerAnd" => Self::Pure(Native::Bitwise(Bitwise::And), 2),
            "primIntegerOr" => Self::Pure(Native::Bitwise(Bitwise::Or), 2),
            "primIntegerXor" => Self::Pure(Native::Bitwise(Bitwise::Xor), 2),
            "primIntegerToInt" => Self::Pure(Native::IntegerToInt, 1),
            "primIntegerToDouble" => Self::Pure(Native::IntegerToDouble, 1),
            "primIntegerShow" => Self::Pure(Native::ShowInteger, 1),
            "primCharCategory" => Self::Pure(Native::CharToNumber(category), 1),
            "primCharUpper" => Self::Pure(Native::CharToChar(upper), 1),
            "primCharLower" => Self::Pure(Native::CharToChar(lower), 1),
            "primIOReturn" => Self::Return,
            "primIOBind" => Self::Bind,
            "primIOThen" => Self::Then,
            "primIOOrElse" => Self::OrElse,
            "primIORecover" => Self::Catch(Native::HasFailed),
            "primIOCatch" => Self::Catch(Native::HasRaised),
            "primIOPerform" => Self::Perform,
            "primIODefer" => Self::Defer,
            "primIOFail" => Self::Effect(Native::Fail, &[WholeString, Nothing]),
            "primPutString" => Self::PutString,
            "primPutError" => Self::Effect(Native::PutError, &[WholeString, Nothing]),
            "primFlush" => Self::Effect(Native::Flush, &[Nothing]),
            "primGetEnvironment" => Self::Effect(Native::GetEnvironment, &[Nothing]),
            "primPeekChar" => Self::Effect(Native::PeekChar, &[Nothing]),
            "primGetChar" => Self::Effect(Native::GetChar, &[Nothing]),
            "primGetLine" => Self::Effect(Native::GetLine, &[Nothing]),
            "primReadFile" => Self::Effect(Native::ReadFile, &[WholeString, Nothing]),
            "primWriteFile" => {
                Self::Effect(Native::WriteFile, &[WholeString, WholeString, Nothing])
            }
            "primAppendFile" => {
                Self::Effect(Native::AppendFile, &[WholeString, WholeString, Nothing])
            }
            "primNewIORef" => Self::Effect(Native::NewCell, &[Nothing, Nothing]),
            "primReadIORef" => Self::Effect(Native::ReadCell, &[Value, Nothing]),
            "primWriteIORef" => Self::Effect(Native::WriteCell, &[Value, Nothing, Nothing]),
            "primSameIORef" => Self::Pure(Native::SameCell, 2),
            _ => {
                let whole = |prefix, width| arithmetic(name.strip_prefix(prefix)?, width);
                whole("primInteger", Width::Integer)
                    .or_else(|| whole("primInt", Width::Int))
                    .or_else(|| single(name.strip_prefix("primFloat")?))
                    .or_else(|| double(name.strip_prefix("primDouble")?))?
            }
        })
    }

    pub fn arity(self) -> usize {
        match self {
            Self::Convert(_) | Self::UnsafeCoerce | Self::ProofStep => 1,
            Self::Seq | Self::Arithmetic(_) | Self::Return | Self::Defer => 2,
            Self::PutString | Self::ForceString => 2,
            Self::Bind | Self::Then | Self::OrElse | Self::Catch(_) => 3,
            Self::Perform => 1,
            Self::Pure(_, arity) => arity,
            Self::Effect(_, demands) => demands.len(),
        }
    }
}

fn arithmetic(name: &str, width: Width) -> Option<Primitive> {
    let operator = match name {
        "Add" => Operator::Add,
        "Subtract" => Operator::Subtract,
        "Multiply" => Operator::Multiply,
        "Quot" => Operator::Quot,
        "Rem" => Operator::Rem,
        "Div" => Operator::Div,
        "Mod" => Operator::Mod,
        "Equal" => Operator::Equal,
        "Less" => Operator::Less,
        "AtMost" => Operator::AtMost,
        _ => return None,
    };
    Some(Primitive::Arithmetic(Arithmetic { operator, width }))
}

fn double(name: &str) -> Option<Primitive> {
    let unary = |function| Primitive::Pure(Native::DoubleUnary(function), 1);
    let binary = |function| Primitive::Pure(Native::DoubleBinary(function), 2);
    let test = |function| Primitive::Pure(Native::DoubleTest(function), 2);
    Some(match name {
        "Add" => binary(|a, b| a + b),
        "Subtract" => binary(|a, b| a - b),
        "Multiply" => binary(|a, b| a * b),
        "Divide" => binary(|a, b| a / b),
        "Power" => binary(f64::powf),
        "Equal" => test(|a, b| a == b),
        "Less" => test(|a, b| a < b),
        "AtMost" => test(|a, b| a <= b),
        "Truncate" => Primitive::Pure(Native::Truncate, 1),
        "Decode" => Primitive::Pure(Native::Decode, 1),
        "FromRatio" => Primitive::Pure(Native::FromRatio(Precision::Double), 2),
        "Show" => Primitive::Pure(Native::ShowFloating(Precision::Double), 1),
        "Negate" => unary(|a| -a),
        "Sqrt" => unary(f64::sqrt),
        "Exp" => unary(f64::exp),
        "Expm1" => unary(f64::exp_m1),
        "Log" => unary(f64::ln),
        "Log1p" => unary(f64::ln_1p),
        "Sin" => unary(f64::sin),
        "Cos" => unary(f64::cos),
        "Tan" => unary(f64::tan),
        "Asin" => unary(f64::asin),
        "Acos" => unary(f64::acos),
        "Atan" => unary(f64::atan),
        "Sinh" => unary(f64::sinh),
        "Cosh" => unary(f64::cosh),
        "Tanh" => unary(f64::tanh),
        "Asinh" => unary(hyperbolic::asinh),
        "Acosh" => unary(hyperbolic::acosh),
        "Atanh" => unary(hyperbolic::atanh),
        _ => return None,
    })
}

/// Rounding the result of a function on `Double`s does not always give C's result for `float`s.
fn single(name: &str) -> Option<Primitive> {
    let unary = |function| Primitive::Pure(Native::FloatUnary(function), 1);
    let power = |a, b| f32::powf(a as f32, b as f32).into();
    Some(match name {
        "Round" => unary(|a| a),
        "FromRatio" => Primitive::Pure(Native::FromRatio(Precision::Single), 2),
        "Show" => Primitive::Pure(Native::ShowFloating(Precision::Single), 1),
        "Power" => Primitive::Pure(Native::DoubleBinary(power), 2),
        "Abs" => unary(f32::abs),
        "Exp" => unary(f32::exp),
        "Expm1" => unary(f32::exp_m1),
        "Log" => unary(f32::ln),
        "Log1p" => unary(f32::ln_1p),
        "Sin" => unary(f32::sin),
        "Cos" => unary(f32::cos),
        "Tan" => unary(f32::tan),
        "Asin" => unary(f32::asin),
        "Acos" => unary(f32::acos),
        "Atan" => unary(f32::atan),
        "Sinh" => unary(f32::sinh),
        "Cosh" => unary(f32::cosh),
        "Tanh" => unary(f32::tanh),
        "Asinh" => unary(hyperbolic::asinh),
        "Acosh" => unary(hyperbolic::acosh),
        "Atanh" => unary(hyperbolic::atanh),
        _ => return None,
    })
}

/// The position of a character's category in Haskell's `GeneralCategory`.
fn category(code: u32) -> u32 {
    const ORDER: &[u8] = b"LuLlLtLmLoMnMcMeNdNlNoPcPdPsPePiPfPoSmScSkSoZsZlZpCcCfCsCoCn";
    let category = char::from_u32(code).map(unicode_general_category::get_general_category);
    let name = category.as_ref().map_or("Cs", |category| category.abbreviation());
    let earlier = ORDER.chunks(2).take_while(|&other| other != name.as_bytes());
    earlier.count() as u32
}

/// Haskell maps one character to one, where Rust may give several.
fn sole(mut characters: impl ExactSizeIterator<Item = char>) -> Option<u32> {
    if characters.len() == 1 { characters.next().map(u32::from) } else { None }
}

fn upper(code: u32) -> u32 {
    match code {
        // Greek letters with an iota below, whose one-character capitals are of title case.
        0x1f80..=0x1faf => code | 8,
        0x1fb3 | 0x1fc3 | 0x1ff3 => code + 9,
        _ => char::from_u32(code).and_then(|it| sole(it.to_uppercase())).unwrap_or(code),
    }
}

fn lower(code: u32) -> u32 {
    char::from_u32(code).and_then(|it| it.to_lowercase().next()).map_or(code, u32::from)
}
