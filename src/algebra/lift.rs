//! Moving between a ring of numbers and the big integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

/// Calls `function(slices.., cx)`, which returns coefficients. If a machine integer overflows on
/// the way to a short result, of `terms` terms, calls it again on big integers.
macro_rules! widening {
    ($ring:ty, $terms:expr, $cx:expr, $function:ident($($slice:expr),+ $(; $other:expr)?)) => {
        match $function($($slice,)+ $($other,)? $cx) {
            Err($crate::Error::Overflow { .. })
                if $terms <= $crate::algebra::thresholds::WIDENED_TERMS
                    && $crate::algebra::rings::is_integers::<$ring>($cx) =>
            {
                use $crate::algebra::lift::{from_integers, to_integers};
                $function($(to_integers($slice, $cx)?.as_slice(),)+ $($other,)? &())
                    .and_then(|wide| from_integers::<$ring>(&wide, $cx))
            }
            result => result,
        }
    };
}
pub(super) use widening;

pub(super) fn lift<R: Ring>(x: &R, cx: &R::Context) -> Result<BigRational, Error> {
    x.lift_in(cx).ok_or(Error::Unsupported("the operation needs integer or rational coefficients"))
}

/// The elements of a ring of integers or residues, as integers.
pub(super) fn to_integers<R: Ring>(a: &[R], cx: &R::Context) -> Result<Vec<BigInt>, Error> {
    a.iter().map(|x| Ok(lift(x, cx)?.into_raw().0)).collect()
}

pub(super) fn from_integers<R: Ring>(a: &[BigInt], cx: &R::Context) -> Result<Vec<R>, Error> {
    a.iter().map(|x| R::from_bigint_in(x, cx)).collect()
}

pub(super) fn from_rational<R: Ring>(x: &BigRational, cx: &R::Context) -> Result<R, Error> {
    let numerator = R::from_bigint_in(x.numer(), cx)?;
    if x.is_integer() {
        return Ok(numerator);
    }
    numerator.div_exact_in(&R::from_bigint_in(x.denom(), cx)?, cx)
}

/// The gcd of two integers. One division first spares the binary method its worst case, a long
/// operand beside a short one.
pub(super) fn integer_gcd(short: &BigInt, long: &BigInt) -> BigInt {
    if short.is_zero() { short.gcd(long) } else { short.gcd(&(long % short)) }
}

/// A polynomial over a ring of numbers, as a rational multiple of a primitive one over Z.
pub(super) struct Primitive {
    /// Has the sign of the leading coefficient; zero for zero.
    pub(super) content: BigRational,
    /// Coprime coefficients, the leading one positive.
    pub(super) part: Poly<BigInt>,
}

impl Primitive {
    pub(super) fn of<R: Ring>(poly: &Poly<R>) -> Result<Self, Error> {
        let lifted = poly.coeffs().iter().map(|x| lift(x, poly.context()));
        let lifted = lifted.collect::<Result<Vec<_>, _>>()?;
        let (mut numerator, mut denominator) = (BigInt::ZERO, BigInt::one());
        for x in lifted.iter().rev() {
            if !numerator.is_one() {
                numerator = integer_gcd(&numerator, x.numer());
            }
            if !x.is_integer() {
                denominator *= x.denom() / integer_gcd(x.denom(), &denominator);
            }
        }
        if lifted.last().is_some_and(|leading| *leading.numer() < BigInt::ZERO) {
            numerator = -numerator;
        }
        let part = lifted.iter().map(|x| x.numer() / &numerator * (&denominator / x.denom()));
        Ok(Self { part: part.collect(), content: BigRational::new_raw(numerator, denominator) })
    }
}

/// `factor`·`poly` in the ring `R`.
pub(super) fn scaled_image<R: Ring>(
    poly: &Poly<BigInt>,
    factor: &BigRational,
    cx: &R::Context,
) -> Result<Poly<R>, Error> {
    let image = |x: &BigInt| {
        from_rational(&BigRational::new_raw(x * factor.numer(), factor.denom().clone()), cx)
    };
    Ok(Poly::from_parts(poly.coeffs().iter().map(image).collect::<Result<_, _>>()?, cx.clone()))
}
