//! Truncated power series.

mod exp;
mod power;
pub(super) mod quotient;
mod recurrence;

use exp::{exp, log};
use power::{power, sqrt};

use super::dense::{head, padded, part, valuation, zeros};
use super::door::at_the_door;
use super::growth::foreseen;
use super::lift::widening;
use super::rings::{invalid, require_commutative, require_len};
use super::scalars::{CONSTANT, Pivot, Reciprocals};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::{Ring, RingExt};

#[inline]
fn constant_pivot<R: Ring>(b: &[R], cx: &R::Context) -> Result<Pivot<R>, Error> {
    let Some(constant) = b.first() else { return Err(Error::DivisionByZero) };
    Pivot::new(constant, CONSTANT, cx)
}

fn inverse<R: Ring>(b: &[R], len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    quotient::inverse(b, &constant_pivot(b, cx)?, len, cx)
}

fn divide<R: Ring>(a: &[R], b: &[R], len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let (pivot, mut terms) = (constant_pivot(b, cx)?, padded(a, len, cx)?);
    quotient::divide(&mut terms, b, &pivot, cx)?;
    Ok(terms)
}

/// Each of these gives the first `len` terms of a series, and fails quickly with
/// [`Error::TooLong`], [`Error::OutOfMemory`] or [`Error::LimitExceeded`] if they are too large to
/// hold. Machine integers add
/// [`Error::Overflow`]. The costs are for finite rings: Z and Q may pay a logarithmic factor more,
/// and floats get the classical recurrences, which are quadratic.
impl<R: Ring> Poly<R> {
    /// 1/`self` modulo x^`len`, in under two products.
    ///
    /// ```
    /// let fibonacci = ringpoly::Poly::new(vec![1i64, -1, -1]).inv_series(6)?;
    /// assert_eq!(fibonacci.coeffs(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::NotInvertible`] for the constant coefficient.
    pub fn inv_series(&self, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        let (b, cx) = (head(self.coeffs(), len.max(1)), self.context());
        at_the_door!(R, inv_series(b, len, cx));
        self.series(len, &[b], |len| widening!(R, len, cx, inverse(b; len)))
    }

    /// The q with q·`divisor` = `self` modulo x^`len`, in about two products. A power of x that
    /// divides both is cancelled first.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let odd = Poly::new(vec![1i64, 1]).div_series(&Poly::new(vec![1, -2, 1]), 4)?;
    /// assert_eq!(odd.coeffs(), [1, 3, 5, 7]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::ContextMismatch`]. [`Error::NotInvertible`] if the
    /// divisor's constant coefficient then has no inverse; over Z, only if q would have fractions.
    pub fn div_series(&self, divisor: &Self, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        let (a, b, cx) = self.operands(divisor)?;
        let lowest = valuation(b, cx).unwrap_or(0);
        let shared = valuation(head(a, lowest), cx).unwrap_or(lowest);
        let (a, b) = (part(a, shared..shared + len), part(b, shared..shared + len.max(1)));
        at_the_door!(R, div_series(a, b, len, cx));
        self.series(len, &[a, b], |len| widening!(R, len, cx, divide(a, b; len)))
    }

    /// The logarithm modulo x^`len` of a series that starts with 1, in about four products. A float
    /// series may start with any number that has a logarithm; `Complex` takes the principal one.
    ///
    /// ```
    /// let log = ringpoly::Poly::new(vec![1.0, 1.0]).log_series(3)?;
    /// assert_eq!(log.coeffs(), [0.0, 1.0, -0.5]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for another constant coefficient, [`Error::NotCommutative`],
    /// [`Error::PastCharacteristic`] if an integer below `len` has no inverse modulo the
    /// characteristic, or over Z [`Error::NotInvertible`] if the result would have fractions.
    pub fn log_series(&self, len: usize) -> Result<Self, Error> {
        let (f, cx) = self.commutative_series(len)?;
        at_the_door!(R, log_series(head(self.coeffs(), len.max(1)), len, cx));
        let constant = self.coeff(0);
        if constant == R::one_in(cx) {
            return self.series(len, &[f], |len| widening!(R, len, cx, log(f; len)));
        }
        let first = constant
            .map_float(|z| z.ln())
            .filter(|_| !constant.is_zero_in(cx))
            .ok_or_else(|| {
                invalid(match constant.float_size() {
                    Some(_) => "the constant coefficient has no logarithm",
                    None => "a series logarithm needs the constant coefficient 1",
                })
            })?;
        let mut terms = log(f, len, cx)?;
        terms.iter_mut().take(1).for_each(|term| term.clone_from(&first));
        Ok(self.sibling(terms))
    }

    /// The exponential modulo x^`len` of a series that starts with 0, in about four products. A float
    /// series may start with any number.
    ///
    /// ```
    /// let exp = ringpoly::Poly::<f64>::x().exp_series(3)?;
    /// assert_eq!(exp.coeffs(), [1.0, 1.0, 0.5]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`log_series`](Self::log_series).
    pub fn exp_series(&self, len: usize) -> Result<Self, Error> {
        let (h, cx) = self.commutative_series(len)?;
        at_the_door!(R, exp_series(head(self.coeffs(), len.max(1)), len, cx));
        let constant = self.coeff(0);
        if constant.is_zero_in(cx) {
            return self.series(len, &[h], |len| widening!(R, len, cx, exp(h; len)));
        }
        let factor = constant
            .map_float(|z| if z.im == 0.0 { z.re.exp().into() } else { z.exp() })
            .ok_or_else(|| invalid("a series exponential needs the constant coefficient 0"))?;
        let mut terms = exp(h, len, cx)?;
        R::scale_slice_in(&mut terms, &factor, cx)?;
        Ok(self.sibling(terms))
    }

    /// A square root modulo x^`len`, in about four products. Its lowest coefficient is positive
    /// over Z, Q and the reals, the principal root in `Complex`, and the lesser root in a finite field.
    ///
    /// ```
    /// let root = ringpoly::Poly::new(vec![1i64, -4]).sqrt_series(5)?;
    /// assert_eq!(root.coeffs(), [1, -2, -2, -4, -10]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is none, [`Error::NotCommutative`], or
    /// [`Error::NotInvertible`] if a term cannot be divided by twice the lowest one. Outside the
    /// rings above, the lowest coefficient must be 1 or the square of an integer, or the error is
    /// [`Error::NotAField`] or [`Error::Unsupported`].
    pub fn sqrt_series(&self, len: usize) -> Result<Self, Error> {
        let (_, cx) = self.commutative_series(len)?;
        at_the_door!(R, sqrt_series(self.coeffs(), len, cx));
        self.series(len, &[self.coeffs()], |len| widening!(R, len, cx, sqrt(self.coeffs(); len)))
    }

    /// `self` to the power `exponent` modulo x^`len`, with 0^0 = 1. Where the logarithm exists in
    /// a finite ring it costs about eight products at any exponent; elsewhere two for each bit.
    ///
    /// ```
    /// let power = ringpoly::Poly::new(vec![1i64, 1]).pow_series(1_000_000, 3)?;
    /// assert_eq!(power.coeffs(), [1, 1_000_000, 499_999_500_000]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Over Z and Q, [`Error::LimitExceeded`] if coefficients are on their way past 2^32 bits.
    pub fn pow_series(&self, exponent: u64, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        let (f, cx) = (self.coeffs(), self.context());
        at_the_door!(R, pow_series(head(f, len), exponent, len, cx));
        if exponent == 0 {
            return Ok(Self::one_in(cx).truncate(len));
        }
        let shift = |lowest: usize| (lowest as u64).saturating_mul(exponent);
        let Some(lowest) = valuation(f, cx).filter(|&lowest| shift(lowest) < len as u64) else {
            return Ok(Self::zero_in(cx));
        };
        let shift = shift(lowest) as usize;
        // The full power may be far shorter than the series.
        let len =
            len.min((f.len() as u64 - 1).saturating_mul(exponent).min(len as u64) as usize + 1);
        self.series(len - shift, &[f], |len| power(&f[lowest..], exponent, len, cx))?
            .shift_up(shift)
    }

    /// The series whose first n terms are `terms(n)`, unless `len` of them could not be held.
    pub(super) fn series(
        &self,
        len: usize,
        inputs: &[&[R]],
        terms: impl Fn(usize) -> Result<Vec<R>, Error>,
    ) -> Result<Self, Error> {
        foreseen(len, inputs, self.context(), terms).map(|terms| self.sibling(terms))
    }

    fn commutative_series(&self, len: usize) -> Result<(&[R], &R::Context), Error> {
        require_len(len)?;
        require_commutative::<R>()?;
        Ok((head(self.coeffs(), len), self.context()))
    }
}

impl<R: Ring> Poly<R> {
    /// The antiderivative with constant term 0, in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![4i64, 6]).integral()?.coeffs(), [0, 4, 3]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::PastCharacteristic`] if a term's new exponent has no inverse modulo the
    /// characteristic, or over Z [`Error::NotInvertible`] if the result would have fractions.
    pub fn integral(&self) -> Result<Self, Error> {
        let (f, cx) = (self.coeffs(), self.context());
        Ok(self.sibling(widening!(R, f.len(), cx, integral(f))?))
    }
}

fn integral<R: Ring>(f: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    // Past the characteristic there is still an answer if the terms in the way are missing.
    let reciprocals = match Reciprocals::below(f.len() + 1, cx) {
        Err(Error::PastCharacteristic { .. }) => Reciprocals::OneByOne,
        reciprocals => reciprocals?,
    };
    let mut terms = zeros::<R>(f.len() + 1, cx)?;
    terms[1..].clone_from_slice(f);
    if let Reciprocals::Table(_) = reciprocals {
        return reciprocals.divide_each(&mut terms[1..], 1, cx).map(|()| terms);
    }
    for (n, term) in terms.iter_mut().enumerate().filter(|(_, term)| !term.is_zero_in(cx)) {
        reciprocals.divide(term, n, cx)?;
    }
    Ok(terms)
}
