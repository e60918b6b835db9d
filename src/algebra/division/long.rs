//! Division of coefficient slices. A result holds the remainder in the divisor's degree many low
//! places and the quotient above them, just where the dividend stood.

use super::blocks::BlockDivisor;
use super::direct::{divide_by_dots, divide_directly, quotient_in_place, suits_dots};
use crate::algebra::dense::{copied, low_product, reversed, trim};
use crate::algebra::packed::{self, packs};
use crate::algebra::rings::is_modular;
use crate::algebra::scalars::{LEADING, Pivot, powers};
use crate::algebra::series::quotient;
use crate::algebra::sparse::Sparse;
use crate::algebra::thresholds::{NEWTON_BLOCKS, SHORT_QUOTIENT};
use crate::error::Error;
use crate::memory::try_collect;
use crate::ring::Ring;

#[inline]
pub(super) fn leading_pivot<R: Ring>(b: &[R], cx: &R::Context) -> Result<Pivot<R>, Error> {
    let Some(leading) = b.last() else { return Err(Error::DivisionByZero) };
    Pivot::new(leading, LEADING, cx)
}

/// The quotient alone.
pub(super) fn quotient<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    let pivot = leading_pivot(b, cx)?;
    let mut top = copied(a.get(b.len() - 1..).unwrap_or_default())?;
    quotient_in_place(&mut top, b, &pivot, cx)?;
    Ok(top)
}

/// The remainder and the quotient.
pub(super) fn divide<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    divide_by(a, b, &leading_pivot(b, cx)?, cx)
}

fn divide_by<R: Ring>(
    a: &[R],
    b: &[R],
    pivot: &Pivot<R>,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let (degree, mut a) = (b.len() - 1, copied(a)?);
    let terms = a.len().saturating_sub(degree);
    let is_long = degree.min(terms) >= NEWTON_BLOCKS && terms >= degree / 2;
    let is_long = is_long && !packs::<R>(terms, cx) && is_modular::<R>(cx);
    if is_long && pivot.is_exact_unit() && Sparse::divisor(b, cx).is_none() {
        // An inverse of half the length serves twice, for less than the longer one would cost.
        let wrap = degree.next_power_of_two();
        let block = if terms >= 2 * wrap { wrap } else { terms.div_ceil(2).min(wrap / 2) };
        BlockDivisor::new(b, pivot, block, cx)?.divide(
            &mut a,
            b,
            pivot,
            &mut Default::default(),
            cx,
        )?;
    } else {
        divide_directly(&mut a, b, pivot, cx)?;
    }
    Ok(a)
}

/// The quotient and the remainder.
pub(in crate::algebra) fn div_rem<R: Ring>(
    a: &[R],
    b: &[R],
    cx: &R::Context,
) -> Result<(Vec<R>, Vec<R>), Error> {
    let pivot = leading_pivot(b, cx)?;
    let Some((low, top)) = a.split_at_checked(b.len() - 1) else {
        return Ok((Vec::new(), copied(a)?));
    };
    let sparse = if top.len() > SHORT_QUOTIENT { Sparse::divisor(b, cx) } else { None };
    if sparse.is_none() && packs::<R>(usize::MAX, cx) {
        return packed::div_rem(a, b, cx);
    } else if sparse.is_some() || !low.is_empty() && suits_dots::<R>(top.len(), low.len(), cx) {
        // These cost little more than a copy, so the parts are copied to where they stay.
        let (mut low, mut top) = (copied(low)?, copied(top)?);
        match sparse {
            Some(sparse) => sparse.divide(&mut low, &mut top, &pivot, cx)?,
            None => divide_by_dots(&mut low, &mut top, b, &pivot, cx)?,
        }
        trim(&mut low, cx);
        return Ok((top, low));
    }
    split(divide_by(a, b, &pivot, cx)?, b, cx)
}

/// Takes a division's result apart, into the quotient and the remainder.
#[inline]
pub(super) fn split<R: Ring>(
    mut result: Vec<R>,
    b: &[R],
    cx: &R::Context,
) -> Result<(Vec<R>, Vec<R>), Error> {
    let quotient = try_collect(result.drain(result.len().min(b.len() - 1)..))?;
    trim(&mut result, cx);
    Ok((quotient, result))
}

/// Divides c^n·a by b, where c leads b and the quotient has n terms, with no scalar division.
pub(super) fn pseudo_divide<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    let (leading, lower) = b.split_last().ok_or(Error::DivisionByZero)?;
    let mut a = copied(a)?;
    let Some((low, top)) = a.split_at_mut_checked(lower.len()) else { return Ok(a) };
    let powers = powers(leading, top.len(), cx)?;
    let Some(highest) = powers.last() else { return Ok(a) };
    // In the reversed polynomials, substituting c·x for x makes b a multiple of a monic one.
    let mut monic = reversed(b, top.len())?;
    monic[0] = R::one_in(cx);
    R::mul_slice_in(&mut monic[1..], &powers, cx)?;
    top.reverse();
    R::mul_slice_in(top, &powers, cx)?;
    quotient::divide(top, &monic, &Pivot::One, cx)?;
    top.reverse();
    R::mul_slice_in(top, &powers, cx)?;
    R::scale_slice_in(low, &highest.try_mul_in(leading, cx)?, cx)?;
    R::sub_slice_in(low, &low_product(top, b, low.len(), cx)?, cx)?;
    Ok(a)
}
