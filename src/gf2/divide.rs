//! Division with remainder.

use super::Gf2Poly;
use crate::Error;
use crate::kernel::bits;

impl Gf2Poly {
    /// The quotient and the remainder, at the cost of a few products. A short divisor or a short
    /// quotient takes linear time.
    ///
    /// ```
    /// use ringpoly::Gf2Poly;
    /// let (q, r) = Gf2Poly::from_words(vec![0b1011]).div_rem(&Gf2Poly::from_words(vec![0b11]))?;
    /// assert_eq!((q.words(), r.words()), (&[0b110][..], &[1][..]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::OutOfMemory`].
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        divisor.degree().ok_or(Error::DivisionByZero)?;
        let mut rest = self.clone();
        Ok((Self::from_words(bits::div_rem(&mut rest.words, &divisor.words)?), rest))
    }
}
