//! Division in Z[x]: term by term when it is short, and through one integer when it is exact.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::recurrence::{direct_len, one_by_one};
use crate::algebra::dense::{padded, zeros};
use crate::algebra::growth::foresee;
use crate::algebra::scalars::{CONSTANT, LEADING};
use crate::error::Error;
use crate::kernel::bigints::packing::{Verdict, exact_quotient};
use crate::kernel::bigints::scalars::{checked_over, small};
use crate::kernel::bigints::{Sum, words};

#[inline(always)]
fn divide_term(term: &mut BigInt, pivot: &BigInt, what: &'static str) -> Result<(), Error> {
    if !pivot.is_one() {
        *term = checked_over(term, pivot)?.ok_or_else(|| Error::not_invertible(what))?;
    }
    Ok(())
}

/// The quotient and the remainder, unless both the quotient and b are long.
#[inline]
pub(in crate::algebra) fn short_div_rem(
    a: &[BigInt],
    b: &[BigInt],
) -> Result<Option<[Vec<BigInt>; 2]>, Error> {
    let (leading, lower) = b.split_last().ok_or(Error::DivisionByZero)?;
    let (degree, terms) = (lower.len(), a.len().saturating_sub(lower.len()));
    if degree.min(terms) > 8 && degree.min(terms) > direct_len(b) {
        return Ok(None);
    }
    foresee(terms, &[a, b], &(), &|len| {
        let [mut top, _] = term_by_term(&a[terms - len..], leading, lower)?;
        top.reverse();
        Ok(top)
    })?;
    term_by_term(a, leading, lower).map(Some)
}

#[inline]
fn term_by_term(
    a: &[BigInt],
    leading: &BigInt,
    lower: &[BigInt],
) -> Result<[Vec<BigInt>; 2], Error> {
    let (degree, terms) = (lower.len(), a.len().saturating_sub(lower.len()));
    let (mut quotient, mut sum) = (zeros::<BigInt>(terms, &())?, Sum::default());
    for k in (0..terms).rev() {
        let (rest, done) = quotient.split_at_mut(k + 1);
        sum.add(&a[k + degree]);
        done.iter().zip(lower.iter().rev()).for_each(|(x, y)| sum.sub_product(x, y));
        sum.take_into(&mut rest[k])?;
        divide_term(&mut rest[k], leading, LEADING)?;
    }
    let mut remainder = zeros::<BigInt>(a.len() - terms, &())?;
    for (k, slot) in remainder.iter_mut().enumerate() {
        sum.add(&a[k]);
        quotient.iter().zip(lower[..=k].iter().rev()).for_each(|(x, y)| sum.sub_product(x, y));
        sum.take_into(slot)?;
    }
    Ok([quotient, remainder])
}

/// a/b modulo x^`len`, if that is short.
#[inline]
pub(in crate::algebra) fn short_series(
    a: &[BigInt],
    b: &[BigInt],
    len: usize,
) -> Result<Option<Vec<BigInt>>, Error> {
    if let Some(unit @ (1 | -1)) = b.first().and_then(small)
        && let Some((terms, _)) = words::recurrence(len, a, b, |_| 1, |_| Some(unit))
    {
        return Ok(Some(terms));
    }
    if b.first().is_none_or(Zero::is_zero) || len > 8 && len > direct_len(b) {
        return Ok(None);
    }
    let mut terms = padded(a, len, &())?;
    let finish = |_, term: &mut BigInt| divide_term(term, &b[0], CONSTANT).map(|()| BigInt::one());
    one_by_one(&mut terms, 0, b, finish)?;
    Ok(Some(terms))
}

/// a/b, or [`Error::InexactDivision`], if one division of integers tells which.
#[inline]
pub(in crate::algebra) fn by_packing(
    a: &[BigInt],
    b: &[BigInt],
) -> Result<Option<Vec<BigInt>>, Error> {
    if b.len() <= 1 {
        return Ok(None);
    }
    match exact_quotient(a, b)? {
        Verdict::Quotient(quotient) => Ok(Some(quotient)),
        Verdict::Inexact => Err(Error::InexactDivision),
        Verdict::Unknown => Ok(None),
    }
}
