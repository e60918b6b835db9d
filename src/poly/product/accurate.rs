//! The correctly rounded product of float polynomials.

use crate::error::{Error, try_vec};
use crate::kernel::float::rounded_into;
use crate::kernel::window::product_len;
use crate::mul::float_auto::FloatRing;
use crate::poly::Poly;

/// For `f32`, `f64` and `Complex` of both.
impl<F: FloatRing> Poly<F> {
    /// The product with every coefficient correctly rounded: the exact value, rounded once to the
    /// nearest float, ties to even. Complex coefficients are rounded part by part. NaN and infinity
    /// reach the coefficients that they reach under `*`.
    ///
    /// It is one exact integer product, quasi-linear in the length times the number of bits between
    /// an operand's highest and lowest set bit.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let (a, b) = (Poly::new(vec![1e100, 1.0, -1e100]), Poly::new(vec![1.0, 1.0, 1.0]));
    /// assert_eq!(a.mul_accurate(&b)?.coeff(2), 1.0);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn mul_accurate(&self, rhs: &Self) -> Result<Self, Error> {
        let mut coeffs = try_vec(F::zero(), product_len(self.coeffs.len(), rhs.coeffs.len()))?;
        rounded_into(&mut coeffs, 0, &self.coeffs, &rhs.coeffs)?;
        Ok(Self::new(coeffs))
    }
}
