//! Between Z and the rings Z/p^k, which are words for as long as they fit.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::coeff::Zn;
use crate::coeff::large::BigZn;
use crate::error::Error;
use crate::kernel::bigints::scalars::checked_over;
use crate::poly::Poly;
use crate::ring::Ring;

/// A ring Z/p^k. An element stays valid, with the same least residue, under a larger modulus.
pub(super) trait Residue: Ring {
    fn least(&self) -> BigUint;
}

impl Residue for Zn {
    #[inline]
    fn least(&self) -> BigUint {
        self.value().into()
    }
}

impl Residue for BigZn {
    #[inline]
    fn least(&self) -> BigUint {
        self.value()
    }
}

/// Of a polynomial that is not zero.
pub(super) fn degree<R: Ring>(f: &Poly<R>) -> usize {
    f.coeffs().len() - 1
}

/// Of a polynomial that is not zero.
pub(super) fn leading<R: Ring>(f: &Poly<R>) -> &R {
    &f.coeffs()[degree(f)]
}

pub(super) fn reduced<R: Ring>(f: &Poly<BigInt>, cx: &R::Context) -> Result<Poly<R>, Error> {
    let mut coeffs = Vec::with_capacity(f.coeffs().len());
    for coeff in f.coeffs() {
        coeffs.push(R::from_bigint_in(coeff, cx)?);
    }
    Ok(Poly::from_parts(coeffs, cx.clone()))
}

/// The integer nearest to zero that is congruent to `least`, which is below the modulus.
#[inline]
pub(super) fn centred(least: BigUint, modulus: &BigUint) -> BigInt {
    let complement = modulus - &least;
    if complement < least { -BigInt::from(complement) } else { least.into() }
}

/// f/g, if the primitive g divides f. The constant term of f is not zero.
#[inline]
pub(super) fn cofactor(f: &Poly<BigInt>, g: &Poly<BigInt>) -> Result<Option<Poly<BigInt>>, Error> {
    for (multiple, divisor) in [(&f.coeffs()[0], &g.coeffs()[0]), (leading(f), leading(g))] {
        if divisor.is_zero() || checked_over(multiple, divisor)?.is_none() {
            return Ok(None);
        }
    }
    match f.div_exact(g) {
        Err(Error::InexactDivision) => Ok(None),
        quotient => quotient.map(Some),
    }
}

/// The least k, or one more, with p^k ≥ 2^`bits`. The margin covers the logarithm's error.
#[inline]
pub(super) fn exponent_for(p: u64, bits: u64) -> u64 {
    (bits as f64 / ((p as f64).log2() * (1.0 - 1e-12))) as u64 + 1
}

/// The largest k for which p^k is a word.
#[inline]
pub(super) fn word_exponent(p: u64) -> u64 {
    u64::MAX.ilog(p).into()
}

/// The exponents after `from` on the way to `to`, each at most twice the one before.
#[inline]
pub(super) fn ladder(from: u64, to: u64) -> impl Iterator<Item = u64> {
    let rung = move |halvings: u32| ((to - 1) >> halvings) + 1;
    (0..=to.ilog2() + 1).rev().map(rung).filter(move |&exponent| exponent > from)
}
