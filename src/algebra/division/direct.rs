//! Division in place with no preparation. The remainder is left in the divisor's degree many low
//! places, and the quotient above it.

use crate::algebra::dense::{low_product, reversed};
use crate::algebra::packed::{pack, packs, unpack_into};
use crate::algebra::scalars::Pivot;
use crate::algebra::series::quotient;
use crate::algebra::sparse::Sparse;
use crate::algebra::thresholds::{DIVISION_BY_DOTS, SHORT_QUOTIENT, TERMWISE_DIVISION};
use crate::error::Error;
use crate::kernel::bits;
use crate::ring::sums::{has_lazy_sums, lazy_limit, reversed_dot, word_modulus};
use crate::ring::{Ring, RingExt};

/// Whether `terms` of a quotient by this `degree`, and the remainder, are best found one by one.
#[inline]
pub(super) fn suits_dots<R: Ring>(terms: usize, degree: usize, cx: &R::Context) -> bool {
    let [always, without_vectors] = DIVISION_BY_DOTS;
    let is_short = degree.min(terms) <= lazy_limit::<R>(without_vectors, cx);
    has_lazy_sums::<R>()
        && match word_modulus::<R>(cx) {
            Some(modulus) => {
                degree <= always || modulus >> 31 != 0 && is_short && terms > SHORT_QUOTIENT
            }
            None => is_short,
        }
}

#[inline]
fn quotient_by_dots<R: Ring>(
    top: &mut [R],
    lower: &[R],
    pivot: &Pivot<R>,
    cx: &R::Context,
) -> Result<(), Error> {
    for place in (0..top.len()).rev() {
        let (rest, known) = top.split_at_mut(place + 1);
        let reach = known.len().min(lower.len());
        if reach > 0 {
            // The newest term comes last: all the others need not wait for it.
            let sum = reversed_dot(&lower[lower.len() - reach..], &known[..reach], cx)?;
            rest[place].try_sub_assign_in(&sum, cx)?;
        }
        pivot.divide(&mut rest[place], cx)?;
    }
    Ok(())
}

/// Takes a dividend, cut at b's degree, to the remainder and the quotient.
#[inline]
pub(super) fn divide_by_dots<R: Ring>(
    low: &mut [R],
    top: &mut [R],
    b: &[R],
    pivot: &Pivot<R>,
    cx: &R::Context,
) -> Result<(), Error> {
    quotient_by_dots(top, &b[..low.len()], pivot, cx)?;
    for (index, rest) in low.iter_mut().enumerate() {
        rest.try_sub_assign_in(&reversed_dot(top, &b[..=index], cx)?, cx)?;
    }
    Ok(())
}

/// Replaces the dividend's terms from b's degree up, which are all it depends on, by the quotient.
pub(super) fn quotient_in_place<R: Ring>(
    top: &mut [R],
    b: &[R],
    pivot: &Pivot<R>,
    cx: &R::Context,
) -> Result<(), Error> {
    let lower = &b[..b.len() - 1];
    if lower.is_empty() {
        return pivot.divide_all(top, cx);
    } else if !packs::<R>(top.len(), cx)
        && suits_dots::<R>(top.len(), lower.len().min(top.len()), cx)
    {
        return quotient_by_dots(top, lower, pivot, cx);
    }
    top.reverse();
    quotient::divide(top, &reversed(b, top.len())?, pivot, cx)?;
    top.reverse();
    Ok(())
}

/// In linear time if the quotient is short, or b is short or sparse.
pub(super) fn divide_directly<R: Ring>(
    a: &mut [R],
    b: &[R],
    pivot: &Pivot<R>,
    cx: &R::Context,
) -> Result<(), Error> {
    let degree = b.len() - 1;
    let Some((low, top @ [_, ..])) = a.split_at_mut_checked(degree) else { return Ok(()) };
    let terms = top.len();
    if degree == 0 {
        return pivot.divide_all(top, cx);
    } else if terms > SHORT_QUOTIENT
        && let Some(sparse) = Sparse::divisor(b, cx)
    {
        return sparse.divide(low, top, pivot, cx);
    } else if packs::<R>(terms, cx) {
        let mut rest = pack(a)?;
        unpack_into(&mut a[degree..], &bits::div_rem(&mut rest, &pack(b)?)?);
        unpack_into(&mut a[..degree], &rest);
        return Ok(());
    } else if suits_dots::<R>(terms, degree, cx) {
        return divide_by_dots(low, top, b, pivot, cx);
    }
    let is_short = terms <= SHORT_QUOTIENT || R::EXACT && terms.max(degree) <= TERMWISE_DIVISION;
    if R::COMMUTATIVE && is_short && R::one_in(cx).try_neg(cx).is_ok() {
        for shift in (0..terms).rev() {
            let (low, top) = a[shift..].split_at_mut(degree);
            pivot.divide(&mut top[0], cx)?;
            R::add_scaled_in(low, &b[..degree], &top[0].try_neg(cx)?, cx)?;
        }
        return Ok(());
    }
    quotient_in_place(top, b, pivot, cx)?;
    R::sub_slice_in(low, &low_product(top, b, low.len(), cx)?, cx)
}
