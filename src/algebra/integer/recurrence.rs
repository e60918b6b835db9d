//! Linear recurrences whose terms are fractions, kept over their least common denominator.
//!
//! Term k is (`terms[k]` - Σ term i·`kernel[k - i]` over i < k)/pivot(k). The denominator grows only
//! by what a pivot does not cancel, so it needs no gcd longer than a pivot.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::algebra::dense::{head, window};
use crate::error::Error;
use crate::kernel::bigints::Sum;
use crate::kernel::bigints::scalars::{gcd, max_bits, mul, over, scale_all};
use crate::ring::Ring;

/// Term by term is fastest while the terms times the limbs of the kernel are at most this.
pub(in crate::algebra) const DIRECT_LIMBS: usize = 96;
const FEWEST_DIRECT: usize = 8;

/// Divides term k by its pivot, as far as that goes, and returns the positive rest of the pivot.
pub(in crate::algebra) type Finish<'a> = &'a dyn Fn(usize, &mut BigInt) -> Result<BigInt, Error>;

/// What a [`Finish`] does with this pivot, which is not zero.
#[inline]
pub(in crate::algebra) fn cancel(term: &mut BigInt, pivot: &BigInt) -> Result<BigInt, Error> {
    if pivot.is_one() {
        return Ok(BigInt::one());
    }
    let shared = gcd(term, pivot)?;
    let shared = if pivot.is_negative() { -shared } else { shared };
    if !shared.is_one() {
        *term = over(term, &shared)?;
    }
    over(pivot, &shared)
}

/// The most terms that are found one by one with this kernel.
#[inline]
pub(in crate::algebra) fn direct_len(kernel: &[BigInt]) -> usize {
    (DIRECT_LIMBS / (max_bits(kernel) as usize / 64 + 1)).max(FEWEST_DIRECT)
}

/// Replaces `terms`, which are numbered from `first`, by the numerators of the solution, and returns
/// their denominator.
#[inline]
pub(in crate::algebra) fn solve(
    terms: &mut [BigInt],
    first: usize,
    kernel: &[BigInt],
    finish: Finish,
) -> Result<BigInt, Error> {
    let kernel = head(kernel, terms.len());
    if terms.len() <= FEWEST_DIRECT || terms.len() <= direct_len(kernel) {
        return one_by_one(terms, first, kernel, finish);
    }
    let (early, late) = terms.split_at_mut(terms.len().next_power_of_two() / 2);
    let early_denominator = solve(early, first, kernel, finish)?;
    scale_all(late, &early_denominator)?;
    let lags = kernel.len().saturating_sub(1);
    let recent = &early[early.len().saturating_sub(lags)..];
    let reached = recent.len()..recent.len() + late.len().min(lags);
    BigInt::sub_slice_in(late, &window(recent, kernel, reached, &())?, &())?;
    let late_denominator = solve(late, first + early.len(), kernel, finish)?;
    scale_all(early, &late_denominator)?;
    mul(&early_denominator, &late_denominator)
}

/// [`solve`] with no product of polynomials.
#[inline]
pub(in crate::algebra) fn one_by_one(
    terms: &mut [BigInt],
    first: usize,
    kernel: &[BigInt],
    finish: impl Fn(usize, &mut BigInt) -> Result<BigInt, Error>,
) -> Result<BigInt, Error> {
    let lags = kernel.get(1..).unwrap_or_default();
    let (mut denominator, mut sum) = (BigInt::one(), Sum::default());
    for k in 0..terms.len() {
        let (done, rest) = terms.split_at_mut(k);
        sum.add_product(&rest[0], &denominator);
        done.iter().rev().zip(lags).for_each(|(term, lag)| sum.sub_product(term, lag));
        sum.take_into(&mut rest[0])?;
        let factor = finish(first + k, &mut rest[0])?;
        if !factor.is_one() {
            scale_all(done, &factor)?;
            scale_all(std::slice::from_mut(&mut denominator), &factor)?;
        }
    }
    Ok(denominator)
}
