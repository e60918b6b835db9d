//! Arithmetic on bare coefficient slices, constant term first.

use std::ops::Range;

use crate::error::{Error, MAX_LEN, try_resize, try_with_capacity};
use crate::kernel::window::product_len;
use crate::memory::try_collect;
use crate::mul::convolution::Convolution;
use crate::poly::Poly;
use crate::ring::{Multiplier, Ring, Wrap};

impl<R: Ring> Poly<R> {
    /// A polynomial over the same ring.
    #[inline]
    pub(super) fn sibling(&self, coeffs: Vec<R>) -> Self {
        Self::from_parts(coeffs, self.context().clone())
    }
}

#[inline]
pub(super) fn zeros<R: Ring>(len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    padded(&[], len, cx)
}

/// The first `len` coefficients, or all if there are fewer.
pub(super) fn head<R>(a: &[R], len: usize) -> &[R] {
    &a[..len.min(a.len())]
}

/// The part of `range` that exists.
pub(super) fn part<R>(a: &[R], range: Range<usize>) -> &[R] {
    head(a, range.end).get(range.start..).unwrap_or_default()
}

/// Exactly `len` coefficients: cut short, or filled up with zeros.
#[inline]
pub(super) fn padded<R: Ring>(a: &[R], len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    if len > MAX_LEN {
        return Err(Error::TooLong);
    }
    let mut copy = try_with_capacity(len)?;
    copy.extend_from_slice(head(a, len));
    copy.resize(len, R::zero_in(cx));
    Ok(copy)
}

/// The top `len` coefficients, highest first.
pub(super) fn reversed<R: Clone>(a: &[R], len: usize) -> Result<Vec<R>, Error> {
    try_collect(a.iter().rev().take(len).cloned())
}

/// `a.to_vec()`, with an error for a refused allocation.
#[inline]
pub(super) fn copied<R: Clone>(a: &[R]) -> Result<Vec<R>, Error> {
    let mut copy = try_with_capacity(a.len())?;
    copy.extend_from_slice(a);
    Ok(copy)
}

pub(super) fn trim<R: Ring>(a: &mut Vec<R>, cx: &R::Context) {
    while a.last().is_some_and(|last| last.is_zero_in(cx)) {
        a.pop();
    }
}

/// The index of the lowest term, or `None` for zero.
pub(super) fn valuation<R: Ring>(a: &[R], cx: &R::Context) -> Option<usize> {
    a.iter().position(|coeff| !coeff.is_zero_in(cx))
}

/// Lengthens `a` with zeros to at least `len` coefficients.
pub(super) fn extend_to<R: Ring>(a: &mut Vec<R>, len: usize, cx: &R::Context) -> Result<(), Error> {
    if a.len() < len { try_resize(a, len, R::zero_in(cx)) } else { Ok(()) }
}

/// `sum += term`, at any two lengths.
pub(super) fn add<R: Ring>(sum: &mut Vec<R>, term: &[R], cx: &R::Context) -> Result<(), Error> {
    extend_to(sum, term.len(), cx)?;
    R::add_slice_in(sum, term, cx)
}

/// Adds `factor` times the next of `terms` to each: the product with x + `factor`, of a polynomial
/// that stands one place up. `None` stands for 1. No method on slices takes runs that overlap.
#[inline]
pub(super) fn add_next_multiples<R: Ring>(
    mut terms: &mut [R],
    factor: Option<&R>,
    cx: &R::Context,
) -> Result<(), Error> {
    while let [term, above @ ..] = terms
        && let Some(next) = above.first()
    {
        match factor {
            Some(factor) => term.try_add_assign_in(&next.try_mul_in(factor, cx)?, cx)?,
            None => term.try_add_assign_in(next, cx)?,
        }
        terms = above;
    }
    Ok(())
}

/// The coefficients of a·b from `start` on. Rounding rings get the schoolbook product, whose
/// error is small beside each coefficient's own terms: a recurrence would amplify any other.
pub(super) fn window_into<R: Ring>(
    out: &mut [R],
    start: usize,
    a: &[R],
    b: &[R],
    cx: &R::Context,
) -> Result<(), Error> {
    if !R::EXACT {
        R::schoolbook_in(out, start, a, b, cx)
    } else if std::ptr::eq(a, b) {
        R::Multiplier::default().square_into(out, start, a, cx)
    } else {
        R::Multiplier::default().mul_into(out, start, a, b, cx)
    }
}

/// The coefficients of a·b in `range`.
pub(super) fn window<R: Ring>(
    a: &[R],
    b: &[R],
    range: Range<usize>,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let mut out = zeros(range.len(), cx)?;
    window_into(&mut out, range.start, a, b, cx)?;
    Ok(out)
}

/// a·b modulo x^`len`, with no zeros added.
pub(super) fn low_product<R: Ring>(
    a: &[R],
    b: &[R],
    len: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    window(a, b, 0..product_len(a.len(), b.len()).min(len), cx)
}

pub(super) fn product<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    low_product(a, b, usize::MAX, cx)
}

/// For sums of `terms` products of up to `full` coefficients that may be taken modulo x^n - 1 for
/// any n from `least` on. It wraps around only where that shortens a transform.
pub(super) fn wrapping<R: Ring>(
    least: usize,
    full: usize,
    terms: usize,
    cx: &R::Context,
) -> Convolution<R> {
    let len = least.next_power_of_two();
    (len < full)
        .then(|| Convolution::new(Wrap::Cyclic, len, terms, cx))
        .filter(Convolution::transforms)
        .unwrap_or_else(|| Convolution::new(Wrap::Plain, full, terms, cx))
}

/// Completes a product whose leading term alone wrapped around, onto the constant term.
pub(super) fn unwrap_leading<R: Ring>(
    wrapped: &mut Vec<R>,
    leading: R,
    cx: &R::Context,
) -> Result<(), Error> {
    wrapped[0].try_sub_assign_in(&leading, cx)?;
    wrapped.push(leading);
    Ok(())
}
