//! Refusing a power that could never be stored, before any work is done on it.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use crate::error::{Error, MAX_LEN};
use crate::poly::Poly;
use crate::ring::{Ring, RingExt};

/// The most bits in all the coefficients of a power: as many as in the longest integer.
const MAX_BITS: u64 = 64 * MAX_LEN as u64;

/// Below this exponent the estimate could cost as much as the power.
const ESTIMATE_FROM: u64 = 64;

fn log2(n: &BigUint) -> f64 {
    n.to_f64().filter(|n| n.is_finite()).map_or(n.bits() as f64, f64::log2)
}

/// Whether the ring's numbers neither wrap around nor overflow.
fn is_unbounded<R: Ring>(cx: &R::Context) -> bool {
    R::characteristic_in(cx).is_some_and(|characteristic| characteristic.is_zero())
        && R::from_bigint_in(&(BigInt::one() << 128), cx).is_ok()
}

pub(super) fn check<R: Ring>(base: &Poly<R>, exponent: u64) -> Result<(), Error> {
    let is_too_long = |degree: usize| (degree as u64).saturating_mul(exponent) >= MAX_LEN as u64;
    let degree = base.degree().unwrap_or(0);
    if is_too_long(degree) {
        return Err(Error::TooLong);
    }
    if exponent < ESTIMATE_FROM {
        return Ok(());
    }
    // The 2-norm's growth is about the least that the coefficients can have; for a unit it is nil.
    let (mut squared_norm, mut denominator_bits, mut numbers) = (BigUint::ZERO, 0.0f64, 0.0f64);
    let is_unbounded = is_unbounded::<R>(&base.cx);
    let mut visit = |number: &num_rational::BigRational| {
        numbers += f64::from(!number.is_zero());
        if is_unbounded {
            // Long numerators are cut to their leading bits, which keeps the square cheap.
            let (numerator, cut) =
                (number.numer().magnitude(), number.numer().bits().saturating_sub(64));
            squared_norm += (numerator >> cut).pow(2) << (2 * cut);
            denominator_bits = denominator_bits.max(log2(number.denom().magnitude()));
        }
    };
    let inner_degrees =
        base.coeffs.iter().map(|coeff| coeff.visit_numbers_in(&mut visit, &base.cx));
    let inner_degree = inner_degrees.max().unwrap_or(0);
    if is_too_long(inner_degree) {
        return Err(Error::TooLong);
    }
    let exponent = exponent as f64;
    let dense_terms = (degree as f64 * exponent + 1.0) * (inner_degree as f64 * exponent + 1.0);
    let terms = dense_terms.min((exponent + 1.0).powf(numbers - 1.0));
    let coefficient_bits = exponent * denominator_bits.max(log2(&squared_norm) / 2.0);
    if terms * coefficient_bits.max(64.0) > MAX_BITS as f64 {
        return Err(Error::LimitExceeded { what: "the power's size in bits", limit: MAX_BITS });
    }
    Ok(())
}
