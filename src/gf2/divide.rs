//! Division with remainder, through a reciprocal.

use super::Gf2Poly;
use super::poly::{add_shifted, resize_for};
use crate::Error;

/// A quotient with fewer coefficients is found one at a time.
const BITWISE_QUOTIENT: usize = 16;

/// A short divisor still takes this many quotient coefficients a step.
const SHORTEST_STEP: usize = 1024;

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
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        let quotient_len = self.len().saturating_sub(degree);
        let (mut quotient, mut remainder) = (Vec::new(), self.clone());
        resize_for(&mut quotient, quotient_len)?;
        let step = quotient_len.min(degree.max(SHORTEST_STEP));
        let reciprocal =
            if step < BITWISE_QUOTIENT { None } else { Some(divisor.reciprocal(step - 1)?) };
        while remainder.len() > degree {
            let left = remainder.len() - degree;
            if let Some(reciprocal) = &reciprocal {
                let place = left.saturating_sub(step);
                let top = remainder.shift_down(degree + place);
                let part = top.try_mul(reciprocal)?.shift_down(step - 1);
                add_shifted(&mut quotient, &part.words, place);
                add_shifted(&mut remainder.words, &part.try_mul(divisor)?.words, place);
            } else {
                add_shifted(&mut quotient, &[1], left - 1);
                add_shifted(&mut remainder.words, &divisor.words, left - 1);
            }
            remainder.normalize();
        }
        Ok((Self::from_words(quotient), remainder))
    }

    /// The quotient of x^(degree + `precision`) by `self`, which is not zero.
    ///
    /// If r is that for precision k, then r²·`self` has the top 2k + 2 coefficients of the exact
    /// reciprocal: Newton's step in characteristic 2.
    fn reciprocal(&self, precision: usize) -> Result<Self, Error> {
        if precision == 0 {
            return Ok(Self::one());
        }
        let top = self.shift_down(self.len().saturating_sub(precision + 1));
        let half = top.reciprocal(precision / 2)?;
        let product = half.try_mul(&half)?.try_mul(&top)?;
        match product.len().checked_sub(precision + 1) {
            Some(excess) => Ok(product.shift_down(excess)),
            // Only a constant `self` leaves the product a coefficient short.
            None => product.shift_up(1),
        }
    }
}
