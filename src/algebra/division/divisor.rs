//! The prepared divisor, and arithmetic modulo it.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use super::blocks::BlockDivisor;
use super::long::{divide_directly, leading_pivot, split};
use crate::algebra::dense::{product, trim};
use crate::algebra::rings::{is_modular, require_commutative};
use crate::algebra::scalars::{LEADING, Pivot};
use crate::algebra::thresholds::PREPARED_DEGREE;
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::{Ring, same_context};

/// The most bits that the coefficients of a power may reach in a ring of unbounded numbers.
const MAX_POWER_BITS: u64 = 1 << 32;

/// A polynomial made ready to divide by many times. It keeps its inverse series and its
/// transforms, so that reducing a product of two remainders costs about one more product.
///
/// ```
/// use ringpoly::{Divisor, Poly};
/// let divisor = Divisor::new(&Poly::new(vec![1i64, 0, 1]))?;
/// assert_eq!(divisor.rem(&Poly::monomial(1, 3))?.coeffs(), [0, -1]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct Divisor<R: Ring> {
    poly: Poly<R>,
    pivot: Pivot<R>,
    blocks: Option<Arc<BlockDivisor<R>>>,
}

impl<R: Ring> Divisor<R> {
    /// Prepares `poly`, at the cost of about three products.
    ///
    /// ```
    /// assert!(ringpoly::Divisor::new(&ringpoly::Poly::new(vec![1i64, 2])).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::NotInvertible`] for the leading coefficient.
    pub fn new(poly: &Poly<R>) -> Result<Self, Error> {
        let (b, cx) = (poly.coeffs(), poly.context());
        let pivot = leading_pivot(b, cx)?;
        if R::EXACT && !pivot.is_exact_unit() {
            return Err(Error::not_invertible(LEADING));
        }
        let degree = b.len() - 1;
        let blocks = (degree >= PREPARED_DEGREE && is_modular::<R>(cx))
            .then(|| BlockDivisor::new(b, &pivot, degree, cx).map(Arc::new))
            .transpose()?;
        Ok(Self { poly: poly.clone(), pivot, blocks })
    }

    /// The polynomial that was prepared.
    ///
    /// ```
    /// let x = ringpoly::Poly::<i64>::x();
    /// assert_eq!(ringpoly::Divisor::new(&x)?.poly(), &x);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn poly(&self) -> &Poly<R> {
        &self.poly
    }

    /// [`Poly::div_rem`] by this divisor: about one product for each of its lengths in the quotient.
    ///
    /// ```
    /// use ringpoly::{Divisor, Poly};
    /// let (q, r) = Divisor::new(&Poly::new(vec![-1i64, 1]))?.div_rem(&Poly::monomial(1, 2))?;
    /// assert_eq!((q.coeffs(), r.coeffs()), (&[1, 1][..], &[1][..]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::Overflow`].
    pub fn div_rem(&self, dividend: &Poly<R>) -> Result<(Poly<R>, Poly<R>), Error> {
        let Some(blocks) = &self.blocks else { return dividend.div_rem(&self.poly) };
        let (b, cx) = (self.poly.coeffs(), self.poly.context());
        same_context(dividend.context(), cx)?;
        let mut result = dividend.coeffs().to_vec();
        blocks.divide(&mut result, b, &self.pivot, cx)?;
        let (quotient, remainder) = split(result, b, cx);
        Ok((dividend.sibling(quotient), dividend.sibling(remainder)))
    }

    /// The remainder of [`div_rem`](Self::div_rem), at the same cost.
    ///
    /// ```
    /// use ringpoly::{Divisor, Poly};
    /// let divisor = Divisor::new(&Poly::new(vec![-2i64, 1]))?;
    /// assert_eq!(divisor.rem(&Poly::monomial(1, 5))?.coeffs(), [32]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::Overflow`].
    pub fn rem(&self, dividend: &Poly<R>) -> Result<Poly<R>, Error> {
        if self.blocks.is_none() {
            return dividend.try_rem(&self.poly);
        }
        same_context(dividend.context(), self.poly.context())?;
        self.reduce(dividend.coeffs().to_vec()).map(|remainder| dividend.sibling(remainder))
    }

    /// The remainder of `a`, with no zeros on top.
    pub(crate) fn reduce(&self, mut a: Vec<R>) -> Result<Vec<R>, Error> {
        let (b, cx) = (self.poly.coeffs(), self.poly.context());
        match &self.blocks {
            Some(blocks) => blocks.divide(&mut a, b, &self.pivot, cx)?,
            None => divide_directly(&mut a, b, &self.pivot, cx)?,
        }
        a.truncate(b.len() - 1);
        trim(&mut a, cx);
        Ok(a)
    }

    /// The remainder of a·b.
    pub(crate) fn mul(&self, a: &[R], b: &[R]) -> Result<Vec<R>, Error> {
        self.reduce(product(a, b, self.poly.context())?)
    }

    /// The remainder of `base` to the power `exponent`, by sliding windows.
    pub(crate) fn pow(&self, base: &[R], exponent: &BigUint) -> Result<Vec<R>, Error> {
        require_commutative::<R>()?;
        let (bits, cx) = (exponent.bits(), self.poly.context());
        let base = self.reduce(base.to_vec())?;
        let grows = !is_modular::<R>(cx);
        // A product with x, say, is nearly free, and a larger power could overflow needlessly.
        let width =
            if base.len() <= 2 || grows { 1 } else { u64::from(bits.max(4).ilog2() / 2 + 1) };
        let mut odd_powers = vec![base];
        if width > 1 {
            let square = self.mul(&odd_powers[0], &odd_powers[0])?;
            for i in 1..1 << (width - 1) {
                odd_powers.push(self.mul(&odd_powers[i - 1], &square)?);
            }
        }
        let (mut power, mut left) = (self.reduce(vec![R::one_in(cx)])?, bits);
        while left > 0 {
            let lowest = (left.saturating_sub(width)..left).find(|&bit| exponent.bit(bit));
            let next = lowest.filter(|_| exponent.bit(left - 1)).unwrap_or(left - 1);
            let mut digit = 0;
            for bit in (next..left).rev() {
                power = self.mul(&power, &power)?;
                digit = 2 * digit + usize::from(exponent.bit(bit));
            }
            if digit != 0 {
                power = self.mul(&power, &odd_powers[digit / 2])?;
            }
            left = next;
            if grows {
                check_growth(&power, left, cx)?;
            }
        }
        Ok(power)
    }
}

/// Refuses to go on with a power whose numbers, once large, would pass [`MAX_POWER_BITS`] by
/// doubling in length at each of the `squarings` left.
pub(in crate::algebra) fn check_growth<R: Ring>(
    power: &[R],
    squarings: u64,
    cx: &R::Context,
) -> Result<(), Error> {
    // Below this, the length may come from growth that is only polynomial in the exponent.
    const LARGE_BITS: u64 = 1 << 18;
    let lengths = power.iter().map_while(|x| x.lift_in(cx));
    let bits = lengths.map(|x| x.numer().bits().max(x.denom().bits())).max().unwrap_or(0);
    if bits >= LARGE_BITS && bits > MAX_POWER_BITS >> squarings.min(63) {
        let what = "the number of bits in a coefficient of the power";
        return Err(Error::LimitExceeded { what, limit: MAX_POWER_BITS });
    }
    Ok(())
}

impl<R: Ring> PartialEq for Divisor<R> {
    fn eq(&self, other: &Self) -> bool {
        self.poly == other.poly
    }
}

impl<R: Ring> fmt::Debug for Divisor<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Divisor").field(&self.poly).finish()
    }
}
