//! Logarithms and exponentials of series, through x·d/dx, which keeps every term in its place.

use super::quotient::{divide, inverse};
use super::recurrence::{BlockProduct, solve};
use crate::algebra::dense::{copied, head, padded};
use crate::algebra::scalars::{CONSTANT, Pivot, Reciprocals, integers};
use crate::algebra::sparse::Sparse;
use crate::algebra::thresholds::{EXP_BLOCKS, EXP_BY_BLOCKS};
use crate::error::Error;
use crate::ring::{Ring, RingExt};

/// x·f'.
fn weighted<R: Ring>(f: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    let mut terms = copied(f)?;
    R::mul_slice_in(&mut terms, &integers(0..f.len(), cx)?, cx)?;
    Ok(terms)
}

/// x·f'/f modulo x^`len`; `pivot` is f's constant coefficient.
fn log_derivative<R: Ring>(
    f: &[R],
    pivot: &Pivot<R>,
    len: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let mut terms = padded(&weighted(head(f, len), cx)?, len, cx)?;
    divide(&mut terms, f, pivot, cx)?;
    Ok(terms)
}

/// log(f/f(0)) modulo x^`len`.
pub(super) fn log<R: Ring>(f: &[R], len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let reciprocals = Reciprocals::below(len, cx)?;
    let pivot = f.first().map_or(Ok(Pivot::One), |first| Pivot::new(first, CONSTANT, cx))?;
    let mut terms = log_derivative(f, &pivot, len, cx)?;
    reciprocals.divide_each(terms.get_mut(1..).unwrap_or_default(), 1, cx)?;
    Ok(terms)
}

/// exp(h - h(0)) modulo x^`len`.
pub(super) fn exp<R: Ring>(h: &[R], len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let reciprocals = Reciprocals::below(len, cx)?;
    let mut kernel = weighted(head(h, len), cx)?;
    R::neg_slice_in(&mut kernel, cx)?;
    let mut f = padded(&[R::one_in(cx)], len, cx)?;
    integrate(&mut f, &kernel, &reciprocals, cx)?;
    Ok(f)
}

/// Completes f, given as 1 and zeros, to the solution of x·f' + `kernel`·f = 0.
fn integrate<R: Ring>(
    f: &mut [R],
    kernel: &[R],
    reciprocals: &Reciprocals<R>,
    cx: &R::Context,
) -> Result<(), Error> {
    let len = f.len();
    let kernel = head(kernel, len);
    let finish = |n, x: &mut R| if n == 0 { Ok(()) } else { reciprocals.divide(x, n, cx) };
    if let Some(sparse) = Sparse::series(kernel, cx) {
        return sparse.solve(f, false, &finish, cx);
    } else if kernel.len() < EXP_BY_BLOCKS || matches!(reciprocals, Reciprocals::OneByOne) {
        return solve(f, 0, kernel, &finish, cx);
    }
    let block = len.div_ceil(EXP_BLOCKS).min(kernel.len() - 1).next_power_of_two();
    let first = &mut f[..block];
    integrate(first, kernel, reciprocals, cx)?;
    let mut minus_inverse = inverse(first, &Pivot::One, block, cx)?;
    R::neg_slice_in(&mut minus_inverse, cx)?;
    let mut product = BlockProduct::new(kernel, block, len, cx)?;
    let (first, minus_inverse) = (product.prepare(first)?, product.prepare(&minus_inverse)?);
    for start in (block..len).step_by(block) {
        // The first block solves the equation without the earlier blocks' carry, so varying the
        // constant gives the next: first·∫(-carry/first).
        let (done, rest) = f[..len.min(start + block)].split_at_mut(start);
        product.advance(rest, &done[start - block..])?;
        product.multiply(rest, &minus_inverse)?;
        reciprocals.divide_each(rest, start, cx)?;
        product.multiply(rest, &first)?;
    }
    Ok(())
}

/// (f/f(0))^`exponent` modulo x^`len`; `pivot` is f(0).
pub(super) fn normalized_power<R: Ring>(
    f: &[R],
    pivot: &Pivot<R>,
    exponent: u64,
    reciprocals: &Reciprocals<R>,
    len: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let mut kernel = log_derivative(f, pivot, len, cx)?;
    R::scale_slice_in(&mut kernel, &R::from_u64_in(exponent, cx)?.try_neg(cx)?, cx)?;
    let mut power = padded(&[R::one_in(cx)], len, cx)?;
    integrate(&mut power, &kernel, reciprocals, cx)?;
    Ok(power)
}
