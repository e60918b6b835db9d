//! Products over residues of several words: multiply in Z[x], then reduce each coefficient once.

use super::sum::{LimbResidue, Sum};
use crate::Error;
use crate::kernel::flat::Flat;
use crate::kernel::rows;
use crate::kernel::window::Window;
use crate::transform::workspace::with_words;

/// Has the contract of [`Multiplier::mul_into`](crate::Multiplier::mul_into). Transforms unless
/// the window's shortest side is at most `base_case`.
pub(super) fn mul_into<R: LimbResidue>(
    out: &mut [R],
    start: usize,
    (a, b): (&[R], &[R]),
    cx: &R::Context,
    base_case: usize,
) -> Result<(), Error> {
    let Some(window) = Window::trim(out, start, a, b, || R::zero_in(cx)) else { return Ok(()) };
    let (transforms, start, width) = (window.narrowest() > base_case, window.start, R::width(cx));
    let sum_width = 2 * width + 1;
    let sums_len = if transforms { sum_width * window.out.len() } else { 0 };
    with_limbs([window.a, window.b], width, sums_len, cx, |a, b, sums| {
        if transforms {
            rows::mul_into(
                sums,
                sum_width,
                start,
                Flat::unsigned(a, width),
                Flat::unsigned(b, width),
            )?;
            let mut pairs = window.out.iter_mut().zip(sums.chunks_exact_mut(sum_width));
            return pairs.try_for_each(|(slot, sum)| R::from_products(sum, cx).map(|x| *slot = x));
        }
        let mut sum = Sum::new(width);
        for (index, slot) in (start..).zip(window.out) {
            sum_diagonal(&mut sum, width, index, a, b)?;
            *slot = sum.take(cx)?;
        }
        Ok(())
    })
}

/// Lends the limbs of two operands, with a residue every `row` limbs, and `spare` more words. The
/// operands are one slice for a square.
pub(super) fn with_limbs<R: LimbResidue>(
    [a, b]: [&[R]; 2],
    row: usize,
    spare: usize,
    cx: &R::Context,
    work: impl FnOnce(&[u64], &[u64], &mut [u64]) -> Result<(), Error>,
) -> Result<(), Error> {
    let is_square = std::ptr::eq(a, b);
    let (a_len, b_len) = (a.len() * row, if is_square { 0 } else { b.len() * row });
    with_words(a_len + b_len + spare, |scratch| {
        let (a_limbs, rest) = scratch.split_at_mut(a_len);
        let (b_limbs, spare) = rest.split_at_mut(b_len);
        flatten(a_limbs, row, a, cx)?;
        flatten(b_limbs, row, b, cx)?;
        work(a_limbs, if is_square { a_limbs } else { b_limbs }, spare)
    })
}

/// As far as both go.
fn flatten<R: LimbResidue>(
    out: &mut [u64],
    row: usize,
    coeffs: &[R],
    cx: &R::Context,
) -> Result<(), Error> {
    let width = R::width(cx);
    if row > width {
        out.fill(0);
    }
    let mut pairs = out.chunks_exact_mut(row).zip(coeffs);
    pairs.try_for_each(|(limbs, coeff)| coeff.write_limbs(&mut limbs[..width], cx))
}

/// Adds coefficient `index` of a·b over the integers to a sum of zero.
#[inline]
fn sum_diagonal(
    sum: &mut Sum,
    width: usize,
    index: usize,
    a: &[u64],
    b: &[u64],
) -> Result<(), Error> {
    let partners = &b[..b.len().min((index + 1) * width)];
    let terms = &a[(index + 1) * width - partners.len()..];
    let mut pairs = terms.chunks_exact(width).zip(partners.rchunks_exact(width));
    if std::ptr::eq(a, b) && pairs.len() > 2 {
        // The terms of a square come in equal pairs, around at most one.
        let (half, middle) = (pairs.len() / 2, pairs.len() % 2);
        pairs.by_ref().take(half).try_for_each(|(x, y)| sum.add_limb_product(x, y))?;
        sum.double();
        return pairs.take(middle).try_for_each(|(x, y)| sum.add_limb_product(x, y));
    }
    pairs.try_for_each(|(x, y)| sum.add_limb_product(x, y))
}
