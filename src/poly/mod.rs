//! [`Poly`]: storage, operators and text.

mod access;
mod calculus;
mod centred;
mod construct;
mod ops;
pub(crate) mod product;
#[cfg(feature = "rand")]
pub(crate) mod sample;
mod scalar;
#[cfg(feature = "serde")]
pub(crate) mod serde;
pub(crate) mod slices;
pub(crate) mod text;
mod widening;

use std::hash::{Hash, Hasher};

use crate::error::{Error, try_vec};
use crate::kernel::bigints::scalars::copy_all;
use crate::ring::{Makeup, Ring, members};

/// A polynomial in one variable over the ring `R`.
///
/// Coefficients are stored densely, constant term first, and the last one is never zero: the zero
/// polynomial has none. Operators panic with the message of the [`Error`] that their `try_` twins
/// return. The other operand may be a coefficient, on either side, and over `Fp`, `Zn`, `BigZn`,
/// `BigInt` and `BigRational` an integer literal, which is an `i128`: `2 * &p + 1`.
///
/// ```
/// use ringpoly::Poly;
/// let p = Poly::new(vec![1i64, 2]);
/// assert_eq!((&p * &p - &p).coeffs(), [0, 2, 4]);
/// ```
#[derive(Debug, PartialEq)]
pub struct Poly<R: Ring> {
    coeffs: Vec<R>,
    cx: R::Context,
}

impl<R: Ring> Poly<R> {
    /// From coefficients that are known to belong to `cx`.
    #[inline]
    pub(crate) fn from_parts(coeffs: Vec<R>, cx: R::Context) -> Self {
        let mut poly = Self { coeffs, cx };
        poly.normalize();
        poly
    }

    #[inline]
    fn normalize(&mut self) {
        while self.coeffs.last().is_some_and(|last| last.is_zero_in(&self.cx)) {
            self.coeffs.pop();
        }
    }

    /// Lets `write` refill this polynomial's storage under `cx`. An error leaves zero behind.
    #[inline]
    pub(crate) fn overwrite(
        &mut self,
        cx: &R::Context,
        write: impl FnOnce(&mut Vec<R>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        // Taken out first, so that a panic in `write` leaves a valid polynomial too.
        let mut coeffs = std::mem::take(&mut self.coeffs);
        if self.cx != *cx {
            coeffs.clear();
            self.cx = cx.clone();
        }
        write(&mut coeffs)?;
        self.coeffs = coeffs;
        self.normalize();
        Ok(())
    }

    /// The coefficients, constant term first.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 2, 0]).coeffs(), [1, 2]);
    /// ```
    #[inline]
    pub fn coeffs(&self) -> &[R] {
        &self.coeffs
    }

    /// The coefficients, without a copy.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 2]).into_coeffs(), vec![1, 2]);
    /// ```
    pub fn into_coeffs(self) -> Vec<R> {
        self.coeffs
    }

    /// The coefficient of x^`index`, which is zero past the degree.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 2]).coeff(7), 0);
    /// ```
    pub fn coeff(&self, index: usize) -> R {
        self.coeffs.get(index).cloned().unwrap_or_else(|| R::zero_in(&self.cx))
    }

    /// What the ring chose at run time, such as its modulus.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(m.poly([1, 2]).context(), &m);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn context(&self) -> &R::Context {
        &self.cx
    }

    /// The degree, or `None` for zero.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 2]).degree(), Some(1));
    /// ```
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.coeffs.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    ///
    /// ```
    /// assert!(ringpoly::Poly::new(vec![0, 0]).is_zero());
    /// ```
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// The coefficient of the highest power, or `None` for zero.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 2]).leading_coeff(), Some(&2));
    /// ```
    pub fn leading_coeff(&self) -> Option<&R> {
        self.coeffs.last()
    }

    /// The product with x^`places`, in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 2]).shift_up(2)?.coeffs(), [0, 0, 1, 2]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn shift_up(&self, places: usize) -> Result<Self, Error> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let mut coeffs = try_vec(R::zero_in(&self.cx), places.saturating_add(self.coeffs.len()))?;
        coeffs[places..].clone_from_slice(&self.coeffs);
        Ok(Self::from_parts(coeffs, self.cx.clone()))
    }

    /// The quotient by x^`places`, dropping the lower terms, in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 2, 3]).shift_down(1).coeffs(), [2, 3]);
    /// ```
    #[must_use]
    pub fn shift_down(&self, places: usize) -> Self {
        Self::from_parts(self.coeffs.get(places..).unwrap_or_default().to_vec(), self.cx.clone())
    }

    /// The remainder modulo x^`len`, in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 0, 3]).truncate(2).coeffs(), [1]);
    /// ```
    #[must_use = "this returns the truncated polynomial and leaves the original as it is"]
    pub fn truncate(&self, len: usize) -> Self {
        Self::from_parts(self.coeffs[..len.min(self.coeffs.len())].to_vec(), self.cx.clone())
    }

    /// The coefficients in the opposite order, x^degree·p(1/x), in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![0, 1, 2]).reverse().coeffs(), [2, 1]);
    /// ```
    #[must_use = "this returns the reversed polynomial and leaves the original as it is"]
    pub fn reverse(&self) -> Self {
        Self::from_parts(self.coeffs.iter().rev().cloned().collect(), self.cx.clone())
    }

    /// The value at `x`, in linear time. Coefficients stand left of the powers.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![12, 10, 2]).eval(&10), 312);
    /// ```
    ///
    /// # Panics
    /// Where [`try_eval`](Self::try_eval) returns an error.
    #[track_caller]
    pub fn eval(&self, x: &R) -> R {
        crate::error::or_panic(self.try_eval(x))
    }

    /// [`eval`](Self::eval) without the panic.
    ///
    /// ```
    /// assert!(ringpoly::Poly::new(vec![0u8, 0, 1]).try_eval(&16).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`], or [`Error::Overflow`] if a step of Horner's rule does not fit a
    /// machine integer.
    pub fn try_eval(&self, x: &R) -> Result<R, Error> {
        if !x.belongs_in(&self.cx) {
            return Err(Error::NotInRing);
        }
        members::eval(&self.coeffs, x, &self.cx)
    }

    /// The formal derivative, in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![5, 4, 3]).derivative().coeffs(), [4, 6]);
    /// ```
    ///
    /// # Panics
    /// Where [`try_derivative`](Self::try_derivative) returns an error.
    #[must_use]
    #[track_caller]
    pub fn derivative(&self) -> Self {
        crate::error::or_panic(self.try_derivative())
    }

    /// [`derivative`](Self::derivative) without the panic.
    ///
    /// ```
    /// assert!(ringpoly::Poly::new(vec![0u8, 0, 200]).try_derivative().is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`] if a coefficient does not fit a machine integer.
    pub fn try_derivative(&self) -> Result<Self, Error> {
        let cx = &self.cx;
        let mut coeffs = self.coeffs.get(1..).unwrap_or_default().to_vec();
        for (power, coeff) in (1..).zip(&mut coeffs).filter(|(_, coeff)| !coeff.is_zero_in(cx)) {
            *coeff = match R::from_u64_in(power, cx) {
                Ok(factor) => coeff.try_mul_in(&factor, cx)?,
                // -1·128 fits an i8, though 128 does not.
                Err(error) => {
                    let value = coeff.lift_in(cx).ok_or(error)?.to_integer();
                    R::from_bigint_in(&(value * power), cx)?
                }
            };
        }
        Ok(Self::from_parts(coeffs, cx.clone()))
    }
}

impl<R: Ring> Clone for Poly<R> {
    #[inline]
    fn clone(&self) -> Self {
        Self { coeffs: self.coeffs.clone(), cx: self.cx.clone() }
    }

    /// Reuses the storage of the list, and of its coefficients.
    #[inline]
    fn clone_from(&mut self, source: &Self) {
        if const { Makeup::<R>::IS_INTEGERS }
            && let Makeup::Integers(same) = R::MAKEUP
        {
            self.coeffs.resize_with(source.coeffs.len(), || R::zero_in(&source.cx));
            return copy_all((same.write)(&mut self.coeffs), (same.read)(&source.coeffs));
        }
        self.coeffs.clone_from(&source.coeffs);
        self.cx.clone_from(&source.cx);
    }
}

impl<R: Ring + Eq> Eq for Poly<R> where R::Context: Eq {}

impl<R: Ring + Hash> Hash for Poly<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coeffs.hash(state);
    }
}
