//! The maps that only move coefficients modulo x^n ± 1: x → x^k, and products by x^k.

use num_integer::Integer;

use super::Quotient;
use crate::coeff::MachineInteger;
use crate::error::{Error, try_vec};
use crate::poly::Poly;
use crate::ring::{Ring, RingExt, Wrap};

/// `exponent` modulo `order`, from 0 up.
pub(crate) fn reduced_exponent(exponent: impl MachineInteger, order: usize) -> usize {
    let (negative, size) = exponent.sign_and_size();
    let rest = (size % order as u128) as usize;
    if negative { (order - rest) % order } else { rest }
}

/// The k of x → x^k, modulo the `order` of x.
pub(crate) fn galois_exponent(exponent: impl MachineInteger, order: usize) -> Result<usize, Error> {
    let reduced = reduced_exponent(exponent, order);
    if reduced.gcd(&order) == 1 {
        return Ok(reduced);
    }
    Err(Error::InvalidArgument(format!(
        "x -> x^{reduced} is no automorphism: the exponent must be coprime to {order}, the order of x"
    )))
}

/// Writes `coeffs` at x^`exponent` into `out`, modulo x^n ± 1 for its length n. `order` is that of x,
/// and `signed(coefficient, whether it wrapped to a minus)` gives what is written.
#[inline]
pub(crate) fn substitute<T>(
    out: &mut [T],
    coeffs: &[T],
    [exponent, order]: [usize; 2],
    signed: impl Fn(&T, bool) -> Result<T, Error>,
) -> Result<(), Error> {
    let mut power = 0;
    for coeff in coeffs {
        let wraps = power >= out.len();
        out[power - if wraps { out.len() } else { 0 }] = signed(coeff, wraps)?;
        power += exponent;
        power -= if power >= order { order } else { 0 };
    }
    Ok(())
}

impl<R: Ring> Quotient<R> {
    /// The remainder of a(x^`exponent`) modulo x^n ± 1, in linear time. The exponent is any machine
    /// integer that is coprime to 2n, or for x^n - 1 to n; so -1 conjugates.
    ///
    /// ```
    /// let ring = ringpoly::Quotient::<i64>::negacyclic(4)?;
    /// assert_eq!(ring.automorphism(&"1 + 2x + 3x^2".parse()?, 5)?, "1 - 2x + 3x^2".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for another exponent, [`Error::Unsupported`] for another modulus,
    /// or those of [`reduce`](Self::reduce).
    pub fn automorphism(
        &self,
        a: &Poly<R>,
        exponent: impl MachineInteger,
    ) -> Result<Poly<R>, Error> {
        let order = self.order_of_x().ok_or(Error::Unsupported(
            "an automorphism needs the modulus x^n + 1 or x^n - 1; see compose_mod for others",
        ))?;
        let (exponent, cx) = (galois_exponent(exponent, order)?, self.context());
        let mut out = try_vec(R::zero_in(cx), self.degree())?;
        substitute(&mut out, self.reduce(a)?.coeffs(), [exponent, order], |coeff, wraps| {
            if wraps { coeff.try_neg(cx) } else { Ok(coeff.clone()) }
        })?;
        Ok(Poly::from_parts(out, cx.clone()))
    }

    /// The remainder of a·x^`exponent`, for any machine integer, negative ones too. Modulo x^n ± 1
    /// it is a rotation, in linear time; otherwise it costs a [`pow`](Self::pow).
    ///
    /// ```
    /// let ring = ringpoly::Quotient::<i64>::negacyclic(4)?;
    /// assert_eq!(ring.mul_monomial(&"1 + 2x".parse()?, 3)?, "x^3 - 2".parse()?);
    /// assert_eq!(ring.mul_monomial(&"1 + 2x".parse()?, -1)?, "2 - x^3".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `pow`, and for a negative exponent those of the [`inverse`](Self::inverse) of x.
    pub fn mul_monomial(
        &self,
        a: &Poly<R>,
        exponent: impl MachineInteger,
    ) -> Result<Poly<R>, Error> {
        let (cx, degree) = (self.context(), self.degree());
        let Some(order) = self.order_of_x() else {
            let ((negative, size), x) = (exponent.sign_and_size(), Poly::x_in(cx));
            let base = if negative { self.inverse(&x)? } else { x };
            return self.mul(a, &self.pow_big(&base, &size.into())?);
        };
        let (places, mut coeffs) =
            (reduced_exponent(exponent, order), self.reduce(a)?.into_coeffs());
        crate::error::try_resize(&mut coeffs, degree, R::zero_in(cx))?;
        coeffs.rotate_right(places % degree);
        if order > degree {
            let (wrapped, rest) = coeffs.split_at_mut(places % degree);
            R::neg_slice_in(if places < degree { wrapped } else { rest }, cx)?;
        }
        Ok(Poly::from_parts(coeffs, cx.clone()))
    }

    fn order_of_x(&self) -> Option<usize> {
        let (cx, one) = (self.context(), R::one_in(self.context()));
        match self.wrap() {
            Wrap::Plain => None,
            // Where 1 = -1, the two moduli are one.
            Wrap::Negacyclic if !one.try_add(&one, cx).is_ok_and(|two| two.is_zero_in(cx)) => {
                Some(2 * self.degree())
            }
            _ => Some(self.degree()),
        }
    }
}
