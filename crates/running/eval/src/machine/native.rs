//! The operations that are written in Rust.

use super::{Machine, Running, terminal::failure};
use crate::code::Operand;
use crate::memory::{Heap, Shape, Value};
use crate::{Stop, floating, primitive::Native};
use gadtc_fc::builtin;
use num_bigint::Sign;
use std::{env, ffi::OsString, fs, io::Write, mem};

/// Whether the operands have the shapes that `native` reads. In a typed program they always do.
fn takes(heap: &Heap, native: Native, first: Value, second: Value) -> bool {
    use Native::*;
    match native {
        IntegerToInt | IntegerToDouble | ShowInteger | Exit => heap.is_whole_number(first),
        FromRatio(_) | Bitwise(_) => heap.is_whole_number(first) && heap.is_whole_number(second),
        DoubleUnary(_) | FloatUnary(_) | Truncate | Decode | ShowFloating(_) => {
            heap.is_double(first)
        }
        DoubleBinary(_) | DoubleTest(_) => heap.is_double(first) && heap.is_double(second),
        ReadCell | WriteCell => heap.is_boxed(first, Shape::VALUES),
        CharToChar(_) | CharToNumber(_) | PutChar => first.as_small().is_some(),
        // A string has been matched to its end already.
        Error(_) | Fail | PutError | ReadFile | WriteFile | AppendFile => true,
        Throw | HasRaised | Flush | PeekChar | GetEnvironment => true,
        HasFailed | CountProofStep | GetChar | GetLine | NewCell | SameCell => true,
    }
}

impl Machine<'_> {
    fn string(&mut self, text: &str) -> Value {
        self.allocations[builtin::CONS] += text.chars().count() as u64;
        self.heap.string(text.chars().map(u32::from))
    }

    pub(super) fn native(
        &mut self,
        native: Native,
        operands: &[Operand],
        base: usize,
    ) -> Running<Value> {
        let operand = |index| operands.get(index).map_or(Value::NOTHING, |&it| self.read(it, base));
        let (first, second) = (operand(0), operand(1));
        let heap = &mut self.heap;
        if !takes(heap, native, first, second) {
            return Err(Stop::IllTyped.into());
        }
        Ok(match native {
            Native::IntegerToInt if heap.as_int(first).is_some() => first,
            Native::IntegerToInt => {
                let number = heap.as_integer(first);
                let low = number.iter_u64_digits().next().unwrap_or(0) as i64;
                let low = if number.sign() == Sign::Minus { low.wrapping_neg() } else { low };
                heap.int(low)
            }
            Native::IntegerToDouble => heap.double(match first.as_small() {
                Some(number) => number as f64,
                None => floating::from_integer(&heap.as_integer(first)),
            }),
            Native::ShowInteger => {
                let large = || heap.as_integer(first).to_string();
                let text = first.as_small().map_or_else(large, |number| number.to_string());
                self.string(&text)
            }
            Native::DoubleUnary(function) => heap.double(function(heap.as_double(first))),
            Native::FloatUnary(function) => {
                heap.double(function(heap.as_double(first) as f32).into())
            }
            Native::DoubleBinary(function) => {
                heap.double(function(heap.as_double(first), heap.as_double(second)))
            }
            Native::DoubleTest(test) => {
                Value::truth(test(heap.as_double(first), heap.as_double(second)))
            }
            Native::Truncate => heap.integer(floating::truncate(heap.as_double(first))),
            Native::Decode => {
                let (digits, power) = floating::decode(heap.as_double(first));
                self.allocations[builtin::tuple_constructor(2)] += 1;
                heap.construct(0, [Value::small(digits), Value::small(power)])
            }
            Native::FromRatio(precision) => heap.double(floating::from_ratio(
                &heap.as_integer(first),
                &heap.as_integer(second),
                precision,
            )),
            Native::ShowFloating(precision) => {
                let text = floating::show(heap.as_double(first), precision);
                self.string(&text)
            }
            Native::CharToChar(function) | Native::CharToNumber(function) => {
                Value::small(function(first.key() as u32).into())
            }
            Native::Bitwise(operator) => match first.as_small().zip(second.as_small()) {
                Some((left, right)) => Value::small(operator.apply(left, right)),
                None => {
                    let result =
                        operator.apply(&*heap.as_integer(first), &*heap.as_integer(second));
                    heap.integer(result)
                }
            },
            Native::Error(_) | Native::Fail | Native::Throw => {
                unreachable!("these are raised, and give no value")
            }
            Native::Exit => return Err(Stop::Exit(heap.as_int(first).unwrap_or(i64::MAX)).into()),
            Native::HasFailed | Native::HasRaised => Value::truth(mem::take(&mut self.failed)),
            Native::CountProofStep => {
                self.statistics.proof_steps += 1;
                Value::NOTHING
            }
            Native::PutChar => {
                self.terminal.put(first.key() as u32)?;
                Value::NOTHING
            }
            Native::GetChar => {
                let text = String::from_iter(self.terminal.line()?.pop_front());
                self.string(&text)
            }
            Native::PeekChar => {
                let text = String::from_iter(self.terminal.line()?.front());
                self.string(&text)
            }
            Native::PutError => {
                self.terminal.complain(&heap.as_string(first))?;
                Value::NOTHING
            }
            Native::Flush => {
                self.terminal.flush()?;
                Value::NOTHING
            }
            Native::GetEnvironment => {
                let entry = |(name, value): (OsString, OsString)| {
                    format!("{}={}\0", name.display(), value.display())
                };
                self.string(&String::from_iter(env::vars_os().map(entry)))
            }
            Native::GetLine => {
                let text = String::from_iter(self.terminal.line()?.drain(..));
                self.string(&text)
            }
            Native::ReadFile => {
                let path = heap.as_string(first);
                let text = fs::read_to_string(&path).map_err(|error| failure(&path, &error))?;
                self.string(&text)
            }
            Native::WriteFile | Native::AppendFile => {
                let (path, text) = (heap.as_string(first), heap.as_string(second));
                let append = matches!(native, Native::AppendFile);
                let mut options = fs::File::options();
                let file = options.create(true).write(true).append(append).truncate(!append);
                let written = file.open(&path).and_then(|mut file| file.write_all(text.as_bytes()));
                written.map_err(|error| failure(&path, &error))?;
                Value::NOTHING
            }
            Native::NewCell => heap.boxed(Shape::VALUES, first),
            Native::ReadCell => heap.space.field(first, 0),
            Native::WriteCell => {
                heap.space.overwrite(first, Shape::VALUES, second);
                Value::NOTHING
            }
            Native::SameCell => Value::truth(first == second),
        })
    }
}
