//! Residues as the integers nearest to zero.

use num_bigint::BigInt;

use super::large::{BigModulus, BigZn};
use super::{Fp, Modulus, Zn};

/// `residue` or `residue` - `modulus`, whichever is in (-`modulus`/2, `modulus`/2].
#[inline(always)]
pub(crate) const fn centred_word(residue: u64, modulus: u64) -> i64 {
    (if residue > modulus / 2 { residue.wrapping_sub(modulus) } else { residue }) as i64
}

/// [`centred_word`] at any size.
#[inline]
pub(crate) fn centred_integer(residue: BigInt, modulus: &BigInt) -> BigInt {
    if &residue * 2u8 > *modulus { residue - modulus } else { residue }
}

impl<const P: u64> Fp<P> {
    /// The representative in (-`P`/2, `P`/2].
    ///
    /// ```
    /// assert_eq!(ringpoly::Fp::<97>::new(90).centred(), -7);
    /// ```
    #[inline]
    pub const fn centred(self) -> i64 {
        centred_word(self.value(), P)
    }
}

impl Modulus {
    /// The representative of `a` in (-m/2, m/2].
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(10)?;
    /// assert_eq!([5, 6].map(|n| m.centred(m.element(n))), [5, -4]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn centred(&self, a: Zn) -> i64 {
        centred_word(self.reducer().reduce(a.value()), self.value())
    }
}

impl BigModulus {
    /// The representative of `a` in (-m/2, m/2].
    ///
    /// ```
    /// let m = ringpoly::BigModulus::new(1u128 << 100)?;
    /// assert_eq!(m.centred(&m.element(-7)), (-7).into());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn centred(&self, a: &BigZn) -> BigInt {
        centred_integer((a.value() % self.value()).into(), &self.value().clone().into())
    }
}
