//! Numbers and overloaded strings: constants at the built-in types, and conversions at any other.

use crate::Lowering;
use crate::codes;
use gadtc_base::surface::Literal;
use gadtc_base::{Diagnostic, Span};
use gadtc_fc::{self as fc, Argument, Term, TermKind};
use gadtc_solver::{Dictionary, Ty, TyNode};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, ToPrimitive};

/// The largest power of ten that is written out for `fromRational`.
const LARGEST_EXPONENT: u64 = 10_000;

/// A number as a constant, if `ty` is a type that has constants.
pub fn builtin_literal(literal: &Literal, ty: Ty) -> Option<fc::Literal> {
    Some(match (literal, ty) {
        (Literal::Integer(number), Ty::INT) => {
            fc::Literal::Int((number & BigInt::from(u64::MAX)).to_u64()? as i64)
        }
        (Literal::Integer(number), Ty::INTEGER) => fc::Literal::Integer(number.clone()),
        (Literal::Integer(number), Ty::DOUBLE) => fc::Literal::Double(number.to_f64()?),
        (Literal::Fractional { digits, exponent }, Ty::DOUBLE) => {
            fc::Literal::Double(format!("{digits}e{exponent}").parse().ok()?)
        }
        _ => return None,
    })
}

/// The `Float` nearest to `number`, which is what GHC makes of a literal, if `fromInteger` gives
/// another. That goes through a `Double`: it rounds a machine word, and cuts a larger number.
fn rounded_once(number: &BigInt) -> Option<BigInt> {
    let excess = number.bits().checked_sub(53)?;
    let cut = || BigInt::from_biguint(number.sign(), number.magnitude() >> excess << excess);
    let double = number.to_i64().map(|word| word as f64).or_else(|| cut().to_f64())?;
    BigInt::from_f32(number.to_f32().filter(|&nearest| nearest != double as f32)?)
}

fn integer(number: BigInt) -> Term {
    Term::new(TermKind::Literal(fc::Literal::Integer(number)))
}

impl Lowering<'_, '_> {
    pub(super) fn lower_number(
        &mut self,
        (literal, span): &(Literal, Span),
        ty: Ty,
        dictionary: Dictionary,
    ) -> Term {
        if let Some(constant) = builtin_literal(literal, self.view().resolve(ty)) {
            return Term::new(TermKind::Literal(constant));
        }
        let (function, value) = match literal {
            Literal::Integer(number) => {
                let rounded = rounded_once(number).filter(|_| self.is_float(ty));
                (self.library.from_integer, integer(rounded.unwrap_or_else(|| number.clone())))
            }
            Literal::Fractional { digits, exponent } => {
                (self.library.from_rational, self.ratio(digits, *exponent, *span))
            }
            Literal::String(text) => {
                let plain = Term::new(TermKind::Literal(fc::Literal::String(text.clone())));
                let types = &mut self.solver.theory.types;
                if types.zonk(ty) == types.list(Ty::CHAR) {
                    return plain;
                }
                (self.library.from_string, plain)
            }
            Literal::Char(_) => unreachable!("no character is overloaded"),
        };
        let function = Term::new(TermKind::Global(function.expect(super::DECLARED)));
        let dictionary = self.lower_dictionary(dictionary, *span);
        function.apply([
            Argument::Type(self.lower_type(ty)),
            Argument::Value(dictionary),
            Argument::Value(value),
        ])
    }

    fn is_float(&self, ty: Ty) -> bool {
        self.library.float.is_some_and(|float| self.view().view(ty) == TyNode::Con(float))
    }

    fn ratio(&mut self, digits: &BigInt, exponent: i64, span: Span) -> Term {
        if exponent.unsigned_abs() > LARGEST_EXPONENT {
            let message =
                format!("an exponent beyond {LARGEST_EXPONENT} is supported only at type `Double`");
            self.diagnostics.push(Diagnostic::new(codes::HUGE_LITERAL, span, message));
        }
        let scale = BigInt::from(10).pow(exponent.unsigned_abs().min(LARGEST_EXPONENT) as u32);
        let (numerator, denominator) =
            if exponent < 0 { (digits.clone(), scale) } else { (digits * scale, BigInt::from(1)) };
        let common = numerator.gcd(&denominator);
        let constructor = self.library.ratio.expect(super::DECLARED);
        let parts = [numerator, denominator].map(|part| Argument::Value(integer(part / &common)));
        Term::new(TermKind::Constructor(constructor))
            .apply([Argument::Type(fc::Type::INTEGER)])
            .apply(parts)
    }
}
