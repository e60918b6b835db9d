//! Composition of series in O(M(n) log n), after Kinoshita and Li (2024), and reversion by it.
//!
//! f(g(x)) is one coefficient in y of rev(f)(y)/(1 - y·g(x)). Multiplying through by the
//! denominator at -x makes it even in x, which halves the precision and doubles the degree in y.

use super::plain::horner;
use crate::algebra::dense::{add, copied, head, low_product, padded, product, reversed, zeros};
use crate::algebra::middle::Middle;
use crate::algebra::scalars::Pivot;
use crate::algebra::thresholds::KINOSHITA_LI;
use crate::error::{Error, try_with_capacity};
use crate::poly::Poly;
use crate::ring::Ring;

/// A polynomial in y whose coefficients are series in x, each a row of `width` terms.
struct Grid<R> {
    terms: Vec<R>,
    width: usize,
}

impl<R: Ring> Grid<R> {
    fn rows(&self) -> usize {
        self.terms.len() / self.width
    }

    /// Every `step`-th term of each row from the `first`, with the rows `stride` apart.
    fn spread(
        &self,
        first: usize,
        step: usize,
        stride: usize,
        cx: &R::Context,
    ) -> Result<Vec<R>, Error> {
        let mut packed = zeros::<R>(self.rows() * stride, cx)?;
        for (slots, row) in packed.chunks_mut(stride).zip(self.terms.chunks(self.width)) {
            let terms = row.iter().skip(first).step_by(step);
            slots.iter_mut().zip(terms).for_each(|(slot, term)| slot.clone_from(term));
        }
        // The last row's padding only lengthens products.
        packed.truncate(packed.len() - (stride - 1) / 2);
        Ok(packed)
    }
}

/// The top k coefficients in y, up to the degree of f, of rev(f)/`denominator`, where the
/// denominator has degree k in y, is 1 at x = 0, and has at least two terms a row.
fn top_of_quotient<R: Ring>(
    f: &[R],
    denominator: &Grid<R>,
    cx: &R::Context,
) -> Result<Grid<R>, Error> {
    let (degree, width) = (denominator.rows() - 1, denominator.width);
    // With z = x², the denominator is even(z) + x·odd(z), and its product with itself at -x is
    // even² - z·odd². Rows lie far enough apart for their products not to meet.
    let half = width.div_ceil(2);
    let stride = 2 * half - 1;
    let (even, mut odd) =
        (denominator.spread(0, 2, stride, cx)?, denominator.spread(1, 2, stride, cx)?);
    let inner = if half == 1 {
        reversed(&padded(f, 2 * degree, cx)?, 2 * degree)?
    } else {
        let mut packed = product(&even, &even, cx)?;
        R::sub_slice_in(&mut packed[1..], &product(&odd, &odd, cx)?, cx)?;
        let mut terms = try_with_capacity(packed.len().div_ceil(stride) * half)?;
        // The shift spills onto the next row's constant, which is known.
        packed[stride..].iter_mut().step_by(stride).for_each(|x| *x = R::zero_in(cx));
        packed.chunks(stride).for_each(|row| terms.extend_from_slice(&row[..half]));
        drop(packed);
        top_of_quotient(f, &Grid { terms, width: half }, cx)?.spread(0, 1, stride, cx)?
    };
    R::neg_slice_in(&mut odd, cx)?;
    let mut terms = zeros::<R>(degree * width, cx)?;
    let middle = Middle::new(&inner, degree * stride..inner.len(), even.len(), cx)?;
    for (parity, factor) in [even, odd].iter().enumerate() {
        let packed = middle.times(factor)?;
        for (row, found) in terms.chunks_mut(width).zip(packed.chunks(stride)) {
            let slots = row.iter_mut().skip(parity).step_by(2);
            slots.zip(found).for_each(|(slot, term)| slot.clone_from(term));
        }
    }
    Ok(Grid { terms, width })
}

/// f(g) modulo x^`len`, for g(0) = 0.
pub(super) fn compose<R: Ring>(
    f: &[R],
    g: &[R],
    len: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let (f, g) = (head(f, len), head(g, len));
    if R::EXACT && f.len() >= KINOSHITA_LI {
        // Just past a power of two there is a further level, and the rows have padding. A few
        // steps of Horner's rule cost less: each needs a term fewer of what it multiplies by g.
        if (1..=len.ilog2() as usize / 2).contains(&(len - (1 << len.ilog2()))) {
            let mut sum = low_product(&compose(&f[1..], g, len - 1, cx)?, g, len, cx)?;
            return add(&mut sum, &f[..1], cx).map(|()| sum);
        }
        let mut terms = padded(&[R::one_in(cx)], 2 * len, cx)?;
        let quotient = R::sub_slice_in(&mut terms[len..], g, cx)
            .and_then(|()| top_of_quotient(f, &Grid { terms, width: len }, cx));
        // Its denominators can overflow a machine integer where the powers of g do not.
        if !matches!(quotient, Err(Error::Overflow { .. })) {
            return Ok(quotient?.terms);
        }
    }
    horner(f, g, len, cx)
}

/// The g with f(g) = x modulo x^`len`, for f(0) = 0.
pub(super) fn revert<R: Ring>(f: &[R], len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let what = "the coefficient of x";
    let mut g = padded(&[R::zero_in(cx), R::one_in(cx)], len.max(2), cx)?;
    Pivot::new(f.get(1).ok_or(Error::not_invertible(what))?, what, cx)?.divide(&mut g[1], cx)?;
    let steps = g.len() - 1;
    for halvings in (0..steps.next_power_of_two().ilog2()).rev() {
        // Newton's step g - (f(g) - x)/f'(g), where g' may stand for 1/f'(g) at the price of one
        // term. No integer is divided by, so it serves every characteristic.
        let next = steps.div_ceil(1 << halvings) + 1;
        let (low, high) = g[..next].split_at_mut(next / 2 + 1);
        let image = compose(f, low, next, cx)?;
        let slope = Poly::from_parts(copied(low)?, cx.clone()).try_derivative()?;
        let error = image.get(low.len()..).unwrap_or_default();
        R::sub_slice_in(high, &low_product(error, slope.coeffs(), high.len(), cx)?, cx)?;
    }
    g.truncate(len);
    Ok(g)
}
