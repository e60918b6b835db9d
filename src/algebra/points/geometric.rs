//! Points a, a·r, a·r², ..., by Bluestein's chirp transform: with T(k) = k(k - 1)/2,
//! i·j = T(i + j) - T(i) - T(j), which makes the values one middle product.

use crate::algebra::dense::{copied, low_product, padded, window};
use crate::algebra::rings::is_modular;
use crate::algebra::scalars::{accumulate, powers};
use crate::algebra::thresholds::CHIRP;
use crate::error::{Error, try_vec};
use crate::ring::{Ring, RingExt};

/// A progression whose first point and ratio are units.
pub(super) struct Geometric<'a, R: Ring> {
    points: &'a [R],
    ratio: R,
    /// Of the first point and of the ratio.
    inverses: [R; 2],
    cx: &'a R::Context,
}

impl<'a, R: Ring> Geometric<'a, R> {
    /// `None` for other points, which two products nearly always show. Where numbers grow or
    /// round, the chirp would be far too large.
    pub(super) fn recognise(points: &'a [R], cx: &'a R::Context) -> Result<Option<Self>, Error> {
        let mul = |x: &R, y: &R| x.try_mul_in(y, cx);
        if points.len() < CHIRP
            || !R::COMMUTATIVE
            || !is_modular::<R>(cx)
            || mul(&points[0], &points[2])? != mul(&points[1], &points[1])?
        {
            return Ok(None);
        }
        let (Ok(first), Ok(second)) = (points[0].inverse_in(cx), points[1].inverse_in(cx)) else {
            return Ok(None);
        };
        let (ratio, inverse_ratio) = (mul(&points[1], &first)?, mul(&points[0], &second)?);
        let mut later = copied(&points[..points.len() - 1])?;
        R::scale_slice_in(&mut later, &ratio, cx)?;
        let inverses = [first, inverse_ratio];
        Ok((later == points[1..]).then_some(Self { points, ratio, inverses, cx }))
    }

    /// The values of f, which is not zero, at the points.
    pub(super) fn evaluate(&self, f: &[R]) -> Result<Vec<R>, Error> {
        let (count, cx) = (self.points.len(), self.cx);
        let mut terms = copied(f)?;
        scale_variable(&mut terms, &self.points[0], cx)?;
        let rising = chirp(&self.ratio, f.len() + count - 1, cx)?;
        self.transform(terms, &rising, &chirp(&self.inverses[1], f.len().max(count), cx)?)
    }

    /// The values at the powers of the ratio, given its chirp and its inverse's.
    fn transform(&self, mut terms: Vec<R>, rising: &[R], falling: &[R]) -> Result<Vec<R>, Error> {
        R::mul_slice_in(&mut terms, falling, self.cx)?;
        terms.reverse();
        let mut values = window(&terms, rising, terms.len() - 1..rising.len(), self.cx)?;
        R::mul_slice_in(&mut values, falling, self.cx)?;
        Ok(values)
    }

    /// Lagrange's formula, after Bostan and Schost. With U(k) = (1 - r)···(1 - r^k), both
    /// M = Π (x - r^i) and its derivative at the points have closed forms. `None` if a difference
    /// of two points is no unit.
    pub(super) fn interpolate(&self, values: &[R]) -> Result<Option<Vec<R>>, Error> {
        let (n, cx) = (self.points.len(), self.cx);
        let mut factors = try_vec(R::one_in(cx), n + 1)?;
        R::sub_slice_in(&mut factors[1..], &powers(&self.ratio, n + 1, cx)?[1..], cx)?;
        let mut products = copied(&factors)?;
        accumulate(&mut products, cx)?;
        let Ok(last) = products[n - 1].inverse_in(cx) else { return Ok(None) };
        // 1/U(n - 1 - i), and then 1/U(i) with the sign of (-1)^i.
        factors[n] = last;
        factors.reverse();
        factors.truncate(n);
        accumulate(&mut factors, cx)?;
        let (mut signed, backward) = (copied(&factors)?, factors);
        signed.reverse();
        scale_variable(&mut signed, &R::one_in(cx).try_neg(cx)?, cx)?;
        let (rising, falling) =
            (chirp(&self.ratio, 2 * n - 1, cx)?, chirp(&self.inverses[1], n, cx)?);

        // M'(r^i) = (-1)^i·U(i)·U(n - 1 - i)·r^(T(n - 1) - T(n - 1 - i)).
        let mut weights = copied(&rising[..n])?;
        weights.reverse();
        [&signed[..], &backward, values]
            .iter()
            .try_for_each(|x| R::mul_slice_in(&mut weights, x, cx))?;
        R::scale_slice_in(&mut weights, &falling[n - 1], cx)?;
        // Σ weight/(1 - r^i·x) has the weighted power sums as its coefficients.
        let mut result = self.transform(weights, &rising, &falling)?;
        // M reversed has the terms (-1)^k·r^T(k)·U(n)/(U(k)·U(n - k)), which on a whole group are 0.
        if !products[n].is_zero_in(cx) {
            R::mul_slice_in(&mut signed, &rising, cx)?;
            R::mul_slice_in(&mut signed[1..], &backward, cx)?;
            R::scale_slice_in(&mut signed[1..], &products[n], cx)?;
            result = low_product(&result, &signed, n, cx)?;
        }
        result.reverse();
        scale_variable(&mut result, &self.inverses[0], cx)?;
        Ok(Some(result))
    }
}

/// Takes f(x) to f(`factor`·x).
fn scale_variable<R: Ring>(f: &mut [R], factor: &R, cx: &R::Context) -> Result<(), Error> {
    if *factor == R::one_in(cx) {
        return Ok(());
    }
    R::mul_slice_in(f, &powers(factor, f.len(), cx)?, cx)
}

/// `base`^T(k) for k below `len`, a row at a time: T(k + w) = T(k) + k·w + T(w), and from one row
/// to the next that step grows by w².
fn chirp<R: Ring>(base: &R, len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let width = len.isqrt();
    let mut terms = padded(&[R::one_in(cx)], len.max(width + 1), cx)?;
    terms[1..=width].clone_from_slice(&powers(base, width, cx)?);
    accumulate(&mut terms[..=width], cx)?;
    let stride = base.try_pow(width as u64, cx)?;
    let (mut steps, growth) = (powers(&stride, width, cx)?, stride.try_pow(width as u64, cx)?);
    R::scale_slice_in(&mut steps, &terms[width], cx)?;
    for start in (width..len).step_by(width) {
        let (done, row) = terms[start - width..len.min(start + width)].split_at_mut(width);
        row.clone_from_slice(&done[..row.len()]);
        R::mul_slice_in(row, &steps, cx)?;
        R::scale_slice_in(&mut steps, &growth, cx)?;
    }
    terms.truncate(len);
    Ok(terms)
}
