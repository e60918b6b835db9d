//! The product of machine-integer polynomials that cannot overflow.

use num_bigint::BigInt;
use num_traits::PrimInt;

use super::Poly;
use crate::error::{Error, or_panic};
use crate::ring::Ring;

impl<T: Ring<Context = ()> + PrimInt + Into<BigInt>> Poly<T> {
    /// The exact product with `BigInt` coefficients, which cannot overflow. Quasi-linear.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![i64::MIN]);
    /// assert_eq!(p.widening_mul(&p).coeffs(), [(1i128 << 126).into()]);
    /// ```
    ///
    /// # Panics
    /// Where [`try_widening_mul`](Self::try_widening_mul) returns an error.
    #[track_caller]
    pub fn widening_mul(&self, rhs: &Self) -> Poly<BigInt> {
        or_panic(self.try_widening_mul(rhs))
    }

    /// [`widening_mul`](Self::widening_mul) without the panic.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![255u8]);
    /// assert_eq!(p.try_widening_mul(&p)?.coeffs(), [65025.into()]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn try_widening_mul(&self, rhs: &Self) -> Result<Poly<BigInt>, Error> {
        let widen = |poly: &Self| poly.map(|&coeff| coeff.into());
        let wide: Poly<BigInt> = widen(self);
        if std::ptr::eq(self, rhs) { wide.try_mul(&wide) } else { wide.try_mul(&widen(rhs)) }
    }
}
