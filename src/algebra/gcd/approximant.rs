//! Padé approximants and minimal polynomials: Euclid's algorithm on x^n and a series, stopped halfway.

use num_rational::BigRational;

use super::euclid::Euclid;
use super::matrix::Matrix;
use crate::algebra::dense::{head, low_product, reversed, trim, zeros};
use crate::algebra::lift::{from_rational, lift};
use crate::algebra::rings::{invalid, is_integers, require_field, require_len, require_members};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::{FixedRing, Ring};

impl<R: Ring> Poly<R> {
    /// The Padé approximant (p, q) of this series: p/q = `self` modulo x^(`top` + `bottom` + 1), in
    /// lowest terms, with degrees at most `top` and `bottom`, and q(0) = 1. Takes O(M(n) log n).
    ///
    /// ```
    /// use ringpoly::{Poly, num_rational::BigRational};
    /// let (p, q) = Poly::<BigRational>::x().exp_series(3)?.pade(1, 1)?;
    /// assert_eq!((p, q), ("1 + x/2".parse()?, "1 - x/2".parse()?));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is no such fraction, as for 1 + x² with both degrees 1;
    /// [`Error::TooLong`]; and those of [`minimal_polynomial`](Self::minimal_polynomial).
    pub fn pade(&self, top: usize, bottom: usize) -> Result<(Self, Self), Error> {
        let cx = self.context();
        let len = top.saturating_add(bottom).saturating_add(1);
        let series = head(self.coeffs(), len);
        let [p, q] = if is_integers::<R>(cx) {
            let [p, q] = pade(&to_rationals(series, cx)?, top, len, &())?;
            [from_rationals(&p, cx)?, from_rationals(&q, cx)?]
        } else {
            pade(series, top, len, cx)?
        };
        Ok((self.sibling(p), self.sibling(q)))
    }

    /// The monic c of least degree for which Σ c\[j\]·`sequence`\[i + j\] = 0 at every i where the
    /// terms exist: what Berlekamp and Massey's algorithm finds, in O(M(n) log n).
    ///
    /// The degree is the sequence's linear complexity, and c is unique if that is at most half
    /// the length. A sequence of zeros gives 1.
    ///
    /// ```
    /// let c = ringpoly::Poly::<i64>::minimal_polynomial(&[0, 1, 1, 2, 3, 5])?;
    /// assert_eq!(c.coeffs(), [-1, -1, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAField`] unless the ring is a field or Z, [`Error::NotCommutative`], or
    /// [`Error::Unsupported`] over floats. Over Z, [`Error::InexactDivision`] if the result has
    /// fractions, or [`Error::Overflow`].
    pub fn minimal_polynomial(sequence: &[R]) -> Result<Self, Error>
    where
        R: FixedRing,
    {
        Self::minimal_polynomial_in(sequence, &())
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial) for a ring with a context.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(2)?;
    /// let bits = [1, 0, 0, 1, 0, 1, 1].map(|bit| m.element(bit));
    /// assert_eq!(ringpoly::Poly::minimal_polynomial_in(&bits, &m)?, m.poly([1, 1, 0, 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `minimal_polynomial`, and [`Error::NotInRing`].
    pub fn minimal_polynomial_in(sequence: &[R], cx: &R::Context) -> Result<Self, Error> {
        require_members(sequence, cx)?;
        let coeffs = if is_integers::<R>(cx) {
            from_rationals(&minimal_polynomial(&to_rationals(sequence, cx)?, &())?, cx)?
        } else {
            minimal_polynomial(sequence, cx)?
        };
        Ok(Self::from_parts(coeffs, cx.clone()))
    }
}

fn to_rationals<R: Ring>(a: &[R], cx: &R::Context) -> Result<Vec<BigRational>, Error> {
    a.iter().map(|x| lift(x, cx)).collect()
}

fn from_rationals<R: Ring>(a: &[BigRational], cx: &R::Context) -> Result<Vec<R>, Error> {
    a.iter().map(|x| from_rational(x, cx)).collect()
}

/// The t of Euclid's first remainder t·b mod x^`len` whose degree is below `len` - `drop`.
fn cofactor<R: Ring>(b: &[R], len: usize, drop: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let mut power = zeros(len + 1, cx)?;
    power[len] = R::one_in(cx);
    let Matrix([_, [_, last]]) = Euclid::new(cx).half(&power, b, drop)?;
    Ok(last)
}

fn pade<R: Ring>(
    series: &[R],
    top: usize,
    len: usize,
    cx: &R::Context,
) -> Result<[Vec<R>; 2], Error> {
    require_field::<R>(cx)?;
    let terms = series.iter().rposition(|term| !term.is_zero_in(cx)).map_or(0, |last| last + 1);
    let series = &series[..terms];
    if terms.saturating_sub(1) <= top {
        return Ok([series.to_vec(), vec![R::one_in(cx)]]);
    }
    require_len(len)?;
    let mut q = cofactor(series, len, len - 1 - top, cx)?;
    // Every solution is a multiple of this one, and a common factor can only be a power of x.
    if q[0].is_zero_in(cx) {
        return Err(invalid("no Padé approximant of these degrees matches all of the terms"));
    }
    let inverse = q[0].inverse_in(cx)?;
    R::scale_slice_in(&mut q, &inverse, cx)?;
    Ok([low_product(&q, series, top + 1, cx)?, q])
}

/// With the first term on top of b, c annihilates the sequence just if c·b mod x^n has a lower
/// degree than c.
fn minimal_polynomial<R: Ring>(sequence: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    require_field::<R>(cx)?;
    let len = sequence.len();
    let mut b = reversed(sequence, len)?;
    trim(&mut b, cx);
    let mut c = cofactor(&b, len, len / 2, cx)?;
    let mut remainder = low_product(&c, &b, len, cx)?;
    trim(&mut remainder, cx);
    if remainder.len() >= c.len() {
        // The complexity is above half the length, and one more step reaches it.
        c = cofactor(&b, len, len + 1 - remainder.len(), cx)?;
    }
    let inverse = c[c.len() - 1].inverse_in(cx)?;
    R::scale_slice_in(&mut c, &inverse, cx)?;
    Ok(c)
}
