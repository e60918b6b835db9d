//! Products and powers of polynomials.

mod accurate;
mod approximate;
mod default;
mod nested;
mod power;
pub(crate) mod power_limit;
pub(crate) mod size;
mod tree;

use std::ops::{Bound, RangeBounds};

use self::default::SparseOrDense;
use super::Poly;
use crate::error::{Error, or_panic, try_resize};
use crate::kernel::window::product_len;
use crate::ring::{Multiplier, Ring, same_context};

impl<R: Ring> Poly<R> {
    /// `self * rhs` without the panic. Quasi-linear for every built-in ring; an operand with few
    /// nonzero terms is multiplied term by term.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![1i64, 1]);
    /// assert_eq!(p.try_mul(&p)?.coeffs(), [1, 2, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`], [`Error::Overflow`], [`Error::TooLong`] or [`Error::OutOfMemory`].
    #[inline]
    pub fn try_mul(&self, rhs: &Self) -> Result<Self, Error> {
        self.mul_with(rhs, &SparseOrDense)
    }

    /// The product by the given algorithm, at that algorithm's cost.
    ///
    /// ```
    /// use ringpoly::{Poly, mul::Karatsuba};
    /// let p = Poly::new(vec![1i64, 1]);
    /// assert_eq!(p.mul_with(&p, &Karatsuba::default())?, &p * &p);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`try_mul`](Self::try_mul), and the multiplier's own.
    #[inline]
    pub fn mul_with(
        &self,
        rhs: &Self,
        multiplier: &(impl Multiplier<R> + ?Sized),
    ) -> Result<Self, Error> {
        let mut product = Self::zero_in(&self.cx);
        self.window_into(rhs, 0, usize::MAX, multiplier, &mut product)?;
        Ok(product)
    }

    /// [`try_mul`](Self::try_mul) into `out`, whose storage is reused.
    ///
    /// ```
    /// let (p, mut out) = (ringpoly::Poly::new(vec![1i64, 1]), ringpoly::Poly::zero());
    /// p.mul_into(&p, &mut out)?;
    /// assert_eq!(out.coeffs(), [1, 2, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `try_mul`. `out` is then unchanged or zero.
    #[inline]
    pub fn mul_into(&self, rhs: &Self, out: &mut Self) -> Result<(), Error> {
        self.window_into(rhs, 0, usize::MAX, &SparseOrDense, out)
    }

    /// The product's coefficients in `range`, shifted down to start at x^0. A smaller window costs
    /// less, and coefficients outside it cannot overflow.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![1i64, 2, 3]);
    /// assert_eq!(p.mul_range(&p, 1..3)?.coeffs(), [4, 10]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`try_mul`](Self::try_mul).
    pub fn mul_range(&self, rhs: &Self, range: impl RangeBounds<usize>) -> Result<Self, Error> {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => usize::MAX,
        };
        let mut window = Self::zero_in(&self.cx);
        self.window_into(rhs, start, end, &SparseOrDense, &mut window)?;
        Ok(window)
    }

    /// `self * self`, in two transforms instead of three.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1i64, -1]).square().coeffs(), [1, -2, 1]);
    /// ```
    ///
    /// # Panics
    /// Where `self.try_mul(self)`, which is as fast, returns an error.
    #[must_use]
    #[track_caller]
    pub fn square(&self) -> Self {
        or_panic(self.try_mul(self))
    }

    /// `self` to the power `exponent`, with 0^0 = 1, by repeated squaring. Over Z and Q a
    /// polynomial of few terms takes a recurrence instead.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1i64, 1]).pow(3)?.coeffs(), [1, 3, 3, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`try_mul`](Self::try_mul). [`Error::TooLong`] comes at once, and so do
    /// [`Error::OutOfMemory`] if the result could not be held, and
    /// [`Error::LimitExceeded`] if the coefficients would take more than about
    /// 64·[`MAX_LEN`](crate::MAX_LEN) bits in all (32 GiB), as those of 2^(2^63) would.
    pub fn pow(&self, exponent: u64) -> Result<Self, Error> {
        if exponent == 0 {
            return Ok(Self::one_in(&self.cx));
        }
        power_limit::check(&self.coeffs, exponent, &self.cx)?;
        power::raise(self, exponent)
    }

    #[inline]
    fn window_into(
        &self,
        rhs: &Self,
        start: usize,
        end: usize,
        multiplier: &(impl Multiplier<R> + ?Sized),
        out: &mut Self,
    ) -> Result<(), Error> {
        same_context(&self.cx, &rhs.cx)?;
        let len = product_len(self.coeffs.len(), rhs.coeffs.len()).min(end).saturating_sub(start);
        out.overwrite(&self.cx, |coeffs| {
            try_resize(coeffs, len, R::zero_in(&self.cx))?;
            if std::ptr::eq(self, rhs) {
                multiplier.square_into(coeffs, start, &self.coeffs, &self.cx)
            } else {
                multiplier.mul_into(coeffs, start, &self.coeffs, &rhs.coeffs, &self.cx)
            }
        })
    }
}
