//! The product of machine-integer polynomials that cannot overflow.

use num_bigint::BigInt;
use num_traits::PrimInt;

use super::Poly;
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
    /// If the product is longer than [`MAX_LEN`](crate::MAX_LEN) or memory runs out.
    #[track_caller]
    pub fn widening_mul(&self, rhs: &Self) -> Poly<BigInt> {
        let wide = self.map(|&coeff| coeff.into());
        if std::ptr::eq(self, rhs) { wide.square() } else { wide * rhs.map(|&coeff| coeff.into()) }
    }
}
