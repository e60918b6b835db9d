//! Moving between a ring of numbers and the big integers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::coeff::generic::fractions::{Cleared, in_lowest_terms};
use crate::error::{Error, or_panic};
use crate::kernel::bigints::scalars;
use crate::poly::Poly;
use crate::ring::{Makeup, Ring};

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
    if let Makeup::Fractions(same) = R::MAKEUP {
        return in_lowest_terms(x.numer().clone(), x.denom()).map(same.make_one);
    }
    let numerator = R::from_bigint_in(x.numer(), cx)?;
    if x.is_integer() {
        return Ok(numerator);
    }
    numerator.div_exact_in(&R::from_bigint_in(x.denom(), cx)?, cx)
}

#[inline]
pub(super) fn integer_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    or_panic(scalars::gcd(a, b))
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
        let Cleared { mut numerators, denominator } = match R::MAKEUP {
            Makeup::Integers(same) => Cleared {
                numerators: (same.read)(poly.coeffs()).to_vec(),
                denominator: BigInt::one(),
            },
            Makeup::Fractions(same) => Cleared::new((same.read)(poly.coeffs()))?,
            _ => {
                let lifted = poly.coeffs().iter().map(|x| lift(x, poly.context()));
                Cleared::new(&lifted.collect::<Result<Vec<_>, _>>()?)?
            }
        };
        let content = scalars::content(&numerators)?;
        let content =
            if numerators.last().is_some_and(Signed::is_negative) { -content } else { content };
        scalars::divide_all(&mut numerators, &content)?;
        Ok(Self {
            part: Poly::new(numerators),
            content: BigRational::new_raw(content, denominator),
        })
    }
}

/// `factor`·`poly` in the ring `R`.
pub(super) fn scaled_image<R: Ring>(
    poly: &Poly<BigInt>,
    factor: &BigRational,
    cx: &R::Context,
) -> Result<Poly<R>, Error> {
    let image = |x: &BigInt| match factor.is_one() {
        true => R::from_bigint_in(x, cx),
        false => from_rational(
            &BigRational::new_raw(scalars::mul(x, factor.numer())?, factor.denom().clone()),
            cx,
        ),
    };
    Ok(Poly::from_parts(poly.coeffs().iter().map(image).collect::<Result<_, _>>()?, cx.clone()))
}
