//! Refusing a power that could never be stored, before any work is done on it.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::error::{Error, MAX_LEN};
use crate::memory::{require_bits, require_bytes};
use crate::ring::{Ring, RingExt};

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

/// `base` has no zeros on top.
pub(crate) fn check<R: Ring>(base: &[R], exponent: u64, cx: &R::Context) -> Result<(), Error> {
    let is_too_long = |degree: usize| (degree as u64).saturating_mul(exponent) >= MAX_LEN as u64;
    let degree = base.len().saturating_sub(1);
    if is_too_long(degree) {
        return Err(Error::TooLong);
    }
    if exponent < ESTIMATE_FROM {
        return Ok(());
    }
    // The 2-norm's growth is about the least that the coefficients can have; for a unit it is nil.
    let (mut squared_norm, mut denominator_bits, mut numbers) = (BigUint::ZERO, 0.0f64, 0.0f64);
    let is_unbounded = is_unbounded::<R>(cx);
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
    let inner_degrees = base.iter().map(|coeff| coeff.visit_numbers_in(&mut visit, cx));
    let inner_degree = inner_degrees.max().unwrap_or(0);
    if is_too_long(inner_degree) {
        return Err(Error::TooLong);
    }
    let exponent = exponent as f64;
    // A polynomial in x^k, times any power of x, has powers with gaps as wide.
    let places = (0..base.len()).filter(|&place| !base[place].is_zero_in(cx));
    let lowest = places.clone().next().unwrap_or(0);
    let gap = places.fold(0, |gap, place| (place - lowest).gcd(&gap)).max(1);
    let span = ((degree - lowest) / gap) as f64;
    let dense_terms = (span * exponent + 1.0) * (inner_degree as f64 * exponent + 1.0);
    let terms = dense_terms.min((exponent + 1.0).powf(numbers - 1.0));
    let residue_bits = R::characteristic_in(cx).map_or(0, |modulus| modulus.bits());
    let coefficient_bits = exponent * denominator_bits.max(log2(&squared_norm) / 2.0);
    require_bits(
        terms
            * coefficient_bits.max(residue_bits as f64).max(if inner_degree > 0 {
                64.0
            } else {
                0.0
            }),
    )?;
    require_bytes((degree * exponent as usize).saturating_mul(size_of::<R>()))
}
