//! Arithmetic on `Int` and `Integer`.

use super::Running;
use crate::Stop;
use crate::memory::{Heap, Value};
use crate::primitive::{Arithmetic, Operator, Width};
use num_bigint::BigInt;
use num_integer::Integer;

/// The result, if it and both operands are small numbers. Then the two types agree.
#[inline(always)]
pub fn on_small(operator: Operator, left: Value, right: Value) -> Option<Value> {
    let (left, right) = (left.as_small()?, right.as_small()?);
    Value::try_small(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left.checked_mul(right)?,
        Operator::Quot => left.checked_div(right)?,
        Operator::Rem => left.checked_rem(right)?,
        Operator::Div => Integer::div_floor(&left, (right != 0).then_some(&right)?),
        Operator::Mod => left.mod_floor((right != 0).then_some(&right)?),
        Operator::Equal => (left == right).into(),
        Operator::Less => (left < right).into(),
        Operator::AtMost => (left <= right).into(),
    })
}

/// The result for any operands. A product of more than `memory` bytes is refused unmade.
pub fn on_any(
    heap: &mut Heap,
    Arithmetic { operator, width }: Arithmetic,
    left: Value,
    right: Value,
    memory: usize,
) -> Running<Value> {
    if !heap.is_whole_number(left) || !heap.is_whole_number(right) {
        return Err(Stop::IllTyped.into());
    }
    let divides =
        matches!(operator, Operator::Quot | Operator::Rem | Operator::Div | Operator::Mod);
    if divides && right == Value::small(0) {
        return Err(Stop::Error("divide by zero".to_owned()).into());
    }
    let (Some(left), Some(right)) = (heap.as_int(left), heap.as_int(right)) else {
        let (left, right) = (heap.as_integer(left), heap.as_integer(right));
        if operator == Operator::Multiply && (left.bits() + right.bits()) / 8 > memory as u64 {
            return Err(Stop::OutOfMemory.into());
        }
        let result = exactly::<BigInt>(operator, &left, &right);
        return Ok(heap.integer(result));
    };
    let result = exactly::<i128>(operator, &left.into(), &right.into());
    match (i64::try_from(result), width) {
        (Ok(number), _) => Ok(heap.int(number)),
        (Err(_), Width::Integer) => Ok(heap.integer(result.into())),
        (Err(_), Width::Int) if divides => {
            Err(Stop::Error("arithmetic overflow".to_owned()).into())
        }
        (Err(_), Width::Int) => Ok(heap.int(result as i64)),
    }
}

/// The result in a type that is large enough to hold it. A comparison gives 0 or 1.
pub fn exactly<N: Integer + From<bool>>(operator: Operator, left: &N, right: &N) -> N
where
    for<'n> &'n N: num_traits::NumOps<&'n N, N>,
{
    match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Quot => left / right,
        Operator::Rem => left % right,
        Operator::Div => left.div_floor(right),
        Operator::Mod => left.mod_floor(right),
        Operator::Equal => (left == right).into(),
        Operator::Less => (left < right).into(),
        Operator::AtMost => (left <= right).into(),
    }
}
