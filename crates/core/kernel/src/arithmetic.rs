//! The built-in families on numbers and strings.

use crate::checker::Checker;
use crate::refusal::{Checked, refuse};
use gadtc_fc::{Equation, LITERAL_LIMIT, Outcome, Type};

impl Checker<'_> {
    /// ```text
    /// F is built in   one step of F on σs gives τ
    /// -------------------------------------------
    ///        (compute F σs ~ τ) : F σs ~ τ
    /// ```
    pub fn computation(&mut self, left: Type, right: Type) -> Checked<Equation> {
        match self.program.compute(left) {
            Ok(result) if self.same(result, right) => Ok(Equation::nominal(left, right)),
            Ok(result) => refuse!(WRONG_COMPUTATION, "{} is {}, and not {}", left, result, right),
            Err(Outcome::TooLarge) => refuse!(
                LITERAL_TOO_LARGE,
                "{} is beyond the limit of {} bits in a number or bytes in a string",
                left,
                LITERAL_LIMIT as usize
            ),
            Err(_) => refuse!(WRONG_COMPUTATION, "no built-in step computes {}", left),
        }
    }
}
