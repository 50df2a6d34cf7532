//! The inverse hyperbolic functions, in either precision.
//!
//! GHC calls the C library for these. Rust's own versions, and those of the `libm` crate, round
//! along another way and so differ from it in the last digit. These take the same way as the GNU C
//! library: a form of the defining logarithm that loses no digits in the argument's range.

use num_traits::{Float, FloatConst};

fn two<F: Float>() -> F {
    F::one() + F::one()
}

pub fn asinh<F: Float + FloatConst>(number: F) -> F {
    let (a, one) = (number.abs(), F::one());
    // Past this, adding one to the square changes nothing.
    let large = two::<F>().powi(if size_of::<F>() == size_of::<f32>() { 15 } else { 28 });
    let size = if a < large.recip() {
        a
    } else if a > large {
        a.ln() + F::LN_2()
    } else if a > two() {
        (a + a + ((a * a + one).sqrt() + a).recip()).ln()
    } else {
        (a + a * a / (one + (one + a * a).sqrt())).ln_1p()
    };
    size.copysign(number)
}

pub fn acosh<F: Float + FloatConst>(a: F) -> F {
    let excess = a - F::one();
    if a < F::one() {
        excess.sqrt()
    } else if a >= two::<F>().powi(28) {
        a.ln() + F::LN_2()
    } else if a > two() {
        (a + a - (a + (a * a - F::one()).sqrt()).recip()).ln()
    } else {
        (excess + (excess + excess + excess * excess).sqrt()).ln_1p()
    }
}

pub fn atanh<F: Float>(number: F) -> F {
    let a = number.abs();
    let (twice, rest) = (a + a, F::one() - a);
    if a > F::one() {
        return rest.sqrt();
    }
    if a < two::<F>().powi(-28) {
        return number;
    }
    let excess = if twice < F::one() { twice + twice * a / rest } else { twice / rest };
    (excess.ln_1p() / two()).copysign(number)
}
