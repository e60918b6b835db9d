//! A polynomial as a sequence of coefficients.

use std::ops::Index;

use super::Poly;
use crate::error::{Error, try_resize};
use crate::memory::try_collect;
use crate::ring::{FixedRing, Ring};

impl<R: Ring> Poly<R> {
    /// The coefficients in turn, from the constant term to the leading one.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::from([1, 2, 3]).iter().sum::<i32>(), 6);
    /// ```
    pub fn iter(&self) -> std::slice::Iter<'_, R> {
        self.coeffs.iter()
    }

    /// Sets the coefficient of x^`index`. The degree rises or falls to suit.
    ///
    /// ```
    /// let mut p = ringpoly::Poly::from([1, 2]);
    /// p.set_coeff(3, 7)?;
    /// assert_eq!(p.coeffs(), [1, 2, 0, 7]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`], [`Error::TooLong`] or [`Error::OutOfMemory`]. Nothing is then changed.
    pub fn set_coeff(&mut self, index: usize, value: R) -> Result<(), Error> {
        if !value.belongs_in(&self.cx) {
            return Err(Error::NotInRing);
        }
        if index >= self.coeffs.len() {
            if value.is_zero_in(&self.cx) {
                return Ok(());
            }
            // Room to spare keeps a loop over rising indices linear; it is not needed.
            let _ = self.coeffs.try_reserve(1);
            try_resize(&mut self.coeffs, index.saturating_add(1), R::zero_in(&self.cx))?;
        }
        self.coeffs[index] = value;
        self.normalize();
        Ok(())
    }

    /// Exactly `len` coefficients, with zeros on top.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::from([1, 2]).to_padded(4)?, [1, 2, 0, 0]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if the polynomial has more: [`truncate`](Self::truncate) it first
    /// to drop them. [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn to_padded(&self, len: usize) -> Result<Vec<R>, Error> {
        if len < self.coeffs.len() {
            return Err(Error::LengthMismatch { expected: len, found: self.coeffs.len() });
        }
        let mut coeffs = try_collect(self.coeffs.iter().cloned())?;
        try_resize(&mut coeffs, len, R::zero_in(&self.cx))?;
        Ok(coeffs)
    }

    /// The first `len` coefficients in the opposite order, x^(`len` - 1)·p(1/x). Unlike
    /// [`reverse`](Self::reverse), it is its own inverse.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::from([1, 2]).reverse_padded(4)?.coeffs(), [0, 0, 2, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`to_padded`](Self::to_padded).
    pub fn reverse_padded(&self, len: usize) -> Result<Self, Error> {
        let mut coeffs = self.to_padded(len)?;
        coeffs.reverse();
        Ok(Self::from_parts(coeffs, self.cx.clone()))
    }
}

/// A stored coefficient. It panics past the degree, where [`Poly::coeff`] returns zero.
impl<R: Ring> Index<usize> for Poly<R> {
    type Output = R;

    #[track_caller]
    fn index(&self, index: usize) -> &R {
        match self.coeffs.get(index) {
            Some(coeff) => coeff,
            None => panic!(
                "the polynomial stores {} coefficients; `coeff({index})` gives the zero past them",
                self.coeffs.len()
            ),
        }
    }
}

impl<'a, R: Ring> IntoIterator for &'a Poly<R> {
    type Item = &'a R;
    type IntoIter = std::slice::Iter<'a, R>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<R: Ring> IntoIterator for Poly<R> {
    type Item = R;
    type IntoIter = std::vec::IntoIter<R>;

    fn into_iter(self) -> Self::IntoIter {
        self.coeffs.into_iter()
    }
}

/// From coefficients, constant term first.
impl<R: FixedRing, const N: usize> From<[R; N]> for Poly<R> {
    fn from(coeffs: [R; N]) -> Self {
        Self::from_parts(coeffs.into(), ())
    }
}

/// From coefficients, constant term first.
impl<R: FixedRing> From<&[R]> for Poly<R> {
    fn from(coeffs: &[R]) -> Self {
        Self::from_parts(coeffs.to_vec(), ())
    }
}
