//! Gcds and modular inverses.

use super::Gf2Poly;
use crate::Error;
use crate::kernel::bits;

impl Gf2Poly {
    /// The greatest common divisor, at the cost of O(log n) products. That of two zeros is zero.
    ///
    /// ```
    /// use ringpoly::Gf2Poly;
    /// let (a, b) = (Gf2Poly::from_exponents([6, 0])?, Gf2Poly::from_exponents([9, 0])?);
    /// assert_eq!(a.gcd(&b)?, Gf2Poly::from_exponents([3, 0])?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        bits::gcd(self.words.clone(), other.words.clone()).map(Self::from_words)
    }

    /// The least common multiple, at the cost of a [`gcd`](Self::gcd); zero if either polynomial is.
    ///
    /// ```
    /// use ringpoly::Gf2Poly;
    /// let (a, b) = (Gf2Poly::from_exponents([2, 0])?, Gf2Poly::from_exponents([3, 0])?);
    /// assert_eq!(a.lcm(&b)?, Gf2Poly::from_exponents([4, 3, 1, 0])?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    #[inline]
    pub fn lcm(&self, other: &Self) -> Result<Self, Error> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        self.div_rem(&self.gcd(other)?)?.0.try_mul(other)
    }

    /// The inverse modulo `modulus`, at the cost of O(log n) products.
    ///
    /// ```
    /// use ringpoly::Gf2Poly;
    /// let aes = Gf2Poly::from_words(vec![0x11b]);
    /// assert_eq!(Gf2Poly::from_words(vec![0x53]).inv_mod(&aes)?.words(), [0xca]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if `modulus` is zero, [`Error::NotInvertible`] if the two have a
    /// common factor, or [`Error::OutOfMemory`].
    #[inline]
    pub fn inv_mod(&self, modulus: &Self) -> Result<Self, Error> {
        let [gcd, inverse, _] = bits::extended_gcd(self.div_rem(modulus)?.1.words, &modulus.words)?;
        if gcd != [1] {
            return Err(Error::not_invertible("the polynomial"));
        }
        Ok(Self::from_words(inverse))
    }
}
